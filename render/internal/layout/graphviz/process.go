package graphviz

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"io"
	"os"
	"os/exec"
	"time"
)

// startPatience allows for compiling the WebAssembly on a slow and busy machine.
const startPatience = 2 * time.Minute

// process is one life of the worker.
type process struct {
	cmd     *exec.Cmd
	jobs    io.Writer
	replies *json.Decoder
	ready   bool
}

// startProcess starts a worker that keeps its compiled code in the folder cache, if that is not "".
func startProcess(cache string) (*process, error) {
	self, err := os.Executable()
	if err != nil {
		return nil, err
	}
	// The library caches under the temporary folder, and does without if that is a file.
	temporary := cmp.Or(cache, self)
	cmd := exec.Command(self, "layout-worker") // the argument is for those who list processes
	// With two threads, one can see the input close while the other is inside Graphviz.
	cmd.Env = append(os.Environ(), workerVariable+"=1", "TMPDIR="+temporary, "TMP="+temporary, "GOMAXPROCS=2")
	jobs, err := cmd.StdinPipe()
	if err != nil {
		return nil, err
	}
	replies, err := cmd.StdoutPipe()
	if err != nil {
		return nil, err
	}
	if err := cmd.Start(); err != nil {
		return nil, err
	}
	return &process{cmd: cmd, jobs: jobs, replies: json.NewDecoder(replies)}, nil
}

// ask runs a job. After an error the process is of no further use.
func (p *process) ask(ctx context.Context, job Job, patience time.Duration) (Answer, error) {
	if !p.ready {
		if _, err := p.exchange(ctx, nil, startPatience); err != nil {
			return Answer{}, err
		}
		p.ready = true
	}
	return p.exchange(ctx, &job, patience)
}

// exchange sends the job, if any, and reads a reply. Killing the process is what ends a wait.
func (p *process) exchange(ctx context.Context, job *Job, patience time.Duration) (Answer, error) {
	ctx, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	defer context.AfterFunc(ctx, func() { _ = p.cmd.Process.Kill() })()
	var answer reply
	var err error
	if job != nil {
		err = json.NewEncoder(p.jobs).Encode(job)
	}
	if err == nil {
		err = p.replies.Decode(&answer)
	}
	switch {
	case ctx.Err() != nil:
		return Answer{}, errors.New("its process did not answer")
	case err != nil:
		return Answer{}, errors.New("its process ended")
	case answer.Error != "":
		return Answer{}, errors.New(answer.Error)
	}
	return answer.Answer, nil
}

func (p *process) kill() {
	_ = p.cmd.Process.Kill() // fails only if it has ended
	_ = p.cmd.Wait()
}

package grade

import (
	"bytes"
	"cmp"
	"context"
	"encoding/gob"
	"fmt"
	"io"
	"os"
	"os/exec"
	"strings"
	"time"

	"myhill/lang"
)

// WorkerCommand is the subcommand that must call Serve.
const WorkerCommand = "grade-worker"

// job is what a worker is told, in gob.
type job struct {
	Key                  lang.Key
	Student              string
	Paths                []string
	Patience             time.Duration
	Memory               int64
	WantsPage, WantsText bool
}

// report is what a worker answers. It sends one with a page of plain text before it draws any
// diagram, so that a failure to draw costs no marks.
type report struct {
	Broken   string // why nothing could be marked
	Marks    []verdict
	Doubts   []string
	Problems int
	Text     string // what is said of the whole submission
	Page     []byte
}

// verdict is a lang.Mark with its feedback as plain text.
type verdict struct {
	Score                       int
	Reason, Answer, Group, Text string
	Doubts                      []string
	Missing, Exact              bool
}

// statusOutOfMemory is how a worker exits when it passes its bound.
const statusOutOfMemory = 3

// statementsPerSubmission is how many times the patience for one statement a whole submission may take.
const statementsPerSubmission = 10

// runWorker marks one submission in a process of its own. If that dies or stalls, the report says
// so. An error means that marking cannot go on for anyone.
func runWorker(ctx context.Context, j job) (report, error) {
	executable, err := os.Executable()
	if err != nil {
		return report{}, fmt.Errorf("cannot start a worker: %w", err)
	}
	allowed := statementsPerSubmission * j.Patience
	timed, stop := context.WithTimeout(ctx, allowed)
	defer stop()
	var answers bytes.Buffer
	var complaint firstBytes
	cmd := exec.CommandContext(timed, executable, WorkerCommand)
	cmd.Stdout, cmd.Stderr, cmd.WaitDelay = &answers, &complaint, time.Second
	cmd.Env = append(os.Environ(), "GOMAXPROCS=2") // one to work, and one to watch its memory
	in, err := cmd.StdinPipe()
	if err == nil {
		err = cmd.Start()
	}
	if err != nil {
		return report{}, cmp.Or(ctx.Err(), fmt.Errorf("cannot start a worker: %w", err))
	}
	_ = gob.NewEncoder(in).Encode(j) // if it has died, Wait says so
	err = cmd.Wait()
	if ctx.Err() != nil {
		return report{}, ctx.Err()
	}
	if r, ok := lastReport(&answers); ok {
		return r, nil
	}
	why := fmt.Sprintf("its process ended without marks (%v)", err)
	if line, _, _ := strings.Cut(string(complaint), "\n"); line != "" {
		why += ": " + line
	}
	if timed.Err() != nil {
		why = fmt.Sprintf("it was stopped after %g s", allowed.Seconds())
	} else if cmd.ProcessState.ExitCode() == statusOutOfMemory {
		why = fmt.Sprintf("it needed more than %d MB of memory", j.Memory>>20)
	}
	return brokenReport(ctx, j, why)
}

func lastReport(answers io.Reader) (last report, ok bool) {
	for decoder := gob.NewDecoder(answers); ; ok = true {
		var next report
		if decoder.Decode(&next) != nil {
			return last, ok
		}
		last = next
	}
}

// firstBytes keeps the beginning of what is written to it.
type firstBytes []byte

func (f *firstBytes) Write(data []byte) (int, error) {
	const room = 300
	*f = append(*f, data[:min(len(data), room-len(*f))]...)
	return len(data), nil
}

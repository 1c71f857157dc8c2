package graphviz

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"strings"

	"github.com/goccy/go-graphviz/cgraph"
	"github.com/goccy/go-graphviz/gvc"
)

// workerVariable is set in the environment of the worker alone. The myhill command reads it too.
const workerVariable = "MYHILL_LAYOUT_WORKER"

// The worker takes over here, so that any program that draws, a test too, can be its own worker.
func init() {
	if os.Getenv(workerVariable) != "" {
		fmt.Fprintln(os.Stderr, serve())
		os.Exit(1)
	}
}

// reply answers a Job. The worker also sends an empty one when it is ready.
type reply struct {
	Answer
	Error string
}

// serve answers the jobs on standard input, and exits when that closes. It returns only on failure.
func serve() error {
	signal.Ignore(os.Interrupt) // Jupyter interrupts the kernel's whole process group
	jobs := make(chan Job)
	go func() {
		for in := json.NewDecoder(os.Stdin); ; {
			var job Job
			if in.Decode(&job) != nil {
				os.Exit(0)
			}
			jobs <- job
		}
	}()
	library, err := gvc.New(context.Background())
	if err != nil {
		return err
	}
	out := json.NewEncoder(os.Stdout)
	var answer reply
	for {
		if err := out.Encode(answer); err != nil {
			return err
		}
		placed, err := place(library, <-jobs)
		answer = (reply{Answer: placed})
		if err != nil {
			answer.Error = err.Error()
		}
	}
}

func place(library *gvc.Context, job Job) (Answer, error) {
	ctx := context.Background()
	graph, err := cgraph.ParseBytes([]byte(job.Source))
	if err != nil || graph == nil {
		return Answer{}, errors.Join(errors.New("cannot read the graph"), err)
	}
	var plain strings.Builder
	if err := library.Layout(ctx, graph, job.Engine); err != nil {
		return Answer{}, err
	}
	err = errors.Join(library.RenderData(ctx, graph, "plain", &plain), library.FreeLayout(ctx, graph), graph.Close())
	if err != nil {
		return Answer{}, err
	}
	return readPlain(plain.String(), job.Nodes)
}

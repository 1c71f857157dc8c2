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
	for err = out.Encode(reply{}); err == nil; {
		placed, free, failure := place(library, <-jobs)
		if failure != nil {
			return errors.Join(failure, out.Encode(reply{Error: failure.Error()}))
		}
		// The answer goes first, as a cell is waiting for it.
		err = errors.Join(out.Encode(reply{Answer: placed}), free())
	}
	return err
}

// place lays out a job. Unless it fails, the caller must free what the library holds of it.
func place(library *gvc.Context, job Job) (answer Answer, free func() error, err error) {
	ctx := context.Background()
	graph, err := cgraph.ParseBytes([]byte(job.Source))
	if err != nil || graph == nil {
		return Answer{}, nil, errors.Join(errors.New("cannot read the graph"), err)
	}
	if err := library.Layout(ctx, graph, job.Engine); err != nil {
		return Answer{}, nil, err
	}
	var plain strings.Builder
	if err := library.RenderData(ctx, graph, "plain", &plain); err != nil {
		return Answer{}, nil, err
	}
	answer, err = readPlain(plain.String(), job.Nodes)
	return answer, func() error { return errors.Join(library.FreeLayout(ctx, graph), graph.Close()) }, err
}

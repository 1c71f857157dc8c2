package graphviz

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"os"
	"os/signal"
	"strconv"
	"strings"

	"github.com/goccy/go-graphviz/cgraph"
	"github.com/goccy/go-graphviz/gvc"

	"myhill/render/internal/layout/graphviz/role"
)

// The worker takes over here, so that any program that draws, a test too, can be its own worker.
func init() {
	if role.IsWorker() {
		fmt.Fprintln(os.Stderr, serve())
		os.Exit(1)
	}
}

// reply answers a Job. The worker also sends an empty one when it is ready.
type reply struct {
	Points []Point
	Error  string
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
		points, err := place(library, <-jobs)
		answer = (reply{Points: points})
		if err != nil {
			answer.Error = err.Error()
		}
	}
}

func place(library *gvc.Context, job Job) ([]Point, error) {
	ctx := context.Background()
	graph, err := cgraph.ParseBytes([]byte(job.Source))
	if err != nil || graph == nil {
		return nil, errors.Join(errors.New("cannot read the graph"), err)
	}
	var plain strings.Builder
	if err := library.Layout(ctx, graph, job.Engine); err != nil {
		return nil, err
	}
	err = errors.Join(library.RenderData(ctx, graph, "plain", &plain), library.FreeLayout(ctx, graph), graph.Close())
	if err != nil {
		return nil, err
	}
	return readPlain(plain.String(), job.Nodes)
}

// readPlain reads the nodes' places from Graphviz's plain format. It checks that all came back,
// as the library swallows traps and returns what was written so far.
func readPlain(plain string, nodes int) ([]Point, error) {
	points, seen := make([]Point, nodes), map[int]bool{}
	for line := range strings.Lines(plain) {
		fields := strings.Fields(line)
		if len(fields) < 4 || fields[0] != "node" {
			continue
		}
		node, errNode := strconv.Atoi(fields[1])
		x, errX := strconv.ParseFloat(fields[2], 64)
		y, errY := strconv.ParseFloat(fields[3], 64)
		if errors.Join(errNode, errX, errY) == nil && node >= 0 && node < nodes && math.Abs(x)+math.Abs(y) < 1e6 {
			points[node], seen[node] = Point{X: x, Y: -y}, true
		}
	}
	if len(seen) < nodes || !strings.HasSuffix(strings.TrimSpace(plain), "stop") {
		return nil, fmt.Errorf("only %d of %d states were placed", len(seen), nodes)
	}
	return points, nil
}

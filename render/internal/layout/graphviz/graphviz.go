// Package graphviz gets coordinates from Graphviz, which runs in a child process of this
// executable. The library ignores contexts, stalls other goroutines, leaks, and goes wrong
// for good after enough errors; a process can be killed and replaced.
package graphviz

import (
	"context"
	"fmt"
	"time"

	"myhill/render/doc"
)

// Job is a graph to lay out.
type Job struct {
	Engine string // such as dot
	Source string // DOT, holding no text of the user's; its nodes are named from 0
	Nodes  int
}

// Answer is what Graphviz makes of a Job. Its places are in inches, and Y grows downwards.
type Answer struct {
	Nodes   []doc.Point
	Splines []Spline // none if the job says splines=none
}

// Spline is the course of an edge.
type Spline struct {
	From, To int
	Curve    []doc.Point // cubic Bézier curves, end to end
	Label    *doc.Point  // the centre of its label, if it has one
}

// lifetime is how many nodes a worker places before it is replaced, to bound what it leaks.
const lifetime = 6000

// Worker runs jobs, one at a time. Its zero value is ready, and starts a process on demand.
type Worker struct {
	process  *process
	placed   int  // nodes, by this process
	uncached bool // the cache has failed even when new
}

// Start starts the process, if there is none, and does not wait for it.
func (w *Worker) Start() error {
	if w.process != nil {
		return nil
	}
	cache := ""
	if !w.uncached {
		cache = cacheFolder()
	}
	var err error
	w.process, err = startProcess(cache)
	w.placed = 0
	return err
}

// Stop ends the process. A later job starts another.
func (w *Worker) Stop() {
	if w.process != nil {
		w.process.kill()
		w.process = nil
	}
}

// Place lays out a job. A process that fails or stalls is replaced: first as it
// was, then with its cache emptied, then with no cache.
func (w *Worker) Place(ctx context.Context, job Job) (Answer, error) {
	patience := 2*time.Second + time.Duration(job.Nodes)*30*time.Millisecond
	if job.Engine == "sfdp" && w.placed > 0 {
		w.Stop() // sfdp draws on random numbers that it never seeds again
	}
	for failures := 0; ; failures++ {
		if err := ctx.Err(); err != nil {
			return Answer{}, err
		}
		if err := w.Start(); err != nil {
			return Answer{}, fmt.Errorf("cannot start Graphviz: %w", err)
		}
		answer, err := w.process.ask(ctx, job, patience<<failures)
		if err == nil {
			if w.placed += job.Nodes; w.placed > lifetime {
				w.Stop()
				_ = w.Start() // ready for the next job, which reports any failure
			}
			return answer, nil
		}
		w.Stop()
		switch {
		case ctx.Err() != nil:
			return Answer{}, ctx.Err()
		case failures == 1:
			emptyCache()
		case failures == 2:
			w.uncached = true
		case failures == 3:
			w.uncached = false // the cache was not to blame
			return Answer{}, fmt.Errorf("cannot lay out the diagram with Graphviz: %w", err)
		}
	}
}

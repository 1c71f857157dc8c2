package graphviz

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"myhill/render/doc"
)

func pair() Job {
	return Job{Engine: "dot", Source: "digraph{rankdir=LR;node[shape=point,width=.5,height=.5];0->1}", Nodes: 2}
}

// tangle is a random graph. One of 300 nodes takes dot over a minute.
func tangle(engine string, nodes int) Job {
	random := rand.New(rand.NewPCG(1, 1))
	var edges strings.Builder
	for i := range 3 * nodes {
		fmt.Fprintf(&edges, "%d->%d;", i/3, random.IntN(nodes))
	}
	return Job{Engine: engine, Source: "digraph{splines=none;node[shape=point];" + edges.String() + "}", Nodes: nodes}
}

func newWorker(t *testing.T) *Worker {
	w := &Worker{}
	t.Cleanup(w.Stop)
	return w
}

func mustPlace(t *testing.T, w *Worker) {
	t.Helper()
	answer, err := w.Place(context.Background(), pair())
	if err != nil {
		t.Fatal(err)
	}
	points := answer.Nodes
	if want := (doc.Point{X: points[0].X + 1, Y: points[0].Y}); points[1] != want {
		t.Fatalf("got %v, want them an inch apart", points)
	}
}

// moveHome makes folder the home of the user, and of their caches.
func moveHome(t *testing.T, folder string) {
	for _, name := range []string{"HOME", "XDG_CACHE_HOME", "LocalAppData"} {
		t.Setenv(name, folder)
	}
}

func TestAKilledWorkerIsReplaced(t *testing.T) {
	w := newWorker(t)
	mustPlace(t, w)
	if err := w.process.cmd.Process.Kill(); err != nil {
		t.Fatal(err)
	}
	mustPlace(t, w)
}

func TestAWorkerIsReplacedBeforeItLeaksMuch(t *testing.T) {
	w := newWorker(t)
	mustPlace(t, w)
	old := w.process
	w.placed = lifetime
	mustPlace(t, w)
	if w.process == old || old.cmd.ProcessState == nil {
		t.Error("the old process lives on")
	}
	mustPlace(t, w)
}

func TestAnInterruptKillsABusyWorker(t *testing.T) {
	w := newWorker(t)
	mustPlace(t, w)
	busy := w.process
	ctx, cancel := context.WithTimeout(context.Background(), 100*time.Millisecond)
	defer cancel()
	if _, err := w.Place(ctx, tangle("dot", 300)); !errors.Is(err, context.DeadlineExceeded) || busy.cmd.ProcessState == nil {
		t.Errorf("got %v, and the process's end %v", err, busy.cmd.ProcessState)
	}
	mustPlace(t, w)
}

func TestTheWorkerExitsWhenItsInputCloses(t *testing.T) {
	w := newWorker(t)
	mustPlace(t, w)
	job := tangle("dot", 300)
	if _, err := fmt.Fprintf(w.process.jobs, `{"Engine":"dot","Source":%q,"Nodes":%d}`, job.Source, job.Nodes); err != nil {
		t.Fatal(err)
	}
	time.Sleep(200 * time.Millisecond) // so that it is inside Graphviz
	defer time.AfterFunc(20*time.Second, func() { _ = w.process.cmd.Process.Kill() }).Stop()
	if err := errors.Join(w.process.jobs.(io.Closer).Close(), w.process.cmd.Wait()); err != nil {
		t.Error(err)
	}
}

func TestAnswersDoNotDependOnEarlierJobs(t *testing.T) {
	w := newWorker(t)
	var rounds [2][][]doc.Point
	for i := range rounds {
		for _, job := range []Job{tangle("dot", 12), tangle("neato", 12), tangle("sfdp", 120)} {
			answer, err := w.Place(context.Background(), job)
			if err != nil {
				t.Fatal(err)
			}
			rounds[i] = append(rounds[i], answer.Nodes)
		}
	}
	if !slices.EqualFunc(rounds[0], rounds[1], slices.Equal) {
		t.Error("the answers differ")
	}
}

func TestPartialOutputIsRefused(t *testing.T) {
	for _, plain := range []string{"", "node 0 1 1\nstop\n", "node 0 1 1\nnode 1 2 1\n", "node 0 1 1\nnode 1 nan 1\nstop\n", "node 0 1 1\nnode 2 1 1\nstop\n"} {
		if points, err := readPlain(plain, 2); err == nil {
			t.Errorf("%q gave %v", plain, points)
		}
	}
}

func TestABadJobIsAnError(t *testing.T) {
	w := newWorker(t)
	mustPlace(t, w)
	if points, err := w.process.ask(context.Background(), Job{Engine: "dot", Source: "digraph{0->", Nodes: 1}, time.Minute); err == nil {
		t.Errorf("got %v", points)
	}
}

func TestADamagedCacheHeals(t *testing.T) {
	w := newWorker(t)
	mustPlace(t, w)
	w.Stop()
	sound := cacheFolder()
	if sound == "" {
		t.Skip("this user has no cache to copy")
	}
	moveHome(t, t.TempDir())
	if err := os.CopyFS(cacheFolder(), os.DirFS(sound)); err != nil {
		t.Fatal(err)
	}
	const stump = 1000
	files, _ := filepath.Glob(filepath.Join(cacheFolder(), "*", "*", "*"))
	for _, file := range files {
		if err := os.Truncate(file, stump); err != nil {
			t.Fatal(err)
		}
	}
	mustPlace(t, w)
	if !slices.ContainsFunc(files, func(file string) bool {
		info, err := os.Stat(file)
		return err == nil && info.Size() > stump
	}) {
		t.Errorf("none of %q was made anew", files)
	}
}

func TestNoCacheIsNeeded(t *testing.T) {
	home, shared := filepath.Join(t.TempDir(), "file"), t.TempDir()
	if err := os.WriteFile(home, nil, 0o400); err != nil { // not even root can write below it
		t.Fatal(err)
	}
	moveHome(t, home)
	t.Setenv("TMPDIR", shared)
	mustPlace(t, newWorker(t))
	if left, err := os.ReadDir(shared); err != nil || len(left) > 0 {
		t.Errorf("the temporary folder, which users share, holds %v (%v)", left, err)
	}
}

package layout

import (
	"bytes"
	"flag"
	"image"
	"image/draw"
	"image/png"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"myhill/render/doc"
)

func TestRandomMachinesAndTheirEliminations(t *testing.T) {
	e := newEngine(t)
	diagrams, labels, touching := 0, 0, 0
	machines := 300
	if raceDetector {
		machines = 42
	}
	for i, m := range sample(machines) {
		for frame, g := range append([]*doc.Graph{graphOf(m)}, eliminationOf(t, m)...) {
			faults, touched := inspect(mustDraw(t, e, g))
			if len(faults) > 0 {
				t.Errorf("machine %d, diagram %d: %q", i, frame, faults)
			}
			diagrams, labels, touching = diagrams+1, labels+len(g.Edges), touching+touched
		}
	}
	t.Logf("%d diagrams; %d of %d labels touch an edge", diagrams, touching, labels)
	if touching*100 > 2*labels {
		t.Error("that is over 2%")
	}
}

func TestMachinesOfMiddlingSize(t *testing.T) {
	e, random := newEngine(t), rand.New(rand.NewPCG(4, 0))
	machines, labels, touching := 100, 0, 0
	if raceDetector {
		machines = 10
	}
	for i := range machines {
		g := graphOf(randomMachine(random, 12+i%29, i%2 == 0))
		faults, touched := inspect(mustDraw(t, e, g))
		if len(faults) > 0 {
			t.Errorf("machine %d: %q", i, faults)
		}
		labels, touching = labels+len(g.Edges), touching+touched
	}
	t.Logf("%d diagrams; %d of %d labels touch an edge", machines, touching, labels)
	if touching*100 > 2*labels {
		t.Error("that is over 2%")
	}
}

func TestTextbookMachines(t *testing.T) {
	e := newEngine(t)
	for i, g := range textbook() {
		s := drawClean(t, e, g)
		for _, n := range s.Nodes {
			if n.Centre.X < s.Nodes[0].Centre.X-0.01 {
				t.Errorf("machine %d: %s is left of the start", i, n.Label.Text)
			}
		}
	}
}

func TestLargeMachines(t *testing.T) {
	if raceDetector {
		t.Skip("too slow under the race detector")
	}
	e, random := newEngine(t), rand.New(rand.NewPCG(1, 1))
	drawClean(t, e, chainOf(300))
	// At this size edges must cross states and labels; but all is there, and no state hides another.
	dense := chainOf(80)
	for from := range dense.Nodes {
		for to := range from {
			dense.Edges = append(dense.Edges, doc.Edge{From: from, To: to, Label: doc.Math("b")})
		}
	}
	for _, g := range []*doc.Graph{graphOf(randomMachine(random, 101, true)), dense} {
		s := mustDraw(t, e, g)
		if len(s.Nodes) != len(g.Nodes) || len(s.Edges) != len(g.Edges) {
			t.Errorf("got %d states and %d edges, want %d and %d", len(s.Nodes), len(s.Edges), len(g.Nodes), len(g.Edges))
		}
		s.Edges = nil
		if faults, _ := inspect(s); len(faults) > 0 {
			t.Errorf("%d states: %q", len(g.Nodes), faults)
		}
	}
}

var sheets = flag.String("sheets", "", "a folder to write contact sheets to")

// TestContactSheets draws what no check can judge, for a person to look at.
func TestContactSheets(t *testing.T) {
	if *sheets == "" {
		t.Skip("give -sheets FOLDER to draw them")
	}
	folder, err := filepath.Abs(*sheets) // running the notebooks changes the working folder
	if err != nil {
		t.Fatal(err)
	}
	var random, frames []*doc.Graph
	for i, m := range sample(40) {
		random = append(random, graphOf(m))
		if i%7 == 3 && i < 20 || i == 6 {
			frames = slices.Concat(frames, eliminationOf(t, m))
		}
	}
	e := newEngine(t)
	for name, graphs := range map[string][]*doc.Graph{
		"textbook": textbook(), "random": random, "elimination": frames, "asked": asked(), "large": large(),
		"notebooks": notebookDiagrams(t), "flows": flows(), "pushdowns": pushdowns(),
		"kinds": slices.Concat(trees(), stacked(), []*doc.Graph{itemSets()}), "engines": byEveryEngine(seven),
	} {
		t.Run(name, func(t *testing.T) { writeSheet(t, e, filepath.Join(folder, name+".png"), graphs) })
	}
}

func large() []*doc.Graph {
	random := rand.New(rand.NewPCG(1, 1))
	var graphs []*doc.Graph
	for _, states := range []int{10, 12, 16, 24, 60} {
		graphs = append(graphs, graphOf(randomMachine(random, states, true)))
	}
	return append(graphs, latticeOf(5, 4))
}

func writeSheet(t *testing.T, e *Engine, path string, graphs []*doc.Graph) {
	const width, gap = 2000, 24
	sheet := image.NewRGBA(image.Rect(0, 0, width, 6*width))
	draw.Draw(sheet, sheet.Bounds(), image.White, image.Point{}, draw.Src)
	var at image.Point
	bottom := 0
	for _, g := range graphs {
		picture, err := png.Decode(bytes.NewReader(mustDraw(t, e, g).PNG(1.3)))
		if err != nil {
			t.Fatal(err)
		}
		if at.X+picture.Bounds().Dx() > width {
			at = image.Pt(0, bottom+gap)
		}
		draw.Draw(sheet, picture.Bounds().Add(at), picture, image.Point{}, draw.Src)
		at.X, bottom = at.X+picture.Bounds().Dx()+gap, max(bottom, at.Y+picture.Bounds().Dy())
	}
	var file bytes.Buffer
	if err := png.Encode(&file, sheet.SubImage(image.Rect(0, 0, width, bottom))); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, file.Bytes(), 0o644); err != nil {
		t.Fatal(err)
	}
}

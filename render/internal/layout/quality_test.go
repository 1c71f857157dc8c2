package layout

import (
	"bytes"
	"flag"
	"image"
	"image/draw"
	"image/png"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"myhill/render/doc"
)

func TestRandomMachinesAndTheirEliminations(t *testing.T) {
	e := newEngine(t)
	diagrams, labels, touching := 0, 0, 0
	for i, m := range sample(300) {
		for frame, g := range append([]*doc.Graph{graphOf(m)}, eliminationOf(t, m)...) {
			faults, touched := inspect(mustDraw(t, e, g))
			if len(faults) > 0 {
				t.Errorf("machine %d, diagram %d: %q", i, frame, faults)
			}
			diagrams, labels, touching = diagrams+1, labels+len(g.Edges), touching+touched
		}
	}
	t.Logf("%d diagrams; %d of %d labels touch another edge", diagrams, touching, labels)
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

var sheets = flag.String("sheets", "", "a folder to write contact sheets to")

// TestContactSheets draws what no check can judge, for a person to look at.
func TestContactSheets(t *testing.T) {
	if *sheets == "" {
		t.Skip("give -sheets FOLDER to draw them")
	}
	var random, frames []*doc.Graph
	for i, m := range sample(40) {
		random = append(random, graphOf(m))
		if i%7 == 3 && i < 20 || i == 6 {
			frames = slices.Concat(frames, eliminationOf(t, m))
		}
	}
	e := newEngine(t)
	for name, graphs := range map[string][]*doc.Graph{"textbook": textbook(), "random": random, "elimination": frames} {
		writeSheet(t, e, filepath.Join(*sheets, name+".png"), graphs)
	}
}

func writeSheet(t *testing.T, e *Engine, path string, graphs []*doc.Graph) {
	const width, gap = 2000, 24
	sheet := image.NewRGBA(image.Rect(0, 0, width, 3*width))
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

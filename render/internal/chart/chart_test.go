package chart

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"myhill/render/doc"
	"myhill/render/internal/scene"
)

func TestRoundNumbers(t *testing.T) {
	for _, test := range []struct {
		low, high int64
		steps     int
		want      string
	}{
		{0, 0, 6, "[0]"}, {0, 3, 6, "[0 1 2 3]"}, {0, 12, 6, "[0 2 4 6 8 10 12]"}, {0, 13, 6, "[0 5 10]"},
		{-11, 4, 4, "[-10 -5 0]"}, {7, 9, 0, "[7 8 9]"}, {0, 47_176_870, 3, "[0 20000000 40000000]"},
		{0, math.MaxInt64, 2, "[0 5000000000000000000]"},
	} {
		if got := fmt.Sprint(roundNumbers(test.low, test.high, test.steps)); got != test.want {
			t.Errorf("%d to %d in %d steps: got %s, want %s", test.low, test.high, test.steps, got, test.want)
		}
	}
}

func TestPatchesCoverEachCellOnceWithItsSymbol(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 2000 {
		columns, rows := 1+random.IntN(5), 1+random.IntN(5)
		cells := map[[2]int]int{}
		for i := range columns * rows {
			cells[[2]int{i % columns, i / columns}] = random.IntN(5) / 2
		}
		for _, p := range patches(columns, rows, func(column, row int) int { return cells[[2]int{column, row}] }) {
			for row := p.top; row < p.bottom; row++ {
				for column := p.left; column < p.right; column++ {
					if symbol, ok := cells[[2]int{column, row}]; !ok || symbol != p.symbol {
						t.Fatalf("%v is wrong in column %d of row %d", p, column, row)
					}
					delete(cells, [2]int{column, row})
				}
			}
		}
		if len(cells) > 0 {
			t.Fatalf("not covered: %v", cells)
		}
	}
}

func TestSamplesLieLevelWithTheirNumbers(t *testing.T) {
	art := Plot(&doc.Plot{Samples: []doc.Sample{{X: 3, Y: 0}, {X: 4, Y: 2000}, {X: 5, Y: 5000}}}).Art
	middles := map[string]scene.Point{}
	for _, label := range art.Labels {
		middles[label.Text.String()] = at(label.Origin.X+label.Width/2, label.Origin.Y-label.Size/3)
	}
	for i, numbers := range [][2]string{{"3", "0"}, {"4", "2,000"}, {"5", "5,000"}} {
		dot := art.Dots[i].Centre
		if math.Hypot(dot.X-middles[numbers[0]].X, dot.Y-middles[numbers[1]].Y) > 0.01 {
			t.Errorf("the sample %v is at %v, and the labels at %v", numbers, dot, middles)
		}
	}
}

func TestLabelsNeitherOverlapNorLeaveTheScene(t *testing.T) {
	var scenes []*scene.Scene
	for n := int64(1); n < 1e15; n = n*3/2 + 1 {
		scenes = append(scenes, Plot(&doc.Plot{
			X: doc.Prose("length"), Y: doc.Prose("steps"),
			Samples: []doc.Sample{{}, {X: n / 2, Infinite: true}, {X: n, Y: n, AtLeast: true}},
		}))
		tape := &doc.Spacetime{Symbols: []doc.Text{doc.Symbol("_")}, First: -n, Stride: n}
		for row := range n%300 + 1 {
			tape.Rows = append(tape.Rows, doc.Instant{Step: row * n, Head: int(n % 97)})
		}
		scenes = append(scenes, Spacetime(tape))
	}
	for _, s := range scenes {
		for i, a := range s.Art.Labels {
			if a.Origin.X < 0 || a.Origin.X+a.Width > s.Width || a.Origin.Y < a.Ascent || a.Origin.Y > s.Height {
				t.Fatalf("%s is outside", a.Text)
			}
			for _, b := range s.Art.Labels[:i] {
				across := a.Origin.X < b.Origin.X+b.Width && b.Origin.X < a.Origin.X+a.Width
				if across && a.Origin.Y-a.Ascent < b.Origin.Y+b.Descent && b.Origin.Y-b.Ascent < a.Origin.Y+a.Descent {
					t.Fatalf("%s overlaps %s", a.Text, b.Text)
				}
			}
		}
	}
}

package canvas

import (
	"errors"
	"math"
	"slices"

	"myhill/lang/fa"
	"myhill/lang/internal/eval"
	"myhill/lang/limit"
	"myhill/render/doc"
)

// drawing is a machine as the canvas has it. Its labels need not make sense.
type drawing struct {
	States []state `json:"states"`
	Edges  []edge  `json:"edges"` // at most one for each ordered pair of states

	settings []string // the lines of its block that the canvas does not show, such as stack Z
	isPlaced bool
}

type state struct {
	Name   string  `json:"name"`
	X      float64 `json:"x"` // as on the at line. The canvas shows 1 as 100 pixels.
	Y      float64 `json:"y"`
	Start  bool    `json:"start"`
	Accept bool    `json:"accept"`
	Reject bool    `json:"reject"`
	Output string  `json:"output"` // as source
}

type edge struct {
	From   int      `json:"from"`
	To     int      `json:"to"`
	Labels []string `json:"labels"` // as source, one for each line of the block
}

// Len and Name make a drawing a block.Namer.
func (d *drawing) Len() int               { return len(d.States) }
func (d *drawing) Name(q fa.State) string { return d.States[q].Name }

func (d *drawing) statesThat(hold func(state) bool) (states []fa.State) {
	for q, s := range d.States {
		if hold(s) {
			states = append(states, fa.State(q))
		}
	}
	return states
}

func (d *drawing) places() []doc.Point {
	places := make([]doc.Point, len(d.States))
	for q, s := range d.States {
		places[q] = doc.Point{X: s.X, Y: s.Y}
	}
	return places
}

// edgeBetween returns the index of an edge, or -1.
func (d *drawing) edgeBetween(from, to int) int {
	return slices.IndexFunc(d.Edges, func(e edge) bool { return e.From == from && e.To == to })
}

// sameMachine reports whether two drawings differ at most in where their states are.
func (d *drawing) sameMachine(other *drawing) bool {
	sameState := func(a, b state) bool { a.X, a.Y = b.X, b.Y; return a == b }
	sameEdge := func(a, b edge) bool { return a.From == b.From && a.To == b.To && slices.Equal(a.Labels, b.Labels) }
	return slices.EqualFunc(d.States, other.States, sameState) && slices.EqualFunc(d.Edges, other.Edges, sameEdge)
}

// validate refuses what no canvas sends.
func (d *drawing) validate(e *eval.Evaluator) error {
	names := map[string]bool{}
	for _, s := range d.States {
		names[s.Name] = true
	}
	dangles := func(e edge) bool { return min(e.From, e.To) < 0 || max(e.From, e.To) >= d.Len() }
	if d.Len() == 0 || len(names) < d.Len() || slices.ContainsFunc(d.Edges, dangles) {
		return errors.New("a drawing needs states of different names, and edges that join them")
	}
	return checkSize(e, d.Len())
}

func checkSize(e *eval.Evaluator, states int) error {
	if states > e.Limits.Draw {
		return &limit.Error{Name: "draw", Value: e.Limits.Draw, Unit: "states in a diagram"}
	}
	return nil
}

// tidy places the states as a diagram of the machine would.
func (d *drawing) tidy(e *eval.Evaluator) error {
	g := &doc.Graph{}
	for q, s := range d.States {
		g.Nodes = append(g.Nodes, doc.Node{ID: q, Label: doc.Math(s.Name), Start: s.Start, Accept: s.Accept})
	}
	for _, drawn := range d.Edges {
		made := doc.Edge{From: drawn.From, To: drawn.To}
		for _, label := range drawn.Labels {
			made.Stack = append(made.Stack, doc.Math(label))
		}
		g.Edges = append(g.Edges, made)
	}
	places, err := e.Host.Place(e.Ctx, g)
	if err != nil {
		return err
	}
	for q, at := range places {
		d.States[q].X, d.States[q].Y = at.X, at.Y
	}
	const pointsInUnit = 65 // the canvas has larger states and labels than a diagram
	d.scale(max(1.0/pointsInUnit, comfortable/d.nearest()))
	return nil
}

// The distances between two states that suit the canvas.
const closest, comfortable, farthest = 0.55, 1.6, 12

// suitCanvas rescales places that are in other units, such as JFLAP's. On an at line only proportions count.
func (d *drawing) suitCanvas() {
	if nearest := d.nearest(); d.Len() > 1 && (nearest < closest || nearest > farthest) {
		d.scale(comfortable / nearest)
	}
}

// nearest returns the least distance between two states, which is infinite if there is just one.
func (d *drawing) nearest() float64 {
	nearest := math.Inf(1)
	for i, a := range d.States {
		for _, b := range d.States[:i] {
			if distance := math.Hypot(a.X-b.X, a.Y-b.Y); distance > 0 {
				nearest = min(nearest, distance)
			}
		}
	}
	return nearest
}

// scale also moves the first state to the origin, and all states onto the canvas's grid.
func (d *drawing) scale(by float64) {
	const linesInUnit = 5
	origin := d.States[0]
	snap := func(x float64) float64 { return float64(int(math.Round(x*by*linesInUnit))) / linesInUnit }
	for q, s := range d.States {
		d.States[q].X, d.States[q].Y = snap(s.X-origin.X), snap(s.Y-origin.Y)
	}
}

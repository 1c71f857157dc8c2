// Package route draws the edges and places the labels among states that are already placed.
//
// Graphviz alone will not do: given fixed places it merges opposite edges and piles up labels, and
// its splines are not what a person writes in TikZ. Here each edge is straight, a bend of a multiple
// of 15°, a loop on one of eight sides, or Graphviz's spline, and takes in turn whichever costs least.
package route

import (
	"cmp"
	"context"
	"math"
	"slices"

	"myhill/render/internal/scene"
)

// State is a circle, an oval that is wider than high, or a box.
type State struct {
	Centre scene.Point
	RX, RY float64
	Box    bool
	Start  bool
}

// Edge is an arrow to draw.
type Edge struct {
	From, To      int
	Width, Height float64 // of its label; 0 for none
	Before        *Way    // how the frame before drew it, if it did
	Spline        *Spline // how Graphviz draws it, if it was asked
}

// Spline is a course that is offered for an edge.
type Spline struct {
	Curve   []scene.Point // as in scene.Arrow, from outline to outline
	Label   *scene.Point  // the centre of the room for its label, if any was left
	Binding bool          // the edge may take no other
	Plain   bool          // it has no head
}

// Way is how an arrow is drawn.
type Way struct {
	Angle     int // a bend to the left, or the side of a loop or a start arrow
	Spline    bool
	Blocked   bool // it runs into a state, or all but
	Arrow     scene.Arrow
	Label     Box
	LabelPos  float64
	LabelSide scene.Side
}

// Drawing is the result of routing.
type Drawing struct {
	Edges  []Way
	Starts []Way // for the start states, in order
	Bounds Box

	Cost      float64
	Length    float64 // of all the arrows
	Crossings int
	Crowding  float64 // the part of Cost that more room might cure
}

// Time grows with the square of the number of edges, and so many are past following anyway.
const (
	mostCareful = 320  // past this, edges avoid only states, and labels only states and labels
	mostTried   = 2500 // past this, everything takes its first choice
)

// arrow is an edge or a start arrow, and the choices made for it so far.
type arrow struct {
	Edge
	start    bool
	twoWay   bool
	options  []option
	chosen   *option
	label    spot
	labelled bool
}

type router struct {
	states   []State
	outlines []Box // of the states
	arrows   []arrow
	middle   vec
	down     bool
	careful  bool
}

// Route draws the edges among at least one state. If down, the drawing runs top to bottom.
func Route(ctx context.Context, states []State, edges []Edge, down bool) (*Drawing, error) {
	r := newRouter(states, edges, down)
	order := r.order()
	passes := 4
	if !r.careful {
		passes = 2
	}
	// The first pass lays the lines alone; the others may move a line for the sake of a label.
	for pass, changed := 0, true; pass < passes && changed; pass++ {
		changed = pass == 0
		for _, a := range order {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			changed = r.choose(a, pass > 0 || a.labelled) || changed
		}
	}
	return r.drawing(ctx, len(edges))
}

func newRouter(states []State, edges []Edge, down bool) *router {
	r := &router{states: states, down: down, careful: len(edges) <= mostCareful, arrows: make([]arrow, 0, len(edges)+1)}
	present := make(map[[2]int]bool, len(edges))
	for _, e := range edges {
		present[[2]int{e.From, e.To}] = true
		r.arrows = append(r.arrows, arrow{Edge: e})
	}
	for i, s := range states {
		r.outlines = append(r.outlines, boxAround(toVec(s.Centre), s.RX, s.RY))
		r.middle += times(toVec(s.Centre), 1/float64(len(states)))
		if s.Start {
			r.arrows = append(r.arrows, arrow{Edge: Edge{From: i, To: i}, start: true})
		}
	}
	for i := range r.arrows {
		a := &r.arrows[i]
		a.twoWay = present[[2]int{a.To, a.From}]
		a.options = r.options(a)
		if a.Spline != nil {
			r.takeSpline(a)
		}
	}
	return r
}

// takeSpline begins with a as Graphviz drew it, so that no other takes the room that was left for it.
func (r *router) takeSpline(a *arrow) {
	a.chosen = &a.options[slices.IndexFunc(a.options, func(o option) bool { return o.spline })]
	r.strokeOf(a, a.chosen)
	if a.Spline.Label != nil && a.Width > 0 {
		a.label, a.labelled = a.reservedSpot(), true
	}
}

// order puts start arrows first, then edges from short to long, and loops last.
func (r *router) order() []*arrow {
	rank := func(a *arrow) float64 {
		if a.From == a.To && !a.start {
			return math.MaxFloat64
		}
		return math.Round(length(toVec(r.states[a.From].Centre) - toVec(r.states[a.To].Centre)))
	}
	order := make([]*arrow, len(r.arrows))
	for i := range order {
		order[i] = &r.arrows[i]
	}
	if len(order) <= mostTried {
		slices.SortStableFunc(order, func(a, b *arrow) int { return cmp.Compare(rank(a), rank(b)) })
	}
	return order
}

// choose gives a its cheapest line and label, all else staying put, and reports any change.
func (r *router) choose(a *arrow, withLabel bool) bool {
	withLabel = withLabel && a.Width > 0
	hasty := len(r.arrows) > mostTried
	best, chosen, label := math.Inf(1), a.chosen, a.label
	for i := 0; i < len(a.options) && a.options[i].cost < best; i++ {
		o := &a.options[i]
		s := r.strokeOf(a, o)
		cost := o.cost
		if !hasty {
			cost += r.strokeCost(a, s, best-cost)
		}
		if !withLabel {
			if cost < best {
				best, chosen = cost, o
			}
			continue
		}
		r.spots(a, o, func(place spot) bool {
			total := cost + place.cost
			if total >= best {
				return false
			}
			if !hasty {
				total += r.labelCost(a, s, place.box, best-total)
			}
			if total < best {
				best, chosen, label = total, o, place
			}
			return true
		})
	}
	changed := chosen != a.chosen || label != a.label
	a.chosen, a.label, a.labelled = chosen, label, withLabel
	return changed
}

// drawing collects the choices, and prices them.
func (r *router) drawing(ctx context.Context, edges int) (*Drawing, error) {
	d := &Drawing{Bounds: r.outlines[0]}
	for _, outline := range r.outlines {
		d.Bounds = d.Bounds.Union(outline)
	}
	ways := make([]Way, len(r.arrows))
	for i := range r.arrows {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		a := &r.arrows[i]
		s := a.chosen.stroke
		ways[i] = Way{Angle: a.chosen.angle, Spline: a.chosen.spline, Arrow: s.arrow()}
		if a.chosen.spline && a.Spline.Plain {
			ways[i].Arrow = s.line()
		}
		bulge := length(s.curve[0][1]-s.curve.tail()) / 100 * float64(min(1, len(s.points)-2)) // beyond its pieces
		d.Bounds = d.Bounds.Union(s.box.Grown(1 + bulge))
		d.Cost, d.Length = d.Cost+a.chosen.cost+a.label.cost, d.Length+s.length()
		if a.labelled {
			ways[i].Label = a.label.box
			ways[i].LabelPos, ways[i].LabelSide = a.label.anchor(s.curve)
			d.Bounds = d.Bounds.Union(a.label.box)
		}
		if len(r.arrows) <= mostTried {
			cost := r.statesCost(a, s)
			if ways[i].Blocked = cost >= CostCollision; !r.careful {
				d.Crowding += cost
			}
		}
		if r.careful {
			r.price(d, i)
		}
	}
	d.Cost += d.Crowding + costCrossing*float64(d.Crossings)
	d.Edges, d.Starts = ways[:edges], ways[edges:]
	return d, nil
}

// price adds the faults of arrow i with the states and with the arrows before it.
func (r *router) price(d *Drawing, i int) {
	earlier := *r
	earlier.arrows = r.arrows[:i]
	a := &r.arrows[i]
	s := a.chosen.stroke
	d.Crowding += earlier.strokeCost(a, s, math.Inf(1))
	if a.labelled {
		d.Crowding += earlier.labelCost(a, s, a.label.box, math.Inf(1))
	}
	for j := range i {
		if t := r.arrows[j].chosen.stroke; s.box.Grown(1).meets(t.box) {
			crossings, _ := s.crossings(t)
			d.Crossings += crossings
			d.Crowding -= costCrossing * float64(crossings)
		}
	}
}

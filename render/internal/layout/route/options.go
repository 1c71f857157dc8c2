package route

import (
	"cmp"
	"math"
	"slices"

	"myhill/render/internal/scene"
)

// option is a way to draw an arrow, with what an author has against it before looking round.
type option struct {
	angle  int  // a bend, or the side of a loop or a start arrow
	spline bool // it is Graphviz's, and has no angle
	cost   float64
	stroke *stroke // made on demand
}

// options returns the ways to draw an arrow, cheapest first.
func (r *router) options(a *arrow) []option {
	var options []option
	switch {
	case a.Spline != nil && a.Spline.Binding:
		return []option{{spline: true}}
	case a.start:
		options = []option{{angle: 180}, {angle: 90, cost: 2}, {angle: 270, cost: 2.2}, {angle: 0, cost: 4}}
		if r.down {
			options[0].angle, options[1].angle, options[2].angle, options[3].angle = 90, 180, 0, 270
		}
	case a.From == a.To:
		options = r.loopOptions(&r.states[a.From])
	default:
		options = bendOptions(a.twoWay)
	}
	if a.Before != nil {
		for i := range options {
			if options[i].angle != a.Before.Angle && (options[i].angle != 0 || a.From == a.To) {
				options[i].cost += costRestless
			}
		}
	}
	if a.Spline != nil {
		options = append(options, option{spline: true, cost: splineCost(a)})
	}
	slices.SortStableFunc(options, func(a, b option) int { return cmp.Compare(a.cost, b.cost) })
	return options
}

// splineCost puts a spline after the gentle bends, and after every loop of ours, which are smaller.
func splineCost(a *arrow) float64 {
	if a.From == a.To {
		return 4
	}
	return 1.2
}

func bendOptions(twoWay bool) []option {
	options := make([]option, 1, 13)
	if twoWay {
		options[0].cost = 1
	}
	for i, cost := range [...]float64{0.7, 0.8, 1.1, 1.6, 2.4, 3.4} {
		left, right := option{angle: 15 * (i + 1), cost: cost}, option{angle: -15 * (i + 1), cost: cost + 0.05}
		if twoWay && i == 0 {
			left.cost = 0
		}
		options = append(options, left, right)
	}
	return options
}

// loopOptions prefers above, or below for a state in the lower part of the drawing.
func (r *router) loopOptions(s *State) []option {
	outward := toVec(s.Centre) - r.middle
	first, away := 90, imag(outward)
	if r.down {
		first, away = 0, -real(outward)
	}
	if away > s.RY {
		first += 180
	}
	var options []option
	for i, cost := range [...]float64{0, 1.2, 0.6, 1.3, 0.3, 1.3, 0.6, 1.2} {
		side := (first + 45*i) % 360
		if (s.RX > s.RY || s.Box) && side%90 != 0 {
			continue
		}
		if dot(heading(side), outward) < -1 {
			cost += 0.1
		}
		options = append(options, option{angle: side, cost: cost})
	}
	return options
}

func (r *router) strokeOf(a *arrow, o *option) *stroke {
	switch {
	case o.stroke != nil:
	case o.spline:
		o.stroke = traced(&r.states[a.From], &r.states[a.To], a.Spline.Curve)
	case a.start:
		o.stroke = startArrow(&r.states[a.To], o.angle)
	case a.From == a.To:
		o.stroke = loop(&r.states[a.From], o.angle)
	default:
		o.stroke = bent(&r.states[a.From], &r.states[a.To], o.angle)
	}
	return o.stroke
}

// spot is a place for a label.
type spot struct {
	box    Box
	pos    float64 // along the curve
	normal vec     // from the curve to the label
	cost   float64 // what an author has against it before looking round
}

// spots yields the places for the label of a, drawn by o, cheapest first on each side.
func (r *router) spots(a *arrow, o *option, yield func(spot) bool) {
	curve := o.stroke.curve
	if o.spline && a.Spline.Label != nil {
		yield(a.reservedSpot())
	}
	if a.From == a.To && !o.spline {
		yield(a.spotAt(curve, 0.5, heading(o.angle), 0))
		return
	}
	side, otherSide := r.preferredSide(curve, o.angle)
	for _, turn := range [2]vec{side, -side} {
		for _, pos := range [...]float64{0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8, 0.12} {
			cost := 3 * math.Abs(pos-0.5)
			if turn != side {
				cost += otherSide
			}
			if !yield(a.spotAt(curve, pos, curve.tangent(pos)*turn, cost)) {
				break
			}
		}
	}
}

// reservedSpot is where Graphviz left room for the label. That may be some way from the edge.
func (a *arrow) reservedSpot() spot {
	return spot{box: boxAround(toVec(*a.Spline.Label), a.Width/2, a.Height/2), pos: 0.5, cost: 2}
}

// preferredSide returns the quarter turn from an edge to its label, and the cost of the other.
// A label goes outside a bend, above a level edge, and otherwise away from the middle.
func (r *router) preferredSide(curve curve, bend int) (turn vec, otherSide float64) {
	const left = -1i
	if bend != 0 {
		return times(left, math.Copysign(1, float64(bend))), 0.9
	}
	normal := curve.tangent(0.5) * left
	lean := dot(normal, curve.at(0.5)-r.middle)
	if math.Abs(real(normal)) < 0.1 || math.Abs(lean) < 1 {
		lean = 0.01*real(normal) - imag(normal)
	}
	return times(left, math.Copysign(1, lean)), 0.2
}

// spotAt puts the label beside the curve, as near as its box allows.
func (a *arrow) spotAt(curve curve, pos float64, normal vec, cost float64) spot {
	w, h := a.Width/2, a.Height/2
	reach := math.Abs(real(normal))*w + math.Abs(imag(normal))*h + scene.LabelGap
	centre := curve.at(pos) + times(normal, reach)
	if slope := math.Abs(real(normal)); w > 2*h && slope > 0.35 && slope < 0.99 {
		// A long label beside a steep edge points at it with its end.
		corner := complex(math.Copysign(w, real(normal)), math.Copysign(h, imag(normal)))
		centre = curve.at(pos) + times(normal, scene.LabelGap) + corner
	}
	return spot{box: boxAround(centre, w, h), pos: pos, normal: normal, cost: cost}
}

// anchor says where a label is as TikZ would: on which side of which point of the curve.
func (s spot) anchor(curve curve) (pos float64, side scene.Side) {
	box := s.box.Grown(scene.LabelGap / 2)
	x, y := (box.Left+box.Right)/2, (box.Top+box.Bottom)/2
	dx, dy := 0.0, 0.0
	if math.Abs(real(s.normal)) > 0.1 {
		dx = math.Copysign(1, real(s.normal))
	}
	if math.Abs(imag(s.normal)) > 0.1 {
		dy = math.Copysign(1, imag(s.normal))
	}
	side = scene.Side((int(math.Round(math.Atan2(-dy, dx)*4/math.Pi)) + 8) % 8 * 45)
	touch := complex(x-dx*(box.Right-x), y-dy*(box.Bottom-y))
	pos = s.pos
	for step := 1; step < 20; step++ {
		if t := float64(step) / 20; length(curve.at(t)-touch) < length(curve.at(pos)-touch)-0.1 {
			pos = t
		}
	}
	return pos, side
}

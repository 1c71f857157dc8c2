package route

import (
	"math"

	"myhill/render/internal/scene"
)

const (
	startLength = 17.0
	loopReach   = 25.0 // from a loop's ends to their control points
	headLength  = 5.6
	headWidth   = 4.2
	headNotch   = 4.0 // from the tip
	mostPieces  = 12
)

// stroke is one way to draw an arrow: its curve, and that curve as straight pieces.
type stroke struct {
	curve  curve
	points []vec
	box    Box
	middle vec
}

// newStroke cuts each Bézier curve of c into a number of straight pieces.
func newStroke(c curve, pieces func(bezier) int) *stroke {
	s := &stroke{curve: c, box: boxAround(c.tail(), 0, 0), middle: c.at(0.5)}
	s.points = append(make([]vec, 0, mostPieces+1), c.tail())
	for _, b := range c {
		n := pieces(b)
		for i := 1; i <= n; i++ {
			p := b.at(float64(i) / float64(n))
			s.points, s.box = append(s.points, p), s.box.Union(boxAround(p, 0, 0))
		}
	}
	return s
}

// arc returns the stroke of one Bézier curve.
func arc(b bezier, pieces int) *stroke {
	return newStroke(curve{b}, func(bezier) int { return pieces })
}

// border returns where the outline of s is met, going from its centre in a direction.
func (s *State) border(direction vec) vec {
	x, y := real(direction)/s.RX, imag(direction)/s.RY
	if s.Box {
		return toVec(s.Centre) + times(direction, 1/max(math.Abs(x), math.Abs(y), 1e-9))
	}
	return toVec(s.Centre) + times(direction, 1/max(length(complex(x, y)), 1e-9))
}

// core returns the box that s surrounds at an even distance, an oval being taken as the capsule that holds it.
func (s *State) core() (core Box, distance float64) {
	if s.Box {
		return boxAround(toVec(s.Centre), s.RX, s.RY), 0
	}
	return boxAround(toVec(s.Centre), s.RX-s.RY, 0), s.RY
}

// traced returns the stroke of a spline, its ends moved onto the outlines of its states.
func traced(from, to *State, points []scene.Point) *stroke {
	c := make(curve, len(points)/3)
	for i := range c {
		for k := range 4 {
			c[i][k] = toVec(points[3*i+k])
		}
	}
	c[0][0] = from.border(c.tail() - toVec(from.Centre))
	c[len(c)-1][3] = to.border(c.tip() - toVec(to.Centre))
	return newStroke(c, func(b bezier) int {
		// The straight pieces stay within about half a point of the curve.
		swerve := math.Sqrt(max(squaredDistance(b[1], b[0], b[3]), squaredDistance(b[2], b[0], b[3])))
		return 1 + int(1.5*math.Sqrt(swerve))
	})
}

func straight(from, to vec) *stroke {
	return arc(bezier{from, lerp(from, to, 1.0/3), lerp(from, to, 2.0/3), to}, 1)
}

// bent returns the curve that TikZ draws for "bend left=degrees".
func bent(from, to *State, degrees int) *stroke {
	const looseness = 0.3915 // TikZ's, which makes a quarter circle of a 45° bend
	ahead := unit(toVec(to.Centre) - toVec(from.Centre))
	if degrees == 0 {
		return straight(from.border(ahead), to.border(-ahead))
	}
	turn := heading(degrees)
	out, in := ahead*turn, -ahead*complex(real(turn), -imag(turn))
	tail, tip := from.border(out), to.border(in)
	reach := looseness * length(tip-tail)
	pieces := min(mostPieces, 4+2*int(reach*math.Abs(float64(degrees))/1200))
	return arc(bezier{tail, tail + times(out, reach), tip + times(in, reach), tip}, pieces)
}

// loop returns a clockwise loop, of the same size on an oval as on a circle.
func loop(s *State, side int) *stroke {
	const spread = 22 // degrees to either side
	outward := heading(side)
	foot := s.border(outward) - toVec(s.Centre)
	across := times(outward*heading(90), 5)
	tail, tip := s.border(unit(foot+across)), s.border(unit(foot-across))
	return arc(bezier{tail, tail + times(heading(side+spread), loopReach),
		tip + times(heading(side-spread), loopReach), tip}, 6)
}

func startArrow(s *State, side int) *stroke {
	tip := s.border(heading(side))
	return straight(tip+times(heading(side), startLength), tip)
}

// line returns the stroke with no head.
func (s *stroke) line() scene.Arrow {
	points := append(make([]scene.Point, 0, 1+3*len(s.curve)), toPoint(s.curve.tail()))
	for _, b := range s.curve {
		points = append(points, toPoint(b[1]), toPoint(b[2]), toPoint(b[3]))
	}
	return scene.Arrow{Curve: points}
}

// arrow returns the stroke with a head. The head follows the curve's last stretch, not its last
// tangent, so that the line enters it in the middle.
func (s *stroke) arrow() scene.Arrow {
	tip := s.curve.tip()
	outside := func(p vec) bool { return length(p-tip) > headNotch-0.5 }
	last := len(s.curve) - 1
	for last > 0 && !outside(s.curve[last].at(0.5)) && !outside(s.curve[last][0]) {
		last-- // the head hides all of this piece
	}
	low, high := 0.0, 1.0
	for range 15 {
		if middle := (low + high) / 2; outside(s.curve[last].at(middle)) {
			low = middle
		} else {
			high = middle
		}
	}
	shortened := stroke{curve: append(s.curve[:last:last], s.curve[last].upTo(low))}
	a, back := shortened.line(), unit(shortened.curve.tip()-tip)
	a.Head = new([4]scene.Point)
	for i, offset := range [4]vec{0.3, complex(headLength, headWidth/2), headNotch, complex(headLength, -headWidth/2)} {
		a.Head[i] = toPoint(tip + back*offset)
	}
	return a
}

func (s *stroke) length() (sum float64) {
	for i, p := range s.points[1:] {
		sum += length(p - s.points[i])
	}
	return sum
}

// cuts reports whether the stroke enters the box.
func (s *stroke) cuts(box Box) bool {
	if !s.box.meets(box) {
		return false
	}
	for i, p := range s.points[1:] {
		if box.cutBy(s.points[i], p) {
			return true
		}
	}
	return false
}

// distance is from the stroke to a point.
func (s *stroke) distance(p vec) float64 {
	least := math.Inf(1)
	for i, q := range s.points[1:] {
		if d := squaredDistance(p, s.points[i], q); d < least {
			least = d
		}
	}
	return math.Sqrt(least)
}

// clearance is from the stroke to a state.
func (s *stroke) clearance(state *State) float64 {
	core, thickness := state.core()
	if core.Left == core.Right {
		return s.distance(toVec(state.Centre)) - thickness
	}
	if s.cuts(core.Grown(1e-6)) {
		return -thickness
	}
	least := min(s.distance(complex(core.Left, core.Top)), s.distance(complex(core.Right, core.Bottom)))
	if state.Box {
		least = min(least, s.distance(complex(core.Right, core.Top)), s.distance(complex(core.Left, core.Bottom)))
	}
	for _, p := range s.points {
		least = min(least, core.distance(boxAround(p, 0, 0)))
	}
	return least - thickness
}

// crossings counts the places where two strokes cross, and those among them at under 25°.
func (s *stroke) crossings(t *stroke) (all, shallow int) {
	for i, q := range s.points[1:] {
		p := s.points[i]
		if len(t.points) > 2 && !t.box.cutBy(p, q) {
			continue
		}
		for j, r := range t.points[1:] {
			if segmentsCross(p, q, t.points[j], r) {
				all++
				if math.Abs(cross(q-p, r-t.points[j])) < 0.47*math.Abs(dot(q-p, r-t.points[j])) {
					shallow++
				}
			}
		}
	}
	return all, shallow
}

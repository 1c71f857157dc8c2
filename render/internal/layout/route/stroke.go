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
	curve  bezier
	points []vec
	box    Box
}

func newStroke(curve bezier, pieces int) *stroke {
	s := &stroke{curve: curve, points: make([]vec, pieces+1), box: boxAround(curve[0], 0, 0)}
	for i := range s.points {
		s.points[i] = curve.at(float64(i) / float64(pieces))
		s.box = s.box.Union(boxAround(s.points[i], 0, 0))
	}
	return s
}

// border returns where the outline of s is met, going from its centre in a direction.
func (s *State) border(direction vec) vec {
	return toVec(s.Centre) + times(direction, 1/length(complex(real(direction)/s.RX, imag(direction)/s.RY)))
}

func straight(from, to vec) *stroke {
	return newStroke(bezier{from, lerp(from, to, 1.0/3), lerp(from, to, 2.0/3), to}, 1)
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
	return newStroke(bezier{tail, tail + times(out, reach), tip + times(in, reach), tip}, pieces)
}

// loop returns a clockwise loop, of the same size on an oval as on a circle.
func loop(s *State, side int) *stroke {
	const spread = 22 // degrees to either side
	outward := heading(side)
	foot := s.border(outward) - toVec(s.Centre)
	across := times(outward*heading(90), 5)
	tail, tip := s.border(unit(foot+across)), s.border(unit(foot-across))
	return newStroke(bezier{tail, tail + times(heading(side+spread), loopReach), tip + times(heading(side-spread), loopReach), tip}, 6)
}

func startArrow(s *State, side int) *stroke {
	tip := s.border(heading(side))
	return straight(tip+times(heading(side), startLength), tip)
}

// arrow returns the stroke with a head. The head follows the curve's last stretch, not its last
// tangent, so that the line enters it in the middle.
func (s *stroke) arrow() scene.Arrow {
	tip := s.curve[3]
	low, high := 0.5, 1.0
	for range 14 {
		if middle := (low + high) / 2; length(s.curve.at(middle)-tip) > headNotch-0.5 {
			low = middle
		} else {
			high = middle
		}
	}
	line := s.curve.upTo(low)
	back := unit(line[3] - tip)
	var a scene.Arrow
	for i, offset := range [4]vec{0.3, complex(headLength, headWidth/2), headNotch, complex(headLength, -headWidth/2)} {
		a.Curve[i], a.Head[i] = toPoint(line[i]), toPoint(tip+back*offset)
	}
	return a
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

// clearance is from the stroke to a state, an oval being taken as the capsule that holds it.
func (s *stroke) clearance(state *State) float64 {
	centre, half := toVec(state.Centre), complex(state.RX-state.RY, 0)
	if half == 0 {
		return s.distance(centre) - state.RY
	}
	least := min(s.distance(centre-half), s.distance(centre+half))
	for i, p := range s.points {
		if i > 0 && segmentsCross(s.points[i-1], p, centre-half, centre+half) {
			return -state.RY
		}
		least = min(least, math.Sqrt(squaredDistance(p, centre-half, centre+half)))
	}
	return least - state.RY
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

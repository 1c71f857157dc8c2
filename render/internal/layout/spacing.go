package layout

import (
	"cmp"
	"math"
	"slices"

	"myhill/render/internal/scene"
)

const (
	leastGap   = 31.0 // between the outlines of neighbouring states
	labelSlack = 16.0 // along an edge, beyond the width of its label
)

// step is the distance between neighbouring circles. Crowded machines get more.
func (s *shape) step() float64 {
	density := 0.0
	for _, f := range s.frames {
		density = max(density, float64(len(f.edges))/float64(max(len(f.states), 3)))
	}
	return 2*s.radius + leastGap + 14*min(max(density-1.4, 0), 2)
}

// need is the least distance across the page between two columns of a placement.
type need struct{ from, to, distance float64 }

// needs lists the room that wide states and labels ask for.
func (s *shape) needs(points []scene.Point) []need {
	most := map[[2]float64]float64{}
	add := func(a, b, distance float64) {
		if span := [2]float64{min(a, b), max(a, b)}; a != b {
			most[span] = max(most[span], distance)
		}
	}
	for v, p := range points {
		for u, q := range points[:v] {
			if math.Abs(p.Y-q.Y) < 0.75 && math.Abs(p.X-q.X) < 3 {
				add(p.X, q.X, s.states[u].rx+s.states[v].rx+leastGap)
			}
		}
	}
	for _, f := range s.frames {
		for _, e := range f.edges {
			u, v := f.states[e.From], f.states[e.To]
			p, q := points[u], points[v]
			switch {
			case u == v && !s.down:
				add(p.X-1, p.X, e.Width/2+labelSlack)
				add(p.X, p.X+1, e.Width/2+labelSlack)
			case p.X == q.X:
				add(p.X-1, p.X, e.Width+labelSlack)
				add(p.X, p.X+1, e.Width+labelSlack)
			case p.Y == q.Y:
				add(p.X, q.X, s.states[u].rx+s.states[v].rx+e.Width+labelSlack)
			default:
				add(p.X, q.X, min(1, math.Abs((p.X-q.X)/(p.Y-q.Y)))*(e.Width+2*labelSlack))
			}
		}
	}
	var needs []need
	for span, distance := range most {
		needs = append(needs, need{span[0], span[1], distance})
	}
	slices.SortFunc(needs, func(a, b need) int {
		return cmp.Or(cmp.Compare(a.to-a.from, b.to-b.from), cmp.Compare(a.from, b.from))
	})
	return needs
}

// stretched turns a placement on the grid into points. Columns stay evenly spaced if a little
// more room for all is enough; past that, only those that need it move apart.
func (s *shape) stretched(points []scene.Point) []scene.Point {
	const evenUpTo = 1.3
	step, needs := s.step(), s.needs(points)
	left, right := points[0].X, points[0].X
	for _, p := range points {
		left, right = min(left, p.X), max(right, p.X)
	}
	needs = slices.DeleteFunc(needs, func(n need) bool { return n.from < left || n.to > right })
	even := step
	for _, n := range needs {
		even = max(even, min(n.distance/(n.to-n.from), evenUpTo*step))
	}
	column := func(x float64) int { return int(math.Round(2 * (x - left))) }
	gaps := slices.Repeat([]float64{even / 2}, column(right))
	sum := func(gaps []float64) (total float64) {
		for _, gap := range gaps {
			total += gap
		}
		return total
	}
	for _, n := range needs {
		between := gaps[column(n.from):column(n.to)]
		lack := max(0, n.distance-sum(between))
		for i := range between {
			between[i] += lack / float64(len(between))
		}
	}
	rowStep := step
	if len(gaps) > 0 && !s.down { // so that a wide drawing is not also flat
		rowStep *= math.Pow(2*sum(gaps)/float64(len(gaps))/step, 0.4)
	}
	centres := make([]scene.Point, len(points))
	for v, p := range points {
		centres[v] = scene.Point{X: sum(gaps[:column(p.X)]), Y: p.Y * rowStep}
	}
	return centres
}

// scaled turns places whose proportions must be kept into points. States that lie much nearer to
// each other than the rest do, or on top of each other, are moved apart instead.
func (s *shape) scaled(points []scene.Point) []scene.Point {
	gap := s.step() - 2*s.radius
	var asked []float64 // scales, one for each state
	for v, p := range points {
		scale := 0.0
		for u, q := range points {
			if p != q {
				scale = max(scale, s.room(u, v, p, q, gap))
			}
		}
		asked = append(asked, scale)
	}
	slices.Sort(asked)
	usual := asked[(len(asked)-1)/2]
	scale := min(asked[len(asked)-1], 1.5*usual)
	for _, f := range s.frames {
		for _, e := range f.edges {
			u, v := f.states[e.From], f.states[e.To]
			if p, q := points[u], points[v]; p != q {
				scale = max(scale, min(3*usual, s.room(u, v, p, q, e.Width+labelSlack)))
			}
		}
	}
	extent := 0.0
	for _, p := range points {
		extent = max(extent, math.Hypot(p.X-points[0].X, p.Y-points[0].Y))
	}
	if longest := 250 * float64(len(points)); scale*extent > longest { // a far outlier, or two near twins
		scale = longest / extent
	}
	centres := make([]scene.Point, len(points))
	for v, p := range points {
		centres[v] = s.clearOf(centres[:v], v,
			scene.Point{X: (p.X - points[0].X) * scale, Y: (p.Y - points[0].Y) * scale})
	}
	return centres
}

func enlarged(centres []scene.Point, factor float64) []scene.Point {
	centres = slices.Clone(centres)
	for v, c := range centres {
		centres[v] = scene.Point{X: c.X * factor, Y: c.Y * factor}
	}
	return centres
}

// room returns the scale that leaves a gap between states u at p and v at q.
func (s *shape) room(u, v int, p, q scene.Point, gap float64) float64 {
	wide, high := s.states[u].rx+s.states[v].rx+gap, s.states[u].ry+s.states[v].ry+min(gap, 4*s.radius)
	return 1 / max(math.Hypot((p.X-q.X)/wide, (p.Y-q.Y)/high), 1e-100)
}

// clearOf returns the first place on a spiral round want where state v is clear of those placed.
func (s *shape) clearOf(placed []scene.Point, v int, want scene.Point) scene.Point {
	const turns, gap = 8, 20.0
	for i := 0; ; i++ {
		sin, cos := math.Sincos(2 * math.Pi * float64(i%turns) / turns)
		reach := gap * float64(i/turns)
		p, clear := scene.Point{X: want.X + reach*cos, Y: want.Y + reach*sin}, true
		for u := 0; u < len(placed) && clear; u++ {
			a, b := s.states[u], s.states[v]
			across := max(0, math.Abs(p.X-placed[u].X)-(a.rx-a.ry)-(b.rx-b.ry))
			clear = a.Frames&b.Frames == 0 || math.Hypot(across, p.Y-placed[u].Y) >= a.ry+b.ry+gap
		}
		if clear {
			return p
		}
	}
}

package grid

import "math"

// What a placement is charged, where one more step of an edge's length costs 1.
// No charge involves more than two things, so the effect of moving one state is quick to find.
const (
	costCrossing   = 3.0
	costArc        = 1.1  // an edge must arch over a state of its own row or column
	costDetour     = 2.5  // or swerve round any other
	costOverLoop   = 1.0  // more, if that takes the room for its loop
	costNarrow     = 1.0  // two edges leave a state at under 25°
	costAcute      = 0.2  // or under 40°
	costDiagonal   = 0.25 // a slope of 1, 2 or ½
	costSkew       = 0.7  // any other slope
	costBackward   = 1.2  // the first way to a state leads left
	costUpright    = 0.3  // or straight up or down
	costKink       = 0.5  // a chain leaves the horizontal
	costBehind     = 2.5  // a state lies left of the start
	costBeyond     = 0.8  // or right of a final state
	costLopsided   = 0.15 // a state is off the start's row, and has no mirror image
	costAcross     = 0.01 // each half step from the start's column
	costAside      = 0.05 // and from its row, as a page has more width to spare than height
	costTrapOnHigh = 0.4
	costSlanted    = 1.5 // the edge that a series ends with is not level
)

const nobody = -1

// board is a graph with its states in cells.
type board struct {
	*Graph
	cells []cell
	sides []int   // scratch: which side of a link each state is on
	pull  float64 // up to 1: tempers the charges that grow with the number of states
}

func (g *Graph) board(cells []cell) *board {
	return &board{Graph: g, cells: cells, sides: make([]int, len(cells)),
		pull: min(1, math.Pow(6/float64(len(cells)), 2))}
}

// total returns the cost of the whole placement.
func (b *board) total() float64 {
	sum := b.statesCost()
	for i := range b.links {
		l := &b.links[i]
		obstacles, crossings := b.courseCost(l, nobody)
		sum += b.linkCost(l) + obstacles + crossings/2 +
			b.angleCost(i, l.from, nobody, i) + b.angleCost(i, l.to, nobody, i)
	}
	return sum
}

// share returns the part of the total that depends on where v is, as if the state absent were
// not there. It gives up once that is known to exceed bound.
func (b *board) share(v, absent int, bound float64) float64 {
	var sum float64
	if v == b.root { // all are judged by where they lie from it
		sum = b.statesCost()
	} else {
		sum = b.stateCost(v)
		for u := range b.cells {
			if u != v && u != absent {
				sum += b.statePairCost(u, v)
			}
		}
	}
	for _, i := range b.at[v] {
		if l := &b.links[i]; l.other(v) != absent {
			sum += b.linkCost(l)
		}
	}
	for _, i := range b.at[v] {
		l := &b.links[i]
		if sum > bound {
			return sum
		}
		if u := l.other(v); u != absent {
			obstacles, crossings := b.courseCost(l, absent)
			sum += obstacles + crossings + b.angleCost(i, v, absent, i) + b.angleCost(i, u, absent, len(b.links))
		}
	}
	for j := 0; j < len(b.links) && sum <= bound; j++ {
		if k := &b.links[j]; k.from != absent && k.to != absent && b.obstructs(k, v) {
			sum += b.obstacleCost(k, v)
		}
	}
	return sum
}

func (b *board) statesCost() float64 {
	sum := 0.0
	for v := range b.cells {
		sum += b.stateCost(v)
		for u := range v {
			sum += b.statePairCost(u, v)
		}
	}
	return sum
}

func (b *board) stateCost(v int) float64 {
	c := b.cells[v].minus(b.cells[b.root])
	cost := (costAcross*float64(abs(c.x)) + costAside*float64(abs(c.y))) * b.pull
	if c.x < 0 || c.x > 0 && b.states[v].Start {
		cost += costBehind
	}
	if c.y != 0 {
		cost += costLopsided * b.pull
	}
	if b.trap[v] && c.y <= 0 {
		cost += costTrapOnHigh
	}
	return cost
}

func (b *board) statePairCost(u, v int) float64 {
	p, q := b.cells[u], b.cells[v]
	switch {
	case p.x == q.x && p.y+q.y == 2*b.cells[b.root].y:
		return -2 * costLopsided * b.pull
	case b.final[u] != b.final[v] && b.final[u] == (p.x < q.x) && p.x != q.x:
		return costBeyond * b.pull
	}
	return 0
}

func (b *board) linkCost(l *link) float64 {
	d := b.cells[l.to].minus(b.cells[l.from])
	cost := math.Sqrt(float64(d.dot(d)))/2 - 1
	switch w, h := abs(d.x), abs(d.y); {
	case w == 0 || h == 0:
	case w == h || w == 2*h || h == 2*w:
		cost += costDiagonal
	default:
		cost += costSkew
	}
	cost *= l.weight
	if l.tree && d.x < 0 {
		cost += costBackward
	} else if l.tree && d.x == 0 {
		cost += costUpright
	}
	if l.spine && d.y != 0 {
		cost += costKink
	}
	if l.level && d.y != 0 {
		cost += costSlanted
	}
	return cost
}

// courseCost charges for the states and the links that l runs into.
func (b *board) courseCost(l *link, absent int) (obstacles, crossings float64) {
	p, q := b.cells[l.from], b.cells[l.to]
	d, sides := q.minus(p), b.sides
	for v, c := range b.cells {
		sides[v] = d.cross(c.minus(p))
		if v == absent {
			sides[v] = 0
		} else if b.obstructs(l, v) {
			obstacles += b.obstacleCost(l, v)
		}
	}
	for j := range b.links {
		if k := &b.links[j]; sides[k.from]*sides[k.to] < 0 {
			r := b.cells[k.from]
			if e := b.cells[k.to].minus(r); e.cross(p.minus(r))*e.cross(q.minus(r)) < 0 {
				crossings += costCrossing * prominence(l.frames&k.frames)
			}
		}
	}
	return obstacles, crossings
}

// obstructs reports whether v lies between the ends of l, and too near the line that joins them.
func (b *board) obstructs(l *link, v int) bool {
	p, q, c := b.cells[l.from], b.cells[l.to], b.cells[v]
	x, y, toX, toY := p.x-c.x, p.y-c.y, q.x-c.x, q.y-c.y
	if x*toX+y*toY >= 0 {
		return false
	}
	aside, dx, dy := x*toY-y*toX, q.x-p.x, q.y-p.y
	return 4*aside*aside <= 3*(dx*dx+dy*dy)
}

// obstacleCost charges for v, which obstructs l.
func (b *board) obstacleCost(l *link, v int) float64 {
	from := b.cells[l.from]
	d := b.cells[l.to].minus(from)
	cost := costDetour
	if d.cross(b.cells[v].minus(from)) == 0 && (d.x == 0 || d.y == 0) {
		cost = costArc + 0.3*float64(max(len(b.at[v])-2, 0))
	}
	if l.frames&b.looped[v] != 0 {
		cost += costOverLoop
	}
	if l.twoWay {
		cost *= 2
	}
	return cost * prominence(l.frames&b.states[v].Frames)
}

// angleCost charges for the angles at v between link i and the other links numbered below limit.
func (b *board) angleCost(i, v, absent, limit int) float64 {
	l, sum := &b.links[i], 0.0
	d := b.cells[l.other(v)].minus(b.cells[v])
	for _, j := range b.at[v] {
		if j >= limit {
			break
		}
		k := &b.links[j]
		e := b.cells[k.other(v)].minus(b.cells[v])
		// The tangent of their angle is aside / along; at 0 one of them arches.
		along, aside := d.dot(e), abs(d.cross(e))
		if 100*aside >= 84*along || aside == 0 || k.other(v) == absent {
			continue
		}
		cost := costAcute
		if 100*aside < 47*along {
			cost = costNarrow
		}
		if l.twoWay || k.twoWay {
			cost *= 2.5
		}
		sum += cost * prominence(l.frames&k.frames)
	}
	return sum
}

// prominence weighs a fault by the frames that have it. The first is the machine itself.
func prominence(frames Frames) float64 {
	switch {
	case frames&1 != 0:
		return 1
	case frames != 0:
		return 0.5
	}
	return 0
}

package grid

import (
	"math"
	"math/cmplx"
	"slices"

	"myhill/render/doc"
	"myhill/render/internal/layout/graphviz"
)

// cell is a place on the grid, in half steps: that allows triangles and even forks.
// States are at least a whole step apart.
type cell struct{ x, y int }

func (a cell) plus(b cell) cell  { return cell{a.x + b.x, a.y + b.y} }
func (a cell) minus(b cell) cell { return cell{a.x - b.x, a.y - b.y} }
func (a cell) dot(b cell) int    { return a.x*b.x + a.y*b.y }
func (a cell) cross(b cell) int  { return a.x*b.y - a.y*b.x }

func (a cell) crowds(b cell) bool { return abs(a.x-b.x) < 2 && abs(a.y-b.y) < 2 }

func abs(x int) int { return max(x, -x) }

// snap gives each state the free cell nearest to where Graphviz put it.
func (g *Graph) snap(job graphviz.Job, points []doc.Point) []cell {
	places := make([]complex128, len(points))
	for v, p := range points {
		places[v] = complex(p.X-points[g.root].X, p.Y-points[g.root].Y)
	}
	turn := complex(2, 0)
	if job.Engine != "dot" {
		turn = g.upright(places)
	}
	cells := make([]cell, len(points))
	var taken []cell
	for _, v := range g.order {
		p := places[v] * turn
		cells[v] = nearestFree(cell{int(math.Round(real(p))), int(math.Round(imag(p)))}, taken)
		taken = append(taken, cells[v])
	}
	return cells
}

// upright returns the turn and scale that make the edges of a spring layout most nearly level or
// upright, and put its states a little more than a step apart.
func (g *Graph) upright(places []complex128) complex128 {
	nearest := make([]float64, len(places))
	for v, p := range places {
		nearest[v] = math.Inf(1)
		for u, q := range places {
			if u != v {
				nearest[v] = min(nearest[v], cmplx.Abs(p-q))
			}
		}
	}
	slices.Sort(nearest)
	var grain complex128 // directions a quarter turn apart agree when their angles are multiplied by 4
	for _, l := range g.links {
		grain += cmplx.Rect(1, 4*cmplx.Phase(places[l.to]-places[l.from]))
	}
	return cmplx.Rect(2.2/max(nearest[len(nearest)/2], 0.01), -cmplx.Phase(grain)/4)
}

func nearestFree(want cell, taken []cell) cell {
	for reach := 0; ; reach++ {
		for dx := -reach; dx <= reach; dx++ {
			dy := reach - abs(dx)
			for _, c := range [2]cell{want.plus(cell{-dx, dy}), want.plus(cell{-dx, -dy})} {
				if !slices.ContainsFunc(taken, c.crowds) {
					return c
				}
			}
		}
	}
}

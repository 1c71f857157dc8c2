package route

import (
	"math"

	"myhill/render/internal/scene"
)

// vec is a point or a direction on the page. Multiplying by heading(a) turns it by a.
type vec = complex128

func toVec(p scene.Point) vec   { return complex(p.X, p.Y) }
func toPoint(v vec) scene.Point { return scene.Point{X: real(v), Y: imag(v)} }

func dot(a, b vec) float64       { return real(a)*real(b) + imag(a)*imag(b) }
func cross(a, b vec) float64     { return real(a)*imag(b) - imag(a)*real(b) }
func length(v vec) float64       { return math.Sqrt(dot(v, v)) }
func times(v vec, k float64) vec { return complex(real(v)*k, imag(v)*k) }
func unit(v vec) vec             { return times(v, 1/max(length(v), 1e-9)) }
func lerp(a, b vec, t float64) vec {
	return a + times(b-a, t)
}

// heading returns the direction at an angle, in degrees anticlockwise on the page.
func heading(degrees int) vec {
	sin, cos := math.Sincos(float64(degrees) * math.Pi / 180)
	return complex(cos, -sin)
}

// Box is an upright rectangle.
type Box struct{ Left, Top, Right, Bottom float64 }

func boxAround(centre vec, halfWidth, halfHeight float64) Box {
	return Box{real(centre) - halfWidth, imag(centre) - halfHeight, real(centre) + halfWidth, imag(centre) + halfHeight}
}

// Union returns the least box that holds both.
func (b Box) Union(c Box) Box {
	return Box{min(b.Left, c.Left), min(b.Top, c.Top), max(b.Right, c.Right), max(b.Bottom, c.Bottom)}
}

// Grown returns b with a margin all round.
func (b Box) Grown(margin float64) Box {
	return Box{b.Left - margin, b.Top - margin, b.Right + margin, b.Bottom + margin}
}

func (b Box) meets(c Box) bool {
	return b.Left < c.Right && c.Left < b.Right && b.Top < c.Bottom && c.Top < b.Bottom
}

func (b Box) distance(c Box) float64 {
	return length(complex(max(0, b.Left-c.Right, c.Left-b.Right), max(0, b.Top-c.Bottom, c.Top-b.Bottom)))
}

// cutBy reports whether the segment from p to q enters b.
func (b Box) cutBy(p, q vec) bool {
	half := complex(b.Right-b.Left, b.Bottom-b.Top) / 2
	d := times(q-p, 0.5)
	m := p + d - complex(b.Left, b.Top) - half
	dx, dy := math.Abs(real(d)), math.Abs(imag(d))
	return math.Abs(real(m)) <= real(half)+dx && math.Abs(imag(m)) <= imag(half)+dy &&
		math.Abs(cross(m, d)) <= real(half)*dy+imag(half)*dx
}

// squaredDistance is from p to the segment from a to b.
func squaredDistance(p, a, b vec) float64 {
	d, gap := b-a, p-a
	if along := dot(gap, d); along >= dot(d, d) {
		gap = p - b
	} else if along > 0 {
		gap -= times(d, along/dot(d, d))
	}
	return dot(gap, gap)
}

func segmentsCross(p, q, r, s vec) bool {
	return (cross(q-p, r-p) > 0) != (cross(q-p, s-p) > 0) && (cross(s-r, p-r) > 0) != (cross(s-r, q-r) > 0)
}

// bezier is a cubic curve.
type bezier [4]vec

// upTo returns the part of the curve from 0 to t.
func (c bezier) upTo(t float64) bezier {
	a, b := lerp(c[0], c[1], t), lerp(c[1], c[2], t)
	ab := lerp(a, b, t)
	return bezier{c[0], a, ab, lerp(ab, lerp(b, lerp(c[2], c[3], t), t), t)}
}

func (c bezier) at(t float64) vec {
	s := 1 - t
	return times(c[0], s*s*s) + times(c[1], 3*s*s*t) + times(c[2], 3*s*t*t) + times(c[3], t*t*t)
}

func (c bezier) tangent(t float64) vec {
	s := 1 - t
	return unit(times(c[1]-c[0], s*s) + times(c[2]-c[1], 2*s*t) + times(c[3]-c[2], t*t))
}

// curve is one or more cubic curves, end to end.
type curve []bezier

func (c curve) tail() vec { return c[0][0] }
func (c curve) tip() vec  { return c[len(c)-1][3] }

// locate returns the piece, and the place in it, that lie about a fraction t of the way along.
func (c curve) locate(t float64) (*bezier, float64) {
	if len(c) == 1 {
		return &c[0], t
	}
	chord := func(i int) float64 { return max(length(c[i][3]-c[i][0]), 1e-9) }
	left := 0.0
	for i := range c {
		left += t * chord(i)
	}
	i := 0
	for ; i < len(c)-1 && left > chord(i); i++ {
		left -= chord(i)
	}
	return &c[i], left / chord(i)
}

func (c curve) at(t float64) vec {
	piece, t := c.locate(t)
	return piece.at(t)
}

func (c curve) tangent(t float64) vec {
	piece, t := c.locate(t)
	return piece.tangent(t)
}

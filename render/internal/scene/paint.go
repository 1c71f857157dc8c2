package scene

import (
	"math"
	"slices"

	"myhill/render/doc"
	"myhill/render/internal/font"
	"myhill/render/internal/palette"
	"myhill/render/internal/typeset"
)

// pen is how a line is drawn.
type pen struct {
	colour palette.Colour
	width  float64
	dash   float64 // the length of a dash and of a gap; 0 for a solid line
}

// penFor returns the pen of a mark. The widths are TikZ's semithick and very thick.
func penFor(mark doc.Mark) pen {
	switch mark {
	case doc.Changed:
		return pen{colour: palette.Changed, width: 1.2}
	case doc.Faded:
		return pen{colour: palette.Faded, width: 0.6, dash: 2.5}
	}
	return pen{colour: palette.Ink, width: 0.6}
}

// canvas is a format that a scene is painted on, in the scene's coordinates.
type canvas interface {
	artCanvas
	oval(centre Point, rx, ry float64, fill palette.Colour, p pen)
	shape(outline []Point, fill palette.Colour, p pen) // a closed curve; a pen of no width draws no line
	curve(points []Point, p pen)
	polygon(points [4]Point, fill palette.Colour)
	glyphs(glyphs []font.Placed, origin Point, colour palette.Colour)
	within(origin Point, scale float64, paint func()) // paints with the origin moved, and all lengths scaled
}

// fallback is a canvas whose reader has fonts of its own.
type fallback interface {
	character(m font.Missing, origin Point, colour palette.Colour)
}

func (s *Scene) paint(c canvas) {
	s.Art.paint(c)
	for _, node := range s.Nodes {
		paintOutline(c, node)
	}
	for _, edge := range s.Edges {
		paintArrow(c, edge.Arrow, penFor(edge.Mark))
	}
	for _, node := range s.Nodes {
		paintText(c, node.Label, node.textColour())
		for _, line := range node.Lines {
			paintText(c, line, node.textColour())
		}
	}
	for _, edge := range s.Edges {
		for _, label := range edge.Labels {
			paintText(c, label, penFor(edge.Mark).colour)
		}
	}
	for _, line := range s.Legend {
		paintText(c, line, palette.Ink)
	}
}

// paintOutline paints all of a node but its text.
func paintOutline(c canvas, n Node) {
	p, fill := penFor(n.Mark), palette.Tint(n.Class)
	ring := func(inset float64, p pen) {
		if n.Shape == Oval {
			c.oval(n.Centre, n.RX-inset, n.RY-inset, fill, p)
		} else {
			c.shape(roundedBox(n.Centre, n.RX-inset, n.RY-inset, BoxCorner-inset/2), fill, p)
		}
	}
	switch {
	case n.outlined():
		ring(0, p)
	case n.Class > 0:
		ring(0, pen{})
	}
	if n.Accept && n.Shape != Bare {
		ring(RingGap, p)
	}
	if n.Start != nil {
		paintArrow(c, *n.Start, p)
	}
}

// outlined reports whether a line goes round n. Bare text gets one to show that it accepts or has changed.
func (n Node) outlined() bool { return n.Shape != Bare || n.Accept || n.Mark == doc.Changed }

// kappa is how long the handles of four curves are, in radii, if they are a circle to the eye.
const kappa = 0.5523

// roundedBox returns the outline of a box as a closed curve.
func roundedBox(centre Point, rx, ry, corner float64) []Point {
	var outline []Point
	const handle = 1 - kappa
	for i, sign := range [...]Point{{X: 1, Y: 1}, {X: -1, Y: 1}, {X: -1, Y: -1}, {X: 1, Y: -1}} {
		inset := func(x, y float64) Point {
			return Point{X: centre.X + sign.X*(rx-x*corner), Y: centre.Y + sign.Y*(ry-y*corner)}
		}
		turn := []Point{inset(0, 1), inset(0, handle), inset(handle, 0), inset(1, 0)}
		if i%2 == 1 {
			slices.Reverse(turn)
		}
		if i > 0 { // the side that leads here
			outline = append(outline, outline[len(outline)-1], turn[0])
		}
		outline = append(outline, turn...)
	}
	return outline
}

// textColour keeps a name black unless it fades, as no other colour is legible on every tint.
func (n Node) textColour() palette.Colour {
	if n.Mark == doc.Faded && n.Class == 0 {
		return palette.Faded
	}
	return palette.Ink
}

func paintArrow(c canvas, a Arrow, p pen) {
	c.curve(a.Curve, p)
	if a.Head != nil {
		c.polygon(*a.Head, p.colour)
	}
}

func paintText(c canvas, t Text, colour palette.Colour) {
	paintLine(c, font.Set(t.Text, t.Size), t.Origin, colour)
}

func paintLine(c canvas, line font.Line, origin Point, colour palette.Colour) {
	line.Glyphs, line.Rules = slices.Clip(line.Glyphs), slices.Clip(line.Rules)
	for _, missing := range line.Missing {
		if f, ok := c.(fallback); ok && typeset.Visible(missing.Rune) {
			f.character(missing, origin, colour)
			continue
		}
		glyphs, rules := missing.Substitute()
		line.Glyphs, line.Rules = append(line.Glyphs, glyphs...), append(line.Rules, rules...)
	}
	if len(line.Glyphs) > 0 {
		c.glyphs(line.Glyphs, origin, colour)
	}
	for _, rule := range line.Rules {
		left, top := origin.X+rule.X, origin.Y+rule.Y
		right, bottom := left+rule.Width, top+rule.Height
		c.polygon([4]Point{{X: left, Y: top}, {X: right, Y: top}, {X: right, Y: bottom}, {X: left, Y: bottom}}, colour)
	}
}

// rounded returns x to the nearest step, which is the reciprocal of a whole number. It never gives -0.
func rounded(x, step float64) float64 {
	return math.Round(x/step)/math.Round(1/step) + 0
}

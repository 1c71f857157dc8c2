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
	oval(centre Point, rx, ry float64, fill palette.Colour, p pen)
	curve(points [4]Point, p pen)
	polygon(points [4]Point, fill palette.Colour)
	glyphs(glyphs []font.Placed, origin Point, colour palette.Colour)
	within(origin Point, scale float64, paint func()) // paints with the origin moved, and all lengths scaled
}

// fallback is a canvas whose reader has fonts of its own.
type fallback interface {
	character(m font.Missing, origin Point, colour palette.Colour)
}

func (s *Scene) paint(c canvas) {
	for _, node := range s.Nodes {
		p, fill := penFor(node.Mark), palette.Tint(node.Class)
		c.oval(node.Centre, node.RX, node.RY, fill, p)
		if node.Accept {
			c.oval(node.Centre, node.RX-RingGap, node.RY-RingGap, fill, p)
		}
		if node.Start != nil {
			paintArrow(c, *node.Start, p)
		}
	}
	for _, edge := range s.Edges {
		paintArrow(c, edge.Arrow, penFor(edge.Mark))
	}
	for _, node := range s.Nodes {
		paintText(c, node.Label, node.textColour())
	}
	for _, edge := range s.Edges {
		paintText(c, edge.Label, penFor(edge.Mark).colour)
	}
	for _, line := range s.Legend {
		paintText(c, line, palette.Ink)
	}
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
	c.polygon(a.Head, p.colour)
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
		c.polygon([4]Point{{left, top}, {right, top}, {right, bottom}, {left, bottom}}, colour)
	}
}

// rounded returns x to the nearest step, which is the reciprocal of a whole number. It never gives -0.
func rounded(x, step float64) float64 {
	return math.Round(x/step)/math.Round(1/step) + 0
}

package scene

import (
	"fmt"
	"slices"
	"strings"

	"myhill/render/internal/font"
	"myhill/render/internal/palette"
	"myhill/render/internal/tex"
)

// Art is what a figure that is no graph is made of. It is painted in the order of its fields.
type Art struct {
	Areas  []Area
	Lines  []Line
	Dots   []Dot
	Labels []Text
}

// Area is rectangles that are filled as one, so that no seam shows between them.
type Area struct {
	Rectangles []Rectangle
	Colour     palette.Colour
}

// Rectangle is given by its top left and bottom right corners.
type Rectangle struct{ Min, Max Point }

// Line joins two or more points.
type Line struct {
	Points []Point
	Colour palette.Colour
	Width  float64
}

// Dot is a small disc, or a ring.
type Dot struct {
	Centre Point
	Radius float64
	Colour palette.Colour
	Hollow bool
}

const dotOutline = 0.8

func (d Dot) fill() palette.Colour {
	if d.Hollow {
		return palette.Paper
	}
	return d.Colour
}

// artCanvas is what a canvas needs for Art, beyond what a diagram needs.
type artCanvas interface {
	area(a Area)
	line(l Line)
}

func (l Line) pen() pen { return pen{colour: l.Colour, width: l.Width} }

func (a *Art) paint(c canvas) {
	if a == nil {
		return
	}
	for _, area := range a.Areas {
		c.area(area)
	}
	for _, line := range a.Lines {
		c.line(line)
	}
	for _, dot := range a.Dots {
		c.oval(dot.Centre, dot.Radius, dot.Radius, dot.fill(), pen{colour: dot.Colour, width: dotOutline})
	}
	for _, label := range a.Labels {
		paintText(c, label, palette.Ink)
	}
}

func (c pdfCanvas) area(a Area) {
	c.SetFill(a.Colour)
	for _, r := range a.Rectangles {
		c.MoveTo(r.Min.X, r.Min.Y)
		c.LineTo(r.Max.X, r.Min.Y)
		c.LineTo(r.Max.X, r.Max.Y)
		c.LineTo(r.Min.X, r.Max.Y)
	}
	c.Fill()
}

func (c pdfCanvas) line(l Line) {
	c.SetPen(l.Colour, l.Width, 0)
	c.MoveTo(l.Points[0].X, l.Points[0].Y)
	for _, p := range l.Points[1:] {
		c.LineTo(p.X, p.Y)
	}
	c.Stroke()
}

func (c pngCanvas) area(a Area) {
	for _, r := range a.Rectangles {
		c.DrawRectangle(r.Min.X, r.Min.Y, r.Max.X-r.Min.X, r.Max.Y-r.Min.Y)
	}
	c.SetRGB(a.Colour.RGB())
	c.Fill()
}

func (c pngCanvas) line(l Line) {
	for _, p := range l.Points {
		c.LineTo(p.X, p.Y)
	}
	c.stroke(l.pen())
}

func (c *svgCanvas) area(a Area) {
	c.group("")
	c.body = fmt.Appendf(c.body, `<path fill="#%s" d="`, a.Colour.Hex())
	var at font.Point
	for _, r := range a.Rectangles {
		from, to := svgPoint(r.Min), svgPoint(r.Max)
		c.body, at = appendStep(c.body, 'm', at, from), from
		c.body = fmt.Appendf(c.body, "h%dv%dh%dz", to.X-from.X, to.Y-from.Y, from.X-to.X)
	}
	c.body = append(c.body, `"/>`...)
}

func (c *svgCanvas) line(l Line) {
	c.use(l.pen())
	c.body = appendStep(append(c.body, `<path d="`...), 'M', font.Point{}, svgPoint(l.Points[0]))
	for i, p := range l.Points[1:] {
		c.body = appendStep(c.body, 'l', svgPoint(l.Points[i]), svgPoint(p))
	}
	c.body = append(c.body, `"/>`...)
}

// tikz returns a tikzpicture whose lengths are in ems, as those of a diagram are.
func (a *Art) tikz() string {
	const perStatement = 24 // TikZ takes time by the square of a path's length
	place := func(p Point) string { return "(" + ems(p.X, 0.001) + "," + ems(p.Y, 0.001) + ")" }
	var b strings.Builder
	b.WriteString("\\begin{tikzpicture}[x=1em, y=-1em, line join=round, inner sep=0pt]\n")
	for _, area := range a.Areas {
		for rectangles := range slices.Chunk(area.Rectangles, perStatement) {
			fmt.Fprintf(&b, "  \\fill[fill=%s]", tikzColour(area.Colour))
			for _, r := range rectangles {
				fmt.Fprintf(&b, "\n    %s rectangle %s", place(r.Min), place(r.Max))
			}
			b.WriteString(";\n")
		}
	}
	for _, line := range a.Lines {
		fmt.Fprintf(&b, "  \\draw[draw=%s, line width=%gpt] %s",
			tikzColour(line.Colour), line.Width, place(line.Points[0]))
		for _, p := range line.Points[1:] {
			b.WriteString("\n    -- " + place(p))
		}
		b.WriteString(";\n")
	}
	for _, dot := range a.Dots {
		fmt.Fprintf(&b, "  \\filldraw[draw=%s, fill=%s, line width=%gpt] %s circle (%sem);\n",
			tikzColour(dot.Colour), tikzColour(dot.fill()), dotOutline, place(dot.Centre), ems(dot.Radius, 0.01))
	}
	for _, label := range a.Labels {
		// By its middle, as the document's font may be wider than ours.
		middle := Point{X: label.Origin.X + label.Width/2, Y: label.Origin.Y}
		fmt.Fprintf(&b, "  \\node[anchor=base, scale=%g] at %s {%s};\n",
			label.Size/NodeFontSize, place(middle), tex.Text(label.Text))
	}
	return b.String() + `\end{tikzpicture}`
}

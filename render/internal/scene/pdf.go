package scene

import (
	"slices"

	"myhill/render/internal/font"
	"myhill/render/internal/palette"
	"myhill/render/internal/pdf"
)

// PDF returns the scene as one page of its own size, with no ground.
func (s *Scene) PDF() []byte { return PDF("", s.sheet()) }

// PDF returns a file with a page for each sheet. The title may be empty.
func PDF(title string, sheets ...*Sheet) []byte {
	d := pdf.Document{Title: title}
	for _, s := range sheets {
		s.paint(pdfCanvas{d.AddPage(s.Width, s.Height)})
	}
	return d.Bytes()
}

type pdfCanvas struct{ *pdf.Page }

func (c pdfCanvas) within(origin Point, scale float64, paint func()) {
	c.Within(origin.X, origin.Y, scale, paint)
}

func (c pdfCanvas) oval(centre Point, rx, ry float64, fill palette.Colour, p pen) {
	c.SetPen(p.colour, p.width, p.dash)
	c.SetFill(fill)
	x, y := centre.X, centre.Y
	c.MoveTo(x+rx, y)
	for _, side := range [...]float64{1, -1} {
		dx, dy := side*rx, side*ry
		c.CurveTo(x+dx, y+kappa*dy, x+kappa*dx, y+dy, x, y+dy)
		c.CurveTo(x-kappa*dx, y+dy, x-dx, y+kappa*dy, x-dx, y)
	}
	c.FillAndStroke()
}

func (c pdfCanvas) shape(outline []Point, fill palette.Colour, p pen) {
	c.SetFill(fill)
	if p.width == 0 {
		c.trace(outline)
		c.Fill()
		return
	}
	c.SetPen(p.colour, p.width, p.dash)
	c.trace(outline)
	c.FillAndStroke()
}

func (c pdfCanvas) curve(points []Point, p pen) {
	c.SetPen(p.colour, p.width, p.dash)
	c.trace(points)
	c.Stroke()
}

func (c pdfCanvas) trace(curve []Point) {
	c.MoveTo(curve[0].X, curve[0].Y)
	for at := range slices.Chunk(curve[1:], 3) {
		c.CurveTo(at[0].X, at[0].Y, at[1].X, at[1].Y, at[2].X, at[2].Y)
	}
}

func (c pdfCanvas) polygon(points [4]Point, fill palette.Colour) {
	c.SetFill(fill)
	c.MoveTo(points[0].X, points[0].Y)
	for _, p := range points[1:] {
		c.LineTo(p.X, p.Y)
	}
	c.Fill()
}

func (c pdfCanvas) glyphs(glyphs []font.Placed, origin Point, colour palette.Colour) {
	c.SetFill(colour)
	c.Text(glyphs, origin.X, origin.Y)
}

package scene

import (
	"bytes"
	"encoding/binary"
	"image/png"
	"math"
	"slices"

	"github.com/fogleman/gg"

	"myhill/render/internal/font"
	"myhill/render/internal/palette"
	"myhill/render/pngchunk"
)

// SharpScale is enough pixels to a point for a small diagram to fill half a slide.
const SharpScale = 8

// Bounds on a bitmap, which takes four bytes a pixel while it is drawn.
const (
	mostPixels  = 12e6
	longestSide = 16000
)

// PNG returns the scene with scale pixels to a point, or fewer if it is very large.
func (s *Scene) PNG(scale float64) []byte { return s.sheet().PNG(scale) }

// PNG returns the sheet with scale pixels to a point, or fewer if it is very large.
func (s *Sheet) PNG(scale float64) []byte {
	scale = min(scale, math.Sqrt(mostPixels/(s.Width*s.Height)), longestSide/max(s.Width, s.Height))
	c := pngCanvas{gg.NewContext(max(1, int(math.Ceil(s.Width*scale))), max(1, int(math.Ceil(s.Height*scale))))}
	c.SetRGB(palette.Paper.RGB())
	c.Clear()
	c.Scale(scale, scale)
	c.SetLineCapButt()
	s.paint(c)
	var out bytes.Buffer
	_ = png.Encode(&out, c.Image()) // fails only for an empty image or a failing writer
	return withResolution(out.Bytes(), scale)
}

// withResolution records the scale in a PNG file, so that LaTeX sets it at the size of the PDF.
func withResolution(file []byte, scale float64) []byte {
	const afterHeader, pointsPerMetre = 33, 72 / 0.0254
	perMetre := binary.BigEndian.AppendUint32(nil, uint32(math.Round(scale*pointsPerMetre)))
	chunk := pngchunk.New("pHYs", slices.Concat(perMetre, perMetre, []byte{1}))
	return slices.Insert(file, afterHeader, chunk...)
}

type pngCanvas struct{ *gg.Context }

func (c pngCanvas) within(origin Point, scale float64, paint func()) {
	c.Push()
	c.Translate(origin.X, origin.Y)
	c.Scale(scale, scale)
	paint()
	c.Pop()
}

func (c pngCanvas) stroke(p pen) {
	// gg does not apply its matrix to widths and dashes.
	left, _ := c.TransformPoint(0, 0)
	right, _ := c.TransformPoint(1, 0)
	scale := right - left
	c.SetRGB(p.colour.RGB())
	c.SetLineWidth(p.width * scale)
	if p.dash > 0 {
		c.SetDash(p.dash * scale)
	} else {
		c.SetDash()
	}
	c.Stroke()
}

func (c pngCanvas) oval(centre Point, rx, ry float64, fill palette.Colour, p pen) {
	c.DrawEllipse(centre.X, centre.Y, rx, ry)
	c.SetRGB(fill.RGB())
	c.FillPreserve()
	c.stroke(p)
}

func (c pngCanvas) shape(outline []Point, fill palette.Colour, p pen) {
	c.trace(outline)
	c.ClosePath()
	c.SetRGB(fill.RGB())
	if p.width == 0 {
		c.Fill()
		return
	}
	c.FillPreserve()
	c.stroke(p)
}

func (c pngCanvas) curve(points []Point, p pen) {
	c.trace(points)
	c.stroke(p)
}

func (c pngCanvas) trace(curve []Point) {
	c.MoveTo(curve[0].X, curve[0].Y)
	for at := range slices.Chunk(curve[1:], 3) {
		c.CubicTo(at[0].X, at[0].Y, at[1].X, at[1].Y, at[2].X, at[2].Y)
	}
}

func (c pngCanvas) polygon(points [4]Point, fill palette.Colour) {
	for _, p := range points {
		c.LineTo(p.X, p.Y)
	}
	c.SetRGB(fill.RGB())
	c.Fill()
}

func (c pngCanvas) glyphs(glyphs []font.Placed, origin Point, colour palette.Colour) {
	for _, g := range glyphs {
		for _, segment := range g.Outline {
			var at [3]Point
			for i, p := range segment.Points {
				at[i] = Point{X: origin.X + g.X + float64(p.X)*g.Size/font.Em,
					Y: origin.Y + g.Y + float64(p.Y)*g.Size/font.Em}
			}
			switch segment.Op {
			case font.MoveTo:
				c.MoveTo(at[0].X, at[0].Y)
			case font.LineTo:
				c.LineTo(at[0].X, at[0].Y)
			case font.CurveTo:
				c.CubicTo(at[0].X, at[0].Y, at[1].X, at[1].Y, at[2].X, at[2].Y)
			}
		}
	}
	c.SetRGB(colour.RGB())
	c.Fill()
}

// Package pdf writes a PDF 1.4 file, with subset fonts and selectable text.
//
// It is our own because the libraries at hand reject Latin Modern Math, stamp the time,
// or write a version of PDF that makes pdflatex warn.
package pdf

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"myhill/render/internal/font"
	"myhill/render/internal/palette"
)

// longestSide is the largest page that PDF 1.4 allows, and about the largest that TeX can measure.
const longestSide = 14400

// Page is a page being drawn. Lengths are in points, from the top left corner.
type Page struct {
	width, height float64
	shrink        float64
	content       []byte
	document      *Document
	state
}

// state is the graphics state, which is kept so that only changes are written.
type state struct {
	fill, stroke palette.Colour
	line, dash   float64
}

// inherited is the state at the start of a page, and equals none that can be set. A page that another
// document includes takes that one's colours, which on a dark slide are not black.
var inherited = state{fill: math.MaxUint32, stroke: math.MaxUint32, line: -1, dash: -1}

// AddPage appends an empty page. One that is too large for PDF is scaled down.
func (d *Document) AddPage(width, height float64) *Page {
	p := &Page{width: width, height: height, shrink: min(1, longestSide/max(width, height)),
		document: d, state: inherited}
	d.pages = append(d.pages, p)
	if p.shrink < 1 {
		p.content = fmt.Appendf(p.content, "%.5f 0 0 %.5[1]f 0 0 cm\n", p.shrink)
	}
	return p
}

// Within calls draw with the origin moved to (x, y), and every length multiplied by scale.
func (p *Page) Within(x, y, scale float64, draw func()) {
	outer := p.state
	p.content = fmt.Appendf(p.content, "q %.5f 0 0 %.5[1]f ", scale)
	p.operate("cm", x, p.height*(1-scale)-y) // PDF counts from the foot of the page
	draw()
	p.operate("Q")
	p.state = outer
}

func (p *Page) operate(operator string, operands ...float64) {
	for _, x := range operands {
		p.content = append(appendNumber(p.content, x), ' ')
	}
	p.content = append(append(p.content, operator...), '\n')
}

// appendNumber appends x to two decimals.
func appendNumber(out []byte, x float64) []byte {
	hundredths := int64(math.Round(x * 100))
	if hundredths < 0 {
		out, hundredths = append(out, '-'), -hundredths
	}
	out = strconv.AppendInt(out, hundredths/100, 10)
	if fraction := byte(hundredths % 100); fraction%10 != 0 {
		out = append(out, '.', '0'+fraction/10, '0'+fraction%10)
	} else if fraction != 0 {
		out = append(out, '.', '0'+fraction/10)
	}
	return out
}

// SetFill sets the colour of areas and text.
func (p *Page) SetFill(colour palette.Colour) {
	if colour != p.fill {
		r, g, b := colour.RGB()
		p.operate("rg", r, g, b)
	}
	p.fill = colour
}

// SetPen sets how lines are drawn. A dash of 0 is solid.
func (p *Page) SetPen(colour palette.Colour, width, dash float64) {
	if colour != p.stroke {
		r, g, b := colour.RGB()
		p.operate("RG", r, g, b)
	}
	if width != p.line {
		p.operate("w", width)
	}
	if dash != p.dash {
		p.content = append(p.content, '[')
		if dash > 0 {
			p.content = appendNumber(p.content, dash)
		}
		p.operate("] 0 d")
	}
	p.stroke, p.line, p.dash = colour, width, dash
}

// MoveTo begins a path.
func (p *Page) MoveTo(x, y float64) { p.operate("m", x, p.height-y) }

// LineTo adds a straight line to the path.
func (p *Page) LineTo(x, y float64) { p.operate("l", x, p.height-y) }

// CurveTo adds a cubic Bézier curve to the path.
func (p *Page) CurveTo(x1, y1, x2, y2, x, y float64) {
	p.operate("c", x1, p.height-y1, x2, p.height-y2, x, p.height-y)
}

// Stroke draws the path.
func (p *Page) Stroke() { p.operate("S") }

// Fill fills the path.
func (p *Page) Fill() { p.operate("f") }

// FillAndStroke closes the path, fills it and draws it.
func (p *Page) FillAndStroke() { p.operate("b") }

// Text draws glyphs whose places are taken from (x, y).
func (p *Page) Text(glyphs []font.Placed, x, y float64) {
	p.operate("BT")
	current, size := -1, 0.0
	var atX, atY float64
	for _, g := range glyphs {
		index := p.document.fontOf(g.Glyph)
		if index != current || g.Size != size {
			current, size = index, g.Size
			p.content = fmt.Appendf(p.content, "/F%d ", index)
			p.operate("Tf", size)
		}
		// Each move is from the last, so rounding first keeps errors from adding up.
		toX, toY := math.Round((x+g.X)*100)/100, math.Round((p.height-y-g.Y)*100)/100
		p.operate("Td", toX-atX, toY-atY)
		atX, atY = toX, toY
		p.content = fmt.Appendf(p.content, "<%04X>Tj\n", p.document.fonts[index].code(g.Glyph))
	}
	p.operate("ET")
}

func (d *Document) fontOf(g *font.Glyph) int {
	index := slices.IndexFunc(d.fonts, func(s *subset) bool { return s.name == g.Font })
	if index < 0 {
		index, d.fonts = len(d.fonts), append(d.fonts, &subset{name: g.Font, codes: map[*font.Glyph]int{}})
	}
	return index
}

package scene

import (
	"fmt"
	"html"
	"math"
	"strconv"
	"strings"

	"myhill/render/doc"
	"myhill/render/internal/font"
	"myhill/render/internal/palette"
)

// pixelsPerPoint makes a label on a screen as large as the text around it.
const pixelsPerPoint = 1.6

// ScreenSize returns the size of the SVG in pixels.
func (s *Scene) ScreenSize() (width, height int) { return s.sheet().screenSize() }

func (s *Sheet) screenSize() (width, height int) {
	return int(math.Ceil(s.Width * pixelsPerPoint)), int(math.Ceil(s.Height * pixelsPerPoint))
}

// SVG returns the scene on an opaque ground, so that it shows in a dark theme. Letters are outlines,
// so it needs no font. It is written tersely, as a notebook stores each diagram twice.
func (s *Scene) SVG() []byte { return s.sheet().SVG() }

// SVG returns the sheet as Scene.SVG does a scene.
func (s *Sheet) SVG() []byte {
	c := &svgCanvas{defined: map[string]bool{}}
	s.paint(c)
	c.group("")
	width, height := s.screenSize()
	out := fmt.Appendf(make([]byte, 0, len(c.defs)+len(c.body)+len(s.Alt)+400),
		`<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" width="%d" height="%d" viewBox="0 0 %d %d" role="img">`,
		width, height, svgUnits(float64(width)/pixelsPerPoint), svgUnits(float64(height)/pixelsPerPoint))
	if s.Alt != "" {
		out = fmt.Appendf(out, "<desc>%s</desc>", xmlText(s.Alt))
	}
	out = fmt.Appendf(out, `<defs>%s</defs><rect width="100%%" height="100%%" fill="#fff"/>%s</svg>`, c.defs, c.body)
	return append(out, '\n')
}

var notInXML = strings.NewReplacer("\uFFFE", "\uFFFD", "\uFFFF", "\uFFFD")

func xmlText(s string) string {
	// XML forbids these two even as references.
	return html.EscapeString(notInXML.Replace(doc.Printable(s)))
}

// svgUnits returns a length in tenths of a point, which need no decimal point.
func svgUnits(points float64) int { return int(math.Round(points * 10)) }

type svgCanvas struct {
	defs, body []byte
	heads      []byte // the polygons of the open group, which are written after it
	headColour palette.Colour
	open       string // the attributes of the open group
	pen        pen    // that the open group draws with, if it draws lines
	defined    map[string]bool
}

// group makes what follows share attributes, by a new group unless the open one has them.
func (c *svgCanvas) group(attributes string) {
	if attributes == c.open && attributes != "" {
		return
	}
	if c.open != "" {
		c.body = append(c.body, "</g>"...)
	}
	c.flushPolygons()
	c.open, c.pen = attributes, (pen{})
	if attributes != "" {
		c.body = fmt.Appendf(c.body, "<g %s>", attributes)
	}
}

func (c *svgCanvas) within(origin Point, scale float64, paint func()) {
	c.group("")
	c.body = fmt.Appendf(c.body, `<g transform="translate(%d %d) scale(%.4g)">`,
		svgUnits(origin.X), svgUnits(origin.Y), scale)
	paint()
	c.group("")
	c.body = append(c.body, "</g>"...)
}

func (c *svgCanvas) flushPolygons() {
	if len(c.heads) > 0 {
		c.body = fmt.Appendf(c.body, `<path fill="#%s" stroke="none" d="%s"/>`, c.headColour.Hex(), c.heads)
		c.heads = c.heads[:0]
	}
}

func (c *svgCanvas) use(p pen) {
	if p == c.pen {
		return
	}
	attributes := fmt.Sprintf(`fill="none" stroke="#%s" stroke-width="%d"`, p.colour.Hex(), svgUnits(p.width))
	if p.dash > 0 {
		attributes += fmt.Sprintf(` stroke-dasharray="%d"`, svgUnits(p.dash))
	}
	c.group(attributes)
	c.pen = p
}

func (c *svgCanvas) oval(centre Point, rx, ry float64, fill palette.Colour, p pen) {
	c.use(p)
	if rx == ry {
		c.body = fmt.Appendf(c.body, `<circle r="%d"`, svgUnits(rx))
	} else {
		c.body = fmt.Appendf(c.body, `<ellipse rx="%d" ry="%d"`, svgUnits(rx), svgUnits(ry))
	}
	c.body = fmt.Appendf(c.body, ` cx="%d" cy="%d"`, svgUnits(centre.X), svgUnits(centre.Y))
	if fill != palette.Paper {
		c.body = fmt.Appendf(c.body, ` fill="#%s"`, fill.Hex())
	}
	c.body = append(c.body, "/>"...)
}

func (c *svgCanvas) shape(outline []Point, fill palette.Colour, p pen) {
	if p.width == 0 {
		c.group(`stroke="none"`)
	} else {
		c.use(p)
	}
	c.trace(outline)
	c.body = fmt.Appendf(c.body, `z" fill="#%s"/>`, fill.Hex())
}

func (c *svgCanvas) curve(points []Point, p pen) {
	c.use(p)
	c.trace(points)
	c.body = append(c.body, `"/>`...)
}

// trace begins a path, and leaves its data open.
func (c *svgCanvas) trace(curve []Point) {
	c.body = appendStep(append(c.body, `<path d="`...), 'M', font.Point{}, svgPoint(curve[0]))
	for ; len(curve) > 1; curve = curve[3:] {
		at := svgPoints([4]Point(curve))
		c.body = appendStep(c.body, 'c', at[0], at[1:]...)
	}
}

func (c *svgCanvas) polygon(points [4]Point, fill palette.Colour) {
	if fill != c.headColour {
		c.flushPolygons()
		c.headColour = fill
	}
	at := svgPoints(points)
	c.heads = appendStep(c.heads, 'M', font.Point{}, at[0])
	for i, p := range at[1:] {
		c.heads = appendStep(c.heads, 'l', at[i], p)
	}
	c.heads = append(c.heads, 'z')
}

func svgPoint(p Point) font.Point { return font.Point{X: svgUnits(p.X), Y: svgUnits(p.Y)} }

func svgPoints(points [4]Point) (units [4]font.Point) {
	for i, p := range points {
		units[i] = svgPoint(p)
	}
	return units
}

// A glyph is defined at the size of a label, so that most uses need only a place.
const svgGlyphSize = LabelFontSize

func (c *svgCanvas) glyphs(glyphs []font.Placed, origin Point, colour palette.Colour) {
	c.group(`fill="#` + colour.Hex() + `"`)
	for _, g := range glyphs {
		x, y := svgUnits(origin.X+g.X), svgUnits(origin.Y+g.Y)
		c.body = fmt.Appendf(c.body, `<use xlink:href="#%s" `, c.define(g.Glyph))
		if g.Size == svgGlyphSize {
			c.body = fmt.Appendf(c.body, `x="%d" y="%d"/>`, x, y)
		} else {
			c.body = fmt.Appendf(c.body, `transform="translate(%d %d) scale(%.3g)"/>`, x, y, g.Size/svgGlyphSize)
		}
	}
}

// define returns the id of g's outline. It is the same in every diagram, as a page that
// holds several SVGs inline has only one set of ids.
func (c *svgCanvas) define(g *font.Glyph) string {
	if !c.defined[g.ID] {
		c.defined[g.ID] = true
		c.defs = fmt.Appendf(c.defs, `<path id="%s" transform="scale(%g)" d="`,
			g.ID, float64(svgUnits(svgGlyphSize))/font.Em)
		var at font.Point
		for i := range g.Outline {
			args := g.Outline[i].Args()
			c.defs, at = appendStep(c.defs, "mlc"[g.Outline[i].Op], at, args...), args[len(args)-1]
		}
		c.defs = append(c.defs, `"/>`...)
	}
	return g.ID
}

func (c *svgCanvas) character(m font.Missing, origin Point, colour palette.Colour) {
	c.group(`fill="#` + colour.Hex() + `"`)
	c.body = fmt.Appendf(c.body,
		`<text x="%d" y="%d" font-size="%d" font-family="serif" text-anchor="middle">%s</text>`,
		svgUnits(origin.X+m.X+m.Size/2), svgUnits(origin.Y+m.Y+m.Size/20),
		svgUnits(0.9*m.Size), xmlText(string(m.Rune)))
}

// appendStep appends a command of path data, with its points taken relative to from.
func appendStep(data []byte, command byte, from font.Point, points ...font.Point) []byte {
	data = append(data, command)
	first := len(data)
	for _, p := range points {
		for _, n := range [...]int{p.X - from.X, p.Y - from.Y} {
			if n >= 0 && len(data) > first {
				data = append(data, ' ')
			}
			data = strconv.AppendInt(data, int64(n), 10)
		}
	}
	return data
}

// Package font sets text in LaTeX's own face, from fonts inside the executable, and gives
// the outlines and widths that a drawing needs.
package font

import (
	"strconv"
	"sync"

	"codeberg.org/go-fonts/latin-modern/lmmath"
	"codeberg.org/go-fonts/latin-modern/lmmono10regular"
	"codeberg.org/go-fonts/latin-modern/lmroman10bold"
	"codeberg.org/go-fonts/latin-modern/lmroman10bolditalic"
	"codeberg.org/go-fonts/latin-modern/lmroman10italic"
	"codeberg.org/go-fonts/latin-modern/lmroman10regular"
	"codeberg.org/go-fonts/stix/stix2mathregular"
	"codeberg.org/go-fonts/stix/stix2textitalic"
	"golang.org/x/image/font"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	"golang.org/x/text/unicode/norm"
)

// Em is the size of the em square in the units of a Glyph.
const Em = 1000

// unitSize is the size at which one fixed-point step is one unit of a Glyph.
const unitSize = fixed.Int26_6(Em)

// Glyph is the shape of one character. Y grows downwards from the baseline. It must not be changed.
type Glyph struct {
	ID      string // a short name that no other shape has
	Font    string // the PostScript name of its font
	Text    rune   // what a reader who selects it should get: q for a math italic q
	Advance int
	Outline []Segment

	right, ascent, descent int // of its ink
	face                   *face
	index                  sfnt.GlyphIndex
}

// Copied returns Text, with a ligature as its letters.
func (g *Glyph) Copied() string {
	if 'ﬀ' <= g.Text && g.Text <= 'ﬄ' {
		return norm.NFKC.String(string(g.Text))
	}
	return string(g.Text)
}

// Segment is a step along an outline. Each contour is closed.
type Segment struct {
	Op     Op
	Points [3]Point // MoveTo and LineTo use the first
}

// Op is the kind of a Segment.
type Op uint8

// The kinds of Segment.
const (
	MoveTo Op = iota
	LineTo
	CurveTo // cubic
)

// Point is a place in a Glyph.
type Point struct{ X, Y int }

// Args returns the points that the segment uses; the last is where it ends.
func (s *Segment) Args() []Point {
	if s.Op == CurveTo {
		return s.Points[:]
	}
	return s.Points[:1]
}

// face is one font file, parsed when first needed.
type face struct {
	name   string
	letter string // begins the ID of each glyph
	parsed func() *sfnt.Font
	glyphs sync.Map // from a glyphKey to its *Glyph; it only saves time, and the font bounds its size
}

type glyphKey struct{ shape, text rune }

var (
	modernMath       = newFace("LatinModernMath-Regular", "m", lmmath.TTF)
	modernItalic     = newFace("LMRoman10-Italic", "i", lmroman10italic.TTF)
	modernRoman      = newFace("LMRoman10-Regular", "r", lmroman10regular.TTF)
	modernBold       = newFace("LMRoman10-Bold", "b", lmroman10bold.TTF)
	modernBoldItalic = newFace("LMRoman10-BoldItalic", "j", lmroman10bolditalic.TTF)
	modernMono       = newFace("LMMono10-Regular", "c", lmmono10regular.TTF)
	stixMath         = newFace("STIXTwoMath-Regular", "s", stix2mathregular.TTF)
	stixItalic       = newFace("STIXTwoText-Italic", "t", stix2textitalic.TTF)
)

func newFace(name, letter string, data []byte) *face {
	return &face{name: name, letter: letter, parsed: sync.OnceValue(func() *sfnt.Font {
		parsed, err := sfnt.Parse(data)
		if err != nil {
			panic("font: the built-in " + name + " is damaged: " + err.Error())
		}
		return parsed
	})}
}

// glyph returns the face's glyph for shape, or nil if it has none that shows.
func (f *face) glyph(shape, text rune) *Glyph {
	key := glyphKey{shape, text}
	if known, ok := f.glyphs.Load(key); ok {
		return known.(*Glyph)
	}
	var buffer sfnt.Buffer
	index, err := f.parsed().GlyphIndex(&buffer, shape)
	if err != nil || index == 0 {
		return nil
	}
	advance, err := f.parsed().GlyphAdvance(&buffer, index, unitSize, font.HintingNone)
	if err != nil {
		return nil
	}
	segments, err := f.parsed().LoadGlyph(&buffer, index, unitSize, nil)
	if err != nil || len(segments) == 0 && shape != ' ' {
		return nil
	}
	ink := segments.Bounds()
	g := &Glyph{
		ID:   f.letter + strconv.FormatInt(int64(index), 36),
		Font: f.name, Text: text, Advance: int(advance), Outline: outline(segments),
		right: int(ink.Max.X), ascent: int(-ink.Min.Y), descent: int(ink.Max.Y),
		face: f, index: index,
	}
	known, _ := f.glyphs.LoadOrStore(key, g)
	return known.(*Glyph)
}

// kern returns how much further apart than their advances two letters stand. Either may be nil.
func kern(left, right *Glyph) int {
	if left == nil || right == nil || left.face != right.face {
		return 0
	}
	shift, _ := left.face.parsed().Kern(nil, left.index, right.index, unitSize, font.HintingNone) // 0 for a pair that it lacks
	return int(shift)
}

// outline copies the segments of a CFF font, which has no quadratic curves.
func outline(segments sfnt.Segments) []Segment {
	copied := make([]Segment, len(segments))
	for i, segment := range segments {
		switch segment.Op {
		case sfnt.SegmentOpLineTo:
			copied[i].Op = LineTo
		case sfnt.SegmentOpCubeTo:
			copied[i].Op = CurveTo
		}
		for j, p := range segment.Args {
			copied[i].Points[j] = Point{int(p.X), int(p.Y)}
		}
	}
	return copied
}

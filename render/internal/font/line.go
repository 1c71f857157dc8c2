package font

import (
	"fmt"
	"strings"

	"myhill/render/doc"
	"myhill/render/internal/typeset"
)

// Box is the room that a text takes: its width, and how far its ink goes above and below the baseline.
type Box struct{ Width, Ascent, Descent float64 }

// Line is a text, set. Places are from the left end of its baseline, with Y growing downwards.
type Line struct {
	Box
	Glyphs  []Placed
	Rules   []Rule
	Missing []Missing
}

// Placed is a glyph at a place and a size.
type Placed struct {
	*Glyph
	X, Y, Size float64
}

// Rule is a filled rectangle, by its top left corner.
type Rule struct{ X, Y, Width, Height float64 }

// Missing is a character that no font has. It is given one em.
type Missing struct {
	Rune       rune
	X, Y, Size float64
}

// TeX's measures, in ems.
const (
	thinSpace   = 3.0 / 18
	mediumSpace = 4.0 / 18
	thickSpace  = 5.0 / 18
	wordSpace   = 6.0 / 18
	scriptSize  = 0.7
	scriptSpace = 0.05
	raise       = 0.363
	drop        = 0.15
	stackedDrop = 0.247 // of a subscript under a superscript
	ruleWidth   = 0.04
)

// Measure returns the room that text takes when its em is size.
func Measure(text doc.Text, size float64) Box { return Set(text, size).Box }

// Set sets text with an em of size.
func Set(text doc.Text, size float64) Line {
	s := setter{base: size}
	return s.set(text)
}

// setter adds to a line, whose Width is where the next glyph goes.
type setter struct {
	Line
	base  float64 // the size of the line itself
	slant float64 // the part of Width that is the last letter's italic correction

	weight Weight
	wraps  bool  // the places where the line may break are wanted
	gaps   []gap // those places
}

func (s *setter) set(text doc.Text) Line {
	runs := typeset.Runs(text)
	s.Glyphs = make([]Placed, 0, len(runs))
	s.runs(runs, 0, s.base)
	return s.Line
}

func (s *setter) runs(runs []typeset.Run, y, size float64) {
	for i := 0; i < len(runs); i++ {
		switch run := runs[i]; run.Style {
		case typeset.Prose:
			s.words(ligatures.Replace(run.Text), s.weight.roman, y, size)
		case typeset.Code:
			s.words(run.Text, typewriter, y, size)
		case typeset.Variable:
			for _, r := range run.Text {
				s.correct(s.put(s.weight.mathItalic(r), r, y, size), size)
			}
		case typeset.Word:
			var last *Glyph
			for _, r := range run.Text {
				last = s.put(s.weight.textItalic(r), r, y, size)
			}
			s.correct(last, size)
		case typeset.Operator:
			s.spaced(run, mediumSpace, mediumSpace, y, size)
			s.mayBreak(mediumSpace*size, afterOperator, size)
		case typeset.Relation:
			s.spaced(run, thickSpace, thickSpace, y, size)
			s.mayBreak(thickSpace*size, afterRelation, size)
		case typeset.Comma:
			s.spaced(run, 0, thinSpace, y, size)
			s.mayBreak(thinSpace*size, afterComma, size)
		case typeset.Space:
			s.Width, s.slant = s.Width+wordSpace*size, 0
			if i > 0 && runs[i-1].Style == typeset.Comma { // as between the equations of a list
				s.mayBreak(wordSpace*size, betweenItems, size)
			}
			s.mayBreak(wordSpace*size, inFormula, size)
		case typeset.Raised, typeset.Lowered, typeset.Prime:
			count := 1
			if i+1 < len(runs) && stacks(run.Style, runs[i+1].Style) {
				count = 2
			}
			s.scripts(runs[i:i+count], y, size)
			i += count - 1
		case typeset.Emphasis:
			left := s.Width
			s.runs(run.Inner, y, size)
			top := max(s.Descent, y) + 3*ruleWidth*size
			s.Rules = append(s.Rules, Rule{left, top, s.Width - left, ruleWidth * size})
			s.Descent = top + ruleWidth*size
		default:
			s.spaced(run, 0, 0, y, size)
		}
	}
}

// ligatures are those of LaTeX's text fonts, the longest first.
var ligatures = strings.NewReplacer("ffi", "ﬃ", "ffl", "ﬄ", "ff", "ﬀ", "fi", "ﬁ", "fl", "ﬂ")

// words sets running text, kerned.
func (s *setter) words(text string, glyph func(rune) *Glyph, y, size float64) {
	var last *Glyph
	for _, r := range text {
		g, left := glyph(r), s.Width
		s.Width += float64(kern(last, g)) * size / Em
		last = s.put(g, r, y, size)
		if r == ' ' {
			s.mayBreak(s.Width-left, betweenWords, size)
		}
	}
}

// stacks reports whether two neighbouring scripts stand one above the other.
func stacks(first, second typeset.Style) bool {
	if first == typeset.Lowered {
		return second == typeset.Raised || second == typeset.Prime
	}
	return second == typeset.Lowered
}

func (s *setter) scripts(runs []typeset.Run, y, size float64) {
	left, slant, right := s.Width, s.slant, s.Width
	small := max(scriptSize*size, s.base/2)
	for _, run := range runs {
		s.Width = left
		switch {
		case run.Style == typeset.Prime: // the glyph is raised already
			s.spaced(run, 0, 0, y, size)
		case run.Style == typeset.Raised:
			s.runs(run.Inner, y-raise*size, small)
		case len(runs) == 1:
			s.Width -= slant
			s.runs(run.Inner, y+drop*size, small)
		default:
			s.Width -= slant
			s.runs(run.Inner, y+stackedDrop*size, small)
		}
		right = max(right, s.Width)
	}
	s.Width, s.slant = right+scriptSpace*size, 0
}

// spaced sets an upright run between two spaces, which scripts do without.
func (s *setter) spaced(run typeset.Run, before, after, y, size float64) {
	if size < s.base {
		before, after = 0, 0
	}
	s.Width += before * size
	for _, r := range run.Shape() {
		s.put(s.weight.upright(r), r, y, size)
	}
	s.Width += after * size
}

// put adds g, which is nil if no font has r, and returns it.
func (s *setter) put(g *Glyph, r rune, y, size float64) *Glyph {
	s.slant = 0
	if r != ' ' {
		s.mayBreak(0, anywhere, size)
	}
	if g == nil {
		s.addMissing(Missing{r, s.Width, y, size})
		s.Width += size
		return nil
	}
	if len(g.Outline) > 0 {
		s.addGlyph(Placed{g, s.Width, y, size})
	}
	s.Width += float64(g.Advance) * size / Em
	return g
}

func (l *Line) addGlyph(g Placed) {
	l.Glyphs = append(l.Glyphs, g)
	l.cover(float64(g.ascent)*g.Size/Em-g.Y, float64(g.descent)*g.Size/Em+g.Y)
}

func (l *Line) addMissing(m Missing) {
	l.Missing = append(l.Missing, m)
	l.cover(missingAscent*m.Size-m.Y, (1-missingAscent)*m.Size+m.Y)
}

func (b *Box) cover(ascent, descent float64) {
	b.Ascent, b.Descent = max(b.Ascent, ascent), max(b.Descent, descent)
}

// correct leaves room after a slanted letter that leans out of its box, as f does.
func (s *setter) correct(g *Glyph, size float64) {
	const clearance = 28
	if g != nil {
		s.slant = float64(max(0, g.right+clearance-g.Advance)) * size / Em
		s.Width += s.slant
	}
}

const missingAscent = 0.8

// Substitute returns what stands for the character where nothing else can draw it:
// its code in hexadecimal, in two rows inside a frame.
func (m Missing) Substitute() ([]Placed, []Rule) {
	code := fmt.Sprintf("%04X", m.Rune)
	if len(code) > 4 {
		code = fmt.Sprintf("%06X", m.Rune)
	}
	var glyphs []Placed
	perRow, top := len(code)/2, m.Y-missingAscent*m.Size
	step := 0.72 * m.Size / float64(perRow)
	for i, digit := range code {
		g, size := Regular.upright(digit), min(0.48*m.Size, 1.4*step)
		centre := m.X + 0.14*m.Size + step*(float64(i%perRow)+0.5)
		glyphs = append(glyphs,
			Placed{g, centre - float64(g.Advance)*size/Em/2, top + m.Size*(0.46+0.42*float64(i/perRow)), size})
	}
	left, width, pen := m.X+0.05*m.Size, 0.9*m.Size, ruleWidth*m.Size
	return glyphs, []Rule{
		{left, top, width, pen}, {left, top + m.Size - pen, width, pen},
		{left, top, pen, m.Size}, {left + width - pen, top, pen, m.Size},
	}
}

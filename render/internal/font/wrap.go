package font

import (
	"math"

	"myhill/render/doc"
)

// Lines are broken here, first fit and in linear time, and not by go-text/typesetting. Its wrapper
// takes runs that its own shaper made, and breaks them by Unicode's rules for prose: it has no
// scripts, and cannot prefer a relation to a comma, or a space between words to both.

// Paragraph is a text that is set on one line, and knows where that may be broken.
type Paragraph struct {
	Line
	gaps []gap // from left to right; the last is the end of the text
}

// gap is a place where a line may end.
type gap struct {
	end, resume float64 // where this line's text ends, and the next one's begins
	cost        cost
}

// cost is the part of a line that may be left empty to avoid a break.
type cost float64

// What a break costs, in TeX's order.
const (
	betweenItems  cost = -0.3 // of a list of formulas
	betweenWords  cost = 0
	afterRelation cost = 0.15
	inFormula     cost = 0.2
	afterOperator cost = 0.25
	afterComma    cost = 0.35
	anywhere      cost = 2 // only where there is no other place
)

// SetParagraph sets text with an em of size.
func SetParagraph(text doc.Text, size float64, weight Weight) Paragraph {
	s := setter{base: size, weight: weight, wraps: true}
	line := s.set(text)
	return Paragraph{line, append(s.gaps, gap{line.Width, line.Width, betweenWords})}
}

// mayBreak notes a gap, which is the space just set. A script is never broken.
func (s *setter) mayBreak(space float64, c cost, size float64) {
	if s.wraps && size == s.base && s.Width > space {
		s.gaps = append(s.gaps, gap{s.Width - space, s.Width, c})
	}
}

// Stretch returns the least width at which no word or name has to be cut.
func (p Paragraph) Stretch() (longest float64) {
	left := 0.0
	for _, g := range p.gaps {
		if g.cost < anywhere {
			longest, left = max(longest, g.end-left), g.resume
		}
	}
	return longest
}

// Wrap returns one line or more. The first is no wider than width, and the others are narrower by hang,
// unless a single character with its scripts is too wide.
func (p Paragraph) Wrap(width, hang float64) []Line {
	const hair = 1e-6 // so that a text fits in its own width, however that was added up
	if p.Width <= width+hair {
		return []Line{p.Line}
	}
	var lines []Line
	rest, gaps, left, room := p.Line, p.gaps, 0.0, width+hair
	for len(gaps) > 0 {
		best, least := 0, math.Inf(1)
		for i := 0; i < len(gaps) && gaps[i].end-left <= room; i++ {
			waste := 1 - (gaps[i].end-left)/room + float64(gaps[i].cost)
			if waste <= least || i == len(gaps)-1 { // the rest fits
				best, least = i, waste
			}
		}
		lines = append(lines, rest.cut(left, gaps[best]))
		left, room = gaps[best].resume, width+hair-hang
		for gaps = gaps[best+1:]; len(gaps) > 0 && gaps[0].end <= left+hair; gaps = gaps[1:] {
			left = max(left, gaps[0].resume) // a line begins with no space
		}
	}
	return lines
}

// cut takes from l the line that begins at left and ends at g.
func (l *Line) cut(left float64, g gap) Line {
	line := Line{Box: Box{Width: g.end - left}}
	for ; len(l.Glyphs) > 0 && l.Glyphs[0].X < g.end; l.Glyphs = l.Glyphs[1:] {
		glyph := l.Glyphs[0]
		glyph.X -= left
		line.addGlyph(glyph)
	}
	for ; len(l.Missing) > 0 && l.Missing[0].X < g.end; l.Missing = l.Missing[1:] {
		missing := l.Missing[0]
		missing.X -= left
		line.addMissing(missing)
	}
	for _, rule := range l.Rules { // an underline may go on over several lines
		if from, to := max(rule.X, left), min(rule.X+rule.Width, g.end); from < to {
			line.Rules = append(line.Rules, Rule{from - left, rule.Y, to - from, rule.Height})
			line.cover(0, rule.Y+rule.Height)
		}
	}
	return line
}

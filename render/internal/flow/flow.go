// Package flow sets a document with no TeX, to the measures of LaTeX's article class. Blocks become
// a column of slabs, each a line or a row, and the column is cut into pages or cropped to its ink.
// Lengths are in points.
package flow

import (
	"context"
	"strings"

	"myhill/render/doc"
	"myhill/render/internal/font"
	"myhill/render/internal/palette"
	"myhill/render/internal/scene"
)

// Style is the size of the text, and the room that it has.
type Style struct {
	Size          float64
	Width, Height float64

	// SmallestTable, if set, keeps each table in one piece, and its text at that size or more.
	SmallestTable float64

	memo *memo
}

// Scenes holds the drawing of each figure of a document.
type Scenes map[doc.Figure]*scene.Scene

// The proportions of text, in ems.
const (
	leading     = 1.24
	strutAscent = 0.7 * leading
	paraSkip    = 0.3
	smallSize   = 0.91
	titleSize   = 1.2
	indent      = 1.5
	smallSkip   = 0.3
	mediumSkip  = 0.6
	bigSkip     = 1.2
)

// slab is a strip of the column that no page's end may cut.
type slab struct {
	above       float64 // the space before it, which is dropped at the top of a page
	height      float64
	left, right float64 // of its ink
	keep        bool    // a page should not end after it
	heading     Column  // is repeated if it comes first on a page
	strain      float64 // the part of its size that its text gave up, so as to fit
	draw        func(on *scene.Sheet, corner scene.Point)

	give    float64                  // the part of its height that it may give up, so as to stay on a page
	resized func(scale float64) slab // is set if give is
}

// Column is blocks that are set, and not yet on a page.
type Column []slab

// Height returns the room that the column takes.
func (c Column) Height() (height float64) {
	for i, s := range c {
		if height += s.height; i > 0 {
			height += s.above
		}
	}
	return height
}

// strain returns the most that any slab has.
func (c Column) strain() (most float64) {
	for _, s := range c {
		most = max(most, s.strain)
	}
	return most
}

// span returns how far left and right the ink goes.
func (c Column) span() (left, right float64) {
	for i, s := range c {
		if right = max(right, s.right); i == 0 || s.left < left {
			left = s.left
		}
	}
	return left, right
}

// Draw puts the column on a sheet, by its top left corner.
func (c Column) Draw(on *scene.Sheet, corner scene.Point) {
	for i, s := range c {
		if i > 0 {
			corner.Y += s.above
		}
		s.draw(on, corner)
		corner.Y += s.height
	}
}

// setter adds blocks to a column.
type setter struct {
	Style
	ctx    context.Context
	scenes Scenes
	column Column
	space  float64 // that the next slab wants above it
}

// Set sets blocks that are neither values, rounds nor replays. It stops early if ctx is cancelled.
func (style Style) Set(ctx context.Context, blocks doc.Doc, scenes Scenes) Column {
	s := setter{Style: style, ctx: ctx, scenes: scenes}
	for len(blocks) > 0 && ctx.Err() == nil {
		count := s.abreast(blocks)
		if count == 0 {
			s.block(blocks[0])
			count = 1
		}
		if last := len(s.column) - 1; last >= 0 && count < len(blocks) && Introduces(blocks[count-1], blocks[count]) {
			s.column[last].keep = true
		}
		blocks = blocks[count:]
	}
	return s.column
}

// Introduces reports whether a page should not end between two blocks.
func Introduces(block, next doc.Block) bool {
	switch b := block.(type) {
	case doc.Heading:
		return true
	case doc.Para:
		switch next.(type) {
		case doc.Formula, doc.Table, doc.List, doc.Figure:
			return true
		}
		return strings.HasSuffix(b.Text.String(), ":")
	}
	return false
}

// StaysWithNext reports whether a page should not end after line i of a formula or a list of count lines.
// A short one stays whole, and a long one leaves no line alone.
func StaysWithNext(i, count int) bool {
	const short = 6
	return i+1 < count && (count <= short || i == 0 || i+2 == count)
}

// skip asks for at least so many ems of space, besides that between paragraphs.
func (s *setter) skip(ems float64) { s.space = max(s.space, (ems+paraSkip)*s.Size) }

func (s *setter) add(next slab) {
	next.above, s.space = s.space, 0
	s.column = append(s.column, next)
}

func (s *setter) block(block doc.Block) {
	s.skip(0)
	body := paragraph{size: s.Size}
	switch b := block.(type) {
	case doc.Heading:
		body.weight = font.Bold
		if s.skip(mediumSkip); b.Level <= 1 {
			s.skip(bigSkip)
			body.size *= titleSize
		}
		s.paragraph(b.Text, body)
	case doc.Para:
		if b.Tone == doc.Note {
			body.size *= smallSize
		}
		switch b.Tone {
		case doc.Success:
			b.Text = doc.Cat(doc.Math("✓ "), b.Text)
		case doc.Failure:
			b.Text = doc.Cat(doc.Math("× "), b.Text)
		}
		s.paragraph(b.Text, body)
	case doc.Formula:
		body.indent, body.hang = indent*s.Size, indent*s.Size
		s.paragraphs(b.Lines, body)
	case doc.List:
		body.indent, body.bullet = indent*s.Size, true
		s.paragraphs(b.Items, body)
	case doc.Verbatim:
		body.size, body.indent, body.hang = smallSize*s.Size, indent*s.Size, indent*s.Size
		for _, line := range SourceLines(b) {
			s.paragraph(line, body)
		}
	case doc.Table:
		s.table(b)
	case doc.Room:
		s.room(b)
	case doc.Figure:
		s.figure(s.scenes[b])
	}
}

// SourceLines returns the lines of v, with tabs as spaces.
func SourceLines(v doc.Verbatim) []doc.Text {
	source := strings.NewReplacer("\r\n", "\n", "\t", "    ").Replace(v.Source)
	var lines []doc.Text
	for line := range strings.SplitSeq(strings.TrimRight(source, "\n"), "\n") {
		lines = append(lines, doc.Code(line))
	}
	return lines
}

// paragraph is how a text is set.
type paragraph struct {
	size   float64
	weight font.Weight
	indent float64
	hang   float64 // the further indent of every line but the first
	bullet bool
}

func (s *setter) paragraphs(texts []doc.Text, p paragraph) {
	for i, text := range texts {
		if s.ctx.Err() != nil {
			return
		}
		s.skip(0)
		s.paragraph(text, p)
		s.column[len(s.column)-1].keep = StaysWithNext(i, len(texts))
	}
}

func (s *setter) paragraph(text doc.Text, p paragraph) {
	lines := s.memo.paragraph(text, p.size, p.weight).Wrap(s.Width-p.indent, p.hang)
	for i, line := range lines {
		left := p.indent + p.hang*float64(min(i, 1))
		ascent, descent := strutted(line.Box, p.size)
		s.add(slab{
			height: ascent + descent, left: left, right: left + line.Width,
			keep: i+1 < len(lines) && (i == 0 || i+2 == len(lines)), // no line is left alone on a page
			draw: func(on *scene.Sheet, corner scene.Point) {
				origin := scene.Point{X: corner.X + left, Y: corner.Y + ascent}
				if p.bullet && i == 0 {
					bullet := font.Set(doc.Math("• "), p.size)
					on.Write(bullet, scene.Point{X: origin.X - bullet.Width, Y: origin.Y}, palette.Ink)
				}
				on.Write(line, origin, palette.Ink)
			},
		})
	}
	if p.bullet {
		s.column[len(s.column)-len(lines)].left = 0
	}
}

// strutted returns the room above and below a line's baseline: the same for all, unless its ink needs more.
func strutted(ink font.Box, size float64) (ascent, descent float64) {
	return max(ink.Ascent, strutAscent*size), max(ink.Descent, (leading-strutAscent)*size)
}

// figure adds a drawing, centred, and scaled down if the page is too small for it.
func (s *setter) figure(drawing *scene.Scene) {
	const tallest = 0.8 // of the page
	s.skip(mediumSkip)
	s.add(s.placed(drawing, min(1, s.Width/drawing.Width, tallest*s.Height/drawing.Height)))
	s.skip(mediumSkip)
}

func (style Style) placed(drawing *scene.Scene, scale float64) slab {
	const smallest = 0.72 // the scale that a figure may shrink to, so as not to begin a new page
	left := (style.Width - scale*drawing.Width) / 2
	return slab{
		height: scale * drawing.Height, left: left, right: style.Width - left,
		give:    max(0, 1-smallest/scale),
		resized: func(by float64) slab { return style.placed(drawing, by*scale) },
		draw: func(on *scene.Sheet, corner scene.Point) {
			on.Place(drawing, scene.Point{X: corner.X + left, Y: corner.Y}, scale)
		},
	}
}

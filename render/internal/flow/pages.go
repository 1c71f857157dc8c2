package flow

import (
	"cmp"
	"context"
	"math"
	"slices"
	"strconv"

	"myhill/render/doc"
	"myhill/render/internal/font"
	"myhill/render/internal/palette"
	"myhill/render/internal/scene"
)

// Paper is the size of a page.
type Paper struct{ Width, Height float64 }

// The papers.
var (
	A4     = Paper{595.28, 841.89}
	Letter = Paper{612, 792}
)

const (
	textSize = 10.91 // LaTeX's 11pt, in PDF's points
	margin   = 72.0
	footSkip = 30.0 // from the foot of the text to the baseline of the page's number
)

// Style returns the style of text on the paper.
func (p Paper) Style() Style {
	return Style{Size: textSize, Width: p.Width - 2*margin, Height: p.Height - 2*margin}
}

// Pages cuts a column in the paper's style into one numbered page or more.
func (p Paper) Pages(c Column) []*scene.Sheet {
	var pages []*scene.Sheet
	for len(c) > 0 || len(pages) == 0 {
		var page Column
		page, c = c.cut(p.Style().Height)
		sheet := &scene.Sheet{Width: p.Width, Height: p.Height}
		page.Draw(sheet, scene.Point{X: margin, Y: margin})
		number := font.Set(doc.Prose(strconv.Itoa(len(pages)+1)), textSize)
		sheet.Write(number, scene.Point{X: (p.Width - number.Width) / 2, Y: p.Height - margin + footSkip}, palette.Ink)
		pages = append(pages, sheet)
	}
	return pages
}

// cut returns as much of c as goes on a page of that height, under the heading of a table that it
// continues, and the rest.
func (c Column) cut(height float64) (page, rest Column) {
	if len(c) == 0 {
		return nil, nil
	}
	const wasteful = 0.85 // a page that is less full is better squeezed to take a little more
	heading := c[0].heading
	used, give := heading.Height()-c[0].above, 0.0
	fitting, good, squeezed := 1, 0, 0 // how many slabs fit; how many of those end where a page should; and if squeezed
	filled := 0.0                      // by the good ones
	for i, s := range c {
		if used += s.above + s.height; i > 0 {
			give += skipGive * s.above
		}
		if give += s.give * s.height; used-give > height {
			break
		}
		// Keeping slabs together is not worth a page that is two thirds empty.
		isLast := i == len(c)-1
		mayEnd := isLast || !s.keep && used > height/3
		switch {
		case used <= height && mayEnd:
			fitting, good, filled = i+1, i+1, used
		case used <= height:
			fitting = i + 1
		case isLast, mayEnd && squeezed == 0 && filled < wasteful*height:
			squeezed = i + 1
		}
	}
	count := cmp.Or(squeezed, good, fitting)
	return slices.Concat(heading, c[:count]).squeeze(height), c[count:]
}

// skipGive is the part of the space between two slabs that may go, as TeX's glue shrinks.
const skipGive = 0.3

// squeeze makes c no higher than that, as far as its spaces and its figures give, and returns it.
func (c Column) squeeze(height float64) Column {
	excess, give := c.Height()-height, -skipGive*c[0].above
	for _, s := range c {
		give += skipGive*s.above + s.give*s.height
	}
	if excess <= 0 || give <= 0 {
		return c
	}
	share := min(1, excess/give)
	for i, s := range c {
		if s.give > 0 {
			c[i] = s.resized(1 - share*s.give)
		}
		c[i].above = (1 - share*skipGive) * s.above
	}
	return c
}

// Cropped returns blocks as one sheet, just large enough for them, and no wider than the style allows.
func (style Style) Cropped(ctx context.Context, blocks doc.Doc, scenes Scenes) *scene.Sheet {
	const margin, hair = 2, 0.01
	c := style.Set(ctx, blocks, scenes)
	if len(blocks) > 1 { // what is centred goes in the middle of the widest line, and not of the page
		widest := 0.0
		for _, s := range c {
			if isCentred := math.Abs(s.left+s.right-style.Width) < hair; isCentred {
				widest = max(widest, s.right-s.left)
			} else {
				widest = max(widest, s.right)
			}
		}
		style.Width = min(style.Width, widest+hair)
		c = style.Set(ctx, blocks, scenes)
	}
	left, right := c.span()
	sheet := &scene.Sheet{Width: right - left + 2*margin, Height: c.Height() + 2*margin}
	sheet.Fill(scene.Point{}, sheet.Width, sheet.Height, palette.Paper) // so that it shows on a dark slide
	c.Draw(sheet, scene.Point{X: margin - left, Y: margin})
	return sheet
}

// IsLong guesses, with no figure laid out, whether blocks are too many for one page.
func IsLong(blocks doc.Doc) bool {
	const page, figure = 48, 8 // lines
	lines := 0
	for _, block := range blocks {
		if count, _ := partsOf(block); IsFigure(block) {
			lines += figure
		} else {
			lines += count
		}
	}
	return lines > page
}

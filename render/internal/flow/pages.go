package flow

import (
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
	heading := c[0].heading
	fitting, good := 1, 0 // how many slabs fit, and how many of those end where a page should
	for used := heading.Height() + c[0].height; fitting < len(c); fitting++ {
		// Keeping slabs together is not worth a page that is two thirds empty.
		if !c[fitting-1].keep && used > height/3 {
			good = fitting
		}
		if used += c[fitting].above + c[fitting].height; used > height {
			break
		}
	}
	if fitting == len(c) || good == 0 {
		good = fitting
	}
	return slices.Concat(heading, c[:good]), c[good:]
}

// Cropped returns the column as one sheet, just large enough for it.
func (c Column) Cropped() *scene.Sheet {
	const margin = 2
	var left, right float64
	for i, s := range c {
		if right = max(right, s.right); i == 0 || s.left < left {
			left = s.left
		}
	}
	sheet := &scene.Sheet{Width: right - left + 2*margin, Height: c.Height() + 2*margin}
	sheet.Fill(scene.Point{}, sheet.Width, sheet.Height, palette.Paper) // so that it shows on a dark slide
	c.Draw(sheet, scene.Point{X: margin - left, Y: margin})
	return sheet
}

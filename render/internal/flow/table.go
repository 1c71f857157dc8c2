package flow

import (
	"context"

	"myhill/render/doc"
	"myhill/render/internal/font"
	"myhill/render/internal/palette"
	"myhill/render/internal/panel"
	"myhill/render/internal/scene"
)

// The measures of a table, in ems.
const (
	ruleWidth  = 0.055
	rowMargin  = (panel.RowHeight/panel.Size - leading) / 2 // above the lines of a row, and below
	boxMargin  = 0.18                                       // between a changed cell's text and its frame
	frameWidth = 0.04
)

// wrapStrain is the shrinking that is as bad as wrapped cells.
const wrapStrain = 0.15

// Panels returns t as it is fitted to the style.
func (style Style) Panels(ctx context.Context, t doc.Table) []panel.Panel {
	line := style.Width * panel.Size / style.Size
	if style.SmallestTable > 0 {
		return style.memo.table(t, style, func() []panel.Panel {
			return panel.ForSlide(ctx, t, line, style.SmallestTable/style.Size)
		})
	}
	return panel.ForPage(ctx, t, line)
}

func (s *setter) table(t doc.Table) {
	if t.Tape {
		s.tape(t)
		return
	}
	for _, p := range s.Panels(s.ctx, t) {
		s.skip(smallSkip)
		s.panel(p)
		s.skip(smallSkip)
	}
}

// grid is a panel at its size and in its place.
type grid struct {
	panel.Panel
	memo  *memo
	size  float64
	edges []float64 // the left side of each column, and the right side of the last
}

func (s *setter) panel(p panel.Panel) {
	whole, size := p.Width(0, len(p.Widths)), s.Size
	if p.Small {
		size *= panel.SmallRatio
	}
	g := grid{Panel: p, memo: s.memo, size: min(size, s.Width*panel.Size/whole)}
	g.edges = []float64{(s.Width - whole*g.size/panel.Size) / 2}
	for column, width := range p.Widths {
		g.edges = append(g.edges, g.edges[column]+width*g.size/panel.Size)
	}
	var heading Column
	for i, row := range p.Head {
		heading = append(heading, g.row(row, false, i == len(p.Head)-1))
		heading[i].keep = len(p.Rows) > 0
		s.add(heading[i])
	}
	for i, row := range p.Rows {
		if s.ctx.Err() != nil {
			return
		}
		next, following := g.row(row, row.Ruled && i > 0, false), len(p.Rows)-1-i
		if next.strain = 1 - g.size/s.Size; p.Wraps {
			next.strain += wrapStrain
		}
		// A short table stays whole, and a long one leaves no row alone on a page.
		next.heading, next.keep = heading, following > 0 && (!p.Long || i == 0 || following == 1)
		s.add(next)
	}
}

// entry is a cell that is set.
type entry struct {
	doc.Cell
	left, right float64 // of the room for its text
	align       float64 // the part of the spare room that goes on the left
	lines       []font.Line
}

func (g grid) entry(cell doc.Cell, column int) entry {
	end, padding := column+max(cell.Span, 1), g.Padding()/2*g.size/panel.Size
	e := entry{Cell: cell, left: g.edges[column] + padding, right: g.edges[end] - padding, align: 0.5}
	if g.Left {
		e.align = 0
	} else if end <= g.Stub {
		e.align = 1
	}
	weight, room := font.Regular, e.right-e.left
	if cell.Mark == doc.Changed {
		weight, room = font.Bold, room-2*boxMargin*g.size
	}
	text := g.memo.paragraph(cell.Text, g.size, weight)
	if e.lines = []font.Line{text.Line}; g.Wraps {
		e.lines = text.Wrap(room, 0)
	}
	return e
}

// row returns a row, with a rule above or below it if asked. The first lines of its cells share a baseline.
func (g grid) row(row doc.Row, above, below bool) slab {
	entries, column := make([]entry, len(row.Cells)), 0
	var ascent, descent float64
	for i, cell := range row.Cells {
		entries[i] = g.entry(cell, column)
		column += max(cell.Span, 1)
		up, down := entries[i].extent(g.size)
		ascent, descent = max(ascent, up+rowMargin*g.size), max(descent, down+rowMargin*g.size)
	}
	left, right, rule, height := g.edges[0], g.edges[len(g.edges)-1], ruleWidth*g.size, ascent+descent
	draw := func(on *scene.Sheet, corner scene.Point) {
		fill := func(x, y, width, height float64, colour palette.Colour) {
			on.Fill(scene.Point{X: corner.X + x, Y: corner.Y + y}, width, height, colour)
		}
		column, parted := 0, false
		for _, e := range entries {
			end := column + max(e.Span, 1)
			if e.Class > 0 {
				fill(g.edges[column], 0, g.edges[end]-g.edges[column], height, palette.Tint(e.Class))
			}
			e.draw(on, scene.Point{X: corner.X, Y: corner.Y + ascent}, g.size)
			column, parted = end, parted || end == g.Stub && end < len(g.Widths)
		}
		if parted {
			fill(g.edges[g.Stub]-rule/2, 0, rule, height, palette.Ink)
		}
		if above {
			fill(left, 0, right-left, rule, palette.Ink)
		}
		if below {
			fill(left, height-rule, right-left, rule, palette.Ink)
		}
	}
	return slab{height: height, left: left, right: right, draw: draw}
}

// extent returns how far the cell goes above and below the baseline of its first line.
func (e entry) extent(size float64) (ascent, descent float64) {
	if e.Blank > 0 {
		const middle = 0.25 // of a line of text, above its baseline
		half := panel.BlankHeight / panel.Size / 2
		return (half + middle) * size, (half - middle) * size
	}
	for i, line := range e.lines {
		up, down := strutted(line.Box, size)
		if descent += up + down; i == 0 {
			ascent = up
		}
	}
	return ascent, descent - ascent
}

// draw puts the cell on a sheet. The origin is at the left of the page's column, on the row's baseline.
func (e entry) draw(on *scene.Sheet, origin scene.Point, size float64) {
	left, room := origin.X+e.left, e.right-e.left
	if e.Blank > 0 {
		ascent, descent := e.extent(size)
		width := min(room, panel.BlankWidth(e.Cell)*size/panel.Size)
		frame(on, scene.Point{X: left + e.align*(room-width), Y: origin.Y - ascent},
			width, ascent+descent, size, palette.Faded)
		return
	}
	colour, inset := palette.Ink, 0.0
	switch e.Mark {
	case doc.Faded:
		colour = palette.Faded
	case doc.Changed:
		inset = boxMargin * size
	}
	top, widest, y := origin.Y-e.lines[0].Ascent, 0.0, origin.Y
	for i, line := range e.lines {
		if i > 0 {
			_, down := strutted(e.lines[i-1].Box, size)
			up, _ := strutted(line.Box, size)
			y += down + up
		}
		on.Write(line, scene.Point{X: left + inset + e.align*(room-2*inset-line.Width), Y: y}, colour)
		widest = max(widest, line.Width)
	}
	if e.Mark == doc.Changed {
		width, bottom := widest+2*inset, y+e.lines[len(e.lines)-1].Descent
		frame(on, scene.Point{X: left + e.align*(room-width), Y: top - inset},
			width, bottom-top+2*inset, size, palette.Ink)
	}
}

// frame draws the outline of a rectangle, as \fbox does in text of that size.
func frame(on *scene.Sheet, corner scene.Point, width, height, size float64, colour palette.Colour) {
	pen := frameWidth * size
	on.Fill(corner, width, pen, colour)
	on.Fill(corner, pen, height, colour)
	on.Fill(scene.Point{X: corner.X, Y: corner.Y + height - pen}, width, pen, colour)
	on.Fill(scene.Point{X: corner.X + width - pen, Y: corner.Y}, pen, height, colour)
}

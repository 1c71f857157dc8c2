package flow

import (
	"slices"

	"myhill/render/doc"
	"myhill/render/internal/panel"
	"myhill/render/internal/scene"
)

// Apart is the space between tables and figures that stand side by side, in ems.
const Apart = 2.0

// MayAbut reports whether a block is of a kind that may stand beside its neighbour.
func MayAbut(block doc.Block) bool {
	table, ok := block.(doc.Table)
	return ok && !table.Tape || IsFigure(block)
}

// IsFigure reports whether a block is drawn.
func IsFigure(block doc.Block) bool {
	_, ok := block.(doc.Figure)
	return ok
}

// IsCompact reports whether a table that was fitted as these panels is one box, with no cell wrapped.
func IsCompact(panels []panel.Panel) bool {
	return len(panels) == 1 && !panels[0].Long && !panels[0].Wraps
}

// abreast sets side by side as many of the first blocks as the line holds. It returns how many, which is never one.
func (s *setter) abreast(blocks doc.Doc) int {
	if len(blocks) < 2 || !MayAbut(blocks[1]) {
		return 0
	}
	var columns []Column
	width := -Apart * s.Size
	for _, block := range blocks {
		if table, ok := block.(doc.Table); !MayAbut(block) || ok && !IsCompact(s.Panels(s.ctx, table)) {
			break
		}
		column := s.Set(s.ctx, doc.Doc{block}, s.scenes)
		left, right := column.span()
		if width+Apart*s.Size+right-left > s.Width {
			break
		}
		columns, width = append(columns, column), width+Apart*s.Size+right-left
	}
	if len(columns) < 2 {
		return 0
	}
	// Tables line up by their headings, but a figure has no top to speak of.
	centred := slices.ContainsFunc(blocks[:len(columns)], IsFigure)
	row, gap := slab{left: (s.Width - width) / 2, right: (s.Width + width) / 2}, Apart*s.Size
	for _, column := range columns {
		row.height = max(row.height, column.Height())
	}
	row.draw = func(on *scene.Sheet, corner scene.Point) {
		x := corner.X + row.left
		for _, column := range columns {
			left, right := column.span()
			at := scene.Point{X: x - left, Y: corner.Y}
			if centred {
				at.Y += (row.height - column.Height()) / 2
			}
			column.Draw(on, at)
			x += right - left + gap
		}
	}
	s.skip(smallSkip)
	s.add(row)
	s.skip(smallSkip)
	return len(columns)
}

package flow

import (
	"myhill/render/doc"
	"myhill/render/internal/font"
	"myhill/render/internal/palette"
	"myhill/render/internal/scene"
)

// TapeWidths returns the width of each column of a tape, in ems. A box is square unless its symbol is long.
func TapeWidths(t doc.Table) []float64 {
	const square, bolder, margins = 1.7, 1.15, 0.5
	var widths []float64
	for _, row := range t.Rows {
		for column, cell := range row.Cells {
			if column == len(widths) {
				widths = append(widths, square)
			}
			if row.Ruled {
				widths[column] = max(widths[column], bolder*font.Measure(cell.Text, 1).Width+margins)
			}
		}
	}
	return widths
}

// tape adds rows of boxes, flush left, with their pointers under them.
func (s *setter) tape(t doc.Table) {
	const boxHeight, baseline, heavy = 1.7, 1.15, 3.5 // ems, and how much thicker the frame that is pointed at is
	widths, whole := TapeWidths(t), 0.0
	for _, width := range widths {
		whole += width
	}
	size := min(s.Size, s.Width/whole)
	s.skip(smallSkip)
	for i, row := range t.Rows {
		draw := func(on *scene.Sheet, corner scene.Point) {
			for column, cell := range row.Cells {
				width, weight, colour, pen := widths[column]*size, font.Regular, palette.Ink, size
				switch cell.Mark {
				case doc.Changed:
					weight, pen = font.Bold, heavy*size
				case doc.Faded:
					colour = palette.Faded
				}
				line := font.SetParagraph(cell.Text, size, weight).Line
				inset := (width - line.Width) / 2
				if column == 0 {
					inset = width - line.Width - size/2
				} else if row.Ruled && len(cell.Text) > 0 {
					frame(on, corner, width, boxHeight*size, pen, palette.Ink)
				}
				on.Write(line, scene.Point{X: corner.X + inset, Y: corner.Y + baseline*size}, colour)
				corner.X += width
			}
		}
		if row.Ruled && i > 0 {
			s.skip(0)
		}
		s.add(slab{height: boxHeight * size, right: whole * size, keep: i+1 < len(t.Rows), strain: 1 - size/s.Size, draw: draw})
	}
	s.skip(smallSkip)
}

package render

import (
	"context"
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"myhill/render/doc"
)

// Measures of a LaTeX table, in points of a 10pt font.
const (
	cellPadding    = 10.0  // on both sides together
	narrowestWrap  = 50.0  // no cell is wrapped to less
	longestStretch = 110.0 // of a cell between two places where it can break
	rowHeight      = 15.6
	mostCellLines  = 40    // a row cannot break across pages
	tallestBox     = 280.0 // a table that is any taller may break across pages
	smallRatio     = 0.86  // how wide text is in \footnotesize
	leastScale     = 0.72  // shrunk further than this, a table is hard to read
)

// panel is a table, or some columns of one, that fits the line.
type panel struct {
	doc.Table
	columns int
	small   bool      // set in \footnotesize
	long    bool      // may break across pages
	widths  []float64 // of the columns, if cells wrap; they then share out the line in proportion
}

// columnWidths is what the columns of a table need.
type columnWidths struct {
	natural []float64 // with no cell wrapped
	least   []float64
}

// fit returns t as panels no wider than line. It tries in turn the table as it is, in a smaller
// size, with long cells wrapped, and cut into groups of columns that each repeat the stub.
func fit(ctx context.Context, t doc.Table, line float64) []panel {
	widths := measureColumns(ctx, t)
	whole := panel{Table: t, columns: len(widths.natural), long: float64(len(t.Head)+len(t.Rows))*rowHeight > tallestBox}
	switch natural := sum(widths.natural); {
	case natural <= line, !whole.long && natural*leastScale <= line: // a short table is scaled to the line
		return []panel{whole}
	case natural*smallRatio <= line:
		whole.small = true
		return []panel{whole}
	}
	line /= smallRatio
	stub := min(t.Stub, whole.columns-1)
	var panels []panel
	first := stub
	for _, end := range groups(widths.least, stub, line) {
		if ctx.Err() != nil {
			break
		}
		part := cutColumns(t, stub, first, end)
		panels = append(panels, wrapped(part, measureColumns(ctx, part), line))
		first = end
	}
	return panels
}

// wrapped returns t in the small size, with the room that is left over given to the columns that would use it.
func wrapped(t doc.Table, widths columnWidths, line float64) panel {
	p := panel{Table: t, columns: len(widths.natural), small: true}
	lines := 1.0
	if natural, least := sum(widths.natural), sum(widths.least); natural > line {
		share := max(0, line-least) / max(natural-least, 1)
		for c, width := range widths.least {
			p.widths = append(p.widths, width+share*(widths.natural[c]-width))
			lines = max(lines, math.Ceil(widths.natural[c]/p.widths[c]))
		}
	}
	p.long = (float64(len(t.Head))+float64(len(t.Rows))*lines)*rowHeight*smallRatio > tallestBox
	return p
}

func measureColumns(ctx context.Context, t doc.Table) columnWidths {
	var widths columnWidths
	rows := slices.Concat(t.Head, t.Rows)
	// Single cells go first, so that a spanning cell widens only what is still too narrow.
	for _, spanning := range []bool{false, true} {
		for _, row := range rows {
			if ctx.Err() != nil {
				break
			}
			column := 0
			for _, cell := range row.Cells {
				span := max(cell.Span, 1)
				for len(widths.natural) < column+span {
					widths.natural, widths.least = append(widths.natural, cellPadding), append(widths.least, cellPadding)
				}
				if span > 1 == spanning {
					width := cellWidth(cell)
					widen(widths.natural[column:column+span], width+cellPadding)
					widen(widths.least[column:column+span], leastWidth(cell, width)+cellPadding)
				}
				column += span
			}
		}
	}
	return widths
}

// cellWidth errs on the wide side, as TeX's fonts and spacing are not quite ours.
func cellWidth(cell doc.Cell) float64 {
	width := 1.04*latexWidth(cell.Text) + 1
	if cell.Mark == doc.Changed { // bold and boxed
		width = 1.17*width + 5
	}
	if cell.Class > 0 { // in a notebook, boxed
		width += 4
	}
	return width
}

// leastWidth estimates how narrow a cell of the given width can be made by wrapping.
func leastWidth(cell doc.Cell, width float64) float64 {
	if width <= narrowestWrap {
		return width
	}
	text, longest := cell.Text.String(), 0
	for word := range strings.FieldsSeq(text) {
		longest = max(longest, utf8.RuneCountInString(word))
	}
	// An operator stays with the word before it, and words have the wider characters.
	stretch := 1.3 * width * float64(longest+2) / float64(utf8.RuneCountInString(text))
	return min(width, max(narrowestWrap, min(stretch, longestStretch), width/mostCellLines))
}

// groups returns where each group of the columns after the stub ends, for the fewest groups
// that fit the line, and those as even as may be.
func groups(widths []float64, stub int, line float64) []int {
	cut := func(room float64) (ends []int) {
		used := 0.0
		for c := stub; c < len(widths); c++ {
			if c > stub && used+widths[c] > room {
				ends, used = append(ends, c), 0
			}
			used += widths[c]
		}
		return append(ends, len(widths))
	}
	room := line - sum(widths[:stub])
	ends := cut(room)
	for ; room > 0 && len(cut(room)) == len(ends); room -= cellPadding {
		ends = cut(room)
	}
	return ends
}

func widen(columns []float64, width float64) {
	lacking := max(0, width-sum(columns))
	for c := range columns {
		columns[c] += lacking / float64(len(columns))
	}
}

func sum(widths []float64) (total float64) {
	for _, width := range widths {
		total += width
	}
	return total
}

// cutColumns returns the first stub columns of t, and those from first up to end.
func cutColumns(t doc.Table, stub, first, end int) doc.Table {
	cut := func(rows []doc.Row) []doc.Row {
		kept := make([]doc.Row, len(rows))
		for i, row := range rows {
			kept[i].Ruled = row.Ruled
			left := 0
			for _, cell := range row.Cells {
				right := left + max(cell.Span, 1)
				if cell.Span = max(0, min(right, stub)-left) + max(0, min(right, end)-max(left, first)); cell.Span > 0 {
					kept[i].Cells = append(kept[i].Cells, cell)
				}
				left = right
			}
		}
		return kept
	}
	return doc.Table{Head: cut(t.Head), Rows: cut(t.Rows), Stub: stub, Left: t.Left}
}

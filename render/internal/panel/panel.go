// Package panel fits a table to the width of a line, for LaTeX and for our own pages alike.
// Lengths are in points of a 10pt font.
package panel

import (
	"context"
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"myhill/render/doc"
	"myhill/render/internal/font"
)

// The measures of a table.
const (
	Size       = 10.0 // of the font that every length here assumes
	Padding    = 10.0 // of a cell, on both sides together
	RowHeight  = 15.6
	SmallRatio = 0.86 // how wide text is in \footnotesize

	narrowestWrap  = 50.0  // no cell is wrapped to less
	longestStretch = 110.0 // of a cell between two places where it can break
	mostCellLines  = 40    // a row cannot break across pages
	tallestBox     = 280.0 // a table that is any taller may break across pages
	leastScale     = 0.8   // shrunk further than this, a table on paper is hard to read
)

// Panel is a table, or some columns of one, that fits the line once it is scaled down to it.
type Panel struct {
	doc.Table
	Widths []float64 // of the columns
	Wraps  bool      // some cells are wider than their columns
	Small  bool      // set in \footnotesize
	Long   bool      // may break across pages
	Tight  bool      // its cells have half the padding
}

// Padding returns that of its cells.
func (p Panel) Padding() float64 {
	if p.Tight {
		return Padding / 2
	}
	return Padding
}

// tightened returns t with half the padding, which saves much where there are many narrow columns.
func tightened(t doc.Table, widths columnWidths) Panel {
	p := Panel{Table: t, Tight: true}
	for _, width := range widths.natural {
		p.Widths = append(p.Widths, width-Padding/2)
	}
	return p
}

// Width returns the width of so many columns, from the given one.
func (p Panel) Width(column, span int) float64 { return sum(p.Widths[column : column+span]) }

// CellWraps reports whether the cell that begins in that column needs more than one line.
func (p Panel) CellWraps(cell doc.Cell, column int) bool {
	return p.Wraps && cellWidth(cell)+Padding > p.Width(column, max(cell.Span, 1))+1e-6
}

// columnWidths is what the columns of a table need.
type columnWidths struct {
	natural []float64 // with no cell wrapped
	least   []float64
}

// ForPage returns t as panels no wider than line. It tries in turn the table as it is, in a smaller
// size, with long cells wrapped or less padding, and cut into groups of columns that each repeat the stub.
func ForPage(ctx context.Context, t doc.Table, line float64) []Panel {
	widths := measureColumns(ctx, t)
	whole, tight := Panel{Table: t, Widths: widths.natural}, tightened(t, widths)
	whole.Long = whole.height() > tallestBox
	switch natural := sum(widths.natural); {
	case len(widths.natural) == 0:
		return nil
	case natural <= line, !whole.Long && !t.Left && natural*leastScale <= line: // a short grid is scaled to the line
		return []Panel{whole}
	case natural*SmallRatio <= line:
		whole.Small = true
		return []Panel{whole}
	case sum(widths.least)*SmallRatio > line && sum(tight.Widths)*SmallRatio <= line:
		tight.Small, tight.Long = true, whole.Long
		return []Panel{tight}
	}
	panels := cut(ctx, t, widths, line/SmallRatio)
	for i, p := range panels {
		panels[i].Small, panels[i].Long = true, p.height()*SmallRatio > tallestBox
	}
	return panels
}

// ForSlide is ForPage where a table stays in one piece, and is scaled by no less than least.
func ForSlide(ctx context.Context, t doc.Table, line, least float64) []Panel {
	switch widths := measureColumns(ctx, t); {
	case len(widths.natural) == 0:
		return nil
	case t.Left && sum(widths.natural)*SmallRatio > line && sum(widths.least) <= line: // prose is better wrapped
		return []Panel{wrapped(t, widths, line)}
	case sum(widths.natural)*least <= line:
		return []Panel{{Table: t, Widths: widths.natural}}
	case sum(widths.least)*least > line && sum(tightened(t, widths).Widths)*least <= line:
		return []Panel{tightened(t, widths)}
	default:
		// Wrapping is tried at the full size first.
		return cut(ctx, t, widths, max(line, min(sum(widths.least), line/least)))
	}
}

// cut returns t in the fewest groups of columns that fit the line when their cells wrap.
func cut(ctx context.Context, t doc.Table, widths columnWidths, line float64) []Panel {
	stub := min(t.Stub, len(widths.natural)-1)
	var panels []Panel
	first := stub
	for _, end := range groups(widths.least, stub, line+1e-6) {
		if ctx.Err() != nil {
			break
		}
		part := cutColumns(t, stub, first, end)
		panels = append(panels, wrapped(part, measureColumns(ctx, part), line))
		first = end
	}
	return panels
}

// wrapped returns t with the room that is left over given to the columns that would use it.
func wrapped(t doc.Table, widths columnWidths, line float64) Panel {
	natural, least := sum(widths.natural), sum(widths.least)
	if natural <= line {
		return Panel{Table: t, Widths: widths.natural}
	}
	p, share := Panel{Table: t, Wraps: true}, max(0, line-least)/max(natural-least, 1)
	for c, width := range widths.least {
		p.Widths = append(p.Widths, width+share*(widths.natural[c]-width))
	}
	return p
}

// height errs on the tall side: it takes every row to need as many lines as the worst cell.
func (p Panel) height() float64 {
	const blankRow = 1.5 // lines
	lines := 1.0
	for _, row := range p.Rows {
		column := 0
		for _, cell := range row.Cells {
			span := max(cell.Span, 1)
			if cell.Blank > 0 {
				lines = max(lines, blankRow)
			} else if p.CellWraps(cell, column) {
				lines = max(lines, math.Ceil((cellWidth(cell)+Padding)/p.Width(column, span)))
			}
			column += span
		}
	}
	return (float64(len(p.Head)) + float64(len(p.Rows))*lines) * RowHeight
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
					widths.natural, widths.least = append(widths.natural, Padding), append(widths.least, Padding)
				}
				if span > 1 == spanning {
					width := cellWidth(cell)
					widen(widths.natural[column:column+span], width+Padding)
					widen(widths.least[column:column+span], leastWidth(cell, width)+Padding)
				}
				column += span
			}
		}
	}
	return widths
}

// cellWidth errs on the wide side, as TeX's fonts and spacing are not quite ours.
func cellWidth(cell doc.Cell) float64 {
	if cell.Blank > 0 {
		return BlankWidth(cell)
	}
	width := 1.04*font.Measure(cell.Text, Size).Width + 1
	if cell.Mark == doc.Changed { // bold and boxed
		width = 1.17*width + 5
	}
	if cell.Class > 0 { // in a notebook, boxed
		width += 4
	}
	return width
}

// BlankHeight is the height of the box in a cell that is to be filled in.
const BlankHeight = 19.0

// BlankWidth returns the width of that box, where there is room. A hand is wider than type.
func BlankWidth(cell doc.Cell) float64 {
	const margins, character, widest = 10, 7, 200
	return min(margins+character*float64(cell.Blank), widest)
}

// leastWidth estimates how narrow a cell of the given width can be made by wrapping.
func leastWidth(cell doc.Cell, width float64) float64 {
	if cell.Blank > 0 {
		const least, character = 14, 1.1 // a hand can write small, or in two lines
		return min(width, least+character*float64(cell.Blank))
	}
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
	for ; room > 0 && len(cut(room)) == len(ends); room -= Padding {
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

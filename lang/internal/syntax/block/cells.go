package block

import (
	"slices"
	"strings"

	"myhill/lang/internal/syntax/scan"
)

// Cell is one entry of a table, with the marks taken off it.
type Cell struct {
	scan.Span
	Line          // empty for an empty cell
	start, accept bool
	Literal       string // of a spreadsheet's cell: what it names if its tokens make no sense
}

func (c Cell) isMarked() bool { return c.start || c.accept }

// IsEmpty reports whether c holds nothing but marks.
func (c Cell) IsEmpty() bool { return len(c.Line) == 0 }

// row is one line of a table.
type row struct {
	scan.Span
	cells  []Cell // from the first that is not empty
	blank  int    // empty cells before those
	parted bool   // by bars or commas, so that cells stand in known columns
	framed bool   // it begins with a bar
}

func (r row) isMarked() bool { return slices.ContainsFunc(r.cells, Cell.isMarked) }

// filled returns the number of cells through the last that is not empty.
func (r row) filled() int {
	n := len(r.cells)
	for n > 0 && r.cells[n-1].IsEmpty() {
		n--
	}
	return n
}

// fits reports whether r has that many cells, once spare empty ones are dropped.
func (r row) fits(cells int) bool { return r.filled() <= cells && cells <= len(r.cells) }

// unmark returns the cell of l, which is not empty.
//
//	cell = { "->" | ">" | "*" | "←" | "↔" } [ content [ "*" ] ]
func unmark(l Line) (Cell, error) {
	c := Cell{Span: l.Where()}
	for ; len(l) > 0; l = l[1:] {
		start, accept := l[0].IsArrow() || l[0].Is("↔") || l[0].Is(">") && len(l) > 1, l[0].Is("*", "←", "↔")
		if !start && !accept {
			break
		}
		if accept && c.accept {
			return c, c.Errorf("%s has more than one *", Shown(c.Span)).
				WithFix("One * marks an accepting state; leave out Markdown's **bold**.")
		}
		c.start, c.accept = c.start || start, c.accept || accept
	}
	if last := len(l) - 1; last > 0 && l[last].Is("*") && !c.accept {
		c.accept, l = true, l[:last]
	}
	c.Line = l
	return c, nil
}

// add appends c to r. Marks that stand alone go to the next cell that is not empty.
func (r *row) add(c Cell) {
	last := len(r.cells) - 1
	switch {
	case last < 0 && c.IsEmpty() && !c.isMarked():
		r.blank++
	case last >= 0 && r.cells[last].IsEmpty() && r.cells[last].isMarked():
		marks := r.cells[last]
		c.Span, c.start, c.accept = marks.To(c.Span), c.start || marks.start, c.accept || marks.accept
		r.cells[last] = c
	default:
		r.cells = append(r.cells, c)
	}
}

func (r row) checkMarks() error {
	if last := len(r.cells) - 1; last >= 0 && r.cells[last].IsEmpty() && r.cells[last].isMarked() {
		return r.cells[last].Errorf("no state follows this mark").
			WithFix(`A mark stands before its state, as in -> p or * q. The symbol is written "*".`)
	}
	return nil
}

// splitRow parts a line into cells: at bars, and at blanks that are not beside a comma or within brackets.
func splitRow(l Line) (row, error) {
	r := row{Span: l.Where()}
	if l[0].Is("|") { // the bars at the ends are a frame
		if l, r.parted, r.framed = l[1:], true, true; len(l) > 0 && l[len(l)-1].Is("|") {
			l = l[:len(l)-1]
		}
	}
	for at := r.Span; ; {
		bar := l.Index("|", "&")
		if bar < 0 {
			bar = len(l)
		}
		if bar == 0 {
			r.add(Cell{Span: at})
		}
		for part := l[:bar]; len(part) > 0; {
			end := cellEnd(part)
			c, err := unmark(part[:end])
			if err != nil {
				return r, err
			}
			r.add(c)
			part = part[end:]
		}
		if bar == len(l) {
			return r, r.checkMarks()
		}
		r.parted, at, l = true, l[bar].Span, l[bar+1:]
	}
}

// cellEnd returns how many tokens the first cell of l has.
func cellEnd(l Line) int {
	depth := 0
	for i, t := range l {
		if i > 0 && depth <= 0 && t.Spaced && !t.Is(",") && !l[i-1].Is(",") {
			return i
		}
		depth += t.nesting()
	}
	return len(l)
}

// partedAtCommas returns r with each list, such as 0, 1, as a cell for each item. A spreadsheet's cells stay whole.
func (r row) partedAtCommas() row {
	parted := r
	parted.cells = nil
	for _, c := range r.cells {
		if c.Literal != "" || c.Index(",") < 0 {
			parted.cells = append(parted.cells, c)
			continue
		}
		depth := 0
		items := c.Split(func(t Token) bool { depth += t.nesting(); return depth == 0 && t.Is(",") })
		for i, l := range items {
			if len(l) == 0 {
				return r
			}
			item, err := unmark(l)
			if err != nil || item.IsEmpty() || l.Index(".", "…") >= 0 { // 0, …, 9 is a range, not three symbols
				return r
			}
			if i == 0 {
				item.start, item.accept = c.start, c.accept || item.accept
			}
			if i == len(items)-1 && c.accept && strings.HasSuffix(c.Text(), "*") {
				return r // that * was taken for the whole cell's, and so for the first item's
			}
			parted.cells = append(parted.cells, item)
		}
	}
	return parted
}

package block

import (
	"slices"

	"myhill/lang/internal/spell"
)

// grid is a table with its header set apart from its body, whichever way it runs.
type grid struct {
	header  row
	body    []row
	columns bool // the header holds the states, and each line of the body begins with a symbol
}

// isUpperHeader reports whether r is a line such as "Present state | Next state", above the symbols.
func isUpperHeader(r row) bool {
	return namedCorner(r) > 0 && slices.ContainsFunc(r.cells, func(c Cell) bool {
		return c.Has(func(t Token) bool { return t.IsWord("Next", "next", "Input", "input", "Inputs", "inputs") })
	})
}

// isOverline reports whether r is only the word that Hopcroft and Ullman, or Kohavi, print above the symbols.
func isOverline(r row) bool {
	return len(r.cells) == 1 && !r.cells[0].IsEmpty() && r.cells[0].Line[0].IsWord("Symbol", "Symbols", "Input", "NS")
}

// shapeOf returns the grid of the rows and its headings, if each row has an entry for each of those.
func shapeOf(rows []row) (grid, []Cell, error) {
	g, err := orient(rows)
	if err != nil {
		return g, nil, err
	}
	headings := g.header.cells[g.corner():g.header.filled()]
	return g, headings, g.checkShape(headings)
}

// orient finds the header, and whether the states are the columns.
func orient(rows []row) (grid, error) {
	first, last := rows[0], rows[len(rows)-1]
	marked := 0
	for _, r := range rows {
		if r.isMarked() {
			marked++
		}
	}
	if first.isMarked() {
		if marked > 1 || !isHeaderOfStates(first, rows[1]) {
			return grid{}, first.Errorf("this table has no line of symbols above its first row").WithFix(TableForm)
		}
		return grid{first, rows[1:], true}, nil
	}
	markedWithin := slices.ContainsFunc(last.cells[1:], Cell.isMarked)
	shorter := last.filled() < first.filled() && (last.blank > 0 || len(last.cells) < len(first.cells))
	if marked == 1 && last.isMarked() && namedCorner(first) == 0 && (markedWithin || shorter) {
		return grid{last, rows[:len(rows)-1], true}, nil
	}
	return grid{first, rows[1:], false}, nil
}

// isHeaderOfStates reports whether a first line with marks heads the columns, and is no row that lacks a header.
func isHeaderOfStates(first, next row) bool {
	return slices.ContainsFunc(first.cells[1:], Cell.isMarked) ||
		len(first.cells) != len(next.cells) || first.blank > next.blank || first.filled() < next.filled()
}

// namedCorner returns how many cells of a header plainly name its corner, as δ, Σ/Q and Present state do.
func namedCorner(header row) int {
	corner := 0
	for i, c := range header.cells[:min(len(header.cells), 3)] {
		if c.isMarked() {
			break
		}
		if c.IsEmpty() || i > 0 && i == header.filled()-1 {
			continue
		}
		afterSlash := i > 0 && corner == i && header.cells[i-1].Index("/", `\`) == len(header.cells[i-1].Line)-1
		slashed := c.Index("/", `\`) >= 0 && (len(c.Line) > 1 || i == 1 && c.Literal == "")
		if afterSlash || slashed || c.Has(func(t Token) bool { return t.IsWord(cornerWords()...) }) {
			corner = i + 1
		}
	}
	return corner
}

func cornerWords() []string {
	return []string{"δ", "Δ", "Σ", "delta", "state", "State", "states", "States", "STATE"}
}

// corner returns how many cells of the header stand before its headings.
func (g grid) corner() int {
	named, cells := namedCorner(g.header), g.header.cells[:g.header.filled()]
	fitting := func(headings int) (count int) {
		for _, r := range g.body {
			if r.fits(1 + headings) {
				count++
			}
		}
		return count
	}
	if named > 0 {
		if g.mentions(cells[named-1]) && fitting(len(cells)) == len(g.body) {
			return 0
		}
		return named
	}
	if g.header.blank > 0 || len(cells) < 2 || cells[0].isMarked() || 2*fitting(len(cells)-1) <= len(g.body) {
		return 0
	}
	aligned := g.header.parted && g.header.framed == g.body[0].framed && len(g.header.cells) == len(g.body[0].cells)
	if aligned || standsOut(cells[0], cells[1:]) && !g.mentions(cells[0]) {
		return 1
	}
	return 0
}

// standsOut reports whether a first heading is unlike the others: a word or a capital where they are not.
func standsOut(first Cell, others []Cell) bool {
	long := func(c Cell) bool { return len(c.Line) == 1 && len([]rune(c.Line[0].Value)) > 1 }
	capital := func(c Cell) bool {
		return len(c.Line) == 1 && c.Line[0].Kind == WordToken && 'A' <= c.Line[0].Value[0] && c.Line[0].Value[0] <= 'Z'
	}
	return long(first) && !slices.ContainsFunc(others, long) || capital(first) && !slices.ContainsFunc(others, capital)
}

// mentions reports whether the states are the columns, and a move leads to c.
func (g grid) mentions(c Cell) bool { return g.columns && isTarget(c, g.body) }

// isTarget reports whether c is a bare name that stands among the entries of the rows.
func isTarget(c Cell, rows []row) bool {
	return len(c.Line) == 1 && slices.ContainsFunc(rows, func(r row) bool {
		return slices.ContainsFunc(r.cells[1:], func(entry Cell) bool {
			return entry.Has(func(t Token) bool { return t.IsWord(c.Line[0].Value) })
		})
	})
}

func (g grid) checkShape(headings []Cell) error {
	what := "symbol"
	if g.columns {
		what = "state"
	}
	namesFirst := slices.ContainsFunc(g.body, func(r row) bool { return r.blank == 0 && !r.isMarked() && r.parted })
	for _, r := range g.body {
		if r.blank > 0 && namesFirst {
			return r.Errorf("the first cell of this row is empty").WithFix("Begin each row with its own name.")
		}
		if i := slices.IndexFunc(r.cells[1:], Cell.isMarked); i >= 0 {
			return r.cells[1+i].Errorf("a mark stands on a move").
				WithFix("Put -> and * only before the name that heads a row or a column.")
		}
		if !r.fits(1 + len(headings)) {
			entries := max(r.filled(), min(len(r.cells), len(headings))) - 1
			return r.Errorf("the row of %s has %s, but the table has %s", Shown(r.cells[0].Line.Where()),
				spell.Count(entries, "entry"), spell.Count(len(headings), what)).
				Also(g.header.Span).WithFix("%s", g.raggedFix(r, headings, what))
		}
	}
	return nil
}

func (g grid) raggedFix(r row, headings []Cell, what string) string {
	_, declares := keyword(r.cells[0].Line[0].Value)
	short := r.filled() <= len(headings)
	alike := len(g.body) > 1 && !slices.ContainsFunc(g.body, func(other row) bool { return !other.fits(r.filled()) })
	switch {
	case declares && !r.isMarked():
		return "In a table, put -> before the start state's row and * before each accepting one."
	case len(r.cells) == 1 && r.cells[0].Literal != "":
		return "Part the cells with commas, semicolons or tabs."
	case r.filled() == 1 && r.cells[0].Index(",") > 0:
		return "Part the cells with spaces or |; a comma joins states into a set."
	case short && alike && !headings[0].IsEmpty():
		return "Give each " + what + " an entry, with - for no move. If " +
			Shown(headings[0].Span) + " only heads the corner, write δ there."
	case short:
		return "Give each " + what + " an entry, with - for no move."
	case alike:
		return "Is a " + what + ` missing from the header? Punctuation goes in quotes: "#".`
	}
	return `Give each ` + what + ` one entry. A set is written {p, q}, and a name with spaces in "quotes".`
}

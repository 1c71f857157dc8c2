package work

import (
	"slices"
	"strings"

	"myhill/lang/internal/explain"
	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax/scan"
	"myhill/lang/internal/syntax/sheet"
	"myhill/render/doc"
)

// Finding the cell of the sheet that each typed cell is for.

// header is the line of a typed table that has the headings.
type header struct {
	line     string
	headings []string // without the corner
	columns  []int    // of the sheet: its first, and then that of each heading
}

// lay finds the headings, and then the row of each other line.
func (f *filling) lay(lines Table) error {
	h, lines := f.takeHeader(lines)
	if h == nil {
		var headings []string
		for _, j := range sheet.Columns(f.Sheet)[1:] {
			headings = append(headings, f.heading(j))
		}
		return scan.Failure("Part the cells by two spaces or more. steps(…, blank=true) gives source to fill in.",
			"%sthe first or the last line should have the headings %s", f.name, spell.List(headings, "and"))
	}
	for number, line := range lines {
		f.layRow(number, line, h)
	}
	if len(f.order) == 0 && f.isTriangle() {
		f.layBareTriangle(lines, h)
	}
	return nil
}

// isTriangle reports whether the rows have given names, and the first and the last differ in length.
func (f *filling) isTriangle() bool {
	columns := sheet.Columns(f.Sheet)
	return f.Given && len(f.existing(0, columns)) != len(f.existing(len(f.Table.Rows)-1, columns))
}

func (f *filling) heading(column int) string { return f.Table.Head[0].Cells[column].Text.String() }

// takeHeader looks on the first line, on the last, and under a title such as "action  goto". It returns the rows too.
func (f *filling) takeHeader(lines Table) (*header, Table) {
	last := len(lines) - 1
	for _, at := range []int{0, last, 1} {
		if at < 0 || at > last {
			continue
		}
		for _, cells := range sheet.Readings(lines[at]) {
			columns := f.columnsOf(cells)
			if columns == nil {
				continue
			}
			h := &header{lines[at], cells[len(cells)-len(columns)+1:], columns}
			if at == last {
				return h, lines[:at]
			}
			return h, lines[at+1:]
		}
	}
	return nil, nil
}

// columnsOf returns the column of the sheet for each heading of a line, if the line has all of them. The corner
// may be left out, and a matrix may have a heading for its first column, which holds no cell.
func (f *filling) columnsOf(headings []string) []int {
	wanted := sheet.Columns(f.Sheet)
	columns, left := wanted[:1:1], slices.Clone(wanted[1:])
	spare := len(headings) - len(left)
	if isMatrix := spare == 2 && sameName(f.Entry(0, 0), headings[1]); spare < 0 || spare > 1 && !isMatrix {
		return nil
	}
	for _, typed := range headings[spare:] {
		k := slices.IndexFunc(left, func(j int) bool { return sameName(f.heading(j), typed) })
		if k < 0 {
			return nil
		}
		columns, left = append(columns, left[k]), slices.Delete(left, k, k+1)
	}
	return columns
}

func sameName(a, b string) bool {
	a, b = explain.Unmarked(a), explain.Unmarked(b)
	return a == b || isEmptySet(a) && isEmptySet(b) || explain.Members(a) != nil && explain.SameEntry(a, b) ||
		len(a) > 2 && strings.EqualFold(a, b)
}

func isEmptySet(name string) bool { return scan.Normalize(name) == "∅" || name == "{}" }

// hasNamedRows reports whether the first cells of the sheet all differ.
func (f *filling) hasNamedRows(column int) bool {
	names := map[string]bool{"": true}
	for row := range f.Table.Rows {
		name := explain.Unmarked(f.Entry(row, column))
		if !isEmptySet(name) {
			name = strings.Join(explain.Members(name), ",")
		}
		names[name] = true
	}
	return len(names) > len(f.Table.Rows)
}

// layRow goes by the first cell, if the rows have names, and otherwise by the number of the line.
func (f *filling) layRow(number int, line string, h *header) {
	where := doc.Fill("%vthe line %v", f.name, doc.Code(spell.Clip(strings.TrimSpace(line))))
	slip := explain.SlipAt(where, "the table has no such row")
	readings := sheet.Readings(line)
	for _, cells := range readings[:2] {
		if aligned := sheet.Aligned(line, cells, h.line, h.headings); aligned != nil {
			readings = append(readings, aligned)
		}
	}
	for _, cells := range readings {
		row := number
		if f.isNamed && len(cells) > 0 {
			row = slices.IndexFunc(f.Table.Rows, func(r doc.Row) bool {
				return sameName(r.Cells[h.columns[0]].Text.String(), cells[0])
			})
		}
		switch {
		case row < 0 || row >= len(f.Table.Rows):
		case slices.Contains(f.order, row):
			slip = explain.SlipAt(where, "that row is there twice")
		case f.put(row, cells, h.columns):
			return
		case len(cells) == len(readings[1]): // count as a reader would
			slip = explain.SlipAt(where, "it has %v, and should have %v; an empty cell is a dash",
				spell.Count(len(cells), "cell"), len(f.existing(row, h.columns)))
		}
	}
	f.slips = append(f.slips, slip)
}

func (f *filling) existing(row int, columns []int) []int {
	return slices.DeleteFunc(slices.Clone(columns), func(j int) bool { return f.Exists != nil && !f.Exists(row, j) })
}

// put fills a row, if there is a cell for each of its columns. A triangle may be filled out with empty ones.
func (f *filling) put(row int, cells []string, columns []int) bool {
	existing := f.existing(row, columns)
	if len(cells) == len(columns) {
		var inside []string
		for k, cell := range cells {
			if slices.Contains(existing, columns[k]) || explain.Members(cell) != nil {
				inside = append(inside, cell)
			}
		}
		cells = inside
	}
	if len(cells) != len(existing) {
		return false
	}
	isTriangle := f.isTriangle()
	for k, j := range existing {
		// In a staircase, these signs say that a pair is not marked.
		if f.cells[[2]int{row, j}] = cells[k]; isTriangle && slices.Contains([]string{"=", "≡", "~"}, cells[k]) {
			f.cells[[2]int{row, j}] = sheet.Empty
		}
	}
	f.order = append(f.order, row)
	return true
}

// layBareTriangle takes rows with no names, as the books print CYK: each is known by its length. Unless all the
// lines fit, it changes nothing.
func (f *filling) layBareTriangle(lines Table, h *header) {
	bare := filling{Sheet: f.Sheet, cells: map[[2]int]string{}}
	for _, line := range lines {
		fits := func(cells []string) bool {
			for row := range f.Table.Rows {
				isOfLength := len(f.existing(row, h.columns)) == 1+len(cells) && !slices.Contains(bare.order, row)
				if isOfLength {
					return bare.put(row, append([]string{f.Entry(row, 0)}, cells...), h.columns)
				}
			}
			return false
		}
		if readings := sheet.Readings(line); !fits(readings[1]) {
			return
		}
	}
	f.cells, f.order, f.slips = bare.cells, bare.order, nil
}

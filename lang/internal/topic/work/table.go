package work

import (
	"context"
	"reflect"
	"slices"
	"strings"

	"myhill/lang/internal/explain"
	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax/scan"
	"myhill/lang/internal/syntax/sheet"
	"myhill/lang/internal/value"
	"myhill/render/doc"
)

// Table is the lines of a table that a student typed.
type Table []string

// Kind and the methods below it are those of value.Displayed and value.Adviser.
func (Table) Kind() string { return "table" }
func (Table) Advice() string {
	return "A typed table is for check(…, steps(…)); help(work) shows how."
}

func (t Table) Typeset(explain.Writer) doc.Text {
	return doc.Fill("a table of %v", spell.Count(len(t), "line"))
}

func (t Table) Source(explain.Writer) string {
	return "table {\n" + strings.Join(append(slices.Clip(t), "}"), "\n")
}

func (t Table) Display(w explain.Writer) doc.Doc {
	return doc.Doc{doc.Value{Rich: doc.Doc{doc.Verbatim{Source: strings.Join(t, "\n")}}, Source: t.Source(w)}}
}

// tablesIn returns a table, or the items of a list of tables, and otherwise nil.
func tablesIn(v value.Value) (tables []Table) {
	items := []value.Value{v}
	if list, ok := v.(value.List); ok {
		items = list.Items
	}
	for _, item := range items {
		table, ok := item.(Table)
		if !ok {
			return nil
		}
		tables = append(tables, table)
	}
	return tables
}

// filling is a student's table, laid over a sheet.
type filling struct {
	explain.Sheet
	name  doc.Text // of the table, if there are several
	cells map[[2]int]string
	order []int // of the rows that she has
	slips []explain.Slip
}

// checkTables compares the tables with the sheets in turn. One table alone may be any of them, or rather the last.
func checkTables(ctx context.Context, tables []Table, sheets []explain.Sheet) ([]explain.Slip, error) {
	var fillings []*filling
	var slips []explain.Slip
	for i, table := range tables {
		// Where the last round only shows that nothing changes, she may have stopped sooner or later.
		f := &filling{Sheet: sheets[min(i, len(sheets)-1)], cells: map[[2]int]string{}}
		if len(tables) == 1 {
			f.Sheet = sheets[len(sheets)-1]
		} else {
			f.name = doc.Fill("table %v, ", i+1)
		}
		if err := f.lay(table); err != nil {
			return nil, err
		}
		fillings = append(fillings, f)
		slips = append(slips, f.check(ctx, fillings)...)
	}
	isUnchanged := func(s explain.Sheet) bool {
		return reflect.DeepEqual(s.Table.Rows, sheets[len(tables)-1].Table.Rows)
	}
	if len(tables) > 1 && len(tables) < len(sheets) && !isUnchanged(sheets[len(tables)]) {
		slips = append(slips, explain.SlipAt(doc.Fill("table %v", len(tables)+1), "it is missing"))
	}
	return slips, ctx.Err()
}

// columnsOf returns the column of the sheet for each heading of a line, if the line has all of them. The corner
// may be left out.
func (f *filling) columnsOf(headings []string) []int {
	wanted := sheet.Columns(f.Sheet)
	heading := func(j int) string { return f.Table.Head[0].Cells[j].Text.String() }
	columns, left := wanted[:1:1], slices.Clone(wanted[1:])
	for _, typed := range headings[max(0, len(headings)-len(left)):] {
		k := slices.IndexFunc(left, func(j int) bool { return sameName(heading(j), typed) })
		if k < 0 {
			return nil
		}
		columns, left = append(columns, left[k]), slices.Delete(left, k, k+1)
	}
	if len(left) > 0 || len(headings) > len(wanted) {
		return nil
	}
	return columns
}

func sameName(a, b string) bool {
	a, b = explain.Unmarked(a), explain.Unmarked(b)
	return a == b || explain.Members(a) != nil && explain.SameEntry(a, b) || len(a) > 2 && strings.EqualFold(a, b)
}

// lay finds the headings, on the first line or on the last, and then the row of each other line.
func (f *filling) lay(lines Table) error {
	var columns []int
	for _, at := range []int{0, len(lines) - 1} {
		for i := 0; columns == nil && len(lines) > 0 && i < 2; i++ {
			if columns = f.columnsOf(sheet.Readings(lines[at])[i]); columns != nil {
				lines = slices.Delete(slices.Clone(lines), at, at+1)
			}
		}
	}
	if columns == nil {
		var headings []string
		for _, j := range sheet.Columns(f.Sheet)[1:] {
			headings = append(headings, f.Table.Head[0].Cells[j].Text.String())
		}
		return scan.Failure("Part the cells by two spaces or more. steps(…, blank=true) gives source to fill in.",
			"%sthe first or the last line should have the headings %s", f.name, spell.List(headings, "and"))
	}
	names := map[string]bool{}
	for i := range f.Table.Rows {
		names[strings.Join(explain.Members(explain.Unmarked(f.Entry(i, columns[0]))), ",")] = true
	}
	for number, line := range lines {
		f.layRow(number, line, columns, len(names) == len(f.Table.Rows) && !names[""])
	}
	return nil
}

// layRow goes by the first cell, if those of the sheet all differ, and otherwise by the number of the line.
func (f *filling) layRow(number int, line string, columns []int, byName bool) {
	where := doc.Fill("%vthe line %v", f.name, doc.Code(spell.Clip(strings.TrimSpace(line))))
	slip := explain.SlipAt(where, "the table has no such row")
	for _, cells := range sheet.Readings(line) {
		row := number
		if byName && len(cells) > 0 {
			row = slices.IndexFunc(f.Table.Rows, func(r doc.Row) bool {
				return sameName(r.Cells[columns[0]].Text.String(), cells[0])
			})
		}
		if row < 0 || row >= len(f.Table.Rows) {
			continue
		}
		asked := slices.DeleteFunc(slices.Clone(columns), func(j int) bool {
			return f.Exists != nil && !f.Exists(row, j)
		})
		switch {
		case slices.Contains(f.order, row):
			slip = explain.SlipAt(where, "that row is there twice")
		case len(cells) != len(asked):
			slip = explain.SlipAt(where, "it has %v, and should have %v; an empty cell is a dash",
				spell.Count(len(cells), "cell"), len(asked))
		default:
			for k, j := range asked {
				f.cells[[2]int{row, j}] = cells[k]
			}
			f.order = append(f.order, row)
			return
		}
	}
	f.slips = append(f.slips, slip)
}

// check returns the slips in the order of the sheet, in which each cell rests only on earlier ones.
func (f *filling) check(ctx context.Context, sofar []*filling) []explain.Slip {
	hers := func(back, row, column int) (string, bool) {
		if back >= len(sofar) {
			return "", false
		}
		cell, ok := sofar[len(sofar)-1-back].cells[[2]int{row, column}]
		return cell, ok && cell != "?"
	}
	slips, columns := f.slips, sheet.Columns(f.Sheet)
	for row := range f.Table.Rows {
		if !slices.Contains(f.order, row) {
			if len(f.slips) == 0 {
				slips = append(slips, explain.SlipAt(doc.Fill("%vthe rows", f.name), "one is missing"))
			}
			continue
		}
		for _, column := range columns {
			if slip := f.judge(ctx, row, column, hers); slip != nil {
				slip.Where = doc.Cat(f.name, f.place(row, column))
				slips = append(slips, *slip)
			}
		}
	}
	return slips
}

func (f *filling) judge(ctx context.Context, row, column int,
	hers func(back, row, column int) (string, bool)) *explain.Slip {
	typed, isFilled := hers(0, row, column)
	switch right := f.Entry(row, column); {
	case !f.Asks(row, column):
		return nil
	case !isFilled:
		return new(explain.SlipAt(nil, "it is not filled in"))
	case f.Judge != nil:
		return f.Judge(ctx, row, column, hers)
	case explain.SameEntry(explain.Unmarked(typed), explain.Unmarked(right)):
		if column == 0 && strings.HasPrefix(strings.TrimLeft(typed, "->→ "),
			"*") != strings.HasPrefix(strings.TrimLeft(right, "→ "), "*") {
			return new(explain.SlipAt(nil, "its accepting mark, *, is wrong"))
		}
		return nil
	}
	return new(explain.SlipAt(nil, "%v is not what the construction gives there", doc.Code(typed)))
}

func (f *filling) place(row, column int) doc.Text {
	if f.Place != nil {
		return f.Place(row, column)
	}
	name := explain.Number(slices.Index(f.order, row) + 1)
	if f.Given {
		name = f.Table.Rows[row].Cells[0].Text
	}
	if heading := f.Table.Head[0].Cells[column].Text; len(heading) > 0 {
		return doc.Fill("row %v, column %v", name, heading)
	}
	return doc.Fill("row %v", name)
}

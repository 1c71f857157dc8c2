package work

import (
	"context"
	"reflect"
	"slices"
	"strings"

	"myhill/lang/internal/explain"
	"myhill/lang/internal/spell"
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
	name    doc.Text // of the table, if there are several
	isNamed bool     // its rows are known by their first cells
	cells   map[[2]int]string
	order   []int // of the rows that she has
	slips   []explain.Slip
}

func newFilling(s explain.Sheet) *filling {
	f := &filling{Sheet: s, cells: map[[2]int]string{}}
	f.isNamed = f.hasNamedRows(sheet.Columns(s)[0])
	return f
}

// checkTables compares the tables with the sheets in turn. One table alone is taken for the last.
func checkTables(ctx context.Context, tables []Table, sheets []explain.Sheet) ([]explain.Slip, error) {
	var fillings []*filling
	var slips []explain.Slip
	for i, table := range tables {
		// Where the last round only shows that nothing changes, she may have stopped sooner or later.
		f := newFilling(sheets[len(sheets)-1])
		if len(tables) > 1 {
			f = newFilling(sheets[min(i, len(sheets)-1)])
			f.name = doc.Fill("table %v, ", i+1)
		}
		if err := f.lay(table); err != nil {
			return nil, err
		}
		fillings = append(fillings, f)
		slips = append(slips, f.check(ctx, fillings)...)
	}
	changes := func(s explain.Sheet) bool { return !reflect.DeepEqual(s.Table.Rows, sheets[len(tables)-1].Table.Rows) }
	if len(tables) > 1 && len(tables) < len(sheets) && slices.ContainsFunc(sheets[len(tables):], changes) {
		slips = append(slips, explain.SlipAt(doc.Fill("table %v", len(tables)+1), "it is missing"))
	}
	return slips, ctx.Err()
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
			if isDead := !f.Given && isEmptySet(f.Entry(row, 0)); len(f.slips) == 0 && !isDead {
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
		if column == 0 {
			return marksSlip(typed, right)
		}
		return nil
	}
	return new(explain.SlipAt(nil, "%v is not what the construction gives there", doc.Code(typed)))
}

// marksSlip compares the marks before two names of a row. She need not mark the start, but may mark no other state so.
func marksSlip(typed, right string) *explain.Slip {
	marksOf := func(name string) (starts, accepts bool) {
		marks := strings.TrimSuffix(name, explain.Unmarked(name))
		return strings.ContainsAny(marks, ">→"), strings.Contains(marks, "*")
	}
	marksStart, marksAccepting := marksOf(typed)
	switch starts, accepts := marksOf(right); {
	case marksStart && !starts:
		return new(explain.SlipAt(nil, "it is marked as a start state, and is none"))
	case marksAccepting && !accepts:
		return new(explain.SlipAt(nil, "it is marked as accepting, and does not accept"))
	case !marksAccepting && accepts:
		return new(explain.SlipAt(nil, "it accepts, so it needs a * before it"))
	}
	return nil
}

func (f *filling) place(row, column int) doc.Text {
	if f.Place != nil {
		return f.Place(row, column)
	}
	name := explain.Number(slices.Index(f.order, row) + 1)
	if f.isNamed { // she has that row, so its name gives nothing away
		name = doc.Math(explain.Unmarked(f.Entry(row, 0)))
	}
	if f.Given {
		name = f.Table.Rows[row].Cells[0].Text
	}
	if heading := f.Table.Head[0].Cells[column].Text; len(heading) > 0 && column > 0 {
		return doc.Fill("row %v, column %v", name, heading)
	}
	return doc.Fill("row %v", name)
}

package explain

import (
	"slices"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/regex"
	"myhill/render/doc"
)

// Table returns the transition table of m, whatever its size. Rows[q] is state q: Cells[0] is
// its name, marked → and *, and Cells[1+s] is δ(q, s). An NFA with ε-moves has a last column
// for them. A GNFA has a column for each target state. Callers may go on to mark cells.
func (w Writer) Table(m fa.Machine) doc.Table {
	head, entries := w.columns(m)
	table := doc.Table{Head: []doc.Row{doc.RowOf(append([]doc.Text{doc.Math("δ")}, head...)...)}, Stub: 1}
	for q := range fa.State(m.Len()) {
		table.Rows = append(table.Rows, doc.RowOf(append([]doc.Text{MarkedState(m, q)}, entries(q)...)...))
	}
	return table
}

// ColumnTable returns the table of m with the states as columns: Head[0].Cells[1+q] is the
// name of q, and Rows[s].Cells[1+q] is δ(q, s).
func (w Writer) ColumnTable(m fa.Machine) doc.Table { return Transpose(w.Table(m)) }

// Transpose swaps the rows and columns of a table that has one row of headings and no spanning cell.
func Transpose(t doc.Table) doc.Table {
	rows := make([]doc.Row, len(t.Head[0].Cells))
	for _, row := range slices.Concat(t.Head, t.Rows) {
		for i, cell := range row.Cells {
			rows[i].Cells = append(rows[i].Cells, cell)
		}
	}
	return doc.Table{Head: rows[:1:1], Rows: rows[1:], Stub: 1, Left: t.Left}
}

// MarkedState returns the name of q as a table heads its row: → for a start state, * for an accepting one.
func MarkedState(m fa.Machine, q fa.State) doc.Text {
	_, start := slices.BinarySearch(m.StartStates(), q)
	return Marked(State(m, q), start, m.Common().Accept[q])
}

// Marked returns name behind the marks of a start state and of an accepting one.
func Marked(name doc.Text, start, accept bool) doc.Text {
	var marks doc.Text
	if start {
		marks = doc.Math("→ ")
	}
	if accept {
		marks = doc.Cat(marks, doc.Math("*"))
	}
	return doc.Cat(marks, name)
}

// columns returns the headings of the table of m, and a function for the entries of a row.
func (w Writer) columns(m fa.Machine) (head []doc.Text, entries func(fa.State) []doc.Text) {
	sigma := m.Common().Alphabet
	symbols := columnSymbols(m)
	for _, s := range symbols {
		head = append(head, w.Symbol(sigma, s))
	}
	switch m := m.(type) {
	case *fa.DFA:
		entries = func(q fa.State) []doc.Text { return States(m, m.Row(q)) }
	case *fa.NFA:
		entries = func(q fa.State) (row []doc.Text) {
			for _, s := range symbols {
				row = append(row, StateSet(m, m.Targets(q, s)))
			}
			return row
		}
	case *fa.GNFA:
		head = States(m, AllStates(m))
		entries = func(q fa.State) []doc.Text {
			row := slices.Repeat([]doc.Text{w.Regex(regex.Empty())}, m.Len())
			for _, edge := range m.Edges {
				if edge.From == q {
					row[edge.To] = w.Regex(edge.Label)
				}
			}
			return row
		}
	}
	return head, entries
}

// columnSymbols returns the symbols of m, then ε if m has ε-moves.
func columnSymbols(m fa.Machine) []alphabet.Symbol {
	var symbols []alphabet.Symbol
	for s := range alphabet.Symbol(m.Common().Alphabet.Len()) {
		symbols = append(symbols, s)
	}
	if n, ok := m.(*fa.NFA); ok && n.HasEpsilon() {
		symbols = append(symbols, fa.Epsilon)
	}
	return symbols
}

func AllStates(m Named) []fa.State {
	states := make([]fa.State, m.Len())
	for q := range states {
		states[q] = fa.State(q)
	}
	return states
}

// StatesWhere returns the states of m that pass a test.
func StatesWhere(m Named, test func(fa.State) bool) []fa.State {
	return slices.DeleteFunc(AllStates(m), func(q fa.State) bool { return !test(q) })
}

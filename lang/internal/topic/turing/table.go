package turing

import (
	"cmp"
	"slices"

	"myhill/lang/fa"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/tm"
	"myhill/render/doc"
)

// δ as a table, and value by value.

func (m Machine) resultOf(move tm.Move) doc.Text {
	writes := explain.Each(move.Label, func(a tm.Action) doc.Text { return m.symbolText(a.Write) })
	moves := explain.Each(move.Label, func(a tm.Action) doc.Text { return directionText(a.Direction) })
	return explain.Tuple(slices.Concat([]doc.Text{explain.State(m, move.To)}, writes, moves)...)
}

func (m Machine) readsOf(l tm.Label) []doc.Text {
	return explain.Each(l, func(a tm.Action) doc.Text { return m.symbolText(a.Read) })
}

// deltaOf returns δ(q, a), for what a label reads.
func (m Machine) deltaOf(q fa.State, l tm.Label) doc.Text {
	return doc.Cat(doc.Math("δ"), explain.Tuple(append([]doc.Text{explain.State(m, q)}, m.readsOf(l)...)...))
}

// values returns the different things that are read, with the blank last, and what each state does on them.
func (m Machine) values() (columns []tm.Label, results func(q fa.State, read tm.Label) doc.Text) {
	cells := map[string][][]doc.Text{}
	for _, move := range m.Moves {
		key := move.Label.Reads()
		if cells[key] == nil {
			columns, cells[key] = append(columns, move.Label), make([][]doc.Text, m.Len())
		}
		cells[key][move.From] = append(cells[key][move.From], m.resultOf(move))
	}
	symbols := append(m.Symbols().Names()[1:], tm.Other, m.Blank)
	slices.SortFunc(columns, func(k, l tm.Label) int {
		return slices.CompareFunc(k, l, func(a, b tm.Action) int {
			return cmp.Compare(slices.Index(symbols, a.Read), slices.Index(symbols, b.Read))
		})
	})
	_, _, chooses := m.Clash()
	return columns, func(q fa.State, read tm.Label) doc.Text {
		if cell := cells[read.Reads()][q]; chooses && cell != nil {
			return explain.Set(cell)
		}
		return explain.Commas(cells[read.Reads()][q])
	}
}

func (m Machine) Table(w explain.Writer) (doc.Table, error) {
	if err := w.Limits.CheckMachine(m.Len(), m.Len()*len(m.Moves)); err != nil {
		return doc.Table{}, err
	}
	columns, results := m.values()
	head := append([]doc.Text{doc.Math("δ")},
		explain.Each(columns, func(l tm.Label) doc.Text { return explain.Commas(m.readsOf(l)) })...)
	table := doc.Table{Head: []doc.Row{doc.RowOf(head...)}, Stub: 1}
	for q := range fa.State(m.Len()) {
		row := doc.RowOf(explain.Marked(explain.State(m, q), q == m.Start, m.Accept[q]))
		for _, read := range columns {
			cell := doc.Cell{Text: results(q, read)}
			if cell.Text == nil {
				cell.Text = explain.State(m, fa.None)
			}
			row.Cells = append(row.Cells, cell)
		}
		table.Rows = append(table.Rows, row)
	}
	return table, nil
}

func (m Machine) Formal(_ explain.Writer, name string) doc.Doc {
	parts := []doc.Text{doc.Math("Q, Σ, Γ, δ"), explain.State(m, m.Start), m.symbolText(m.Blank), doc.Math("F")}
	lines := []doc.Text{
		nil, explain.Equals("Q", explain.StateSet(m, explain.AllStates(m))),
		explain.Equals("Σ", explain.Alphabet(m.Inputs)),
		explain.Equals("Γ", explain.Set(explain.Each(append(m.Symbols().Names()[1:], m.Blank), m.symbolText))),
		explain.Equals("F", explain.StateSet(m, m.Accepting())),
	}
	if rejecting := m.rejecting(); len(rejecting) > 0 { // which are no part of that tuple
		lines = append(lines, doc.Cat(doc.Upright("rejecting: "), explain.StateSet(m, rejecting)))
	}
	lines[0] = explain.Equation(doc.Name(name), explain.Tuple(parts...))
	d := doc.Doc{doc.Formula{Lines: lines}}
	var values doc.Formula
	columns, results := m.values()
	for q := range fa.State(m.Len()) {
		for _, read := range columns {
			if result := results(q, read); result != nil {
				values.Lines = append(values.Lines, explain.Equation(m.deltaOf(q, read), result))
			}
		}
	}
	if values.Lines != nil {
		d = append(d, values)
	}
	return append(d, doc.NoteP("%v %v", explain.Sentence(m.conventions()), haltingRule))
}

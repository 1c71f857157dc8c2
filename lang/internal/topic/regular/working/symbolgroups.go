package working

import (
	"fmt"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/explain"
	"myhill/render/doc"
)

// symbolGroup is symbols that share one column of a table, as they all have the same moves.
type symbolGroup struct {
	first alphabet.Symbol
	label doc.Text
}

// symbolGroups returns the columns for the alphabet of a DFA or NFA. Only a large alphabet is grouped.
func symbolGroups(w explain.Writer, m fa.Machine) []symbolGroup {
	const mostUngrouped = 8
	sigma := m.Common().Alphabet
	moves := make([][]fa.State, sigma.Len())
	for _, move := range asNFA(m).Moves() {
		if move.Symbol != fa.Epsilon {
			moves[move.Symbol] = append(moves[move.Symbol], move.From, move.To)
		}
	}
	var members [][]alphabet.Symbol
	index := map[string]int{}
	for s := range alphabet.Symbol(sigma.Len()) {
		key := fmt.Sprint(moves[s])
		if _, seen := index[key]; !seen || sigma.Len() <= mostUngrouped {
			index[key], members = len(members), append(members, nil)
		}
		members[index[key]] = append(members[index[key]], s)
	}
	groups := make([]symbolGroup, len(members))
	for i, symbols := range members {
		groups[i] = symbolGroup{symbols[0], w.Label(sigma, symbols)}
	}
	return groups
}

// asNFA returns a DFA or NFA as an NFA.
func asNFA(m fa.Machine) *fa.NFA {
	if d, ok := m.(*fa.DFA); ok {
		return d.NFA()
	}
	return m.(*fa.NFA)
}

// compactTable is Table with one column for each of the symbolGroups.
func compactTable(w explain.Writer, m fa.Machine) doc.Table {
	return inGroups(w.Table(m), symbolGroups(w, m), m.Common().Alphabet)
}

// inGroups keeps, of the columns for sigma in a table shaped as by Table, one for each group.
func inGroups(table doc.Table, groups []symbolGroup, sigma alphabet.Alphabet) doc.Table {
	for _, rows := range [][]doc.Row{table.Head, table.Rows} {
		for r, row := range rows {
			cells := []doc.Cell{row.Cells[0]}
			for _, group := range groups {
				cells = append(cells, row.Cells[1+group.first])
			}
			rows[r].Cells = append(cells, row.Cells[1+sigma.Len():]...)
		}
	}
	for i, group := range groups {
		table.Head[0].Cells[1+i].Text = group.label
	}
	return table
}

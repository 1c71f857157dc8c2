package explain

import (
	"fmt"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/limit"
	"myhill/render/doc"
)

// symbolGroup is symbols that share one column of a table, as they all have the same moves.
type symbolGroup struct {
	first alphabet.Symbol
	label doc.Text
}

// symbolGroups returns the columns for the alphabet of a DFA or NFA. Only a large alphabet is grouped.
func (w Writer) symbolGroups(m fa.Machine) []symbolGroup {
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
		groups[i] = symbolGroup{symbols[0], w.label(sigma, symbols)}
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
func (w Writer) compactTable(m fa.Machine) doc.Table {
	return inGroups(w.Table(m), w.symbolGroups(m), m.Common().Alphabet)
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

// cellsPerState turns the limit on steps into room for the tables of one construction. At the
// default it comes to a few megabytes, where 64 matrices of 64 states would stall a browser.
const cellsPerState = 400

// ration says which of a run of tables are shown: as many as there is room for, the last among them.
type ration struct {
	count, shown int
	needed       int // the limit on steps that would show all
}

// ration returns the ration of count tables, each of about that many cells.
func (w Writer) ration(count, cells int) ration {
	room := cellsPerState * max(w.Limits.Steps, limit.Default().Steps)
	return ration{count: count, shown: room / max(cells, 1), needed: count*cells/cellsPerState + 1}
}

// table returns table i, or the line that stands for it.
func (r ration) table(i int, table func() doc.Table) doc.Doc {
	if i < r.shown-1 || i == r.count-1 && r.shown > 0 {
		return doc.Doc{table()}
	}
	return doc.Doc{doc.NoteP("The tables are too large to show in every round; %v shows this one too.",
		Limit("steps", r.needed))}
}

// reasonList lists the reasons for count changes, or for the first few if there are many.
func reasonList(count int, noun string, reason func(i int) doc.Text) doc.List {
	const most, few = 12, 5
	shown := count
	if count > most {
		shown = few
	}
	var list doc.List
	for i := range shown {
		list.Items = append(list.Items, reason(i))
	}
	if shown < count {
		list.Items = append(list.Items, doc.Fill("And so on for %v more %v.", count-shown, noun))
	}
	return list
}

// fewStates returns states for use in a sentence: the name of one, or a shortSet of several.
func fewStates(m fa.Machine, states []fa.State) doc.Text {
	if len(states) == 1 {
		return State(m, states[0])
	}
	return shortSet(m, states)
}

// shortSet is StateSet with the middle of a long set left out.
func shortSet(m fa.Machine, states []fa.State) doc.Text {
	const most = 8
	if len(states) > most {
		return Set(append(States(m, states[:most/2]), doc.Math("…"), State(m, states[len(states)-1])))
	}
	return StateSet(m, states)
}

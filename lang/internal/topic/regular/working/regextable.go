package working

import (
	"cmp"
	"slices"

	"myhill/lang/fa"
	"myhill/lang/internal/explain"
	"myhill/lang/regex"
	"myhill/render/doc"
)

// Entries of a table of regexes can grow exponentially, and each is shown many times.
const (
	gridStates     = 16  // above this a table is mostly ∅, and its other entries are listed instead
	symbolsPerStep = 300 // times Limits.Steps: the symbols in all the tables of one construction
	linesPerStep   = 12  // likewise: the lines of its updates
)

// regexTables writes what the methods of elimination have in common.
type regexTables struct {
	explain.Writer
	*fa.EliminationTrace
	longest int // an entry of more symbols is shown by its length alone
	tables  explain.Ration

	// Letters that cannot pass for this machine's states or symbols.
	alpha, beta, gamma, eta doc.Text // for entries
	p, r                    doc.Text // for any two states
}

func newRegexTables(w explain.Writer, trace *fa.EliminationTrace) *regexTables {
	t := &regexTables{Writer: w, EliminationTrace: trace}
	const cellsPerEntry = 3
	count := len(trace.Rounds) + 1
	t.longest, t.tables = t.longestShown(), w.Ration(count, cellsPerEntry*len(t.widths())/count)
	taken := func(letter string) bool {
		return trace.Machine.Alphabet.Has(letter) ||
			slices.ContainsFunc(t.states(), func(q fa.State) bool { return trace.Machine.Name(q) == letter })
	}
	greek := []string{"β", "γ", "η", "α"}
	for i, letter := range []*doc.Text{&t.beta, &t.gamma, &t.eta, &t.alpha} {
		*letter = doc.Math(greek[i])
		if slices.ContainsFunc(greek, taken) {
			*letter = doc.Cat(doc.Math("E"), doc.Sub(explain.Number(i+1)))
		}
	}
	for _, pair := range [][]string{{"p", "r"}, {"i", "j"}, {"u", "v"}, {"x", "y"}} {
		t.p, t.r = doc.Math(pair[0]), doc.Math(pair[1])
		if !slices.ContainsFunc(pair, taken) {
			break
		}
	}
	return t
}

// widths returns the width of every entry of every table, least first.
func (t *regexTables) widths() []int {
	var widths []int
	for _, round := range append([]fa.EliminationRound{{Table: t.Machine.Edges}}, t.Rounds...) {
		for _, edge := range round.Table {
			widths = append(widths, edge.Label.Width())
		}
	}
	slices.Sort(widths)
	return widths
}

// longestShown returns the greatest width up to which all entries fit in the display limit.
func (t *regexTables) longestShown() int {
	const alwaysShown = 20
	room := min(t.Limits.Steps, 1<<20) * symbolsPerStep
	for _, width := range t.widths() {
		if room -= width; room < 0 {
			return max(width-1, alwaysShown)
		}
	}
	return t.Limits.Length
}

// omissions returns the line that owns up to entries that are not written out, if there are any.
func (t *regexTables) omissions() doc.Doc {
	widths := t.widths()
	if len(widths) == 0 || widths[len(widths)-1] <= t.longest {
		return nil
	}
	return doc.Doc{doc.NoteP("An entry of more than %v symbols is shown only by its length; %v shows longer ones.",
		t.longest, explain.Limit("steps", 4*t.Limits.Steps))}
}

func (t *regexTables) name(q fa.State) doc.Text { return explain.State(t.Machine, q) }

func (t *regexTables) names(states []fa.State) doc.Text {
	return explain.And(explain.States(t.Machine, states))
}

// startFirst orders the states as states does.
func (t *regexTables) startFirst(p, q fa.State) int {
	rank := func(q fa.State) fa.State {
		if q == t.NewStart {
			return fa.None
		}
		return q
	}
	return cmp.Compare(rank(p), rank(q))
}

// states returns the states in the order that a reader expects: a new start state first.
func (t *regexTables) states() []fa.State {
	return slices.SortedFunc(slices.Values(explain.AllStates(t.Machine)), t.startFirst)
}

// statesAfter returns the states that the first k rounds leave.
func (t *regexTables) statesAfter(k int) []fa.State {
	return slices.DeleteFunc(t.states(), func(q fa.State) bool {
		return slices.ContainsFunc(t.Rounds[:k], func(round fa.EliminationRound) bool { return round.State == q })
	})
}

// after returns the table after k rounds, and the updates of the last of them that changed it.
func (t *regexTables) after(k int) (edges []fa.Edge, changed map[fa.Pair]bool) {
	if k == 0 {
		return t.Machine.Edges, nil
	}
	changed = map[fa.Pair]bool{}
	for _, update := range t.Rounds[k-1].Updates {
		changed[fa.Pair{P: update.From, Q: update.To}] = !update.Old.Alike(update.New)
	}
	return t.Rounds[k-1].Table, changed
}

// labelOf returns the entry for p and r among edges.
func labelOf(edges []fa.Edge, p, r fa.State) *regex.Regex {
	if i := slices.IndexFunc(edges, func(edge fa.Edge) bool { return edge.From == p && edge.To == r }); i >= 0 {
		return edges[i].Label
	}
	return regex.Empty()
}

func (t *regexTables) entry(r *regex.Regex) doc.Text {
	if r.Width() > t.longest && r.Width() <= t.Limits.Length {
		return doc.Fill("(%v symbols)", r.Width())
	}
	return t.Regex(r)
}

// factor returns r as it stands in a concatenation.
func (t *regexTables) factor(r *regex.Regex) doc.Text {
	if r.Op == regex.OpUnion && r.Width() <= t.longest {
		return explain.InBrackets(t.Regex(r))
	}
	return t.entry(r)
}

// starred returns r* with no law applied.
func (t *regexTables) starred(r *regex.Regex) doc.Text {
	if r.Width() > t.longest {
		return explain.KleeneStar(t.entry(r))
	}
	return t.Regex(regex.Apply(regex.OpStar, r))
}

// at returns the entry for p and r of the table of that name: T(p, r).
func (t *regexTables) at(table doc.Text, p, r fa.State) doc.Text {
	return doc.Cat(table, explain.PairOf(t.name(p), t.name(r)))
}

// detour returns βγ*η.
func (t *regexTables) detour() doc.Text { return doc.Cat(t.beta, explain.KleeneStar(t.gamma), t.eta) }

// bridging returns the line "T(p, r) = old + β · γ* · η = new".
func (t *regexTables) bridging(table doc.Text, round fa.EliminationRound, u fa.Update) doc.Text {
	in, out := labelOf(round.In, u.From, round.State), labelOf(round.Out, round.State, u.To)
	sum := doc.Cat(t.entry(u.Old), t.Union(), explain.Dotted(t.factor(in), t.starred(round.Loop), t.factor(out)))
	return explain.Equalities(t.at(table, u.From, u.To), sum, t.entry(u.New))
}

// updates returns the lines for count updates, or for the first few if there are very many.
func (t *regexTables) updates(count int, line func(i int) doc.Text) doc.Doc {
	shown := min(count, min(t.Limits.Steps, 1<<20)*linesPerStep/len(t.Rounds))
	var formula doc.Formula
	for i := range shown {
		formula.Lines = append(formula.Lines, line(i))
	}
	if shown == count {
		return doc.Doc{formula}
	}
	return doc.Doc{formula, doc.NoteP("And so on for %v more; %v shows them.",
		count-shown, explain.Limit("steps", count*len(t.Rounds)/linesPerStep+1))}
}

// table returns the table of that name after k rounds, for those states, if there is room for it.
func (t *regexTables) table(name doc.Text, k int, states []fa.State) doc.Doc {
	return t.tables.Table(k, func() doc.Table { return t.marked(name, k, states) })
}

// marked is table, whatever its size.
func (t *regexTables) marked(name doc.Text, k int, states []fa.State) doc.Table {
	edges, changed := t.after(k)
	cell := func(edge fa.Edge) doc.Cell {
		c := doc.Cell{Text: t.entry(edge.Label)}
		if changed[fa.Pair{P: edge.From, Q: edge.To}] {
			c.Mark = doc.Changed
		}
		return c
	}
	if len(states) > gridStates {
		list := doc.Table{Head: []doc.Row{doc.RowOf(doc.Prose("from"), doc.Prose("to"),
			doc.Fill("%v, where it is not %v", name, doc.Math("∅")))}, Stub: 2, Left: true}
		for _, edge := range edges {
			list.Rows = append(list.Rows, doc.Row{Cells: []doc.Cell{{Text: explain.MarkedState(t.Machine, edge.From)},
				{Text: t.name(edge.To)}, cell(edge)}})
		}
		return list
	}
	grid := doc.Table{Head: []doc.Row{doc.RowOf(append([]doc.Text{name},
		explain.States(t.Machine, states)...)...)}, Stub: 1}
	for _, p := range states {
		row := doc.RowOf(explain.MarkedState(t.Machine, p))
		for _, r := range states {
			row.Cells = append(row.Cells, cell(fa.Edge{From: p, To: r, Label: labelOf(edges, p, r)}))
		}
		grid.Rows = append(grid.Rows, row)
	}
	return grid
}

// order returns the sentences that give the order of the first count rounds, and say who chose it.
func (t *regexTables) order(count int) doc.Doc {
	if count < 2 {
		return nil
	}
	list := func(rounds []fa.EliminationRound) doc.Text {
		var names []doc.Text
		for _, round := range rounds {
			names = append(names, t.name(round.State))
		}
		return doc.Join(names, doc.Prose(", "))
	}
	given, rest := list(t.Rounds[:t.Given]), list(t.Rounds[t.Given:count])
	why := "no other order gives a shorter regex"
	if !t.Best {
		why = "it gives the shortest regex of the orders tried"
	}
	switch t.Given {
	case 0:
		return doc.Doc{doc.P("The order is %v: %v.", rest, why)}
	case count:
		return doc.Doc{doc.P("The order is %v, as given.", given)}
	case count - 1:
		return doc.Doc{doc.P("The order is %v, as given, and then %v.", given, rest)}
	}
	return doc.Doc{doc.P("The order is %v, as given, and then %v: after that beginning, %v.", given, rest, why)}
}

// linked returns the states that the ε-edges of a new state join it to.
func (t *regexTables) linked(added fa.State) []fa.State {
	var states []fa.State
	for _, edge := range t.Machine.Edges {
		if edge.From == added || edge.To == added {
			states = append(states, edge.From+edge.To-added)
		}
	}
	return states
}

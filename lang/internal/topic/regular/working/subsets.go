package working

import (
	"slices"

	"myhill/lang/fa"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/spell"
	"myhill/render/doc"
)

// Determinize explains fa.Determinize, or fa.FullDeterminize if all is set. Round 0 finds the
// ε-closures and the start state, and round k fills in row k.
func Determinize(w explain.Writer, n *fa.NFA, d *fa.DFA, trace *fa.SubsetTrace, all bool) *explain.Steps {
	const mostGrowing = 10 // rows up to which the table is shown again after each
	steps := &explain.Steps{Title: doc.Prose("The subset construction"), Key: subsetKey(w, n, d)}
	idea := "We make a row for each set that turns up."
	if all {
		idea = "We make a row for every subset, whether or not it turns up."
	}
	addOpening(w, steps,
		doc.P("Each state of the DFA is a set of states of the NFA: "+
			"all those that it could be in after the same word. %v", idea), n)
	c := subsetRows{Writer: w, n: n, d: d, subsets: trace.Subsets, groups: symbolGroups(w, n), known: 1}
	if all {
		c.known = d.Len()
	}
	start := doc.P("The NFA begins in %v, so that is the start state of the DFA.", c.set(d.Start))
	if n.HasEpsilon() {
		steps.AddRound(0, doc.Fill("%v-closures", w.Epsilon()),
			closureTable(w, n, func(q fa.State) []fa.State { return n.Closure([]fa.State{q}) })...)
		steps.Latest().Beside = func() doc.Doc { return highlighting(w, n, nil) }
		start = doc.P("Before it reads a symbol the NFA can be anywhere in %v, so that is the start state of the DFA.",
			explain.Equation(epsOf(n, n.Starts), c.set(d.Start)))
	}
	steps.AddRound(0, doc.Prose("The start state"), start)
	steps.Latest().Beside = func() doc.Doc { return highlighting(w, n, trace.Subsets[d.Start]) }
	for q := range fa.State(d.Len()) {
		known := c.known
		body := c.row(q)
		sofar := c // as it is after this row
		hasTable := d.Len() <= mostGrowing && !all && int(q) < d.Len()-1
		if hasTable {
			body = append(body, c.table(int(q)+1, known))
		}
		steps.AddRound(int(q)+1, doc.Fill("Row %v: %v", q+1, c.set(q)), body...)
		steps.Latest().Beside = func() doc.Doc {
			if hasTable {
				return highlighting(w, n, sofar.subsets[q])
			}
			return append(doc.Doc{sofar.latestRows(int(q)+1, known)}, highlighting(w, n, sofar.subsets[q])...)
		}
	}
	steps.Add(doc.Prose("The DFA"), c.ending()...)
	if all && d.Len() <= w.Limits.Diagram {
		steps.Result = reachableGraph(w, d)
	}
	return steps
}

// highlighting returns the diagram of n with some states marked, or nothing if it is too large.
func highlighting(w explain.Writer, n *fa.NFA, states []fa.State) doc.Doc {
	g := w.Stage(n.Len(), func() *doc.Graph { return w.Graph(n) })
	if g == nil {
		return nil
	}
	for _, q := range states {
		g.Nodes[q].Mark = doc.Changed
	}
	return doc.Doc{g}
}

// epsOf returns "eps(q)" or "eps({p, q})".
func epsOf(m fa.Machine, states []fa.State) doc.Text {
	inner := explain.StateSet(m, states)
	if len(states) == 1 {
		inner = explain.State(m, states[0])
	}
	return doc.Cat(doc.Upright("eps"), doc.Math("("), inner, doc.Math(")"))
}

// epsOfAny returns "eps(q)" for no state in particular.
func epsOfAny() doc.Text { return doc.Cat(doc.Upright("eps"), doc.Math("(q)")) }

func closureTable(w explain.Writer, n *fa.NFA, closure func(fa.State) []fa.State) doc.Doc {
	q := doc.Math("q")
	table := doc.Table{Head: []doc.Row{doc.RowOf(q, epsOfAny())}, Stub: 1, Left: true}
	for state := range fa.State(n.Len()) {
		table.Rows = append(table.Rows, doc.RowOf(explain.State(n, state), explain.StateSet(n, closure(state))))
	}
	return doc.Doc{doc.P("%v holds %v itself and every state that %v-moves alone lead to from it.",
		epsOfAny(), q, w.Epsilon()), table}
}

// subsetRows writes a subset construction, a row at a time.
type subsetRows struct {
	explain.Writer
	n       *fa.NFA
	d       *fa.DFA
	subsets [][]fa.State
	groups  []symbolGroup
	known   int // how many subsets have turned up
}

// set returns the subset for q, with the primes that keep it from passing for another.
func (c *subsetRows) set(q fa.State) doc.Text {
	if c.d.Name(q) != fa.SetName(c.n, c.subsets[q]) {
		return explain.State(c.d, q)
	}
	return explain.StateSet(c.n, c.subsets[q])
}

// row explains the row of q, and counts the subsets that it finds.
func (c *subsetRows) row(q fa.State) doc.Doc {
	switch {
	case len(c.groups) == 0:
		return doc.Doc{doc.P("The alphabet is empty, so there is nothing to fill in.")}
	case len(c.subsets[q]) == 0:
		return doc.Doc{doc.P("The empty set has no member to move, so every symbol leads back to it: it is a dead state.")}
	}
	list := explain.ReasonList(len(c.groups), "columns", func(i int) doc.Text { return c.entry(q, c.groups[i]) })
	c.known = max(c.known, int(slices.Max(c.d.Row(q)))+1)
	return doc.Doc{list}
}

func (c *subsetRows) entry(q fa.State, group symbolGroup) doc.Text {
	var moves []doc.Text
	var direct []fa.State
	for _, member := range c.subsets[q] {
		if targets := c.n.Targets(member, group.first); len(targets) > 0 {
			moves = append(moves,
				doc.Fill("%v goes to %v", explain.State(c.n, member), explain.Or(explain.States(c.n, targets))))
			direct = append(direct, targets...)
		}
	}
	to := c.d.Step(q, group.first)
	const mostMoves = 8
	if len(moves) > mostMoves {
		moves = append(moves[:mostMoves/2], doc.Prose("and so on"))
	}
	how, gives := doc.Join(moves, doc.Prose("; ")), c.set(to)
	if len(moves) == 0 {
		how = doc.Prose("no member has a move")
	} else if c.n.HasEpsilon() {
		gives = explain.Equation(epsOf(c.n, slices.Compact(slices.Sorted(slices.Values(direct)))), gives)
	}
	if int(to) < c.known {
		return doc.Fill("On %v: %v. That gives %v.", group.label, how, gives)
	}
	c.known++
	return doc.Fill("On %v: %v. That gives %v, %v.", group.label, how, gives, doc.Emph(doc.Prose("a new set")))
}

// table returns the table with that many rows filled in. Subsets from fresh on are marked where they were found.
func (c *subsetRows) table(filled, fresh int) doc.Table {
	return c.rows(0, c.known, filled, fresh)
}

// latestRows is table with only the last few rows that are filled in.
func (c *subsetRows) latestRows(filled, fresh int) doc.Table {
	const most = 4
	return c.rows(max(0, filled-most), filled, filled, fresh)
}

func (c *subsetRows) rows(from, to, filled, fresh int) doc.Table {
	table := doc.Table{Head: []doc.Row{doc.RowOf(doc.Math("δ"))}, Stub: 1}
	for _, group := range c.groups {
		table.Head[0].Cells = append(table.Head[0].Cells, doc.Cell{Text: group.label})
	}
	for q := fa.State(from); int(q) < to; q++ {
		cells := make([]doc.Cell, 1+len(c.groups))
		cells[0].Text = explain.Marked(c.set(q), q == c.d.Start, c.d.Accept[q] && filled == c.d.Len())
		for i, group := range c.groups {
			if to := c.d.Step(q, group.first); int(q) < filled {
				cells[1+i].Text = c.set(to)
				if int(to) == fresh {
					cells[1+i].Mark = doc.Changed
					fresh++
				}
			}
		}
		table.Rows = append(table.Rows, doc.Row{Cells: cells})
	}
	return table
}

func (c *subsetRows) ending() doc.Doc {
	accepts := doc.Prose("The NFA has no accepting state, so no set accepts.")
	if accepting := c.n.Accepting(); len(accepting) == 1 {
		accepts = doc.Fill("A set accepts if it holds %v, the accepting state of the NFA.",
			explain.State(c.n, accepting[0]))
	} else if len(accepting) > 1 {
		accepts = doc.Fill("A set accepts if it holds one of the accepting states of the NFA, %v.",
			explain.StateSet(c.n, accepting))
	}
	table := c.table(c.d.Len(), c.d.Len())
	ending := doc.Doc{doc.P("Every set has its row now, so the DFA has %v. %v",
		spell.Count(c.d.Len(), "state"), accepts), table}
	return append(ending, fadeUnreachable(c.d, table, c.set)...)
}

// fadeUnreachable fades the rows of the states of d that no word leads to, and says which they are.
func fadeUnreachable(d *fa.DFA, table doc.Table, name func(fa.State) doc.Text) doc.Doc {
	var lost []doc.Text
	for q, reached := range d.Reachable() {
		if !reached {
			markRow(table.Rows[q], doc.Faded)
			lost = append(lost, name(fa.State(q)))
		}
	}
	if len(lost) == 0 {
		return nil
	}
	return doc.Doc{doc.P("No word leads from the start to %v; without %v, %v left out.",
		explain.Or(lost), doc.Code("all=true"), explain.ByNumber(len(lost), "it is", "they are"))}
}

func markRow(row doc.Row, mark doc.Mark) {
	for i := range row.Cells {
		row.Cells[i].Mark = mark
	}
}

// reachableGraph returns the diagram of d with its unreachable states faded.
func reachableGraph(w explain.Writer, d *fa.DFA) *doc.Graph {
	g, reachable := w.Graph(d), d.Reachable()
	explain.FadeStates(g, func(q fa.State) bool { return !reachable[q] })
	return g
}

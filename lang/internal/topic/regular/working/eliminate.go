package working

import (
	"slices"

	"myhill/lang/fa"
	"myhill/lang/internal/explain"
	"myhill/lang/regex"
	"myhill/render/doc"
)

// Eliminate explains a run of fa.Eliminate that gave answer. Round k eliminates the k-th state.
func Eliminate(w explain.Writer, trace *fa.EliminationTrace, answer *regex.Regex) *explain.Steps {
	e := newEliminating(w, trace, doc.Prose("State elimination"))
	e.open("The method needs one start state", "The method keeps only one accepting state besides the start")
	e.rounds()
	e.readOff(answer)
	return e.finish()
}

// EliminateAll explains a run of fa.EliminateAll that gave answer. Round k eliminates the k-th state.
func EliminateAll(w explain.Writer, trace *fa.EliminationTrace, answer *regex.Regex) *explain.Steps {
	e := newEliminating(w, trace, doc.Prose("State elimination in a GNFA"))
	e.open("The method needs a start state that no edge enters", "It needs one accepting state, which no edge leaves")
	e.rounds()
	start, final := trace.NewStart, trace.NewFinal
	e.steps.Add(doc.Prose("Read off the answer"),
		doc.P("Only %v and %v are left, so the machine accepts just the words that lead straight from one to the other.", e.name(start), e.name(final)),
		doc.Formula{Lines: []doc.Text{explain.Equalities(doc.Math("L"),
			e.at(doc.Math("T"), start, final), e.entry(answer))}})
	return e.finish()
}

// Bypass explains a run of fa.Bypass. Round 1 is the elimination.
func Bypass(w explain.Writer, trace *fa.EliminationTrace) *explain.Steps {
	name := explain.State(trace.Machine, trace.Rounds[0].State)
	e := newEliminating(w, trace, doc.Fill("Bypassing state %v", name))
	e.open("A start state cannot be bypassed", "An accepting state cannot be bypassed")
	e.steps.AddRound(1, doc.Fill("Eliminate %v", name), e.round(1)...)
	if e.drawn() {
		e.steps.Result = e.frame(1)
	}
	return e.finish()
}

// eliminating is an explanation of elimination as it is written.
type eliminating struct {
	*regexTables
	steps  *explain.Steps
	frames []*doc.Graph
}

func newEliminating(w explain.Writer, trace *fa.EliminationTrace, title doc.Text) *eliminating {
	return &eliminating{regexTables: newRegexTables(w, trace), steps: &explain.Steps{Title: title}}
}

func (e *eliminating) finish() *explain.Steps {
	doc.Link(e.frames...)
	e.steps.Key, e.steps.Short = e.key(), e.short
	return e.steps
}

func (e *eliminating) drawn() bool { return e.Machine.Len() <= e.Limits.Diagram }

// open writes round 0, given the reasons for a new start state and for a new final state.
func (e *eliminating) open(whyStart, whyFinal string) {
	var body doc.Doc
	if s := e.NewStart; s != fa.None {
		if old := e.linked(s); len(old) > 0 {
			body = append(body, doc.P("%v, so add a new start state %v with an edge labelled %v to %v%v.",
				whyStart, e.name(s), e.Epsilon(), explain.ByNumber(len(old), "", "each of "), e.names(old)))
		} else {
			body = append(body, doc.P("The machine has no start state, so add %v, with no edges.", e.name(s)))
		}
	}
	if f := e.NewFinal; f != fa.None {
		if old := e.linked(f); len(old) > 0 {
			body = append(body,
				doc.P("%v, so add a new final state %v with an edge labelled %v from %v%v, which no longer %v.",
					whyFinal, e.name(f), e.Epsilon(), explain.ByNumber(len(old), "", "each of "),
					e.names(old), explain.ByNumber(len(old), "accepts", "accept")))
		} else {
			body = append(body, doc.P("%v, so add %v. No edge enters it, as no state accepted.", whyFinal, e.name(f)))
		}
	}
	body = append(body,
		doc.P("%v is the regex on the edge from %v (the row) to %v (the column), or %v if there is no edge.",
			doc.Cat(doc.Math("T"), explain.PairOf(e.p, e.r)), e.p, e.r, doc.Math("∅")))
	body = append(body, e.table(doc.Math("T"), 0, e.states())...)
	if e.drawn() {
		body = append(body, e.frame(0))
	} else {
		body = append(body, e.Diagram(e.Machine.Len(), nil))
	}
	e.steps.AddRound(0, doc.Prose("The table of edges"), slices.Concat(body, e.order(len(e.Rounds)), e.omissions())...)
}

func (e *eliminating) rounds() {
	for i, round := range e.Rounds {
		heading, body := "Eliminate %v", e.round(i+1)
		if round.Useless {
			heading = "Delete %v"
		}
		if e.drawn() {
			body = append(body, e.frame(i+1))
		}
		e.steps.AddRound(i+1, doc.Fill(heading, e.name(round.State)), body...)
	}
}

// round returns the text and tables of round k.
func (e *eliminating) round(k int) doc.Doc {
	round := e.Rounds[k-1]
	q, table := e.name(round.State), e.table(doc.Math("T"), k, e.statesAfter(k))
	switch {
	case len(round.In) == 0:
		return append(doc.Doc{doc.P("No edge comes to %v from another state, so there is nothing to bypass: its row and column just go.", q)}, table...)
	case len(round.Out) == 0:
		return append(doc.Doc{doc.P("No edge leads from %v to another state, and it does not accept, "+
			"so there is nothing to bypass: its row and column just go.", q)}, table...)
	case round.Useless:
		return append(doc.Doc{doc.P("No path from the start to an accepting state passes through %v, so its row and column just go.", q)}, table...)
	}
	round.In = slices.SortedFunc(slices.Values(round.In), func(a, b fa.Edge) int {
		return e.startFirst(a.From, b.From)
	})
	round.Updates = slices.SortedStableFunc(slices.Values(round.Updates), func(a, b fa.Update) int {
		return e.startFirst(a.From, b.From)
	})
	var sources, targets []doc.Text
	for _, edge := range round.In {
		sources = append(sources, e.name(edge.From))
	}
	for _, edge := range round.Out {
		targets = append(targets, e.name(edge.To))
	}
	why := doc.P("A path through %v comes in from %v by an edge %v, "+
		"takes the loop %v any number of times, and goes out to %v by an edge %v.",
		q, explain.Or(sources), e.beta, explain.Equation(e.gamma, e.entry(round.Loop)), explain.Or(targets), e.eta)
	if round.Loop.Op == regex.OpEmpty {
		why = doc.P("A path through %v comes in from %v by an edge %v, and goes out to %v by an edge %v. "+
			"There is no loop %v to take in between, so %v.",
			q, explain.Or(sources), e.beta, explain.Or(targets), e.eta, e.gamma,
			explain.Equalities(explain.KleeneStar(e.gamma), explain.KleeneStar(doc.Math("∅")), e.Epsilon()))
	}
	updates := e.updates(len(round.Updates), func(i int) doc.Text {
		return e.bridging(doc.Math("T"), round, round.Updates[i])
	})
	return slices.Concat(doc.Doc{
		why, e.around(round),
		doc.P("For each way in and each way out, add %v to the direct edge. Then %v can go.", e.detour(), q),
	}, updates, table)
}

// around returns the table of the incoming, self and outgoing edges of the round's state.
func (e *eliminating) around(round fa.EliminationRound) doc.Table {
	table := doc.Table{Head: []doc.Row{doc.RowOf(doc.Prose("from"), doc.Fill("incoming %v", e.beta),
		doc.Fill("self %v", e.gamma), doc.Fill("outgoing %v", e.eta), doc.Prose("to"))}}
	for i := range max(len(round.In), len(round.Out)) {
		texts := make([]doc.Text, 5)
		if i < len(round.In) {
			texts[0], texts[1] = e.name(round.In[i].From), e.entry(round.In[i].Label)
		}
		if i == 0 {
			texts[2] = e.entry(round.Loop)
		}
		if i < len(round.Out) {
			texts[3], texts[4] = e.entry(round.Out[i].Label), e.name(round.Out[i].To)
		}
		table.Rows = append(table.Rows, doc.RowOf(texts...))
	}
	return table
}

// frame returns the diagram after k rounds. A diagram spells out its long labels in a legend; where
// that would repeat a very long entry of the table, all but the shortest labels point to the table instead.
func (e *eliminating) frame(k int) *doc.Graph {
	const veryLong, shortest = 60, 4
	isNew := func(q fa.State) bool { return k == 0 && (q == e.NewStart || q == e.NewFinal) }
	g, index := &doc.Graph{Down: e.Look.Down}, map[fa.State]int{}
	all := e.Graph(&fa.GNFA{Base: e.Machine.Base, Starts: e.Machine.Starts}).Nodes
	for _, q := range e.statesAfter(k) {
		if isNew(q) {
			all[q].Mark = doc.Changed
		}
		index[q], g.Nodes = len(g.Nodes), append(g.Nodes, all[q])
	}
	edges, changed := e.after(k)
	spelled := !slices.ContainsFunc(edges, func(edge fa.Edge) bool { return edge.Label.Width() > veryLong })
	for _, edge := range edges {
		drawn := doc.Edge{From: index[edge.From], To: index[edge.To], Label: e.at(doc.Math("T"), edge.From, edge.To)}
		if spelled || edge.Label.Width() <= shortest {
			drawn.Label = e.Regex(edge.Label)
		}
		if changed[fa.Pair{P: edge.From, Q: edge.To}] || isNew(edge.From) || isNew(edge.To) {
			drawn.Mark = doc.Changed
		}
		g.Edges = append(g.Edges, drawn)
	}
	g.Alt = explain.Describe(g)
	e.frames = append(e.frames, g)
	return g
}

// readOff gives the formula for the one or two states that are left.
func (e *eliminating) readOff(answer *regex.Regex) {
	edges, _ := e.after(len(e.Rounds))
	start, left := e.Machine.Starts[0], e.statesAfter(len(e.Rounds))
	s := e.name(start)
	var lines []doc.Text
	define := func(letter doc.Text, p, r fa.State) *regex.Regex {
		label := labelOf(edges, p, r)
		lines = append(lines, explain.Equalities(letter, e.at(doc.Math("T"), p, r), e.entry(label)))
		return label
	}
	conclude := func(why doc.Para, formula, filled doc.Text) {
		sides := []doc.Text{formula, filled}
		if answer.Width() <= e.longest {
			sides = append(sides, e.entry(answer))
		}
		for _, side := range slices.CompactFunc(sides, func(a, b doc.Text) bool {
			return explain.Undotted(a) == explain.Undotted(b)
		}) {
			lines = append(lines, explain.Equation(doc.Math("L"), side))
		}
		e.steps.Add(doc.Prose("Read off the answer"), why, doc.Formula{Lines: lines})
	}
	if len(left) == 1 && !e.Machine.Accept[start] {
		conclude(doc.P("Only the start state %v is left, and it does not accept, so no word is accepted.", s),
			doc.Math("∅"), doc.Math("∅"))
		return
	}
	alpha := define(e.alpha, start, start)
	if len(left) == 1 {
		conclude(doc.P("Only the start state %v is left. It accepts, so a word is any number of laps of its loop %v.",
			s, e.alpha),
			explain.KleeneStar(e.alpha), e.starred(alpha))
		return
	}
	final := left[0]
	if final == start {
		final = left[1]
	}
	beta, gamma, eta := define(e.beta, start, final), define(e.gamma, final, final), define(e.eta, final, start)
	bracket := func(a, b doc.Text) doc.Text { return doc.Cat(doc.Math("("), a, e.Union(), b, doc.Math(")")) }
	laps := explain.KleeneStar(bracket(e.alpha, e.detour()))
	filledLaps := explain.KleeneStar(bracket(e.entry(alpha),
		explain.Dotted(e.factor(beta), e.starred(gamma), e.factor(eta))))
	across, filledAcross := doc.Cat(e.beta, explain.KleeneStar(e.gamma)),
		explain.Dotted(e.factor(beta), e.starred(gamma))
	ending := doc.Fill("it crosses to %v for the last time and stays there: %v", e.name(final), across)
	if e.Machine.Accept[start] {
		ending = doc.Fill("it stops, as %v accepts too, or %v", s, ending)
		across, filledAcross = bracket(e.Epsilon(), across), bracket(e.Epsilon(), filledAcross)
	}
	conclude(doc.P("An accepted word makes any number of laps from %v back to %v, "+
		"each either the loop %v or a visit %v to %v. Then %v.",
		s, s, e.alpha, e.detour(), e.name(final), ending), doc.Cat(laps, across),
		explain.Dotted(filledLaps, filledAcross))
}

package pushdown

import (
	"myhill/lang/fa"
	"myhill/lang/internal/cfg"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/pda"
	"myhill/lang/internal/topic/grammar/working"
	"myhill/render/doc"
)

// The steps of the constructions that make a PDA.

// parserSteps explains the machine of a grammar, whose moves are in the order that pda.OfGrammar gives.
func parserSteps(w explain.Writer, g *cfg.Grammar, m Machine, bottomUp bool) explain.Steps {
	p, last := working.For(w, g), len(m.Moves)-1
	ofRules, ofTerminals := m.Moves[1:1+len(g.Rules)], m.Moves[1+len(g.Rules):last]
	table := func(heading string, moves []pda.Move, source func(i int) doc.Text) doc.Doc {
		t := doc.Table{Head: explain.Headings(heading, "move"), Stub: 1, Left: true}
		for i, move := range moves {
			t.Rows = append(t.Rows, doc.RowOf(source(i), labelText(w, move.Label)))
		}
		if t.Rows == nil {
			return doc.Doc{doc.NoteP("The grammar has no %v.", heading)}
		}
		return doc.Doc{t}
	}
	rules := table("rule", ofRules, func(i int) doc.Text { return p.Rule(g.Rules[i]) })
	terminals := table("terminal", ofTerminals, func(i int) doc.Text { return w.Spelled(ofTerminals[i].Label.Read) })
	start, loop := stackSymbol(g.Variables[g.Start]), explain.State(m, m.Moves[0].To)
	marker := stackSymbol(m.Moves[0].Label.Push[len(m.Moves[0].Label.Push)-1])
	first := doc.Formula{Lines: []doc.Text{m.moveText(w, m.Moves[0])}}
	end := doc.Formula{Lines: []doc.Text{m.moveText(w, m.Moves[last])}}

	steps := explain.Steps{Title: doc.Prose("A top-down PDA for a grammar")}
	round := func(heading string, told doc.Para, body ...doc.Block) {
		steps.AddRound(len(steps.Sections), doc.Prose(heading), append(doc.Doc{told}, body...)...)
	}
	if bottomUp {
		steps.Title = doc.Prose("A bottom-up PDA for a grammar")
		steps.Add(nil, p.Rules(nil), doc.P("The machine guesses a rightmost derivation of its input, backwards. "+
			"Its stack holds what it has read, as far as that has been reduced to variables, with "+
			"the right end on top."))
		round("Starting", doc.P("It marks the bottom of the stack with %v. The work is then done by loops on %v.",
			marker, loop), first)
		round("Shifting", doc.P("It may push the next symbol of the input."), terminals...)
		round("Reducing", doc.P("It may replace the body of a rule by its head. "+
			"The last symbol of the body was pushed last, so the body is popped backwards."), rules...)
		round("Accepting",
			doc.P("If only %v is left above the marker, then all that was read is derived from it.", start), end)
		return steps
	}
	steps.Add(nil, p.Rules(nil), doc.P("The machine guesses a leftmost derivation of its input. "+
		"Its stack holds the part of the sentential form that is not yet matched, with the left end on top."))
	round("Starting",
		doc.P("It pushes %v on a marker, %v. The work is then done by loops on %v.", start, marker, loop), first)
	round("Expanding",
		doc.P("If a variable is on top, it guesses a rule, and puts the body in the variable's place."), rules...)
	round("Matching", doc.P("If a terminal is on top, it must be next in the input. Otherwise the guess was wrong."),
		terminals...)
	round("Accepting", doc.P("When the marker shows, all that was derived has been matched."), end)
	return steps
}

// acceptanceSteps explains made, which is m.AcceptingBy another way.
func acceptanceSteps(w explain.Writer, m, made Machine) explain.Steps {
	bottom, end := stackSymbol(made.Stack[0]), explain.State(made, fa.State(made.Len()-1))
	added := made.Moves[len(m.Moves):]
	steps := explain.Steps{Title: doc.Fill("Accepting by %v", ways[made.By]), Result: made.Graph(w)}
	steps.Add(nil, doc.P("In the machine that we start from, %v. We keep all its moves, and add two states.",
		m.conventions(w)))

	why := "A machine cannot test for an empty stack, but it can see that symbol come to the top."
	if made.By == pda.EmptyStack {
		why = "So the stack cannot become empty by accident, in a state that does not accept."
	}
	steps.AddRound(1, doc.Prose("A new bottom"),
		doc.P("The new start state, %v, puts the old stack on a new symbol, %v, which no old move pops. %v",
			explain.State(made, made.Start), bottom, why), made.movesTable(w, added[:1]))

	var ending doc.Para
	switch m.By {
	case pda.FinalState:
		ending = doc.P("From a state that used to accept, the machine may go to %v, which pops whatever is left.", end)
	case pda.EmptyStack:
		ending = doc.P("With %v on top the old stack is empty, so from any state the machine may pop it and go to %v.", bottom, end)
	default:
		ending = doc.P("With %v on top the old stack is empty, so from a state that used to accept, "+
			"the machine may pop it and go to %v.", bottom, end)
	}
	body := doc.Doc{ending}
	if len(added) > 1 {
		body = append(body, made.movesTable(w, added[1:]))
	}
	steps.AddRound(2, doc.Prose("A new end"), body...)
	steps.Add(nil, doc.P("Now %v.", made.conventions(w)))
	for i, edge := range steps.Result.Edges {
		if max(edge.From, edge.To) >= m.Len() {
			steps.Result.Edges[i].Mark = doc.Changed
		}
	}
	return steps
}

func productSteps(w explain.Writer, m Machine, d *fa.DFA, made Machine) explain.Steps {
	steps := explain.Steps{Title: doc.Prose("The product of a PDA and a DFA")}
	steps.Add(nil, doc.P("The DFA needs no stack, so it can run beside the PDA. This is its table:"), w.Table(d))
	moves := doc.Doc{doc.P("A state is a pair: the PDA's state, and the DFA's. We start in %v, and "+
		"add pairs as moves lead to them. Each move of the PDA does to the stack what it did before, and takes "+
		"the DFA over what it reads. One that reads %v leaves the DFA where it is.", explain.State(made, made.Start), w.Epsilon())}
	if !d.IsComplete() {
		moves = append(moves, doc.P("Where the DFA has no move, neither has the pair."))
	}
	if made.Moves != nil {
		moves = append(moves, made.movesTable(w, made.Moves[:min(len(made.Moves), w.Limits.Items)]))
	}
	steps.AddRound(1, doc.Prose("The moves"), moves...)
	rule := "A pair accepts if both its states do"
	if m.By == pda.EmptyStack {
		rule = "The PDA accepts in any state, so a pair accepts if the DFA's state does"
	}
	which := doc.Prose("none")
	if accepting := made.Accepting(); accepting != nil {
		which = explain.And(explain.States(made, accepting))
	}
	steps.AddRound(2, doc.Prose("Accepting"),
		doc.P("%v: here, %v. In the product, %v.", rule, which, made.conventions(w)))
	return steps
}

// The steps of the constructions that make a grammar.

// changes says what each way of preparing a machine is.
var changes = map[pda.Change]string{
	pda.NewBottom:    "A new start state puts a new symbol under the stack, and a new last state takes it off.",
	pda.OneAccepting: "A new state accepts, and each state that did may go there.",
	pda.SplitMoves:   "A move that pops or pushes too much does so bit by bit, through new states.",
	pda.IdleMoves:    "A move that leaves the stack alone pushes a spare symbol, and pops it again.",
	pda.PopsEach:     "A move that pops nothing becomes one for each symbol of the stack, which it pops and puts back.",
}

// preparation opens the steps with the machine in the form that a method needs.
func preparation(w explain.Writer, m Machine, c *pda.Conversion, form string) (explain.Steps, Machine) {
	steps, prepared := explain.Steps{Title: doc.Prose("A grammar for a PDA")}, machineOf(c.Prepared, explain.Look{})
	if c.Changes == nil {
		steps.AddRound(1, doc.Prose("Preparing the machine"),
			doc.P("The method needs a machine that %v. This one does.", form))
		return steps, prepared
	}
	w.Look = explain.Look{}
	graph := w.Diagram(prepared.Len(), func() *doc.Graph {
		g := prepared.Graph(w)
		for q := m.Len(); q < prepared.Len(); q++ {
			g.Nodes[q].Mark = doc.Changed
		}
		return g
	})
	steps.AddRound(1, doc.Prose("Preparing the machine"),
		doc.P("The method needs a machine that %v. We make it so, without changing its language:", form),
		doc.List{Items: explain.Each(c.Changes, func(change pda.Change) doc.Text { return doc.Prose(changes[change]) })},
		graph, prepared.movesTable(w, prepared.Moves))
	return steps, prepared
}

// rulesWhere lists some rules of a conversion, each beside the moves that it stands for.
func rulesWhere(w explain.Writer, m Machine, c *pda.Conversion, test func(i int) bool, sources ...string) doc.Block {
	p := working.For(w, c.Grammar)
	table := doc.Table{Head: explain.Headings(append(sources, "rule")...), Stub: len(sources), Left: true}
	var rules doc.Formula
	for i, rule := range c.Grammar.Rules {
		if test(i) {
			moves := explain.Each(c.Sources[i], func(move pda.Move) doc.Text { return m.moveText(w, move) })
			table.Rows = append(table.Rows, doc.RowOf(append(moves, p.Rule(rule))...))
			rules.Lines = append(rules.Lines, p.Rule(rule))
		}
	}
	switch {
	case table.Rows == nil:
		return doc.NoteP("No such rule is of use here.")
	case sources == nil:
		return rules
	}
	return table
}

const onlyUseful = "We write down only the rules whose variables all derive a word, and can be reached from the start."

func triplesSteps(w explain.Writer, m Machine, c *pda.Conversion) explain.Steps {
	steps, prepared := preparation(w, m, c, "starts with one symbol on its stack, accepts by empty stack, "+
		"and pops just one symbol in each move")
	name := doc.Name
	isStart := func(i int) bool { return c.Sources[i] == nil }
	steps.AddRound(2, doc.Prose("The start variable"),
		doc.P("The variable %v is to derive the words on which the machine can go from %v to %v, "+
			"and in the end take %v off the stack, without touching what lies under it. %v",
			name("[p,X,q]"), name("p"), name("q"), name("X"), onlyUseful),
		doc.P("To accept is to take %v off, from %v to any state.", stackWord(w, prepared.Stack),
			explain.State(prepared, prepared.Start)),
		rulesWhere(w, prepared, c, isStart))
	steps.AddRound(3, doc.Prose("The moves"),
		doc.P("A move from %v to %v that reads %v and pops %v, and pushes nothing, gives the first "+
			"rule below. If it pushes %v, then those must come off in turn. We do not know in which states, "+
			"so there is a rule for each choice of %v and %v.",
			name("p"), name("r"), name("a"), name("X"), doc.Cat(name("Y"), name("Z")), name("s"), name("q")),
		doc.Formula{Lines: []doc.Text{working.Arrow(name("[p,X,r]"), name("a")),
			working.Arrow(name("[p,X,q]"), doc.Cat(name("a"), name("[r,Y,s]"), name("[s,Z,q]")))}},
		rulesWhere(w, prepared, c, func(i int) bool { return !isStart(i) }, "move"))
	return steps
}

func pairsSteps(w explain.Writer, m Machine, c *pda.Conversion) explain.Steps {
	steps, prepared := preparation(w, m, c, "starts and accepts with an empty stack, has one accepting state, "+
		"and in each move either pushes one symbol or pops one")
	name, rules := doc.Name, c.Grammar.Rules
	pair := func(p, q string) doc.Text { return working.VariableNamed("A_{" + p + "," + q + "}") }
	steps.AddRound(2, doc.Prose("A push and its pop"),
		doc.P("The variable %v is to derive the words that lead from %v to %v, with an empty stack at both ends. "+
			"So the start variable is %v. %v", pair("p", "q"), name("p"), name("q"),
			working.VariableNamed(c.Grammar.Variables[c.Grammar.Start]), onlyUseful),
		doc.P("The symbol that is pushed first may be popped last. A push from %v to %v that reads %v, "+
			"and a pop of that symbol from %v to %v that reads %v, give %v.", name("p"), name("r"), name("a"),
			name("s"), name("q"), name("b"),
			working.Arrow(pair("p", "q"), doc.Cat(name("a"), pair("r", "s"), name("b")))),
		rulesWhere(w, prepared, c, func(i int) bool { return c.Sources[i] != nil }, "push", "pop"))
	steps.AddRound(3, doc.Prose("An empty stack on the way"),
		doc.P("Or it is popped sooner, and the stack is empty in some state %v between. That gives %v.",
			name("r"), working.Arrow(pair("p", "q"), doc.Cat(pair("p", "r"), pair("r", "q")))),
		rulesWhere(w, prepared, c, func(i int) bool { return c.Sources[i] == nil && len(rules[i].Body) > 0 }))
	steps.AddRound(4, doc.Prose("No move"),
		doc.P("To stay in a state takes no input, which gives %v.", working.Arrow(pair("p", "p"), w.Epsilon())),
		rulesWhere(w, prepared, c, func(i int) bool { return len(rules[i].Body) == 0 }))
	return steps
}

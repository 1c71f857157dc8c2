package working

import (
	"slices"
	"strconv"

	"myhill/lang/internal/cfg"
	"myhill/lang/internal/cfg/lr"
	"myhill/lang/internal/explain"
	"myhill/render/doc"
)

// MethodName returns what the books call a method.
func MethodName(m lr.Method) string { return [...]string{"LR(0)", "SLR(1)", "LALR(1)", "LR(1)"}[m] }

// SetName returns the name of an item set.
func SetName(q int) string { return "I" + strconv.Itoa(q) }

// Item returns an item, with its lookaheads if it has any. The printer is that of the automaton's grammar.
func (p Printer) Item(it lr.Member) doc.Text {
	rule := p.G.Rules[it.Rule]
	item := Arrow(p.Variable(rule.Head), p.sideBySide(slices.Insert(p.Signs(rule.Body), it.Dot, doc.Symbol("•"))))
	if it.Lookaheads == nil {
		return item
	}
	return doc.Cat(item, doc.Math(",  "),
		doc.Join(explain.Each(slices.Collect(it.Lookaheads.All()), p.Column), doc.Symbol("/")))
}

// ItemSets returns the working of a canonical collection.
func (p Printer) ItemSets(a *lr.Automaton) explain.Steps {
	kind := MethodName(a.Method)
	if !a.Method.HasLookaheads() {
		kind = MethodName(lr.LR0)
	}
	steps := explain.Steps{Title: doc.Fill("The %v item sets", kind)}
	opening := doc.Doc{doc.P("An item is a rule with a dot after the part that the parser has seen. "+
		"We add the rule %v, and begin with its dot at the left. "+
		"Where a dot stands before a variable, the closure adds the rules of that variable. "+
		"Moving the dots over one symbol gives the kernel of the next set, which is closed in its turn.", p.RuleAt(0))}
	if a.Method.HasLookaheads() {
		beta := doc.Math("β")
		lookaheads := doc.Fill("After the comma stand the lookaheads: the terminals that can follow the rule in that "+
			"place. An item %v gives the rules of %v the terminals of %v, and if %v is nullable, also its own lookaheads.",
			Arrow(doc.Name("A"), doc.Cat(doc.Math("α"), doc.Symbol("•"), doc.Name("B"), beta)), doc.Name("B"),
			applied(First, beta), beta)
		if a.Method == lr.LALR {
			lookaheads = doc.Fill("%v Sets that differ only in their lookaheads are merged.", lookaheads)
		}
		opening = append(opening, doc.Para{Text: lookaheads})
	}
	table := doc.Table{Head: explain.Headings("set", "item", "comes from", "leads to"), Stub: 1, Left: true}
	for q, state := range a.States {
		for i, it := range a.Items(q) {
			row := doc.RowOf(nil, p.Item(it), doc.Fill("closure of %v", p.Variable(p.G.Rules[it.Rule].Head)), nil)
			if i == 0 {
				row.Cells[0].Text, row.Ruled = doc.Name(SetName(q)), true
			}
			if it.Dot > 0 {
				row.Cells[2].Text = p.edge(state.From, p.G.Rules[it.Rule].Body[it.Dot-1])
			} else if it.Rule == 0 {
				row.Cells[2].Text = doc.Prose("the new rule")
			}
			if s, ok := a.Next(it.Item); ok {
				row.Cells[3].Text = p.edge(a.Goto(q, s), s)
			}
			table.Rows = append(table.Rows, row)
		}
	}
	steps.Add(nil, append(opening, table)...)
	return steps
}

func (p Printer) edge(q int, s cfg.Symbol) doc.Text {
	return doc.Fill("%v on %v", doc.Name(SetName(q)), p.Sign(s))
}

// LR returns the working of an action and goto table. If it has conflicts, advice ends their list.
func (p Printer) LR(a *lr.Automaton, conflicts []lr.Conflict, advice doc.Doc) explain.Steps {
	steps := explain.Steps{Title: doc.Fill("The %v table", MethodName(a.Method))}
	rules := doc.Table{Head: explain.Headings("number", "rule"), Stub: 1, Left: true}
	for i := range p.G.Rules {
		rules.Rows = append(rules.Rows, doc.RowOf(explain.Number(i), p.RuleAt(i)))
	}
	steps.Add(nil, doc.P("A bottom-up parser shifts terminals onto a stack, and reduces a body on top of it to its "+
		"head. We number the rules, and add one for a new start:"), rules,
		doc.P("The states are the item sets, which %v works out in full. These are their kernels, "+
			"and their other items that reduce:", doc.Code("items(…)")), p.kernels(a))
	when := doc.Prose("under its lookaheads")
	switch a.Method {
	case lr.LR0:
		when = doc.Prose("in every column")
	case lr.SLR:
		when = doc.Fill("under %v of its head", doc.Upright(Follow))
		steps.Add(nil, p.follows(a))
	default:
	}
	steps.Key.Sheets = func() []explain.Sheet { return []explain.Sheet{p.lrSheet(a)} }
	steps.AddRound(1, doc.Prose("Action and goto"), doc.List{Items: []doc.Text{
		doc.Fill("A dot before a terminal gives a shift: %v means push that terminal and go to state 4.", doc.Upright("s4")),
		doc.Fill("A dot at the end gives a reduction, %v: %v means reduce by rule 2. For rule 0 it is %v: accept.",
			when, doc.Upright("r2"), doc.Upright("acc")),
		doc.Prose("A dot before a variable gives a goto: the state to go to once that variable is pushed."),
	}}, p.actions(a))
	if conflicts != nil {
		list := explain.ReasonList(len(conflicts), "conflict", func(i int) doc.Text {
			return explain.Sentence(p.LRConflict(a, conflicts[i]))
		})
		steps.Add(doc.Prose("Conflicts"), append(doc.Doc{list}, advice...)...)
	}
	return steps
}

// kernels returns a row for each state, with the items that the closure does not make plain.
func (p Printer) kernels(a *lr.Automaton) doc.Table {
	table := doc.Table{Head: explain.Headings("state", "items"), Stub: 1, Left: true}
	for q := range a.States {
		items := slices.DeleteFunc(a.Items(q), func(it lr.Member) bool {
			_, goesOn := a.Next(it.Item)
			return goesOn && it.Dot == 0 && it.Rule > 0
		})
		table.Rows = append(table.Rows, doc.RowOf(explain.Number(q), doc.Join(explain.Each(items, p.Item), doc.Math(";   "))))
	}
	return table
}

func (p Printer) follows(a *lr.Automaton) doc.Table {
	table := doc.Table{Head: []doc.Row{doc.RowOf(nil, doc.Upright(Follow))}, Stub: 1, Left: true}
	for _, v := range p.G.Order()[1:] {
		table.Rows = append(table.Rows, doc.RowOf(p.Variable(v), p.set(Follow, a.Follow[v])))
	}
	return table
}

func (p Printer) actions(a *lr.Automaton) doc.Table {
	variables := slices.DeleteFunc(p.G.Order(), func(v cfg.Variable) bool { return v == p.G.Start })
	table := doc.Table{Stub: 1, Head: []doc.Row{
		{Cells: []doc.Cell{{}, {Text: doc.Prose("action"), Span: p.G.Extra() + 1},
			{Text: doc.Prose("goto"), Span: len(variables)}}},
		doc.RowOf(slices.Concat([]doc.Text{doc.Prose("state")}, p.columns(), p.Variables(variables))...),
	}}
	for q := range a.States {
		row := doc.RowOf(explain.Number(q))
		for _, cell := range a.Actions(q) {
			row.Cells = append(row.Cells,
				choices(explain.Each(cell, func(action lr.Action) doc.Text { return doc.Upright(ActionName(action)) })))
		}
		for _, v := range variables {
			var cell doc.Cell
			if to := a.Goto(q, v.Symbol()); to >= 0 {
				cell.Text = explain.Number(to)
			}
			row.Cells = append(row.Cells, cell)
		}
		table.Rows = append(table.Rows, row)
	}
	return table
}

// ActionName returns an action as a table has it.
func ActionName(action lr.Action) string {
	switch {
	case action.Accepts():
		return "acc"
	case action.Shifts:
		return "s" + strconv.Itoa(action.Number)
	}
	return "r" + strconv.Itoa(action.Number)
}

// LRConflict returns the clause that gives a conflict, the items that cause it, and a stack that meets it.
func (p Printer) LRConflict(a *lr.Automaton, c lr.Conflict) doc.Text {
	items, next := a.Items(c.State), p.Column(c.Column)
	causes := explain.Each(c.Actions, func(action lr.Action) doc.Text {
		it := items[slices.IndexFunc(items, func(it lr.Member) bool {
			if s, goesOn := a.Next(it.Item); goesOn {
				return action.Shifts && int(s) == c.Column
			}
			return !action.Shifts && it.Rule == action.Number
		})]
		switch {
		case action.Shifts:
			return doc.Fill("shift for %v", p.Item(lr.Member{Item: it.Item}))
		case action.Accepts():
			return doc.Prose("accept")
		case a.Method == lr.SLR:
			return doc.Fill("reduce by %v (%v is in %v)", p.RuleAt(it.Rule), next,
				applied(Follow, p.Variable(p.G.Rules[it.Rule].Head)))
		}
		return doc.Fill("reduce by %v", p.RuleAt(it.Rule))
	})
	kind, stack := "reduce/reduce", doc.Prose("nothing")
	if c.Actions[0].Shifts {
		kind = "shift/reduce"
	}
	if c.State > 0 {
		stack = p.Form(a.Prefix(c.State))
	}
	return doc.Fill("state %v has a %v conflict: with %v on the stack and %v next, the parser may %v",
		c.State, kind, stack, next, explain.Or(causes))
}

// WhyStronger returns the sentence that says why a method has no conflict where the one before it has.
func WhyStronger(m lr.Method) doc.Text {
	return doc.Fill("The %v table has none, since it %v.", MethodName(m), [...]string{
		lr.SLR:  "reduces only before a terminal that can follow the head",
		lr.LALR: "reduces only before a terminal that can follow the head in that state",
		lr.LR1:  "keeps apart the sets whose lookaheads differ",
	}[m])
}

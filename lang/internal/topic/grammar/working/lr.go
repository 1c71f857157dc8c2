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
	opening := doc.Doc{doc.P("An item is a rule with a dot where the parser has come to. "+
		"We add the rule %v, and begin with its dot at the left. "+
		"Where a dot stands before a variable, the closure adds the rules of that variable. "+
		"To move the dot over a symbol gives the kernel of the next set.", p.RuleAt(0))}
	if a.Method.HasLookaheads() {
		opening = append(opening, doc.P("After the comma stand the terminals that can follow the rule in that place.%v",
			map[lr.Method]string{lr.LALR: " Sets that differ only in those are merged."}[a.Method]))
	}
	table := doc.Table{Head: explain.Headings("set", "item", "from", "leads to"), Stub: 1, Left: true}
	for q, state := range a.States {
		for i, it := range a.Items(q) {
			row := doc.RowOf(nil, p.Item(it), doc.Prose("closure"), nil)
			if i == 0 {
				row.Cells[0].Text, row.Ruled = doc.Name(SetName(q)), true
			}
			if i < len(state.Kernel) {
				row.Cells[2].Text = doc.Prose("kernel")
			}
			if s, ok := a.Next(it.Item); ok {
				row.Cells[3].Text = doc.Fill("%v on %v", doc.Name(SetName(a.Goto(q, s))), p.Sign(s))
			}
			table.Rows = append(table.Rows, row)
		}
	}
	steps.Add(nil, append(opening, table)...)
	return steps
}

// LR returns the working of an action and goto table.
func (p Printer) LR(a *lr.Automaton, conflicts []lr.Conflict) explain.Steps {
	steps := explain.Steps{Title: doc.Fill("The %v table", MethodName(a.Method))}
	rules := doc.Table{Head: explain.Headings("number", "rule"), Stub: 1, Left: true}
	for i := range p.G.Rules {
		rules.Rows = append(rules.Rows, doc.RowOf(explain.Number(i), p.RuleAt(i)))
	}
	steps.Add(nil, rules)
	steps.Key.Sheets = func() []explain.Sheet { return []explain.Sheet{p.lrSheet(a)} }
	when := [...]doc.Text{
		doc.Prose("whatever comes next"), doc.Fill("before the terminals in %v of its head", doc.Upright(Follow)),
		doc.Prose("before its lookaheads"), doc.Prose("before its lookaheads"),
	}[a.Method]
	steps.AddRound(1, doc.Prose("Action and goto"),
		doc.P("The states are the item sets, which %v shows. %v shifts and goes to state 4. "+
			"%v reduces by rule 2, which an item with its dot at the end does %v.",
			doc.Code("items(…)"), doc.Upright("s4"), doc.Upright("r2"), when),
		p.actions(a))
	if conflicts != nil {
		steps.Add(doc.Prose("Conflicts"), explain.ReasonList(len(conflicts), "conflict", func(i int) doc.Text {
			return explain.Sentence(p.LRConflict(a, conflicts[i]))
		}))
	}
	return steps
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
	items := a.Items(c.State)
	causes := explain.Each(c.Actions, func(action lr.Action) doc.Text {
		i := slices.IndexFunc(items, func(it lr.Member) bool {
			s, goesOn := a.Next(it.Item)
			return goesOn == action.Shifts && (goesOn && int(s) == c.Column || !goesOn && it.Rule == action.Number)
		})
		return doc.Fill("%v %v", map[bool]string{true: "shift for", false: "reduce by"}[action.Shifts],
			p.Item(lr.Member{Item: items[i].Item}))
	})
	stack := doc.Prose("nothing")
	if c.State > 0 {
		stack = p.Form(a.Prefix(c.State))
	}
	return doc.Fill("in state %v, with %v on the stack and %v next, the parser may %v",
		c.State, stack, p.Column(c.Column), explain.Or(causes))
}

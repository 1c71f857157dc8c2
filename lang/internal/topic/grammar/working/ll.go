package working

import (
	"myhill/lang/internal/cfg"
	"myhill/lang/internal/cfg/ll"
	"myhill/lang/internal/cfg/rewrite"
	"myhill/lang/internal/explain"
	"myhill/render/doc"
)

// predictions returns, for each rule, the columns of the LL(1) table that it stands under.
func (p Printer) predictions(t *ll.Table) doc.Table {
	table := doc.Table{Stub: 1, Left: true, Head: []doc.Row{doc.RowOf(doc.Prose("rule"),
		doc.Fill("%v of its body", doc.Upright(First)), doc.Prose("and if that is nullable"))}}
	for _, rule := range p.G.Rules {
		set, nullable := p.G.FirstOf(t.First, rule.Body)
		var after doc.Text
		if nullable {
			set.Add(p.G.Extra())
			after = explain.Equation(applied(Follow, p.Variable(rule.Head)), p.set(Follow, t.Follow[rule.Head]))
		}
		table.Rows = append(table.Rows, doc.RowOf(p.Rule(rule), p.set(First, set), after))
	}
	return table
}

// LL returns the working of an LL(1) table.
func (p Printer) LL(t *ll.Table) explain.Steps {
	steps, rule := explain.Steps{Title: doc.Prose("The LL(1) table")}, Arrow(doc.Name("A"), doc.Math("α"))
	steps.Add(nil, p.Rules(nil), doc.P("A top-down parser must pick a rule for the leftmost variable by the next "+
		"terminal alone. The table says which, and a cell with two rules is a conflict."))
	steps.AddRound(1, doc.Fill("%v and %v", doc.Upright(First), doc.Upright(Follow)), p.Lookaheads(t.First, t.Follow))
	table := doc.Table{Head: []doc.Row{doc.RowOf(append([]doc.Text{nil}, p.columns()...)...)}, Stub: 1}
	for v, cells := range t.Cells {
		row := doc.RowOf(p.Variable(cfg.Variable(v)))
		for _, entries := range cells {
			row.Cells = append(row.Cells,
				choices(explain.Each(entries, func(e ll.Entry) doc.Text { return p.RuleAt(e.Rule) })))
		}
		table.Rows = append(table.Rows, row)
	}
	steps.AddRound(2, doc.Prose("The table"),
		doc.P("A rule %v stands under each terminal of %v. If %v is nullable, it also stands under those of %v.",
			rule, applied(First, doc.Math("α")), doc.Math("α"), applied(Follow, doc.Name("A"))),
		p.predictions(t), table)
	steps.Key.Sheets = func() []explain.Sheet {
		return []explain.Sheet{p.lookaheadSheet(t.First, t.Follow), p.llSheet(t, table)}
	}
	if conflicts := t.Conflicts(); conflicts != nil {
		body := doc.Doc{explain.ReasonList(len(conflicts), "conflict", func(i int) doc.Text {
			return explain.Sentence(p.LLConflict(t, conflicts[i]))
		})}
		if recursive, found := p.G.LeftRecursion(); found {
			body = append(body, doc.P("The rule %v is left-recursive; %v mends that.",
				p.Rule(recursive), doc.Code("remove_left_recursion(…)")))
		} else if shared, flaw := rewrite.Undone(p.G, rewrite.Factoring); flaw != rewrite.NoFlaw {
			body = append(body, doc.P("Two bodies of %v begin with %v; %v mends that.",
				p.Variable(shared.Head), p.Sign(shared.Body[0]), doc.Code("left_factor(…)")))
		}
		steps.Add(doc.Prose("Conflicts"), body...)
	}
	return steps
}

func (p Printer) columns() []doc.Text {
	columns := make([]doc.Text, p.G.Extra()+1)
	for i := range columns {
		columns[i] = p.Column(i)
	}
	return columns
}

// choices returns a cell of a parser's table, which is marked if it is a conflict.
func choices(items []doc.Text) doc.Cell {
	if len(items) > 1 {
		return doc.Cell{Text: explain.Commas(items), Mark: doc.Changed}
	}
	return doc.Cell{Text: explain.Commas(items)}
}

// LLConflict returns the clause that gives a conflict and its cause.
func (p Printer) LLConflict(t *ll.Table, c ll.Conflict) doc.Text {
	v, next := p.Variable(c.Variable), p.Column(c.Column)
	var begin, vanish []doc.Text
	for _, e := range t.Cells[c.Variable][c.Column] {
		if e.ByFollow {
			vanish = append(vanish, p.RuleAt(e.Rule))
		} else {
			begin = append(begin, p.RuleAt(e.Rule))
		}
	}
	var causes []doc.Text
	if begin != nil {
		causes = append(causes, doc.Fill("%v can begin with %v", explain.And(begin), next))
	}
	if vanish != nil {
		causes = append(causes, doc.Fill("%v %v nullable while %v can follow %v",
			explain.And(vanish), explain.ByNumber(len(vanish), "is", "are"), next, v))
	}
	return doc.Fill("with %v on top and %v next, the parser has a choice: %v", v, next,
		doc.Join(causes, doc.Prose(", and ")))
}

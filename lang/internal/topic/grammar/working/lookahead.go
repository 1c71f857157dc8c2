package working

import (
	"slices"

	"myhill/lang/internal/bitset"
	"myhill/lang/internal/cfg"
	"myhill/lang/internal/cfg/ll"
	"myhill/lang/internal/explain"
	"myhill/render/doc"
)

// The two functions.
const (
	First  = "FIRST"
	Follow = "FOLLOW"
)

func applied(function string, argument doc.Text) doc.Text {
	return doc.Cat(doc.Upright(function), explain.InBrackets(argument))
}

// members returns a value of FIRST or FOLLOW.
func (p Printer) members(function string, set []int) doc.Text {
	return explain.Set(explain.Each(set, func(member int) doc.Text {
		if member == p.G.Extra() && function == First {
			return p.Epsilon()
		}
		return p.Column(member)
	}))
}

func (p Printer) set(function string, set bitset.Set) doc.Text {
	return p.members(function, slices.Collect(set.All()))
}

// Lookaheads returns the table of FIRST, and of FOLLOW beside it unless that is nil.
func (p Printer) Lookaheads(first, follow []bitset.Set) doc.Table {
	table := doc.Table{Head: []doc.Row{doc.RowOf(nil, doc.Upright(First))}, Stub: 1, Left: true}
	if follow != nil {
		table.Head[0] = doc.RowOf(nil, doc.Upright(First), doc.Upright(Follow))
	}
	for v := range cfg.Variable(len(first)) {
		row := []doc.Text{p.Variable(v), p.set(First, first[v])}
		if follow != nil {
			row = append(row, p.set(Follow, follow[v]))
		}
		table.Rows = append(table.Rows, doc.RowOf(row...))
	}
	return table
}

// Rounds returns the rounds that find FIRST or FOLLOW. It needs FIRST in either case.
func (p Printer) Rounds(function string, found *cfg.Lookahead, first []bitset.Set) explain.Steps {
	steps, a := explain.Steps{Title: doc.Fill("%v sets", doc.Upright(function))}, doc.Name("A")
	if function == First {
		steps.Add(nil, doc.P("%v has each terminal that can begin what %v derives, and %v if it is nullable. "+
			"A body is read from the left, and past a variable only if that is nullable.",
			applied(First, a), a, p.Epsilon()))
	} else {
		steps.Add(nil,
			doc.P("%v has each terminal that can come right after %v, and %v if it can stand last. We need these:",
				applied(Follow, a), a, p.Column(p.G.Extra())), p.Lookaheads(first, nil))
	}
	steps.Key.Sheets = func() []explain.Sheet {
		return []explain.Sheet{p.lookaheadSheet(first, map[string][]bitset.Set{Follow: found.Sets}[function])}
	}
	known := bitset.Several(len(p.G.Variables), p.G.Extra()+1)
	for i, round := range found.Rounds {
		table := doc.Table{Head: explain.Headings("set", "gains", "because", "and is now"), Stub: 1, Left: true}
		for _, gain := range round {
			for _, member := range gain.Members {
				known[gain.Variable].Add(member)
			}
			table.Rows = append(table.Rows,
				doc.RowOf(applied(function, p.Variable(gain.Variable)), p.members(function, gain.Members),
					p.whyGained(function, gain, first), p.set(function, known[gain.Variable])))
		}
		steps.AddRound(i+1, doc.Fill("Round %v", i+1), table)
	}
	steps.Add(nil, doc.P("Round %v adds nothing, so the sets are complete.", len(found.Rounds)+1))
	return steps
}

func (p Printer) whyGained(function string, gain cfg.Gain, first []bitset.Set) doc.Text {
	if gain.Rule < 0 {
		return doc.Prose("it is the start variable")
	}
	rule := p.G.Rules[gain.Rule]
	if function == First {
		return p.Rule(rule)
	}
	rest := rule.Body[gain.At+1:]
	begins, _ := p.G.FirstOf(first, rest)
	switch inherited := applied(Follow, p.Variable(rule.Head)); {
	case len(rest) == 0:
		return doc.Fill("it ends %v, so it takes %v", p.Rule(rule), inherited)
	case slices.ContainsFunc(gain.Members, func(member int) bool { return !begins.Has(member) }):
		return doc.Fill("%v follows it in %v and is nullable, so it also takes %v",
			p.Form(rest), p.Rule(rule), inherited)
	}
	return doc.Fill("%v follows it in %v", p.Form(rest), p.Rule(rule))
}

// LL returns the working of an LL(1) table.
func (p Printer) LL(t *ll.Table) explain.Steps {
	steps, rule := explain.Steps{Title: doc.Prose("The LL(1) table")}, Arrow(doc.Name("A"), doc.Math("α"))
	steps.Add(nil, p.Rules(nil))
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
			rule, applied(First, doc.Math("α")), doc.Math("α"), applied(Follow, doc.Name("A"))), table)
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
	causes := explain.Each(t.Cells[c.Variable][c.Column], func(e ll.Entry) doc.Text {
		if e.ByFollow {
			return doc.Fill("%v, which is nullable while %v can follow %v", p.RuleAt(e.Rule), next, v)
		}
		return doc.Fill("%v, which can begin with %v", p.RuleAt(e.Rule), next)
	})
	return doc.Fill("for %v before %v there is %v", v, next, doc.Join(causes, doc.Prose(", and ")))
}

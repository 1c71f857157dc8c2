package working

import (
	"slices"

	"myhill/lang/internal/bitset"
	"myhill/lang/internal/cfg"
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
		steps.Add(nil, p.Rules(nil),
			doc.P("%v has each terminal that can begin what %v derives, and %v if it is nullable. "+
				"A body is read from the left, and past a variable only if that is nullable. "+
				"The sets begin empty, and each round uses what the rounds before it found.",
				applied(First, a), a, p.Epsilon()))
	} else {
		b, beta := doc.Name("B"), doc.Math("β")
		steps.Add(nil, p.Rules(nil),
			doc.P("%v has each terminal that can come right after %v, and %v if it can stand last. "+
				"A rule %v gives it the terminals of %v, and if %v is nullable or missing, also %v. So we need these:",
				applied(Follow, b), b, p.Column(p.G.Extra()), Arrow(a, doc.Cat(doc.Math("α"), b, beta)),
				applied(First, beta), beta, applied(Follow, a)), p.Lookaheads(first, nil))
	}
	steps.Key.Sheets = func() []explain.Sheet {
		return []explain.Sheet{p.lookaheadSheet(first, map[string][]bitset.Set{Follow: found.Sets}[function])}
	}
	steps.Short = func() []explain.Section {
		table := p.Lookaheads(first, map[string][]bitset.Set{Follow: found.Sets}[function])
		return []explain.Section{{Round: explain.NoRound, Body: doc.Doc{table}}}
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
		return p.whyBegins(rule, gain.Members, first)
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

// whyBegins says how a rule puts some members into FIRST of its head.
func (p Printer) whyBegins(rule cfg.Rule, members []int, first []bitset.Set) doc.Text {
	switch {
	case len(rule.Body) == 0:
		return p.Rule(rule)
	case slices.Contains(members, p.G.Extra()):
		return doc.Fill("%v has only nullable variables", p.Rule(rule))
	}
	// Read on until all the members are accounted for.
	read := 1
	for ; read < len(rule.Body); read++ {
		set, _ := p.G.FirstOf(first, rule.Body[:read])
		if !slices.ContainsFunc(members, func(member int) bool { return !set.Has(member) }) {
			break
		}
	}
	if read == 1 {
		return doc.Fill("%v begins with %v", p.Rule(rule), p.Sign(rule.Body[0]))
	}
	return doc.Fill("%v can begin with %v, as %v is nullable",
		p.Rule(rule), explain.Or(p.Signs(rule.Body[:read])), p.Form(rule.Body[:read-1]))
}

// FirstOfForm returns the sentence that gives FIRST of several symbols.
func (p Printer) FirstOfForm(first []bitset.Set, form []cfg.Symbol) doc.Para {
	set, nullable := p.G.FirstOf(first, form)
	if nullable {
		set.Add(p.G.Extra())
	}
	return doc.P("Reading its symbols from the left, as far as the first that is not nullable, gives %v.",
		explain.Equation(applied(First, p.Form(form)), p.set(First, set)))
}

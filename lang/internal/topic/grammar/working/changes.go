package working

import (
	"slices"

	"myhill/lang/internal/cfg"
	"myhill/lang/internal/cfg/rewrite"
	"myhill/lang/internal/explain"
	"myhill/render/doc"
)

// changes lists what a stage added and dropped.
func (p Printer) changes(s rewrite.Stage) doc.Table {
	table := doc.Table{Head: explain.Headings("", "rule", "reason"), Left: true}
	for i, change := range s.Changes {
		row := doc.RowOf(doc.Prose("add"), p.Rule(change.Rule), p.reason(change))
		if change.Dropped {
			row.Cells[0].Text, row.Cells[1].Mark = doc.Prose("drop"), doc.Faded
		}
		row.Ruled = i > 0 && change.Dropped && !s.Changes[i-1].Dropped
		table.Rows = append(table.Rows, row)
	}
	return table
}

func (p Printer) reason(c rewrite.Change) doc.Text {
	from := explain.Each(c.From, p.Rule)
	switch c.Why {
	case rewrite.NotGenerating:
		return doc.Fill("%v derives no word", p.Sign(c.Symbols[0]))
	case rewrite.NotReachable:
		return doc.Fill("%v cannot be reached", p.Variable(c.Rule.Head))
	case rewrite.LeadsToOldStart:
		return doc.Prose("it leads to the old start")
	case rewrite.KeepsEpsilon:
		return doc.Fill("%v is in the language, and stays there", p.Epsilon())
	case rewrite.IsEpsilonRule:
		return doc.Fill("an %v-rule", p.Epsilon())
	case rewrite.LeavesOut:
		return doc.Fill("%v without %v", from[0], explain.And(explain.Each(c.Places, func(at int) doc.Text {
			return p.occurrence(c.From[0].Body, at)
		})))
	case rewrite.LeadsToItself:
		return doc.Prose("it changes nothing")
	case rewrite.IsUnitRule:
		return doc.Prose("a unit rule")
	case rewrite.Inherited:
		return doc.Fill("%v leads to %v, and %v", p.Variable(c.Rule.Head), p.Variable(c.From[0].Head), from[0])
	case rewrite.StandsFor:
		return doc.Fill("%v stands for %v", p.Variable(c.Rule.Head), p.Form(c.Symbols))
	case rewrite.Shortened:
		return doc.Fill("in place of %v", from[0])
	case rewrite.Substituted:
		return doc.Fill("%v, with %v for %v", from[0], p.Form(c.From[1].Body), p.occurrence(c.From[0].Body, 0))
	case rewrite.Begins:
		return doc.Fill("%v, and then the repeats", p.Form(c.From[0].Body))
	case rewrite.Repeats:
		if len(c.Rule.Body) < len(c.From[0].Body) {
			return doc.Fill("%v, as the last repeat", p.Form(c.Rule.Body))
		}
		return doc.Fill("%v, and then more repeats", p.Form(c.From[0].Body[1:]))
	case rewrite.EndsRepeats:
		return doc.Prose("the repeats end")
	case rewrite.SharedPrefix:
		return doc.Fill("one rule for all that begin with %v", p.Form(c.Symbols))
	case rewrite.Remainder:
		return doc.Fill("what follows %v in %v", p.Form(c.Symbols), from[0])
	case rewrite.IsLong:
		return doc.Prose("more than two symbols")
	case rewrite.HasTerminal:
		return doc.Fill("the terminal %v may not stand there", p.Sign(c.Symbols[0]))
	case rewrite.BeginsWithVariable:
		return doc.Fill("it begins with %v", p.Sign(c.Rule.Body[0]))
	case rewrite.IsLeftRecursive:
		return doc.Prose("it is left-recursive")
	case rewrite.LacksRepeats:
		return doc.Prose("no repeats can follow it")
	}
	return doc.Fill("it begins with %v, as another does", p.Form(c.Symbols))
}

// occurrence names the symbol at a place of a body, and says which it is if the body has several.
func (p Printer) occurrence(body []cfg.Symbol, at int) doc.Text {
	s, earlier := body[at], 0
	for _, other := range body[:at] {
		if other == s {
			earlier++
		}
	}
	switch ordinals := []string{"first", "second", "third", "fourth"}; {
	case earlier == 0 && !slices.Contains(body[at+1:], s):
		return p.Sign(s)
	case earlier < len(ordinals):
		return doc.Fill("the %v %v", ordinals[earlier], p.Sign(s))
	}
	return doc.Fill("%v number %v", p.Sign(s), earlier+1)
}

// Flaw returns the clause that says why a rule is not of a normal form.
func (p Printer) Flaw(rule cfg.Rule, flaw rewrite.Flaw) doc.Text {
	return doc.Fill("the rule %v %v", p.Rule(rule), map[rewrite.Flaw]string{
		rewrite.EmptyBody:       "has an empty body",
		rewrite.UnitBody:        "is a unit rule",
		rewrite.LongBody:        "has more than two symbols",
		rewrite.TerminalInPair:  "has a terminal beside another symbol",
		rewrite.StartInBody:     "has the start variable in its body",
		rewrite.VariableFirst:   "does not begin with a terminal",
		rewrite.Useless:         "is useless",
		rewrite.LeftRecursive:   "is left-recursive",
		rewrite.SharedBeginning: "begins as another of its variable does",
		rewrite.TerminalInTail:  "has a terminal after its first symbol",
	}[flaw])
}

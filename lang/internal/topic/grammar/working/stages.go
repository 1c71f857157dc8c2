package working

import (
	"myhill/lang/internal/cfg"
	"myhill/lang/internal/cfg/rewrite"
	"myhill/lang/internal/explain"
	"myhill/render/doc"
)

// Stages returns the working of a transformation of g.
func Stages(w explain.Writer, title string, g *cfg.Grammar, stages []rewrite.Stage) explain.Steps {
	steps := explain.Steps{Title: doc.Prose(title), Short: func() []explain.Section { return shortStages(w, stages) }}
	steps.Add(nil, doc.P("This is the grammar we start from:"), For(w, g).Rules(nil))
	for i, stage := range stages {
		p := For(w, stage.After)
		heading, body := p.introduce(stage)
		switch {
		case stage.Changes == nil:
			body = append(body, doc.P("No rule needs to change."))
		case i < len(stages)-1: // the last grammar is the value, which follows
			body = append(body, p.changes(stage), p.Rules(isAddedBy(stage)))
		default:
			body = append(body, p.changes(stage))
		}
		steps.AddRound(i+1, heading, body...)
	}
	if len(stages) == 0 {
		steps.Add(nil, doc.P("No rule needs to change."))
	}
	return steps
}

func isAddedBy(stage rewrite.Stage) func(cfg.Rule) bool {
	added := map[string]bool{}
	for _, change := range stage.Changes {
		added[change.Rule.Key()] = !change.Dropped
	}
	return func(r cfg.Rule) bool { return added[r.Key()] }
}

// Heading returns the heading of a stage.
func (p Printer) Heading(s rewrite.Stage) doc.Text {
	heading, _ := p.introduce(s)
	return heading
}

// shortStages returns what each stage found and the grammar that it left, but for the last, which is the value.
func shortStages(w explain.Writer, stages []rewrite.Stage) (sections []explain.Section) {
	for i, stage := range stages {
		p := For(w, stage.After)
		section := explain.Section{Round: i + 1, Heading: p.Heading(stage)}
		if quality, ok := qualities[stage.Kind]; ok {
			section.Body = doc.Doc{doc.Formula{Lines: []doc.Text{explain.Equation(doc.Upright(quality),
				explain.Set(p.Variables(stage.Found.Members())))}}}
		}
		if i < len(stages)-1 {
			section.Body = append(section.Body, p.Rules(nil))
		}
		sections = append(sections, section)
	}
	return sections
}

var qualities = map[rewrite.Kind]string{rewrite.Generating: "generating",
	rewrite.Reachable: "reachable", rewrite.Epsilon: "nullable"}

// StageSheets returns room for the grammar after each stage.
func StageSheets(w explain.Writer, stages []rewrite.Stage) (sheets []explain.Sheet) {
	for _, stage := range stages {
		p, table := For(w, stage.After), doc.Table{Head: explain.Headings("variable", "bodies"), Left: true}
		rules := p.G.RulesByHead()
		for _, v := range p.G.Order() {
			if bodies := explain.Each(rules[v], func(i int) doc.Text {
				return p.Form(p.G.Rules[i].Body)
			}); len(bodies) > 0 {
				table.Rows = append(table.Rows, doc.RowOf(p.Variable(v), explain.Commas(bodies)))
			}
		}
		if table.Rows != nil {
			sheets = append(sheets, explain.SheetOf(p.Heading(stage), table))
		}
	}
	return sheets
}

// introduce returns the heading of a stage, what it does, and what it had to find first.
func (p Printer) introduce(s rewrite.Stage) (doc.Text, doc.Doc) {
	before, v := For(p.Writer, s.Before), p.Variable(s.Variable)
	switch s.Kind {
	case rewrite.Generating:
		return doc.Prose("Variables that derive no word"), append(doc.Doc{
			doc.P("A variable is generating if it has a rule with only terminals and generating variables."),
		}, before.Fixpoint("generating", s.Found)...)
	case rewrite.Reachable:
		return doc.Prose("Variables that cannot be reached"), append(doc.Doc{
			doc.P("The start variable is reachable, and so is each variable in a rule of a reachable one."),
		}, before.Fixpoint("reachable", s.Found)...)
	case rewrite.NewStart:
		return doc.Prose("A new start variable"),
			doc.Doc{doc.P("It will stand in no body, so it alone may keep an %v-rule.", p.Epsilon())}
	case rewrite.Epsilon:
		return doc.Fill("Removing %v-rules", p.Epsilon()), append(before.Nullable(s.Found),
			doc.P("Each rule gets a copy for every way to leave out nullable variables. "+
				"Then the %v-rules are not needed.", p.Epsilon()))
	case rewrite.Units:
		return doc.Prose("Removing unit rules"), append(doc.Doc{
			doc.P("A unit rule has one variable as its body. " +
				"In its place, its head gets the other rules of each variable that it leads to."),
		}, p.unitPairs(s.Units)...)
	case rewrite.LongBodies:
		return doc.Prose("Cutting long bodies"), doc.Doc{
			doc.P("A body of more than two symbols keeps its first, and a new variable stands for the rest."),
		}
	case rewrite.Terminals:
		return doc.Prose("Variables for terminals"), doc.Doc{
			doc.P("Where the form allows no terminal, a new variable stands for it."),
		}
	case rewrite.Substitution:
		return doc.Fill("Substituting into the rules of %v", v), doc.Doc{
			doc.P("Where a body begins with a variable that is already done, " +
				"each of that variable's bodies takes its place."),
		}
	case rewrite.Recursion:
		return doc.Fill("The left recursion of %v", v), doc.Doc{
			doc.P("With %v, the variable derives a %v and then any number of %v. "+
				"A new variable can add those from the left.",
				Alternatives(v, []doc.Text{doc.Cat(v, doc.Math("α")), doc.Math("β")}), doc.Math("β"), doc.Math("α")),
		}
	}
	return doc.Fill("Factoring %v", v), doc.Doc{
		doc.P("Bodies that begin alike become one, and a new variable puts off the choice between their ends."),
	}
}

// Nullable returns the rounds that find the nullable variables.
func (p Printer) Nullable(found *cfg.Fixpoint) doc.Doc {
	return append(doc.Doc{
		doc.P("A variable is nullable if it derives %v: if it has an %v-rule, or a rule with only nullable variables.",
			p.Epsilon(), p.Epsilon()),
	}, p.Fixpoint("nullable", found)...)
}

// Fixpoint returns the rounds in which the variables with a quality were found.
func (p Printer) Fixpoint(quality string, found *cfg.Fixpoint) doc.Doc {
	if found.Rounds == nil {
		return doc.Doc{doc.P("No variable is %v.", quality)}
	}
	table := doc.Table{Head: explain.Headings("round", "new", "because of", quality+" so far"), Stub: 1, Left: true}
	var known []doc.Text
	for i, round := range found.Rounds {
		fresh := explain.Each(round, func(f cfg.Find) doc.Text { return p.Variable(f.Variable) })
		reasons := explain.Each(round, func(f cfg.Find) doc.Text {
			if f.Rule < 0 {
				return doc.Prose("the start")
			}
			return p.RuleAt(f.Rule)
		})
		known = append(known, fresh...)
		table.Rows = append(table.Rows,
			doc.RowOf(explain.Number(i+1), explain.Commas(fresh), explain.And(reasons), explain.Set(known)))
	}
	table.Rows = append(table.Rows,
		doc.RowOf(explain.Number(len(found.Rounds)+1), doc.Prose("none"), nil, explain.Set(known)))
	return doc.Doc{table}
}

func (p Printer) unitPairs(units [][]cfg.Variable) doc.Doc {
	table := doc.Table{Head: explain.Headings("variable", "leads by unit rules to"), Stub: 1}
	for v, others := range units {
		if others != nil {
			table.Rows = append(table.Rows, doc.RowOf(p.Variable(cfg.Variable(v)), explain.Commas(p.Variables(others))))
		}
	}
	if table.Rows == nil {
		return nil
	}
	return doc.Doc{table}
}

// changes lists what a stage added and dropped. A rule that only gave way is named by those that replace it.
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
		return doc.Fill("%v without %v", from[0], explain.And(p.Signs(c.Symbols)))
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
		return doc.Fill("%v, and %v", from[0], from[1])
	case rewrite.Begins:
		return doc.Fill("first %v, then the repeats", p.Form(c.From[0].Body))
	case rewrite.Repeats:
		return doc.Fill("the repeat of %v", from[0])
	case rewrite.EndsRepeats:
		return doc.Prose("the repeats end")
	case rewrite.SharedPrefix:
		return doc.Fill("several bodies begin with %v", p.Form(c.Symbols))
	case rewrite.Remainder:
		return doc.Fill("what follows %v in %v", p.Form(c.Symbols), from[0])
	}
	return doc.Prose("it is replaced")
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

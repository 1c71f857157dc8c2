package working

import (
	"slices"

	"myhill/lang/internal/cfg"
	"myhill/lang/internal/cfg/rewrite"
	"myhill/lang/internal/explain"
	"myhill/render/doc"
)

// Goal is what a transformation is for.
type Goal struct {
	Title doc.Text
	Plan  doc.Text // the sentences that say what is wanted, and how it is reached
	Done  doc.Text // the clause that holds of the result
}

// Stages returns the working of a transformation of g.
func Stages(w explain.Writer, goal Goal, g *cfg.Grammar, stages []rewrite.Stage) explain.Steps {
	steps := explain.Steps{Title: goal.Title, Short: func() []explain.Section { return shortStages(w, stages) }}
	steps.Add(nil, doc.P("%v We start from:", goal.Plan), For(w, g).Rules(nil))
	changed := false
	for i, stage := range stages {
		p := For(w, stage.After)
		heading, body := p.introduce(stage)
		switch nothing, ok := nothingToDo[stage.Kind]; {
		case stage.Changes == nil && ok:
			body = doc.Doc{doc.P("%v, so no rule changes.", nothing)}
		case stage.Changes == nil:
			body = append(body, doc.P("No rule needs to change."))
		case i < len(stages)-1: // the last grammar is the value, which follows
			body = append(body, p.changes(stage), p.Rules(isAddedBy(stage)))
		default:
			body = append(body, p.changes(stage))
		}
		steps.AddRound(i+1, heading, body...)
		changed = changed || stage.Changes != nil
	}
	if changed {
		steps.Add(doc.Prose("The result"), doc.P("Now %v.", goal.Done))
		// The last two sections leave the grammar to the value, which does not follow where they stand alone.
		for i := len(steps.Sections) - 2; i < len(steps.Sections); i++ {
			steps.Sections[i].Beside = func() doc.Doc { return doc.Doc{For(w, stages[len(stages)-1].After).Rules(nil)} }
		}
	} else {
		steps.Add(nil, doc.P("Already %v, so the grammar stays as it is.", goal.Done))
	}
	return steps
}

// nothingToDo says why a stage of some kinds changed nothing. The others have sets to show even then.
var nothingToDo = map[rewrite.Kind]string{
	rewrite.Units:      "No body is a single variable",
	rewrite.LongBodies: "No body has more than two symbols",
	rewrite.Terminals:  "Each terminal stands where the form allows it",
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
		return doc.Prose("Variables that derive no word"), slices.Concat(doc.Doc{
			doc.P("A variable is generating if it has a rule with only terminals and generating variables."),
		}, before.Fixpoint("generating", s.Found),
			before.leftOver(s.Found, "A derivation that meets %v never ends, so each rule with %v goes."))
	case rewrite.Reachable:
		return doc.Prose("Variables that cannot be reached"), slices.Concat(doc.Doc{
			doc.P("The start variable is reachable, and so is each variable in a rule of a reachable one."),
		}, before.Fixpoint("reachable", s.Found),
			before.leftOver(s.Found, "No derivation meets %v, so each rule of %v goes."))
	case rewrite.NewStart:
		return doc.Prose("A new start variable"),
			doc.Doc{doc.P("It will stand in no body, so it alone may keep an %v-rule.", p.Epsilon())}
	case rewrite.Epsilon:
		body := before.Nullable(s.Found)
		if s.Changes != nil {
			body = append(body, doc.P("Each rule gets a copy for every way to leave out nullable variables, "+
				"unless that leaves nothing, or just its head. Then the %v-rules are not needed.", p.Epsilon()))
		}
		return doc.Fill("Removing %v-rules", p.Epsilon()), body
	case rewrite.Units:
		return doc.Prose("Removing unit rules"), append(doc.Doc{
			doc.P("A unit rule has one variable as its body. " +
				"In its place, its head gets the other rules of each variable that it leads to."),
		}, before.unitPairs(s.Units)...)
	case rewrite.LongBodies:
		return doc.Prose("Cutting long bodies"), doc.Doc{
			doc.P("A body of more than two symbols keeps its first, and a new variable stands for the rest."),
		}
	case rewrite.Terminals:
		return doc.Prose("Variables for terminals"), doc.Doc{
			doc.P("Where the form allows no terminal, a new variable stands for it."),
		}
	case rewrite.Substitution:
		return doc.Fill("Substituting into the rules of %v", v), doc.Doc{p.whySubstitute(s)}
	case rewrite.Recursion:
		return doc.Fill("The left recursion of %v", v), p.howToUnwind(s)
	}
	return doc.Fill("Factoring %v", v), doc.Doc{
		doc.P("Bodies that begin alike become one, and a new variable puts off the choice between their ends."),
	}
}

// leftOver returns a sentence on the variables that a fixed point did not find, which the template takes twice.
func (p Printer) leftOver(found *cfg.Fixpoint, template string) doc.Doc {
	switch others := slices.DeleteFunc(p.G.Order(), found.Has); len(others) {
	case 0:
		return nil
	case 1:
		return doc.Doc{doc.P(template, p.Variable(others[0]), p.Variable(others[0]))}
	default:
		return doc.Doc{doc.P(template, explain.Or(p.Variables(others)), "one of these")}
	}
}

func (p Printer) whySubstitute(s rewrite.Stage) doc.Para {
	v := p.Variable(s.Variable)
	if s.Earlier == nil {
		return doc.P("Some bodies of %v begin with a variable whose own bodies all begin with terminals by now. "+
			"Each of those takes its place in turn.", v)
	}
	return doc.P("We take the variables in order, and %v %v before %v. Where a body of %v begins with an earlier "+
		"variable, each body of that one takes its place. This brings any recursion through it into the open.",
		explain.And(p.Variables(s.Earlier)), explain.ByNumber(len(s.Earlier), "comes", "come"), v, v)
}

// howToUnwind gives the scheme that removes direct left recursion, and what its letters are in this case.
func (p Printer) howToUnwind(s rewrite.Stage) doc.Doc {
	var alphas, betas []doc.Text
	var tail doc.Text
	withEpsilon := false
	for _, c := range s.Changes {
		switch c.Why {
		case rewrite.IsLeftRecursive:
			alphas = append(alphas, p.Form(c.Rule.Body[1:]))
		case rewrite.Begins:
			betas = append(betas, p.Form(c.From[0].Body))
		case rewrite.Repeats:
			tail = p.Variable(c.Rule.Head)
		case rewrite.EndsRepeats:
			withEpsilon = true
		default:
		}
	}
	v, alpha, beta := p.Variable(s.Variable), doc.Math("α"), doc.Math("β")
	if tail == nil {
		return doc.Doc{doc.P("The rules by which %v begins with itself add no word.", v)}
	}
	heads, tails := []doc.Text{doc.Cat(beta, tail)}, []doc.Text{doc.Cat(alpha, tail), p.Epsilon()}
	if !withEpsilon {
		heads, tails = []doc.Text{beta, doc.Cat(beta, tail)}, []doc.Text{alpha, doc.Cat(alpha, tail)}
	}
	return doc.Doc{doc.P("The rules have the form %v, where %v is %v, and %v is %v. "+
		"So %v derives a %v and then any number of %v. The rules %v and %v do the same from left to right.",
		Alternatives(v, []doc.Text{doc.Cat(v, alpha), beta}), alpha, explain.Or(alphas), beta, explain.Or(betas),
		v, beta, alpha, Alternatives(v, heads), Alternatives(tail, tails))}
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
		byRule := slices.CompactFunc(slices.Clone(round), func(a, b cfg.Find) bool { return a.Rule == b.Rule })
		reasons := explain.Each(byRule, func(f cfg.Find) doc.Text {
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
	table := doc.Table{Head: explain.Headings("variable", "leads by unit rules to"), Stub: 1, Left: true}
	for _, v := range p.G.Order() {
		if units[v] != nil {
			table.Rows = append(table.Rows, doc.RowOf(p.Variable(v), explain.Commas(p.Variables(units[v]))))
		}
	}
	if table.Rows == nil {
		return nil
	}
	return doc.Doc{table}
}

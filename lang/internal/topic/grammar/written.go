package grammar

import (
	"context"
	"slices"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/cfg"
	"myhill/lang/internal/cfg/unrestricted"
	"myhill/lang/internal/eval"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax"
	"myhill/lang/internal/syntax/rules"
	"myhill/lang/internal/topic/grammar/working"
	"myhill/lang/internal/value"
	"myhill/render/doc"
)

// written is what every grammar has, whatever its heads: how it is shown and saved.
type written struct {
	text  *unrestricted.Grammar
	words []string // the runs of letters that its definition took for terminals
}

// anyGrammar is a Grammar or an Unrestricted.
type anyGrammar interface {
	value.Value
	asWritten() written
}

func (g written) asWritten() written          { return g }
func (written) Kind() string                  { return keyword }
func (written) Letter() string                { return "G" }
func (g written) Alphabet() alphabet.Alphabet { return g.text.Symbols.Terminals }

func (g written) Typeset(explain.Writer) doc.Text {
	return doc.Fill("a grammar of %v over %v", spell.Count(len(g.text.Rules), "rule"), explain.Alphabet(g.Alphabet()))
}

func (g written) fits(w explain.Writer) bool {
	return len(g.text.Rules) <= working.RulesPerState*max(w.Limits.Steps, w.Limits.Draw)
}

func (g written) Source(w explain.Writer) string {
	if !g.fits(w) {
		return "# " + g.Typeset(w).String() + `; export(…, "g.fa") saves it`
	}
	return rules.Source(g.text, w.Epsilon().String())
}

func (g written) Script(_ context.Context, w explain.Writer) (string, error) {
	return rules.Source(g.text, w.Epsilon().String()), nil
}

func (g written) Display(w explain.Writer) doc.Doc {
	if !g.fits(w) {
		return nil
	}
	return doc.Doc{doc.Value{Rich: doc.Doc{g.lines(w)}, Source: g.Source(w)}}
}

func (g written) lines(w explain.Writer) doc.Block {
	p := working.For(w, g.text.Symbols)
	if len(g.text.Rules) == 0 {
		return p.Rules(nil)
	}
	return doc.Formula{Lines: explain.Each(g.text.Grouped(), func(group []unrestricted.Rule) doc.Text {
		return working.Alternatives(p.Form(group[0].Head),
			explain.Each(group, func(r unrestricted.Rule) doc.Text { return p.Form(r.Body) }))
	})}
}

func (g written) variables() doc.Text {
	return explain.Set(explain.Each(g.text.Symbols.Variables, working.VariableNamed))
}

// Introduce says how a definition was read. In plain text, where the value comes last, that is a comment above it.
func (g written) Introduce(_ context.Context, w explain.Writer, shown doc.Doc) doc.Doc {
	p := working.For(w, g.text.Symbols)
	notes := []doc.Text{doc.Fill("Variables %v, terminals %v, start %v.",
		g.variables(), explain.Alphabet(g.Alphabet()), p.Variable(p.G.Start))}
	if g.words != nil {
		notes = append(notes,
			doc.Fill("%v %v; to make several of one, put spaces in it.", explain.And(explain.Each(g.words, doc.Code)),
				explain.ByNumber(len(g.words), "is read as one terminal", "are each read as one terminal")))
	}
	if dead := g.withoutRules(); dead != nil {
		notes = append(notes, doc.Fill("%v no rule, and so %v nothing. A capital in quotes is a terminal.",
			doc.Fill(explain.ByNumber(len(dead), "%v has", "%v have"), explain.And(p.Variables(dead))),
			explain.ByNumber(len(dead), "derives", "derive")))
	}
	if free, ok := g.text.ContextFree(); !ok {
		notes = append(notes, g.whyUnrestricted(p))
	} else if free.IsEmpty() {
		notes = append(notes, doc.Fill("The language is empty: %v.", working.For(w, free).WhyEmpty()))
	}
	return value.Annotated(shown, notes...)
}

// whyUnrestricted names the first head that is not one variable, since it may have been meant as one.
func (g written) whyUnrestricted(p working.Printer) doc.Text {
	at := slices.IndexFunc(g.text.Rules, func(r unrestricted.Rule) bool { return len(r.Head) > 1 })
	head := g.text.Rules[max(0, at)].Head
	return doc.Fill("The head %v has several symbols, so the grammar is unrestricted. "+
		"The name of one variable would go in brackets: %v.", p.Form(head), doc.Code("<name>"))
}

func (g written) withoutRules() (dead []cfg.Variable) {
	inHead := map[cfg.Symbol]bool{}
	for _, rule := range g.text.Rules {
		for _, s := range rule.Head {
			inHead[s] = true
		}
	}
	for v := range cfg.Variable(len(g.text.Symbols.Variables)) {
		if !inHead[v.Symbol()] {
			dead = append(dead, v)
		}
	}
	return dead
}

// variableNames is the variables of a grammar, where a machine has states.
type variableNames struct{ value.Names }

func (variableNames) Nouns() (whole, part string) { return keyword, "variable" }

var anyG = eval.KindParam[anyGrammar]("G", "a grammar")

const sumsExample = "grammar G { E -> E + T | T; T -> ( E ) | id }\n"

func lookingBuiltins() []eval.Builtin {
	alone, other := []eval.Parameter{anyG}, eval.KindParam[Grammar]("H", "a context-free grammar")
	return []eval.Builtin{{
		Name: "variables", Params: alone,
		Summary: "The set of the variables of a grammar. It compares as a set of states does.",
		Example: sumsExample + "variables(G) == {E, T}",
		Run: func(c *eval.Call) (value.Value, error) {
			names := variableNames{anyG.Of(c).asWritten().text.Symbols.Variables}
			return value.StateSet{Machine: names, States: explain.AllStates(names)}, nil
		},
	}, {
		Name: "nullable", Params: justG,
		Summary: "The set of the variables that derive ε, found round by round.",
		Example: "nullable(grammar { S -> AB | c; A -> a | ε; B -> AA })",
		Run:     nullable,
	}, {
		Name: "size", Params: alone,
		Summary: "For a grammar: its number of rules.",
		Example: sumsExample + "size(G)",
		Run: func(c *eval.Call) (value.Value, error) {
			return value.Integer(len(anyG.Of(c).asWritten().text.Rules)), nil
		},
	}, {
		Name: "formal", Params: alone,
		Summary: "For a grammar: the tuple, and its rules.",
		Example: sumsExample + "formal(G)",
		Run:     formal,
	}, {
		Name: "isomorphic", Params: []eval.Parameter{grammarG, other},
		Summary: "For two grammars: whether they differ only in the " +
			"names of their variables and the order of their rules.",
		Example: "isomorphic(grammar { S -> aSb | ε }, grammar { T -> ε | aTb })",
		Run:     func(c *eval.Call) (value.Value, error) { return isomorphic(c, grammarG.Of(c), other.Of(c)) },
	}}
}

func nullable(c *eval.Call) (value.Value, error) {
	g := grammarG.Of(c)
	found, set := g.Nullable(), value.StateSet{Machine: variableNames{g.Variables}}
	if ShowsStepsFor(c, len(g.Rules), "rule") {
		c.Show(printer(c).Nullable(found)...)
	}
	for _, v := range found.Members() {
		set.States = append(set.States, fa.State(v))
	}
	return set, nil
}

func formal(c *eval.Call) (value.Value, error) {
	g, w, name := anyG.Of(c).asWritten(), c.Writer(), "G"
	if x, ok := c.Expr(anyG).(*syntax.Name); ok {
		name = x.Name
	}
	symbols := g.text.Symbols
	return value.Document{doc.Formula{Lines: []doc.Text{
		doc.Cat(doc.Name(name), doc.Math(" = (V, Σ, R, "),
			working.VariableNamed(symbols.Variables[symbols.Start]), doc.Math(")")),
		explain.Equals("V", g.variables()), explain.Equals("Σ", explain.Alphabet(g.Alphabet())),
	}}, doc.P("The rules of %v are:", doc.Math("R")), g.lines(w)}, nil
}

func isomorphic(c *eval.Call, g, h Grammar) (value.Value, error) {
	sigma := g.Terminals.Union(h.Terminals)
	renaming, same, err := cfg.Isomorphism(c.Ctx, g.Grammar.Over(sigma), h.Grammar.Over(sigma))
	switch {
	case err != nil:
		return nil, err
	case len(g.Rules) != len(h.Rules):
		return c.Verdict(value.Because(false, "one has %v, and the other %v",
			spell.Count(len(g.Rules), "rule"), len(h.Rules))), nil
	case !same:
		return c.Verdict(value.Because(false, "no renaming of the variables makes one grammar into the other")), nil
	}
	pairs := explain.Each(g.Order(), func(v cfg.Variable) doc.Text {
		return doc.Fill("%v for %v", working.VariableNamed(h.Variables[renaming[v]]),
			working.VariableNamed(g.Variables[v]))
	})
	return c.Verdict(value.Because(true, "the second is the first with %v", explain.And(pairs))), nil
}

package grammar

import (
	"context"

	"myhill/lang/internal/cfg"
	"myhill/lang/internal/cfg/rewrite"
	"myhill/lang/internal/eval"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/topic/grammar/working"
	"myhill/lang/internal/value"
	"myhill/render/doc"
)

var (
	book     = eval.ChoiceParam("method", "sipser", "hopcroft")
	someBook = book.Optional()
)

func bookOf(name string) rewrite.Book {
	if name == "hopcroft" {
		return rewrite.Hopcroft
	}
	return rewrite.Sipser
}

type transformation func(context.Context, *cfg.Grammar, *rewrite.Trace) (*cfg.Grammar, error)

func rewritingBuiltins() []eval.Builtin {
	const example = "grammar G { S -> aSb | A; A -> cA | ε }\n"
	return []eval.Builtin{{
		Name: "trim", Params: justG, Construction: true,
		Summary: "For a grammar: without the variables that derive no word, " +
			"and then without those that cannot be reached.",
		Example: "trim(grammar { S -> 0 | A; A -> AB; B -> 1 })",
		Run:     rewriting(working.NoUselessVariable, rewrite.Trim),
	}, {
		Name: "remove_epsilon", Params: justG, Construction: true,
		Summary: "For a grammar: without ε-rules. " +
			"If ε is in the language, a start variable that stands in no body keeps one.",
		Example: example + "remove_epsilon(G)",
		Run:     keepingEpsilon(working.NoEpsilonRule, rewrite.RemoveEpsilon),
	}, {
		Name: "remove_units", Params: justG, Construction: true,
		Summary: "The grammar without rules whose body is one variable.",
		Example: example + "remove_units(G)",
		Run:     rewriting(working.NoUnitRule, rewrite.RemoveUnits),
	}, {
		Name: "remove_left_recursion", Params: justG, Construction: true,
		Summary: "A grammar in which no variable derives a form that begins with itself. " +
			"It removes ε-rules and unit rules first only if it must.",
		Example: sumsExample + "remove_left_recursion(G)",
		Run:     rewriting(working.NoLeftRecursion, rewrite.RemoveLeftRecursion),
	}, {
		Name: "left_factor", Params: justG, Construction: true,
		Summary: "A grammar in which no two bodies of a variable begin with the same symbol.",
		Example: "left_factor(grammar { S -> iEtS | iEtSeS | a; E -> b })",
		Run:     rewriting(working.NoSharedBeginning, rewrite.LeftFactor),
	}, {
		Name: "cnf", Params: []eval.Parameter{grammarG, book}, Construction: true,
		Summary: "The grammar in Chomsky normal form, stage by stage, " +
			"in the order of Sipser's book or of Hopcroft, Motwani and Ullman's.",
		Example: example + "cnf(G)",
		Run:     chomsky,
	}, {
		Name: "gnf", Params: justG, Construction: true,
		Summary: "The grammar in Greibach normal form, where each body is a terminal followed by variables.",
		Example: "gnf(grammar { S -> AA | 0; A -> SS | 1 })",
		Run:     keepingEpsilon(working.GreibachForm, rewrite.Greibach),
	}, {
		Name: "is_cnf", Params: []eval.Parameter{grammarG, someBook},
		Summary: "Whether a grammar is in Chomsky normal form; if not, the first rule that is not. " +
			"Without `method`, either book's form passes.",
		Example: `is_cnf(grammar { S -> SS | a }, method="sipser")`,
		Run:     isChomsky,
	}, {
		Name: "is_gnf", Params: justG,
		Summary: "Whether a grammar is in Greibach normal form; if not, the first rule that is not.",
		Example: "is_gnf(grammar { S -> aSb | a })",
		Run: func(c *eval.Call) (value.Value, error) {
			rule, flaw := rewrite.NotGreibach(grammarG.Of(c).Grammar)
			return formVerdict(c, working.GreibachBodies, rule, flaw), nil
		},
	}}
}

func rewriting(aim working.Aim, transform transformation) func(*eval.Call) (value.Value, error) {
	return func(c *eval.Call) (value.Value, error) {
		g := grammarG.Of(c).Grammar
		var trace *rewrite.Trace
		if c.Shows {
			trace = &rewrite.Trace{}
		}
		made, err := transform(c.Ctx, g, trace)
		if err != nil {
			return nil, err
		}
		largest := max(len(g.Rules), len(made.Rules))
		for i := 0; trace != nil && i < len(trace.Stages); i++ {
			largest = max(largest, len(trace.Stages[i].After.Rules))
		}
		if ShowsStepsFor(c, largest, "rule") {
			steps := working.Stages(c.Writer(), aim(c.Writer(), trace.Stages), g, trace.Stages)
			steps.Key = stagesKey(c.Writer(), g, trace.Stages)
			steps.Key.Sheets = func() []explain.Sheet { return working.StageSheets(c.Writer(), trace.Stages) }
			c.Explain(steps)
		}
		if g.IsEmpty() {
			c.Note("The language is empty: %v.", printer(c).WhyEmpty())
		} else if c.Shows && !hasUselessRule(g) && hasUselessRule(made) {
			c.Note("Some rules have become useless; %v removes them.", doc.Code("trim(…)"))
		}
		return Of(made), nil
	}
}

func hasUselessRule(g *cfg.Grammar) bool { return len(g.Useful().Rules) < len(g.Rules) }

// keepingEpsilon is rewriting, for a form that in most books loses the empty word.
func keepingEpsilon(aim working.Aim, transform transformation) func(*eval.Call) (value.Value, error) {
	return func(c *eval.Call) (value.Value, error) {
		made, err := rewriting(aim, transform)(c)
		if g, ok := made.(Grammar); ok && g.Nullable().Has(g.Start) {
			p := working.For(c.Writer(), g.Grammar)
			c.Note("The rule %v keeps %v in the language. Most books drop it, and lose that word.",
				p.Rule(cfg.Rule{Head: g.Start}), p.Epsilon())
		}
		return made, err
	}
}

func chomsky(c *eval.Call) (value.Value, error) {
	run := rewriting
	if bookOf(book.Of(c)) == rewrite.Hopcroft {
		run = keepingEpsilon
	}
	return run(working.ChomskyForm,
		func(ctx context.Context, g *cfg.Grammar, trace *rewrite.Trace) (*cfg.Grammar, error) {
			return rewrite.Chomsky(ctx, g, bookOf(book.Of(c)), trace)
		})(c)
}

// chomskyFlaw returns the first rule that keeps g from either book's form.
func chomskyFlaw(g *cfg.Grammar) (cfg.Rule, rewrite.Flaw) {
	if rule, flaw := rewrite.NotChomsky(g, rewrite.Hopcroft); flaw != rewrite.EmptyBody || rule.Head != g.Start {
		return rule, flaw
	}
	return rewrite.NotChomsky(g, rewrite.Sipser)
}

func isChomsky(c *eval.Call) (value.Value, error) {
	rule, flaw := chomskyFlaw(grammarG.Of(c).Grammar)
	if c.Has(someBook) {
		rule, flaw = rewrite.NotChomsky(grammarG.Of(c).Grammar, bookOf(someBook.Of(c)))
	}
	return formVerdict(c, working.ChomskyBodies, rule, flaw), nil
}

func formVerdict(c *eval.Call, form string, rule cfg.Rule, flaw rewrite.Flaw) value.Truth {
	p := printer(c)
	switch {
	case flaw != rewrite.NoFlaw:
		return c.Verdict(value.Truth{Reason: p.Flaw(rule, flaw)})
	case p.G.Nullable().Has(p.G.Start):
		return c.Verdict(value.Because(true, "apart from %v, %v", p.Rule(cfg.Rule{Head: p.G.Start}), form))
	}
	return c.Verdict(value.Because(true, "%v", form))
}

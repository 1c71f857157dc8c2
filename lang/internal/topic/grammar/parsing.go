package grammar

import (
	"strings"
	"unicode/utf8"

	"myhill/lang/alphabet"
	"myhill/lang/internal/bitset"
	"myhill/lang/internal/cfg"
	"myhill/lang/internal/cfg/cyk"
	"myhill/lang/internal/cfg/rewrite"
	"myhill/lang/internal/eval"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/language"
	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax"
	"myhill/lang/internal/syntax/scan"
	"myhill/lang/internal/topic/grammar/working"
	"myhill/lang/internal/value"
	"myhill/render/doc"
)

var (
	parsed   = wordW.Optional()
	lrMethod = eval.ChoiceParam("method", "slr", "lr0", "lalr", "lr1")
	formX    = eval.TypedParam("X", readForm).Optional()
)

func parsingBuiltins() []eval.Builtin {
	const factored = "grammar G { E -> T E'; E' -> + T E' | ε; T -> ( E ) | id }\n"
	return []eval.Builtin{{
		Name: "cyk", Params: []eval.Parameter{grammarG, wordW},
		Summary: "Whether a grammar derives `w`, by the table of Cocke, Younger and Kasami. " +
			"A grammar not in Chomsky normal form is converted first.",
		Example: `cyk(grammar { S -> AB | BC; A -> BA | a; B -> CC | b; C -> AB | a }, "baaba")`,
		Run:     runCYK,
	}, {
		Name: "first", Params: []eval.Parameter{grammarG, formX},
		Summary: "FIRST of a variable, or of several symbols in quotes, round by round. " +
			"It has ε if they are nullable. Without `X`, the table.",
		Example: factored + "first(G, E')",
		Run:     func(c *eval.Call) (value.Value, error) { return lookahead(c, working.First) },
	}, {
		Name: "follow", Params: []eval.Parameter{grammarG, formX},
		Summary: "FOLLOW of a variable, round by round, with `\"$\"` for the end of the input. Without `X`, the table.",
		Example: factored + "follow(G, T)",
		Run:     func(c *eval.Call) (value.Value, error) { return lookahead(c, working.Follow) },
	}, {
		Name: "ll", Params: []eval.Parameter{grammarG, parsed},
		Summary: "The LL(1) table with its conflicts, and the parse of `w`. " +
			"True if there is no conflict, and `w` is accepted.",
		Example: factored + `ll(G, w="id + id")`,
		Run:     runLL,
	}, {
		Name: "items", Params: []eval.Parameter{grammarG, lrMethod}, Construction: true,
		Summary: "The LR item sets, as a partial DFA that accepts the viable prefixes. " +
			"It has no state for shifting `$`.",
		Example: sumsExample + "items(G)",
		Run:     itemSets,
	}, {
		Name: "lr", Params: []eval.Parameter{grammarG, parsed, lrMethod},
		Summary: "The action and goto table with its conflicts, and the parse of `w`. " +
			"True if there is no conflict, and `w` is accepted.",
		Example: sumsExample + `lr(G, w="id + id", method="lalr")`,
		Run:     runLR,
	}}
}

func runCYK(c *eval.Call) (value.Value, error) {
	g, word := grammarG.Of(c), wordW.Of(c)
	w, known := g.Terminals.Encode(word.Symbols)
	if states := 3 * len(w); c.Shows && !c.FitsSteps(states) { // the cuts grow with the cube of the length
		c.Note("The table for %v is left out; %v shows it.",
			spell.Count(len(w), "symbol"), explain.Limit("steps", states))
		known = false
	}
	if !known || len(w) == 0 || !c.Shows {
		verdict, err := g.decide(c.Ctx, c.Writer(), word.Symbols)
		if err == nil && c.Shows {
			c.Show(explain.Verdict(verdict.Holds, verdict.Reason))
		}
		return verdict, err
	}
	normal := g.Grammar
	if _, flaw := chomskyFlaw(normal); flaw != rewrite.NoFlaw {
		var err error
		if normal, err = rewrite.Chomsky(c.Ctx, normal, rewrite.Hopcroft, nil); err != nil {
			return nil, err
		}
		c.Note("The grammar is first put into Chomsky normal form; %v shows how.",
			doc.Code(`cnf(…, method="hopcroft")`))
	}
	table, err := cyk.Fill(c.Ctx, normal, w)
	if err != nil {
		return nil, err
	}
	p := working.For(c.Writer(), normal)
	verdict := value.Because(true, "%v is in the last cell, so the grammar derives %v",
		p.Variable(normal.Start), p.Mention(w))
	if table.Tree(normal) == nil {
		verdict = value.Because(false, "%v is not in the last cell, so the grammar does not derive %v",
			p.Variable(normal.Start), p.Mention(w))
	}
	steps := p.CYK(w, table)
	steps.Add(nil, explain.Verdict(verdict.Holds, verdict.Reason))
	c.Explain(steps)
	return verdict, nil
}

// readForm reads the name of a variable, or symbols side by side as in a body.
func readForm(c *eval.Call, x syntax.Expr) ([]cfg.Symbol, error) {
	g := grammarG.Of(c)
	typed, isLiteral := syntax.Spelling(x)
	if form, ok := FormIn(g.Grammar, typed); ok && isLiteral {
		return form, nil
	}
	q, err := c.StatesOf(variableNames{g.Variables}).One(x)
	return []cfg.Symbol{cfg.Variable(q).Symbol()}, err
}

// FormIn cuts text into the symbols of g, by longest match.
func FormIn(g *cfg.Grammar, text string) ([]cfg.Symbol, bool) {
	symbols := map[string]cfg.Symbol{}
	for i, name := range g.Terminals.Names() {
		symbols[name] = cfg.Symbol(i)
	}
	for v, name := range g.Variables {
		symbols[name] = cfg.Variable(v).Symbol()
	}
	form := []cfg.Symbol{}
	for rest := strings.NewReplacer("⟨", "<", "⟩", ">").Replace(scan.Normalize(text)); rest != ""; {
		longest := ""
		for name := range symbols {
			if len(name) > len(longest) && strings.HasPrefix(rest, name) {
				longest = name
			}
		}
		if first, size := utf8.DecodeRuneInString(rest); longest != "" {
			form, rest = append(form, symbols[longest]), rest[len(longest):]
		} else if rest = rest[size:]; first != ' ' && !scan.IsEmptyWord(first) {
			return nil, false
		}
	}
	return form, true
}

func lookahead(c *eval.Call, function string) (value.Value, error) {
	g, p, form := grammarG.Of(c), printer(c), formX.Of(c)
	if function == working.Follow && c.Has(formX) && (len(form) != 1 || !form[0].IsVariable()) {
		return nil, c.At(formX).Errorf("FOLLOW is of one variable").WithFix("follow(G) gives it for all of them.")
	}
	shows := ShowsStepsFor(c, len(g.Rules), "rule")
	found, err := g.First(c.Ctx, shows)
	if err != nil {
		return nil, err
	}
	first, follow := found.Sets, []bitset.Set(nil)
	if function == working.Follow {
		if found, err = g.Follow(c.Ctx, first, shows); err != nil {
			return nil, err
		}
		follow = found.Sets
	}
	if shows {
		steps := p.Rounds(function, found, first)
		if c.Has(formX) {
			steps.Add(nil, p.Lookaheads(first, follow))
		}
		if len(form) > 1 {
			steps.Add(nil, p.FirstOfForm(first, form))
		}
		c.Explain(steps)
	}
	switch {
	case !c.Has(formX):
		return value.Document{p.Lookaheads(first, follow)}, nil
	case function == working.Follow:
		return terminalSet(g.Terminals.Union(alphabet.New(working.EndMarker(g.Grammar))),
			follow[form[0].Variable()], false), nil
	}
	set, nullable := g.FirstOf(first, form)
	return terminalSet(g.Terminals, set, nullable), nil
}

func terminalSet(sigma alphabet.Alphabet, set bitset.Set, hasEpsilon bool) value.Value {
	var words []alphabet.Word
	for s := range set.All() {
		words = append(words, alphabet.Word{alphabet.Symbol(s)})
	}
	if hasEpsilon {
		words = append(words, alphabet.Word{})
	}
	return language.FiniteOf(sigma, words)
}

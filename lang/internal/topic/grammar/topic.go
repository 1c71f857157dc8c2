// Package grammar is the chapter on grammars, and on what holds of every context-free language.
package grammar

import (
	_ "embed"
	"slices"

	"myhill/lang/internal/eval"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/formats"
	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax/rules"
	"myhill/lang/internal/syntax/scan"
	"myhill/lang/internal/topic/grammar/working"
	"myhill/lang/internal/value"
)

const keyword = "grammar"

//go:embed cribs/grammars.fa
var page string

// Topic returns the chapter on grammars.
func Topic() eval.Topic {
	return eval.Topic{
		Kinds: []eval.Kind{{Keyword: keyword, Sample: "{ S -> aSb | ε }", Words: []string{"start"}, Read: read}},
		Sections: []eval.Section{
			{Title: "Grammars", Builtins: slices.Concat(
				derivingBuiltins(), lookingBuiltins(), judgingBuiltins(), pumpingBuiltins(),
				languageBuiltins(), closureBuiltins(), linearBuiltins(), unrestrictedBuiltins())},
			{Title: "Transforming grammars", Builtins: rewritingBuiltins()},
			{Title: "Parsing", Builtins: parsingBuiltins()},
		},
		Operators: eval.Operators{Unary: unary, Binary: binary, Power: raised, Compare: compare},
		Loaders:   []eval.Loader{{Extensions: formats.JFLAPExtensions(), Load: loadJFLAP}},
		Cribs:     []eval.Crib{{Name: "grammars", Aliases: []string{keyword, "cfg"}, Source: page}},
		OtherNames: []eval.OtherName{
			{Ours: "cnf", Theirs: "chomsky tocnf tonormalform chomskynormalform"},
			{Ours: "gnf", Theirs: "greibach tognf"},
			{Ours: "derive", Theirs: "parse derivation parsetree"},
			{Ours: "remove_units", Theirs: "removeunit removeunitproductions eliminateunitproductions"},
			{Ours: "ambiguity", Theirs: "isambiguous ambiguous isunambiguous"},
			{Ours: "trim", Theirs: "removeuseless removeuselesssymbols removeuselessproductions"},
			{Ours: "lr", Theirs: "slr lalr lr0 lr1"},
			{Ours: "grammar", Theirs: "cfg tocfg togrammar"},
		},
	}
}

var (
	grammarG = eval.KindParam[Grammar]("G", "a context-free grammar")
	wordW    = eval.WordParam("w")
	justG    = []eval.Parameter{grammarG}
)

func read(s *scan.Scanner) (eval.Block, error) {
	b, err := rules.Parse(s)
	return func(e *eval.Evaluator) (value.Value, error) {
		g, err := b.Resolve(e.Ctx, e.CurrentAlphabet())
		if err != nil {
			return nil, err
		}
		for _, warning := range g.Warnings {
			e.Warn(warning)
		}
		return valueOf(&g.Grammar, g.Words), nil
	}, err
}

// printer returns a printer for the argument G.
func printer(c *eval.Call) working.Printer { return working.For(c.Writer(), grammarG.Of(c).Grammar) }

// ShowsStepsFor reports whether to show the steps for so many rules, or other such things. Past the
// limit it says that they are left out.
func ShowsStepsFor(c *eval.Call, count int, noun string) bool {
	if states := (count + working.RulesPerState - 1) / working.RulesPerState; c.Shows && !c.FitsSteps(states) {
		c.Note("The steps for %v are left out; %v shows them.",
			spell.Count(count, noun), explain.Limit("steps", states))
		return false
	}
	return c.Shows
}

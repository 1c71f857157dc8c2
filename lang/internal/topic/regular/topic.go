// Package regular is the chapter on regular languages. Its explanations are in package working.
package regular

import (
	_ "embed"
	"slices"

	"myhill/lang/internal/eval"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/language"
	"myhill/lang/internal/setbuilder"
	"myhill/lang/internal/syntax/automaton"
	"myhill/lang/internal/syntax/scan"
	"myhill/lang/internal/topic/core"
	"myhill/lang/internal/value"
)

var (
	//go:embed cribs/machines.fa
	machinesPage string
	//go:embed cribs/regexes.fa
	regexesPage string
	//go:embed cribs/sets.fa
	setsPage string
)

// Topic returns the chapter on regular languages.
func Topic() eval.Topic {
	return eval.Topic{
		Kinds: []eval.Kind{automatonKind(automaton.DFA), automatonKind(automaton.NFA), automatonKind(automaton.GNFA)},
		Sections: []eval.Section{
			{Title: core.Look, Builtins: slices.Concat(runningBuiltins(), renameBuiltins())},
			{Title: core.Ask, Builtins: slices.Concat(listingBuiltins(), propertyBuiltins())},
			{Title: core.Constructions, Builtins: slices.Concat(
				minimizeBuiltins(), subsetBuiltins(), productBuiltins(),
				closureBuiltins(), regexBuiltins(), conversionBuiltins(),
			)},
			{Title: core.Proofs,
				Builtins: slices.Concat(partitionBuiltins(), nerodeBuiltins(), pumpingBuiltins(), invariantBuiltins())},
			{Title: core.Homework, Builtins: homeworkBuiltins()},
		},
		Operators:  languageOperators(),
		SetBuilder: setbuilder.Build,
		Loaders:    automatonLoaders(),
		OtherNames: otherNames,
		Cribs: []eval.Crib{
			{Name: "machines", Aliases: []string{"machine", automaton.DFA, automaton.NFA, automaton.GNFA},
				Source: machinesPage},
			{Name: "regexes", Aliases: []string{"regex"}, Source: regexesPage},
			{Name: "sets", Aliases: []string{"set"}, Source: setsPage},
		},
	}
}

func automatonKind(keyword string) eval.Kind {
	return eval.Kind{
		Keyword: keyword, Reserved: true, Notation: automaton.Notation(keyword),
		Sample: "{ start p; accept q; p -> q : a }",
		Words:  []string{"start", "accept", "final", "states", "at"},
		Read: func(s *scan.Scanner) (eval.Block, error) {
			b, err := automaton.Parse(s, keyword)
			return func(e *eval.Evaluator) (value.Value, error) {
				m, places, err := b.Build(e.Ctx, e.BlockEnv())
				return language.Automaton{Machine: m, Look: explain.Look{Places: places}}, err
			}, err
		},
	}
}

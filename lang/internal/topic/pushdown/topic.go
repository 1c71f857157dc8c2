// Package pushdown is the chapter on pushdown automata. What holds of every context-free language is in package
// grammar.
package pushdown

import (
	_ "embed"

	"myhill/lang/internal/eval"
	"myhill/lang/internal/formats"
	"myhill/lang/internal/syntax/block"
	"myhill/lang/internal/syntax/scan"
	"myhill/lang/internal/value"
)

const keyword = "pda"

//go:embed cribs/pushdown.fa
var page string

// Topic returns the chapter on pushdown automata.
func Topic() eval.Topic {
	return eval.Topic{
		Kinds: []eval.Kind{{
			Keyword: keyword, Sample: "{ start p; accept q; p -> q : a, ε -> A }",
			Words:    []string{"start", "accept", "states", "stack", "at"},
			Notation: notation,
			Read: func(s *scan.Scanner) (eval.Block, error) {
				r := &reader{}
				b, err := block.Parse(s, r.dialect())
				return func(e *eval.Evaluator) (value.Value, error) { return r.build(e, b) }, err
			},
		}},
		Sections:   []eval.Section{{Title: "Pushdown automata", Builtins: builtins()}},
		Loaders:    []eval.Loader{{Extensions: formats.JFLAPExtensions(), Load: loadJFLAP}},
		Cribs:      []eval.Crib{{Name: "pushdown", Aliases: []string{keyword}, Source: page}},
		OtherNames: []eval.OtherName{{Ours: keyword, Theirs: "npda dpda topda"}},
	}
}

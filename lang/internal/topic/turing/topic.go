// Package turing is the chapter on Turing machines.
package turing

import (
	_ "embed"

	"myhill/lang/internal/eval"
	"myhill/lang/internal/formats"
	"myhill/lang/internal/syntax/block"
	"myhill/lang/internal/syntax/scan"
	"myhill/lang/internal/value"
)

const keyword = "tm"

//go:embed cribs/turing.fa
var page string

// Topic returns the chapter on Turing machines.
func Topic() eval.Topic {
	return eval.Topic{
		Kinds: []eval.Kind{{
			Keyword: keyword, Sample: "{ start p; accept q; p -> q : a -> b, R }",
			Words:    append([]string{"start", "accept", "states", "at"}, notation.Words...),
			Notation: notation,
			Read: func(s *scan.Scanner) (eval.Block, error) {
				r := &reader{}
				b, err := block.Parse(s, r.dialect())
				return func(e *eval.Evaluator) (value.Value, error) { return r.build(e, b) }, err
			},
		}},
		Sections:   []eval.Section{{Title: "Turing machines", Builtins: builtins()}},
		Operators:  eval.Operators{Compare: compare},
		Loaders:    []eval.Loader{{Extensions: formats.JFLAPExtensions(), Load: loadJFLAP}},
		Cribs:      []eval.Crib{{Name: "turing", Aliases: []string{keyword}, Source: page}},
		OtherNames: []eval.OtherName{{Ours: "time", Theirs: "runtime stepcount"}},
	}
}

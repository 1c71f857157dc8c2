// Package transducer is the chapter on Mealy and Moore machines.
package transducer

import (
	_ "embed"

	"myhill/lang/internal/eval"
	"myhill/lang/internal/formats"
	"myhill/lang/internal/syntax/block"
	"myhill/lang/internal/syntax/scan"
	"myhill/lang/internal/value"
)

// The keywords.
const (
	mealy = "mealy"
	moore = "moore"
)

//go:embed cribs/transducers.fa
var page string

// Topic returns the chapter on Mealy and Moore machines.
func Topic() eval.Topic {
	return eval.Topic{
		Kinds: []eval.Kind{
			kindOf(mealy, "{ start p; p -> p : 0/1, 1/0 }"),
			kindOf(moore, "{ start p; output p/0, q/1; p -> q : a }"),
		},
		Sections:  []eval.Section{{Title: "Mealy and Moore machines", Builtins: builtins()}},
		Operators: eval.Operators{Compare: compare},
		Loaders: []eval.Loader{
			{Extensions: formats.JFLAPExtensions(), Load: loadJFLAP},
			{Extensions: []string{".csv", ".tsv"}, Load: loadTable},
		},
		Cribs: []eval.Crib{{Name: "transducers", Aliases: []string{mealy, moore}, Source: page}},
	}
}

func kindOf(keyword, sample string) eval.Kind {
	return eval.Kind{
		Keyword: keyword, Sample: sample,
		Words:    append([]string{"start", "states", "at"}, notationOf(keyword).Words...),
		Notation: notationOf(keyword),
		Read: func(s *scan.Scanner) (eval.Block, error) {
			r := newReader(keyword)
			b, err := block.Parse(s, r.dialect())
			return func(e *eval.Evaluator) (value.Value, error) { return r.build(e, b) }, err
		},
	}
}

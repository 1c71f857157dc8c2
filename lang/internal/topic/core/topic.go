// Package core is the built-ins that serve every chapter: they ask a value only what it can do.
package core

import (
	_ "embed"
	"slices"

	"myhill/lang/internal/eval"
)

// The titles of the sections of the reference that several topics add to.
const (
	Look          = "Look"
	Ask           = "Ask"
	Constructions = "Constructions"
	Proofs        = "Proofs"
	Homework      = "Homework and files"
)

var (
	//go:embed cribs/overview.fa
	overviewPage string
	//go:embed cribs/operators.fa
	operatorsPage string
	//go:embed cribs/alphabets.fa
	alphabetsPage string
)

// Topic returns what the language has whatever the chapter.
func Topic() eval.Topic {
	return eval.Topic{
		Sections: []eval.Section{
			{Title: Look, Builtins: machineBuiltins()},
			{Title: Ask, Builtins: questionBuiltins()},
			{Title: Constructions},
			{Title: Proofs},
			{Title: Homework, Builtins: slices.Concat(fileBuiltins(), scriptBuiltins())},
			{Title: "Words and numbers", Builtins: wordBuiltins()},
			{Title: "Settings and help", Builtins: slices.Concat(settingBuiltins(), helpBuiltins())},
		},
		Cribs: []eval.Crib{
			{Name: eval.OverviewCrib, Source: overviewPage},
			{Name: "operators", Aliases: []string{"assert", "in"}, Source: operatorsPage},
			{Name: "alphabets", Aliases: []string{"over", "Σ", "Sigma"}, Source: alphabetsPage},
		},
	}
}

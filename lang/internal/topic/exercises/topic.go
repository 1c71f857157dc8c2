// Package exercises is what serves to set and to try exercises: machines from a seed, runs on
// many words, lists of words in files, and families of words to tell apart.
package exercises

import (
	_ "embed"

	"myhill/lang/internal/eval"
	"myhill/lang/internal/topic/core"
)

//go:embed cribs/phrases.fa
var phrasesPage string

// Topic returns the built-ins for exercises. It comes after every kind of machine, as it runs them all.
func Topic() eval.Topic {
	return eval.Topic{
		Sections: []eval.Section{
			{Title: core.Look, Builtins: []eval.Builtin{runOnList()}},
			{Title: core.Proofs, Builtins: []eval.Builtin{distinguishFamily()}},
			{Title: core.Homework, Builtins: []eval.Builtin{randomMachine()}},
			{Title: "Words and numbers", Builtins: []eval.Builtin{valueInPlainBase()}},
		},
		Loaders: []eval.Loader{{Extensions: []string{".txt"}, Load: loadWords}},
		Cribs:   []eval.Crib{{Name: "phrases", Aliases: []string{"english", "English"}, Source: phrasesPage}},
		OtherNames: []eval.OtherName{
			{Ours: `random("dfa", states=5, seed="ada")`, Theirs: "randomdfa randomnfa rand"},
			{Ours: `run(M, ["a", "ab"])`, Theirs: "multiplerun runall testall"},
		},
	}
}

// Package closures is the chapter on closure properties: homomorphisms and substitutions, inverse
// images, quotients, prefixes and their like, and shuffles. Each takes regular and context-free languages.
package closures

import (
	_ "embed"
	"slices"

	"myhill/lang/internal/eval"
	"myhill/lang/internal/topic/core"
)

//go:embed cribs/closures.fa
var closuresPage string

// Topic returns the chapter on closure properties.
func Topic() eval.Topic {
	return eval.Topic{
		Sections: []eval.Section{{Title: core.Constructions,
			Builtins: slices.Concat(imageBuiltins(), quotientBuiltins(), shuffleBuiltins())}},
		Operators: eval.Operators{Binary: divide, Compare: compareMaps},
		Map:       mapOf,
		Cribs: []eval.Crib{{Name: "closures", Aliases: []string{"homomorphism", "substitution", "map"},
			Source: closuresPage}},
		OtherNames: []eval.OtherName{
			{Ours: "h = {0 -> a, 1 -> ab}, and then image(h, L)",
				Theirs: "homomorphism hom morphism substitution substitute apply map"},
			{Ours: "preimage(h, L)", Theirs: "inverse inverseimage inversehomomorphism"},
			{Ours: `quotient(A, B), or quotient(A, B, side="left")`,
				Theirs: "rightquotient leftquotient divide derivative residual"},
			{Ours: "prefixes(L)", Theirs: "init pref prefix"},
			{Ours: "suffixes(L)", Theirs: "tail suff suffix"},
			{Ours: "substrings(L)", Theirs: "factors infixes subwords"},
			{Ours: "shuffle(A, B)", Theirs: "interleave shuffleproduct"},
		},
	}
}

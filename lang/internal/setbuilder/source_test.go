package setbuilder_test

import (
	"testing"

	"myhill/lang/internal/langtest"
	"myhill/lang/internal/language"
)

func TestDerivedSetsReadBackWithoutTheirNames(t *testing.T) {
	for _, expression := range []string{
		"~A", "~A + /c/", "complement(A) + /c/", "(~A over {a, b, c}) & N*", "A^2 - {abab}", "A^+", "reverse(A·D)",
		"difference(star(A), /~(ab)/)", "{ w in A^R : len(w) > 2 }",
	} {
		s, fresh := langtest.WithoutFiles(t), langtest.WithoutFiles(t)
		s.Must("A = { a^n b^n : n > 0 }; D = dfa(/bc*/); nfa N { start p; accept q; p -> q : a, c }; A = " + expression + ";")
		set := s.Inner.ValueOf("A").(language.BuiltSet)
		fresh.Must("A = " + set.Written + ";")
		sameShortWords(t, expression+" and "+set.Written, set.Set, fresh.Inner.ValueOf("A").(language.BuiltSet).Set)
	}
}

package lang

import "testing"

func TestDerivedSetsReadBackWithoutTheirNames(t *testing.T) {
	for _, expression := range []string{
		"~A", "~A + /c/", "complement(A) + /c/", "(~A over {a, b, c}) & N*", "A^2 - {abab}", "A^+", "reverse(A·D)",
		"difference(star(A), /~(ab)/)", "{ w in A^R : len(w) > 2 }",
	} {
		s, fresh := &session{Interpreter: New(), t: t}, &session{Interpreter: New(), t: t}
		s.must("A = { a^n b^n : n > 0 }; D = dfa(/bc*/); nfa N { start p; accept q; p -> q : a, c }; A = " + expression + ";")
		set := s.variables["A"].value.(builtSet)
		fresh.must("A = " + set.written + ";")
		sameShortWords(t, expression+" and "+set.written, set.set, fresh.variables["A"].value.(builtSet).set)
	}
}

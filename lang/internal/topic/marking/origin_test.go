package marking_test

import (
	"fmt"
	"testing"

	"myhill/lang/internal/langtest"
)

func TestIsWritten(t *testing.T) {
	s := langtest.New(t)
	s.Must(`dfa M { start p; accept p; p -> p : a }; Copy = M; Made = minimize(M); R = /a*/; Found = regex(M); Z = dfa(R);
		export(M, "m.jff"); Was = M; Was = complete(Was); Again = Made; Again = /b/; Both = [M, R]; h = {a -> b};
		gnfa Own { start p; accept q; p -> q : /$R/ }; gnfa Lent { start p; accept q; p -> q : /$Found/ };`)
	for wanted, sources := range map[string][]string{
		"": {
			"M", "Copy", "Again", "R", "Own", "(M)", "M over {a, b}", "draw(M)", "rename(M)", `load("m.jff")`, `submitted("Copy")`,
			"/$R b/", "R·R* + {b}", "Both[1]", "{a, b}", "{ a^n b^n : n > 0 }", "grammar { S -> a }",
			"pda { start p; accept p; p -> p : a, ε -> $Z }", "h", "{ w in {a}* : w has even length }",
		},
		"not": {
			"Made", "Found", "Was", "Lent", "none", "dfa(R)", "nfa(M)", "draw(Made)", `submitted("Made")`, `submitted("Nobody")`,
			"/$M/", "/${Found}b/", "M + M", "M*", "R & R", "R - R", "~R", "R^R", "R + Found", "[M, Made]", "Made over {a, b}",
			"h(R)", "{a -> /$Found/}",
		},
	} {
		for _, source := range sources {
			s.Must(fmt.Sprintf("X = %s; assert %s is_written(X) and %[2]s is_written(%[1]s)", source, wanted))
		}
	}
}

package regular_test

import (
	"strings"
	"testing"

	"myhill/lang/internal/langtest"
)

func TestCommasInAHeader(t *testing.T) {
	s := langtest.WithoutFiles(t)
	for _, table := range []string{
		"0, 1\n -> a a b\n * b a b",
		"δ, 0,1\n -> a a b\n * b a b",
		"δ | 0, 1\n -> a | a b\n * b | a b",
		"Σ/Q ->a, *b\n 0 a a\n 1 b b",
	} {
		s.Must("dfa M {\n" + table + "\n}\nassert M == /(0+1)*1/")
	}
	s.Must("dfa M {\n 0, 1\n -> a b\n * b b\n}\nassert M == /(0+1)(0+1)*/") // one column for both
	s.Must("moore M {\n a, b, output\n -> p p q 0\n q p q 1\n}\nassert output(M, \"ab\") == \"001\"")
	for _, table := range []string{"0, 1\n -> a a a a a", "0, …, 9\n -> a a a a"} {
		if out := s.Cell("dfa M {\n" + table + "\n}"); !strings.Contains(out, "but the table has 1 symbol") {
			t.Errorf("%s gives %s", table, out)
		}
	}
}

func TestWhatIsSaid(t *testing.T) {
	const key = "key = fingerprint(/(0+1)*11/); "
	for code, want := range map[string]string{
		key + `check(/(a+b)*bb/, fingerprint=key)`:                        "right with the symbols {0, 1}",
		key + `Σ = {0, 1}; check(/(a+b)*b/ over {a, b}, fingerprint=key)`: "symbol a, which is not in the alphabet {0, 1}",
		key + `Σ = {0, 1}; check(/0*11/ over {0, 1, 2}, fingerprint=key)`: "cannot say on which words",
		`classes({ w in {0..9}* : value(w, 10) % 13 == 0 })`:              "no short regex was found",
		`pump({ 0^n 1 0^n 1 : n > 0 }, "0^n 1 0^n 1", n=4)`:               "0^4 1 0^4 1",
		`simplify(/10^2/)`:             "1 0^2",
		`assert 1 == 2, "Count again"`: "column 8: Count again (assertion failed",
		`R = /(a+b)*abb/; assert partition(R) == partition(dfa(R)); states(R)`: "{q0, q1, q2, q3}",
		`partition(/(a+b)*abb/, 0)`: "{{q0, q1, q2}, {q3}}",
	} {
		if out := langtest.WithoutFiles(t).Cell(code); !strings.Contains(out, want) {
			t.Errorf("%s\ngives %s\nwant %s", code, out, want)
		}
	}
}

package power

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"myhill/lang/alphabet"
	"myhill/lang/internal/syntax/scan"
	"myhill/lang/limit"
)

func TestWords(t *testing.T) {
	for _, c := range []struct{ symbols, typed, want string }{
		{"", "a^3 (ab)^2", "a,a,a,a,b,a,b"},
		{"", "0^n1^n", "0,0,1,1"},
		{"", "aⁿb²ⁿ⁻³", "a,a,b"},
		{"", "a^{n!+1}b^(2n-4) ε c^{2^n-3}", "a,a,a,c"},
		{"", "((ab)^2c)^0d", "d"},
		{"", "(a)", "(,a,)"},
		{"(,)", "(^2)^2", "(,(,),)"},
		{"a,^", "a^2", "a,^,2"},
		{"nickel,dime", "nickel^2 dime (dime nickel)^1 di", "nickel,nickel,dime,dime,nickel,d,i"},
		{"a,b,ab", "ab ba", "ab,b,a"},
		{"a, ", "a a", "a, ,a"},
		{"λ", "λε", "λ"},
		{"", "a^2^n", "two exponents in a row can be read in two ways"},
		{"", "(a^2)^n", "a,a,a,a"},
		{"a,b", "a^n b^2n", "the exponent ends before this n"},
		{"a,b", "a^n+1", "the exponent ends before this +"},
		{"a,b", "a^n!", "the exponent ends before this !"},
		{"", "a^2 n a^{2}n", "a,a,n,a,a,n"},
		{"a,n,+", "a^2na^n+", "a,a,n,a,a,+"},
		{"", "a^", "an exponent is missing here"},
		{"", "a^m", "the exponent m has no value"},
		{"", "a^{1-n}", "this exponent is -1, and a number of copies cannot be negative"},
	} {
		s := scan.New(t.Context(), (&scan.File{Text: c.typed}).All())
		var symbols []string
		w, err := ParseWord(s, Spelling{IsSymbol: alphabet.New(strings.Split(c.symbols, ",")...).Has})
		if err == nil {
			symbols, err = w.Expand(s.Limits(), func(letter string) (int, bool) { return 2, letter == "n" })
		}
		got := strings.Join(symbols, ",")
		if err != nil {
			got = err.Error()
		}
		if got != c.want {
			t.Errorf("%s over {%s}: got %s, want %s", c.typed, c.symbols, got, c.want)
		}
	}
}

func TestAPlainWordIsReadAsAnyOther(t *testing.T) {
	signs := append(strings.Split("ab012n()[]{}^*-><=\\\"'#_ \tελ²", ""), "ab", "eps")
	rng, plain := rand.New(rand.NewPCG(5, 5)), 0
	for range 20_000 {
		var names []string
		for range 4 {
			names = append(names, signs[rng.IntN(len(signs))])
		}
		sigma, typed := alphabet.New(names[1:]...), ""
		for range rng.IntN(6) {
			typed += names[rng.IntN(len(names))]
		}
		got, ok := Plain(typed, sigma)
		if !ok {
			continue
		}
		plain++
		w, err := ParseText(t.Context(), typed, sigma.Has)
		if err != nil {
			t.Fatalf("%q over %q: %v", typed, sigma.Names(), err)
		}
		if want, _ := w.Expand(limit.Limits{Length: 10}, nil); !slices.Equal(got, want) {
			t.Fatalf("%q over %q is %q, want %q", typed, sigma.Names(), got, want)
		}
	}
	if plain < 2_000 {
		t.Errorf("only %d words were plain", plain)
	}
}

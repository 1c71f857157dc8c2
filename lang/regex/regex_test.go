package regex_test

import (
	"testing"

	"myhill/lang/internal/fatest"
	"myhill/lang/regex"
)

func TestBuildersKeepTheLanguage(t *testing.T) {
	rs, words := fatest.AllRegexes(3), fatest.Words(fatest.AB(), 3)
	check := func(tidy, raw *regex.Regex) {
		if tidy.Width() > raw.Width() || tidy.Nullable() != fatest.Matches(raw, fatest.AB(), nil) {
			t.Fatalf("%v for %v is longer, or wrong about ε", tidy, raw)
		}
		for _, w := range words {
			if fatest.Matches(tidy, fatest.AB(), w) != fatest.Matches(raw, fatest.AB(), w) {
				t.Fatalf("%v and %v differ on %v", tidy, raw, w)
			}
		}
	}
	for i, r := range rs {
		check(regex.Star(r), regex.Apply(regex.OpStar, r))
		check(regex.Union(rs[i:]...), regex.Apply(regex.OpUnion, rs[i:]...))
		for _, s := range rs {
			check(regex.Union(r, s), regex.Apply(regex.OpUnion, r, s))
			check(regex.Concat(r, s), regex.Apply(regex.OpConcat, r, s))
		}
	}
}

func TestNullableOfEveryOperator(t *testing.T) {
	rng := fatest.Rand(1)
	for range 500 {
		if r := fatest.Regex(rng, 5, fatest.AB(), true); r.Nullable() != fatest.Matches(r, fatest.AB(), nil) {
			t.Fatalf("%v is wrong about ε", r)
		}
	}
}

func TestAlikeIgnoresOnlyTheOrderOfAlternatives(t *testing.T) {
	a, b := regex.Symbol("a"), regex.Symbol("b")
	ab, ba := regex.Star(regex.Union(a, b)), regex.Star(regex.Union(b, a))
	if !ab.Alike(ba) || ab.Equal(ba) || regex.Concat(a, b).Alike(regex.Concat(b, a)) {
		t.Error("(a+b)* must be alike but not equal to (b+a)*, and ab unlike ba")
	}
}

func TestSourceAndWidth(t *testing.T) {
	a, b := regex.Symbol("a"), regex.Symbol("b")
	for _, test := range []struct {
		r      *regex.Regex
		source string
		width  int
	}{
		{regex.Union(regex.Epsilon(), regex.Concat(a, regex.Star(regex.Union(a, b))), regex.Empty(), regex.Epsilon()), "λ∪a(a∪b)*", 3},
		{regex.Apply(regex.OpStar, regex.Star(a)), "(a*)*", 1},
		{regex.Concat(regex.Power(regex.Concat(a, b), 3), regex.Symbol("0")), "(ab)^3 0", 7},
		{regex.Apply(regex.OpAnd, regex.Apply(regex.OpNot, regex.Concat(a, b)), regex.Apply(regex.OpPlus, a)), "~(ab)∩a⁺", 3},
		{regex.Class([]string{"a", "b", "c", "d", "x"}), "[a-dx]", 5},
		{regex.Word([]string{"e", "p", "s", "+", "dime"}), `ep s"+""dime"`, 5},
		{regex.Power(regex.Power(a, 1<<20), 1<<20), "(a^1048576)^1048576", 1 << 30},
	} {
		if got := (regex.Notation{Union: "∪", Empty: "λ"}).Source(test.r); got != test.source || test.r.Width() != test.width {
			t.Errorf("got %s of width %d, want %s of width %d", got, test.r.Width(), test.source, test.width)
		}
	}
}

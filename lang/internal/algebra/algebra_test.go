package algebra_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"myhill/lang/alphabet"
	"myhill/lang/internal/algebra"
	"myhill/lang/internal/fatest"
	"myhill/lang/limit"
	"myhill/lang/regex"
)

// parse reads letters, ε, ∅, +, * and brackets.
func parse(source string) *regex.Regex {
	rest := []rune(strings.ReplaceAll(source, " ", "") + ")")
	var union func() *regex.Regex
	union = func() *regex.Regex {
		var alternatives, factors []*regex.Regex
		for {
			next := rest[0]
			rest = rest[1:]
			switch next {
			case '+', ')':
				alternatives, factors = append(alternatives, regex.Apply(regex.OpConcat, factors...)), nil
				if next == ')' {
					return regex.Apply(regex.OpUnion, alternatives...)
				}
			case '(':
				factors = append(factors, union())
			case '*':
				factors[len(factors)-1] = regex.Apply(regex.OpStar, factors[len(factors)-1])
			case 'ε':
				factors = append(factors, regex.Epsilon())
			case '∅':
				factors = append(factors, regex.Empty())
			default:
				factors = append(factors, regex.Symbol(string(next)))
			}
		}
	}
	return union()
}

// agreeOn returns a test of whether two regexes match the same words up to that length.
func agreeOn(sigma alphabet.Alphabet, longest int) func(r, s *regex.Regex) bool {
	words := fatest.Words(sigma, longest)
	return func(r, s *regex.Regex) bool {
		return !slices.ContainsFunc(words, func(w alphabet.Word) bool { return fatest.Matches(r, sigma, w) != fatest.Matches(s, sigma, w) })
	}
}

// An equation holds for all languages if it holds with its letters as symbols. A condition is met by substitution.
func TestEveryLawIsSoundAsStatedAndAsUsed(t *testing.T) {
	rng, agree := fatest.Rand(1), agreeOn(fatest.AB(), 4)
	var subjects []*regex.Regex
	for i := range 120 {
		subjects = append(subjects, fatest.Regex(rng, 3+i%6, fatest.AB(), false))
	}
	for _, source := range []string{"(ab*a)*", "(ab*)*", "(a*b)*", "(a*b*+a)*", "a*a*", "a+b+(a+b)a", "ab+ab", "a*(ε+a)a*", "(a*)*ε*", "(a*b*)*", "(ε+a+aa)*", "a(ba)*b", "aa*a", "a*(a+b)*b"} {
		subjects = append(subjects, parse(source))
	}
	laws := map[algebra.Law]bool{}
	for i, first := 0, len(subjects); i < len(subjects); i++ {
		for _, rewrite := range algebra.EveryRewrite(subjects[i]) {
			if !agree(rewrite.Part, rewrite.With) || !agree(subjects[i], rewrite.Result) {
				t.Fatalf("%v: %v takes %v to %v, giving %v", subjects[i], rewrite.Law, rewrite.Part, rewrite.With, rewrite.Result)
			}
			if laws[rewrite.Law] = true; i < first && (i%8 == 0 || i >= 120) {
				subjects = append(subjects, rewrite.Result) // where the law's converse applies
			}
		}
	}
	if want := 41; len(laws) != want {
		t.Errorf("%d laws were used, want %d: %v", len(laws), want, laws)
	}
	meeting := map[string]*strings.Replacer{
		"": strings.NewReplacer(), "ε ∈ r": strings.NewReplacer("r", "(ε+r)"), "ε ∈ r, ε ∈ s": strings.NewReplacer("r", "(ε+r)", "s", "(ε+s)"),
		"r ⊆ s": strings.NewReplacer("s", "(r+s)"), "r ⊆ s*": strings.NewReplacer("r", "(ss+sss)"), "ε ∈ r ⊆ s*": strings.NewReplacer("r", "(ε+ss)"),
	}
	agree = agreeOn(alphabet.New("r", "s", "t"), 5)
	for law := range laws {
		sides := strings.Split(meeting[law.If].Replace(law.Equation), " = ")
		for _, side := range sides[1:] {
			if !agree(parse(sides[0]), parse(side)) {
				t.Errorf("%v is false", law)
			}
		}
	}
}

func TestSameDecidesSmallRegexes(t *testing.T) {
	rs, agree := fatest.AllRegexes(4), agreeOn(fatest.AB(), 3)
	for i, r := range rs {
		for _, s := range rs[:i] {
			if algebra.Same(r, s) != agree(r, s) {
				t.Fatalf("Same(%v, %v) is wrong", r, s)
			}
		}
	}
	long := strings.Repeat("a", 62)
	if !algebra.Same(parse(long+"b"), parse(long+"b")) || algebra.Same(parse(long+"b"), parse(long+"c")) {
		t.Error("the last of 63 positions is misread")
	}
}

func TestSimplifyKeepsTheLanguageAtEveryStep(t *testing.T) {
	rng, agree := fatest.Rand(2), agreeOn(fatest.AB(), 4)
	subjects := fatest.AllRegexes(4)
	for range 10 {
		subjects = append(subjects, fatest.Regex(rng, 9, fatest.AB(), false))
	}
	for _, r := range subjects {
		short, rewrites, err := algebra.Simplify(t.Context(), r)
		if err != nil || short.Width() > r.Width() || !agree(r, short) {
			t.Fatalf("%v became %v: %v", r, short, err)
		}
		for i, rewrite := range rewrites {
			if !agree(r, rewrite.Result) || i == len(rewrites)-1 && (rewrite.Result != short || rewrite.Detour) {
				t.Fatalf("%v: step %d is %v", r, i+1, rewrite)
			}
		}
	}
}

func TestTextbookIdentities(t *testing.T) {
	for source, want := range map[string]string{
		"(ε+aa+bb)*+∅a": "(aa+bb)*", "a*(ba*)*": "(a+b)*", "ε+a(ba)*b": "(ab)*", "ε+(a+b)*b": "(a*b)*", "a+bb*a": "b*a",
		"(a*b*)*": "(a+b)*", "(a+b)*a(a+b)*b(a+b)*+(a+b)*": "(a+b)*", "a(ba)*b(ab)*": "a(ba)*b", "(a+b)*a*b*": "(a+b)*",
	} {
		simple, _, err := algebra.Simplify(t.Context(), parse(source))
		if err != nil || simple.Width() > parse(want).Width() || !algebra.Same(simple, parse(want)) {
			t.Errorf("Simplify(%s) = %v, %v; want %s", source, simple, err, want)
		}
		short, err := algebra.NewShortener(limit.NewMeter(t.Context())).Shortest([]*regex.Regex{algebra.Tidy(parse(source))})
		if err != nil || short.Width() > parse(want).Width() || !algebra.Same(short, parse(want)) {
			t.Errorf("Shortest(%s) = %v, %v; want %s", source, short, err, want)
		}
	}
}

func TestSimplifyOfAHugeRegexEndsAndCanBeCancelled(t *testing.T) {
	var words []*regex.Regex
	for i := range 8000 {
		words = append(words, regex.Apply(regex.OpConcat, regex.Symbol(fmt.Sprint(i)), regex.Epsilon()))
	}
	r := regex.Apply(regex.OpUnion, words...)
	if short, _, err := algebra.Simplify(t.Context(), r); err != nil || short.Width() != len(words) || short.Uses(regex.OpEpsilon) {
		t.Errorf("got %d symbols, %v", short.Width(), err)
	}
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	if _, _, err := algebra.Simplify(cancelled, r); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v once cancelled", err)
	}
}

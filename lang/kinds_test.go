package lang_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"myhill/lang/fa"
	"myhill/lang/internal/langtest"
	"myhill/lang/internal/pda"
	"myhill/lang/internal/tm"
	"myhill/lang/internal/transducer"
)

// samples has a value of every kind. A new keyword must be given one, or TestEveryKeywordHasASample fails.
var samples = [][2]string{
	{"aDFA", "dfa { start p; accept q; p -> q : a; q -> p : a, b }"},
	{"anNFA", "nfa { start p; accept q; p -> q : a, ε; p -> p : a }"},
	{"aGNFA", "gnfa { start p; accept q; p -> q : /a*b/ }"},
	{"aMealy", "mealy { start p; p -> p : a/b, b/a }"},
	{"aMoore", "moore { start p; output p/a; p -> p : a, b }"},
	{"aGrammar", "grammar { S -> aSb | ε }"},
	{"anEmptyGrammar", "grammar { start S }"},
	{"anUnrestricted", "grammar { S -> aB; aB -> b }"},
	{"aPDA", "pda { start p; accept q; p -> p : a, ε -> A; p -> q : b, A -> ε }"},
	{"aTM", "tm { start p; accept q; p -> p : a -> R; p -> q : b -> a, L }"},
	{"aRegex", "/a*b/"},
	{"aFiniteSet", "{a, ab}"},
	{"aSet", "{ a^n b^n : n > 0 }"},
	{"aHomomorphism", "{a -> ab, b -> ε}"},
	{"aSubstitution", "{a -> /b*/, b -> (aGrammar)}"},
	{"aWord", `shortest(/ab/)`},
	{"aText", `"ab"`},
	{"aNumber", "2"},
	{"anInfinity", "∞"},
	{"aTruth", "true"},
	{"aNone", "none"},
	{"aList", `["a", "b"]`},
	{"someStates", "states(aDFA)"},
	{"aPartition", "partition(aDFA)"},
	{"aTable", "table { a  b }"},
	{"someSteps", "steps(minimize(aDFA))"},
	{"aDocument", "table(aDFA)"},
}

func withSamples(t *testing.T) *langtest.Session {
	s := langtest.WithoutFiles(t)
	s.Must("limits(search=20, run=100, diagram=0);")
	for _, sample := range samples {
		s.Must(sample[0] + " = " + sample[1] + ";")
	}
	return s
}

func answersOrRefuses(t *testing.T, s *langtest.Session, code string) {
	t.Helper()
	if _, err := s.Try(code); err != nil && (strings.Contains(err.Error(), "internal error") || strings.Contains(err.Error(), "%!")) {
		t.Errorf("%s: %v", code, err)
	}
}

func TestEveryKeywordHasASample(t *testing.T) {
	for _, kind := range library(t).Kinds {
		if !slices.ContainsFunc(samples, func(sample [2]string) bool { return strings.HasPrefix(sample[1], kind.Keyword+" {") }) {
			t.Errorf("no sample is a %s", kind.Keyword)
		}
	}
}

func TestEveryBuiltinTakesOrRefusesEveryKind(t *testing.T) {
	s := withSamples(t)
	for _, name := range library(t).Names() {
		if slices.Contains([]string{"limits", "include", "load"}, name) { // they would change the session, or read a file
			continue
		}
		for _, a := range samples {
			answersOrRefuses(t, s, fmt.Sprintf("%s(%s)", name, a[0]))
			for _, b := range samples {
				answersOrRefuses(t, s, fmt.Sprintf("%s(%s, %s)", name, a[0], b[0]))
			}
		}
	}
}

func TestEveryOperatorTakesOrRefusesEveryKind(t *testing.T) {
	s := withSamples(t)
	for _, a := range samples {
		for _, form := range []string{"%s*", "%s^+", "~%s", "-%s", "%s^R", "%s^2", "%s^0", "not %s", "%s[1]", "%s over {a, b, c}", "/$%s a/"} {
			answersOrRefuses(t, s, fmt.Sprintf(form, a[0]))
		}
		for _, b := range samples {
			for _, op := range []string{"+", "-", "&", "·", "*", "/", "%", "==", "!=", "<", "<=", ">", ">=", "in", "and"} {
				answersOrRefuses(t, s, fmt.Sprintf("%s %s %s", a[0], op, b[0]))
			}
		}
	}
}

// What needs a finite automaton must not take another kind for one.
func TestOnlyARegularLanguageIsTakenForOne(t *testing.T) {
	s := withSamples(t)
	for _, other := range []string{"aMealy", "aMoore", "aGrammar", "anUnrestricted", "aPDA", "aTM", "aSet"} {
		for _, name := range []string{"dfa", "determinize", "eliminate", "regex", "fingerprint", "complete"} {
			if out, err := s.Try(fmt.Sprintf("%s(%s)", name, other)); err == nil {
				t.Errorf("%s(%s) gives %s", name, other, out)
			}
		}
	}
	for _, m := range []any{&transducer.Machine{}, &pda.Machine{}, &tm.Machine{}} {
		if _, ok := m.(fa.Machine); ok {
			t.Errorf("%T is a fa.Machine", m)
		}
	}
}

func TestEveryDefinitionReadsBackFromItsFiles(t *testing.T) {
	s := langtest.New(t)
	for _, sample := range samples[:10] {
		name := sample[0]
		s.Must(fmt.Sprintf(`%s = %s; Was = %[1]s; export(%[1]s, "%[1]s.fa"); export(%[1]s, "%[1]s.jff"); %[1]s = none; include("%[1]s.fa");`, name, sample[1]))
		s.Must(fmt.Sprintf(`limits(search=50); assert kind(%s) == kind(Was) and %[1]s == Was and load("%[1]s.jff") == Was`, name))
	}
}

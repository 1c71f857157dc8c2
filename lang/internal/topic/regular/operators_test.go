package regular_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"myhill/lang/fa"
	"myhill/lang/internal/fatest"
	"myhill/lang/internal/langtest"
	"myhill/lang/regex"
)

// model is an expression, with membership decided by the definitions of its operators.
type model struct {
	source string
	has    func(w string) bool
}

func modelOf(source string, m fa.Machine) model {
	return model{source, func(w string) bool {
		encoded, _ := fatest.AB().Encode(strings.Split(w, ""))
		return fatest.Accepts(m, encoded)
	}}
}

func randomOperand(rng *rand.Rand) model {
	switch rng.IntN(5) {
	case 0:
		d := fatest.DFA(rng, 1+rng.IntN(3), fatest.AB())
		return modelOf(fatest.Source(d, regex.Notation{}), d)
	case 1:
		n := fatest.NFA(rng, 1+rng.IntN(3), fatest.AB())
		return modelOf(fatest.Source(n, regex.Notation{}), n)
	case 2:
		r := fatest.Regex(rng, 5, fatest.AB(), true)
		return model{"/" + r.String() + "/", func(w string) bool {
			encoded, _ := fatest.AB().Encode(strings.Split(w, ""))
			return fatest.Matches(r, fatest.AB(), encoded)
		}}
	case 3:
		return model{"{ a^n b^n : n >= 0 }", func(w string) bool {
			return w == strings.Repeat("a", len(w)/2)+strings.Repeat("b", len(w)/2)
		}}
	}
	words := slices.DeleteFunc([]string{"", "a", "b", "ab", "bba"}, func(string) bool { return rng.IntN(2) == 0 })
	source := strings.NewReplacer("[", "{", "]", "}", " ", ", ").Replace(fmt.Sprintf("%q", words))
	return model{source, func(w string) bool { return slices.Contains(words, w) }}
}

func splits(w string, from int, left, right func(string) bool) bool {
	for i := from; i <= len(w); i++ {
		if left(w[:i]) && right(w[i:]) {
			return true
		}
	}
	return false
}

func randomExpression(rng *rand.Rand, depth int) model {
	if depth == 0 {
		return randomOperand(rng)
	}
	a, b := randomExpression(rng, depth-1), randomExpression(rng, rng.IntN(depth))
	var star func(string) bool
	star = func(w string) bool { return w == "" || splits(w, 1, a.has, star) }
	m := []model{
		{"A + B", func(w string) bool { return a.has(w) || b.has(w) }},
		{"A & B", func(w string) bool { return a.has(w) && b.has(w) }},
		{"A - B", func(w string) bool { return a.has(w) && !b.has(w) }},
		{"A·B", func(w string) bool { return splits(w, 0, a.has, b.has) }},
		{"~A", func(w string) bool { return !a.has(w) }},
		{"A*", star},
		{"A^+", func(w string) bool { return splits(w, 0, a.has, star) }},
		{"A^2", func(w string) bool { return splits(w, 0, a.has, a.has) }},
		{"A^R", func(w string) bool { return a.has(string(backwards([]byte(w)))) }},
	}[rng.IntN(9)]
	m.source = strings.NewReplacer("A", "("+a.source+")", "B", "("+b.source+")").Replace(m.source)
	return m
}

func TestOperatorsAgreeWithTheirDefinitions(t *testing.T) {
	s, rng := langtest.New(t), fatest.Rand(1)
	s.Must("Σ = {a, b}; limits(search=200)")
	for range 300 {
		m := randomExpression(rng, 1+rng.IntN(2))
		s.Must("X = " + m.source)
		s.Must("assert X == " + s.Printed[len(s.Printed)-1])
		for length := range 5 {
			var want []string
			for _, w := range fatest.Words(fatest.AB(), length) {
				if spelled := fatest.AB().Spell(w); len(w) == length && m.has(spelled) {
					want = append(want, `"`+spelled+`"`)
				}
			}
			if got := s.Must(fmt.Sprintf("words(X, length=%d)", length)); got != "["+strings.Join(want, ", ")+"]" {
				t.Fatalf("%s has %s, want %v", m.source, got, want)
			}
		}
	}
}

func TestBoundsFollowAVerdict(t *testing.T) {
	s := langtest.New(t)
	s.Must("A = { a^n b^n : n >= 0 }; same = A == { a^i b^j : i == j }; gap = shortest(A - /a*b*/)")
	for code, bounded := range map[string]bool{
		"same":                   true,
		"not same":               true,
		"assert same":            true,
		"assert not same":        true,
		"true and same":          true,
		"same implies false":     true,
		"false or not same":      true,
		"[same] == [true]":       true,
		"assert gap == none":     true,
		"assert A <= /a*b*/":     true,
		"same and false":         false,
		"same or true":           false,
		"not same and 1 == 2":    false,
		`A == /a*b*/`:            false,
		`assert "aabb" in A`:     false,
		"assert not is_empty(A)": false,
	} {
		if out := s.Cell(code); strings.Contains(out, "up to length") != bounded {
			t.Errorf("%s printed:\n%s", code, out)
		}
	}
}

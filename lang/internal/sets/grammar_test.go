package sets

import (
	"slices"
	"testing"

	"myhill/lang/internal/cfg/cfgtest"
	"myhill/lang/internal/fatest"
)

// nearlyNesting returns a set of the kinds that have a grammar, or that just miss having one.
func nearlyNesting(t *testing.T, m maker) (Language, string) {
	x, y, n := wordVar("x"), wordVar("y"), natural("n")
	reverse := func(w *Node) *Node { return Apply(OpReverse, w) }
	count := func(symbol string) *Node { return Apply(OpCount, x, literal(symbol)) }
	compare := func(a, b *Node) *Node {
		if m.IntN(4) == 0 {
			a = Apply(pick(m, OpMultiply, OpAdd), Integer(2), a)
		}
		sides := pick(m, []*Node{a, b}, []*Node{b, a})
		return Apply(pick(m, OpEqual, OpEqual, OpUnequal, OpLess, OpAtMost), sides...)
	}
	test := func(a, b *Node) *Node {
		return Apply(pick(m, OpSame, OpDiffer, OpContains, OpStarts, OpEnds), pick(m, []*Node{a, b}, []*Node{a, b}, []*Node{b, a})...)
	}
	pieces := []*Node{x}
	checks := []*Node{test(x, reverse(x)), test(x, m.literal()), compare(count("0"), count("1"))}
	switch m.IntN(4) {
	case 0:
		pieces = []*Node{x, m.literal(), y}
		checks = []*Node{test(y, reverse(x)), compare(Apply(OpLen, x), Apply(OpLen, y)), test(pick(m, x, y), m.literal())}
	case 1:
		pieces = pick(m, []*Node{raised("01", n), x}, []*Node{x, m.literal(), raised("1", n)})
		checks = []*Node{compare(Apply(OpLen, x), n), compare(Apply(OpLen, x), n), compare(Integer(m.IntN(2)), n)}
	case 2:
		pieces = pick(m, []*Node{x, m.literal(), reverse(x)}, pieces)
	}
	template := Apply(OpConcat, pieces...)
	condition := pick(m, pick(m, checks...), Apply(pick(m, OpAnd, OpOr), pick(m, checks...), pick(m, checks...)))
	return fatest.Must(New(t.Context(), bitsAlphabet(), template, condition)).Language(), show(template) + show(condition)
}

func TestTheGrammarOfASetHasItsWords(t *testing.T) {
	m, found := maker{Rand: fatest.Rand(1)}, 0
	for range 300 {
		a, name := nearlyNesting(t, m)
		b, other := nearlyNesting(t, m)
		regular := Regular(fatest.DFA(m.Rand, 2, bitsAlphabet()))
		sets := []Language{
			a, a, Complement(a), Difference(regular, a), Difference(a, regular), Intersect(regular, a),
			Union(a, b), Concat(a, b), Intersect(a, b), Difference(a, b), Star(a), Reverse(a),
		}
		kind := m.IntN(len(sets))
		g := GrammarOf(t.Context(), sets[kind])
		if g == nil {
			continue
		}
		found++
		words := cfgtest.Words(g, 5)
		for _, w := range fatest.Words(bitsAlphabet(), 5) {
			if fatest.Must(sets[kind].Contains(t.Context(), w)) != slices.Contains(words, g.Terminals.Spell(w)) {
				t.Fatalf("operation %d on %s and %s: %s is wrong on %v", kind, name, other, cfgtest.Spell(g), w)
			}
		}
	}
	if found < 75 {
		t.Errorf("only %d sets have a grammar", found)
	}
}

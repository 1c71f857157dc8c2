package sets

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"

	"myhill/lang/alphabet"
	"myhill/lang/internal/fatest"
	"myhill/lang/limit"
)

func TestCompiledSetsAgreeWithTheirConditions(t *testing.T) {
	for seed := range uint64(seeds) {
		m := maker{Rand: fatest.Rand(seed), tame: true, words: []*Node{wordVar("w")}}
		condition := m.condition(3)
		b, err := New(t.Context(), bitsAlphabet(), m.words[0], condition)
		if err != nil {
			t.Fatal(seed, err)
		}
		d, err := b.Compile(t.Context())
		if err != nil {
			t.Fatal(seed, show(condition), err)
		}
		for _, w := range fatest.Words(d.Alphabet, 7) {
			if want := plain(condition, map[string]any{"w": d.Alphabet.Spell(w)}); d.Accepts(w) != want {
				t.Fatalf("seed %d, %s: on %v the machine differs from %v", seed, show(condition), w, want)
			}
		}
	}
}

const seeds = 100

func TestTemplatesAgreeWithTheirDefinitions(t *testing.T) {
	const longest = 5
	for seed := range uint64(2 * seeds) {
		m, template, condition := randomSet(seed, seed%2 == 0)
		name := fmt.Sprint("seed ", seed, show(template), show(condition))
		b, err := New(t.Context(), bitsAlphabet(), template, condition)
		if _, unbounded := errors.AsType[*UnboundedError](err); unbounded && !m.tame {
			continue
		} else if err != nil {
			t.Fatal(name, err)
		}
		words := generated(m, template, condition, longest)
		want := func(w alphabet.Word) bool { return words[bitsAlphabet().Spell(w)] }
		agree(t, name, b.Language(), longest, want)
		limits := limit.Default()
		limits.States = 20_000 // two words side by side may need exponentially many
		d, err := b.Compile(limit.With(t.Context(), limits))
		if errors.As(err, new(*Obstacle)) && !m.tame || errors.As(err, new(*limit.Error)) && len(m.words) > 0 {
			continue
		} else if err != nil {
			t.Fatal(name, err)
		}
		agree(t, name+" compiled", Regular(d), longest, want)
	}
}

func TestCompilingKeepsToLimitsAndStops(t *testing.T) {
	w := wordVar("w")
	b, err := New(t.Context(), bitsAlphabet(), w, Apply(OpSame, Apply(OpFromEnd, w, Integer(18)), literal("0")))
	if err != nil {
		t.Fatal(err)
	}
	limits := limit.Default()
	limits.States = 1000
	if _, err := b.Compile(limit.With(t.Context(), limits)); !errors.As(err, new(*limit.Error)) {
		t.Errorf("2^18 states: %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := b.Compile(ctx); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelled: %v", err)
	}
}

func BenchmarkMembershipOfALongWord(b *testing.B) {
	w, i, j, k := wordVar("w"), natural("i"), natural("j"), natural("k")
	abc := func(x, y, z *Node) *Node { return Apply(OpConcat, raised("a", x), raised("b", y), raised("c", z)) }
	thirds := strings.Repeat("a", 334) + strings.Repeat("b", 334) + strings.Repeat("c", 334)
	for _, c := range []struct {
		name                string
		template, condition *Node
		word                string
	}{
		{"ww", Apply(OpConcat, w, w), Truth(true), strings.Repeat("aabab", 200)},
		{"anbncn", abc(i, i, i), Truth(true), thirds},
		{"aibjck", abc(i, j, k), Apply(OpOr, Apply(OpEqual, i, j), Apply(OpEqual, j, k)), thirds},
	} {
		b.Run(c.name, func(b *testing.B) {
			set, err := New(b.Context(), alphabet.New("a", "b", "c"), c.template, c.condition)
			if err != nil {
				b.Fatal(err)
			}
			long := word(set.sigma, c.word)
			for b.Loop() {
				if in, err := set.Language().Contains(b.Context(), long); !in || err != nil {
					b.Fatal(in, err)
				}
			}
		})
	}
}

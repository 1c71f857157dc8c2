package cfg_test

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"testing"

	"myhill/lang/internal/cfg"
	"myhill/lang/internal/cfg/cfgtest"
	"myhill/lang/internal/fatest"
	"myhill/lang/limit"
)

const longest = 6

func eachRandom(t *testing.T, count int, check func(g *cfg.Grammar, words []string) string) {
	t.Helper()
	r := fatest.Rand(1)
	for range count {
		g := cfgtest.Random(r)
		if fault := check(g, cfgtest.Words(g, longest)); fault != "" {
			t.Fatalf("%s: %s", cfgtest.Spell(g), fault)
		}
	}
}

func differ(what string, got, want []string) string {
	if slices.Equal(got, want) {
		return ""
	}
	return fmt.Sprintf("%s gives %q, want %q", what, got, want)
}

func where(words []string, keep func(string) bool) []string {
	return slices.DeleteFunc(slices.Clone(words), func(w string) bool { return !keep(w) })
}

func TestCensusListsCountsAndSamples(t *testing.T) {
	r := fatest.Rand(2)
	eachRandom(t, 500, func(g *cfg.Grammar, words []string) string {
		census, trees := cfg.NewCensus(t.Context(), g), cfgtest.Trees(g, 4)
		for length := range longest + 1 {
			want := where(words, func(w string) bool { return len(w) == length })
			for _, count := range []int{1, 3, 1000, 2} {
				var got []string
				for _, w := range census.First(length, count) {
					got = append(got, g.Terminals.Spell(w))
				}
				if fault := differ("First", got, want[:min(count, len(want))]); fault != "" {
					return fault
				}
			}
			if len(want) > 0 && !slices.Contains(want, g.Terminals.Spell(census.Random(length, r))) {
				return "a random word is not in the language"
			}
			total, capped := 0, false
			for _, w := range want {
				total, capped = total+trees[w], capped || trees[w] == cfgtest.Many
			}
			if got := census.Trees(length); length <= 4 && !capped && (got == nil || got.Int64() != int64(total)) {
				return fmt.Sprintf("%v trees of length %d, want %d", got, length, total)
			}
		}
		return ""
	})
}

func TestShortestEmptyAndFinite(t *testing.T) {
	eachRandom(t, 1000, func(g *cfg.Grammar, words []string) string {
		w, found, err := g.Shortest(t.Context())
		if err != nil || found == g.IsEmpty() || len(words) > 0 && (!found || g.Terminals.Spell(w) != words[0]) {
			return fmt.Sprintf("Shortest gives %v, %v, %v", w, found, err)
		}
		// No finite language of four variables has a word past 4⁴, and no infinite one a gap that wide.
		census, hasLong := cfg.NewCensus(t.Context(), g), false
		for length := 257; length <= 330 && !hasLong; length++ {
			hasLong = census.Has(length)
		}
		if _, grows := g.Growth(); grows != hasLong {
			return fmt.Sprintf("Growth gives %v", grows)
		}
		return ""
	})
}

func TestAnExponentialWordMeetsTheLimit(t *testing.T) {
	source := ""
	for v := 'A'; v < 'Z'; v++ {
		source += fmt.Sprintf("%c %c%c;", v, v+1, v+1)
	}
	_, _, err := cfgtest.Parse(source + "Z a").Shortest(t.Context())
	if _, over := errors.AsType[*limit.Error](err); !over {
		t.Errorf("got %v, want a limit", err)
	}
}

func TestIntersectAndClosures(t *testing.T) {
	r := fatest.Rand(3)
	eachRandom(t, 300, func(g *cfg.Grammar, words []string) string {
		d, other := fatest.DFA(r, 1+r.IntN(4), g.Terminals), cfgtest.Random(r)
		others, all := cfgtest.Words(other, longest), cfgtest.Words(cfgtest.Parse("S aS|bS|"), longest)
		splits := func(w string, isEnd func(string) bool, from int) bool {
			for cut := from; cut <= len(w); cut++ {
				if slices.Contains(words, w[:cut]) && isEnd(w[cut:]) {
					return true
				}
			}
			return false
		}
		var inStar func(w string) bool
		inStar = func(w string) bool { return w == "" || splits(w, inStar, 1) }
		inOther := func(w string) bool { return slices.Contains(others, w) }
		check := func(name string, made *cfg.Grammar, has func(string) bool) string {
			return differ(name, cfgtest.Words(made, longest), where(all, has))
		}
		return cmp.Or(
			check("Intersect", fatest.Must(cfg.Intersect(t.Context(), g, d)), func(w string) bool {
				return slices.Contains(words, w) && d.Accepts(cfgtest.Encode(g, w))
			}),
			check("Union", fatest.Must(cfg.Union(t.Context(), g, other)), func(w string) bool { return slices.Contains(words, w) || inOther(w) }),
			check("Concat", fatest.Must(cfg.Concat(t.Context(), g, other)), func(w string) bool { return splits(w, inOther, 0) }),
			check("Star", fatest.Must(cfg.Star(t.Context(), g)), inStar),
		)
	})
}

func TestTheEnvelopeHoldsTheLanguage(t *testing.T) {
	exact := 0
	eachRandom(t, 1000, func(g *cfg.Grammar, words []string) string {
		envelope := cfg.NewEnvelope(t.Context(), g.Useful())
		d := fatest.Must(envelope.Of(g.Start.Symbol()))
		for _, w := range fatest.Words(g.Terminals, longest) {
			if in := slices.Contains(words, g.Terminals.Spell(w)); in != d.Accepts(w) && (in || !envelope.Inexact) {
				return "wrong on " + g.Terminals.Spell(w)
			}
		}
		if !envelope.Inexact && len(words) > 3 {
			exact++
		}
		return ""
	})
	if exact < 50 {
		t.Errorf("only %d envelopes were exact", exact)
	}
}

func TestLinearGrammarsAndNFAs(t *testing.T) {
	r := fatest.Rand(4)
	for i := range 400 {
		n, left := fatest.NFA(r, 1+r.IntN(4), fatest.AB()), i%2 == 0
		g := fatest.Must(cfg.OfNFA(t.Context(), n, left, n.Name))
		back, _ := g.LinearNFA(left)
		words := cfgtest.Words(g, 5)
		for _, w := range fatest.Words(n.Alphabet, 5) {
			if want := fatest.Accepts(n, w); slices.Contains(words, n.Alphabet.Spell(w)) != want || fatest.Accepts(back, w) != want {
				t.Fatalf("%s is wrong on %v", fatest.Spell(n), w)
			}
		}
	}
	eachRandom(t, 2000, func(g *cfg.Grammar, words []string) string {
		for _, left := range []bool{false, true} {
			if _, not := g.NotLinear(left); not {
				continue
			}
			n, _ := g.LinearNFA(left)
			for _, w := range fatest.Words(n.Alphabet, longest) {
				if slices.Contains(words, n.Alphabet.Spell(w)) != fatest.Accepts(n, w) {
					return "its NFA is wrong on " + n.Alphabet.Spell(w)
				}
			}
		}
		return ""
	})
}

func TestIsomorphismSeesOnlyNames(t *testing.T) {
	g := cfgtest.Parse("S AB|a; A aA|; B bB|a").Tidy()
	for source, want := range map[string]bool{"T a|XY; Y a|bY; X |aX": true, "S BA|a; A aA|; B bB|a": false, "S AB|a; A Aa|; B bB|a": false} {
		if _, same, err := cfg.Isomorphism(t.Context(), g, cfgtest.Parse(source).Tidy()); same != want || err != nil {
			t.Errorf("%s: got %v, %v", source, same, err)
		}
	}
}

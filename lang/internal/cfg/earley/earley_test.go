package earley_test

import (
	"context"
	"math/big"
	"reflect"
	"slices"
	"strings"
	"testing"

	"myhill/lang/internal/cfg/cfgtest"
	"myhill/lang/internal/cfg/earley"
	"myhill/lang/internal/fatest"
)

func TestWordsAndTreesAgainstBruteForce(t *testing.T) {
	r := fatest.Rand(1)
	for range 400 {
		g := cfgtest.Random(r)
		parser, trees := earley.New(g), cfgtest.Trees(g, 5)
		for _, w := range fatest.Words(g.Terminals, 5) {
			want := trees[g.Terminals.Spell(w)]
			forest := fatest.Must(parser.Forest(t.Context(), w))
			got := cfgtest.Many
			if count := fatest.Must(forest.Count()); count != nil && count.Cmp(big.NewInt(cfgtest.Many)) < 0 {
				got = int(count.Int64())
			}
			accepted := fatest.Must(parser.Recognize(t.Context(), w)).Accepted
			some := fatest.Must(forest.Smallest(4))
			if got != want || accepted != (want > 0) || len(some) != min(4, want) {
				t.Fatalf("%s on %v: accepted %v with %d trees and %d listed, want %d", cfgtest.Spell(g), w, accepted, got, len(some), want)
			}
			for i, tree := range some {
				if !slices.Equal(tree.Yield(), w) || i > 0 && reflect.DeepEqual(tree, some[i-1]) {
					t.Fatalf("%s on %v: tree %d is wrong", cfgtest.Spell(g), w, i)
				}
			}
		}
	}
}

func TestAWordIsReadAsFarAsSomeWordBeginsSo(t *testing.T) {
	g := cfgtest.Parse("S aSb|c|aD; D dD")
	got := fatest.Must(earley.New(g).Recognize(t.Context(), cfgtest.Encode(g, "aad")))
	if want := (earley.Outcome{Read: 2, Expected: cfgtest.Encode(g, "ac")}); !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

// Work is counted by the looks at the context, of which there is one for every so many steps.
type countingContext struct {
	context.Context
	looks int
}

func (c *countingContext) Err() error {
	c.looks++
	return nil
}

func TestRecursionOnEitherSideTakesLinearWork(t *testing.T) {
	for _, source := range []string{"E E+T|T; T T*F|F; F (E)|a", "E T+R|T; R E; T F*T|F; F (E)|a", "E TX; X +TX|; T FY; Y *FY|; F (E)|a"} {
		g := cfgtest.Parse(source)
		work := func(terms int) int {
			ctx := &countingContext{Context: t.Context()}
			if !fatest.Must(earley.New(g).Recognize(ctx, cfgtest.Encode(g, strings.Repeat("a*(a)+", terms)+"a"))).Accepted {
				t.Fatalf("%s rejects a sum", source)
			}
			return ctx.looks
		}
		if short, long := work(5000), work(50_000); short == 0 || long > 12*(short+1) {
			t.Errorf("%s: ten times the word took %d looks, after %d", source, long, short)
		}
	}
}

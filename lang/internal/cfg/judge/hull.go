package judge

import (
	"context"
	"slices"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/cfg"
)

// hull finds the tightest counters around a grammar, among those that have one DFA.
type hull struct {
	dfa   *fa.DFA
	moves *cfg.Grammar // whose terminals are the moves that the DFA makes on the words
}

// newHull returns nil if the regular envelope of g is too large to be of use.
func newHull(ctx context.Context, g *cfg.Grammar) *hull {
	const mostStates = 8
	d, err := cfg.NewEnvelope(ctx, g).Of(g.Start.Symbol())
	if err != nil || d.Len() > mostStates {
		return nil
	}
	moves, err := cfg.Translate(ctx, g, d, numerals(len(d.Next)), func(q fa.State, s alphabet.Symbol) alphabet.Word {
		return alphabet.Word{alphabet.Symbol(int(q)*d.Alphabet.Len()) + s}
	})
	if err != nil || len(moves.Rules) > 5*mostRules {
		return nil
	}
	return &hull{d, moves}
}

// counter returns one that accepts all the words of the grammar. It first finds the totals of the words of
// each variable, and from those the totals at which each variable and each move can begin.
func (h *hull) counter(weights []int) counter {
	g := h.moves
	own, begins := make([]totals, len(g.Variables)), make([]totals, len(g.Variables))
	c := counter{DFA: h.dfa, weights: weights, before: make([]totals, len(h.dfa.Next))}
	after := func(sum spans, s cfg.Symbol) spans {
		if s.IsVariable() {
			return sum.plus(own[s.Variable()].spans())
		}
		weight := weights[int(s)%len(weights)]
		return sum.plus(spans{{weight, weight}})
	}
	for grew := true; grew; {
		grew = false
		for _, rule := range g.Rules {
			sum := spans{{0, 0}}
			for _, s := range rule.Body {
				sum = after(sum, s)
			}
			grew = own[rule.Head].add(sum) || grew
		}
	}
	c.atEnd = own[g.Start]
	for grew := begins[g.Start].add(spans{{0, 0}}); grew; {
		grew = false
		for _, rule := range g.Rules {
			sum := begins[rule.Head].spans()
			for _, s := range rule.Body {
				if s.IsVariable() {
					grew = begins[s.Variable()].add(sum) || grew
				} else {
					c.before[s].add(sum)
				}
				sum = after(sum, s)
			}
		}
	}
	return c
}

// weightings returns the ways to weigh so many symbols that are worth a try, the lightest first. Each has
// weights of both signs, of which the first is positive.
func weightings(symbols int) (all [][]int) {
	const mostSymbols, fewSymbols = 5, 2
	heaviest := 1
	if symbols > mostSymbols {
		return nil
	} else if symbols <= fewSymbols {
		heaviest = 3
	}
	var choose func(weights []int)
	choose = func(weights []int) {
		if len(weights) < symbols {
			for weight := -heaviest; weight <= heaviest; weight++ {
				choose(append(slices.Clip(weights), weight))
			}
			return
		}
		first := slices.IndexFunc(weights, func(weight int) bool { return weight != 0 })
		if first < 0 || weights[first] < 0 || slices.Min(weights) >= 0 {
			return
		}
		if isMultiple := weights[first] > 1 && weights[first] == -slices.Min(weights); !isMultiple {
			all = append(all, weights)
		}
	}
	choose(nil)
	spread := func(weights []int) int { return slices.Max(weights) - slices.Min(weights) }
	slices.SortStableFunc(all, func(v, w []int) int { return spread(v) - spread(w) })
	return all
}

// byCounter looks for a counter that has all the words of a, and only words of b.
func byCounter(ctx context.Context, a, b *side) (Proof, bool) {
	const mostTried = 2 // inductions from each end
	candidates := weightings(a.Grammar.Terminals.Len())
	if candidates == nil || len(a.Grammar.Rules) > mostRules {
		return Proof{}, false
	}
	for i, g := range []*cfg.Grammar{a.Grammar, a.Grammar.Reversed()} {
		h, tried := newHull(ctx, g), 0
		for j := 0; h != nil && j < len(candidates) && tried < mostTried && ctx.Err() == nil; j++ {
			c := h.counter(candidates[j])
			if c.threshold() > highestThreshold {
				continue
			}
			between, err := c.grammar(ctx)
			if i == 1 {
				between = between.Reversed()
			}
			if err != nil || !seemsWithin(ctx, between, b) {
				continue
			}
			tried++
			if _, holds := b.asTarget(ctx).derivesAll(simplified(between), deep); holds {
				return Proof{Argument: Counter, Weights: candidates[j], Backwards: i == 1}, true
			}
		}
	}
	return Proof{}, false
}

// highestThreshold leaves out the counters that tell many totals apart, which are seldom what a language is about.
const highestThreshold = 4

// seemsWithin reports whether b has the first words of g.
func seemsWithin(ctx context.Context, g *cfg.Grammar, b *side) bool {
	const longest = 12
	census, left := cfg.NewCensus(ctx, g), 60
	for length := 0; length <= longest && left > 0; length++ {
		for _, w := range census.First(length, left) {
			if has, err := b.Set.Contains(ctx, w); err != nil || !has {
				return false
			}
			left--
		}
	}
	return census.Err() == nil
}

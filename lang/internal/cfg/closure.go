package cfg

import (
	"context"
	"slices"

	"myhill/lang/limit"
)

// joined returns a grammar with a new start variable, whose bodies are made of the old starts.
// The grammars have one alphabet.
func joined(ctx context.Context, bodies func(start Symbol, old []Symbol) [][]Symbol,
	grammars ...*Grammar) (*Grammar, error) {
	b := NewBuilder(ctx, grammars[0].Terminals)
	var old []Symbol
	for _, g := range grammars {
		old = append(old, b.Include(g, nil).Symbol())
	}
	b.Start = b.Indexed("S", 0)
	for _, body := range bodies(b.Start.Symbol(), old) {
		b.Add(b.Start, body...)
	}
	return b.Tidy(), b.Err()
}

// Union returns a grammar for the words of a or b, which have one alphabet.
func Union(ctx context.Context, a, b *Grammar) (*Grammar, error) {
	return joined(ctx, func(_ Symbol, old []Symbol) [][]Symbol { return [][]Symbol{old[:1], old[1:]} }, a, b)
}

// Concat returns a grammar for a word of a followed by one of b. They have one alphabet.
func Concat(ctx context.Context, a, b *Grammar) (*Grammar, error) {
	return joined(ctx, func(_ Symbol, old []Symbol) [][]Symbol { return [][]Symbol{old} }, a, b)
}

// Star returns a grammar for any number of words of g.
func Star(ctx context.Context, g *Grammar) (*Grammar, error) {
	return joined(ctx, func(start Symbol, old []Symbol) [][]Symbol { return [][]Symbol{{old[0], start}, nil} }, g)
}

// Plus returns a grammar for one or more words of g.
func Plus(ctx context.Context, g *Grammar) (*Grammar, error) {
	return joined(ctx, func(start Symbol, old []Symbol) [][]Symbol { return [][]Symbol{{old[0], start}, old} }, g)
}

// Power returns a grammar for that many words of g, one after another.
func Power(ctx context.Context, g *Grammar, count int) (*Grammar, error) {
	if err := CheckSize(limit.Of(ctx), 1, count); err != nil {
		return nil, err
	}
	return joined(ctx, func(_ Symbol, old []Symbol) [][]Symbol { return [][]Symbol{slices.Repeat(old, count)} }, g)
}

// Reversed returns a grammar for the words of g backwards.
func (g *Grammar) Reversed() *Grammar {
	reversed := *g
	reversed.Rules = make([]Rule, len(g.Rules))
	for i, rule := range g.Rules {
		reversed.Rules[i] = Rule{rule.Head, slices.Clone(rule.Body)}
		slices.Reverse(reversed.Rules[i].Body)
	}
	return &reversed
}

// Inlined returns a tidy grammar for the same words, in which no variable but the start has just one rule,
// unless its body is long. g must have only useful rules.
func (g *Grammar) Inlined(ctx context.Context) (*Grammar, error) {
	const longest = 6
	rules, b := g.RulesByHead(), g.Rebuild(ctx)
	// A useful variable with one rule does not recur, unless by way of one with several.
	bodies := map[Variable][]Symbol{}
	var inlined func(body []Symbol) []Symbol
	inlined = func(body []Symbol) (form []Symbol) {
		for _, s := range body {
			if !s.IsVariable() || s.Variable() == g.Start || len(rules[s.Variable()]) != 1 {
				form = append(form, s)
				continue
			}
			own, known := bodies[s.Variable()]
			if !known {
				if own = inlined(g.Rules[rules[s.Variable()][0]].Body); len(own) > longest {
					own = []Symbol{s}
				}
				bodies[s.Variable()] = own
			}
			form = append(form, own...)
		}
		return form
	}
	for _, rule := range g.Rules {
		b.Add(rule.Head, inlined(rule.Body)...)
	}
	return b.Useful().Tidy(), b.Err()
}

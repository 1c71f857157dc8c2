package judge

import (
	"slices"

	"myhill/lang/internal/cfg"
)

// commuted returns a grammar for the same words in which some recursion has moved to the right end. Where a
// variable derives only copies of one symbol X, the order of a body does not matter, so T → XTX may be T → XXT.
func commuted(g *cfg.Grammar) *cfg.Grammar {
	const mostRules = 200
	if len(g.Rules) > mostRules {
		return g
	}
	made, group, tried := *g, g.Components(cfg.Whole), map[cfg.Symbol]bool{}
	made.Rules = slices.Clone(g.Rules)
	for _, x := range slices.Concat(bodiesOf(g)...) {
		if tried[x] {
			continue
		}
		tried[x] = true
		mixed := mixedBeside(g, x)
		for i, rule := range made.Rules {
			recurs := func(s cfg.Symbol) int {
				if s != x && group[s.Variable()] == group[rule.Head] {
					return 1
				}
				return 0
			}
			if !mixed[rule.Head.Symbol()] {
				made.Rules[i].Body = slices.SortedStableFunc(slices.Values(rule.Body), func(a, b cfg.Symbol) int {
					return recurs(a) - recurs(b)
				})
			}
		}
	}
	return &made
}

func bodiesOf(g *cfg.Grammar) (bodies [][]cfg.Symbol) {
	for _, rule := range g.Rules {
		bodies = append(bodies, rule.Body)
	}
	return bodies
}

// mixedBeside returns x, and the variables that lead to a terminal other than by way of x.
func mixedBeside(g *cfg.Grammar, x cfg.Symbol) map[cfg.Symbol]bool {
	mixed := map[cfg.Symbol]bool{x: true}
	for before := 0; before < len(mixed); {
		before = len(mixed)
		for _, rule := range g.Rules {
			if slices.ContainsFunc(rule.Body, func(s cfg.Symbol) bool {
				return s != x && (!s.IsVariable() || mixed[s])
			}) {
				mixed[rule.Head.Symbol()] = true
			}
		}
	}
	return mixed
}

package judge

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"myhill/lang/alphabet"
	"myhill/lang/internal/cfg"
)

// The functions of this file rewrite a grammar so that proofs go through more often. A variable that is
// still there keeps its number and its words.

// mostRules is the size of the largest grammar on which the costlier methods are tried.
const mostRules = 200

// simplified returns g with one variable for those that have the same rules, and without those that have just
// one. The grammars of PDAs and of products are full of both. g must have only useful rules.
func simplified(g *cfg.Grammar) *cfg.Grammar {
	for before := math.MaxInt; len(g.Rules) < before && len(g.Rules) <= 10*mostRules; {
		before = len(g.Rules)
		g = inlined(merged(g))
	}
	return g
}

// substituted returns the useful rules of g, with each variable that has an image replaced by it.
func substituted(g *cfg.Grammar, images map[cfg.Symbol][]cfg.Symbol) *cfg.Grammar {
	made, seen := *g, map[string]bool{}
	made.Rules = nil
	for _, rule := range g.Rules {
		var body []cfg.Symbol
		for _, s := range rule.Body {
			if image, ok := images[s]; ok {
				body = append(body, image...)
			} else {
				body = append(body, s)
			}
		}
		rule.Body = body
		if isLoop := rule.IsUnit() && body[0].Variable() == rule.Head; !isLoop && !seen[rule.Key()] {
			made.Rules, seen[rule.Key()] = append(made.Rules, rule), true
		}
	}
	return made.Useful()
}

// twins returns, for each variable, the first that has the same bodies if twins are taken for one.
// As in minimizing a DFA, all begin in one class, which is split until nothing tells its members apart.
func twins(g *cfg.Grammar) []cfg.Variable {
	first, rules := make([]cfg.Variable, len(g.Variables)), g.RulesByHead()
	for {
		next, classes := make([]cfg.Variable, len(first)), map[string]cfg.Variable{}
		for v := range cfg.Variable(len(first)) {
			var bodies []string
			for _, i := range rules[v] {
				body := slices.Clone(g.Rules[i].Body)
				for at, s := range body {
					if s.IsVariable() {
						body[at] = first[s.Variable()].Symbol()
					}
				}
				bodies = append(bodies, cfg.Key(append([]cfg.Symbol{cfg.Symbol(len(body))}, body...)))
			}
			slices.Sort(bodies)
			key := cfg.Key([]cfg.Symbol{first[v].Symbol()}) + strings.Join(slices.Compact(bodies), "")
			if _, ok := classes[key]; !ok {
				classes[key] = v
			}
			next[v] = classes[key]
		}
		if slices.Equal(next, first) {
			return first
		}
		first = next
	}
}

func merged(g *cfg.Grammar) *cfg.Grammar {
	first, images := twins(g), map[cfg.Symbol][]cfg.Symbol{}
	for v, twin := range first {
		if twin == first[g.Start] {
			twin = g.Start
		}
		images[cfg.Variable(v).Symbol()] = []cfg.Symbol{twin.Symbol()}
	}
	return substituted(g, images)
}

// inlined replaces variables that have one short body by that. It leaves those whose bodies have others that go.
func inlined(g *cfg.Grammar) *cfg.Grammar {
	const longest = 2
	rules, images := g.RulesByHead(), map[cfg.Symbol][]cfg.Symbol{}
	goes := func(s cfg.Symbol) bool {
		return s.IsVariable() && s.Variable() != g.Start && len(rules[s.Variable()]) == 1 &&
			len(g.Rules[rules[s.Variable()][0]].Body) <= longest
	}
	for _, rule := range g.Rules {
		if goes(rule.Head.Symbol()) && !slices.ContainsFunc(rule.Body, goes) {
			images[rule.Head.Symbol()] = rule.Body
		}
	}
	return substituted(g, images)
}

// numerals returns an alphabet of so many symbols, whose names are never shown.
func numerals(count int) alphabet.Alphabet {
	names := make([]string, count)
	for i := range names {
		names[i] = strconv.Itoa(i)
	}
	return alphabet.New(names...)
}

// commuted returns a grammar for the same words in which some recursion has moved to the right end. Where a
// variable derives only copies of one symbol X, the order of a body does not matter, so T → XTX may be T → XXT.
func commuted(g *cfg.Grammar) *cfg.Grammar {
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
		// In the rules of a variable that is not mixed, sort what recurs to the end.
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

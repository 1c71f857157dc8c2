// Package cfgtest makes grammars for tests, and finds their words in a way that shares no code with cfg.
package cfgtest

import (
	"cmp"
	"context"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"unicode"

	"myhill/lang/alphabet"
	"myhill/lang/internal/cfg"
)

// Parse reads "S aSb |; A b": a head and its bodies, with a character for each symbol and capitals for variables.
// The alphabet is {a, b} and any other terminal.
func Parse(source string) *cfg.Grammar {
	isTerminal := func(r rune) bool { return !unicode.IsUpper(r) && !strings.ContainsRune(" |;", r) }
	terminals := []string{"a", "b"}
	for _, r := range source {
		if isTerminal(r) {
			terminals = append(terminals, string(r))
		}
	}
	b := cfg.NewBuilder(context.Background(), alphabet.Sorted(terminals...))
	symbol := func(r rune) cfg.Symbol {
		if s, ok := b.Terminals.Index(string(r)); ok {
			return cfg.Terminal(s)
		}
		if v := slices.Index(b.Variables, string(r)); v >= 0 {
			return cfg.Variable(v).Symbol()
		}
		return b.Variable(string(r)).Symbol()
	}
	for line := range strings.SplitSeq(strings.ReplaceAll(source, " ", ""), ";") {
		head := symbol(rune(line[0])).Variable()
		for alternative := range strings.SplitSeq(line[1:], "|") {
			var body []cfg.Symbol
			for _, r := range alternative {
				body = append(body, symbol(r))
			}
			b.Add(head, body...)
		}
	}
	return &b.Grammar
}

// Random returns a small grammar over {a, b}, with its rules in no order. ε-rules, cycles, useless
// variables and empty languages are all common.
func Random(r *rand.Rand) *cfg.Grammar {
	b := cfg.NewBuilder(context.Background(), alphabet.New("a", "b"))
	for _, name := range []string{"S", "A", "B", "C"}[:1+r.IntN(4)] {
		b.Variable(name)
	}
	for range 1 + len(b.Variables) + r.IntN(2*len(b.Variables)+1) {
		body := make([]cfg.Symbol, []int{0, 1, 1, 2, 2, 2, 3, 3, 4}[r.IntN(9)])
		for i := range body {
			body[i] = RandomSymbol(r, &b.Grammar)
		}
		b.Add(cfg.Variable(r.IntN(len(b.Variables))), body...)
	}
	return &b.Grammar
}

// RandomSymbol returns a terminal of g or, a little less often, a variable.
func RandomSymbol(r *rand.Rand, g *cfg.Grammar) cfg.Symbol {
	if r.IntN(9) < 4 {
		return cfg.Variable(r.IntN(len(g.Variables))).Symbol()
	}
	return cfg.Symbol(r.IntN(g.Terminals.Len()))
}

// Many is the count of a word that has at least so many trees.
const Many = 50

// Trees returns the words of up to that length, each spelled with no spaces, and their numbers of trees.
func Trees(g *cfg.Grammar, longest int) map[string]int { return counted(g, longest, Many) }

// Words returns the words of up to that length in order, each spelled with no spaces.
func Words(g *cfg.Grammar, longest int) []string {
	return slices.SortedFunc(maps.Keys(counted(g, longest, 1)), func(u, v string) int {
		return cmp.Or(cmp.Compare(len(u), len(v)), cmp.Compare(u, v))
	})
}

// counted counts the trees of each height in turn, up to most for a word, until the counts settle.
func counted(g *cfg.Grammar, longest, most int) map[string]int {
	counts := make([]map[string]int, len(g.Variables))
	for {
		next := make([]map[string]int, len(g.Variables))
		for v := range next {
			next[v] = map[string]int{}
		}
		for _, rule := range g.Rules {
			words := map[string]int{"": 1}
			for _, s := range rule.Body {
				ends, longer := map[string]int{g.Name(s): 1}, map[string]int{}
				if s.IsVariable() {
					ends = counts[s.Variable()]
				}
				for u, m := range words {
					for v, n := range ends {
						if len(u)+len(v) <= longest {
							longer[u+v] = min(most, longer[u+v]+m*n)
						}
					}
				}
				words = longer
			}
			for w, n := range words {
				next[rule.Head][w] = min(most, next[rule.Head][w]+n)
			}
		}
		if slices.EqualFunc(counts, next, maps.Equal) {
			return next[g.Start]
		}
		counts = next
	}
}

// Spell returns g as Parse reads it, but with a rule to a line.
func Spell(g *cfg.Grammar) string {
	lines := []string{"start " + g.Variables[g.Start]}
	for _, rule := range g.Rules {
		line := g.Variables[rule.Head] + " "
		for _, s := range rule.Body {
			line += g.Name(s)
		}
		lines = append(lines, line)
	}
	return strings.Join(lines, "; ")
}

// Encode returns a word that is spelled with a character for each symbol.
func Encode(g *cfg.Grammar, word string) alphabet.Word {
	w, _ := g.Terminals.Encode(strings.Split(word, ""))
	return w
}

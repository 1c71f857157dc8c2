package rules

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"myhill/lang/alphabet"
	"myhill/lang/internal/cfg"
	"myhill/lang/internal/cfg/unrestricted"
	"myhill/lang/internal/machine"
	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax/scan"
)

// Source returns a block that reads back as g. Its symbols are parted by spaces, which leave one reading.
func Source(g *unrestricted.Grammar, epsilon string) string {
	names, used := variableSources(g), map[string]bool{}
	spelled := func(form []cfg.Symbol) string {
		parts := make([]string, len(form))
		for i, s := range form {
			if s.IsVariable() {
				parts[i] = names[s.Variable()]
			} else {
				parts[i], used[g.Symbols.Name(s)] = terminalSource(g.Symbols.Name(s), len(form) == 1), true
			}
		}
		return cmp.Or(strings.Join(parts, " "), epsilon)
	}
	var b strings.Builder
	groups, start := g.Grouped(), []cfg.Symbol{g.Symbols.Start.Symbol()}
	if len(groups) == 0 || !slices.Equal(groups[0][0].Head, start) {
		b.WriteString("  start " + spelled(start) + "\n")
	}
	for _, group := range groups {
		bodies := make([]string, len(group))
		for i, rule := range group {
			bodies[i] = spelled(rule.Body)
		}
		b.WriteString("  " + spelled(group[0].Head) + " -> " + strings.Join(bodies, " | ") + "\n")
	}
	over := ""
	if sigma := g.Symbols.Terminals; !sigma.Equal(alphabet.Sorted(slices.Collect(maps.Keys(used))...)) {
		over = "over " + spell.Set(sigma.Names()) + " "
	}
	return "grammar " + over + "{\n" + b.String() + "}"
}

func terminalSource(name string, alone bool) string {
	isPlain := len(name) == 1 && strings.Contains("abcdefghijklmnopqrstuvwxyz0123456789+-*/()=!?&%@$^~:", name)
	if mayBeEmptyWord := alone && strings.Contains("e^$", name); isPlain && !mayBeEmptyWord {
		return name
	}
	return spell.Quote(name)
}

var (
	simpleName    = spell.Lazily(`^\p{Lu}(_\pL|_\{[^}\n]+\})?'*$`)
	bracketedName = spell.Lazily(`^(<[\pL\d_' -]+>|\[[\pL\d_,'$()⊥ ]+\]|\(\pL[\pL\d_,'$⊥]{2,}\))$`)
	longName      = spell.Lazily(`^\pL[\pL\d_'-]*$`)
)

// variableSources returns how each variable is written. A name that its place would not show
// to be a variable's is bracketed, or made an index.
func variableSources(g *unrestricted.Grammar) []string {
	heads, mentioned := map[cfg.Symbol]bool{}, map[cfg.Symbol]bool{g.Symbols.Start.Symbol(): true}
	for _, rule := range g.Rules {
		heads[rule.Head[0]] = heads[rule.Head[0]] || len(rule.Head) == 1
		for _, s := range rule.Body {
			mentioned[s] = true
		}
	}
	sources, taken := make([]string, len(g.Symbols.Variables)), machine.NamerOf(g.Symbols.Variables)
	for v, name := range g.Symbols.Variables {
		s := cfg.Variable(v).Symbol()
		switch {
		case stemOf(name) != "":
			sources[v] = strings.Map(lower, name)
		case simpleName().MatchString(name) && name != "Λ", heads[s] && bracketedName().MatchString(name),
			heads[s] && mentioned[s] && longName().MatchString(name):
			sources[v] = name
		case heads[s] && longName().MatchString(name) && !taken["<"+name+">"]:
			sources[v] = "<" + name + ">"
		default:
			sources[v] = taken.Fresh("X_{" + strings.NewReplacer("}", ")", "{", "(", "\n", " ").Replace(name) + "}")
		}
	}
	return sources
}

func lower(r rune) rune {
	if scan.IsDigit(r) {
		return '₀' + r - '0'
	}
	return r
}

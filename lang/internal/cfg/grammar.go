// Package cfg is context-free grammars and their algorithms. It knows nothing of syntax or documents.
package cfg

import (
	"cmp"
	"encoding/binary"
	"iter"
	"slices"

	"myhill/lang/alphabet"
	"myhill/lang/internal/machine"
)

// Variable is an index into Grammar.Variables.
type Variable int32

// Symbol is a terminal or a variable. Terminals keep their numbers in the alphabet, and variables are negative.
type Symbol int32

// Terminal returns s as a symbol of a body.
func Terminal(s alphabet.Symbol) Symbol { return Symbol(s) }

// Symbol returns v as a symbol of a body.
func (v Variable) Symbol() Symbol { return Symbol(^v) }

// IsVariable reports whether s is a variable, and not a terminal.
func (s Symbol) IsVariable() bool { return s < 0 }

// Variable returns s, which must be one, as a variable.
func (s Symbol) Variable() Variable { return Variable(^s) }

// Terminal returns s, which must be one, as a symbol of the alphabet.
func (s Symbol) Terminal() alphabet.Symbol { return alphabet.Symbol(s) }

// Rule is Head → Body. An empty body is ε.
type Rule struct {
	Head Variable
	Body []Symbol
}

// Grammar is a context-free grammar. It never changes once made. A variable may have no rule.
type Grammar struct {
	Terminals alphabet.Alphabet
	Variables []string // their names, which all differ
	Start     Variable
	Rules     []Rule // in the order in which they were written, and without repeats
}

// Name returns the name of a terminal or a variable.
func (g *Grammar) Name(s Symbol) string {
	if s.IsVariable() {
		return g.Variables[s.Variable()]
	}
	return g.Terminals.Name(s.Terminal())
}

// RulesByHead returns, for each variable, the indices of its rules.
func (g *Grammar) RulesByHead() [][]int {
	rules := make([][]int, len(g.Variables))
	for i, rule := range g.Rules {
		rules[rule.Head] = append(rules[rule.Head], i)
	}
	return rules
}

// Key returns a string that only this sequence of symbols has, for maps.
func Key(symbols []Symbol) string {
	key := make([]byte, 0, len(symbols))
	for _, s := range symbols {
		key = binary.AppendVarint(key, int64(s))
	}
	return string(key)
}

// Key returns a string that only this rule has.
func (r Rule) Key() string { return Key([]Symbol{r.Head.Symbol()}) + Key(r.Body) }

// IsUnit reports whether the body is a single variable.
func (r Rule) IsUnit() bool { return len(r.Body) == 1 && r.Body[0].IsVariable() }

// FormOf returns a word as a sequence of terminals.
func FormOf(w alphabet.Word) []Symbol {
	form := make([]Symbol, len(w))
	for i, s := range w {
		form[i] = Terminal(s)
	}
	return form
}

// WordOf returns a form that has only terminals as a word.
func WordOf(form []Symbol) alphabet.Word {
	w := make(alphabet.Word, len(form))
	for i, s := range form {
		w[i] = s.Terminal()
	}
	return w
}

// VariablesIn yields the variables of a body, with their repeats.
func VariablesIn(body []Symbol) iter.Seq[Variable] {
	return func(yield func(Variable) bool) {
		for _, s := range body {
			if s.IsVariable() && !yield(s.Variable()) {
				return
			}
		}
	}
}

// Mentions reports whether v stands in some body.
func (g *Grammar) Mentions(v Variable) bool {
	return slices.ContainsFunc(g.Rules, func(r Rule) bool { return slices.Contains(r.Body, v.Symbol()) })
}

// StartingAt returns g with another start variable.
func (g *Grammar) StartingAt(v Variable) *Grammar {
	other := *g
	other.Start = v
	return &other
}

// Where returns g with only the rules that pass a test. Its variables keep their numbers.
func (g *Grammar) Where(keep func(Rule) bool) *Grammar {
	kept := *g
	kept.Rules = slices.DeleteFunc(slices.Clone(g.Rules), func(r Rule) bool { return !keep(r) })
	return &kept
}

// Order returns the variables that are in use as a grammar is printed: the start, the others that
// have rules, and then those that only stand in bodies.
func (g *Grammar) Order() []Variable {
	order, seen := []Variable{}, make([]bool, len(g.Variables))
	meet := func(v Variable) {
		if !seen[v] {
			order, seen[v] = append(order, v), true
		}
	}
	meet(g.Start)
	for _, rule := range g.Rules {
		meet(rule.Head)
	}
	for _, rule := range g.Rules {
		for v := range VariablesIn(rule.Body) {
			meet(v)
		}
	}
	return order
}

// Tidy returns g with only the variables that are in use, and with its rules as they are printed.
func (g *Grammar) Tidy() *Grammar {
	tidy, number := &Grammar{Terminals: g.Terminals}, make([]Variable, len(g.Variables))
	tidy.Rules = slices.Grow(tidy.Rules, len(g.Rules))
	for i, v := range g.Order() {
		tidy.Variables, number[v] = append(tidy.Variables, g.Variables[v]), Variable(i)
	}
	for _, rule := range g.Rules {
		body := slices.Clone(rule.Body)
		for i, s := range body {
			if s.IsVariable() {
				body[i] = number[s.Variable()].Symbol()
			}
		}
		tidy.Rules = append(tidy.Rules, Rule{number[rule.Head], body})
	}
	slices.SortStableFunc(tidy.Rules, func(a, b Rule) int { return cmp.Compare(a.Head, b.Head) })
	return tidy
}

// Over returns g over sigma, without the rules that have a terminal which sigma lacks.
func (g *Grammar) Over(sigma alphabet.Alphabet) *Grammar {
	if sigma.Equal(g.Terminals) {
		return g
	}
	over := &Grammar{Terminals: sigma, Variables: slices.Clone(g.Variables), Start: g.Start}
	names := machine.NamerOf(sigma.Names(), g.Variables)
	for v, name := range over.Variables {
		if sigma.Has(name) {
			over.Variables[v] = names.Fresh(name)
		}
	}
	for _, rule := range g.Rules {
		body, fits := slices.Clone(rule.Body), true
		for i, s := range body {
			if !s.IsVariable() {
				number, has := sigma.Index(g.Name(s))
				body[i], fits = Terminal(number), fits && has
			}
		}
		if fits {
			over.Rules = append(over.Rules, Rule{rule.Head, body})
		}
	}
	return over
}

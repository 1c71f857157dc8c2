// Package cfg is context-free grammars and their algorithms. It knows nothing of syntax or documents.
package cfg

import "myhill/lang/alphabet"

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

package cfg

import (
	"context"
	"slices"

	"myhill/lang/fa"
	"myhill/lang/internal/machine"
)

// OfNFA returns a right-linear grammar in which the variable of each state derives the words that
// are accepted from it, or if left is set a left-linear one in which it derives those that lead
// to it. State q is variable q, and has the name that names gives it. A new start variable comes last.
func OfNFA(ctx context.Context, n *fa.NFA, left bool, names func(fa.State) string) (*Grammar, error) {
	b := NewBuilder(ctx, n.Alphabet)
	for q := range fa.State(n.Len()) {
		b.Variable(names(q))
	}
	roots, leaves := n.StartStates(), n.Accepting()
	if left {
		roots, leaves = leaves, roots
	}
	if len(roots) == 1 {
		b.Start = Variable(roots[0])
	} else {
		b.Start = b.Variable("S")
		for _, q := range roots {
			b.Add(b.Start, Variable(q).Symbol())
		}
	}
	for _, move := range n.Moves() {
		rule := RuleOfMove(move, left)
		b.Add(rule.Head, rule.Body...)
	}
	for _, q := range leaves {
		b.Add(Variable(q))
	}
	return b.Done()
}

// RuleOfMove returns the rule that OfNFA makes of a move.
func RuleOfMove(move fa.Move, left bool) Rule {
	var read []Symbol
	if move.Symbol != fa.Epsilon {
		read = []Symbol{Terminal(move.Symbol)}
	}
	if left {
		return Rule{Variable(move.To), append([]Symbol{Variable(move.From).Symbol()}, read...)}
	}
	return Rule{Variable(move.From), append(read, Variable(move.To).Symbol())}
}

// NotLinear returns the first rule that has a variable elsewhere than at its right end, or at its left.
func (g *Grammar) NotLinear(left bool) (Rule, bool) {
	for _, rule := range g.Rules {
		for i, s := range rule.Body {
			if s.IsVariable() && (left && i > 0 || !left && i < len(rule.Body)-1) {
				return rule, true
			}
		}
	}
	return Rule{}, false
}

// LinearNFA returns the NFA of a right-linear grammar, or of a left-linear one, and the moves that
// each rule became. Variable v is state v.
func (g *Grammar) LinearNFA(left bool) (*fa.NFA, [][]fa.Move) {
	names, namer := slices.Clone(g.Variables), machine.NamerOf(g.Variables)
	state := func(name string) fa.State {
		names = append(names, name)
		return fa.State(len(names) - 1)
	}
	// The outer state is where a word ends, or for a left-linear grammar where it begins.
	outer, between := fa.None, namer.Numbered("q")
	outerName := "f"
	if left {
		outerName = "s"
	}
	var leaves []fa.State
	byRule := make([][]fa.Move, len(g.Rules))
	for i, rule := range g.Rules {
		word, other := slices.DeleteFunc(slices.Clone(rule.Body), Symbol.IsVariable), outer
		switch {
		case len(rule.Body) == 0:
			leaves = append(leaves, fa.State(rule.Head))
			continue
		case len(word) < len(rule.Body):
			other = fa.State(rule.Body[slices.IndexFunc(rule.Body, Symbol.IsVariable)].Variable())
		case outer == fa.None:
			outer = state(namer.Fresh(outerName))
			other, leaves = outer, append(leaves, outer)
		}
		// The terminals of the body lead from the one state to the other, by way of new ones.
		from, to := fa.State(rule.Head), other
		if left {
			from, to = to, from
		}
		for ; len(word) > 1; word = word[1:] {
			next := state(between())
			byRule[i], from = append(byRule[i], fa.Move{From: from, Symbol: word[0].Terminal(), To: next}), next
		}
		last := fa.Move{From: from, Symbol: fa.Epsilon, To: to}
		if len(word) == 1 {
			last.Symbol = word[0].Terminal()
		}
		byRule[i] = append(byRule[i], last)
	}
	starts, accepting := []fa.State{fa.State(g.Start)}, leaves
	if left {
		if starts, accepting = leaves, starts; starts == nil {
			starts = []fa.State{state(namer.Fresh("s"))}
		}
	}
	base := fa.Base{Alphabet: g.Terminals, Accept: make([]bool, len(names)), Names: fa.ListedNames(names)}
	for _, q := range accepting {
		base.Accept[q] = true
	}
	return fa.NewNFA(base, starts, slices.Concat(byRule...)), byRule
}

package cfg

import (
	"context"
	"slices"
	"strconv"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
)

// Isomorphism returns, for each variable of a, the variable of b that makes them one grammar, if
// there is such a renaming. Both must be tidy, and have one alphabet.
func Isomorphism(ctx context.Context, a, b *Grammar) ([]Variable, bool, error) {
	if len(a.Variables) != len(b.Variables) || len(a.Rules) != len(b.Rules) {
		return nil, false, nil
	}
	mapping, same, err := fa.Isomorphism(ctx, a.skeleton(), b.skeleton())
	if !same {
		return nil, false, err
	}
	renaming := make([]Variable, len(a.Variables))
	for v := range renaming {
		renaming[v] = Variable(mapping[v])
	}
	return renaming, true, nil
}

// skeleton returns g as an NFA whose accepting states are the variables. Each rule is a chain of
// states that hangs from its head, and each link points to its terminal or variable.
func (g *Grammar) skeleton() *fa.NFA {
	labels := make([]string, g.Extra()+2)
	for i := range labels {
		labels[i] = strconv.Itoa(i)
	}
	link, names := alphabet.Symbol(g.Extra()), alphabet.Symbol(g.Extra()+1)
	accept := slices.Repeat([]bool{true}, len(g.Variables))
	var moves []fa.Move
	for _, rule := range g.Rules {
		at := fa.State(rule.Head)
		for i := 0; i <= len(rule.Body); i++ {
			next := fa.State(len(accept))
			accept, moves, at = append(accept, false), append(moves, fa.Move{From: at, Symbol: link, To: next}), next
			if i < len(rule.Body) && rule.Body[i].IsVariable() {
				moves = append(moves, fa.Move{From: at, Symbol: names, To: fa.State(rule.Body[i].Variable())})
			} else if i < len(rule.Body) {
				moves = append(moves, fa.Move{From: at, Symbol: rule.Body[i].Terminal(), To: at})
			}
		}
	}
	return fa.NewNFA(fa.Base{Alphabet: alphabet.New(labels...), Accept: accept}, []fa.State{fa.State(g.Start)}, moves)
}

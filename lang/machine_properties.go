package lang

import (
	"cmp"
	"slices"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/spell"
)

// symbolMoves returns m as an NFA with the same states, or nil for a gnfa.
func (c *call) symbolMoves(m machineValue) (*fa.NFA, error) {
	if m.kind() == "gnfa" {
		return nil, nil
	}
	return nfaOf(c.ctx, m.Machine)
}

func (c *call) determinism(m machineValue) (truth, error) {
	deterministic := because(true, "it has one start state, no %v-move and never a choice of moves", c.writer().Epsilon())
	if m.kind() == "dfa" {
		return deterministic, nil
	}
	n, err := c.symbolMoves(m)
	if n == nil {
		return because(false, "its edges read regexes"), err
	}
	if len(n.Starts) != 1 {
		return because(false, "it has %v", spell.Count(len(n.Starts), "start state")), nil
	}
	moves := n.Moves()
	for i, move := range moves {
		if move.Symbol == fa.Epsilon {
			return because(false, "%v has an %v-move", explain.State(n, move.From), c.writer().Epsilon()), nil
		}
		if i > 0 && moves[i-1].From == move.From && moves[i-1].Symbol == move.Symbol {
			return because(false, "%v has a choice on %v: %v", explain.State(n, move.From),
				c.writer().Symbol(n.Alphabet, move.Symbol), explain.StateSet(n, n.Targets(move.From, move.Symbol))), nil
		}
	}
	return deterministic, nil
}

func (c *call) completeness(m machineValue) (truth, error) {
	n, err := c.symbolMoves(m)
	if n == nil {
		return truth{}, cmp.Or[error](err, failure("dfa(…) gives a complete DFA.", "a gnfa has no moves on single symbols to count"))
	}
	for q := range fa.State(n.Len()) {
		var next alphabet.Symbol // moves are in the order of their symbols
		for _, move := range n.MovesFrom(q) {
			if move.Symbol == next {
				next++
			}
		}
		if int(next) < n.Alphabet.Len() {
			return because(false, "%v has no move on %v", explain.State(n, q), c.writer().Symbol(n.Alphabet, next)), nil
		}
	}
	return because(true, "every state has a move on each symbol of %v", explain.Alphabet(n.Alphabet)), nil
}

// deterministic returns m as a DFA with the same states, or an error that gives the need and why m is none.
func (c *call) deterministic(m machineValue, need, fix string) (*fa.DFA, error) {
	t, err := c.determinism(m)
	if err != nil {
		return nil, err
	}
	if !t.holds {
		return nil, failure(fix, "%s, and %s", need, t.reason)
	}
	return toDFA(c.ctx, m)
}

func (c *call) minimality(m machineValue) (truth, error) {
	d, err := c.deterministic(m, "is_minimal is about a DFA", "Ask it of determinize(…).")
	if err != nil {
		return truth{}, err
	}
	if q := slices.Index(d.Reachable(), false); q >= 0 {
		return because(false, "no word reaches %v", explain.State(d, fa.State(q))), nil
	}
	class, err := fa.Equivalence(c.ctx, fa.Complete(d))
	if err != nil {
		return truth{}, err
	}
	first := map[int32]fa.State{}
	for q := range fa.State(len(class)) {
		p, seen := first[class[q]]
		switch {
		case seen && int(q) < d.Len():
			return because(false, "%v and %v are equivalent: the same words are accepted from both", explain.State(d, p), explain.State(d, q)), nil
		case seen && d.Len() > 1:
			return because(false, "nothing is accepted from %v, and a partial DFA needs no dead state", explain.State(d, p)), nil
		}
		first[class[q]] = q
	}
	if len(first) > d.Len() {
		return because(true, "every state is reachable and no two are equivalent; a complete DFA needs one more, as its dead state"), nil
	}
	return because(true, "every state is reachable, and no two are equivalent"), nil
}

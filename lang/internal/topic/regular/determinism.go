package regular

import (
	"cmp"
	"slices"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/eval"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/language"
	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax/scan"
	"myhill/lang/internal/value"
)

// symbolMoves returns m as an NFA with the same states, or nil for a gnfa.
func symbolMoves(c *eval.Call, m language.Automaton) (*fa.NFA, error) {
	if m.Kind() == "gnfa" {
		return nil, nil
	}
	return language.NFAOf(c.Ctx, m.Machine)
}

func determinism(c *eval.Call, m language.Automaton) (value.Truth, error) {
	deterministic := value.Because(true, "it has one start state, no %v-move and never a choice of moves",
		c.Writer().Epsilon())
	if m.Kind() == "dfa" {
		return deterministic, nil
	}
	n, err := symbolMoves(c, m)
	if n == nil {
		return value.Because(false, "its edges read regexes"), err
	}
	if len(n.Starts) != 1 {
		return value.Because(false, "it has %v", spell.Count(len(n.Starts), "start state")), nil
	}
	moves := n.Moves()
	for i, move := range moves {
		if move.Symbol == fa.Epsilon {
			return value.Because(false, "%v has an %v-move", explain.State(n, move.From), c.Writer().Epsilon()), nil
		}
		if i > 0 && moves[i-1].From == move.From && moves[i-1].Symbol == move.Symbol {
			return value.Because(false, "%v has a choice on %v: %v", explain.State(n, move.From),
				c.Writer().Symbol(n.Alphabet, move.Symbol), explain.StateSet(n, n.Targets(move.From, move.Symbol))), nil
		}
	}
	return deterministic, nil
}

func completeness(c *eval.Call, m language.Automaton) (value.Truth, error) {
	n, err := symbolMoves(c, m)
	if n == nil {
		return value.Truth{}, cmp.Or[error](err,
			scan.Failure("dfa(…) gives a complete DFA.", "a gnfa has no moves on single symbols to count"))
	}
	for q := range fa.State(n.Len()) {
		var next alphabet.Symbol // moves are in the order of their symbols
		for _, move := range n.MovesFrom(q) {
			if move.Symbol == next {
				next++
			}
		}
		if int(next) < n.Alphabet.Len() {
			return value.Because(false, "%v has no move on %v", explain.State(n, q),
				c.Writer().Symbol(n.Alphabet, next)), nil
		}
	}
	return value.Because(true, "every state has a move on each symbol of %v", explain.Alphabet(n.Alphabet)), nil
}

// deterministic returns m as a DFA with the same states, or an error that gives the need and why m is none.
func deterministic(c *eval.Call, m language.Automaton, need, fix string) (*fa.DFA, error) {
	t, err := determinism(c, m)
	if err != nil {
		return nil, err
	}
	if !t.Holds {
		return nil, scan.Failure(fix, "%s, and %s", need, t.Reason)
	}
	return language.ToDFA(c.Ctx, m)
}

func minimality(c *eval.Call, m language.Automaton) (value.Truth, error) {
	d, err := deterministic(c, m, "is_minimal is about a DFA", "Ask it of determinize(…).")
	if err != nil {
		return value.Truth{}, err
	}
	if q := slices.Index(d.Reachable(), false); q >= 0 {
		return value.Because(false, "no word reaches %v", explain.State(d, fa.State(q))), nil
	}
	class, err := fa.Equivalence(c.Ctx, fa.Complete(d))
	if err != nil {
		return value.Truth{}, err
	}
	first := map[int32]fa.State{}
	for q := range fa.State(len(class)) {
		p, seen := first[class[q]]
		switch {
		case seen && int(q) < d.Len():
			return value.Because(false, "%v and %v are equivalent: the same words are accepted from both",
				explain.State(d, p), explain.State(d, q)), nil
		case seen && d.Len() > 1:
			return value.Because(false, "nothing is accepted from %v, and a partial DFA needs no dead state",
				explain.State(d, p)), nil
		}
		first[class[q]] = q
	}
	if len(first) > d.Len() {
		return value.Because(true,
			"every state is reachable and no two are equivalent; a complete DFA needs one more, as its dead state"), nil
	}
	return value.Because(true, "every state is reachable, and no two are equivalent"), nil
}

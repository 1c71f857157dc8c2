package lr

import (
	"iter"
	"slices"

	"myhill/lang/internal/bitset"
	"myhill/lang/internal/cfg"
)

// State is a set of items.
type State struct {
	Kernel []Item
	From   int // the state from which it was first reached, or -1

	closure    *closure
	edgeOfItem []int      // for each item of the kernel, the edge of the closure that moves it, or -1
	lookaheads bitset.Set // those of the kernel's items side by side, if the method has them
	targets    []int      // of the edges that move items of the kernel, and for LR(1) of the others too
	queued     bool
}

// lookaheadsOf returns those of an item of the kernel, or nil.
func (a *Automaton) lookaheadsOf(s *State, item int) bitset.Set {
	if s.lookaheads == nil {
		return nil
	}
	return s.lookaheads[item*a.words:][:a.words]
}

// target returns where an edge of the closure leads from s.
func (s *State) target(edge int) *int {
	if edge < len(s.targets) {
		return &s.targets[edge]
	}
	return &s.closure.targets[edge-len(s.targets)]
}

// Edges yields the goto function, in the order in which its symbols first follow a dot.
func (s *State) Edges() iter.Seq2[cfg.Symbol, int] {
	return func(yield func(cfg.Symbol, int) bool) {
		for i, e := range s.closure.edges {
			if !yield(e.symbol, *s.target(i)) {
				return
			}
		}
	}
}

// Member is an item of a state.
type Member struct {
	Item
	Lookaheads bitset.Set // nil unless the method has them; Grammar.Extra is the end of the input
}

// Items returns the items of q: first its kernel, and then what the closure adds.
func (a *Automaton) Items(q int) []Member {
	state := a.States[q]
	members := make([]Member, 0, len(state.Kernel)+len(state.closure.items))
	for i, it := range state.Kernel {
		members = append(members, Member{it, a.lookaheadsOf(state, i)})
	}
	sets := a.spread(state)
	for _, it := range state.closure.items {
		member := Member{Item: Item{it.rule, 0}}
		if a.Method.HasLookaheads() {
			member.Lookaheads = slices.Clone(sets[it.variable])
		}
		members = append(members, member)
	}
	return members
}

// Goto returns where a symbol leads from q, or -1.
func (a *Automaton) Goto(q int, s cfg.Symbol) int {
	state := a.States[q]
	if i := slices.IndexFunc(state.closure.edges, func(e edge) bool { return e.symbol == s }); i >= 0 {
		return *state.target(i)
	}
	return -1
}

// Prefix returns a shortest stack with which the parser is in q.
func (a *Automaton) Prefix(q int) []cfg.Symbol {
	var prefix []cfg.Symbol
	for ; q > 0; q = a.States[q].From {
		it := a.States[q].Kernel[0]
		prefix = append(prefix, a.Grammar.Rules[it.Rule].Body[it.Dot-1])
	}
	slices.Reverse(prefix)
	return prefix
}

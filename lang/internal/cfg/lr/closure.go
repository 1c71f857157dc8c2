package lr

import (
	"cmp"
	"slices"

	"myhill/lang/internal/bitset"
	"myhill/lang/internal/cfg"
)

// addState adds the state of a kernel, with empty lookaheads and with edges that lead nowhere yet.
func (a *Automaton) addState(kernel []Item, from int) *State {
	a.draftClosure(kernel)
	state := &State{Items: slices.Clone(a.draft.Items), Kernel: len(kernel),
		Edges: slices.Clone(a.draft.Edges), From: from}
	a.fillEdges(state)
	if a.Method.HasLookaheads() {
		a.addLookaheads(state)
	}
	a.States, a.items = append(a.States, state), a.items+len(state.Items)
	return state
}

// edgeFor returns the entry of edgeOn for a symbol.
func (a *Automaton) edgeFor(s cfg.Symbol) *int {
	if s.IsVariable() {
		return &a.edgeOn[a.Grammar.Extra()+int(s.Variable())]
	}
	return &a.edgeOn[s]
}

// draftClosure finds the items and the edges. The rules of one variable stand together, in the order of the edges.
func (a *Automaton) draftClosure(kernel []Item) {
	d := &a.draft
	for _, edge := range d.Edges {
		*a.edgeFor(edge.Symbol) = 0
	}
	d.Items, d.Edges, a.counts = append(d.Items[:0], kernel...), d.Edges[:0], a.counts[:0]
	for i := 0; i < len(d.Items); i++ {
		s, ok := a.Next(d.Items[i])
		if !ok {
			continue
		}
		edge := a.edgeFor(s)
		if *edge == 0 {
			d.Edges, a.counts = append(d.Edges, Edge{Symbol: s, To: -1}), append(a.counts, 0)
			*edge = len(d.Edges)
			for _, rule := range a.rulesOf(s) {
				d.Items = append(d.Items, Item{rule, 0})
			}
		}
		a.counts[*edge-1]++
	}
}

// rulesOf returns the rules that a dot before s predicts.
func (a *Automaton) rulesOf(s cfg.Symbol) []int {
	if s.IsVariable() {
		return a.rules[s.Variable()]
	}
	return nil
}

// fillEdges tells each edge of the state that was just drafted which items it moves.
func (a *Automaton) fillEdges(state *State) {
	room := make([]int, len(state.Items))
	for i, count := range a.counts {
		state.Edges[i].moved, room = room[:0:count], room[count:]
	}
	for i, it := range state.Items {
		if s, ok := a.Next(it); ok {
			edge := &state.Edges[*a.edgeFor(s)-1]
			edge.moved = append(edge.moved, i)
		}
	}
	// A kernel has one order, however it is reached: the dots that are furthest on come first.
	order := func(i, j int) int {
		return cmp.Or(state.Items[j].Dot-state.Items[i].Dot, state.Items[i].Rule-state.Items[j].Rule)
	}
	for _, edge := range state.Edges {
		if len(edge.moved) > 1 {
			slices.SortFunc(edge.moved, order)
		}
	}
}

// addLookaheads gives each item of the kernel a set of its own, and the rules of each variable one to share.
func (a *Automaton) addLookaheads(state *State) {
	count := state.Kernel
	for _, edge := range state.Edges {
		if edge.Symbol.IsVariable() {
			count++
		}
	}
	sets := bitset.Several(count, a.Grammar.Extra()+1)
	state.Lookaheads, sets = append(make([]bitset.Set, 0, len(state.Items)), sets[:state.Kernel]...),
		sets[state.Kernel:]
	for _, edge := range state.Edges {
		if edge.Symbol.IsVariable() {
			for range a.rulesOf(edge.Symbol) {
				state.Lookaheads = append(state.Lookaheads, sets[0])
			}
			sets = sets[1:]
		}
	}
}

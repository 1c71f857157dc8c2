// Package lr makes the item sets and tables of the LR family, and parses with them.
//
// All four methods share one construction. LR(1) tells two sets apart by their lookaheads too, and
// the others only by their cores. LALR(1) merges the lookaheads as it goes, and visits a set again
// whenever they grow.
package lr

import (
	"cmp"
	"context"
	"encoding/binary"
	"slices"

	"myhill/lang/internal/bitset"
	"myhill/lang/internal/cfg"
	"myhill/lang/limit"
)

// Method is a way to make a table.
type Method uint8

// The methods, from the weakest.
const (
	LR0 Method = iota
	SLR
	LALR
	LR1
)

// HasLookaheads reports whether the items of the method carry lookaheads.
func (m Method) HasLookaheads() bool { return m >= LALR }

// Item is a rule with a dot before one of its symbols, or at its end.
type Item struct{ Rule, Dot int }

// State is a set of items: first its kernel, and then what the closure adds.
type State struct {
	Items      []Item
	Kernel     int
	Lookaheads []bitset.Set // of each item, if the method has them; Grammar.Extra is the end of the input
	Edges      []Edge       // in the order in which their symbols first follow a dot
	From       int          // the state from which it was first reached, or -1
}

// Edge is a value of the goto function.
type Edge struct {
	Symbol cfg.Symbol
	To     int
	moved  []int // the items that become the kernel of To, in its order
}

// Automaton is the canonical collection of a grammar.
type Automaton struct {
	Method  Method
	Grammar *cfg.Grammar // with a new start variable, whose rule is rule 0
	States  []*State
	Follow  []bitset.Set // for SLR

	rules  [][]int
	tails  [][]tail // for each item
	number map[string]int
	items  int
}

// tail is what stands behind the symbol after a dot.
type tail struct {
	first    bitset.Set
	nullable bool
}

// New returns the item sets of g, numbered as the Dragon book does.
func New(ctx context.Context, g *cfg.Grammar, method Method) (*Automaton, error) {
	a := &Automaton{Method: method, number: map[string]int{}}
	if err := a.prepare(ctx, g); err != nil {
		return nil, err
	}
	meter, end := limit.NewMeter(ctx), bitset.New(g.Extra()+1)
	end.Add(g.Extra())
	a.stateFor([]Item{{0, 0}}, []bitset.Set{end}, -1)
	agenda, queued := []int{0}, map[int]bool{0: true}
	for ; len(agenda) > 0; agenda = agenda[1:] {
		q, state := agenda[0], a.States[agenda[0]]
		queued[q] = false
		if method.HasLookaheads() {
			a.spread(state)
		}
		for i := range state.Edges {
			if to, changed := a.follow(q, &state.Edges[i]); changed && !queued[to] {
				agenda, queued[to] = append(agenda, to), true
			}
		}
		if err := cmp.Or(meter.Tick(len(state.Items)), meter.CheckMachine(len(a.States), a.items*(4+len(end)))); err != nil {
			return nil, err
		}
	}
	return a, nil
}

// prepare augments g, and finds what the method needs to know of it.
func (a *Automaton) prepare(ctx context.Context, g *cfg.Grammar) error {
	b := g.Rebuild(ctx)
	b.Start = b.Variable(g.Variables[g.Start])
	b.Rules = append([]cfg.Rule{{Head: b.Start, Body: []cfg.Symbol{g.Start.Symbol()}}}, g.Rules...)
	a.Grammar, a.rules = &b.Grammar, b.RulesByHead()
	first, err := a.Grammar.First(ctx, false)
	if err != nil {
		return err
	}
	for _, rule := range b.Rules {
		tails := make([]tail, len(rule.Body))
		for dot := range tails {
			tails[dot].first, tails[dot].nullable = b.FirstOf(first.Sets, rule.Body[dot+1:])
		}
		a.tails = append(a.tails, tails)
	}
	follow, err := a.Grammar.Follow(ctx, first.Sets, false)
	if err == nil {
		a.Follow = follow.Sets
	}
	return err
}

// Next returns the symbol after the dot, if there is one.
func (a *Automaton) Next(it Item) (cfg.Symbol, bool) {
	if body := a.Grammar.Rules[it.Rule].Body; it.Dot < len(body) {
		return body[it.Dot], true
	}
	return 0, false
}

// follow carries the lookaheads of q along an edge, whose target it finds if that is not known.
// It reports whether the target is new, or has gained a lookahead.
func (a *Automaton) follow(q int, edge *Edge) (to int, changed bool) {
	from := a.States[q]
	if edge.To < 0 {
		kernel, lookaheads := make([]Item, len(edge.moved)), make([]bitset.Set, len(edge.moved))
		for i, moved := range edge.moved {
			if kernel[i] = (Item{from.Items[moved].Rule, from.Items[moved].Dot + 1}); a.Method.HasLookaheads() {
				lookaheads[i] = from.Lookaheads[moved]
			}
		}
		edge.To, changed = a.stateFor(kernel, lookaheads, q)
	}
	if a.Method == LALR {
		for i, moved := range edge.moved {
			changed = a.States[edge.To].Lookaheads[i].AddAll(from.Lookaheads[moved]) || changed
		}
	}
	return edge.To, changed
}

// stateFor returns the state with that kernel, and whether it had to be made.
func (a *Automaton) stateFor(kernel []Item, lookaheads []bitset.Set, from int) (q int, isNew bool) {
	var key []byte
	for i, it := range kernel {
		key = binary.AppendUvarint(binary.AppendUvarint(key, uint64(it.Rule)), uint64(it.Dot))
		if a.Method == LR1 {
			for _, word := range lookaheads[i] {
				key = binary.AppendUvarint(key, word)
			}
		}
	}
	if q, ok := a.number[string(key)]; ok {
		return q, false
	}
	state := a.closure(kernel)
	state.From = from
	for i := range min(len(kernel), len(state.Lookaheads)) {
		state.Lookaheads[i].AddAll(lookaheads[i])
	}
	a.number[string(key)], a.States, a.items = len(a.States), append(a.States, state), a.items+len(state.Items)
	return len(a.States) - 1, true
}

// closure returns the state of a kernel, with empty lookaheads and with edges that lead nowhere yet.
// The rules of one variable stand together, and share one set of lookaheads.
func (a *Automaton) closure(kernel []Item) *State {
	state, edgeOn := &State{Items: kernel, Kernel: len(kernel)}, map[cfg.Symbol]int{}
	if a.Method.HasLookaheads() {
		state.Lookaheads = bitset.Several(len(kernel), a.Grammar.Extra()+1)
	}
	for i := 0; i < len(state.Items); i++ {
		s, ok := a.Next(state.Items[i])
		if !ok {
			continue
		}
		if _, met := edgeOn[s]; !met {
			edgeOn[s], state.Edges = len(state.Edges), append(state.Edges, Edge{Symbol: s, To: -1})
			if s.IsVariable() {
				a.predict(state, s.Variable())
			}
		}
		state.Edges[edgeOn[s]].moved = append(state.Edges[edgeOn[s]].moved, i)
	}
	// A kernel has one order, however it is reached: the dots that are furthest on come first.
	for _, edge := range state.Edges {
		slices.SortFunc(edge.moved, func(i, j int) int {
			return cmp.Or(cmp.Compare(state.Items[j].Dot, state.Items[i].Dot), cmp.Compare(state.Items[i].Rule, state.Items[j].Rule))
		})
	}
	return state
}

func (a *Automaton) predict(state *State, v cfg.Variable) {
	shared := bitset.New(a.Grammar.Extra() + 1)
	for _, rule := range a.rules[v] {
		if state.Items = append(state.Items, Item{rule, 0}); a.Method.HasLookaheads() {
			state.Lookaheads = append(state.Lookaheads, shared)
		}
	}
}

// spread gives the items of the closure the lookaheads that follow from those of the kernel.
func (a *Automaton) spread(state *State) {
	for grew := true; grew; {
		grew = false
		// The closure has the rules of the variables in the order of their edges.
		predicted := state.Kernel
		for _, edge := range state.Edges {
			if !edge.Symbol.IsVariable() || len(a.rules[edge.Symbol.Variable()]) == 0 {
				continue
			}
			shared := state.Lookaheads[predicted]
			predicted += len(a.rules[edge.Symbol.Variable()])
			for _, i := range edge.moved {
				rest := a.tails[state.Items[i].Rule][state.Items[i].Dot]
				grew = shared.AddAll(rest.first) || grew
				grew = rest.nullable && shared.AddAll(state.Lookaheads[i]) || grew
			}
		}
	}
}

// Goto returns where a symbol leads from q, or -1.
func (a *Automaton) Goto(q int, s cfg.Symbol) int {
	for _, edge := range a.States[q].Edges {
		if edge.Symbol == s {
			return edge.To
		}
	}
	return -1
}

// Prefix returns a shortest stack with which the parser is in q.
func (a *Automaton) Prefix(q int) []cfg.Symbol {
	var prefix []cfg.Symbol
	for ; q > 0; q = a.States[q].From {
		it := a.States[q].Items[0]
		prefix = append(prefix, a.Grammar.Rules[it.Rule].Body[it.Dot-1])
	}
	slices.Reverse(prefix)
	return prefix
}

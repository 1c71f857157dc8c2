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
	queued     bool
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
	single [][]int // for each item, one more than the state whose kernel it is alone; not for LR(1)
	items  int

	// Scratch space, so that a state allocates only what it keeps.
	draft  State
	counts []int // for each edge of the draft, how many items it moves
	edgeOn []int // by column, one more than the draft's edge on that symbol
	kernel []Item
	key    []byte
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
	if start := a.addState([]Item{{0, 0}}, -1); method.HasLookaheads() {
		start.Lookaheads[0].AddAll(end)
	}
	agenda := []int{0}
	for ; len(agenda) > 0; agenda = agenda[1:] {
		q, state := agenda[0], a.States[agenda[0]]
		state.queued = false
		if method.HasLookaheads() {
			a.spread(state)
		}
		for i := range state.Edges {
			if to, changed := a.follow(q, &state.Edges[i]); changed && !a.States[to].queued {
				agenda, a.States[to].queued = append(agenda, to), true
			}
		}
		if err := cmp.Or(meter.Tick(len(state.Items)),
			meter.CheckMachine(len(a.States), a.items*(4+len(end)))); err != nil {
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
		a.tails, a.single = append(a.tails, tails), append(a.single, make([]int, len(rule.Body)+1))
	}
	a.edgeOn = make([]int, b.Extra()+len(b.Variables))
	if a.Method != SLR {
		return nil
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
		edge.To, changed = a.targetOf(q, edge)
	}
	if a.Method == LALR || a.Method == LR1 && changed {
		into := a.States[edge.To].Lookaheads
		for i, moved := range edge.moved {
			changed = into[i].AddAll(from.Lookaheads[moved]) || changed
		}
	}
	return edge.To, changed
}

// targetOf returns the state to which an edge of q leads, and whether it had to be made.
func (a *Automaton) targetOf(q int, edge *Edge) (to int, isNew bool) {
	from := a.States[q]
	a.kernel, a.key = a.kernel[:0], a.key[:0]
	for _, moved := range edge.moved {
		a.kernel = append(a.kernel, Item{from.Items[moved].Rule, from.Items[moved].Dot + 1})
	}
	if len(a.kernel) == 1 && a.Method != LR1 { // as most are
		known := &a.single[a.kernel[0].Rule][a.kernel[0].Dot]
		if isNew = *known == 0; isNew {
			a.addState(a.kernel, q)
			*known = len(a.States)
		}
		return *known - 1, isNew
	}
	for i, it := range a.kernel {
		a.key = binary.AppendUvarint(binary.AppendUvarint(a.key, uint64(it.Rule)), uint64(it.Dot))
		if a.Method == LR1 {
			for _, word := range from.Lookaheads[edge.moved[i]] {
				a.key = binary.AppendUvarint(a.key, word)
			}
		}
	}
	if known, ok := a.number[string(a.key)]; ok {
		return known, false
	}
	a.number[string(a.key)] = len(a.States)
	a.addState(a.kernel, q)
	return len(a.States) - 1, true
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

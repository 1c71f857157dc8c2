// Package lr makes the item sets and tables of the LR family, and parses with them.
//
// All four methods share one construction. LR(1) tells two sets apart by their lookaheads too, and
// the others only by their cores. LALR(1) merges the lookaheads as it goes, and visits a set again
// whenever they grow. A state keeps only its kernel, and shares the rest with others.
package lr

import (
	"cmp"
	"context"
	"encoding/binary"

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

// Automaton is the canonical collection of a grammar.
type Automaton struct {
	Method  Method
	Grammar *cfg.Grammar // with a new start variable, whose rule is rule 0
	States  []*State
	Follow  []bitset.Set // for SLR

	rules    [][]int
	tails    [][]tail            // for each item whose dot is before a variable, if there are lookaheads
	number   map[string]int      // the states, by their kernels
	single   [][]int             // for each item, one more than the state whose kernel it is alone, as most are; not for LR(1)
	closures map[string]*closure // by the symbols that are awaited
	agenda   []int
	words    int // in a set of columns
	size     int // how many items and edges are kept

	// Scratch space, so that a state allocates only what it keeps.
	draft     closure
	awaited   []cfg.Symbol
	edgeOn    []int // by column, one more than the edge on that symbol
	spreading []bitset.Set
	kernels   [][]arrival // for each edge of the state that is visited
	key       []byte
}

// tail is what stands behind the symbol after a dot.
type tail struct {
	first    bitset.Set
	nullable bool
}

// arrival is an item whose dot has been moved, with the lookaheads that it brings along.
type arrival struct {
	Item
	lookaheads bitset.Set
}

// New returns the item sets of g, numbered as the Dragon book does.
func New(ctx context.Context, g *cfg.Grammar, method Method) (*Automaton, error) {
	a := &Automaton{Method: method, number: map[string]int{}, closures: map[string]*closure{}}
	if err := a.prepare(ctx, g); err != nil {
		return nil, err
	}
	meter, end := limit.NewMeter(ctx), a.newSet()
	end.Add(g.Extra())
	a.arrive(-1, unknown, []arrival{{Item{0, 0}, end}})
	for next := 0; next < len(a.agenda); next++ {
		state := a.States[a.agenda[next]]
		a.visit(a.agenda[next])
		work := len(state.Kernel) + len(state.closure.items)
		if err := cmp.Or(meter.Tick(work), meter.CheckMachine(len(a.States), a.size*(4+a.words))); err != nil {
			return nil, err
		}
	}
	return a, nil
}

// newSet and newSets return empty sets of columns.
func (a *Automaton) newSet() bitset.Set { return bitset.New(a.Grammar.Extra() + 1) }
func (a *Automaton) newSets(count int) []bitset.Set {
	return bitset.Several(count, a.Grammar.Extra()+1)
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
	a.words = bitset.Words(b.Extra() + 1)
	a.edgeOn, a.spreading = make([]int, b.Extra()+len(b.Variables)), a.newSets(len(b.Variables))
	if a.Method == SLR {
		follow, err := a.Grammar.Follow(ctx, first.Sets, false)
		if err != nil {
			return err
		}
		a.Follow = follow.Sets
	}
	a.tails, a.single = make([][]tail, len(b.Rules)), make([][]int, len(b.Rules))
	for i, rule := range b.Rules {
		a.tails[i], a.single[i] = make([]tail, len(rule.Body)), make([]int, len(rule.Body)+1)
		for dot, s := range rule.Body {
			if s.IsVariable() && a.Method.HasLookaheads() {
				a.tails[i][dot].first, a.tails[i][dot].nullable = b.FirstOf(first.Sets, rule.Body[dot+1:])
			}
		}
	}
	return nil
}

// Next returns the symbol after the dot, if there is one.
func (a *Automaton) Next(it Item) (cfg.Symbol, bool) {
	if body := a.Grammar.Rules[it.Rule].Body; it.Dot < len(body) {
		return body[it.Dot], true
	}
	return 0, false
}

// unknown is the target of an edge that has not been followed.
const unknown = -1

// visit follows the edges of q, and carries its lookaheads along them.
func (a *Automaton) visit(q int) {
	state := a.States[q]
	state.queued = false
	c, sets := state.closure, a.spread(state)

	// First the edges that move items of the kernel. Those items stay ahead of the predicted ones, so
	// a kernel has one order however it is reached: the dots that are furthest on, and then by rule.
	for len(a.kernels) <= c.awaited {
		a.kernels = append(a.kernels, nil)
	}
	for i, it := range state.Kernel {
		if e := state.edgeOfItem[i]; e >= 0 {
			a.kernels[e] = append(a.kernels[e], arrival{Item{it.Rule, it.Dot + 1}, a.lookaheadsOf(state, i)})
		}
	}
	follow := func(e edge, target *int, kernel *[]arrival) {
		for _, it := range e.moved {
			*kernel = append(*kernel, arrival{Item{it.rule, 1}, sets[it.variable]})
		}
		*target, *kernel = a.arrive(q, *target, *kernel), (*kernel)[:0]
	}
	for i, e := range c.edges[:c.awaited] {
		follow(e, state.target(i), &a.kernels[i])
	}

	// The others need following only once for each closure, unless they have new lookaheads to carry.
	isNew := c.targets == nil
	switch far := len(c.edges) - c.awaited; {
	case a.Method == LR1:
		isNew, state.targets, a.size = true, append(state.targets, unknowns(far)...), a.size+far
	case isNew:
		c.targets = unknowns(far)
	}
	if grew := a.Method == LALR && c.pool(sets); grew || isNew {
		for i := c.awaited; i < len(c.edges); i++ {
			follow(c.edges[i], state.target(i), &a.kernels[c.awaited])
		}
	}
}

// arrive returns the state that has a kernel, which it looks up or makes if the target is unknown.
// The state gains the lookaheads, and goes on the agenda if it has changed.
func (a *Automaton) arrive(from, target int, kernel []arrival) int {
	changed := false
	if target == unknown {
		target, changed = a.stateOf(from, kernel)
	}
	state := a.States[target]
	for i := 0; i < len(kernel) && a.Method.HasLookaheads(); i++ {
		changed = a.lookaheadsOf(state, i).AddAll(kernel[i].lookaheads) || changed
	}
	if changed && !state.queued {
		a.agenda, state.queued = append(a.agenda, target), true
	}
	return target
}

// stateOf returns the state that has a kernel, and whether it had to be made.
func (a *Automaton) stateOf(from int, kernel []arrival) (q int, isNew bool) {
	if len(kernel) == 1 && a.Method != LR1 {
		known := &a.single[kernel[0].Rule][kernel[0].Dot]
		if isNew = *known == 0; isNew {
			*known = 1 + a.addState(from, kernel)
		}
		return *known - 1, isNew
	}
	a.key = a.key[:0]
	for _, it := range kernel {
		a.key = binary.AppendUvarint(binary.AppendUvarint(a.key, uint64(it.Rule)), uint64(it.Dot))
		for i := 0; a.Method == LR1 && i < len(it.lookaheads); i++ {
			a.key = binary.AppendUvarint(a.key, it.lookaheads[i])
		}
	}
	if known, ok := a.number[string(a.key)]; ok {
		return known, false
	}
	a.number[string(a.key)] = len(a.States)
	return a.addState(from, kernel), true
}

// addState adds a state with empty lookaheads, whose edges lead nowhere yet.
func (a *Automaton) addState(from int, kernel []arrival) int {
	state := &State{Kernel: make([]Item, len(kernel)), From: from}
	for i, it := range kernel {
		state.Kernel[i] = it.Item
	}
	state.closure, state.edgeOfItem = a.closureOf(state.Kernel)
	if state.targets = unknowns(state.closure.awaited); a.Method.HasLookaheads() {
		state.lookaheads = make(bitset.Set, len(kernel)*a.words)
	}
	a.States, a.size = append(a.States, state), a.size+len(kernel)
	return len(a.States) - 1
}

func unknowns(count int) []int {
	targets := make([]int, count)
	for i := range targets {
		targets[i] = unknown
	}
	return targets
}

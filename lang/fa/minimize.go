package fa

import (
	"context"
	"errors"

	"myhill/lang/limit"
)

// Minimize returns the minimal complete DFA for d, numbered and named as by Quotient.
//
// It is Hopcroft's algorithm (1971) on the flat partition of Valmari and Lehtinen (2008), which a
// large machine is mostly spared (see classesByHashing). It takes O(kn log n) time for n states
// and k symbols.
func Minimize(ctx context.Context, d *DFA) (*DFA, error) {
	d = Complete(d)
	class, err := equivalence(ctx, d)
	if err != nil {
		return nil, err
	}
	return quotient(limit.NewMeter(ctx), d, class)
}

// Equivalence returns a class for each state of a complete DFA, reachable or not. Two states
// have the same class when the same words are accepted from them. It costs as much as Minimize.
func Equivalence(ctx context.Context, d *DFA) ([]int32, error) {
	if !d.IsComplete() {
		return nil, errors.New("fa: the DFA has missing moves; give it a dead state with Complete")
	}
	return equivalence(ctx, d)
}

func equivalence(ctx context.Context, d *DFA) ([]int32, error) {
	if d.Len() >= worthHashing {
		if class, err := classesByHashing(ctx, d); class != nil || err != nil {
			return class, err
		}
	}
	return refineFully(limit.NewMeter(ctx), d)
}

func refineFully(meter *limit.Meter, d *DFA) ([]int32, error) {
	sources, err := newSourceIndex(meter, d)
	if err != nil {
		return nil, err
	}
	p := newFlatPartition(d.Len())
	if err := p.split(meter, d.Accepting()); err != nil {
		return nil, err
	}
	var entering []State
	for len(p.waiting) > 0 && len(p.blocks) < d.Len() {
		splitter := p.pop()
		for s := range d.Alphabet.Len() {
			entering = entering[:0]
			for _, q := range splitter {
				entering = append(entering, sources.of(q, s)...)
			}
			if err := p.split(meter, entering); err != nil {
				return nil, err
			}
		}
	}
	return p.blockOf, nil
}

// sourceIndex lists the moves of a DFA backwards.
type sourceIndex struct {
	symbols int
	first   []int32 // by target and symbol, as DFA.Next is by source and symbol
	sources []State
}

func newSourceIndex(meter *limit.Meter, d *DFA) (*sourceIndex, error) {
	k := d.Alphabet.Len()
	first, sources := make([]int32, len(d.Next)+1), make([]State, len(d.Next))
	for q := range State(d.Len()) {
		for s, to := range d.Row(q) {
			if to != None {
				first[int(to)*k+s]++
			}
		}
		if err := meter.Tick(k); err != nil {
			return nil, err
		}
	}
	for i := range d.Next {
		first[i+1] += first[i]
	}
	for q := State(d.Len()) - 1; q >= 0; q-- {
		for s, to := range d.Row(q) {
			if to != None {
				first[int(to)*k+s]--
				sources[first[int(to)*k+s]] = q
			}
		}
		if err := meter.Tick(k); err != nil {
			return nil, err
		}
	}
	return &sourceIndex{symbols: k, first: first, sources: sources}, nil
}

// of returns the states from which symbol s leads to q.
func (x *sourceIndex) of(q State, s int) []State {
	i := int(q)*x.symbols + s
	return x.sources[x.first[i]:x.first[i+1]]
}

// all returns the states from which some symbol leads to q.
func (x *sourceIndex) all(q State) []State {
	return x.sources[x.first[int(q)*x.symbols]:x.first[(int(q)+1)*x.symbols]]
}

// flatPartition keeps the members of each block side by side in one slice.
type flatPartition struct {
	members []State
	place   []int32 // of each state in members
	blockOf []int32
	blocks  []flatBlock
	touched []int32 // the blocks with marked members
	waiting []int32 // the blocks that are yet to split others
}

// flatBlock is members[from:to], of which members[from:unmarked] are marked.
type flatBlock struct{ from, unmarked, to int32 }

func newFlatPartition(states int) *flatPartition {
	p := &flatPartition{
		members: make([]State, states),
		place:   make([]int32, states),
		blockOf: make([]int32, states),
		blocks:  append(make([]flatBlock, 0, states), flatBlock{to: int32(states)}),
	}
	for q := range states {
		p.members[q], p.place[q] = State(q), int32(q)
	}
	return p
}

// pop returns the members of a waiting block. Later splits only reorder them.
func (p *flatPartition) pop() []State {
	block := p.blocks[p.waiting[len(p.waiting)-1]]
	p.waiting = p.waiting[:len(p.waiting)-1]
	return p.members[block.from:block.to]
}

// split parts every block into its members that are among states, which has no repeats, and the rest.
func (p *flatPartition) split(meter *limit.Meter, states []State) error {
	for _, q := range states {
		p.mark(q)
	}
	for _, b := range p.touched {
		p.cut(b)
	}
	p.touched = p.touched[:0]
	return meter.Tick(1 + len(states))
}

func (p *flatPartition) mark(q State) {
	b := p.blockOf[q]
	block := &p.blocks[b]
	if block.to-block.from == 1 {
		return
	}
	if block.unmarked == block.from {
		p.touched = append(p.touched, b)
	}
	here, there := p.place[q], block.unmarked
	other := p.members[there]
	p.members[here], p.place[other] = other, here
	p.members[there], p.place[q] = q, there
	block.unmarked++
}

// cut makes a new block of the marked or the unmarked members, whichever are fewer.
// It is right for only the new block to join the waiting ones, whether or not the old one waits.
func (p *flatPartition) cut(b int32) {
	block := p.blocks[b]
	if block.unmarked == block.to {
		p.blocks[b].unmarked = block.from
		return
	}
	small := flatBlock{block.from, block.from, block.unmarked}
	large := flatBlock{block.unmarked, block.unmarked, block.to}
	if small.to-small.from > large.to-large.from {
		small, large = large, small
	}
	fresh := int32(len(p.blocks))
	p.blocks[b] = large
	p.blocks = append(p.blocks, small)
	p.waiting = append(p.waiting, fresh)
	for _, q := range p.members[small.from:small.to] {
		p.blockOf[q] = fresh
	}
}

func minimalDFA(ctx context.Context, n *NFA) (*DFA, error) {
	d, err := Determinize(ctx, n, nil)
	if err != nil {
		return nil, err
	}
	return Minimize(ctx, d)
}

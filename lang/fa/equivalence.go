package fa

import (
	"context"
	"slices"

	"myhill/lang/alphabet"
	"myhill/lang/limit"
)

// FirstDifference returns the first word that exactly one of a and b accepts.
//
// It is the algorithm of Hopcroft and Karp (1971), which is nearly linear in the subsets that
// it meets. Now and then it spends a like amount of work on bisimulation up to congruence,
// which settles many NFAs whose subsets are too many to visit.
func FirstDifference(ctx context.Context, a, b *NFA) (w alphabet.Word, found bool, err error) {
	if !a.Alphabet.Equal(b.Alphabet) {
		return nil, false, errAlphabets
	}
	if a.IsDeterministic() && b.IsDeterministic() && a.isDense() && b.isDense() {
		return FirstDifferenceDFA(ctx, a.DFA(), b.DFA())
	}
	both := asOne(a, b)
	return firstSetDifference(ctx, both, a.Starts, both.Starts[len(a.Starts):])
}

// FirstMissing returns the first word that a accepts and b does not. That is the first
// difference between a ∪ b and b.
func FirstMissing(ctx context.Context, a, b *NFA) (w alphabet.Word, found bool, err error) {
	if !a.Alphabet.Equal(b.Alphabet) {
		return nil, false, errAlphabets
	}
	both := asOne(a, b)
	return firstSetDifference(ctx, both, both.Starts, both.Starts[len(a.Starts):])
}

// FirstDifferenceDFA returns the first word that exactly one of a and b accepts, in nearly linear time.
func FirstDifferenceDFA(ctx context.Context, a, b *DFA) (w alphabet.Word, found bool, err error) {
	if !a.Alphabet.Equal(b.Alphabet) {
		return nil, false, errAlphabets
	}
	both := dfaPair{a, b}
	search := newPairSearch(limit.NewMeter(ctx), both, both.state(a.Start, 0), both.state(b.Start, a.Len()))
	// Each pair links two trees. Room for all of them spares long copies, which cannot be interrupted.
	most := a.Len() + b.Len()
	search.pairs, search.trail = roomFor(search.pairs, most), roomFor(search.trail, most)
	search.leader = roomFor(search.leader, max(most+1-len(search.leader), 0))
	for !search.over() && err == nil {
		err = search.step()
	}
	return search.word, search.found, err
}

// isDense reports whether a table for n would take little more memory than its moves do.
func (n *NFA) isDense() bool { return n.Len()*n.Alphabet.Len() <= 8*len(n.moves) }

// asOne returns one NFA with the states and start states of a, then those of b.
func asOne(a, b *NFA) *NFA {
	base, moves := sideBySide(a, b)
	return NewNFA(base, slices.Concat(a.Starts, shifted(b.Starts, a.Len())), moves)
}

// Congruence is first tried when the plain search holds firstTry pairs, and again each time that
// has grown tryGrowth times. The budget is in steps for each pair, and makes the two cost alike.
const (
	firstTry      = 1 << 10
	tryGrowth     = 4
	budgetPerPair = 64
)

// firstSetDifference returns the first word accepted from exactly one of two sets of states.
func firstSetDifference(ctx context.Context, n *NFA, left, right []State) (alphabet.Word, bool, error) {
	meter := limit.NewMeter(ctx)
	subsets, start, err := subsetsFrom(meter, n, left, right)
	if err != nil {
		return nil, false, err
	}
	search := newPairSearch(meter, subsets, start[0], start[1])
	for try := firstTry; !search.over(); {
		if len(search.pairs) >= try {
			w, found, err := firstByCongruence(subsets, n.Len(), start, try*budgetPerPair)
			if err != errOverBudget {
				return w, found, err
			}
			try *= tryGrowth
		}
		if err := search.step(); err != nil {
			return nil, false, err
		}
	}
	return search.word, search.found, nil
}

// subsetsFrom begins the subset construction of n from two sets of states.
func subsetsFrom(meter *limit.Meter, n *NFA, left, right []State) (subsets *subsetMachine, start statePair, err error) {
	if subsets, err = newSubsetMachine(meter, n); err == nil {
		start[0], err = subsets.closed(left)
	}
	if err == nil {
		start[1], err = subsets.closed(right)
	}
	return subsets, start, err
}

// rowMachine is a complete deterministic machine, which may make its states as it goes.
type rowMachine interface {
	// appendRow appends the state that each symbol leads to from q.
	appendRow(row []State, q State) ([]State, error)
	accepts(q State) bool
}

// dfaPair is two DFAs as one rowMachine: a dead state, the states of a, then those of b.
type dfaPair struct{ a, b *DFA }

func (dfaPair) state(q State, offset int) State {
	if q == None {
		return 0
	}
	return 1 + State(offset) + q
}

// locate undoes state.
func (p dfaPair) locate(q State) (d *DFA, own State, offset int) {
	if int(q) <= p.a.Len() {
		return p.a, q - 1, 0
	}
	return p.b, q - 1 - State(p.a.Len()), p.a.Len()
}

func (p dfaPair) appendRow(row []State, q State) ([]State, error) {
	d, own, offset := p.locate(q)
	for s := range alphabet.Symbol(d.Alphabet.Len()) {
		row = append(row, p.state(d.Step(own, s), offset))
	}
	return row, nil
}

func (p dfaPair) accepts(q State) bool {
	d, own, _ := p.locate(q)
	return own != None && d.Accept[own]
}

// statePair is the two states that one word leads to.
type statePair [2]State

// pairRows is the rows of both states of a pair.
type pairRows [2][]State

func (r *pairRows) load(m rowMachine, pair statePair) (err error) {
	for side, q := range pair {
		if r[side], err = m.appendRow(r[side][:0], q); err != nil {
			return err
		}
	}
	return nil
}

// pairSearch visits pairs of states in the order of their first words, passing over a pair if
// earlier ones already link its states. The first difference is never passed over: if z told
// such a pair apart it would tell a link apart, and that link's word followed by z comes earlier.
type pairSearch struct {
	meter   *limit.Meter
	machine rowMachine
	pairs   []statePair
	trail   wordTrail // the word of each pair
	next    int       // the first pair whose moves have not been followed
	leader  []State   // a union-find forest; a root holds minus the size of its tree
	rows    pairRows
	word    alphabet.Word
	found   bool
}

func newPairSearch(meter *limit.Meter, m rowMachine, p, q State) *pairSearch {
	search := &pairSearch{meter: meter, machine: m}
	search.visit(statePair{p, q}, trailStep{})
	return search
}

func (p *pairSearch) over() bool { return p.found || p.next == len(p.pairs) }

// step follows the moves of one pair.
func (p *pairSearch) step() error {
	if err := p.rows.load(p.machine, p.pairs[p.next]); err != nil {
		return err
	}
	for s := 0; s < len(p.rows[0]) && !p.found; s++ {
		p.visit(statePair{p.rows[0][s], p.rows[1][s]}, trailStep{int32(p.next), alphabet.Symbol(s)})
	}
	p.next++
	return p.meter.Tick(1 + len(p.rows[0]))
}

func (p *pairSearch) visit(pair statePair, how trailStep) {
	small, large := p.root(pair[0]), p.root(pair[1])
	if small == large {
		return
	}
	if p.leader[small] < p.leader[large] {
		small, large = large, small
	}
	p.leader[large] += p.leader[small]
	p.leader[small] = large
	p.pairs, p.trail = append(roomFor(p.pairs, 1), pair), append(roomFor(p.trail, 1), how)
	if p.machine.accepts(pair[0]) != p.machine.accepts(pair[1]) {
		p.word, p.found = p.trail.word(len(p.trail)-1), true
	}
}

func (p *pairSearch) root(q State) State {
	for int(q) >= len(p.leader) {
		p.leader = append(roomFor(p.leader, 1), -1)
	}
	for p.leader[q] >= 0 {
		if above := p.leader[p.leader[q]]; above >= 0 {
			p.leader[q] = above
		}
		q = p.leader[q]
	}
	return q
}

// Separator returns the first word that d accepts from exactly one of p and q.
// Either may be None, from which nothing is accepted.
func Separator(ctx context.Context, d *DFA, p, q State) (w alphabet.Word, found bool, err error) {
	return FirstDifferenceDFA(ctx, &DFA{Base: d.Base, Start: p, Next: d.Next},
		&DFA{Base: d.Base, Start: q, Next: d.Next})
}

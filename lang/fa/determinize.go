package fa

import (
	"context"

	"myhill/lang/limit"
)

// SubsetTrace records a subset construction.
type SubsetTrace struct {
	Subsets [][]State // for each state of the result, its ε-closed set of the NFA's states, in order
}

// Determinize returns the complete DFA of the reachable ε-closed subsets of the states of n,
// in breadth-first order and named {p,q}. The empty set is a state if it is reached.
//
// It is the construction of Rabin and Scott (1959). Each subset costs the moves of its members.
func Determinize(ctx context.Context, n *NFA, trace *SubsetTrace) (*DFA, error) {
	subsets, err := newSubsetMachine(limit.NewMeter(ctx), n)
	if err != nil {
		return nil, err
	}
	if _, err := subsets.closed(n.Starts); err != nil {
		return nil, err
	}
	d := &DFA{Base: Base{Alphabet: n.Alphabet}}
	for q := State(0); int(q) < subsets.len(); q++ {
		if d.Next, err = subsets.appendRow(roomFor(d.Next, n.Alphabet.Len()), q); err != nil {
			return nil, err
		}
		d.Accept = append(d.Accept, subsets.accepts(q))
	}
	coding, keys := subsets.coding, subsets.keyList // names must not keep the hash table alive
	members := func(q State) []State { return coding.members(keys.key(q)) }
	d.Names = DerivedNames(d.Len(), func(q State) string { return SetName(n, members(q)) })
	if trace != nil {
		trace.Subsets = make([][]State, d.Len())
		for q := range trace.Subsets {
			trace.Subsets[q] = members(State(q))
		}
	}
	return d, nil
}

// subsetMachine is the subset construction of an NFA, made as far as it is asked for.
type subsetMachine struct {
	keyTable
	coding  subsetCoding
	meter   *limit.Meter
	symbols int
}

func newSubsetMachine(meter *limit.Meter, n *NFA) (*subsetMachine, error) {
	m := &subsetMachine{meter: meter, symbols: n.Alphabet.Len()}
	lists := newListCoding(n)
	if !fitsBitCoding(n) {
		m.coding = lists
		return m, nil
	}
	bits, err := newBitCoding(meter, lists)
	if err != nil {
		return nil, err
	}
	m.coding, m.stride = bits, bits.words
	return m, nil
}

// closed returns the state for the ε-closure of a set.
func (m *subsetMachine) closed(states []State) (State, error) {
	return m.state(m.coding.closure(states))
}

// state returns the state for a subset, making it if it is new.
func (m *subsetMachine) state(key subsetKey) (State, error) {
	q, slot := m.find(key)
	if q != None {
		return q, nil
	}
	count := m.len() + 1
	if err := m.meter.Grow(count, max(count*m.symbols, len(m.words)+len(key))); err != nil {
		return None, err
	}
	return State(count - 1), m.insert(m.meter, key, slot)
}

// appendRow appends the state that each symbol leads to from q.
func (m *subsetMachine) appendRow(row []State, q State) ([]State, error) {
	m.coding.leave(m.key(q))
	for s := range m.symbols {
		key, work := m.coding.target(s)
		if err := m.meter.Tick(work); err != nil {
			return nil, err
		}
		to, err := m.state(key)
		if err != nil {
			return nil, err
		}
		row = append(row, to)
	}
	return row, nil
}

func (m *subsetMachine) accepts(q State) bool { return m.coding.accepts(m.key(q)) }

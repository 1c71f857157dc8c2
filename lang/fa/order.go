package fa

import (
	"cmp"
	"container/heap"
	"slices"

	"myhill/lang/limit"
	"myhill/lang/regex"
)

// How the order of elimination is found, by the number of states left to order.
const (
	exactStates = 8       // up to here every order is tried
	beamStates  = 40      // up to here a beam search runs; above, the lightest state goes first
	beamWork    = 200_000 // about how many entries that search copies
)

// plan is an order of elimination.
type plan struct {
	order   []State
	useless []bool // by state: it need only be deleted
}

// plan completes the given order, by trial runs on a table of its own that keep to the limits.
// The kept states are left out; the method's last formula must be what eliminating them in turn would
// give. If apart, the method keeps an answer for each start state and accepting state, and unites them last.
func (e *elimination) plan(given, kept []State, apart bool) (*plan, error) {
	if err := e.checkOrder(given, kept); err != nil {
		return nil, err
	}
	t, sources, sinks := e.withEnds(apart)
	p := &plan{order: slices.Clone(given), useless: make([]bool, e.Len())}
	useful := t.useful(sources, sinks)
	additive := e.deterministic && !slices.ContainsFunc(kept, func(q State) bool { return !useful[q] })
	for _, q := range slices.Concat(given, kept) {
		useful[q] = true
	}
	var free []State
	for q := range State(e.Len()) {
		if !useful[q] {
			t.drop(q)
			p.order, p.useless[q] = append(p.order, q), true
		}
		if err := e.meter.Tick(1); err != nil {
			return nil, err
		}
	}
	for _, q := range given {
		if _, err := t.bypass(e.meter, q); err != nil {
			return nil, err
		}
	}
	for _, q := range slices.Concat(given, kept) {
		useful[q] = false
	}
	for q := range State(e.Len()) {
		if useful[q] {
			free = append(free, q)
		}
	}
	if e.trace != nil {
		e.trace.Given, e.trace.Best = len(given), len(free) <= exactStates
	}
	rest, err := searchOrder(e.meter, t, free, kept, slices.Concat(sources, sinks), additive)
	p.order = append(p.order, rest...)
	return p, err
}

func (e *elimination) checkOrder(given, kept []State) error {
	seen := make([]bool, e.Len())
	for _, q := range given {
		if seen[q] || slices.Contains(kept, q) {
			return &OrderError{State: q, Name: e.Name(q), Repeated: seen[q]}
		}
		seen[q] = true
	}
	return nil
}

// withEnds returns the table of g with ε-edges from new sources to its start states, and from its
// accepting states to new sinks: one source and one sink, or if apart, one for each state.
func (g *GNFA) withEnds(apart bool) (t *regexTable, sources, sinks []State) {
	edges, states := slices.Clone(g.Edges), State(g.Len())
	end := func(ends []State) []State {
		if apart || len(ends) == 0 {
			states++
			return append(ends, states-1)
		}
		return ends
	}
	for _, q := range g.Starts {
		sources = end(sources)
		edges = append(edges, Edge{states - 1, q, regex.Epsilon()})
	}
	for _, q := range g.Accepting() {
		sinks = end(sinks)
		edges = append(edges, Edge{q, states - 1, regex.Epsilon()})
	}
	return newRegexTable(int(states), edges), sources, sinks
}

// searchOrder returns a good order for the free states of t, given that the kept ones follow and the ends stay.
// If additive, every symbol of the table is sure to be in the answer, which speeds the search.
func searchOrder(meter *limit.Meter, t *regexTable, free, kept, ends []State, additive bool) ([]State, error) {
	if err := meter.CheckLength(t.total); err != nil {
		return nil, err
	}
	most := beamStates
	if len(ends) > beamStates {
		most = 0 // the searches use square tables
	}
	order, free, err := eliminateLightest(meter, t, free, most)
	if err != nil || len(free) == 0 {
		return order, err
	}
	states := slices.Concat(free, kept, ends)
	start := newSquare(t, states)
	var best []int
	if len(free) <= exactStates {
		best, err = bestOrder(meter, start, len(free), len(kept), additive)
	} else {
		search := beam{meter: meter, free: len(free), kept: len(kept), work: beamWork, join: plainJoin}
		var found []*square
		if found, err = search.run(start); err == nil {
			best = found[0].order[:len(free)]
		}
	}
	for _, i := range best {
		order = append(order, states[i])
	}
	if err != nil {
		return nil, err
	}
	for _, q := range order[len(order)-len(best):] {
		if _, err := t.bypass(meter, q); err != nil {
			return nil, err
		}
	}
	return order, nil
}

// eliminateLightest eliminates from t the free state of least weight, until only most are left.
// Of equal ones it takes the one with the fewest paths through it, since ε-edges weigh nothing however
// many they become; then the one with the shortest labels, so that a chain is joined as a balanced tree.
//
// It goes on while a state has just one path through it, unless all orders can be tried. Such a state
// copies nothing, and most states of Thompson's machines are or become such.
func eliminateLightest(meter *limit.Meter, t *regexTable, free []State, most int) (order, left []State, err error) {
	weigh := func(q State) weighed { return weighed{t.weight(q), t.paths(q), t.in[q] + t.out[q], q} }
	waiting := make([]bool, len(t.rows))
	queue := make(lightestFirst, len(free))
	for i, q := range free {
		waiting[q], queue[i] = true, weigh(q)
	}
	heap.Init(&queue)
	for len(free)-len(order) > min(most, exactStates) {
		next := heap.Pop(&queue).(weighed)
		if !waiting[next.state] || next != weigh(next.state) {
			continue // a later entry stands for it
		}
		if len(free)-len(order) <= most && next.paths > 1 {
			break
		}
		round, err := t.bypass(meter, next.state)
		if err != nil {
			return nil, nil, err
		}
		waiting[next.state], order = false, append(order, next.state)
		for _, edge := range slices.Concat(round.In, round.Out) {
			if neighbour := edge.From + edge.To - next.state; waiting[neighbour] {
				heap.Push(&queue, weigh(neighbour))
			}
		}
	}
	return order, slices.DeleteFunc(slices.Clone(free), func(q State) bool { return !waiting[q] }), nil
}

type weighed struct {
	weight, paths, symbols int
	state                  State
}

type lightestFirst []weighed

func (h lightestFirst) Len() int      { return len(h) }
func (h lightestFirst) Swap(i, j int) { h[i], h[j] = h[j], h[i] }
func (h *lightestFirst) Push(x any)   { *h = append(*h, x.(weighed)) }

func (h lightestFirst) Less(i, j int) bool {
	a, b := h[i], h[j]
	return cmp.Or(a.weight-b.weight, a.paths-b.paths, a.symbols-b.symbols, int(a.state-b.state)) < 0
}

func (h *lightestFirst) Pop() any {
	last := (*h)[len(*h)-1]
	*h = (*h)[:len(*h)-1]
	return last
}

package fa

// BreadthFirst returns the states of m in the order that a search from its start states finds
// them, trying moves in order. Unreachable states come last, in their old order.
func BreadthFirst(m Machine) []State {
	order, seen := make([]State, 0, m.Len()), make([]bool, m.Len())
	visit := func(q State) {
		if q != None && !seen[q] {
			order, seen[q] = append(order, q), true
		}
	}
	for _, q := range m.StartStates() {
		visit(q)
	}
	next := successors(m)
	for i := 0; i < len(order); i++ {
		for _, to := range next(order[i]) {
			visit(to)
		}
	}
	for q := range State(m.Len()) {
		visit(q)
	}
	return order
}

func successors(m Machine) func(State) []State {
	targets := map[State][]State{}
	switch m := m.(type) {
	case *DFA:
		return m.Row
	case *NFA:
		for _, move := range m.moves {
			targets[move.From] = append(targets[move.From], move.To)
		}
	case *GNFA:
		for _, edge := range m.Edges {
			targets[edge.From] = append(targets[edge.From], edge.To)
		}
	}
	return func(q State) []State { return targets[q] }
}

// Reorder returns m with order[q] as its state q, under new names. The order holds every state once.
func Reorder(m Machine, order []State, names *Names) Machine {
	if d, ok := m.(*DFA); ok {
		d = d.ordered(order)
		d.Names = names
		return d
	}
	base := Base{Alphabet: m.Common().Alphabet, Accept: make([]bool, m.Len()), Names: names}
	number := make([]State, m.Len())
	for q, old := range order {
		number[old], base.Accept[q] = State(q), m.Common().Accept[old]
	}
	var starts []State
	for _, q := range m.StartStates() {
		starts = append(starts, number[q])
	}
	if n, ok := m.(*NFA); ok {
		moves := make([]Move, len(n.moves))
		for i, move := range n.moves {
			moves[i] = Move{number[move.From], move.Symbol, number[move.To]}
		}
		return NewNFA(base, starts, moves)
	}
	var edges []Edge
	for _, edge := range m.(*GNFA).Edges {
		edges = append(edges, Edge{number[edge.From], number[edge.To], edge.Label})
	}
	return NewGNFA(base, starts, edges)
}

// Renumber returns d with its states in breadth-first order, named q0, q1, ….
// Unreachable states come last, in their old order.
func Renumber(d *DFA) *DFA { return Reorder(d, BreadthFirst(d), nil).(*DFA) }

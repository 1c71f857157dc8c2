package transducer

import (
	"cmp"
	"context"

	"myhill/lang/fa"
	"myhill/lang/internal/machine"
	"myhill/lang/limit"
)

// Mealy returns m with its outputs on its moves.
func (m *Machine) Mealy() *Machine { return &Machine{Graph: m.Graph, Inputs: m.Inputs} }

// Moore returns a Moore machine for m, with a copy of each state for each output that a move into it
// writes. It also returns the state of m that each is a copy of. A state that no move enters writes ε.
func (m *Machine) Moore(ctx context.Context) (*Machine, []fa.State, error) {
	entered := make([][][]string, m.Len())
	type entry struct {
		state  fa.State
		output string
	}
	copyOf := map[entry]int{}
	for _, move := range m.Moves {
		key := entry{move.To, Key(move.Label.Output)}
		if _, seen := copyOf[key]; !seen {
			copyOf[key] = len(entered[move.To])
			entered[move.To] = append(entered[move.To], move.Label.Output)
		}
	}

	made, first := &Machine{Inputs: m.Inputs}, make([]fa.State, m.Len()+1)
	var origins []fa.State
	names := machine.NamerOf(m.Names)
	for q, outputs := range entered {
		if outputs == nil {
			outputs = [][]string{nil}
		}
		for _, output := range outputs {
			name := m.Names[q]
			if len(outputs) > 1 {
				name = names.Fresh("(" + name + "," + cmp.Or(Key(output), "ε") + ")")
			}
			made.Names, made.Outputs, origins = append(made.Names, name),
				append(made.Outputs, output), append(origins, fa.State(q))
		}
		first[q+1] = fa.State(made.Len())
	}
	made.Start, made.Accept = first[m.Start], make([]bool, made.Len())

	// Every copy moves as its origin does.
	meter, moves := limit.NewMeter(ctx), m.MovesByState()
	for q, origin := range origins {
		for _, i := range moves[origin] {
			move := m.Moves[i]
			move.From, move.To = fa.State(q), first[move.To]+fa.State(copyOf[entry{move.To, Key(move.Label.Output)}])
			made.Moves = append(made.Moves, move)
		}
		if err := meter.Grow(made.Len(), len(made.Moves)*entriesPerMove); err != nil {
			return nil, nil, err
		}
	}
	return made, origins, nil
}

// entriesPerMove is what a move takes in memory, in the entries that the limit on moves counts.
const entriesPerMove = 12

// Restricted returns m with only those states, in that order.
func (m *Machine) Restricted(order []fa.State) *Machine {
	kept := &Machine{Graph: m.Graph.Restricted(order), Inputs: m.Inputs}
	if m.IsMoore() {
		kept.Outputs = machine.Pick(m.Outputs, order)
	}
	return kept
}

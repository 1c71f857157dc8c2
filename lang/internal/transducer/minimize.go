package transducer

import (
	"context"
	"fmt"
	"slices"

	"myhill/lang/fa"
	"myhill/lang/internal/machine"
	"myhill/lang/internal/refine"
	"myhill/lang/limit"
)

// Refinement is the classes of a machine's states, round by round.
type Refinement struct {
	Moves  *fa.DFA // the machine without its outputs
	Rounds []refine.Partition
	Length int // of the inputs that the first round knows: 0 for a Moore machine, and 1 for a Mealy machine
}

// Level returns the classes of the states that no input of at most k symbols tells apart.
func (r *Refinement) Level(k int) refine.Partition {
	if k < r.Length {
		return make(refine.Partition, r.Moves.Len())
	}
	return r.Rounds[min(k-r.Length, len(r.Rounds)-1)]
}

// Final returns the classes of the states that no input tells apart.
func (r *Refinement) Final() refine.Partition { return r.Rounds[len(r.Rounds)-1] }

// Refine parts the states first by what they write at once and by the moves that they lack, and then as for a DFA.
func (m *Machine) Refine(ctx context.Context) (*Refinement, error) {
	size := m.Len() * m.Inputs.Len()
	if err := limit.Of(ctx).CheckMachine(m.Len(), size); err != nil {
		return nil, err
	}
	base := fa.Base{Alphabet: m.Inputs, Accept: m.Accept, Names: fa.ListedNames(m.Names)}
	r := &Refinement{Moves: &fa.DFA{Base: base, Start: m.Start, Next: slices.Repeat([]fa.State{fa.None}, size)},
		Length: 1}
	if m.IsMoore() {
		r.Length = 0
	}
	find := m.Lookup()
	first := refine.By(m.Len(), func(q fa.State) string {
		var written []string
		if m.IsMoore() {
			written = append(written, Key(m.Outputs[q]))
		}
		for s, input := range m.Inputs.Names() {
			if move := find(q, input); move != nil {
				r.Moves.Row(q)[s] = move.To
				if written = append(written, input); !m.IsMoore() {
					written = append(written, Key(move.Label.Output))
				}
			}
		}
		return fmt.Sprintf("%q", written)
	})
	var err error
	r.Rounds, err = refine.ClassesFrom(ctx, r.Moves, first)
	return r, err
}

// Merged returns the machine with a state for each class that can be reached, and the class of each.
func (m *Machine) Merged(r *Refinement) (*Machine, []int32) {
	p := r.Final()
	classes, names := p.Classes(), machine.NamerOf(m.Names)
	joined := *m
	joined.Names, joined.Moves, joined.Start = slices.Clone(m.Names), nil, classes[p[m.Start]][0]
	for _, class := range classes {
		if len(class) > 1 {
			joined.Names[class[0]] = names.Fresh(fa.SetName(r.Moves, class))
		}
	}
	for _, move := range m.Moves {
		if classes[p[move.From]][0] == move.From {
			move.To = classes[p[move.To]][0]
			joined.Moves = append(joined.Moves, move)
		}
	}
	kept := slices.Sorted(slices.Values(joined.Reachable()))
	return joined.Restricted(kept), machine.Pick(p, kept)
}

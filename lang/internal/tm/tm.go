// Package tm is Turing machines and their runs. It knows nothing of syntax or documents.
package tm

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/machine"
	"myhill/lang/limit"
)

// Direction is how far a head goes to the right.
type Direction int8

// The directions.
const (
	Left Direction = iota - 1
	Stay
	Right
)

func (d Direction) String() string { return "LSR"[d+1 : d+2] }

// Other, as what is read, is any symbol that no move names. As what is written, it leaves that symbol.
const Other = ""

// Action is what a move does on one tape.
type Action struct {
	Read, Write string
	Direction   Direction
}

// Label has an action for each tape.
type Label []Action

// Move is one transition.
type Move = machine.Move[Label]

// Machine is a Turing machine. It never changes once made.
type Machine struct {
	machine.Graph[Label]
	Reject     []bool
	Inputs     alphabet.Alphabet
	Blank      string
	Tapes      int
	OneWay     bool // a head that moves left from the first cell stays there
	HeadBefore bool // the first head starts on a blank, to the left of the input

	// Marker, if set, stands in a cell before the input, and the first head starts on it.
	Marker string
	// Listed are symbols that count as named, and so not as Other, even if no move has them.
	Listed []string
}

// Halts reports whether the machine stops as soon as it is in q.
func (m *Machine) Halts(q fa.State) bool { return m.Accept[q] || m.Reject[q] }

// Symbols returns the tape alphabet, with the blank first.
func (m *Machine) Symbols() alphabet.Alphabet {
	return alphabet.New(m.Blank).Union(m.Inputs).Union(m.Named())
}

// Named returns the blank, and then the symbols that are listed, or that some move reads or writes.
func (m *Machine) Named() alphabet.Alphabet {
	names := append([]string{m.Marker}, m.Listed...)
	for _, move := range m.Moves {
		for _, a := range move.Label {
			names = append(names, a.Read, a.Write)
		}
	}
	names = slices.DeleteFunc(names, func(name string) bool { return name == Other })
	return alphabet.New(m.Blank).Union(alphabet.Sorted(names...))
}

// GuessInputs returns the symbols that the first tape reads and no move writes there as a change,
// or failing those, all that it reads. The blank and the marker are never among them. It also reports
// whether each is sure to be meant: a move names it, and only the input can put it on the tape.
func (m *Machine) GuessInputs() (_ alphabet.Alphabet, isSure bool) {
	var read []string
	written, hasWildcard := map[string]bool{}, false
	for _, move := range m.Moves {
		a := move.Label[0]
		if a.Write != a.Read {
			written[a.Write] = true
		}
		if a.Read == Other {
			hasWildcard = true
		} else if a.Read != m.Blank && a.Read != m.Marker {
			read = append(read, a.Read)
		}
	}
	if given := slices.DeleteFunc(slices.Clone(read), func(s string) bool { return written[s] }); len(given) > 0 {
		return alphabet.Sorted(given...), !hasWildcard
	}
	return alphabet.Sorted(read...), false
}

// WithInputsNamed returns a copy in which each move on other symbols also has one for each such input symbol.
func (m *Machine) WithInputsNamed(ctx context.Context) (*Machine, error) {
	explicit, named := *m, m.Named()
	unnamed := slices.DeleteFunc(m.Inputs.Names(), named.Has)
	explicit.Moves = slices.Clone(m.Moves)
	for tape := range m.Tapes {
		for _, move := range explicit.Moves {
			for i := 0; i < len(unnamed) && move.Label[tape].Read == Other; i++ {
				l := slices.Clone(move.Label)
				l[tape].Read, l[tape].Write = unnamed[i], cmp.Or(l[tape].Write, unnamed[i])
				explicit.Moves = append(explicit.Moves, Move{From: move.From, To: move.To, Label: l})
			}
			if err := limit.Of(ctx).CheckItems(len(explicit.Moves)); err != nil {
				return nil, err
			}
		}
	}
	return &explicit, nil
}

// ReadsOther reports whether it does so on some tape.
func (l Label) ReadsOther() bool {
	return slices.ContainsFunc(l, func(a Action) bool { return a.Read == Other })
}

// Reads returns a string that only labels which read the same have.
func (l Label) Reads() string {
	var key strings.Builder
	for _, a := range l {
		key.WriteString(strconv.Quote(a.Read))
	}
	return key.String()
}

// Key returns a string that only this label has.
func (l Label) Key() string { return fmt.Sprintf("%q", []Action(l)) }

// Clash returns two moves of one state on the same symbols.
func (m *Machine) Clash() (a, b Move, found bool) {
	first := map[string]Move{}
	for _, move := range m.Moves {
		key := strconv.Itoa(int(move.From)) + move.Label.Reads()
		if earlier, twice := first[key]; twice && !m.Halts(move.From) {
			return earlier, move, true
		}
		first[key] = move
	}
	return a, b, false
}

// Package formats reads and writes the files of other programs: JFLAP's, AT&T text, and the
// tables of spreadsheets.
package formats

import (
	"fmt"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/regex"
	"myhill/render/doc"
)

const byteOrderMark = "\ufeff"

// Content is what a file holds: a machine, or a regex with its alphabet.
type Content struct {
	Machine  fa.Machine
	Places   map[string]doc.Point // by name, where the author drew the states; all or none
	Regex    *regex.Regex
	Alphabet alphabet.Alphabet // of the regex
	Declared bool              // the file states its alphabet, which is otherwise the symbols that it uses
	Warnings []*Problem
}

// Output is a file to write, and what its format could not say as Myhill does.
type Output struct {
	Data  []byte
	Notes []string
}

// Problem is why a file cannot be read or written, or a warning about one. It is worded for the user.
type Problem struct {
	Line    int // from 1; 0 if it is about the whole file
	Message string
	Fix     string // may be empty
}

func (p *Problem) Error() string {
	if p.Line == 0 {
		return p.Message
	}
	return fmt.Sprintf("line %d: %s", p.Line, p.Message)
}

func problem(line int, format string, args ...any) *Problem {
	return &Problem{Line: line, Message: fmt.Sprintf(format, args...)}
}

func (p *Problem) fix(remedy string) *Problem {
	p.Fix = remedy
	return p
}

// simplest returns the machine of those moves, which it keeps: a DFA if they are deterministic and
// its table would be within mostEntries, or else an NFA.
func simplest(base fa.Base, starts []fa.State, moves []fa.Move, mostEntries int) fa.Machine {
	symbols := base.Alphabet.Len()
	if len(starts) != 1 || base.Len()*symbols > mostEntries {
		return fa.NewNFA(base, starts, moves)
	}
	next := make([]fa.State, base.Len()*symbols)
	for i := range next {
		next[i] = fa.None
	}
	for _, move := range moves {
		if move.Symbol == fa.Epsilon {
			return fa.NewNFA(base, starts, moves)
		}
		entry := &next[int(move.From)*symbols+int(move.Symbol)]
		if *entry != fa.None && *entry != move.To {
			return fa.NewNFA(base, starts, moves)
		}
		*entry = move.To
	}
	return &fa.DFA{Base: base, Start: starts[0], Next: next}
}

// oneStart returns n with a single start state, as other programs' files need. If it has several,
// a new last state leads to them by ε-moves, and a note says so.
func oneStart(n *fa.NFA) (single *fa.NFA, notes []string) {
	if len(n.Starts) == 1 {
		return n, nil
	}
	start := fa.State(n.Len())
	base := fa.Base{Alphabet: n.Alphabet, Accept: append(n.Accept[:start:start], false)}
	base.Names = fa.Derived(base.Len(), func(q fa.State) string {
		if q == start {
			return "s"
		}
		return n.Name(q)
	})
	moves := append([]fa.Move(nil), n.Moves()...)
	for _, q := range n.Starts {
		moves = append(moves, fa.Move{From: start, Symbol: fa.Epsilon, To: q})
	}
	return fa.NewNFA(base, []fa.State{start}, moves),
		[]string{"This format has one start state, so a new one leads to the old ones by ε-moves."}
}

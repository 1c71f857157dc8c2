// Package formats reads and writes the files of other programs: JFLAP's, AT&T text, and the
// tables of spreadsheets.
package formats

import (
	"context"
	"fmt"
	"slices"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/spell"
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
	Data     []byte
	Notes    []string
	Warnings []*Problem // what the other program will misread; unlike notes, they are never left out
	Beside   []Companion
}

// Companion is a file that goes with an Output, under the same name but for its extension.
type Companion struct {
	Extension string // with its dot
	Data      []byte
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

// Problemf returns a problem at a line, which is 0 for the whole file.
func Problemf(line int, format string, args ...any) *Problem {
	return &Problem{Line: line, Message: fmt.Sprintf(format, args...)}
}

// WithFix sets the fix, and returns p.
func (p *Problem) WithFix(remedy string) *Problem {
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

// plainNFA returns m as other programs' files hold machines: with one start state, and a symbol or ε
// on each move. Its states come first and keep their names. The notes say what else was needed.
func plainNFA(ctx context.Context, m fa.Machine) (n *fa.NFA, notes []string, err error) {
	switch m := m.(type) {
	case *fa.DFA:
		return m.NFA(), nil, nil
	case *fa.NFA:
		n = m
	case *fa.GNFA:
		if n, err = fa.CompileGNFA(ctx, m); err != nil {
			return nil, nil, err
		}
		notes = []string{"This format has no regexes on edges, so the file holds an NFA for the same language."}
	}
	base, starts, moves, start := n.Base, n.Starts, n.Moves(), fa.State(n.Len())
	if len(starts) != 1 {
		base.Accept, starts, moves = append(slices.Clip(n.Accept), false), []fa.State{start}, slices.Clone(moves)
		for _, q := range n.Starts {
			moves = append(moves, fa.Move{From: start, Symbol: fa.Epsilon, To: q})
		}
		notes = append(notes, "This format has one start state, so a new one leads to the old ones by ε-moves.")
	}
	base.Names = fa.DerivedNames(base.Len(), func(q fa.State) string {
		switch {
		case int(q) < m.Len():
			return m.Name(q)
		case q == start:
			return "s"
		}
		return fmt.Sprint("q", q)
	})
	return fa.NewNFA(base, starts, moves), notes, nil
}

func quoted(text string) string { return spell.Quote(spell.Clip(text)) }

package formats

import (
	"context"
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"myhill/lang/fa"
	"myhill/lang/limit"
)

// WriteATT returns m as AT&T text in four columns with @0@ for ε, which foma, HFST and OpenFst all
// read. The start state is 0, and the others keep their order. OpenFst's table of symbols goes beside it.
func WriteATT(ctx context.Context, m fa.Machine) (*Output, error) {
	n, notes, err := plainNFA(ctx, m)
	if err != nil {
		return nil, err
	}
	names, err := attNames(n)
	if err != nil {
		return nil, err
	}
	out := &Output{Notes: append(notes, openFstNote), Beside: []Companion{{".syms", symbolTable(names)}}}
	if n.Alphabet.Has("\t") {
		out.Warnings = append(out.Warnings,
			Problemf(0, "foma has no way to read a tab, and will take %s for a symbol", attTab))
	}
	columns := attColumns(names)
	start, meter := n.Starts[0], limit.NewMeter(ctx)
	appendState := func(q fa.State) {
		if q == start {
			q = 0
		} else if q < start {
			q++
		}
		out.Data = strconv.AppendInt(out.Data, int64(q), 10)
	}
	writeState := func(q fa.State, moves []fa.Move) {
		for _, move := range moves {
			appendState(q)
			out.Data = append(out.Data, '\t')
			appendState(move.To)
			out.Data = append(out.Data, columns[move.Symbol+1]...)
		}
		if n.Accept[q] {
			appendState(q)
			out.Data = append(out.Data, '\n')
		}
	}
	writeState(start, n.MovesFrom(start))
	if len(out.Data) == 0 { // the first line must name the start
		writeState(start, []fa.Move{{From: start, Symbol: fa.Epsilon, To: start}})
	}
	for q := range fa.State(n.Len()) {
		if q != start {
			writeState(q, n.MovesFrom(q))
		}
		if err := meter.Tick(1 + len(n.MovesFrom(q))); err != nil {
			return nil, err
		}
	}
	return out, nil
}

const openFstNote = "Give the .syms file to fstcompile as --isymbols and --osymbols, or it takes the symbol 0 for ε."

// The names that HFST has for the symbols that would part columns.
const (
	attSpace = "@_SPACE_@"
	attTab   = "@_TAB_@"
)

// attNames returns what the file calls ε, then each symbol.
func attNames(n *fa.NFA) ([]string, error) {
	names := []string{"@0@"}
	for _, name := range n.Alphabet.Names() {
		switch {
		case name == " ":
			name = attSpace
		case name == "\t":
			name = attTab
		case attSymbol([]byte(name)) != name || isWildcard(name) ||
			strings.ContainsFunc(name, func(c rune) bool { return unicode.IsSpace(c) || c == 0 }):
			return nil, Problemf(0, "AT&T text has no way to write the symbol %s", quoted(name)).
				WithFix("Export it as .fa instead.")
		}
		names = append(names, name)
	}
	return names, nil
}

// attColumns returns the end of a line for each of the names.
func attColumns(names []string) []string {
	columns := make([]string, len(names))
	for i, name := range names {
		columns[i] = "\t" + name + "\t" + name + "\n"
		if name == attSpace {
			// foma parts columns only at tabs and reads four, so it sees the blanks. OpenFst parts
			// them at blanks too, so it sees the names.
			columns[i] = "\t \t " + columns[i]
		}
	}
	return columns
}

// symbolTable numbers the names for OpenFst, to which number 0 is ε.
func symbolTable(names []string) (table []byte) {
	for number, name := range names {
		table = fmt.Appendf(table, "%s\t%d\n", name, number)
	}
	return table
}

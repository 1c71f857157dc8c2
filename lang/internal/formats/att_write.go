package formats

import (
	"context"
	"strconv"
	"strings"
	"unicode"

	"myhill/lang/fa"
	"myhill/lang/limit"
)

// WriteATT returns m as AT&T text in four columns with @0@ for ε, which foma, HFST and OpenFst all
// read. The start state is 0, and the others keep their order.
func WriteATT(ctx context.Context, m fa.Machine) (*Output, error) {
	n, notes, err := plainNFA(ctx, m)
	if err != nil {
		return nil, err
	}
	out := &Output{Notes: notes}
	columns, err := attColumns(n)
	if err != nil {
		return nil, err
	}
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

// attColumns returns the end of a line for ε, then for each symbol.
func attColumns(n *fa.NFA) ([]string, error) {
	columns := []string{"\t@0@\t@0@\n"}
	for _, name := range n.Alphabet.Names() {
		switch {
		case name == " ":
			name = "@_SPACE_@"
		case name == "\t":
			name = "@_TAB_@"
		case attSymbol([]byte(name)) != name || isWildcard(name) ||
			strings.ContainsFunc(name, func(c rune) bool { return unicode.IsSpace(c) || c == 0 }):
			return nil, Problemf(0, "AT&T text has no way to write the symbol %s", quoted(name)).WithFix("Export it as .fa instead.")
		}
		columns = append(columns, "\t"+name+"\t"+name+"\n")
	}
	return columns, nil
}

package automaton

import (
	"context"
	"errors"
	"slices"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/algebra"
	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax/block"
	"myhill/lang/limit"
	"myhill/lang/regex"
	"myhill/render/doc"
)

// Kind returns DFA, NFA or GNFA.
func Kind(m fa.Machine) string {
	switch m.(type) {
	case *fa.DFA:
		return DFA
	case *fa.NFA:
		return NFA
	}
	return GNFA
}

// Source returns m as an expression that reads back as the same machine, whatever the current Σ:
// a table, or edges for a GNFA and wherever a table cannot say it. It has the places of the states
// if they are given, keeps to the limits of ctx, and stops when that is cancelled.
func Source(ctx context.Context, m fa.Machine, notation regex.Notation, places []doc.Point) (string, error) {
	limits := limit.Of(ctx)
	if g, ok := m.(*fa.GNFA); ok {
		for _, edge := range g.Edges {
			if err := limits.CheckLength(edge.Label.Width()); err != nil {
				return "", err
			}
		}
	} else if err := limits.CheckMachine(m.Len(), m.Len()*m.Common().Alphabet.Len()); err != nil {
		return "", err
	}
	return newWriter(ctx, m, notation).source(places)
}

// Grid returns the table of m as a spreadsheet's cells, which ReadGrid reads back. No cell begins
// as a formula does, and a name that a spreadsheet would change, such as 007, is in quotes.
func Grid(ctx context.Context, m fa.Machine) ([][]string, error) {
	w := newWriter(ctx, m, regex.Notation{})
	switch {
	case Kind(m) == GNFA:
		return nil, errors.New("a table has a column for each symbol, so it cannot hold the regexes of a gnfa; export it as .fa")
	case !w.fitsTable():
		return nil, errors.New("a table needs a start state, and this machine has none; export it as .fa")
	}
	for q := 0; q < len(w.names) && !w.cancelled(); q++ {
		w.names[q] = block.ForSpreadsheet(w.names[q])
	}
	rows := w.cells("")
	rows[0][0] = "δ"
	for q, row := range rows[1:] {
		row[0] = w.marks(fa.State(q), "→") + row[0]
	}
	return rows, ctx.Err()
}

// writer spells the parts of one machine.
type writer struct {
	ctx      context.Context
	m        fa.Machine
	notation regex.Notation
	names    []string // as source
}

func newWriter(ctx context.Context, m fa.Machine, notation regex.Notation) *writer {
	return &writer{ctx, m, notation, block.StateSources(ctx, m, notationOf(Kind(m)))}
}

func (w *writer) source(places []doc.Point) (string, error) {
	for _, nothing := range []string{"-", "∅"} {
		if w.fitsTable() && w.m.Common().Alphabet.Len() > 0 && !w.named(nothing) {
			rows := w.cells(nothing)
			marks := make([]string, len(rows))
			for q := range rows[1:] {
				marks[1+q] = w.marks(fa.State(q), "->")
			}
			return Kind(w.m) + " {\n" + block.Aligned(w.ctx, rows, marks) + block.AtLine(w.names, places) + "}",
				w.ctx.Err()
		}
	}
	base := w.m.Common()
	return block.Listing{
		Notation: notationOf(Kind(w.m)), Namer: w.m, Alphabet: base.Alphabet, Places: places,
		Starts: w.m.StartStates(), Accepting: base.Accepting(), Edges: w.edges(),
	}.Source(w.ctx)
}

func (w *writer) edges() (edges []block.ListedEdge) {
	var moves []fa.Move
	switch m := w.m.(type) {
	case *fa.DFA:
		moves = m.NFA().Moves()
	case *fa.NFA:
		moves = m.Moves()
	case *fa.GNFA:
		for _, edge := range m.Edges {
			edges = append(edges,
				block.ListedEdge{From: edge.From, To: edge.To, Label: "/" + w.regex(edge.Label) + "/"})
		}
	}
	for i := 0; i < len(moves) && !w.cancelled(); i++ {
		edges = append(edges, block.ListedEdge{From: moves[i].From, To: moves[i].To, Label: w.symbol(moves[i].Symbol)})
	}
	return edges
}

// cancelled cuts a long loop short. Whoever gave the context must then drop the result.
func (w *writer) cancelled() bool { return w.ctx.Err() != nil }

func (w *writer) fitsTable() bool { return Kind(w.m) != GNFA && len(w.m.StartStates()) > 0 }

func (w *writer) named(name string) bool {
	return slices.Contains(w.names, name) || slices.Contains(w.names, spell.Quote(name))
}

func (w *writer) symbol(s alphabet.Symbol) string {
	if s == fa.Epsilon {
		return w.notation.EmptySign()
	}
	name := w.m.Common().Alphabet.Name(s)
	if name == "e" && Kind(w.m) == NFA {
		return spell.Quote(name)
	}
	return block.SymbolSource(name)
}

// cells returns the table of a DFA or an NFA, without marks: the header, then a row for each state.
func (w *writer) cells(nothing string) [][]string {
	var symbols []alphabet.Symbol
	for s := range alphabet.Symbol(w.m.Common().Alphabet.Len()) {
		symbols = append(symbols, s)
	}
	n, _ := w.m.(*fa.NFA)
	if n != nil && n.HasEpsilon() {
		symbols = append(symbols, fa.Epsilon)
	}
	rows := [][]string{{""}}
	for _, s := range symbols {
		rows[0] = append(rows[0], w.symbol(s))
	}
	for q := range fa.State(w.m.Len()) {
		if w.cancelled() {
			break
		}
		row := []string{w.names[q]}
		for _, s := range symbols {
			entry := nothing
			if n != nil {
				if targets := n.Targets(q, s); len(targets) > 0 {
					entry = "{" + block.Join(w.names, targets, ",") + "}"
				}
			} else if to := w.m.(*fa.DFA).Step(q, s); to != fa.None {
				entry = w.names[to]
			}
			row = append(row, entry)
		}
		rows = append(rows, row)
	}
	return rows
}

// marks returns the marks of q, with that arrow for a start state.
func (w *writer) marks(q fa.State, arrow string) string {
	marks := ""
	if _, start := slices.BinarySearch(w.m.StartStates(), q); start {
		marks = arrow
	}
	if w.m.Common().Accept[q] {
		marks += "*"
	}
	return marks
}

// regex returns a label, in which a Σ from a smaller alphabet than the machine's is spelled out.
func (w *writer) regex(r *regex.Regex) string {
	r, _ = algebra.Rebuild(r, func(node *regex.Regex) (*regex.Regex, error) { // never fails
		if node.Op == regex.OpAny && len(node.Symbols) != w.m.Common().Alphabet.Len() {
			return regex.Class(node.Symbols), nil
		}
		return node, nil
	})
	return w.notation.Source(r)
}

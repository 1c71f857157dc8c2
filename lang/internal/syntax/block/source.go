package block

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/algebra"
	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax/scan"
	"myhill/lang/limit"
	"myhill/lang/regex"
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
// a table, or edges for a GNFA and wherever a table cannot say it.
func Source(m fa.Machine, notation regex.Notation) string {
	return newWriter(context.Background(), m, notation).source()
}

// LongSource is Source for a machine of any size: it keeps to the limits of ctx, and stops when that is cancelled.
func LongSource(ctx context.Context, m fa.Machine, notation regex.Notation) (string, error) {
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
	return newWriter(ctx, m, notation).source(), ctx.Err()
}

func (w *writer) source() string {
	for _, nothing := range []string{"-", "∅"} {
		if w.fitsTable() && w.m.Common().Alphabet.Len() > 0 && !w.named(nothing) {
			return Kind(w.m) + " {\n" + w.aligned(w.cells(nothing)) + "}"
		}
	}
	return w.edges()
}

// writer spells the parts of one machine.
type writer struct {
	ctx      context.Context
	m        fa.Machine
	notation regex.Notation
	names    []string // as source
}

func newWriter(ctx context.Context, m fa.Machine, notation regex.Notation) *writer {
	w := &writer{ctx: ctx, m: m, notation: notation, names: make([]string, m.Len())}
	keys, owners := make([]string, m.Len()), map[string]int{}
	s := scan.New(ctx, (&scan.File{}).All())
	for q := 0; q < len(w.names) && !w.cancelled(); q++ {
		name := m.Name(fa.State(q))
		w.names[q], keys[q] = spell.Quote(name), name
		if t, ok := bareState(s, name); ok && (t.form != setTerm || Kind(m) == DFA) {
			w.names[q], keys[q] = name, t.key
		}
		owners[keys[q]]++
	}
	for q, key := range keys {
		if !w.cancelled() && owners[key] > 1 { // {p,q} beside {q,p}
			w.names[q] = spell.Quote(m.Name(fa.State(q)))
		}
	}
	return w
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
	if slices.Contains(cornerWords(), name) || name == "e" && Kind(w.m) == NFA {
		return spell.Quote(name)
	}
	return spell.Symbol(name)
}

func (w *writer) list(states []fa.State, separator string) string {
	names := make([]string, len(states))
	for i, q := range states {
		names[i] = w.names[q]
	}
	return strings.Join(names, separator)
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
					entry = "{" + w.list(targets, ",") + "}"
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

// aligned returns the lines of a table, with its marks.
func (w *writer) aligned(rows [][]string) string {
	const widest = 80 // a longer cell sticks out, rather than widen every row
	widths, margin := make([]int, len(rows[0])), 0
	marks := make([]string, len(rows))
	for i, row := range rows {
		if w.cancelled() {
			return ""
		}
		if i > 0 {
			marks[i] = w.marks(fa.State(i-1), "->")
		}
		margin = max(margin, len(marks[i]))
		for j, text := range row {
			widths[j] = max(widths[j], min(spell.Columns(text), widest))
		}
	}
	var b strings.Builder
	for i, row := range rows {
		if w.cancelled() {
			return ""
		}
		fmt.Fprintf(&b, "  %*s ", margin, marks[i])
		for j, text := range row[:len(row)-1] {
			b.WriteString(text + strings.Repeat(" ", max(widths[j]-spell.Columns(text), 0)+2))
		}
		b.WriteString(row[len(row)-1] + "\n")
	}
	return b.String()
}

func (w *writer) edges() string {
	var b strings.Builder
	base := w.m.Common()
	fmt.Fprintf(&b, "%s over %s {\n", Kind(w.m), spell.Set(base.Alphabet.Names()))
	for q, name := range w.names {
		if strings.HasPrefix(name, "{") || name == "∅" { // alone on a line, it could be a set
			w.names[q] = spell.Quote(name)
		}
	}
	fmt.Fprintf(&b, "  states %s\n", strings.Join(w.names, ", "))
	if starts := w.m.StartStates(); len(starts) > 0 {
		fmt.Fprintf(&b, "  start %s\n", w.list(starts, ", "))
	} else {
		b.WriteString("  start {}\n")
	}
	if accepting := base.Accepting(); len(accepting) > 0 {
		fmt.Fprintf(&b, "  accept %s\n", w.list(accepting, ", "))
	}
	var moves []fa.Move
	switch m := w.m.(type) {
	case *fa.DFA:
		moves = m.NFA().Moves()
	case *fa.NFA:
		moves = m.Moves()
	case *fa.GNFA:
		for _, edge := range m.Edges {
			fmt.Fprintf(&b, "  %s -> %s : /%s/\n", w.names[edge.From], w.names[edge.To], w.regex(edge.Label))
		}
	}
	for _, move := range moves {
		if w.cancelled() {
			break
		}
		fmt.Fprintf(&b, "  %s -> %s : %s\n", w.names[move.From], w.names[move.To], w.symbol(move.Symbol))
	}
	return b.String() + "}"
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

package block

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax/scan"
	"myhill/render/doc"
)

// Namer is the states of a machine.
type Namer interface {
	Len() int
	Name(q fa.State) string
}

// StateSources returns the name of each state as source in that notation. Once ctx is cancelled, the result is to
// be dropped.
func StateSources(ctx context.Context, m Namer, n Notation) []string {
	names, keys, owners := make([]string, m.Len()), make([]string, m.Len()), map[string]int{}
	s := scan.New(ctx, (&scan.File{}).All())
	for q := 0; q < len(names) && ctx.Err() == nil; q++ {
		name := m.Name(fa.State(q))
		names[q], keys[q] = spell.Quote(name), name
		isReserved := name == "at" || slices.Contains(n.Words, name) || n.Signs && strings.Contains(name, "Δ")
		if t, ok := bareState(s, name); ok && (t.form != setTerm || !n.Sets) && !isReserved {
			names[q], keys[q] = name, t.key
		}
		owners[keys[q]]++
	}
	for q, key := range keys {
		if ctx.Err() == nil && owners[key] > 1 { // {p,q} beside {q,p}
			names[q] = spell.Quote(m.Name(fa.State(q)))
		}
	}
	return names
}

// SymbolSource returns a symbol as source, in a label or a heading.
func SymbolSource(name string) string {
	if slices.Contains(cornerWords(), name) {
		return spell.Quote(name)
	}
	return spell.Symbol(name)
}

// Listing is a machine of any kind, to be written as edges.
type Listing struct {
	Notation
	Namer
	Alphabet  alphabet.Alphabet
	Starts    []fa.State
	Accepting []fa.State
	Places    []doc.Point // one for each state, or none
	Edges     []ListedEdge

	// Settings, if set, returns the kind's own lines, given the names of the states as source.
	Settings func(names []string) []string
}

// ListedEdge is one line of a Listing.
type ListedEdge struct {
	From, To fa.State
	Label    string // as source
}

// Source returns an expression that reads back as the machine, whatever the current Σ.
func (l Listing) Source(ctx context.Context) (string, error) {
	names := StateSources(ctx, l, l.Notation)
	for q, name := range names {
		if strings.HasPrefix(name, "{") || name == "∅" { // alone on a line, it could be a set
			names[q] = spell.Quote(name)
		}
	}
	var b strings.Builder
	fmt.Fprintf(&b, "%s over %s {\n", l.Keyword, spell.Set(l.Alphabet.Names()))
	fmt.Fprintf(&b, "  states %s\n", strings.Join(names, ", "))
	fmt.Fprintf(&b, "  start %s\n", cmp.Or(Join(names, l.Starts, ", "), "{}"))
	if len(l.Accepting) > 0 {
		fmt.Fprintf(&b, "  accept %s\n", Join(names, l.Accepting, ", "))
	}
	if l.Settings != nil {
		for _, line := range l.Settings(names) {
			fmt.Fprintf(&b, "  %s\n", line)
		}
	}
	for _, edge := range l.Edges {
		if ctx.Err() != nil {
			break
		}
		fmt.Fprintf(&b, "  %s -> %s : %s\n", names[edge.From], names[edge.To], edge.Label)
	}
	return b.String() + AtLine(names, l.Places) + "}", ctx.Err()
}

// Join returns the names of some states, with separator between them.
func Join(names []string, states []fa.State, separator string) string {
	chosen := make([]string, len(states))
	for i, q := range states {
		chosen[i] = names[q]
	}
	return strings.Join(chosen, separator)
}

// Aligned returns the lines of a table. Each row stands behind its marks, such as -> and *.
func Aligned(ctx context.Context, rows [][]string, marks []string) string {
	const widest = 80 // a longer cell sticks out, rather than widen every row
	widths, margin := make([]int, len(rows[0])), 0
	for i, row := range rows {
		if ctx.Err() != nil {
			return ""
		}
		margin = max(margin, len(marks[i]))
		for j, text := range row {
			widths[j] = max(widths[j], min(spell.Columns(text), widest))
		}
	}
	var b strings.Builder
	for i, row := range rows {
		if ctx.Err() != nil {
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

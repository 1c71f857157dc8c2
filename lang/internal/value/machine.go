package value

import (
	"context"
	"fmt"
	"slices"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/formats"
	"myhill/lang/internal/machine"
	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax/block"
	"myhill/lang/limit"
	"myhill/render/doc"
)

// How every kind of machine is shown.

// Picture returns the diagram of m as a value: with its look, and the states that it highlights marked.
func Picture(w explain.Writer, m Machine) *doc.Graph {
	w.Look = m.Looks()
	g := m.Graph(w)
	for q := range fa.State(m.Len()) {
		if slices.Contains(w.Look.Highlight, m.Name(q)) {
			g.Nodes[q].Mark = doc.Changed
		}
	}
	return g
}

// DisplayMachine returns the diagram of m, or instead if that is set. Past the limit on diagrams
// it returns a line about m, and its table if that is within the limits.
func DisplayMachine(w explain.Writer, m Machine, instead *doc.Graph) doc.Doc {
	if m.Looks().Asked {
		w.Limits.Diagram = w.Limits.Draw
	}
	rich := doc.Doc{w.Diagram(m.Len(), func() *doc.Graph {
		if instead != nil {
			return instead
		}
		return Picture(w, m)
	})}
	if _, shown := rich[0].(*doc.Graph); !shown {
		rich = slices.Concat(doc.Doc{doc.Para{Text: explain.Sentence(m.Typeset(w))}}, rich, SmallTable(w, m))
	}
	return doc.Doc{doc.Value{Rich: rich, Source: m.Source(w)}}
}

// SmallTable returns the table of m if it is small enough to show unasked.
func SmallTable(w explain.Writer, m Machine) doc.Doc {
	if m.Len() > w.Limits.Steps {
		return nil
	}
	if table, err := m.Table(w); err == nil {
		return doc.Doc{table}
	}
	return nil
}

// MachineSource is the Source of a machine: its script, or past the display limits a comment.
func MachineSource(w explain.Writer, m Machine) string {
	if m.Len() <= w.Limits.Steps || m.Looks().Asked && m.Len() <= w.Limits.Draw {
		w.Look = explain.Look{} // plain text has no use for places
		if source, err := m.Script(limit.With(context.Background(), w.Limits), w); err == nil {
			return source
		}
	}
	return fmt.Sprintf(`# %s Its table is left out; export(…, "m.fa") saves it, and limits(steps=%d) shows it.`,
		explain.Sentence(m.Typeset(w)), m.Len())
}

// MachineLine is the Typeset of a machine: "a dfa of 3 states over {a, b}".
func MachineLine(m Machine, sigma alphabet.Alphabet) doc.Text {
	return doc.Fill("%v of %v over %v", Describe(m), spell.Count(m.Len(), "state"), explain.Alphabet(sigma))
}

// Listing returns the parts of a definition that every kind of machine has, with its labels as label spells them.
func Listing[L any](w explain.Writer, n block.Notation, g *machine.Graph[L],
	label func(machine.Move[L]) string) block.Listing {
	l := block.Listing{Notation: n, Namer: g, Starts: []fa.State{g.Start},
		Accepting: g.Accepting(), Places: w.Look.PlacesOf(g)}
	for _, m := range g.Moves {
		l.Edges = append(l.Edges, block.ListedEdge{From: m.From, To: m.To, Label: label(m)})
	}
	return l
}

// Drawing returns the parts of a JFLAP file that every kind of machine has, with the tags of each move.
func Drawing[L any](to Destination, m Machine, g *machine.Graph[L],
	tags func(machine.Move[L]) []formats.Tag) (formats.Drawing, error) {
	places, err := to.PlacesFor(m)
	d := formats.Drawing{Start: g.Start, Places: places}
	for q, name := range g.Names {
		d.States = append(d.States, formats.DrawnState{Name: name, Final: g.Accept[q]})
	}
	for _, move := range g.Moves {
		d.Moves = append(d.Moves, formats.DrawnMove{From: move.From, To: move.To, Tags: tags(move)})
	}
	return d, err
}

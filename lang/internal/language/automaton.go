package language

import (
	"context"
	"slices"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/formats"
	"myhill/lang/internal/sets"
	"myhill/lang/internal/syntax/automaton"
	"myhill/lang/internal/value"
	"myhill/lang/limit"
	"myhill/render/doc"
)

// Automaton is a dfa, an nfa or a gnfa, with how it is drawn.
type Automaton struct {
	fa.Machine
	Look explain.Look
}

func Of(m fa.Machine) Automaton { return Automaton{Machine: m} }

func (m Automaton) Kind() string                                  { return automaton.Kind(m.Machine) }
func (m Automaton) Alphabet() alphabet.Alphabet                   { return m.Common().Alphabet }
func (m Automaton) Automaton(context.Context) (fa.Machine, error) { return m.Machine, nil }

func (Automaton) IsCompiled() bool                           { return true }
func (Automaton) Letter() string                             { return "M" }
func (m Automaton) Typeset(explain.Writer) doc.Text          { return value.MachineLine(m, m.Alphabet()) }
func (m Automaton) Source(w explain.Writer) string           { return value.MachineSource(w, m) }
func (m Automaton) Accepting() []fa.State                    { return m.Common().Accepting() }
func (m Automaton) Looks() explain.Look                      { return m.Look }
func (m Automaton) WithLook(look explain.Look) value.Machine { return Automaton{m.Machine, look} }
func (m Automaton) Graph(w explain.Writer) *doc.Graph        { return w.Graph(m.Machine) }
func (m Automaton) SearchOrder() []fa.State                  { return fa.BreadthFirst(m.Machine) }

func (m Automaton) Description() string {
	if m.Kind() == "nfa" {
		return "an nfa"
	}
	return "a " + m.Kind()
}

func (m Automaton) AsSet(ctx context.Context) (sets.Language, error) { return setOfDFA(ctx, m) }

func (m Automaton) Formal(w explain.Writer, name string) doc.Doc { return w.Formal(name, m.Machine) }

func (m Automaton) Table(w explain.Writer) (doc.Table, error) {
	columns := m.Alphabet().Len()
	if m.Kind() == "gnfa" {
		columns = m.Len()
	}
	if err := w.Limits.CheckItems(m.Len() * columns); err != nil {
		return doc.Table{}, err
	}
	return w.Table(m.Machine), nil
}

func (m Automaton) Reordered(order []fa.State, names *fa.Names) value.Machine {
	return Of(fa.Reorder(m.Machine, order, names))
}

func (m Automaton) Introduce(_ context.Context, w explain.Writer, shown doc.Doc) doc.Doc {
	return append(w.MissingMoves(m.Machine), shown...)
}

func (m Automaton) Script(ctx context.Context, w explain.Writer) (string, error) {
	return automaton.Source(ctx, m.Machine, w.Notation, w.Look.PlacesOf(m))
}

func (Automaton) Extensions() []string { return []string{".jff", ".att", ".csv", ".tsv"} }

func (m Automaton) Export(to value.Destination, extension string) (*formats.Output, error) {
	switch extension {
	case ".att":
		return formats.WriteATT(to.Ctx, m.Machine)
	case ".csv", ".tsv":
		data, err := formats.WriteTable(to.Ctx, m.Machine, formats.Separator(extension))
		return &formats.Output{Data: data}, err
	}
	j, err := formats.ForJFLAP(to.Ctx, m.Machine)
	if err != nil {
		return nil, err
	}
	places, err := to.PlacesFor(Automaton{j.Machine, m.Look})
	if err != nil {
		return nil, err
	}
	return j.Write(to.Ctx, places)
}

func (m Automaton) Over(ctx context.Context, sigma alphabet.Alphabet) (value.Language, error) {
	switch machine := m.Machine.(type) {
	case *fa.DFA:
		if err := CheckTable(ctx, m.Len(), sigma); err != nil {
			return nil, err
		}
		m.Machine = machine.Over(sigma)
	case *fa.NFA:
		m.Machine = machine.Over(sigma)
	case *fa.GNFA:
		edges := slices.Clone(machine.Edges)
		for i, edge := range edges {
			label, err := Regex{edge.Label, machine.Alphabet}.Over(ctx, sigma)
			if err != nil {
				return nil, err
			}
			edges[i].Label = label.(Regex).Regex
		}
		base := machine.Base
		base.Alphabet = sigma
		m.Machine = fa.NewGNFA(base, machine.Starts, edges)
	}
	return m, nil
}

// CheckTable refuses a DFA whose table would be too large.
func CheckTable(ctx context.Context, states int, sigma alphabet.Alphabet) error {
	return limit.Of(ctx).CheckMachine(states, states*sigma.Len())
}

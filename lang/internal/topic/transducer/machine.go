package transducer

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax/block"
	"myhill/lang/internal/transducer"
	"myhill/lang/internal/value"
	"myhill/render/doc"
)

// Machine is a Mealy or a Moore machine as a value.
type Machine struct {
	*transducer.Machine
	look explain.Look
}

// Kind and the methods below it are those of value.Renamable, value.Skeletal and value.Reader.
func (m Machine) Kind() string {
	if m.IsMoore() {
		return moore
	}
	return mealy
}

func (m Machine) Description() string {
	if m.IsMoore() {
		return "a Moore machine"
	}
	return "a Mealy machine"
}

func (Machine) Advice() string {
	return `It writes a word and accepts none, so it is no language. ` +
		`output(M, "01") gives what it writes, and == compares two.`
}

func (Machine) Letter() string                             { return "M" }
func (m Machine) Alphabet() alphabet.Alphabet              { return m.Inputs }
func (m Machine) Typeset(explain.Writer) doc.Text          { return value.MachineLine(m, m.Inputs) }
func (m Machine) Source(w explain.Writer) string           { return value.MachineSource(w, m) }
func (m Machine) Looks() explain.Look                      { return m.look }
func (m Machine) WithLook(look explain.Look) value.Machine { return Machine{m.Machine, look} }

func (m Machine) Reordered(order []fa.State, names *fa.Names) value.Machine {
	renamed := m.Restricted(order)
	renamed.Graph = m.Renamed(order, names)
	return Machine{Machine: renamed}
}

func (m Machine) Skeleton(explain.Writer) (*fa.NFA, string) {
	// A state's output is a loop, so that it counts also where no move enters the state.
	g := m.Machine.Graph
	g.Moves = slices.Clone(g.Moves)
	for q, output := range m.Outputs {
		g.Moves = append(g.Moves,
			transducer.Move{From: fa.State(q), To: fa.State(q), Label: transducer.Label{Output: output}})
	}
	return g.Skeleton(func(move transducer.Move) string {
		return move.Label.Input + "/" + transducer.Key(move.Label.Output)
	}), ""
}

// slashed returns "left/output".
func slashed(w explain.Writer, left doc.Text, output []string) doc.Text {
	return doc.Cat(left, doc.Math("/"), w.Spelled(output))
}

func (m Machine) Graph(w explain.Writer) *doc.Graph {
	g := explain.MovesGraph(w, &m.Machine.Graph, func(move transducer.Move) doc.Text {
		if m.IsMoore() {
			return explain.SymbolNamed(move.Label.Input)
		}
		return slashed(w, explain.SymbolNamed(move.Label.Input), move.Label.Output)
	})
	for i, edge := range g.Edges {
		if m.IsMoore() || len(edge.Stack) == 1 {
			g.Edges[i].Label, g.Edges[i].Stack = doc.Join(edge.Stack, doc.Math(", ")), nil
		}
	}
	for q, output := range m.Outputs {
		g.Nodes[q].Label = slashed(w, g.Nodes[q].Label, output)
	}
	g.Alt = explain.Describe(g)
	return g
}

func (m Machine) Table(w explain.Writer) (doc.Table, error) {
	if err := w.Limits.CheckItems(m.Len() * m.Inputs.Len()); err != nil {
		return doc.Table{}, err
	}
	head := []doc.Text{doc.Math("δ")}
	for _, input := range m.Inputs.Names() {
		head = append(head, explain.SymbolNamed(input))
	}
	if m.IsMoore() {
		head = append(head, doc.Prose("output"))
	}
	table, find := doc.Table{Head: []doc.Row{doc.RowOf(head...)}, Stub: 1}, m.Lookup()
	for q := range fa.State(m.Len()) {
		row := []doc.Text{explain.Marked(explain.State(m, q), q == m.Start, false)}
		for _, input := range m.Inputs.Names() {
			switch move := find(q, input); {
			case move == nil:
				row = append(row, explain.State(m, fa.None))
			case m.IsMoore():
				row = append(row, explain.State(m, move.To))
			default:
				row = append(row, slashed(w, explain.State(m, move.To), move.Label.Output))
			}
		}
		if m.IsMoore() {
			row = append(row, w.Spelled(m.Outputs[q]))
		}
		table.Rows = append(table.Rows, doc.RowOf(row...))
	}
	return table, nil
}

func (m Machine) Formal(w explain.Writer, name string) doc.Doc {
	tuple := doc.Formula{Lines: []doc.Text{
		doc.Cat(doc.Name(name), doc.Math(" = (Q, Σ, Δ, δ, λ, "), explain.State(m, m.Start), doc.Math(")")),
		explain.Equals("Q", explain.StateSet(m, explain.AllStates(m))),
		explain.Equals("Σ", explain.Alphabet(m.Inputs)),
		explain.Equals("Δ", explain.Alphabet(m.Written())),
	}}
	writes := func(arguments doc.Text, output []string) doc.Text {
		return explain.Equation(doc.Cat(doc.Math("λ"), arguments), w.Spelled(output))
	}
	var values doc.Formula
	for _, move := range m.Moves {
		from, input := explain.State(m, move.From), explain.SymbolNamed(move.Label.Input)
		line := explain.MoveEquation(from, input, explain.State(m, move.To))
		if !m.IsMoore() {
			line = doc.Cat(line, doc.Math(",   "), writes(explain.PairOf(from, input), move.Label.Output))
		}
		values.Lines = append(values.Lines, line)
	}
	for q, output := range m.Outputs {
		values.Lines = append(values.Lines, writes(explain.InBrackets(explain.State(m, fa.State(q))), output))
	}
	if values.Lines == nil {
		return doc.Doc{tuple}
	}
	return doc.Doc{tuple, values}
}

func (m Machine) Script(ctx context.Context, w explain.Writer) (string, error) {
	listing := value.Listing(w, notationOf(m.Kind()), &m.Machine.Graph, func(move transducer.Move) string {
		if m.IsMoore() {
			return block.SymbolSource(move.Label.Input)
		}
		return block.SymbolSource(move.Label.Input) + "/" + outputSource(move.Label.Output)
	})
	listing.Alphabet = m.Inputs
	if m.IsMoore() {
		listing.Settings = func(names []string) []string {
			outputs := make([]string, len(names))
			for q, name := range names {
				outputs[q] = name + "/" + outputSource(m.Outputs[q])
			}
			return []string{"output " + strings.Join(outputs, ", ")}
		}
	}
	return listing.Source(ctx)
}

func outputSource(output []string) string {
	symbols := make([]string, len(output))
	for i, symbol := range output {
		if symbols[i] = spell.Quote(symbol); spell.IsBareSymbol(symbol) && len([]rune(symbol)) == 1 {
			symbols[i] = symbol
		}
	}
	return cmp.Or(strings.Join(symbols, " "), "ε")
}

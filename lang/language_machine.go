package lang

import (
	"context"
	"fmt"
	"slices"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax/block"
	"myhill/lang/limit"
	"myhill/render/doc"
)

// machineValue is a dfa, an nfa or a gnfa, with how it is drawn.
type machineValue struct {
	fa.Machine
	look  explain.Look
	drawn bool // the user asked for its diagram, which may then be larger
}

func machineOf(m fa.Machine) machineValue { return machineValue{Machine: m} }

func (m machineValue) kind() string                                { return block.Kind(m.Machine) }
func (m machineValue) alphabet() alphabet.Alphabet                 { return m.Common().Alphabet }
func (m machineValue) machine(context.Context) (fa.Machine, error) { return m.Machine, nil }

func (m machineValue) typeset(explain.Writer) doc.Text {
	return doc.Fill("%v of %v over %v", describe(m), spell.Count(m.Len(), "state"), explain.Alphabet(m.alphabet()))
}

// source is a comment past the display limits.
func (m machineValue) source(w explain.Writer) string {
	if m.Len() > w.Limits.Steps && (!m.drawn || m.Len() > w.Limits.Draw) {
		return fmt.Sprintf(`# %s Its table is left out; export(…, "m.fa") saves it, and limits(steps=%d) shows it.`, sentence(m.typeset(w)), m.Len())
	}
	return block.Source(m.Machine, w.Notation)
}

// display returns the diagram of m, or picture if that is set.
func (m machineValue) display(w explain.Writer, picture *doc.Graph) doc.Doc {
	w.Look = m.look
	if m.drawn {
		w.Limits.Diagram = w.Limits.Draw
	}
	rich := doc.Doc{w.Diagram(m.Len(), func() *doc.Graph {
		if picture != nil {
			return picture
		}
		return w.Picture(m.Machine)
	})}
	if _, shown := rich[0].(*doc.Graph); !shown {
		rich = append(doc.Doc{doc.Para{Text: sentence(m.typeset(w))}}, rich...)
		if m.Len() <= w.Limits.Steps {
			rich = append(rich, w.Table(m.Machine))
		}
	}
	return doc.Doc{doc.Value{Rich: rich, Source: m.source(w)}}
}

func (m machineValue) over(ctx context.Context, sigma alphabet.Alphabet) (language, error) {
	switch machine := m.Machine.(type) {
	case *fa.DFA:
		if err := checkTable(ctx, m.Len(), sigma); err != nil {
			return nil, err
		}
		m.Machine = machine.Over(sigma)
	case *fa.NFA:
		m.Machine = machine.Over(sigma)
	case *fa.GNFA:
		edges := slices.Clone(machine.Edges)
		for i, edge := range edges {
			label, err := regexValue{edge.Label, machine.Alphabet}.over(ctx, sigma)
			if err != nil {
				return nil, err
			}
			edges[i].Label = label.(regexValue).Regex
		}
		base := machine.Base
		base.Alphabet = sigma
		m.Machine = fa.NewGNFA(base, machine.Starts, edges)
	}
	return m, nil
}

// checkTable refuses a DFA whose table would be too large.
func checkTable(ctx context.Context, states int, sigma alphabet.Alphabet) error {
	return limit.Of(ctx).CheckMachine(states, states*sigma.Len())
}

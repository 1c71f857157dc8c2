package turing

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"
	"sync"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/machine"
	"myhill/lang/internal/sets"
	"myhill/lang/internal/tm"
	"myhill/lang/internal/value"
	"myhill/render/doc"
)

// Machine is a Turing machine as a value.
type Machine struct {
	*tm.Machine
	look             explain.Look
	guesses          []doc.Text // sentences on the lines that its block was taken to have
	areInputsGuessed bool
	program          func() (*tm.Program, error)
}

func (m Machine) compiled() Machine {
	machine := m.Machine
	m.program = sync.OnceValues(func() (*tm.Program, error) { return tm.Compile(machine) })
	return m
}

// Kind and the methods below it are those of value.Renamable, value.Skeletal and value.Language.
func (Machine) Kind() string        { return keyword }
func (Machine) Description() string { return "a Turing machine" }
func (Machine) Letter() string      { return "T" }

func (Machine) Advice() string {
	return "A Turing machine has run, output, time, words and check; help(turing) shows them."
}

func (m Machine) Alphabet() alphabet.Alphabet     { return m.Inputs }
func (m Machine) Typeset(explain.Writer) doc.Text { return value.MachineLine(m, m.Inputs) }
func (m Machine) Source(w explain.Writer) string  { return value.MachineSource(w, m) }
func (m Machine) Looks() explain.Look             { return m.look }

func (m Machine) WithLook(look explain.Look) value.Machine {
	m.look = look
	return m
}

func (m Machine) Reordered(order []fa.State, names *fa.Names) value.Machine {
	renamed := *m.Machine
	renamed.Graph, renamed.Reject = m.Renamed(order, names), machine.Pick(m.Reject, order)
	return Machine{Machine: &renamed, areInputsGuessed: m.areInputsGuessed}.compiled()
}

func (m Machine) Skeleton(explain.Writer) (*fa.NFA, string) {
	// To reject is a loop with a label of its own.
	g := m.Machine.Graph
	g.Moves = slices.Clone(g.Moves)
	for _, q := range m.rejecting() {
		g.Moves = append(g.Moves, tm.Move{From: q, To: q})
	}
	return g.Skeleton(func(move tm.Move) string { return move.Label.Key() }), m.conventions().String()
}

func (m Machine) AsSet(context.Context) (sets.Language, error) { return sets.Decided(decider{m}), nil }

func (m Machine) Over(_ context.Context, sigma alphabet.Alphabet) (value.Language, error) {
	over := *m.Machine
	over.Inputs = sigma
	return Machine{Machine: &over, look: m.look}.compiled(), nil
}

func (m Machine) rejecting() []fa.State {
	return explain.StatesWhere(m, func(q fa.State) bool { return m.Reject[q] })
}

func (m Machine) symbolText(name string) doc.Text {
	if name == tm.Other {
		return doc.Upright(otherWord)
	}
	if name == "_" && name == m.Blank { // which would all but vanish on an edge
		return doc.Symbol("␣")
	}
	return explain.SymbolNamed(name)
}

func directionText(d tm.Direction) doc.Text { return doc.Upright(d.String()) }

// actionText returns "a → b, R", or "a, b → R" for several symbols that stay.
func (m Machine) actionText(a tm.Action, reads ...string) doc.Text {
	does := directionText(a.Direction)
	if a.Write != a.Read {
		does = explain.Commas([]doc.Text{m.symbolText(a.Write), does})
	}
	return doc.Cat(explain.Commas(explain.Each(reads, m.symbolText)), doc.Math(" → "), does)
}

func (m Machine) labelText(l tm.Label) doc.Text {
	return doc.Join(explain.Each(l, func(a tm.Action) doc.Text { return m.actionText(a, a.Read) }), doc.Math(" | "))
}

// conventions returns the clause that says what the tape is like.
func (m Machine) conventions() doc.Text {
	tape, head := "the tape is two-way", "on the first symbol"
	if m.Tapes > 1 {
		tape = fmt.Sprintf("the %d tapes are two-way", m.Tapes)
	}
	if m.OneWay {
		tape = strings.Replace(tape, "two-way", "one-way (L at the left end stays)", 1)
	}
	if m.HeadBefore {
		head = "on a blank before the input"
	} else if m.Marker != "" {
		head = "on the marker " + m.Marker + " before the input"
	}
	return doc.Fill("%v, the head starts %v, and the blank is %v", tape, head, m.symbolText(m.Blank))
}

const haltingRule = "An accepting or rejecting state halts at once, and a missing move rejects."

// Introduce is that of value.Introduced.
func (m Machine) Introduce(_ context.Context, _ explain.Writer, shown doc.Doc) doc.Doc {
	notes := []doc.Text{explain.Sentence(m.conventions())}
	notes = append(notes, m.guesses...)
	if m.areInputsGuessed {
		notes = append(notes, doc.Fill("Words are listed and compared over %v; %v says otherwise.",
			explain.Alphabet(m.Inputs), doc.Code("over {…}")))
	}
	if _, _, chooses := m.Clash(); chooses {
		notes = append(notes, doc.Prose("It is nondeterministic."))
	}
	return value.Annotated(shown, notes...)
}

// Graph joins the moves between two states that only pass over a symbol, as the books do.
func (m Machine) Graph(w explain.Writer) *doc.Graph {
	type group struct {
		from, to  fa.State
		direction tm.Direction
	}
	groupOf := func(move tm.Move) (group, bool) {
		return group{move.From, move.To, move.Label[0].Direction},
			m.Tapes == 1 && move.Label[0].Read == move.Label[0].Write
	}
	reads, g := map[group][]string{}, m.Machine.Graph
	g.Moves = slices.DeleteFunc(slices.Clone(g.Moves), func(move tm.Move) bool {
		key, passes := groupOf(move)
		if passes {
			reads[key] = append(reads[key], move.Label[0].Read)
		}
		return passes && len(reads[key]) > 1
	})
	return explain.MovesGraph(w, &g, func(move tm.Move) doc.Text {
		if key, passes := groupOf(move); passes {
			return m.actionText(move.Label[0], reads[key]...)
		}
		return m.labelText(move.Label)
	})
}

func (m Machine) resultOf(move tm.Move) doc.Text {
	writes := explain.Each(move.Label, func(a tm.Action) doc.Text { return m.symbolText(a.Write) })
	moves := explain.Each(move.Label, func(a tm.Action) doc.Text { return directionText(a.Direction) })
	return explain.Tuple(slices.Concat([]doc.Text{explain.State(m, move.To)}, writes, moves)...)
}

func (m Machine) readsOf(l tm.Label) []doc.Text {
	return explain.Each(l, func(a tm.Action) doc.Text { return m.symbolText(a.Read) })
}

// values returns the different things that are read, with the blank last, and what each state does on them.
func (m Machine) values() (columns []tm.Label, results func(q fa.State, read tm.Label) doc.Text) {
	cells := map[string][][]doc.Text{}
	for _, move := range m.Moves {
		key := move.Label.Reads()
		if cells[key] == nil {
			columns, cells[key] = append(columns, move.Label), make([][]doc.Text, m.Len())
		}
		cells[key][move.From] = append(cells[key][move.From], m.resultOf(move))
	}
	symbols := append(m.Symbols().Names()[1:], tm.Other, m.Blank)
	slices.SortFunc(columns, func(k, l tm.Label) int {
		return slices.CompareFunc(k, l, func(a, b tm.Action) int {
			return cmp.Compare(slices.Index(symbols, a.Read), slices.Index(symbols, b.Read))
		})
	})
	_, _, chooses := m.Clash()
	return columns, func(q fa.State, read tm.Label) doc.Text {
		if cell := cells[read.Reads()][q]; chooses && cell != nil {
			return explain.Set(cell)
		}
		return explain.Commas(cells[read.Reads()][q])
	}
}

func (m Machine) Table(w explain.Writer) (doc.Table, error) {
	if err := w.Limits.CheckMachine(m.Len(), m.Len()*len(m.Moves)); err != nil {
		return doc.Table{}, err
	}
	columns, results := m.values()
	head := append([]doc.Text{doc.Math("δ")},
		explain.Each(columns, func(l tm.Label) doc.Text { return explain.Commas(m.readsOf(l)) })...)
	table := doc.Table{Head: []doc.Row{doc.RowOf(head...)}, Stub: 1}
	for q := range fa.State(m.Len()) {
		row := doc.RowOf(explain.Marked(explain.State(m, q), q == m.Start, m.Accept[q]))
		for _, read := range columns {
			cell := doc.Cell{Text: results(q, read)}
			if cell.Text == nil {
				cell.Text = explain.State(m, fa.None)
			}
			row.Cells = append(row.Cells, cell)
		}
		table.Rows = append(table.Rows, row)
	}
	return table, nil
}

func (m Machine) Formal(_ explain.Writer, name string) doc.Doc {
	parts := []doc.Text{doc.Math("Q, Σ, Γ, δ"), explain.State(m, m.Start), m.symbolText(m.Blank), doc.Math("F")}
	lines := []doc.Text{
		nil, explain.Equals("Q", explain.StateSet(m, explain.AllStates(m))),
		explain.Equals("Σ", explain.Alphabet(m.Inputs)),
		explain.Equals("Γ", explain.Set(explain.Each(append(m.Symbols().Names()[1:], m.Blank), m.symbolText))),
		explain.Equals("F", explain.StateSet(m, m.Accepting())),
	}
	if len(m.rejecting()) > 0 {
		parts, lines = append(parts, doc.Math("R")),
			append(lines, explain.Equals("R", explain.StateSet(m, m.rejecting())))
	}
	lines[0] = explain.Equation(doc.Name(name), explain.Tuple(parts...))
	d := doc.Doc{doc.Formula{Lines: lines}}
	var values doc.Formula
	columns, results := m.values()
	for q := range fa.State(m.Len()) {
		for _, read := range columns {
			if result := results(q, read); result != nil {
				given := explain.Tuple(append([]doc.Text{explain.State(m, q)}, m.readsOf(read)...)...)
				values.Lines = append(values.Lines, explain.Equation(doc.Cat(doc.Math("δ"), given), result))
			}
		}
	}
	if values.Lines != nil {
		d = append(d, values)
	}
	return append(d, doc.NoteP("%v %v", explain.Sentence(m.conventions()), haltingRule))
}

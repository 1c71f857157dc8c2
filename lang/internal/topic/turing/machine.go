package turing

import (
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
	look    explain.Look
	guesses []doc.Text // sentences on the lines that its block was taken to have
	inputs  origin
	program func() (*tm.Program, error)
}

// origin is where an input alphabet comes from.
type origin uint8

const (
	declared origin = iota
	implied         // by moves on symbols that only the input can bring
	guessed
)

// guessInputs gives m an input alphabet, and says how sure that is.
func guessInputs(m *tm.Machine) origin {
	var isSure bool
	if m.Inputs, isSure = m.GuessInputs(); isSure {
		return implied
	}
	return guessed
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
	return Machine{Machine: &renamed, inputs: m.inputs}.compiled()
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
	return m.over(sigma), nil
}

func (m Machine) over(sigma alphabet.Alphabet) Machine {
	over := *m.Machine
	over.Inputs = sigma
	return Machine{Machine: &over, look: m.look}.compiled()
}

func (m Machine) rejecting() []fa.State {
	return explain.StatesWhere(m, func(q fa.State) bool { return m.Reject[q] })
}

// shownBlanks stand in for those that would all but vanish on an edge, or that LaTeX lacks.
var shownBlanks = map[string]string{"_": "␣", "⎵": "␣", "▢": "□", "☐": "□"}

func (m Machine) symbolText(name string) doc.Text {
	if name == tm.Other {
		return doc.Upright(otherWord)
	}
	if shown, ok := shownBlanks[name]; ok && name == m.Blank {
		return doc.Symbol(shown)
	}
	return explain.SymbolNamed(name)
}

func directionText(d tm.Direction) doc.Text { return doc.Upright(d.String()) }

// actionText returns "read → b, R", or "read → R" if the cell stays as it is.
func (m Machine) actionText(read doc.Text, a tm.Action) doc.Text {
	does := directionText(a.Direction)
	if a.Write != a.Read {
		does = explain.Commas([]doc.Text{m.symbolText(a.Write), does})
	}
	return doc.Cat(read, doc.Math(" → "), does)
}

func (m Machine) labelText(l tm.Label) doc.Text {
	part := func(a tm.Action) doc.Text { return m.actionText(m.symbolText(a.Read), a) }
	return doc.Join(explain.Each(l, part), doc.Math(" | "))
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
	notes := append([]doc.Text{explain.Sentence(m.conventions())}, m.guesses...)
	if m.Tapes > 1 {
		notes = append(notes, doc.Prose("A label has a part for each tape, and the input is on the first."))
	}
	if rejecting := m.rejecting(); len(rejecting) > 0 {
		notes = append(notes,
			doc.Fill("It rejects in %v, and where it has no move.", explain.Or(explain.States(m, rejecting))))
	}
	if m.inputs != declared {
		notes = append(notes, doc.Fill("The input alphabet is taken to be %v; for another, write %v before the brace.",
			explain.Alphabet(m.Inputs), doc.Code("over {…}")))
	}
	if a, _, chooses := m.Clash(); chooses {
		notes = append(notes, doc.Fill("It is nondeterministic: %v has a choice on %v.",
			explain.State(m, a.From), explain.Commas(m.readsOf(a.Label))))
	}
	return value.Annotated(shown, notes...)
}

func (m Machine) Graph(w explain.Writer) *doc.Graph {
	g, label := m.drawnMoves()
	return explain.MovesGraph(w, g, label)
}

// drawnMoves joins the moves between two states that only pass over a symbol, as the books do.
// It returns one of each such group, and the label that any move is drawn under.
func (m Machine) drawnMoves() (*machine.Graph[tm.Label], func(tm.Move) doc.Text) {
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
	unread := m.unread()
	return &g, func(move tm.Move) doc.Text {
		key, passes := groupOf(move)
		symbols := []string{move.Label[0].Read}
		if passes {
			symbols = reads[key]
		}
		if m.Tapes > 1 {
			return m.labelText(move.Label)
		}
		read := explain.Commas(explain.Each(symbols, m.symbolText))
		if except := unread[move.From]; except != nil && slices.Contains(symbols, tm.Other) {
			read = doc.Cat(read, doc.Upright(" but "), explain.Commas(explain.Each(except, m.symbolText)))
		}
		return m.actionText(read, move.Label[0])
	}
}

package transducer

import (
	"cmp"
	"slices"
	"strings"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/eval"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/formats"
	"myhill/lang/internal/machine"
	"myhill/lang/internal/spell"
	"myhill/lang/internal/transducer"
	"myhill/lang/internal/value"
)

const refusedToo = "JFLAP will not run it either."

// loader reads a Mealy or Moore machine of JFLAP.
type loader struct {
	file    *formats.JFLAP
	listed  map[[2]string]*formats.Element // the outputs of version 8, by the id of a state and by input
	written formats.Cutter
	made    *transducer.Machine
	lines   []int // of each move
}

func loadJFLAP(e *eval.Evaluator, in *eval.Input) (value.Value, error) {
	file, err := in.JFLAP(e.Ctx)
	if err != nil {
		return nil, err
	}
	keyword := strings.TrimSuffix(file.Type, "_machine")
	if keyword != mealy && keyword != moore {
		return nil, nil
	}
	d, err := file.Diagram(e.Ctx)
	if err != nil {
		return nil, err
	}
	m := &transducer.Machine{}
	m.Names, m.Start, m.Accept = d.StateNames(), d.Starts[0], make([]bool, len(d.States))
	l := &loader{file: file, made: m, listed: map[[2]string]*formats.Element{},
		written: formats.CutterOf(file.Symbols("output_alph")...)}
	for _, e := range file.Part("output_set").Children() {
		l.listed[[2]string{e.Child("state").Field("id"), e.Child("input").Text()}] = e.Child("output")
	}
	if keyword == moore {
		l.readStateOutputs(d)
	}
	l.readMoves(d)
	if err := l.checkDeterministic(); err != nil {
		return nil, err
	}
	if m.Inputs = alphabet.New(d.Declared...).Union(l.read()); l.readsWords(d.Declared) {
		if err := l.spellOut(); err != nil {
			return nil, err
		}
		m.Inputs = l.read()
	}
	e.WarnOf(in, file.Warnings)
	return Machine{m, explain.Look{Places: d.Places}}, nil
}

// output returns what a state or a move writes. JFLAP 7 has that in an element of its own, and JFLAP 8 in a list.
func (l *loader) output(own *formats.Element, state, input string) []string {
	return l.written.Cut(l.file.Text(cmp.Or(own, l.listed[[2]string{state, input}])))
}

func (l *loader) readStateOutputs(d *formats.Diagram) {
	m := l.made
	for _, state := range d.States {
		m.Outputs = append(m.Outputs, l.output(state.Child("output"), state.Field("id"), ""))
	}
	// JFLAP saves an output again with each move into its state, and on loading trusts that copy.
	for _, t := range d.Transitions {
		copied := t.Element.Child("transout")
		if output := l.output(copied, "", ""); copied != nil && !slices.Equal(output, m.Outputs[t.To]) &&
			!l.file.Doubt(copied.Line(),
				"a move has another output than the state that it enters, and JFLAP takes the move's",
				"keeps the state's") {
			m.Outputs[t.To] = output
		}
	}
}

func (l *loader) readMoves(d *formats.Diagram) {
	m := l.made
	for _, t := range d.Transitions {
		text := cmp.Or(t.Element.Child("read"), t.Element.Child("input")).Text()
		var output []string
		if m.IsMoore() {
			output = m.Outputs[t.To]
		} else {
			output = l.output(t.Element.Child("transout"), t.Element.Child("from").Field("id"), text)
		}
		for _, input := range l.file.Choices(t.Element.Line(), text) {
			move := transducer.Move{From: t.From, To: t.To, Label: transducer.Label{Input: input, Output: output}}
			m.Moves, l.lines = append(m.Moves, move), append(l.lines, t.Element.Line())
		}
	}
}

func (l *loader) read() alphabet.Alphabet {
	names := make([]string, len(l.made.Moves))
	for i, move := range l.made.Moves {
		names[i] = move.Label.Input
	}
	return alphabet.Sorted(names...)
}

func (l *loader) checkDeterministic() error {
	m, find := l.made, l.made.Lookup()
	for i, move := range m.Moves {
		name := spell.Clip(m.Name(move.From))
		if move.Label.Input == "" {
			return formats.Problemf(l.lines[i], "a move of %s reads nothing", name).
				WithFix("Give it a symbol; " + refusedToo)
		}
		if find(move.From, move.Label.Input) != &m.Moves[i] {
			return formats.Problemf(l.lines[i], "%s has two moves on %s", name, spell.Symbol(move.Label.Input)).
				WithFix("Remove one of them; " + refusedToo)
		}
	}
	return nil
}

// readsWords reports whether the labels are words, and not long symbols such as nickel and dime.
// They are if one begins another, as an input could then be cut into them in several ways.
func (l *loader) readsWords(declared []string) bool {
	names := slices.Sorted(slices.Values(l.made.Inputs.Names()))
	for i := 1; i < len(names) && declared == nil; i++ {
		if strings.HasPrefix(names[i], names[i-1]) {
			return true
		}
	}
	return false
}

// spellOut gives a move that reads a word a new state after each character but the last. Those write nothing.
func (l *loader) spellOut() error {
	m, namer := l.made, machine.NamerOf(l.made.Names)
	type stem struct {
		from fa.State
		read string
	}
	moves, find, after := m.Moves, m.Lookup(), map[stem]fa.State{}
	m.Moves = nil
	for i, move := range moves {
		characters, at, read := formats.Characters(move.Label.Input), move.From, ""
		for _, character := range characters[:len(characters)-1] {
			if read += character; find(move.From, read) != nil {
				return formats.Problemf(l.lines[i], "%s has a move on %s, and one on its beginning",
					spell.Clip(m.Name(move.From)), spell.Symbol(move.Label.Input)).
					WithFix("Remove one of them; " + refusedToo)
			}
			next, known := after[stem{move.From, read}]
			if !known {
				next, after[stem{move.From, read}] = fa.State(m.Len()), fa.State(m.Len())
				m.Names, m.Accept = append(m.Names, namer.Fresh(m.Name(move.From)+"."+read)), append(m.Accept, false)
				m.Moves = append(m.Moves, transducer.Move{From: at, To: next, Label: transducer.Label{Input: character}})
				if m.IsMoore() {
					m.Outputs = append(m.Outputs, nil)
				}
			}
			at = next
		}
		move.From, move.Label.Input = at, characters[len(characters)-1]
		m.Moves = append(m.Moves, move)
	}
	l.file.Warnings = append(l.file.Warnings,
		formats.Problemf(0, "a move that reads several characters now has a state after each").
			WithFix("An input may end in such a state, where JFLAP would be stuck."))
	return nil
}

package turing

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strconv"

	"myhill/lang/fa"
	"myhill/lang/internal/formats"
	"myhill/lang/internal/machine"
	"myhill/lang/internal/tm"
	"myhill/lang/internal/value"
)

// Extensions and Export are those of value.Exporter.
func (Machine) Extensions() []string { return []string{".jff"} }

func (m Machine) Export(to value.Destination, _ string) (*formats.Output, error) {
	if err := m.checkForJFLAP(); err != nil {
		return nil, err
	}
	f, err := m.fittedForJFLAP(to.Ctx)
	if err != nil {
		return nil, err
	}
	d, err := value.Drawing(to, Machine{Machine: f.Machine, look: m.look}, &f.Graph, m.tagsOf)
	if err != nil {
		return nil, err
	}
	d.Type, d.Alphabet, d.Used, d.Notes = "turing", m.Inputs, f.guessedInputs, f.notes
	if m.Tapes > 1 {
		d.Settings = []formats.Tag{{Name: "tapes", Text: strconv.Itoa(m.Tapes)}}
	}
	return d.Write(to.Ctx)
}

func (m Machine) tagsOf(move tm.Move) (tags []formats.Tag) {
	spelled := func(symbol string) string {
		if symbol == m.Blank {
			return ""
		}
		return symbol
	}
	for i, a := range move.Label {
		var tape string
		if m.Tapes > 1 {
			tape = fmt.Sprintf(` tape="%d"`, i+1)
		}
		tags = append(tags, formats.Tag{Name: "read", Text: spelled(a.Read), Attributes: tape},
			formats.Tag{Name: "write", Text: spelled(a.Write), Attributes: tape},
			formats.Tag{Name: "move", Text: a.Direction.String(), Attributes: tape})
	}
	return tags
}

func (m Machine) checkForJFLAP() error {
	const mostTapes = 5
	symbols := m.Symbols().Names()[1:]
	isSign := func(s string) bool { return slices.Contains([]string{jflapAny, jflapNot, "}", jflapBlank}, s) }
	if i := slices.IndexFunc(symbols, isSign); i >= 0 {
		return formats.Problemf(0, "the symbol %s has a meaning of its own in JFLAP", symbols[i]).WithFix("Use another.")
	}
	if m.Tapes > mostTapes {
		return formats.Problemf(0, "JFLAP has at most %d tapes", mostTapes).WithFix("A .fa file holds any machine.")
	}
	return formats.CheckCharacters(symbols...)
}

// fitting is a machine that does what another does, on JFLAP's two-way tape and with the head on the first symbol.
// JFLAP's wildcards are among its symbols.
type fitting struct {
	*tm.Machine
	guessedInputs []string // by whoever loads it, if that is sure
	notes         []string // on what had to change
}

func (m Machine) fittedForJFLAP(ctx context.Context) (*fitting, error) {
	explicit, err := m.WithInputsNamed(ctx)
	if err != nil {
		return nil, err
	}
	f := &fitting{Machine: explicit}
	f.Names, f.Accept = slices.Clone(m.Names), slices.Clone(m.Accept)
	f.Moves = slices.DeleteFunc(f.Moves, func(move tm.Move) bool { return m.Halts(move.From) })
	f.addBeginning()
	if sigma, isSure := f.GuessInputs(); isSure {
		f.guessedInputs = sigma.Names()
	}
	f.useWildcards()
	if m.OneWay {
		f.notes = append(f.notes,
			"JFLAP's tape is two-way. A run that moves left from the first cell will go otherwise there.")
	}
	return f, nil
}

// addBeginning adds the states that take the head to the left of the input, and write any marker there.
func (f *fitting) addBeginning() {
	addStart := func(name string, actions ...tm.Action) {
		q := fa.State(f.Len())
		f.Names, f.Accept = append(f.Names, machine.NamerOf(f.Names).Fresh(name)), append(f.Accept, false)
		f.Reject = append(slices.Clip(f.Reject), false)
		for _, a := range actions {
			l := slices.Repeat(tm.Label{{Read: f.Blank, Write: f.Blank}}, f.Tapes)
			l[0], f.Moves = a, append(f.Moves, tm.Move{From: q, To: f.Start, Label: l})
		}
		f.Start = q
	}
	switch {
	case f.Marker != "":
		addStart("mark", tm.Action{Read: f.Blank, Write: f.Marker})
		f.notes = append(f.notes, "JFLAP's tape has no end marker, so two new states write one before the input.")
	case f.HeadBefore:
		f.notes = append(f.notes, "JFLAP's head starts on the first symbol, so a new start state moves it left.")
	default:
		return
	}
	var lefts []tm.Action
	for _, symbol := range f.Symbols().Names() {
		lefts = append(lefts, tm.Action{Read: symbol, Write: symbol, Direction: tm.Left})
	}
	addStart("begin", lefts...)
}

// useWildcards does away with the moves on other symbols. One becomes ~ or !a, together with the moves that
// do the same, if those cover all the named symbols or all but one. Any more overlap would cost JFLAP 7.1 its wildcards.
func (f *fitting) useWildcards() {
	_, _, chooses := f.Clash()
	var kept []tm.Move
	isLossy, symbols := false, f.Symbols().Names()
	for _, indices := range f.MovesByState() {
		var own, others []tm.Move
		for _, i := range indices {
			if move := f.Moves[i]; move.Label.ReadsOther() {
				others = append(others, move)
			} else {
				own = append(own, move)
			}
		}
		if len(others) == 1 && f.Tapes == 1 && !chooses {
			if merged, ok := f.merged(own, others[0], symbols); ok {
				own, others = merged, nil
			}
		}
		kept, isLossy = append(kept, own...), isLossy || others != nil
	}
	if f.Moves = kept; isLossy {
		f.notes = append(f.notes, "JFLAP cannot say other, so the file has those moves only for the input alphabet.")
	}
}

// merged returns the moves of a state with a wildcard in place of other and of those that do the same.
func (f *fitting) merged(own []tm.Move, other tm.Move, symbols []string) (_ []tm.Move, ok bool) {
	a, uncovered := other.Label[0], slices.Clone(symbols)
	rest := slices.DeleteFunc(slices.Clone(own), func(move tm.Move) bool {
		b := move.Label[0]
		isAlike := move.To == other.To && b.Direction == a.Direction && b.Write == cmp.Or(a.Write, b.Read)
		if isAlike {
			uncovered = slices.DeleteFunc(uncovered, func(s string) bool { return s == b.Read })
		}
		return isAlike
	})
	switch a.Write = cmp.Or(a.Write, jflapAny); {
	case len(uncovered) > 1:
		return nil, false
	case len(uncovered) == 0:
		a.Read = jflapAny
	case uncovered[0] == f.Blank:
		a.Read = jflapNot + jflapBlank
	default:
		a.Read = jflapNot + uncovered[0]
	}
	other.Label = tm.Label{a}
	return append(rest, other), true
}

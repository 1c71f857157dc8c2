package turing

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"myhill/lang/fa"
	"myhill/lang/internal/formats"
	"myhill/lang/internal/machine"
	"myhill/lang/internal/tm"
	"myhill/lang/internal/value"
)

// Extensions and Export are those of value.Exporter.
func (Machine) Extensions() []string { return []string{".jff"} }

func (m Machine) Export(to value.Destination, _ string) (*formats.Output, error) {
	fitted, notes, err := m.forJFLAP()
	if err != nil {
		return nil, err
	}
	d, err := value.Drawing(to, fitted, &fitted.Machine.Graph, func(move tm.Move) (tags []formats.Tag) {
		for i, a := range move.Label {
			tape := map[bool]string{true: fmt.Sprintf(` tape="%d"`, i+1)}[m.Tapes > 1]
			spelled := func(symbol string) string {
				return map[bool]string{false: cmp.Or(symbol, jflapAny)}[symbol == m.Blank]
			}
			tags = append(tags, formats.Tag{Name: "read", Text: spelled(a.Read), Attributes: tape},
				formats.Tag{Name: "write", Text: spelled(a.Write), Attributes: tape},
				formats.Tag{Name: "move", Text: a.Direction.String(), Attributes: tape})
		}
		return tags
	})
	if err != nil {
		return nil, err
	}
	d.Type, d.Alphabet, d.Used, d.Notes = "turing", m.Inputs, fitted.GuessInputs().Names(), notes
	if m.Tapes > 1 {
		d.Settings = []formats.Tag{{Name: "tapes", Text: strconv.Itoa(m.Tapes)}}
	}
	return d.Write(to.Ctx)
}

// forJFLAP returns a machine that does the same on JFLAP's two-way tape, with the head on the first
// symbol. It also returns what it had to change.
func (m Machine) forJFLAP() (_ Machine, notes []string, err error) {
	const mostTapes = 5
	symbols := m.Symbols().Names()[1:]
	if i := slices.IndexFunc(symbols, func(s string) bool {
		return slices.Contains([]string{jflapAny, "!", "}", jflapBlank}, s)
	}); i >= 0 {
		return m, nil, formats.Problemf(0, "the symbol %s has a meaning of its own in JFLAP", symbols[i]).
			WithFix("Use another.")
	}
	if m.Tapes > mostTapes {
		return m, nil, formats.Problemf(0, "JFLAP has at most %d tapes", mostTapes).
			WithFix("A .fa file holds any machine.")
	}
	fitted := *m.Machine
	fitted.Names, fitted.Accept = slices.Clone(m.Names), slices.Clone(m.Accept)
	// A halting state has no moves there. Those on other symbols go last, as JFLAP takes the first that fits.
	fitted.Moves = slices.DeleteFunc(slices.Clone(m.Moves), func(move tm.Move) bool { return m.Halts(move.From) })
	slices.SortStableFunc(fitted.Moves, func(a, b tm.Move) int {
		return strings.Count(a.Label.Reads(), `""`) - strings.Count(b.Label.Reads(), `""`)
	})
	if len(fitted.Moves) > 0 && strings.Contains(fitted.Moves[len(fitted.Moves)-1].Label.Reads(), `""`) {
		notes = append(notes,
			"other is written ~, which in JFLAP also takes the symbols for which its state has no move.")
	}
	if m.HeadBefore {
		fitted.Start = fa.State(m.Len())
		fitted.Names, fitted.Accept = append(fitted.Names, machine.NamerOf(m.Names).Fresh("begin")),
			append(fitted.Accept, false)
		for _, symbol := range append(m.Inputs.Names(), m.Blank) {
			l := slices.Repeat(tm.Label{{Read: m.Blank, Write: m.Blank}}, m.Tapes)
			l[0] = tm.Action{Read: symbol, Write: symbol, Direction: tm.Left}
			fitted.Moves = append(fitted.Moves, tm.Move{From: fitted.Start, To: m.Start, Label: l})
		}
		notes = append(notes, "JFLAP's head starts on the first symbol, so a new start state moves it left.")
	}
	if m.OneWay {
		notes = append(notes,
			"JFLAP's tape is two-way. A run that moves left from the first cell will go otherwise there.")
	}
	return Machine{Machine: &fitted, look: m.look}, notes, formats.CheckCharacters(symbols...)
}

package turing

import (
	"cmp"
	"slices"
	"strings"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/eval"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax/block"
	"myhill/lang/internal/tm"
	"myhill/lang/internal/value"
	"myhill/render/doc"
)

// blanks are the signs that mean the blank, unless a line says what it is.
var blanks = []string{"_", "⊔", "␣", "□", "Δ", "▢", "☐", "⎵"}

// markers are the signs that the books put at the left end of a tape.
var markers = []string{"⊢", "▷", "⊳", "▹"}

// builder makes a machine of a block.
type builder struct {
	*reader
	*eval.Evaluator
	made     *tm.Machine
	arrows   []block.Arrow[label]
	declared *alphabet.Alphabet // the input alphabet, if it is
	guesses  []doc.Text         // sentences on what the block left unsaid
}

// build returns the machine of a block that r has read.
func (r *reader) build(e *eval.Evaluator, b *block.Block[label]) (value.Value, error) {
	written, err := b.Resolve(e.Ctx, e.Warn, r.rejecting...)
	if err != nil {
		return nil, err
	}
	m := &tm.Machine{OneWay: r.oneWay, HeadBefore: r.headBefore, Reject: make([]bool, len(written.Names))}
	m.Names, m.Start, m.Accept = written.Names, written.Starts[0], written.Accept
	for i, q := range written.Mentioned {
		if m.Reject[q] = true; m.Accept[q] {
			return nil, r.rejecting[i].Errorf("%s both accepts and rejects", spell.Clip(m.Names[q])).
				WithFix("Keep one of the two.")
		}
	}
	r.gamma = append(r.gamma, b.Headings...)
	making := &builder{reader: r, Evaluator: e, made: m, arrows: written.Arrows}
	if making.declared, _, err = b.Declared(e.BlockEnv()); err != nil {
		return nil, err
	}
	making.chooseAccepting()
	making.chooseBlank()
	if err := cmp.Or(making.chooseMarker(), making.countTapes()); err != nil {
		return nil, err
	}
	if err := making.addMoves(); err != nil {
		return nil, err
	}
	made := Machine{Machine: m, look: explain.Look{Places: written.Places}, guesses: making.guesses}
	if making.declared == nil {
		made.inputs = guessInputs(m)
	} else if m.Inputs = *making.declared; m.Inputs.Has(m.Blank) {
		return nil, b.Opening().Errorf("the blank, %s, is in the input alphabet", spell.Symbol(m.Blank)).
			WithFix("Take it out, or name another with a line such as blank B.")
	}
	making.warnOfHeadBefore()
	return made.compiled(), nil
}

// guess records a line that is taken as read, and why.
func (b *builder) guess(line, reason string) {
	b.guesses = append(b.guesses, doc.Fill("%v, so %v is taken as read.", reason, doc.Code(line)))
}

// chooseAccepting goes by the books' names for the halting states, if no state is said to accept.
func (b *builder) chooseAccepting() {
	m := b.made
	named := func(names ...string) int {
		for q, name := range m.Names {
			leaves := func(a block.Arrow[label]) bool { return a.From == fa.State(q) }
			if slices.Contains(names, strings.ReplaceAll(strings.ToLower(name), "_", "")) && !m.Reject[q] &&
				!slices.ContainsFunc(b.arrows, leaves) {
				return q
			}
		}
		return -1
	}
	if q := named("qaccept", "qacc", "accept", "acc", "ha"); q >= 0 && m.Accepting() == nil {
		m.Accept[q] = true
		b.guess("accept "+block.StateSource(m.Names[q]), "No state is said to accept")
		if q := named("qreject", "qrej", "reject", "rej", "hr"); q >= 0 {
			m.Reject[q] = true
		}
	}
}

// actions returns all that the block has, on whichever tape.
func (b *builder) actions() (all []action) {
	for _, arrow := range b.arrows {
		all = append(all, arrow.Label.actions...)
	}
	return all
}

// typed returns the symbols of an action that are not in quotes.
func (a action) typed() []block.Label {
	labels := slices.Concat(a.reads, a.except)
	if a.write != nil {
		labels = append(labels, *a.write)
	}
	return slices.DeleteFunc(labels, func(l block.Label) bool { return l.Quoted })
}

func (b *builder) chooseBlank() {
	var signs, readB []block.Label
	capitalized := map[string]bool{} // the letters that some move replaces by their capitals
	for _, a := range b.actions() {
		for _, l := range a.typed() {
			if slices.Contains(blanks, l.Value) {
				signs = append(signs, l)
			}
		}
		for _, l := range a.reads {
			if l.Value == "B" && !l.Quoted {
				readB = append(readB, l)
			}
			if a.write != nil && a.write.Value != l.Value && a.write.Value == strings.ToUpper(l.Value) {
				capitalized[l.Value] = true
			}
		}
	}
	switch m := b.made; {
	case b.blank != nil:
		m.Blank = cmp.Or(b.blank.Value, blanks[0])
		if i := slices.IndexFunc(signs, func(l block.Label) bool { return l.Value != m.Blank }); i >= 0 {
			b.Warn(signs[i].Errorf("this is an ordinary symbol, as the blank is %s", spell.Clip(m.Blank)).
				WithFix("For the blank, write %s. If the symbol is meant, put it in quotes.", spell.Clip(m.Blank)))
		}
	case signs != nil:
		m.Blank = signs[0].Value
	case readB != nil:
		m.Blank = "B"
		if b.guess("blank B", "No other blank is used"); capitalized["b"] && len(capitalized) > 1 {
			b.Warn(readB[0].Errorf("B is taken for the blank, though it looks like a marked b").
				WithFix("If it is one, add the line blank _. If not, add blank B."))
		}
	default:
		m.Blank = blanks[0]
	}
}

// chooseMarker sets the end marker. One that the start state reads needs no line.
func (b *builder) chooseMarker() error {
	m := b.made
	if b.marker != nil {
		if m.Marker = b.marker.Value; m.Marker == "" || m.Marker == m.Blank || m.HeadBefore {
			return b.marker.Errorf("the head starts either on a marker or on a blank").
				WithFix("Write head on ⊢, or else head before.")
		}
		return nil
	}
	for _, arrow := range b.arrows {
		for _, l := range arrow.Label.actions[0].reads {
			if arrow.From == m.Start && !m.HeadBefore && !l.Quoted && slices.Contains(markers, l.Value) &&
				(b.declared == nil || !b.declared.Has(l.Value)) {
				m.Marker = l.Value
				b.guess("head on "+l.Value, "The start state reads an end marker")
				return nil
			}
		}
	}
	return nil
}

// countTapes sets the number of tapes, which a line may give, or else δ.
func (b *builder) countTapes() error {
	m := b.made
	m.Tapes = max(b.tapes, 1)
	if b.tapes > 0 || len(b.arrows) == 0 {
		return nil
	}
	if i := slices.IndexFunc(b.arrows, func(a block.Arrow[label]) bool { return a.Label.isOne }); i >= 0 {
		m.Tapes = min(len(b.arrows[i].Label.actions), tm.MostTapes)
		return nil
	}
	// A bar parts moves, and also tapes. If every label has as many parts, and two parts of one state
	// read the same, then tapes are as likely as choices.
	first, clashes := b.arrows[0].Label, false
	type situation struct {
		state fa.State
		read  string
	}
	met := map[situation]bool{}
	for _, arrow := range b.arrows {
		if !arrow.Label.isParted || len(arrow.Label.actions) != len(first.actions) {
			return nil
		}
		for _, a := range arrow.Label.actions {
			here := situation{arrow.From, a.reads[0].Value}
			clashes, met[here] = clashes || met[here], true
		}
	}
	if clashes && len(first.actions) > 1 && len(b.arrows) > 1 {
		return first.Errorf("this is either one move on %d tapes, or %[1]d moves on one", len(first.actions)).
			WithFix("Say which, with the line tapes %d or tapes 1.", len(first.actions))
	}
	return nil
}

// warnOfHeadBefore names a first move that only steps off a blank, as in Martin's and Rich's books.
func (b *builder) warnOfHeadBefore() {
	m := b.made
	first := m.MovesByState()[m.Start]
	if m.HeadBefore || m.Marker != "" || len(first) != 1 || m.Inputs.Len() == 0 {
		return
	}
	if move := m.Moves[first[0]]; move.To != m.Start &&
		move.Label[0] == (tm.Action{Read: m.Blank, Write: m.Blank, Direction: tm.Right}) {
		i := slices.IndexFunc(b.arrows, func(a block.Arrow[label]) bool { return a.From == m.Start })
		b.Warn(b.arrows[i].Label.Errorf("the start state reads only the blank, but the head starts on the first symbol").
			WithFix("If it is to start on a blank before the input, add the line head before."))
	}
}

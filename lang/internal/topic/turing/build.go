package turing

import (
	"cmp"
	"fmt"
	"slices"

	"myhill/lang/internal/eval"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax/block"
	"myhill/lang/internal/tm"
	"myhill/lang/internal/value"
)

// blanks are the signs that mean the blank, unless a line says what it is.
var blanks = []string{"_", "⊔", "␣", "□", "Δ"}

// otherWord is how tm.Other is written.
const otherWord = "other"

// build returns the machine of a block that r has read.
func (r *reader) build(e *eval.Evaluator, b *block.Block[label]) (value.Value, error) {
	written, err := b.Resolve(e.Ctx, e.Warn, r.rejecting...)
	if err != nil {
		return nil, err
	}
	m := &tm.Machine{OneWay: r.oneWay, HeadBefore: r.headBefore,
		Tapes: r.tapes, Reject: make([]bool, len(written.Names))}
	m.Names, m.Start, m.Accept = written.Names, written.Starts[0], written.Accept
	for i, q := range written.Mentioned {
		if m.Reject[q] = true; m.Accept[q] {
			return nil, r.rejecting[i].Errorf("%s both accepts and rejects", spell.Clip(m.Names[q])).
				WithFix("Keep one of the two.")
		}
	}
	made := Machine{Machine: m, look: explain.Look{Places: written.Places}}
	made.isBlankGuessed = r.chooseBlank(m, written.Arrows)
	if err := r.addMoves(e, m, written.Arrows); err != nil {
		return nil, err
	}
	sigma, _, err := b.Declared(e.BlockEnv())
	if m.Inputs, made.areInputsGuessed = *cmp.Or(sigma, new(m.GuessInputs())),
		sigma == nil; err == nil && m.Inputs.Has(m.Blank) {
		err = b.Opening().Errorf("the blank, %s, is in the input alphabet", spell.Symbol(m.Blank)).
			WithFix("Take it out, or name another with a line such as blank B.")
	}
	return made.compiled(), err
}

// chooseBlank sets the blank of m, and reports whether that was a guess.
func (r *reader) chooseBlank(m *tm.Machine, arrows []block.Arrow[label]) bool {
	readsB := false
	for _, arrow := range arrows {
		for _, a := range arrow.Label.actions {
			readsB = readsB ||
				slices.ContainsFunc(a.reads, func(l block.Label) bool { return l.Value == "B" && !l.Quoted })
			for _, l := range append(slices.Clip(a.reads), *cmp.Or(a.write, &block.Label{})) {
				if m.Blank == "" && !l.Quoted && slices.Contains(blanks, l.Value) {
					m.Blank = l.Value
				}
			}
		}
	}
	switch {
	case r.blank != nil:
		m.Blank = cmp.Or(r.blank.Value, blanks[0])
	case m.Blank == "" && readsB:
		m.Blank = "B"
		return true
	}
	m.Blank = cmp.Or(m.Blank, blanks[0])
	return false
}

func (r *reader) symbol(m *tm.Machine, l block.Label) (string, error) {
	switch {
	case l.Value == "" || l.SpellsEpsilon() && !l.Quoted && l.Value != m.Blank:
		return "", l.Errorf("a Turing machine reads and writes a symbol in each move, and never ε").
			WithFix("For the blank, write %s.", m.Blank)
	case l.Quoted:
	case l.Value == otherWord:
		return tm.Other, nil
	case r.blank == nil && slices.Contains(blanks, l.Value):
		return m.Blank, nil
	}
	return l.Value, nil
}

func (r *reader) addMoves(e *eval.Evaluator, m *tm.Machine, arrows []block.Arrow[label]) error {
	if i := slices.IndexFunc(arrows, func(a block.Arrow[label]) bool { return a.Label.isOne }); m.Tapes == 0 && i >= 0 {
		m.Tapes = min(len(arrows[i].Label.actions), tm.MostTapes)
	}
	m.Tapes = max(m.Tapes, 1)
	seen, isWarned := map[string]bool{}, false
	for _, arrow := range arrows {
		l := arrow.Label
		if len(l.actions) != m.Tapes && (l.isOne || m.Tapes > 1) {
			return l.Errorf("this move is for %s, and the machine has %d",
				spell.Count(len(l.actions), "tape"), m.Tapes).
				WithFix("Give it a part for each tape: a -> b, R | _ -> a, R. " +
					"A line such as tapes 2 says how many there are.")
		}
		if m.Halts(arrow.From) && !isWarned {
			isWarned = true
			e.Warn(l.Errorf("this move is never made, as the machine halts at once in %s",
				spell.Clip(m.Name(arrow.From))).
				WithFix("To go on from there, accept in a state of its own, such as after reading the blank."))
		}
		for actions := range slices.Chunk(l.actions, m.Tapes) {
			labels, err := r.labelsOf(e, m, actions)
			if err != nil {
				return l.Wrap(err)
			}
			for _, made := range labels {
				if key := fmt.Sprint(arrow.From, arrow.To, made.Key()); !seen[key] {
					seen[key], m.Moves = true, append(m.Moves, tm.Move{From: arrow.From, To: arrow.To, Label: made})
				}
			}
		}
	}
	return nil
}

// labelsOf returns a label for each choice of the symbols that are read.
func (r *reader) labelsOf(e *eval.Evaluator, m *tm.Machine, actions []action) ([]tm.Label, error) {
	labels := []tm.Label{nil}
	for _, a := range actions {
		var longer []tm.Label
		for _, read := range a.reads {
			symbol, errOfRead := r.symbol(m, read)
			written, errOfWrite := r.symbol(m, *cmp.Or(a.write, &read))
			if err := cmp.Or(errOfRead, errOfWrite, e.Limits.CheckItems(len(m.Moves)+len(longer))); err != nil {
				return nil, err
			}
			for _, l := range labels {
				longer = append(longer, append(slices.Clip(l),
					tm.Action{Read: symbol, Write: cmp.Or(written, symbol), Direction: a.direction}))
			}
		}
		labels = longer
	}
	return labels, nil
}

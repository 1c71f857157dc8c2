package turing

import (
	"cmp"
	"fmt"
	"slices"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax/block"
	"myhill/lang/internal/tm"
)

// otherWord reads any symbol for which its state has no other move.
const otherWord = "other"

// isWildcard reports whether a label stands for other symbols. JFLAP's ~ does, unless it is an input symbol.
func (b *builder) isWildcard(l block.Label) bool {
	isDeclared := b.declared != nil && b.declared.Has(l.Value)
	return !l.Quoted && (l.Value == otherWord || l.Value == "Γ" || l.Value == jflapAny && !isDeclared)
}

// symbol returns the symbol that a label names, which for a wildcard and for Σ is tm.Other.
func (b *builder) symbol(l block.Label) (string, error) {
	switch m := b.made; {
	case l.Value == "" || l.SpellsEpsilon() && !l.Quoted && l.Value != m.Blank:
		return "", l.Errorf("a Turing machine reads and writes a symbol in each move, and never ε").
			WithFix("For the blank, write %s.", m.Blank)
	case l.Quoted || l.Value == m.Blank:
	case b.isWildcard(l) || l.IsAny():
		return tm.Other, nil
	case l.Value == "blank" || b.blank == nil && slices.Contains(blanks, l.Value):
		return m.Blank, nil
	}
	return l.Value, nil
}

// typedMove is a move with an action for each tape, each of which may read several symbols.
type typedMove struct {
	block.Arrow[label]
	actions   []action
	wildcards int // on how many tapes it reads other
}

// typedMoves parts the labels into moves.
func (b *builder) typedMoves() (moves []typedMove, _ error) {
	m, isWarned := b.made, false
	for _, arrow := range b.arrows {
		l := *arrow.Label
		if m.Tapes > 1 && l.sideways != nil {
			l.actions = l.sideways
		}
		if len(l.actions) != m.Tapes && (l.isOne || m.Tapes > 1) {
			return nil, l.Errorf("this move is for %s, and the machine has %d", spell.Count(len(l.actions), "tape"),
				m.Tapes).
				WithFix("Give it a part for each tape: a -> b, R | _ -> a, R. A line such as tapes " +
					"2 says how many there are.")
		}
		if m.Halts(arrow.From) && !isWarned && (arrow.To != arrow.From || !l.isOne) { // Kozen's tables must loop there
			isWarned = true
			b.Warn(l.Errorf("this move is never made, as the machine halts at once in %s",
				spell.Clip(m.Name(arrow.From))).
				WithFix("To go on from there, accept in a state of its own, such as after reading the blank."))
		}
		for actions := range slices.Chunk(l.actions, m.Tapes) {
			move := typedMove{Arrow: arrow, actions: actions}
			for _, a := range actions {
				if slices.ContainsFunc(a.reads, func(l block.Label) bool { return b.isWildcard(l) && l.Value != "Γ" }) {
					move.wildcards++
				}
			}
			moves = append(moves, move)
		}
	}
	return moves, nil
}

// listSymbols gives the machine all the symbols that its block names.
func (b *builder) listSymbols(moves []typedMove) error {
	labels := slices.Clone(b.gamma)
	for _, move := range moves {
		for _, a := range move.actions {
			labels = append(append(labels, a.reads...), a.except...)
			if a.write != nil {
				labels = append(labels, *a.write)
			}
			if i := slices.IndexFunc(a.reads, block.Label.IsAny); i >= 0 && b.declared == nil {
				return a.reads[i].Errorf("Σ reads any input symbol, but the input alphabet is not declared").
					WithFix("Write over {a, b} before the brace, or list the symbols.")
			} else if i >= 0 {
				b.made.Listed = append(b.made.Listed, b.declared.Names()...)
			}
			if a.except != nil && b.made.Tapes > 1 {
				return a.except[0].Errorf("only a machine with one tape can leave symbols out of other").
					WithFix("List the symbols that it reads.")
			}
		}
	}
	for _, l := range labels {
		symbol, err := b.symbol(l)
		if err != nil {
			return err
		}
		b.made.Listed = append(b.made.Listed, symbol)
	}
	b.made.Listed = b.made.Named().Names()
	return nil
}

// addMoves gives the machine a move for each choice of the symbols that are read. One that a wildcard
// stands for yields to any move of its state with fewer wildcards.
func (b *builder) addMoves() error {
	moves, err := b.typedMoves()
	if err == nil {
		err = b.listSymbols(moves)
	}
	if err != nil {
		return err
	}
	type situation struct {
		state fa.State
		reads string
	}
	labels, fewest, count := make([][]tm.Label, len(moves)), map[situation]int{}, 0
	for i, move := range moves {
		if labels[i], err = b.labelsOf(move.actions, count); err != nil {
			return move.Label.Wrap(err)
		}
		for _, l := range labels[i] {
			here := situation{move.From, l.Reads()}
			if earlier, met := fewest[here]; !met || move.wildcards < earlier {
				fewest[here] = move.wildcards
			}
		}
		count += len(labels[i])
	}
	seen := map[string]bool{}
	for i, move := range moves {
		for _, l := range labels[i] {
			key := fmt.Sprint(move.From, move.To, l.Key())
			if !seen[key] && move.wildcards == fewest[situation{move.From, l.Reads()}] {
				seen[key], b.made.Moves = true, append(b.made.Moves, tm.Move{From: move.From, To: move.To, Label: l})
			}
		}
	}
	return nil
}

// labelsOf returns a label for each choice of the symbols that are read. There are so many others already.
func (b *builder) labelsOf(actions []action, others int) ([]tm.Label, error) {
	labels := []tm.Label{nil}
	for _, a := range actions {
		written := tm.Other
		if a.write != nil {
			written, _ = b.symbol(*a.write)
		}
		var longer []tm.Label
		for _, symbol := range b.symbolsRead(a) {
			for _, l := range labels {
				made := tm.Action{Read: symbol, Write: cmp.Or(written, symbol), Direction: a.direction}
				longer = append(longer, append(slices.Clip(l), made))
			}
			if err := cmp.Or(b.Limits.CheckItems(others+len(longer)), b.Ctx.Err()); err != nil {
				return nil, err
			}
		}
		labels = longer
	}
	return labels, nil
}

// symbolsRead returns all that an action stands for. Its labels are known to be symbols.
func (b *builder) symbolsRead(a action) (symbols []string) {
	for _, l := range a.reads {
		switch symbol, _ := b.symbol(l); {
		case b.isWildcard(l):
			symbols = append(append(symbols, b.made.Listed...), tm.Other)
		case l.IsAny():
			symbols = append(symbols, b.declared.Names()...)
		default:
			symbols = append(symbols, symbol)
		}
	}
	var except []string
	for _, l := range a.except {
		symbol, _ := b.symbol(l)
		except = append(except, symbol)
	}
	return slices.DeleteFunc(symbols, alphabet.New(except...).Has)
}

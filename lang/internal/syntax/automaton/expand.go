package automaton

import (
	"slices"

	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax/block"
)

// expansion turns formulas into the moves that they stand for.
type expansion struct {
	*builder
	states  []block.Term
	isState map[string]bool
	moves   []block.Move[label]
}

// expanded returns the moves of the block with each formula written out. A move that a line gives
// overrides that of any formula with more letters.
func (b *builder) expanded() ([]block.Move[label], error) {
	x := &expansion{builder: b, states: b.ListedStates(), isState: map[string]bool{}}
	numerals := len(x.states) > 0 && b.env.Sigma != nil
	for _, t := range x.states {
		x.isState[t.Name], numerals = true, numerals && isNumeral(t.Name)
	}
	var byLetters [3][]block.Move[label]
	for _, m := range b.Moves {
		letters := 0
		if first := m.Labels[0]; first.formula != nil && numerals {
			letters = x.letters(m)
		} else if first.notPlain != nil && first.formula.left != nil &&
			isLetter(m.From.Name) && !x.isState[m.From.Name] {
			return nil, first.formula.Errorf("a formula needs states that are declared numerals, and a declared alphabet").
				WithFix("Write it like this: dfa M over {0, 1} { states 0..4; start 0; δ(q, d) = (2q + d) mod 5 }")
		} else if first.notPlain != nil {
			return nil, first.notPlain
		}
		byLetters[letters] = append(byLetters[letters], m)
	}
	if !numerals {
		return b.Moves, nil
	}
	given := map[[2]string]int{} // one more than the letters of the line that gave each move
	for letters, moves := range byLetters {
		for _, m := range moves {
			if err := x.add(m, letters, given); err != nil {
				return nil, err
			}
		}
	}
	return x.moves, nil
}

func (x *expansion) rangesOverStates(m block.Move[label]) bool {
	return m.Labels[0].formula != nil && isLetter(m.From.Name)
}

func (x *expansion) rangesOverSymbols(l label) bool {
	return l.formula != nil && isLetter(l.Value) && !l.Quoted && !l.SpellsEpsilon() && !x.has(l.Value)
}

func (x *expansion) letters(m block.Move[label]) (count int) {
	if x.rangesOverStates(m) {
		count++
	}
	if slices.ContainsFunc(m.Labels, x.rangesOverSymbols) {
		count++
	}
	return count
}

// add writes out one line, but for the moves that a line with fewer letters gave.
func (x *expansion) add(m block.Move[label], letters int, given map[[2]string]int) error {
	sources := []block.Term{m.From}
	if x.rangesOverStates(m) {
		sources = x.states
	}
	for _, l := range m.Labels {
		symbols := []string{l.Value}
		if x.rangesOverSymbols(l) || l.IsAny() {
			symbols = x.env.Sigma.Names()
		}
		for _, from := range sources {
			for _, symbol := range symbols {
				key := [2]string{from.Name, symbol}
				if earlier := given[key]; earlier > 0 && earlier <= letters {
					continue
				}
				given[key] = letters + 1
				if err := x.addOne(m, l, from, symbol); err != nil {
					return err
				}
			}
		}
	}
	return nil
}

func (x *expansion) addOne(m block.Move[label], l label, from block.Term, symbol string) error {
	if l.formula != nil {
		values := map[string]string{}
		if x.rangesOverSymbols(l) {
			values[l.Value] = symbol
		}
		if x.rangesOverStates(m) {
			values[m.From.Name] = from.Name
		}
		to, err := l.formula.value(values)
		if err != nil {
			return l.formula.Wrap(err)
		}
		if !x.isState[to.String()] {
			return l.formula.Errorf("this gives δ(%s, %s) = %s, which is no state",
				from.Name, spell.Symbol(symbol), spell.Clip(to.String())).
				WithFix("Take the remainder with mod, or give that move a line of its own.")
		}
		m.From, m.To = from, []block.Term{block.Named(l.formula.Span, to.String())}
	}
	l.Value, l.Quoted = symbol, l.Quoted || symbol != l.Value
	m.Labels = []label{l}
	x.moves = append(x.moves, m)
	return x.meter.Grow(len(x.states), block.EntriesPerToken*len(x.moves))
}

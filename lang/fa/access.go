package fa

import (
	"slices"

	"myhill/lang/alphabet"
)

// Access holds the first word that leads to each state of a DFA. It keeps them as a tree,
// since together they may have quadratically many symbols.
type Access struct {
	Order []State // the reachable states, in the order of their first words
	last  []Move  // the last move of each state's first word; To is None if there is no such word
}

// AccessWords searches d breadth-first.
func AccessWords(d *DFA) *Access {
	a := &Access{Order: []State{d.Start}, last: slices.Repeat([]Move{{To: None}}, d.Len())}
	a.last[d.Start] = Move{From: None, To: d.Start}
	for i := 0; i < len(a.Order); i++ {
		from := a.Order[i]
		for s, to := range d.Row(from) {
			if to != None && !a.Reaches(to) {
				a.last[to] = Move{from, alphabet.Symbol(s), to}
				a.Order = append(a.Order, to)
			}
		}
	}
	return a
}

// Reaches reports whether some word leads to q.
func (a *Access) Reaches(q State) bool { return a.last[q].To != None }

// Word returns the first word that leads to q, which must be reachable.
func (a *Access) Word(q State) alphabet.Word {
	w := alphabet.Word{}
	for move := a.last[q]; move.From != None; move = a.last[move.From] {
		w = append(w, move.Symbol)
	}
	slices.Reverse(w)
	return w
}

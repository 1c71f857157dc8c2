package refine

import (
	"context"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/limit"
)

// PairTable records when and why each pair of states was told apart. Courses write it in two
// ways: as a matrix E⁽ᵏ⁾ of ones and zeros for each round, or as one staircase of marks.
type PairTable struct {
	// Marked lists the pairs that each round told apart, with P < Q. The last round, which
	// is never round 0, lists none.
	Marked [][]fa.Pair

	d     *fa.DFA
	cells []pairCell // the triangle below the diagonal, row by row
}

type pairCell struct {
	marked bool
	round  int32
	symbol alphabet.Symbol // after round 0, the first that leads to a pair marked in an earlier round
}

// Pairs fills in the table of d. Round 0 tells accepting states from the others; each later
// round reads only the table as the round before left it.
//
// It is the algorithm of Huffman (1954): at most n rounds of O(kn²) for n states and k symbols.
func Pairs(ctx context.Context, d *fa.DFA) (*PairTable, error) {
	meter, pairs := limit.NewMeter(ctx), d.Len()*(d.Len()-1)/2
	if err := meter.CheckMachine(d.Len(), pairs); err != nil {
		return nil, err
	}
	t := &PairTable{d: d, cells: make([]pairCell, pairs)}
	for k := 0; k < 2 || len(t.Marked[k-1]) > 0; k++ {
		var marked []fa.Pair
		for p := range fa.State(d.Len()) {
			for q := p + 1; int(q) < d.Len(); q++ {
				if err := meter.Tick(1 + d.Alphabet.Len()); err != nil {
					return nil, err
				}
				if t.mark(k, p, q) {
					marked = append(marked, fa.Pair{P: p, Q: q})
				}
			}
		}
		t.Marked = append(t.Marked, marked)
	}
	return t, nil
}

// mark marks a pair if round k is the first to tell it apart.
func (t *PairTable) mark(k int, p, q fa.State) bool {
	cell := t.cell(p, q)
	if k == 0 {
		cell.marked = t.d.Accept[p] != t.d.Accept[q]
		return cell.marked
	}
	if cell.marked {
		return false
	}
	for s := range alphabet.Symbol(t.d.Alphabet.Len()) {
		if !t.Equivalent(k-1, t.d.Step(p, s), t.d.Step(q, s)) {
			*cell = pairCell{marked: true, round: int32(k), symbol: s}
			return true
		}
	}
	return false
}

func (t *PairTable) cell(p, q fa.State) *pairCell {
	row, column := int(max(p, q)), int(min(p, q))
	return &t.cells[row*(row-1)/2+column]
}

// Equivalent returns E⁽ᵏ⁾[p, q]: whether the pair is still unmarked after round k.
func (t *PairTable) Equivalent(k int, p, q fa.State) bool {
	return p == q || !t.cell(p, q).marked || int(t.cell(p, q).round) > k
}

// Word returns the first word that separates a marked pair. Its length is the round that marked it.
func (t *PairTable) Word(p, q fa.State) alphabet.Word {
	w := alphabet.Word{}
	for cell := t.cell(p, q); cell.round > 0; cell = t.cell(p, q) {
		w = append(w, cell.symbol)
		p, q = t.d.Step(p, cell.symbol), t.d.Step(q, cell.symbol)
	}
	return w
}

// Partition returns the classes that the pairs never marked make.
func (t *PairTable) Partition() Partition {
	return By(t.d.Len(), func(q fa.State) fa.State {
		first := fa.State(0)
		for !t.Equivalent(len(t.Marked), first, q) {
			first++
		}
		return first
	})
}

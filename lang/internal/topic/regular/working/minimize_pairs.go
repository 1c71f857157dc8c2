package working

import (
	"slices"

	"myhill/lang/fa"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/refine"
	"myhill/render/doc"
)

// MinimizeByMatrix explains refine.Pairs as matrices. Round k is E⁽ᵏ⁾.
func MinimizeByMatrix(w explain.Writer, d *fa.DFA, t *refine.PairTable) *explain.Steps {
	k := doc.Math("k")
	steps := minimizing(w, doc.Prose("Minimizing by equivalence matrices"), d, doc.P(
		"%v is 1 if no word of at most %v symbols is accepted from one "+
			"of %v and %v and rejected from the other, and 0 if one is. "+
			"It is symmetric, so the upper triangle is enough.",
		matrixEntry(k, doc.Math("p"), doc.Math("q")), k, doc.Math("p"), doc.Math("q")))
	return addPairRounds(w, steps, matrixStyle{w, d, t}, d, t, 1)
}

// MinimizeByPairs explains refine.Pairs as a staircase table. Round k marks the pairs whose
// shortest separating word has k symbols.
func MinimizeByPairs(w explain.Writer, d *fa.DFA, t *refine.PairTable) *explain.Steps {
	steps := minimizing(w, doc.Prose("Minimizing by marking pairs"), d, doc.P(
		"A word separates two states if it is accepted from one and rejected from the other. "+
			"We mark each pair with the first word that separates it; a dot is a pair not marked yet."))
	const symbolsPerCell = 8 // long words make heavy cells
	return addPairRounds(w, steps, staircaseStyle{w, d, t}, d, t, 1+len(t.Marked)/symbolsPerCell)
}

// pairStyle is one way of writing down a refine.PairTable.
type pairStyle interface {
	heading(k int) doc.Text
	task(k int) doc.Text // the heading over its table alone
	rule(k int) doc.Para
	table(k int) doc.Table
	reason(k int, pair, next fa.Pair, symbol doc.Text) doc.Text
	ending(k int) doc.Para
	sheets() []explain.Sheet
}

func addPairRounds(w explain.Writer, steps *explain.Steps, style pairStyle,
	d *fa.DFA, t *refine.PairTable, weight int) *explain.Steps {
	if d.Len() == 1 {
		steps.AddRound(0, style.heading(0), doc.P("There is only one state, so there is no pair to compare."))
		return addQuotient(w, steps, d, t.Partition())
	}
	steps.Key.Sheets, steps.Key.Template = style.sheets, ""
	tables := w.Ration(len(t.Marked), weight*d.Len()*(d.Len()+5)/2)
	for k, marked := range t.Marked {
		body := append(doc.Doc{style.rule(k)}, tables.Table(k, func() doc.Table { return style.table(k) })...)
		switch {
		case k == 0:
			body[0] = byAccepting(d, func() doc.Para { return style.rule(0) })
		case len(marked) == 0:
			body = append(body, style.ending(k))
		default:
			body = append(body, explain.ReasonList(len(marked), "pairs", func(i int) doc.Text {
				pair := marked[i]
				s := t.Word(pair.P, pair.Q)[0]
				return style.reason(k, pair, fa.Pair{P: d.Step(pair.P, s), Q: d.Step(pair.Q, s)},
					w.Symbol(d.Alphabet, s))
			}))
		}
		steps.AddRound(k, style.heading(k), body...)
		steps.Latest().Task = style.task(k)
		steps.Latest().Beside = tintedBy(w, d, func(q fa.State) int {
			first := slices.IndexFunc(explain.AllStates(d), func(p fa.State) bool {
				return p == q || t.Equivalent(k, p, q)
			})
			return int(t.Partition()[first]) + 1
		})
	}
	return addQuotient(w, steps, d, t.Partition())
}

// pairCell returns a cell that is marked if round k is the first to tell p from q. Round 0 changes nothing.
func pairCell(t *refine.PairTable, k int, p, q fa.State, text doc.Text) doc.Cell {
	if k > 0 && t.Equivalent(k-1, p, q) && !t.Equivalent(k, p, q) {
		return doc.Cell{Text: text, Mark: doc.Changed}
	}
	return doc.Cell{Text: text}
}

type matrixStyle struct {
	explain.Writer
	d *fa.DFA
	t *refine.PairTable
}

func matrixName(k doc.Text) doc.Text {
	return doc.Cat(doc.Math("E"), doc.Sup(explain.InBrackets(k)))
}

func matrixEntry(k, p, q doc.Text) doc.Text {
	return doc.Cat(matrixName(k), doc.Math("["), p, doc.Math(", "), q, doc.Math("]"))
}

func (matrixStyle) heading(k int) doc.Text {
	return doc.Fill("The matrix %v", matrixName(explain.Number(k)))
}

func (m matrixStyle) task(k int) doc.Text { return m.heading(k) }

func (m matrixStyle) rule(k int) doc.Para {
	if k == 0 {
		return doc.P("An entry is 1 if both states accept or neither does. The accepting states are %v.",
			explain.StateSet(m.d, m.d.Accepting()))
	}
	return doc.P("A 1 becomes 0 if some symbol leads its two states to a pair that has 0 in %v.",
		matrixName(explain.Number(k-1)))
}

func (m matrixStyle) table(k int) doc.Table {
	head := append([]doc.Text{matrixName(explain.Number(k))}, explain.States(m.d, explain.AllStates(m.d))...)
	table := doc.Table{Head: []doc.Row{doc.RowOf(head...)}, Stub: 1}
	for p := range fa.State(m.d.Len() - 1) {
		cells := []doc.Cell{{Text: explain.State(m.d, p)}, {Span: int(p) + 1}}
		for q := p + 1; int(q) < m.d.Len(); q++ {
			entry := 0
			if m.t.Equivalent(k, p, q) {
				entry = 1
			}
			cells = append(cells, pairCell(m.t, k, p, q, explain.Number(entry)))
		}
		table.Rows = append(table.Rows, doc.Row{Cells: cells})
	}
	return table
}

func (m matrixStyle) reason(k int, pair, next fa.Pair, symbol doc.Text) doc.Text {
	zero := func(k int, pair fa.Pair) doc.Text {
		return explain.Equation(matrixEntry(explain.Number(k), explain.State(m.d, min(pair.P, pair.Q)),
			explain.State(m.d, max(pair.P, pair.Q))), explain.Number(0))
	}
	move := func(from, to fa.State) doc.Text {
		return explain.MoveEquation(explain.State(m.d, from), symbol, explain.State(m.d, to))
	}
	return doc.Fill("%v, because %v, %v and %v.", zero(k, pair),
		move(pair.P, next.P), move(pair.Q, next.Q), zero(k-1, next))
}

func (m matrixStyle) ending(k int) doc.Para {
	return doc.P("No entry changes, so %v is the final matrix %v: a 1 in it means that the two states are equivalent.",
		matrixName(explain.Number(k)), matrixName(doc.Math("*")))
}

type staircaseStyle struct {
	explain.Writer
	d *fa.DFA
	t *refine.PairTable
}

func (staircaseStyle) heading(k int) doc.Text {
	return doc.Fill("Round %v: words of length %v", k, k)
}

func (staircaseStyle) task(int) doc.Text { return doc.Prose("The pairs") }

func (s staircaseStyle) rule(k int) doc.Para {
	if k == 0 {
		return doc.P("The empty word %v separates each accepting state from each state that does not accept. "+
			"The accepting states are %v.",
			s.Epsilon(), explain.StateSet(s.d, s.d.Accepting()))
	}
	return doc.P("If a symbol leads an unmarked pair to a pair marked in round %v, "+
		"we mark it with that symbol and then that pair's word.", k-1)
}

func (s staircaseStyle) table(k int) doc.Table {
	states := explain.AllStates(s.d)
	last := len(states) - 1
	table := doc.Table{Head: []doc.Row{doc.RowOf(slices.Insert(explain.States(s.d, states[:last]),
		0, nil)...)}, Stub: 1}
	for _, q := range states[1:] {
		cells := []doc.Cell{{Text: explain.State(s.d, q)}}
		for p := range q {
			text := doc.Prose("·")
			if !s.t.Equivalent(k, p, q) {
				text = s.Word(s.d.Alphabet, s.t.Word(p, q))
			}
			cells = append(cells, pairCell(s.t, k, p, q, text))
		}
		if int(q) < last {
			cells = append(cells, doc.Cell{Span: last - int(q)})
		}
		table.Rows = append(table.Rows, doc.Row{Cells: cells})
	}
	return table
}

func (s staircaseStyle) pair(pair fa.Pair) doc.Text {
	return explain.PairOf(explain.State(s.d, pair.P), explain.State(s.d, pair.Q))
}

func (s staircaseStyle) reason(_ int, pair, next fa.Pair, symbol doc.Text) doc.Text {
	word := func(pair fa.Pair) doc.Text { return s.Word(s.d.Alphabet, s.t.Word(pair.P, pair.Q)) }
	return doc.Fill("%v gets %v: the symbol %v leads it to %v, which has %v.",
		s.pair(pair), word(pair), symbol, s.pair(next), word(next))
}

func (s staircaseStyle) ending(int) doc.Para {
	const most = 12
	var left []doc.Text
	for _, class := range s.t.Partition().Classes() {
		for i, p := range class {
			for _, q := range class[i+1:] {
				if len(left) == most {
					return doc.P("Nothing new is marked, so the table is finished. No word separates the pairs left unmarked.")
				}
				left = append(left, s.pair(fa.Pair{P: p, Q: q}))
			}
		}
	}
	if len(left) == 0 {
		return doc.P("Every pair is marked already, so the table is finished.")
	}
	return doc.P("Nothing new is marked, so the table is finished. No word separates the %v %v.",
		explain.ByNumber(len(left), "pair", "pairs"), explain.And(left))
}

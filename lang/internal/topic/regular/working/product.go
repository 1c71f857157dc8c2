package working

import (
	"myhill/lang/fa"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/spell"
	"myhill/render/doc"
)

// Combination is what a product is for.
type Combination struct {
	Name    string // as in "the product for the intersection"
	Rule    string // when a pair accepts
	Accepts func(inA, inB bool) bool
}

// Intersection is the words of both machines.
func Intersection() Combination {
	return Combination{"intersection", "both of its states accept", func(a, b bool) bool { return a && b }}
}

// Either is the words of one machine or the other.
func Union() Combination {
	return Combination{"union", "at least one of its states accepts", func(a, b bool) bool { return a || b }}
}

// Difference is the words of the first machine that the second rejects.
func Difference() Combination {
	return Combination{"difference", "its first state accepts and its second does not", func(a, b bool) bool {
		return a && !b
	}}
}

// Product explains fa.Product of the complete DFAs a and b, or fa.FullProduct if all is set.
// Round 0 is the two machines, and round 1 the product table.
func Product(w explain.Writer, how Combination, a, b, d *fa.DFA, trace *fa.ProductTrace, all bool) *explain.Steps {
	steps := &explain.Steps{Title: doc.Fill("The %v, by the product construction", how.Name),
		Key: productKey(w, how, a, b, d)}
	steps.AddRound(0, nil, doc.P("The product runs both machines side by side: "+
		"each of its states is a pair, with a state of the first and a state of the second. "+
		"We write %v and %v for their moves.", numberedDelta("1"), numberedDelta("2")),
		operandTable(w, a, "1"), operandTable(w, b, "2"))

	name := func(q fa.State) doc.Text { return explain.State(d, q) }
	rows := doc.Fill("We start from %v, the two start states, and add a row for each new pair, "+
		"marked where it first turns up. That reaches %v of the %v.",
		name(d.Start), d.Len(), spell.Count(a.Len()*b.Len(), "pair"))
	if all {
		rows = doc.Fill("There is a row for each of the %v pairs, and the start is %v, the two start states.",
			doc.Cat(explain.Number(a.Len()), doc.Math(" × "), explain.Number(b.Len())), name(d.Start))
	}
	body := doc.Doc{doc.Para{Text: rows}}
	if d.Alphabet.Len() > 0 {
		pair, symbol := trace.Pairs[d.Start], w.Symbol(d.Alphabet, 0)
		step := func(index string, m *fa.DFA, q fa.State) doc.Text {
			return doc.Cat(numberedDelta(index), explain.PairOf(explain.State(m, q), symbol))
		}
		body = append(body, doc.P("A symbol moves both states of a pair, each in its own machine. For example:"),
			doc.Formula{Lines: []doc.Text{
				explain.Equation(explain.MoveEquation(name(d.Start), symbol,
					explain.PairOf(step("1", a, pair.P), step("2", b, pair.Q))), name(d.Step(d.Start, 0))),
			}})
	}
	table := productTable(w, a, b, d, trace.Pairs, all)
	accepting := doc.Prose("No pair here does, so the language is empty.")
	if states := d.Accepting(); len(states) > 0 {
		accepting = doc.Fill("Here that is %v.", explain.And(explain.States(d, states)))
	}
	body = append(body, table, doc.P("For the %v, a pair accepts if %v. %v", how.Name, how.Rule, accepting))
	steps.AddRound(1, doc.Prose("The product table"), append(body, fadeUnreachable(d, table, name)...)...)
	if all && d.Len() <= w.Limits.Diagram {
		steps.Result = reachableGraph(w, d)
	}
	return steps
}

func numberedDelta(index string) doc.Text { return doc.Cat(doc.Math("δ"), doc.Sub(doc.Math(index))) }

// operandTable returns the table of one of two machines, with δ₁ or δ₂ in its corner.
func operandTable(w explain.Writer, m fa.Machine, index string) doc.Table {
	table := compactTable(w, m)
	table.Head[0].Cells[0].Text = numberedDelta(index)
	return table
}

func productTable(w explain.Writer, a, b, d *fa.DFA, pairs []fa.Pair, all bool) doc.Table {
	table := w.Table(d)
	table.Head[0].Cells = append(table.Head[0].Cells, doc.Cell{Text: doc.Prose("first accepts")},
		doc.Cell{Text: doc.Prose("second accepts")})
	fresh := fa.State(1)
	for q, pair := range pairs {
		row := &table.Rows[q]
		for s, to := range d.Row(fa.State(q)) {
			if to == fresh && !all {
				row.Cells[1+s].Mark = doc.Changed
				fresh++
			}
		}
		row.Cells = append(row.Cells, doc.Cell{Text: explain.YesOrNo(a.Accept[pair.P])},
			doc.Cell{Text: explain.YesOrNo(b.Accept[pair.Q])})
	}
	return inGroups(table, symbolGroups(w, d), d.Alphabet)
}

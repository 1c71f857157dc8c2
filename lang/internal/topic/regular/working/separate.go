package working

import (
	"slices"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/proof"
	"myhill/lang/internal/spell"
	"myhill/render/doc"
)

// Separator says what the first separator of x and y does, or that there is none.
func Separator(w explain.Writer, sigma alphabet.Alphabet, x, y alphabet.Word, s proof.Separation) doc.Text {
	first, second := w.Word(sigma, x), w.Word(sigma, y)
	if !s.Found {
		return doc.Fill("%v.", inseparable(first, second, s.Bound))
	}
	with := func(prefix alphabet.Word, in bool) doc.Text {
		return doc.Cat(w.Word(sigma, prefix), doc.Math("·"), w.Word(sigma, s.Word), explain.Membership(in))
	}
	return doc.Fill("The suffix %v separates %v from %v: %v, but %v.", w.Word(sigma, s.Word),
		first, second, with(x, s.FirstIn), with(y, !s.FirstIn))
}

func inseparable(x, y doc.Text, bound int) doc.Text {
	if bound != proof.Exact {
		return doc.Fill("No suffix up to length %v separates %v from %v; longer ones were not tried", bound, x, y)
	}
	return doc.Fill("No suffix separates %v from %v: they are in the same class", x, y)
}

// DistinguishWords returns a separator for each pair of the words, and the lower bound that follows.
func DistinguishWords(w explain.Writer, sigma alphabet.Alphabet,
	words []alphabet.Word, d *proof.Distinction) *explain.Steps {
	name := func(i int) doc.Text { return w.Word(sigma, words[i]) }
	steps := &explain.Steps{Title: doc.Prose("Distinguishing words")}
	addSeparators(w, steps, sigma, d, name,
		doc.Fill("A separator of %v and %v is a suffix %v that puts just one of %v and %v in %v.",
			doc.Math("x"), doc.Math("y"), doc.Math("z"), doc.Math("xz"), doc.Math("yz"), doc.Math("L")),
		func(i, j int, s proof.Separation) doc.Row {
			with := func(k int, in bool) doc.Text {
				return doc.Cat(w.Word(sigma, slices.Concat(words[k], s.Word)), explain.Membership(in))
			}
			return doc.RowOf(with(i, s.FirstIn), with(j, !s.FirstIn))
		}, doc.RowOf(doc.Math("x"), doc.Math("y"), doc.Math("z"), doc.Math("xz"), doc.Math("yz")))
	atLeast := doc.Fill("every complete DFA for %v has at least %v", doc.Math("L"), spell.Count(len(d.Apart), "state"))
	if d.Holds() {
		steps.Add(nil,
			explain.Success("Every pair has a separator. A DFA must take these words to different states, so %v.", atLeast))
		return steps
	}
	steps.Add(nil, explain.Failure("%v.", inseparable(name(d.Alike[0]), name(d.Alike[1]), d.Bound)))
	if len(d.Apart) > 1 {
		var apart []doc.Text
		for _, i := range d.Apart {
			apart = append(apart, name(i))
		}
		steps.Add(nil, doc.P("Still, %v are separated from each other, so %v.", explain.And(apart), atLeast))
	}
	return steps
}

// DistinguishStates returns a separator for each pair of the states of m.
func DistinguishStates(w explain.Writer, m *fa.DFA, d *proof.Distinction) *explain.Steps {
	name := func(q int) doc.Text { return explain.State(m, fa.State(q)) }
	steps := &explain.Steps{Title: doc.Prose("Distinguishing states")}
	addSeparators(w, steps, m.Alphabet, d, name,
		doc.Prose("A separator of two states is a word that is accepted from just one of them."),
		func(p, q int, s proof.Separation) doc.Row {
			if s.FirstIn {
				return doc.RowOf(doc.Prose("accepted"), doc.Prose("rejected"))
			}
			return doc.RowOf(doc.Prose("rejected"), doc.Prose("accepted"))
		}, doc.RowOf(doc.Prose("First"), doc.Prose("Second"), doc.Prose("Separator"),
			doc.Prose("From the first"), doc.Prose("From the second")))
	switch unreachable := slices.Index(m.Reachable(), false); {
	case !d.Holds():
		steps.Add(nil, explain.Failure("No word separates %v from %v: they are equivalent, and can be merged.",
			name(d.Alike[0]), name(d.Alike[1])))
	case unreachable >= 0:
		steps.Add(nil, explain.Success("Every pair has a separator, so no two states can be merged. "+
			"But no word leads to %v, which can be dropped.", name(unreachable)))
	default:
		steps.Add(nil,
			explain.Success("Every pair has a separator and every state is reachable, so no two states can be merged."))
	}
	return steps
}

// addSeparators adds the table of separators: a row for each pair, with the cells that outcome gives,
// if they are few; otherwise a triangle.
func addSeparators(w explain.Writer, steps *explain.Steps,
	sigma alphabet.Alphabet, d *proof.Distinction, name func(int) doc.Text,
	definition doc.Text, outcome func(i, j int, s proof.Separation) doc.Row, head doc.Row) {
	const mostListed = 6
	separator := func(s proof.Separation) doc.Cell {
		switch {
		case s.Found:
			return doc.Cell{Text: w.Word(sigma, s.Word)}
		case s.Bound != proof.Exact:
			return doc.Cell{Text: doc.Fill("none up to length %v", s.Bound), Mark: doc.Changed}
		}
		return doc.Cell{Text: doc.Prose("none"), Mark: doc.Changed}
	}
	table := doc.Table{Head: []doc.Row{{}}}
	switch {
	case d.Count < 2:
		return
	case d.Count > w.Limits.Steps:
		steps.Add(nil, doc.NoteP("The table of separators is left out; %v shows it.", explain.Limit("steps", d.Count)))
		return
	case d.Count <= mostListed:
		table.Head[0] = head
		for i := range d.Count {
			for j := i + 1; j < d.Count; j++ {
				rest := doc.RowOf(nil, nil)
				if d.Pairs[j][i].Found {
					rest = outcome(i, j, d.Pairs[j][i])
				}
				table.Rows = append(table.Rows, doc.Row{Cells: append([]doc.Cell{{Text: name(i)},
					{Text: name(j)}, separator(d.Pairs[j][i])}, rest.Cells...)})
			}
		}
		table.Stub = 2
	default:
		table.Head[0].Cells, table.Stub = []doc.Cell{{}}, 1
		for j := 1; j < d.Count; j++ {
			table.Head[0].Cells = append(table.Head[0].Cells, doc.Cell{Text: name(j - 1)})
			row := doc.Row{Cells: make([]doc.Cell, d.Count)}
			row.Cells[0].Text = name(j)
			for i, s := range d.Pairs[j] {
				row.Cells[1+i] = separator(s)
			}
			table.Rows = append(table.Rows, row)
		}
	}
	steps.Add(nil, doc.P("%v The table gives the first for each pair.", definition), table)
}

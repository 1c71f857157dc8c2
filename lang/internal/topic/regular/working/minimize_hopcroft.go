package working

import (
	"slices"

	"myhill/lang/fa"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/refine"
	"myhill/render/doc"
)

// MinimizeByHopcroft explains refine.Hopcroft. Round 0 sets out, and round k is the k-th splitter.
func MinimizeByHopcroft(w explain.Writer, d *fa.DFA, t *refine.HopcroftTrace) *explain.Steps {
	steps := minimizing(w, doc.Prose("Minimizing by Hopcroft's algorithm"), d, doc.P(
		"We take a class off the work list and use it as a splitter. "+
			"A class splits if some symbol leads part of it into the splitter and the rest elsewhere."))
	h := splitters{Writer: w, d: d, t: t, letters: explain.LettersFor(len(t.Sets), d), groups: symbolGroups(w, d)}
	steps.AddRound(0, doc.Prose("The first partition"), byAccepting(d, func() doc.Para {
		return doc.P("The accepting states are one class and the others another. "+
			"Both would split the same classes, so only %v, which is no larger, goes on the work list.",
			h.letters.Text(t.Rounds[0].Waiting[0]))
	}), h.standing(t.Rounds[0]))
	steps.Latest().Beside = h.tinted(t.Rounds[0])
	tables := w.Ration(len(t.Rounds)-1, 3*len(h.groups)+d.Len())
	for k, round := range t.Rounds[1:] {
		body := append(tables.Table(k, func() doc.Table { return h.table(round) }), h.outcome(round), h.standing(round))
		steps.AddRound(k+1, doc.Fill("Splitter %v: %v", k+1, h.defined(round.Splitter)), body...)
		steps.Latest().Task, steps.Latest().Beside = doc.Fill("Splitter %v", k+1), h.tinted(round)
	}
	steps.Add(nil, doc.P("The work list is empty, so no class can be split any further."))
	return addQuotient(w, steps, d, t.Partition())
}

// splitters writes the rounds of a refine.HopcroftTrace.
type splitters struct {
	explain.Writer
	d       *fa.DFA
	t       *refine.HopcroftTrace
	letters explain.Letters
	groups  []symbolGroup
}

func (h splitters) names(classes []int) []doc.Text {
	names := make([]doc.Text, len(classes))
	for i, class := range classes {
		names[i] = h.letters.Text(class)
	}
	return names
}

func (h splitters) defined(class int) doc.Text {
	return explain.Equation(h.letters.Text(class), explain.ShortSet(h.d, h.t.Sets[class]))
}

// tinted draws the classes that a round leaves, each in the tint that its first member ends with.
func (h splitters) tinted(round refine.HopcroftRound) func() doc.Doc {
	return func() doc.Doc {
		final, tints := h.t.Partition(), make([]int, h.d.Len())
		for _, class := range round.Partition {
			for _, q := range h.t.Sets[class] {
				tints[q] = int(final[slices.Min(h.t.Sets[class])]) + 1
			}
		}
		return tintedBy(h.Writer, h.d, func(q fa.State) int { return tints[q] })()
	}
}

// standing returns the partition and the work list that a round leaves.
func (h splitters) standing(round refine.HopcroftRound) doc.Formula {
	var classes []doc.Text
	for _, class := range round.Partition {
		classes = append(classes, explain.Equation(h.letters.Text(class), explain.StateSet(h.d, h.t.Sets[class])))
	}
	waiting := doc.Prose("empty")
	if len(round.Waiting) > 0 {
		waiting = doc.Join(h.names(round.Waiting), doc.Math(", "))
	}
	return doc.Formula{Lines: []doc.Text{
		doc.Fill("Partition: %v", explain.InOneLine(classes).Lines[0]),
		doc.Fill("Work list: %v", waiting),
	}}
}

func (h splitters) table(round refine.HopcroftRound) doc.Table {
	head := doc.RowOf(doc.Prose("symbol"), doc.Fill("leads into %v from", h.letters.Text(round.Splitter)),
		doc.Prose("splits"))
	table := doc.Table{Head: []doc.Row{head}, Stub: 1}
	for _, group := range h.groups {
		var split []int
		for _, s := range round.Splits {
			if s.Symbol == group.first {
				split = append(split, s.Class)
			}
		}
		row := doc.RowOf(group.label, explain.StateSet(h.d, round.Entering[group.first]), doc.Prose("nothing"))
		if len(round.Entering[group.first]) == 0 {
			row.Cells[1].Text = doc.Prose("no state") // ∅ may be the name of the dead one
		}
		if len(split) > 0 {
			row.Cells[2] = doc.Cell{Text: doc.Join(h.names(split), doc.Math(", ")), Mark: doc.Changed}
		}
		table.Rows = append(table.Rows, row)
	}
	return table
}

func (h splitters) outcome(round refine.HopcroftRound) doc.Block {
	splitter := h.letters.Text(round.Splitter)
	if len(round.Splits) == 0 {
		return doc.P("Each symbol leads into %v from all of a class or from none of it, so nothing splits.", splitter)
	}
	return explain.ReasonList(len(round.Splits), "splits", func(i int) doc.Text {
		split := round.Splits[i]
		joins := doc.Fill("The smaller half, %v, joins the work list.", h.letters.Text(split.Joined[0]))
		switch {
		case slices.Equal(split.Joined, []int{split.In, split.Out}):
			joins = doc.Fill("Both take the place of %v on the work list.", h.letters.Text(split.Class))
		case len(h.t.Sets[split.In]) == len(h.t.Sets[split.Out]):
			joins = doc.Fill("The halves are of one size, so either will do: %v joins the work list.",
				h.letters.Text(split.Joined[0]))
		}
		return doc.Fill("%v splits into %v, which the symbol %v leads into %v, and %v, which it does not. %v",
			h.letters.Text(split.Class), h.defined(split.In), h.Symbol(h.d.Alphabet, split.Symbol),
			splitter, h.defined(split.Out), joins)
	})
}

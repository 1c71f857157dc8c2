package working

import (
	"slices"

	"myhill/lang/fa"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/regexnfa"
	"myhill/lang/regex"
	"myhill/render/doc"
)

// Glushkov explains a run of regexnfa.Glushkov that made n from r. The rounds are the positions (0),
// first and last (1), follow (2) and the machine (3).
func Glushkov(w explain.Writer, r *regex.Regex, trace *regexnfa.GlushkovTrace, n *fa.NFA) *explain.Steps {
	steps := &explain.Steps{Title: doc.Prose("Glushkov's construction")}
	whole := trace.Parts[len(trace.Parts)-1]
	first, last, follow := doc.Upright("first"), doc.Upright("last"), doc.Upright("follow")
	steps.AddRound(0, doc.Prose("Number the positions"), append(writtenOut(w, r, whole.Regex),
		doc.P("Each occurrence of a symbol gets a number, its position. "+
			"The machine will remember which position it has just read."),
		doc.Formula{Lines: []doc.Text{numbered(w, whole)}})...)

	ends := doc.Table{Head: []doc.Row{doc.RowOf(doc.Prose("part"),
		doc.Fill("matches %v", w.Epsilon()), first, last)}, Stub: 1}
	links := doc.Table{Head: []doc.Row{doc.RowOf(doc.Prose("part"), doc.Prose("by"),
		doc.Prose("each of"), doc.Prose("can be followed by"))}, Stub: 1}
	for i, part := range trace.Parts {
		if len(part.Regex.Subs) > 0 && part.Regex.Width() > 0 || i == len(trace.Parts)-1 {
			ends.Rows = append(ends.Rows, doc.RowOf(numbered(w, part), explain.YesOrNo(part.Regex.Nullable()),
				explain.StateSet(n, part.First), explain.StateSet(n, part.Last)))
		}
		for j, link := range part.Links {
			row := doc.RowOf(nil, nil, explain.StateSet(n, link.From), explain.StateSet(n, link.To))
			if j == 0 {
				row.Cells[0].Text, row.Cells[1].Text = numbered(w, part), doc.Prose("concatenation")
			}
			if part.Regex.Op == regex.OpStar {
				row.Cells[1].Text = doc.Prose("star")
			}
			links.Rows = append(links.Rows, row)
		}
	}
	steps.AddRound(1, doc.Prose("First and last"),
		doc.P("For each part, the set %v holds the positions that can begin one of its words, and the set %v those "+
			"that can end one. A union takes them from all its alternatives; a concatenation from "+
			"its first or last factor, and from the next one too as long as a factor matches %v.",
			first, last, w.Epsilon()), ends)
	if slices.ContainsFunc(trace.Parts, hasEmptyFactor) {
		steps.Add(nil, doc.P("A concatenation with %v has no words, yet these rules may keep its positions. "+
			"That does no harm: no accepting run passes through them.", w.Regex(regex.Empty())))
	}

	follows := doc.Table{Head: []doc.Row{doc.RowOf(doc.Prose("position"), doc.Prose("symbol"), follow)}, Stub: 1}
	for q := fa.State(1); int(q) < n.Len(); q++ {
		var next []fa.State
		for _, move := range n.MovesFrom(q) {
			next = append(next, move.To)
		}
		slices.Sort(next)
		follows.Rows = append(follows.Rows,
			doc.RowOf(explain.State(n, q), w.Symbol(n.Alphabet, trace.Symbols[q]), explain.StateSet(n, next)))
	}
	if len(links.Rows) == 0 {
		steps.AddRound(2, doc.Prose("Follow"),
			doc.P("No concatenation or star puts one position after another, so every %v set is empty.", follow))
	} else {
		steps.AddRound(2, doc.Prose("Follow"),
			doc.P("In a concatenation, the first positions of a factor can follow the last ones of "+
				"what stands before it. Under a star, the first positions can follow the last ones."),
			links, doc.P("Collected for each position:"), follows)
	}

	zero := doc.Fill("%v does not accept, as the regex does not match %v", explain.State(n, 0), w.Epsilon())
	if whole.Regex.Nullable() {
		zero = doc.Fill("%v accepts too, as the regex matches %v", explain.State(n, 0), w.Epsilon())
	}
	steps.AddRound(3, doc.Prose("The machine"),
		doc.P("The start state %v has a move to each position in the set %v, and a position to each in its %v set; "+
			"a move reads the symbol of its target. The positions in the set %v accept; %v.",
			explain.State(n, 0), explain.Equalities(first, explain.StateSet(n, whole.First)),
			follow, explain.Equalities(last, explain.StateSet(n, whole.Last)), zero))
	return steps
}

func hasEmptyFactor(part regexnfa.Part) bool {
	return part.Regex.Op == regex.OpConcat && part.Regex.Width() > 0 &&
		slices.ContainsFunc(part.Regex.Subs, regex.Empty().Equal)
}

// numbered returns a subexpression with the position of each symbol lowered after it.
func numbered(w explain.Writer, part regexnfa.Part) doc.Text {
	var text doc.Text
	position := part.Offset
	for _, span := range w.Regex(part.Regex) {
		text = append(text, span)
		if span.Kind == doc.KindSymbol {
			position++
			text = append(text, doc.Sub(explain.Number(position))...)
		}
	}
	return text
}

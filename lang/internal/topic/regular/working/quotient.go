package working

import (
	"slices"

	"myhill/lang/fa"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/refine"
	"myhill/lang/internal/spell"
	"myhill/render/doc"
)

// minimizing opens the steps of every method that ends in a quotient: its idea, and the table of d.
func minimizing(w explain.Writer, title doc.Text, d *fa.DFA, idea doc.Para) *explain.Steps {
	steps := &explain.Steps{Title: title, Key: acceptanceKey(w, d)}
	addOpening(w, steps, idea, d)
	return steps
}

// addOpening adds the idea of a construction, and the table of the machine that it starts from.
func addOpening(w explain.Writer, steps *explain.Steps, idea doc.Para, m fa.Machine) {
	steps.Add(nil, doc.P("%v This is the machine we start from:", idea.Text), compactTable(w, m))
}

// byAccepting returns the sentence about the first round. It is mixed if d has states of both kinds.
func byAccepting(d *fa.DFA, mixed func() doc.Para) doc.Para {
	switch len(d.Accepting()) {
	case 0:
		return doc.P("No state accepts, so the empty word tells no states apart.")
	case d.Len():
		return doc.P("Every state accepts, so the empty word tells no states apart.")
	}
	return mixed()
}

// classSets returns the members of each class, in braces.
func classSets(d *fa.DFA, p refine.Partition) []doc.Text {
	var sets []doc.Text
	for _, class := range p.Classes() {
		sets = append(sets, explain.StateSet(d, class))
	}
	return sets
}

// addQuotient closes the steps with the machine made of the classes of d, and returns them.
func addQuotient(w explain.Writer, steps *explain.Steps, d *fa.DFA, p refine.Partition) *explain.Steps {
	result, reachable := fa.Quotient(d, p), d.Reachable()
	if result.Len() == d.Len() {
		steps.Add(doc.Prose("Already minimal"),
			doc.P("Every state can be reached and no two are equivalent, so there is nothing to merge or drop."))
		return steps
	}
	var tints []int // of the states of the result
	seen := make([]bool, p.Count())
	for q, class := range p {
		if reachable[q] && !seen[class] {
			tints, seen[class] = append(tints, int(class)+1), true
		}
	}
	body := doc.Doc{doc.P("No word tells apart two states of the same class:"), explain.InOneLine(classSets(d, p))}
	body = append(body, w.Diagram(d.Len(), func() *doc.Graph {
		g := w.Graph(d)
		for q := range g.Nodes {
			g.Nodes[q].Class = int(p[q]) + 1
		}
		explain.FadeStates(g, func(q fa.State) bool { return !reachable[q] })
		return g
	}))
	each := "Each class"
	if slices.Contains(reachable, false) {
		each = "What is left of each class"
		body = append(body, doc.Para{Text: Unreachable(d)})
	}
	steps.Add(doc.Prose("Equivalent states"), body...)

	table := compactTable(w, result)
	for q, tint := range tints {
		table.Rows[q].Cells[0].Class = tint
	}
	steps.Add(doc.Prose("The quotient automaton"),
		doc.P("%v becomes one state, which moves where its members move and accepts if they do. So %v become %v.",
			each, spell.Count(d.Len(), "state"), result.Len()), table)
	if result.Len() <= w.Limits.Diagram {
		steps.Result = w.Graph(result)
		for q, tint := range tints {
			steps.Result.Nodes[q].Class = tint
		}
	}
	return steps
}

// Unreachable returns the sentence that drops the states of d that no word leads to. There must be some.
func Unreachable(d *fa.DFA) doc.Text {
	reachable := d.Reachable()
	lost := explain.StatesWhere(d, func(q fa.State) bool { return !reachable[q] })
	return doc.Fill("No word leads from the start to %v, so %v dropped.",
		explain.Or(explain.States(d, lost)), explain.ByNumber(len(lost), "it is", "they are"))
}

// KeptDeadState says that a minimal DFA made from a partial one still has a dead state, if it does.
func KeptDeadState(minimal *fa.DFA) doc.Doc {
	dead := slices.Index(minimal.Live(), false)
	if dead < 0 || minimal.Len() == 1 {
		return nil
	}
	return doc.Doc{doc.NoteP("The result is a complete DFA, so it keeps the dead state %v; %v drops it.",
		explain.State(minimal, fa.State(dead)), doc.Code("trim(…)"))}
}

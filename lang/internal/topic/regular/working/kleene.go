package working

import (
	"fmt"
	"slices"

	"myhill/lang/fa"
	"myhill/lang/internal/explain"
	"myhill/lang/regex"
	"myhill/render/doc"
)

// Kleene explains a run of fa.Kleene that gave answer. Round k makes the table R⁽ᵏ⁾.
func Kleene(w explain.Writer, trace *fa.EliminationTrace, answer *regex.Regex) *explain.Steps {
	t := newRegexTables(w, trace)
	steps := &explain.Steps{Title: doc.Prose("Kleene's construction")}
	name := func(k int) doc.Text { return kleeneTable(k) }
	steps.Key.Sheets = func() []explain.Sheet {
		return t.sheets(name, name, func(int) []fa.State { return t.states() })
	}
	p, r := t.p, t.r
	steps.AddRound(0, doc.Fill("%v: no state in between", kleeneTable(0)), slices.Concat(doc.Doc{
		doc.P("%v is the words that lead from %v (the row) to %v (the column) with only the first %v states of the "+
			"order in between. With none in between there is just the edge from %v to %v, "+
			"and %v from a state to itself.",
			doc.Cat(kleeneTable("k"), explain.PairOf(p, r)), p, r, doc.Math("k"), p, r, w.Epsilon()),
	}, t.table(kleeneTable(0), 0, t.states()), t.order(len(trace.Rounds)), t.omissions())...)
	for i, round := range trace.Rounds {
		steps.AddRound(i+1, doc.Fill("%v: paths may pass through %v", kleeneTable(i+1), t.name(round.State)),
			t.allowing(i+1)...)
	}

	k := len(trace.Rounds)
	edges, _ := t.after(k)
	var names, entries []doc.Text
	for _, start := range trace.Machine.Starts {
		for _, final := range trace.Machine.Accepting() {
			names, entries = append(names, t.at(kleeneTable(k), start, final)),
				append(entries, t.entry(labelOf(edges, start, final)))
		}
	}
	why := doc.P("Every state is now allowed in between, so the language is " +
		"the union of the entries from a start state to an accepting one.")
	line := explain.Equalities(doc.Math("L"), doc.Join(names, w.Union()), doc.Join(entries, w.Union()), t.entry(answer))
	switch len(names) {
	case 0:
		why, line = doc.P("No entry leads from a start state to an accepting one, so no word is accepted."),
			doc.Math("L = ∅")
	case 1:
		why = doc.P("Every state is now allowed in between, " +
			"so the language is the entry from the start state to the accepting one.")
	}
	steps.Add(doc.Prose("Read off the answer"), why, doc.Formula{Lines: []doc.Text{line}})
	return steps
}

func kleeneTable(k any) doc.Text {
	return doc.Cat(doc.Math("R"), doc.Sup(doc.Math(fmt.Sprintf("(%v)", k))))
}

// allowing returns round k of Kleene's construction.
func (t *regexTables) allowing(k int) doc.Doc {
	round, now, before := t.Rounds[k-1], kleeneTable(k), kleeneTable(k-1)
	q, loops := round.State, t.starred(round.Loop)
	var across, own []fa.Update
	for _, u := range round.Updates {
		if u.From != q && u.To != q {
			across = append(across, u)
		} else if !u.Old.Alike(u.New) {
			own = append(own, u)
		}
	}
	name, p, r := t.name(q), t.p, t.r
	old := func(p, r doc.Text) doc.Text { return doc.Cat(before, explain.PairOf(p, r)) }
	rule := explain.Equation(doc.Cat(now, explain.PairOf(p, r)),
		doc.Cat(old(p, r), t.Union(), explain.Dotted(old(p, name), explain.KleeneStar(old(name, name)), old(name, r))))
	body := doc.Doc{doc.P("A new path goes to %v, returns to it any number of times, and goes on.", name),
		doc.Formula{Lines: []doc.Text{rule}}}
	if len(across) > 0 {
		body = append(body, doc.P("An entry changes only if both the way there and the way on exist."))
		body = append(body,
			t.updates(len(across), func(i int) doc.Text { return t.bridging(now, round, across[i]) })...)
	}
	if len(own) > 0 {
		body = append(body,
			doc.P("In the row and column of %v itself this comes to adding its loops, %v, at that end.", name, loops))
		body = append(body, t.updates(len(own), func(i int) doc.Text {
			u, product := own[i], loops
			if u.From != q {
				product = explain.Dotted(t.factor(u.Old), loops)
			} else if u.To != q {
				product = explain.Dotted(loops, t.factor(u.Old))
			}
			return explain.Equalities(t.at(now, u.From, u.To), product, t.entry(u.New))
		})...)
	}
	if len(across)+len(own) == 0 {
		body = append(body, doc.P("There is no such new path, so the table stays as it is."))
	}
	return append(body, t.table(now, k, t.states())...)
}

package working

import (
	"slices"

	"myhill/lang/fa"
	"myhill/lang/internal/explain"
	"myhill/render/doc"
)

// RemoveEpsilon explains fa.RemoveEpsilon. Round 0 finds the ε-closures, and round k the moves of the k-th state.
func RemoveEpsilon(w explain.Writer, n, result *fa.NFA, trace *fa.EpsilonTrace) *explain.Steps {
	steps := &explain.Steps{Title: doc.Fill("Removing %v-moves", w.Epsilon())}
	if !n.HasEpsilon() {
		steps.Add(nil, doc.P("The machine has no %v-move, so it stays as it is.", w.Epsilon()))
		return steps
	}
	addOpening(w, steps,
		doc.P("The states stay. Each new move does the work of any number of %v-moves, "+
			"then one symbol, then more %v-moves.",
			w.Epsilon(), w.Epsilon()), n)
	steps.AddRound(0, doc.Fill("%v-closures", w.Epsilon()),
		closureTable(w, n, func(q fa.State) []fa.State { return trace.Closures[q] })...)
	steps.Latest().Beside = func() doc.Doc { return highlighting(w, n, nil) }
	groups := symbolGroups(w, n)
	for q := range fa.State(n.Len()) {
		var body doc.Block = doc.P("The alphabet is empty, so there are none.")
		if len(groups) > 0 {
			body = explain.ReasonList(len(groups), "columns", func(i int) doc.Text {
				from, direct := explain.Equation(epsOf(n, []fa.State{q}), explain.ShortSet(n, trace.Closures[q])),
					trace.Direct[q][groups[i].first]
				if len(direct) == 0 {
					return doc.Fill("On %v: there is no move from %v. That gives %v.",
						groups[i].label, from, explain.Set(nil))
				}
				return doc.Fill("On %v: the moves from %v lead to %v. That gives %v.",
					groups[i].label, from, explain.FewStates(n, direct),
					explain.Equation(epsOf(n, direct), explain.StateSet(n, result.Targets(q, groups[i].first))))
			})
		}
		steps.AddRound(int(q)+1, doc.Fill("The new moves from %v", explain.State(n, q)), body)
		steps.Latest().Beside = func() doc.Doc { return highlighting(w, n, trace.Closures[q]) }
	}
	gained := func(q fa.State) bool { return result.Accept[q] != n.Accept[q] }
	accepts := doc.Prose("That adds none here.")
	if states := explain.StatesWhere(n, gained); len(states) > 0 {
		accepts = doc.Fill("That adds %v.", explain.And(explain.States(n, states)))
	}
	addEdited(w, steps, doc.Fill("The NFA without %v-moves", w.Epsilon()), result, edits{
		state: gained,
		move:  func(move fa.Move) bool { return !slices.Contains(n.Targets(move.From, move.Symbol), move.To) },
	}, doc.P("A state %v now accepts if %v holds an accepting state. %v", doc.Math("q"), epsOfAny(), accepts))
	return steps
}

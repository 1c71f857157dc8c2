package marking

import (
	"myhill/lang/fa"
	"myhill/lang/internal/eval"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/language"
	"myhill/lang/internal/repair"
	"myhill/lang/internal/value"
	"myhill/render/doc"
)

// mostChanges is as far as a wrong machine is nearly right. Each one more multiplies the search.
const mostChanges = 2

var (
	toRepair = eval.ValueParam("M")
	goal     = eval.RegularParam("L")
)

func repairToGoal(c *eval.Call) (value.Value, error) { return repairMachine(c, goal.Of(c)) }

func repairToSealed(c *eval.Call) (value.Value, error) {
	key, err := open(c.Evaluator, sealed.Of(c))
	if err != nil {
		return nil, c.At(sealed).Wrap(err)
	}
	if l, ok := key.(value.Language); ok && language.IsRegular(l) {
		return repairMachine(c, l)
	}
	return nil, c.At(sealed).Errorf("repair needs a regular language, and this key is %s", value.Describe(key)).
		WithFix(`check(answer, sealed="…") finds the words on which the answer is wrong.`)
}

func repairMachine(c *eval.Call, wanted value.Language) (value.Value, error) {
	given := toRepair.Of(c)
	if given.Kind() == "none" {
		c.Note("There is no machine to repair.")
		return given, nil
	}
	m, ok := given.(language.Automaton)
	if !ok || m.Kind() == "gnfa" {
		return nil, c.At(toRepair).Errorf("repair needs a dfa or an nfa here, and this is %s", value.Describe(given)).
			WithFix("check(answer, L) finds the words on which any other answer is wrong.")
	}
	n, key, err := language.Both(c.Ctx, m, wanted, language.ToNFA)
	if err != nil {
		return nil, err
	}
	mended, changes, err := repair.Fewest(c.Ctx, n, key, m.Kind() == "dfa", mostChanges)
	switch {
	case err != nil:
		return nil, err
	case mended == nil:
		c.Verdict(value.Because(false, "no one or two changes of a move or an accepting mark make it right"))
		return value.None{}, nil
	case len(changes) == 0:
		c.Verdict(value.Because(true, "it is right as it is"))
		return m, nil
	}
	if m.Machine = mended; given.Kind() == "dfa" {
		m.Machine = mended.DFA()
	}
	if c.Shows {
		c.Explain(repairSteps(c.Writer(), m, changes))
	}
	return m, nil
}

// repairSteps tells the changes that gave m, and marks them in its diagram.
func repairSteps(w explain.Writer, m language.Automaton, changes []repair.Change) (steps explain.Steps) {
	told := explain.Each(changes, func(change repair.Change) doc.Text { return describe(w, m, change) })
	count := explain.ByNumber(len(changes), "One change makes", "No one change is enough, but two make")
	steps.Add(nil, doc.P("%v it right:", count), doc.List{Items: told})
	if m.Len() > w.Limits.Diagram {
		return steps
	}
	steps.Result = m.Graph(w)
	for _, change := range changes {
		if change.Flips {
			steps.Result.Nodes[change.From].Mark = doc.Changed
		} else if change.To != fa.None {
			explain.MarkMove(steps.Result, change.From, change.To)
		}
	}
	return steps
}

func describe(w explain.Writer, m language.Automaton, change repair.Change) doc.Text {
	from := explain.State(m, change.From)
	if change.Flips {
		return doc.Fill("%v should %v.", from,
			map[bool]string{true: "accept", false: "not accept"}[m.Common().Accept[change.From]])
	}
	symbol := w.Symbol(m.Alphabet(), change.Symbol)
	switch {
	case change.Was == fa.None:
		return doc.Fill("Add a move on %v from %v to %v.", symbol, from, explain.State(m, change.To))
	case change.To == fa.None:
		return doc.Fill("Remove the move on %v from %v to %v.", symbol, from, explain.State(m, change.Was))
	}
	return doc.Fill("On %v, %v should go to %v, and not to %v.",
		symbol, from, explain.State(m, change.To), explain.State(m, change.Was))
}

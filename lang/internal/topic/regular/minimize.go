package regular

import (
	"context"

	"myhill/lang/fa"
	"myhill/lang/internal/eval"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/language"
	"myhill/lang/internal/refine"
	"myhill/lang/internal/topic/regular/working"
	"myhill/lang/internal/value"
	"myhill/lang/limit"
	"myhill/render/doc"
)

var (
	minimizeMethod  = eval.ChoiceParam("method", "classes", "matrix", "pairs", "columns", "hopcroft", "brzozowski")
	dropUnreachable = eval.ChoiceParam("unreachable", "last", "first")
	partitionLevel  = eval.NaturalParam("k").Optional()
)

const minimizeExample = "dfa M {\n        a  b\n  -> p  q  r\n   * q  q  r\n     r  s  p\n   * s  s  p\n}\n"

func minimizeBuiltins() []eval.Builtin {
	return []eval.Builtin{{
		Name: "minimize", Construction: true,
		Params: []eval.Parameter{
			regularM,
			minimizeMethod,
			dropUnreachable,
		},
		Summary: "The minimal complete DFA, with every table on the way. " +
			"The method is `\"classes\"` (k-equivalence), `\"matrix\"`, " +
			"`\"pairs\"` (table filling), `\"columns\"`, `\"hopcroft\"` or `\"brzozowski\"`. " +
			"Unreachable states are dropped at the end, or with `unreachable=\"first\"` at the start.",
		Example: minimizeExample + "minimize(M)\nminimize(M, method=\"pairs\")",
		Run:     minimize,
	}}
}

func partitionBuiltins() []eval.Builtin {
	return []eval.Builtin{{
		Name:   "partition",
		Params: []eval.Parameter{regularM, partitionLevel},
		Summary: "The classes of states that no word of at most `k` symbols tells apart; " +
			"without `k`, that no word does.",
		Example: minimizeExample + "assert partition(M, 0) == {{p, r}, {q, s}}\npartition(M)",
		Run:     partitionStates,
	}}
}

func partitionStates(c *eval.Call) (value.Value, error) {
	m := operandFor(c, regularM)
	d, err := m.ownDFA() // the one whose states states(M) gives
	if err == nil {
		d, err = m.completed(d)
	}
	if err != nil {
		return nil, err
	}
	k := d.Len()
	if c.Has(partitionLevel) {
		k = partitionLevel.Of(c)
	}
	p, err := refine.Level(c.Ctx, d, k)
	if err != nil {
		return nil, err
	}
	return value.Partition{Machine: d, Classes: p.Classes()}, nil
}

func minimize(c *eval.Call) (value.Value, error) {
	m := operandFor(c, regularM)
	if minimizeMethod.Of(c) == "brzozowski" {
		return minimizeByReversing(m)
	}
	d, err := m.dfa()
	if err != nil {
		return nil, err
	}
	given := withoutUnreachable(c, d)
	if d, err = m.completed(given); err != nil {
		return nil, err
	}
	if !c.ShowsStepsFor(d.Len()) {
		if d, err = fa.Minimize(c.Ctx, d); err != nil {
			return nil, err
		}
		return made(c, d)
	}
	work, err := refineBy(c.Ctx, minimizeMethod.Of(c), d)
	if err != nil {
		return nil, err
	}
	minimal := fa.Quotient(d, work.classes)
	// Only a raised limit on steps gets this far; each round lists every state.
	if items := work.rounds * d.Len(); items > max(c.Limits.Items, limit.Default().Items) {
		c.Note("The %v rounds on %v states are left out; %v shows them.",
			work.rounds, d.Len(), explain.Limit("items", items))
		return made(c, minimal)
	}
	steps := work.steps(c.Writer())
	if !given.IsComplete() {
		steps.Add(nil, working.KeptDeadState(minimal)...)
	}
	c.Explain(*steps)
	return made(c, minimal)
}

// withoutUnreachable drops the unreachable states of d now, if the call asks for that.
func withoutUnreachable(c *eval.Call, d *fa.DFA) *fa.DFA {
	if dropUnreachable.Of(c) != "first" {
		return d
	}
	kept := fa.DropUnreachable(d)
	switch {
	case kept.Len() == d.Len():
		c.Note("Every state of the DFA can be reached, so none is dropped first.")
	case c.FitsSteps(d.Len()):
		c.Note("%v", working.Unreachable(d))
	default:
		c.Note("Of the %v states, %v can be reached; the rest are dropped first.", d.Len(), kept.Len())
	}
	return kept
}

// refinement is a run of one method of finding equivalent states.
type refinement struct {
	classes refine.Partition
	rounds  int
	steps   func(explain.Writer) *explain.Steps
}

func refineBy(ctx context.Context, method string, d *fa.DFA) (refinement, error) {
	switch method {
	case "matrix", "pairs":
		t, err := refine.Pairs(ctx, d)
		if err != nil {
			return refinement{}, err
		}
		return refinement{t.Partition(), len(t.Marked), func(w explain.Writer) *explain.Steps {
			if method == "matrix" {
				return working.MinimizeByMatrix(w, d, t)
			}
			return working.MinimizeByPairs(w, d, t)
		}}, nil
	case "columns":
		t, err := refine.Columns(ctx, d)
		if err != nil {
			return refinement{}, err
		}
		return refinement{t.Partition(), len(t.Tables) + len(t.Rest), func(w explain.Writer) *explain.Steps {
			return working.MinimizeByColumns(w, d, t)
		}}, nil
	case "hopcroft":
		t, err := refine.Hopcroft(ctx, d)
		if err != nil {
			return refinement{}, err
		}
		return refinement{t.Partition(), len(t.Rounds), func(w explain.Writer) *explain.Steps {
			return working.MinimizeByHopcroft(w, d, t)
		}}, nil
	}
	rounds, err := refine.Classes(ctx, d)
	if err != nil {
		return refinement{}, err
	}
	return refinement{rounds[len(rounds)-1], len(rounds), func(w explain.Writer) *explain.Steps {
		return working.MinimizeByClasses(w, d, rounds)
	}}, nil
}

// minimizeByReversing runs Brzozowski's algorithm only while its machines are small enough to
// show, as they can be exponentially larger than both the input and the result.
func minimizeByReversing(o operand) (value.Value, error) {
	m, err := o.automaton()
	if err != nil {
		return nil, err
	}
	if d, ok := m.(*fa.DFA); ok {
		m = withoutUnreachable(o.Call, d)
	}
	if o.ShowsStepsFor(m.Len()) {
		n, err := language.NFAOf(o.Ctx, m)
		if err != nil {
			return nil, err
		}
		shown := o.Limits
		shown.States = min(shown.States, shown.Steps)
		passes, err := refine.Brzozowski(limit.With(o.Ctx, shown), n)
		if err == nil {
			o.Explain(*working.MinimizeByBrzozowski(o.Writer(), m, passes))
			return language.Of(passes[1].DFA), nil
		}
		if !eval.IsOverLimit(err) {
			return nil, err
		}
		o.Note("A DFA on the way has more than %v states, so the steps are left out "+
			"and the result is found by Hopcroft's algorithm; %v allows larger ones.",
			shown.States, doc.Code("limits(steps=…)"))
	}
	d, err := language.MinimalDFA(o.Ctx, language.Of(m))
	return language.Of(d), err
}

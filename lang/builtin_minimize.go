package lang

import (
	"context"

	"myhill/lang/fa"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/refine"
	"myhill/lang/limit"
	"myhill/render/doc"
)

const minimizeExample = "dfa M {\n        a  b\n  -> p  q  r\n   * q  q  r\n     r  s  p\n   * s  s  p\n}\n"

func minimizeBuiltins() []builtin {
	return []builtin{{
		name: "minimize", construction: true,
		params: []param{
			needs("M", aRegular),
			choice("method", "classes", "matrix", "pairs", "columns", "hopcroft", "brzozowski"),
			choice("unreachable", "last", "first"),
		},
		summary: "The minimal complete DFA, with every table on the way. The method is `\"classes\"` (k-equivalence), `\"matrix\"`, " +
			"`\"pairs\"` (table filling), `\"columns\"`, `\"hopcroft\"` or `\"brzozowski\"`. " +
			"Unreachable states are dropped at the end, or with `unreachable=\"first\"` at the start.",
		example: minimizeExample + "minimize(M)\nminimize(M, method=\"pairs\")",
		run:     minimize,
	}}
}

func partitionBuiltins() []builtin {
	return []builtin{{
		name:    "partition",
		params:  []param{needs("M", aRegular), optional("k", aNatural)},
		summary: "The classes of states that no word of at most `k` symbols tells apart; without `k`, that no word does.",
		example: minimizeExample + "assert partition(M, 0) == {{p, r}, {q, s}}\npartition(M)",
		run:     partitionStates,
	}}
}

func partitionStates(c *call) (value, error) {
	m := c.operand("M")
	d, err := m.dfa()
	if err == nil {
		d, err = m.completed(d)
	}
	if err != nil {
		return nil, err
	}
	k := d.Len()
	if c.has("k") {
		k = c.natural("k")
	}
	p, err := refine.Level(c.ctx, d, k)
	if err != nil {
		return nil, err
	}
	return partition{d, p.Classes()}, nil
}

func minimize(c *call) (value, error) {
	m := c.operand("M")
	if c.text("method") == "brzozowski" {
		return minimizeByReversing(m)
	}
	d, err := m.dfa()
	if err != nil {
		return nil, err
	}
	given := c.withoutUnreachable(d)
	if d, err = m.completed(given); err != nil {
		return nil, err
	}
	if !c.showsStepsFor(d.Len()) {
		if d, err = fa.Minimize(c.ctx, d); err != nil {
			return nil, err
		}
		return c.made(d)
	}
	work, err := refineBy(c.ctx, c.text("method"), d)
	if err != nil {
		return nil, err
	}
	minimal := fa.Quotient(d, work.classes)
	// Only a raised limit on steps gets this far; each round lists every state.
	if items := work.rounds * d.Len(); items > max(c.limits.Items, limit.Default().Items) {
		c.note("The %v rounds on %v states are left out; %v shows them.", work.rounds, d.Len(), explain.Limit("items", items))
		return c.made(minimal)
	}
	steps := work.steps(c.writer())
	if !given.IsComplete() {
		steps.Add(nil, explain.KeptDeadState(minimal)...)
	}
	c.explain(*steps)
	return c.made(minimal)
}

// withoutUnreachable drops the unreachable states of d now, if the call asks for that.
func (c *call) withoutUnreachable(d *fa.DFA) *fa.DFA {
	if c.text("unreachable") != "first" {
		return d
	}
	kept := fa.DropUnreachable(d)
	switch {
	case kept.Len() == d.Len():
		c.note("Every state of the DFA can be reached, so none is dropped first.")
	case c.fitsSteps(d.Len()):
		c.note("%v", explain.Unreachable(d))
	default:
		c.note("Of the %v states, %v can be reached; the rest are dropped first.", d.Len(), kept.Len())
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
				return w.MinimizeByMatrix(d, t)
			}
			return w.MinimizeByPairs(d, t)
		}}, nil
	case "columns":
		t, err := refine.Columns(ctx, d)
		if err != nil {
			return refinement{}, err
		}
		return refinement{t.Partition(), len(t.Tables) + len(t.Rest), func(w explain.Writer) *explain.Steps { return w.MinimizeByColumns(d, t) }}, nil
	case "hopcroft":
		t, err := refine.Hopcroft(ctx, d)
		if err != nil {
			return refinement{}, err
		}
		return refinement{t.Partition(), len(t.Rounds), func(w explain.Writer) *explain.Steps { return w.MinimizeByHopcroft(d, t) }}, nil
	}
	rounds, err := refine.Classes(ctx, d)
	if err != nil {
		return refinement{}, err
	}
	return refinement{rounds[len(rounds)-1], len(rounds), func(w explain.Writer) *explain.Steps { return w.MinimizeByClasses(d, rounds) }}, nil
}

// minimizeByReversing runs Brzozowski's algorithm only while its machines are small enough to
// show, as they can be exponentially larger than both the input and the result.
func minimizeByReversing(o operand) (value, error) {
	m, err := o.automaton()
	if err != nil {
		return nil, err
	}
	if d, ok := m.(*fa.DFA); ok {
		m = o.withoutUnreachable(d)
	}
	if o.showsStepsFor(m.Len()) {
		n, err := nfaOf(o.ctx, m)
		if err != nil {
			return nil, err
		}
		shown := o.limits
		shown.States = min(shown.States, shown.Steps)
		passes, err := refine.Brzozowski(limit.With(o.ctx, shown), n)
		if err == nil {
			o.explain(*o.writer().MinimizeByBrzozowski(m, passes))
			return machineOf(passes[1].DFA), nil
		}
		if !isOverLimit(err) {
			return nil, err
		}
		o.note("A DFA on the way has more than %v states, so the steps are left out and the result is found by Hopcroft's algorithm; %v allows larger ones.",
			shown.States, doc.Code("limits(steps=…)"))
	}
	d, err := minimalDFA(o.ctx, machineOf(m))
	return machineOf(d), err
}

package turing

import (
	"slices"

	"myhill/lang/internal/eval"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/machine"
	"myhill/lang/internal/syntax/scan"
	"myhill/lang/internal/tm"
	"myhill/lang/internal/value"
	"myhill/render/doc"
)

var (
	machineT     = eval.KindParam[Machine]("T", "a Turing machine")
	wordW        = eval.WordParam("w")
	timedWord    = wordW.Optional()
	longestInput = eval.NaturalParam("length").Optional().KeywordOnly()
)

const example = "tm T { start p; accept f; p -> p : 0, 1 -> R; p -> c : _ -> L; " +
	"c -> c : 1 -> 0, L; c -> f : 0, _ -> 1, L }\n"

func builtins() []eval.Builtin {
	withWord := []eval.Parameter{machineT, wordW}
	return []eval.Builtin{{
		Name: "run", Params: withWord, Pictorial: true,
		Summary: "For a Turing machine: its configurations. " +
			"It is false if the machine rejects or provably never halts, " +
			"and `none` if it is still running after `limits(run=…)` steps.",
		Example: example + `run(T, "1011")`,
		Run:     run,
	}, {
		Name: "output", Params: withWord,
		Summary: "For a Turing machine: the first tape when it halts, without its outer blanks.",
		Example: example + `output(T, "111")`,
		Run:     output,
	}, {
		Name: "time", Params: []eval.Parameter{machineT, timedWord, longestInput}, Pictorial: true,
		Summary: "The number of steps of a Turing machine on `w`, perhaps `∞`, or `none` if it is still running. " +
			"With `length`, it plots and lists the worst case for each length up to that.",
		Example: example + "time(T, \"111\")\ntime(T, length=5)",
		Run:     timeOf,
	}, {
		Name: "is_deterministic", Params: []eval.Parameter{machineT},
		Summary: "For a Turing machine: whether no state has two moves on the same symbols.",
		Example: example + "is_deterministic(T)",
		Run:     isDeterministic,
	}, {
		Name: "trim", Params: []eval.Parameter{machineT}, Construction: true,
		Summary: "For a Turing machine: the states that a path of moves leads to, whatever the tape.",
		Example: "trim(tm { start p; accept p; q -> p : a -> R })",
		Run:     trim,
	}, {
		Name: "check", Params: []eval.Parameter{answer, key, byOutput},
		When: func(c *eval.Call) bool {
			return isTuring(c.Peek(key)) && value.IsLanguage(c.Peek(answer)) ||
				isTuring(c.Peek(answer)) && value.IsLanguage(c.Peek(key))
		},
		Summary: "With a Turing machine it tries the words in order, " +
			"up to a bound, and names any on which the machine did not halt. " +
			"`output=true` compares what two machines leave on the tape.",
		Example: example + "check(T, /(0+1)*/)",
		Run:     check,
	}}
}

func run(c *eval.Call) (value.Value, error) {
	r, err := machineT.Of(c).run(c.Ctx, wordW.Of(c).Symbols)
	if err != nil {
		return nil, err
	}
	verdict := r.verdict(c.Writer())
	if c.Shows {
		shown, err := r.shown(c.Ctx, c.Writer())
		if err != nil {
			return nil, err
		}
		ending := explain.Verdict(verdict.Holds, verdict.Reason)
		if r.Fate == tm.Running {
			ending = doc.P("%v That is no rejection: it may yet halt. %v lets it go on.",
				explain.Sentence(verdict.Reason), moreSteps(c.Writer()))
		}
		c.Show(append(shown, ending)...)
		c.Explain(explain.Steps{Key: r.key()})
	}
	if r.Fate == tm.Running {
		return value.None{}, nil
	}
	return verdict, nil
}

// hasOutput reports whether the run ends with one tape that can be called its result.
func (r Run) hasOutput() bool {
	return r.Fate == tm.Accepts || r.Fate == tm.Rejects && r.End.Deterministic
}

func (r Run) output() value.Word {
	return value.Word{Symbols: r.End.Output(), Sigma: r.machine.Symbols()}
}

func output(c *eval.Call) (value.Value, error) {
	r, err := machineT.Of(c).run(c.Ctx, wordW.Of(c).Symbols)
	switch {
	case err != nil:
		return nil, err
	case r.Fate == tm.Running:
		return nil, r.undecided(c.Writer())
	case !r.hasOutput():
		return nil, scan.Failure("run(…) shows why.", "there is no output: %s", r.verdict(c.Writer()).Reason)
	case r.Fate == tm.Rejects && len(r.machine.Accepting()) > 0:
		c.Note("%v", explain.Sentence(r.verdict(c.Writer()).Reason))
	}
	return r.output(), c.Limits.CheckLength(len(r.output().Symbols))
}

func trim(c *eval.Call) (value.Value, error) {
	m := machineT.Of(c)
	kept, order := *m.Machine, slices.Sorted(slices.Values(m.Reachable()))
	kept.Graph, kept.Reject = m.Restricted(order), machine.Pick(m.Reject, order)
	c.Note("%v", explain.Unreached(&m.Machine.Graph))
	return Machine{Machine: &kept, look: c.MadeLook(), inputs: m.inputs}.compiled(), nil
}

func isDeterministic(c *eval.Call) (value.Value, error) {
	m := machineT.Of(c)
	if a, b, found := m.Clash(); found {
		return c.Verdict(value.Because(false, "on %v, %v has a choice between %v and %v",
			explain.Commas(m.readsOf(a.Label)), explain.State(m, a.From), m.resultOf(a), m.resultOf(b))), nil
	}
	return c.Verdict(value.Because(true, "no state has two moves on the same symbols")), nil
}

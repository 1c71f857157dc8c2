package regular

import (
	"myhill/lang/fa"
	"myhill/lang/internal/eval"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/language"
	"myhill/lang/internal/runs"
	"myhill/lang/internal/topic/regular/working"
	"myhill/lang/internal/value"
	"myhill/lang/limit"
	"myhill/render/doc"
)

var (
	fromStates    = eval.StatesParam("from").Optional()
	statesToClose = eval.StatesParam("q")
)

func runningBuiltins() []eval.Builtin {
	const dfa, nfa = "dfa M { start p; accept q; p -> q : a; p -> p : b; q -> p : a; q -> q : b }\n",
		"nfa N { start p; accept r; p -> p : a, b; p -> q : a; q -> r : ε }\n"
	return []eval.Builtin{{
		Name: "run", Params: []eval.Parameter{anyM, wordW},
		Summary: "Runs a machine on a word: its configurations, and its path on the diagram. " +
			"For an NFA, the set of states after each symbol, " +
			"and one accepting path. True if the word is accepted.",
		Example: dfa + `run(M, "abb")`,
		Run:     runWord,
	}, {
		Name: "reach", Params: []eval.Parameter{automatonM, wordW, fromStates},
		Summary: "The set of states that a word leads to, from the start or from the states `from`. " +
			"It is empty if no move is left.",
		Example: nfa + "reach(N, \"ba\")\nassert reach(N, \"\", from=q) == {q, r}",
		Run:     reach,
	}, {
		Name: "closure", Params: []eval.Parameter{automatonN, statesToClose},
		Summary: "The ε-closure of a state or a set of states: all that ε-moves lead to from them, themselves included.",
		Example: nfa + "closure(N, q)",
		Run: func(c *eval.Call) (value.Value, error) {
			m := automatonN.Of(c).Machine
			r, err := runs.From(c.Ctx, m, statesToClose.Of(c), nil)
			return value.StateSetOf(m, r.End), err
		},
	}}
}

func runWord(c *eval.Call) (value.Value, error) {
	m, err := machineToRun(c)
	if err != nil {
		return nil, err
	}
	if m == nil {
		return membership(c)
	}
	r, err := runs.Of(c.Ctx, m, wordW.Of(c).Symbols)
	if err != nil {
		return nil, err
	}
	if c.Shows {
		c.Show(working.Run(c.Writer(), r)...)
		c.Explain(explain.Steps{Key: working.RunKey(c.Writer(), r)})
	}
	return value.Truth{Holds: r.Accepted, Reason: working.RunVerdict(c.Writer(), r)}, nil
}

// machineToRun returns the machine given to run. For a regex or a set it returns the minimal DFA,
// or nil where that would not be seen, does not exist, or is too large to be worth waiting for.
func machineToRun(c *eval.Call) (fa.Machine, error) {
	const mostStates = 20_000
	l := anyM.Of(c)
	if m, ok := l.(language.Automaton); ok {
		return m.Machine, nil
	}
	if !c.Shows {
		return nil, nil
	}
	if !language.IsRegular(l) {
		c.Note("The set is not compiled to a machine, so there is no run to show.")
		return nil, nil
	}
	limits := c.Limits
	limits.States = min(limits.States, mostStates)
	d, err := language.MinimalDFA(limit.With(c.Ctx, limits), l)
	if eval.IsOverLimit(err) {
		c.Note("The DFA of this %v is too large to show a run on.", l.Kind())
		return nil, nil
	}
	if err != nil {
		return nil, err
	}
	c.NoteMinimalDFA(l, d)
	return d, nil
}

// membership answers run without a machine.
func membership(c *eval.Call) (value.Value, error) {
	l, w := anyM.Of(c), wordW.Of(c)
	holds, err := language.Contains(c.Ctx, l, w.Symbols)
	if err != nil {
		return nil, err
	}
	reason := doc.Fill("%v is not in the language", w.Mention(c.Writer()))
	if foreign, found := l.Alphabet().Foreign(w.Symbols); found {
		reason = doc.Fill("%v: %v", reason, explain.NotInAlphabet(foreign, l.Alphabet()))
	} else if holds {
		reason = doc.Fill("%v is in the language", w.Mention(c.Writer()))
	}
	return c.Verdict(value.Truth{Holds: holds, Reason: reason}), nil
}

func reach(c *eval.Call) (value.Value, error) {
	m := automatonM.Of(c).Machine
	from := m.StartStates()
	if c.Has(fromStates) {
		from = fromStates.Of(c)
	}
	r, err := runs.From(c.Ctx, m, from, wordW.Of(c).Symbols)
	if err != nil {
		return nil, err
	}
	if c.Shows {
		c.Show(working.Reach(c.Writer(), r)...)
	}
	return value.StateSet{Machine: m, States: r.End}, nil
}

package transducer

import (
	"slices"

	"myhill/lang/fa"
	"myhill/lang/internal/eval"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/spell"
	"myhill/lang/internal/transducer"
	"myhill/lang/internal/value"
	"myhill/render/doc"
)

const wanted = "a Mealy or Moore machine"

var (
	machineM = eval.KindParam[Machine]("M", wanted)
	answer   = eval.ValueParam("answer")
	key      = eval.KindParam[Machine]("L", wanted)
	wordW    = eval.WordParam("w")
	level    = eval.NaturalParam("k").Optional()
)

const (
	mealyExample = "mealy M { start p; p -> p : 0/0; p -> q : 1/1; q -> p : 0/0; q -> q : 1/1 }\n"
	mooreExample = "moore M { start e; output e/0, o/1; e -> o : 1; o -> e : 1; e -> e : 0; o -> o : 0 }\n"
)

func builtins() []eval.Builtin {
	alone, withWord := []eval.Parameter{machineM}, []eval.Parameter{machineM, wordW}
	return []eval.Builtin{{
		Name: "output", Params: withWord,
		Summary: "The word that a Mealy or Moore machine writes on `w`. " +
			"A Moore machine's begins with the output of its start state.",
		Example: mooreExample + `output(M, "101")`,
		Run:     output,
	}, {
		Name: mealy, Params: alone, Construction: true,
		Summary: "A Moore machine as a Mealy machine: each move writes what its target does.",
		Example: mooreExample + "mealy(M)",
		Run:     toMealy,
	}, {
		Name: moore, Params: alone, Construction: true,
		Summary: "A Mealy machine as a Moore machine, with a copy of each state for each output that leads into it.",
		Example: "mealy M { start p; p -> p : 0/1, 1/0 }\nmoore(M)",
		Run:     toMoore,
	}, {
		Name: "run", Params: withWord,
		Summary: "For a Mealy or Moore machine: its state and its output after each symbol. " +
			"True if it reads all of `w`.",
		Example: mealyExample + `run(M, "0110")`,
		Run:     run,
	}, {
		Name: "minimize", Params: alone, Construction: true,
		Summary: "For a Mealy or Moore machine: the smallest of its kind that writes the same, " +
			"with the classes of each round.",
		Example: mealyExample + "minimize(M)",
		Run:     minimize,
	}, {
		Name: "partition", Params: []eval.Parameter{machineM, level},
		Summary: "For a Mealy or Moore machine: the classes of states that write " +
			"the same on every input, or on those of at most `k` symbols.",
		Example: mealyExample + "partition(M)",
		Run:     partition,
	}, {
		Name: "trim", Params: alone, Construction: true,
		Summary: "For a Mealy or Moore machine: the states that can be reached.",
		Example: "mealy M { start p; p -> p : 0/1; q -> p : 0/0 }\ntrim(M)",
		Run:     trim,
	}, {
		Name: "is_minimal", Params: alone,
		Summary: "For a Mealy or Moore machine: whether no smaller one of its kind writes the same.",
		Example: mealyExample + "is_minimal(M)",
		Run:     isMinimal,
	}, {
		Name: "is_deterministic", Params: alone,
		Summary: "A Mealy or Moore machine always is.",
		Example: mealyExample + "is_deterministic(M)",
		Run:     isDeterministic,
	}, {
		Name: "is_complete", Params: alone,
		Summary: "For a Mealy or Moore machine: whether every state has a move on every symbol.",
		Example: mealyExample + "is_complete(M)",
		Run:     isComplete,
	}, {
		Name: "check", Params: []eval.Parameter{answer, key},
		Summary: "For Mealy and Moore machines: true if the answer writes what `L` does; " +
			"if not, the first input on which they differ, with its run.",
		Example: mealyExample + "check(mealy { start p; p -> p : 0/0, 1/0 }, M)",
		Run:     check,
	}}
}

func outputOf(m Machine, r *transducer.Run) value.Word {
	return value.Word{Symbols: r.Output, Sigma: m.Written()}
}

func output(c *eval.Call) (value.Value, error) {
	m := machineM.Of(c)
	r, err := m.Run(c.Ctx, wordW.Of(c).Symbols)
	if err != nil {
		return nil, err
	}
	if r.IsStuck() {
		return nil, c.At(wordW).Errorf("the machine cannot read all of this: %s", whyStuck(m, r)).
			WithFix("run(…) shows how far it gets.")
	}
	return outputOf(m, r), nil
}

func run(c *eval.Call) (value.Value, error) {
	m, w := machineM.Of(c), c.Writer()
	r, err := m.Run(c.Ctx, wordW.Of(c).Symbols)
	if err != nil {
		return nil, err
	}
	verdict := value.Because(!r.IsStuck(), "on %v the machine %v", wordW.Of(c).Mention(w), outcome(w, m, r))
	if c.Shows {
		c.Show(replay(w, m, r), explain.Verdict(verdict.Holds, verdict.Reason))
		c.Explain(explain.Steps{Key: runKey(m, r)})
	}
	return verdict, nil
}

func toMealy(c *eval.Call) (value.Value, error) {
	m := machineM.Of(c)
	if !m.IsMoore() {
		c.Note("It is a Mealy machine already.")
		return m, nil
	}
	made := Machine{m.Mealy(), c.MadeLook()}
	if c.ShowsStepsFor(m.Len()) {
		c.Explain(mealySteps(c.Writer(), m, made))
	}
	return made, nil
}

func toMoore(c *eval.Call) (value.Value, error) {
	m := machineM.Of(c)
	if m.IsMoore() {
		c.Note("It is a Moore machine already.")
		return m, nil
	}
	converted, origins, err := m.Moore(c.Ctx)
	if err != nil {
		return nil, err
	}
	made := Machine{converted, c.MadeLook()}
	if c.ShowsStepsFor(made.Len()) {
		c.Explain(mooreSteps(c.Writer(), m, made, origins))
	}
	return made, nil
}

func minimize(c *eval.Call) (value.Value, error) {
	m := machineM.Of(c)
	r, err := m.Refine(c.Ctx)
	if err != nil {
		return nil, err
	}
	merged, classes := m.Merged(r)
	made := Machine{merged, c.MadeLook()}
	if c.ShowsStepsFor(m.Len()) {
		c.Explain(minimizeSteps(c.Writer(), m, r, made, classes))
	}
	return made, nil
}

func partition(c *eval.Call) (value.Value, error) {
	m := machineM.Of(c)
	r, err := m.Refine(c.Ctx)
	if err != nil {
		return nil, err
	}
	k := m.Len() + 1
	if c.Has(level) {
		k = level.Of(c)
	}
	if c.ShowsStepsFor(m.Len()) {
		steps := classSteps(c.Writer(), m, r, doc.Prose("Classes of equivalent states"))
		steps.Sections = slices.DeleteFunc(steps.Sections, func(s explain.Section) bool { return s.Round > k })
		c.Explain(steps)
	}
	return value.Partition{Machine: m, Classes: r.Level(k).Classes()}, nil
}

func trim(c *eval.Call) (value.Value, error) {
	m := machineM.Of(c)
	c.Note("%v", explain.Unreached(&m.Machine.Graph))
	return Machine{m.Restricted(slices.Sorted(slices.Values(m.Reachable()))), c.MadeLook()}, nil
}

func isDeterministic(c *eval.Call) (value.Value, error) {
	return c.Verdict(value.Because(true, "%v never has two moves on one symbol", machineM.Of(c).Description())), nil
}

func isMinimal(c *eval.Call) (value.Value, error) {
	m := machineM.Of(c)
	r, err := m.Refine(c.Ctx)
	if err != nil {
		return nil, err
	}
	if merged, _ := m.Merged(r); merged.Len() < m.Len() {
		return c.Verdict(value.Because(false, "it has %v, and %v would do",
			spell.Count(m.Len(), "state"), merged.Len())), nil
	}
	return c.Verdict(value.Because(true, "every state can be reached, and no two write the same")), nil
}

func isComplete(c *eval.Call) (value.Value, error) {
	m := machineM.Of(c)
	find := m.Lookup()
	for q := range fa.State(m.Len()) {
		for _, input := range m.Inputs.Names() {
			if find(q, input) == nil {
				return c.Verdict(value.Because(false, "%v has no move on %v",
					explain.State(m, q), explain.SymbolNamed(input))), nil
			}
		}
	}
	return c.Verdict(value.Because(true, "every state has a move on every symbol")), nil
}

package turing

import (
	"iter"
	"math"
	"math/big"
	"slices"

	"myhill/lang/alphabet"
	"myhill/lang/internal/eval"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/machine"
	"myhill/lang/internal/spell"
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

const example = "tm T { start p; accept f; p -> p : 0, 1 -> R; p -> c : _ -> L; c -> c : 1 -> 0, L; c -> f : 0, _ -> 1, L }\n"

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
		Run: func(c *eval.Call) (value.Value, error) {
			m := machineT.Of(c)
			kept, order := *m.Machine, slices.Sorted(slices.Values(m.Reachable()))
			kept.Graph, kept.Reject = m.Restricted(order), machine.Pick(m.Reject, order)
			return Machine{Machine: &kept, look: c.MadeLook(), areInputsGuessed: m.areInputsGuessed}.compiled(), nil
		},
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

func (r Run) sample() doc.Sample {
	return doc.Sample{X: int64(len(r.word)), Y: r.End.Steps, Infinite: r.Fate == tm.Endless,
		AtLeast: r.Fate == tm.Running || r.Fate == tm.Hopeless}
}

func valueOf(s doc.Sample) value.Value {
	switch {
	case s.Infinite:
		return value.Infinity{}
	case s.AtLeast:
		return value.None{}
	}
	return value.Number{Int: big.NewInt(s.Y)}
}

func timeOf(c *eval.Call) (value.Value, error) {
	if c.Has(timedWord) == c.Has(longestInput) {
		return nil, scan.Failure(`Call it as time(T, "0011") or time(T, length=10).`,
			"time needs either a word or a length")
	}
	if c.Has(longestInput) {
		return worstCases(c)
	}
	r, err := machineT.Of(c).run(c.Ctx, timedWord.Of(c).Symbols)
	if err != nil {
		return nil, err
	}
	if r.sample().AtLeast {
		c.Note("%v %v lets it go on.", explain.Sentence(r.verdict(c.Writer()).Reason), moreSteps(c.Writer()))
	}
	return valueOf(r.sample()), nil
}

// wordsOf yields the words of one length, in order. It reuses their slice.
func wordsOf(sigma alphabet.Alphabet, length int) iter.Seq[alphabet.Word] {
	return func(yield func(alphabet.Word) bool) {
		for w := make(alphabet.Word, length); (length == 0 || sigma.Len() > 0) && yield(w); {
			i := length - 1
			for ; i >= 0 && int(w[i]) == sigma.Len()-1; i-- {
				w[i] = 0
			}
			if i < 0 {
				return
			}
			w[i]++
		}
	}
}

func worstCases(c *eval.Call) (value.Value, error) {
	const cheaper = 10 // than a word of a set, is a run
	m, longest := machineT.Of(c), longestInput.Of(c)
	words := 0.0
	for length := 0; length <= longest && words <= math.MaxInt32; length++ {
		words += max(1, math.Pow(float64(m.Inputs.Len()), float64(length)))
	}
	if words > float64(cheaper*c.Limits.Search) {
		return nil, c.At(longestInput).Errorf("there are too many words of up to %d symbols to try them all", longest).
			WithFix("Give a smaller length, or raise the limit with limits(search=%d).",
				int(min(words, math.MaxInt32))/cheaper+1)
	}
	plot := &doc.Plot{X: doc.Prose("length of the input"), Y: doc.Prose("most steps")}
	table := doc.Table{Head: explain.Headings("length", "most steps", "on"), Stub: 1}
	var items []value.Value
	for length := range longest + 1 {
		worst, on := doc.Sample{X: int64(length)}, doc.Text(nil)
		for w := range wordsOf(m.Inputs, length) {
			r, err := m.run(c.Ctx, m.Inputs.Decode(w))
			if err != nil {
				return nil, err
			}
			if s := r.sample(); on == nil || s.Y > worst.Y || s.Infinite || s.AtLeast {
				worst, on = s, c.Writer().Word(m.Inputs, w)
			}
			if worst.Infinite || worst.AtLeast {
				break
			}
		}
		plot.Samples, items = append(plot.Samples, worst), append(items, valueOf(worst))
		count := valueOf(worst).Typeset(c.Writer())
		if worst.AtLeast {
			count = doc.Fill("over %v", worst.Y)
		}
		table.Rows = append(table.Rows, doc.RowOf(explain.Number(length), count, on))
	}
	list := value.ListOf(items...)
	plot.Alt = "The most steps for each length of input. They are " + spell.Clip(list.Source(c.Writer())) + "."
	if c.Shows {
		c.Show(plot)
	}
	if c.Shows && longest <= c.Limits.Steps {
		list.Table = doc.Doc{table}
	}
	return list, nil
}

func isDeterministic(c *eval.Call) (value.Value, error) {
	m := machineT.Of(c)
	if a, b, found := m.Clash(); found {
		return c.Verdict(value.Because(false, "on %v, %v has a choice between %v and %v",
			explain.Commas(m.readsOf(a.Label)), explain.State(m, a.From), m.resultOf(a), m.resultOf(b))), nil
	}
	return c.Verdict(value.Because(true, "no state has two moves on the same symbols")), nil
}

package turing

import (
	"iter"
	"math"
	"math/big"

	"myhill/lang/alphabet"
	"myhill/lang/internal/eval"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax/scan"
	"myhill/lang/internal/tm"
	"myhill/lang/internal/value"
	"myhill/render/doc"
)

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
	if !r.End.Deterministic {
		c.Note("%v", whichBranch)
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

// checkCount refuses a length up to which there are too many words to run.
func checkCount(c *eval.Call, symbols, longest int) error {
	const cheaper = 10 // than a word of a set, is a run
	words := 0.0
	for length := 0; length <= longest && words <= math.MaxInt32; length++ {
		words += max(1, math.Pow(float64(symbols), float64(length)))
	}
	if words <= float64(cheaper*c.Limits.Search) {
		return nil
	}
	return c.At(longestInput).Errorf("there are too many words of up to %d symbols to try them all", longest).
		WithFix("Give a smaller length, or raise the limit with limits(search=%d).",
			int(min(words, math.MaxInt32))/cheaper+1)
}

// slowest returns the most steps on a word of one length, and the first such word. If some run has
// not halted, there is no most, and it returns that one.
func (m Machine) slowest(c *eval.Call, length int) (worst doc.Sample, on doc.Text, _ error) {
	worst.X = int64(length)
	for w := range wordsOf(m.Inputs, length) {
		r, err := m.run(c.Ctx, m.Inputs.Decode(w))
		if err != nil {
			return worst, nil, err
		}
		if s := r.sample(); on == nil || s.Y > worst.Y || s.Infinite || s.AtLeast {
			worst, on = s, c.Writer().Word(m.Inputs, w)
		}
		if worst.Infinite || worst.AtLeast {
			break
		}
	}
	return worst, on, nil
}

func worstCases(c *eval.Call) (value.Value, error) {
	m, longest := machineT.Of(c), longestInput.Of(c)
	if err := checkCount(c, m.Inputs.Len(), longest); err != nil {
		return nil, err
	}
	plot := &doc.Plot{X: doc.Prose("length of the input"), Y: doc.Prose("most steps")}
	table := doc.Table{Head: explain.Headings("length", "most steps", "increase", "first on"), Stub: 1}
	var items []value.Value
	isCounted := func(s doc.Sample) bool { return !s.Infinite && !s.AtLeast }
	for length := range longest + 1 {
		worst, on, err := m.slowest(c, length)
		if err != nil {
			return nil, err
		}
		count, increase := valueOf(worst).Typeset(c.Writer()), doc.Text(nil)
		if worst.AtLeast {
			count = doc.Fill("over %v", worst.Y)
		}
		if length > 0 && isCounted(worst) && isCounted(plot.Samples[length-1]) {
			increase = explain.Number(int(worst.Y - plot.Samples[length-1].Y))
		}
		plot.Samples, items = append(plot.Samples, worst), append(items, valueOf(worst))
		table.Rows = append(table.Rows, doc.RowOf(explain.Number(length), count, increase, on))
	}
	list := value.ListOf(items...)
	plot.Alt = "The most steps for each length of input. They are " + spell.Clip(list.Source(c.Writer())) + "."
	if c.Shows {
		c.Show(plot)
	}
	if _, _, chooses := m.Clash(); chooses {
		c.Note("%v", whichBranch)
	}
	if c.Shows && longest <= c.Limits.Steps {
		list.Table = doc.Doc{table}
	}
	return list, nil
}

const whichBranch = "The steps are those of a shortest branch that accepts, or if none does, of a longest."

package judge

import (
	"context"
	"slices"

	"myhill/lang/fa"
	"myhill/lang/internal/cfg"
)

// counter is a DFA with a running total, to which each symbol adds its weight. A move may be made,
// and a word may end, only at certain totals. Many languages of a course are such: brackets, dangling
// elses, more a's than b's.
type counter struct {
	*fa.DFA
	weights []int
	before  []totals // for each move, by its place in Next
	atEnd   totals
}

// step is a move of a counter that changes the total by at most 1.
type step struct {
	reads      []cfg.Symbol // one terminal, or none
	change, to int
	before     totals
}

// steps returns those from each state. A heavy move goes by way of states of its own.
func (c counter) steps() [][]step {
	steps := make([][]step, c.Len())
	for _, move := range c.NFA().Moves() {
		weight, from := c.weights[move.Symbol], int(move.From)
		s := step{
			reads: []cfg.Symbol{cfg.Terminal(move.Symbol)}, change: clamped(weight, 1),
			before: c.before[from*c.Alphabet.Len()+int(move.Symbol)],
		}
		for left := max(weight, -weight); left > 1; left-- {
			s.to = len(steps)
			steps = append(steps, nil)
			steps[from], from = append(steps[from], s), s.to
			s.reads, s.before = nil, anyTotal
		}
		s.to = int(move.To)
		steps[from] = append(steps[from], s)
	}
	return steps
}

// threshold returns how far from 0 the total must be, for c to treat it as it does all that are further.
func (c counter) threshold() int {
	threshold := 1
	for _, t := range append(slices.Clip(c.before), c.atEnd) {
		for n := threshold; n < farthest; n++ {
			if t.has(n) != t.has(farthest) || t.has(-n) != t.has(-farthest) {
				threshold = n + 1
			}
		}
	}
	return threshold
}

// stretch is the words of a part of a run, which a variable derives.
type stretch struct {
	from, total int
	to          int // the state in which the total is first nearer to 0 than it began, or one of these:
}

const (
	toTheEnd  = -1 // it begins nearer to 0 than the threshold, and goes on to the end of the word
	neverBack = -2 // it begins beyond, and goes on to the end of the word without coming nearer
)

// grammar returns an unambiguous grammar for c, which cuts a word where the total first comes back. That is how
// one proves by hand that a grammar has all such words, and so it is the one on which induction goes through.
func (c counter) grammar(ctx context.Context) (*cfg.Grammar, error) {
	b, steps, threshold := cfg.NewBuilder(ctx, c.Alphabet), c.steps(), c.threshold()
	var stretches []stretch
	variables := map[stretch]cfg.Variable{}
	variable := func(s stretch) cfg.Symbol {
		if _, ok := variables[s]; !ok {
			variables[s], stretches = b.Indexed("C", 1), append(stretches, s)
		}
		return variables[s].Symbol()
	}
	variable(stretch{int(c.Start), 0, toTheEnd})
	for i := 0; i < len(stretches) && b.Err() == nil; i++ {
		s, head := stretches[i], cfg.Variable(i)
		if s.to < 0 && s.from < c.Len() && c.Accept[s.from] && c.atEnd.has(s.total) {
			b.Add(head)
		}
		for _, next := range steps[s.from] {
			add := func(rest ...cfg.Symbol) { b.Add(head, slices.Concat(next.reads, rest)...) }
			switch total := s.total + next.change; {
			case !next.before.has(s.total):
			case next.change == 0, s.to == toTheEnd && max(total, -total) < threshold:
				add(variable(stretch{next.to, total, s.to}))
			case s.to != toTheEnd && next.change*s.total < 0: // it comes nearer
				if next.to == s.to {
					add()
				}
			default: // it goes beyond, and comes back in some state or never
				beyond := next.change * threshold
				for back := range steps {
					add(variable(stretch{next.to, beyond, back}), variable(stretch{back, s.total, s.to}))
				}
				if s.to < 0 {
					add(variable(stretch{next.to, beyond, neverBack}))
				}
			}
		}
	}
	g, err := b.Done()
	return g.Useful().Tidy(), err
}

// grammarOfCount returns a grammar for the words whose numbers of symbols meet one linear comparison, or nil.
func grammarOfCount(ctx context.Context, s *side) *cfg.Grammar {
	const heaviest = 4
	if s.shape == nil || !s.shape.IsCounting || len(s.shape.Condition.Atoms) != 1 {
		return nil
	}
	sigma, atom := s.Set.Alphabet(), s.shape.Condition.Atoms[0]
	if sizes := append(atom.Factors[:], atom.Constant); atom.Modulus != 0 ||
		max(slices.Max(sizes), -slices.Min(sizes)) > heaviest {
		return nil
	}
	all := &fa.DFA{Base: fa.Base{Alphabet: sigma, Accept: []bool{true}}, Next: make([]fa.State, sigma.Len())}
	c := counter{DFA: all, weights: atom.Factors[:sigma.Len()], before: slices.Repeat([]totals{anyTotal}, sigma.Len())}
	for total := -farthest; total <= farthest; total++ {
		if sign := clamped(total+atom.Constant, 1); s.shape.Condition.Holds([]int{sign}) {
			c.atEnd.add(spans{{total, total}})
		}
	}
	g, err := c.grammar(ctx)
	if err != nil {
		return nil
	}
	return g
}

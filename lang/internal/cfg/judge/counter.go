package judge

import (
	"context"
	"slices"

	"myhill/lang/alphabet"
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

// hull finds the tightest counters around a grammar, among those that have one DFA.
type hull struct {
	dfa   *fa.DFA
	moves *cfg.Grammar // whose terminals are the moves that the DFA makes on the words
}

// newHull returns nil if the regular envelope of g is too large to be of use.
func newHull(ctx context.Context, g *cfg.Grammar) *hull {
	const mostStates = 8
	d, err := cfg.NewEnvelope(ctx, g).Of(g.Start.Symbol())
	if err != nil || d.Len() > mostStates {
		return nil
	}
	moves, err := cfg.Translate(ctx, g, d, numerals(len(d.Next)), func(q fa.State, s alphabet.Symbol) alphabet.Word {
		return alphabet.Word{alphabet.Symbol(int(q)*d.Alphabet.Len()) + s}
	})
	if err != nil || len(moves.Rules) > 5*mostRules {
		return nil
	}
	return &hull{d, moves}
}

// counter returns one that accepts all the words of the grammar. It first finds the totals of the words of
// each variable, and from those the totals at which each variable and each move can begin.
func (h *hull) counter(weights []int) counter {
	g := h.moves
	own, begins := make([]totals, len(g.Variables)), make([]totals, len(g.Variables))
	c := counter{DFA: h.dfa, weights: weights, before: make([]totals, len(h.dfa.Next))}
	after := func(sum spans, s cfg.Symbol) spans {
		if s.IsVariable() {
			return sum.plus(own[s.Variable()].spans())
		}
		weight := weights[int(s)%len(weights)]
		return sum.plus(spans{{weight, weight}})
	}
	for grew := true; grew; {
		grew = false
		for _, rule := range g.Rules {
			sum := spans{{0, 0}}
			for _, s := range rule.Body {
				sum = after(sum, s)
			}
			grew = own[rule.Head].add(sum) || grew
		}
	}
	c.atEnd = own[g.Start]
	for grew := begins[g.Start].add(spans{{0, 0}}); grew; {
		grew = false
		for _, rule := range g.Rules {
			sum := begins[rule.Head].spans()
			for _, s := range rule.Body {
				if s.IsVariable() {
					grew = begins[s.Variable()].add(sum) || grew
				} else {
					c.before[s].add(sum)
				}
				sum = after(sum, s)
			}
		}
	}
	return c
}

// weightings returns the ways to weigh so many symbols that are worth a try, the lightest first. Each has
// weights of both signs, of which the first is positive.
func weightings(symbols int) (all [][]int) {
	const mostSymbols, fewSymbols = 5, 2
	heaviest := 1
	if symbols > mostSymbols {
		return nil
	} else if symbols <= fewSymbols {
		heaviest = 3
	}
	var choose func(weights []int)
	choose = func(weights []int) {
		if len(weights) < symbols {
			for weight := -heaviest; weight <= heaviest; weight++ {
				choose(append(slices.Clip(weights), weight))
			}
			return
		}
		first := slices.IndexFunc(weights, func(weight int) bool { return weight != 0 })
		if first < 0 || weights[first] < 0 || slices.Min(weights) >= 0 {
			return
		}
		if isMultiple := weights[first] > 1 && weights[first] == -slices.Min(weights); !isMultiple {
			all = append(all, weights)
		}
	}
	choose(nil)
	spread := func(weights []int) int { return slices.Max(weights) - slices.Min(weights) }
	slices.SortStableFunc(all, func(v, w []int) int { return spread(v) - spread(w) })
	return all
}

// byCounter looks for a counter that has all the words of a, and only words of b.
func byCounter(ctx context.Context, a, b *side) (Proof, bool) {
	const mostTried = 2 // inductions from each end
	candidates := weightings(a.Grammar.Terminals.Len())
	if candidates == nil || len(a.Grammar.Rules) > mostRules {
		return Proof{}, false
	}
	for i, g := range []*cfg.Grammar{a.Grammar, a.Grammar.Reversed()} {
		h, tried := newHull(ctx, g), 0
		for j := 0; h != nil && j < len(candidates) && tried < mostTried && ctx.Err() == nil; j++ {
			c := h.counter(candidates[j])
			if c.threshold() > highestThreshold {
				continue
			}
			between, err := c.grammar(ctx)
			if i == 1 {
				between = between.Reversed()
			}
			if err != nil || !seemsWithin(ctx, between, b) {
				continue
			}
			tried++
			if _, holds := b.asTarget(ctx).derivesAll(simplified(between), shallow); holds {
				return Proof{Argument: Counter, Weights: candidates[j], Backwards: i == 1}, true
			}
		}
	}
	return Proof{}, false
}

// highestThreshold leaves out the counters that tell many totals apart, which are seldom what a language is about.
const highestThreshold = 4

// seemsWithin reports whether b has the first words of g.
func seemsWithin(ctx context.Context, g *cfg.Grammar, b *side) bool {
	const longest = 12
	census, left := cfg.NewCensus(ctx, g), 60
	for length := 0; length <= longest && left > 0; length++ {
		for _, w := range census.First(length, left) {
			if has, err := b.Set.Contains(ctx, w); err != nil || !has {
				return false
			}
			left--
		}
	}
	return census.Err() == nil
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

package judge

import (
	"context"
	"slices"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/cfg"
	"myhill/lang/internal/parikh"
	"myhill/lang/limit"
)

// A language inside a*b*c* is the set of the lengths of its runs, which for a context-free one
// arithmetic can describe and compare (Ginsburg and Spanier, 1964).

// runs is the symbol of each run, in order.
type runs alphabet.Word

// next returns the first run from one on that has a symbol, or -1.
func (r runs) next(from int, s alphabet.Symbol) int {
	if i := slices.Index(r[from:], s); i >= 0 {
		return from + i
	}
	return -1
}

// dfa has a state for each run. It puts each symbol in the earliest that it can, so a word has just one vector.
func (r runs) dfa(sigma alphabet.Alphabet) *fa.DFA {
	d := &fa.DFA{Base: fa.Base{Alphabet: sigma, Accept: slices.Repeat([]bool{true}, max(1, len(r)))}}
	for q := range d.Accept {
		for s := range alphabet.Symbol(sigma.Len()) {
			d.Next = append(d.Next, fa.State(r.next(q, s)))
		}
	}
	return d
}

// merged returns a shortest sequence that has both r and other in order.
func (r runs) merged(other runs) runs {
	switch {
	case len(r) == 0 || len(other) == 0:
		return slices.Concat(r, other)
	case r[0] == other[0]:
		return append(runs{r[0]}, r[1:].merged(other[1:])...)
	}
	own, theirs := append(runs{r[0]}, r[1:].merged(other)...), append(runs{other[0]}, r.merged(other[1:])...)
	if len(theirs) < len(own) {
		return theirs
	}
	return own
}

// widened returns r with as many more runs as the words of a side need, if a few will do.
func (r runs) widened(ctx context.Context, s *side) (runs, bool) {
	add := func(w alphabet.Word) bool {
		if w = slices.Compact(slices.Clone(w)); len(w) > parikh.MostNumbers {
			return false
		}
		r = slices.Compact(r.merged(runs(w)))
		return len(r) <= parikh.MostNumbers
	}
	if symbols, _, ok := s.shape.Runs(); ok {
		fits := add(symbols)
		return r, fits
	}
	// Each word that does not fit adds its runs, until all fit or the runs are too many.
	for s.Grammar != nil {
		w, err := FirstOutside(ctx, s.Grammar, r.dfa(s.Grammar.Terminals))
		if err != nil || w == nil {
			return r, err == nil
		}
		if !add(w) {
			break
		}
	}
	return nil, false
}

// narrowed returns r without the runs that no side needs. Merging leaves those where a short word
// skips a run: c and abb may give c*a*b*, which acbb then widens to c*a*c*b*.
func (r runs) narrowed(ctx context.Context, sides ...*side) runs {
	for i, s := range r {
		fewer := slices.Compact(slices.Concat(r[:i], r[i+1:]))
		needsMore := func(of *side) bool {
			wider, fits := fewer.widened(ctx, of)
			return !fits || !slices.Equal(wider, fewer)
		}
		if slices.Contains(fewer, s) && !slices.ContainsFunc(sides, needsMore) {
			return fewer.narrowed(ctx, sides...)
		}
	}
	return r
}

// vectors returns the lengths of the runs in the words of a side, which all fit r.
func (r runs) vectors(ctx context.Context, s *side) (*parikh.Set, error) {
	if symbols, lengths, ok := s.shape.Runs(); ok {
		return r.vectorsOfShape(ctx, s.shape.Condition, symbols, lengths)
	}
	// Write each terminal as the number of its run. To count those is to measure the runs.
	byRun, err := cfg.Translate(ctx, s.Grammar, r.dfa(s.Grammar.Terminals), numerals(len(r)),
		func(q fa.State, s alphabet.Symbol) alphabet.Word {
			return alphabet.Word{alphabet.Symbol(r.next(int(q), s))}
		})
	if err != nil {
		return nil, err
	}
	return parikh.OfGrammar(ctx, byRun)
}

// vectorsOfShape puts the runs of a template into those of r. If r has a symbol twice, where a run goes
// depends on which of the others are empty, and so each such case is taken by itself.
func (r runs) vectorsOfShape(ctx context.Context, c parikh.Condition,
	symbols alphabet.Word, lengths []parikh.Term) (*parikh.Set, error) {
	// One more atom for each run tells whether it is empty.
	atoms := len(c.Atoms)
	cases := parikh.Condition{Unknowns: c.Unknowns, Atoms: slices.Clip(c.Atoms)}
	for _, length := range lengths {
		cases.Atoms = append(cases.Atoms, parikh.Atom{Term: length})
	}
	// The cases that put the runs in the same places are taken together.
	placesIn := func(signs []int) []int {
		places, at := make([]int, len(symbols)), 0
		for i, s := range symbols {
			if places[i] = r.next(at, s); signs[i] > 0 {
				at = places[i]
			}
		}
		return places
	}
	var all *parikh.Set
	var done [][]int
	for present := range 1 << len(symbols) {
		signs, terms := make([]int, len(symbols)), make([]parikh.Term, len(r))
		for i := range signs {
			signs[i] = present >> i & 1
		}
		places := placesIn(signs)
		if slices.ContainsFunc(done, func(other []int) bool { return slices.Equal(other, places) }) {
			continue
		}
		for i, place := range places {
			terms[place] = terms[place].Plus(lengths[i], 1)
		}
		cases.Holds = func(answers []int) bool {
			return !slices.Contains(answers[atoms:], -1) &&
				slices.Equal(placesIn(answers[atoms:]), places) && c.Holds(answers[:atoms])
		}
		set, err := cases.Image(ctx, terms)
		if err != nil {
			return nil, err
		}
		if done = append(done, places); all != nil {
			set = set.Union(all)
		}
		all = set
	}
	return all, nil
}

// byArithmetic decides whether every word of a is in b, if both have only a few runs.
func byArithmetic(ctx context.Context, a, b *side) (proof Proof, outside alphabet.Word, decided bool) {
	r, fits := runs(nil).widened(ctx, b)
	if fits {
		r, fits = r.widened(ctx, a)
	}
	if !fits {
		return Proof{}, nil, false
	}
	r = r.narrowed(ctx, a, b)
	ofA, errOfA := r.vectors(ctx, a)
	ofB, errOfB := r.vectors(ctx, b)
	if errOfA != nil || errOfB != nil {
		return Proof{}, nil, false
	}
	vector, found, err := ofA.Missing(ctx, ofB)
	if err != nil {
		return Proof{}, nil, false
	}
	if !found {
		return Proof{Argument: Arithmetic, Runs: alphabet.Word(r)}, nil, true
	}
	// The vector that b lacks spells a word.
	outside = alphabet.Word{}
	for i, s := range r {
		if limit.Of(ctx).CheckLength(len(outside)+vector[i]) != nil {
			return Proof{}, nil, false
		}
		outside = append(outside, slices.Repeat(alphabet.Word{s}, vector[i])...)
	}
	return Proof{}, outside, true
}

// byClasses is byArithmetic with runs of a word, or of any of several terminals, as in (ab)* {c, d}*.
// It refutes nothing.
func byClasses(ctx context.Context, g, h *cfg.Grammar) (Proof, bool) {
	if len(g.Rules)+len(h.Rules) > 2*mostRules {
		return Proof{}, false
	}
	pair, blocks := withBlocks(g, h)
	pair, classes := withClasses(pair[0], pair[1])
	if classes == nil && len(blocks) == 0 {
		return Proof{}, false
	}
	proof, _, _ := byArithmetic(ctx, onlyGrammar(pair[0]), onlyGrammar(pair[1]))
	proof.Blocks, proof.Classes = blocks, classes
	return proof, proof.Argument != NoArgument
}

// byCounting reports whether b is a condition on the numbers of the symbols, which every word of a is proved to meet.
func byCounting(ctx context.Context, a, b *side) bool {
	if a.Grammar == nil || b.shape == nil || !b.shape.IsCounting {
		return false
	}
	counts := make([]parikh.Term, b.shape.Condition.Unknowns)
	for i := range counts {
		counts[i].Factors[i] = 1
	}
	ofA, errOfA := parikh.OfGrammar(ctx, a.Grammar)
	ofB, errOfB := b.shape.Condition.Image(ctx, counts)
	if errOfA != nil || errOfB != nil {
		return false
	}
	_, found, err := ofA.Missing(ctx, ofB)
	return err == nil && !found
}

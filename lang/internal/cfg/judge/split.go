package judge

import (
	"cmp"
	"context"
	"slices"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/cfg"
	"myhill/lang/internal/parikh"
	"myhill/lang/internal/sets"
)

// The complement of { aⁿbⁿ } is not within a few runs, but all that is hard about it is: of the words
// outside a*b*, it has every one. So this file takes the words inside some runs by arithmetic, and the rest as regular.

// bySplitting tries the runs that have each symbol once, in the order of the alphabet or backwards.
func bySplitting(ctx context.Context, g, h *cfg.Grammar) (Proof, bool) {
	const mostSymbols = 3
	sigma := g.Terminals
	if sigma.Len() > mostSymbols || sigma.Len() < 2 {
		return Proof{}, false
	}
	forwards := make(runs, sigma.Len())
	for i := range forwards {
		forwards[i] = alphabet.Symbol(i)
	}
	backwards := slices.Clone(forwards)
	slices.Reverse(backwards)
	for _, r := range []runs{forwards, backwards} {
		if r.coversOutside(ctx, g, h) && r.coversInside(ctx, onlyGrammar(g), onlyGrammar(h)) {
			return Proof{Argument: Splitting, Runs: alphabet.Word(r)}, true
		}
	}
	return Proof{}, false
}

// coversOutside reports whether h is proved to have all the words of g that do not fit r.
func (r runs) coversOutside(ctx context.Context, g, h *cfg.Grammar) bool {
	outside := fa.Complement(r.dfa(g.Terminals))
	ofG, errOfG := cfg.Intersect(ctx, g, outside)
	ofH, errOfH := cfg.Intersect(ctx, h, outside)
	return errOfG == nil && errOfH == nil && byGuessing(ctx, ofG, simplified(ofH.Useful()))
}

// coversInside reports whether each word of a that fits r is proved to be in one of the others.
func (r runs) coversInside(ctx context.Context, a *side, others ...*side) bool {
	var union *parikh.Set
	for _, other := range others {
		set, err := r.vectors(ctx, other)
		if err != nil {
			return false
		}
		if union != nil {
			set = set.Union(union)
		}
		union = set
	}
	own, err := r.vectors(ctx, a)
	if err != nil {
		return false
	}
	_, found, err := own.Missing(ctx, union)
	return err == nil && !found
}

// remainder is a side R − K, where R is regular and K lies within a few runs.
type remainder struct {
	whole, without *side
	runs           runs
}

// remainderOf returns nil unless the set of s is written as one.
func remainderOf(ctx context.Context, s *side) *remainder {
	d, l := sets.Remainder(s.Set)
	if d == nil {
		return nil
	}
	without := (&side{Side: Side{Set: l}}).completed(ctx)
	r, fits := runs(nil).widened(ctx, without)
	whole := sets.GrammarOf(ctx, sets.Regular(d))
	if !fits || whole == nil {
		return nil
	}
	return &remainder{&side{Side: Side{Grammar: whole, DFA: d}}, without, r}
}

// byRemainder proves an inclusion between a grammar and a remainder, either way round.
func byRemainder(ctx context.Context, a, b *side) (Proof, bool) {
	if m := remainderOf(ctx, a); m != nil && b.Grammar != nil {
		return Proof{Argument: Splitting, Runs: alphabet.Word(m.runs)},
			m.runs.coversOutside(ctx, m.whole.Grammar, b.Grammar) &&
				m.runs.coversInside(ctx, m.whole, m.without, onlyGrammar(b.Grammar))
	}
	m := remainderOf(ctx, b)
	if m == nil || a.Grammar == nil {
		return Proof{}, false
	}
	w, err := FirstOutside(ctx, a.Grammar, m.whole.DFA)
	own, errOfOwn := m.runs.vectors(ctx, onlyGrammar(a.Grammar))
	barred, errOfBarred := m.runs.vectors(ctx, m.without)
	return Proof{Argument: Splitting, Runs: alphabet.Word(m.runs)},
		w == nil && cmp.Or(err, errOfOwn, errOfBarred) == nil && own.IsApartFrom(ctx, barred)
}

// onlyGrammar returns a side with no shape. Runs that do not hold all its words then leave the others out.
func onlyGrammar(g *cfg.Grammar) *side { return &side{Side: Side{Grammar: g}} }

package judge

import "context"

// ProofsByEachMethod returns the arguments that prove the words of a to be in b. Each method that may
// fail is tried by itself, since in Compare the earlier ones would hide a fault of the later.
func ProofsByEachMethod(ctx context.Context, small, large Side) (arguments []Argument) {
	ctx = modest(ctx)
	a, b := (&side{Side: small}).completed(ctx), (&side{Side: large}).completed(ctx)
	keep := func(proof Proof, holds bool) {
		if holds {
			arguments = append(arguments, proof.Argument)
		}
	}
	keep(b.asTarget(ctx).derivesAll(a.Grammar, depth{[]int{1, 4}, 4, 500_000, 2_000_000}))
	keep(byClasses(ctx, a.Grammar, b.Grammar))
	keep(Proof{Argument: Guessing}, byGuessing(ctx, a.Grammar, b.Grammar))
	keep(byParts(ctx, a.given, b.given))
	b.target.work.spent = mostWork - 5_000_000 // or the many that fail would take long
	keep(byCounter(ctx, a, b))
	keep(bySplitting(ctx, a.Grammar, b.Grammar))
	return arguments
}

// Around returns the grammars of the counters that should have all the words of a side.
func Around(ctx context.Context, s Side) (around []Side) {
	h := newHull(ctx, s.Grammar.Useful())
	for _, weights := range weightings(s.Grammar.Terminals.Len()) {
		if h == nil {
			break
		}
		if g, err := h.counter(weights).grammar(ctx); err == nil {
			around = append(around, Side{Grammar: g})
		}
	}
	return around
}

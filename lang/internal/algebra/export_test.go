package algebra

import (
	"context"
	"math"

	"myhill/lang/limit"
	"myhill/lang/regex"
)

func newComparer() *comparer {
	return &comparer{work: &budget{meter: limit.NewMeter(context.Background()), left: math.MaxInt}}
}

// Same is the comparison that the rules and the search trust.
func Same(r, s *regex.Regex) bool { return newComparer().same(r, s) }

// EveryRewrite returns every use of every rule in r.
func EveryRewrite(r *regex.Regex) (rewrites []Rewrite) {
	c := newComparer()
	all := newTier(append(reshapers(), units, underStar, folding, merging, factoring, c.absorbing, c.pruning)...)
	r, _ = Rebuild(r, func(node *regex.Regex) (*regex.Regex, error) { return flat(node, node.Subs), nil })
	(&simplifier{budget: *c.work}).uses(all, r, func(rewrite Rewrite) bool {
		rewrites = append(rewrites, rewrite)
		return true
	})
	return rewrites
}

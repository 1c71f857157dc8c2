package sets

import (
	"context"

	"myhill/lang/fa"
	"myhill/lang/limit"
)

// listed returns a DFA for a set whose condition leaves only a few words, such as
// { aⁿbⁿ : n ≤ 3 }, and nil for any other.
func (b *Builder) listed(ctx context.Context) *fa.DFA {
	a := &assignment{search: newSearch(ctx, searchingWork), Builder: b}
	a.sizes = a.domainSizes()
	longest := -1.0
	if a.shave(anything()) {
		longest = a.sizes.extent(b.template).high
	}
	if longest > float64(limit.Of(ctx).Search/wordsPerLength) {
		return nil
	}
	tree := &fa.DFA{Base: fa.Base{Alphabet: b.sigma}}
	grow := func() fa.State {
		tree.Accept = append(tree.Accept, false)
		for range b.sigma.Len() {
			tree.Next = append(tree.Next, fa.None)
		}
		a.fail(a.meter.Grow(tree.Len(), len(tree.Next)))
		return fa.State(tree.Len() - 1)
	}
	grow()
	for length := 0; length <= int(longest) && a.err == nil; length++ {
		for w := range b.members(a.search, length) {
			q := tree.Start
			for i := 0; i < len(w) && a.err == nil; i++ {
				if tree.Step(q, w[i]) == fa.None {
					to := grow()
					tree.Row(q)[w[i]] = to
				}
				q = tree.Step(q, w[i])
			}
			tree.Accept[q] = true
		}
	}
	if a.err != nil {
		return nil
	}
	return tree
}

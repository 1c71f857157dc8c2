package fatest

import (
	"myhill/lang/fa"
	"myhill/lang/regex"
)

// GNFAs returns count machines over {a, b} of up to that many states: in turn from a DFA, from an NFA,
// and with regexes of every operator as labels.
func GNFAs(seed uint64, count, states int) []*fa.GNFA {
	rng := Rand(seed)
	machines := make([]*fa.GNFA, count)
	for i := range machines {
		size := 1 + max(rng.IntN(states), rng.IntN(states))
		if i%3 == 0 {
			machines[i] = DFA(rng, size, AB()).NFA().GNFA()
			continue
		}
		machines[i] = NFA(rng, size, AB()).GNFA()
		for j := 0; i%3 == 2 && j < len(machines[i].Edges); j += 2 {
			machines[i].Edges[j].Label = Regex(rng, 1+rng.IntN(3), AB(), true)
		}
	}
	return machines
}

// AllRegexes returns every regex of ∅, ε, a, b, union, concatenation and star with up to that many nodes.
func AllRegexes(nodes int) []*regex.Regex {
	bySize := [][]*regex.Regex{nil, {regex.Empty(), regex.Epsilon(), regex.Symbol("a"), regex.Symbol("b")}}
	all := bySize[1]
	for size := 2; size <= nodes; size++ {
		var made []*regex.Regex
		for _, r := range bySize[size-1] {
			made = append(made, regex.Apply(regex.OpStar, r))
		}
		for left := 1; left < size-1; left++ {
			for _, r := range bySize[left] {
				for _, s := range bySize[size-1-left] {
					made = append(made, regex.Apply(regex.OpUnion, r, s), regex.Apply(regex.OpConcat, r, s))
				}
			}
		}
		bySize, all = append(bySize, made), append(all, made...)
	}
	return all
}

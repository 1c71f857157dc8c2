package judge

import (
	"math"
	"slices"

	"myhill/lang/internal/cfg"
)

// withClasses returns both grammars with a new terminal for each set of terminals that can stand in one place of a
// body, as a and b do in S → aSc | bSc. If the one has all the words of the other, so it has with the sets put back.
func withClasses(g, h *cfg.Grammar) (pair [2]*cfg.Grammar, classes [][]cfg.Symbol) {
	terminals := cfg.Symbol(g.Extra())
	classOf := func(members []cfg.Symbol) cfg.Symbol {
		if slices.Sort(members); len(members) == 1 {
			return members[0]
		}
		at := slices.IndexFunc(classes, func(class []cfg.Symbol) bool { return slices.Equal(class, members) })
		if at < 0 {
			at, classes = len(classes), append(classes, members)
		}
		return terminals + cfg.Symbol(at)
	}
	// fold makes one rule of those that differ only in the terminal at one place.
	fold := func(rules []cfg.Rule, at int) (folded []cfg.Rule) {
		members, places := map[int][]cfg.Symbol{}, map[string]int{}
		for _, rule := range rules {
			if at >= len(rule.Body) || rule.Body[at].IsVariable() {
				folded = append(folded, rule)
				continue
			}
			blank := cfg.Rule{Head: rule.Head, Body: slices.Clone(rule.Body)}
			blank.Body[at] = terminals
			if _, ok := places[blank.Key()]; !ok {
				places[blank.Key()], folded = len(folded), append(folded, blank)
			}
			members[places[blank.Key()]] = append(members[places[blank.Key()]], rule.Body[at])
		}
		for i, rule := range folded {
			if members[i] != nil {
				rule.Body[at] = classOf(members[i])
			}
		}
		return folded
	}
	const longest = 8 // the places that are tried
	for i, g := range []*cfg.Grammar{g, h} {
		pair[i] = new(*g)
		for at := range longest {
			pair[i].Rules = fold(pair[i].Rules, at)
		}
	}
	pair[0].Terminals = numerals(g.Extra() + len(classes))
	pair[1].Terminals = pair[0].Terminals
	return pair, classes
}

// withBlocks returns both grammars without each terminal that only ever comes right after one other, which never comes
// without it, as b does in (ab)ⁿcⁿ. It also returns what the terminals that are left now stand for.
func withBlocks(g, h *cfg.Grammar) (pair [2]*cfg.Grammar, blocks map[cfg.Symbol][]cfg.Symbol) {
	const none, several = math.MinInt32, math.MinInt32 + 1
	before, after := map[cfg.Symbol]cfg.Symbol{}, map[cfg.Symbol]cfg.Symbol{}
	note := func(neighbours map[cfg.Symbol]cfg.Symbol, s, neighbour cfg.Symbol) {
		if known, ok := neighbours[s]; ok && known != neighbour {
			neighbour = several
		}
		neighbours[s] = neighbour
	}
	for _, body := range slices.Concat(bodiesOf(g), bodiesOf(h)) {
		padded := slices.Concat([]cfg.Symbol{none}, body, []cfg.Symbol{none})
		for i, s := range body {
			note(before, s, padded[i])
			note(after, s, padded[i+2])
		}
	}
	isBound := func(s cfg.Symbol) bool { // to the terminal before it
		first, ok := before[s]
		return ok && !s.IsVariable() && !first.IsVariable() && after[first] == s
	}
	images, blocks := map[cfg.Symbol][]cfg.Symbol{}, map[cfg.Symbol][]cfg.Symbol{}
	for s := range cfg.Symbol(g.Extra()) {
		if _, isUsed := after[s]; !isUsed || isBound(s) || !isBound(after[s]) {
			continue
		}
		blocks[s] = []cfg.Symbol{s}
		for next := after[s]; isBound(next); next = after[next] {
			blocks[s], images[next] = append(blocks[s], next), nil
		}
	}
	return [2]*cfg.Grammar{substituted(g, images), substituted(h, images)}, blocks
}

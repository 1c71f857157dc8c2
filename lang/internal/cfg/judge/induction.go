package judge

import (
	"slices"

	"myhill/lang/internal/cfg"
)

// This file proves that the words of a small grammar are words of a large one, by induction on parse trees.
// There are finitely many matrices of effects (see effects.go), so those of the words of each variable are a
// fixed point, of which only the least need be kept. If each of those for the start has (S, ε), the proof is done.

// kind is the effects that some words of a symbol have at least.
type kind struct {
	symbol  cfg.Symbol
	effects matrix
	beaten  bool // by a kind of the same symbol with fewer effects
	done    bool // it has had its turn
}

// induction sorts the words of each symbol of the small grammar into kinds.
type induction struct {
	*stacks
	mostKinds int // for one symbol; past it, the two that are most alike become one
	kinds     map[cfg.Symbol][]*kind
	agenda    []*kind
}

// offer records that some words of a symbol have those effects. It returns the kind, if that is new.
func (in *induction) offer(s cfg.Symbol, effects matrix) *kind {
	known := in.kinds[s]
	in.work.spend(len(known) * len(effects) * (2 + len(effects[0])))
	if slices.ContainsFunc(known, func(k *kind) bool { return k.effects.within(effects) }) {
		return nil
	}
	// The slice is copied, since a caller may be going through it.
	unbeaten := func() []*kind {
		return slices.DeleteFunc(slices.Clone(known), func(k *kind) bool {
			k.beaten = effects.within(k.effects)
			return k.beaten
		})
	}
	if known = unbeaten(); len(known) >= in.mostKinds {
		nearest, most := known[0], -1
		for _, k := range known {
			if shared := k.effects.shared(effects); shared > most {
				nearest, most = k, shared
			}
		}
		effects = in.meet(effects, nearest.effects)
		known = unbeaten()
	}
	made := &kind{symbol: s, effects: effects}
	in.kinds[s], in.agenda = append(known, made), append(in.agenda, made)
	return made
}

// covers reports whether the symbol goal of the large grammar is found to derive every word of g.
func (in *induction) covers(g *cfg.Grammar, goal cfg.Symbol) bool {
	failed, users := false, map[cfg.Symbol][]cfg.Rule{}
	offer := func(s cfg.Symbol, effects matrix) {
		if k := in.offer(s, effects); k != nil && s == g.Start.Symbol() && !k.effects[in.alone(goal)].Has(0) {
			failed = true
		}
	}
	for _, rule := range inPairs(g) {
		if len(rule.Body) == 0 {
			offer(rule.Head.Symbol(), in.derives)
		}
		for _, s := range slices.Compact(slices.Clone(rule.Body)) {
			if users[s] = append(users[s], rule); !s.IsVariable() && in.kinds[s] == nil {
				offer(s, in.ofTerminal(s))
			}
		}
	}
	// Two kinds are joined when the later of them has its turn. One that is beaten needs no turn,
	// as whatever it would make is beaten too.
	join := func(head cfg.Variable, left, right *kind) {
		if left.done && right.done && !left.beaten && !right.beaten && !in.work.isSpent() {
			offer(head.Symbol(), in.joined(left.effects, right.effects))
		}
	}
	for ; len(in.agenda) > 0 && !failed && !in.work.isSpent(); in.agenda = in.agenda[1:] {
		k := in.agenda[0]
		k.done = true
		for _, rule := range users[k.symbol] {
			if len(rule.Body) == 1 {
				if !k.beaten {
					offer(rule.Head.Symbol(), k.effects)
				}
				continue
			}
			if rule.Body[0] == k.symbol {
				for _, right := range in.kinds[rule.Body[1]] {
					join(rule.Head, k, right)
				}
			}
			if rule.Body[1] == k.symbol {
				for _, left := range in.kinds[rule.Body[0]] {
					join(rule.Head, left, k)
				}
			}
		}
	}
	return !failed && !in.work.isSpent()
}

// inPairs returns the rules of g with no body longer than two. The variables that this needs follow those of g.
func inPairs(g *cfg.Grammar) (rules []cfg.Rule) {
	named := map[[2]cfg.Symbol]cfg.Variable{}
	for _, rule := range g.Rules {
		body := slices.Clone(rule.Body)
		for len(body) > 2 {
			pair := [2]cfg.Symbol(body[len(body)-2:])
			if _, ok := named[pair]; !ok {
				named[pair] = cfg.Variable(len(g.Variables) + len(named))
				rules = append(rules, cfg.Rule{Head: named[pair], Body: pair[:]})
			}
			body = append(body[:len(body)-2], named[pair].Symbol())
		}
		rules = append(rules, cfg.Rule{Head: rule.Head, Body: body})
	}
	return rules
}

// Lemma says that every word of a variable of one grammar is derived by one of some forms of the other.
type Lemma struct {
	Variable cfg.Variable
	Forms    [][]cfg.Symbol
}

// lemmas returns what a proof found about the variables of g, as far as that can be said simply.
func (in *induction) lemmas(g *cfg.Grammar, backwards bool) (lemmas []Lemma) {
	const mostCases = 3
	for v := range cfg.Variable(len(g.Variables)) {
		lemma, open := Lemma{Variable: v}, in.kinds[v.Symbol()]
		for len(open) > 0 && len(lemma.Forms) < mostCases {
			// Take the shortest form that derives most of the kinds that are left.
			best, left := 0, open
			for i := range in.forms {
				rest := slices.DeleteFunc(slices.Clone(open), func(k *kind) bool { return k.effects[i].Has(0) })
				if len(rest) < len(left) {
					best, left = i, rest
				}
			}
			form := slices.Clone(in.forms[best])
			if backwards {
				slices.Reverse(form)
			}
			lemma.Forms, open = append(lemma.Forms, form), left
		}
		if len(open) == 0 && lemma.Forms != nil && v != g.Start {
			lemmas = append(lemmas, lemma)
		}
	}
	return lemmas
}

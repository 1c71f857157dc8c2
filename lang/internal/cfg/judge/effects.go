package judge

import (
	"cmp"
	"context"
	"slices"

	"myhill/lang/internal/bitset"
	"myhill/lang/internal/cfg"
)

// This file proves that the words of one grammar are words of another, by induction on parse trees.
//
// Say that a word w has the effect (γ, δ), for two forms of the other grammar, if γ derives all of wδ.
// Effects compose as words are joined, and (γ, δ) gives (γη, δη). Kept to short forms, the known effects
// of a word are a matrix of bits, and there are finitely many of those. So the matrices of the words of
// each variable are a fixed point, of which only the least need be kept. If each of those for the start has
// (S, ε), the proof is done. Every bit that is set is a true statement, so the bound can only lose a proof.

// matrix has a row for each form γ, which holds each δ.
type matrix []bitset.Set

// prover holds the forms of the larger grammar, and what is known of them.
type prover struct {
	forms   [][]cfg.Symbol // shortest first, so that ε is form 0
	index   map[string]int
	longer  []map[cfg.Symbol]int // the forms that have one more symbol at the end
	derives matrix               // the effects of ε
	work    *effort
}

// mostForms keeps a matrix within the processor's cache.
const mostForms = 1200

// newProver finds the forms of up to that length which are part of a stack in a top-down parse with h.
func newProver(h *cfg.Grammar, longest int, work *effort) *prover {
	p, rules := &prover{index: map[string]int{}, work: work}, h.RulesByHead()
	addParts := func(form []cfg.Symbol) {
		for from := range len(form) + 1 {
			for to := from; to <= min(len(form), from+longest); to++ {
				if _, known := p.index[cfg.Key(form[from:to])]; !known {
					p.index[cfg.Key(form[from:to])], p.forms = 0, append(p.forms, form[from:to])
				}
			}
		}
		work.spend(50 * len(form) * longest)
	}
	expansions := func(form []cfg.Symbol) (expanded [][]cfg.Symbol) {
		if len(form) > 0 && form[0].IsVariable() {
			for _, i := range rules[form[0].Variable()] {
				expanded = append(expanded, slices.Concat(h.Rules[i].Body, form[1:]))
			}
		}
		return expanded
	}
	addParts([]cfg.Symbol{h.Start.Symbol()})
	for i := 0; i < len(p.forms); i++ {
		for _, expanded := range expansions(p.forms[i]) {
			if addParts(expanded); len(p.forms) > mostForms || work.isSpent() {
				return nil
			}
		}
	}
	slices.SortStableFunc(p.forms, func(a, b []cfg.Symbol) int { return cmp.Compare(len(a), len(b)) })
	p.longer = make([]map[cfg.Symbol]int, len(p.forms))
	for i, form := range p.forms {
		if p.index[cfg.Key(form)], p.longer[i] = i, (map[cfg.Symbol]int{}); i > 0 {
			p.longer[p.index[cfg.Key(form[:len(form)-1])]][form[len(form)-1]] = i
		}
	}
	p.derives = p.newMatrix()
	for i, form := range p.forms {
		p.derives[i].Add(i)
		for _, expanded := range expansions(form) {
			if j, ok := p.index[cfg.Key(expanded)]; ok {
				p.derives[i].Add(j)
			}
		}
	}
	for previous := matrix(nil); previous == nil || !p.derives.within(previous); {
		previous, p.derives = p.derives, p.extended(p.times(p.derives, p.derives))
	}
	return p
}

func (p *prover) newMatrix() matrix { return bitset.Several(len(p.forms), len(p.forms)) }

func (m matrix) within(other matrix) bool {
	for i, row := range m {
		if !row.Within(other[i]) {
			return false
		}
	}
	return true
}

func (p *prover) times(a, b matrix) matrix {
	product, work := p.newMatrix(), len(a)
	for i, row := range a {
		for j := range row.All() {
			product[i].AddAll(b[j])
			work++
		}
	}
	p.work.spend(work * (2 + len(a[0])))
	return product
}

// extended adds (γη, δη) for each (γ, δ).
func (p *prover) extended(m matrix) matrix {
	for i, form := range p.forms[1:] {
		last := len(form) - 1
		for j := range m[p.index[cfg.Key(form[:last])]].All() {
			if longer, ok := p.longer[j][form[last]]; ok {
				m[i+1].Add(longer)
			}
			p.work.spend(10)
		}
		p.work.spend(30)
	}
	return m
}

// closed adds to m what follows by deriving before the word and after it.
func (p *prover) closed(m matrix) matrix {
	return p.extended(p.times(p.derives, p.times(p.extended(m), p.derives)))
}

// ofTerminal returns the effects of a word of one symbol.
func (p *prover) ofTerminal(s cfg.Symbol) matrix {
	m := p.newMatrix()
	if i, ok := p.longer[0][s]; ok {
		m[i].Add(0)
	}
	return p.closed(m)
}

// kind is the effects that some words of a symbol have at least.
type kind struct {
	symbol  cfg.Symbol
	effects matrix
	beaten  bool // by a kind of the same symbol with fewer effects
}

// covers reports whether the form goal derives every word of g. It also returns the least kinds of each symbol.
func (p *prover) covers(g *cfg.Grammar, goal cfg.Symbol) (map[cfg.Symbol][]*kind, bool) {
	kinds, users := map[cfg.Symbol][]*kind{}, map[cfg.Symbol][]cfg.Rule{}
	var agenda []*kind
	refuted := false
	offer := func(s cfg.Symbol, effects matrix) {
		p.work.spend(len(kinds[s]) * len(effects))
		if slices.ContainsFunc(kinds[s], func(k *kind) bool { return k.effects.within(effects) }) {
			return
		}
		kinds[s] = slices.DeleteFunc(slices.Clone(kinds[s]),
			func(k *kind) bool { k.beaten = effects.within(k.effects); return k.beaten })
		made := &kind{symbol: s, effects: effects}
		kinds[s], agenda = append(kinds[s], made), append(agenda, made)
		refuted = refuted || s == g.Start.Symbol() && !effects[p.longer[0][goal]].Has(0)
	}
	for _, rule := range inPairs(g) {
		if len(rule.Body) == 0 {
			offer(rule.Head.Symbol(), p.derives)
		}
		for _, s := range slices.Compact(slices.Clone(rule.Body)) {
			if users[s] = append(users[s], rule); !s.IsVariable() && kinds[s] == nil {
				offer(s, p.ofTerminal(s))
			}
		}
	}
	// A pair of kinds is joined when the later of the two has its turn.
	done := map[*kind]bool{}
	for ; len(agenda) > 0 && !refuted && !p.work.isSpent(); agenda = agenda[1:] {
		k := agenda[0]
		done[k] = true
		for _, rule := range users[k.symbol] {
			if len(rule.Body) == 1 && !k.beaten {
				offer(rule.Head.Symbol(), k.effects)
			}
			for side := 0; len(rule.Body) == 2 && side < 2; side++ {
				for _, other := range kinds[rule.Body[1-side]] {
					if pair := [2]*kind{k, other}; rule.Body[side] == k.symbol &&
						done[other] && !k.beaten && !other.beaten && !p.work.isSpent() {
						offer(rule.Head.Symbol(), p.closed(p.times(pair[side].effects, pair[1-side].effects)))
					}
				}
			}
		}
	}
	return kinds, !refuted && !p.work.isSpent()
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
func (p *prover) lemmas(g *cfg.Grammar, kinds map[cfg.Symbol][]*kind) (lemmas []Lemma) {
	const mostCases = 3
	for v := range cfg.Variable(len(g.Variables)) {
		lemma, open := Lemma{Variable: v}, slices.Clone(kinds[v.Symbol()])
		for len(open) > 0 && len(lemma.Forms) < mostCases {
			// Take the shortest form that derives most of the kinds that are left.
			best, left := 0, open
			for i := range p.forms {
				if rest := slices.DeleteFunc(slices.Clone(open), func(k *kind) bool {
					return k.effects[i].Has(0)
				}); len(rest) < len(left) {
					best, left = i, rest
				}
			}
			lemma.Forms, open = append(lemma.Forms, p.forms[best]), left
		}
		if len(open) == 0 && lemma.Forms != nil && v != g.Start {
			lemmas = append(lemmas, lemma)
		}
	}
	return lemmas
}

// byInduction tries to prove that h derives every word of g. It reads from the left and from the
// right, since a variable that recurs on one side has short effects only from the other.
func byInduction(ctx context.Context, g, h *cfg.Grammar) (Proof, bool) {
	const workOfATry, workOfAll, deeper = 40_000_000, 160_000_000, 4
	shortest := 2
	for _, rule := range h.Rules {
		shortest = max(shortest, len(rule.Body))
	}
	spent := 0
	for longest := shortest; longest <= shortest+deeper; longest++ {
		for _, backwards := range []bool{false, true} {
			small, large := g, h
			if backwards {
				small, large = g.Reversed(), h.Reversed()
			}
			work := &effort{ctx: ctx, left: min(workOfATry, workOfAll-spent)}
			if p := newProver(large, longest, work); p != nil {
				if kinds, holds := p.covers(small, h.Start.Symbol()); holds {
					return Proof{Argument: Induction, Lemmas: facingForwards(p.lemmas(small, kinds), backwards)}, true
				}
			}
			if spent += work.spent; spent >= workOfAll || ctx.Err() != nil {
				return Proof{}, false
			}
		}
	}
	return Proof{}, false
}

func facingForwards(lemmas []Lemma, backwards bool) []Lemma {
	for _, lemma := range lemmas {
		for i := 0; backwards && i < len(lemma.Forms); i++ {
			lemma.Forms[i] = slices.Clone(lemma.Forms[i])
			slices.Reverse(lemma.Forms[i])
		}
	}
	return lemmas
}

// effort counts work, and not time, so that a verdict is the same on every computer.
type effort struct {
	ctx         context.Context
	left, spent int
}

func (e *effort) spend(work int) { e.spent += work }

func (e *effort) isSpent() bool { return e.spent > e.left || e.ctx.Err() != nil }

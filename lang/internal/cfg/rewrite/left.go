package rewrite

import (
	"cmp"
	"context"
	"slices"

	"myhill/lang/internal/cfg"
)

// RemoveLeftRecursion returns a grammar in which no variable derives a form that begins with itself.
// This is Paull's algorithm, which is sure to work only without ε-rules and unit rules. Since it
// mostly works with them, and the books let it, they are removed only if it does not.
func RemoveLeftRecursion(ctx context.Context, g *cfg.Grammar, trace *Trace) (*cfg.Grammar, error) {
	made, err := edit(ctx, g, trace, func(e *editor) { e.removeLeftRecursion(true) })
	if err != nil {
		return nil, err
	}
	if _, remains := made.LeftRecursion(); !remains {
		return made, nil
	}
	if trace != nil {
		trace.Stages = nil
	}
	return edit(ctx, g, trace, func(e *editor) {
		e.removeEpsilon(ifNeeded)
		e.removeUnits(ifNeeded)
		e.removeLeftRecursion(true)
	})
}

// Greibach returns g in Greibach normal form, by the method of Hopcroft and Ullman (1979).
func Greibach(ctx context.Context, g *cfg.Grammar, trace *Trace) (*cfg.Grammar, error) {
	return edit(ctx, g, trace, func(e *editor) {
		e.removeEpsilon(ifNeeded)
		e.removeUnits(ifNeeded)
		e.trim(ifNeeded)
		e.removeLeftRecursion(false)

		// Now the leading variables have no cycle, so each can be replaced once its own rules begin with terminals.
		group, order := e.grammar().Components(leading), slices.Clone(e.order)
		slices.SortStableFunc(order, func(u, v cfg.Variable) int { return cmp.Compare(group[u], group[v]) })
		for _, v := range order {
			e.run(Substitution, ifNeeded, func() { e.substitute(v, func(cfg.Variable) bool { return true }) })
		}
		e.trim(ifNeeded)
		e.nameTerminals(func(_ []cfg.Symbol, at int) bool { return at > 0 })
	})
}

func leading(body []cfg.Symbol) []cfg.Symbol { return body[:min(1, len(body))] }

// removeLeftRecursion substitutes only among variables that lead to each other, as the others do no harm.
func (e *editor) removeLeftRecursion(withEpsilon bool) {
	group, done := e.grammar().Components(leading), map[int][]cfg.Variable{}
	for _, v := range slices.Clone(e.order) {
		e.run(Substitution, ifNeeded, func() {
			e.stage.Earlier = slices.Clip(done[group[v]])
			for _, earlier := range e.stage.Earlier {
				e.substitute(v, func(u cfg.Variable) bool { return u == earlier })
			}
		})
		e.run(Recursion, ifNeeded, func() { e.removeDirectRecursion(v, withEpsilon) })
		done[group[v]] = append(done[group[v]], v)
	}
}

// substitute replaces the first symbol of each body of v, if it is a variable that goes, by each of its own bodies.
func (e *editor) substitute(v cfg.Variable, goes func(cfg.Variable) bool) {
	e.stage.Variable = v
	isReplaced := func(body []cfg.Symbol) bool {
		return len(body) > 0 && body[0].IsVariable() && goes(body[0].Variable())
	}
	// An ε-rule can make one of the rules that are about to go, which must then count as new.
	for _, rule := range e.rulesOf(v) {
		if isReplaced(rule.Body) {
			e.drop(rule, BeginsWithVariable)
		}
	}
	e.revise(v, func(rule cfg.Rule, keep func()) {
		if !isReplaced(rule.Body) {
			keep()
			return
		}
		for _, inner := range e.rulesOf(rule.Body[0].Variable()) {
			e.add(Change{Rule: ruleOf(v, inner.Body, rule.Body[1:]), Why: Substituted, From: []cfg.Rule{rule, inner}})
		}
	})
}

// removeDirectRecursion makes A → Aα | β into A → βA' and A' → αA' | ε, or without an ε-rule
// into A → β | βA' and A' → α | αA'.
func (e *editor) removeDirectRecursion(v cfg.Variable, withEpsilon bool) {
	e.stage.Variable = v
	recurs := func(body []cfg.Symbol) bool { return slices.Equal(leading(body), alone(v)) }
	ends := slices.ContainsFunc(e.bodies[v], func(body []cfg.Symbol) bool { return !recurs(body) })
	var recursive []cfg.Rule
	e.revise(v, func(rule cfg.Rule, keep func()) {
		switch {
		case !recurs(rule.Body):
			keep()
		case !ends:
			e.drop(rule, NotGenerating, v.Symbol())
		case rule.IsUnit():
			e.drop(rule, LeadsToItself)
		default:
			e.drop(rule, IsLeftRecursive)
			recursive = append(recursive, rule)
		}
	})
	if recursive == nil {
		return
	}
	tail := e.primed(v)
	e.revise(v, func(rule cfg.Rule, keep func()) {
		if withEpsilon {
			e.drop(rule, LacksRepeats)
		} else {
			keep()
		}
		e.add(Change{Rule: ruleOf(v, rule.Body, alone(tail)), Why: Begins, From: []cfg.Rule{rule}})
	})
	for _, rule := range recursive {
		if !withEpsilon {
			e.add(Change{Rule: ruleOf(tail, rule.Body[1:]), Why: Repeats, From: []cfg.Rule{rule}})
		}
		e.add(Change{Rule: ruleOf(tail, rule.Body[1:], alone(tail)), Why: Repeats, From: []cfg.Rule{rule}})
	}
	if withEpsilon {
		e.add(Change{Rule: ruleOf(tail), Why: EndsRepeats})
	}
}

// LeftFactor returns a grammar in which no two bodies of a variable begin with the same symbol.
func LeftFactor(ctx context.Context, g *cfg.Grammar, trace *Trace) (*cfg.Grammar, error) {
	return edit(ctx, g, trace, func(e *editor) {
		for i := 0; i < len(e.order); i++ { // a new variable comes next
			e.run(Factoring, ifNeeded, func() { e.factor(e.order[i]) })
		}
	})
}

func (e *editor) factor(v cfg.Variable) {
	e.stage.Variable = v
	type family struct {
		prefix  []cfg.Symbol
		members int
		rest    []cfg.Symbol // the new variable
	}
	// The bodies with one first symbol are a family, which is factored by the longest prefix that they all have.
	families := map[string]*family{}
	for _, body := range e.bodies[v] {
		f := cmp.Or(families[cfg.Key(leading(body))], &family{prefix: body})
		shared := 0
		for shared < min(len(body), len(f.prefix)) && body[shared] == f.prefix[shared] {
			shared++
		}
		f.prefix, f.members, families[cfg.Key(leading(body))] = f.prefix[:shared], f.members+1, f
	}
	e.revise(v, func(rule cfg.Rule, keep func()) {
		f := families[cfg.Key(leading(rule.Body))]
		if f.members == 1 {
			keep()
			return
		}
		if e.drop(rule, BeginsAlike, f.prefix...); f.rest == nil {
			f.rest = alone(e.primed(v))
			e.add(Change{Rule: ruleOf(v, f.prefix, f.rest), Why: SharedPrefix, Symbols: f.prefix})
		}
		e.add(Change{Rule: ruleOf(f.rest[0].Variable(), rule.Body[len(f.prefix):]),
			Why: Remainder, From: []cfg.Rule{rule}, Symbols: f.prefix})
	})
}

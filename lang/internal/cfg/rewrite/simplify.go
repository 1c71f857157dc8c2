package rewrite

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"myhill/lang/internal/cfg"
)

// Trim removes the variables that derive no word, and then those that cannot be reached.
// In the other order, some that are useless would stay.
func Trim(ctx context.Context, g *cfg.Grammar, trace *Trace) (*cfg.Grammar, error) {
	return edit(ctx, g, trace, func(e *editor) { e.trim(always) })
}

// RemoveEpsilon removes the ε-rules. If ε is a word, a start variable that stands in no body keeps one.
func RemoveEpsilon(ctx context.Context, g *cfg.Grammar, trace *Trace) (*cfg.Grammar, error) {
	return edit(ctx, g, trace, func(e *editor) { e.removeEpsilon(always) })
}

// RemoveUnits removes the rules whose body is one variable.
func RemoveUnits(ctx context.Context, g *cfg.Grammar, trace *Trace) (*cfg.Grammar, error) {
	return edit(ctx, g, trace, func(e *editor) { e.removeUnits(always) })
}

func (e *editor) trim(optional bool) {
	e.run(Generating, optional, func() {
		e.stage.Found = e.grammar().Generating()
		e.reviseAll(func(rule cfg.Rule, keep func()) {
			if v, lacks := e.stage.Found.FirstLacking(rule.Body); lacks {
				e.drop(rule, NotGenerating, v.Symbol())
			} else {
				keep()
			}
		})
	})
	e.run(Reachable, optional, func() {
		e.stage.Found = e.grammar().Reachable()
		e.reviseAll(func(rule cfg.Rule, keep func()) {
			if e.stage.Found.Has(rule.Head) {
				keep()
			} else {
				e.drop(rule, NotReachable)
			}
		})
	})
}

// addStart adds S0 → S.
func (e *editor) addStart() {
	old := e.names.Start
	e.names.Start = e.names.Indexed("S", 0)
	e.order = slices.Insert(e.order, 0, e.names.Start)
	e.add(Change{Rule: ruleOf(e.names.Start, alone(old)), Why: LeadsToOldStart})
}

func (e *editor) removeEpsilon(optional bool) {
	e.run(Epsilon, optional, func() {
		g := e.grammar()
		nullable, keepsStart := g.Nullable(), !g.Mentions(g.Start)
		e.stage.Found = nullable
		e.reviseAll(func(rule cfg.Rule, keep func()) {
			if len(rule.Body) == 0 && (rule.Head != g.Start || !keepsStart) {
				e.drop(rule, IsEpsilonRule)
				return
			}
			keep()
			e.addShorter(rule, nullable)
		})
		if nullable.Has(g.Start) {
			if !keepsStart {
				e.addStart()
			}
			e.add(Change{Rule: ruleOf(e.names.Start), Why: KeepsEpsilon})
		}
	})
}

// addShorter adds the rule with each choice of its nullable variables left out.
func (e *editor) addShorter(rule cfg.Rule, nullable *cfg.Fixpoint) {
	type variant struct {
		kept []cfg.Symbol
		left []int // the places
	}
	// Choices that give the same body are merged at each symbol, as AAA has four variants and not eight.
	variants, from := []variant{{}}, 0
	for i := range rule.Body {
		if !nullable.Covers(rule.Body[i : i+1]) {
			continue
		}
		var next []variant
		seen := map[string]bool{}
		for _, v := range variants {
			kept := slices.Concat(v.kept, rule.Body[from:i+1])
			for _, choice := range []variant{{kept, v.left}, {kept[:len(kept)-1], append(slices.Clip(v.left), i)}} {
				if key := cfg.Key(choice.kept); !seen[key] {
					seen[key], next = true, append(next, choice)
				}
			}
		}
		variants, from = next, i+1
		if e.err = cmp.Or(e.err, e.meter.Tick(len(next)),
			cfg.CheckSize(e.meter.Limits, len(next), len(next)*i/2)); e.err != nil {
			return
		}
	}
	for _, v := range variants {
		shorter := ruleOf(rule.Head, v.kept, rule.Body[from:])
		if len(shorter.Body) > 0 && !slices.Equal(shorter.Body, alone(rule.Head)) {
			e.add(Change{Rule: shorter, Why: LeavesOut, From: []cfg.Rule{rule}, Places: v.left})
		}
	}
}

func (e *editor) removeUnits(optional bool) {
	e.run(Units, optional, func() {
		before := maps.Clone(e.bodies)
		e.stage.Units = make([][]cfg.Variable, len(e.names.Variables))
		for _, v := range e.order {
			// Each variable that v leads to is visited once, at the first unit rule that does.
			seen := map[cfg.Variable]bool{v: true}
			var inherit func(u cfg.Variable)
			inherit = func(u cfg.Variable) {
				if e.err = cmp.Or(e.err, e.meter.Tick(1)); seen[u] || e.err != nil {
					return
				}
				if seen[u] = true; e.trace != nil {
					e.stage.Units[v] = append(e.stage.Units[v], u)
				}
				for _, body := range before[u] {
					if from := (cfg.Rule{Head: u, Body: body}); from.IsUnit() {
						inherit(body[0].Variable())
					} else {
						e.add(Change{Rule: cfg.Rule{Head: v, Body: body}, Why: Inherited, From: []cfg.Rule{from}})
					}
				}
			}
			e.revise(v, func(rule cfg.Rule, keep func()) {
				if rule.IsUnit() {
					e.drop(rule, IsUnitRule)
					inherit(rule.Body[0].Variable())
				} else {
					keep()
				}
			})
		}
	})
}

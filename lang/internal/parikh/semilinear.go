// Package parikh is sets of vectors of natural numbers that arithmetic can decide: how often each
// symbol occurs in the words of a grammar, and the solutions of linear conditions.
//
// A set is an NFA that reads the binary digits of all the numbers at once, the lowest first
// (Büchi, 1960). So whatever is decided for regular languages is decided for these.
package parikh

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"myhill/lang/internal/cfg"
)

// ErrTooLarge reports that a set is more than this package will work on.
var ErrTooLarge = errors.New("the set of counts is too large")

// MostNumbers is the most entries that a vector can have. Its NFA has a symbol for each choice of their digits.
const MostNumbers = 7

// Vector is some numbers. Those that a set does not use are 0.
type Vector [MostNumbers]int

func (v Vector) plus(w Vector, times int) Vector {
	for i := range v {
		v[i] += times * w[i]
	}
	return v
}

// linear is a base plus any number of each of some periods, none of which is zero.
type linear struct {
	base    Vector
	periods []Vector
}

// semilinear is a union.
type semilinear []linear

// algebra is the operations on semilinear sets. After it has met its bounds, their results mean nothing.
type algebra struct {
	ctx  context.Context
	work int
}

const (
	mostWork    = 3_000_000
	mostLinear  = 150 // sets in a union
	mostPeriods = 12
	largest     = 1 << 20 // of a number in a base or a period
)

func (a *algebra) isSpent() bool { return a.work > mostWork || a.ctx.Err() != nil }

// spans reports whether v is a sum of periods. It may say no when it is, which only leaves a set less simple.
func (a *algebra) spans(periods []Vector, v Vector) bool {
	if a.work++; v == (Vector{}) || len(periods) == 0 || slices.Min(v[:]) < 0 || a.work > mostWork {
		return v == Vector{}
	}
	for ; slices.Min(v[:]) >= 0; v = v.plus(periods[0], -1) {
		if a.spans(periods[1:], v) {
			return true
		}
	}
	return false
}

func (a *algebra) holds(outer, inner linear) bool {
	return a.spans(outer.periods, inner.base.plus(outer.base, -1)) &&
		!slices.ContainsFunc(inner.periods, func(p Vector) bool { return !a.spans(outer.periods, p) })
}

// linearOf returns the set without the periods that it does not need.
func (a *algebra) linearOf(base Vector, periods []Vector) linear {
	for i := len(periods) - 1; i >= 0; i-- {
		if others := slices.Delete(slices.Clone(periods), i, i+1); a.spans(others, periods[i]) {
			periods = others
		}
	}
	if len(periods) > mostPeriods || slices.Max(base[:]) > largest {
		a.work = mostWork + 1
	}
	return linear{base, periods}
}

// with returns s with one more linear set, and without those that this makes needless.
func (a *algebra) with(s semilinear, l linear) semilinear {
	if a.isSpent() || slices.ContainsFunc(s, func(other linear) bool { return a.holds(other, l) }) {
		return s
	}
	s = slices.DeleteFunc(slices.Clone(s), func(other linear) bool { return a.holds(l, other) })
	for i, other := range s {
		if joined, ok := a.joined(l, other); ok {
			return a.with(slices.Delete(s, i, i+1), joined)
		} else if joined, ok = a.joined(other, l); ok {
			return a.with(slices.Delete(s, i, i+1), joined)
		}
	}
	if len(s) >= mostLinear {
		a.work = mostWork + 1
	}
	return append(s, l)
}

// joined makes b + P* and b + p + (P, p)* into b + (P, p)*.
func (a *algebra) joined(low, high linear) (linear, bool) {
	step := high.base.plus(low.base, -1)
	if !slices.Contains(high.periods, step) {
		return linear{}, false
	}
	whole := linear{low.base, high.periods}
	return whole, a.holds(whole, low) && a.holds(linear{low.base, append(slices.Clip(low.periods), step)}, whole)
}

func (a *algebra) union(s, t semilinear) semilinear {
	for _, l := range t {
		s = a.with(s, l)
	}
	return s
}

func (a *algebra) sum(s, t semilinear) (sums semilinear) {
	for _, l := range s {
		for _, m := range t {
			sums = a.with(sums, a.linearOf(l.base.plus(m.base, 1), slices.Concat(l.periods, m.periods)))
		}
	}
	return sums
}

// star returns the sums of any number of vectors of s.
func (a *algebra) star(s semilinear) semilinear {
	sums := semilinear{{}}
	for _, l := range s {
		sums = a.sum(sums, a.with(semilinear{{}}, a.linearOf(l.base, append(slices.Clip(l.periods), l.base))))
	}
	return sums
}

// OfGrammar returns how often each terminal occurs in the words of g. This is Newton's method, which needs
// no more rounds than there are variables: Esparza, Kiefer and Luttenberger, "Newtonian program analysis" (2010).
func OfGrammar(ctx context.Context, g *cfg.Grammar) (*Set, error) {
	const mostInGroup = 30
	if g.Terminals.Len() > MostNumbers {
		return nil, ErrTooLarge
	}
	g = g.Useful()
	a, group, values := &algebra{ctx: ctx}, g.Components(cfg.Whole), make([]semilinear, len(g.Variables))
	groups := make([][]cfg.Rule, len(group))
	for _, rule := range g.Rules {
		groups[group[rule.Head]] = append(groups[group[rule.Head]], rule)
	}
	for _, rules := range groups {
		var members []cfg.Variable
		for _, rule := range rules {
			if !slices.Contains(members, rule.Head) {
				members = append(members, rule.Head)
			}
		}
		if len(members) > mostInGroup {
			return nil, ErrTooLarge
		}
		// The first round, from nothing, only finds the rules that do not recur.
		for round := 0; round <= len(members) && a.improve(rules, members, values); {
			round++
		}
		if a.isSpent() {
			return nil, cmp.Or(ctx.Err(), ErrTooLarge)
		}
	}
	return values[g.Start].set(ctx, g.Terminals.Len())
}

// improve is a round of Newton's method for one group of variables. It solves the linear equations
// in which each rule has all its variables but one at their present values, and reports whether any grew.
func (a *algebra) improve(rules []cfg.Rule, members []cfg.Variable, values []semilinear) (grew bool) {
	valueOf := func(body []cfg.Symbol, without int) semilinear {
		total := semilinear{{}}
		for i, s := range body {
			var unit Vector
			if s.IsVariable() && i != without {
				total = a.sum(total, values[s.Variable()])
			} else if !s.IsVariable() {
				unit[s] = 1
				total = a.sum(total, semilinear{{base: unit}})
			}
		}
		return total
	}
	// Row i says: member i is its last entry, or entry j plus member j.
	n := len(members)
	rows := make([][]semilinear, n)
	for i, v := range members {
		rows[i] = append(make([]semilinear, n), values[v])
	}
	for _, rule := range rules {
		row := rows[slices.Index(members, rule.Head)]
		row[n] = a.union(row[n], valueOf(rule.Body, -1))
		for at, s := range rule.Body {
			if j := slices.Index(members, s.Variable()); j >= 0 && s.IsVariable() {
				row[j] = a.union(row[j], valueOf(rule.Body, at))
			}
		}
	}
	for k, pivot := range rows { // Gauss and Jordan's elimination, with Arden's rule
		loops := a.star(pivot[k])
		pivot[k] = nil
		for j := range pivot {
			pivot[j] = a.sum(loops, pivot[j])
		}
		for _, row := range rows {
			factor := row[k]
			row[k] = nil
			for j := 0; j <= n && factor != nil; j++ {
				row[j] = a.union(row[j], a.sum(factor, pivot[j]))
			}
		}
	}
	for i, v := range members {
		for _, l := range rows[i][n] {
			grew = grew || !slices.ContainsFunc(values[v], func(old linear) bool { return a.holds(old, l) })
		}
		values[v] = rows[i][n]
	}
	return grew && !a.isSpent()
}

package cfg

import (
	"cmp"
	"math"
	"slices"
)

// Components numbers the groups of variables that lead to each other, where a rule leads from its
// head to the variables of part(body). A group leads only to groups with lower numbers.
// This is Tarjan's algorithm.
func (g *Grammar) Components(part func(body []Symbol) []Symbol) []int {
	rules := g.RulesByHead()
	group, entered := slices.Repeat([]int{-1}, len(rules)), make([]int, len(rules))
	var open []Variable
	var clock, groups int
	var visit func(v Variable) (low int)
	visit = func(v Variable) int {
		clock++
		low, height := clock, len(open)
		entered[v], open = clock, append(open, v)
		for _, i := range rules[v] {
			for next := range VariablesIn(part(g.Rules[i].Body)) {
				if entered[next] == 0 {
					low = min(low, visit(next))
				} else if group[next] < 0 {
					low = min(low, entered[next])
				}
			}
		}
		if low == entered[v] {
			for _, member := range open[height:] {
				group[member] = groups
			}
			open, groups = open[:height], groups+1
		}
		return low
	}
	for v := range Variable(len(rules)) {
		if entered[v] == 0 {
			visit(v)
		}
	}
	return group
}

// Whole is the part for Components that takes all of a body.
func Whole(body []Symbol) []Symbol { return body }

// LeftEdge returns the part of a body that can come first, given the nullable variables.
func (f *Fixpoint) LeftEdge(body []Symbol) []Symbol {
	for i := range body {
		if !f.Covers(body[i : i+1]) {
			return body[:i+1]
		}
	}
	return body
}

// LeftRecursion returns a rule by which its head derives a form that begins with that head.
func (g *Grammar) LeftRecursion() (Rule, bool) {
	nullable := g.Nullable()
	group := g.Components(nullable.LeftEdge)
	for _, rule := range g.Rules {
		for v := range VariablesIn(nullable.LeftEdge(rule.Body)) {
			if group[v] == group[rule.Head] {
				return rule, true
			}
		}
	}
	return Rule{}, false
}

// Growth returns a rule by which its head derives itself beside at least one terminal.
// The language is infinite just if there is one.
func (g *Grammar) Growth() (Rule, bool) {
	g = g.Useful()
	// A variable is solid if it derives a word other than ε: if one symbol of one body is.
	probe := *g
	probe.Rules = nil
	for _, rule := range g.Rules {
		for i := range rule.Body {
			probe.Rules = append(probe.Rules, Rule{rule.Head, rule.Body[i : i+1]})
		}
	}
	solid, group := probe.Generating(), g.Components(Whole)
	for _, rule := range g.Rules {
		isSolid := func(s Symbol) bool { return !s.IsVariable() || solid.Has(s.Variable()) }
		for i, s := range rule.Body {
			recurs := s.IsVariable() && group[s.Variable()] == group[rule.Head]
			if recurs &&
				(slices.ContainsFunc(rule.Body[:i], isSolid) || slices.ContainsFunc(rule.Body[i+1:], isSolid)) {
				return rule, true
			}
		}
	}
	return Rule{}, false
}

// Longest returns the length of the longest word, -1 if there is none, or a huge number if there are ever longer ones.
func (g *Grammar) Longest() int {
	const huge = math.MaxInt32
	if _, grows := g.Growth(); grows {
		return huge
	}
	// Nothing grows, so the variables of a group have the same longest word, and need only lower groups for it.
	g = g.Useful()
	group := g.Components(Whole)
	longest := slices.Repeat([]int{-1}, len(group))
	slices.SortFunc(g.Rules, func(a, b Rule) int { return cmp.Compare(group[a.Head], group[b.Head]) })
	for _, rule := range g.Rules {
		length := len(rule.Body)
		for v := range VariablesIn(rule.Body) {
			length = min(huge, length-1+max(0, longest[group[v]]))
		}
		longest[group[rule.Head]] = max(longest[group[rule.Head]], length)
	}
	return longest[group[g.Start]]
}

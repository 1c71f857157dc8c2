package cfg

import (
	"cmp"
	"math"
	"slices"
)

// Fixpoint is a set of variables that was found round by round.
type Fixpoint struct {
	Rounds [][]Find // none of which is empty
	has    []bool
}

// Find is a variable, and the index of the rule that showed it to belong, or -1 if it needed none.
type Find struct {
	Variable Variable
	Rule     int
}

// Has reports whether v was found.
func (f *Fixpoint) Has(v Variable) bool { return f.has[v] }

// Covers reports whether every symbol of a body is a variable that was found.
func (f *Fixpoint) Covers(body []Symbol) bool {
	return !slices.ContainsFunc(body, func(s Symbol) bool { return !s.IsVariable() || !f.has[s.Variable()] })
}

// Members returns the variables that were found, in order.
func (f *Fixpoint) Members() []Variable {
	var members []Variable
	for v, has := range f.has {
		if has {
			members = append(members, Variable(v))
		}
	}
	return members
}

// Generating returns the variables that derive some word.
func (g *Grammar) Generating() *Fixpoint { return g.bottomUp(true) }

// Nullable returns the variables that derive ε.
func (g *Grammar) Nullable() *Fixpoint { return g.bottomUp(false) }

// bottomUp finds the heads of the rules whose bodies have only what was found, and terminals if
// those are allowed. Each rule counts down the symbols that it waits for, so the time is linear.
func (g *Grammar) bottomUp(terminals bool) *Fixpoint {
	f := &Fixpoint{has: make([]bool, len(g.Variables))}
	waiting, users := make([]int, len(g.Rules)), make([][]int, len(g.Variables))
	var ready []int
	for i, rule := range g.Rules {
		for _, s := range rule.Body {
			if s.IsVariable() {
				users[s.Variable()] = append(users[s.Variable()], i)
			}
			if s.IsVariable() || !terminals {
				waiting[i]++
			}
		}
		if waiting[i] == 0 {
			ready = append(ready, i)
		}
	}
	for len(ready) > 0 {
		var round []Find
		var next []int
		for _, i := range ready {
			head := g.Rules[i].Head
			if f.has[head] {
				continue
			}
			f.has[head], round = true, append(round, Find{head, i})
			for _, user := range users[head] {
				if waiting[user]--; waiting[user] == 0 {
					next = append(next, user)
				}
			}
		}
		if round != nil {
			f.Rounds = append(f.Rounds, round)
		}
		slices.Sort(next)
		ready = next
	}
	return f
}

// Reachable returns the variables that stand in some sentential form.
func (g *Grammar) Reachable() *Fixpoint {
	f, rules := &Fixpoint{has: make([]bool, len(g.Variables))}, g.RulesByHead()
	f.has[g.Start] = true
	for round := []Find{{g.Start, -1}}; round != nil; {
		f.Rounds = append(f.Rounds, round)
		var next []Find
		for _, found := range round {
			for _, i := range rules[found.Variable] {
				for v := range VariablesIn(g.Rules[i].Body) {
					if !f.has[v] {
						f.has[v], next = true, append(next, Find{v, i})
					}
				}
			}
		}
		round = next
	}
	return f
}

// FirstLacking returns the first variable of a body that was not found.
func (f *Fixpoint) FirstLacking(body []Symbol) (Variable, bool) {
	for v := range VariablesIn(body) {
		if !f.has[v] {
			return v, true
		}
	}
	return 0, false
}

// Useful returns g with only the rules that some word is derived with. Its variables keep their numbers.
func (g *Grammar) Useful() *Grammar {
	generating := g.Generating()
	g = g.Where(func(r Rule) bool { _, lacks := generating.FirstLacking(r.Body); return !lacks })
	reachable := g.Reachable()
	return g.Where(func(r Rule) bool { return reachable.Has(r.Head) })
}

// IsEmpty reports whether g derives no word.
func (g *Grammar) IsEmpty() bool { return !g.Generating().Has(g.Start) }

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

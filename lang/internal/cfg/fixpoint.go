package cfg

import (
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

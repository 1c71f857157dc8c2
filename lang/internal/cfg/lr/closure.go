package lr

import (
	"cmp"
	"slices"

	"myhill/lang/internal/bitset"
	"myhill/lang/internal/cfg"
)

// closure is what a kernel's items predict. It depends only on the symbols that follow their dots, so
// it is made once for all the states that await the same symbols: every place where an expression may begin, say.
type closure struct {
	items     []predicted // the rules of each variable stand together
	variables int         // how many are predicted
	edges     []edge      // in the order in which their symbols first follow a dot
	awaited   int         // the first so many edges have a symbol that the kernel awaits
	shifts    bitset.Set  // the terminals of the edges
	empty     []predicted // the items that are finished as soon as they are predicted

	// Where the other edges lead, which but for LR(1) is the same from each state. Nil until they are followed.
	targets []int

	// The lookaheads of each variable that its place in the closure gives it, whatever the kernel's are.
	inherent []bitset.Set
	passes   []pass
	pooled   []bitset.Set // for LALR(1): those that it has in any of the states
}

// predicted is a rule with the dot at its left.
type predicted struct {
	rule     int
	variable int // its head, by the order in which the closure predicts them
}

// edge is a symbol, and the predicted items whose dots it moves, by the order of their rules.
type edge struct {
	symbol   cfg.Symbol
	variable int // if the symbol is one, its place among those that are predicted
	moved    []predicted
}

// pass says that one predicted variable has all the lookaheads of another, as B has those of A by A → B.
type pass struct{ from, to int }

// closureOf returns the closure of a kernel, and for each of its items the edge that moves it, or -1.
func (a *Automaton) closureOf(kernel []Item) (*closure, []int) {
	awaited, edgeOfItem := a.awaited[:0], make([]int, len(kernel))
	for i, it := range kernel {
		s, goesOn := a.Next(it)
		if edgeOfItem[i] = -1; !goesOn {
			continue
		}
		if *a.edgeFor(s) == 0 {
			awaited = append(awaited, s)
			*a.edgeFor(s) = len(awaited)
		}
		edgeOfItem[i] = *a.edgeFor(s) - 1
	}
	for _, s := range awaited {
		*a.edgeFor(s) = 0
	}
	a.awaited = awaited
	c := a.closures[cfg.Key(awaited)]
	if c == nil {
		c = a.newClosure(awaited)
		a.closures[cfg.Key(awaited)] = c
	}
	return c, edgeOfItem
}

// edgeFor returns the entry of edgeOn for a symbol.
func (a *Automaton) edgeFor(s cfg.Symbol) *int {
	if s.IsVariable() {
		return &a.edgeOn[a.Grammar.Extra()+int(s.Variable())]
	}
	return &a.edgeOn[s]
}

func (a *Automaton) newClosure(awaited []cfg.Symbol) *closure {
	c := &closure{awaited: len(awaited), shifts: a.newSet()}
	// The items and edges are drafted in scratch space, as their number is not known.
	items, edges := a.draft.items[:0], a.draft.edges[:0]
	meet := func(s cfg.Symbol) *edge {
		if *a.edgeFor(s) == 0 {
			edges = append(edges, edge{symbol: s, variable: c.variables})
			if *a.edgeFor(s) = len(edges); s.IsVariable() {
				for _, rule := range a.rules[s.Variable()] {
					items = append(items, predicted{rule, c.variables})
				}
				c.variables++
			}
		}
		return &edges[*a.edgeFor(s)-1]
	}
	for _, s := range awaited {
		meet(s)
	}
	for i := 0; i < len(items); i++ {
		if s, goesOn := a.Next(Item{items[i].rule, 0}); goesOn {
			e := meet(s)
			e.moved = append(e.moved, items[i])
		} else {
			c.empty = append(c.empty, items[i])
		}
	}
	for _, e := range edges {
		if *a.edgeFor(e.symbol) = 0; !e.symbol.IsVariable() {
			c.shifts.Add(int(e.symbol))
		}
		slices.SortFunc(e.moved, func(x, y predicted) int { return cmp.Compare(x.rule, y.rule) })
	}
	a.draft.items, a.draft.edges = items, edges
	c.items, c.edges, a.size = slices.Clone(items), slices.Clone(edges), a.size+len(items)
	if a.Method.HasLookaheads() {
		a.findInherent(c)
	}
	return c
}

// findInherent looks at each item A → •Bβ. What can begin β can follow B, and if β is nullable, so can what follows A.
func (a *Automaton) findInherent(c *closure) {
	sets := a.newSets(2 * c.variables)
	c.inherent, c.pooled = sets[:c.variables], sets[c.variables:]
	for _, e := range c.edges {
		for i := 0; e.symbol.IsVariable() && i < len(e.moved); i++ {
			rest := a.tails[e.moved[i].rule][0]
			if c.inherent[e.variable].AddAll(rest.first); rest.nullable {
				c.passes = append(c.passes, pass{e.moved[i].variable, e.variable})
			}
		}
	}
}

// spread returns the lookaheads of each variable that a state predicts. They are valid until the next call.
func (a *Automaton) spread(state *State) []bitset.Set {
	c := state.closure
	sets := a.spreading[:c.variables]
	if !a.Method.HasLookaheads() {
		return sets
	}
	for v, set := range sets {
		copy(set, c.inherent[v])
	}
	for i, it := range state.Kernel {
		if e := state.edgeOfItem[i]; e >= 0 && c.edges[e].symbol.IsVariable() {
			set, rest := sets[c.edges[e].variable], a.tails[it.Rule][it.Dot]
			if set.AddAll(rest.first); rest.nullable {
				set.AddAll(a.lookaheadsOf(state, i))
			}
		}
	}
	for grew := true; grew; {
		grew = false
		for _, p := range c.passes {
			grew = sets[p.to].AddAll(sets[p.from]) || grew
		}
	}
	return sets
}

// pool adds the lookaheads that the variables have in one state, and reports whether any is new.
func (c *closure) pool(sets []bitset.Set) (grew bool) {
	for v, set := range c.pooled {
		grew = set.AddAll(sets[v]) || grew
	}
	return grew
}

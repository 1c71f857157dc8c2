// Package machine is the states and moves of a machine of any kind but a finite automaton.
// What a label means is the kind's own affair.
package machine

import (
	"slices"
	"strconv"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
)

// Graph is named states, and labelled moves between them. It never changes once made.
// It must not satisfy fa.Machine, or it would be taken for a finite automaton.
type Graph[L any] struct {
	Names  []string // all different
	Start  fa.State
	Accept []bool
	Moves  []Move[L] // in the order in which they were written
}

// Move is one transition.
type Move[L any] struct {
	From, To fa.State
	Label    L
}

// Len returns the number of states.
func (g *Graph[L]) Len() int { return len(g.Names) }

// Name returns the name of q.
func (g *Graph[L]) Name(q fa.State) string { return g.Names[q] }

// Accepting returns the accepting states, in order.
func (g *Graph[L]) Accepting() []fa.State { return (&fa.Base{Accept: g.Accept}).Accepting() }

// MovesByState returns, for each state, the indices of the moves that leave it.
func (g *Graph[L]) MovesByState() [][]int {
	moves := make([][]int, g.Len())
	for i, m := range g.Moves {
		moves[m.From] = append(moves[m.From], i)
	}
	return moves
}

// Reachable returns the states that moves lead to from the start, in breadth-first order.
func (g *Graph[L]) Reachable() []fa.State {
	order, seen, moves := []fa.State{g.Start}, make([]bool, g.Len()), g.MovesByState()
	seen[g.Start] = true
	for i := 0; i < len(order); i++ {
		for _, m := range moves[order[i]] {
			if to := g.Moves[m].To; !seen[to] {
				order, seen[to] = append(order, to), true
			}
		}
	}
	return order
}

// SearchOrder returns the reachable states, and then the others.
func (g *Graph[L]) SearchOrder() []fa.State {
	order := g.Reachable()
	for q, number := range g.Numbering(order) {
		if number == fa.None {
			order = append(order, fa.State(q))
		}
	}
	return order
}

// Numbering returns where each state stands in order, or fa.None.
func (g *Graph[L]) Numbering(order []fa.State) []fa.State {
	number := slices.Repeat([]fa.State{fa.None}, g.Len())
	for i, q := range order {
		number[q] = fa.State(i)
	}
	return number
}

// Restricted returns the graph whose state i is order[i] of g, without the moves of any other.
// The start state must be among them.
func (g *Graph[L]) Restricted(order []fa.State) Graph[L] {
	number := g.Numbering(order)
	kept := Graph[L]{Start: number[g.Start], Names: Pick(g.Names, order), Accept: Pick(g.Accept, order)}
	for _, m := range g.Moves {
		if m.From, m.To = number[m.From], number[m.To]; m.From != fa.None && m.To != fa.None {
			kept.Moves = append(kept.Moves, m)
		}
	}
	return kept
}

// Renamed is Restricted with new names. Nil names are q0, q1, ….
func (g *Graph[L]) Renamed(order []fa.State, names *fa.Names) Graph[L] {
	renamed := g.Restricted(order)
	for q := range renamed.Names {
		renamed.Names[q] = names.Of(fa.State(q))
	}
	return renamed
}

// Pick returns what some states have.
func Pick[T any](byState []T, states []fa.State) []T {
	picked := make([]T, len(states))
	for i, q := range states {
		picked[i] = byState[q]
	}
	return picked
}

// Skeleton returns the graph as an NFA with a symbol for each spelling of a label.
// Two machines differ only in their states' names if their skeletons do.
func (g *Graph[L]) Skeleton(spell func(Move[L]) string) *fa.NFA {
	spellings := make([]string, len(g.Moves))
	for i, m := range g.Moves {
		spellings[i] = spell(m)
	}
	base := fa.Base{Alphabet: alphabet.Sorted(spellings...), Accept: g.Accept, Names: fa.ListedNames(g.Names)}
	moves := make([]fa.Move, len(g.Moves))
	for i, m := range g.Moves {
		s, _ := base.Alphabet.Index(spellings[i])
		moves[i] = fa.Move{From: m.From, Symbol: s, To: m.To}
	}
	return fa.NewNFA(base, []fa.State{g.Start}, moves)
}

// Namer hands out names that differ from each other and from those that it began with.
type Namer map[string]bool

// NamerOf returns a namer that avoids the names in the lists.
func NamerOf(taken ...[]string) Namer {
	names := slices.Concat(taken...)
	n := make(Namer, len(names))
	for _, name := range names {
		n[name] = true
	}
	return n
}

// Fresh returns name, with as many primes as make it new.
func (n Namer) Fresh(name string) string {
	for n[name] {
		name += "'"
	}
	n[name] = true
	return name
}

// Numbered returns a function that gives stem1, stem2, …, passing over the names that are taken.
func (n Namer) Numbered(stem string) func() string {
	count := 0
	return func() string {
		for count++; n[stem+strconv.Itoa(count)]; {
			count++
		}
		return n.Fresh(stem + strconv.Itoa(count))
	}
}

package pda_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"myhill/lang/fa"
	"myhill/lang/internal/cfg"
	"myhill/lang/internal/cfg/earley"
	"myhill/lang/internal/fatest"
	"myhill/lang/internal/pda"
	"myhill/lang/limit"
)

func randomWord(r *rand.Rand, symbols string, lengths ...int) (w []string) {
	for range lengths[r.IntN(len(lengths))] {
		w = append(w, string(symbols[r.IntN(len(symbols))]))
	}
	return w
}

func random(r *rand.Rand) *pda.Machine {
	m := &pda.Machine{Inputs: fatest.AB(), Stack: randomWord(r, "XY", 0, 1, 1, 2), By: pda.Acceptance(1 + r.IntN(3))}
	for q := range 1 + r.IntN(3) {
		m.Names, m.Accept = append(m.Names, fmt.Sprint("q", q)), append(m.Accept, m.By != pda.EmptyStack && r.IntN(2) == 0)
	}
	for range 2 + r.IntN(6) {
		label := pda.Label{Read: randomWord(r, "ab", 0, 1, 1, 1, 2), Pop: randomWord(r, "XY", 0, 0, 1, 1, 1, 2), Push: randomWord(r, "XY", 0, 0, 0, 1, 2, 4)}
		m.Moves = append(m.Moves, pda.Move{From: fa.State(r.IntN(m.Len())), To: fa.State(r.IntN(m.Len())), Label: label})
	}
	return m
}

// accepts decides by saturation (Bouajjani, Esparza and Maler, 1997), which shares nothing with the
// package: it grows an automaton for the stacks with which each state and position leads to acceptance.
func accepts(m *pda.Machine, w []string) bool {
	type node struct{ state, read int }
	type edge struct {
		from   node
		symbol string
		to     node
	}
	anything, edges, final := node{-1, 0}, map[edge]bool{}, map[node]bool{}
	for q := range m.Len() {
		final[node{q, len(w)}] = m.MayEndIn(fa.State(q))
		if m.By == pda.FinalState && m.Accept[q] {
			edges[edge{node{q, len(w)}, "", anything}] = true
		}
	}
	final[anything] = true
	for _, symbol := range m.StackSymbols().Names() {
		edges[edge{anything, symbol, anything}] = true
	}
	reach := func(from node, stack []string) map[node]bool {
		at := map[node]bool{from: true}
		for i := 0; ; i++ {
			for before := 0; before < len(at); {
				before = len(at)
				for e := range edges {
					if e.symbol == "" && at[e.from] {
						at[e.to] = true
					}
				}
			}
			if i == len(stack) {
				return at
			}
			next := map[node]bool{}
			for e := range edges {
				if e.symbol == stack[i] && at[e.from] {
					next[e.to] = true
				}
			}
			at = next
		}
	}
	for before := -1; before < len(edges); {
		before = len(edges)
		for i, move := range m.Moves {
			for read := 0; read+len(move.Label.Read) <= len(w); read++ {
				if !slices.Equal(w[read:read+len(move.Label.Read)], move.Label.Read) {
					continue
				}
				for to := range reach(node{int(move.To), read + len(move.Label.Read)}, move.Label.Push) {
					from := node{int(move.From), read}
					for j, symbol := range move.Label.Pop {
						next := node{100*(i+1) + j, read}
						edges[edge{from, symbol, next}], from = true, next
					}
					edges[edge{from, "", to}] = true
				}
			}
		}
	}
	for at := range reach(node{int(m.Start), 0}, m.Stack) {
		if final[at] {
			return true
		}
	}
	return false
}

func TestEveryConversionAgreesWithSaturation(t *testing.T) {
	r, accepted := fatest.Rand(1), 0
	for range 150 {
		m, d := random(r), fatest.DFA(r, 2, fatest.AB())
		own := fatest.Must(pda.NewRunner(m).Grammar(t.Context()))
		product := fatest.Must(m.Intersect(t.Context(), d))
		machines := []*pda.Machine{m, m.AcceptingBy(pda.EmptyStack), m.AcceptingBy(pda.FinalState), pda.OfGrammar(own, false), pda.OfGrammar(own, true), product}
		grammars := []*cfg.Grammar{own, fatest.Must(m.Triples(t.Context())).Grammar, fatest.Must(m.Pairs(t.Context())).Grammar}
		runners, parsers := []*pda.Runner{}, []*earley.Parser{}
		for _, made := range machines {
			runners = append(runners, pda.NewRunner(made))
		}
		for _, g := range grammars {
			parsers = append(parsers, earley.New(g))
		}
		for _, w := range fatest.Words(m.Inputs, 3) {
			word := m.Inputs.Decode(w)
			want := accepts(m, word)
			for i, runner := range runners {
				if got := fatest.Must(runner.Run(t.Context(), word)).Accepted; got != (want && (machines[i] != product || d.Accepts(w))) {
					t.Fatalf("%+v: machine %d gives %v on %v", m, i, got, word)
				}
			}
			for i, parser := range parsers {
				if got := fatest.Must(parser.Recognize(t.Context(), w)).Accepted; got != want {
					t.Fatalf("%+v: grammar %d gives %v on %v", m, i, got, word)
				}
			}
			if want {
				accepted++
				checkComputation(t, m, word)
			}
		}
	}
	if accepted < 150 {
		t.Errorf("only %d words were accepted", accepted)
	}
}

// checkComputation replays it, and makes sure that no branch accepts sooner.
func checkComputation(t *testing.T, m *pda.Machine, word []string) {
	t.Helper()
	isAccepting := func(c pda.Configuration) bool { return m.Accepts(c, word) }
	outcome := fatest.Must(pda.NewRunner(m).Run(t.Context(), word))
	c, can := m.Initial(), true
	for _, move := range outcome.Computation() {
		if c, can = c.After(m.Moves[move], word); !can {
			break
		}
	}
	if !can || !isAccepting(c) || outcome.Length() != len(outcome.Computation()) {
		t.Fatalf("%+v on %v: %v is no accepting computation", m, word, outcome.Computation())
	}
	tree := m.Branches(word, 200, 0)
	depths := make([]int, len(tree))
	for i, branch := range tree {
		if i > 0 {
			depths[i] = depths[branch.Parent] + 1
		}
		if isAccepting(branch.Configuration) && depths[i] < outcome.Length() {
			t.Fatalf("%+v on %v: %d moves would do, and not %d", m, word, depths[i], outcome.Length())
		}
	}
}

func TestADeterministicMachineNeedsLinearRoom(t *testing.T) {
	m := &pda.Machine{Inputs: fatest.AB(), By: pda.FinalState}
	m.Names, m.Accept = []string{"q"}, []bool{true}
	m.Moves = []pda.Move{{Label: pda.Label{Read: []string{"a"}, Push: []string{"A"}}}, {Label: pda.Label{Read: []string{"b"}, Pop: []string{"A"}}}}
	word, limits := strings.Split(strings.Repeat("aab", 4000), ""), limit.Default()
	limits.States = 5 * len(word)
	if outcome, err := pda.NewRunner(m).Run(limit.With(t.Context(), limits), word); err != nil || !outcome.Accepted {
		t.Errorf("got %v, %v", outcome.Accepted, err)
	}
}

// A verdict names the symbol that no computation gets past, so half of a move must not count.
func TestHowFarAWordIsRead(t *testing.T) {
	r := fatest.Rand(2)
	for range 300 {
		m, word := random(r), randomWord(r, "ab", 3)
		tree, furthest := m.Branches(word, 300, 0), 0
		for _, branch := range tree {
			furthest = max(furthest, branch.Read)
		}
		isWhole := !slices.ContainsFunc(tree, func(b pda.Branch) bool { return b.Fate == pda.Unfollowed || b.Fate == pda.Grows })
		if got := fatest.Must(pda.NewRunner(m).Run(t.Context(), word)).Read; got < furthest || isWhole && got != furthest {
			t.Fatalf("%+v reads %d symbols of %v, and not %d", m, furthest, word, got)
		}
	}
}

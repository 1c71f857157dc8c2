package fa_test

import (
	"context"
	"errors"
	"maps"
	"slices"
	"testing"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/fatest"
	"myhill/lang/limit"
	"myhill/lang/regex"
)

type eliminator func(context.Context, *fa.GNFA, []fa.State, *fa.EliminationTrace) (*regex.Regex, error)

// eachEliminator runs a subtest for every method.
func eachEliminator(t *testing.T, test func(t *testing.T, name string, method eliminator)) {
	methods := map[string]eliminator{"two-state": fa.Eliminate, "gnfa": fa.EliminateAll, "equations": fa.SolveEquations, "kleene": fa.Kleene}
	for _, name := range slices.Sorted(maps.Keys(methods)) {
		t.Run(name, func(t *testing.T) { test(t, name, methods[name]) })
	}
}

func checkRegexOf(t *testing.T, g *fa.GNFA, r *regex.Regex, words []alphabet.Word) {
	t.Helper()
	if r.Uses(regex.OpPlus, regex.OpOptional, regex.OpPower, regex.OpClass, regex.OpAny, regex.OpAnd, regex.OpNot) {
		t.Fatalf("%v is not plain", r)
	}
	for _, w := range words {
		if fatest.Matches(r, g.Alphabet, w) != fatest.Accepts(g, w) {
			t.Fatalf("%v and the machine %v differ on %v", r, g, w)
		}
	}
	if w, differ, err := fa.FirstDifference(t.Context(), fatest.Must(fa.CompileGNFA(t.Context(), g)), fatest.Must(fa.Compile(t.Context(), r, g.Alphabet))); differ || err != nil {
		t.Fatalf("%v and the machine %v differ on %v: %v", r, g, w, err)
	}
}

func TestEliminationKeepsTheLanguage(t *testing.T) {
	words := fatest.Words(fatest.AB(), 4)
	eachEliminator(t, func(t *testing.T, _ string, method eliminator) {
		for _, g := range fatest.GNFAs(1, 120, 6) {
			r := fatest.Must(method(t.Context(), g, nil, nil))
			checkRegexOf(t, g, r, words)
			if traced := fatest.Must(method(t.Context(), g, nil, &fa.EliminationTrace{})); !traced.Equal(r) {
				t.Fatalf("%v with a trace, and %v without", traced, r)
			}
		}
	})
}

// Two DFAs of 3 states that differ do so on a word of at most 4 symbols.
func TestEliminationOfAllSmallDFAs(t *testing.T) {
	words := fatest.Words(fatest.AB(), 4)
	eachEliminator(t, func(t *testing.T, _ string, method eliminator) {
		for states := 1; states <= 3; states++ {
			for d := range fatest.AllDFAs(states, fatest.AB()) {
				r := fatest.Must(method(t.Context(), d.NFA().GNFA(), nil, nil))
				if w, differ := firstWhere(words, func(w alphabet.Word) bool { return fatest.Matches(r, d.Alphabet, w) != d.Accepts(w) }); differ {
					t.Fatalf("%v and %v differ on %v", r, d, w)
				}
			}
		}
	})
}

// pathsThrough returns a machine for the paths of g from p to r, of one edge or more, with only the inner states between.
func pathsThrough(g *fa.GNFA, p, r fa.State, inner map[fa.State]bool) *fa.GNFA {
	source, sink := fa.State(g.Len()), fa.State(g.Len()+1)
	roles := func(q, end, as fa.State) (states []fa.State) {
		if inner[q] {
			states = append(states, q)
		}
		if q == end {
			states = append(states, as)
		}
		return states
	}
	var edges []fa.Edge
	for _, edge := range g.Edges {
		for _, from := range roles(edge.From, p, source) {
			for _, to := range roles(edge.To, r, sink) {
				edges = append(edges, fa.Edge{From: from, To: to, Label: edge.Label})
			}
		}
	}
	return fa.NewGNFA(fa.Base{Alphabet: g.Alphabet, Accept: append(make([]bool, sink), true)}, []fa.State{source}, edges)
}

func entryOf(table []fa.Edge, p, r fa.State) *regex.Regex {
	if i := slices.IndexFunc(table, func(edge fa.Edge) bool { return edge.From == p && edge.To == r }); i >= 0 {
		return table[i].Label
	}
	return regex.Empty()
}

func TestEachRoundHoldsThePathsThroughTheStatesDone(t *testing.T) {
	words := fatest.Words(fatest.AB(), 3)
	eachEliminator(t, func(t *testing.T, name string, method eliminator) {
		for _, g := range fatest.GNFAs(2, 40, 4) {
			var trace fa.EliminationTrace
			fatest.Must(method(t.Context(), g, nil, &trace))
			inner, gone, before := map[fa.State]bool{}, map[fa.State]bool{}, trace.Machine.Edges
			for k, round := range trace.Rounds {
				onlySolved := name == "equations" && k == len(trace.Rounds)-1
				inner[round.State], gone[round.State] = !round.Useless, name != "kleene" && !onlySolved
				for p := range fa.State(trace.Machine.Len()) {
					for r := range fa.State(trace.Machine.Len()) {
						entry, paths := entryOf(round.Table, p, r), pathsThrough(trace.Machine, p, r, inner)
						present := !gone[p] && !gone[r] && (!onlySolved || r != p)
						for _, w := range words {
							if fatest.Matches(entry, g.Alphabet, w) != (present && fatest.Accepts(paths, w)) {
								t.Fatalf("%v, round %d: entry (%d, %d) is %v, which is wrong on %v", g, k+1, p, r, entry, w)
							}
						}
						reported := slices.ContainsFunc(round.Updates, func(u fa.Update) bool {
							return u.From == p && u.To == r && u.Old.Equal(entryOf(before, p, r)) && u.New.Equal(entry)
						})
						if present && !reported && !entry.Equal(entryOf(before, p, r)) {
							t.Fatalf("%v, round %d: entry (%d, %d) changed unreported", g, k+1, p, r)
						}
					}
				}
				before = round.Table
			}
		}
	})
}

func eachOrder(states []fa.State, fixed int, visit func()) {
	if fixed == len(states) {
		visit()
	}
	for i := fixed; i < len(states); i++ {
		states[fixed], states[i] = states[i], states[fixed]
		eachOrder(states, fixed+1, visit)
		states[fixed], states[i] = states[i], states[fixed]
	}
}

func TestNoOrderBeatsTheOneChosen(t *testing.T) {
	eachEliminator(t, func(t *testing.T, name string, method eliminator) {
		for i, g := range fatest.GNFAs(3, 60, 5) {
			var trace fa.EliminationTrace
			chosen := fatest.Must(method(t.Context(), g, nil, &trace))
			var order []fa.State
			for _, round := range trace.Rounds {
				order = append(order, round.State)
			}
			if name == "equations" {
				order = order[:len(order)-1]
			}
			given := min(i%2, len(order))
			if given == 1 {
				slices.Reverse(order)
				chosen = fatest.Must(method(t.Context(), g, order[:1], &trace))
			}
			if !trace.Best || trace.Given != given {
				t.Fatalf("%v: best is %v, after %d given", g, trace.Best, trace.Given)
			}
			eachOrder(order, given, func() {
				if r := fatest.Must(method(t.Context(), g, order, nil)); r.Width() < chosen.Width() {
					t.Fatalf("%v: the order %v gives %v, shorter than %v", g, order, r, chosen)
				}
			})
		}
	})
}

func TestEliminationOfLargerMachines(t *testing.T) {
	rng := fatest.Rand(4)
	machines := []*fa.GNFA{fatest.DFA(rng, 14, fatest.AB()).NFA().GNFA(), counter(100, 0).NFA().GNFA()}
	eachEliminator(t, func(t *testing.T, _ string, method eliminator) {
		for _, g := range machines {
			checkRegexOf(t, g, fatest.Must(method(t.Context(), g, nil, nil)), nil)
		}
	})
}

func TestBypassKeepsTheLanguageAndTheOtherStates(t *testing.T) {
	words := fatest.Words(fatest.AB(), 4)
	for _, g := range fatest.GNFAs(5, 60, 4) {
		for q := range fa.State(g.Len()) {
			rest := fatest.Must(fa.Bypass(t.Context(), g, q, nil))
			if w, differ := firstWhere(words, func(w alphabet.Word) bool { return fatest.Accepts(rest, w) != fatest.Accepts(g, w) }); differ {
				t.Fatalf("%v without %d is %v, which differs on %v", g, q, rest, w)
			}
			for p := range fa.State(g.Len() - 1) {
				if want := g.Name(p + min(max(p-q+1, 0), 1)); rest.Name(p) != want {
					t.Fatalf("without state %d, state %d is %s, want %s", q, p, rest.Name(p), want)
				}
			}
		}
	}
}

func TestEliminationRefusesABadOrder(t *testing.T) {
	g := counter(3, 0).NFA().GNFA()
	for _, test := range []struct {
		order []fa.State
		want  fa.OrderError
	}{{[]fa.State{1, 1}, fa.OrderError{State: 1, Name: "q1", Repeated: true}}, {[]fa.State{1, 0}, fa.OrderError{State: 0, Name: "q0"}}} {
		_, err := fa.Eliminate(t.Context(), g, test.order, nil)
		if got, ok := errors.AsType[*fa.OrderError](err); !ok || *got != test.want {
			t.Errorf("order %v: got %v, want %v", test.order, err, &test.want)
		}
	}
}

func TestEliminationStops(t *testing.T) {
	g := subsetsOf(compileAB(nthFromEnd(8))).NFA().GNFA()
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	limits := limit.Default()
	limits.Length = 10_000
	eachEliminator(t, func(t *testing.T, _ string, method eliminator) {
		_, err := method(limit.With(t.Context(), limits), g, nil, nil)
		wantLimitError(t, err, "length")
		if _, err := method(cancelled, g, nil, nil); !errors.Is(err, context.Canceled) {
			t.Errorf("got %v once cancelled", err)
		}
	})
	if _, err := fa.ShortestRegex(cancelled, g); !errors.Is(err, context.Canceled) {
		t.Errorf("ShortestRegex gave %v once cancelled", err)
	}
}

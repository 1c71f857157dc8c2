package working

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/language"
	"myhill/lang/internal/syntax/block"
	"myhill/render/doc"
)

// The keys of the constructions whose work is a DFA with telling names.

// namedDFA says what a construction makes of any name, and not only of those that it reached.
type namedDFA struct {
	explain.Writer
	sigma  alphabet.Alphabet
	form   string
	result *fa.DFA
	// parts returns the states in a name, or false if it is no name of this construction.
	parts   func(name string) ([]fa.State, bool)
	start   []fa.State
	step    func(parts []fa.State, s alphabet.Symbol) []fa.State
	accepts func(parts []fa.State) bool
	// why returns the reason that a move is wrong, given where it should lead and where hers does.
	why       func(from []fa.State, s alphabet.Symbol, right, hers []fa.State) doc.Text
	acceptsIf string
}

func (k namedDFA) key() explain.Key {
	var header strings.Builder
	for _, symbol := range k.sigma.Names() {
		header.WriteString("  " + block.SymbolSource(symbol))
	}
	cells := strings.Repeat("  ?", k.sigma.Len())
	return explain.Key{
		Check: k.check, Form: "a dfa whose states are named by " + k.form,
		Template: "dfa {   # a row for each of the " + k.form + ", with * before those that accept\n      " +
			header.String() + "\n  -> ?" + cells + "\n     ?" + cells + "\n}",
	}
}

func (k namedDFA) check(_ context.Context, work any) ([]explain.Slip, error) {
	automaton, _ := work.(language.Automaton)
	d, ok := automaton.Machine.(*fa.DFA)
	if !ok {
		return nil, explain.ErrOtherWork
	}
	if symbol, foreign := k.sigma.Foreign(d.Alphabet.Names()); foreign {
		return []explain.Slip{explain.SlipAt(doc.Prose("the columns"),
			"%v", explain.NotInAlphabet(symbol, k.sigma))}, nil
	}
	d = d.Over(k.sigma)
	parts := make([][]fa.State, d.Len())
	for q := range fa.State(d.Len()) {
		if parts[q], ok = k.parts(d.Name(q)); !ok {
			return []explain.Slip{explain.SlipAt(doc.Fill("the name %v", explain.State(d, q)),
				"the states must be named by %v", k.form)}, nil
		}
	}
	var slips []explain.Slip
	if !slices.Equal(parts[d.Start], k.start) {
		slips = append(slips, explain.SlipAt(doc.Prose("the start state"),
			"%v is not just where the machine can be before it reads", explain.State(d, d.Start)))
	}
	// Each row is judged by its own name, so a wrong name costs only where it first stands.
	reachable, reached := d.Reachable(), map[string]bool{}
	for q := range fa.State(k.result.Len()) {
		right, _ := k.parts(k.result.Name(q))
		reached[fmt.Sprint(right)] = true
	}
	for _, q := range fa.BreadthFirst(d) {
		name := explain.State(d, q)
		if reachable[q] && !reached[fmt.Sprint(parts[q])] {
			slips = append(slips, explain.Slip{Where: doc.Fill("row %v", name), Follows: true})
		}
		for s := range alphabet.Symbol(k.sigma.Len()) {
			right, hers := k.step(parts[q], s), []fa.State(nil)
			if to := d.Step(q, s); to != fa.None {
				hers = parts[to]
			}
			if where := doc.Fill("row %v, column %v", name, k.Symbol(k.sigma, s)); len(hers) == 0 &&
				len(right) > 0 && d.Step(q, s) == fa.None {
				slips = append(slips, explain.SlipAt(where, "it is empty, but there is a move"))
			} else if !slices.Equal(right, hers) {
				slips = append(slips, explain.Slip{Where: where, Why: k.why(parts[q], s, right, hers)})
			}
		}
		if d.Accept[q] != k.accepts(parts[q]) {
			slips = append(slips, explain.SlipAt(doc.Fill("the accepting mark of %v", name), "%v", k.acceptsIf))
		}
	}
	return slips, nil
}

// membersOf returns the names in ∅, {p,q}, [p,q] or (p,q), which may be such names themselves.
func membersOf(name string) ([]string, bool) {
	if name == "∅" {
		return nil, true
	}
	name = strings.TrimRight(name, "'")
	if len(name) < 2 || !slices.Contains([]string{"{}", "[]", "()"}, name[:1]+name[len(name)-1:]) {
		return nil, false
	}
	depth := 0
	return strings.FieldsFunc(name[1:len(name)-1], func(r rune) bool {
		depth += strings.Count("{([", string(r)) - strings.Count("})]", string(r))
		return r == ',' && depth == 0
	}), true
}

// runTogether returns the names in pq or q0q1, if that can be cut in just one way. Name i is of a state of machine(i).
func runTogether(name string, machine func(i int) explain.Named) (names []string, ok bool) {
	const longest = 24 // the search may double with each character
	cuts := 0
	var cut func(done []string, rest string)
	cut = func(done []string, rest string) {
		if rest == "" {
			names, cuts = slices.Clone(done), cuts+1
			return
		}
		m := machine(len(done))
		for q := range fa.State(m.Len()) {
			if after, found := strings.CutPrefix(rest, m.Name(q)); found && after != rest && cuts < 2 {
				cut(append(done, m.Name(q)), after)
			}
		}
	}
	if len(name) <= longest {
		cut(nil, name)
	}
	return names, cuts == 1
}

// stateNamed returns the state of that name, in which a set may have any order, or fa.None.
func stateNamed(m explain.Named, name string) fa.State {
	for q := range fa.State(m.Len()) {
		if block.StateKey(m.Name(q)) == block.StateKey(name) {
			return q
		}
	}
	return fa.None
}

func subsetKey(w explain.Writer, n *fa.NFA, d *fa.DFA) explain.Key {
	closure := func(states []fa.State) []fa.State { return slices.Sorted(slices.Values(n.Closure(states))) }
	return namedDFA{
		Writer: w, sigma: n.Alphabet, form: "subsets", start: closure(n.Starts), accepts: n.AnyAccepts,
		acceptsIf: "a subset accepts just if it holds an accepting state of the NFA",
		result:    d,
		parts: func(name string) (states []fa.State, ok bool) {
			names, ok := membersOf(name)
			if !ok {
				names, ok = runTogether(name, func(int) explain.Named { return n })
			}
			for _, member := range names {
				states = append(states, stateNamed(n, member))
			}
			slices.Sort(states)
			return slices.Compact(states), ok && !slices.Contains(states, fa.None)
		},
		step: func(from []fa.State, s alphabet.Symbol) []fa.State {
			var direct []fa.State
			for _, q := range from {
				direct = append(direct, n.Targets(q, s)...)
			}
			return closure(direct)
		},
		why: func(from []fa.State, s alphabet.Symbol, right, hers []fa.State) doc.Text {
			symbol := w.Symbol(n.Alphabet, s)
			for _, q := range from {
				if targets := n.Targets(q, s); slices.ContainsFunc(targets, func(to fa.State) bool {
					return !slices.Contains(hers, to)
				}) {
					return doc.Fill("on %v, %v goes to %v, and not all of that is in %v", symbol,
						explain.State(n, q), explain.StateSet(n, targets), explain.StateSet(n, hers))
				}
			}
			if i := slices.IndexFunc(hers, func(q fa.State) bool { return !slices.Contains(right, q) }); i >= 0 {
				return doc.Fill("%v leads from none of these states to %v", symbol, explain.State(n, hers[i]))
			}
			return doc.Fill("%v-moves lead on from %v", w.Epsilon(), explain.StateSet(n, hers))
		},
	}.key()
}

func productKey(w explain.Writer, how Combination, a, b, d *fa.DFA) explain.Key {
	return namedDFA{
		Writer: w, sigma: d.Alphabet, form: "pairs", start: []fa.State{a.Start, b.Start},
		acceptsIf: "for the " + how.Name + ", a pair accepts if " + how.Rule,
		accepts:   func(pair []fa.State) bool { return how.Accepts(a.Accept[pair[0]], b.Accept[pair[1]]) },
		result:    d,
		step: func(pair []fa.State, s alphabet.Symbol) []fa.State {
			return []fa.State{a.Step(pair[0], s), b.Step(pair[1], s)}
		},
		parts: func(name string) ([]fa.State, bool) {
			names, ok := membersOf(name)
			if !ok {
				names, ok = runTogether(name, func(i int) explain.Named { return []*fa.DFA{a, b}[min(i, 1)] })
			}
			if !ok || len(names) != 2 {
				return nil, false
			}
			pair := []fa.State{stateNamed(a, names[0]), stateNamed(b, names[1])}
			return pair, !slices.Contains(pair, fa.None)
		},
		why: func(from []fa.State, s alphabet.Symbol, right, hers []fa.State) doc.Text {
			side, m, which := 0, a, "first"
			if right[0] == hers[0] {
				side, m, which = 1, b, "second"
			}
			return doc.Fill("on %v, the %v machine does not go from %v to %v", w.Symbol(d.Alphabet, s),
				which, explain.State(m, from[side]), explain.State(m, hers[side]))
		},
	}.key()
}

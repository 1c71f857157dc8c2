package formats

import (
	"cmp"
	"maps"
	"slices"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/spell"
	"myhill/lang/limit"
	"myhill/lang/regex"
	"myhill/render/doc"
)

// jflapReader gives a jflapFile its meaning.
type jflapReader struct {
	*jflapFile
	meter   *limit.Meter
	lenient bool
	content Content

	highestIDStarts bool // there is one start state, however many are marked

	Cutter // of the declared symbols
	used   map[string]bool
	signs  map[string]bool // characters of labels that were read leniently, which JFLAP 8 declares as symbols
	doubts [doubtKinds]doubt
}

func newJFLAPReader(meter *limit.Meter, file *jflapFile, lenient bool) *jflapReader {
	return &jflapReader{jflapFile: file, meter: meter, lenient: lenient, Cutter: CutterOf(file.declared...),
		used: map[string]bool{}, signs: map[string]bool{}}
}

// alphabet returns the declared symbols, then the others that are used, sorted.
func (r *jflapReader) alphabet() alphabet.Alphabet {
	declared := slices.DeleteFunc(r.known.Names(), func(symbol string) bool {
		return r.signs[symbol] && !r.used[symbol]
	})
	if len(r.signs) > 0 && slices.IsSorted(declared) {
		return alphabet.Sorted(slices.AppendSeq(declared, maps.Keys(r.used))...)
	}
	return alphabet.New(append(declared, slices.Sorted(maps.Keys(r.used))...)...)
}

// diagram numbers the states, and joins the transitions to them.
func (r *jflapReader) diagram() (*Diagram, error) {
	index, err := r.numberStates()
	if err != nil {
		return nil, err
	}
	d := &Diagram{Declared: r.declared}
	if d.Starts, err = r.starts(); err != nil {
		return nil, err
	}
	var names []string
	for _, state := range r.states {
		d.Final, d.States = append(d.Final, state.final), append(d.States, state.element)
		names = append(names, cmp.Or(state.name, "q"+state.id))
	}
	d.Names = fa.ListedNames(names)
	d.Places = r.places(d.Names)
	for _, t := range r.transitions {
		for _, id := range []string{t.from, t.to} {
			if _, ok := index[id]; !ok {
				return nil, Problemf(t.line, "a transition names the state id %s, which no state has", quoted(id)).
					WithFix(SaveAgain)
			}
		}
		d.Transitions = append(d.Transitions, Transition{index[t.from], index[t.to], t.element})
	}
	return d, nil
}

func (r *jflapReader) readMachine() error {
	d, err := r.diagram()
	if err != nil {
		return err
	}
	edges, err := r.edges(d)
	if err != nil {
		return err
	}
	base := fa.Base{Alphabet: r.alphabet(), Accept: d.Final, Names: d.Names}
	if moves, ok := asMoves(base.Alphabet, edges); ok {
		r.content.Machine = simplest(base, d.Starts, moves, r.meter.Moves)
	} else {
		r.content.Machine = fa.NewGNFA(base, d.Starts, edges)
	}
	r.content.Places = d.Places
	r.warnOfDoubts()
	return nil
}

// numberStates puts the states in the order of their ids, and returns the state of each id.
func (r *jflapReader) numberStates() (map[string]fa.State, error) {
	if len(r.states) == 0 {
		return nil, Problemf(0, "the automaton has no states").WithFix("Draw it in JFLAP, and save the file again.")
	}
	if err := r.meter.CheckMachine(len(r.states), 0); err != nil {
		return nil, err
	}
	slices.SortStableFunc(r.states, func(a, b jflapState) int {
		return cmp.Or(cmp.Compare(len(a.id), len(b.id)), cmp.Compare(a.id, b.id))
	})
	index := map[string]fa.State{}
	for q, state := range r.states {
		if state.id == "" {
			return nil, Problemf(state.line, "a state has no id").WithFix(SaveAgain)
		}
		if _, taken := index[state.id]; taken {
			return nil, Problemf(state.line, "two states have the id %s", spell.Clip(state.id)).
				WithFix("Give each state an id of its own.")
		}
		index[state.id] = fa.State(q)
	}
	return index, nil
}

func (r *jflapReader) starts() ([]fa.State, error) {
	var starts []fa.State
	last := fa.None
	for q, state := range r.states {
		if state.initial {
			starts = append(starts, fa.State(q))
			if last == fa.None || state.line >= r.states[last].line {
				last = fa.State(q)
			}
		}
	}
	switch {
	case starts == nil:
		return nil, Problemf(0, "the automaton has no initial state").
			WithFix("In JFLAP, right-click the start state, tick Initial, and save the file again.")
	case len(starts) > 1 && r.highestIDStarts:
		last = starts[len(starts)-1]
		const several = "%d states are marked initial, and JFLAP keeps only the one with the highest id"
		r.content.Warnings = append(r.content.Warnings,
			Problemf(r.states[last].line, several, len(starts)).WithFix("Take the mark off the others."))
		return []fa.State{last}, nil
	case len(starts) == 1 || r.lenient:
		return starts, nil
	}
	r.content.Warnings = append(r.content.Warnings,
		Problemf(r.states[last].line, "%d states are marked initial, and JFLAP keeps only the last", len(starts)).
			WithFix("load(…, lenient=true) makes them all start states."))
	return []fa.State{last}, nil
}

// edges returns an edge for each alternative of each label.
func (r *jflapReader) edges(d *Diagram) ([]fa.Edge, error) {
	const costOfLabel = 1 << 12 // a short one may stand for thousands of symbols
	var edges []fa.Edge
	meanings, size := map[string]*regex.Regex{}, 0
	for i, t := range r.transitions {
		meaning, ok := meanings[t.label]
		if !ok {
			if err := r.meter.CheckLength(len(t.label)); err != nil {
				return nil, err
			}
			if err := r.meter.Tick(costOfLabel); err != nil {
				return nil, err
			}
			meaning = r.meaning(t.label, t.line)
			meanings[t.label] = meaning
		}
		size += meaning.Width()
		if err := cmp.Or(r.meter.Tick(meaning.Width()),
			r.meter.Grow(len(r.states), size*entriesPerElement)); err != nil {
			return nil, err
		}
		for _, label := range meaning.Operands(regex.OpUnion) {
			edges = append(edges, fa.Edge{From: d.Transitions[i].From, To: d.Transitions[i].To, Label: label})
		}
	}
	return edges, nil
}

// asMoves returns the edges as moves, unless one reads more than a symbol.
func asMoves(sigma alphabet.Alphabet, edges []fa.Edge) (moves []fa.Move, ok bool) {
	for _, edge := range edges {
		if edge.Label.Op == regex.OpEpsilon {
			moves = append(moves, fa.Move{From: edge.From, Symbol: fa.Epsilon, To: edge.To})
			continue
		}
		if edge.Label.Op != regex.OpSymbol && edge.Label.Op != regex.OpClass {
			return nil, false
		}
		for _, name := range edge.Label.Used() {
			s, _ := sigma.Index(name)
			moves = append(moves, fa.Move{From: edge.From, Symbol: s, To: edge.To})
		}
	}
	return moves, true
}

// places returns where the states are, unless one has no place or hides another.
func (r *jflapReader) places(names *fa.Names) map[string]doc.Point {
	places, taken := map[string]doc.Point{}, map[doc.Point]bool{}
	for q, state := range r.states {
		if state.at == nil || taken[*state.at] {
			return nil
		}
		places[names.Of(fa.State(q))], taken[*state.at] = *state.at, true
	}
	return places
}

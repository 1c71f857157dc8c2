package turing

import (
	"cmp"
	"fmt"
	"iter"
	"maps"
	"slices"
	"strings"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/machine"
	"myhill/lang/internal/tm"
	"myhill/lang/limit"
)

// A JFLAP machine with blocks, variables and wildcards becomes a plain one, with a state for each place
// that a run can come to. The two JFLAPs differ:
//
//	                    7                                   8
//	a block is left     where its state has no move         likewise, but only from a final state
//	a start block       is run                              is not run
//	of two moves        the first is made                   both are, as a choice
//	a final state       accepts at once, if it is outermost accepts where no move is left

// place is a state inside any number of blocks, with the values of the variables.
type place struct {
	path      []fa.State // from the outermost; nil for the state that accepts when JFLAP 8 has no move left
	variables map[string]string
}

type flattener struct {
	*loader
	made   *tm.Machine
	top    *drawing
	places []place // for each state that is made
	number map[string]fa.State
	namer  machine.Namer
	meter  *limit.Meter
}

// flatten returns the plain machine, as yet with no input alphabet.
func (l *loader) flatten(top *drawing) (*tm.Machine, error) {
	f := &flattener{loader: l, made: &tm.Machine{Blank: jflapBlank, Tapes: l.tapes}, top: top,
		number: map[string]fa.State{}, namer: machine.NamerOf(), meter: limit.NewMeter(l.ctx)}
	named := slices.DeleteFunc(append(l.symbols, jflapBlank), func(s string) bool { return s == tm.Other })
	f.symbols = append(alphabet.Sorted(named...).Names(), tm.Other)
	f.made.Listed = f.symbols

	// The outermost states keep their order, and are there even if no run comes to them.
	for q := fa.State(0); int(q) < len(top.States) && l.variables == nil; q++ {
		f.stateOf(f.entered(place{path: []fa.State{q}}))
	}
	start := place{path: top.Starts}
	if top.inners[top.Starts[0]] != nil && f.runsStartBlock() {
		start = f.entered(start)
	}
	f.made.Start = f.stateOf(start)
	for q := fa.State(0); int(q) < len(f.places); q++ {
		if err := f.addMovesOf(q); err != nil {
			return nil, err
		}
	}
	return f.made, nil
}

func (f *flattener) runsStartBlock() bool {
	return !f.file.Version8 ||
		f.file.Doubt(0, "JFLAP 8 runs a block when a move enters it, and so not one that it starts in", "runs that too")
}

// drawingsAlong returns the drawing that holds each state of a path.
func (f *flattener) drawingsAlong(path []fa.State) []*drawing {
	drawings, d := make([]*drawing, len(path)), f.top
	for depth, q := range path {
		drawings[depth], d = d, d.inners[q]
	}
	return drawings
}

// entered returns where a move into a place comes to, which for a block is its start.
func (f *flattener) entered(p place) place {
	if p.path == nil || !f.file.Version8 && f.top.Final[p.path[0]] {
		return place{path: p.path}
	}
	last := len(p.path) - 1
	for inner := f.drawingsAlong(p.path)[last].inners[p.path[last]]; inner != nil; {
		p.path = append(slices.Clip(p.path), inner.Starts[0])
		if inner = inner.inners[inner.Starts[0]]; inner != nil && !f.runsStartBlock() {
			break
		}
	}
	return p
}

// acceptsAtOnce reports whether a run that comes to a place accepts, whatever is on the tape.
func (f *flattener) acceptsAtOnce(p place) bool {
	if !f.file.Version8 {
		return f.top.Final[p.path[0]]
	}
	for depth, d := range f.drawingsAlong(p.path) {
		if q := p.path[depth]; !d.Final[q] || d.arrows[q] != nil {
			return false
		}
	}
	return true
}

// stateOf returns the state of a place, which it makes if that is new.
func (f *flattener) stateOf(p place) fa.State {
	key := fmt.Sprintf("%v %q", p.path, p.variables)
	if q, known := f.number[key]; known {
		return q
	}
	var names []string
	for depth, d := range f.drawingsAlong(p.path) {
		names = append(names, d.Names.Of(p.path[depth]))
	}
	for _, variable := range slices.Sorted(maps.Keys(p.variables)) {
		names = append(names, variable+"="+p.variables[variable])
	}
	m := f.made
	f.number[key], f.places = fa.State(m.Len()), append(f.places, p)
	m.Names = append(m.Names, f.namer.Fresh(cmp.Or(strings.Join(names, "."), "accept")))
	m.Accept, m.Reject = append(m.Accept, f.acceptsAtOnce(p)), append(m.Reject, false)
	return f.number[key]
}

// outlook is the moves of one state, while they are made.
type outlook struct {
	from   fa.State
	taken  map[string]bool // what some move reads
	barred map[string]bool // what no further move may read, not even as a choice
	made   map[string]bool // the moves themselves
}

// addMovesOf gives a state the moves of its innermost drawing, and on the symbols that are left, those further out.
func (f *flattener) addMovesOf(q fa.State) error {
	if f.made.Accept[q] {
		return nil
	}
	p, o := f.places[q], outlook{from: q, taken: map[string]bool{}, made: map[string]bool{}}
	for depth, d := range slices.Backward(f.drawingsAlong(p.path)) {
		o.barred = maps.Clone(o.taken)
		for _, a := range d.arrows[p.path[depth]] {
			// In JFLAP 7, only plain labels of the outermost drawing can make a choice.
			isChoice := f.file.Version8 || depth == 0 && !a.isWild()
			if err := f.addMoves(o, a.parts, append(slices.Clone(p.path[:depth]), a.to), isChoice); err != nil {
				return err
			}
		}
		if f.file.Version8 && !d.Final[p.path[depth]] {
			return nil
		}
	}
	if f.file.Version8 {
		return f.addMoves(o, slices.Repeat([]part{{others: true}}, f.tapes), nil, false)
	}
	return nil
}

// addMoves adds a move into a path for each choice of the symbols that the parts read.
func (f *flattener) addMoves(o outlook, parts []part, target []fa.State, isChoice bool) error {
	for l, variables := range f.labels(parts, f.places[o.from].variables) {
		if err := cmp.Or(f.meter.Tick(1), f.meter.CheckItems(len(f.made.Moves))); err != nil {
			return err
		}
		reads := l.Reads()
		if o.barred[reads] || o.taken[reads] && !isChoice {
			continue
		}
		o.taken[reads], o.barred[reads] = true, !isChoice
		move := tm.Move{From: o.from, To: f.stateOf(f.entered(place{target, variables})), Label: l}
		if key := fmt.Sprint(move.To, l.Key()); !o.made[key] {
			o.made[key], f.made.Moves = true, append(f.made.Moves, move)
		}
	}
	return nil
}

// labels yields a label for each choice of the symbols that the parts read, with the variables after it.
func (f *flattener) labels(parts []part, variables map[string]string) iter.Seq2[tm.Label, map[string]string] {
	return func(yield func(tm.Label, map[string]string) bool) {
		if len(parts) == 0 {
			yield(nil, variables)
			return
		}
		p := parts[0]
		for _, symbol := range f.symbols {
			if !p.reads(symbol) || p.variable != "" && symbol == tm.Other { // which no state could remember
				continue
			}
			after := variables
			if p.variable != "" {
				after = map[string]string{}
				maps.Copy(after, variables)
				after[p.variable] = symbol
			}
			a := tm.Action{Read: symbol, Write: cmp.Or(after[p.write], p.write, symbol), Direction: p.direction}
			for rest, last := range f.labels(parts[1:], after) {
				if !yield(append(tm.Label{a}, rest...), last) {
					return
				}
			}
		}
	}
}

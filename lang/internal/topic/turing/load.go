package turing

import (
	"cmp"
	"context"
	"fmt"
	"iter"
	"maps"
	"slices"
	"strconv"
	"strings"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/eval"
	"myhill/lang/internal/formats"
	"myhill/lang/internal/machine"
	"myhill/lang/internal/spell"
	"myhill/lang/internal/tm"
	"myhill/lang/internal/value"
	"myhill/lang/limit"
)

// JFLAP's signs.
const (
	jflapBlank = "□"
	jflapAny   = "~"
)

// part is what a JFLAP transition does on one tape, as it was typed.
type part struct {
	read, write string
	direction   tm.Direction
}

// pattern returns the symbols that the part names, and whether it takes just those or just the others.
// If it has the form a,b}w, it also returns the variable that keeps what was read.
func (p part) pattern(tapes int) (symbols []string, others bool, variable string) {
	list, variable, keeps := strings.Cut(p.read, "}")
	switch {
	case p.read == jflapAny:
		return nil, true, ""
	case tapes == 1 && strings.HasPrefix(p.read, "!"):
		return formats.Characters(p.read + jflapBlank)[1:2], true, ""
	case tapes == 1 && keeps && list != "" && variable != "":
		return strings.Split(strings.ReplaceAll(list, " ", ""), ","), false, variable
	}
	return []string{p.read}, false, ""
}

// drawing is a machine of the file: the whole, or the inside of a building block.
type drawing struct {
	*formats.Diagram
	parts  [][]part   // for each transition
	inners []*drawing // for each state; nil for a plain one
}

// place is a state inside any number of blocks, with the values of the variables.
type place struct {
	path      []fa.State // from the outermost
	variables map[string]string
}

// flattener makes a plain machine of one with blocks, variables and wildcards.
type flattener struct {
	*tm.Machine
	ctx     context.Context
	file    *formats.JFLAP
	top     *drawing
	byTag   map[string]*drawing
	symbols []string
	places  []place
	number  map[string]fa.State
	namer   machine.Namer
}

func loadJFLAP(e *eval.Evaluator, in *eval.Input) (value.Value, error) {
	file, err := in.JFLAP(e.Ctx)
	if err != nil || !slices.Contains([]string{"turing", "turingbb", "block_tm"}, file.Type) {
		return nil, err
	}
	if file.Type == "block_tm" {
		return nil, formats.Problemf(0, "the building blocks of JFLAP 8 cannot be read").
			WithFix("Build the machine in JFLAP 7, or without blocks.")
	}
	d, err := file.Diagram(e.Ctx)
	if err != nil {
		return nil, err
	}
	f := &flattener{
		Machine: &tm.Machine{Blank: jflapBlank}, ctx: e.Ctx, file: file,
		byTag: map[string]*drawing{}, number: map[string]fa.State{}, namer: machine.NamerOf(),
	}
	if f.Tapes, err = strconv.Atoi(cmp.Or(file.Root.Field("tapes"), "1")); err != nil ||
		f.Tapes < 1 || f.Tapes > tm.MostTapes {
		return nil, formats.Problemf(file.Root.Child("tapes").Line(),
			"the number of tapes is not from 1 to %d", tm.MostTapes).WithFix(formats.SaveAgain)
	}
	if f.top, err = f.drawingOf(d, 0); err != nil {
		return nil, err
	}
	if file.Version8 {
		f.acceptOnlyWhenStuck()
	}
	if err := f.flatten(); err != nil {
		return nil, err
	}
	made := Machine{Machine: f.Machine, areInputsGuessed: d.Declared == nil}
	if f.Inputs = alphabet.New(d.Declared...); d.Declared == nil {
		f.Inputs = f.GuessInputs()
	}
	if f.Len() == len(d.States) {
		made.look.Places = d.Places
	}
	e.WarnOf(in, file.Warnings)
	return made.compiled(), nil
}

func (f *flattener) drawingOf(d *formats.Diagram, depth int) (*drawing, error) {
	const deepest = 50
	if depth > deepest {
		return nil, formats.Problemf(0, "a building block holds itself").WithFix(formats.SaveAgain)
	}
	made := &drawing{Diagram: d}
	for _, t := range d.Transitions {
		parts, err := f.partsOf(t.Element)
		if err != nil {
			return nil, err
		}
		made.parts = append(made.parts, parts)
	}
	for _, state := range d.States {
		tag := state.Field("tag")
		if _, known := f.byTag[tag]; !known {
			inner, err := f.file.Inner(f.ctx, state)
			var inside *drawing
			if err == nil && inner != nil {
				inside, err = f.drawingOf(inner, depth+1)
			}
			if f.byTag[tag] = inside; err != nil {
				return nil, err
			}
		}
		made.inners = append(made.inners, f.byTag[tag])
	}
	return made, nil
}

func (f *flattener) partsOf(e *formats.Element) ([]part, error) {
	parts := make([]part, f.Tapes)
	for i := range parts {
		field := func(name string) string {
			for _, child := range e.All(name) {
				if cmp.Or(child.Attribute("tape"), "1") == strconv.Itoa(i+1) {
					return child.Text()
				}
			}
			return e.Child(name + strconv.Itoa(i)).Text() // as version 8 has it
		}
		direction, known := directions[cmp.Or(strings.TrimSpace(field("move")), "R")]
		p := part{cmp.Or(field("read"), jflapBlank), cmp.Or(field("write"), jflapBlank), direction}
		if e.Attribute("block") == "true" {
			p.write, p.direction = jflapAny, tm.Stay
		}
		if !known {
			return nil, formats.Problemf(e.Line(), "a transition has the direction %s", spell.Quote(field("move"))).
				WithFix(formats.SaveAgain)
		}
		symbols, _, _ := p.pattern(f.Tapes)
		parts[i], f.symbols = p, append(append(f.symbols, symbols...), p.write)
	}
	return parts, nil
}

// acceptOnlyWhenStuck gives final states the meaning that they have in JFLAP 8. One that has moves
// no longer accepts, but goes to a new state that does wherever none of them fits.
func (f *flattener) acceptOnlyWhenStuck() {
	d := f.top
	accept, names := fa.State(len(d.States)), d.StateNames()
	for _, t := range d.Transitions {
		if !d.Final[t.From] {
			continue
		}
		if len(d.States) == int(accept) {
			d.Names = fa.ListedNames(append(names, machine.NamerOf(names).Fresh("accept")))
			d.States, d.Final, d.inners = append(d.States, nil), append(d.Final, true), append(d.inners, nil)
			d.Places = nil
		}
		d.Final[t.From], d.Transitions = false, append(d.Transitions, formats.Transition{From: t.From, To: accept})
		d.parts = append(d.parts, slices.Repeat([]part{{jflapAny, jflapAny, tm.Stay}}, f.Tapes))
	}
}

// stateOf returns the state of a place, which it first takes to the start of any block there.
func (f *flattener) stateOf(p place) fa.State {
	d, names := f.top, []string(nil)
	for i := 0; i < len(p.path); i++ {
		q := p.path[i]
		names = append(names, d.Names.Of(q))
		if d = d.inners[q]; d != nil && i == len(p.path)-1 && !f.top.Final[p.path[0]] {
			p.path = append(slices.Clip(p.path), d.Starts[0])
		}
	}
	if f.top.Final[p.path[0]] {
		p.variables = nil
	}
	key := fmt.Sprintf("%v %q", p.path, p.variables)
	if _, known := f.number[key]; !known {
		for _, variable := range slices.Sorted(maps.Keys(p.variables)) {
			names = append(names, variable+"="+p.variables[variable])
		}
		f.number[key], f.places = fa.State(len(f.places)), append(f.places, p)
		f.Names, f.Accept, f.Reject = append(f.Names, f.namer.Fresh(strings.Join(names, "."))),
			append(f.Accept, f.top.Final[p.path[0]]), append(f.Reject, false)
	}
	return f.number[key]
}

func (f *flattener) flatten() error {
	f.symbols = append(slices.DeleteFunc(alphabet.Sorted(append(f.symbols, jflapBlank)...).Names(),
		func(s string) bool { return s == jflapAny }), tm.Other)
	for q := range fa.State(len(f.top.States)) {
		f.stateOf(place{path: []fa.State{q}})
	}
	f.Start = f.stateOf(place{path: f.top.Starts[:1]})
	meter := limit.NewMeter(f.ctx)
	for q := fa.State(0); int(q) < len(f.places); q++ {
		// The moves of an inner state come before those of the blocks around it.
		p, taken := f.places[q], map[string]bool{}
		for depth := len(p.path) - 1; depth >= 0 && !f.Accept[q]; depth-- {
			if err := f.addMoves(q, depth, taken, meter); err != nil {
				return err
			}
		}
	}
	return nil
}

// addMoves adds the transitions at one depth of a place, on the symbols that are not yet taken. Two plain
// labels on one symbol at the top are a choice. Otherwise the first that fits is taken, and wildcards come last.
func (f *flattener) addMoves(q fa.State, depth int, taken map[string]bool, meter *limit.Meter) error {
	p, d := f.places[q], f.top
	for _, outer := range p.path[:depth] {
		d = d.inners[outer]
	}
	inner := maps.Clone(taken)
	for _, wildcards := range []bool{false, true} {
		for i, t := range d.Transitions {
			isWild := slices.ContainsFunc(d.parts[i],
				func(p part) bool { _, others, _ := p.pattern(f.Tapes); return others })
			if t.From != p.path[depth] || isWild != wildcards {
				continue
			}
			for l, variables := range f.labels(d.parts[i], p.variables) {
				if err := meter.CheckItems(len(f.Moves)); err != nil || f.ctx.Err() != nil {
					return cmp.Or(err, f.ctx.Err())
				}
				if key := l.Reads(); !taken[key] || !wildcards && depth == 0 && !inner[key] {
					to := f.stateOf(place{append(slices.Clone(p.path[:depth]), t.To), variables})
					taken[key], f.Moves = true, append(f.Moves, tm.Move{From: q, To: to, Label: l})
				}
			}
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
		listed, others, variable := parts[0].pattern(f.Tapes)
		for _, symbol := range f.symbols {
			if slices.Contains(listed, symbol) == others {
				continue
			}
			after := variables
			if variable != "" {
				after = map[string]string{}
				maps.Copy(after, variables)
				after[variable] = symbol
			}
			a := tm.Action{Read: symbol, Write: cmp.Or(after[parts[0].write], parts[0].write),
				Direction: parts[0].direction}
			if a.Write == jflapAny {
				a.Write = symbol
			}
			for rest, last := range f.labels(parts[1:], after) {
				if !yield(append(tm.Label{a}, rest...), last) {
					return
				}
			}
		}
	}
}

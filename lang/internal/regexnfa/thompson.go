// Package regexnfa turns a regex into a machine in the ways that courses teach, and records the
// working. Where only the language matters, fa.Compile is faster.
//
// Each function wants an alphabet that holds the symbols of the regex, and fills in its trace unless that is nil.
package regexnfa

import (
	"context"
	"errors"
	"slices"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/algebra"
	"myhill/lang/limit"
	"myhill/lang/regex"
)

// ErrBoolean is returned for a complement or an intersection, by the methods that have no rule for them.
var ErrBoolean = errors.New("this method has no rule for complement or intersection")

// writtenOut returns r with only union, concatenation and star.
func writtenOut(ctx context.Context, r *regex.Regex) (*regex.Regex, error) {
	if r.Uses(regex.OpAnd, regex.OpNot) {
		return nil, ErrBoolean
	}
	return algebra.Expand(ctx, r)
}

// entriesPerMove is what a move of an NFA counts for against the limit on table entries.
const entriesPerMove = 3

// ThompsonTrace is the working of Thompson. It is left empty for a machine too large to show or draw.
type ThompsonTrace struct {
	Pieces []*Piece // operands before their operator
	Whole  *Piece   // the last of them
}

// Piece is the machine of one subexpression. Its states are those from Start to Final.
type Piece struct {
	Regex        *regex.Regex
	Start, Final fa.State
	Parts        []*Piece  // of its operands
	Moves        []fa.Move // those that it adds to theirs
}

// Thompson returns the machine of Thompson's construction (1968), in time linear in r written out.
// Each symbol, constant, star and union of two has two states of its own, and a concatenation joins its
// operands by ε-moves. States are numbered from left to right.
func Thompson(ctx context.Context, r *regex.Regex, sigma alphabet.Alphabet, trace *ThompsonTrace) (*fa.NFA, error) {
	r, err := writtenOut(ctx, r)
	if err != nil {
		return nil, err
	}
	t := &thompson{sigma: sigma, meter: limit.NewMeter(ctx)}
	whole, err := t.build(r)
	if err != nil {
		return nil, err
	}
	if trace != nil && t.isSmall() {
		*trace = ThompsonTrace{Pieces: t.pieces, Whole: whole}
	}
	base := fa.Base{Alphabet: sigma, Accept: make([]bool, t.states)}
	base.Accept[whole.Final] = true
	return fa.NewNFA(base, []fa.State{whole.Start}, t.moves), nil
}

type thompson struct {
	sigma  alphabet.Alphabet
	meter  *limit.Meter
	pieces []*Piece
	states fa.State
	moves  []fa.Move
}

func (t *thompson) newState() fa.State {
	t.states++
	return t.states - 1
}

func (t *thompson) isSmall() bool { return int(t.states) <= max(t.meter.Steps, t.meter.Draw) }

func skip(from, to fa.State) fa.Move { return fa.Move{From: from, Symbol: fa.Epsilon, To: to} }

// add makes a finished piece part of the machine.
func (t *thompson) add(p *Piece) (*Piece, error) {
	t.moves = append(t.moves, p.Moves...)
	if t.isSmall() {
		t.pieces = append(t.pieces, p)
	} else {
		p.Parts, p.Moves = nil, nil
	}
	return p, t.meter.Grow(int(t.states), entriesPerMove*len(t.moves))
}

func (t *thompson) build(r *regex.Regex) (*Piece, error) {
	switch r.Op {
	case regex.OpUnion:
		return t.union(r)
	case regex.OpConcat:
		return t.concat(r)
	case regex.OpStar:
		return t.star(r)
	}
	p := &Piece{Regex: r, Start: t.newState(), Final: t.newState()}
	if s, ok := t.sigma.Index(r.Symbol); ok {
		p.Moves = []fa.Move{{From: p.Start, Symbol: s, To: p.Final}}
	} else if r.Op == regex.OpEpsilon {
		p.Moves = []fa.Move{skip(p.Start, p.Final)}
	}
	return t.add(p)
}

// union takes the alternatives two at a time, from the left.
func (t *thompson) union(r *regex.Regex) (*Piece, error) {
	t.states += fa.State(len(r.Subs) - 1)
	left, err := t.build(r.Subs[0])
	for i := 1; i < len(r.Subs) && err == nil; i++ {
		var right *Piece
		if right, err = t.build(r.Subs[i]); err != nil {
			break
		}
		p := &Piece{Start: left.Start - 1, Final: t.newState(), Parts: []*Piece{left, right}}
		p.Moves = []fa.Move{skip(p.Start, left.Start), skip(p.Start, right.Start),
			skip(left.Final, p.Final), skip(right.Final, p.Final)}
		if t.isSmall() {
			p.Regex = regex.Apply(regex.OpUnion, slices.Clip(r.Subs[:i+1])...)
		}
		left, err = t.add(p)
	}
	return left, err
}

func (t *thompson) concat(r *regex.Regex) (*Piece, error) {
	p := &Piece{Regex: r, Start: t.states}
	for i, sub := range r.Subs {
		part, err := t.build(sub)
		if err != nil {
			return nil, err
		}
		if i > 0 {
			p.Moves = append(p.Moves, skip(p.Final, part.Start))
		}
		p.Final, p.Parts = part.Final, append(p.Parts, part)
	}
	return t.add(p)
}

func (t *thompson) star(r *regex.Regex) (*Piece, error) {
	start := t.newState()
	body, err := t.build(r.Subs[0])
	if err != nil {
		return nil, err
	}
	p := &Piece{Regex: r, Start: start, Final: t.newState(), Parts: []*Piece{body}}
	p.Moves = []fa.Move{skip(p.Start, body.Start), skip(body.Final, p.Final),
		skip(body.Final, body.Start), skip(p.Start, p.Final)}
	return t.add(p)
}

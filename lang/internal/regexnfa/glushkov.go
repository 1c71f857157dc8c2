package regexnfa

import (
	"context"
	"slices"
	"strconv"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/limit"
	"myhill/lang/regex"
)

// GlushkovTrace is the working of Glushkov. A position is the number of a symbol occurrence, from 1.
type GlushkovTrace struct {
	Symbols []alphabet.Symbol // by position, from index 1
	Parts   []Part            // operands before their operator; the last is the whole
}

// Part is what is known of one subexpression.
type Part struct {
	Regex       *regex.Regex
	Offset      int        // how many positions come before it
	First, Last []fa.State // the positions that can begin and end one of its words
	Links       []Link     // what its own operator adds to follow
}

// Link says that each position of To can follow each of From.
type Link struct{ From, To []fa.State }

// Glushkov returns the position automaton (Glushkov, 1961): state 0 starts, and state i means
// that position i has just been read. It has no ε-move, and at most quadratically many others.
func Glushkov(ctx context.Context, r *regex.Regex, sigma alphabet.Alphabet, trace *GlushkovTrace) (*fa.NFA, error) {
	r, err := writtenOut(ctx, r)
	if err != nil {
		return nil, err
	}
	g := &glushkov{sigma: sigma, meter: limit.NewMeter(ctx), symbols: []alphabet.Symbol{fa.Epsilon}, trace: trace}
	whole, err := g.visit(r)
	if err == nil {
		err = g.link(&Part{}, []fa.State{0}, whole.First)
	}
	if err != nil {
		return nil, err
	}
	if trace != nil {
		trace.Symbols = g.symbols
	}
	base := fa.Base{Alphabet: sigma, Accept: make([]bool, len(g.symbols))}
	base.Names = fa.DerivedNames(base.Len(), func(q fa.State) string { return strconv.Itoa(int(q)) })
	base.Accept[0] = r.Nullable()
	for _, q := range whole.Last {
		base.Accept[q] = true
	}
	return fa.NewNFA(base, []fa.State{0}, g.moves), nil
}

type glushkov struct {
	sigma   alphabet.Alphabet
	meter   *limit.Meter
	trace   *GlushkovTrace
	symbols []alphabet.Symbol
	moves   []fa.Move
	visited int // bounds the work on shared subtrees without symbols
}

func (g *glushkov) grow(moves int) error {
	return g.meter.Grow(len(g.symbols), entriesPerMove*(len(g.moves)+moves)+g.visited)
}

func (g *glushkov) link(part *Part, from, to []fa.State) error {
	if len(from) == 0 || len(to) == 0 {
		return nil
	}
	if err := g.grow(len(from) * len(to)); err != nil {
		return err
	}
	for _, p := range from {
		for _, q := range to {
			g.moves = append(g.moves, fa.Move{From: p, Symbol: g.symbols[q], To: q})
		}
		if err := g.meter.Tick(len(to)); err != nil {
			return err
		}
	}
	if g.trace != nil {
		part.Links = append(part.Links, Link{slices.Clone(from), to})
	}
	return nil
}

func (g *glushkov) visit(r *regex.Regex) (Part, error) {
	part := Part{Regex: r, Offset: len(g.symbols) - 1}
	if s, ok := g.sigma.Index(r.Symbol); ok {
		position := []fa.State{fa.State(len(g.symbols))}
		part.First, part.Last, g.symbols = position, position, append(g.symbols, s)
	}
	atStart := true // all the factors so far can be empty
	for _, sub := range r.Subs {
		operand, err := g.visit(sub)
		switch {
		case err != nil:
		case r.Op == regex.OpConcat:
			err = g.link(&part, part.Last, operand.First)
		case r.Op == regex.OpStar:
			err = g.link(&part, operand.Last, operand.First)
		}
		if err != nil {
			return part, err
		}
		if atStart {
			part.First = append(part.First, operand.First...)
		}
		if r.Op == regex.OpConcat && !sub.Nullable() {
			atStart, part.Last = false, nil
		}
		part.Last = append(part.Last, operand.Last...)
	}
	if g.trace != nil {
		g.trace.Parts = append(g.trace.Parts, part)
	}
	g.visited++
	return part, g.grow(0)
}

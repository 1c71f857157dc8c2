package regexnfa

import (
	"context"
	"slices"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/algebra"
	"myhill/lang/limit"
	"myhill/lang/regex"
)

// DerivativeTrace is the working of Derivatives.
type DerivativeTrace struct {
	States []*regex.Regex   // the normalised regex of each state
	Raw    [][]*regex.Regex // by state and symbol: the derivative as the rules give it; only up to the limit on steps
}

// Derivatives returns the complete DFA whose states are the derivatives of r (Brzozowski, 1964), in
// breadth-first order. Two are the same state if they are alike once normalised, which leaves finitely many.
func Derivatives(ctx context.Context, r *regex.Regex, sigma alphabet.Alphabet,
	trace *DerivativeTrace) (*fa.DFA, error) {
	d := &deriver{meter: limit.NewMeter(ctx), byHash: map[uint64][]fa.State{}}
	machine := &fa.DFA{Base: fa.Base{Alphabet: sigma}}
	if _, err := d.state(r); err != nil {
		return nil, err
	}
	for q := 0; q < len(d.states); q++ {
		var row []*regex.Regex
		for _, symbol := range sigma.Names() {
			raw := derive(d.states[q], symbol, map[*regex.Regex]*regex.Regex{})
			to, err := d.state(raw)
			if err != nil {
				return nil, err
			}
			row, machine.Next = append(row, raw), append(machine.Next, to)
		}
		machine.Accept = append(machine.Accept, d.states[q].Nullable())
		if trace != nil && q < d.meter.Steps {
			trace.Raw = append(trace.Raw, row)
		}
	}
	if trace != nil {
		trace.States = d.states
	}
	return machine, nil
}

// What the parts of a regex count for against the limit on table entries.
const (
	entriesPerNode    = 8
	entriesPerOperand = 2
)

type deriver struct {
	meter   *limit.Meter
	states  []*regex.Regex
	byHash  map[uint64][]fa.State
	entries int // of all the regexes made
}

// state returns the state of r, which it adds if it is new.
func (d *deriver) state(r *regex.Regex) (fa.State, error) {
	r, err := algebra.Rebuild(r, func(node *regex.Regex) (*regex.Regex, error) {
		d.entries += entriesPerNode + entriesPerOperand*len(node.Subs)
		if err := d.meter.Tick(8 + len(node.Subs)); err != nil {
			return nil, err
		}
		return normalise(node), d.meter.Grow(len(d.states), d.entries)
	})
	if err != nil {
		return fa.None, err
	}
	for _, q := range d.byHash[r.Hash()] {
		if d.states[q].Alike(r) {
			return q, nil
		}
	}
	q := fa.State(len(d.states))
	d.states, d.byHash[r.Hash()] = append(d.states, r), append(d.byHash[r.Hash()], q)
	return q, d.meter.Grow(len(d.states), d.entries)
}

// derive returns the derivative of r by the rules alone, using no law.
func derive(r *regex.Regex, symbol string, done map[*regex.Regex]*regex.Regex) *regex.Regex {
	if known, ok := done[r]; ok {
		return known
	}
	followed := func(sub *regex.Regex, rest ...*regex.Regex) *regex.Regex {
		return regex.Apply(regex.OpConcat, derive(sub, symbol, done), regex.Apply(regex.OpConcat, rest...))
	}
	result := regex.Empty()
	var terms []*regex.Regex
	switch r.Op {
	case regex.OpSymbol, regex.OpClass, regex.OpAny:
		if r.Symbol == symbol || slices.Contains(r.Symbols, symbol) {
			result = regex.Epsilon()
		}
	case regex.OpUnion, regex.OpAnd, regex.OpNot:
		for _, sub := range r.Subs {
			terms = append(terms, derive(sub, symbol, done))
		}
		result = regex.Apply(r.Op, terms...)
	case regex.OpConcat:
		// With a long run of nullable factors, nesting keeps this linear.
		const longRun = 16
		if len(r.Subs) > longRun && r.Subs[0].Nullable() {
			half := len(r.Subs) / 2
			halves := regex.Apply(regex.OpConcat, regex.Apply(regex.OpConcat, r.Subs[:half]...),
				regex.Apply(regex.OpConcat, r.Subs[half:]...))
			result = derive(halves, symbol, done)
			break
		}
		for i, sub := range r.Subs {
			if i == len(r.Subs)-1 {
				terms = append(terms, derive(sub, symbol, done))
			} else if terms = append(terms, followed(sub, r.Subs[i+1:]...)); !sub.Nullable() {
				break
			}
		}
		result = regex.Apply(regex.OpUnion, terms...)
	case regex.OpStar, regex.OpPlus:
		result = followed(r.Subs[0], regex.Apply(regex.OpStar, r.Subs[0]))
	case regex.OpOptional:
		result = derive(r.Subs[0], symbol, done)
	case regex.OpPower:
		if r.Count > 0 {
			result = followed(r.Subs[0], normalise(regex.Power(r.Subs[0], r.Count-1)))
		}
	}
	done[r] = result
	return result
}

// normalise applies the laws of ∅, ε, repeats and double complement at the root of r.
func normalise(r *regex.Regex) *regex.Regex {
	switch r.Op {
	case regex.OpUnion:
		if i := slices.IndexFunc(r.Subs, isEverything); i >= 0 {
			return r.Subs[i]
		}
		return regex.Union(r.Subs...)
	case regex.OpConcat:
		return regex.Concat(r.Subs...)
	case regex.OpStar:
		return regex.Star(r.Subs[0])
	case regex.OpAnd:
		return intersection(r.Subs)
	case regex.OpNot:
		if r.Subs[0].Op == regex.OpNot {
			return r.Subs[0].Subs[0]
		}
	case regex.OpPower:
		if r.Count < 2 {
			return regex.Concat(r.Subs[:r.Count]...)
		}
	}
	return r
}

func isEverything(r *regex.Regex) bool { return r.Op == regex.OpNot && r.Subs[0].Op == regex.OpEmpty }

func intersection(operands []*regex.Regex) *regex.Regex {
	var kept []*regex.Regex
	for _, operand := range operands {
		for _, r := range operand.Operands(regex.OpAnd) {
			if r.Op == regex.OpEmpty {
				return r
			}
			if !isEverything(r) && !slices.ContainsFunc(kept, r.Alike) {
				kept = append(kept, r)
			}
		}
	}
	if len(kept) == 0 {
		return operands[0]
	}
	return regex.Apply(regex.OpAnd, kept...)
}

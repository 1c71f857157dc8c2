package proof

import (
	"context"
	"slices"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/sets"
)

// Induction is the proof, or the attempt, that each word meets the invariant of the state it leads to.
type Induction struct {
	Machine     *fa.DFA
	Obligations []Obligation // the base case, the moves, then what ties the invariants to the language
	Holds       bool
	Bound       int // if it holds, the length of the words up to which all of it was checked, or Exact
}

// Obligation is one thing that an Induction has to show.
type Obligation struct {
	Kind   Kind
	State  fa.State
	Symbol alphabet.Symbol // of a Step or a Missing move

	Counterexample Finding       // the first w that meets the invariant of State and breaks the claim
	Lost           alphabet.Word // of a Missing move: a word of the language that begins with w and Symbol
	Fault          Fault
	Witness        Finding // a word that the machine really takes wrong; Bound is that of a Weak verdict
}

// Kind is the claim of an Obligation.
type Kind uint8

// The claims, each for every w that meets the invariant of State.
const (
	Base     Kind = iota // but for this one: ε meets it
	Step                 // w and Symbol meet the invariant of the next state
	Implies              // w is in the language
	Excludes             // w is not in the language
	Missing              // no word of the language begins with w and Symbol
)

// Fault is why an Obligation fails.
type Fault uint8

// The faults.
const (
	NoFault      Fault = iota
	Untrue             // Witness leads to the state in the claim, and does not meet its invariant
	Weak               // the invariant of State is true, but admits the counterexample, which leads elsewhere
	WeakAndFalse       // likewise, but it is not even true: another obligation shows why
	WrongMachine       // Witness is accepted or rejected wrongly
)

// Invariants checks the induction for d, given the invariant of each state as the set of the words
// that meet it. If l is not nil, it also checks that they make it the language of d.
func Invariants(ctx context.Context, d *fa.DFA, invariants []sets.Language, l sets.Language) (*Induction, error) {
	p := &prover{ctx: ctx, d: d, invariants: invariants, l: l, breaches: map[fa.State]Finding{}}
	induction := &Induction{Machine: d, Obligations: obligations(d, l != nil), Holds: true, Bound: Exact}
	for i := range induction.Obligations {
		o := &induction.Obligations[i]
		p.check(o)
		p.fail(ctx.Err())
		if p.err != nil {
			return nil, p.err
		}
		induction.Holds = induction.Holds && o.Fault == NoFault
		induction.Bound = weaker(induction.Bound, o.Counterexample.Bound)
	}
	if !induction.Holds {
		induction.Bound = Exact
	}
	return induction, nil
}

func obligations(d *fa.DFA, withLanguage bool) []Obligation {
	all := []Obligation{{Kind: Base, State: d.Start}}
	var ends, missing []Obligation
	for q := range fa.State(d.Len()) {
		for symbol, to := range d.Row(q) {
			if to != fa.None {
				all = append(all, Obligation{Kind: Step, State: q, Symbol: alphabet.Symbol(symbol)})
			} else {
				missing = append(missing, Obligation{Kind: Missing, State: q, Symbol: alphabet.Symbol(symbol)})
			}
		}
		ends = append(ends, Obligation{Kind: Excludes, State: q})
		if d.Accept[q] {
			ends[q].Kind = Implies
		}
	}
	if !withLanguage {
		return all
	}
	return slices.Concat(all, ends, missing)
}

// prover checks obligations. Its first error sticks.
type prover struct {
	ctx        context.Context
	d          *fa.DFA
	invariants []sets.Language
	l          sets.Language
	breaches   map[fa.State]Finding
	err        error
}

func (p *prover) fail(err error) {
	if p.err == nil {
		p.err = err
	}
}

func (p *prover) keep(f Finding, err error) Finding {
	p.fail(err)
	return f
}

func (p *prover) has(l sets.Language, w alphabet.Word) bool {
	in, err := has(p.ctx, l, w)
	p.fail(err)
	return in
}

func (p *prover) check(o *Obligation) {
	if o.Kind == Base {
		o.Counterexample.Bound = Exact
		if !p.has(p.invariants[o.State], nil) {
			o.Counterexample, o.Fault, o.Witness = found(nil), Untrue, found(nil)
		}
		return
	}
	if o.Counterexample, o.Lost = p.refute(o, p.invariants[o.State]); !o.Counterexample.Found {
		return
	}
	genuine := p.d.Reach(p.d.Start, o.Counterexample.Word) == o.State
	if o.Kind == Step {
		o.Fault, o.Witness = Untrue, found(append(slices.Clone(o.Counterexample.Word), o.Symbol))
		if !genuine {
			o.Witness = p.breach(p.d.Step(o.State, o.Symbol))
		}
	} else {
		o.Fault, o.Witness = WrongMachine, o.Counterexample
		lost := o.Lost
		if !genuine {
			o.Witness, lost = p.refute(o, sets.Regular(leadingTo(p.d, o.State)))
		}
		if o.Kind == Missing {
			o.Witness.Word = lost
		}
	}
	if !o.Witness.Found {
		own := p.breach(o.State)
		o.Fault, o.Witness.Bound = Weak, weaker(o.Witness.Bound, own.Bound)
		if own.Found {
			o.Fault = WeakAndFalse
		}
	}
}

// breach returns the first word that leads to q and does not meet its invariant.
func (p *prover) breach(q fa.State) Finding {
	if _, known := p.breaches[q]; !known {
		p.breaches[q] = p.keep(firstOf(p.ctx, sets.Regular(leadingTo(p.d, q)), p.invariants[q], false))
	}
	return p.breaches[q]
}

// refute returns the first of the words that breaks the claim of o.
func (p *prover) refute(o *Obligation, words sets.Language) (f Finding, lost alphabet.Word) {
	switch o.Kind {
	case Step:
		return p.keep(firstOf(p.ctx, words, before(p.invariants[p.d.Step(o.State, o.Symbol)], o.Symbol), false)), nil
	case Missing:
		return p.lose(words, o.Symbol)
	}
	return p.keep(firstOf(p.ctx, words, p.l, o.Kind == Excludes)), nil
}

// before returns the words that the symbol makes into words of l.
func before(l sets.Language, symbol alphabet.Symbol) sets.Language {
	d := sets.Machine(l)
	if d == nil {
		return sets.Between(l, nil, alphabet.Word{symbol})
	}
	return sets.Regular(accepting(d, func(q fa.State) bool {
		return d.Step(q, symbol) != fa.None && d.Accept[d.Step(q, symbol)]
	}))
}

// lose returns one of the words that, with the symbol after it, begins a word of the language; and that word.
func (p *prover) lose(words sets.Language, symbol alphabet.Symbol) (f Finding, lost alphabet.Word) {
	if d := sets.Machine(p.l); d != nil {
		live := d.Live()
		prefixes := sets.Regular(accepting(d, func(q fa.State) bool { return live[q] }))
		if f = p.keep(firstOf(p.ctx, words, before(prefixes, symbol), true)); !f.Found {
			return f, nil
		}
		lost, rest := append(slices.Clone(f.Word), symbol), *d
		rest.Start = d.Reach(d.Start, lost)
		return f, append(lost, p.keep(exact(fa.Shortest(p.ctx, rest.NFA()))).Word...)
	}
	sigma := p.l.Alphabet()
	tail := &fa.DFA{Base: fa.Base{Alphabet: sigma, Accept: []bool{false, true}}}
	tail.Next = append(slices.Repeat([]fa.State{fa.None}, sigma.Len()), slices.Repeat([]fa.State{1}, sigma.Len())...)
	tail.Next[symbol] = 1
	f = p.keep(firstOf(p.ctx, p.l, sets.Concat(words, sets.Regular(tail)), true))
	for cut, s := range f.Word {
		if s == symbol && p.has(words, f.Word[:cut]) {
			return found(f.Word[:cut]), f.Word
		}
	}
	return f, nil
}

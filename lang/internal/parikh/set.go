package parikh

import (
	"cmp"
	"context"
	"slices"
	"strconv"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
)

// Set is vectors of some length. Its NFA accepts a vector with any number of leading zeros.
type Set struct {
	length int
	nfa    *fa.NFA
}

// digits returns the alphabet whose symbol i has bit j of i as the digit of number j.
func digits(length int) alphabet.Alphabet {
	names := make([]string, 1<<length)
	for i := range names {
		names[i] = strconv.Itoa(i)
	}
	return alphabet.New(names...)
}

// explore returns the set of an NFA that is given by its start states and its moves.
func explore[S comparable](ctx context.Context, length int, starts []S,
	moves func(S, func(digits int, to S)), accepts func(S) bool) (*Set, error) {
	const mostMoves = 300_000
	var states []S
	number := map[S]fa.State{}
	numberOf := func(s S) fa.State {
		if _, ok := number[s]; !ok {
			number[s], states = fa.State(len(states)), append(states, s)
		}
		return number[s]
	}
	var first []fa.State
	for _, s := range starts {
		first = append(first, numberOf(s))
	}
	var all []fa.Move
	var accept []bool
	for q := 0; q < len(states); q++ {
		if len(all) > mostMoves || ctx.Err() != nil {
			return nil, cmp.Or(ctx.Err(), ErrTooLarge)
		}
		accept = append(accept, accepts(states[q]))
		moves(states[q], func(digits int, to S) {
			all = append(all, fa.Move{From: fa.State(q), Symbol: alphabet.Symbol(digits), To: numberOf(to)})
		})
	}
	if accept == nil {
		accept, first = []bool{false}, []fa.State{0}
	}
	// What the machine guesses may have more digits than the vector, so it may go on over zeros.
	for grew := true; grew; {
		grew = false
		for _, move := range all {
			if move.Symbol == 0 && accept[move.To] && !accept[move.From] {
				accept[move.From], grew = true, true
			}
		}
	}
	return &Set{length, fa.NewNFA(fa.Base{Alphabet: digits(length), Accept: accept}, first, all)}, nil
}

// halved returns the lowest digits of v, and the rest. A negative number is in two's complement.
func (v Vector) halved() (digits int, rest Vector) {
	for i, n := range v {
		digits, rest[i] = digits|n&1<<i, n>>1
	}
	return digits, rest
}

// set returns s as an NFA that guesses a digit of each period's multiplier, and remembers the carries.
func (s semilinear) set(ctx context.Context, length int) (*Set, error) {
	type state struct {
		linear int
		carry  Vector
	}
	var starts []state
	choices := make([][]Vector, len(s))
	for i, l := range s {
		starts, choices[i] = append(starts, state{i, l.base}), []Vector{{}}
		for _, period := range l.periods {
			for _, sum := range choices[i] {
				choices[i] = append(choices[i], sum.plus(period, 1))
			}
			slices.SortFunc(choices[i], func(v, w Vector) int { return slices.Compare(v[:], w[:]) })
			choices[i] = slices.Compact(choices[i])
		}
	}
	return explore(ctx, length, starts, func(from state, move func(int, state)) {
		for _, sum := range choices[from.linear] {
			digits, carry := from.carry.plus(sum, 1).halved()
			move(digits, state{from.linear, carry})
		}
	}, func(at state) bool { return at.carry == Vector{} })
}

// Union returns the vectors of s or t, which have one length.
func (s *Set) Union(t *Set) *Set { return &Set{s.length, fa.Union(s.nfa, t.nfa)} }

// Missing returns a small vector of s that t lacks, if there is one.
func (s *Set) Missing(ctx context.Context, t *Set) (v Vector, found bool, err error) {
	const mostDigits = 40
	w, found, err := fa.FirstMissing(ctx, s.nfa, t.nfa)
	if len(w) > mostDigits {
		return v, false, ErrTooLarge
	}
	for place, digits := range w {
		for i := range v {
			v[i] |= int(digits) >> i & 1 << place
		}
	}
	return v, found, err
}

// IsApartFrom reports whether s and t are shown to have no vector in common.
func (s *Set) IsApartFrom(ctx context.Context, t *Set) bool {
	d, err := fa.Determinize(ctx, t.nfa, nil)
	if err != nil {
		return false
	}
	_, found, err := fa.FirstMissing(ctx, s.nfa, fa.Complement(d).NFA())
	return err == nil && !found
}

// Term is a constant plus a multiple of each unknown. The unknowns are natural numbers.
type Term struct {
	Constant int
	Factors  Vector
}

// Plus returns t plus so many times u.
func (t Term) Plus(u Term, times int) Term {
	return Term{t.Constant + times*u.Constant, t.Factors.plus(u.Factors, times)}
}

// digitsWorth returns what the unknowns add where they have those digits.
func (t Term) digitsWorth(digits int) (worth int) {
	for i, factor := range t.Factors {
		worth += factor * (digits >> i & 1)
	}
	return worth
}

// MostAtoms is the most that a Condition can have.
const MostAtoms = 16

// Atom asks for the sign of a term, or if Modulus is not 0 for its remainder.
type Atom struct {
	Term
	Modulus int
}

// Condition is any function of the answers to some atoms.
type Condition struct {
	Unknowns int
	Atoms    []Atom
	Holds    func(answers []int) bool
}

// Image returns the values of the terms for all the unknowns that meet c. A negative value gives no vector.
func (c Condition) Image(ctx context.Context, terms []Term) (*Set, error) {
	if len(c.Atoms) > MostAtoms || len(terms) > MostNumbers {
		return nil, ErrTooLarge
	}
	// For a sign, a tally has the carry, and whether a digit so far was 1. For a remainder, it has
	// that so far, and the worth of the next digit.
	type state struct {
		carry   Vector
		tallies [MostAtoms][2]int
	}
	var start state
	for i, term := range terms {
		start.carry[i] = term.Constant
	}
	for i, atom := range c.Atoms {
		if start.tallies[i][0] = atom.Constant; atom.Modulus > 0 {
			start.tallies[i] = [2]int{remainder(atom.Constant, atom.Modulus), 1}
		}
	}
	return explore(ctx, len(terms), []state{start}, func(from state, move func(int, state)) {
		for guess := range 1 << c.Unknowns {
			to := from
			for i, atom := range c.Atoms {
				if tally, m := from.tallies[i], atom.Modulus; m > 0 {
					to.tallies[i] = [2]int{remainder(tally[0]+tally[1]*atom.digitsWorth(guess), m), 2 * tally[1] % m}
				} else {
					sum := tally[0] + atom.digitsWorth(guess)
					to.tallies[i] = [2]int{sum >> 1, tally[1] | sum&1}
				}
			}
			for i, term := range terms {
				to.carry[i] += term.digitsWorth(guess)
			}
			var digits int
			digits, to.carry = to.carry.halved()
			move(digits, to)
		}
	}, func(at state) bool {
		answers := make([]int, len(c.Atoms))
		for i, atom := range c.Atoms {
			if answers[i] = at.tallies[i][0]; atom.Modulus == 0 {
				answers[i] = cmp.Or(cmp.Compare(answers[i], 0), at.tallies[i][1])
			}
		}
		return at.carry == Vector{} && c.Holds(answers)
	})
}

func remainder(n, modulus int) int { return (n%modulus + modulus) % modulus }

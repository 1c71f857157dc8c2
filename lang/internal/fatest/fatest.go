// Package fatest makes seeded machines and regexes for tests, and decides membership by brute
// force, sharing no code with the algorithms that it checks.
package fatest

import (
	"iter"
	"math/rand/v2"
	"slices"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/regex"
)

// Rand returns a generator that depends on seed alone.
func Rand(seed uint64) *rand.Rand { return rand.New(rand.NewPCG(seed, 0)) }

// AB returns the alphabet {a, b}.
func AB() alphabet.Alphabet { return alphabet.New("a", "b") }

func randomBase(rng *rand.Rand, states int, sigma alphabet.Alphabet) fa.Base {
	base := fa.Base{Alphabet: sigma, Accept: make([]bool, states)}
	for q := range base.Accept {
		base.Accept[q] = rng.IntN(5) < 2
	}
	return base
}

// DFA returns a random DFA. One in three is partial, and states may be unreachable.
func DFA(rng *rand.Rand, states int, sigma alphabet.Alphabet) *fa.DFA {
	d := &fa.DFA{Base: randomBase(rng, states, sigma), Start: fa.State(rng.IntN(states))}
	partial := rng.IntN(3) == 0
	for range states * sigma.Len() {
		to := fa.State(rng.IntN(states))
		if partial && rng.IntN(4) == 0 {
			to = fa.None
		}
		d.Next = append(d.Next, to)
	}
	return d
}

// NFA returns a random NFA, often with ε-cycles and several start states.
func NFA(rng *rand.Rand, states int, sigma alphabet.Alphabet) *fa.NFA {
	state := func() fa.State { return fa.State(rng.IntN(states)) }
	starts := []fa.State{state()}
	if rng.IntN(4) == 0 {
		starts = append(starts, state())
	}
	var moves []fa.Move
	for range states + rng.IntN(2*states+1) {
		moves = append(moves, fa.Move{From: state(), Symbol: alphabet.Symbol(rng.IntN(sigma.Len()+1) - 1), To: state()})
	}
	return fa.NewNFA(randomBase(rng, states, sigma), starts, moves)
}

// AllDFAs yields every complete DFA with that many states that starts at state 0.
func AllDFAs(states int, sigma alphabet.Alphabet) iter.Seq[*fa.DFA] {
	return func(yield func(*fa.DFA) bool) {
		for table := range tuples(states, states*sigma.Len()) {
			for accepting := range 1 << states {
				d := &fa.DFA{Base: fa.Base{Alphabet: sigma}}
				for q := range states {
					d.Accept = append(d.Accept, accepting>>q&1 == 1)
				}
				for _, to := range table {
					d.Next = append(d.Next, fa.State(to))
				}
				if !yield(d) {
					return
				}
			}
		}
	}
}

// tuples yields every sequence of that length over 0..base-1, in order.
func tuples(base, length int) iter.Seq[alphabet.Word] {
	return func(yield func(alphabet.Word) bool) {
		tuple := make(alphabet.Word, length)
		for (base > 0 || length == 0) && yield(slices.Clone(tuple)) {
			i := length - 1
			for ; i >= 0 && int(tuple[i]) == base-1; i-- {
				tuple[i] = 0
			}
			if i < 0 {
				return
			}
			tuple[i]++
		}
	}
}

// Words returns every word up to that length, in first-word order.
func Words(sigma alphabet.Alphabet, longest int) []alphabet.Word {
	var words []alphabet.Word
	for length := range longest + 1 {
		words = slices.AppendSeq(words, tuples(sigma.Len(), length))
	}
	return words
}

// Regex returns a random regex of about that many nodes. Extended ones use every operator.
func Regex(rng *rand.Rand, nodes int, sigma alphabet.Alphabet, extended bool) *regex.Regex {
	if nodes <= 1 {
		switch pick := rng.IntN(12); {
		case pick == 0:
			return regex.Empty()
		case pick == 1:
			return regex.Epsilon()
		case pick == 2 && extended:
			return regex.Any(sigma.Names())
		}
		return regex.Symbol(sigma.Name(alphabet.Symbol(rng.IntN(sigma.Len()))))
	}
	ops := []regex.Op{regex.OpConcat, regex.OpConcat, regex.OpUnion, regex.OpUnion, regex.OpStar}
	if extended {
		ops = append(ops, regex.OpPlus, regex.OpOptional, regex.OpPower, regex.OpAnd, regex.OpNot)
	}
	switch op := ops[rng.IntN(len(ops))]; op {
	case regex.OpConcat, regex.OpUnion, regex.OpAnd:
		left := 1 + rng.IntN(nodes-1)
		return regex.Apply(op, Regex(rng, left, sigma, extended), Regex(rng, nodes-left, sigma, extended))
	case regex.OpPower:
		return regex.Power(Regex(rng, nodes-1, sigma, extended), rng.IntN(4))
	default:
		return regex.Apply(op, Regex(rng, nodes-1, sigma, extended))
	}
}

// Must returns the result of a call that should not fail. An error panics, which fails the test.
func Must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

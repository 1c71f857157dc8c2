package fatest

import (
	"slices"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/regex"
)

// Accepts reports whether m accepts w, by searching its configurations.
func Accepts(m fa.Machine, w alphabet.Word) bool {
	var g *fa.GNFA
	switch m := m.(type) {
	case *fa.DFA:
		return m.Accepts(w)
	case *fa.NFA:
		g = m.GNFA()
	case *fa.GNFA:
		g = m
	}
	word := g.Alphabet.Decode(w)
	at := make([]positions, g.Len())
	for _, q := range g.Starts {
		at[q] = 1
	}
	for changed := true; changed; {
		changed = false
		for _, edge := range g.Edges {
			grown := at[edge.To] | ends(edge.Label, word, at[edge.From])
			changed = changed || grown != at[edge.To]
			at[edge.To] = grown
		}
	}
	return slices.ContainsFunc(g.Accepting(), func(q fa.State) bool { return at[q]>>len(w)&1 == 1 })
}

// Matches reports whether r matches w, which has at most 62 symbols, by the definition of each operator.
func Matches(r *regex.Regex, sigma alphabet.Alphabet, w alphabet.Word) bool {
	return ends(r, sigma.Decode(w), 1)>>len(w)&1 == 1
}

// positions is a set of places in a word, as bits.
type positions uint64

// ends returns where a match of r can end, if it begins at one of from.
func ends(r *regex.Regex, word []string, from positions) positions {
	if from == 0 {
		return 0
	}
	var to positions
	switch r.Op {
	case regex.OpEpsilon:
		to = from
	case regex.OpSymbol, regex.OpClass, regex.OpAny:
		for i, name := range word {
			if from>>i&1 == 1 && (name == r.Symbol || slices.Contains(r.Symbols, name)) {
				to |= 2 << i
			}
		}
	case regex.OpConcat:
		to = from
		for _, sub := range r.Subs {
			to = ends(sub, word, to)
		}
	case regex.OpUnion:
		for _, sub := range r.Subs {
			to |= ends(sub, word, from)
		}
	case regex.OpOptional:
		to = from | ends(r.Subs[0], word, from)
	case regex.OpPower:
		to = from
		for range r.Count {
			to = ends(r.Subs[0], word, to)
		}
	case regex.OpStar, regex.OpPlus:
		for fresh := from; fresh != 0; to |= fresh {
			fresh = ends(r.Subs[0], word, fresh) &^ to
		}
		if r.Op == regex.OpStar {
			to |= from
		}
	case regex.OpAnd, regex.OpNot:
		for i := range len(word) + 1 {
			if from>>i&1 == 1 {
				to |= booleanEnds(r, word, i)
			}
		}
	}
	return to
}

func booleanEnds(r *regex.Regex, word []string, start int) positions {
	to := positions(1)<<(len(word)+1) - 1<<start
	for _, sub := range r.Subs {
		if r.Op == regex.OpNot {
			to &^= ends(sub, word, 1<<start)
		} else {
			to &= ends(sub, word, 1<<start)
		}
	}
	return to
}

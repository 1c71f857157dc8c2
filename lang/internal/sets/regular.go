package sets

import (
	"iter"
	"slices"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
)

// Regular returns the language of d.
func Regular(d *fa.DFA) Language { return &language{d.Alphabet, &regular{d}} }

// All returns Σ*.
func All(sigma alphabet.Alphabet) Language { return Regular(constant(sigma, true)) }

// Machine returns the DFA of a language that Regular made, and nil for any other.
func Machine(l Language) *fa.DFA {
	if r, ok := l.(*language).form.(*regular); ok {
		return r.dfa
	}
	return nil
}

// constant returns a DFA for Σ* or for ∅.
func constant(sigma alphabet.Alphabet, accepts bool) *fa.DFA {
	return &fa.DFA{Base: fa.Base{Alphabet: sigma, Accept: []bool{accepts}}, Next: make([]fa.State, sigma.Len())}
}

type regular struct{ dfa *fa.DFA }

func (r *regular) has(s *search, w alphabet.Word) bool {
	return s.step(len(w)/4+1) && r.dfa.Accepts(w)
}

// count returns roughly how many words of that length lead from q to acceptance; zero is exact.
func (r *regular) count(s *search, q fa.State, length int) float32 {
	table := remember(&s.counts, r, func() [][]float32 { return nil })
	for len(table) <= length {
		if !s.step(len(r.dfa.Next) + 8) {
			return 0
		}
		table = append(table, r.nextCounts(table))
		s.counts[r] = table
	}
	return table[length][q]
}

func (r *regular) nextCounts(table [][]float32) []float32 {
	const plenty = 1e30
	row := make([]float32, r.dfa.Len())
	for q := range fa.State(len(row)) {
		if len(table) == 0 {
			if r.dfa.Accept[q] {
				row[q] = 1
			}
			continue
		}
		for _, to := range r.dfa.Row(q) {
			if to != fa.None {
				row[q] = min(row[q]+table[len(table)-1][to], plenty)
			}
		}
	}
	return row
}

func (r *regular) effort(s *search, length int) float64 {
	return float64(r.count(s, r.dfa.Start, length))
}

// members walks the tree of words, entering only the branches that hold a member.
func (r *regular) members(s *search, length int) iter.Seq[alphabet.Word] {
	return func(yield func(alphabet.Word) bool) {
		if r.effort(s, length) == 0 {
			return
		}
		d, counts := r.dfa, s.counts[r]
		w := make(alphabet.Word, length+1) // w[at] is the next symbol to try at that place
		path := make([]fa.State, length+1)
		path[0] = d.Start
		for at := 0; at >= 0 && s.step(1); {
			if at == length && (!s.try(length) || !yield(slices.Clone(w[:length]))) {
				return
			}
			if at == length || int(w[at]) == d.Alphabet.Len() {
				if at--; at >= 0 {
					w[at]++
				}
			} else if to := d.Step(path[at], w[at]); to != fa.None && counts[length-at-1][to] > 0 {
				at++
				path[at], w[at] = to, 0
			} else {
				w[at]++
			}
		}
	}
}

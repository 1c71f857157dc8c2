package fa

import "slices"

// Complete returns d with a dead state, last and named ∅, that takes every missing move.
// If no move is missing it returns d itself.
func Complete(d *DFA) *DFA {
	if d.IsComplete() {
		return d
	}
	dead := State(d.Len())
	c := &DFA{Base: d.withLast("∅", false), Start: d.Start}
	c.Next = slices.Concat(d.Next, slices.Repeat([]State{dead}, d.Alphabet.Len()))
	for i, to := range c.Next {
		if to == None {
			c.Next[i] = dead
		}
	}
	return c
}

// Complement returns Complete(d) with its accepting and other states swapped.
func Complement(d *DFA) *DFA {
	c := *Complete(d)
	c.Accept = slices.Clone(c.Accept)
	for q, accepts := range c.Accept {
		c.Accept[q] = !accepts
	}
	return &c
}

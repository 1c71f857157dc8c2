// Package bitset is sets of small numbers, of a size that is fixed when they are made.
// They are plain slices, so that the rows of a matrix can share one array, which no library allows.
package bitset

import (
	"iter"
	"math/bits"
)

// Set holds i if bit i%64 of word i/64 is 1. Two sets that meet must have the same size.
type Set []uint64

// Words returns the length of a Set that can hold the numbers below size.
func Words(size int) int { return (size + 63) / 64 }

// New returns an empty set that can hold the numbers below size.
func New(size int) Set { return make(Set, Words(size)) }

// Several returns that many empty sets.
func Several(count, size int) []Set {
	words := Words(size)
	sets, all := make([]Set, count), make(Set, count*words)
	for i := range sets {
		sets[i] = all[i*words : (i+1)*words : (i+1)*words]
	}
	return sets
}

// Has reports whether i is in s.
func (s Set) Has(i int) bool { return s[i/64]>>(i%64)&1 == 1 }

// Add puts i into s, and reports whether it is new.
func (s Set) Add(i int) bool {
	isNew := !s.Has(i)
	s[i/64] |= 1 << (i % 64)
	return isNew
}

// AddAll puts the members of t into s, and reports whether any is new.
func (s Set) AddAll(t Set) bool {
	var gained uint64
	for i, word := range t {
		gained |= word &^ s[i]
		s[i] |= word
	}
	return gained != 0
}

// Within reports whether every member of s is in t.
func (s Set) Within(t Set) bool {
	for i, word := range s {
		if word&^t[i] != 0 {
			return false
		}
	}
	return true
}

// All yields the members in order.
func (s Set) All() iter.Seq[int] {
	return func(yield func(int) bool) {
		for i, word := range s {
			for ; word != 0; word &= word - 1 {
				if !yield(i*64 + bits.TrailingZeros64(word)) {
					return
				}
			}
		}
	}
}

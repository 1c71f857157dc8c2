// Package seeded makes machines from a seed, for exercises.
//
// Exercise sheets hold seeds, so a seed must give the same machine in every release. Nothing here may
// change which numbers are drawn, or in what order; and nothing is drawn from Go's own generators.
package seeded

import (
	"crypto/sha256"
	"encoding/binary"
)

// stream is SplitMix64 (Steele, Lea and Flood, 2014).
type stream uint64

// streamOf starts from the first eight bytes of the SHA-256 of the seed.
func streamOf(seed string) *stream {
	sum := sha256.Sum256([]byte(seed))
	return new(stream(binary.BigEndian.Uint64(sum[:])))
}

func (s *stream) next() uint64 {
	*s += 0x9e3779b97f4a7c15
	z := uint64(*s)
	z = (z ^ z>>30) * 0xbf58476d1ce4e5b9
	z = (z ^ z>>27) * 0x94d049bb133111eb
	return z ^ z>>31
}

// below returns a number from 0 to n-1. Its bias, under n/2⁶⁴, does not matter to an exercise.
func (s *stream) below(n int) int { return int(s.next() % uint64(n)) }

// take removes any one item from a list, and returns it.
func take[T any](s *stream, items *[]T) T {
	list, i := *items, s.below(len(*items))
	item := list[i]
	list[i], *items = list[len(list)-1], list[:len(list)-1]
	return item
}

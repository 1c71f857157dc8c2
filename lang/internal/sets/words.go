package sets

import (
	"encoding/binary"
	"slices"

	"myhill/lang/alphabet"
)

// The functions on plain words, for conditions and statements alike. A word is a slice of
// symbols, numbered or spelled.

// Count returns how often part occurs in w. Overlaps count, so ε occurs len(w)+1 times.
func Count[S comparable](w, part []S) int {
	if len(part) == 0 {
		return len(w) + 1
	}
	count, matched, border := 0, 0, borders(part)
	for _, symbol := range w {
		if matched = advance(part, border, matched, symbol); matched == len(part) {
			count++
		}
	}
	return count
}

// Contains reports whether part occurs in w.
func Contains[S comparable](w, part []S) bool { return Count(w, part) > 0 }

// Starts reports whether w begins with part.
func Starts[S comparable](w, part []S) bool {
	return len(part) <= len(w) && slices.Equal(w[:len(part)], part)
}

// Ends reports whether w ends with part.
func Ends[S comparable](w, part []S) bool {
	return len(part) <= len(w) && slices.Equal(w[len(w)-len(part):], part)
}

// borders returns, for each length of a prefix of part, that of its longest proper suffix that
// is also a prefix (Knuth, Morris and Pratt, 1977).
func borders[S comparable](part []S) []int {
	border := make([]int, len(part)+1)
	for i := 1; i < len(part); i++ {
		border[i+1] = advance(part, border, border[i], part[i])
	}
	return border
}

// advance returns how much of part, which is not empty, is matched after one more symbol.
func advance[S comparable](part []S, border []int, matched int, symbol S) int {
	for matched == len(part) || matched > 0 && part[matched] != symbol {
		matched = border[matched]
	}
	if part[matched] == symbol {
		matched++
	}
	return matched
}

// Key returns a string that only w has, for maps.
func Key(w alphabet.Word) string {
	key := make([]byte, 0, len(w))
	for _, symbol := range w {
		key = binary.AppendUvarint(key, uint64(symbol))
	}
	return string(key)
}

func reversed(w alphabet.Word) alphabet.Word {
	w = slices.Clone(w)
	slices.Reverse(w)
	return w
}

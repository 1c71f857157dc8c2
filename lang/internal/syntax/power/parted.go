package power

import (
	"strings"

	"myhill/lang/alphabet"
)

// Plain returns the symbols of a word in which each ASCII sign is one, as ParseText would, but much sooner.
// It returns false for any other text.
func Plain(typed string, sigma alphabet.Alphabet) ([]string, bool) {
	if sigma.HasLong() {
		return nil, false
	}
	symbols := make([]string, len(typed))
	for i := range symbols {
		symbols[i] = typed[i : i+1]
		if typed[i] <= ' ' || typed[i] > '~' || !sigma.Has(symbols[i]) {
			return nil, false
		}
	}
	return symbols, true
}

// Parted returns typed with spaces between long symbols that stand side by side, as in "id+id",
// wherever a piece between spaces can be cut into symbols in just one way.
func Parted(typed string, sigma alphabet.Alphabet) string {
	if !sigma.HasLong() || sigma.Has(" ") {
		return typed
	}
	longest := 0
	for _, name := range sigma.Names() {
		longest = min(max(longest, len(name)), longestSymbol)
	}
	pieces := strings.Split(typed, " ")
	for i, piece := range pieces {
		if !sigma.Has(piece) {
			pieces[i] = onlyCut(piece, sigma, longest)
		}
	}
	return strings.Join(pieces, " ")
}

// onlyCut returns piece with spaces between its symbols, or as it is if it has no cut or several.
func onlyCut(piece string, sigma alphabet.Alphabet, longest int) string {
	// cuts[i] is how many ways there are to cut piece[i:], up to two, and next[i] where one of them goes on.
	cuts, next := make([]int, len(piece)+1), make([]int, len(piece))
	cuts[len(piece)] = 1
	for from := len(piece) - 1; from >= 0; from-- {
		for to := from + 1; to <= min(len(piece), from+longest); to++ {
			if cuts[to] > 0 && sigma.Has(piece[from:to]) {
				cuts[from], next[from] = min(2, cuts[from]+cuts[to]), to
			}
		}
	}
	if cuts[0] != 1 {
		return piece
	}
	var symbols []string
	for from := 0; from < len(piece); from = next[from] {
		symbols = append(symbols, piece[from:next[from]])
	}
	return strings.Join(symbols, " ")
}

// Spaced reads typed as symbols parted by spaces, where a symbol may have spaces of its own.
// It returns false unless there is just one way to do so.
func Spaced(typed string, sigma alphabet.Alphabet) ([]string, bool) {
	widest := 0 // pieces in one symbol
	for _, name := range sigma.Names() {
		widest = max(widest, strings.Count(name, " ")+1)
	}
	if widest < 2 {
		return nil, false
	}
	// As in onlyCut, but by pieces.
	pieces := strings.Split(typed, " ")
	cuts, next := make([]int, len(pieces)+1), make([]int, len(pieces))
	cuts[len(pieces)] = 1
	for from := len(pieces) - 1; from >= 0; from-- {
		for to := from + 1; to <= min(len(pieces), from+widest); to++ {
			if cuts[to] > 0 && sigma.Has(strings.Join(pieces[from:to], " ")) {
				cuts[from], next[from] = min(2, cuts[from]+cuts[to]), to
			}
		}
	}
	var symbols []string
	for from := 0; cuts[0] == 1 && from < len(pieces); from = next[from] {
		symbols = append(symbols, strings.Join(pieces[from:next[from]], " "))
	}
	return symbols, cuts[0] == 1
}

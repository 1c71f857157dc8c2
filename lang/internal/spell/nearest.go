package spell

import "strings"

// Nearest returns the first of the choices that word is most likely a slip for, if any is close.
func Nearest(word string, choices []string) (string, bool) {
	typed := []rune(strings.ToLower(word))
	best, least := "", min((len(typed)+1)/3, 3)+1
	for _, choice := range choices {
		meant := []rune(strings.ToLower(choice))
		if max(len(meant)-len(typed), len(typed)-len(meant)) >= least || len(typed) > clipLength {
			continue
		}
		if edits := distance(typed, meant); edits < least {
			best, least = choice, edits
		}
	}
	return best, best != ""
}

// distance counts the insertions, deletions, changes and swaps of neighbours between a and b.
// It is shorter than the glue for a library would be.
func distance(a, b []rune) int {
	edits := make([][]int, len(a)+1)
	for i := range edits {
		edits[i] = make([]int, len(b)+1)
		for j := range edits[i] {
			switch {
			case i == 0 || j == 0:
				edits[i][j] = i + j
			case a[i-1] == b[j-1]:
				edits[i][j] = edits[i-1][j-1]
			case i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1]:
				edits[i][j] = 1 + min(edits[i-2][j-2], edits[i-1][j], edits[i][j-1])
			default:
				edits[i][j] = 1 + min(edits[i-1][j-1], edits[i-1][j], edits[i][j-1])
			}
		}
	}
	return edits[len(a)][len(b)]
}

package syntax

import (
	"fmt"
	"slices"
	"strings"

	"myhill/lang/internal/syntax/scan"
)

// samplePhrases has a condition in English of each form, with its formula and the words that hint at it.
var samplePhrases = []struct{ phrase, formula, hints string }{
	{"w starts with 1", `starts(w, "1")`, "starts start starting begins begin beginning prefix first"},
	{"w ends with 01", `ends(w, "01")`, "ends end ending suffix last"},
	{"w contains the substring 01", `contains(w, "01")`,
		"contains contain substring consecutive followed includes occurs row"},
	{"w has at least three 1s", `count(w, "1") >= 3`, "has have least most exactly no occurrences times"},
	{"w has an even number of 0s", `even(count(w, "0"))`, "even odd number"},
	{"w has more a's than b's", `count(w, "a") > count(w, "b")`, "more fewer less than many same equal times"},
	{"w has length at least 3", "len(w) >= 3", "length long longer shorter symbols letters characters empty nonempty"},
	{"n is a multiple of 3", "n % 3 == 0", "multiple divisible divides remainder"},
	{"w[3] is a 0", `w[3] == "0"`, "position symbol second third fourth fifth"},
	{"w is a palindrome", "w == reverse(w)", "palindrome reverse backwards"},
	{"w is not in /a*b*/", "w not in /a*b*/", "any except matches each every followed"},
	{"w[1] == w[-1]", "true if it starts and ends with one symbol", "starts begins ends same symbol first last"},
	{"{ a^{n^2} : n >= 0 }", "the squares; a^{2^n} is the powers of 2", "square perfect cube power factorial"},
}

// unknownPhrase returns the error for a condition that begins at start, and goes on here in words that are no phrase.
func (p *parser) unknownPhrase(start int) *scan.Error {
	p.Pos = start
	p.skip()
	start = p.Pos
	for depth := 0; !p.Sees("\n") && p.Peek() != scan.EOF && (depth > 0 || !p.Sees("}", ";")); {
		depth += map[rune]int{'{': 1, '}': -1}[p.Next()]
	}
	if p.peek() == scan.EOF && p.open.File != nil { // more lines may finish it
		return p.unexpected(p.closer)
	}
	said := p.From(start)
	said.End = said.Start + len(strings.TrimRight(said.Text(), " \r"))
	return said.Errorf("this is no formula, and none of the phrases that a condition may use").
		WithFix("%s\nAny condition can be a formula, and a set can be a regex. "+
			"help(phrases) lists the phrases, and help(sets) the formulas.",
			nearestPhrases(said.Text()))
}

// nearestPhrases returns a line for each of the phrases that have the most in common with text.
func nearestPhrases(text string) string {
	const most = 2
	typed := strings.Fields(strings.ToLower(text[:min(len(text), 400)]))
	score := func(i int) (shared int) {
		for _, hint := range strings.Fields(samplePhrases[i].hints) {
			if slices.Contains(typed, hint) {
				shared++
			}
		}
		return shared
	}
	order := make([]int, len(samplePhrases))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(i, j int) int { return score(j) - score(i) })
	lines := []string{"The nearest are:"}
	for rank, i := range order[:most] {
		if rank == 0 || score(i) > 0 || score(order[0]) == 0 {
			lines = append(lines, fmt.Sprintf("  %s, which is %s", samplePhrases[i].phrase, samplePhrases[i].formula))
		}
	}
	return strings.Join(lines, "\n")
}

// looksEnglish reports whether a condition that could not be read has a word that no formula would.
func looksEnglish(text string) bool {
	line, _, _ := strings.Cut(text, "\n")
	line, _, _ = strings.Cut(line, "}")
	isWord := func(piece string) bool {
		return len(piece) > 2 && strings.Trim(piece, "abcdefghijklmnopqrstuvwxyz") == "" &&
			strings.ContainsAny(piece, "eior") && !slices.Contains(Keywords(), piece) &&
			piece != "for" && piece != "some"
	}
	return slices.ContainsFunc(strings.Fields(line), isWord)
}

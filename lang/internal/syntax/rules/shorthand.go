package rules

import (
	"slices"
	"unicode"

	"myhill/lang/internal/syntax/scan"
)

// What books print around their rules, or leave out of them.

// withoutNumber returns a head without the "1." or "(1)" that numbers its rule.
func withoutNumber(head side) side {
	from := 0
	if head[0].is("(") {
		from = 1
	}
	to := from
	for to < len(head) && scan.IsDigit(head[to].sign()) && (to == from || !head[to].spaced) {
		to++
	}
	isClosed := to > from && to+1 < len(head) && (head[to].is(")") || from == 0 && head[to].is(".", ":"))
	if isClosed && head[to+1].spaced {
		return head[to+1:]
	}
	return head
}

func (s side) isEllipsis() bool {
	isDot := func(c char) bool { return c.is(".", "·") }
	return len(s) == 1 && s[0].is("…", "⋯") || len(s) == 3 && isDot(s[0]) && isDot(s[1]) && isDot(s[2])
}

// filledIn returns the bodies of a line, with 0 | 1 | … | 9 written out.
func filledIn(bodies []side) ([]side, error) {
	for at := slices.IndexFunc(bodies, side.isEllipsis); at >= 0; at = slices.IndexFunc(bodies, side.isEllipsis) {
		sign := func(i int) rune {
			if i < 0 || i >= len(bodies) || len(bodies[i]) != 1 || len(bodies[i][0].text) != 1 {
				return 0
			}
			return rune(bodies[i][0].text[0])
		}
		first, last := sign(at-1), sign(at+1)
		isAlike := func(is func(rune) bool) bool { return is(first) && is(last) }
		if first >= last || !slices.ContainsFunc([]func(rune) bool{unicode.IsDigit, unicode.IsLower, unicode.IsUpper}, isAlike) {
			return nil, bodies[at].where().Errorf("these dots do not stand between two digits or two letters in order").
				WithFix(`Write 0 | 1 | ... | 9, or write the bodies out. For the terminal, write "%s".`, bodies[at].text())
		}
		var between []side
		for r := first + 1; r < last; r++ {
			// In a range, A to Z are the letters, and never variables. Nor is e there the empty word.
			between = append(between, side{{Span: bodies[at].where(), text: string(r), quoted: true, spaced: true}})
		}
		for i := at + 1; i >= 0 && unicode.IsUpper(first) && (i == at || unicode.IsUpper(sign(i))); i-- {
			bodies[i][0].quoted = true
		}
		bodies = slices.Replace(bodies, at, at+1, between...)
	}
	return bodies, nil
}

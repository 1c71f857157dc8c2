package block

import (
	"slices"

	"myhill/lang/internal/syntax/scan"
)

// Line is the tokens of one line, or of a part of one.
type Line []Token

// Where returns the place of l, which must not be empty.
func (l Line) Where() scan.Span { return l[0].To(l[len(l)-1].Span) }

// Has reports whether some token passes the test.
func (l Line) Has(test func(Token) bool) bool { return slices.ContainsFunc(l, test) }

// Index returns where the first of the signs stands, or -1.
func (l Line) Index(signs ...string) int {
	return slices.IndexFunc(l, func(t Token) bool { return t.Is(signs...) })
}

// withoutPairs drops a sign that encloses things, as LaTeX's $ does, if it comes in pairs.
func (l Line) withoutPairs(sign string) Line {
	count := 0
	for _, t := range l {
		if t.Is(sign) {
			count++
		}
	}
	if count == 0 || count%2 == 1 {
		return l
	}
	var kept Line
	spaced := false
	for _, t := range l {
		spaced = spaced || t.Spaced
		if !t.Is(sign) {
			t.Spaced, spaced = spaced, false
			kept = append(kept, t)
		}
	}
	return kept
}

// isRule reports whether l only draws a rule. A header of the symbols + and - does not.
func (l Line) isRule() bool {
	if l.Has(func(t Token) bool { return !t.Is("-", "|", "+", ":", "=") }) {
		return false
	}
	long := l.Has(func(t Token) bool { return t.Is("-") && t.End-t.Start > 1 })
	return long || l.Index("+", "=") < 0 || len(l) > 2 && !l[1].Spaced
}

// isCaption reports whether l only announces the moves, as δ : Q × Σ → Q does.
func (l Line) isCaption() bool {
	if len(l) < 2 || !l[0].IsWord("δ", "delta", "transitions", "Transitions", "moves") || !l[1].Is(":", "=") {
		return false
	}
	return len(l) == 2 || l[2].IsWord("Q", "K") && l.Arrow() > 2
}

// isDelta reports whether l is δ(q, a) = r, or the same without δ.
func (l Line) isDelta() bool {
	if l[0].Is("(") {
		return l.Index("=") > 0
	}
	return len(l) > 1 && l[0].IsWord("δ", "delta", "Δ", "d") && l[1].Is("(") &&
		(l.Index("=") > 0 || !l[1].Spaced && l.Arrow() > 0)
}

// isEdge reports whether l is surely an edge: p -> q : a, or p -a-> q.
func (l Line) isEdge() bool {
	arrow := l.outerArrow()
	return arrow >= 0 && l[arrow:].Index(":") > 0 || arrow > 2 && l[1:arrow-1].Index("-") >= 0
}

// hasInnerArrow reports whether an arrow follows a name.
func (l Line) hasInnerArrow() bool {
	arrow := l.outerArrow()
	return arrow > 0 && l[:arrow].Has(func(t Token) bool { return !t.Is("*", "|", "&", "←") })
}

// Arrow returns where the first arrow stands, or -1.
func (l Line) Arrow() int { return slices.IndexFunc(l, Token.IsArrow) }

// outerArrow is Arrow, but passes over one that ends a bracket, as the direction of (q, x, →) does.
func (l Line) outerArrow() int {
	for i, t := range l {
		if t.IsArrow() && (i == 0 || i+1 == len(l) || !l[i-1].Is(",") || !l[i+1].Is(")", ",")) {
			return i
		}
	}
	return -1
}

// Split parts l at each token that passes the test, which is dropped.
func (l Line) Split(test func(Token) bool) []Line {
	var parts []Line
	for i := slices.IndexFunc(l, test); i >= 0; i = slices.IndexFunc(l, test) {
		parts, l = append(parts, l[:i]), l[i+1:]
	}
	return append(parts, l)
}

// Inside returns l without the brackets around all of it, if it has those.
func (l Line) Inside(opener, closer string) Line {
	if n := len(l); n > 1 && l[0].Is(opener) && l[n-1].Is(closer) {
		return l[1 : n-1]
	}
	return l
}

package block

import (
	"slices"

	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax/scan"
)

// line is the tokens of one line, or of a part of one.
type line []token

// span wants a line that is not empty.
func (l line) span() scan.Span { return l[0].To(l[len(l)-1].Span) }

func (l line) has(test func(token) bool) bool { return slices.ContainsFunc(l, test) }

// index returns where the first of the signs stands, or -1.
func (l line) index(signs ...string) int {
	return slices.IndexFunc(l, func(t token) bool { return t.is(signs...) })
}

func (l line) arrow() int { return slices.IndexFunc(l, token.isArrow) }

// withoutPairs drops a sign that encloses things, as LaTeX's $ does, if it comes in pairs.
func (l line) withoutPairs(sign string) line {
	count := 0
	for _, t := range l {
		if t.is(sign) {
			count++
		}
	}
	if count == 0 || count%2 == 1 {
		return l
	}
	var kept line
	spaced := false
	for _, t := range l {
		spaced = spaced || t.spaced
		if !t.is(sign) {
			t.spaced, spaced = spaced, false
			kept = append(kept, t)
		}
	}
	return kept
}

// isRule reports whether l only draws a rule. A header of the symbols + and - does not.
func (l line) isRule() bool {
	if l.has(func(t token) bool { return !t.is("-", "|", "+", ":", "=") }) {
		return false
	}
	long := l.has(func(t token) bool { return t.is("-") && t.End-t.Start > 1 })
	return long || l.index("+", "=") < 0 || len(l) > 2 && !l[1].spaced
}

// isCaption reports whether l only announces the moves, as δ : Q × Σ → Q does.
func (l line) isCaption() bool {
	if len(l) < 2 || !l[0].isWord("δ", "delta", "transitions", "Transitions", "moves") || !l[1].is(":", "=") {
		return false
	}
	return len(l) == 2 || l[2].isWord("Q", "K") && l.arrow() > 2
}

// isDelta reports whether l is δ(q, a) = r, or the same without δ.
func (l line) isDelta() bool {
	if l[0].is("(") {
		return l.index("=") > 0
	}
	return len(l) > 1 && l[0].isWord("δ", "delta", "Δ", "d") && l[1].is("(") && (l.index("=") > 0 || !l[1].spaced && l.arrow() > 0)
}

// isEdge reports whether l is surely an edge: p -> q : a, or p -a-> q.
func (l line) isEdge() bool {
	arrow := l.arrow()
	return arrow >= 0 && l[arrow:].index(":") > 0 || arrow > 2 && l[1:arrow-1].index("-") >= 0
}

// hasInnerArrow reports whether an arrow follows a name.
func (l line) hasInnerArrow() bool {
	arrow := l.arrow()
	return arrow > 0 && l[:arrow].has(func(t token) bool { return !t.is("*", "|", "&", "←") })
}

// cursor reads the tokens of a line in turn.
type cursor struct {
	line
	last scan.Span // the token before line
	s    *scan.Scanner
}

func (c *cursor) done() bool { return len(c.line) == 0 }

func (c *cursor) next() token {
	t := c.line[0]
	c.line, c.last = c.line[1:], t.Span
	return t
}

func (c *cursor) sees(signs ...string) bool { return !c.done() && c.line[0].is(signs...) }

func (c *cursor) accept(signs ...string) bool {
	found := c.sees(signs...)
	if found {
		c.next()
	}
	return found
}

// want returns the error for something else than what should come next.
func (c *cursor) want(what string) *scan.Error {
	if c.done() {
		return c.last.Errorf("%s is missing after this", what)
	}
	return c.line[0].Errorf("%s should stand here, not %s", what, shown(c.line[0].Span))
}

// shown returns source text for a message.
func shown(at scan.Span) string { return spell.Clip(at.Text()) }

package block

import (
	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax/scan"
)

// Cursor reads the tokens of a line in turn.
type Cursor struct {
	Line
	last scan.Span // the token before line
	s    *scan.Scanner
}

// Done reports whether nothing is left.
func (c *Cursor) Done() bool { return len(c.Line) == 0 }

// Next reads a token, which must be there.
func (c *Cursor) Next() Token {
	t := c.Line[0]
	c.Line, c.last = c.Line[1:], t.Span
	return t
}

// Sees reports whether one of the signs is next.
func (c *Cursor) Sees(signs ...string) bool { return !c.Done() && c.Line[0].Is(signs...) }

// Accept reads one of the signs, if it is next.
func (c *Cursor) Accept(signs ...string) bool {
	found := c.Sees(signs...)
	if found {
		c.Next()
	}
	return found
}

// Want returns the error for something else than what should come next.
func (c *Cursor) Want(what string) *scan.Error {
	if c.Done() {
		return c.last.Errorf("%s is missing after this", what)
	}
	return c.Line[0].Errorf("%s should stand here, not %s", what, Shown(c.Line[0].Span))
}

// Shown returns source text for a message.
func Shown(at scan.Span) string { return spell.Clip(at.Text()) }

// Over returns a cursor for a part of what c has left.
func (c *Cursor) Over(part Line) *Cursor { return &Cursor{part, c.last, c.s} }

// At returns the place of all that is left, or else of the last token.
func (c *Cursor) At() scan.Span {
	if c.Done() {
		return c.last
	}
	return c.Where()
}

// AcceptWord reads one of the words, if it is next.
func (c *Cursor) AcceptWord(words ...string) bool {
	found := !c.Done() && c.Line[0].IsWord(words...)
	if found {
		c.Next()
	}
	return found
}

// End returns an error unless nothing is left.
func (c *Cursor) End(fix string) error {
	if c.Done() {
		return nil
	}
	return c.Want("the end of the line").WithFix("%s", fix)
}

// AllTerms reads states up to the end.
func (c *Cursor) AllTerms() ([]Term, error) {
	whole := c.At()
	terms, err := c.Terms()
	if err == nil && !c.Done() {
		return nil, whole.Errorf("%s is not the name of a state", Shown(whole)).WithFix(nameForm)
	}
	return terms, err
}

package rules

import (
	"slices"
	"strings"
	"unicode/utf8"

	"myhill/lang/internal/syntax/scan"
)

// char is one sign of a head or a body, or something in quotes.
type char struct {
	scan.Span
	text    string
	quoted  bool
	spaced  bool // it comes first, or after a space
	lowered bool // it is an index: ₁, _1 or _{pq}
}

func (c char) is(signs ...string) bool { return !c.quoted && slices.Contains(signs, c.text) }

// sign returns the character, or 0 for anything longer or in quotes.
func (c char) sign() rune {
	if r, size := utf8.DecodeRuneInString(c.text); size == len(c.text) && !c.quoted {
		return r
	}
	return 0
}

func (c char) isNamePart() bool { return c.lowered || scan.IsNameChar(c.sign()) }

// side is a head or a body.
type side []char

func (s side) where() scan.Span { return s[0].To(s[len(s)-1].Span) }

// text returns s with single spaces.
func (s side) text() string {
	if len(s) == 1 {
		return s[0].text
	}
	if typed, ok := s.asTyped(); ok {
		return typed
	}
	var b strings.Builder
	for i, c := range s {
		if c.spaced && i > 0 {
			b.WriteByte(' ')
		}
		b.WriteString(c.text)
	}
	return b.String()
}

// asTyped returns the source of s, if that is its text. Most names are such, and need no copy.
func (s side) asTyped() (string, bool) {
	for i, c := range s {
		if i > 0 && c.Start != s[i-1].End || c.text != c.Text() {
			return "", false
		}
	}
	if len(s) == 0 {
		return "", true
	}
	return s.where().Text(), true
}

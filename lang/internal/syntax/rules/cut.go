package rules

import (
	"slices"
	"strings"
	"unicode"

	"myhill/lang/alphabet"
	"myhill/lang/internal/syntax/scan"
)

// piece is one symbol of a side.
type piece struct {
	side
	name     string
	variable bool
}

// isBare reports whether p is a terminal of one character, typed without quotes, that passes a test.
func (p piece) isBare(test func(rune) bool) bool {
	return !p.variable && len(p.side) == 1 && p.side[0].sign() != 0 && test(p.side[0].sign())
}

// cutter cuts sides into symbols.
type cutter struct {
	declared  alphabet.Alphabet
	variables map[string]bool // the heads that are one variable
	longest   int             // of those and of the declared symbols, in bytes
	hasAngles bool            // some head is like <list>
}

func (c *cutter) learn(name string) {
	c.variables[name], c.longest = true, max(c.longest, len(name))
	c.hasAngles = c.hasAngles || strings.HasPrefix(name, "<")
}

// spellsEpsilon reports whether s is a name of the empty word, which the grammar does not use otherwise.
func (c *cutter) spellsEpsilon(s side) bool {
	if len(s) == 0 || !s[0].is("e", "l") {
		return false
	}
	text := s.text()
	return slices.Contains([]string{"eps", "epsilon", "lambda"}, text) && !c.variables[text] && !c.declared.Has(text)
}

// cut returns the symbols of s, by longest match. A sign for ε is no symbol.
func (c *cutter) cut(s side) []piece {
	if c.spellsEpsilon(s) {
		return nil
	}
	pieces := make([]piece, 0, 8) // on the stack, until their number is known
	for at := 0; at < len(s); {
		p := c.pieceAt(s, at)
		if at += len(p.side); p.name != "" && (!p.isBare(scan.IsEmptyWord) || c.declared.Has(p.name)) {
			pieces = append(pieces, p)
		}
	}
	return append([]piece(nil), pieces...)
}

// pieceAt returns the symbol that begins at a place of s.
func (c *cutter) pieceAt(s side, at int) piece {
	if s[at].quoted {
		return piece{side: s[at : at+1], name: s[at].text}
	}
	if name := s[at : at+bracketed(s[at:])]; len(name) > 0 &&
		(c.variables[name.text()] || c.hasAngles && isAngledName(name)) {
		return piece{name, name.text(), true}
	}
	// Failing anything longer, it is a capital with its index, or one sign.
	end, variable := at+1, false
	if r := s[at].sign(); unicode.IsUpper(r) && !scan.IsEmptyWord(r) && !c.declared.Has(s[at].text) {
		end, variable = at+indexed(s[at:]), true
	}
	// Then the longest head or declared terminal that begins here, and any primes after a variable.
	name := ""
	for i := at; i < len(s) && len(name) < c.longest && continues(s, at, i); i++ {
		name += s[i].text
		if (c.variables[name] && !isInsideWord(s, at, i+1) || c.declared.Has(name)) && i+1 >= end {
			end, variable = i+1, c.variables[name]
		}
	}
	for variable && end < len(s) && s[end].is("'") && !s[end].spaced {
		end++
	}
	return piece{s[at:end], s[at:end].text(), variable}
}

// continues reports whether s[i] can be part of a name that begins at s[at]. In S₁0, the 0 cannot.
func continues(s side, at, i int) bool {
	afterSubscript := i > at && s[i-1].lowered && !strings.HasPrefix(s[i-1].Text(), "_")
	return i == at || !s[i].spaced && !s[i].quoted && (!afterSubscript || s[i].lowered || s[i].is("'"))
}

// isInsideWord reports whether a long name in small letters is only part of a longer word, as num is of number.
func isInsideWord(s side, from, to int) bool {
	isSmall := func(i int) bool { return unicode.IsLower(s[i].sign()) }
	return to-from > 1 && isSmall(from) && isSmall(to-1) &&
		(from > 0 && !s[from].spaced && isSmall(from-1) || to < len(s) && !s[to].spaced && isSmall(to))
}

// indexed returns the length of the capital that s begins with, with its index and primes.
func indexed(s side) int {
	end := 1
	for end < len(s) && !s[end].spaced && (s[end].lowered || s[end].is("'")) {
		end++
	}
	return end
}

// bracketed returns the length of the <…>, […] or (…) that s begins with, or 0.
func bracketed(s side) int {
	const longestName = 200
	opener := strings.IndexRune("<[(", s[0].sign())
	if opener < 0 {
		return 0
	}
	closer := ">])"[opener : opener+1]
	for i, depth := 0, 0; i < min(len(s), longestName) && !s[i].quoted; i++ {
		if s[i].is(s[0].text) {
			depth++
		} else if s[i].is(closer) {
			if depth--; depth == 0 && i > 1 {
				return i + 1
			} else if depth == 0 {
				break
			}
		}
	}
	return 0
}

// isAngledName tells <noun phrase> from a < b > c.
func isAngledName(s side) bool {
	inner := s[1 : len(s)-1]
	return s[0].is("<") && !inner[0].spaced && !s[len(s)-1].spaced &&
		!slices.ContainsFunc(inner, func(c char) bool { return !c.isNamePart() && !c.is("-") })
}

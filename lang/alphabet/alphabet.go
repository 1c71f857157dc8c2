// Package alphabet numbers the symbols that words, regexes and machines are made of.
package alphabet

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"
)

// Symbol is an index into an Alphabet.
type Symbol int32

// Word is a sequence of symbols of one Alphabet.
type Word []Symbol

// Alphabet is an ordered set of non-empty strings. It never changes once made,
// and its zero value is the empty alphabet.
type Alphabet struct {
	names []string
	index map[string]Symbol
	long  bool // some symbol has more than one character
}

// New returns the alphabet of the names, in order of first occurrence.
func New(names ...string) Alphabet {
	a := Alphabet{index: map[string]Symbol{}}
	for _, name := range names {
		if !a.Has(name) {
			a.index[name] = Symbol(len(a.names))
			a.names = append(a.names, name)
			a.long = a.long || utf8.RuneCountInString(name) > 1
		}
	}
	return a
}

// Sorted returns the alphabet of the names, in byte order.
func Sorted(names ...string) Alphabet {
	names = slices.Clone(names)
	slices.Sort(names)
	return New(slices.Compact(names)...)
}

// Len returns the number of symbols.
func (a Alphabet) Len() int { return len(a.names) }

// Name returns the spelling of s.
func (a Alphabet) Name(s Symbol) string { return a.names[s] }

// Names returns the spellings of all symbols, in order.
func (a Alphabet) Names() []string { return slices.Clone(a.names) }

// Index returns the symbol of that spelling.
func (a Alphabet) Index(name string) (Symbol, bool) {
	s, ok := a.index[name]
	return s, ok
}

// Has reports whether name is a symbol.
func (a Alphabet) Has(name string) bool {
	_, ok := a.index[name]
	return ok
}

// HasLong reports whether some symbol is longer than a character, so that words need spaces.
func (a Alphabet) HasLong() bool { return a.long }

// Equal reports whether a and b have the same symbols in the same order.
func (a Alphabet) Equal(b Alphabet) bool { return slices.Equal(a.names, b.names) }

// Union returns the symbols of a, then those of b that are new. Words over a keep their meaning.
func (a Alphabet) Union(b Alphabet) Alphabet {
	if _, found := a.Foreign(b.names); !found {
		return a
	}
	return New(slices.Concat(a.names, b.names)...)
}

// Foreign returns the first of the names that is not a symbol.
func (a Alphabet) Foreign(names []string) (name string, found bool) {
	for _, name := range names {
		if !a.Has(name) {
			return name, true
		}
	}
	return "", false
}

// Encode returns the word of those symbols, or false if one is foreign.
func (a Alphabet) Encode(names []string) (Word, bool) {
	w := make(Word, len(names))
	for i, name := range names {
		s, ok := a.index[name]
		if !ok {
			return nil, false
		}
		w[i] = s
	}
	return w, true
}

// Decode returns the spellings of the symbols of w.
func (a Alphabet) Decode(w Word) []string {
	names := make([]string, len(w))
	for i, s := range w {
		names[i] = a.names[s]
	}
	return names
}

// Spell returns w as text, with spaces between symbols if the alphabet has long ones.
func (a Alphabet) Spell(w Word) string {
	if a.long {
		return strings.Join(a.Decode(w), " ")
	}
	return strings.Join(a.Decode(w), "")
}

// Compare orders words as "first word" means: by length, then in alphabet order.
func Compare(v, w Word) int {
	return cmp.Or(cmp.Compare(len(v), len(w)), slices.Compare(v, w))
}

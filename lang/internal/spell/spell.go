// Package spell writes text, symbols and counts as source that reads back, or as English.
package spell

import (
	"fmt"
	"regexp"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"github.com/mattn/go-runewidth"
)

// Quote returns s as a string literal.
func Quote(s string) string {
	var b strings.Builder
	b.WriteByte('"')
	for _, r := range s {
		switch {
		case r == '"' || r == '\\':
			b.WriteString(`\` + string(r))
		case r != ' ' && !unicode.IsPrint(r):
			fmt.Fprintf(&b, `\u{%x}`, r)
		default:
			b.WriteRune(r)
		}
	}
	b.WriteByte('"')
	return b.String()
}

// signLetters are the letters that the language reads as signs, or as other letters.
const signLetters = "εϵɛλΛΣƩØℎ"

// IsBareSymbol reports whether a symbol reads as itself without quotes, in every place.
func IsBareSymbol(s string) bool {
	r, size := utf8.DecodeRuneInString(s)
	if size != len(s) || strings.ContainsRune(signLetters, r) ||
		unicode.Is(unicode.Lm, r) || '𝐀' <= r && r <= '𝟿' || 'Ａ' <= r && r <= 'ｚ' {
		return false
	}
	return unicode.IsLetter(r) || '0' <= r && r <= '9'
}

// Symbol returns a symbol as source, quoted only if it must be.
func Symbol(s string) string {
	if IsBareSymbol(s) {
		return s
	}
	return Quote(s)
}

// Set returns symbols as the source of a set: {a, b}.
func Set(symbols []string) string {
	items := make([]string, len(symbols))
	for i, s := range symbols {
		items[i] = Symbol(s)
	}
	return "{" + strings.Join(items, ", ") + "}"
}

// Count returns a number with its noun: "1 state", "3 classes".
func Count(n int, noun string) string {
	switch {
	case n == 1:
	case strings.HasSuffix(noun, "s"):
		noun += "es"
	case strings.HasSuffix(noun, "ry"):
		noun = noun[:len(noun)-1] + "ies"
	default:
		noun += "s"
	}
	return fmt.Sprintf("%d %s", n, noun)
}

// List joins items as English does: "a, b and c", given the conjunction "and".
func List(items []string, conjunction string) string {
	if len(items) < 2 {
		return strings.Join(items, "")
	}
	last := len(items) - 1
	return strings.Join(items[:last], ", ") + " " + conjunction + " " + items[last]
}

// clipLength keeps a message to a line or two, whatever the user typed.
const clipLength = 60

// Clip shortens s for a message.
func Clip(s string) string {
	count := 0
	for at := range s {
		if count++; count > clipLength {
			return s[:at] + "…"
		}
	}
	return s
}

// Columns returns the width of s on a terminal. It ignores the locale, which must not reach an output.
func Columns(s string) int { return (&runewidth.Condition{StrictEmojiNeutral: true}).StringWidth(s) }

// NamesEmptyWord reports whether bare text in a set is ε spelled out.
func NamesEmptyWord(s string) bool { return s == "eps" || s == "epsilon" || s == "lambda" }

// Lazily returns a regular expression that is compiled when it is first needed. One with a class of
// Unicode's would add milliseconds to every start.
func Lazily(pattern string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(pattern) })
}

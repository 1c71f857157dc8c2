package formats

import (
	"slices"
	"strings"
	"unicode/utf8"

	"myhill/lang/alphabet"
	"myhill/lang/internal/spell"
)

// Cutter cuts the text of a JFLAP label into symbols.
type Cutter struct {
	known   alphabet.Alphabet
	lengths []int // of those in bytes, longest first, if some are longer than a character
}

// CutterOf returns the cutter for a file that declares those symbols.
func CutterOf(symbols ...string) Cutter {
	c := Cutter{known: alphabet.New(symbols...)}
	if c.known.HasLong() {
		for _, symbol := range symbols {
			c.lengths = append(c.lengths, len(symbol))
		}
		slices.Sort(c.lengths)
		c.lengths = slices.Compact(c.lengths)
		slices.Reverse(c.lengths)
	}
	return c
}

// Cut returns the symbols of a word: its characters, unless longer symbols are declared.
// Then the longest that fits is taken, and blanks only part them.
func (c Cutter) Cut(word string) []string {
	var symbols []string
	for word != "" {
		_, size := utf8.DecodeRuneInString(word)
		fits := func(n int) bool { return n <= len(word) && c.known.Has(word[:n]) }
		if i := slices.IndexFunc(c.lengths, fits); i >= 0 {
			size = c.lengths[i]
		}
		if symbol := word[:size]; symbol != " " || c.lengths == nil || c.known.Has(symbol) {
			symbols = append(symbols, symbol)
		}
		word = word[size:]
	}
	return symbols
}

// Text returns a label that may be the empty word, which it also is if a lenient reader finds a typed λ.
func (j *JFLAP) Text(label *Element) string {
	text := label.Text()
	if IsEmptySign(text) &&
		j.Doubt(label.line, "a label has a typed "+text+", which to JFLAP is a symbol", "reads it as the empty word") {
		return ""
	}
	return text
}

// Choices returns the text of a label, or if a lenient reader finds a list such as a,b, its items.
func (j *JFLAP) Choices(line int, text string) []string {
	items := strings.Split(text, ",")
	for i := range items {
		items[i] = strings.TrimSpace(items[i])
	}
	if len(items) > 1 && !slices.Contains(items, "") &&
		j.Doubt(line, "a move reads "+spell.Quote(spell.Clip(text))+", which to JFLAP is no list",
			"makes a move for each item") {
		return items
	}
	return []string{text}
}

package explain

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/limit"
	"myhill/lang/regex"
	"myhill/render/doc"
)

// Writer writes explanations in a course's notation, and within the display limits.
type Writer struct {
	Notation regex.Notation
	Limits   limit.Limits
	Look     Look // of the machine being explained
}

// Bounds on one formula, past which nobody reads and a browser slows.
const (
	maxPieces  = 2000 // of a regex
	maxSymbols = 200  // of a word
	maxListed  = 100  // states of a set
)

// Epsilon returns the sign for the empty word.
func (w Writer) Epsilon() doc.Text { return doc.Math(w.Notation.EmptySign()) }

// Union returns the sign for union, with its spaces.
func (w Writer) Union() doc.Text { return doc.Math(" " + w.Notation.UnionSign() + " ") }

// Symbol returns s, which may be fa.Epsilon.
func (w Writer) Symbol(sigma alphabet.Alphabet, s alphabet.Symbol) doc.Text {
	if s == fa.Epsilon {
		return w.Epsilon()
	}
	return SymbolNamed(sigma.Name(s))
}

// SymbolNamed makes a blank visible, and quotes a symbol that would pass for a sign.
func SymbolNamed(name string) doc.Text {
	if name == " " {
		return doc.Symbol("␣")
	}
	if len([]rune(name)) == 1 && strings.Contains("εϵλΛΣ∅,", name) {
		return doc.Symbol("‘" + name + "’")
	}
	return doc.Symbol(name)
}

// Word returns a word over sigma.
func (w Writer) Word(sigma alphabet.Alphabet, word alphabet.Word) doc.Text {
	return w.Spelled(sigma.Decode(word))
}

// Spelled returns the word of those symbols. Long runs become powers, and a very long word is cut.
func (w Writer) Spelled(symbols []string) doc.Text { return w.WithPowers(symbols, 10) }

// WithPowers is Spelled, given how long a run must be to become a power.
func (w Writer) WithPowers(symbols []string, longRun int) doc.Text {
	if len(symbols) == 0 {
		return w.Epsilon()
	}
	var parts []doc.Text
	spaced := slices.ContainsFunc(symbols, func(symbol string) bool { return utf8.RuneCountInString(symbol) > 1 })
	parted := false // a space follows the last part
	for i := 0; i < len(symbols); {
		if len(parts) == maxSymbols {
			parts = append(parts, doc.Math("…"))
			break
		}
		run := 1
		for i+run < len(symbols) && symbols[i+run] == symbols[i] {
			run++
		}
		part := SymbolNamed(symbols[i])
		if run < longRun {
			run = 1
		} else {
			part = doc.Cat(part, doc.Sup(Number(run)))
			if !spaced && !parted && i > 0 && isDigit(symbols[i-1]) && isDigit(symbols[i]) {
				part = doc.Cat(doc.Math(" "), part) // or 1 and 0⁴ would read as a power of ten
			}
		}
		// Without a space after it, plain text would read 0^41.
		if parted = run > 1 && run < 10 && i+run < len(symbols) && isDigit(symbols[i+run]); parted && !spaced {
			part = doc.Cat(part, doc.Math(" "))
		}
		parts = append(parts, part)
		i += run
	}
	if spaced {
		return doc.Join(parts, doc.Math(" "))
	}
	return doc.Cat(parts...)
}

func isDigit(symbol string) bool {
	first, _ := utf8.DecodeRuneInString(symbol)
	return unicode.IsDigit(first)
}

// Regex returns r typeset. A very long one is cut, and says how long it is.
func (w Writer) Regex(r *regex.Regex) doc.Text {
	if r.Width() > w.Limits.Length && !r.Uses(regex.OpPower) {
		return doc.Prose(fmt.Sprintf("(over %d symbols)", w.Limits.Length))
	}
	var text doc.Text
	previous, afterOperand := "", false
	numeralEnd := -1 // the length of text, when it last ended in two digits side by side
	w.Notation.Print(r, func(kind regex.Piece, piece string) {
		if len(text) >= maxPieces {
			return
		}
		switch kind {
		case regex.PieceSymbol:
			if afterOperand && (len([]rune(piece)) > 1 || len([]rune(previous)) > 1) {
				text = append(text, doc.Math(" ")...)
			}
			if strings.Contains("+*()|∪∩~?[]", piece) && len([]rune(piece)) == 1 {
				text = append(text, doc.Symbol("‘"+piece+"’")...)
			} else {
				text = append(text, SymbolNamed(piece)...)
			}
			if afterOperand && len(piece) == 1 && len(previous) == 1 && isDigit(piece) && isDigit(previous) {
				numeralEnd = len(text)
			}
			previous = piece
		case regex.PieceInfix:
			text = append(text, doc.Math(" "+piece+" ")...)
		case regex.PieceRaised:
			if numeralEnd == len(text) && isDigit(piece) { // or 1 and 0⁴ would read as a power of ten
				text = slices.Insert(text, len(text)-len(SymbolNamed(previous)), doc.Math(" ")...)
			}
			text = append(text, doc.Sup(doc.Math(piece))...)
		default:
			text = append(text, doc.Math(piece)...)
		}
		afterOperand = kind == regex.PieceSymbol || kind == regex.PieceRaised
	})
	if len(text) >= maxPieces {
		text = append(text, doc.Prose(fmt.Sprintf(" … (%d symbols in all)", r.Width()))...)
	}
	return text
}

// Number returns n as mathematics.
func Number(n int) doc.Text { return doc.Math(fmt.Sprint(n)) }

// Named is the states of a machine of any kind, which are numbered from 0.
type Named interface {
	Len() int
	Name(q fa.State) string
}

// Worded is a Named that is no machine, such as the variables of a grammar.
type Worded interface {
	// Nouns returns what a message calls it, and what it calls one of its states.
	Nouns() (whole, part string)
}

// State returns the name of q; fa.None is a dash.
func State(m Named, q fa.State) doc.Text {
	if q == fa.None {
		return doc.Prose("–")
	}
	return doc.Name(m.Name(q))
}

// States returns the names of the states.
func States(m Named, states []fa.State) []doc.Text {
	names := make([]doc.Text, len(states))
	for i, q := range states {
		names[i] = State(m, q)
	}
	return names
}

// StateSet returns states in braces, or ∅.
func StateSet(m Named, states []fa.State) doc.Text { return Set(States(m, states)) }

// Alphabet returns the symbols in braces, or ∅.
func Alphabet(sigma alphabet.Alphabet) doc.Text {
	var symbols []doc.Text
	for _, name := range sigma.Names() {
		symbols = append(symbols, SymbolNamed(name))
	}
	return Set(symbols)
}

// Set returns items in braces, or ∅. A very long set is cut.
func Set(items []doc.Text) doc.Text {
	if len(items) == 0 {
		return doc.Math("∅")
	}
	if len(items) > maxListed {
		items = append(items[:maxListed:maxListed], doc.Math("…"))
	}
	return doc.Cat(doc.Math("{"), doc.Join(items, doc.Math(", ")), doc.Math("}"))
}

// Package typeset decides, once for every format, how a doc.Text is set: which letters are
// italic, which digits are lowered, and which signs are spaced as operators. A library for TeX's
// formulas would serve one format, and could not run in an untrusted notebook.
package typeset

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"myhill/render/doc"
)

// Style is how a Run is set.
type Style uint8

// The styles. All but Prose, Code and Emphasis are mathematics.
const (
	Prose    Style = iota
	Code           // typewriter
	Variable       // letters in math italic, each standing for itself
	Word           // letters in text italic, read as one name
	Upright        // a word or a numeral
	Sign           // one sign of our notation, with no space around it
	Literal        // one sign of the user's, in the shape that was typed
	Operator       // one sign with a medium space on each side, as + has
	Relation       // one sign with a thick space on each side, as = has
	Comma          // with a thin space after it
	Space          // one space
	Prime          // one or more of ′
	Raised         // Inner
	Lowered        // Inner
	Emphasis       // Inner
)

// Run is a piece of text in one style. Text holds no control characters.
type Run struct {
	Style Style
	Text  string
	Inner []Run
}

const (
	operators = "+-−∪∩·∘×∧∨∖⊕|*"
	relations = "=≠<>≤≥≡≢≈∼≁∈∉⊆⊂⊇⊃⊈⊢→←↔⇒⇐⇔↦⟹⟺:∣"
)

// Runs returns text as it is to be set.
func Runs(text doc.Text) []Run {
	runs := make([]Run, 0, len(text)+2)
	for _, span := range text {
		value := Characters(span.Value)
		switch span.Kind {
		case doc.KindProse:
			runs = add(runs, Prose, value)
		case doc.KindCode:
			runs = add(runs, Code, value)
		case doc.KindUpright:
			runs = add(runs, Upright, value)
		case doc.KindMath:
			runs = notation(runs, value)
		case doc.KindName, doc.KindSymbol:
			runs = spelled(runs, value, span.Kind == doc.KindName)
		case doc.KindSuperscript:
			runs = append(runs, Run{Style: Raised, Inner: Runs(span.Inner)})
		case doc.KindSubscript:
			runs = append(runs, Run{Style: Lowered, Inner: Runs(span.Inner)})
		case doc.KindEmphasis:
			runs = append(runs, Run{Style: Emphasis, Inner: Runs(span.Inner)})
		}
	}
	return runs
}

// Characters returns what is set for s: accents join their letters, and control characters are spelled out.
func Characters(s string) string {
	for i := range len(s) {
		if s[i] < ' ' || s[i] > '~' {
			return norm.NFC.String(doc.Printable(s))
		}
	}
	return s
}

// add appends a run, or lengthens the last where that looks the same.
func add(runs []Run, style Style, text string) []Run {
	if text == "" {
		return runs
	}
	const longest = 64 // beyond this, lengthening would copy more than it saves
	joins := style == Prose || style == Variable || style == Upright || style == Prime
	if last := len(runs) - 1; joins && last >= 0 && runs[last].Style == style && len(runs[last].Text) < longest {
		runs[last].Text += text
		return runs
	}
	return append(runs, Run{Style: style, Text: text})
}

// notation appends the runs of a doc.KindMath.
func notation(runs []Run, s string) []Run {
	for s != "" {
		r, size := utf8.DecodeRuneInString(s)
		style, text := Sign, s[:size]
		switch {
		case r == ' ':
			style = Space
			sign, length := utf8.DecodeRuneInString(s[1:])
			if spaced := spacing(sign); spaced != Space && strings.HasPrefix(s[1+length:], " ") {
				style, text, size = spaced, s[1:1+length], length+2
			}
		case strings.HasPrefix(s, ", "):
			style, size = Comma, 2
		case r == '\'' || r == '′':
			style, text = Prime, "′"
		case isItalic(r):
			style = Variable
		case isDigit(r):
			style = Upright
		}
		runs, s = add(runs, style, text), s[size:]
	}
	return runs
}

func spacing(sign rune) Style {
	switch {
	case strings.ContainsRune(operators, sign):
		return Operator
	case strings.ContainsRune(relations, sign):
		return Relation
	}
	return Space
}

// spelled appends the runs of a user's name or symbol.
func spelled(runs []Run, s string, isName bool) []Run {
	afterLetter, afterOperand := false, false
	for s != "" {
		r, size := utf8.DecodeRuneInString(s)
		switch {
		case isItalic(r):
			size = prefix(s, func(r rune) bool { return isItalic(r) || unicode.IsMark(r) })
			style := Word
			if utf8.RuneCountInString(s[:size]) == 1 {
				style = Variable
			}
			runs = add(runs, style, s[:size])
		case isDigit(r) && isName && afterLetter:
			size = prefix(s, isDigit)
			runs = append(runs, Run{Style: Lowered, Inner: []Run{{Style: Upright, Text: s[:size]}}})
		case isDigit(r):
			size = prefix(s, isDigit)
			runs = add(runs, Upright, s[:size])
		case isName && r == '\'' && afterOperand:
			runs = add(runs, Prime, "′")
		case isName && r == ',' && len(s) > 1:
			runs = add(runs, Comma, ",")
		case r == ' ':
			runs = add(runs, Space, " ")
		default:
			runs = add(runs, Literal, s[:size])
		}
		afterLetter = unicode.IsLetter(r)
		afterOperand = afterLetter || isDigit(r) || strings.ContainsRune("')]}∅", r)
		s = s[size:]
	}
	return runs
}

// isItalic reports whether r slants in a formula. As in TeX, Greek capitals do not;
// nor do the scripts that have no italics.
func isItalic(r rune) bool {
	if r < utf8.RuneSelf {
		return unicode.IsLetter(r)
	}
	return unicode.IsLower(r) && unicode.Is(unicode.Greek, r) ||
		(unicode.IsLower(r) || unicode.IsUpper(r)) && unicode.In(r, unicode.Latin, unicode.Cyrillic)
}

func isDigit(r rune) bool { return '0' <= r && r <= '9' }

// prefix returns how many bytes at the start of s are runes that keep holds for.
func prefix(s string, keep func(rune) bool) int { return len(s) - len(strings.TrimLeftFunc(s, keep)) }

// Shape returns the text of a run with our notation's ASCII stand-ins as the signs they stand for.
func (r Run) Shape() string {
	if r.Style == Sign || r.Style == Operator {
		switch r.Text {
		case "*":
			return "∗"
		case "-":
			return "−"
		case "~":
			return "∼"
		}
	}
	return r.Text
}

// Visible reports whether r leaves a mark of its own in a font that has it.
func Visible(r rune) bool { return unicode.In(r, unicode.L, unicode.N, unicode.P, unicode.S) }

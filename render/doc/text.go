package doc

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Text is a run of prose and mathematics on one line.
type Text []Span

// Span is a piece of Text. Its string is never markup: each format escapes it.
type Span struct {
	Kind  Kind
	Value string // empty for Superscript, Subscript and Emphasis
	Inner Text   // only for Superscript, Subscript and Emphasis
}

// Kind says how a Span is typeset.
type Kind uint8

// The kinds of Span.
const (
	KindProse       Kind = iota // running text
	KindCode                    // source, in a typewriter face
	KindMath                    // our own notation: letters italic, digits and signs upright, spaces as written
	KindUpright                 // a word inside a formula, such as eps or len
	KindName                    // a user's state or variable: italic, with digits after a letter lowered (q0)
	KindSymbol                  // one symbol of an alphabet: never lowered, never spaced like an operator
	KindSuperscript             // Inner, raised
	KindSubscript               // Inner, lowered
	KindEmphasis                // Inner, set apart by more than colour
)

// Prose returns running text.
func Prose(s string) Text { return Text{{Kind: KindProse, Value: s}} }

// Code returns source text.
func Code(s string) Text { return Text{{Kind: KindCode, Value: s}} }

// Math returns notation such as "δ(" or " ⊢ ".
func Math(s string) Text { return Text{{Kind: KindMath, Value: s}} }

// Upright returns a word inside a formula.
func Upright(s string) Text { return Text{{Kind: KindUpright, Value: s}} }

// Name returns the name of a state or a variable. It may be compound, as "{q0,q1}" is.
func Name(s string) Text { return Text{{Kind: KindName, Value: s}} }

// Symbol returns one symbol of an alphabet.
func Symbol(s string) Text { return Text{{Kind: KindSymbol, Value: s}} }

// Sup returns t raised. A Kleene star is Sup(Math("*")).
func Sup(t Text) Text { return Text{{Kind: KindSuperscript, Inner: t}} }

// Sub returns t lowered.
func Sub(t Text) Text { return Text{{Kind: KindSubscript, Inner: t}} }

// Emph returns t set apart.
func Emph(t Text) Text { return Text{{Kind: KindEmphasis, Inner: t}} }

// Cat returns the parts side by side.
func Cat(parts ...Text) Text { return Join(parts, nil) }

// Join returns the parts with separator between them.
func Join(parts []Text, separator Text) Text {
	size := len(separator) * max(0, len(parts)-1)
	for _, part := range parts {
		size += len(part)
	}
	joined := slices.Grow(Text(nil), size)
	for i, part := range parts {
		if i > 0 {
			joined = append(joined, separator...)
		}
		joined = append(joined, part...)
	}
	return joined
}

// Fill returns the prose of template with each "%v" replaced by the next argument.
// A Text stands as it is; any other argument is printed as prose.
func Fill(template string, args ...any) Text {
	var text Text
	for i, prose := range strings.Split(template, "%v") {
		if i > 0 && i <= len(args) {
			part, ok := args[i-1].(Text)
			if !ok {
				part = Prose(fmt.Sprint(args[i-1]))
			}
			text = append(text, part...)
		}
		if prose != "" {
			text = append(text, Span{Kind: KindProse, Value: prose})
		}
	}
	return text
}

// String returns t as plain characters, with nothing escaped.
func (t Text) String() string {
	var b strings.Builder
	for _, span := range t {
		inner := span.Inner.String()
		switch {
		case span.Kind == KindSuperscript && (inner == "*" || inner == "?"):
			b.WriteString(inner)
		case span.Kind == KindSuperscript && inner == "+":
			b.WriteString("⁺")
		case span.Kind == KindSuperscript:
			b.WriteString("^" + script(inner))
		case span.Kind == KindSubscript:
			b.WriteString("_" + script(inner))
		default:
			b.WriteString(span.Value + inner)
		}
	}
	return b.String()
}

// script brackets a raised or lowered string unless its end is plain to see.
func script(s string) string {
	if utf8.RuneCountInString(s) == 1 || strings.HasPrefix(s, "(") && strings.Index(s, ")") == len(s)-1 {
		return s
	}
	return "{" + s + "}"
}

// Printable spells out the characters of s that would steer a terminal or reorder a line.
func Printable(s string) string {
	var b strings.Builder
	for _, r := range s {
		if unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r) {
			fmt.Fprintf(&b, `\u{%x}`, r)
		} else {
			b.WriteRune(r)
		}
	}
	return b.String()
}

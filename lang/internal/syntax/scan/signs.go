package scan

import (
	"maps"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// latexSigns are LaTeX's names, without their backslash.
var latexSigns = map[string]rune{
	"epsilon": 'ε', "varepsilon": 'ε', "lambda": 'λ', "Lambda": 'Λ', "emptyset": '∅', "varnothing": '∅',
	"Sigma": 'Σ', "delta": 'δ', "cup": '∪', "cap": '∩', "cdot": '·', "circ": '∘', "ast": '*', "setminus": '-',
	"in": '∈', "notin": '∉', "subseteq": '⊆', "le": '≤', "leq": '≤', "ge": '≥', "geq": '≥', "ne": '≠', "neq": '≠',
	"neg": '¬', "lnot": '¬', "land": '∧', "wedge": '∧', "lor": '∨',
	"vee": '∨', "mid": '|', "to": '→', "rightarrow": '→',
}

// LaTeXNames returns the names that a backslash may stand before, in order.
func LaTeXNames() []string { return slices.Sorted(maps.Keys(latexSigns)) }

// LaTeXSign returns the sign of one of LaTeXNames.
func LaTeXSign(name string) (rune, bool) {
	sign, ok := latexSigns[name]
	return sign, ok
}

// lookAlikes are what pasting from slides, PDFs and word processors brings.
var lookAlikes = map[rune]rune{
	'∗': '*', '⋆': '*', '−': '-', '–': '-', '—': '-', '‐': '-', '‑': '-', '∖': '-',
	'Ø': '∅', '⌀': '∅', 'ϵ': 'ε', 'ɛ': 'ε', '∑': 'Σ', 'Ʃ': 'Σ', '⋅': '·', '•': '·', '∙': '·', '◦': '∘',
	'⋃': '∪', '⋂': '∩', '∣': '|', '│': '|', '⟶': '→', '➔': '→', '∊': '∈', '⩽': '≤', '⩾': '≥', 'ˆ': '^', '∼': '~',
	'“': '"', '”': '"', '„': '"', '‘': '\'', '’': '\'', '′': '\'', 'ℎ': 'h',
	'\u200b': ' ', '\u2060': ' ', '\ufeff': ' ', '\r': ' ',
}

// decode returns the first sign of text, which is not empty, and how many bytes spell it.
func decode(text string) (sign rune, size int) {
	r, size := utf8.DecodeRuneInString(text)
	switch {
	case r == '\\':
		end := 1
		for end < len(text) && text[end] < utf8.RuneSelf && unicode.IsLetter(rune(text[end])) {
			end++
		}
		if sign, ok := latexSigns[text[1:end]]; ok {
			return sign, end
		}
		return r, size
	case r < utf8.RuneSelf && r != '\r':
		return r, size
	}
	return Plain(r), size
}

// Plain returns the character that r looks like, which for most is r itself.
func Plain(r rune) rune {
	if sign, ok := lookAlikes[r]; ok {
		return sign
	}
	switch {
	case '₀' <= r && r <= '₉':
		return '0' + r - '₀'
	case '！' <= r && r <= '～': // the full-width forms that Chinese and Japanese keyboards type
		return '!' + r - '！'
	case unicode.Is(unicode.Zs, r):
		return ' '
	case '𝐀' <= r && r <= '𝟿':
		return Plain(unstyled(r))
	}
	return r
}

// Normalize returns text as a Scanner reads it.
func Normalize(text string) string {
	var b strings.Builder
	for text != "" {
		sign, size := decode(text)
		b.WriteRune(sign)
		text = text[size:]
	}
	return b.String()
}

// IsEmptyWord reports whether r is one of the signs for the empty word.
func IsEmptyWord(r rune) bool { return r == 'ε' || r == 'λ' || r == 'Λ' }

// IsDigit reports whether r is one of 0 to 9.
func IsDigit(r rune) bool { return '0' <= r && r <= '9' }

// IsLetter reports whether r is a letter that stands on the line, as ⁿ and ᴿ do not.
func IsLetter(r rune) bool { return unicode.IsLetter(r) && !unicode.Is(unicode.Lm, r) }

// IsNameChar reports whether r may be part of the name of a state or a variable.
func IsNameChar(r rune) bool {
	return IsLetter(r) || IsDigit(r) || r == '_' || r == '\'' || unicode.IsMark(r)
}

// unstyled returns the letter or digit of a mathematical italic, bold or script one.
func unstyled(r rune) rune {
	plain, _ := utf8.DecodeRuneInString(norm.NFKC.String(string(r)))
	if '𝐀' <= plain && plain <= '𝟿' {
		return utf8.RuneError // a gap in the block
	}
	return plain
}

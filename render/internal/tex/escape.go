package tex

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"myhill/render/internal/typeset"
)

// foreign is the macro for a character that LaTeX's standard fonts lack. Its arguments are
// the character's code and the character.
const foreign = `\myhillchar`

// Definitions returns the lines that must come before source, if any. An author whose
// document has the fonts can define the macro first.
func Definitions(source string) string {
	if !strings.Contains(source, foreign+"{") {
		return ""
	}
	return `\providecommand{` + foreign +
		`}[2]{\ifnum0\ifdefined\Umathcode\iffontchar\font"#1 1\fi\fi>0 #2\else\fbox{\tiny U+#1}\fi}%` + "\n"
}

// Knows reports whether pdflatex can show r itself, and not only its code.
func Knows(r rune) bool { return !strings.Contains(textCharacter(r), foreign) }

// textCharacter returns the text-mode source of r, which is no control character.
func textCharacter(r rune) string {
	if source, ok := letters[r]; ok {
		return source
	}
	if r < utf8.RuneSelf && !strings.ContainsRune(`\{}$<>|~`, r) {
		return string(r)
	}
	if s, ok := signs[r]; ok {
		return "$" + s.source + "$"
	}
	switch {
	case strings.ContainsRune(raisedForms, r):
		return "${}^{" + norm.NFKC.String(string(r)) + "}$"
	case strings.ContainsRune(loweredForms, r):
		return "${}_{" + norm.NFKC.String(string(r)) + "}$"
	}
	if parts := []rune(norm.NFD.String(string(r))); len(parts) == 2 &&
		parts[0] < utf8.RuneSelf && accents[parts[1]] != "" {
		return accents[parts[1]] + "{" + string(parts[0]) + "}"
	}
	if !typeset.Visible(r) {
		return fmt.Sprintf(`%s{%04X}{\fbox{\tiny U+%04[2]X}}`, foreign, r)
	}
	return fmt.Sprintf("%s{%04X}{%[2]c}", foreign, r)
}

// codeCharacter returns the source of r in the typewriter font, which has all of ASCII.
func codeCharacter(r rune) string {
	switch {
	case r == ' ':
		return `\ `
	case strings.ContainsRune("\\{}$&#^_~%\"", r):
		return fmt.Sprintf(`\symbol{%d}`, r)
	case strings.ContainsRune("<>|", r):
		return string(r)
	}
	return textCharacter(r)
}

// mathCharacter returns the math-mode source of r, to be spaced as want.
func mathCharacter(r rune, want class) string {
	s, ok := signs[r]
	switch {
	case ok:
	case r < utf8.RuneSelf && (unicode.IsLetter(r) || unicode.IsDigit(r)):
		s.source = string(r)
	case r == '*':
		s.source = `\text{*}`
	default:
		s.source = `\text{` + textCharacter(r) + "}"
	}
	if s.class == want {
		return s.source
	}
	return [...]string{ordinary: "{", binary: `\mathbin{`, relation: `\mathrel{`}[want] + s.source + "}"
}

// ligates reports whether a font would join the character r to the source before it.
func ligates(before byte, r rune) bool {
	switch r {
	case '-', '–', '—':
		return before == '-'
	case '\'', '’', '”':
		return before == '\''
	case '‘', '“':
		return before == '`' || before == '!' || before == '?'
	case ',', '<', '>':
		return rune(before) == r
	}
	return false
}

package block

import (
	"slices"
	"strings"

	"myhill/lang/internal/syntax/pattern"
	"myhill/lang/internal/syntax/scan"
)

// TokenKind is what sort of thing a Token is.
type TokenKind uint8

// The kinds of token.
const (
	SignToken   TokenKind = iota // one character, or a run of dashes as "-"
	WordToken                    // letters, digits, _ and '
	QuotedToken                  // text is without its quotes
	ArrowToken                   // -> in any spelling
	RegexToken
)

// Token is a word or a sign of a block.
type Token struct {
	scan.Span
	Kind    TokenKind
	Spaced  bool   // a blank stands before it
	Value   string // as it is read, which may differ from what was typed
	Pattern *pattern.Pattern
}

// Is reports whether t is one of the signs.
func (t Token) Is(signs ...string) bool {
	return t.Kind == SignToken && slices.Contains(signs, t.Value)
}

// IsWord reports whether t is one of the words.
func (t Token) IsWord(words ...string) bool {
	return t.Kind == WordToken && slices.Contains(words, t.Value)
}

// IsArrow reports whether t is ->, in any spelling.
func (t Token) IsArrow() bool { return t.Kind == ArrowToken }

// nesting returns 1 for an opening bracket and -1 for a closing one.
func (t Token) nesting() int {
	switch {
	case t.Is("{", "(", "["):
		return 1
	case t.Is("}", ")", "]"):
		return -1
	}
	return 0
}

// EntriesPerToken is what a token takes in memory, in the entries that the limit on moves counts.
const EntriesPerToken = 16

// readToken reads the token that starts at the next sign.
func readToken(s *scan.Scanner) (Token, error) {
	var t Token
	var err error
	switch start, r := s.Pos, s.Peek(); {
	case r == '"':
		t.Kind = QuotedToken
		t.Value, err = s.Quoted()
	case scan.IsNameChar(r):
		t.Kind, t.Value = WordToken, readName(s)
	case s.Accept("<->", "↔"):
		t.Value = "↔"
	case s.Accept("<-", "←", `\leftarrow`):
		t.Value = "←"
	case s.Accept("→", "=>", "⇒", "↦", `\Rightarrow`, `\longrightarrow`):
		t.Kind = ArrowToken
	case isDash(r):
		s.While(isDash)
		t.Value = "-"
		if s.Accept(">", "→") {
			t.Kind = ArrowToken
		}
	case s.Accept("^*", "^{*}", `\star`):
		t.Value = "*"
	case s.Accept("┃", "║"):
		t.Value = "|"
	case s.Accept(`\{`, `\}`):
		t.Value = s.From(start).Text()[1:]
	default:
		t.Value = string(s.Next())
	}
	return t, err
}

// isDash reports whether r is a hyphen, or a line or corner of a drawn box.
func isDash(r rune) bool { return r == '-' || '─' <= r && r <= '╿' && r != '┃' && r != '║' }

// readName reads a name, in which LaTeX's q_{12} is q_12.
func readName(s *scan.Scanner) string {
	name := s.While(scan.IsNameChar)
	if end := s.Pos; strings.HasSuffix(name, "_") && s.Accept("{") {
		if index := s.While(scan.IsNameChar); index != "" && s.Accept("}") {
			return name + index + s.While(scan.IsNameChar)
		}
		s.Pos = end
	}
	return name
}

// tokenize returns the tokens of a text that stands alone.
func tokenize(outer *scan.Scanner, text string) (Line, error) {
	return tokensOf(outer.Within((&scan.File{Text: text}).All()))
}

// tokensOf returns all the tokens that s has left, among which # is a sign.
func tokensOf(s *scan.Scanner) (tokens Line, _ error) {
	for end := s.Pos; ; end = s.Pos {
		s.SkipBlanks()
		if s.Peek() == scan.EOF {
			return tokens, nil
		}
		start := s.Pos
		t, err := readToken(s)
		if err == nil {
			err = s.Limits().CheckItems(len(tokens) / 2)
		}
		if err != nil {
			return nil, err
		}
		t.Span, t.Spaced = s.From(start), start > end
		tokens = append(tokens, t)
	}
}

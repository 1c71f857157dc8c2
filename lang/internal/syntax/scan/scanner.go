package scan

import (
	"context"
	"strconv"
	"strings"
	"unicode/utf8"

	"myhill/lang/limit"
)

// EOF is what a Scanner reads at its end.
const EOF rune = -1

// Scanner reads a span sign by sign. It reads a look-alike (∗ − Ø ϵ q₀, curly quotes, odd spaces,
// a carriage return) or a LaTeX name (\cup) as the plain sign. To look ahead, keep Pos and set it back.
type Scanner struct {
	Pos   int // a byte offset into the file
	whole Span
	meter *limit.Meter
	depth int
}

// New returns a scanner at the start of span, which keeps to the limits of ctx.
func New(ctx context.Context, span Span) *Scanner {
	return &Scanner{Pos: span.Start, whole: span, meter: limit.NewMeter(ctx)}
}

// Within returns a scanner of its own for a part of the text, with the limits and the nesting of s.
func (s *Scanner) Within(span Span) *Scanner {
	return &Scanner{Pos: span.Start, whole: span, meter: s.meter, depth: s.depth}
}

// Limits returns the limits that the scanner keeps to.
func (s *Scanner) Limits() limit.Limits { return s.meter.Limits }

// Rest returns the text not yet read, as it was typed.
func (s *Scanner) Rest() string { return s.whole.File.Text[s.Pos:s.whole.End] }

// AtStart reports whether nothing has been read.
func (s *Scanner) AtStart() bool { return s.Pos == s.whole.Start }

// Peek returns the next sign without reading it.
func (s *Scanner) Peek() rune {
	if s.Pos >= s.whole.End {
		return EOF
	}
	sign, _ := decode(s.Rest())
	return sign
}

// Next reads one sign.
func (s *Scanner) Next() rune {
	if s.Pos >= s.whole.End {
		return EOF
	}
	sign, size := decode(s.Rest())
	s.Pos += size
	return sign
}

// Accept reads the first of the choices that comes next, and reports whether one did.
func (s *Scanner) Accept(choices ...string) bool {
	start := s.Pos
	for _, choice := range choices {
		if !strings.ContainsFunc(choice, func(r rune) bool { return s.Next() != r }) {
			return true
		}
		s.Pos = start
	}
	return false
}

// Sees reports whether one of the choices comes next, without reading it.
func (s *Scanner) Sees(choices ...string) bool {
	start := s.Pos
	found := s.Accept(choices...)
	s.Pos = start
	return found
}

// While reads signs as long as keep holds of them, and returns them.
func (s *Scanner) While(keep func(rune) bool) string {
	var b strings.Builder
	for r := s.Peek(); r != EOF && keep(r); r = s.Peek() {
		b.WriteRune(s.Next())
	}
	return b.String()
}

// SkipBlanks reads spaces and tabs.
func (s *Scanner) SkipBlanks() {
	for s.Peek() == ' ' || s.Peek() == '\t' {
		s.Next()
	}
}

// SkipLine reads up to the end of the line, but not the line break.
func (s *Scanner) SkipLine() {
	line, _, _ := strings.Cut(s.Rest(), "\n")
	s.Pos += len(line)
}

// From returns the span from an earlier Pos to the present one.
func (s *Scanner) From(start int) Span { return Span{File: s.whole.File, Start: start, End: s.Pos} }

// Here returns the span of the next sign.
func (s *Scanner) Here() Span {
	start := s.Pos
	s.Next()
	here := s.From(start)
	s.Pos = start
	return here
}

// Enter is called for each level of nesting, and Leave at its end. It refuses too many levels.
func (s *Scanner) Enter() error {
	s.depth++
	if err := s.meter.CheckDepth(s.depth); err != nil {
		return s.Here().Wrap(err)
	}
	return s.Tick()
}

// Leave undoes Enter.
func (s *Scanner) Leave() { s.depth-- }

// Tick is called in long loops, and returns the context's error once it is cancelled.
func (s *Scanner) Tick() error { return s.meter.Tick(1) }

// Quoted reads a string, which starts at the next sign and ends on its line. Its characters stand
// as they are, but for \", \\ and \u{hex}; any other backslash is itself, as in a Windows path.
func (s *Scanner) Quoted() (string, error) {
	open := s.Here()
	s.Next()
	curly := open.Text() != `"`
	var b strings.Builder
	for {
		r, size := utf8.DecodeRuneInString(s.Rest())
		if size == 0 || r == '\n' {
			return "", open.Errorf("this quotation mark is never closed").
				WithFix(`End the text with " on the same line.`)
		}
		s.Pos += size
		switch {
		case r == '"' || curly && Plain(r) == '"':
			return b.String(), nil
		case r == '\\':
			r = s.escaped()
		}
		b.WriteRune(r)
	}
}

// escaped reads what follows a backslash in a string.
func (s *Scanner) escaped() rune {
	const longest = len("u{10ffff}")
	rest := s.Rest()
	if strings.HasPrefix(rest, `"`) || strings.HasPrefix(rest, `\`) {
		s.Pos++
		return rune(rest[0])
	}
	if escape, _, closed := strings.Cut(rest[:min(len(rest), longest)], "}"); closed &&
		strings.HasPrefix(escape, "u{") {
		if code, err := strconv.ParseInt(escape[2:], 16, 32); err == nil && utf8.ValidRune(rune(code)) {
			s.Pos += len(escape) + 1
			return rune(code)
		}
	}
	return '\\'
}

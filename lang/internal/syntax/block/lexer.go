package block

import (
	"slices"
	"strings"
	"unicode"

	"myhill/lang/internal/syntax/pattern"
	"myhill/lang/internal/syntax/scan"
)

// lexer splits a block into lines of tokens.
type lexer struct {
	*scan.Scanner
	Notation
	warnings []*scan.Error
	lines    []Line
	current  Line
	braces   []scan.Span // those open, the block's own first
	count    int
	hasEdge  bool // among the lines so far
}

// readLines reads a block through its closing brace, and keeps its lines that are not empty.
func readLines(s *scan.Scanner, notation Notation) (*lexer, error) {
	l := &lexer{Scanner: s, Notation: notation, braces: []scan.Span{s.Here()}}
	s.Next()
	for len(l.braces) > 0 {
		if err := l.step(); err != nil {
			return nil, err
		}
	}
	return l, nil
}

func (l *lexer) step() error {
	before := l.Pos
	l.skipLayout()
	start := l.Pos
	switch {
	case l.Peek() == scan.EOF:
		return l.braces[len(l.braces)-1].Unclosed("}")
	case l.Peek() == ';' && l.labelGoesOn():
	case l.Accept("\n", ";", `\\`):
		return l.endLine()
	case len(l.braces) == 1 && l.Accept("}"):
		err := l.endLine()
		l.braces = nil
		return err
	}
	t, err := l.nextToken()
	if err != nil {
		return err
	}
	t.Span, t.Spaced = l.From(start), start > before
	switch {
	case t.Is("{"):
		l.braces = append(l.braces, t.Span)
	case t.Is("}") && len(l.braces) > 1:
		l.braces = l.braces[:len(l.braces)-1]
	}
	l.current = append(l.current, t)
	l.count++
	if err := l.Limits().CheckMachine(0, l.count*EntriesPerToken); err != nil {
		return t.Wrap(err)
	}
	return l.Tick()
}

// skipLayout reads blanks, a comment, and the commands that frame a LaTeX table.
func (l *lexer) skipLayout() {
	end := l.Pos
	for l.SkipBlanks(); ; l.SkipBlanks() {
		switch {
		case l.Peek() == '#' && l.Signs && len(l.current) > 0 && (l.Pos == end || l.needsSymbol()):
			return
		case l.Peek() == '#':
			if warning := SkipComment(l.Scanner); warning != nil && l.Signs && len(l.current) > 0 {
				l.warnings = append(l.warnings, warning)
			}
		case l.Peek() != '\\':
			return
		case l.Accept(`\begin{`, `\end{`):
			for more := true; more; more = l.Accept("{", "[") {
				l.While(func(r rune) bool { return !strings.ContainsRune("}]\n", r) })
				l.Accept("}", "]")
			}
		case !l.Accept(`\hline`, `\toprule`, `\midrule`, `\bottomrule`, `\centering`):
			return
		}
	}
}

// nextToken reads a token, which is a regex only where a label may stand: a table's corner has slashes too.
func (l *lexer) nextToken() (Token, error) {
	if start := l.Pos; l.Peek() == '/' && len(l.current) > 0 && !l.Signs {
		last := l.current[len(l.current)-1]
		if last.Is(":") || l.Regexes && last.Is(",", "=", "-") {
			p, err := pattern.Parse(l.Scanner)
			if err == nil || l.Regexes {
				return Token{Kind: RegexToken, Pattern: p}, err
			}
			l.Pos = start
		}
	}
	t, err := readToken(l.Scanner)
	if l.Signs && t.IsWord("Δ") && l.Peek() != '(' { // a blank, and not the corner of a table
		t.Kind = SignToken
	}
	return t, err
}

// endLine ends the line, unless a set in braces plainly goes on.
func (l *lexer) endLine() error {
	if len(l.braces) > 1 {
		if l.current[len(l.current)-1].Is(",", "{") {
			return nil
		}
		return l.braces[len(l.braces)-1].UnclosedOnLine("}")
	}
	if kept := l.unframed(); len(kept) > 0 {
		l.lines, l.hasEdge = append(l.lines, kept), l.hasEdge || kept.isEdge()
	}
	l.current = nil
	return nil
}

// unframed returns the present line without the $ of LaTeX and the ` of Markdown.
func (l *lexer) unframed() Line {
	if l.Signs {
		return l.current.withoutPairs("`")
	}
	return l.current.withoutPairs("$").withoutPairs("`")
}

// labelGoesOn reports whether a ; that comes next is part of a label, as in a, b; c.
func (l *lexer) labelGoesOn() bool {
	switch {
	case l.AwaitsMore == nil || len(l.current) == 0:
		return false
	case l.current.isEdge():
		return l.AwaitsMore(l.current[l.current.Index(":")+1:])
	}
	// Under an edge, another of its labels may stand alone.
	_, _, declares := l.current.declaration()
	return l.hasEdge && !declares && (len(l.current) == 1 || l.current[1].Is(",")) && l.AwaitsMore(l.current)
}

// needsSymbol reports whether the line could not end here.
func (l *lexer) needsSymbol() bool {
	n := len(l.current)
	switch last := l.current[n-1]; {
	case n == 1:
		return last.IsWord("blank", "stack", "alphabet")
	case last.IsArrow(): // which as a direction ends a label, as in a / b → and a, b, →
		isDirection := l.current[n-2].Is(",", "/", ";") || l.Halts && n > 2 && l.current[n-3].Is("/")
		return (l.hasEdge || l.current.isEdge()) && !isDirection
	case last.Is(","): // but for the one that a book prints after each value of δ
		return !l.current[n-2].Is(")", "}") || l.current.isEdge() || n > 2 && l.current[n-3].Is(",", "{")
	default:
		return last.Is(":", "/", ";", "(", "{", "=") || last.Is("|") && l.current.isEdge()
	}
}

// SkipComment reads from a # to the end of its line. It returns a warning if that could be symbols.
func SkipComment(s *scan.Scanner) *scan.Error {
	start := s.Pos
	s.SkipLine()
	at := s.From(start)
	isProse := func(field string) bool {
		return len([]rune(field)) > 2 && strings.IndexFunc(field, unicode.IsLower) >= 0
	}
	if slices.ContainsFunc(strings.Fields(at.Text()[1:]), isProse) {
		return nil
	}
	return at.Errorf("this is read as a comment").
		WithFix(`For the symbol, write "#", or leave out the space before it.`)
}

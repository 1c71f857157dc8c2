package block

import (
	"slices"
	"strings"

	"myhill/lang/internal/syntax/pattern"
	"myhill/lang/internal/syntax/scan"
)

type tokenKind uint8

const (
	signToken   tokenKind = iota // one character, or a run of dashes as "-"
	wordToken                    // letters, digits, _ and '
	quotedToken                  // text is without its quotes
	arrowToken                   // -> in any spelling
	regexToken
)

type token struct {
	scan.Span
	kind    tokenKind
	spaced  bool // a blank stands before it
	text    string
	pattern *pattern.Pattern
}

func (t token) is(signs ...string) bool { return t.kind == signToken && slices.Contains(signs, t.text) }

func (t token) isWord(words ...string) bool {
	return t.kind == wordToken && slices.Contains(words, t.text)
}

func (t token) isArrow() bool { return t.kind == arrowToken }

// nesting returns 1 for an opening bracket and -1 for a closing one.
func (t token) nesting() int {
	switch {
	case t.is("{", "(", "["):
		return 1
	case t.is("}", ")", "]"):
		return -1
	}
	return 0
}

// entriesPerToken is what a token takes in memory, in the entries that the limit on moves counts.
const entriesPerToken = 16

// readToken reads the token that starts at the next sign.
func readToken(s *scan.Scanner) (token, error) {
	var t token
	var err error
	switch start, r := s.Pos, s.Peek(); {
	case r == '"':
		t.kind = quotedToken
		t.text, err = s.Quoted()
	case scan.IsNameChar(r):
		t.kind, t.text = wordToken, readName(s)
	case s.Accept("<->", "↔"):
		t.text = "↔"
	case s.Accept("<-", "←", `\leftarrow`):
		t.text = "←"
	case s.Accept("→", "=>", "⇒", "↦", `\Rightarrow`, `\longrightarrow`):
		t.kind = arrowToken
	case isDash(r):
		s.While(isDash)
		t.text = "-"
		if s.Accept(">", "→") {
			t.kind = arrowToken
		}
	case s.Accept("^*", "^{*}", `\star`):
		t.text = "*"
	case s.Accept("┃", "║"):
		t.text = "|"
	case s.Accept(`\{`, `\}`):
		t.text = s.From(start).Text()[1:]
	default:
		t.text = string(s.Next())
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

// lexer splits a block into lines of tokens.
type lexer struct {
	*scan.Scanner
	kind   string
	lines  []line
	line   line
	braces []scan.Span // those open, the block's own first
	count  int
}

// readLines reads a block through its closing brace, and returns its lines that are not empty.
func readLines(s *scan.Scanner, kind string) ([]line, error) {
	l := &lexer{Scanner: s, kind: kind, braces: []scan.Span{s.Here()}}
	s.Next()
	for len(l.braces) > 0 {
		if err := l.step(); err != nil {
			return nil, err
		}
	}
	return l.lines, nil
}

func (l *lexer) step() error {
	before := l.Pos
	l.skipLayout()
	start := l.Pos
	switch {
	case l.Peek() == scan.EOF:
		return l.braces[len(l.braces)-1].Unclosed("}")
	case l.Accept("\n", ";", `\\`):
		return l.endLine()
	case len(l.braces) == 1 && l.Accept("}"):
		err := l.endLine()
		l.braces = nil
		return err
	}
	t, err := l.token()
	if err != nil {
		return err
	}
	t.Span, t.spaced = l.From(start), start > before
	switch {
	case t.is("{"):
		l.braces = append(l.braces, t.Span)
	case t.is("}") && len(l.braces) > 1:
		l.braces = l.braces[:len(l.braces)-1]
	}
	l.line = append(l.line, t)
	l.count++
	if err := l.Limits().CheckMachine(0, l.count*entriesPerToken); err != nil {
		return t.Wrap(err)
	}
	return l.Tick()
}

// skipLayout reads blanks, a comment, and the commands that frame a LaTeX table.
func (l *lexer) skipLayout() {
	for l.SkipBlanks(); ; l.SkipBlanks() {
		switch {
		case l.Peek() == '#':
			l.SkipLine()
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

// token reads a token, which is a regex only where a label may stand: a table's corner has slashes too.
func (l *lexer) token() (token, error) {
	if start := l.Pos; l.Peek() == '/' && len(l.line) > 0 {
		last := l.line[len(l.line)-1]
		if last.is(":") || l.kind == GNFA && last.is(",", "=", "-") {
			p, err := pattern.Parse(l.Scanner)
			if err == nil || l.kind == GNFA {
				return token{kind: regexToken, pattern: p}, err
			}
			l.Pos = start
		}
	}
	return readToken(l.Scanner)
}

// endLine ends the line, unless a set in braces plainly goes on.
func (l *lexer) endLine() error {
	if len(l.braces) > 1 {
		if l.line[len(l.line)-1].is(",", "{") {
			return nil
		}
		return l.braces[len(l.braces)-1].UnclosedOnLine("}")
	}
	if line := l.line.withoutPairs("$").withoutPairs("`"); len(line) > 0 {
		l.lines = append(l.lines, line)
	}
	l.line = nil
	return nil
}

// tokenize returns the tokens of a text that stands alone.
func tokenize(outer *scan.Scanner, text string) (line, error) {
	var tokens line
	s := outer.Within((&scan.File{Text: text}).All())
	for end := 0; ; end = s.Pos {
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
		t.Span, t.spaced = s.From(start), start > end
		tokens = append(tokens, t)
	}
}

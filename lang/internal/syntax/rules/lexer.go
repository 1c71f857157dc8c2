// Package rules reads and writes the block of a grammar. Books put no spaces between symbols, so
// the text is first kept as characters, and cut into symbols once all the heads are known.
package rules

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"myhill/lang/internal/syntax/block"
	"myhill/lang/internal/syntax/scan"
)

const forms = "A rule is written S -> aSb | ε. Rules go on lines of their own, or are parted by semicolons."

// line is a head with its bodies.
type line struct {
	head      side
	bodies    []side
	endsLine  bool       // nothing but a semicolon or a comment follows it on its line
	semicolon *scan.Span // if that is so, and it has one
}

// Block is a grammar as it was typed.
type Block struct {
	opening  scan.Span
	start    side // of a line `start S`
	lines    []line
	warnings []*scan.Error
}

type lexer struct {
	*scan.Scanner
	*Block
	draft *side // scratch space, so that a side is allocated once
}

// Parse reads a block from its opening brace through its closing one.
func Parse(s *scan.Scanner) (*Block, error) {
	l := lexer{s, &Block{opening: s.Here()}, new(side)}
	for l.Next(); ; {
		l.While(func(r rune) bool { return unicode.IsSpace(r) || r == ';' })
		var err error
		switch l.Peek() {
		case '}':
			l.Next()
			return l.Block, l.fillIn()
		case scan.EOF:
			return nil, l.unclosed()
		case '#':
			l.SkipLine()
		default:
			err = l.line()
		}
		if err != nil {
			return nil, err
		}
	}
}

func (b *Block) fillIn() (err error) {
	for i := 0; i < len(b.lines) && err == nil; i++ {
		b.lines[i].bodies, err = filledIn(b.lines[i].bodies)
	}
	return err
}

func (l lexer) unclosed() error {
	for _, warning := range l.warnings {
		if at := warning.Spans[0]; strings.Contains(at.Text(), "}") {
			return at.Errorf("this is read as a comment, so the grammar is never closed").WithFix("%s", warning.Fix)
		}
	}
	return l.opening.Unclosed("}")
}

var arrows = []string{"-->", "->", "→", "::="}

// line = "start" name | head arrow bodies | "|" bodies, or bodies after a line that ends in a bar
func (l lexer) line() error {
	from := l.Pos
	first, err := l.side(false)
	if err != nil {
		return err
	}
	var last *line
	if len(l.lines) > 0 {
		last = &l.lines[len(l.lines)-1]
	}
	arrow := l.Here()
	switch {
	case l.Accept(arrows...):
		if first == nil {
			return arrow.Errorf("this rule has no head").
				WithFix("%s To go on with the rule above, begin the line with |.", forms)
		}
		l.lines = append(l.lines, line{head: withoutNumber(first)})
		last = &l.lines[len(l.lines)-1]
	case isStartLine(first) && l.Peek() != '|':
		if l.start != nil {
			return first.where().Errorf("a grammar has one start variable").Also(l.start.where())
		}
		if l.start = first[len("start"):]; l.start[0].is(":", "=") && len(l.start) > 1 {
			l.start = l.start[1:]
		}
		return nil
	case last != nil && first == nil && l.Accept("|"):
	case last != nil && len(last.bodies) > 1 && last.bodies[len(last.bodies)-1] == nil && l.endsInBar(from):
		last.bodies, l.Pos = last.bodies[:len(last.bodies)-1], from
	default:
		return l.noArrow(from, first)
	}
	return l.bodies(last)
}

// noArrow returns the error for a line that begins at from with the side s, and has no arrow.
func (l lexer) noArrow(from int, s side) error {
	afterSemicolon := strings.HasSuffix(strings.TrimRight(l.opening.File.Text[:from], " \t"), ";")
	if at := slices.IndexFunc(s, func(c char) bool { return c.is("=", ":", "⇒") }); at > 0 && !afterSemicolon {
		end := at
		for end+1 < len(s) && !s[end+1].spaced && s[end+1].is("=", ">") {
			end++
		}
		return s[at:end+1].where().Errorf("%s is not the arrow of a rule", s[at:end+1].text()).WithFix("%s", forms)
	}
	l.SkipLine()
	if afterSemicolon {
		return l.From(from).Errorf("this has no arrow, so it is no rule").
			WithFix(`The semicolon before it ends a rule. For the terminal, write ";".`)
	}
	return l.From(from).Errorf("this has no arrow, so it is no rule").
		WithFix("%s To go on with the rule above, begin the line with |.", forms)
}

// endsInBar reports whether the text before a line does, with no semicolon between.
func (l lexer) endsInBar(lineStart int) bool {
	return strings.HasSuffix(strings.TrimSpace(l.opening.File.Text[:lineStart]), "|")
}

func isStartLine(s side) bool {
	const word = len("start")
	return len(s) > word && s[:word].text() == "start" && (s[word].spaced || s[word].is(":", "="))
}

func (l lexer) bodies(to *line) error {
	for more := true; more; more = l.Accept("|") {
		body, err := l.side(true)
		if err != nil {
			return err
		}
		to.bodies = append(to.bodies, body)
	}
	if from := l.Pos; l.Accept(arrows...) {
		if body := to.bodies[len(to.bodies)-1]; slices.ContainsFunc(body, func(c char) bool { return c.is(",") }) {
			return l.From(from).Errorf("this rule has a second arrow").
				WithFix("A comma is a terminal. Between two rules, write a semicolon or begin a new line.")
		}
		return l.From(from).Errorf("this rule has a second arrow").
			WithFix(`%s For the terminal, write "%s".`, forms, l.From(from).Text())
	}
	return l.ending(to)
}

// ending looks at what follows a rule, without reading it.
func (l lexer) ending(of *line) error {
	defer func(from int) { l.Pos = from }(l.Pos)
	if of.semicolon = nil; l.Peek() == ';' {
		of.semicolon = new(l.Here())
		l.Next()
		l.SkipBlanks()
	}
	if of.semicolon != nil && l.Peek() == '|' {
		return of.semicolon.Errorf("this semicolon ends the rule, but a bar goes on with it").
			WithFix(`For the terminal, write ";". Otherwise leave it out.`)
	}
	if of.endsLine = l.Peek() == '\n' || l.Peek() == '#'; !of.endsLine {
		of.semicolon = nil
	}
	return nil
}

// side reads up to a bar, an arrow or the end of a rule.
func (l lexer) side(isBody bool) (side, error) {
	s := (*l.draft)[:0]
	for {
		before := l.Pos
		l.SkipBlanks()
		c, r := char{spaced: l.Pos > before || len(s) == 0}, l.Peek()
		isArrow := !scan.IsNameChar(r) && l.Sees(arrows...)
		if r == scan.EOF || strings.ContainsRune("\n;|}", r) || isArrow {
			break
		}
		if r == '#' && c.spaced && (len(s) > 0 || !isBody) {
			if warning := block.SkipComment(l.Scanner); warning != nil {
				l.warnings = append(l.warnings, warning)
			}
			break
		}
		if err := cmp.Or(l.char(&c, s, isBody), l.Tick(), l.Limits().CheckLength(len(s))); err != nil {
			return nil, err
		}
		s = append(s, c)
	}
	*l.draft = s
	return append(side(nil), s...), nil
}

// char reads the character that follows s.
func (l lexer) char(c *char, s side, isBody bool) (err error) {
	from := l.Pos
	defer func() { c.Span = l.From(from) }()
	touches := func(is func(char) bool) bool { return !c.spaced && is(s[len(s)-1]) }
	switch r := l.Peek(); {
	case r == '"':
		c.text, err = l.Quoted()
		c.quoted = true
	case r == '\'' && !touches(char.isNamePart): // as yacc and NLTK quote
		l.Next()
		c.text, c.quoted = l.While(func(r rune) bool { return r != '\'' && r != '\n' }), true
		if !l.Accept("'") {
			return l.From(from).Errorf("this quote is never closed").
				WithFix(`A prime touches its variable, as in E'. For the terminal, write "'".`)
		}
	case r == '{' && slices.ContainsFunc(s, func(c char) bool { return c.is("=") }) && !isBody:
		return s.where().Errorf("a grammar is only its rules").
			WithFix("Its variables and terminals are read off them. To declare the terminals, " +
				"write grammar G over {a, b} { … }; to name the start, a line start S.")
	case r == '{':
		return l.Here().Errorf("a brace in a rule goes in quotes").
			WithFix(`Write "{" and "}" for the terminals. To repeat something, give it a variable: A -> aA | ε.`)
	case r == '_' && touches(isCapital) && l.index(c):
	default:
		typed, size := utf8.DecodeRuneInString(l.Rest())
		c.text, c.lowered = l.Rest()[:size], '₀' <= typed && typed <= '₉'
		switch l.Next(); r {
		case '⟨', '〈': // the brackets of a name are one pair, however they are typed
			c.text = "<"
		case '⟩', '〉':
			c.text = ">"
		case typed:
		default:
			c.text = string(r)
		}
	}
	return err
}

// index reads _1, _a or _{pq} if that is next. Digits are kept bare, so that S_1, S₁ and S1 are one name.
func (l lexer) index(c *char) bool {
	from := l.Pos
	l.Next()
	var index string
	if l.Accept("{") {
		if index = l.While(func(r rune) bool { return r != '}' && r != '\n' }); !l.Accept("}") {
			index = ""
		}
	} else if r := l.Next(); scan.IsLetter(r) || scan.IsDigit(r) {
		index = string(r)
	}
	switch first, size := utf8.DecodeRuneInString(index); {
	case index == "":
		l.Pos = from
		return false
	case isDigits(index):
		c.text = index
	case size == len(index) && scan.IsLetter(first):
		c.text = "_" + index
	default:
		c.text = "_{" + index + "}"
	}
	c.lowered = true
	return true
}

func isDigits(s string) bool { return s != "" && strings.Trim(s, "0123456789") == "" }

package pattern

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax/scan"
	"myhill/lang/regex"
)

// atom = symbol | string | "\" sign | "ε" | "eps" | "∅" | "Σ" | "." | "$" name |
// "(" [ union ] ")" | "{" [ items ] "}" | class
func (p *parser) atom() (*node, error) {
	if !p.seesOperand() {
		return nil, p.missingOperand()
	}
	if err := p.count(1); err != nil {
		return nil, err
	}
	here := p.Here()
	switch r := p.Peek(); {
	case r == '(':
		return p.bracketed(")", regex.OpEpsilon, regex.OpConcat, p.union)
	case r == '{':
		return p.bracketed("}", regex.OpEmpty, regex.OpUnion, p.items)
	case r == '[':
		return p.class()
	case r == '$':
		return p.variable()
	case isLetterOrDigit(r):
		return p.letter(), nil
	case scan.IsEmptyWord(r) || r == '∈': // many web pages print ∈ for ε
		p.Next()
		return &node{Span: here, op: regex.OpEpsilon}, nil
	case p.Accept("∅"):
		return &node{Span: here, op: regex.OpEmpty}, nil
	case p.Accept("Σ", "."):
		return &node{Span: here, op: regex.OpAny}, nil
	case strings.ContainsRune("'!`…→", r):
		return nil, here.Errorf("%s means nothing in a regex", here.Text()).
			WithFix(`For the symbol itself, write "%s". Complement is ~ before its operand, and a range is [a-z].`,
				here.Text())
	}
	return p.literal()
}

// count records more operands, and refuses too many.
func (p *parser) count(more int) error {
	p.symbols += more
	if err := p.Limits().CheckLength(p.symbols); err != nil {
		return p.Here().Wrap(err)
	}
	return p.Tick()
}

func isLetterOrDigit(r rune) bool { return r != scan.EOF && spell.IsBareSymbol(string(r)) }

// letter reads one letter or digit, or a whole stretch of them that spells ε.
func (p *parser) letter() *node {
	start := p.Pos
	if len(p.runs) == 0 || p.runs[len(p.runs)-1].End <= start {
		if run := p.While(isLetterOrDigit); run == "eps" || run == "epsilon" {
			return &node{Span: p.From(start), op: regex.OpEpsilon}
		}
		p.runs = append(p.runs, p.From(start))
		p.Pos = start
	}
	text := string(p.Next())
	return &node{Span: p.From(start), op: regex.OpSymbol, text: text}
}

// literal reads a string, a sign after a backslash, or any other character, as a symbol.
func (p *parser) literal() (*node, error) {
	n := &node{Span: p.Here(), op: regex.OpSymbol}
	var err error
	switch r := p.Peek(); {
	case r == '"':
		n.text, err = p.Quoted()
	case r == '\\':
		n.text, err = p.escape()
	case !unicode.IsPrint(r) || unicode.IsMark(r):
		err = n.Errorf("there is an invisible or combining character here, U+%04X", r).
			WithFix("Delete it; for a symbol, write %s.", spell.Quote(string(r)))
	default:
		n.text = string(p.Next())
	}
	n.End = p.Pos
	return n, err
}

func (p *parser) escape() (string, error) {
	start := p.Pos
	p.Next()
	r, size := utf8.DecodeRuneInString(p.Rest())
	if size == 0 || r == '\n' {
		return "", p.stray()
	}
	if r >= utf8.RuneSelf || !isLetterOrDigit(r) {
		p.Pos += size
		return string(r), nil
	}
	name := p.While(isLetterOrDigit)
	err := p.From(start).Errorf(`\%s means nothing in a regex`, spell.Clip(name))
	if class, ok := map[string]string{"d": "[0-9]", "w": "[a-zA-Z0-9_]", "s": `" "`}[name]; ok {
		return "", err.WithFix("Write %s.", class)
	}
	if near, ok := spell.Nearest(name, scan.LaTeXNames()); ok && len(name) > 2 {
		return "", err.WithFix(`Did you mean \%s? A space must part it from a letter after it.`, near)
	}
	return "", err.WithFix(`A backslash makes a symbol of a sign, as in \+, or begins a name such as \epsilon or \cup.`)
}

func (p *parser) variable() (*node, error) {
	dollar := p.Here()
	p.Next()
	braced := p.Accept("{")
	name := p.While(scan.IsNameChar)
	if name == "" || braced && !p.Accept("}") {
		return nil, dollar.Errorf("a name must follow $").
			WithFix(`$A stands for the language named A. A regex always matches a whole word, so it needs no ^ or $; for the symbol, write "$".`)
	}
	return &node{Span: p.From(dollar.Start), op: regex.OpSymbol, text: name, named: true}, nil
}

// bracketed reads from an opening bracket through closer. With nothing inside, it is the constant empty.
func (p *parser) bracketed(closer string, empty, op regex.Op, inside func() (*node, error)) (*node, error) {
	open := p.Here()
	defer p.Leave()
	if err := p.Enter(); err != nil {
		return nil, err
	}
	p.Next()
	n := &node{op: empty}
	p.SkipBlanks()
	if !p.Sees(closer) {
		p.symbols-- // the brackets are no operand of their own
		var err error
		if n, err = inside(); err != nil {
			return nil, err
		}
	}
	if err := p.closing(open, closer); err != nil {
		return nil, err
	}
	whole := join(op, n)
	whole.Span = p.From(open.Start)
	return whole, nil
}

// closing reads the bracket that matches open.
func (p *parser) closing(open scan.Span, closer string) error {
	switch r := p.peek(); {
	case p.Accept(closer):
		return nil
	case r == ',':
		return p.stray()
	case strings.ContainsRune(")]}", r):
		return p.Here().Errorf("this %c does not match the %s before it", r, open.Text()).Also(open).
			WithFix("Close it with %s first.", closer)
	}
	return open.UnclosedOnLine(closer)
}

// stray returns the error for what ends a regex too soon.
func (p *parser) stray() error {
	switch r := p.peek(); r {
	case scan.EOF:
		return p.open.Errorf("this regex is never closed").WithFix("End it with / on the same line.")
	case ',':
		return p.Here().Errorf("a comma means nothing here").
			WithFix(`For a choice, write a+b or {a, b}; for the symbol, write ",".`)
	default:
		return p.Here().Errorf("this %c closes nothing", r).
			WithFix(`Remove it, or add the bracket that it closes; for the symbol, write \%c.`, r)
	}
}

func (p *parser) missingOperand() error {
	r, here := p.peek(), p.Here()
	before := strings.TrimRight(p.From(p.open.End).Text(), " \t")
	last, size := utf8.DecodeLastRuneInString(before)
	switch {
	case r == scan.EOF || size == 0 && strings.ContainsRune(")]},", r):
		return p.stray()
	case r == '/' && last == '(':
		return p.closing(scan.Span{File: here.File, Start: p.open.End + len(before) - 1,
			End: p.open.End + len(before)}, ")")
	case strings.ContainsRune("/)]},", r):
		return here.Errorf("an operand is missing before this %c", r).WithFix("For the empty word, write ε or eps.")
	case r == '^' && size == 0:
		return here.Errorf("^ has nothing before it").
			WithFix("A regex always matches a whole word, so it needs no ^ or $.")
	case r == '*':
		return here.Errorf("* has nothing before it to repeat").
			WithFix(`Any word is Σ* or (a+b)*; for the symbol, write \*.`)
	}
	return here.Errorf("%s has no operand before it", here.Text()).
		WithFix(`For the empty word, write ε or eps; for the symbol, write "%c".`, r)
}

package syntax

import (
	"context"
	"slices"

	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax/scan"
)

// Parse returns the statements of a file, or its first mistake.
func Parse(ctx context.Context, file *scan.File, readers []Reader) ([]*Statement, error) {
	p := &parser{Scanner: scan.New(ctx, file.All()), readers: readers}
	var statements []*Statement
	for p.skipSeparators(); p.Peek() != scan.EOF; p.skipSeparators() {
		statement, err := p.statement()
		if err != nil {
			return nil, err
		}
		statements = append(statements, statement)
		if d, ok := statement.Value.(*Definition); ok && d.Name != nil && statement.Target != nil { // it takes both names
			statements = append(statements,
				&Statement{Span: statement.Span, Target: d.Name, Value: statement.Target, Quiet: true})
		}
	}
	return statements, nil
}

type parser struct {
	*scan.Scanner
	surroundings
	readers   []Reader
	operators int     // in the statement so far
	said      *clause // the last condition, if it was in English
}

// surroundings is what the brackets around a place change about how it is read.
type surroundings struct {
	open      scan.Span // the innermost bracket; its File is nil if there is none
	closer    string
	multiline bool // a line break is a space
	condition bool // = compares, and #a(w) counts
	barEnds   bool // a | ends the expression
	header    bool // this is the alphabet of a definition, so the next brace opens that one's block
}

// inside reads the bracket that comes next, then what parse reads, then the closer.
func (p *parser) inside(closer string, parse func() error) error {
	if err := p.Enter(); err != nil {
		return err
	}
	defer p.Leave()
	outer := p.surroundings
	defer func() { p.surroundings = outer }()
	p.surroundings = surroundings{open: p.Here(), closer: closer, multiline: true, condition: outer.condition}
	p.Next()
	if err := parse(); err != nil {
		return err
	}
	if !p.accept(closer) {
		return p.unexpected(closer)
	}
	return nil
}

// commaList calls item for each item before the closing bracket. A last comma is allowed.
func (p *parser) commaList(item func() error) error {
	for count := 1; !p.sees(p.closer); count++ {
		if err := p.Limits().CheckItems(count); err != nil {
			return p.open.Wrap(err)
		}
		if err := item(); err != nil {
			return err
		}
		if !p.accept(",") && !p.sees(p.closer) {
			return p.unexpected("a comma or " + p.closer)
		}
	}
	return nil
}

var countSign = spell.Lazily(`^#(?:_?([\pL\pN]+)|_\{([\pL\pN]+)\})\(`)

// skip reads spaces and comments, and returns the next sign.
func (p *parser) skip() rune {
	for {
		p.SkipBlanks()
		switch r := p.Peek(); {
		case r == '#' && (!p.condition || !countSign().MatchString(p.Rest())):
			p.SkipLine()
		case r == '\n' && p.multiline:
			p.Next()
		default:
			return r
		}
	}
}

func (p *parser) skipSeparators() {
	for p.skip() == '\n' || p.Peek() == ';' {
		p.Next()
	}
}

// accept reads one of the signs or whole words, if it is next after any spaces. Otherwise it
// reads nothing, so that a span ends with its last sign.
func (p *parser) accept(choices ...string) bool {
	start := p.Pos
	p.skip()
	first := p.Pos
	for _, choice := range choices {
		if p.Accept(choice) && (!scan.IsLetter(rune(choice[0])) || choice[0] > 'z' || !scan.IsNameChar(p.Peek())) {
			return true
		}
		p.Pos = first
	}
	p.Pos = start
	return false
}

func (p *parser) sees(choices ...string) bool {
	start := p.Pos
	found := p.accept(choices...)
	p.Pos = start
	return found
}

// peek returns the next sign after any spaces, and reads nothing.
func (p *parser) peek() rune {
	start := p.Pos
	r := p.skip()
	p.Pos = start
	return r
}

// Keywords returns the words that cannot be names.
func Keywords() []string {
	return []string{"and", "assert", "implies", "in", "mod", "not", "or", "over"}
}

// name reads a name or a numeral if one is next, and otherwise nothing.
func (p *parser) name() *Name {
	before := p.Pos
	r := p.skip()
	start := p.Pos
	if name := p.While(scan.IsNameChar); name != "" && r != '\'' && !slices.Contains(Keywords(), name) {
		return &Name{at(p.From(start)), name}
	}
	p.Pos = before
	return nil
}

// assigned reads `name =` if that is next, and otherwise nothing.
func (p *parser) assigned() *Name {
	start := p.Pos
	if name := p.name(); name != nil && !p.sees("==", "=>") && p.accept("=") {
		return name
	}
	p.Pos = start
	return nil
}

// statement = ( definition | name "=" expression | "assert" expression [ "," string ] | name "?" | expression ) [ ";" ]
func (p *parser) statement() (*Statement, error) {
	start := p.Pos
	p.operators = 0
	s := &Statement{}
	var err error
	if s.Value = p.question(); s.Value == nil {
		s.Target, s.Value, err = p.definition()
	}
	if s.Value == nil && err == nil {
		if s.Assert = p.accept("assert"); !s.Assert {
			s.Target = p.assigned()
		}
		s.Value, err = p.expression()
	}
	if err == nil && s.Assert && p.accept(",") {
		s.Message, err = p.message()
	}
	if err != nil {
		return nil, err
	}
	s.Span = p.From(start)
	if s.Quiet = p.accept(";"); !s.Quiet && p.peek() != '\n' && p.peek() != scan.EOF {
		return nil, p.unfinished(s)
	}
	return s, checkTarget(s.Target)
}

func (p *parser) message() (string, error) {
	if p.skip() != '"' {
		return "", p.unexpected("a message in quotes")
	}
	return p.Quoted()
}

// question reads `name?` or `?name` if that is the whole statement, and otherwise nothing.
func (p *parser) question() Expr {
	start := p.Pos
	asked := p.accept("??", "?")
	topic := &Name{node: at(p.Here())}
	topic.Name = p.While(scan.IsNameChar)
	topic.End = p.Pos
	if (asked || p.accept("??", "?")) && (p.sees("\n", ";") || p.peek() == scan.EOF) {
		call := &Call{node: at(p.From(start)), Function: &Name{topic.node, "help"}}
		if topic.Name != "" {
			call.Args = []Arg{{Value: topic}}
		}
		return call
	}
	p.Pos = start
	return nil
}

func checkTarget(target *Name) error {
	switch {
	case target == nil:
		return nil
	case scan.IsDigit([]rune(target.Name)[0]):
		return target.Errorf("a name cannot start with a digit").WithFix("To compare two things, write ==.")
	case slices.Contains([]string{"true", "false", "none", "ε", "λ", "Λ"}, target.Name):
		return target.Errorf("%s is a constant, and cannot be given a value", spell.Clip(target.Name)).
			WithFix("Choose another name.")
	}
	return nil
}

package syntax

import (
	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax/scan"
)

var arrows = []string{"->", "→", "↦", `\mapsto`}

// mapping reads what is inside the braces if that is a map, and otherwise nothing.
//
//	map = "{" { ( symbol | range ) arrow ( bare | expression ) "," } "}"
func (p *parser) mapping() (*Map, error) {
	start := p.Pos
	key := p.key()
	p.Pos = start
	if key == nil || p.seesTemplateWithArrow() {
		return nil, nil
	}
	m := &Map{}
	return m, p.commaList(func() error {
		key := p.key()
		if key == nil {
			return p.unexpected("a symbol and an arrow").WithFix(mapFix)
		}
		image, err := p.image()
		m.Entries = append(m.Entries, Entry{key, image})
		if err == nil && !p.sees(",", "}") {
			return p.unexpected("a comma or }").WithFix(mapFix)
		}
		return err
	})
}

const mapFix = "A map gives each symbol an arrow of its own, with commas between: {0 -> a, 1 -> ab, 2 -> ε}. " +
	"In a word, an arrow goes in quotes."

// seesTemplateWithArrow reports whether a set-builder comes next, in whose template the arrow is only symbols.
func (p *parser) seesTemplateWithArrow() bool {
	start := p.Pos
	defer func() { p.Pos = start }()
	p.key()
	if p.sees("/", "{") || p.seesBracketedValue() {
		return false
	}
	_, err := p.bare()
	return err == nil && p.sees(":", "|")
}

// key reads a symbol or a range, and the arrow after it. If they are not next it returns nil, and reads nothing.
func (p *parser) key() Expr {
	before := p.Pos
	r := p.skip()
	start := p.Pos
	var key Expr
	switch {
	case r == '"':
		if value, err := p.Quoted(); err == nil {
			key = &String{at(p.From(start)), value}
		}
	case p.While(scan.IsNameChar) == "" && !p.loneSign():
	case p.Accept(".."):
		key = &Range{First: r, Last: p.Next(), node: at(p.From(start))}
		if len([]rune(scan.Normalize(key.Where().Text()))) != len("0..9") {
			key = nil
		}
	default:
		key = &Bare{at(p.From(start))}
	}
	p.SkipBlanks()
	if key == nil || !p.Accept(arrows...) {
		p.Pos = before
		return nil
	}
	return key
}

// loneSign reads a sign that has a space after it. Without one it may begin a word of arrows, such as ←→←.
func (p *parser) loneSign() bool {
	return !p.Sees(",", "{", "}") && p.Next() != scan.EOF && p.Peek() == ' '
}

// image reads what a symbol is mapped to. As in a set, bare text is a word; a variable goes in round brackets.
func (p *parser) image() (Expr, error) {
	switch {
	case p.sees(",", "}"):
		return nil, p.unexpected("a word or a language").WithFix("To erase a symbol, map it to ε.")
	case p.sees("/", "{", "∅", "~") || p.seesBracketedValue():
		return p.expression()
	}
	item, err := p.item()
	if r, ok := item.(*Range); ok {
		item = &Set{r.node, []Expr{r}}
	}
	return item, err
}

// seesBracketedValue reports whether a round bracket comes next that is not that of a word such as (ab)^2.
func (p *parser) seesBracketedValue() bool {
	start := p.Pos
	defer func() { p.Pos = start }()
	return p.skip() == '(' && !poweredWord().MatchString(p.Rest())
}

var poweredWord = spell.Lazily(`^\([\pL\pN ()^]*\) *[\^⁰¹²³⁴⁵⁶⁷⁸⁹]`)

// arrowBetween finds an arrow that has a name before it, and text after it.
var arrowBetween = spell.Lazily(`^[\pL\pN_' ]+(->|→|↦).`)

package pattern

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax/scan"
	"myhill/lang/regex"
)

// Range returns the symbols from first to last, for every place where a range can be written.
// Either all between them are letters or digits, or they are two letters of one script and case,
// and any gap between those is passed over. At is where the range was written.
func Range(at scan.Span, first, last string) ([]string, error) {
	const widest = 128 // code points: room for any script's letters of one case
	from, _ := utf8.DecodeRuneInString(first)
	to, _ := utf8.DecodeRuneInString(last)
	alike := scan.IsDigit(from) == scan.IsDigit(to) && unicode.IsUpper(from) == unicode.IsUpper(to) &&
		(from < utf8.RuneSelf) == (to < utf8.RuneSelf) && to-from <= widest
	isRange := spell.IsBareSymbol(first) && spell.IsBareSymbol(last) && (alike || from <= to)
	var symbols []string
	for r := from; isRange && r <= to; r++ {
		if isLetterOrDigit(r) {
			symbols = append(symbols, string(r))
		} else {
			isRange = alike
		}
	}
	if !isRange {
		return nil, at.Errorf("%s is not a range", spell.Clip(at.Text())).
			WithFix("A range runs between two digits, two small letters or two capitals.")
	}
	if from > to {
		return nil, at.Errorf("the range %s runs backwards", at.Text()).WithFix("Put %s first.", last)
	}
	return symbols, nil
}

func (p *parser) members(at scan.Span, first, last string) ([]*node, error) {
	symbols, err := Range(at, first, last)
	if err != nil {
		return nil, err
	}
	members := make([]*node, len(symbols))
	for i, symbol := range symbols {
		members[i] = &node{Span: at, op: regex.OpSymbol, text: symbol}
	}
	return members, p.count(len(members))
}

// items = item { "," item }
func (p *parser) items() (*node, error) {
	return chain(regex.OpUnion, p.item, func() bool { return p.Accept(",") })
}

// item = symbol ".." symbol | union
func (p *parser) item() (*node, error) {
	if p.peek() == '…' || p.Sees("...") {
		return nil, p.Here().Errorf("dots cannot stand for the rest of a set").
			WithFix("Write a range, as in {0..9} or [a-z].")
	}
	start := p.Pos
	first := p.Next()
	p.SkipBlanks()
	if isLetterOrDigit(first) && p.Accept("...", "..") && isLetterOrDigit(p.peek()) {
		last := p.Next()
		members, err := p.members(p.From(start), string(first), string(last))
		p.SkipBlanks()
		return &node{Span: p.From(start), op: regex.OpClass, subs: members}, err
	}
	p.Pos = start
	return p.union()
}

// class = "[" [ "^" ] { member [ "-" member ] } "]"
func (p *parser) class() (*node, error) {
	open := p.Here()
	p.Next()
	n := &node{op: regex.OpClass, negated: p.Accept("^")}
	for r := p.peek(); r != ']'; r = p.peek() {
		if r == scan.EOF || r == '/' {
			return nil, p.closing(open, "]")
		}
		members, err := p.classMembers(len(n.subs) > 0 && spell.IsBareSymbol(n.subs[len(n.subs)-1].Text()))
		if err != nil {
			return nil, err
		}
		n.subs = append(n.subs, members...)
	}
	p.Next()
	n.Span = p.From(open.Start)
	return n, nil
}

// classMembers reads a symbol or a range. Books also group with square brackets, so
// an operator beside a letter is refused.
func (p *parser) classMembers(afterLetter bool) ([]*node, error) {
	sign := p.Peek()
	first, err := p.literal()
	if err != nil {
		return nil, err
	}
	next := p.peek()
	beforeOperand := isLetterOrDigit(next) || next == '('
	if strings.ContainsRune("εΣ∅λΛ∪", sign) || sign == '(' && isLetterOrDigit(next) || sign == '*' && afterLetter ||
		strings.ContainsRune("+|,", sign) && afterLetter && beforeOperand || first.text == "" {
		return nil, first.Errorf("%s has two readings in square brackets, which list symbols", first.Text()).
			WithFix(`To group, use round brackets: (a+b). For any one of some symbols, write [ab]. For the symbol itself, write "%c".`, sign)
	}
	afterFirst := p.Pos
	if !p.Accept("-", "..") || p.peek() == ']' || p.peek() == scan.EOF {
		p.Pos = afterFirst
		return []*node{first}, p.count(1)
	}
	last, err := p.literal()
	if err != nil {
		return nil, err
	}
	return p.members(first.To(last.Span), first.text, last.text)
}

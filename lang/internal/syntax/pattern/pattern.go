// Package pattern reads the regular expressions that stand between slashes. Parse finds every
// mistake in the text itself; Build needs the alphabet and the variables, and makes the regex.
package pattern

import (
	"strings"

	"myhill/lang/internal/syntax/power"
	"myhill/lang/internal/syntax/scan"
	"myhill/lang/regex"
)

// Pattern is a regex as it was written, slashes included.
type Pattern struct {
	scan.Span
	root  *node
	runs  []scan.Span // each stretch of letters and digits
	doubt *scan.Error // a warning about the text itself
}

// node is an operator of package regex. An OpSymbol may stand for more: a variable, or if it was
// quoted, a word, as the alphabet decides.
type node struct {
	scan.Span
	op       regex.Op
	subs     []*node // of an OpClass, its members
	text     string
	named    bool // text is a variable
	negated  bool // [^…]
	exponent *power.Exponent
	copies   *power.Range // in place of an exponent
	stacked  int          // postfix operators on the longest path down, which nest without brackets
}

type parser struct {
	*scan.Scanner
	open    scan.Span // the first slash
	symbols int       // operands so far
	runs    []scan.Span
	signs   unionSigns
}

// Parse reads a regex from its opening slash to its closing one, which is on the same line.
//
//	pattern = "/" union "/"
func Parse(s *scan.Scanner) (*Pattern, error) {
	p := &parser{Scanner: s, open: s.Here()}
	s.Next()
	if p.peek() == '/' {
		return nil, p.open.To(p.Here()).Errorf("there is nothing between these slashes").
			WithFix("The empty word is /ε/, and the empty set is /∅/. A comment begins with #.")
	}
	root, err := p.union()
	if err != nil {
		return nil, err
	}
	if !p.Accept("/") {
		return nil, p.stray()
	}
	whole := p.From(p.open.Start)
	if err := p.signs.ambiguity(whole); err != nil {
		return nil, err
	}
	return &Pattern{Span: whole, root: root, runs: p.runs, doubt: p.signs.doubt()}, nil
}

// peek returns the next sign that is not a blank, and EOF at the end of the line.
func (p *parser) peek() rune {
	p.SkipBlanks()
	if p.Peek() == '\n' {
		return scan.EOF
	}
	return p.Peek()
}

func (p *parser) seesOperand() bool {
	r := p.peek()
	return r != scan.EOF && !strings.ContainsRune("/)]}+|∪∨&∩∧·∘*?⁺,", r) && !power.Begins(r)
}

func join(op regex.Op, subs ...*node) *node {
	n := &node{Span: subs[0].To(subs[len(subs)-1].Span), op: op, subs: subs}
	for _, sub := range subs {
		n.stacked = max(n.stacked, sub.stacked)
	}
	return n
}

// chain reads operands for as long as link finds that another follows.
func chain(op regex.Op, operand func() (*node, error), link func() bool) (*node, error) {
	var subs []*node
	for more := true; more; more = link() {
		sub, err := operand()
		if err != nil {
			return nil, err
		}
		subs = append(subs, sub)
	}
	if len(subs) == 1 {
		return subs[0], nil
	}
	return join(op, subs...), nil
}

// union = intersection { ( "+" | "∪" | "|" ) intersection }
func (p *parser) union() (*node, error) {
	return chain(regex.OpUnion, p.intersection, func() bool {
		sign, at := p.peek(), p.Here()
		if !p.Accept("+", "∪", "|", "∨") {
			return false
		}
		p.signs.addUnion(sign, at)
		return true
	})
}

// intersection = concatenation { ( "&" | "∩" ) concatenation }
func (p *parser) intersection() (*node, error) {
	return chain(regex.OpAnd, p.concatenation, func() bool { return p.Accept("&", "∩", "∧") })
}

// concatenation = complement { [ "·" | "∘" ] complement }
func (p *parser) concatenation() (*node, error) {
	return chain(regex.OpConcat, p.complement, func() bool { return p.seesOperand() || p.Accept("·", "∘") })
}

// complement = "~" complement | repetition
func (p *parser) complement() (*node, error) {
	p.SkipBlanks()
	start := p.Pos
	if !p.Accept("~", "¬") {
		return p.repetition()
	}
	defer p.Leave()
	if err := p.Enter(); err != nil {
		return nil, err
	}
	sub, err := p.complement()
	if err != nil {
		return nil, err
	}
	n := join(regex.OpNot, sub)
	n.Start = start
	return n, nil
}

// repetition = atom { "*" | "^*" | "?" | "^+" | "⁺" | "+" | exponent | range }
func (p *parser) repetition() (*node, error) {
	n, err := p.atom()
	if err == nil {
		err = p.refuseCount(n)
	}
	for err == nil {
		op, found := p.postfix()
		if !found {
			return n, p.refuseDifference()
		}
		n = join(op, n)
		if op == regex.OpPower {
			if n.copies, err = power.ParseRange(p.Scanner); n.copies == nil && err == nil {
				n.exponent, err = power.Parse(p.Scanner)
			}
		}
		n.End = p.Pos
		if n.stacked++; err == nil {
			err = n.Wrap(p.Limits().CheckDepth(n.stacked))
		}
	}
	return nil, err
}

// postfix reads a postfix operator, but leaves an exponent unread.
func (p *parser) postfix() (regex.Op, bool) {
	sign, at := p.peek(), p.Here()
	switch {
	case p.Accept("*", "^*", "^{*}"):
		return regex.OpStar, true
	case p.Accept("⁺", "^+", "^{+}"):
		return regex.OpPlus, true
	case p.Accept("?"):
		return regex.OpOptional, true
	case p.Accept("+"):
		if p.seesOperand() {
			p.Pos = at.Start
			return 0, false
		}
		p.signs.oneOrMore = append(p.signs.oneOrMore, at)
		return regex.OpPlus, true
	}
	return regex.OpPower, power.Begins(sign)
}

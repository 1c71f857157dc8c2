package syntax

import (
	"cmp"
	"strings"

	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax/pattern"
	"myhill/lang/internal/syntax/scan"
)

// primary = name | number | string | regex | block | call | set | list | "(" expression ")" | tuple | "|" sum "|"
func (p *parser) primary() (Expr, error) {
	r := p.skip()
	start := p.Pos
	switch {
	case r == '"':
		value, err := p.Quoted()
		return &String{at(p.From(start)), value}, err
	case r == '/' && !p.Sees("//"):
		parsed, err := pattern.Parse(p.Scanner)
		return &Regex{at(p.From(start)), parsed}, err
	case r == '{':
		return p.set()
	case p.Accept("∅"):
		return &Set{node: at(p.From(start))}, nil
	case p.Accept("∞"):
		return &Name{at(p.From(start)), "∞"}, nil
	case r == '[':
		items, err := p.items("]")
		return &List{at(p.From(start)), items}, err
	case r == '(':
		return p.bracketed()
	case r == '|':
		return p.length()
	case r == '#':
		sign := countSign().FindStringSubmatch(p.Rest())
		p.Pos += len(sign[0]) - len("(")
		return p.count(p.From(start), cmp.Or(sign[1], sign[2]))
	}
	name := p.name()
	if name == nil && p.sees(",", ":", ")", "}") && strings.HasSuffix(strings.TrimRight(p.From(0).Text(), " "), "+") {
		return nil, p.unexpected("a value").WithFix("A + is a union or a sum. For one or more, write ^+, as in Σ^+.")
	}
	if name == nil {
		return nil, p.unexpected("a value")
	}
	return p.named(name)
}

// named reads what begins with a name or a numeral.
func (p *parser) named(name *Name) (Expr, error) {
	symbol, counts := strings.CutPrefix(name.Name, "n_")
	switch {
	case !strings.ContainsFunc(name.Name, func(r rune) bool { return !scan.IsDigit(r) }):
		return &Number{name.node, name.Name}, nil
	case p.condition && counts && symbol != "" && p.Peek() == '(':
		return p.count(name.Span, symbol)
	case p.seesArguments():
		return p.call(name)
	case p.seesBlockOf(name):
		return p.block(name)
	case p.Sees(inverseSigns...):
		return p.inverse(name)
	case p.condition && name.Name == "the":
		if measure, err := p.measureOf(name); measure != nil || err != nil {
			return measure, err
		}
	}
	if block, err := p.namedBlock(name); block != nil || err != nil {
		return block, err
	}
	return name, nil
}

var inverseSigns = []string{"^-1", "^{-1}", "^(-1)", "⁻¹"}

// inverse reads the rest of h^-1(L), as preimage(h, L).
func (p *parser) inverse(h *Name) (Expr, error) {
	p.Accept(inverseSigns...)
	sign := p.From(h.Start)
	if !p.seesArguments() {
		return nil, sign.Errorf("an inverse needs its argument in brackets").
			WithFix(`Write h^-1(L) for the inverse image under a map, and quotient(L, "a", side="left") for a⁻¹L.`)
	}
	call, err := p.call(&Name{at(sign), "preimage"})
	call.Args = append([]Arg{{Value: h}}, call.Args...)
	return call, err
}

func (p *parser) seesArguments() bool {
	start := p.Pos
	p.SkipBlanks()
	found := p.Accept("(") && !p.sees("mod")
	p.Pos = start
	return found
}

func (p *parser) items(closer string) (items []Expr, err error) {
	err = p.inside(closer, func() error {
		return p.commaList(func() error {
			item, err := p.expression()
			items = append(items, item)
			return err
		})
	})
	return items, err
}

func (p *parser) bracketed() (Expr, error) {
	start := p.Pos
	items, err := p.items(")")
	switch {
	case err != nil:
		return nil, err
	case len(items) == 0:
		return nil, p.From(start).Errorf("these brackets are empty").
			WithFix("The empty word is ε, and the empty set is ∅.")
	case len(items) > 1:
		return &Tuple{at(p.From(start))}, nil
	}
	items[0].setSpan(p.From(start))
	return items[0], nil
}

// length reads |w| as len(w).
func (p *parser) length() (Expr, error) {
	bar, multiline := p.Here(), p.multiline
	var word Expr
	err := p.inside("|", func() (err error) {
		p.barEnds, p.multiline = true, multiline
		word, err = p.sum()
		return err
	})
	return &Call{node: at(p.From(bar.Start)), Function: &Name{at(bar), "len"}, Args: []Arg{{Value: word}}}, err
}

// count reads the (w) of #a(w) or n_a(w), as count(w, "a").
func (p *parser) count(sign scan.Span, symbol string) (Expr, error) {
	call, err := p.call(&Name{at(sign), "count"})
	call.Args = append(call.Args, Arg{Value: &String{at(sign), symbol}})
	return call, err
}

// call = name "(" { [ name "=" ] expression "," } ")" [ claims ]
func (p *parser) call(function *Name) (*Call, error) {
	call := &Call{Function: function}
	p.SkipBlanks()
	err := p.inside(")", func() error {
		return p.commaList(func() (err error) {
			var arg Arg
			if !p.condition {
				arg.Keyword = p.assigned()
			}
			arg.Value, err = p.expression()
			call.Args = append(call.Args, arg)
			if err == nil && function.Name == "invariants" && p.sees(":") {
				return p.unexpected("a comma or )").WithFix(claimsFix)
			}
			return err
		})
	})
	if err == nil && function.Name == "invariants" && p.sees("{") {
		p.skip()
		call.Claims, err = p.claims()
	}
	call.Span = p.From(function.Start)
	if function.Name == "invariants" && call.Claims == nil {
		return call, p.checkClaimsInside(call, err)
	}
	return call, err
}

// checkClaimsInside returns the error of a call of invariants with no block, which may have been put within its
// brackets.
func (p *parser) checkClaimsInside(call *Call, err error) error {
	if failed, ok := err.(*scan.Error); ok && claimsInside().MatchString(call.Text()+p.Rest()) {
		failed.Fix = claimsFix
	}
	if err != nil || len(call.Args) == 0 {
		return err
	}
	if set, ok := call.Args[len(call.Args)-1].Value.(*SetBuilder); ok &&
		set.Variable == nil && !strings.ContainsAny(set.Template.Text(), "w^") {
		return set.Errorf("this is a set, and the invariants are missing").WithFix(claimsFix)
	}
	return nil
}

const claimsFix = "The invariants go in braces after the brackets: invariants(M) { p: even(len(w)); q: odd(len(w)) }"

// claimsInside finds a block of several claims within the brackets of a call.
var claimsInside = spell.Lazily(`^[^(]*\([^{}]*\{\s*[\pL\pN_']+\s*:[^{}:]*[\n;,]\s*[\pL\pN_']+\s*:`)

// claims = "{" { primary ":" conditions ( ";" | newline ) } "}"
func (p *parser) claims() (claims []Claim, err error) {
	err = p.inside("}", func() error {
		p.multiline, p.condition = false, true
		for p.skipSeparators(); !p.sees("}"); p.skipSeparators() {
			state, err := p.primary()
			if err != nil {
				return err
			}
			if !p.accept(":") {
				return p.unexpected("a colon").WithFix(`Give each state a line such as q0: count(w, "b") == 0.`)
			}
			start := p.Pos
			conditions, err := p.conditions()
			if err == nil && scan.IsNameChar(p.peek()) && looksEnglish(p.From(start).Text()+p.Rest()) {
				err = p.unknownPhrase(start)
			}
			if err != nil {
				return err
			}
			claims = append(claims, Claim{state, conditions})
			if !p.sees("\n", ";", "}") {
				return p.unexpected("the end of the line")
			}
		}
		return nil
	})
	return claims, err
}

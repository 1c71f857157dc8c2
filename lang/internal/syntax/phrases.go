package syntax

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"myhill/lang/internal/syntax/scan"
)

// What follows the verb of a condition in English. Each reader returns nil for text that is not its
// own, and may then have read some of it.

// object reads what a clause says of its subject. Unless lone is set, it must begin with English words.
func (p *parser) object(c clause, lone bool) (Expr, error) {
	if c.verb == is {
		return p.attribute(c.subject, lone)
	}
	start := p.Pos
	if c.verb == has || c.verb == contains {
		if x, err := p.possession(c.subject); x != nil || err != nil {
			return x, err
		}
		p.Pos = start
	}
	test := func(part Expr) Expr {
		if c.verb == has {
			return called(string(contains), c.subject, part)
		}
		return called(string(c.verb), c.subject, part)
	}
	for _, pair := range pairings {
		if c.denied && pair.denied || !p.accept(pair.first) {
			continue
		}
		one, err := p.part(true)
		if one == nil || err != nil || !p.accept(pair.second) {
			return nil, err
		}
		other, err := p.part(true)
		if other == nil || err != nil {
			return nil, err
		}
		if pair.denied {
			return combined(denial(test(one)), pair.op, denial(test(other))), nil
		}
		return combined(test(one), pair.op, test(other)), nil
	}
	part, err := p.part(lone && c.verb != has)
	if part == nil || err != nil {
		return nil, err
	}
	return test(part), nil
}

// pairings are the ways to give a verb two parts at once.
var pairings = []struct {
	first, second string
	op            Op
	denied        bool
}{{"both", "and", And, false}, {"either", "or", Or, false}, {"neither", "nor", And, true}}

// part = ( article symbol | [ "the substring" ] word ) [ "as a substring" ]
func (p *parser) part(lone bool) (x Expr, err error) {
	if x = p.oneSymbol(); x == nil {
		named := p.words("the substring", "the substrings", "the string", "the word", "the symbol", "substring")
		if !named && !lone || p.seesClauseEnd() {
			return nil, nil
		}
		x, err = p.product()
	}
	p.words("as a substring")
	return x, err
}

// oneSymbol reads "a 1" or "an a", if that is next.
func (p *parser) oneSymbol() Expr {
	before := p.Pos
	if p.accept("an", "a") && p.Peek() == ' ' {
		if s := p.symbol(); s != nil && utf8.RuneCountInString(s.Value) == 1 {
			return s
		}
	}
	p.Pos = before
	return nil
}

// symbol reads text in quotes, or a run of letters and digits.
func (p *parser) symbol() *String {
	r := p.skip()
	start := p.Pos
	text, err := p.While(scan.IsNameChar), error(nil)
	if r == '"' {
		text, err = p.Quoted()
	}
	if text == "" || err != nil {
		return nil
	}
	return &String{node{Span: p.From(start), Worded: true}, text}
}

// counted reads "1s", "a's" or "occurrences of 01", and returns how many of them w has.
func (p *parser) counted(w Expr, plural bool) Expr {
	spelled := p.words("occurrences of", "occurrence of")
	quoted := p.peek() == '"'
	if p.seesClauseEnd() {
		return nil
	}
	s := p.symbol()
	if s == nil {
		return nil
	}
	stem, possessive := strings.CutSuffix(s.Value, "'s")
	switch digit := map[string]string{"zero": "0", "zeros": "0", "zeroes": "0", "one": "1", "ones": "1"}[s.Value]; {
	case quoted:
		p.Accept("'s", "s")
	case spelled:
	case digit != "":
		s.Value = digit
	case possessive:
		s.Value = stem
	case plural && len(stem) > 1:
		s.Value = strings.TrimSuffix(stem, "s")
	}
	// "Two symbols" and "three vowels" count no word of that spelling.
	const longestBare = 2
	if isNoun := len(s.Value) > longestBare && !strings.ContainsAny(s.Value, "0123456789"); s.Value == "" ||
		isNoun && !quoted && !spelled && !possessive {
		return nil
	}
	return called("count", w, s)
}

// possession reads what follows "has": a length, or how many there are of a symbol.
func (p *parser) possession(w Expr) (Expr, error) {
	for _, parity := range []string{"even", "odd"} {
		if p.words(parity+" length", "an "+parity+" length") {
			return called(parity, called("len", w)), nil
		}
		if p.words("an " + parity + " number of") {
			if count := p.counted(w, true); count != nil {
				return called(parity, count), nil
			}
			return nil, nil
		}
	}
	if p.words("length", "a length of") {
		return p.attribute(called("len", w), true)
	}
	start := p.Pos
	if x, err := p.tally(w); x != nil || err != nil {
		return x, err
	}
	p.Pos = start
	return p.balance(w), nil
}

// tally reads "at least three 1s", "one or two b's" or "no 0s".
func (p *parser) tally(w Expr) (Expr, error) {
	op, bounded := p.relation()
	var n Expr
	if bounded {
		n = p.amount()
	} else if p.accept("no") {
		op, n, bounded = Equal, &Number{worded, "0"}, true
	} else {
		n = p.numeral()
	}
	if n == nil {
		return nil, nil
	}
	var other Expr
	if !bounded && p.accept("or") {
		if other = p.numeral(); other == nil {
			return nil, nil
		}
	}
	number, _ := cmp.Or(other, n).(*Number)
	count := p.counted(w, number == nil || number.Digits != "1")
	switch {
	case count == nil:
		return nil, nil
	case bounded:
		return compared(count, op, n), nil
	case other != nil:
		return combined(compared(count, Equal, n), Or, compared(count, Equal, other)), nil
	}
	said := p.From(n.Where().Start)
	return nil, said.Errorf("%s has two readings", Excerpt(&Bare{at(said)})).
		WithFix(`Write "exactly %[1]s" or "at least %[1]s".`, Excerpt(&Bare{at(said)}))
}

// balance reads "more a's than b's" and its like.
func (p *parser) balance(w Expr) Expr {
	for _, form := range []struct {
		opening string
		op      Op
		between []string
	}{
		{"more", Greater, []string{"than"}}, {"fewer", Less, []string{"than"}},
		{"as many", Equal, []string{"as"}}, {"exactly as many", Equal, []string{"as"}},
		{"twice as many", Equal, []string{"as"}},
		{"at least as many", AtLeast, []string{"as"}}, {"at most as many", AtMost, []string{"as"}},
		{"an equal number of", Equal, []string{"and"}}, {"the same number of", Equal, []string{"and", "as"}},
	} {
		if !p.words(form.opening) {
			continue
		}
		left := p.counted(w, true)
		if left == nil || !p.words(form.between...) {
			return nil
		}
		right := p.counted(w, true)
		if right == nil {
			return nil
		}
		if strings.HasPrefix(form.opening, "twice") {
			right = combined(&Number{worded, "2"}, Times, right)
		}
		return compared(left, form.op, right)
	}
	return nil
}

// attribute reads what follows "is".
func (p *parser) attribute(subject Expr, lone bool) (Expr, error) {
	for _, name := range []string{"even", "odd", "prime"} {
		if p.words("a "+name+" number", "an "+name+" number", "a "+name, name) {
			return called(name, subject), nil
		}
	}
	if p.words("a palindrome") {
		return compared(subject, Equal, called("reverse", subject)), nil
	}
	if p.words("any string except") {
		return p.exceptions(subject)
	}
	if outside := p.words("any string not in"); outside || lone && p.accept("in") {
		l, err := p.over()
		if err != nil {
			return nil, err
		}
		if outside {
			return compared(subject, NotIn, l), nil
		}
		return compared(subject, In, l), nil
	}
	var other Expr
	op, related := p.relation()
	switch {
	case related:
		other = p.amount()
	case p.words("a multiple of", "divisible by"):
		if modulus := p.amount(); modulus != nil {
			return compared(combined(subject, Modulo, modulus), Equal, &Number{worded, "0"}), nil
		}
	case lone:
		if op, other = Equal, p.oneSymbol(); other == nil {
			other = p.numeral()
		}
	}
	if other == nil {
		return nil, nil
	}
	return compared(subject, op, other), nil
}

// exceptions reads the "11 and 111" of "w is any string except 11 and 111".
func (p *parser) exceptions(w Expr) (Expr, error) {
	word, err := p.part(true)
	if word == nil || err != nil {
		return nil, err
	}
	x := compared(w, NotEqual, word)
	for before := p.Pos; p.words(", and", "and", ","); before = p.Pos {
		p.operators++
		if err := p.checkLength(); err != nil {
			return nil, err
		}
		// What is not just a word is the next condition.
		p.skip()
		if loneToken().MatchString(p.Rest()) {
			if word, err = p.part(true); word != nil && err == nil && p.seesClauseEnd() {
				x = combined(x, And, compared(w, NotEqual, word))
				continue
			}
		}
		p.Pos = before
		break
	}
	return x, nil
}

// relation reads "at least" and its like, if one is next.
func (p *parser) relation() (Op, bool) {
	switch {
	case p.words("at least", "no fewer than", "no less than", "greater than or equal to"):
		return AtLeast, true
	case p.words("at most", "no more than", "less than or equal to"):
		return AtMost, true
	case p.words("more than", "greater than"):
		return Greater, true
	case p.words("fewer than", "less than"):
		return Less, true
	}
	return Equal, p.words("exactly", "equal to")
}

var numberWords = strings.Fields("zero one two three four five six seven eight nine ten eleven twelve")

// numeral reads a number in digits or in words, if one is next.
func (p *parser) numeral() Expr {
	before := p.Pos
	name := p.name()
	switch {
	case name == nil:
	case slices.Contains(numberWords, name.Name):
		return &Number{node{Span: name.Span, Worded: true}, strconv.Itoa(slices.Index(numberWords, name.Name))}
	case strings.Trim(name.Name, "0123456789") == "":
		return &Number{name.node, name.Name}
	}
	p.Pos = before
	return nil
}

// amount reads a number in words, or any arithmetic.
func (p *parser) amount() Expr {
	if p.sees(numberWords...) {
		return p.numeral()
	}
	if p.sees("as") {
		return nil
	}
	n, err := p.sum()
	if err != nil {
		return nil
	}
	return n
}

// measureOf reads the rest of "the length of w" or "the number of 1s in w", of which "the" has been read.
// It returns nil, and reads nothing, for anything else.
func (p *parser) measureOf(the *Name) (Expr, error) {
	before := p.Pos
	var measure *Call
	if p.words("length of") {
		measure = called("len", nil).(*Call)
	} else if p.words("number of") {
		if count := p.counted(nil, true); count != nil && p.accept("in") {
			measure = count.(*Call)
		}
	}
	if measure == nil {
		p.Pos = before
		return nil, nil
	}
	if err := p.Enter(); err != nil {
		return nil, err
	}
	defer p.Leave()
	w, err := p.primary()
	if err != nil {
		return nil, err
	}
	measure.Args[0].Value = w
	place(measure, p.From(the.Start))
	return measure, nil
}

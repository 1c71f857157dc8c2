package syntax

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax/scan"
)

// Conditions in English. This file finds the subject and the verb of a clause, and phrases.go reads
// the rest. A phrase becomes the nodes of its formula, which are marked as Worded.

// verb is what a clause says of its subject. Those on parts of a word are named as their built-ins are.
type verb string

const (
	has      verb = "has"
	contains verb = "contains"
	starts   verb = "starts"
	ends     verb = "ends"
	is       verb = "is"
)

// verbs has each way to write a verb: after the subject, and after "does not".
var verbs = []struct {
	verb         verb
	third, plain string
}{
	{has, "has", "have"}, {contains, "contains", "contain"}, {is, "is", ""},
	{starts, "starts with", "start with"}, {starts, "begins with", "begin with"},
	{ends, "ends with", "end with"}, {ends, "ends in", "end in"},
}

// clause is the subject and the verb of a phrase, which the next one may leave out.
type clause struct {
	subject Expr
	verb    verb
	denied  bool // by "does not" or "is not"
	negated bool // by that, or by a "not" before the clause
	listed  bool // the verb has several objects, joined by "or"
}

// words reads the first of the choices that comes next, each of which is words parted by spaces.
func (p *parser) words(choices ...string) bool {
	start := p.Pos
	for _, choice := range choices {
		if choice != "" &&
			!slices.ContainsFunc(strings.Fields(choice), func(word string) bool { return !p.accept(word) }) {
			return true
		}
		p.Pos = start
	}
	return false
}

// verb reads a verb, with any "not" that belongs to it, if one is next.
func (p *parser) verb() (v verb, denied, found bool) {
	start := p.Pos
	p.words("is any string that")
	denied = p.words("does not", "doesn't")
	for _, form := range verbs {
		if denied && p.words(form.plain) || !denied && p.words(form.third) {
			return form.verb, denied || form.verb == is && p.accept("not"), true
		}
	}
	if !denied && p.accept("isn't") {
		return is, true, true
	}
	p.Pos = start
	return "", false, false
}

var (
	afterNot    = spell.Lazily(`(\bnot|¬)$`)
	afterJoiner = spell.Lazily(`\b(and|or|but|not)$`)
)

// follows reports whether the text before a position ends as the pattern says.
func (p *parser) follows(pos int, pattern *regexp.Regexp) bool {
	const enough = 8
	before := strings.TrimRight(p.From(0).File.Text[:pos], " \t\r\n")
	return pattern.MatchString(before[max(0, len(before)-enough):])
}

// predicate reads the rest of a clause whose subject has been read. It returns nil if no verb is next.
func (p *parser) predicate(subject Expr, start int) (Expr, error) {
	v, denied, found := p.verb()
	if !found {
		return nil, nil
	}
	c := clause{subject: subject, verb: v, denied: denied, negated: denied || p.follows(start, afterNot())}
	x, err := p.object(c, true)
	if err != nil {
		return nil, err
	}
	if x == nil || !p.seesClauseEnd() {
		return nil, p.unknownPhrase(start)
	}
	// Alternatives that share the verb belong together: "ends with 0 or 1 and has even length".
	for before := p.Pos; !c.negated && p.accept("or"); before = p.Pos {
		p.operators++
		other, err := p.furtherObject(c)
		if err = cmp.Or(err, p.checkLength()); err != nil {
			return nil, err
		}
		if other == nil {
			p.Pos = before
			break
		}
		x.base().Bracketed = x.base().Bracketed && !c.listed
		x, c.listed = combined(x, Or, other), true
	}
	return p.finish(c, x, start), nil
}

// loneToken finds a word or a number that is not the beginning of a longer formula.
var loneToken = spell.Lazily(`^("[^"\n]*"|[\pL\pN_']+) *([^ (\[{\pL\pN]| [\pL\pN"]|$)`)

// furtherObject reads one more thing that the verb of c says, if that is all that comes next. Otherwise it reads
// nothing.
func (p *parser) furtherObject(c clause) (Expr, error) {
	before := p.Pos
	p.skip()
	start := p.Pos
	x, err := p.object(c, false)
	// A lone word goes on with the verb only after "and" and its like, and never as the x of "x, y in L".
	if x == nil && err == nil && p.follows(start, afterJoiner()) {
		if p.Pos = start; loneToken().MatchString(p.Rest()) {
			var failed error // it is then read again as a formula, which gives the error
			if x, failed = p.object(c, true); failed != nil || p.sees(",") && !p.seesJoinerAfterComma() {
				x = nil
			}
		}
	}
	if err == nil && (x == nil || !p.seesClauseEnd()) {
		p.Pos = before
		return nil, nil
	}
	return x, err
}

// shortClause reads a clause that leaves out the subject of the one before, and perhaps its verb.
// It returns nil, and reads nothing, if none is next.
func (p *parser) shortClause() (Expr, error) {
	before, last := p.Pos, *p.said
	p.skip()
	start := p.Pos
	if !p.Sees("contains(") {
		if x, err := p.predicate(last.subject, start); x != nil || err != nil {
			return x, err
		}
	}
	c := clause{subject: last.subject, verb: last.verb, negated: p.follows(start, afterNot())}
	x, err := p.furtherObject(c)
	switch {
	case err != nil:
		return nil, err
	case x == nil:
		p.Pos = before
		return nil, nil
	case last.negated && !c.negated:
		return nil, p.From(start).Errorf(`this has two readings, as the "not" before it may or may not reach this far`).WithFix(
			`Give each part its verb: "w does not contain 00 and does not contain 11" for neither, ` +
				`and "w does not contain 00 or does not contain 11" for not both.`)
	case last.listed && !c.negated:
		return nil, mixedJoiners(p.From(start))
	}
	return p.finish(c, x, start), nil
}

// finish returns the formula of a whole clause, which the next may then refer to.
func (p *parser) finish(c clause, x Expr, start int) Expr {
	if c.denied {
		x = denial(x)
	}
	place(x, p.From(start))
	p.said = &c
	return x
}

func (p *parser) seesClauseEnd() bool {
	return p.peek() == scan.EOF || p.sees("and", "or", "but", "implies", "∧", "∨", "⇒", ",", "}", ")", ";", "\n")
}

func (p *parser) seesJoinerAfterComma() bool {
	start := p.Pos
	defer func() { p.Pos = start }()
	return p.words(", and", ", or", ", but")
}

// seesJoiner reports whether a word that joins two conditions comes next, and is no variable of that name.
func (p *parser) seesJoiner(word string) bool {
	start := p.Pos
	defer func() { p.Pos = start }()
	return p.condition && p.accept(word) && !p.sees("and", "or", "implies", "in", "mod", "over") &&
		!p.words("not in") &&
		(scan.IsNameChar(p.peek()) || p.sees("|", "#", `"`, "("))
}

// checkJoiners refuses "A or B and C" in English, which has no rule for how that is grouped.
func checkJoiners(x Expr) error {
	for or, ok := x.(*Binary); ok && or.Op == Or && !or.Bracketed; or, ok = or.Left.(*Binary) {
		for _, side := range []Expr{or.Left, or.Right} {
			for and, ok := side.(*Binary); ok && and.Op == And && !and.Bracketed; and, ok = and.Left.(*Binary) {
				if and.Sign.Text() == "but" || isClause(and.Left) || isClause(and.Right) {
					return mixedJoiners(or.Sign)
				}
			}
		}
	}
	return nil
}

func isClause(x Expr) bool {
	if not, ok := x.(*Unary); ok && !not.Worded {
		return isClause(not.Operand)
	}
	return IsWorded(x)
}

func mixedJoiners(at scan.Span) error {
	return at.Errorf(`"and" beside "or" can be read in two ways`).
		WithFix(`Put brackets round the conditions that belong together, or a comma at the main break: "A and B, or C".`)
}

// worded is the node of a part of a formula that was written in English. It is placed when its phrase ends.
var worded = node{Worded: true}

// place gives a span to x, and to each part of it that has none.
func place(x Expr, span scan.Span) {
	if x.Where().File != nil {
		return
	}
	x.base().Span = span
	switch x := x.(type) {
	case *Call:
		x.Function.Span = span
	case *Binary:
		x.Sign = span
	}
	for _, part := range InnerOf(x) {
		place(part, span)
	}
}

func called(name string, args ...Expr) Expr {
	call := &Call{node: worded, Function: &Name{worded, name}}
	for _, arg := range args {
		call.Args = append(call.Args, Arg{Value: arg})
	}
	return call
}

func compared(left Expr, op Op, right Expr) Expr {
	return &Compare{worded, []Expr{left, right}, []Op{op}}
}

func combined(left Expr, op Op, right Expr) Expr {
	b := &Binary{node: worded, Op: op, Left: left, Right: right}
	b.Bracketed = op == And || op == Or
	return b
}

var opposites = map[Op]Op{
	Equal: NotEqual, NotEqual: Equal, In: NotIn, NotIn: In,
	Less: AtLeast, AtMost: Greater, Greater: AtMost, AtLeast: Less,
}

func denial(x Expr) Expr {
	if c, ok := x.(*Compare); ok {
		return compared(c.Operands[0], opposites[c.Ops[0]], c.Operands[1])
	}
	return &Unary{worded, Not, x}
}

package block

import (
	"slices"
	"strings"

	"myhill/lang/internal/syntax/scan"
)

const nameForm = `A state's name is made of letters, digits, _ and '; any other goes in "quotes".`

type termForm uint8

const (
	bareTerm   termForm = iota // q0, (p,q), [p], or anything with primes
	quotedTerm                 // "any text"
	setTerm                    // {p,q} or ∅: a name in a dfa, several states in an nfa
	dashTerm                   // -
)

// term is what stands where a state may.
type term struct {
	scan.Span
	form    termForm
	name    string // without blanks
	key     string // the name with the members of each set in order; empty for a quoted term
	members []term // of a set
}

// isNothing reports whether t means no move, unless a state has its name.
func (t term) isNothing() bool { return t.form == dashTerm || t.form == setTerm && len(t.members) == 0 }

// terms = term { "," term }
func (c *cursor) terms() ([]term, error) {
	var terms []term
	for more := true; more; more = c.accept(",") {
		t, err := c.term()
		if err != nil {
			return nil, err
		}
		terms = append(terms, t)
	}
	return terms, nil
}

// term = name | string | "-" | ( "∅" | "{" [ terms ] "}" | "(" terms ")" | "[" terms "]" ) { "'" }
func (c *cursor) term() (term, error) {
	if c.done() || c.line[0].kind != wordToken && c.line[0].kind != quotedToken && !c.sees("-", "∅", "{", "(", "[") {
		return term{}, c.want("a state").WithFix(nameForm)
	}
	first := c.next()
	t := term{Span: first.Span, name: first.text, key: first.text}
	switch {
	case first.kind == wordToken:
		return t, nil
	case first.kind == quotedToken:
		t.form, t.key = quotedTerm, ""
		return t, nil
	case first.is("-"):
		t.form = dashTerm
		return t, nil
	case first.is("∅"):
		t.form = setTerm
	default:
		if err := c.compound(&t); err != nil {
			return term{}, err
		}
	}
	if !c.done() && c.line[0].kind == wordToken && !c.line[0].spaced && strings.Trim(c.line[0].text, "'") == "" {
		primes := c.next().text
		t.form, t.members, t.name, t.key = bareTerm, nil, t.name+primes, t.key+primes
	}
	t.Span = t.To(c.last)
	return t, nil
}

// compound reads the rest of t, which is an opening bracket so far.
func (c *cursor) compound(t *term) error {
	defer c.s.Leave()
	if err := c.s.Enter(); err != nil {
		if placed, ok := err.(*scan.Error); ok {
			placed.Spans[0] = t.Span
		}
		return err
	}
	opener := t.name
	closer := map[string]string{"{": "}", "(": ")", "[": "]"}[opener]
	var members []term
	if !c.sees(closer) && !c.done() {
		var err error
		if members, err = c.terms(); err != nil {
			return err
		}
	}
	if !c.accept(closer) {
		if c.index(closer) < 0 {
			return t.UnclosedOnLine(closer)
		}
		return c.want("a comma or "+closer).Also(t.Span).WithFix("Part the states with commas, as in %sp, q%s.", opener, closer)
	}
	names, keys := make([]string, len(members)), make([]string, len(members))
	for i, member := range members {
		names[i], keys[i] = member.name, member.key
		if member.form == quotedTerm {
			keys[i] = member.name
		}
	}
	if opener == "{" {
		slices.Sort(keys)
		t.form, t.members, keys = setTerm, members, slices.Compact(keys)
	}
	t.name, t.key = opener+strings.Join(names, ",")+closer, opener+strings.Join(keys, ",")+closer
	if t.name == "{}" && len(members) == 0 {
		t.name, t.key = "∅", "∅"
	}
	return nil
}

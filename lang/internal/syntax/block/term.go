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

// Term is what stands where a state may.
type Term struct {
	scan.Span
	form    termForm
	Name    string // without blanks
	key     string // the name with the members of each set in order; empty for a quoted term
	Members []Term // of a set
}

// IsNothing reports whether t means no move, unless a state has its name.
func (t Term) IsNothing() bool { return t.form == dashTerm || t.form == setTerm && len(t.Members) == 0 }

// Terms reads states parted by commas.
//
//	terms = term { "," term }
func (c *Cursor) Terms() ([]Term, error) {
	var terms []Term
	for more := true; more; more = c.Accept(",") {
		t, err := c.Term()
		if err != nil {
			return nil, err
		}
		terms = append(terms, t)
	}
	return terms, nil
}

// Term reads a state.
//
//	term = name | string | "-" | ( "∅" | "{" [ terms ] "}" | "(" terms ")" | "[" terms "]" ) { "'" }
func (c *Cursor) Term() (Term, error) {
	if c.Done() || c.Line[0].Kind != WordToken && c.Line[0].Kind != QuotedToken && !c.Sees("-", "∅", "{", "(", "[") {
		return Term{}, c.Want("a state").WithFix(nameForm)
	}
	first := c.Next()
	t := Term{Span: first.Span, Name: first.Value, key: first.Value}
	switch {
	case first.Kind == WordToken:
		return t, nil
	case first.Kind == QuotedToken:
		t.form, t.key = quotedTerm, ""
		return t, nil
	case first.Is("-"):
		t.form = dashTerm
		return t, nil
	case first.Is("∅"):
		t.form = setTerm
	default:
		if err := c.compound(&t); err != nil {
			return Term{}, err
		}
	}
	if !c.Done() && c.Line[0].Kind == WordToken && !c.Line[0].Spaced && strings.Trim(c.Line[0].Value, "'") == "" {
		primes := c.Next().Value
		t.form, t.Members, t.Name, t.key = bareTerm, nil, t.Name+primes, t.key+primes
	}
	t.Span = t.To(c.last)
	return t, nil
}

// compound reads the rest of t, which is an opening bracket so far.
func (c *Cursor) compound(t *Term) error {
	defer c.s.Leave()
	if err := c.s.Enter(); err != nil {
		if placed, ok := err.(*scan.Error); ok {
			placed.Spans[0] = t.Span
		}
		return err
	}
	opener := t.Name
	closer := map[string]string{"{": "}", "(": ")", "[": "]"}[opener]
	var members []Term
	if !c.Sees(closer) && !c.Done() {
		var err error
		if members, err = c.Terms(); err != nil {
			return err
		}
	}
	if !c.Accept(closer) {
		if c.Index(closer) < 0 {
			return t.UnclosedOnLine(closer)
		}
		return c.Want("a comma or "+closer).Also(t.Span).
			WithFix("Part the states with commas, as in %sp, q%s.", opener, closer)
	}
	names, keys := make([]string, len(members)), make([]string, len(members))
	for i, member := range members {
		names[i], keys[i] = member.Name, member.key
		if member.form == quotedTerm {
			keys[i] = member.Name
		}
	}
	if opener == "{" {
		slices.Sort(keys)
		t.form, t.Members, keys = setTerm, members, slices.Compact(keys)
	}
	t.Name, t.key = opener+strings.Join(names, ",")+closer, opener+strings.Join(keys, ",")+closer
	if t.Name == "{}" && len(members) == 0 {
		t.Name, t.key = "∅", "∅"
	}
	return nil
}

// Named returns the term for the state of exactly that name.
func Named(at scan.Span, name string) Term { return Term{Span: at, form: quotedTerm, Name: name} }

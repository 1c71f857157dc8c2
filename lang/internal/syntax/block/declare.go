package block

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"myhill/lang/internal/syntax/scan"
)

// role is what a declaration lists.
type role uint8

const (
	allStates role = iota
	startStates
	acceptStates
	inputSymbols
	roles
)

// list is the states of one declaration.
type list struct {
	scan.Span
	terms  []Term
	equals bool // written with =, so that braces are more likely a set than a name
}

// keyword returns the role of a word that begins a declaration.
func keyword(word string) (role, bool) {
	switch strings.ToLower(word) {
	case "states":
		return allStates, true
	case "start", "starts", "initial", "init":
		return startStates, true
	case "accept", "accepts", "accepting", "final", "finals":
		return acceptStates, true
	case "alphabet":
		return inputSymbols, true
	}
	return 0, false
}

// tupleLetter returns the role of a letter of the 5-tuple, which declares only before = or a colon.
func tupleLetter(word string) (role, bool) {
	switch word {
	case "Q", "K":
		return allStates, true
	case "q0", "q_0", "s", "s0", "s_0", "I", "Q0", "Q_0":
		return startStates, true
	case "F", "A":
		return acceptStates, true
	case "Σ", "Sigma":
		return inputSymbols, true
	}
	return 0, false
}

// declaration returns the role of l and how many tokens come before its list, if it is a declaration.
//
//	declaration = keyword [ "state" | "states" ] [ ":" | "=" ] list | letter ( ":" | "=" ) list
func (l Line) declaration() (r role, skip int, ok bool) {
	if l[0].Kind != WordToken || l.Arrow() >= 0 {
		return 0, 0, false
	}
	punctuated := func(i int) bool { return i < len(l) && l[i].Is(":", "=") }
	if r, ok := tupleLetter(l[0].Value); ok && punctuated(1) && (l[1].Is("=") || r != startStates) {
		return r, 2, true
	}
	r, ok = keyword(l[0].Value)
	skip = 1
	if len(l) > 2 && l[1].IsWord("state", "states", "State", "States") && !l[2].Is(",") {
		skip++
	}
	if punctuated(skip) {
		skip++
	}
	return r, skip, ok
}

// isPunctuated reports whether l is a declaration with : or =, which no row of a table can be.
func (l Line) isPunctuated() bool {
	_, skip, ok := l.declaration()
	return ok && l[skip-1].Is(":", "=")
}

func (p parser[L]) declare(l Line) error {
	role, skip, _ := l.declaration()
	if last := len(l) - 1; last > skip && l[last].Is(",", ".") {
		l = l[:last]
	}
	for i := skip + 1; i < len(l)-1; i++ {
		if _, ok := keyword(l[i].Value); ok && l[i].Kind == WordToken && !l[i+1].Is(",") && l[i+1].nesting() >= 0 {
			return l[i].Errorf("a second declaration begins on this line").
				WithFix("Put it on its own line, or part them with ;")
		}
	}
	c := &Cursor{l[skip:], l[skip-1].Span, p.s}
	if role == inputSymbols {
		labels, err := p.symbols(c)
		p.Sigma = append(p.Sigma, labels...)
		return err
	}
	declared := list{Span: l.Where(), equals: l[skip-1].Is("=")}
	for !c.Done() || role != acceptStates && declared.terms == nil {
		if len(declared.terms) > 0 && !c.Line[0].Spaced {
			return c.Want("a comma").WithFix(nameForm)
		}
		terms, err := c.termsOrRanges()
		if err != nil {
			return err
		}
		declared.terms = append(declared.terms, terms...)
	}
	p.declared[role] = append(p.declared[role], declared)
	return nil
}

// readsTuple reads l if it is M = (Q, Σ, δ, q0, F).
func (p parser[L]) readsTuple(l Line) bool {
	if len(l) < 3 || !l[1].Is("=") || !l[2].Is("(") {
		return false
	}
	c := p.cursor(l[2:])
	c.Next()
	parts, err := c.Terms()
	if err != nil || len(parts) != 5 || !c.Accept(")") || !c.Done() ||
		parts[0].form != bareTerm || parts[4].form != bareTerm ||
		!slices.Contains([]string{"δ", "Δ", "delta"}, parts[2].Name) ||
		parts[1].Name != "Σ" && parts[1].Name != "Sigma" {
		return false
	}
	p.tupleStart = []list{{Span: parts[3].Span, terms: parts[3:4]}}
	return true
}

// termsOrRanges is Terms, in which 0..44 or q0..q9 stands for each of those states.
func (c *Cursor) termsOrRanges() ([]Term, error) {
	if n := len(c.Line); n > 4 && c.Line[2].Is(".", "…") && len(c.Inside("{", "}")) < n {
		c.Line = c.Inside("{", "}")
	}
	var terms []Term
	for more := true; more; more = c.Accept(",") {
		first, err := c.Term()
		if err != nil {
			return nil, err
		}
		run := []Term{first}
		if c.Sees(".", "…") {
			if run, err = c.rangeFrom(first); err != nil {
				return nil, err
			}
		}
		terms = append(terms, run...)
	}
	return terms, nil
}

// rangeFrom reads the dots and the end of a range of states.
func (c *Cursor) rangeFrom(first Term) ([]Term, error) {
	for c.Accept(".", "…") {
	}
	last, err := c.Term()
	if err != nil {
		return nil, err
	}
	at, stem := first.To(last.Span), strings.TrimRight(first.Name, "0123456789")
	from, errFrom := strconv.Atoi(first.Name[len(stem):])
	to, errTo := strconv.Atoi(strings.TrimPrefix(last.Name, stem))
	if errFrom != nil || errTo != nil || from > to {
		return nil, at.Errorf("%s is no range of states", Shown(at)).
			WithFix("A range counts upwards, as 0..44 and q0..q9 do.")
	}
	count := min(to-from, math.MaxInt32) + 1
	if err := c.s.Limits().CheckMachine(count, count*EntriesPerToken); err != nil {
		return nil, at.Wrap(err)
	}
	terms := make([]Term, count)
	for i := range terms {
		name := stem + strconv.Itoa(from+i)
		terms[i] = Term{Span: at, Name: name, key: name}
	}
	return terms, nil
}

// ListedStates returns the states of the states lines, as they were written.
func (b *Block[L]) ListedStates() []Term {
	var terms []Term
	for _, l := range b.declared[allStates] {
		terms = append(terms, b.listed(l, newRegister())...)
	}
	return terms
}

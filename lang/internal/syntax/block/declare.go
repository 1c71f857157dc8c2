package block

import (
	"slices"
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
	terms  []term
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
func (l line) declaration() (r role, skip int, ok bool) {
	if l[0].kind != wordToken || l.arrow() >= 0 {
		return 0, 0, false
	}
	punctuated := func(i int) bool { return i < len(l) && l[i].is(":", "=") }
	if r, ok := tupleLetter(l[0].text); ok && punctuated(1) && (l[1].is("=") || r != startStates) {
		return r, 2, true
	}
	r, ok = keyword(l[0].text)
	skip = 1
	if len(l) > 2 && l[1].isWord("state", "states", "State", "States") && !l[2].is(",") {
		skip++
	}
	if punctuated(skip) {
		skip++
	}
	return r, skip, ok
}

// isPunctuated reports whether l is a declaration with : or =, which no row of a table can be.
func (l line) isPunctuated() bool {
	_, skip, ok := l.declaration()
	return ok && l[skip-1].is(":", "=")
}

func (p parser) declare(l line) error {
	role, skip, _ := l.declaration()
	if last := len(l) - 1; last > skip && l[last].is(",", ".") {
		l = l[:last]
	}
	for i := skip + 1; i < len(l)-1; i++ {
		if _, ok := keyword(l[i].text); ok && l[i].kind == wordToken && !l[i+1].is(",") && l[i+1].nesting() >= 0 {
			return l[i].Errorf("a second declaration begins on this line").WithFix("Put it on its own line, or part them with ;")
		}
	}
	c := &cursor{l[skip:], l[skip-1].Span, p.s}
	if role == inputSymbols {
		labels, err := c.labels(NFA)
		p.sigma = append(p.sigma, labels...)
		return err
	}
	declared := list{Span: l.span(), equals: l[skip-1].is("=")}
	for !c.done() || role != acceptStates && declared.terms == nil {
		if len(declared.terms) > 0 && !c.line[0].spaced {
			return c.want("a comma").WithFix(nameForm)
		}
		terms, err := c.terms()
		if err != nil {
			return err
		}
		declared.terms = append(declared.terms, terms...)
	}
	p.declared[role] = append(p.declared[role], declared)
	return nil
}

// readsTuple reads l if it is M = (Q, Σ, δ, q0, F).
func (p parser) readsTuple(l line) bool {
	if len(l) < 3 || !l[1].is("=") || !l[2].is("(") {
		return false
	}
	c := p.cursor(l[2:])
	c.next()
	parts, err := c.terms()
	if err != nil || len(parts) != 5 || !c.accept(")") || !c.done() || parts[0].form != bareTerm || parts[4].form != bareTerm ||
		!slices.Contains([]string{"δ", "Δ", "delta"}, parts[2].name) || parts[1].name != "Σ" && parts[1].name != "Sigma" {
		return false
	}
	p.tupleStart = []list{{Span: parts[3].Span, terms: parts[3:4]}}
	return true
}

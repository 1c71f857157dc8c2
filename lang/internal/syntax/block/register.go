package block

import (
	"slices"
	"strings"

	"myhill/lang/fa"
	"myhill/lang/internal/spell"
)

// register numbers states in the order in which they are added.
type register struct {
	terms         []Term // where each was first written
	byName, byKey map[string]fa.State
}

func newRegister() *register {
	return &register{byName: map[string]fa.State{}, byKey: map[string]fa.State{}}
}

// find matches a quoted name letter for letter, and any other with its sets in any order.
func (r *register) find(t Term) (fa.State, bool) {
	q, ok := r.byName[t.Name]
	if ok || t.form == quotedTerm {
		return q, ok
	}
	if q, ok = r.byKey[t.key]; !ok {
		q, ok = r.byName[t.key]
	}
	return q, ok
}

func (r *register) has(t Term) bool {
	_, ok := r.find(t)
	return ok
}

func (r *register) hasAll(terms []Term) bool {
	return !slices.ContainsFunc(terms, func(t Term) bool { return !r.has(t) })
}

func (r *register) add(t Term) fa.State {
	q, ok := r.find(t)
	if !ok {
		q = fa.State(len(r.terms))
		r.terms, r.byName[t.Name] = append(r.terms, t), q
		if t.key != t.Name && t.form != quotedTerm {
			r.byKey[t.key] = q
		}
	}
	return q
}

func (r *register) names() []string {
	names := make([]string, len(r.terms))
	for q, t := range r.terms {
		names[q] = t.Name
	}
	return names
}

// nearest returns the name that a mistyped one most likely stands for.
func (r *register) nearest(name string) (string, bool) {
	names := r.names()
	if i := slices.IndexFunc(names, func(other string) bool { return fold(other) == fold(name) }); i >= 0 {
		return names[i], true
	}
	return spell.Nearest(name, names)
}

// fold drops the differences between names that are slips far more often than they are meant.
func fold(name string) string {
	const longEnough = 2 // states called a and A are no slip
	if len(name) < longEnough {
		return name
	}
	return strings.Map(func(r rune) rune {
		switch r {
		case '_', '(', ')':
			return -1
		case 'o':
			return '0'
		case 'l':
			return '1'
		}
		return r
	}, strings.ToLower(name))
}

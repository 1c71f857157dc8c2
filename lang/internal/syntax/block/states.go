package block

import (
	"maps"
	"slices"
	"strings"

	"myhill/lang/fa"
	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax/scan"
)

// register numbers states in the order in which they are added.
type register struct {
	terms         []term // where each was first written
	byName, byKey map[string]fa.State
}

func newRegister() *register {
	return &register{byName: map[string]fa.State{}, byKey: map[string]fa.State{}}
}

// find matches a quoted name letter for letter, and any other with its sets in any order.
func (r *register) find(t term) (fa.State, bool) {
	q, ok := r.byName[t.name]
	if ok || t.form == quotedTerm {
		return q, ok
	}
	if q, ok = r.byKey[t.key]; !ok {
		q, ok = r.byName[t.key]
	}
	return q, ok
}

func (r *register) has(t term) bool {
	_, ok := r.find(t)
	return ok
}

func (r *register) hasAll(terms []term) bool {
	return !slices.ContainsFunc(terms, func(t term) bool { return !r.has(t) })
}

func (r *register) add(t term) fa.State {
	q, ok := r.find(t)
	if !ok {
		q = fa.State(len(r.terms))
		r.terms, r.byName[t.name] = append(r.terms, t), q
		if t.key != t.name && t.form != quotedTerm {
			r.byKey[t.key] = q
		}
	}
	return q
}

func (r *register) names() []string {
	names := make([]string, len(r.terms))
	for q, t := range r.terms {
		names[q] = t.name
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

// numberStates fixes the states that are declared, head the table or have moves, in that order of preference.
func (b *builder) numberStates() error {
	sources := newRegister()
	for _, h := range b.heads {
		if q, ok := sources.find(h.term); ok {
			return h.Errorf("the state %s has two %ss", shown(h.Span), b.headsIn).Also(sources.terms[q].Span).WithFix("Merge them, or rename one.")
		}
		if err := b.checkSingle(h.term); err != nil {
			return err
		}
		sources.add(h.term)
	}
	for _, m := range b.moves {
		if err := b.checkSingle(m.from); err != nil {
			return err
		}
		sources.add(m.from)
		if err := b.meter.Tick(1); err != nil {
			return err
		}
	}
	b.states, b.closed = sources, len(b.heads) > 0
	b.used = sources
	if b.closed && len(b.declared[allStates]) == 0 {
		return b.meter.CheckMachine(len(b.heads), 0)
	}
	b.used = &register{slices.Clone(sources.terms), maps.Clone(sources.byName), maps.Clone(sources.byKey)}
	for _, m := range b.moves {
		targets := b.targets(m)
		for _, t := range targets {
			b.used.add(t)
		}
		if err := b.meter.Tick(len(targets)); err != nil {
			return err
		}
	}
	if len(b.declared[allStates]) == 0 {
		return b.meter.CheckMachine(len(b.used.terms), 0)
	}
	b.states, b.closed = newRegister(), true
	for _, l := range b.declared[allStates] {
		for _, t := range b.listed(l, b.used) {
			b.states.add(t)
		}
	}
	return b.meter.CheckMachine(len(b.states.terms), 0)
}

// checkSingle refuses braces as the name of a state of an nfa, where they make a set.
func (b *builder) checkSingle(t term) error {
	if b.kind == DFA || len(t.members) == 0 {
		return nil
	}
	return t.Errorf("in %s, %s is a set of states, and one state should stand here", article(b.kind), shown(t.Span)).
		WithFix("For a state of that name, write %s, or make the machine a dfa.", spell.Quote(spell.Clip(t.name)))
}

// targets returns the states that m leads to.
func (b *builder) targets(m move) []term {
	if len(m.to) == 1 && m.to[0].form != setTerm && b.states.has(m.to[0]) {
		return m.to
	}
	var targets []term
	for _, t := range m.to {
		switch {
		case len(b.heads) > 0 && slices.Contains([]string{"φ", "ϕ", "Φ", "ø"}, t.key) && !b.states.has(t): // typed for ∅
		case t.isNothing() && (m.value || b.kind != DFA) && !b.states.has(t):
		case len(t.members) > 0 && b.kind != DFA:
			targets = append(targets, t.members...)
		default:
			targets = append(targets, t)
		}
	}
	return targets
}

// listed returns the states of a declaration. In a dfa, braces alone are a name only if known has it.
func (b *builder) listed(l list, known *register) []term {
	var terms []term
	for _, t := range l.terms {
		alone := len(l.terms) == 1
		equated := l.equals && known.hasAll(t.members)
		isName := b.kind == DFA && (!alone || known.has(t) && !equated)
		switch {
		case t.form == setTerm && !isName:
			terms = append(terms, t.members...)
		case alone && (t.form == dashTerm || t.key == "none") && !known.has(t):
		default:
			terms = append(terms, t)
		}
	}
	return terms
}

// state returns the state that t names, which is new unless a table or a states line lists them all.
func (b *builder) state(t term) (fa.State, error) {
	if q, ok := b.states.find(t); ok {
		return q, nil
	}
	known := b.used
	if b.closed {
		known = b.states
	}
	if b.kind == DFA && len(t.members) > 0 && known.hasAll(t.members) {
		return 0, t.Errorf("%s is a set of states, and a move of a dfa leads to one", shown(t.Span)).
			WithFix("For a choice of moves, write nfa instead of dfa. For one state of that name, %s.", b.howToAdd())
	}
	if err := b.checkSingle(t); err != nil || !b.closed {
		return b.states.add(t), err
	}
	err := t.Errorf("%s is not on the states line", shown(t.Span))
	if len(b.declared[allStates]) == 0 {
		err = t.Errorf("the table has no %s for %s", b.headsIn, shown(t.Span))
	}
	if near, ok := b.states.nearest(t.name); ok {
		return 0, err.WithFix("Did you mean %s? If it is another state, %s.", spell.Clip(near), b.howToAdd())
	}
	return 0, err.WithFix("The states are %s. If this is another, %s.", spell.Clip(strings.Join(b.states.names(), ", ")), b.howToAdd())
}

func (b *builder) howToAdd() string {
	if len(b.heads) > 0 && len(b.declared[allStates]) == 0 {
		return "give it a " + b.headsIn
	}
	return "list it on a states line"
}

// marked returns the start or the accepting states, with where each is declared.
func (b *builder) marked(r role) (states []fa.State, places []scan.Span, err error) {
	var terms []term
	for _, h := range b.heads {
		if r == startStates && h.start || r == acceptStates && h.accept {
			terms = append(terms, h.term)
		}
	}
	lists := b.declared[r]
	if r == startStates && len(terms) == 0 && len(lists) == 0 {
		lists = b.tupleStart
	}
	for _, l := range lists {
		terms = append(terms, b.listed(l, b.states)...)
	}
	for _, t := range terms {
		if !b.closed && len(b.moves) > 0 && !b.states.has(t) && b.warnings < maxWarnings {
			b.warnUnused(t)
		}
		q, err := b.state(t)
		if err != nil {
			return nil, nil, err
		}
		states, places = append(states, q), append(places, t.Span)
	}
	return states, places, nil
}

func (b *builder) warnUnused(t term) {
	warning := t.Errorf("no move leaves or enters %s", shown(t.Span)).WithFix("If that is meant, list the states on a states line.")
	if near, ok := b.used.nearest(t.name); ok {
		warning.Fix = "Did you mean " + spell.Clip(near) + "? If not, list the states on a states line."
	}
	b.warn(warning)
}

// warnTwins warns of states such as q1 and Q1, or q0 and qO, unless they were declared.
func (b *builder) warnTwins() {
	first := map[string]term{}
	for _, t := range b.states.terms {
		twin, found := first[fold(t.name)]
		switch {
		case !found:
			first[fold(t.name)] = t
		case t.form != quotedTerm && b.used.has(t):
			b.warn(t.Errorf("%s and %s are two different states", shown(t.Span), shown(twin.Span)).Also(twin.Span).
				WithFix("If they are one, spell them alike. If not, list the states on a states line."))
		}
	}
}

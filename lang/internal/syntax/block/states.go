package block

import (
	"maps"
	"slices"
	"strings"

	"myhill/lang/fa"
	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax/scan"
)

// numberStates fixes the states that are declared, head the table or have moves, in that order of preference.
func (b *resolver[L]) numberStates() error {
	sources := newRegister()
	for _, h := range b.heads {
		if q, ok := sources.find(h.Term); ok {
			return h.Errorf("the state %s has two %ss", Shown(h.Span), b.headsIn).
				Also(sources.terms[q].Span).WithFix("Merge them, or rename one.")
		}
		if err := b.checkSingle(h.Term); err != nil {
			return err
		}
		sources.add(h.Term)
	}
	for _, m := range b.Moves {
		if err := b.checkSingle(m.From); err != nil {
			return err
		}
		sources.add(m.From)
		if err := b.meter.Tick(1); err != nil {
			return err
		}
	}
	b.states, b.closed = sources, len(b.heads) > 0
	b.used = sources
	if b.closed && len(b.declared[allStates]) == 0 {
		b.addHalting()
		return b.meter.CheckMachine(len(b.heads), 0)
	}
	b.used = &register{slices.Clone(sources.terms), maps.Clone(sources.byName), maps.Clone(sources.byKey)}
	for _, m := range b.Moves {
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
func (b *resolver[L]) checkSingle(t Term) error {
	if !b.Sets || len(t.Members) == 0 {
		return nil
	}
	return t.Errorf("in %s, %s is a set of states, and one state should stand here", Article(b.Keyword), Shown(t.Span)).
		WithFix("For a state of that name, write %s, or make the machine a dfa.", spell.Quote(spell.Clip(t.Name)))
}

// targets returns the states that m leads to.
func (b *resolver[L]) targets(m Move[L]) []Term {
	if len(m.To) == 1 && m.To[0].form != setTerm && b.states.has(m.To[0]) {
		return m.To
	}
	var targets []Term
	for _, t := range m.To {
		switch {
		case len(b.heads) > 0 && slices.Contains([]string{"φ", "ϕ", "Φ", "ø"}, t.key) && !b.states.has(t): // typed for ∅
		case t.IsNothing() && (m.IsValue || b.Sets) && !b.states.has(t):
		case len(t.Members) > 0 && b.Sets:
			targets = append(targets, t.Members...)
		default:
			targets = append(targets, t)
		}
	}
	return targets
}

// listed returns the states of a declaration. In a dfa, braces alone are a name only if known has it.
func (b *Block[L]) listed(l list, known *register) []Term {
	var terms []Term
	for _, t := range l.terms {
		alone := len(l.terms) == 1
		equated := l.equals && known.hasAll(t.Members)
		isName := !b.Sets && (!alone || known.has(t) && !equated)
		switch {
		case t.form == setTerm && !isName:
			terms = append(terms, t.Members...)
		case alone && (t.form == dashTerm || t.key == "none") && !known.has(t):
		default:
			terms = append(terms, t)
		}
	}
	return terms
}

// state returns the state that t names, which is new unless a table or a states line lists them all.
func (b *resolver[L]) state(t Term) (fa.State, error) {
	if q, ok := b.states.find(t); ok {
		return q, nil
	}
	known := b.used
	if b.closed {
		known = b.states
	}
	if b.Keyword == "dfa" && len(t.Members) > 0 && known.hasAll(t.Members) {
		return 0, t.Errorf("%s is a set of states, and a move of a dfa leads to one", Shown(t.Span)).
			WithFix("For a choice of moves, write nfa instead of dfa. For one state of that name, %s.", b.howToAdd())
	}
	if err := b.checkSingle(t); err != nil || !b.closed {
		return b.states.add(t), err
	}
	err := t.Errorf("%s is not on the states line", Shown(t.Span))
	if len(b.declared[allStates]) == 0 {
		err = t.Errorf("the table has no %s for %s", b.headsIn, Shown(t.Span))
	}
	if near, ok := b.states.nearest(t.Name); ok {
		return 0, err.WithFix("Did you mean %s? If it is another state, %s.", spell.Clip(near), b.howToAdd())
	}
	return 0, err.WithFix("The states are %s. If this is another, %s.",
		spell.Clip(strings.Join(b.states.names(), ", ")), b.howToAdd())
}

func (b *resolver[L]) howToAdd() string {
	switch {
	case len(b.heads) == 0 || len(b.declared[allStates]) > 0:
		return "list it on a states line"
	case b.Halts:
		return "give it a " + b.headsIn + ", or name it on an accept or reject line"
	}
	return "give it a " + b.headsIn
}

// marked returns the start or the accepting states, with where each is declared.
func (b *resolver[L]) marked(r role) (states []fa.State, places []scan.Span, err error) {
	var terms []Term
	for _, h := range b.heads {
		if r == startStates && h.start || r == acceptStates && h.accept {
			terms = append(terms, h.Term)
		}
	}
	lists := b.declared[r]
	if r == startStates && len(terms) == 0 && len(lists) == 0 {
		lists = b.tupleStart
	}
	for _, l := range lists {
		terms = append(terms, b.listed(l, b.states)...)
	}
	return b.statesOf(terms)
}

// statesOf returns the states that a declaration names, with where it does.
func (b *resolver[L]) statesOf(terms []Term) (states []fa.State, places []scan.Span, err error) {
	for _, t := range terms {
		if !b.closed && len(b.Moves) > 0 && !b.states.has(t) && b.warnings < maxWarnings {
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

func (b *resolver[L]) warnUnused(t Term) {
	warning := t.Errorf("no move leaves or enters %s", Shown(t.Span)).
		WithFix("If that is meant, list the states on a states line.")
	if near, ok := b.used.nearest(t.Name); ok {
		warning.Fix = "Did you mean " + spell.Clip(near) + "? If not, list the states on a states line."
	}
	b.warn(warning)
}

// warnTwins warns of states such as q1 and Q1, or q0 and qO, unless they were declared.
func (b *resolver[L]) warnTwins() {
	first := map[string]Term{}
	for _, t := range b.states.terms {
		twin, found := first[fold(t.Name)]
		switch {
		case !found:
			first[fold(t.Name)] = t
		case t.form != quotedTerm && b.used.has(t):
			b.warn(t.Errorf("%s and %s are two different states", Shown(t.Span), Shown(twin.Span)).Also(twin.Span).
				WithFix("If they are one, spell them alike. If not, list the states on a states line."))
		}
	}
}

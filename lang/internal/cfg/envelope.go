package cfg

import (
	"cmp"
	"context"
	"slices"

	"myhill/lang/fa"
	"myhill/lang/limit"
)

// Envelope is regular languages that hold those of a grammar's variables, after Mohri and Nederhof,
// "Regular approximation of context-free grammars through transformation" (2001). It is exact for a
// variable that leads to no group of variables which recurs both on the left and on the right.
type Envelope struct {
	ctx     context.Context
	g       *Grammar
	group   []int
	rules   map[int][]Rule // by group
	known   map[Variable]*fa.DFA
	Inexact bool // some language that was asked for may be too large
}

// NewEnvelope returns the envelope of g, which must have only useful rules.
func NewEnvelope(ctx context.Context, g *Grammar) *Envelope {
	e := &Envelope{ctx: ctx, g: g, group: g.Components(Whole), rules: map[int][]Rule{}, known: map[Variable]*fa.DFA{}}
	for _, rule := range g.Rules {
		e.rules[e.group[rule.Head]] = append(e.rules[e.group[rule.Head]], rule)
	}
	return e
}

// Of returns a minimal DFA, without a dead state, that accepts all that a form derives.
func (e *Envelope) Of(form ...Symbol) (*fa.DFA, error) {
	s := &sketch{Envelope: e, states: 2}
	s.path(0, form, 1)
	return s.finish(0, 1)
}

func (e *Envelope) ofVariable(v Variable) (*fa.DFA, error) {
	if d, ok := e.known[v]; ok {
		return d, nil
	}
	rules := e.rules[e.group[v]]
	recurs := func(s Symbol) bool { return s.IsVariable() && e.group[s.Variable()] == e.group[v] }
	onlyLeft, onlyRight := true, true
	for _, rule := range rules {
		for i, s := range rule.Body {
			onlyLeft, onlyRight = onlyLeft && (!recurs(s) || i == 0), onlyRight && (!recurs(s) || i == len(rule.Body)-1)
		}
	}
	e.Inexact = e.Inexact || !onlyLeft && !onlyRight

	// Each variable of the group has a state before it and one after it. What forgets the way back
	// is that these are shared by all its uses. With recursion on one side, one state serves them all.
	s, before, after := &sketch{Envelope: e}, map[Variable]fa.State{}, map[Variable]fa.State{}
	stateIn := func(states map[Variable]fa.State, u Variable, shared bool) fa.State {
		if shared {
			u = v
		}
		if _, ok := states[u]; !ok {
			states[u] = s.state()
		}
		return states[u]
	}
	enter := func(u Variable) fa.State { return stateIn(before, u, onlyLeft) }
	leave := func(u Variable) fa.State { return stateIn(after, u, onlyRight && !onlyLeft) }
	for _, rule := range rules {
		from, body := enter(rule.Head), rule.Body
		for i := slices.IndexFunc(body, recurs); i >= 0; i = slices.IndexFunc(body, recurs) {
			s.path(from, body[:i], enter(body[i].Variable()))
			from, body = leave(body[i].Variable()), body[i+1:]
		}
		s.path(from, body, leave(rule.Head))
	}
	d, err := s.finish(enter(v), leave(v))
	if err == nil {
		e.known[v] = d
	}
	return d, err
}

// sketch is an NFA that is being put together.
type sketch struct {
	*Envelope
	states int
	moves  []fa.Move
	err    error
}

func (s *sketch) state() fa.State {
	s.states++
	return fa.State(s.states - 1)
}

// path adds a way from one state to another that reads the words of a form.
func (s *sketch) path(from fa.State, form []Symbol, to fa.State) {
	for _, symbol := range form {
		if s.err = cmp.Or(s.err, limit.Of(s.ctx).CheckMachine(s.states, len(s.moves))); s.err != nil {
			return
		}
		next := s.state()
		if symbol.IsVariable() {
			s.embed(from, symbol.Variable(), next)
		} else {
			s.moves = append(s.moves, fa.Move{From: from, Symbol: symbol.Terminal(), To: next})
		}
		from = next
	}
	s.moves = append(s.moves, fa.Move{From: from, Symbol: fa.Epsilon, To: to})
}

func (s *sketch) embed(from fa.State, v Variable, to fa.State) {
	d, err := s.ofVariable(v)
	if s.err = err; err != nil {
		return
	}
	offset := fa.State(s.states)
	s.states += d.Len()
	s.moves = append(s.moves, fa.Move{From: from, Symbol: fa.Epsilon, To: offset + d.Start})
	for _, move := range d.NFA().Moves() {
		s.moves = append(s.moves, fa.Move{From: offset + move.From, Symbol: move.Symbol, To: offset + move.To})
	}
	for _, q := range d.Accepting() {
		s.moves = append(s.moves, fa.Move{From: offset + q, Symbol: fa.Epsilon, To: to})
	}
}

func (s *sketch) finish(start, end fa.State) (*fa.DFA, error) {
	if s.err != nil {
		return nil, s.err
	}
	base := fa.Base{Alphabet: s.g.Terminals, Accept: make([]bool, s.states)}
	base.Accept[end] = true
	d, err := fa.Determinize(s.ctx, fa.NewNFA(base, []fa.State{start}, s.moves), nil)
	if err == nil {
		d, err = fa.Minimize(s.ctx, d)
	}
	if err != nil {
		return nil, err
	}
	return fa.Renumber(fa.TrimDFA(d)), nil
}

package cfg

import (
	"cmp"
	"context"
	"slices"

	"myhill/lang/fa"
	"myhill/lang/internal/machine"
	"myhill/lang/limit"
)

// OfNFA returns a right-linear grammar in which the variable of each state derives the words that
// are accepted from it, or if left is set a left-linear one in which it derives those that lead
// to it. State q is variable q, and has the name that names gives it. A new start variable comes last.
func OfNFA(ctx context.Context, n *fa.NFA, left bool, names func(fa.State) string) (*Grammar, error) {
	b := NewBuilder(ctx, n.Alphabet)
	for q := range fa.State(n.Len()) {
		b.Variable(names(q))
	}
	roots, leaves := n.StartStates(), n.Accepting()
	if left {
		roots, leaves = leaves, roots
	}
	if len(roots) == 1 {
		b.Start = Variable(roots[0])
	} else {
		b.Start = b.Variable("S")
		for _, q := range roots {
			b.Add(b.Start, Variable(q).Symbol())
		}
	}
	for _, move := range n.Moves() {
		rule := RuleOfMove(move, left)
		b.Add(rule.Head, rule.Body...)
	}
	for _, q := range leaves {
		b.Add(Variable(q))
	}
	return b.Done()
}

// RuleOfMove returns the rule that OfNFA makes of a move.
func RuleOfMove(move fa.Move, left bool) Rule {
	var read []Symbol
	if move.Symbol != fa.Epsilon {
		read = []Symbol{Terminal(move.Symbol)}
	}
	if left {
		return Rule{Variable(move.To), append([]Symbol{Variable(move.From).Symbol()}, read...)}
	}
	return Rule{Variable(move.From), append(read, Variable(move.To).Symbol())}
}

// NotLinear returns the first rule that has a variable elsewhere than at its right end, or at its left.
func (g *Grammar) NotLinear(left bool) (Rule, bool) {
	for _, rule := range g.Rules {
		for i, s := range rule.Body {
			if s.IsVariable() && (left && i > 0 || !left && i < len(rule.Body)-1) {
				return rule, true
			}
		}
	}
	return Rule{}, false
}

// LinearNFA returns the NFA of a right-linear grammar, or of a left-linear one, and the moves that
// each rule became. Variable v is state v.
func (g *Grammar) LinearNFA(left bool) (*fa.NFA, [][]fa.Move) {
	names, namer := slices.Clone(g.Variables), machine.NamerOf(g.Variables)
	state := func(name string) fa.State {
		names = append(names, name)
		return fa.State(len(names) - 1)
	}
	// The outer state is where a word ends, or for a left-linear grammar where it begins.
	outer, between := fa.None, namer.Numbered("q")
	var leaves []fa.State
	byRule := make([][]fa.Move, len(g.Rules))
	for i, rule := range g.Rules {
		word, other := slices.DeleteFunc(slices.Clone(rule.Body), Symbol.IsVariable), outer
		switch {
		case len(rule.Body) == 0:
			leaves = append(leaves, fa.State(rule.Head))
			continue
		case len(word) < len(rule.Body):
			other = fa.State(rule.Body[slices.IndexFunc(rule.Body, Symbol.IsVariable)].Variable())
		case outer == fa.None:
			outer = state(namer.Fresh(map[bool]string{false: "f", true: "s"}[left]))
			other, leaves = outer, append(leaves, outer)
		}
		from, to := fa.State(rule.Head), other
		if left {
			from, to = to, from
		}
		for ; len(word) > 1; word = word[1:] {
			next := state(between())
			byRule[i], from = append(byRule[i], fa.Move{From: from, Symbol: word[0].Terminal(), To: next}), next
		}
		last := fa.Move{From: from, Symbol: fa.Epsilon, To: to}
		if len(word) == 1 {
			last.Symbol = word[0].Terminal()
		}
		byRule[i] = append(byRule[i], last)
	}
	starts, accepting := []fa.State{fa.State(g.Start)}, leaves
	if left {
		if starts, accepting = leaves, starts; starts == nil {
			starts = []fa.State{state(namer.Fresh("s"))}
		}
	}
	base := fa.Base{Alphabet: g.Terminals, Accept: make([]bool, len(names)), Names: fa.ListedNames(names)}
	for _, q := range accepting {
		base.Accept[q] = true
	}
	return fa.NewNFA(base, starts, slices.Concat(byRule...)), byRule
}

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

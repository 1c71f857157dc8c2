package block

import (
	"context"
	"slices"

	"myhill/lang/fa"
	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax/pattern"
	"myhill/lang/internal/syntax/scan"
	"myhill/lang/limit"
	"myhill/lang/regex"
)

// Env is what a block may refer to.
type Env struct {
	pattern.Env
	Over bool // Sigma came from over, and so binds a table's header too, as the current Σ does not
}

type builder struct {
	*Block
	env      Env // its Sigma is the alphabet that holds here, if one is declared
	meter    *limit.Meter
	states   *register
	used     *register // the states that have a row or take part in a move
	closed   bool      // no more states may be added
	arrows   []arrow
	warnings int
}

// arrow is one move on one symbol, ε or regex.
type arrow struct {
	from, to fa.State
	symbol   string // empty for ε, and for a regex
	regex    *regex.Regex
	at       *scan.Span
}

// Build returns the machine that b defines.
func (b *Block) Build(ctx context.Context, env Env) (fa.Machine, error) {
	m := &builder{Block: b, env: env, meter: limit.NewMeter(ctx)}
	machine, err := m.build(ctx)
	if err != nil {
		return nil, b.opening().Wrap(err)
	}
	return machine, nil
}

func (b *builder) build(ctx context.Context) (fa.Machine, error) {
	declared := b.has("e") || len(b.sigma) > 0
	if err := b.settleAlphabet(); err != nil {
		return nil, err
	}
	if err := b.numberStates(); err != nil {
		return nil, err
	}
	for _, h := range b.heads {
		if _, err := b.state(h.term); err != nil {
			return nil, err
		}
	}
	b.arrows = make([]arrow, 0, len(b.moves))
	for i := range b.moves {
		if err := b.addMove(ctx, &b.moves[i]); err != nil {
			return nil, err
		}
	}
	starts, err := b.starts()
	if err != nil {
		return nil, err
	}
	accepting, _, err := b.marked(acceptStates)
	if err != nil {
		return nil, err
	}
	if !b.closed {
		b.warnTwins()
	}
	base := fa.Base{Alphabet: b.alphabet(), Accept: make([]bool, len(b.states.terms)), Names: fa.ListedNames(b.states.names())}
	if b.kind == NFA && !declared {
		b.warnLetterE(base.Alphabet)
	}
	for _, q := range accepting {
		base.Accept[q] = true
	}
	switch b.kind {
	case DFA:
		return b.dfa(base, starts[0])
	case NFA:
		return b.nfa(base, starts), nil
	}
	return b.gnfa(base, starts), nil
}

// maxWarnings is as many as anybody reads about one machine.
const maxWarnings = 5

func (b *builder) warn(warning *scan.Error) {
	if b.warnings++; b.warnings <= maxWarnings {
		b.env.Warning(warning)
	}
}

func (b *builder) addMove(ctx context.Context, m *move) error {
	from, err := b.state(m.from)
	if err != nil {
		return err
	}
	targets := b.targets(*m)
	for i := range m.labels {
		l, symbols := &m.labels[i], []string{""}
		var r *regex.Regex
		if l.pattern != nil {
			r, err = l.pattern.Build(ctx, b.env.Env)
		} else {
			symbols, err = b.symbolsOf(*l)
		}
		if err != nil {
			return err
		}
		for j := range targets {
			to, err := b.state(targets[j])
			if err != nil {
				return err
			}
			at := &l.Span
			if len(targets) > 1 || len(b.heads) > 0 {
				at = &targets[j].Span
			}
			if err := b.meter.Grow(len(b.states.terms), entriesPerToken*(len(b.arrows)+len(symbols))); err != nil {
				return err
			}
			for _, symbol := range symbols {
				b.arrows = append(b.arrows, arrow{from, to, symbol, r, at})
			}
		}
	}
	return nil
}

// starts returns the start states. Only an nfa or a gnfa may have none, and must then say so.
func (b *builder) starts() ([]fa.State, error) {
	starts, places, err := b.marked(startStates)
	switch {
	case err != nil:
		return nil, err
	case len(starts) > 0:
	case len(b.states.terms) == 0:
		return nil, b.opening().Errorf("this %s has no start state", b.kind).WithFix("Begin with a line such as start p. %s", edgeForm)
	case b.kind != DFA && len(b.declared[startStates]) > 0:
	case len(b.heads) > 0:
		return nil, b.heads[0].Errorf("this table has no start state").WithFix("Put -> before its name, as in -> %s.", shown(b.heads[0].Span))
	default:
		return nil, b.opening().Errorf("this %s has no start state", b.kind).WithFix("Add a line such as start %s.", shown(b.states.terms[0].Span))
	}
	if other := slices.IndexFunc(starts, func(q fa.State) bool { return q != starts[0] }); other > 0 && b.kind == DFA {
		return nil, places[other].Errorf("a dfa has one start state, and this is a second").Also(places[0]).WithFix("Keep one, or write nfa instead of dfa.")
	}
	return starts, nil
}

func (b *builder) dfa(base fa.Base, start fa.State) (fa.Machine, error) {
	size := base.Len() * base.Alphabet.Len()
	if err := b.meter.CheckMachine(base.Len(), size); err != nil {
		return nil, err
	}
	d := &fa.DFA{Base: base, Start: start, Next: slices.Repeat([]fa.State{fa.None}, size)}
	for _, a := range b.arrows {
		s, _ := base.Alphabet.Index(a.symbol)
		if earlier := d.Step(a.from, s); earlier != fa.None && earlier != a.to {
			first := b.arrows[slices.IndexFunc(b.arrows, func(other arrow) bool { return other.from == a.from && other.symbol == a.symbol })]
			return nil, a.at.Errorf("%s has two moves on %s, to %s and to %s, but a dfa has at most one",
				spell.Clip(d.Name(a.from)), spell.Symbol(a.symbol), spell.Clip(d.Name(earlier)), spell.Clip(d.Name(a.to))).
				Also(*first.at).WithFix("Remove one of them, or write nfa instead of dfa.")
		}
		d.Row(a.from)[s] = a.to
	}
	return d, nil
}

func (b *builder) nfa(base fa.Base, starts []fa.State) *fa.NFA {
	moves := make([]fa.Move, len(b.arrows))
	for i, a := range b.arrows {
		moves[i] = fa.Move{From: a.from, Symbol: fa.Epsilon, To: a.to}
		if s, ok := base.Alphabet.Index(a.symbol); ok {
			moves[i].Symbol = s
		}
	}
	return fa.NewNFA(base, starts, moves)
}

func (b *builder) gnfa(base fa.Base, starts []fa.State) *fa.GNFA {
	edges := make([]fa.Edge, len(b.arrows))
	for i, a := range b.arrows {
		edges[i] = fa.Edge{From: a.from, To: a.to, Label: a.regex}
		switch {
		case a.symbol != "":
			edges[i].Label = regex.Symbol(a.symbol)
		case a.regex == nil:
			edges[i].Label = regex.Epsilon()
		}
	}
	return fa.NewGNFA(base, starts, edges)
}

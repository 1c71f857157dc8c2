package automaton

import (
	"cmp"
	"context"
	"slices"

	"myhill/lang/fa"
	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax/block"
	"myhill/lang/internal/syntax/scan"
	"myhill/lang/limit"
	"myhill/lang/regex"
	"myhill/render/doc"
)

type builder struct {
	block.Block[label]
	env    block.Env // its Sigma is the alphabet that holds here, if one is declared
	meter  *limit.Meter
	arrows []arrow
}

// Build returns the machine that b defines, and where its states are drawn if it says so.
func (b Block) Build(ctx context.Context, env block.Env) (fa.Machine, map[string]doc.Point, error) {
	m := &builder{Block: *b.Block, env: env, meter: limit.NewMeter(ctx)}
	machine, places, err := m.build(ctx)
	return machine, places, b.Opening().Wrap(err)
}

func (b *builder) build(ctx context.Context) (_ fa.Machine, _ map[string]doc.Point, err error) {
	declared := b.has("e") || len(b.Sigma) > 0
	if err := b.settleAlphabet(); err != nil {
		return nil, nil, err
	}
	if b.Moves, err = b.expanded(); err != nil {
		return nil, nil, err
	}
	m, err := b.Resolve(ctx, b.env.Warning)
	if err == nil {
		err = b.addArrows(ctx, m.Arrows)
	}
	if err != nil {
		return nil, nil, err
	}
	base := fa.Base{Alphabet: b.alphabet(), Accept: m.Accept, Names: fa.ListedNames(m.Names)}
	switch b.Keyword {
	case DFA:
		d, err := b.dfa(base, m.Starts[0])
		return d, m.Places, err
	case NFA:
		if !declared {
			b.warnLetterE(base.Alphabet)
		}
		return b.nfa(base, m.Starts), m.Places, nil
	}
	return b.gnfa(base, m.Starts), m.Places, nil
}

// addArrows gives each label its meaning.
func (b *builder) addArrows(ctx context.Context, written []block.Arrow[label]) (err error) {
	for _, m := range b.Moves { // also those that lead nowhere
		for _, l := range m.Labels {
			if l.Pattern == nil && err == nil {
				_, err = b.symbolsOf(l.Label)
			}
		}
	}
	b.arrows = make([]arrow, 0, len(written))
	var r *regex.Regex
	var symbols []string
	for i := 0; i < len(written) && err == nil; i++ {
		a := written[i]
		switch l := a.Label; {
		case i > 0 && l == written[i-1].Label:
		case l.Pattern != nil:
			symbols = []string{""}
			r, err = l.Pattern.Build(ctx, b.env.Env)
		default:
			r = nil
			symbols, err = b.symbolsOf(l.Label)
		}
		for _, symbol := range symbols {
			b.arrows = append(b.arrows, arrow{a.From, a.To, symbol, r, cmp.Or(a.Target, &a.Label.Span)})
		}
		err = cmp.Or(err, b.meter.Grow(0, block.EntriesPerToken*len(b.arrows)))
	}
	return err
}

// arrow is one move on one symbol, ε or regex.
type arrow struct {
	from, to fa.State
	symbol   string // empty for ε, and for a regex
	regex    *regex.Regex
	at       *scan.Span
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
			first := b.arrows[slices.IndexFunc(b.arrows, func(other arrow) bool {
				return other.from == a.from && other.symbol == a.symbol
			})]
			return nil, a.at.Errorf("%s has two moves on %s, to %s and to %s, but a dfa has at most one",
				spell.Clip(d.Name(a.from)), spell.Symbol(a.symbol),
				spell.Clip(d.Name(earlier)), spell.Clip(d.Name(a.to))).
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

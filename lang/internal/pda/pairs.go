package pda

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"myhill/lang/fa"
	"myhill/lang/internal/bitset"
	"myhill/lang/internal/cfg"
	"myhill/lang/internal/machine"
	"myhill/lang/limit"
)

// Conversion is a grammar for a machine, with where it came from.
type Conversion struct {
	Prepared *Machine // the machine in the form that the method needs
	Grammar  *cfg.Grammar
	Sources  [][]Move // for each rule, the moves of Prepared that it stands for
}

// balance says between which states a machine can go and leave the stack as it was, never looking under it.
// Each move of the machine pops one symbol, pushes one, or does neither.
type balance struct {
	to   []bitset.Set
	pops map[string][]Move
}

func (b balance) leads(p, q fa.State) bool { return b.to[p].Has(int(q)) }

// popsAfter returns the moves that can pop what a move pushes.
func (b balance) popsAfter(push Move) []Move {
	if push.Label.Push == nil {
		return nil
	}
	return slices.DeleteFunc(slices.Clone(b.pops[push.Label.Push[0]]), func(pop Move) bool {
		return !b.leads(push.To, pop.From)
	})
}

func (m *Machine) balanced(ctx context.Context) (balance, error) {
	meter := limit.NewMeter(ctx)
	if err := meter.CheckMachine(m.Len(), m.Len()*bitset.Words(m.Len())); err != nil {
		return balance{}, err
	}
	b := balance{bitset.Several(m.Len(), m.Len()), map[string][]Move{}}
	for q := range b.to {
		b.to[q].Add(q)
	}
	for _, move := range m.Moves {
		if move.Label.Pop != nil {
			b.pops[move.Label.Pop[0]] = append(b.pops[move.Label.Pop[0]], move)
		}
	}
	for grew := true; grew; {
		grew = false
		for _, move := range slices.Backward(m.Moves) {
			if move.Label.Pop == nil && move.Label.Push == nil {
				grew = b.to[move.From].AddAll(b.to[move.To]) || grew
			}
			pops := b.popsAfter(move)
			for _, pop := range pops {
				grew = b.to[move.From].AddAll(b.to[pop.To]) || grew
			}
			if err := meter.Tick((1 + len(pops)) * len(b.to[0])); err != nil {
				return b, err
			}
		}
	}
	return b, nil
}

// pairs makes a grammar whose variables are pairs of states.
type pairs struct {
	*cfg.Builder
	name   func(fa.Pair) string
	number map[fa.Pair]cfg.Variable
	made   []fa.Pair
}

func newPairs(ctx context.Context, m *Machine, name func(fa.Pair) string) *pairs {
	return &pairs{Builder: cfg.NewBuilder(ctx, m.Inputs), name: name, number: map[fa.Pair]cfg.Variable{}}
}

func (p *pairs) variableFor(from, to fa.State) cfg.Symbol {
	pair := fa.Pair{P: from, Q: to}
	if _, ok := p.number[pair]; !ok {
		p.number[pair], p.made = p.Variable(p.name(pair)), append(p.made, pair)
	}
	return p.number[pair].Symbol()
}

func terminalsOf(b *cfg.Builder, move Move) []cfg.Symbol {
	w, _ := b.Terminals.Encode(move.Label.Read)
	return cfg.FormOf(w)
}

var unfitForName = strings.NewReplacer("{", "(", "}", ")", "[",
	"(", "]", ")", "<", "", ">", "", "|", "", ";", "", `"`, "")

// Pairs is Sipser's construction. It makes only the variables that derive a word, and that the start leads to.
func (m *Machine) Pairs(ctx context.Context) (*Conversion, error) {
	prepared, accept := m.forPairs()
	balanced, err := prepared.balanced(ctx)
	if err != nil {
		return nil, err
	}
	p := newPairs(ctx, prepared, func(pair fa.Pair) string {
		return "A_{" + unfitForName.Replace(prepared.Name(pair.P)+","+prepared.Name(pair.Q)) + "}"
	})
	c, from := &Conversion{Prepared: prepared}, prepared.MovesByState()
	add := func(head int, body []cfg.Symbol, sources ...Move) {
		if p.Add(cfg.Variable(head), body...) {
			c.Sources = append(c.Sources, sources)
		}
	}
	p.variableFor(prepared.Start, accept)
	for i := 0; i < len(p.made) && p.Err() == nil; i++ {
		pair := p.made[i]
		for _, first := range from[pair.P] {
			push := prepared.Moves[first]
			for _, pop := range balanced.popsAfter(push) {
				if pop.To == pair.Q {
					inner := []cfg.Symbol{p.variableFor(push.To, pop.From)}
					add(i, slices.Concat(terminalsOf(p.Builder, push), inner, terminalsOf(p.Builder, pop)), push, pop)
				}
			}
		}
		for middle := range fa.State(prepared.Len()) {
			// To stop over in an end state adds nothing, unless the machine can go round from there.
			isTrivial := (middle == pair.P || middle == pair.Q) && !balanced.goesRound(prepared, from, middle)
			if balanced.leads(pair.P, middle) && balanced.leads(middle, pair.Q) && !isTrivial {
				add(i, []cfg.Symbol{p.variableFor(pair.P, middle), p.variableFor(middle, pair.Q)})
			}
		}
		if pair.P == pair.Q {
			add(i, nil)
		}
	}
	c.Grammar, err = p.Done()
	return c, err
}

func (b balance) goesRound(m *Machine, from [][]int, q fa.State) bool {
	return slices.ContainsFunc(from[q], func(i int) bool {
		return slices.ContainsFunc(b.popsAfter(m.Moves[i]), func(pop Move) bool { return b.leads(pop.To, q) })
	})
}

// forPairs returns a machine that starts with an empty stack, accepts in one state with an empty stack,
// and in each move pushes one symbol or pops one.
func (m *Machine) forPairs() (*Machine, fa.State) {
	e, accepting := m.edit(), m.Accepting()
	if m.By != Both || len(accepting) != 1 || m.Stack != nil {
		e = m.AcceptingBy(EmptyStack).edit()
		e.Moves[len(m.Moves)].Label.Pop, e.Stack, e.By = nil, nil, Both
		accepting = []fa.State{fa.State(e.Len() - 1)}
		e.Accept[accepting[0]] = true
	}
	dummy := one(machine.NamerOf(e.StackSymbols().Names()).Fresh("D"))
	prepared, _ := e.split(func(l Label) []Label {
		labels := singleSteps(l)
		if labels == nil {
			labels = []Label{{Push: dummy}, {Pop: dummy}}
		}
		labels[0].Read = l.Read
		return labels
	})
	return prepared, accepting[0]
}

// Grammar returns a grammar for the same words, which is made to be small and not to be read.
// The variable of (p, q) derives what leads from p to q and leaves the stack as it was.
func (r *Runner) Grammar(ctx context.Context) (*cfg.Grammar, error) {
	balanced, err := r.steps.balanced(ctx)
	if err != nil {
		return nil, err
	}
	p := newPairs(ctx, r.steps, func(pair fa.Pair) string { return fmt.Sprintf("A_{%d,%d}", pair.P, pair.Q) })
	p.variableFor(r.steps.Start, r.end)
	for i := 0; i < len(p.made) && p.Err() == nil; i++ {
		head, from, to := cfg.Variable(i), p.made[i].P, p.made[i].Q
		if from == to {
			p.Add(head)
		}
		for _, first := range r.from[from] {
			step := r.steps.Moves[first]
			if step.Label.Push == nil && step.Label.Pop == nil && balanced.leads(step.To, to) {
				p.Add(head, append(terminalsOf(p.Builder, step), p.variableFor(step.To, to))...)
			}
			for _, pop := range balanced.popsAfter(step) {
				if balanced.leads(pop.To, to) {
					p.Add(head, p.variableFor(step.To, pop.From), p.variableFor(pop.To, to))
				}
			}
		}
	}
	if p.Err() != nil {
		return nil, p.Err()
	}
	return p.Useful().Inlined(ctx)
}

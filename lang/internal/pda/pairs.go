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
	Changes  []Change // what it took to give it that form
	Grammar  *cfg.Grammar
	Sources  [][]Move // for each rule, the moves of Prepared that it stands for
}

// Change is a way in which a machine is prepared.
type Change uint8

// The changes.
const (
	NewBottom    Change = iota // AcceptingBy an empty stack
	OneAccepting               // a new state accepts in place of several
	SplitMoves                 // a move that does too much goes through new states
	IdleMoves                  // a move that leaves the stack alone pushes a symbol and pops it
	PopsEach                   // a move that pops nothing pops each symbol, and puts it back
)

func (c *Conversion) note(change Change, isMade bool) {
	if isMade {
		c.Changes = append(c.Changes, change)
	}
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

// unfitForName changes what would keep the name of a variable from reading back.
var unfitForName = strings.NewReplacer(
	"{", "(", "}", ")", "[", "(", "]", ")", "<", "", ">", "", "|", "", ";", "", `"`, "")

// Pairs is Sipser's construction. It makes only the variables that derive a word, and that the start leads to.
func (m *Machine) Pairs(ctx context.Context) (*Conversion, error) {
	c, err := m.forPairs(ctx)
	if err != nil {
		return nil, err
	}
	prepared, accept := c.Prepared, c.Prepared.Accepting()[0]
	balanced, err := prepared.balanced(ctx)
	if err != nil {
		return nil, err
	}
	p := newPairs(ctx, prepared, func(pair fa.Pair) string {
		return "A_{" + unfitForName.Replace(prepared.Name(pair.P)+","+prepared.Name(pair.Q)) + "}"
	})
	from := prepared.MovesByState()
	add := func(head int, body []cfg.Symbol, sources ...Move) {
		if p.Add(cfg.Variable(head), body...) {
			c.Sources = append(c.Sources, sources)
		}
	}
	p.variableFor(prepared.Start, accept)
	for i := 0; i < len(p.made) && p.Err() == nil; i++ {
		pair := p.made[i]
		// Either the first push is undone by the last pop, or the stack is empty on the way, or nothing happens.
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

// forPairs prepares a machine that starts with an empty stack, accepts in one state with an empty stack,
// and in each move pushes one symbol or pops one.
func (m *Machine) forPairs(ctx context.Context) (*Conversion, error) {
	c, e := &Conversion{}, m.edit()
	isTidy, err := m.startsAndEndsEmpty(ctx)
	if err != nil {
		return nil, err
	}
	if accepting := m.Accepting(); !isTidy {
		e = m.AcceptingBy(EmptyStack).edit()
		e.Moves[len(m.Moves)].Label.Pop = nil // so the first move pushes the new bottom too
		e.Accept[e.Len()-1] = true
		c.note(NewBottom, true)
	} else if len(accepting) != 1 {
		end := e.state(e.names.Fresh("f"))
		for _, q := range accepting {
			e.add(q, end, Label{})
		}
		clear(e.Accept)
		e.Accept[end] = true
		c.note(OneAccepting, true)
	}
	e.Stack, e.By = nil, Both
	c.note(SplitMoves, slices.ContainsFunc(e.Moves, func(move Move) bool { return len(singleSteps(move.Label)) > 1 }))
	c.note(IdleMoves, slices.ContainsFunc(e.Moves, func(move Move) bool { return singleSteps(move.Label) == nil }))
	dummy := one(machine.NamerOf(e.StackSymbols().Names()).Fresh("D"))
	c.Prepared, _ = e.split(func(l Label) []Label { return readingFirst(l, Label{Push: dummy}, Label{Pop: dummy}) })
	return c, nil
}

// readingFirst returns the single steps of l, or if it has none those others. The first reads what l does.
func readingFirst(l Label, others ...Label) []Label {
	labels := singleSteps(l)
	if labels == nil {
		labels = others
	}
	labels[0].Read = l.Read
	return labels
}

// startsAndEndsEmpty reports whether m accepts in its accepting states, with an empty stack at the start and the end.
// Sipser's machines, which pop their $ on the way to accepting, do so without being asked to.
func (m *Machine) startsAndEndsEmpty(ctx context.Context) (bool, error) {
	if m.Stack != nil || m.By != FinalState {
		return m.Stack == nil && m.By == Both, nil
	}
	single, _ := m.split(func(l Label) []Label { return readingFirst(l, Label{}) })
	b, err := single.balanced(ctx)
	if err != nil {
		return false, err
	}
	// The states that are reached above some push which has not been undone.
	above := bitset.Several(1, single.Len())[0]
	for grew := true; grew && ctx.Err() == nil; {
		grew = false
		for _, move := range single.Moves {
			if move.Label.Push != nil && (b.leads(m.Start, move.From) || above.Has(int(move.From))) {
				grew = above.AddAll(b.to[move.To]) || grew
			}
		}
	}
	return !slices.ContainsFunc(m.Accepting(), func(q fa.State) bool { return above.Has(int(q)) }), ctx.Err()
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

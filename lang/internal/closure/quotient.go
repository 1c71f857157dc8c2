package closure

import (
	"context"
	"slices"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/limit"
)

// Side is the end of a word that a quotient cuts.
type Side bool

// The sides.
const (
	Right Side = false
	Left  Side = true
)

// Cut is the states of a machine at which a word of a divisor can be cut off. On the right, it leads
// from them to an accepting state. On the left, it leads to them from a start state.
type Cut struct {
	Side Side
	At   []bool
	// Witness returns such a word for one of these states.
	Witness func(q fa.State) alphabet.Word
}

// Quotient returns m, a DFA or an NFA, with the states of the cut as its accepting states, or on the
// left as its start states. If that leaves no start state, a new one with no moves comes last.
func (c Cut) Quotient(m fa.Machine) fa.Machine {
	var starts []fa.State
	for q := 0; c.Side == Left && q < len(c.At); q++ {
		if c.At[q] {
			starts = append(starts, fa.State(q))
		}
	}
	base := *m.Common()
	if c.Side == Right {
		base.Accept, starts = c.At, m.StartStates()
	}
	if d, ok := m.(*fa.DFA); ok && len(starts) == 1 {
		return &fa.DFA{Base: base, Start: starts[0], Next: d.Next}
	}
	if len(starts) == 0 {
		base.Accept, base.Names = append(slices.Clip(base.Accept), false), withNewStates(m, m.Len()+1)
		starts = []fa.State{fa.State(m.Len())}
	}
	return fa.NewNFA(base, starts, NFAOf(m).Moves())
}

// NFAOf returns a DFA or an NFA as an NFA.
func NFAOf(m fa.Machine) *fa.NFA {
	if d, ok := m.(*fa.DFA); ok {
		return d.NFA()
	}
	return m.(*fa.NFA)
}

// arcs is the moves of a machine by state and symbol, as they are followed from one side.
type arcs struct {
	columns    int // one for ε, and one for each symbol
	first      []int32
	to         []fa.State
	begin, end []fa.State
}

// arcsOf returns the moves of a DFA or an NFA: forwards from the left, and backwards from the right.
func arcsOf(m fa.Machine, side Side) *arcs {
	a := &arcs{columns: m.Common().Alphabet.Len() + 1, begin: m.StartStates(), end: m.Common().Accepting()}
	if side == Right {
		a.begin, a.end = a.end, a.begin
	}
	each := func(visit func(cell int, to fa.State)) {
		one := func(from fa.State, s alphabet.Symbol, to fa.State) {
			if side == Right {
				from, to = to, from
			}
			visit(int(from)*a.columns+int(s)+1, to)
		}
		if d, ok := m.(*fa.DFA); ok { // spared the list of its moves
			for q := range fa.State(d.Len()) {
				for s, to := range d.Row(q) {
					if to != fa.None {
						one(q, alphabet.Symbol(s), to)
					}
				}
			}
			return
		}
		for _, move := range m.(*fa.NFA).Moves() {
			one(move.From, move.Symbol, move.To)
		}
	}
	// A counting sort: first[cell] is where the cell ends, until it is filled from the back.
	a.first = make([]int32, m.Len()*a.columns+1)
	each(func(cell int, _ fa.State) { a.first[cell]++ })
	for cell := range len(a.first) - 1 {
		a.first[cell+1] += a.first[cell]
	}
	a.to = make([]fa.State, a.first[len(a.first)-1])
	each(func(cell int, to fa.State) {
		a.first[cell]--
		a.to[a.first[cell]] = to
	})
	return a
}

func (a *arcs) from(q fa.State, s alphabet.Symbol) []fa.State {
	cell := int(q)*a.columns + int(s) + 1
	return a.to[a.first[cell]:a.first[cell+1]]
}

// visit is a pair of states that a search came to, and how.
type visit struct {
	p, q   fa.State
	symbol alphabet.Symbol
	parent int32 // -1 at the beginning
}

// CutBy returns where a word of divisor can be cut off the words of m. Each is a DFA or an NFA, over one alphabet.
// It is one search of their product, from that side.
func CutBy(ctx context.Context, m, divisor fa.Machine, side Side) (Cut, error) {
	meter, width, symbols := limit.NewMeter(ctx), divisor.Len(), m.Common().Alphabet.Len()
	if err := meter.Grow(0, max(m.Len()*width, max(m.Len(), width)*symbols)); err != nil {
		return Cut{}, err
	}
	a, b := arcsOf(m, side), arcsOf(divisor, side)
	const usualWidth = 4 // of a divisor, up to which the list of visits never has to be moved
	seen, visits := make([]bool, m.Len()*width), make([]visit, 0, m.Len()*min(width, usualWidth))
	reach := func(ps, qs []fa.State, s alphabet.Symbol, parent int) int {
		for _, q := range qs {
			for _, p := range ps {
				if pair := int(q)*m.Len() + int(p); !seen[pair] {
					seen[pair], visits = true, append(visits, visit{p, q, s, int32(parent)})
				}
			}
		}
		return len(ps) * len(qs)
	}
	reach(a.begin, b.begin, fa.Epsilon, -1)
	ends := make([]bool, width)
	for _, q := range b.end {
		ends[q] = true
	}
	cut, found := Cut{Side: side, At: make([]bool, m.Len())}, make([]int32, m.Len())
	_, isDFA := m.(*fa.DFA)
	for i := 0; i < len(visits); i++ {
		p, q := visits[i].p, visits[i].q
		if ends[q] && !cut.At[p] {
			cut.At[p], found[p] = true, int32(i)
		}
		work := symbols + reach([]fa.State{p}, b.from(q, fa.Epsilon), fa.Epsilon, i)
		if !isDFA {
			work += reach(a.from(p, fa.Epsilon), []fa.State{q}, fa.Epsilon, i)
		}
		for s := range alphabet.Symbol(symbols) {
			if qs := b.from(q, s); len(qs) > 0 {
				work += reach(a.from(p, s), qs, s, i)
			}
		}
		if err := meter.Tick(1 + work); err != nil {
			return Cut{}, err
		}
	}
	cut.Witness = func(q fa.State) (w alphabet.Word) {
		for i := found[q]; i >= 0; i = visits[i].parent {
			if visits[i].symbol != fa.Epsilon {
				w = append(w, visits[i].symbol)
			}
		}
		if side == Left {
			slices.Reverse(w)
		}
		return w
	}
	return cut, nil
}

// Everything returns a DFA for Σ*.
func Everything(sigma alphabet.Alphabet) *fa.DFA {
	return &fa.DFA{Base: fa.Base{Alphabet: sigma, Accept: []bool{true}}, Next: make([]fa.State, sigma.Len())}
}

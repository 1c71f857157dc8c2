package fa

import (
	"context"
	"fmt"

	"myhill/lang/alphabet"
	"myhill/lang/limit"
	"myhill/lang/regex"
)

// Compile returns a compact NFA for r over sigma, which must hold the symbols of r.
//
// It is the top-down construction of Ott and Feinstein (1961), which splits an edge labelled
// with a regex until only symbols are left. That is linear in r with its powers written out;
// an operand of ~ or & is determinized.
func Compile(ctx context.Context, r *regex.Regex, sigma alphabet.Alphabet) (*NFA, error) {
	return newCompiler(ctx, sigma).regex(r)
}

// CompileGNFA returns an NFA for g. Its first states stand for those of g, and each other
// state belongs to one edge.
func CompileGNFA(ctx context.Context, g *GNFA) (*NFA, error) {
	return newCompiler(ctx, g.Alphabet).gnfa(g)
}

// compiler is what the machines for a regex and for its operands share.
type compiler struct {
	ctx      context.Context
	sigma    alphabet.Alphabet
	booleans map[*regex.Regex]*DFA // the machine of each ~ and & met so far
	depth    int
}

func newCompiler(ctx context.Context, sigma alphabet.Alphabet) *compiler {
	return &compiler{ctx: ctx, sigma: sigma, booleans: map[*regex.Regex]*DFA{}}
}

func (c *compiler) regex(r *regex.Regex) (*NFA, error) {
	return c.gnfa(&GNFA{Base: Base{Accept: []bool{false, true}}, Starts: []State{0}, Edges: []Edge{{0, 1, r}}})
}

func (c *compiler) gnfa(g *GNFA) (*NFA, error) {
	e := &edgeSplitter{compiler: c, meter: limit.NewMeter(c.ctx), states: g.Len()}
	for _, edge := range g.Edges {
		if err := e.meter.CheckLength(edge.Label.Width()); err != nil {
			return nil, err
		}
		for e.push(edge.From, edge.To, edge.Label); len(e.pending) > 0; {
			if err := e.splitNext(); err != nil {
				return nil, err
			}
		}
	}
	base := Base{Alphabet: c.sigma, Accept: make([]bool, e.states)}
	copy(base.Accept, g.Accept)
	return NewNFA(base, g.Starts, e.moves), nil
}

// boolean returns the minimal DFA of a complement or an intersection.
func (c *compiler) boolean(r *regex.Regex) (*DFA, error) {
	if d, ok := c.booleans[r]; ok {
		return d, nil
	}
	c.depth++
	defer func() { c.depth-- }()
	if err := limit.Of(c.ctx).CheckDepth(c.depth); err != nil {
		return nil, err
	}
	var result *DFA
	for _, sub := range r.Subs {
		d, err := c.minimal(sub)
		if err == nil && result != nil {
			d, err = c.intersect(result, d)
		}
		if err != nil {
			return nil, err
		}
		result = d
	}
	if r.Op == regex.OpNot {
		result = Complement(result)
	}
	c.booleans[r] = result
	return result, nil
}

func (c *compiler) minimal(r *regex.Regex) (*DFA, error) {
	n, err := c.regex(r)
	if err != nil {
		return nil, err
	}
	return minimalDFA(c.ctx, n)
}

func (c *compiler) intersect(a, b *DFA) (*DFA, error) {
	d, err := Product(c.ctx, a, b, func(inA, inB bool) bool { return inA && inB }, nil)
	if err != nil {
		return nil, err
	}
	return Minimize(c.ctx, d)
}

// edgeSplitter builds one NFA. Splitting an edge adds no move into its source or out of its
// target, unless they are the same state; that is why alternatives may share their ends.
type edgeSplitter struct {
	*compiler
	meter   *limit.Meter
	states  int
	moves   []Move
	pending []Edge
	pushed  int // edges ever pending, which bounds the work on shared subtrees without symbols
}

func (e *edgeSplitter) newState() State {
	e.states++
	return State(e.states - 1)
}

func (e *edgeSplitter) push(from, to State, label *regex.Regex) {
	e.pending = append(e.pending, Edge{from, to, label})
	e.pushed++
}

func (e *edgeSplitter) skip(from, to State) {
	if from != to {
		e.moves = append(e.moves, Move{from, Epsilon, to})
	}
}

// entriesPerMove is what a move of an NFA counts for against the limit on table entries.
const entriesPerMove = 3

// reserve asks whether the machine may have that many more states and moves.
func (e *edgeSplitter) reserve(states, moves int) error {
	return e.meter.Grow(e.states+states, entriesPerMove*(len(e.moves)+moves)+e.pushed)
}

func (e *edgeSplitter) splitNext() error {
	edge := e.pending[len(e.pending)-1]
	e.pending = e.pending[:len(e.pending)-1]
	from, to, r := edge.From, edge.To, edge.Label
	if err := e.reserve(0, 0); err != nil {
		return err
	}
	switch r.Op {
	case regex.OpEpsilon:
		e.skip(from, to)
	case regex.OpSymbol:
		return e.read(from, to, r.Symbol)
	case regex.OpClass, regex.OpAny:
		return e.read(from, to, r.Symbols...)
	case regex.OpUnion:
		for _, sub := range r.Subs {
			e.push(from, to, sub)
		}
	case regex.OpOptional:
		e.skip(from, to)
		e.push(from, to, r.Subs[0])
	case regex.OpConcat:
		return e.chain(from, to, r.Subs, len(r.Subs))
	case regex.OpPower:
		return e.chain(from, to, r.Subs, r.Count)
	case regex.OpStar:
		loop := e.newState()
		e.skip(from, loop)
		e.push(loop, loop, r.Subs[0])
		e.skip(loop, to)
	case regex.OpPlus:
		before, after := e.newState(), e.newState()
		e.skip(from, before)
		e.push(before, after, r.Subs[0])
		e.skip(after, before)
		e.skip(after, to)
	case regex.OpAnd, regex.OpNot:
		return e.embed(from, to, r)
	}
	return nil
}

func (e *edgeSplitter) read(from, to State, names ...string) error {
	for _, name := range names {
		s, ok := e.sigma.Index(name)
		if !ok {
			return fmt.Errorf("the symbol %q is not in the alphabet", name)
		}
		e.moves = append(e.moves, Move{from, s, to})
	}
	return e.meter.Tick(len(names))
}

// chain joins from and to by count edges, which take the labels in rotation.
func (e *edgeSplitter) chain(from, to State, labels []*regex.Regex, count int) error {
	if count == 0 {
		e.skip(from, to)
		return nil
	}
	if err := e.reserve(min(count-1, e.meter.States), 0); err != nil {
		return err
	}
	for i := range count {
		next := to
		if i < count-1 {
			next = e.newState()
		}
		e.push(from, next, labels[i%len(labels)])
		from = next
	}
	return e.meter.Tick(count)
}

// embed joins from and to by a copy of the DFA of r.
func (e *edgeSplitter) embed(from, to State, r *regex.Regex) error {
	d, err := e.boolean(r)
	if err != nil {
		return err
	}
	d = TrimDFA(d)
	if err := e.reserve(d.Len(), len(d.Next)); err != nil {
		return err
	}
	offset := State(e.states)
	e.states += d.Len()
	e.skip(from, offset+d.Start)
	for q := range State(d.Len()) {
		for s, next := range d.Row(q) {
			if next != None {
				e.moves = append(e.moves, Move{offset + q, alphabet.Symbol(s), offset + next})
			}
		}
		if d.Accept[q] {
			e.skip(offset+q, to)
		}
	}
	return e.meter.Tick(len(d.Next))
}

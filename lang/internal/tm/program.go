package tm

import (
	"cmp"
	"fmt"
	"slices"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
)

const (
	// MostTapes is as many as a machine can have.
	MostTapes = 8
	// mostSymbols is how many different ones a run can have, as a cell is a byte.
	mostSymbols = 256
	// mostSteps bounds what the moves on other symbols may stand for, which on many tapes grows as a power.
	mostSteps = 1 << 18
)

// Program is a machine with its moves looked up by number. It never changes once made.
type Program struct {
	*Machine
	Deterministic bool

	symbols []string // by number; the blank is 0
	steps   []step
	index   map[situation][]int // of the steps that can be made
	dense   [][]int             // the same by state and then by each symbol, if that takes little room
	table   []entry             // by state and symbol, if there is one tape and no choice
}

// situation is a state, and the symbols under the heads, a byte for each.
type situation struct {
	state fa.State
	read  uint64
}

// step is a move in numbers.
type step struct {
	move       int // its index in the machine
	to         fa.State
	writes     []byte
	directions []Direction
}

// entry is a cell of the table of a deterministic machine with one tape.
type entry struct {
	row       int32 // of the next state; -1 if there is no move
	write     byte
	direction Direction
	sweeps    bool // it stays in its state, so it does the same to each equal symbol that follows
}

// SymbolNames returns the symbols by their numbers.
func (p *Program) SymbolNames() []string { return p.symbols }

// Compile returns the program of m, for words that may have some more symbols than it names.
func Compile(m *Machine, more ...string) (*Program, error) {
	named := m.Named()
	sigma := named.Union(m.Inputs).Union(alphabet.New(more...))
	if sigma.Len() > mostSymbols {
		return nil, fmt.Errorf("a Turing machine and its input can have at most %d different symbols", mostSymbols)
	}
	c := compiler{&Program{Machine: m, symbols: sigma.Names(), index: map[situation][]int{}, Deterministic: true},
		sigma, named.Len()}
	for i, move := range m.Moves {
		if !m.Halts(move.From) {
			c.add(situation{state: move.From}, step{move: i, to: move.To})
		}
	}
	if len(c.steps) > mostSteps {
		return nil, fmt.Errorf("the moves on other symbols stand for over %d moves", mostSteps)
	}
	c.makeDense()
	c.makeTable()
	return c.Program, nil
}

type compiler struct {
	*Program
	sigma alphabet.Alphabet
	named int // how many symbols come before those that are Other
}

// add completes a step that has its first few tapes, with each choice of the symbols that the others read.
func (c compiler) add(at situation, s step) {
	tape := len(s.writes)
	if tape == c.Tapes {
		c.index[at], c.steps = append(c.index[at], len(c.steps)), append(c.steps, s)
		c.Deterministic = c.Deterministic && len(c.index[at]) == 1
		return
	}
	a := c.Moves[s.move].Label[tape]
	first, _ := c.sigma.Index(a.Read)
	last := first
	if a.Read == Other {
		first, last = alphabet.Symbol(c.named), alphabet.Symbol(c.sigma.Len()-1)
	}
	for symbol := first; symbol <= last && len(c.steps) <= mostSteps; symbol++ {
		written, _ := c.sigma.Index(cmp.Or(a.Write, c.sigma.Name(symbol)))
		longer := s
		longer.writes = append(slices.Clip(s.writes), byte(written))
		longer.directions = append(slices.Clip(s.directions), a.Direction)
		c.add(situation{at.state, at.read | uint64(symbol)<<(8*tape)}, longer)
	}
}

func (p *Program) makeDense() {
	const largest = 1 << 16
	size := p.Len()
	for range p.Tapes {
		if size *= len(p.symbols); size > largest {
			return
		}
	}
	p.dense = make([][]int, size)
	for at, steps := range p.index {
		i := int(at.state)
		for tape := range p.Tapes {
			i = i*len(p.symbols) + int(byte(at.read>>(8*tape)))
		}
		p.dense[i] = steps
	}
}

func (p *Program) makeTable() {
	if p.Tapes > 1 || !p.Deterministic {
		return
	}
	width := len(p.symbols)
	p.table = slices.Repeat([]entry{{row: -1}}, p.Len()*width)
	for at, steps := range p.index {
		s := p.steps[steps[0]]
		p.table[int(at.state)*width+int(at.read)] = entry{
			row: int32(int(s.to) * width), write: s.writes[0], direction: s.directions[0],
			sweeps: s.to == at.state && s.directions[0] != Stay,
		}
	}
}

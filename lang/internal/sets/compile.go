package sets

import (
	"context"
	"errors"
	"fmt"
	"math"
	"strconv"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/spell"
)

// Obstacle says why a set is not of a form that compiles. The set may be regular all the same.
type Obstacle struct{ Why string }

func (o *Obstacle) Error() string { return o.Why }

// Compile returns the minimal complete DFA of the set, with its states in breadth-first order.
// The error is an *Obstacle if the set is not of a form that compiles.
//
// Each variable that stands once is a stretch of the word. So the condition is first made a DFA
// that reads the variables one after another, each in letters of its own: a word in a copy of the
// alphabet, a natural in tally marks. Then the template turns those letters into symbols.
func (b *Builder) Compile(ctx context.Context) (*fa.DFA, error) {
	c := newCompiler(ctx, b, 0, len(b.variables))
	stretches := c.stretches()
	d := c.expand(stretches, c.condition(Apply(OpAnd, b.checks...)))
	if _, blocked := errors.AsType[*Obstacle](c.err); blocked {
		if listed := b.listed(ctx); listed != nil {
			d, c.err = listed, nil
		} else if ctx.Err() != nil {
			return nil, ctx.Err()
		}
	}
	d = c.minimal(d)
	if c.err != nil {
		return nil, c.err
	}
	return fa.Renumber(d), nil
}

// compiler makes the machines of one set. Its first error sticks; machines made after that are
// well formed, and mean nothing.
type compiler struct {
	*search
	*Builder
	letters alphabet.Alphabet
	owner   []int   // the variable of each letter
	first   []int   // the first letter of each variable
	flipped facts   // the words that the template reads backwards
	order   *fa.DFA // accepts the variables in their order
	entries int     // in the tables of all the machines that run has made
}

// newCompiler returns a compiler for conditions on the variables from one number up to another.
func newCompiler(ctx context.Context, b *Builder, from, to int) *compiler {
	c := &compiler{search: newSearch(ctx, 0), Builder: b, first: make([]int, len(b.variables))}
	c.work = math.MaxInt // the limits on machines bound it
	var names []string
	for v := from; v < to; v++ {
		c.first[v] = len(names)
		count := 1
		if b.variables[v].domain != nil {
			count = b.sigma.Len()
		}
		for range count {
			names, c.owner = append(names, strconv.Itoa(len(names))), append(c.owner, v)
		}
	}
	c.letters = alphabet.New(names...)
	c.order = explore(c, c.letters, from, func(v, letter int) int {
		if c.owner[letter] < v {
			return to
		}
		return c.owner[letter]
	}, func(v int) bool { return v < to || from == to }).DFA
	return c
}

// block records why the set does not compile. Each node stands for its source.
func (c *compiler) block(format string, nodes ...*Node) {
	sources := make([]any, len(nodes))
	for i, n := range nodes {
		sources[i] = spell.Clip(n.Source)
	}
	c.fail(&Obstacle{fmt.Sprintf(format, sources...)})
}

// afford refuses at once a machine that is sure to have that many states, if they are too many.
func (c *compiler) afford(states float64) bool {
	c.fail(c.meter.CheckMachine(int(min(states, huge)), 0))
	return c.err == nil
}

// run returns the result of an algorithm on machines, unless there is or was an error. A condition
// may take any number of machines, so the limit on moves also bounds them together.
func (c *compiler) run(sigma alphabet.Alphabet, algorithm func() (*fa.DFA, error)) *fa.DFA {
	if c.err == nil {
		d, err := algorithm()
		c.fail(err)
		if err == nil {
			d.Names = nil // they would keep every earlier machine alive
			c.entries += len(d.Next)
			c.fail(c.meter.CheckMachine(0, c.entries))
			return d
		}
	}
	return constant(sigma, false)
}

func (c *compiler) minimal(d *fa.DFA) *fa.DFA {
	return c.run(d.Alphabet, func() (*fa.DFA, error) { return fa.Minimize(c.ctx, d) })
}

func (c *compiler) determinize(n *fa.NFA) *fa.DFA {
	return c.run(n.Alphabet, func() (*fa.DFA, error) { return fa.Determinize(c.ctx, n, nil) })
}

// product wants complete machines, as all that a compiler makes are.
func (c *compiler) product(a, b *fa.DFA, accept func(inA, inB bool) bool) *fa.DFA {
	if a.Len() == 1 && !accept(a.Accept[0], false) && accept(a.Accept[0], true) {
		return b
	}
	return c.minimal(c.run(a.Alphabet, func() (*fa.DFA, error) { return fa.Product(c.ctx, a, b, accept, nil) }))
}

// untagged returns a machine that reads one word variable as a machine over the set's alphabet.
func (c *compiler) untagged(d *fa.DFA) *fa.DFA {
	return &fa.DFA{Base: fa.Base{Alphabet: c.sigma, Accept: d.Accept}, Start: d.Start, Next: d.Next}
}

// explored is a complete DFA, with what each state stands for.
type explored[S comparable] struct {
	*fa.DFA
	states []S
}

// explore returns the machine of all that next reaches from start. It accepts nothing if accepts is nil.
func explore[S comparable](c *compiler, sigma alphabet.Alphabet,
	start S, next func(S, int) S, accepts func(S) bool) explored[S] {
	d := &fa.DFA{Base: fa.Base{Alphabet: sigma}}
	states, number := []S{start}, map[S]fa.State{start: 0}
	for q := 0; q < len(states); q++ {
		c.fail(c.meter.Grow(len(states), len(states)*sigma.Len()))
		if !c.step(8 * sigma.Len()) {
			return explored[S]{constant(sigma, false), states[:1]}
		}
		d.Accept = append(d.Accept, accepts != nil && accepts(states[q]))
		for letter := range sigma.Len() {
			state := next(states[q], letter)
			to, seen := number[state]
			if !seen {
				to = fa.State(len(states))
				states, number[state] = append(states, state), to
			}
			d.Next = append(d.Next, to)
		}
	}
	return explored[S]{d, states}
}

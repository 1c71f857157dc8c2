package tm

import (
	"context"
	"slices"

	"myhill/lang/fa"
)

// Closure is a proof by closed sets of n-grams, after the one in the Coq proof of the fifth busy beaver number.
// A view is a state with the cells around the head. The proof has a set of views, and for each side of the
// head a set of the runs of Width cells that may stand there. The first configuration fits these, no step
// leads out of them, and no view halts.
type Closure struct {
	Width int
	Views []View
	Runs  [2][][]string // left and right of the head, each as it stands on the tape
}

// View is a state with the cells around the head. Left of a one-way tape, there are none.
type View struct {
	State fa.State
	Tape  Tape
}

// gram is some cells, the nearest to the head first.
type gram string

type view struct {
	state  fa.State
	symbol byte
	sides  [2]gram // left and right
}

// wall stands in a gram for what is left of a one-way tape.
const wall = mostSymbols - 1

// widest is the width of the last closure that is tried.
const widest = 5

// widthWorth returns how wide a closure is worth trying after so many steps. Each width costs several times the last,
// and a machine that halts should not lose much time to them.
func widthWorth(steps int64) int {
	const first = 1 << 13 // by which nearly all that halts in a course has
	width := 0
	for ; steps >= first && width < widest; steps /= 4 {
		width++
	}
	return width
}

// close looks for a proof, of some width in a range, that a machine with one tape never halts on a word;
// or if halting is not set, that it never accepts.
func (p *Program) close(ctx context.Context, word []string, halting bool, narrowest, widest int) *Closure {
	for width := narrowest; width <= widest && p.Tapes == 1 && len(p.symbols) < mostSymbols && ctx.Err() == nil; width++ {
		c := &closer{Program: p, halting: halting, views: map[view]bool{}}
		if c.closes(p.Start(word), width) {
			return c.proof(width)
		}
	}
	return nil
}

type closer struct {
	*Program
	halting bool
	views   map[view]bool
	agenda  []view // all views, in the order in which they are found and followed
	grams   [2][]gram
	// For each side and each run of one cell fewer than the width: the cells that may come beyond it,
	// and the views that wait to be told of them.
	beyond  [2]map[gram][]byte
	waiting [2]map[gram][]view
}

func (c *closer) addView(v view) {
	if !c.views[v] {
		c.views[v], c.agenda = true, append(c.agenda, v)
	}
}

// complete adds a view whose one side still lacks its farthest cell.
func (c *closer) complete(v view, side int, farthest byte) {
	v.sides[side] += gram([]byte{farthest})
	c.addView(v)
}

// addGram records a run of cells on one side, and completes the views that were waiting for it.
func (c *closer) addGram(side int, g gram) {
	near, farthest := g[:len(g)-1], g[len(g)-1]
	if !slices.Contains(c.beyond[side][near], farthest) {
		c.beyond[side][near], c.grams[side] = append(c.beyond[side][near], farthest), append(c.grams[side], g)
		for _, v := range c.waiting[side][near] {
			c.complete(v, side, farthest)
		}
	}
}

// closes grows the sets from the first configuration, and reports whether they stop growing before a view is bad.
func (c *closer) closes(start *Process, width int) bool {
	const mostViews = 20_000
	t := &start.tapes[0]
	first := view{state: start.State, symbol: t.at(0)}
	// Each side begins with all the runs that the first tape has there, out into its blanks.
	for side, direction := range []int{-1, 1} {
		c.beyond[side], c.waiting[side] = map[gram][]byte{}, map[gram][]view{}
		cells := make([]byte, len(t.cells)+width)
		for i := range cells {
			if cells[i] = t.at(direction * (i + 1)); c.OneWay && direction < 0 {
				cells[i] = wall
			}
		}
		for i := range len(t.cells) + 1 {
			c.addGram(side, gram(cells[i:i+width]))
		}
		first.sides[side] = gram(cells[:width])
	}
	c.addView(first)
	for i := 0; i < len(c.agenda); i++ {
		v := c.agenda[i]
		choices := c.index[situation{v.state, uint64(v.symbol)}]
		if c.Accept[v.state] || c.halting && choices == nil || len(c.views) > mostViews {
			return false
		}
		for _, choice := range choices {
			c.follow(v, c.steps[choice])
		}
	}
	return true
}

// follow adds the views that a step can lead to.
func (c *closer) follow(v view, s step) {
	ahead := (int(s.directions[0]) + 1) / 2
	if s.directions[0] == Stay || v.sides[ahead][0] == wall {
		c.addView(view{s.to, s.writes[0], v.sides})
		return
	}
	// The cell that was written goes behind the head, where it makes a run that the tape may now have.
	behind, next := 1-ahead, view{state: s.to, symbol: v.sides[ahead][0]}
	next.sides[behind] = gram(s.writes) + v.sides[behind][:len(v.sides[behind])-1]
	next.sides[ahead] = v.sides[ahead][1:]
	c.addGram(behind, next.sides[behind])
	// Ahead, a cell comes into sight. It may be any that ends a run which begins as the others do, now or later.
	c.waiting[ahead][next.sides[ahead]] = append(c.waiting[ahead][next.sides[ahead]], next)
	for _, farthest := range c.beyond[ahead][next.sides[ahead]] {
		c.complete(next, ahead, farthest)
	}
}

// proof returns the sets with their symbols named.
func (c *closer) proof(width int) *Closure {
	named := func(side int, g gram) (cells []string) {
		for i := 0; i < len(g) && g[i] != wall; i++ {
			cells = append(cells, c.symbols[g[i]])
		}
		if side == 0 {
			slices.Reverse(cells)
		}
		return cells
	}
	proof := &Closure{Width: width}
	for _, v := range c.agenda {
		left := named(0, v.sides[0])
		cells := slices.Concat(left, []string{c.symbols[v.symbol]}, named(1, v.sides[1]))
		proof.Views = append(proof.Views, View{v.state, Tape{Cells: cells, Head: len(left)}})
	}
	for side, grams := range c.grams {
		for _, g := range grams {
			proof.Runs[side] = append(proof.Runs[side], named(side, g))
		}
	}
	return proof
}

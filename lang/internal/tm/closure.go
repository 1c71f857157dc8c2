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
	Views int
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

// close looks for a proof that a machine with one tape never halts on a word, or if halting is not
// set, that it never accepts.
func (p *Program) close(ctx context.Context, word []string, halting bool) *Closure {
	const widest = 5
	for width := 1; width <= widest && p.Tapes == 1 && len(p.symbols) < mostSymbols && ctx.Err() == nil; width++ {
		c := &closer{Program: p, halting: halting, views: map[view]bool{}}
		if c.closes(p.Start(word), width) {
			return &Closure{width, len(c.views)}
		}
	}
	return nil
}

type closer struct {
	*Program
	halting bool
	views   map[view]bool
	agenda  []view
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

func (c *closer) addGram(side int, g gram) {
	near, farthest := g[:len(g)-1], g[len(g)-1]
	if !slices.Contains(c.beyond[side][near], farthest) {
		c.beyond[side][near] = append(c.beyond[side][near], farthest)
		for _, v := range c.waiting[side][near] {
			c.complete(v, side, farthest)
		}
	}
}

func (c *closer) closes(start *Process, width int) bool {
	const mostViews = 20_000
	t := &start.tapes[0]
	first := view{state: start.State, symbol: t.at(0)}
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
	for c.addView(first); len(c.agenda) > 0; c.agenda = c.agenda[1:] {
		v := c.agenda[0]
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

func (c *closer) follow(v view, s step) {
	ahead := (int(s.directions[0]) + 1) / 2
	if s.directions[0] == Stay || v.sides[ahead][0] == wall {
		c.addView(view{s.to, s.writes[0], v.sides})
		return
	}
	behind, next := 1-ahead, view{state: s.to, symbol: v.sides[ahead][0]}
	next.sides[behind] = gram(s.writes) + v.sides[behind][:len(v.sides[behind])-1]
	next.sides[ahead] = v.sides[ahead][1:]
	c.addGram(behind, next.sides[behind])
	c.waiting[ahead][next.sides[ahead]] = append(c.waiting[ahead][next.sides[ahead]], next)
	for _, farthest := range c.beyond[ahead][next.sides[ahead]] {
		c.complete(next, ahead, farthest)
	}
}

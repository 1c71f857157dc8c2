package sets

import (
	"math"
	"math/big"
	"slices"
)

// window is what a machine must keep to know the digit at a place before the end: all the digits since.
type window struct {
	variable, place int
	worths          []int // the different ones, in order
	kind            []int // by symbol, its index in worths
}

// windowOf returns the window of a value(…) of one position, if the letters reach that from the end.
func (c *compiler) windowOf(n *Node) (w window, ok bool) {
	if n.Op != OpValue || !isPosition(n.Args[0]) {
		return w, false
	}
	v, backwards := c.mustTrack(n.Args[0].Args[0])
	place, fromEnd := c.place(n.Args[0], v)
	digits := c.digits(n)
	w = window{variable: v, place: place, worths: slices.Compact(slices.Sorted(slices.Values(digits)))}
	for _, digit := range digits {
		w.kind = append(w.kind, slices.Index(w.worths, digit))
	}
	return w, c.err == nil && place >= 1 && backwards != fromEnd && len(w.worths) > 1
}

func (w window) states() float64 { return math.Pow(float64(len(w.worths)), float64(w.place)) }

// affordWindows refuses a condition whose widest window is too large, before the narrower ones are made.
func (c *compiler) affordWindows(n *Node) {
	n.Walk(func(part *Node) {
		if w, ok := c.windowOf(part); ok {
			c.afford(w.states())
		}
	})
}

// windowGauge follows the oldest digit of the window. A state is the kinds of its digits, read as a numeral.
// A place that a short word lacks counts as the least digit; defined rules such words out.
func (c *compiler) windowGauge(w window) gauge {
	if !c.afford(w.states()) {
		return c.steady(new(big.Int))
	}
	base := len(w.worths)
	oldest := int(math.Round(w.states())) / base // the weight of the first place
	return counter(c, 0, func(kept, letter int) int {
		if c.owner[letter] != w.variable {
			return kept
		}
		return kept%oldest*base + w.kind[letter-c.first[w.variable]]
	}, func(kept int) int { return w.worths[kept/oldest] })
}

package doc

import "slices"

// Rounds is working that goes step by step. Every format prints the rounds one after
// another; a front end may page through them, and slides give each a frame.
type Rounds struct{ Rounds []Doc }

// Replay is something that happens over time, such as a run or a derivation. Every format
// prints Still alone; a front end may step through the moments, which share one drawing.
type Replay struct {
	Still   Doc
	Graph   *Graph // the stage of every moment, with nothing marked; may be nil
	Moments []Moment
	Cut     bool // there are later moments, which are left out
}

// MostMoments is as many as a Replay needs. Any more are left out.
const MostMoments = 400

// Moment is one instant of a Replay.
type Moment struct {
	Strips []Strip // the input, the stack, the tapes
	Body   Doc     // what is read under them, such as the move just made; it holds no figure
	Nodes  []int   // lit, as indices of the graph's nodes
	Edges  []int   // lit, as indices of the graph's edges
	Label  int     // of the Stack of a lit edge, the only label that is lit, from 1; with 0, all are
	Hidden []int   // nodes that are not there yet, and so neither are their edges
}

// Strip is a row of boxes with a symbol in each. Of a long one, only the part near At is shown.
type Strip struct {
	Name    Text // such as "input", "stack" or "tape 2"
	Cells   []Text
	Read    int  // so many cells at the left are used up, and fade
	At      int  // the cell that is pointed at; none is, if there is no such cell
	Pointer Text // stands under that cell, such as "top" or the state's name
}

// EdgesBetween returns the indices of the edges that lead from one of some nodes to one of others.
func (g *Graph) EdgesBetween(from, to []int) []int {
	var found []int
	for i, edge := range g.Edges {
		if slices.Contains(from, edge.From) && slices.Contains(to, edge.To) {
			found = append(found, i)
		}
	}
	return found
}

func (Rounds) block() {}
func (Replay) block() {}

// Flat returns d as it is printed, with no Rounds and no Replay outside a Value.
func (d Doc) Flat() Doc {
	var flat Doc
	for _, block := range d {
		switch b := block.(type) {
		case Rounds:
			for _, round := range b.Rounds {
				flat = append(flat, round.Flat()...)
			}
		case Replay:
			flat = append(flat, b.Still.Flat()...)
		default:
			flat = append(flat, block)
		}
	}
	return flat
}

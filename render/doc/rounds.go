package doc

// Rounds is working that goes step by step. Every format prints the rounds one after
// another; a front end may page through them, and slides give each a frame.
type Rounds struct{ Rounds []Doc }

// Replay is something that happens over time, such as a run or a derivation. Every format
// prints Still alone; a front end may step through the moments, which share one drawing.
type Replay struct {
	Still   Doc
	Graph   *Graph // the stage of every moment; may be nil
	Moments []Moment
}

// Moment is one instant of a Replay.
type Moment struct {
	Body   Doc   // what is read beside the drawing, such as the unread input and the stack; it holds no graph
	Nodes  []int // lit, as indices of the graph's nodes
	Edges  []int // lit, as indices of the graph's edges
	Hidden []int // nodes that are not there yet, and so neither are their edges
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

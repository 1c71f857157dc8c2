package doc

// Graph is a state diagram, or a tree. Plain text leaves it out, as a table always says the same.
type Graph struct {
	Nodes []Node
	Edges []Edge // at most one for each ordered pair of nodes
	Down  bool   // runs top to bottom, not left to right
	Alt   string // describes the machine to a reader who cannot see it

	// Tree makes it a forest of ordered trees, side by side in the order of their roots. A node is
	// bare text, and its children hang below it on plain lines, in the order of their edges.
	Tree bool

	// Engine, if set, is one of Engines, and asks for that engine's own picture, with its splines.
	Engine string

	// Series, if set, lists the frames of one construction, this graph among them.
	// Nodes with the same ID keep their place in all of them.
	Series *Series
}

// Engines returns the names of Graphviz's layout engines.
func Engines() []string { return []string{"dot", "neato", "circo", "fdp", "sfdp", "twopi"} }

// Series is the frames of one construction, in order.
type Series struct{ Frames []*Graph }

// Node is a state.
type Node struct {
	ID     int // unique in its graph; the same state has the same ID throughout a Series
	Label  Text
	Lines  []Text // if set, it is a box that holds these, flush left, under its label
	Start  bool
	Accept bool
	Mark   Mark
	Class  int // from 1: the tint of that class; 0 for none

	// At, if every node has one, fixes the shape of the drawing. Only proportions count:
	// the drawing is scaled until its states and labels have room. Y grows downwards.
	At *Point
}

// Point is a place in the plane.
type Point struct{ X, Y float64 }

// Edge is an arrow between two indices of Graph.Nodes.
type Edge struct {
	From, To int
	Label    Text
	Stack    []Text // if set, its labels, one under another, in place of Label; they never go to a legend
	Mark     Mark
}

// Link makes the graphs the frames of one Series.
func Link(frames ...*Graph) {
	series := &Series{Frames: frames}
	for _, frame := range frames {
		frame.Series = series
	}
}

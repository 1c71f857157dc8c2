// Package scene is a state diagram with everything in its place, and the formats it is printed in.
//
// Lengths are in points. The origin is the top left corner, and Y grows downwards.
// Angles are in degrees and turn as TikZ's do: anticlockwise on the page, from the right.
package scene

import "myhill/render/doc"

// The measures that the layout leaves room for.
const (
	NodeFontSize  = 10.0 // of a state's name
	LabelFontSize = 10.0 // of an edge's label, and of the legend
	RingGap       = 2.2  // an accepting state's second ring lies this far inside its outline
	LabelGap      = 2.5  // between a label's box and its edge: TikZ's inner sep
	Leading       = 12.0 // from one baseline of a box or a stack to the next: TeX's, at this size
	BoxCorner     = 3.0  // the radius of a box's corners
)

// Scene is a placed drawing. All its ink lies within its size, with a small margin.
type Scene struct {
	Width, Height float64
	Nodes         []Node // in the order of the graph's
	Edges         []Edge // in the order of the graph's
	Legend        []Text // lines such as "R₁ = …" under the drawing, for labels too long for their edge
	Art           *Art   // in place of all those, for a figure that is no graph
	Alt           string
}

// Point is a place on the page.
type Point = doc.Point

// Side is a direction, as an angle that is a multiple of 45°.
type Side int

// The sides, named as in TikZ.
const (
	Right Side = 45 * iota
	AboveRight
	Above
	AboveLeft
	Left
	BelowLeft
	Below
	BelowRight
)

// Shape is the outline of a node.
type Shape uint8

// The shapes.
const (
	Oval Shape = iota // a circle, if its radii are equal
	Box
	Bare // none: the node of a tree is its text
)

// Node is a state, or a node of a tree.
type Node struct {
	Shape  Shape
	Centre Point
	RX, RY float64 // half its width and height
	Label  Text
	Lines  []Text // of a box, under its label
	Accept bool
	Mark   doc.Mark
	Class  int // as in doc.Node

	Start     *Arrow // nil unless this is a start state
	StartSide Side   // where Start comes from: Left, Above, Below or Right
}

// Edge is a transition. If From and To are the same it is a loop.
type Edge struct {
	From, To int // indices of Scene.Nodes
	Mark     doc.Mark

	Bend     int  // TikZ's "bend left=Bend", or "bend right=-Bend" if negative; 0 is straight
	LoopSide Side // TikZ's "loop above" and so on; on a diagonal, out=LoopSide+15, in=LoopSide-15
	Spline   bool // it is neither, and only its Arrow says where it goes
	Arrow    Arrow

	Labels    []Text  // one under another
	LabelPos  float64 // TikZ's "pos": the label touches the edge there, from 0 at its tail to 1 at its tip
	LabelSide Side    // and lies on this side of that point: "above left" and so on
}

// Arrow is a line and its head.
type Arrow struct {
	Curve []Point   // cubic Bézier curves, end to end: a point, and three more for each. It ends inside the head
	Head  *[4]Point // a polygon to fill: tip, barb, notch, barb; nil for the plain line of a tree
}

// Text is one line of text in its place.
type Text struct {
	Text                   doc.Text
	Size                   float64 // of the font
	Origin                 Point   // the left end of the baseline
	Width, Ascent, Descent float64
}

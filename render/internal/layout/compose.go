package layout

import (
	"math"
	"slices"

	"myhill/render/doc"
	"myhill/render/internal/layout/route"
	"myhill/render/internal/scene"
)

const margin = 3.0 // round the ink

// compose dresses frame i of the plan in the labels and marks of g.
func compose(g *doc.Graph, s *shape, p *plan, i int) *scene.Scene {
	f, drawing := s.frames[i], p.drawings[i]
	// The frames of a series share an origin and a width, so that their states line up.
	bounds := drawing.Bounds
	for _, other := range p.drawings {
		if other != nil {
			bounds = bounds.Union(other.Bounds)
		}
	}
	bounds.Bottom = drawing.Bounds.Bottom
	bounds = bounds.Grown(margin)
	o := origin{X: bounds.Left, Y: bounds.Top}
	out := &scene.Scene{Width: math.Ceil(bounds.Right - o.X), Height: math.Ceil(bounds.Bottom - o.Y), Alt: g.Alt}

	starts := drawing.Starts
	for k, node := range g.Nodes {
		state, centre := s.states[f.states[k]], o.point(p.centres[f.states[k]])
		placed := scene.Node{Shape: state.form, Centre: centre, RX: state.rx, RY: state.ry,
			Accept: node.Accept, Mark: node.Mark, Class: node.Class}
		inscribe(&placed, f.labels.nodes[k], len(node.Label) > 0)
		if f.starts[k] {
			arrow := o.arrow(starts[0].Arrow)
			placed.Start, placed.StartSide, starts = &arrow, scene.Side(starts[0].Angle), starts[1:]
		}
		out.Nodes = append(out.Nodes, placed)
	}
	for k, edge := range g.Edges {
		out.Edges = append(out.Edges, o.edge(edge, drawing.Edges[k], f.labels.edges[k]))
	}
	addLegend(out, f.labels.legend)
	return out
}

// origin is the place in a plan that becomes the top left corner of a scene.
type origin scene.Point

func (o origin) point(p scene.Point) scene.Point { return scene.Point{X: p.X - o.X, Y: p.Y - o.Y} }

func (o origin) points(points []scene.Point) []scene.Point {
	points = slices.Clone(points)
	for i, p := range points {
		points[i] = o.point(p)
	}
	return points
}

func (o origin) arrow(a scene.Arrow) scene.Arrow {
	if a.Curve = o.points(a.Curve); a.Head != nil {
		a.Head = (*[4]scene.Point)(o.points(a.Head[:]))
	}
	return a
}

func (o origin) edge(edge doc.Edge, way route.Way, label block) scene.Edge {
	placed := scene.Edge{From: edge.From, To: edge.To, Mark: edge.Mark, Spline: way.Spline, Arrow: o.arrow(way.Arrow),
		LabelPos: way.LabelPos, LabelSide: way.LabelSide}
	if label.width > 0 {
		placed.Labels = label.at(o.point(scene.Point{X: way.Label.Left, Y: way.Label.Top}))
	}
	if edge.From == edge.To {
		placed.LoopSide = scene.Side(way.Angle)
	} else {
		placed.Bend = way.Angle
	}
	return placed
}

// inscribe puts the middle of the ink of text at the centre of n, as TikZ does.
func inscribe(n *scene.Node, text block, named bool) {
	n.Lines = text.at(scene.Point{X: n.Centre.X - text.width/2, Y: n.Centre.Y - text.height/2})
	if named || n.Shape != scene.Box {
		n.Label, n.Lines = n.Lines[0], n.Lines[1:]
		n.Label.Origin.X = n.Centre.X - n.Label.Width/2
	}
	if n.Shape == scene.Bare {
		const axis = 2.5 // from the middle of a line of text down to its baseline
		n.Label.Origin.Y = n.Centre.Y + axis
	}
}

// addLegend writes the definitions under the drawing, and enlarges the scene to hold them.
func addLegend(s *scene.Scene, legend []definition) {
	const leading = 1.35 * scene.LabelFontSize
	baseline := s.Height + 2
	for _, definition := range legend {
		for i, line := range definition.lines() {
			text := setText(line, scene.LabelFontSize)
			baseline += max(leading, text.Ascent+4)
			text.Origin = scene.Point{X: margin + legendIndent*float64(min(i, 1)), Y: baseline}
			s.Legend = append(s.Legend, text)
			s.Width = max(s.Width, math.Ceil(text.Origin.X+text.Width+margin))
			s.Height = math.Ceil(baseline + text.Descent + margin)
		}
	}
}

package layout

import (
	"math"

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
		placed := scene.Node{Centre: centre, RX: state.rx, RY: state.ry, Label: centred(f.labels.nodes[k], centre),
			Accept: node.Accept, Mark: node.Mark, Class: node.Class}
		if node.Start {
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

func (o origin) arrow(a scene.Arrow) scene.Arrow {
	for i := range 4 {
		a.Curve[i], a.Head[i] = o.point(a.Curve[i]), o.point(a.Head[i])
	}
	return a
}

func (o origin) edge(edge doc.Edge, way route.Way, label scene.Text) scene.Edge {
	placed := scene.Edge{From: edge.From, To: edge.To, Mark: edge.Mark, Arrow: o.arrow(way.Arrow),
		Label: label, LabelPos: way.LabelPos, LabelSide: way.LabelSide}
	placed.Label.Origin = placed.Arrow.Curve[0]
	if label.Width > 0 {
		placed.Label.Origin = o.point(scene.Point{X: way.Label.Left, Y: way.Label.Top + label.Ascent})
	}
	if edge.From == edge.To {
		placed.LoopSide = scene.Side(way.Angle)
	} else {
		placed.Bend = way.Angle
	}
	return placed
}

// centred puts the middle of the ink at centre, as TikZ does.
func centred(text scene.Text, centre scene.Point) scene.Text {
	text.Origin = scene.Point{X: centre.X - text.Width/2, Y: centre.Y + (text.Ascent-text.Descent)/2}
	return text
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

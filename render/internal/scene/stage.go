package scene

import (
	"bytes"
	"fmt"
)

// Stage returns the scene as an SVG whose parts a script can light or hide. Node i is the group
// with data-node="i". Edge i is the group with data-edge="i", and its data-ends are its two nodes.
// Within it, each of several labels is a group with its data-label, from 1.
func (s *Scene) Stage() []byte {
	c := &svgCanvas{defined: map[string]bool{}}
	part := func(attributes string, paint func()) {
		c.group("")
		c.body = fmt.Appendf(c.body, "<g %s>", attributes)
		paint()
		c.group("")
		c.body = append(c.body, "</g>"...)
	}
	for i, node := range s.Nodes {
		var halo []byte // for a script to colour, as bare text has no outline
		if node.Shape == Bare {
			halo = fmt.Appendf(nil, `<rect class="halo" fill="none" x="%d" y="%d" width="%d" height="%d" rx="%d"/>`,
				svgUnits(node.Centre.X-node.RX), svgUnits(node.Centre.Y-node.RY),
				svgUnits(2*node.RX), svgUnits(2*node.RY), svgUnits(BoxCorner))
		}
		part(fmt.Sprintf(`data-node="%d"`, i), func() {
			c.body = append(c.body, halo...)
			(&Scene{Nodes: []Node{node}}).paint(c)
		})
	}
	for i, edge := range s.Edges {
		part(fmt.Sprintf(`data-edge="%d" data-ends="%d %d"`, i, edge.From, edge.To), func() {
			if len(edge.Labels) < 2 {
				(&Scene{Edges: []Edge{edge}}).paint(c)
				return
			}
			pen := penFor(edge.Mark)
			paintArrow(c, edge.Arrow, pen)
			for k, label := range edge.Labels {
				part(fmt.Sprintf(`data-label="%d"`, k+1), func() { paintText(c, label, pen.colour) })
			}
		})
	}
	part(`class="legend"`, func() { (&Scene{Legend: s.Legend}).paint(c) })

	empty := (&Scene{Width: s.Width, Height: s.Height, Alt: s.Alt}).SVG()
	opening, _, _ := bytes.Cut(empty, []byte("</svg>"))
	return fmt.Appendf(opening, "<defs>%s</defs>%s</svg>", c.defs, c.body)
}

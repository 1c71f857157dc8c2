package scene

import (
	"bytes"
	"fmt"
)

// Stage returns the scene as an SVG whose parts a script can light or hide. Node i is the group
// with data-node="i". Edge i is the group with data-edge="i", and its data-ends are its two nodes.
func (s *Scene) Stage() []byte {
	c := &svgCanvas{defined: map[string]bool{}}
	part := func(attributes string, beneath []byte, of Scene) {
		c.body = fmt.Appendf(c.body, "<g %s>%s", attributes, beneath)
		of.paint(c)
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
		part(fmt.Sprintf(`data-node="%d"`, i), halo, Scene{Nodes: []Node{node}})
	}
	for i, edge := range s.Edges {
		part(fmt.Sprintf(`data-edge="%d" data-ends="%d %d"`, i, edge.From, edge.To), nil, Scene{Edges: []Edge{edge}})
	}
	part(`class="legend"`, nil, Scene{Legend: s.Legend})

	empty := (&Scene{Width: s.Width, Height: s.Height, Alt: s.Alt}).SVG()
	opening, _, _ := bytes.Cut(empty, []byte("</svg>"))
	return fmt.Appendf(opening, "<defs>%s</defs>%s</svg>", c.defs, c.body)
}

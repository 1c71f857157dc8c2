package doc

import "slices"

// Paper, as the first block of a document, says what pages a file of it has. It prints nothing.
type Paper uint8

// The papers.
const (
	A4 Paper = iota
	Letter
	Slides // 16:9 pages, or in LaTeX beamer's frames
)

func (Paper) block() {}

// Stills returns each moment as it is printed by itself: its body, and the drawing as it is then.
func (r Replay) Stills() []Doc {
	stills := make([]Doc, len(r.Moments))
	var frames []*Graph
	for i, moment := range r.Moments {
		stills[i] = slices.Clone(moment.Body)
		if r.Graph != nil {
			frames = append(frames, moment.dress(r.Graph))
			stills[i] = append(stills[i], frames[i])
		}
	}
	// Drawings of one shape have their nodes in the same places without being told to.
	if slices.ContainsFunc(r.Moments, func(m Moment) bool { return len(m.Hidden) > 0 }) {
		Link(frames...)
	}
	return stills
}

// dress returns a copy of the stage in which only what is lit is marked, and what is hidden is gone.
func (m Moment) dress(stage *Graph) *Graph {
	g := *stage
	g.Nodes, g.Edges, g.Series = nil, nil, nil
	mark := func(was Mark, lit bool) Mark {
		if lit {
			return Changed
		}
		if was == Changed {
			return Unmarked
		}
		return was
	}
	index := map[int]int{} // of each node that is left
	for i, node := range stage.Nodes {
		if !slices.Contains(m.Hidden, i) {
			node.ID, node.Mark, index[i] = i, mark(node.Mark, slices.Contains(m.Nodes, i)), len(g.Nodes)
			g.Nodes = append(g.Nodes, node)
		}
	}
	for i, edge := range stage.Edges {
		from, hasTail := index[edge.From]
		if to, hasTip := index[edge.To]; hasTail && hasTip {
			edge.From, edge.To, edge.Mark = from, to, mark(edge.Mark, slices.Contains(m.Edges, i))
			g.Edges = append(g.Edges, edge)
		}
	}
	return &g
}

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

// Stills returns each moment as it is printed by itself: its strips, its body, and the drawing as it is then.
func (r Replay) Stills() []Doc {
	stills := make([]Doc, len(r.Moments))
	var frames []*Graph
	longest := 1 // of the strips, as they are shown
	for _, moment := range r.Moments {
		for _, strip := range moment.Strips {
			longest = max(longest, min(len(strip.Cells), mostBoxes))
		}
	}
	for i, moment := range r.Moments {
		if len(moment.Strips) > 0 {
			stills[i] = Doc{stripTable(moment.Strips, 1+longest)}
		}
		stills[i] = append(stills[i], moment.Body...)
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

// stripTable has a row for each strip, and under that one for its pointer, if it has one.
func stripTable(strips []Strip, columns int) Table {
	table := Table{Stub: 1, Tape: true}
	for _, strip := range strips {
		cells, at := strip.window()
		table.Rows = append(table.Rows, Row{Cells: append([]Cell{{Text: strip.Name}}, cells...), Ruled: true})
		if at >= 0 && len(strip.Pointer) > 0 {
			table.Rows = append(table.Rows, Row{Cells: append(make([]Cell, 1+at), Cell{Text: strip.Pointer})})
		}
	}
	for i, row := range table.Rows {
		table.Rows[i].Cells = append(row.Cells, make([]Cell, columns-len(row.Cells))...)
	}
	return table
}

// mostBoxes is how much of a long strip is printed.
const mostBoxes = 13

// window returns the cells near the one that is pointed at, and which of them that is, or -1.
func (s Strip) window() (cells []Cell, at int) {
	from := max(0, min(s.At-mostBoxes/2, len(s.Cells)-mostBoxes))
	to := min(from+mostBoxes, len(s.Cells))
	at = -1
	for i := from; i < to; i++ {
		cell := Cell{Text: s.Cells[i]}
		switch {
		case i == s.At:
			cell.Mark, at = Changed, len(cells)
		case i == from && from > 0, i == to-1 && to < len(s.Cells):
			cell.Text = Math("…")
		case i < s.Read:
			cell.Mark = Faded
		}
		cells = append(cells, cell)
	}
	return cells, at
}

// dress returns a copy of the stage in which what is lit is marked, and what is hidden is gone.
func (m Moment) dress(stage *Graph) *Graph {
	g := *stage
	g.Nodes, g.Edges, g.Series = nil, nil, nil
	index := map[int]int{} // of each node that is left
	for i, node := range stage.Nodes {
		if !slices.Contains(m.Hidden, i) {
			if node.ID, index[i] = i, len(g.Nodes); slices.Contains(m.Nodes, i) {
				node.Mark = Changed
			}
			g.Nodes = append(g.Nodes, node)
		}
	}
	for i, edge := range stage.Edges {
		from, hasTail := index[edge.From]
		if to, hasTip := index[edge.To]; hasTail && hasTip {
			if edge.From, edge.To = from, to; slices.Contains(m.Edges, i) {
				edge.Mark = Changed
			}
			g.Edges = append(g.Edges, edge)
		}
	}
	return &g
}

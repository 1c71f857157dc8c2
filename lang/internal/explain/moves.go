package explain

import (
	"slices"
	"unicode/utf8"

	"myhill/lang/fa"
	"myhill/lang/internal/machine"
	"myhill/render/doc"
)

// How the moves and runs of any kind of machine are shown.

// MovesGraph returns the diagram of g. Moves between the same two states share an edge, with their labels stacked.
func MovesGraph[L any](w Writer, g *machine.Graph[L], label func(machine.Move[L]) doc.Text) *doc.Graph {
	var edges []doc.Edge
	index := map[[2]fa.State]int{}
	for _, m := range g.Moves {
		i, ok := index[[2]fa.State{m.From, m.To}]
		if !ok {
			i, edges = len(edges), append(edges, doc.Edge{From: int(m.From), To: int(m.To)})
			index[[2]fa.State{m.From, m.To}] = i
		}
		edges[i].Stack = append(edges[i].Stack, label(m))
	}
	return w.GraphOf(g, []fa.State{g.Start}, g.Accepting(), edges)
}

// MarkMove marks an edge of a diagram, and its two states.
func MarkMove(g *doc.Graph, from, to fa.State) {
	g.Nodes[from].Mark, g.Nodes[to].Mark = doc.Changed, doc.Changed
	for _, i := range g.EdgesBetween([]int{int(from)}, []int{int(to)}) {
		g.Edges[i].Mark = doc.Changed
	}
}

// Stage returns the diagram for a replay, or nil past the display limit.
func (w Writer) Stage(states int, graph func() *doc.Graph) *doc.Graph {
	g, _ := w.Diagram(states, graph).(*doc.Graph)
	return g
}

// Arrival returns the moment at which a run comes to a state. from is fa.None at its start, and stage may be nil.
func Arrival(stage *doc.Graph, from, to fa.State, told doc.Text, strips ...doc.Strip) doc.Moment {
	m := doc.Moment{Strips: strips, Body: doc.Doc{doc.Para{Text: told}}}
	if stage != nil {
		m.Nodes = []int{int(to)}
		m.Edges = stage.EdgesBetween([]int{int(from)}, m.Nodes)
	}
	return m
}

// Through returns an Arrival in which, of the labels on its edge, only that of the move is lit.
func Through(arrival doc.Moment, stage *doc.Graph, label doc.Text) doc.Moment {
	for _, i := range arrival.Edges {
		isMove := func(line doc.Text) bool { return line.String() == label.String() }
		arrival.Label = 1 + slices.IndexFunc(stage.Edges[i].Stack, isMove)
	}
	return arrival
}

// Symbols returns each of the first symbols of a word, as many as a replay can come to.
func Symbols(names []string) []doc.Text {
	texts := make([]doc.Text, min(len(names), 2*doc.MostMoments))
	for i := range texts {
		texts[i] = SymbolNamed(names[i])
	}
	return texts
}

// InputStrip returns the input of a run, of which so many symbols are read.
func InputStrip(input []doc.Text, read int) doc.Strip {
	return doc.Strip{Name: doc.Prose("input"), Cells: input, Read: read, At: read}
}

// Chain returns the parts joined by a sign such as ⊢, in lines that fit a page.
func Chain(sign string, parts []doc.Text) doc.Formula {
	const lineWidth = 64
	var lines []doc.Text
	width := 0
	for n, part := range parts {
		size := utf8.RuneCountInString(part.String()) + 3
		switch {
		case n == 0:
			lines = append(lines, part)
		case width+size > lineWidth:
			lines, width = append(lines, doc.Cat(doc.Math(sign+" "), part)), 0
		default:
			lines[len(lines)-1] = doc.Cat(lines[len(lines)-1], doc.Math(" "+sign+" "), part)
		}
		width += size
	}
	return doc.Formula{Lines: lines}
}

// Shown returns the text of each of count things, or of those at the two ends with an ellipsis between.
func (w Writer) Shown(count int, text func(i int) doc.Text) []doc.Text {
	var texts []doc.Text
	for _, i := range w.ShownOf(count) {
		if i < 0 {
			texts = append(texts, doc.Math("…"))
		} else {
			texts = append(texts, text(i))
		}
	}
	return texts
}

// ShownRows is Shown for the rows of a table of that many columns.
func (w Writer) ShownRows(count, columns int, row func(i int) doc.Row) []doc.Row {
	var rows []doc.Row
	for _, i := range w.ShownOf(count) {
		if i < 0 {
			rows = append(rows, doc.RowOf(slices.Repeat([]doc.Text{doc.Math("…")}, columns)...))
		} else {
			rows = append(rows, row(i))
		}
	}
	return rows
}

// MiddleLeftOut returns the note on something of count configurations, such as a "run", if only its ends are shown.
func (w Writer) MiddleLeftOut(what string, count int) doc.Doc {
	if !w.Abridges(count) {
		return nil
	}
	return doc.Doc{doc.NoteP("The middle of the %v is left out; %v shows all of it.", what, Limit("steps", count-1))}
}

// Brief returns a word, or its beginning if it is long.
func (w Writer) Brief(symbols []string) doc.Text {
	const whole = 40
	if len(symbols) <= whole {
		return w.Spelled(symbols)
	}
	return doc.Cat(w.Spelled(symbols[:whole]), doc.Math("…"))
}

// Tuple returns "(a, b, c)".
func Tuple(parts ...doc.Text) doc.Text { return InBrackets(doc.Join(parts, doc.Math(", "))) }

// Headings returns a row of column headings in prose.
func Headings(names ...string) []doc.Row {
	var row doc.Row
	for _, name := range names {
		row.Cells = append(row.Cells, doc.Cell{Text: doc.Prose(name)})
	}
	return []doc.Row{row}
}

// Verdict returns a sentence with a tick or a cross.
func Verdict(holds bool, reason doc.Text) doc.Para {
	if holds {
		return doc.Para{Text: Sentence(reason), Tone: doc.Success}
	}
	return doc.Para{Text: Sentence(reason), Tone: doc.Failure}
}

// Each returns the text of each item.
func Each[T any](items []T, text func(T) doc.Text) []doc.Text {
	texts := make([]doc.Text, len(items))
	for i, item := range items {
		texts[i] = text(item)
	}
	return texts
}

// Commas returns the items with commas between them.
func Commas(items []doc.Text) doc.Text { return doc.Join(items, doc.Math(", ")) }

// Unreached returns the sentence that names the states to which no path of moves leads.
func Unreached[L any](g *machine.Graph[L]) doc.Text {
	number := g.Numbering(g.Reachable())
	if lost := StatesWhere(g, func(q fa.State) bool { return number[q] == fa.None }); len(lost) > 0 {
		return doc.Fill("No path of moves leads to %v.", And(States(g, lost)))
	}
	return doc.Prose("A path of moves leads to every state.")
}

package explain

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/spell"
	"myhill/render/doc"
)

// FadeStates fades the states of g that go, and the edges that go with them.
func FadeStates(g *doc.Graph, goes func(fa.State) bool) {
	for q := range g.Nodes {
		if goes(fa.State(q)) {
			g.Nodes[q].Mark = doc.Faded
		}
	}
	for i, edge := range g.Edges {
		if goes(fa.State(edge.From)) || goes(fa.State(edge.To)) {
			g.Edges[i].Mark = doc.Faded
		}
	}
}

// Look is how a user asked for a machine to be drawn. States go by name, so that a look
// also fits a machine made from the first, if it has no new states.
type Look struct {
	Places    map[string]doc.Point
	Lines     map[string][]doc.Text // what the states hold, if they are boxes
	Highlight []string
	Down      bool
	Engine    string // one of doc.Engines, if its own picture was asked for
	Asked     bool   // the user asked for the diagram, which may then be larger
}

// Graph returns the diagram of a finite automaton, as GraphOf does.
func (w Writer) Graph(m fa.Machine) *doc.Graph {
	return w.GraphOf(m, m.StartStates(), m.Common().Accepting(), w.edges(m))
}

// GraphOf returns the diagram of a machine of any kind and size, placed as the look says.
// Node q is state q, and has ID q. Callers may go on to mark it.
func (w Writer) GraphOf(m Named, starts, accepting []fa.State, edges []doc.Edge) *doc.Graph {
	g := &doc.Graph{Nodes: make([]doc.Node, m.Len()), Edges: edges, Down: w.Look.Down, Engine: w.Look.Engine}
	places := w.Look.PlacesOf(m)
	for q := range fa.State(m.Len()) {
		g.Nodes[q] = doc.Node{ID: int(q), Label: State(m, q)}
		if places != nil {
			g.Nodes[q].At = &places[q]
		}
	}
	for _, q := range starts {
		g.Nodes[q].Start = true
	}
	for _, q := range accepting {
		g.Nodes[q].Accept = true
	}
	g.Alt = Describe(g)
	for q := range fa.State(min(m.Len(), len(w.Look.Lines))) {
		g.Nodes[q].Lines, g.Nodes[q].Accept = w.Look.Lines[m.Name(q)], false
	}
	return g
}

// PlacesOf returns where each state of m is to stand, or nil unless the look places them all.
func (l Look) PlacesOf(m Named) []doc.Point {
	var places []doc.Point
	for q := range fa.State(m.Len()) {
		at, ok := l.Places[m.Name(q)]
		if !ok {
			return nil
		}
		places = append(places, at)
	}
	return places
}

// Diagram returns g, or the line that stands for it past the display limit.
// The graph is made only if it is shown.
func (w Writer) Diagram(states int, graph func() *doc.Graph) doc.Block {
	if states <= w.Limits.Diagram {
		return graph()
	}
	if states <= w.Limits.Draw {
		return doc.NoteP("The diagram of %v states is left out; %v draws it.", states, doc.Code("draw(…)"))
	}
	return doc.NoteP("The diagram of %v states is left out; %v lets %v draw it.",
		states, Limit("draw", states), doc.Code("draw(…)"))
}

func (w Writer) edges(m fa.Machine) []doc.Edge {
	var edges []doc.Edge
	switch m := m.(type) {
	case *fa.DFA:
		return w.edges(m.NFA())
	case *fa.NFA:
		for q := range fa.State(m.Len()) {
			symbols := map[fa.State][]alphabet.Symbol{}
			var targets []fa.State
			for _, move := range m.MovesFrom(q) {
				if symbols[move.To] == nil {
					targets = append(targets, move.To)
				}
				symbols[move.To] = append(symbols[move.To], move.Symbol)
			}
			for _, to := range targets {
				edges = append(edges, doc.Edge{From: int(q), To: int(to), Label: w.Label(m.Alphabet, symbols[to])})
			}
		}
	case *fa.GNFA:
		for _, edge := range m.Edges {
			edges = append(edges, doc.Edge{From: int(edge.From), To: int(edge.To), Label: w.Regex(edge.Label)})
		}
	}
	return edges
}

// Label lists the symbols of an edge, with runs of four or more as ranges.
func (w Writer) Label(sigma alphabet.Alphabet, symbols []alphabet.Symbol) doc.Text {
	follows := func(a, b alphabet.Symbol) bool {
		if a == fa.Epsilon || !spell.IsBareSymbol(sigma.Name(a)) || !spell.IsBareSymbol(sigma.Name(b)) {
			return false
		}
		first, _ := utf8.DecodeRuneInString(sigma.Name(a))
		return string(first+1) == sigma.Name(b)
	}
	var parts []doc.Text
	for i := 0; i < len(symbols); i++ {
		end := i
		for end+1 < len(symbols) && follows(symbols[end], symbols[end+1]) {
			end++
		}
		part := w.Symbol(sigma, symbols[i])
		if end-i >= 3 {
			part, i = doc.Cat(part, doc.Prose("–"), w.Symbol(sigma, symbols[end])), end
		}
		parts = append(parts, part)
	}
	return doc.Join(parts, doc.Math(", "))
}

// Describe returns the alt text of a diagram.
func Describe(g *doc.Graph) string {
	const mostEdges = 40
	names := func(keep func(doc.Node) bool) string {
		var kept []string
		for _, node := range g.Nodes {
			if keep(node) {
				kept = append(kept, node.Label.String())
			}
		}
		if len(kept) == 0 {
			return "none"
		}
		return strings.Join(kept, ", ")
	}
	sentences := []string{
		"State diagram with " + spell.Count(len(g.Nodes), "state"),
		"Start: " + names(func(n doc.Node) bool { return n.Start }),
		"Accepting: " + names(func(n doc.Node) bool { return n.Accept }),
	}
	for _, edge := range g.Edges[:min(len(g.Edges), mostEdges)] {
		label := edge.Label
		if edge.Stack != nil {
			label = doc.Join(edge.Stack, doc.Prose("; "))
		}
		sentences = append(sentences, fmt.Sprintf("From %s to %s on %s",
			g.Nodes[edge.From].Label, g.Nodes[edge.To].Label, spell.Clip(label.String())))
	}
	if more := len(g.Edges) - mostEdges; more > 0 {
		sentences = append(sentences, "And "+spell.Count(more, "more edge"))
	}
	return strings.Join(sentences, ". ") + "."
}

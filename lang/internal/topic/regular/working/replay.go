package working

import (
	"slices"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/runs"
	"myhill/render/doc"
)

// replayOf returns a run as it goes, moment by moment. What is printed of it is still.
func replayOf(w explain.Writer, r *runs.Run, still doc.Doc) doc.Replay {
	replay := doc.Replay{Still: still}
	g := &doc.Graph{}
	if r.Machine.Len() <= w.Limits.Diagram {
		g = w.Graph(r.Machine)
		replay.Graph = g
	}
	input := explain.Symbols(r.Word)

	// A dfa has one path, and so has a gnfa that accepts; an nfa is in all its states at once.
	count, moment := len(r.Path), pathMoment
	if _, isNFA := r.Machine.(*fa.NFA); isNFA {
		count, moment = len(r.Sets), setMoment
	}
	for i := range min(count, doc.MostMoments) {
		m, read := moment(w, r, g, i)
		m.Strips = []doc.Strip{explain.InputStrip(input, read)}
		replay.Moments = append(replay.Moments, m)
	}
	replay.Cut = count > doc.MostMoments
	return replay
}

// pathMoment returns configuration i of the path, and how many symbols have then been read.
func pathMoment(w explain.Writer, r *runs.Run, g *doc.Graph, i int) (doc.Moment, int) {
	now := r.Path[i]
	m := doc.Moment{Nodes: []int{int(now.State)}}
	m.Body = doc.Doc{doc.P("Start in %v.", explain.State(r.Machine, now.State))}
	if i > 0 {
		before := r.Path[i-1]
		m.Edges = g.EdgesBetween([]int{int(before.State)}, m.Nodes)
		m.Body = doc.Doc{doc.P("In %v, read %v and go to %v.", explain.State(r.Machine, before.State),
			stretch(w, r.Word[before.Read:now.Read], 1), explain.State(r.Machine, now.State))}
	}
	return m, now.Read
}

// setMoment returns the states of an nfa after i symbols, with the moves on the last of those and on ε that lead there.
func setMoment(w explain.Writer, r *runs.Run, g *doc.Graph, i int) (doc.Moment, int) {
	n := r.Machine.(*fa.NFA)
	var m doc.Moment
	light := func(from []fa.State, s alphabet.Symbol) {
		if len(g.Nodes) == 0 {
			return
		}
		for _, q := range from {
			m.Edges = append(m.Edges, g.EdgesBetween([]int{int(q)}, indices(n.Targets(q, s)))...)
		}
	}
	m.Nodes = indices(r.Sets[i][:min(len(r.Sets[i]), len(g.Nodes))])
	m.Body = doc.Doc{doc.P("Start in %v.", explain.StateSet(n, r.Sets[i]))}
	if i > 0 {
		s, _ := n.Alphabet.Index(r.Word[i-1])
		light(r.Sets[i-1], s)
		m.Body = doc.Doc{doc.P("From %v, read %v and go to %v.",
			explain.StateSet(n, r.Sets[i-1]), explain.SymbolNamed(r.Word[i-1]), explain.StateSet(n, r.Sets[i]))}
	}
	light(r.Sets[i], fa.Epsilon)
	slices.Sort(m.Edges)
	m.Edges = slices.Compact(m.Edges)
	return m, i
}

func indices(states []fa.State) []int {
	numbers := make([]int, len(states))
	for i, q := range states {
		numbers[i] = int(q)
	}
	return numbers
}

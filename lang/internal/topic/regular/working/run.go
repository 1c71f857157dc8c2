package working

import (
	"slices"

	"myhill/lang/fa"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/runs"
	"myhill/render/doc"
)

// Run returns the working of r, the diagram with its path marked, and the verdict with its reason.
func Run(w explain.Writer, r *runs.Run) doc.Doc {
	d := append(RunSteps(w, r), w.Diagram(r.Machine.Len(), func() *doc.Graph { return RunGraph(w, r) }))
	verdict := doc.Para{Text: RunVerdict(w, r), Tone: doc.Failure}
	if r.Accepted {
		verdict.Tone = doc.Success
	}
	return doc.Doc{replayOf(w, r, d), verdict}
}

// Reach returns the working of r, for a question about where it ends and not whether it accepts.
func Reach(w explain.Writer, r *runs.Run) doc.Doc {
	ending := *r
	if _, deterministic := r.Machine.(*fa.DFA); !deterministic {
		ending.Accepted, ending.Path = false, nil
	}
	d := RunSteps(w, &ending)
	if r.Read < len(r.Word) {
		d = append(d, doc.P("No state is reached: %v.", runReason(w, r)))
	}
	return d
}

// RunSteps returns the configurations of a DFA; for an NFA, the set after each symbol and one accepting path.
func RunSteps(w explain.Writer, r *runs.Run) doc.Doc {
	if r.TooLarge {
		return doc.Doc{doc.NoteP("The run passes through too many configurations to show.")}
	}
	var d doc.Doc
	switch m := r.Machine.(type) {
	case *fa.NFA:
		d = append(d, runSets(w, r, m))
		if r.Accepted {
			d = append(d, doc.P("One accepting path:"))
		}
	case *fa.GNFA:
		if r.Accepted {
			d = append(d, doc.P("One accepting path, on which each edge reads a word of its label:"))
		}
	}
	if len(r.Path) > 0 {
		d = append(d, Configurations(w, r))
	}
	if len(d) > 0 {
		d = append(d, w.MiddleLeftOut("run", max(len(r.Path), len(r.Sets)))...)
	}
	return d
}

// Configurations returns the path of r as (q, w) ⊢ ….
func Configurations(w explain.Writer, r *runs.Run) doc.Formula {
	among := len(w.ShownOf(len(r.Path)))
	return explain.Chain("⊢", w.Shown(len(r.Path), func(i int) doc.Text {
		return explain.PairOf(explain.State(r.Machine, r.Path[i].State), stretch(w, r.Word[r.Path[i].Read:], among))
	}))
}

// stretch returns part of a word, cut if it is long. It is one of that many; only where they are
// few is all of it searched for powers.
func stretch(w explain.Writer, symbols []string, among int) doc.Text {
	const whole, mostSpans = 64, 24
	if len(symbols) <= whole {
		return w.Spelled(symbols)
	}
	if among > explain.RunHead+explain.RunTail+1 {
		return doc.Cat(w.Spelled(symbols[:whole]), doc.Math("…"))
	}
	text := w.Spelled(symbols)
	if len(text) <= mostSpans {
		return text
	}
	end := mostSpans
	if text[end].Kind == doc.KindSuperscript {
		end++
	}
	return doc.Cat(text[:end], doc.Math("…"))
}

func runSets(w explain.Writer, r *runs.Run, n *fa.NFA) doc.Table {
	heading := "Possible states"
	if n.HasEpsilon() {
		heading += ", with " + w.Notation.EmptySign() + "-moves taken"
	}
	table := doc.Table{Head: []doc.Row{doc.RowOf(doc.Prose("Read"), doc.Prose(heading))}, Stub: 1, Left: true}
	shown := w.ShownOf(len(r.Sets))
	for _, i := range shown {
		row := doc.RowOf(doc.Math("…"), doc.Math("…"))
		if i >= 0 {
			row = doc.RowOf(stretch(w, r.Word[:i], len(shown)), explain.StateSet(n, r.Sets[i]))
		}
		table.Rows = append(table.Rows, row)
	}
	if r.Read < len(r.Word) {
		table.Rows = append(table.Rows, doc.RowOf(stretch(w, r.Word[:r.Read+1], 1), explain.StateSet(n, nil)))
	}
	return table
}

// RunGraph returns the diagram with the path of r marked; without a path, the last states reached.
func RunGraph(w explain.Writer, r *runs.Run) *doc.Graph {
	g := w.Graph(r.Machine)
	taken := map[[2]int]bool{}
	for i, config := range r.Path {
		g.Nodes[config.State].Mark = doc.Changed
		if i > 0 {
			taken[[2]int{int(r.Path[i-1].State), int(config.State)}] = true
		}
	}
	for i, edge := range g.Edges {
		if taken[[2]int{edge.From, edge.To}] {
			g.Edges[i].Mark = doc.Changed
		}
	}
	if len(r.Path) == 0 {
		for _, q := range r.End {
			g.Nodes[q].Mark = doc.Changed
		}
	}
	return g
}

// RunVerdict returns a sentence that says whether the word is accepted, and why.
func RunVerdict(w explain.Writer, r *runs.Run) doc.Text {
	return doc.Fill("%v is %v: %v.", stretch(w, r.Word, 1), explain.Fate(r.Accepted), runReason(w, r))
}

func runReason(w explain.Writer, r *runs.Run) doc.Text {
	m := r.Machine
	_, deterministic := m.(*fa.DFA)
	switch {
	case r.Foreign >= 0:
		return explain.NotInAlphabet(r.Word[r.Foreign], m.Common().Alphabet)
	case r.Read < len(r.Word) && deterministic:
		return doc.Fill("%v has no move on %v", explain.State(m, r.Path[r.Read].State),
			explain.SymbolNamed(r.Word[r.Read]))
	case len(r.Word) == 0 && len(r.End) == 0:
		return doc.Prose("the machine has no start state")
	case r.Read < len(r.Word) && r.Read == 0:
		return doc.Fill("no path begins with %v", explain.SymbolNamed(r.Word[0]))
	case r.Read < len(r.Word):
		return doc.Fill("after %v, no path goes on with %v",
			stretch(w, r.Word[:r.Read], 1), explain.SymbolNamed(r.Word[r.Read]))
	case deterministic && r.Accepted:
		return doc.Fill("the run ends in %v, which is accepting", explain.State(m, r.End[0]))
	case deterministic:
		return doc.Fill("the run ends in %v, which is not accepting", explain.State(m, r.End[0]))
	case r.Accepted:
		end := r.End[slices.IndexFunc(r.End, func(q fa.State) bool { return m.Common().Accept[q] })]
		if len(r.Path) > 0 {
			end = r.Path[len(r.Path)-1].State
		}
		return doc.Fill("a path ends in %v, which is accepting", explain.State(m, end))
	case len(r.End) == 0:
		return doc.Prose("every path that reads it stops part of the way along an edge")
	}
	return doc.Fill("every path that reads it ends in %v, which holds no accepting state", explain.StateSet(m, r.End))
}

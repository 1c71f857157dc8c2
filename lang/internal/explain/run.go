package explain

import (
	"slices"
	"unicode/utf8"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/runs"
	"myhill/render/doc"
)

// How much of a run is shown past the display limit.
const (
	runHead = 6
	runTail = 3
)

// Run returns the working of r, the diagram with its path marked, and the verdict with its reason.
func (w Writer) Run(r *runs.Run) doc.Doc {
	d := append(w.RunSteps(r), w.Diagram(r.Machine.Len(), func() *doc.Graph { return w.RunGraph(r) }))
	verdict := doc.Para{Text: w.RunVerdict(r), Tone: doc.Failure}
	if r.Accepted {
		verdict.Tone = doc.Success
	}
	return append(d, verdict)
}

// Reach returns the working of r, for a question about where it ends and not whether it accepts.
func (w Writer) Reach(r *runs.Run) doc.Doc {
	ending := *r
	if _, deterministic := r.Machine.(*fa.DFA); !deterministic {
		ending.Accepted, ending.Path = false, nil
	}
	d := w.RunSteps(&ending)
	if r.Read < len(r.Word) {
		d = append(d, doc.P("No state is reached: %v.", w.runReason(r)))
	}
	return d
}

// RunSteps returns the configurations of a DFA; for an NFA, the set after each symbol and one accepting path.
func (w Writer) RunSteps(r *runs.Run) doc.Doc {
	if r.TooLarge {
		return doc.Doc{doc.NoteP("The run passes through too many configurations to show.")}
	}
	var d doc.Doc
	switch m := r.Machine.(type) {
	case *fa.NFA:
		d = append(d, w.runSets(r, m))
		if r.Accepted {
			d = append(d, doc.P("One accepting path:"))
		}
	case *fa.GNFA:
		if r.Accepted {
			d = append(d, doc.P("One accepting path, on which each edge reads a word of its label:"))
		}
	}
	if len(r.Path) > 0 {
		d = append(d, w.Configurations(r))
	}
	if steps := max(len(r.Path), len(r.Sets)) - 1; len(d) > 0 && w.abridges(steps+1) {
		d = append(d, doc.NoteP("The middle of the run is left out; %v shows all of it.",
			Limit("steps", steps)))
	}
	return d
}

func (w Writer) abridges(count int) bool { return count-1 > max(w.Limits.Steps, runHead+runTail) }

// shownOf returns the indices to show out of count, with -1 where some are left out.
func (w Writer) shownOf(count int) []int {
	var shown []int
	for i := 0; i < count; i++ {
		if i == runHead && w.abridges(count) {
			shown, i = append(shown, -1), count-runTail
		}
		shown = append(shown, i)
	}
	return shown
}

// Configurations returns the path of r as (q, w) ⊢ …, in lines that fit a page.
func (w Writer) Configurations(r *runs.Run) doc.Formula {
	const lineWidth = 64
	var lines []doc.Text
	width, shown := 0, w.shownOf(len(r.Path))
	for n, i := range shown {
		part := doc.Math("…")
		if i >= 0 {
			rest := w.stretch(r.Word[r.Path[i].Read:], len(shown))
			part = doc.Cat(doc.Math("("), State(r.Machine, r.Path[i].State), doc.Math(", "), rest, doc.Math(")"))
		}
		size := utf8.RuneCountInString(part.String()) + 3
		switch {
		case n == 0:
			lines = append(lines, part)
		case width+size > lineWidth:
			lines, width = append(lines, doc.Cat(doc.Math("⊢ "), part)), 0
		default:
			lines[len(lines)-1] = doc.Cat(lines[len(lines)-1], doc.Math(" ⊢ "), part)
		}
		width += size
	}
	return doc.Formula{Lines: lines}
}

// stretch returns part of a word, cut if it is long. It is one of that many; only where they are
// few is all of it searched for powers.
func (w Writer) stretch(symbols []string, among int) doc.Text {
	const whole, mostSpans = 64, 24
	if len(symbols) <= whole {
		return w.Spelled(symbols)
	}
	if among > runHead+runTail+1 {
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

func (w Writer) runSets(r *runs.Run, n *fa.NFA) doc.Table {
	heading := "Possible states"
	if n.HasEpsilon() {
		heading += ", with " + w.Notation.EmptySign() + "-moves taken"
	}
	table := doc.Table{Head: []doc.Row{doc.RowOf(doc.Prose("Read"), doc.Prose(heading))}, Stub: 1, Left: true}
	shown := w.shownOf(len(r.Sets))
	for _, i := range shown {
		row := doc.RowOf(doc.Math("…"), doc.Math("…"))
		if i >= 0 {
			row = doc.RowOf(w.stretch(r.Word[:i], len(shown)), StateSet(n, r.Sets[i]))
		}
		table.Rows = append(table.Rows, row)
	}
	if r.Read < len(r.Word) {
		table.Rows = append(table.Rows, doc.RowOf(w.stretch(r.Word[:r.Read+1], 1), StateSet(n, nil)))
	}
	return table
}

// RunGraph returns the diagram with the path of r marked; without a path, the last states reached.
func (w Writer) RunGraph(r *runs.Run) *doc.Graph {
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
func (w Writer) RunVerdict(r *runs.Run) doc.Text {
	return doc.Fill("%v is %v: %v.", w.stretch(r.Word, 1), fate(r.Accepted), w.runReason(r))
}

// NotInAlphabet returns the clause that names a foreign symbol.
func NotInAlphabet(name string, sigma alphabet.Alphabet) doc.Text {
	return doc.Fill("%v is not in the alphabet %v", symbol(name), Alphabet(sigma))
}

func (w Writer) runReason(r *runs.Run) doc.Text {
	m := r.Machine
	_, deterministic := m.(*fa.DFA)
	switch {
	case r.Foreign >= 0:
		return NotInAlphabet(r.Word[r.Foreign], m.Common().Alphabet)
	case r.Read < len(r.Word) && deterministic:
		return doc.Fill("%v has no move on %v", State(m, r.Path[r.Read].State), symbol(r.Word[r.Read]))
	case len(r.Word) == 0 && len(r.End) == 0:
		return doc.Prose("the machine has no start state")
	case r.Read < len(r.Word) && r.Read == 0:
		return doc.Fill("no path begins with %v", symbol(r.Word[0]))
	case r.Read < len(r.Word):
		return doc.Fill("after %v, no path goes on with %v", w.stretch(r.Word[:r.Read], 1), symbol(r.Word[r.Read]))
	case deterministic && r.Accepted:
		return doc.Fill("the run ends in %v, which is accepting", State(m, r.End[0]))
	case deterministic:
		return doc.Fill("the run ends in %v, which is not accepting", State(m, r.End[0]))
	case r.Accepted:
		end := r.End[slices.IndexFunc(r.End, func(q fa.State) bool { return m.Common().Accept[q] })]
		if len(r.Path) > 0 {
			end = r.Path[len(r.Path)-1].State
		}
		return doc.Fill("a path ends in %v, which is accepting", State(m, end))
	case len(r.End) == 0:
		return doc.Prose("every path that reads it stops part of the way along an edge")
	}
	return doc.Fill("every path that reads it ends in %v, which holds no accepting state", StateSet(m, r.End))
}

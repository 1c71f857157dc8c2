package working

import (
	"slices"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/proof"
	"myhill/lang/internal/spell"
	"myhill/render/doc"
)

// Loop returns a run up to its first repeated state, the split that this gives, and what pumping it does.
func Loop(w explain.Writer, loop *proof.Loop) *explain.Steps {
	d, read := loop.Machine, len(loop.States)-1
	steps := &explain.Steps{Title: doc.Fill("The first loop in the run on %v", w.Word(d.Alphabet, loop.Word))}
	run := doc.Table{Head: []doc.Row{doc.RowOf(doc.Prose("Read"), doc.Prose("State"))}, Stub: 1}
	for _, i := range w.ShownOf(len(loop.States)) {
		row := doc.RowOf(doc.Math("…"), doc.Math("…"))
		if i >= 0 {
			row = doc.RowOf(w.Word(d.Alphabet, loop.Word[:i]), explain.State(d, loop.States[i]))
			if loop.Found && loop.States[i] == loop.States[read] {
				row.Cells[1].Mark = doc.Changed
			}
		}
		run.Rows = append(run.Rows, row)
	}
	last := explain.State(d, loop.States[read])
	switch {
	case !loop.Found && read < len(loop.Word):
		steps.Add(nil, run, doc.P("No state repeats before the run stops: %v has no move on %v.",
			last, w.Symbol(d.Alphabet, loop.Word[read])))
		return steps
	case !loop.Found:
		steps.Add(nil, run,
			doc.P("No state repeats. The machine has %v, so only a word of at least %v is sure to repeat one.",
				spell.Count(d.Len(), "state"), spell.Count(d.Len(), "symbol")))
		return steps
	}
	steps.AddRound(0, doc.Prose("The run"), run,
		doc.P("The first state to repeat is %v. Cut the word at the two visits, so that %v is read around the loop:",
			last, doc.Math("y")),
		doc.Formula{Lines: []doc.Text{splitText(loop.Split, func(part alphabet.Word) doc.Text {
			return w.Word(d.Alphabet, part)
		})}},
		w.Diagram(d.Len(), func() *doc.Graph { return loopGraph(w, loop) }))
	fates := doc.Table{Head: []doc.Row{doc.RowOf(doc.Math("i"), pumped(doc.Math("i")),
		doc.Prose("Word"), doc.Prose("Ends in"), doc.Prose("Verdict"))}, Stub: 1}
	verdict := "rejected"
	for i, name := range []string{"xz", "xyz", "xyyz"} {
		end := d.Reach(d.Start, loop.Pumped(i))
		if end != fa.None && d.Accept[end] {
			verdict = "accepted"
		}
		fates.Rows = append(fates.Rows, doc.RowOf(explain.Number(i), doc.Math(name),
			w.Word(d.Alphabet, loop.Pumped(i)), explain.State(d, end), doc.Prose(verdict)))
	}
	steps.AddRound(1, doc.Prose("Pumping the loop"),
		doc.P("However often it goes around, the machine starts on %v in %v. So every %v is %v.",
			doc.Math("z"), last, pumped(doc.Math("i")), verdict), fates)
	return steps
}

// pumped returns xyⁱz.
func pumped(i doc.Text) doc.Text { return doc.Cat(doc.Math("xy"), doc.Sup(i), doc.Math("z")) }

// splitText returns "x = …, y = …, z = …".
func splitText(split proof.Split, word func(alphabet.Word) doc.Text) doc.Text {
	return doc.Join([]doc.Text{explain.Equals("x", word(split.X)), explain.Equals("y", word(split.Y)),
		explain.Equals("z", word(split.Z))}, doc.Math(", "))
}

// loopGraph returns the diagram with each edge of the run labelled by the parts that take it. The
// loop is marked, and edges that the run does not take are faded.
func loopGraph(w explain.Writer, loop *proof.Loop) *doc.Graph {
	d, g := loop.Machine, w.Graph(loop.Machine)
	parts := map[[2]int][]string{}
	q := d.Start
	for i, part := range []alphabet.Word{loop.X, loop.Y, loop.Z} {
		name := "xyz"[i : i+1]
		for _, symbol := range part {
			edge := [2]int{int(q), int(d.Step(q, symbol))}
			if !slices.Contains(parts[edge], name) {
				parts[edge] = append(parts[edge], name)
			}
			q = d.Step(q, symbol)
		}
	}
	for i, edge := range g.Edges {
		names := parts[[2]int{edge.From, edge.To}]
		if len(names) == 0 {
			g.Edges[i].Mark = doc.Faded
			continue
		}
		var texts []doc.Text
		for _, name := range names {
			texts = append(texts, doc.Math(name))
		}
		g.Edges[i].Label = doc.Cat(edge.Label, doc.Fill(" (in %v)", doc.Join(texts, doc.Math(", "))))
		if slices.Contains(names, "y") {
			g.Edges[i].Mark = doc.Changed
		}
	}
	g.Nodes[loop.States[len(loop.States)-1]].Mark = doc.Changed
	g.Alt = explain.Describe(g)
	return g
}

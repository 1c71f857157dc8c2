package turing

import (
	"context"
	"math"
	"slices"

	"myhill/lang/fa"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/tm"
	"myhill/render/doc"
)

const (
	reach      = 24  // cells that are shown on either side of a head
	stepperRun = 200 // moments that can be stepped through
)

// configuration returns a tape as the books write it, with the state before the symbol that is read.
func (m Machine) configuration(state fa.State, t tm.Tape) doc.Text {
	cells := slices.Insert(explain.Each(t.Cells, m.symbolText), t.Head, doc.Emph(explain.State(m, state)))
	if t.CutLeft {
		cells = slices.Insert(cells, 0, doc.Math("…"))
	}
	if t.CutRight {
		cells = append(cells, doc.Math("…"))
	}
	return doc.Join(cells, doc.Math(" "))
}

// configurations returns that of each tape.
func (m Machine) configurations(p *tm.Process) []doc.Text {
	return explain.Each(p.Configuration(reach).Tapes, func(t tm.Tape) doc.Text { return m.configuration(p.State, t) })
}

// shown returns the configurations, and what else the run calls for: a picture, a tree, a warning or a proof.
func (r Run) shown(ctx context.Context, w explain.Writer) (doc.Doc, error) {
	shown := r.shownSteps(w)
	table, err := r.table(ctx, shown)
	if err != nil {
		return nil, err
	}
	replay, err := r.replay(ctx, w)
	if err != nil {
		return nil, err
	}
	replay.Still = doc.Doc{r.opening(), table}
	isLong := slices.Contains(shown, -1)
	if isLong && r.End.Steps < 10*int64(w.Limits.Steps) {
		replay.Still = append(replay.Still, w.MiddleLeftOut("run", int(r.End.Steps)+1)...)
	}
	if isLong || r.Closure != nil {
		picture, err := r.picture(ctx)
		if err != nil {
			return nil, err
		}
		replay.Still = append(replay.Still, picture...)
	}
	if r.hasOutput() && r.End.Steps > 0 {
		replay.Still = append(replay.Still, r.lastTapes()...)
	}
	d := doc.Doc{replay}
	if !r.End.Deterministic && r.Fate != tm.Accepts {
		d = slices.Concat(r.tree(w), d)
	}
	if r.End.Bumped > 0 {
		d = append(d, doc.P("In step %v a head is on the first cell and is told to go left. "+
			"The tape is one-way, so at its left end the head stays where it is.", r.End.Bumped))
	}
	return append(d, r.proof(w)...), nil
}

// opening says how the table is read.
func (r Run) opening() doc.Para {
	const key = "state stands just before the cell under the head."
	switch {
	case r.End.Deterministic:
		return doc.NoteP("In each configuration, the %v", key)
	case r.Fate == tm.Accepts:
		return doc.P("The machine has choices, and this is a shortest branch that accepts. The %v", key)
	case r.Fate == tm.Rejects:
		return doc.P("This is a longest branch:")
	}
	return doc.P("This is a longest of the branches that were followed:")
}

// shownSteps returns the steps whose configurations are listed, with -1 where some are left out.
func (r Run) shownSteps(w explain.Writer) (shown []int64) {
	last := r.End.Steps
	if r.Closure != nil { // where it was left is of no interest
		last = min(last, 2*explain.RunHead)
	}
	for _, i := range w.ShownOf(int(last) + 1) {
		shown = append(shown, int64(i))
	}
	if r.Repeat != nil && !slices.Contains(shown, r.Repeat.From) {
		shown = slices.Insert(shown, slices.Index(shown, -1), -1, r.Repeat.From)
	}
	return shown
}

// table lists some steps, each with the move that led to it.
func (r Run) table(ctx context.Context, shown []int64) (doc.Table, error) {
	m, at := r.machine, r.Replay(ctx, r.word)
	head := slices.Concat([]doc.Text{doc.Prose("step"), doc.Prose("by the move")}, m.tapeNames("configuration"))
	table := doc.Table{Head: []doc.Row{doc.RowOf(head...)}, Stub: 1, Left: true}
	for _, step := range shown {
		if step < 0 {
			table.Rows = append(table.Rows, doc.RowOf(slices.Repeat([]doc.Text{doc.Math("⋮")}, len(head))...))
			continue
		}
		// The run is held one step short, to see whether it has a choice there.
		p, err := at(max(step-1, 0))
		if err != nil {
			return table, err
		}
		choices, made := p.Choices(), doc.Text(nil)
		if p, err = at(step); err != nil {
			return table, err
		}
		if step > 0 {
			made = m.labelText(m.Moves[p.Configuration(0).Move].Label)
		}
		if step > 0 && choices > 1 {
			made = doc.Fill("%v (one of %v choices)", made, choices)
		}
		row := doc.RowOf(slices.Concat([]doc.Text{explain.Number(int(step)), made}, m.configurations(p))...)
		if r.Repeat != nil && (step == r.Repeat.From || step == r.Repeat.To) || step > 0 && step == r.End.Bumped {
			row.Cells[0].Mark = doc.Changed
		}
		table.Rows = append(table.Rows, row)
	}
	return table, nil
}

// tapeNames returns "tape 1", "tape 2" and so on, or for a single tape that one name.
func (m Machine) tapeNames(single string) (names []doc.Text) {
	if m.Tapes == 1 {
		return []doc.Text{doc.Prose(single)}
	}
	for i := range m.Tapes {
		names = append(names, doc.Fill("tape %v", i+1))
	}
	return names
}

// frame is the numbers of the first and the last cell that are drawn of a tape.
type frame struct{ first, last int }

// framesOf returns, for each tape, the cells that hold it in all the configurations, and a blank at each open end.
// So the boxes stand still while a run is stepped through.
func (m Machine) framesOf(configurations []tm.Configuration) []frame {
	frames := make([]frame, m.Tapes)
	for i := range frames {
		f := frame{math.MaxInt, math.MinInt}
		for _, c := range configurations {
			t := c.Tapes[i]
			f = frame{min(f.first, t.First-1), max(f.last, t.First+len(t.Cells))}
		}
		if frames[i] = f; f.first == -1 && (m.OneWay || m.Marker != "" && i == 0) {
			frames[i].first = 0
		}
	}
	return frames
}

// strips returns the tapes as rows of boxes.
func (m Machine) strips(c tm.Configuration, frames []frame) (strips []doc.Strip) {
	names := m.tapeNames("tape")
	for i, t := range c.Tapes {
		margin := func(isCut bool, cells int) []doc.Text {
			if isCut {
				return []doc.Text{doc.Math("…")}
			}
			return slices.Repeat([]doc.Text{m.symbolText(m.Blank)}, min(cells, reach))
		}
		left, right := margin(t.CutLeft, t.First-frames[i].first),
			margin(t.CutRight, frames[i].last+1-t.First-len(t.Cells))
		strips = append(strips, doc.Strip{Name: names[i], At: len(left) + t.Head, Pointer: explain.State(m, c.State),
			Cells: slices.Concat(left, explain.Each(t.Cells, m.symbolText), right)})
	}
	return strips
}

// lastTapes draws the tapes of a run that has halted.
func (r Run) lastTapes() doc.Doc {
	m, last := r.machine, r.End.Configuration(reach)
	moment := doc.Moment{Strips: m.strips(last, m.framesOf([]tm.Configuration{last}))}
	still := doc.Replay{Moments: []doc.Moment{moment}}.Stills()[0]
	return append(doc.Doc{doc.NoteP("At the end, with the state under the head:")}, still...)
}

// replay returns the first steps as they go on the diagram.
func (r Run) replay(ctx context.Context, w explain.Writer) (doc.Replay, error) {
	m, at := r.machine, r.Replay(ctx, r.word)
	configurations := make([]tm.Configuration, min(r.End.Steps+1, stepperRun))
	for step := range configurations {
		p, err := at(int64(step))
		if err != nil {
			return doc.Replay{}, err
		}
		configurations[step] = p.Configuration(reach)
	}
	replay := doc.Replay{Graph: w.Stage(m.Len(), func() *doc.Graph { return m.Graph(w) }),
		Cut: r.End.Steps >= stepperRun}
	frames := m.framesOf(configurations)
	_, labelOf := m.drawnMoves()
	for step, c := range configurations {
		from, label, told := fa.None, doc.Text(nil), doc.Fill("Start in %v.", explain.State(m, c.State))
		if step > 0 {
			before := configurations[step-1]
			label = labelOf(m.Moves[c.Move])
			from, told = before.State, doc.Fill("Step %v: in %v, %v; then go to %v.",
				step, explain.State(m, before.State), m.inWords(m.Moves[c.Move].Label, before),
				explain.State(m, c.State))
		}
		arrival := explain.Arrival(replay.Graph, from, c.State, told, m.strips(c, frames)...)
		replay.Moments = append(replay.Moments, explain.Through(arrival, replay.Graph, label))
	}
	return replay, nil
}

// inWords returns the clause that says what a move does in a configuration.
func (m Machine) inWords(l tm.Label, c tm.Configuration) doc.Text {
	var parts []doc.Text
	for i, a := range l {
		does := doc.Fill("read %v", m.symbolText(c.Tapes[i].Cells[c.Tapes[i].Head]))
		if a.Write != a.Read {
			does = doc.Fill("%v, write %v", does, m.symbolText(a.Write))
		}
		does = doc.Fill("%v and %v", does, [...]string{"move left", "stay", "move right"}[a.Direction-tm.Left])
		if m.Tapes > 1 {
			does = doc.Fill("on tape %v %v", i+1, does)
		}
		parts = append(parts, does)
	}
	return doc.Join(parts, doc.Prose("; "))
}

// tree returns the top of the tree of computations, and why each ends.
func (r Run) tree(w explain.Writer) doc.Doc {
	const mostNodes = 16
	m, nodes := r.machine, r.End.Tree(r.word, mostNodes)
	g := &doc.Graph{Tree: true, Alt: "The tree of the computations. The table lists its leaves."}
	table := doc.Table{Head: explain.Headings("a branch ends in", "because"), Left: true}
	for i, node := range nodes {
		label := doc.Join(m.configurations(node.Process), doc.Math("  |  "))
		if g.Nodes = append(g.Nodes, doc.Node{ID: i, Label: label}); i > 0 {
			g.Edges = append(g.Edges, doc.Edge{From: node.Parent, To: i})
		}
		switch state := explain.State(m, node.State); {
		case node.IsOpen:
			g.Nodes[i].Mark = doc.Faded
		case node.Repeats:
			table.Rows = append(table.Rows, doc.RowOf(label, doc.Prose("that configuration was met before")))
		case m.Reject[node.State]:
			table.Rows = append(table.Rows, doc.RowOf(label, doc.Fill("%v rejects", state)))
		case node.HasHalted():
			table.Rows = append(table.Rows,
				doc.RowOf(label, doc.Fill("%v has no move on %v", state, m.under(node.Process))))
		}
	}
	d := doc.Doc{doc.P("The machine has choices, and accepts if any branch does. " +
		"In each configuration, the state stands just before the cell under the head."),
		w.Diagram(len(nodes), func() *doc.Graph { return g })}
	if table.Rows != nil {
		d = append(d, table)
	}
	if slices.ContainsFunc(nodes, func(node tm.Node) bool { return node.IsOpen }) {
		d = append(d, doc.NoteP("The tree goes on beyond what is shown."))
	}
	return d
}

package turing

import (
	"context"
	"fmt"
	"slices"

	"myhill/lang/fa"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/spell"
	"myhill/lang/internal/tm"
	"myhill/render/doc"
)

const (
	reach        = 24 // cells that are shown on either side of a head
	shortRun     = 200
	pictureRows  = 120
	pictureWidth = 200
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

// shownSteps returns the steps whose configurations are listed, with -1 where some are left out.
func (r Run) shownSteps(w explain.Writer) (shown []int64) {
	last := r.End.Steps
	if r.Closure != nil && r.End.Deterministic { // where it was left is of no interest
		last = min(last, 3*explain.RunHead)
	}
	for _, i := range w.ShownOf(int(last) + 1) {
		shown = append(shown, int64(i))
	}
	if r.Repeat != nil && !slices.Contains(shown, r.Repeat.From) {
		gap := slices.Index(shown, -1)
		shown = slices.Insert(shown, gap, -1, r.Repeat.From)
	}
	return shown
}

// shown returns the configurations, and what else the run calls for: a picture, a warning or a proof.
func (r Run) shown(ctx context.Context, w explain.Writer) (doc.Doc, error) {
	m, shown := r.machine, r.shownSteps(w)
	table := doc.Table{Head: explain.Headings("step", "configuration"), Stub: 1, Left: true}
	if m.Tapes > 1 {
		table.Head = explain.Headings("step")
		for i := range m.Tapes {
			table.Head[0].Cells = append(table.Head[0].Cells, doc.Cell{Text: doc.Fill("tape %v", i+1)})
		}
	}
	at := r.Replay(ctx, r.word)
	for _, step := range shown {
		if step < 0 {
			table.Rows = append(table.Rows, doc.RowOf(slices.Repeat([]doc.Text{doc.Math("⋮")}, 1+m.Tapes)...))
			continue
		}
		p := r.End
		if step < p.Steps {
			var err error
			if p, err = at(step); err != nil {
				return nil, err
			}
		}
		tapes := explain.Each(p.Configuration(reach).Tapes, func(t tm.Tape) doc.Text {
			return m.configuration(p.State, t)
		})
		row := doc.RowOf(append([]doc.Text{explain.Number(int(step))}, tapes...)...)
		if r.Repeat != nil && (step == r.Repeat.From || step == r.Repeat.To) {
			row.Cells[0].Mark = doc.Changed
		}
		table.Rows = append(table.Rows, row)
	}
	replay, err := r.replay(ctx, w)
	replay.Still = doc.Doc{table}
	if !r.End.Deterministic {
		replay.Still = doc.Doc{doc.P("%v", map[bool]string{true: "A shortest branch that accepts:",
			false: "One of the longest branches:"}[r.Fate == tm.Accepts]), table}
	}
	if err == nil && (slices.Contains(shown, -1) || r.Closure != nil) {
		var picture *doc.Spacetime
		picture, err = r.picture(ctx)
		replay.Still = append(replay.Still, picture)
	}
	d := doc.Doc{replay}
	if r.End.Bumped > 0 {
		d = append(d,
			doc.NoteP("In step %v a head moves left from the left end of its one-way tape, and so stays where it is.",
				r.End.Bumped))
	}
	return append(d, r.proof()...), err
}

// replay returns the first steps as they go on the diagram.
func (r Run) replay(ctx context.Context, w explain.Writer) (doc.Replay, error) {
	m, at := r.machine, r.Replay(ctx, r.word)
	count := min(r.End.Steps+1, shortRun)
	replay := doc.Replay{Graph: w.Stage(m.Len(), func() *doc.Graph { return m.Graph(w) }), Cut: count <= r.End.Steps}
	for step := range count {
		p, err := at(step)
		if err != nil {
			return replay, err
		}
		c, from, told := p.Configuration(reach), fa.None, doc.Fill("Start in %v.", explain.State(m, p.State))
		if c.Move >= 0 {
			from, told = m.Moves[c.Move].From, doc.Fill("Step %v: %v, and go to %v.",
				step, m.labelText(m.Moves[c.Move].Label), explain.State(m, p.State))
		}
		var strips []doc.Strip
		for i, t := range c.Tapes {
			strip := doc.Strip{Name: doc.Prose("tape"), Cells: explain.Each(t.Cells, m.symbolText),
				At: t.Head, Pointer: explain.State(m, p.State)}
			if m.Tapes > 1 {
				strip.Name = doc.Fill("tape %v", i+1)
			}
			strips = append(strips, strip)
		}
		replay.Moments = append(replay.Moments, explain.Arrival(replay.Graph, from, p.State, told, strips...))
	}
	return replay, nil
}

// picture returns the first tape over time, at evenly spaced steps.
func (r Run) picture(ctx context.Context) (*doc.Spacetime, error) {
	total := r.End.Steps
	if r.Closure != nil {
		total = min(total, pictureRows)
	}
	rows := min(total, pictureRows)
	visit := func(look func(*tm.Process)) error {
		at := r.Replay(ctx, r.word)
		for row := range rows + 1 {
			p, err := at(total * row / max(rows, 1))
			if err != nil {
				return err
			}
			look(p)
		}
		return nil
	}
	var first, last int
	if err := visit(func(p *tm.Process) {
		from, to := p.Extent()
		first, last = min(first, from), max(last, to)
	}); err != nil {
		return nil, err
	}
	stride := (last-first)/pictureWidth + 1
	picture := &doc.Spacetime{
		Symbols: explain.Each(r.End.SymbolNames(), r.machine.symbolText), First: int64(first), Stride: int64(stride),
		Alt: fmt.Sprintf("The tape over %s. It reaches from cell %d to cell %d.", steps(total), first, last),
	}
	return picture, visit(func(p *tm.Process) {
		row := doc.Instant{Step: p.Steps, Head: (p.Position() - first) / stride}
		for cell := first; cell <= last; cell += stride {
			row.Cells = append(row.Cells, p.Cell(cell))
		}
		picture.Rows = append(picture.Rows, row)
	})
}

// proof returns why the run never ends.
func (r Run) proof() doc.Doc {
	if r.Closure != nil {
		fault := map[bool]string{true: "halts", false: "accepts"}[r.End.Deterministic]
		return doc.Doc{doc.P("Take the state, the symbol under the head, and %v on each side of it. "+
			"Only %v such views can ever occur: "+
			"the first configuration has one of them, and every step from one leads to another, "+
			"whichever of the symbols that the run "+
			"can have left there come into sight. In none of them the machine %v.",
			spell.Count(r.Closure.Width, "cell"), r.Closure.Views, fault)}
	}
	if r.Repeat == nil {
		return nil
	}
	period := steps(r.Repeat.To - r.Repeat.From)
	if !slices.ContainsFunc(r.Repeat.Shifts, func(shift int) bool { return shift != 0 }) {
		return doc.Doc{doc.P("Step %v has the same configuration as step %v, so the run goes round a loop of %v for ever.", r.Repeat.To, r.Repeat.From, period)}
	}
	var moved []doc.Text
	for i, shift := range r.Repeat.Shifts {
		head := map[bool]string{true: "the head", false: fmt.Sprintf("head %d", i+1)}[r.machine.Tapes == 1]
		if shift != 0 {
			moved = append(moved, doc.Fill("%v %v further %v", head, spell.Count(max(shift, -shift), "cell"),
				map[bool]string{true: "right", false: "left"}[shift > 0]))
		}
	}
	return doc.Doc{doc.P("Step %v has the same state as step %v, with %v. "+
		"The cells that were looked at in between, and all those ahead, "+
		"are the same as seen from the head. So it goes on for ever, %v at a time.",
		r.Repeat.To, r.Repeat.From, explain.And(moved), period)}
}

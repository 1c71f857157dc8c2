package turing

import (
	"slices"
	"strings"

	"myhill/lang/fa"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/spell"
	"myhill/lang/internal/tm"
	"myhill/render/doc"
)

// proof returns why the run never ends, if that is known.
func (r Run) proof(w explain.Writer) doc.Doc {
	switch {
	case r.Closure != nil:
		return r.proofByViews(w)
	case r.Repeat == nil:
		return nil
	}
	from, to := r.Repeat.From, r.Repeat.To
	var moved []doc.Text
	for i, shift := range r.Repeat.Shifts {
		head, side := doc.Prose("the head"), "right"
		if r.machine.Tapes > 1 {
			head = doc.Fill("head %v", i+1)
		}
		if shift < 0 {
			shift, side = -shift, "left"
		}
		if shift != 0 {
			moved = append(moved, doc.Fill("%v %v further %v", head, spell.Count(shift, "cell"), side))
		}
	}
	if moved == nil {
		return doc.Doc{doc.P("Step %v has the same configuration as step %v. What followed then must follow again, "+
			"so the run goes round a loop of %v for ever.", to, from, steps(to-from))}
	}
	return doc.Doc{doc.P("Step %v has the same state as step %v, with %v. Seen from the head, all the cells ahead are "+
		"as they were then, and so are any behind that it went back to. The machine cannot tell the two moments "+
		"apart, so it repeats the same %v for ever.", to, from, explain.And(moved),
		strings.TrimPrefix(steps(to-from), "1 "))}
}

// proofByViews lists the views of a closure, so that a reader can check it.
func (r Run) proofByViews(w explain.Writer) doc.Doc {
	m, c := r.machine, r.Closure
	cells := spell.Count(c.Width, "cell")
	d := doc.Doc{doc.P("A few cells are enough to show how this goes on. Call the state, the cell "+
		"under the head and %v on each side a view. The run can only ever have %v.", cells, spell.Count(len(c.Views), "view"))}
	if len(c.Views) <= w.Limits.Steps {
		d = append(d, r.viewsTable())
		for side, name := range []string{"left", "right"} {
			var runs []doc.Text
			for _, run := range c.Runs[side] {
				if run != nil { // as it is left of a one-way tape
					runs = append(runs, doc.Cat(explain.Each(run, m.symbolText)...))
				}
			}
			if len(runs) > 0 {
				d = append(d, doc.P("Anywhere to the %v of the head, %v can only hold %v.", name,
					explain.ByNumber(c.Width, "a cell", cells+" in a row"), explain.Or(runs)))
			}
		}
	} else {
		d = append(d, doc.NoteP("They are left out; %v lists them.", explain.Limit("steps", len(c.Views))))
	}
	ending := "Each of them has a move, so the machine never halts."
	if !r.End.Deterministic {
		ending = "None of them has an accepting state, so no branch ever accepts."
	}
	return append(d,
		doc.P("The first configuration has one of these views, and a step from any of them leads to another, "+
			"whichever of those cells comes into sight. %v", ending))
}

func (r Run) viewsTable() doc.Table {
	const inARow = 6
	m := r.machine
	table := doc.Table{Head: explain.Headings("state", "views"), Stub: 1, Left: true}
	for q := range fa.State(m.Len()) {
		views := slices.DeleteFunc(slices.Clone(r.Closure.Views), func(v tm.View) bool { return v.State != q })
		name := explain.State(m, q)
		for some := range slices.Chunk(views, max(1, inARow-r.Closure.Width/2)) {
			texts := explain.Each(some, func(v tm.View) doc.Text { return m.configuration(q, v.Tape) })
			table.Rows, name = append(table.Rows, doc.RowOf(name, doc.Join(texts, doc.Math(",   ")))), nil
		}
	}
	return table
}

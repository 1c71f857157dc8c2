package explain

import (
	"myhill/lang/limit"
	"myhill/render/doc"
)

// cellsPerState turns the limit on steps into room for the tables of one construction. At the
// default it comes to a few megabytes, where 64 matrices of 64 states would stall a browser.
const cellsPerState = 400

// Ration says which of a run of tables are shown: as many as there is room for, the last among them.
type Ration struct {
	count, shown int
	needed       int // the limit on steps that would show all
}

// Ration returns the ration of count tables, each of about that many cells.
func (w Writer) Ration(count, cells int) Ration {
	room := cellsPerState * max(w.Limits.Steps, limit.Default().Steps)
	return Ration{count: count, shown: room / max(cells, 1), needed: count*cells/cellsPerState + 1}
}

// Table returns table i, or the line that stands for it.
func (r Ration) Table(i int, table func() doc.Table) doc.Doc {
	if i < r.shown-1 || i == r.count-1 && r.shown > 0 {
		return doc.Doc{table()}
	}
	return doc.Doc{doc.NoteP("The tables are too large to show in every round; %v shows this one too.",
		Limit("steps", r.needed))}
}

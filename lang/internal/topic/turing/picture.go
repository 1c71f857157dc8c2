package turing

import (
	"context"
	"fmt"

	"myhill/lang/internal/explain"
	"myhill/lang/internal/tm"
	"myhill/render/doc"
)

const (
	everyStep    = 500 // up to so many steps, each has a row, and the head draws a line
	pictureRows  = 160 // of a longer run
	pictureWidth = 200
)

// picture returns the first tape over time, under its caption.
func (r Run) picture(ctx context.Context) (doc.Doc, error) {
	total := r.End.Steps
	if r.Closure != nil {
		total = min(total, pictureRows)
	}
	rows, each := total, "every step"
	if total > everyStep {
		rows, each = pictureRows, fmt.Sprintf("one step in %d or so", (total+pictureRows/2)/pictureRows)
	}
	// The run is made twice more, as to keep its rows could take as much room as that many tapes.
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
	tape := "the tape"
	if r.machine.Tapes > 1 {
		tape = "the first tape"
	}
	caption := doc.NoteP("Time runs down the picture, which shows %v at %v.", tape, each)
	return doc.Doc{caption, picture}, visit(func(p *tm.Process) {
		row := doc.Instant{Step: p.Steps, Head: (p.Position() - first) / stride}
		for cell := first; cell <= last; cell += stride {
			row.Cells = append(row.Cells, p.Cell(cell))
		}
		picture.Rows = append(picture.Rows, row)
	})
}

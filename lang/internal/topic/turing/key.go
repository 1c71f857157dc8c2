package turing

import (
	"slices"
	"strings"

	"myhill/lang/internal/explain"
	"myhill/lang/internal/tm"
	"myhill/lang/internal/value"
)

// key takes the configurations of a run as the books write them, with the tapes parted by commas.
// Blanks at either end may be left out.
func (r Run) key() explain.Key {
	m := r.machine
	signs := []string{m.Blank, "_"}
	for _, blank := range blanks {
		if !m.Symbols().Has(blank) {
			signs = append(signs, blank, "_")
		}
	}
	plain := strings.NewReplacer(signs...)
	return value.RunKey("configurations, such as 01q10", value.Course[*tm.Process]{
		Start: r.End.Start(r.word), Next: (*tm.Process).Successors,
		IsEnd: func(p *tm.Process) bool {
			isOver := p.HasHalted() && (r.Fate != tm.Accepts || m.Accept[p.State])
			return isOver || r.Fate == tm.Endless && r.Repeat != nil && p.Steps >= r.Repeat.To
		},
		Reads: func(p *tm.Process, typed string) bool {
			tapes, state := p.Configuration(len(typed)+1).Tapes, m.Name(p.State)
			parts := strings.SplitN(typed, ",", len(tapes))
			return slices.EqualFunc(tapes, parts, func(t tm.Tape, part string) bool {
				right := strings.Join(t.Cells[:t.Head], "") + state + strings.Join(t.Cells[t.Head:], "")
				return strings.Trim(plain.Replace(right), "_") == strings.Trim(plain.Replace(part), "_")
			})
		},
	})
}

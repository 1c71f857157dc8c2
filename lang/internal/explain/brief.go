package explain

import (
	"slices"

	"myhill/render/doc"
)

// Brief returns an answer key: each finished table once, and no prose.
func (s *Steps) Brief() doc.Doc {
	if s.Short != nil {
		return (&Steps{Title: s.Title, Sections: s.Short()}).Doc()
	}
	kept := s.finished()
	// Notes before all the work only tell how the problem was read.
	for len(kept) > 1 && len(kept[0].Heading) == 0 && !slices.ContainsFunc(kept[0].Body, isWork) {
		kept = kept[1:]
	}
	return (&Steps{Title: s.Title, Sections: kept}).Doc()
}

// parted returns the sections that only give the problem, and the others. The first are those that say
// so, and those before any heading, unless all the work is there.
func (s *Steps) parted() (given, work []Section) {
	opening := slices.IndexFunc(s.Sections, func(section Section) bool { return len(section.Heading) > 0 })
	for i, section := range s.Sections {
		if section.Given || i < opening {
			given = append(given, section)
		} else {
			work = append(work, section)
		}
	}
	return given, work
}

// finished returns the sections with only their finished tables, their results and their verdicts.
func (s *Steps) finished() []Section {
	_, work := s.parted()
	var kept []Section
	type placed struct {
		table   doc.Table
		section int // of those kept
	}
	var later []placed
	// Going backwards, each table is met after those that it grows into.
	for _, section := range slices.Backward(work) {
		var body doc.Doc
		beforeTable := false
		for _, block := range slices.Backward(section.Body.Flat()) {
			keep := false
			switch b := block.(type) {
			case doc.Table:
				grown := slices.IndexFunc(later, func(other placed) bool { return grows(b, other.table) })
				isOperand := len(section.Heading) == 0 && len(later) > 0 && s.Problem.has(b)
				if keep = !isOperand && grown < 0; keep {
					later = append(later, placed{b, len(kept)})
				} else if grown >= 0 && later[grown].section < len(kept) && section.Task != nil {
					kept[later[grown].section].Heading = section.Task // it now stands for all the rounds
				}
				beforeTable = true
			case doc.Formula, doc.Value: // one before a table is a rule or a calculation, and the table has its outcome
				keep = !beforeTable
			case doc.Para: // a note may say that a table is left out, or that a verdict is bounded
				keep = b.Tone != doc.Normal
			case *doc.Plot:
				keep = true
			case *doc.Graph:
				keep = b.Tree
			}
			if keep {
				body = append(body, block)
			}
		}
		if slices.Reverse(body); body != nil {
			section.Body = body
			kept = append(kept, section)
		}
	}
	slices.Reverse(kept)
	return kept
}

// grows reports whether a table is an earlier one with more filled in.
func grows(earlier, later doc.Table) bool {
	isFilledIn := func(old, now doc.Cell) bool {
		was := Unmarked(old.Text.String())
		return was == "" || was == "·" || was == Unmarked(now.Text.String())
	}
	return sameRows(earlier.Head, later.Head) && len(earlier.Rows) <= len(later.Rows) &&
		slices.EqualFunc(earlier.Rows, later.Rows[:len(earlier.Rows)], func(a, b doc.Row) bool {
			return slices.EqualFunc(a.Cells, b.Cells, isFilledIn)
		})
}

func sameRows(a, b []doc.Row) bool {
	return slices.EqualFunc(a, b, func(a, b doc.Row) bool {
		return slices.EqualFunc(a.Cells, b.Cells, func(a, b doc.Cell) bool { return sameText(a.Text, b.Text) })
	})
}

func sameText(a, b doc.Text) bool { return a.String() == b.String() }

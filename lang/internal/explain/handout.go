package explain

import (
	"slices"

	"myhill/render/doc"
)

// The forms of a construction's working other than the full one.

// parted returns the sections that only give the problem, and the others. The first are those before any
// heading, unless all the tables are there.
func (s *Steps) parted() (given, work []Section) {
	i := slices.IndexFunc(s.Sections, func(section Section) bool { return len(section.Heading) > 0 })
	if i < 0 {
		return nil, s.Sections
	}
	return s.Sections[:i], s.Sections[i:]
}

// grows reports whether a table is an earlier one with more filled in.
func grows(earlier, later doc.Table) bool {
	texts := func(row doc.Row) []string {
		return slices.Collect(func(yield func(string) bool) {
			for _, cell := range row.Cells {
				yield(Unmarked(cell.Text.String()))
			}
		})
	}
	if !slices.EqualFunc(earlier.Head, later.Head, func(a, b doc.Row) bool {
		return slices.Equal(texts(a), texts(b))
	}) {
		return false
	}
	return len(earlier.Rows) <= len(later.Rows) &&
		slices.EqualFunc(earlier.Rows, later.Rows[:len(earlier.Rows)], func(a, b doc.Row) bool {
			return slices.EqualFunc(texts(a), texts(b), func(old, now string) bool {
				return old == now || old == "" || old == "·"
			})
		})
}

// finished returns the sections with only their finished tables, their formulas and their verdicts.
func (s *Steps) finished() []Section {
	_, work := s.parted()
	var kept []Section
	var later []doc.Table
	for _, section := range slices.Backward(work) {
		var body doc.Doc
		for _, block := range slices.Backward(section.Body.Flat()) {
			switch b := block.(type) {
			case doc.Table:
				if !slices.ContainsFunc(later, func(other doc.Table) bool { return grows(b, other) }) {
					body, later = append(body, b), append(later, b)
				}
			case doc.Para:
				if b.Tone != doc.Normal { // a note may say that a table is left out
					body = append(body, b)
				}
			case doc.Formula, doc.Value, *doc.Plot:
				body = append(body, b)
			case *doc.Graph:
				if b.Tree {
					body = append(body, b)
				}
			}
		}
		if slices.Reverse(body); body != nil {
			kept = append(kept, Section{Round: section.Round, Heading: section.Heading, Body: body})
		}
	}
	slices.Reverse(kept)
	return kept
}

// Brief returns an answer key: each finished table once, and no prose.
func (s *Steps) Brief() doc.Doc {
	if s.Short != nil {
		return (&Steps{Title: s.Title, Sections: s.Short()}).Doc()
	}
	return (&Steps{Title: s.Title, Sections: s.finished()}).Doc()
}

// Sheets returns the tables that a student fills in.
func (s *Steps) Sheets() []Sheet {
	if s.Key.Sheets != nil {
		return s.Key.Sheets()
	}
	var sheets []Sheet
	for _, section := range s.finished() {
		heading := section.Heading
		for _, block := range section.Body {
			if table, ok := block.(doc.Table); ok && len(table.Rows) > 0 && len(table.Head) > 0 {
				sheets, heading = append(sheets, SheetOf(heading, table)), nil
			}
		}
	}
	return sheets
}

// Blank returns the problem, and the sheets with their cells empty.
func (s *Steps) Blank() doc.Doc {
	blank := Steps{Title: s.Title}
	given, _ := s.parted()
	for _, section := range given {
		blank.Add(nil, slices.DeleteFunc(section.Body.Flat(), func(block doc.Block) bool {
			_, isProse := block.(doc.Para)
			return isProse
		})...)
	}
	for i, sheet := range s.Sheets() {
		blank.AddRound(i, sheet.Heading, sheet.Blank())
	}
	return blank.Doc()
}

// Alone returns the steps with each section as it is shown by itself, on a slide.
func (s *Steps) Alone() *Steps {
	alone := *s
	alone.Sections = slices.Clone(s.Sections)
	for i, section := range s.Sections {
		if section.Beside != nil {
			alone.Sections[i].Body = slices.Concat(section.Body, section.Beside())
		}
	}
	return &alone
}

// Rounded returns the steps with a round for each moment of a replay, if they have no rounds of their own.
func (s *Steps) Rounded() *Steps {
	if slices.ContainsFunc(s.Sections, func(section Section) bool { return section.Round != NoRound }) {
		return s
	}
	rounded := Steps{Title: s.Title, Result: s.Result}
	for _, section := range s.Sections {
		for _, block := range section.Body {
			replay, ok := block.(doc.Replay)
			if !ok {
				rounded.Add(nil, block)
			}
			for k, still := range replay.Stills() {
				rounded.AddRound(k, nil, still...)
			}
		}
	}
	return &rounded
}

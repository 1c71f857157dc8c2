package explain

import (
	"slices"
	"strings"
	"unicode/utf8"

	"myhill/render/doc"
)

// Sheets returns the tables that a student fills in.
func (s *Steps) Sheets() []Sheet {
	if s.Key.Sheets != nil {
		return s.Key.Sheets()
	}
	var sheets []Sheet
	for _, section := range s.finished() {
		heading := section.Heading
		if section.Task != nil {
			heading = section.Task
		}
		for _, block := range section.Body {
			if table, ok := block.(doc.Table); ok && len(table.Rows) > 0 && len(table.Head) > 0 {
				sheet := SheetOf(heading, table)
				sheet.Telling = section.Task != nil
				sheets, heading = append(sheets, sheet), nil
			}
		}
	}
	return sheets
}

// Blank returns the problem, some sheets with their cells empty, and room for the rest of the work.
func (s *Steps) Blank(sheets []Sheet) doc.Doc {
	blank := &Steps{Title: s.Title}
	given, work := s.parted()
	for _, section := range given {
		blank.Add(nil, statement(section, sheets)...)
	}
	for i, sheet := range sheets {
		if i == 0 && len(sheet.Heading) == 0 {
			sheet.Heading = doc.Prose("The working")
		}
		blank.AddRound(i, sheet.Heading, sheet.Blank())
	}
	if len(sheets) == 0 {
		blank.Add(doc.Prose("The working"), append(notesOnLimits(work), roomFor(work))...)
	} else if s.Key.Sheets != nil { // which leave out a parse
		for _, section := range work {
			if slices.ContainsFunc(section.Body, isReplay) {
				blank.Add(section.Heading, roomFor([]Section{section}))
			}
		}
	}
	missing, rest := s.Problem.missingFrom(blank.Doc(), false), blank.Doc()[min(1, len(s.Title)):]
	if len(missing) > 0 && isRules(missing[len(missing)-1]) && isRules(rest[0]) { // a grammar, and its normal form
		missing = append(missing, doc.P("Work with this form of it:"))
	}
	return append(blank.after(missing).Doc(), s.Problem.Answer...)
}

func isRules(block doc.Block) bool {
	formula, ok := block.(doc.Formula)
	return ok && len(formula.Lines) > 0 && strings.Contains(formula.Lines[0].String(), "→")
}

// notesOnLimits returns the notes that say how to get steps which were left out.
func notesOnLimits(sections []Section) doc.Doc {
	if slices.ContainsFunc(sections, func(section Section) bool { return slices.ContainsFunc(section.Body, isWork) }) {
		return nil // then it is no table that is missing, and the note would tell how long the work is
	}
	return slices.DeleteFunc((&Steps{Sections: sections}).Doc().Flat(), func(block doc.Block) bool {
		return isWork(block) || !strings.Contains(block.(doc.Para).Text.String(), "limits(steps=")
	})
}

// statement returns what a section that gives the problem has, but for its prose and its marks.
func statement(section Section, sheets []Sheet) (stated doc.Doc) {
	for _, block := range section.Body.Flat() {
		switch b := block.(type) {
		case doc.Para, doc.List:
		case doc.Table:
			if !givesAway(b, sheets) {
				b.Head, b.Rows = withoutMarks(b.Head), withoutMarks(b.Rows)
				stated = append(stated, b)
			}
		default:
			stated = append(stated, block)
		}
	}
	return stated
}

func withoutMarks(rows []doc.Row) []doc.Row {
	plain := make([]doc.Row, len(rows))
	for i, row := range rows {
		for _, cell := range row.Cells {
			plain[i].Cells = append(plain[i].Cells, doc.Cell{Text: cell.Text, Span: cell.Span})
		}
	}
	return plain
}

func isReplay(block doc.Block) bool {
	_, ok := block.(doc.Replay)
	return ok
}

// roomFor returns enough lines for what some sections show, but too few sizes of room to count steps by.
func roomFor(sections []Section) doc.Room {
	const step, most = 6, 24
	lines := 0
	for _, section := range sections {
		for _, block := range section.Body {
			switch b := block.(type) {
			case doc.Replay:
				lines += len(b.Moments)
			case doc.Formula:
				lines += len(b.Lines)
			case doc.Table:
				lines += len(b.Rows)
			case *doc.Graph:
				lines += step
			}
		}
	}
	return doc.Room{Lines: min((lines/step+1)*step, most), Ruled: true}
}

// givesAway reports whether t, unless it is a machine's, has a column that a sheet asks for.
func givesAway(t doc.Table, sheets []Sheet) bool {
	column := func(t doc.Table, j int) (cells []doc.Row) {
		for _, row := range slices.Concat(t.Head, t.Rows) {
			cells = append(cells, doc.Row{Cells: row.Cells[j : j+1]})
		}
		return cells
	}
	if len(t.Head) == 0 || isMachineTable(t) {
		return false
	}
	t = SheetOf(nil, t).Table
	for _, sheet := range sheets {
		for j := t.Stub; j < len(t.Head[0].Cells); j++ {
			for k := range sheet.Table.Head[0].Cells {
				if sameRows(column(t, j), column(sheet.Table, k)) {
					return true
				}
			}
		}
	}
	return false
}

// isMachineTable reports whether t, which has headings, has δ in its corner.
func isMachineTable(t doc.Table) bool {
	corner, _ := utf8.DecodeRuneInString(t.Head[0].Cells[0].Text.String())
	return corner == 'δ'
}

// Blank returns the table with its answers gone.
func (s Sheet) Blank() doc.Table {
	blank, room := doc.Table{Stub: s.Table.Stub, Left: s.Table.Left}, s.room()
	heads := slices.Clone(s.Table.Head[0].Cells)
	for j := 1; j < len(heads) && s.Telling; j++ {
		if !slices.ContainsFunc(heads[j].Text, func(span doc.Span) bool { return span.Kind == doc.KindProse }) {
			heads[j] = doc.Cell{Blank: room[j]}
		}
	}
	blank.Head = []doc.Row{{Cells: heads}}
	// Headings of rows that repeat or have gaps tell how many rows each state or set has.
	names := map[string]bool{}
	for i := range s.Table.Rows {
		names[s.Entry(i, 0)] = true
	}
	tellsCounts := len(names) < len(s.Table.Rows) || names[""]
	for i, row := range s.Table.Rows {
		cells := slices.Clone(row.Cells)
		for j := range cells {
			if s.Asks(i, j) || j == 0 && tellsCounts {
				cells[j] = doc.Cell{Blank: room[j]}
			}
		}
		blank.Rows = append(blank.Rows, doc.Row{Cells: cells})
	}
	return blank
}

// room returns how many characters the cells of each column get. There are few sizes, so that it tells little.
func (s Sheet) room() []int {
	const step, most = 4, 24
	room := make([]int, len(s.Table.Head[0].Cells))
	for i, row := range s.Table.Rows {
		for j := range row.Cells {
			room[j] = max(room[j], min((utf8.RuneCountInString(s.Entry(i, j))/step+1)*step, most))
		}
	}
	// In a grid, an empty column must look like any other.
	if !s.Table.Left && s.Table.Stub <= 1 && len(room) > 1 {
		widest := slices.Max(room[1:])
		for j := 1; j < len(room); j++ {
			room[j] = widest
		}
	}
	return room
}

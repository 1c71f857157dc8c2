package working

import (
	"slices"

	"myhill/lang/alphabet"
	"myhill/lang/internal/cfg"
	"myhill/lang/internal/cfg/cyk"
	"myhill/lang/internal/explain"
	"myhill/render/doc"
)

// CYK returns the working of a table, a row to a round.
func (p Printer) CYK(w alphabet.Word, table cyk.Table) explain.Steps {
	steps := explain.Steps{Title: doc.Fill("CYK on %v", p.Mention(w))}
	steps.Add(nil, p.Rules(nil),
		doc.P("We find the variables that derive each substring, the shortest first. Row %v of the table has those "+
			"of %v symbols. The word is in the language if the start variable derives the whole.",
			doc.Math("k"), doc.Math("k")))
	steps.Key.Sheets = func() []explain.Sheet { return []explain.Sheet{p.cykSheet(w, table)} }
	steps.Short = func() []explain.Section {
		return []explain.Section{{Round: explain.NoRound, Body: doc.Doc{p.triangle(w, table, len(w))}}}
	}
	ration := p.Ration(len(w), len(w)*len(w))
	for length := 1; length <= len(w); length++ {
		triangle := ration.Table(length-1, func() doc.Table { return p.labelledTriangle(w, table, length) })
		steps.AddRound(length, doc.Fill("Substrings of length %v", length),
			slices.Concat(howToFill(length), doc.Doc{p.cuts(w, table, length)}, triangle)...)
	}
	if tree := table.Tree(p.G); tree != nil {
		steps.Add(doc.Prose("A parse tree"), doc.P("It is read off the table, from the last row back."),
			p.Trees([]*cfg.Tree{tree}))
	}
	return steps
}

// howToFill tells how a row is found, where that differs from the row before.
func howToFill(length int) doc.Doc {
	switch b, c := doc.Name("Y"), doc.Name("Z"); length {
	case 1:
		return doc.Doc{doc.P("A variable derives one symbol only by a rule that has just that as its body.")}
	case 2:
		return doc.Doc{doc.P("A longer substring needs a rule %v, where %v derives its first part and %v the rest. "+
			"So we try each cut, and look up both parts in the rows above.", Arrow(doc.Name("X"), doc.Cat(b, c)), b, c)}
	}
	return nil
}

// labelledTriangle is triangle, with its substring above each cell.
func (p Printer) labelledTriangle(w alphabet.Word, table cyk.Table, rows int) doc.Table {
	t := p.triangle(w, table, rows)
	for length := rows; length > 1; length-- {
		labels := doc.Row{Cells: make([]doc.Cell, len(w)+1), Ruled: true}
		for start := range table[length-1] {
			labels.Cells[1+start] = doc.Cell{Text: p.Form(cfg.FormOf(w[start : start+length])), Mark: doc.Faded}
		}
		t.Rows = slices.Insert(t.Rows, length-1, labels)
	}
	return t
}

func (p Printer) cell(entries []cyk.Entry) doc.Text {
	return explain.Set(explain.Each(entries, func(e cyk.Entry) doc.Text { return p.Variable(e.Variable) }))
}

// triangle returns the table as far as a row, which is marked.
func (p Printer) triangle(w alphabet.Word, table cyk.Table, rows int) doc.Table {
	t := doc.Table{Head: []doc.Row{doc.RowOf(append([]doc.Text{nil}, p.Signs(cfg.FormOf(w))...)...)}, Stub: 1}
	for i, cells := range table[:rows] {
		row := doc.Row{Cells: make([]doc.Cell, len(w)+1)}
		row.Cells[0].Text = explain.Number(i + 1)
		for start, entries := range cells {
			if row.Cells[1+start].Text = p.cell(entries); i == rows-1 && entries != nil {
				row.Cells[1+start].Mark = doc.Changed
			}
		}
		t.Rows = append(t.Rows, row)
	}
	return t
}

// cuts shows, for each substring of a length, every cut and the rules that fit it.
func (p Printer) cuts(w alphabet.Word, table cyk.Table, length int) doc.Table {
	t := doc.Table{Head: explain.Headings("substring", "cut", "bodies to look for", "rules", "variables"), Stub: 1}
	if length == 1 {
		t.Head = explain.Headings("symbol", "rules", "variables")
	}
	seen, form := map[string]bool{}, cfg.FormOf(w)
	for start, entries := range table[length-1] {
		part := form[start : start+length]
		if seen[cfg.Key(part)] {
			continue
		}
		if seen[cfg.Key(part)] = true; length == 1 {
			rules := explain.Each(entries, func(e cyk.Entry) doc.Text { return p.RuleAt(e.Rule) })
			t.Rows = append(t.Rows, doc.RowOf(p.Form(part), orDash(rules), p.cell(entries)))
		}
		for cut := 1; cut < length; cut++ {
			left, right := table[cut-1][start], table[length-cut-1][start+cut]
			fitting := p.G.Where(func(r cfg.Rule) bool {
				return len(r.Body) == 2 && cyk.Holds(left, r.Body[0]) && cyk.Holds(right, r.Body[1])
			})
			row := doc.RowOf(nil, explain.Dotted(p.Form(part[:cut]), p.Form(part[cut:])),
				explain.Dotted(p.cell(left), p.cell(right)),
				orDash(explain.Each(fitting.Rules, p.Rule)), nil)
			if cut == 1 {
				row.Cells[0].Text, row.Cells[4].Text, row.Ruled = p.Form(part), p.cell(entries), length > 2
			}
			t.Rows = append(t.Rows, row)
		}
	}
	return t
}

func orDash(items []doc.Text) doc.Text {
	if len(items) == 0 {
		return doc.Prose("–")
	}
	return explain.Commas(items)
}

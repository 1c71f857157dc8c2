package block

import (
	"slices"

	"myhill/lang/internal/syntax/scan"
)

// head is a state that has a row or a column.
type head struct {
	term
	start, accept bool
}

// tableLines reads a table, and the declarations that stand with it.
func (p parser) tableLines(lines []line) error {
	var rows []row
	declares := besideTable(lines)
	for _, l := range lines {
		if err := p.s.Tick(); err != nil {
			return err
		}
		var err error
		if declares(l) {
			err = p.declare(l)
		} else {
			var r row
			if r, err = splitRow(l); len(r.cells) > 0 {
				rows = append(rows, r)
			}
		}
		if err != nil {
			return err
		}
	}
	err := p.table(rows)
	if !slices.ContainsFunc(rows, row.isMarked) {
		return fixed(err, "If this is no table: "+edgeForm)
	}
	return err
}

// besideTable returns a test that tells a declaration from the row of a state called start or final.
// Without : or =, a line declares only if no mark does its work, and its keyword is not used as a state.
func besideTable(lines []line) func(line) bool {
	uses, arrow, star := map[string]int{}, false, false
	for _, l := range lines {
		for _, t := range l {
			if _, ok := keyword(t.text); ok && t.kind == wordToken {
				uses[t.text]++
			}
			arrow, star = arrow || t.isArrow(), star || t.is("*", "←", "↔")
		}
	}
	return func(l line) bool {
		role, _, ok := l.declaration()
		switch {
		case !ok || l.isPunctuated():
			return ok
		case uses[l[0].text] > 1:
			return false
		case role == acceptStates:
			return !star
		}
		return !arrow && (role == startStates || l.index(",") > 0)
	}
}

// table reads rows, none of them empty.
func (p parser) table(rows []row) error {
	if len(rows) < 2 {
		return p.opening().Errorf("this table needs a line of symbols, and a row for each state").WithFix(tableForm)
	}
	if len(rows) > 2 && isUpperHeader(rows[0]) && !rows[1].isMarked() && len(rows[1].cells) < len(rows[2].cells) {
		rows = rows[1:]
	}
	g, err := orient(rows)
	if err != nil {
		return err
	}
	headings := g.header.cells[g.corner():g.header.filled()]
	if err := g.checkShape(headings); err != nil {
		return err
	}
	stubs := make([]cell, 0, len(g.body))
	for _, r := range g.body {
		stubs = append(stubs, r.cells[0])
	}
	states, symbols, entry := stubs, headings, func(q, s int) cell { return g.body[q].cells[1+s] }
	p.headsIn = "row"
	if g.columns {
		states, symbols, entry = headings, stubs, func(q, s int) cell { return g.body[s].cells[1+q] }
		p.headsIn = "column"
	}
	return p.entries(states, symbols, entry)
}

const tableForm = "A table begins with a line of symbols. Each row is a state and then its moves, with -> before the start state and * before accepting ones."

// entries reads the cells of a table, given by state and symbol.
func (p parser) entries(states, symbols []cell, entry func(q, s int) cell) error {
	labels := make([][]label, len(symbols))
	for s, c := range symbols {
		var err error
		if labels[s], err = p.heading(c); err != nil {
			return err
		}
		p.symbols = append(p.symbols, labels[s]...)
	}
	p.heads, p.moves = make([]head, 0, len(states)), make([]move, 0, len(states)*len(symbols))
	for q, c := range states {
		names, err := p.content(c)
		if err != nil {
			return err
		}
		if len(names) > 1 {
			return c.Errorf("%s is more than one state", shown(c.line.span())).WithFix("Give each its own %s, or write one name in braces or quotes.", p.headsIn)
		}
		if len(names) == 1 {
			p.heads = append(p.heads, head{names[0], c.start, c.accept})
		}
		for s := range symbols {
			to, err := p.content(entry(q, s))
			switch {
			case err != nil:
				return err
			case len(to) == 0:
			case len(names) == 0 || len(labels[s]) == 0:
				return entry(q, s).Errorf("the column of this entry has no heading").WithFix("Name it in the header, or clear the column.")
			default:
				p.moves = append(p.moves, move{from: names[0], labels: labels[s], to: to, value: true})
			}
		}
	}
	return nil
}

// heading reads the symbols that head a column or a row.
func (p parser) heading(c cell) ([]label, error) {
	if c.isEmpty() {
		return nil, nil
	}
	labels, err := p.cursor(c.line).labels(NFA)
	if err != nil && c.literal != "" {
		return []label{{Span: c.Span, text: c.literal, quoted: true}}, p.s.Tick()
	}
	return labels, err
}

// content reads the states in a cell.
func (p parser) content(c cell) ([]term, error) {
	if err := p.s.Tick(); err != nil || c.isEmpty() {
		return nil, err
	}
	terms, err := p.whole(c.line)
	if _, placed := err.(*scan.Error); placed && c.literal != "" {
		return []term{{Span: c.Span, form: quotedTerm, name: c.literal}}, nil
	}
	return terms, err
}

// opening returns the first character of the block, where errors about all of it point.
func (b *Block) opening() scan.Span {
	at := b.Span
	at.End = min(at.Start+1, at.End)
	return at
}

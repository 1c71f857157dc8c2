package block

import (
	"cmp"
	"slices"
	"strings"

	"myhill/lang/internal/syntax/scan"
)

// head is a state that has a row or a column.
type head struct {
	Term
	start, accept bool
}

// tableLines reads a table, and the declarations that stand with it.
func (p parser[L]) tableLines(lines []Line) error {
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
			if r, err = splitRow(p.glued(l, len(rows) > 0)); len(r.cells) > 0 {
				rows = append(rows, r)
			}
		}
		if err != nil {
			return err
		}
	}
	err := p.table(rows)
	if placed, ok := err.(*scan.Error); ok && p.Signs && strings.Contains(placed.Fix, "δ(") {
		return err // which is about a move already
	} else if !slices.ContainsFunc(rows, row.isMarked) {
		return fixed(err, "If this is no table: "+p.Forms)
	}
	return err
}

// withHashHeading mends a header in which a # was taken for a comment, if the rows have entries for what follows.
func (p parser[L]) withHashHeading(lines []Line) []Line {
	width := func(l Line) int {
		r, _ := splitRow(p.glued(l, true))
		return len(r.cells)
	}
	widest := 0
	for i := 0; i < len(lines) && len(p.Warnings) > 0; i++ {
		widest = max(widest, width(lines[i]))
	}
	for w, warning := range p.Warnings {
		comment := warning.Spans[0]
		i := slices.IndexFunc(lines, func(l Line) bool {
			end := l[len(l)-1].End
			return end < comment.Start && strings.Trim(comment.File.Text[end:comment.Start], " \t") == ""
		})
		if i < 0 || width(lines[i])+1 >= widest {
			continue
		}
		if rest, err := tokensOf(p.s.Within(comment)); err == nil {
			rest[0].Spaced = true
			lines[i], p.Warnings = slices.Concat(lines[i], rest), slices.Delete(p.Warnings, w, w+1)
			break
		}
	}
	return lines
}

// besideTable returns a test that tells a declaration from the row of a state called start or final.
// Without : or =, a line declares only if no mark does its work, and its keyword is not used as a state.
func besideTable(lines []Line) func(Line) bool {
	uses, arrow, star := map[string]int{}, false, false
	for _, l := range lines {
		for _, t := range l {
			if _, ok := keyword(t.Value); ok && t.Kind == WordToken {
				uses[t.Value]++
			}
			arrow, star = arrow || t.IsArrow(), star || t.Is("*", "←", "↔")
		}
	}
	return func(l Line) bool {
		role, _, ok := l.declaration()
		switch {
		case !ok || l.isPunctuated():
			return ok
		case uses[l[0].Value] > 1:
			return false
		case role == acceptStates:
			return !star
		}
		return !arrow && (role == startStates || l.Index(",") > 0)
	}
}

// table reads rows, none of them empty.
func (p parser[L]) table(rows []row) error {
	if len(rows) < 2 {
		return p.Opening().Errorf("this table needs a line of symbols, and a row for each state").WithFix(TableForm)
	}
	if len(rows) > 2 && p.Signs && isOverline(rows[0]) {
		rows = rows[1:]
	} else if len(rows) > 2 && isUpperHeader(rows[0]) && !rows[1].isMarked() && len(rows[1].cells) < len(rows[2].cells) {
		rows = rows[1:]
	}
	g, headings, err := shapeOf(rows)
	if err != nil {
		// A heading 0, 1 is one column for both symbols, unless only a column for each fits the rows.
		var other error
		if g, headings, other = shapeOf(slices.Concat([]row{rows[0].partedAtCommas()}, rows[1:])); other != nil {
			return err
		}
	}
	stubs := make([]Cell, 0, len(g.body))
	for _, r := range g.body {
		stubs = append(stubs, r.cells[0])
	}
	states, symbols, entry := stubs, headings, func(q, s int) Cell { return g.body[q].cells[1+s] }
	p.headsIn = "row"
	if g.columns {
		states, symbols, entry = headings, stubs, func(q, s int) Cell { return g.body[s].cells[1+q] }
		p.headsIn = "column"
	}
	return p.entries(states, symbols, entry)
}

// TableForm says how a table is written.
const TableForm = "A table begins with a line of symbols. " +
	"Each row is a state and then its moves, with -> before the start state and * before accepting ones."

// glued returns a row of a table's body with no blanks around its slashes, so that q / 1 is one cell.
func (p parser[L]) glued(l Line, inBody bool) Line {
	for i := 1; i+1 < len(l) && inBody && p.Signs; i++ {
		if l[i].Is("/") {
			l[i].Spaced, l[i+1].Spaced = false, false
		}
	}
	return l
}

// entries reads the cells of a table, given by state and symbol.
func (p parser[L]) entries(states, symbols []Cell, entry func(q, s int) Cell) error {
	headings, skipped := make([][]Label, len(symbols)), make([]bool, len(symbols))
	for s, c := range symbols {
		if skipped[s] = p.skipsRemarks(c); skipped[s] {
			continue
		}
		var err error
		if headings[s], err = p.heading(c); err != nil {
			return err
		}
		p.Headings = append(p.Headings, headings[s]...)
	}
	p.heads, p.Moves = make([]head, 0, len(states)), make([]Move[L], 0, len(states)*len(symbols))
	for q, c := range states {
		from, named, err := p.head(c)
		if err != nil {
			return err
		}
		for s := range symbols {
			cell := entry(q, s)
			if cell.IsEmpty() || skipped[s] {
				continue
			}
			if !named || len(headings[s]) == 0 {
				return cell.Errorf("the column of this entry has no heading").
					WithFix("Name it in the header, or clear the column.")
			}
			moves, err := p.dialect.Entry(from, headings[s], cell, p.cursor(cell.Line))
			if err = cmp.Or(err, p.s.Tick()); err != nil {
				return err
			}
			p.Moves = append(p.Moves, moves...)
		}
	}
	return nil
}

// head reads the state that heads a row or a column, if the cell names one.
func (p parser[L]) head(c Cell) (state Term, named bool, err error) {
	if err := p.s.Tick(); err != nil || c.IsEmpty() {
		return Term{}, false, err
	}
	names, err := c.States(p.cursor(c.Line))
	if err != nil {
		return Term{}, false, err
	}
	if len(names) > 1 {
		return Term{}, false, c.Errorf("%s is more than one state", Shown(c.Line.Where())).
			WithFix("Give each its own %s, or write one name in braces or quotes.", p.headsIn)
	}
	p.heads = append(p.heads, head{names[0], c.start, c.accept})
	return names[0], true, nil
}

// heading reads the symbols that head a column or a row.
func (p parser[L]) heading(c Cell) ([]Label, error) {
	if c.IsEmpty() {
		return nil, nil
	}
	labels, err := p.symbols(p.cursor(c.bareHeading(p.Signs)))
	if err != nil && c.Literal != "" {
		return []Label{{Span: c.Span, Value: c.Literal, Quoted: true}}, p.s.Tick()
	}
	return labels, err
}

// States reads the content of c as states. In a spreadsheet, whatever makes no sense is one name.
func (c Cell) States(content *Cursor) ([]Term, error) {
	terms, err := content.AllTerms()
	if _, placed := err.(*scan.Error); placed && c.Literal != "" {
		return []Term{Named(c.Span, c.Literal)}, nil
	}
	return terms, err
}

// Opening returns the first character of the block, where errors about all of it point.
func (b *Block[L]) Opening() scan.Span {
	at := b.Span
	at.End = min(at.Start+1, at.End)
	return at
}

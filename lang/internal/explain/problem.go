package explain

import (
	"slices"
	"strings"

	"myhill/render/doc"
)

// Problem is what a construction was asked. In a notebook it stands in the cell, but a handout must state it.
type Problem struct {
	Operands []Operand
	Answer   doc.Doc // room for the value on a blank sheet, under its heading; may be nil
}

// Operand is a machine, a grammar, a word or the like that a construction starts from.
type Operand struct {
	Heading doc.Text // tells it from another that takes more than a line
	Label   doc.Text
	Line    doc.Text   // if it takes only that
	Shown   doc.Doc    // otherwise; with no doc.Value
	Table   *doc.Table // of a machine
}

// has reports whether t is the table of an operand.
func (p Problem) has(t doc.Table) bool {
	return slices.ContainsFunc(p.Operands, func(o Operand) bool { return o.Table != nil && alike(*o.Table, t) })
}

// missingFrom returns the operands that d does not show. Unless a diagram is wanted, a table will do.
func (p Problem) missingFrom(d doc.Doc, wantsDiagram bool) doc.Doc {
	d = Unwrapped(d)
	isShown := func(block doc.Block) bool {
		return slices.ContainsFunc(d, func(other doc.Block) bool { return alike(block, other) })
	}
	var lines doc.Formula
	var large []Operand
	for _, o := range p.Operands {
		switch {
		case o.Line != nil:
			if !slices.ContainsFunc(d, func(block doc.Block) bool { return mentions(block, o.Line) }) {
				lines.Lines = append(lines.Lines, Equation(o.Label, o.Line))
			}
		case !slices.ContainsFunc(o.Shown, isShown) && (wantsDiagram || o.Table == nil || !isShown(*o.Table)):
			large = append(large, o)
		}
	}
	var missing doc.Doc
	if len(large) == 1 {
		missing, large = slices.Clone(large[0].Shown), nil
	}
	if lines.Lines != nil {
		missing = append(missing, lines)
	}
	for _, o := range large { // several need telling apart
		missing = append(missing, Section{Heading: o.Heading, Body: o.Shown}.Doc()...)
	}
	return missing
}

// mentions reports whether a block names a word or a regex, and does not just have the same symbols in a longer one.
func mentions(block doc.Block, line doc.Text) bool {
	var text doc.Text
	switch b := block.(type) {
	case doc.Formula:
		return slices.ContainsFunc(b.Lines, func(other doc.Text) bool { return sameText(line, other) })
	case doc.Heading:
		text = b.Text
	case doc.Para:
		text = b.Text
	}
	var formula doc.Text
	for _, span := range append(slices.Clip(text), doc.Span{Kind: doc.KindProse}) {
		switch {
		case span.Kind != doc.KindProse:
			formula = append(formula, span)
		case formula != nil && sameText(formula, line):
			return true
		default:
			formula = nil
		}
	}
	return false
}

// alike reports whether two blocks show the same machine or the same formulas, however they are marked.
func alike(a, b doc.Block) bool {
	switch a := a.(type) {
	case doc.Table:
		b, ok := b.(doc.Table)
		return ok && slices.EqualFunc(a.Rows, b.Rows, func(a, b doc.Row) bool {
			// Symbols that move alike may share a column.
			return sameRows([]doc.Row{a}, []doc.Row{b}) || len(b.Cells) < len(a.Cells) && slices.Equal(entries(a), entries(b))
		})
	case doc.Formula:
		b, ok := b.(doc.Formula)
		return ok && slices.EqualFunc(a.Lines, b.Lines, func(a, b doc.Text) bool {
			return slices.Equal(strings.Fields(a.String()), strings.Fields(b.String()))
		})
	case *doc.Graph:
		b, ok := b.(*doc.Graph)
		return ok && len(a.Edges) == len(b.Edges) && slices.EqualFunc(a.Nodes, b.Nodes, func(a, b doc.Node) bool {
			return sameText(a.Label, b.Label) && a.Start == b.Start && a.Accept == b.Accept
		})
	}
	return false
}

// entries returns the different entries of a row, in order of their first places.
func entries(row doc.Row) (different []string) {
	for _, cell := range row.Cells {
		if entry := cell.Text.String(); !slices.Contains(different, entry) {
			different = append(different, entry)
		}
	}
	return different
}

// opening returns what the steps show up to the end of their first piece of work.
func (s *Steps) opening() doc.Doc {
	given, work := s.parted()
	first := slices.IndexFunc(work, func(section Section) bool {
		return slices.ContainsFunc(section.Body, isWork)
	})
	return (&Steps{Title: s.Title, Sections: slices.Concat(given, work[:first+1])}).Doc()
}

// isWork reports whether a block is anything but a note.
func isWork(block doc.Block) bool {
	p, ok := block.(doc.Para)
	return !ok || p.Tone != doc.Note
}

// Posed returns the steps with what they start from, where they do not open with that.
func (s *Steps) Posed() *Steps { return s.after(s.Problem.missingFrom(s.opening(), false)) }

// OnSlides is Posed with each section as it is shown by itself.
func (s *Steps) OnSlides() *Steps {
	// A room wants the diagram, but several machines are better seen together as tables.
	opening := s.opening()
	tables := slices.DeleteFunc(opening.Flat(), func(block doc.Block) bool {
		table, ok := block.(doc.Table)
		return !ok || len(table.Head) == 0 || !isMachineTable(table)
	})
	machines := slices.DeleteFunc(slices.Clone(s.Problem.Operands), func(o Operand) bool { return o.Table == nil })
	areTogether := len(machines) > 1 || len(tables) > 1 && len(s.Problem.Operands) > 1
	alone, missing := s.Alone(), s.Problem.missingFrom(opening, !areTogether)
	given, _ := s.parted()
	isDiagram := func(block doc.Block) bool { _, ok := block.(*doc.Graph); return ok }
	if len(given) == 0 || slices.ContainsFunc(missing, isHeading) || !slices.ContainsFunc(missing, isDiagram) {
		return alone.after(missing)
	}
	last := len(given) - 1 // they come first, and the diagram stands beside their table
	alone.Sections[last].Body = slices.Concat(alone.Sections[last].Body, missing)
	return alone
}

// after returns the steps with an opening section of some blocks.
func (s *Steps) after(blocks doc.Doc) *Steps {
	if len(blocks) == 0 {
		return s
	}
	longer := *s
	longer.Sections = append([]Section{{Round: NoRound, Body: blocks, Given: true}}, s.Sections...)
	// What follows must not seem to belong to the last operand.
	next := slices.IndexFunc(s.Sections, func(section Section) bool { return len(section.Body) > 0 })
	if next >= 0 && len(s.Sections[next].Heading) == 0 && slices.ContainsFunc(blocks, isHeading) {
		longer.Sections[1+next].Heading = doc.Prose("The construction")
	}
	return &longer
}

func isHeading(block doc.Block) bool {
	_, ok := block.(doc.Heading)
	return ok
}

// Unwrapped returns d with what is typeset for each value in its place.
func Unwrapped(d doc.Doc) (blocks doc.Doc) {
	for _, block := range d.Flat() {
		if v, ok := block.(doc.Value); ok {
			blocks = append(blocks, Unwrapped(v.Rich)...)
		} else {
			blocks = append(blocks, block)
		}
	}
	return blocks
}

// Package sheet reads and writes a table that a student fills in. How a line falls into cells
// depends on the table that it is checked against, so the lines are kept as they were typed.
package sheet

import (
	"cmp"
	"slices"
	"strings"

	"myhill/lang/internal/explain"
	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax/block"
	"myhill/lang/internal/syntax/scan"
	"myhill/render/doc"
)

// Parse reads a block from its opening brace through its closing one, and returns its lines.
func Parse(s *scan.Scanner) ([]string, error) {
	opening := s.Here()
	s.Next()
	var lines []string
	for from, depth := s.Pos, 0; ; {
		switch r := s.Peek(); {
		case r == scan.EOF:
			return nil, opening.Unclosed("}")
		case r == '"':
			if _, err := s.Quoted(); err != nil {
				return nil, err
			}
		case r == '\n' || r == '}' && depth == 0 || r == '#' && seesComment(s):
			// Tabs at the end of a line are a spreadsheet's empty cells.
			if line := strings.TrimRight(s.From(from).Text(), " \r"); holdsCells(line) {
				lines = append(lines, line)
			}
			if r == '#' {
				s.SkipLine()
			}
			if s.Next(); r == '}' {
				return lines, nil
			}
			from, depth = s.Pos, 0
		default:
			depth += map[rune]int{'{': 1, '}': -1}[s.Next()]
		}
		if err := s.Tick(); err != nil {
			return nil, err
		}
	}
}

// holdsCells is false of a blank line, and of one that only rules the table off.
func holdsCells(line string) bool {
	isRule := strings.Contains(line, "--") && strings.Trim(line, "-+=|: \t") == ""
	return strings.TrimSpace(line) != "" && !isRule
}

// seesComment tells a comment, which has words, from a line that has the symbol #.
func seesComment(s *scan.Scanner) bool {
	from := s.Pos
	defer func() { s.Pos = from }()
	return s.Sees("# ") && !s.Sees("#  ") && block.SkipComment(s) == nil
}

// Columns returns those of a sheet that are typed: all but the ones that give reasons in words.
func Columns(s explain.Sheet) (columns []int) {
	isReason := func(span doc.Span) bool { return span.Kind == doc.KindProse && strings.Contains(span.Value, " ") }
	for j := range s.Table.Head[0].Cells {
		if j == 0 && s.Given || !slices.ContainsFunc(s.Table.Rows, func(row doc.Row) bool {
			return slices.ContainsFunc(row.Cells[j].Text, isReason)
		}) {
			columns = append(columns, j)
		}
	}
	return columns
}

// Typed returns the sheets that can be typed. One that is all prose cannot.
func Typed(sheets []explain.Sheet) []explain.Sheet {
	return slices.DeleteFunc(slices.Clone(sheets), func(s explain.Sheet) bool { return len(Columns(s)) == 0 })
}

// Source returns the sheets as a table, or as a list of them, with the answers or with a ? for each.
func Source(sheets []explain.Sheet, filled bool) string {
	var tables []string
	sheets = Typed(sheets)
	for _, s := range sheets {
		table := "table {\n" + Grid(s, filled) + "}"
		if len(sheets) > 1 && s.Heading != nil {
			table = "# " + strings.Join(strings.Fields(s.Heading.String()), " ") + "\n" + table
		}
		tables = append(tables, table)
	}
	if len(tables) <= 1 {
		return strings.Join(tables, "")
	}
	return "[\n" + strings.Join(tables, ",\n") + "\n]"
}

// Grid returns the lines of one sheet, with the answers or with a ? for each.
func Grid(s explain.Sheet, filled bool) string {
	columns := Columns(s)
	lines, widths := make([][]string, 1+len(s.Table.Rows)), make([]int, len(columns))
	for k, j := range columns {
		for i := range lines {
			var cell string
			switch {
			case i == 0:
				cell = s.Table.Head[0].Cells[j].Text.String()
			case s.Exists != nil && !s.Exists(i-1, j):
			case s.Asks(i-1, j) && !filled:
				cell = "?"
			default:
				cell = cmp.Or(s.Entry(i-1, j), Empty)
			}
			if cell = strings.Join(strings.Fields(cell), " "); strings.Count(cell, "{") != strings.Count(cell, "}") ||
				cell == "|" {
				cell = spell.Quote(cell)
			}
			lines[i], widths[k] = append(lines[i], cell), max(widths[k], spell.Columns(cell))
		}
	}
	var b strings.Builder
	for _, cells := range lines {
		line := ""
		for k, cell := range cells {
			line += "  " + cell + strings.Repeat(" ", widths[k]-spell.Columns(cell))
		}
		b.WriteString(strings.TrimRight(line, " ") + "\n")
	}
	return b.String()
}

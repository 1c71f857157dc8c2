package sheet

import (
	"slices"
	"strings"

	"myhill/lang/internal/spell"
)

// How a typed line falls into cells.

// Empty is how a cell with nothing in it is read.
const Empty = "-"

var wideGap = spell.Lazily(`\s*\t\s*|\s+\|\s+|\s{2,}`)

// Readings returns the ways in which a line may fall into cells, the likeliest first: at its wide gaps, at every
// space that is not in braces or after a comma, and at each bar or tab, as Markdown and spreadsheets have it.
func Readings(typed string) [][]string {
	line := strings.TrimSpace(strings.TrimPrefix(strings.TrimSpace(typed), "|"))
	// The marks of a start state and an accepting one stand before the first cell, however far.
	if marks := leadingMarks().FindString(line); marks != line {
		line = strings.Join(strings.Fields(marks), "") + line[len(marks):]
	}
	var narrow []string
	depth, joins := 0, false
	for field := range strings.FieldsSeq(line) {
		if field == "|" && depth == 0 {
			continue
		}
		if joins {
			narrow[len(narrow)-1] += " " + field
		} else {
			narrow = append(narrow, field)
		}
		depth += strings.Count(field, "{") - strings.Count(field, "}")
		joins = depth > 0 || len(field) > 1 && strings.HasSuffix(field, ",")
	}
	readings := [][]string{wideGap().Split(line, -1), narrow}
	if row := strings.TrimSpace(typed); strings.Contains(row, "|") {
		readings = append(readings, cutAt("|", strings.TrimSuffix(strings.TrimPrefix(row, "|"), "|")))
	}
	if strings.Contains(line, "\t") {
		readings = append(readings, cutAt("\t", strings.TrimLeft(typed, " \t")))
	}
	return readings
}

var leadingMarks = spell.Lazily(`^(?:(?:->|→)\s*)?(?:\*\s*)?`)

func cutAt(separator, line string) []string {
	cells := strings.Split(line, separator)
	for i, cell := range cells {
		if cells[i] = strings.TrimSpace(cell); cells[i] == "" {
			cells[i] = Empty
		}
	}
	return cells
}

// extent is the columns of the screen that a cell takes.
type extent struct{ from, to int }

// extentsOfLast returns where the last cells of a line stand, or nil if one is not there as it was typed. It looks
// from the end, as the name of a row or the corner may hold the text of a cell.
func extentsOfLast(line string, cells []string) []extent {
	found := make([]extent, len(cells))
	for i, cell := range slices.Backward(cells) {
		at := strings.LastIndex(line, cell)
		if at < 0 {
			return nil
		}
		line = line[:at]
		found[i] = extent{spell.Columns(line), spell.Columns(line + cell)}
	}
	return found
}

// Aligned reads a line whose empty cells are only space, as the steps print an LR table. It returns the first of
// its cells, and then what stands under each heading; or nil if some cell is not under just one.
func Aligned(line string, cells []string, header string, headings []string) []string {
	if len(cells) == 0 || strings.Contains(line+header, "\t") {
		return nil
	}
	columns, places := extentsOfLast(header, headings), extentsOfLast(line, cells[1:])
	if len(columns) != len(headings) || len(places) != len(cells)-1 {
		return nil
	}
	row := append([]string{cells[0]}, slices.Repeat([]string{Empty}, len(headings))...)
	for i, at := range places {
		overlaps := func(column extent) bool { return column.from < at.to && at.from < column.to }
		k := slices.IndexFunc(columns, overlaps)
		if k < 0 || slices.ContainsFunc(columns[k+1:], overlaps) || row[k+1] != Empty {
			return nil
		}
		row[k+1] = cells[i+1]
	}
	return row
}

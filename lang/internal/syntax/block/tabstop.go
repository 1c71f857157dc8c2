package block

import (
	"strings"
	"unicode/utf8"

	"myhill/lang/internal/spell"
)

var (
	notInTable = spell.Lazily(`[:=;]|[\pL\pN_'"})\]]\s*(?:->|→)`)
	cellStart  = spell.Lazily(`(?:^|\s)\S`)
)

// TabStop returns the blanks that lead to the next column, if text, which is a block from just inside
// its brace to the cursor, ends in a cell of a table. Otherwise it returns "".
//
// Jupyter asks the kernel to complete at a Tab, where the typist of a table wants the next cell.
func TabStop(text string) string {
	const gap = 2
	lines := strings.Split(text, "\n")
	line := lines[len(lines)-1]
	cells := strings.Fields(line)
	if len(cells) == 0 || notInTable().MatchString(line) {
		return ""
	}
	// A first word of several letters may be the beginning of a keyword.
	if _, declares := keyword(cells[0]); declares || cells[0] == "at" || len(cells) == 1 && isLongWord(cells[0]) {
		return ""
	}
	column := utf8.RuneCountInString(line)
	if len(lines) > 1 {
		above := lines[len(lines)-2]
		for _, at := range cellStart().FindAllStringIndex(above, -1) {
			if next := utf8.RuneCountInString(above[:at[1]]) - 1; next > column {
				return strings.Repeat(" ", next-column)
			}
		}
	}
	return strings.Repeat(" ", gap)
}

func isLongWord(text string) bool {
	return len(text) > 1 && strings.Trim(text, "abcdefghijklmnopqrstuvwxyz") == ""
}

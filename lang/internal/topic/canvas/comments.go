package canvas

import (
	"slices"
	"strings"

	"myhill/lang/internal/syntax/block"
)

type line = block.OutlineLine

// likenesses are the ways in which a new line may stand for an old one, the surest first.
var likenesses = []func(old, fresh line) bool{
	func(old, fresh line) bool { return old.Text() == fresh.Text() },
	func(old, fresh line) bool {
		return old.Role == fresh.Role && old.From == fresh.From && old.To == fresh.To
	},
	func(old, fresh line) bool { // a state was renamed
		sharesEnd := old.From == fresh.From || old.To == fresh.To || old.From == old.To && fresh.From == fresh.To
		return old.Role == block.EdgeLine && old.Label == fresh.Label && sharesEnd
	},
	func(old, fresh line) bool {
		return old.Role == fresh.Role && old.Role != block.EdgeLine && old.Role != block.OtherLine
	},
	func(old, fresh line) bool { // a row of a table has become edges
		return old.Role == block.OtherLine && fresh.Role == block.EdgeLine && old.From == fresh.From
	},
}

// withComments returns the text of a fresh block, with each comment of an old one at the line that it was about.
// The comments of a line that has gone stand above the next.
func withComments(old, fresh *block.Outline) string {
	lines, heirs := slices.Clone(fresh.Lines), heirsOf(old.Lines, fresh.Lines)
	var waiting []string
	for i, l := range old.Lines {
		waiting = append(waiting, l.Above...)
		heir, survives := heirs[i]
		if survives && takesComment(lines[heir]) {
			lines[heir].Beside = l.Beside
		} else if l.Beside != "" {
			waiting = append(waiting, l.Beside)
		}
		if survives {
			lines[heir].Above, waiting = waiting, nil
		}
	}

	var b strings.Builder
	write := func(indent, text, comment string) {
		b.WriteString(strings.TrimRight(indent+text+"  "+comment, " ") + "\n")
	}
	write("", "{", old.Opening)
	for _, l := range lines {
		for _, comment := range l.Above {
			write("  ", comment, "")
		}
		write("  ", l.Text(), l.Beside)
	}
	for _, comment := range append(waiting, old.Closing...) {
		write("  ", comment, "")
	}
	return b.String() + "}"
}

// heirsOf pairs the indices of old lines with those of fresh ones.
func heirsOf(old, fresh []line) map[int]int {
	heirs, taken := map[int]int{}, make([]bool, len(fresh))
	for _, alike := range likenesses {
		for i, l := range old {
			_, paired := heirs[i]
			for j := 0; j < len(fresh) && !paired; j++ {
				if paired = !taken[j] && alike(l, fresh[j]); paired {
					heirs[i], taken[j] = j, true
				}
			}
		}
	}
	return heirs
}

// takesComment is false of a line whose label is unfinished, after which a # could be read as a symbol.
func takesComment(l line) bool {
	text := l.Text()
	return l.Role != block.EdgeLine ||
		!strings.ContainsAny(text[len(text)-1:], ":,/;(=|>") && !strings.HasSuffix(text, "→")
}

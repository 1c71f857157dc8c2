package render

import (
	"strings"

	"github.com/mattn/go-runewidth"

	"myhill/render/doc"
)

// Text returns d as plain text, with a blank line between blocks and no line break at the end.
// Graphs are left out, and a Value is its Source.
func Text(d doc.Doc) string {
	var blocks []string
	for _, block := range d.Flat() {
		if text := textBlock(block); text != "" {
			blocks = append(blocks, text)
		}
	}
	return strings.Join(blocks, "\n\n")
}

func textBlock(block doc.Block) string {
	switch b := block.(type) {
	case doc.Heading:
		title, rule := plain(b.Text), "-"
		if b.Level <= 1 {
			rule = "="
		}
		return title + "\n" + strings.Repeat(rule, columns(title))
	case doc.Para:
		return map[doc.Tone]string{doc.Success: "✓ ", doc.Failure: "✗ "}[b.Tone] + plain(b.Text)
	case doc.Formula:
		return textLines("  ", b.Lines)
	case doc.List:
		return textLines("- ", b.Items)
	case doc.Verbatim:
		return printableLines(b.Source)
	case doc.Value:
		return printableLines(b.Source)
	case doc.Table:
		return textTable(b)
	case doc.Room:
		return "  ?"
	case *doc.Plot:
		return textPlot(b)
	case *doc.Spacetime:
		return textSpacetime(b)
	}
	return ""
}

func plain(t doc.Text) string { return doc.Printable(t.String()) }

func textLines(prefix string, texts []doc.Text) string {
	lines := make([]string, len(texts))
	for i, text := range texts {
		lines[i] = prefix + plain(text)
	}
	return strings.Join(lines, "\n")
}

// printableLines is doc.Printable for source text, which keeps its line breaks and tabs.
func printableLines(source string) string {
	lines := strings.Split(strings.TrimRight(strings.ReplaceAll(source, "\r\n", "\n"), "\n"), "\n")
	for i, line := range lines {
		pieces := strings.Split(line, "\t")
		for j, piece := range pieces {
			pieces[j] = doc.Printable(piece)
		}
		lines[i] = strings.Join(pieces, "\t")
	}
	return strings.Join(lines, "\n")
}

// columns returns the width of s on a terminal. It ignores the locale, which must not reach an output.
func columns(s string) int {
	return (&runewidth.Condition{StrictEmojiNeutral: true}).StringWidth(s)
}

// textGrid is the shape of a table in plain text.
type textGrid struct {
	widths []int
	stub   int
}

func textTable(t doc.Table) string {
	grid := newTextGrid(t)
	var lines []string
	for _, row := range t.Head {
		lines = append(lines, grid.line(row))
	}
	for i, row := range t.Rows {
		if i == 0 && len(t.Head) > 0 || i > 0 && row.Ruled {
			lines = append(lines, grid.rule())
		}
		lines = append(lines, grid.line(row))
	}
	return strings.Join(lines, "\n")
}

func newTextGrid(t doc.Table) textGrid {
	grid := textGrid{stub: t.Stub}
	// Single cells go first, so that a spanning cell widens only what is still too narrow.
	for _, spanning := range []bool{false, true} {
		for _, rows := range [][]doc.Row{t.Head, t.Rows} {
			for _, row := range rows {
				grid.widen(row, spanning)
			}
		}
	}
	return grid
}

func (g *textGrid) widen(row doc.Row, spanning bool) {
	column := 0
	for _, cell := range row.Cells {
		span := max(cell.Span, 1)
		for len(g.widths) < column+span {
			g.widths = append(g.widths, 0)
		}
		if span > 1 == spanning {
			g.widths[column+span-1] += max(0, columns(textCell(cell))-g.room(column, span))
		}
		column += span
	}
}

// gap returns what stands before a column.
func (g textGrid) gap(column int) string {
	switch column {
	case 0:
		return ""
	case g.stub:
		return " | "
	}
	return "  "
}

func (g textGrid) room(column, span int) int {
	room := g.widths[column]
	for c := column + 1; c < column+span; c++ {
		room += len(g.gap(c)) + g.widths[c]
	}
	return room
}

func (g textGrid) line(row doc.Row) string {
	var b strings.Builder
	column := 0
	for _, cell := range row.Cells {
		span, text := max(cell.Span, 1), textCell(cell)
		b.WriteString(g.gap(column) + text + strings.Repeat(" ", g.room(column, span)-columns(text)))
		column += span
	}
	return strings.TrimRight(b.String(), " ")
}

var gapAsRule = strings.NewReplacer(" ", "-", "|", "+")

func (g textGrid) rule() string {
	var b strings.Builder
	for column, width := range g.widths {
		b.WriteString(gapAsRule.Replace(g.gap(column)) + strings.Repeat("-", width))
	}
	return b.String()
}

func textCell(cell doc.Cell) string {
	if cell.Blank > 0 {
		return "?"
	}
	if cell.Mark == doc.Changed {
		return "[" + plain(cell.Text) + "]"
	}
	return plain(cell.Text)
}

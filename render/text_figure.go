package render

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"myhill/render/doc"
	"myhill/render/internal/chart"
)

// textPlot returns a table with a bar for each sample.
func textPlot(p *doc.Plot) string {
	const longestBar = 40
	highest := int64(1)
	for _, sample := range p.Samples {
		if !sample.Infinite {
			highest = max(highest, sample.Y)
		}
	}
	table := doc.Table{Head: []doc.Row{doc.RowOf(p.X, p.Y, nil)}, Stub: 1}
	for _, sample := range p.Samples {
		count, bar := "∞", ""
		if !sample.Infinite {
			count = chart.Grouped(sample.Y)
			bar = strings.Repeat("#", int(math.Round(longestBar*float64(sample.Y)/float64(highest))))
			if sample.AtLeast {
				count = "≥ " + count
			}
		}
		table.Rows = append(table.Rows, doc.RowOf(doc.Prose(chart.Grouped(sample.X)), doc.Prose(count), doc.Prose(bar)))
	}
	return textTable(table)
}

// textSpacetime returns as many evenly spaced rows and columns as fit a screen, with a character for each cell.
func textSpacetime(s *doc.Spacetime) string {
	const mostRows, mostColumns = 24, 60
	all := s.Columns()
	every := (all-1)/mostColumns + 1
	signs, key := textSigns(s.Symbols)
	heading := fmt.Sprintf("cells %d to %d", s.First, s.Cell(all-1))
	if stride := s.Cell(every) - s.First; stride > 1 {
		heading += ", one in " + chart.Grouped(stride)
	}
	table := doc.Table{Head: []doc.Row{doc.RowOf(doc.Prose("step"), doc.Prose(heading))}, Stub: 1}
	rows := min(len(s.Rows), mostRows)
	for i := range rows {
		instant := s.Rows[i*(len(s.Rows)-1)/max(rows-1, 1)]
		var line strings.Builder
		for column := 0; column < all; column += every {
			if column/every == instant.Head/every {
				line.WriteString(textHead)
			} else {
				line.WriteString(signs[instant.Symbol(column)])
			}
		}
		table.Rows = append(table.Rows, doc.RowOf(doc.Prose(chart.Grouped(instant.Step)), doc.Code(line.String())))
	}
	return textTable(table) + "\n" + strings.Join(append(key, textHead+" is the head"), ", ")
}

const textHead = "█"

// textSigns returns a character for each symbol, and a key to those that are not the symbol itself.
func textSigns(symbols []doc.Text) (signs, key []string) {
	for _, symbol := range symbols {
		signs = append(signs, plain(symbol))
	}
	spare := strings.Split("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz", "")
	spare = append(slices.DeleteFunc(spare, func(letter string) bool { return slices.Contains(signs, letter) }), "")
	for i, name := range signs {
		if columns(name) != 1 || name == textHead {
			signs[i] = cmp.Or(spare[min(len(key), len(spare)-1)], "?")
			key = append(key, signs[i]+" is "+name)
		}
	}
	return signs, key
}

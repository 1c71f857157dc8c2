package render

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"myhill/render/doc"
	"myhill/render/internal/palette"
	"myhill/render/internal/typeset"
)

const (
	strongRule = "1px solid #888"
	lightRule  = "1px solid #bbb"

	// Only a style on each cell undoes JupyterLab's alignment and padding. In a table with
	// more cells than this, those styles would be most of the notebook, and are left out.
	mostStyledCells = 900

	// A cell with more characters than this may wrap.
	longestUnbrokenCell = 24
)

func (w *htmlWriter) table(t doc.Table) {
	terse := len(t.Rows) > 0 && len(t.Rows)*len(t.Rows[0].Cells) > mostStyledCells && !t.Left
	w.WriteString(`<div style="overflow-x:auto;margin:.5em 0"><table style="border-collapse:collapse;margin:0;font-size:1em;color:inherit">`)
	if len(t.Head) > 0 {
		w.WriteString(`<thead style="border-bottom:` + strongRule + `">`)
		for _, row := range t.Head {
			w.row(t, row, true, terse)
		}
		w.WriteString("</thead>")
	}
	w.WriteString("<tbody>")
	for i, row := range t.Rows {
		if w.ctx.Err() != nil {
			return
		}
		row.Ruled = row.Ruled && i > 0
		w.row(t, row, false, terse)
	}
	w.WriteString("</tbody></table></div>")
}

func (w *htmlWriter) row(t doc.Table, row doc.Row, head, terse bool) {
	style := "background:none" // JupyterLab's stripes would pass for tints
	if row.Ruled {
		style += ";border-top:" + lightRule
	}
	w.open("tr", style)
	column, cells, uneven := 0, make([][]typeset.Run, len(row.Cells)), false
	for i, cell := range row.Cells {
		cells[i] = typeset.Runs(cell.Text)
		uneven = uneven || slices.ContainsFunc(cells[i], func(run typeset.Run) bool { return run.Inner != nil })
	}
	uneven = uneven && (t.Left || !slices.ContainsFunc(row.Cells, mayWrap))
	for i, cell := range row.Cells {
		tag, styles := "td", make([]string, 0, 6)
		if head || column < t.Stub {
			tag, styles = "th", append(styles, "font-weight:400")
		}
		switch {
		case terse:
		case t.Left:
			styles = append(styles, "text-align:left;padding:.2em .6em")
		case column < t.Stub && !head: // so that names line up, whatever marks stand before them
			styles = append(styles, "text-align:right;padding:.2em .6em")
		default:
			styles = append(styles, "text-align:center;padding:.2em .6em")
		}
		if uneven && !terse { // scripts make some cells taller, and centring would shift their text
			styles = append(styles, "vertical-align:baseline")
		}
		if column += max(cell.Span, 1); column == t.Stub {
			styles = append(styles, "border-right:"+strongRule)
		}
		w.cell(tag, styles, cell, cells[i])
	}
	w.WriteString("</tr>")
}

func mayWrap(cell doc.Cell) bool {
	return utf8.RuneCountInString(cell.Text.String()) > longestUnbrokenCell
}

func (w *htmlWriter) cell(tag string, styles []string, cell doc.Cell, runs []typeset.Run) {
	if mayWrap(cell) {
		styles = append(styles, "min-width:9em;word-break:break-word")
	} else if text := cell.Text.String(); len(text) > 2 && strings.ContainsAny(text, " ,-–(){}[]→") {
		styles = append(styles, "white-space:nowrap")
	}
	if cell.Class > 0 {
		styles = append(styles, "color:#000;background:#"+palette.Tint(cell.Class).Hex())
	}
	opening := tag
	if cell.Span > 1 {
		opening = fmt.Sprintf(`%s colspan="%d"`, tag, cell.Span)
	}
	w.open(opening, strings.Join(styles, ";"))
	switch cell.Mark {
	case doc.Changed:
		// The margin takes back the room of the box, so that a table keeps its shape from step to step.
		style := "display:inline-block;margin:-2px -5px;padding:0 3px;border-radius:3px;border:2px solid"
		if cell.Class == 0 { // on a tint, black shows better
			style += " #" + palette.Changed.Hex()
		}
		w.wrap("b", style, runs)
	case doc.Faded:
		w.wrap("span", "opacity:.5", runs)
	default:
		w.runs(runs)
	}
	w.WriteString("</" + tag + ">")
}

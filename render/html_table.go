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

	// Only a style on each cell undoes JupyterLab's alignment and padding. With more cells than this in a table,
	// or in all the tables of an output, those styles would be most of the notebook, and the table is terse.
	mostStyledCells      = 900
	mostStyledCellsInAll = 5000

	// A cell with more characters than this may wrap.
	longestUnbrokenCell = 24
)

func tableCells(blocks doc.Doc) int {
	cells := 0
	for _, block := range blocks {
		if t, ok := block.(doc.Table); ok && len(t.Rows) > 0 {
			cells += len(t.Rows) * len(t.Rows[0].Cells)
		}
	}
	return cells
}

func (w *htmlWriter) table(t doc.Table) {
	w.WriteString(`<div style="overflow-x:auto;margin:.5em 0"><table style="border-collapse:collapse;margin:0;font-size:1em;color:inherit">`)
	row := w.row
	if (w.heavy || tableCells(doc.Doc{t}) > mostStyledCells) && !t.Left {
		row = w.terseRow
		if t.Stub > 0 {
			fmt.Fprintf(&w.Builder, `<colgroup span="%d" style="border-right:%s"></colgroup>`, t.Stub, strongRule)
		}
	}
	if len(t.Head) > 0 {
		w.WriteString(`<thead style="border-bottom:` + strongRule + `">`)
		for _, head := range t.Head {
			w.row(t, head, true)
		}
		w.WriteString("</thead>")
	}
	w.WriteString("<tbody>")
	for i, body := range t.Rows {
		if w.ctx.Err() != nil {
			return
		}
		body.Ruled = body.Ruled && i > 0
		row(t, body, false)
	}
	w.WriteString("</tbody></table></div>")
}

func (w *htmlWriter) row(t doc.Table, row doc.Row, head bool) {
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
		case t.Left:
			styles = append(styles, "text-align:left;padding:.2em .6em")
		case column < t.Stub && !head: // so that names line up, whatever marks stand before them
			styles = append(styles, "text-align:right;padding:.2em .6em")
		default:
			styles = append(styles, "text-align:center;padding:.2em .6em")
		}
		if uneven { // scripts make some cells taller, and centring would shift their text
			styles = append(styles, "vertical-align:baseline")
		}
		if column += max(cell.Span, 1); column == t.Stub {
			styles = append(styles, "border-right:"+strongRule)
		}
		if text := cell.Text.String(); !mayWrap(cell) && len(text) > 2 && strings.ContainsAny(text, " ,-–(){}[]→") {
			styles = append(styles, "white-space:nowrap")
		}
		w.cell(tag, styles, cell, cells[i])
		w.WriteString("</" + tag + ">")
	}
	w.WriteString("</tr>")
}

// terseRow writes only the styles that mean something, and leaves out the end tags of cells, as HTML allows.
func (w *htmlWriter) terseRow(_ doc.Table, row doc.Row, _ bool) {
	if row.Ruled {
		w.open("tr", "border-top:"+lightRule)
	} else {
		w.open("tr", "")
	}
	for _, cell := range row.Cells {
		w.cell("td", nil, cell, typeset.Runs(cell.Text))
	}
	w.WriteString("</tr>")
}

func mayWrap(cell doc.Cell) bool {
	return utf8.RuneCountInString(cell.Text.String()) > longestUnbrokenCell
}

// cell writes all of a cell but its end tag.
func (w *htmlWriter) cell(tag string, styles []string, cell doc.Cell, runs []typeset.Run) {
	if mayWrap(cell) {
		styles = append(styles, "min-width:9em;word-break:break-word")
	}
	if cell.Class > 0 {
		if len(runs) > 0 {
			styles = append(styles, "color:#000")
		}
		styles = append(styles, "background:#"+palette.Tint(cell.Class).Hex())
	}
	if cell.Span > 1 {
		tag = fmt.Sprintf(`%s colspan="%d"`, tag, cell.Span)
	}
	w.open(tag, strings.Join(styles, ";"))
	switch {
	case cell.Blank > 0:
		w.wrap("div", fmt.Sprintf("display:inline-block;vertical-align:middle;width:%.1fem;height:1.6em;border:%s",
			0.6*float64(cell.Blank), lightRule), nil)
	case cell.Mark == doc.Changed:
		// The margin takes back the room of the box, so that a table keeps its shape from step to step.
		style := "display:inline-block;margin:-2px -5px;padding:0 3px;border-radius:3px;border:2px solid"
		if cell.Class == 0 { // on a tint, black shows better
			style += " #" + palette.Changed.Hex()
		}
		w.wrap("b", style, runs)
	case cell.Mark == doc.Faded:
		w.wrap("span", "opacity:.5", runs)
	default:
		w.runs(runs)
	}
}

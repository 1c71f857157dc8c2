package render

import (
	"fmt"
	"math"
	"strings"

	"myhill/render/doc"
	"myhill/render/internal/palette"
	"myhill/render/internal/tex"
)

func (w *latexWriter) table(t doc.Table) {
	for i, p := range fit(w.ctx, t, w.lineWidth()) {
		if i > 0 {
			w.WriteString("\n\n")
		}
		if p.columns > 0 {
			w.panel(p)
		}
	}
}

func (w *latexWriter) panel(p panel) {
	w.WriteString(`\smallskip{\centering`)
	if p.small {
		w.WriteString(`\footnotesize`)
	}
	var format strings.Builder
	for column := range p.columns {
		format.WriteString(p.format(column, 1))
	}
	opening, closing := "\\begin{adjustbox}{max width=\\linewidth}\n\\begin{tabular}", "\\end{tabular}\n\\end{adjustbox}"
	if p.long {
		opening, closing = `\begin{longtable}`, `\end{longtable}`
	}
	fmt.Fprintf(&w.Builder, "\\setlength{\\tabcolsep}{.5em}\n%s{%s}\n", opening, format.String())
	for _, row := range p.Head {
		w.row(p, row)
	}
	if len(p.Head) > 0 {
		w.WriteString("  \\hline\n")
		if p.long {
			w.WriteString("  \\endhead\n")
		}
	}
	for i, row := range p.Rows {
		if w.ctx.Err() != nil {
			return
		}
		if row.Ruled && i > 0 {
			w.WriteString("  \\hline\n")
		}
		w.row(p, row)
	}
	w.WriteString(closing + `\par}\smallskip`)
}

// format returns the column specification of a cell.
func (p panel) format(column, span int) string {
	format, alignment := "c", `\centering`
	if p.Left {
		format, alignment = "l", `\raggedright`
	} else if column+span <= p.Stub {
		format, alignment = "r", `\raggedleft`
	}
	if p.widths != nil {
		// Rounding down, and the half per cent, leave room for the rule.
		share := math.Floor(995*sum(p.widths[column:column+span])/sum(p.widths)) / 1000
		format = fmt.Sprintf(`>{%s\arraybackslash}p{\dimexpr%g\linewidth-2\tabcolsep}`, alignment, share)
	}
	if column+span == p.Stub && p.Stub < p.columns {
		format += "|"
	}
	return format
}

func (w *latexWriter) row(p panel, row doc.Row) {
	cells, column := make([]string, len(row.Cells)), 0
	for i, cell := range row.Cells {
		span := max(cell.Span, 1)
		cells[i] = w.cell(cell, p.widths != nil && cellWidth(cell)+cellPadding > sum(p.widths[column:column+span]))
		if span > 1 {
			cells[i] = fmt.Sprintf(`\multicolumn{%d}{%s}{%s}`, span, p.format(column, span), cells[i])
		}
		column += span
	}
	w.folded("  %s \\\\\n", strings.Join(cells, " & "))
}

func (w *latexWriter) cell(cell doc.Cell, wraps bool) string {
	source := tex.Text(cell.Text)
	if wraps {
		source = tex.Narrow(cell.Text)
	}
	// Only a paragraph of its own can wrap inside a box.
	boxed := func(source string) string {
		if wraps {
			return `\parbox[t]{\dimexpr\linewidth-2\fboxsep-2\fboxrule}{\raggedright ` + source + "}"
		}
		return source
	}
	switch cell.Mark {
	case doc.Changed:
		source = `\fbox{` + boxed(`\bfseries\boldmath `+source) + "}"
	case doc.Faded:
		source = `\textcolor{black!55}{` + source + "}"
	}
	switch tint := palette.Tint(cell.Class).Hex(); {
	case cell.Class == 0, w.notebook && len(cell.Text) == 0:
		return source
	case w.notebook:
		return `\colorbox[HTML]{` + tint + `}{` + boxed(`\strut `+source) + "}"
	default:
		return `\cellcolor[HTML]{` + tint + "}" + source
	}
}

package render

import (
	"fmt"
	"math"
	"strings"

	"myhill/render/doc"
	"myhill/render/internal/palette"
	"myhill/render/internal/panel"
	"myhill/render/internal/tex"
)

func (w *latexWriter) panels(t doc.Table) []panel.Panel {
	switch {
	case w.slide != nil:
		return w.slide.Panels(w.ctx, t)
	case w.notebook:
		return panel.ForPage(w.ctx, t, notebookLine)
	}
	return panel.ForPage(w.ctx, t, articleLine)
}

func (w *latexWriter) table(t doc.Table) {
	if t.Tape && !w.notebook {
		w.tape(t)
		return
	}
	for i, p := range w.panels(t) {
		if i > 0 {
			w.WriteString("\n\n")
		}
		w.WriteString(`\smallskip{\centering`)
		w.panel(p, "")
		w.WriteString(`\par}\smallskip`)
	}
}

// panel writes p, with some more options for its adjustbox. It sets the size, and so needs a group.
func (w *latexWriter) panel(p panel.Panel, options string) {
	if p.Small {
		w.WriteString(`\footnotesize`)
	}
	var format strings.Builder
	for column := range p.Widths {
		format.WriteString(w.columnFormat(p, column, 1))
	}
	opening, closing := "\\begin{adjustbox}{max width=\\linewidth"+options+"}\n\\begin{tabular}",
		"\\end{tabular}\n\\end{adjustbox}"
	separation := ".5em"
	if p.Tight {
		separation = ".25em"
	}
	if p.Long {
		opening, closing = `\begin{longtable}`, `\end{longtable}`
	}
	fmt.Fprintf(&w.Builder, "\\setlength{\\tabcolsep}{%s}\n%s{%s}\n", separation, opening, format.String())
	for _, row := range p.Head {
		w.row(p, row)
	}
	if len(p.Head) > 0 {
		w.WriteString("  \\hline\n")
		if p.Long {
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
	w.WriteString(closing)
}

// columnFormat returns the column specification of a cell.
func (w *latexWriter) columnFormat(p panel.Panel, column, span int) string {
	format, alignment := "c", `\centering`
	if p.Left {
		format, alignment = "l", `\raggedright`
	} else if column+span <= p.Stub {
		format, alignment = "r", `\raggedleft`
	}
	if p.Wraps {
		// Rounding down, and the half per cent, leave room for the rule.
		share := math.Floor(995*p.Width(column, span)/p.Width(0, len(p.Widths))) / 1000
		width := fmt.Sprintf(`\dimexpr%g\linewidth-2\tabcolsep`, share)
		if w.slide != nil { // a frame may be narrower than was planned, and then the whole table is scaled
			width = fmt.Sprintf("%.2fem", (p.Width(column, span)-panel.Padding)/panel.Size)
		}
		format = fmt.Sprintf(`>{%s\arraybackslash}p{%s}`, alignment, width)
	}
	if column+span == p.Stub && p.Stub < len(p.Widths) {
		format += "|"
	}
	return format
}

func (w *latexWriter) row(p panel.Panel, row doc.Row) {
	cells, column := make([]string, len(row.Cells)), 0
	for i, cell := range row.Cells {
		span := max(cell.Span, 1)
		cells[i] = w.cell(cell, p.CellWraps(cell, column))
		if span > 1 {
			cells[i] = fmt.Sprintf(`\multicolumn{%d}{%s}{%s}`, span, w.columnFormat(p, column, span), cells[i])
		}
		column += span
	}
	w.folded("  %s \\\\\n", strings.Join(cells, " & "))
}

func (w *latexWriter) cell(cell doc.Cell, wraps bool) string {
	source := tex.Text(cell.Text)
	if cell.Blank > 0 {
		source = blankBox(cell, wraps)
	} else if wraps {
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
	// A tint is light, whatever the page is, so the text on it must not follow the page's.
	switch tint := palette.Tint(cell.Class).Hex(); {
	case cell.Class == 0, w.notebook && len(cell.Text) == 0:
		return source
	case w.notebook:
		return `\colorbox[HTML]{` + tint + `}{` + boxed(`\textcolor{black}{\strut `+source+"}") + "}"
	default:
		return `\cellcolor[HTML]{` + tint + `}\textcolor{black}{` + source + "}"
	}
}

// blankBox returns a box to write in, which is as wide as its column if that is narrow.
func blankBox(cell doc.Cell, narrow bool) string {
	const above, below, pad = 0.72, 0.28, 0.15 // shares of its height: over the baseline, under it, and around
	width, height := fmt.Sprintf("%gem", panel.BlankWidth(cell)/panel.Size), panel.BlankHeight/panel.Size
	if narrow {
		width = `\linewidth`
	}
	return fmt.Sprintf(`\rule[-%.2fem]{0pt}{%.2fem}\textcolor{gray}{\fboxsep=0pt\framebox[%s]{\rule[-%.2fem]{0pt}{%gem}}}`,
		(below+pad/2)*height, (above+below+pad)*height, width, below*height, height)
}

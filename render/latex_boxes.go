package render

import (
	"fmt"
	"slices"

	"myhill/render/doc"
	"myhill/render/internal/flow"
	"myhill/render/internal/tex"
)

// abreast writes the tables and figures that blocks begins with as the words of one paragraph, so that TeX
// puts side by side as many as its line holds. It returns how many it wrote, which is never one.
func (w *latexWriter) abreast(blocks doc.Doc) (count int) {
	if w.notebook || len(blocks) < 2 || !flow.MayAbut(blocks[1]) {
		return 0
	}
	for count < len(blocks) && flow.MayAbut(blocks[count]) {
		if t, ok := blocks[count].(doc.Table); ok && !flow.IsCompact(w.panels(t)) {
			break
		}
		count++
	}
	if count < 2 {
		return 0
	}
	align := ", valign=T"
	if slices.ContainsFunc(blocks[:count], flow.IsFigure) {
		align = ", valign=M"
	}
	w.WriteString(`\smallskip{\centering\lineskip=1em\leavevmode` + "\n")
	for i, block := range blocks[:count] {
		if i > 0 {
			fmt.Fprintf(&w.Builder, "\\hskip%gem\\relax\n", flow.Apart)
		}
		if figure, ok := block.(doc.Figure); ok {
			w.WriteString(`{\small\begin{adjustbox}{` + withinThePage + align + "}\n" +
				w.scenes[figure].TikZ() + "\n\\end{adjustbox}}%\n")
		} else {
			w.WriteString("{")
			w.panel(w.panels(block.(doc.Table))[0], align)
			w.WriteString("}%\n")
		}
	}
	w.WriteString(`\par}\smallskip`)
	return count
}

// room writes lines to write on, or a frame to draw in.
func (w *latexWriter) room(r doc.Room) {
	if !r.Ruled {
		fmt.Fprintf(&w.Builder, `\smallskip\noindent\textcolor{gray}{\fboxsep=0pt\framebox[\linewidth]{\rule{0pt}{%.1fem}}}`,
			flow.HandLine*float64(r.Lines))
		return
	}
	for range r.Lines {
		fmt.Fprintf(&w.Builder, "{\\parskip=0pt\\noindent\\rule{0pt}{%gem}\\textcolor{gray}{\\rule{\\linewidth}{.4pt}}\\par}\n",
			flow.HandLine)
	}
}

// tape writes each row as boxes of fixed widths, which no pointer widens.
func (w *latexWriter) tape(t doc.Table) {
	widths := flow.TapeWidths(t)
	w.WriteString("\\smallskip\\noindent\\begin{adjustbox}{max width=\\linewidth}\\fboxsep=0pt\n\\begin{tabular}{@{}l@{}}\n")
	for _, row := range t.Rows {
		for column, cell := range row.Cells {
			text, width := tex.Text(cell.Text), fmt.Sprintf("%.2fem", widths[column])
			if cell.Mark == doc.Faded {
				text = `\textcolor{black!55}{` + text + "}"
			}
			const strut = `\rule[-.5em]{0pt}{1.6em}`
			switch {
			case column == 0:
				fmt.Fprintf(&w.Builder, `  \makebox[%s][r]{%s\enspace}`, width, text)
			case !row.Ruled || len(cell.Text) == 0:
				fmt.Fprintf(&w.Builder, `\makebox[%s]{%s}`, width, text)
			case cell.Mark == doc.Changed:
				fmt.Fprintf(&w.Builder, `{\fboxrule=.14em\framebox[%s]{\rule[-.4em]{0pt}{1.4em}\bfseries\boldmath %s}}`, width, text)
			default:
				fmt.Fprintf(&w.Builder, `{\fboxrule=.04em\framebox[%s]{%s%s}}`, width, strut, text)
			}
			w.WriteString("%\n")
		}
		w.WriteString("  \\\\ \\noalign{\\vskip.2em}\n")
	}
	w.WriteString("\\end{tabular}\\end{adjustbox}\\par\\smallskip")
}

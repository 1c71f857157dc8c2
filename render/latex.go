package render

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"myhill/render/doc"
	"myhill/render/internal/flow"
	"myhill/render/internal/scene"
	"myhill/render/internal/tex"
)

// The width of a line, in points of a 10pt font, with a little to spare: the least of article's
// three sizes, and that of nbconvert's page.
const (
	articleLine  = 325.0
	notebookLine = 415.0
)

// withinThePage are the options of adjustbox that scale a figure down if it is too large.
const withinThePage = `max width=\linewidth, max totalheight=.8\textheight`

// latexWriter prints blocks as LaTeX. It stops early if ctx is cancelled.
type latexWriter struct {
	strings.Builder
	ctx      context.Context
	notebook bool // for nbconvert, which loads neither TikZ nor colortbl
	scenes   map[doc.Figure]*scene.Scene
	slide    *flow.Style // the room of the text, on a slide
}

// latexForNotebook returns blocks that are neither graphs nor values as LaTeX for nbconvert.
func latexForNotebook(ctx context.Context, blocks doc.Doc) string {
	return (&latexWriter{ctx: ctx, notebook: true}).blocks(blocks)
}

// latexFragment returns a file to \input. A lone diagram or formula is bare, so that it
// can stand in a figure or a sentence.
func latexFragment(ctx context.Context, blocks doc.Doc, scenes map[doc.Figure]*scene.Scene) string {
	var body string
	if g := loneFigure(blocks); g != nil {
		body = latexPicture(scenes[g]) + "%\n"
	} else if formula := loneFormula(blocks); formula != nil {
		body = tex.Fold(tex.Wrapping(formula)) + "%\n"
	} else {
		body = (&latexWriter{ctx: ctx, scenes: scenes}).blocks(blocks)
	}
	return preambleComment(packages(blocks, false)) + withoutShorthands(withDefinitions(body))
}

func preambleComment(lines []string) string {
	return "% For \\input, in a document whose preamble has:\n%   " + strings.Join(lines, "\n%   ") + "\n"
}

func withDefinitions(source string) string { return tex.Definitions(source) + source }

// withoutShorthands has source read alike in a document of any language. Babel makes commands of some punctuation,
// such as > in Spanish and - in Czech, which breaks TikZ and joins the characters of names. It also prints
// a point between digits as a comma. The codes are numbers, since any sign here might itself be such a command.
func withoutShorthands(source string) string {
	return "\\begingroup% so that babel's shorthands are plain characters here\n" +
		`\def\do#1{\catcode#1 12 }\do{33}\do{34}\do{39}\do{44}\do{45}\do{46}\do{58}\do{59}\do{60}\do{61}\do{62}%` + "\n" +
		`\do{63}\do{96}\catcode94 7 \ifdefined\decimalpoint\decimalpoint\fi` + "\n" +
		source + "\\endgroup%\n"
}

// packages returns the lines of a preamble that the fragment for blocks needs. No package has an option,
// so the lines of several exports can stand in any order, and after the document's own.
func packages(blocks doc.Doc, scaled bool) []string {
	var graphs, tables bool
	for _, block := range blocks {
		switch block.(type) {
		case doc.Figure:
			graphs = true
		case doc.Table, doc.Room:
			tables = true
		}
	}
	lines := []string{`\usepackage{amsmath, amssymb}`}
	switch {
	case tables:
		lines = []string{`\usepackage{amsmath, amssymb, adjustbox, array, longtable, xcolor, colortbl}`}
	case graphs, scaled:
		lines = []string{`\usepackage{amsmath, amssymb, adjustbox}`}
	}
	if graphs {
		lines = append(lines, `\usepackage{tikz}`, `\usetikzlibrary{automata, arrows.meta, shapes.geometric}`)
	}
	return lines
}

// latexPicture returns a diagram that shrinks if the page is too small for it. One that is
// sure to fit any column is left bare.
func latexPicture(s *scene.Scene) string {
	const narrowColumn = 200
	if s.Width <= narrowColumn && s.Height <= articleLine {
		return s.TikZ()
	}
	return `\begin{adjustbox}{` + withinThePage + "}\n" + s.TikZ() + "\n\\end{adjustbox}"
}

func (w *latexWriter) blocks(blocks doc.Doc) string {
	w.WriteString(`\par\begingroup\raggedright\setlength{\parskip}{.6ex plus .3ex}\clubpenalty=9000 \widowpenalty=9000`)
	for _, block := range blocks {
		if _, ok := block.(doc.Table); ok {
			w.WriteString("\n" +
				`\setlength{\fboxsep}{1.5pt}\renewcommand{\arraystretch}{1.3}\setlength{\arrayrulewidth}{.6pt}`)
			break
		}
	}
	w.WriteString("\n")
	for len(blocks) > 0 && w.ctx.Err() == nil {
		count := w.abreast(blocks)
		if count == 0 {
			w.block(blocks[0])
			count = 1
		}
		if count < len(blocks) && flow.Introduces(blocks[count-1], blocks[count]) {
			w.WriteString(`\par\nopagebreak`)
		}
		blocks = blocks[count:]
		w.WriteString("\n\n")
	}
	w.WriteString("\\endgroup\n")
	if w.notebook {
		return withDefinitions(w.String())
	}
	return w.String()
}

// folded writes source that may be long.
func (w *latexWriter) folded(format string, args ...any) {
	w.WriteString(tex.Fold(fmt.Sprintf(format, args...)))
}

func (w *latexWriter) block(block doc.Block) {
	switch b := block.(type) {
	case doc.Heading: // not \subsection, which neither a slide nor an exam's question may hold
		if b.Level <= 1 {
			w.folded(`\addvspace{\bigskipamount}{\large\bfseries\boldmath %s\par}`, tex.Wrapping(b.Text))
		} else {
			w.folded(`\addvspace{\medskipamount}{\bfseries\boldmath %s}`, tex.Wrapping(b.Text))
		}
	case doc.Para:
		w.folded([...]string{
			doc.Normal: "%s", doc.Note: `{` + w.smaller() + ` %s\par}`,
			doc.Success: `$\checkmark$ %s`, doc.Failure: `$\times$ %s`,
		}[b.Tone], tex.Wrapping(b.Text))
	case doc.Formula:
		w.lines("", b.Lines)
	case doc.List:
		w.lines(`\llap{$\bullet$\ }`, b.Items)
	case doc.Verbatim:
		w.verbatim(b)
	case doc.Table:
		w.table(b)
	case doc.Room:
		w.room(b)
	case doc.Figure:
		w.WriteString("\\medskip{\\centering\\small\n" + latexPicture(w.scenes[b]) + "\\par}\\medskip")
	}
}

// lines writes indented lines, of which a long one runs on further indented. No display
// environment breaks lines by itself, and a fragment cannot know the width of its page.
func (w *latexWriter) lines(lead string, lines []doc.Text) {
	if lead == "" {
		w.WriteString(`{\leftskip=3em \parindent=-1.5em` + "\n")
	} else {
		w.WriteString(`{\leftskip=1.5em` + "\n")
	}
	for i, line := range lines {
		if w.ctx.Err() != nil {
			return
		}
		if lead != "" || line.String() == "" {
			w.WriteString(`\leavevmode` + lead)
		}
		if flow.StaysWithNext(i, len(lines)) && w.slide == nil && !w.notebook {
			w.folded("%s\\par\\nopagebreak\n", tex.Wrapping(line))
		} else {
			w.folded("%s\\par\n", tex.Wrapping(line))
		}
	}
	w.WriteString("}")
}

// verbatim does without the environment of that name, which a line of the source could end.
func (w *latexWriter) verbatim(v doc.Verbatim) {
	w.WriteString(`{` + w.smaller() + `\setlength{\parskip}{0pt}`)
	w.lines("", flow.SourceLines(v))
	w.WriteString("}")
}

// smaller returns the command for the size below that of the text.
func (w *latexWriter) smaller() string {
	if w.slide == nil {
		return `\small`
	}
	return beamerSizes[slices.Index(flow.Sizes(), w.slide.Size)+1]
}

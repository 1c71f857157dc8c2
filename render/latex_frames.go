package render

import (
	"context"
	"fmt"
	"math"
	"slices"

	"myhill/render/doc"
	"myhill/render/internal/flow"
	"myhill/render/internal/tex"
)

// bodyShare is the part of beamer's \textheight that is left under a frame's title, in any usual theme.
const bodyShare = 0.82

// latexFrames returns a file to \input between the frames of a talk. The frames are planned for 16:9.
// Each length is a share of the frame, so that in another shape or theme they shrink, and still fit.
func latexFrames(ctx context.Context, frames []flow.Frame, blocks doc.Doc) string {
	w := &latexWriter{ctx: ctx}
	for _, f := range frames {
		if ctx.Err() != nil {
			break
		}
		w.frame(f)
	}
	return preambleComment(framePackages(blocks)) + withoutShorthands(withDefinitions(w.String()))
}

// framePackages returns the lines of a preamble that the frames for blocks need.
func framePackages(blocks doc.Doc) []string {
	return append([]string{`\documentclass[aspectratio=169]{beamer}`}, packages(blocks, true)...)
}

func (w *latexWriter) frame(f flow.Frame) {
	w.WriteString("\\begin{frame}[t]\n")
	if len(f.Title) > 0 {
		w.folded("\\frametitle{\\adjustbox{max width=.9\\linewidth}{%s}}\n", tex.Text(f.Title))
	} else {
		w.WriteString("\\relax\n") // or beamer would take a group that follows for the title
	}
	if f.Drop > 0 {
		_, down := shares(0, f.Drop)
		fmt.Fprintf(&w.Builder, "\\vspace*{%s}\\par\n", down)
	}
	switch {
	case f.Figure == nil:
		w.columns(f)
	case f.Stage.Place == flow.Beside:
		w.pane(f, 0)
		across, _ := shares(f.Stage.Scale*f.Stage.Width, 0)
		fmt.Fprintf(&w.Builder, "\\hfill\\begin{minipage}[t]{%s}\n", across)
		w.stage(f)
		if len(f.Panes) > 1 {
			w.WriteString("\\par\\smallskip\n")
			w.pane(f, 1)
		}
		w.WriteString("\\end{minipage}\n")
	default:
		w.WriteString("{\\centering\n")
		w.stage(f)
		w.WriteString("\\par}\\smallskip\n")
		w.columns(f)
	}
	w.WriteString("\\end{frame}\n\n")
}

// shares returns a width and a height on the planned slide as shares of the real one.
func shares(width, height float64) (across, down string) {
	share := func(x float64) float64 { return math.Floor(1000*x) / 1000 }
	return fmt.Sprintf(`%g\linewidth`, share(width/flow.BodyWidth)),
		fmt.Sprintf(`%g\textheight`, share(bodyShare*height/flow.BodyHeight))
}

func (w *latexWriter) stage(f flow.Frame) {
	across, down := shares(f.Stage.Scale*f.Stage.Width, f.Stage.Scale*f.Stage.Height)
	if f.Stage.Place == flow.Beside { // it has a column of its own
		across = `\linewidth`
	}
	fmt.Fprintf(&w.Builder, "\\begin{adjustbox}{width=%s, max totalheight=%s, valign=T}\n%s\n\\end{adjustbox}%%\n",
		across, down, f.Figure.TikZWithin(f.Stage.Width, f.Stage.Height))
}

// beamerSizes are the commands for flow.Sizes, and for the size below those.
var beamerSizes = []string{`\large`, `\normalsize`, `\small`, `\footnotesize`, `\scriptsize`}

// columns writes the panes of f side by side.
func (w *latexWriter) columns(f flow.Frame) {
	for i := range f.Panes {
		if i > 0 {
			w.WriteString("\\hfill\n")
		}
		w.pane(f, i)
	}
}

// pane writes pane i of f, if it has one.
func (w *latexWriter) pane(f flow.Frame, i int) {
	if i >= len(f.Panes) {
		return
	}
	pane := f.Panes[i]
	across, down := shares(pane.Width, pane.Height-f.Drop)
	if i > 0 && f.Stage.Place == flow.Beside { // it is in the figure's column
		across = `\linewidth`
	}
	fmt.Fprintf(&w.Builder, "\\begin{adjustbox}{max totalheight=%s, valign=T}\\begin{minipage}{%s}%s\n",
		down, across, beamerSizes[slices.Index(flow.Sizes(), pane.Size)])
	w.slide = &pane.Style
	w.blocks(pane.Body)
	w.WriteString("\\end{minipage}\\end{adjustbox}%\n")
}

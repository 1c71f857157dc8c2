package render

import (
	"context"
	"fmt"
	"math"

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
	if f.Figure != nil && f.Stage.Place == flow.Alone {
		w.WriteString("\\begin{frame}[c]\n")
	} else {
		w.WriteString("\\begin{frame}[t]\n")
	}
	if len(f.Title) > 0 {
		w.folded("\\frametitle{\\adjustbox{max width=.9\\linewidth}{%s}}\n", tex.Text(f.Title))
	} else {
		w.WriteString("\\relax\n") // or beamer would take a group that follows for the title
	}
	switch {
	case f.Figure == nil:
		w.frameBody(f)
	case f.Stage.Place == flow.Beside:
		w.frameBody(f)
		w.WriteString("\\hfill\n")
		w.stage(f)
	default:
		w.WriteString("{\\centering\n")
		w.stage(f)
		w.WriteString("\\par}\\smallskip\n")
		w.frameBody(f)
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
	fmt.Fprintf(&w.Builder, "\\begin{adjustbox}{width=%s, max totalheight=%s, valign=T}\n%s\n\\end{adjustbox}%%\n",
		across, down, f.Figure.TikZWithin(f.Stage.Width, f.Stage.Height))
}

func (w *latexWriter) frameBody(f flow.Frame) {
	if len(f.Body) == 0 {
		return
	}
	size := `\footnotesize`
	if f.Style.Size == flow.LargeText {
		size = `\small`
	}
	across, down := shares(f.Style.Width, f.Style.Height)
	fmt.Fprintf(&w.Builder, "\\begin{adjustbox}{max totalheight=%s, valign=T}\\begin{minipage}{%s}%s\n",
		down, across, size)
	w.slide = &f.Style
	w.blocks(f.Body)
	w.WriteString("\\end{minipage}\\end{adjustbox}%\n")
}

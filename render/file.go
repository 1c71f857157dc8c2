package render

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"myhill/render/doc"
	"myhill/render/internal/scene"
)

// File returns d in the format that ext names: ".pdf", ".svg", ".png", ".tex", ".html" or ".txt", or for
// one diagram ".dot". A PDF has pages if d begins with a doc.Paper or has a title or is long, and is
// otherwise cropped, as every picture is. Errors are written for the user.
func (r *Renderer) File(ctx context.Context, d doc.Doc, ext string) ([]byte, error) {
	data, err := r.file(ctx, d, strings.ToLower(ext))
	if err == nil {
		err = ctx.Err() // the writers stop early, and do not say so
	}
	if err != nil {
		return nil, err
	}
	return data, nil
}

func (r *Renderer) file(ctx context.Context, d doc.Doc, ext string) ([]byte, error) {
	paper, paged, d := paperOf(d)
	blocks := typesetBlocks(d)
	figure := loneFigure(blocks)
	if err := checkFormat(ext, figure != nil, paper); err != nil {
		return nil, err
	}
	switch {
	case paper == doc.Slides:
		return r.slides(ctx, d, ext)
	case ext == ".txt":
		return []byte(Text(d) + "\n"), nil
	case ext == ".dot":
		if graph, ok := figure.(*doc.Graph); ok {
			return []byte(dot(graph)), nil
		}
		return nil, errors.New("only a diagram can be exported as .dot; use .pdf, .svg, .png or .tex")
	}
	scenes, err := r.scenes(ctx, blocks)
	switch {
	case err != nil:
		return nil, err
	case ext == ".tex":
		return []byte(latexFragment(ctx, blocks, scenes)), nil
	case ext == ".html":
		return []byte(htmlPage(ctx, blocks, scenes)), nil
	case ext == ".pdf" && paged:
		return pagedPDF(ctx, blocks, scenes, paper), nil
	case figure != nil:
		return pictureFile(ctx, scenes[figure], ext)
	}
	sheet := cropped(ctx, blocks, scenes)
	if ext == ".png" && !sheet.Legible() {
		return nil, errors.New("this is too large to be read in one picture; use .pdf or .svg, or export one round")
	}
	return pictureFile(ctx, sheet, ext)
}

// picture is a scene or a sheet.
type picture interface {
	PDF() []byte
	SVG() []byte
	PNG(scale float64) []byte
}

func pictureFile(ctx context.Context, p picture, ext string) ([]byte, error) {
	switch ext {
	case ".pdf":
		return p.PDF(), nil
	case ".svg":
		return p.SVG(), nil
	}
	return interruptible(ctx, func() []byte { return p.PNG(scene.SharpScale) })
}

func checkFormat(ext string, diagram bool, paper doc.Paper) error {
	formats, subject := []string{".pdf", ".svg", ".png", ".tex", ".html", ".txt"}, "a regex, a table or steps"
	if paper == doc.Slides {
		formats, subject = []string{".pdf", ".tex"}, "slides"
	} else if diagram {
		formats, subject = []string{".pdf", ".svg", ".png", ".tex", ".dot", ".html"}, "a diagram"
	}
	if slices.Contains(formats, ext) {
		return nil
	}
	last := len(formats) - 1
	choice := strings.Join(formats[:last], ", ") + " or " + formats[last]
	if ext == "" {
		return errors.New("the file's name does not say its format; end it with " + choice)
	}
	return fmt.Errorf("%s cannot be exported as %q; use %s", subject, ext, choice)
}

func (r *Renderer) scenes(ctx context.Context, blocks doc.Doc) (map[doc.Figure]*scene.Scene, error) {
	scenes := map[doc.Figure]*scene.Scene{}
	for _, block := range blocks {
		if g, ok := block.(doc.Figure); ok {
			s, err := r.scene(ctx, g)
			if err != nil {
				return nil, err
			}
			scenes[g] = s
		}
	}
	return scenes, nil
}

// interruptible returns when ctx is cancelled, though work, which must be bounded, cannot be stopped.
func interruptible(ctx context.Context, work func() []byte) ([]byte, error) {
	type outcome struct {
		data  []byte
		fault any
	}
	done := make(chan outcome, 1)
	go func() {
		var o outcome
		defer func() {
			o.fault = recover()
			done <- o
		}()
		o.data = work()
	}()
	select {
	case o := <-done:
		if o.fault != nil {
			panic(o.fault) // on the caller's goroutine, where it can be caught
		}
		return o.data, nil
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}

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

// File returns d in the format that ext names. A document of one diagram can be ".pdf", ".svg",
// ".png", ".dot", ".tex" or ".html"; any other ".tex", ".html" or ".txt". Errors are written for the user.
func (r *Renderer) File(ctx context.Context, d doc.Doc, ext string) ([]byte, error) {
	ext = strings.ToLower(ext)
	blocks := typesetBlocks(d)
	g := loneFigure(blocks)
	if err := checkFormat(ext, g != nil); err != nil {
		return nil, err
	}
	switch ext {
	case ".txt":
		return []byte(Text(d) + "\n"), nil
	case ".dot":
		if graph, ok := g.(*doc.Graph); ok {
			return []byte(dot(graph)), nil
		}
		return nil, errors.New("only a diagram can be exported as .dot; use .pdf, .svg, .png or .tex")
	}
	scenes, err := r.scenes(ctx, blocks)
	if err != nil {
		return nil, err
	}
	var data []byte
	switch ext {
	case ".pdf":
		data = scenes[g].PDF()
	case ".svg":
		data = scenes[g].SVG()
	case ".png":
		data, err = interruptible(ctx, func() []byte { return scenes[g].PNG(scene.SharpScale) })
	case ".tex":
		data = []byte(latexFragment(ctx, blocks, scenes))
	case ".html":
		data = []byte(htmlPage(ctx, blocks, scenes))
	}
	if err == nil {
		err = ctx.Err()
	}
	if err != nil {
		return nil, err
	}
	return data, nil
}

func checkFormat(ext string, diagram bool) error {
	formats, subject := []string{".tex", ".html", ".txt"}, "a regex, a table or steps"
	if diagram {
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

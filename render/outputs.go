package render

import (
	"cmp"
	"context"
	"encoding/base64"
	"strings"

	"myhill/render/doc"
	"myhill/render/internal/scene"
)

// Output is one output of a notebook's cell.
type Output struct {
	Bundle map[string]string // by MIME type

	// Metadata is for Myhill's extension of JupyterLab, and is nil where that has nothing to add.
	// Saved notebooks hold its JSON, so an entry never changes its meaning.
	Metadata map[string]any
}

// Bundles returns d as Jupyter's MIME bundles, to be shown in order: one for each diagram, and one
// for all that stands between two. A doc.Value has bundles of its own, and its Source is the
// plain text of the last of them.
func (r *Renderer) Bundles(ctx context.Context, d doc.Doc) ([]map[string]string, error) {
	outputs, err := r.Outputs(ctx, d)
	var bundles []map[string]string
	for _, output := range outputs {
		bundles = append(bundles, output.Bundle)
	}
	return bundles, err
}

// Outputs returns the same bundles as Bundles, with what a stepper needs to page through rounds and replays.
func (r *Renderer) Outputs(ctx context.Context, d doc.Doc) ([]Output, error) {
	blocks, steppers := unfold(d)
	var outputs []Output
	for from, to := 0, 0; from < len(blocks); from = to {
		to = from + 1
		for !standsAlone(blocks[from]) && to < len(blocks) && !standsAlone(blocks[to]) {
			to++
		}
		own, err := r.outputsOf(ctx, blocks[from:to])
		if err = cmp.Or(err, ctx.Err()); err != nil {
			return nil, err
		}
		for i := range own {
			for _, s := range steppers {
				s.note(len(outputs)+i, from, to)
			}
		}
		outputs = append(outputs, own...)
	}
	for _, s := range steppers {
		if err := r.attach(ctx, s, outputs); err != nil {
			return nil, err
		}
	}
	return outputs, nil
}

func standsAlone(block doc.Block) bool {
	switch block.(type) {
	case doc.Figure, doc.Value:
		return true
	}
	return false
}

// outputsOf returns the outputs of one block that stands alone, or of several that do not.
func (r *Renderer) outputsOf(ctx context.Context, blocks doc.Doc) ([]Output, error) {
	switch b := blocks[0].(type) {
	case doc.Value:
		return r.valueOutputs(ctx, b)
	case doc.Figure:
		s, err := r.scene(ctx, b)
		if err != nil {
			return nil, err
		}
		return []Output{{Bundle: figureBundle(b, s)}}, nil
	default:
		return []Output{{Bundle: textBundle(ctx, blocks)}}, nil
	}
}

func (r *Renderer) valueOutputs(ctx context.Context, v doc.Value) ([]Output, error) {
	outputs, err := r.Outputs(ctx, v.Rich)
	if err != nil {
		return nil, err
	}
	if len(outputs) == 0 {
		outputs = []Output{{Bundle: map[string]string{}}}
	}
	for _, output := range outputs {
		output.Bundle["text/plain"] = ""
	}
	outputs[len(outputs)-1].Bundle["text/plain"] = printableLines(v.Source)
	noteCanvas(v.Canvas, outputs)
	return outputs, nil
}

func textBundle(ctx context.Context, blocks doc.Doc) map[string]string {
	return map[string]string{
		"text/html":  htmlFragment(ctx, blocks),
		"text/latex": latexForNotebook(ctx, blocks),
		"text/plain": Text(blocks),
	}
}

// figureBundle has an image inside HTML, which is all that an untrusted notebook shows, and
// a PDF, without which nbconvert would need Inkscape.
func figureBundle(figure doc.Figure, s *scene.Scene) map[string]string {
	svg := s.SVG()
	summary, _, _ := strings.Cut(s.Alt, ". ")
	return map[string]string{
		"text/html":       htmlImage(s, svg),
		"image/svg+xml":   string(svg),
		"application/pdf": base64.StdEncoding.EncodeToString(s.PDF()),
		"text/plain":      cmp.Or(textBlock(figure), "["+doc.Printable(summary)+"]"),
	}
}

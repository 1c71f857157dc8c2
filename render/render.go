// Package render prints a document as plain text, as Jupyter MIME bundles, or as a file:
// PDF, SVG, PNG, DOT, LaTeX or HTML. Each format escapes text in one place, and the same
// document always gives the same bytes.
package render

import (
	"cmp"
	"context"
	"encoding/base64"
	"fmt"
	"strings"

	"myhill/render/doc"
	"myhill/render/internal/chart"
	"myhill/render/internal/layout"
	"myhill/render/internal/scene"
)

// Renderer prints documents that may hold diagrams. It is safe for concurrent use.
type Renderer struct{ engine *layout.Engine }

// New returns a Renderer. Graphviz runs in a worker, a second process of the same executable,
// which starts when first needed and never reaches that program's main. Call Close to end it.
func New() *Renderer { return &Renderer{engine: layout.New()} }

// Warm starts the worker in the background, so that the first diagram need not wait for it.
func (r *Renderer) Warm() { r.engine.Warm() }

// Close ends the worker.
func (r *Renderer) Close() { r.engine.Close() }

// Place returns the centres of the nodes of g as they are drawn, in points, with Y growing downwards.
func (r *Renderer) Place(ctx context.Context, g *doc.Graph) ([]doc.Point, error) {
	s, err := r.engine.Scene(ctx, g)
	if err != nil {
		return nil, err
	}
	places := make([]doc.Point, len(s.Nodes))
	for i, node := range s.Nodes {
		places[i] = node.Centre
	}
	return places, nil
}

// scene lays out a figure.
func (r *Renderer) scene(ctx context.Context, figure doc.Figure) (*scene.Scene, error) {
	switch f := figure.(type) {
	case *doc.Graph:
		return r.engine.Scene(ctx, f)
	case *doc.Plot:
		return chart.Plot(f), nil
	case *doc.Spacetime:
		return chart.Spacetime(f), nil
	default:
		return nil, fmt.Errorf("a figure of type %T cannot be drawn", figure)
	}
}

// Bundles returns d as Jupyter's MIME bundles, to be shown in order: one for each diagram, and one
// for all that stands between two. A doc.Value has bundles of its own, and its Source is the
// plain text of the last of them.
func (r *Renderer) Bundles(ctx context.Context, d doc.Doc) ([]map[string]string, error) {
	var bundles []map[string]string
	for d = d.Flat(); len(d) > 0; {
		count := 1
		switch block := d[0].(type) {
		case doc.Figure:
			s, err := r.scene(ctx, block)
			if err != nil {
				return nil, err
			}
			bundles = append(bundles, figureBundle(block, s))
		case doc.Value:
			own, err := r.valueBundles(ctx, block)
			if err != nil {
				return nil, err
			}
			bundles = append(bundles, own...)
		default:
			for count < len(d) && !standsAlone(d[count]) {
				count++
			}
			bundles = append(bundles, map[string]string{
				"text/html":  htmlFragment(ctx, d[:count]),
				"text/latex": latexForNotebook(ctx, d[:count]),
				"text/plain": Text(d[:count]),
			})
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		d = d[count:]
	}
	return bundles, nil
}

func standsAlone(block doc.Block) bool {
	switch block.(type) {
	case doc.Figure, doc.Value:
		return true
	}
	return false
}

func (r *Renderer) valueBundles(ctx context.Context, v doc.Value) ([]map[string]string, error) {
	bundles, err := r.Bundles(ctx, v.Rich)
	if err != nil {
		return nil, err
	}
	if len(bundles) == 0 {
		bundles = []map[string]string{{}}
	}
	for _, bundle := range bundles {
		bundle["text/plain"] = ""
	}
	bundles[len(bundles)-1]["text/plain"] = printableLines(v.Source)
	return bundles, nil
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

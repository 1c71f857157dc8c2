// Package render prints a document as plain text, as Jupyter MIME bundles, or as a file:
// PDF, SVG, PNG, DOT, LaTeX or HTML. Each format escapes text in one place, and the same
// document always gives the same bytes.
package render

import (
	"context"
	"fmt"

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

// Package notebook joins the interpreter to the renderers and the files. An Engine
// serves it to Jupyter, and a Terminal to the command line.
package notebook

import (
	"context"
	"errors"
	"path/filepath"
	"strings"

	"myhill/kernel/internal/files"
	"myhill/kernel/internal/spec"
	"myhill/lang"
	"myhill/render"
	"myhill/render/doc"
)

// Report returns all that a user should read about an error. It is safe to print on a terminal.
func Report(err error) string {
	if d, ok := errors.AsType[*lang.Diagnostic](err); ok {
		if len(d.Places) == 0 {
			return spec.Name + ": " + d.Report()
		}
		return d.Report()
	}
	if errors.Is(err, context.Canceled) {
		return spec.Name + ": interrupted"
	}
	return spec.Name + ": " + doc.Printable(err.Error())
}

// exporter is the half of a lang.Host that is the same in a cell and on a terminal.
type exporter struct {
	renderer *render.Renderer
	warn     func(text string)
}

func (e exporter) Warn(d *lang.Diagnostic) { e.warn(d.Report()) }

func (e exporter) Place(ctx context.Context, g *doc.Graph) ([]doc.Point, error) {
	return e.renderer.Place(ctx, g)
}

func (e exporter) Export(ctx context.Context, f lang.File) (doc.Doc, error) {
	extension := strings.ToLower(filepath.Ext(f.Path))
	data := f.Data
	if f.Doc != nil {
		var err error
		if data, err = e.renderer.File(ctx, f.Doc, extension); err != nil {
			return nil, err
		}
	}
	if err := files.Save(f.Path, data, f.Overwrite); err != nil {
		return nil, err
	}
	told := doc.Doc{doc.P("Wrote %v.", doc.Code(f.Path))}
	if f.Doc == nil {
		return told, nil
	}
	for _, warning := range render.Warnings(f.Doc, extension) {
		e.Warn(&lang.Diagnostic{Message: f.Path + ": " + warning, Warning: true})
	}
	if lines := render.Include(f.Doc, f.Path); lines != "" {
		told = doc.Doc{doc.P("Wrote %v. To use it in LaTeX:", doc.Code(f.Path)), doc.Verbatim{Source: lines}}
	}
	return told, nil
}

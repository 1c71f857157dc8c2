package eval

import (
	"context"
	"errors"

	"myhill/lang/internal/syntax/scan"
	"myhill/lang/internal/value"
	"myhill/render/doc"
)

// Host is where a running cell sends its output. See lang.Host.
type Host interface {
	Show(ctx context.Context, d doc.Doc) error
	Result(ctx context.Context, d doc.Doc) error
	Warn(warning *scan.Error)
	Prompt(ctx context.Context, question string) (string, error)
	Export(ctx context.Context, f File) (doc.Doc, error)
	Place(ctx context.Context, g *doc.Graph) ([]doc.Point, error)
}

// ErrNoPrompt is what Host.Prompt returns where nobody can answer.
var ErrNoPrompt = errors.New("prompts are not available here")

// File is something to export. It has the fields of lang.File.
type File struct {
	Path      string
	Data      []byte
	Doc       doc.Doc
	Overwrite bool
}

// assigning is the host of an assignment that ends a cell. A number is shown, but not as the cell's
// result, which nbgrader would read as the marks for a test.
type assigning struct {
	Host
	assigned func() value.Value
}

func (a assigning) Result(ctx context.Context, d doc.Doc) error {
	if _, isNumber := a.assigned().(value.Number); isNumber {
		return a.Show(ctx, d)
	}
	return a.Host.Result(ctx, d)
}

// Mute is a host that shows nothing, writes nothing and cannot prompt. It passes warnings to Warned, if that is set.
type Mute struct{ Warned func(warning *scan.Error) }

func (Mute) Show(context.Context, doc.Doc) error            { return nil }
func (Mute) Result(context.Context, doc.Doc) error          { return nil }
func (Mute) Prompt(context.Context, string) (string, error) { return "", ErrNoPrompt }
func (Mute) Export(context.Context, File) (doc.Doc, error)  { return nil, nil }
func (Mute) Place(_ context.Context, g *doc.Graph) ([]doc.Point, error) {
	return make([]doc.Point, len(g.Nodes)), nil
}

func (m Mute) Warn(warning *scan.Error) {
	if m.Warned != nil {
		m.Warned(warning)
	}
}

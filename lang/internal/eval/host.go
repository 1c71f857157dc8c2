package eval

import (
	"context"
	"errors"

	"myhill/lang/internal/syntax/scan"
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

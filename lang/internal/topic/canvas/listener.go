package canvas

import (
	"context"
	"errors"

	"myhill/lang/internal/eval"
	"myhill/lang/internal/syntax/scan"
	"myhill/render/doc"
)

// listener is the eval.Host of work that no cell asked for. It keeps warnings, shows nothing and writes no file.
type listener struct {
	place    Placer
	warnings []*scan.Error
}

// quietly returns an evaluator whose warnings nobody hears.
func quietly(e *eval.Evaluator) *eval.Evaluator {
	quiet := *e
	quiet.Host = &listener{}
	return &quiet
}

var errNoCell = errors.New("only a running cell can do this")

func (*listener) Show(context.Context, doc.Doc) error                { return nil }
func (*listener) Result(context.Context, doc.Doc) error              { return nil }
func (l *listener) Warn(warning *scan.Error)                         { l.warnings = append(l.warnings, warning) }
func (*listener) Prompt(context.Context, string) (string, error)     { return "", eval.ErrNoPrompt }
func (*listener) Export(context.Context, eval.File) (doc.Doc, error) { return nil, errNoCell }

func (l *listener) Place(ctx context.Context, g *doc.Graph) ([]doc.Point, error) {
	if l.place == nil {
		return nil, errNoCell
	}
	return l.place(ctx, g)
}

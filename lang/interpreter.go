package lang

import (
	"context"
	"io"

	"myhill/lang/internal/eval"
	"myhill/lang/internal/syntax/scan"
	"myhill/lang/internal/topic/core"
)

// Interpreter runs cells, and keeps names and settings from one to the next.
// It is not safe for concurrent use.
type Interpreter struct{ session *eval.Session }

// New returns an interpreter with no names, and with the default limits.
func New() *Interpreter { return &Interpreter{eval.NewSession(library())} }

// Run runs a script, or a cell if file is empty. Its error is a *Diagnostic. A syntax error
// runs nothing; any other leaves the earlier statements done. It returns soon after ctx is
// cancelled. The host is called from another goroutine, one call at a time, and never after Run returns.
func (in *Interpreter) Run(ctx context.Context, host Host, file, source string) error {
	return diagnose(in.session.Run(ctx, outside{host}, &scan.File{Name: file, Text: source}))
}

// Convert loads one file and exports it as another. Its error is a *Diagnostic.
func (in *Interpreter) Convert(ctx context.Context, host Host, from, to string, overwrite bool) error {
	return diagnose(in.session.Do(ctx, outside{host}, func(e *eval.Evaluator) error {
		return core.Convert(e, from, to, overwrite)
	}))
}

// ReadScript returns the text of a script in UTF-8 or UTF-16, if it is within the limit on files.
func ReadScript(ctx context.Context, r io.Reader) (string, error) { return eval.ReadScript(ctx, r) }

package eval

import (
	"context"

	"myhill/lang/internal/syntax"
	"myhill/lang/internal/syntax/scan"
	"myhill/lang/internal/value"
	"myhill/lang/limit"
	"myhill/render/doc"
)

// Staged is an expression that was evaluated as a statement would be, but out of sight.
type Staged struct {
	Value  value.Value
	Shown  doc.Doc      // its notes and steps, without its value
	Caveat value.Caveat // its own
}

// Stage evaluates x within ctx. Unless it shows, it takes the fast path. A panic is returned as an error.
func (e *Evaluator) Stage(ctx context.Context, x syntax.Expr, shows bool) (staged Staged, err error) {
	at := x.Where()
	defer catchFault(&at, &err)
	inner := *e
	inner.Ctx, inner.output, inner.Tells, inner.Caveat = ctx, nil, shows, value.Caveat{}
	v, err := inner.evalOnStage(x, shows)
	return Staged{Value: value.OrNone(v), Shown: joinSteps(inner.output), Caveat: inner.Caveat}, err
}

// Evaluator returns an evaluator that stands outside any script, and whose notes are not wanted.
func (in *Session) Evaluator(ctx context.Context, host Host) *Evaluator {
	return &Evaluator{script: script{Session: in, Host: host, file: &scan.File{}}, Ctx: limit.With(ctx, in.Limits)}
}

// Execute runs one statement quietly, for a caller that goes on after an error. Unlike Run, it
// waits for a step that cannot be interrupted.
func (in *Session) Execute(ctx context.Context, host Host, s *syntax.Statement) (err error) {
	defer catchFault(&s.Span, &err)
	c := &cell{kept: in, host: host}
	e := &Evaluator{script: script{Session: in, Host: c, cell: c, file: s.File, quiet: true},
		Ctx: limit.With(ctx, in.Limits)}
	return s.Wrap(e.execute(s, false))
}

package grading

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"time"

	"myhill/lang/internal/eval"
	"myhill/lang/internal/syntax"
	"myhill/lang/internal/topic/marking"
	"myhill/lang/internal/value"
	"myhill/lang/limit"
)

// marker is one run of a key.
type marker struct {
	session     *eval.Session
	host        eval.Mute
	work        *submission
	patience    time.Duration // for one statement; 0 for no end
	isRehearsal bool
	depth       int // of includes
	marked      func(c *eval.Call, o marking.Outcome) error
}

func newMarker(library *eval.Library, work *submission, patience time.Duration) *marker {
	m := &marker{work: work, patience: patience}
	ofAnswer := func(_ *eval.Evaluator, name string) eval.Origin {
		return eval.Origin{Written: work.answer(name).written, Answers: []string{name}}
	}
	m.session = eval.NewSession(overriding(library, marking.Origins(ofAnswer), map[string]override{
		"submitted": m.submitted,
		"mark":      m.mark,
		"include":   m.include,
	}))
	return m
}

// override is what a built-in does in place of what it usually does.
type override func(c *eval.Call) (value.Value, error)

// overriding returns the library with other meanings for some built-ins, and for origins unless that is nil.
func overriding(l *eval.Library, origin marking.Tracer, runs map[string]override) *eval.Library {
	var section eval.Section
	for name, run := range runs {
		b := *l.Entries(name)[0]
		b.Run = run
		section.Builtins = append(section.Builtins, b)
	}
	return eval.NewLibrary(append(slices.Clip(l.Topics),
		eval.Topic{Sections: []eval.Section{section}, Origin: origin})...)
}

// fileArgument is that of load and of include.
var fileArgument = eval.PathParam("file")

func (m *marker) submitted(c *eval.Call) (value.Value, error) {
	a := m.work.answer(marking.AnswerName.Of(c))
	c.Caveat.Add(a.caveat)
	return value.OrNone(a.value), a.err
}

func (m *marker) mark(c *eval.Call) (value.Value, error) {
	ctx, stop := within(c.Ctx, m.patience)
	defer stop()
	o := marking.Judge(ctx, c)
	c.Caveat.Add(o.Caveat)
	return o.Truth(), m.marked(c, o)
}

func (m *marker) include(c *eval.Call) (value.Value, error) {
	path := fileArgument.Of(c)
	if beside := filepath.Join(c.Folder(), path); !filepath.IsAbs(path) && eval.Exists(beside) {
		path = beside
	}
	m.depth++
	defer func() { m.depth-- }()
	if err := c.Limits.CheckDepth(m.depth); err != nil {
		return nil, err
	}
	return nil, m.runFile(c.Ctx, path)
}

func (m *marker) runFile(ctx context.Context, path string) error {
	text, err := m.session.Evaluator(ctx, m.host).ScriptAt(path)
	if err != nil {
		return err
	}
	cells, _, err := cellsOf(path, text)
	for _, cell := range cells {
		statements, err := m.session.Library.Parse(limit.With(ctx, m.session.Limits), cell)
		for _, s := range statements {
			if err == nil {
				err = cmp.Or(m.run(ctx, s), ctx.Err())
			}
		}
		if err != nil {
			return err
		}
	}
	return err
}

// run runs a statement of the key, if it can bear on a mark. One that fails for this student
// leaves its name with a fault, so that no mark is given on a stale value or on none.
func (m *marker) run(ctx context.Context, s *syntax.Statement) error {
	if err := markStandsAlone(s); err != nil {
		return err
	}
	if isCallOf(s.Value, "mark", "include") { // they keep their own time
		bare := *s
		bare.Assert = false
		return m.session.Execute(ctx, m.host, &bare)
	}
	e := m.session.Evaluator(ctx, m.host)
	origin := e.OriginOf(s.Value)
	checksKey := m.isRehearsal && s.Assert && len(origin.Answers) == 0
	if !defines(s) && !checksKey {
		return nil
	}
	ctx, stop := within(ctx, m.patience)
	defer stop()
	err := origin.Fault
	if err == nil {
		err = m.session.Execute(ctx, m.host, s)
	}
	switch {
	case err == nil:
	case m.isRehearsal && !restsOnAnswer(e, s.Value, err), s.Target == nil, syntax.IsSigma(s.Target.Name):
		return err
	default:
		origin.Fault = cmp.Or(context.Cause(ctx), err)
		m.session.DefineFrom(s.Target.Name, value.None{}, origin)
	}
	return nil
}

// markStandsAlone refuses a mark that one student might reach and another not.
func markStandsAlone(s *syntax.Statement) (err error) {
	syntax.Walk(s.Value, func(x syntax.Expr) {
		if x != s.Value && isCallOf(x, "mark") {
			err = x.Where().Errorf("in a key, each mark must be a statement of its own").
				WithFix(`To use its verdict again, name it: right = mark("1", 4, …).`)
		}
	})
	return err
}

func isCallOf(x syntax.Expr, names ...string) bool {
	call, ok := x.(*syntax.Call)
	return ok && slices.Contains(names, call.Function.Name)
}

// defines reports whether s can change what a later statement gives. Any other only shows or writes something.
func defines(s *syntax.Statement) bool {
	return s.Target != nil || isCallOf(s.Value, "include", "limits", "notation")
}

// errSlow is the cause of a context whose time is up.
var errSlow = errors.New("it was stopped")

func within(ctx context.Context, patience time.Duration) (context.Context, context.CancelFunc) {
	if patience == 0 {
		return context.WithCancel(ctx)
	}
	return context.WithTimeoutCause(ctx, patience, fmt.Errorf("%w after %g s", errSlow, patience.Seconds()))
}

package eval

import (
	"cmp"
	"context"
	"maps"
	"sync"
	"time"

	"myhill/lang/internal/syntax"
	"myhill/lang/internal/syntax/scan"
	"myhill/render/doc"
)

// grace is how long an interrupted statement has to stop by itself.
const grace = 50 * time.Millisecond

// cell is one call of Run. Long loops look at the context, but some single steps cannot: a sort,
// a copy of millions of states, a product of huge numbers. So statements run on a copy of the
// interpreter, in a goroutine that an interrupt may leave behind to finish its step unheard.
// All that they do to the interpreter and the host goes through here.
type cell struct {
	mu        sync.Mutex
	kept      *Session
	host      Host
	running   scan.Span
	abandoned bool
}

func (c *cell) run(ctx context.Context, file *scan.File) error {
	working := *c.kept
	working.variables = maps.Clone(working.variables)
	c.running = scan.Span{File: file}
	done := make(chan error, 1)
	go func() { done <- script{Session: &working, Host: c, cell: c}.run(ctx, file) }()
	select {
	case err := <-done:
		return err
	case <-ctx.Done():
	}
	select {
	case err := <-done:
		return err
	case <-time.After(grace):
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	c.abandoned = true
	return c.running.Wrap(ctx.Err())
}

// unlessAbandoned calls act, and holds Run back from returning meanwhile.
func (c *cell) unlessAbandoned(act func() error) error {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.abandoned {
		return context.Canceled
	}
	return act()
}

// execute runs a statement on the working copy, and keeps what it changed.
func (c *cell) execute(e *Evaluator, s *syntax.Statement, last bool) error {
	if err := c.unlessAbandoned(func() error { c.running = s.Span; return e.Ctx.Err() }); err != nil {
		return err
	}
	err := e.execute(s, last)
	return cmp.Or(err, c.unlessAbandoned(func() error {
		c.kept.settings = e.settings
		if s.Target != nil && e.variables[s.Target.Name].value != nil {
			c.kept.variables[s.Target.Name] = e.variables[s.Target.Name]
		}
		return nil
	}))
}

func (c *cell) Show(ctx context.Context, d doc.Doc) error {
	return c.unlessAbandoned(func() error { return c.host.Show(ctx, d) })
}

func (c *cell) Result(ctx context.Context, d doc.Doc) error {
	return c.unlessAbandoned(func() error { return c.host.Result(ctx, d) })
}

func (c *cell) Warn(d *scan.Error) {
	_ = c.unlessAbandoned(func() error { c.host.Warn(d); return nil })
}

func (c *cell) Prompt(ctx context.Context, question string) (answer string, err error) {
	err = c.unlessAbandoned(func() error { answer, err = c.host.Prompt(ctx, question); return err })
	return answer, err
}

func (c *cell) Export(ctx context.Context, f File) (told doc.Doc, err error) {
	err = c.unlessAbandoned(func() error { told, err = c.host.Export(ctx, f); return err })
	return told, err
}

func (c *cell) Place(ctx context.Context, g *doc.Graph) (places []doc.Point, err error) {
	err = c.unlessAbandoned(func() error { places, err = c.host.Place(ctx, g); return err })
	return places, err
}

// Package layout turns a graph into a scene. It measures the labels, has Graphviz place the states
// and package grid tidy them, has package route draw the edges, and keeps the best of several tries.
package layout

import (
	"context"
	"sync"

	"myhill/render/doc"
	"myhill/render/internal/layout/graphviz"
	"myhill/render/internal/layout/grid"
	"myhill/render/internal/scene"
)

// Engine lays out graphs. It is safe for concurrent use, and draws one graph at a time.
type Engine struct {
	mu     sync.Mutex
	worker graphviz.Worker
	plans  memo[*plan] // by the key of their shape
	tidied memo[[tidyings]grid.Placement]
	placed memo[graphviz.Answer] // by the job
}

// New returns an Engine. It starts its worker process when it first needs it.
func New() *Engine { return &Engine{} }

// Warm starts the worker process without waiting for it, so that the first diagram comes sooner.
func (e *Engine) Warm() {
	e.mu.Lock()
	defer e.mu.Unlock()
	_ = e.worker.Start() // the first diagram tries again, and reports a failure
}

// Close ends the worker process.
func (e *Engine) Close() {
	e.mu.Lock()
	defer e.mu.Unlock()
	e.worker.Stop()
}

// Scene lays out g. The same graph always gives the same scene.
func (e *Engine) Scene(ctx context.Context, g *doc.Graph) (*scene.Scene, error) {
	if len(g.Nodes) == 0 {
		return &scene.Scene{Width: 2 * margin, Height: 2 * margin, Alt: g.Alt}, nil
	}
	s, shown, err := measure(ctx, g)
	if err != nil {
		return nil, err
	}
	p, err := e.plan(ctx, s)
	if err != nil {
		return nil, err
	}
	return compose(g, s, p, shown), nil
}

// plan returns the plan for s. A construction often shows one machine several times, marked differently.
func (e *Engine) plan(ctx context.Context, s *shape) (*plan, error) {
	e.mu.Lock()
	defer e.mu.Unlock()
	key := s.key()
	if p, ok := e.plans.get(key); ok {
		return p, nil
	}
	p, err := e.arrange(ctx, s)
	if err != nil {
		return nil, err
	}
	e.plans.put(key, p)
	return p, nil
}

// ask returns Graphviz's answer to a job, which the caller must not change. Many machines share a figure.
func (e *Engine) ask(ctx context.Context, job graphviz.Job) (graphviz.Answer, error) {
	key := job.Engine + job.Source
	if answer, ok := e.placed.get(key); ok {
		return answer, nil
	}
	answer, err := e.worker.Place(ctx, job)
	if err == nil {
		e.placed.put(key, answer)
	}
	return answer, err
}

// memo remembers recent results, whose sizes go with those of their keys. When full it starts afresh.
type memo[T any] struct {
	values map[string]T
	size   int
}

func (m *memo[T]) get(key string) (T, bool) {
	value, ok := m.values[key]
	return value, ok
}

func (m *memo[T]) put(key string, value T) {
	const most = 128 << 10
	if m.values == nil || m.size > most {
		m.values, m.size = map[string]T{}, 0
	}
	m.values[key] = value
	m.size += len(key)
}

package limit

import "context"

type progressKey struct{}

// WithProgress returns a context whose long computations call report, often and from
// any goroutine, with the number of states made so far.
func WithProgress(ctx context.Context, report func(states int)) context.Context {
	return context.WithValue(ctx, progressKey{}, report)
}

// pollEvery is the work between two looks at the context: well under a millisecond's worth.
const pollEvery = 1 << 12

// Meter is what a long loop asks whether it may go on. It belongs to one goroutine.
type Meter struct {
	Limits
	ctx    context.Context
	report func(states int)
	work   int
	states int
}

// NewMeter returns a meter for the limits, progress and cancellation of ctx.
func NewMeter(ctx context.Context) *Meter {
	report, _ := ctx.Value(progressKey{}).(func(int))
	return &Meter{Limits: Of(ctx), ctx: ctx, report: report}
}

// Tick records that many small steps of work, and returns the context's error once it is cancelled.
func (m *Meter) Tick(work int) error {
	m.work += work
	if m.work < pollEvery {
		return nil
	}
	return m.poll()
}

// Grow is called before a machine grows to that many states and moves. It also ticks.
func (m *Meter) Grow(states, moves int) error {
	if states > m.States || moves > m.Moves {
		return m.CheckMachine(states, moves)
	}
	m.states = states
	return m.Tick(1)
}

func (m *Meter) poll() error {
	m.work = 0
	if m.report != nil && m.states > 0 {
		m.report(m.states)
	}
	return m.ctx.Err()
}

package tm

import (
	"context"

	"myhill/lang/limit"
)

// Fate is how a run ends.
type Fate uint8

// The fates.
const (
	Running Fate = iota // after as many steps as the limit allows
	Accepts
	Rejects  // it halts without accepting; of a nondeterministic machine, every branch does
	Endless  // it provably never halts; of a nondeterministic machine, some branch does not, and none accepts
	Hopeless // no branch of a nondeterministic machine can accept, though it is not known whether all halt
)

// Outcome is what a machine does on a word.
type Outcome struct {
	Fate Fate
	// End is the run where it halted or was left. Of a nondeterministic machine it is a shortest branch
	// that accepts, or else a longest.
	End     *Process
	Repeat  *Repeat  // why it is Endless,
	Closure *Closure // or else this
	Tried   int      // configurations of a nondeterministic machine
	choices []int    // the steps of that branch
}

// Run runs the machine on a word, for at most the limit on steps.
func (p *Program) Run(ctx context.Context, word []string) (Outcome, error) {
	if !p.Deterministic {
		return p.search(ctx, word)
	}
	r, most := p.Start(word), int64(limit.Of(ctx).Run)
	tried := 0 // the widest closure so far
	// The run goes at full speed, and each time that its steps have doubled it is watched for a while. The
	// watches grow, so a repeat of any length is caught in the end, but they stay a small share of the steps.
	for mark := int64(min(64+4*len(word), 1<<12)); r.Steps < most && !r.HasHalted(); mark = 2 * r.Steps {
		if err := r.Advance(ctx, min(mark, most)); err != nil {
			return Outcome{}, err
		}
		watched := min(r.Steps/2, 1<<12+r.Steps/256)
		repeat, err := r.watch(ctx, min(most, r.Steps+watched))
		if err != nil {
			return Outcome{}, err
		}
		if repeat != nil {
			end, first, err := p.earliest(ctx, word, r, repeat)
			return Outcome{Fate: Endless, End: end, Repeat: first}, err
		}
		// The other proof does not depend on how far the run has come, so each width is tried once.
		worth := widthWorth(r.Steps)
		if r.Steps == most {
			worth = widest
		}
		if worth > tried && !r.HasHalted() {
			if closure := p.close(ctx, word, true, tried+1, worth); closure != nil {
				return Outcome{Fate: Endless, End: r, Closure: closure}, nil
			}
			tried = worth
		}
	}
	switch {
	case !r.HasHalted():
		return Outcome{Fate: Running, End: r}, ctx.Err()
	case p.Accept[r.State]:
		return Outcome{Fate: Accepts, End: r}, ctx.Err()
	}
	return Outcome{Fate: Rejects, End: r}, ctx.Err()
}

// Replay returns a function that takes a new run on the word to ever later steps, along the branch of the outcome.
func (o Outcome) Replay(ctx context.Context, word []string) func(step int64) (*Process, error) {
	r := o.End.Start(word)
	return func(step int64) (*Process, error) {
		if r.Deterministic {
			return r, r.Advance(ctx, step)
		}
		for r.Steps < min(step, int64(len(o.choices))) {
			if err := r.take(o.choices[r.Steps], limit.Of(ctx)); err != nil {
				return nil, err
			}
		}
		return r, nil
	}
}

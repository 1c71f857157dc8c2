package tm

import (
	"context"

	"myhill/lang/limit"
)

// Repeat is two steps of a run with the same state, between which each head has gone so far, perhaps
// nowhere. All the cells that it saw in between, and all those ahead of it, then look as they did before.
// So the same steps follow again, and again.
type Repeat struct {
	From, To int64
	Shifts   []int // for each tape
}

// watch goes on step by step, and stops if what it began with is repeated.
func (r *Process) watch(ctx context.Context, until int64) (*Repeat, error) {
	before, limits := r.clone(), limit.Of(ctx)
	seen, ends := make([][2]int, len(r.tapes)), make([][2]int, len(r.tapes))
	for i := range r.tapes {
		seen[i] = [2]int{r.tapes[i].position(), r.tapes[i].position()}
		ends[i][0], ends[i][1] = before.tapes[i].extent()
	}
	// Long stretches of equal cells could make the comparisons cost far more than the steps.
	for looks := 32 * (until - r.Steps + int64(len(before.tapes[0].cells))); r.Steps < until && looks > 0; {
		choices := r.choices()
		if choices == nil {
			break
		}
		if err := r.take(choices[0], limits); err != nil {
			return nil, err
		}
		repeats := r.State == before.State
		for i := range r.tapes {
			now, then := &r.tapes[i], &before.tapes[i]
			seen[i] = [2]int{min(seen[i][0], now.position()), max(seen[i][1], now.position())}
			shift, span := now.position()-then.position(), seen[i]
			if shift > 0 {
				span[1] = max(span[1], ends[i][1])
			} else if shift < 0 {
				span[0] = min(span[0], ends[i][0])
			}
			// The left end of a tape does not move along.
			repeats = repeats && (shift == 0 || !r.OneWay || shift > 0 && r.bumps == before.bumps) &&
				agree(then, now, span, &looks)
		}
		if repeats {
			found := &Repeat{From: before.Steps, To: r.Steps}
			for i := range r.tapes {
				found.Shifts = append(found.Shifts, r.tapes[i].position()-before.tapes[i].position())
			}
			return found, nil
		}
	}
	return nil, ctx.Err()
}

// agree reports whether a span of the earlier tape is on the later, at the same distance from the head.
// It looks outwards from the head, where a difference mostly is.
func agree(then, now *tape, span [2]int, looks *int64) bool {
	shift := now.position() - then.position()
	for distance := 0; then.position()+distance <= span[1] || then.position()-distance >= span[0]; distance++ {
		*looks--
		for _, at := range [2]int{then.position() + distance, then.position() - distance} {
			if span[0] <= at && at <= span[1] && then.at(at) != now.at(at+shift) {
				return false
			}
		}
	}
	return true
}

// earliest returns the first repeat of the same length, if that is cheap to find, with the run at its end.
func (p *Program) earliest(ctx context.Context, word []string, end *Process, late *Repeat) (*Process, *Repeat, error) {
	const mostWork = 1 << 16
	period := late.To - late.From
	for r := p.Start(word); r.Steps < late.From && late.From*(period+int64(len(word))) < mostWork; {
		trial := r.clone()
		if repeat, err := trial.watch(ctx, r.Steps+period); repeat != nil || err != nil {
			return trial, repeat, err
		}
		if err := r.Advance(ctx, r.Steps+1); err != nil {
			return nil, nil, err
		}
	}
	return end, late, nil
}

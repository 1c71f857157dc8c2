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

// span is the numbers of a first and a last cell.
type span struct{ first, last int }

// watch goes on step by step, and stops if what it began with is repeated.
func (r *Process) watch(ctx context.Context, until int64) (*Repeat, error) {
	w := watcher{before: r.clone(), now: r, seen: make([]span, len(r.tapes)), ends: make([]span, len(r.tapes))}
	for i := range r.tapes {
		w.seen[i] = span{r.tapes[i].position(), r.tapes[i].position()}
		w.ends[i].first, w.ends[i].last = w.before.tapes[i].extent()
	}
	// Long stretches of equal cells could make the comparisons cost far more than the steps.
	w.looks = 32 * (until - r.Steps + int64(len(w.before.tapes[0].cells)))
	for limits := limit.Of(ctx); r.Steps < until && w.looks > 0 && !r.HasHalted(); {
		if err := r.take(r.choices()[0], limits); err != nil {
			return nil, err
		}
		repeats := r.State == w.before.State
		for i := range r.tapes {
			at := r.tapes[i].position()
			w.seen[i] = span{min(w.seen[i].first, at), max(w.seen[i].last, at)}
			repeats = repeats && w.repeatsOn(i)
		}
		if repeats {
			found := &Repeat{From: w.before.Steps, To: r.Steps}
			for i := range r.tapes {
				found.Shifts = append(found.Shifts, w.shift(i))
			}
			return found, nil
		}
	}
	return nil, ctx.Err()
}

// watcher compares a run with how it was before.
type watcher struct {
	before, now *Process
	seen        []span // for each tape, where its head has been since
	ends        []span // for each tape, what was not blank before
	looks       int64  // how many more cells may be compared
}

func (w *watcher) shift(i int) int { return w.now.tapes[i].position() - w.before.tapes[i].position() }

// repeatsOn reports whether a tape will serve the same steps again.
func (w *watcher) repeatsOn(i int) bool {
	// A head that drifts will come to all that lies ahead of it, and never again to what it has left behind.
	shift, matters := w.shift(i), w.seen[i]
	if shift > 0 {
		matters.last = max(matters.last, w.ends[i].last)
	} else if shift < 0 {
		matters.first = min(matters.first, w.ends[i].first)
	}
	// The left end of a one-way tape does not drift along.
	meetsEnd := w.now.OneWay && (shift < 0 || shift > 0 && w.now.bumps != w.before.bumps)
	return !meetsEnd && agree(&w.before.tapes[i], &w.now.tapes[i], matters, &w.looks)
}

// agree reports whether a span of the earlier tape is on the later, at the same distance from the head.
// It looks outwards from the head, where a difference mostly is.
func agree(then, now *tape, cells span, looks *int64) bool {
	shift := now.position() - then.position()
	for distance := 0; then.position()+distance <= cells.last || then.position()-distance >= cells.first; distance++ {
		*looks--
		for _, at := range [2]int{then.position() + distance, then.position() - distance} {
			if cells.first <= at && at <= cells.last && then.at(at) != now.at(at+shift) {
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

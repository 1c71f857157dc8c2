package proof

import (
	"context"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/limit"
)

// orbits finds what exactFate does, for all the splits of one word. The splits share their runs, so a
// copy of y costs one step, and not the length of the word.
type orbits struct {
	meter *limit.Meter
	d     *fa.DFA
	w     alphabet.Word

	verdicts []verdict // at i*states+q, for the rest of w from position i and state q
	laps     []lap     // by state
	visits   []int     // by state, the number of the last split whose orbit met it
	splits   int
}

type verdict uint8

const (
	unknown verdict = iota
	accepted
	rejected
)

// lap is where w[from:to] leads from some state.
type lap struct {
	from, to int
	end      fa.State
}

// newOrbits serves the splits of w, which d accepts, that have |xy| ≤ reach.
func newOrbits(ctx context.Context, d *fa.DFA, w alphabet.Word, reach int) *orbits {
	return &orbits{
		meter: limit.NewMeter(ctx), d: d, w: w,
		verdicts: make([]verdict, (reach+1)*d.Len()), laps: make([]lap, d.Len()), visits: make([]int, d.Len()),
	}
}

// fate is fastest if the splits come in the order of Round.Fates.
func (o *orbits) fate(_ context.Context, split Split) (Fate, error) {
	from, to := len(split.X), len(split.X)+len(split.Y)
	q := o.d.Reach(o.d.Start, split.X)
	if err := o.meter.Tick(len(o.w)); err != nil || !o.accepts(o.after(o.after(q, from, to), from, to), to) {
		return Fate{Split: split, Copies: 2}, err
	}
	o.splits++
	for i := 0; q == fa.None || o.visits[q] != o.splits; i++ {
		if err := o.meter.Tick(1); err != nil || !o.accepts(q, to) {
			return Fate{Split: split, Copies: i}, err
		}
		o.visits[q], q = o.splits, o.after(q, from, to)
	}
	return Fate{Split: split, Survives: true, Bound: Exact}, nil
}

// after returns where w[from:to] leads from q. It goes on from the last such question, if it can.
func (o *orbits) after(q fa.State, from, to int) fa.State {
	if q == fa.None {
		return q
	}
	l := &o.laps[q]
	if l.from != from || l.to <= from || l.to > to {
		*l = lap{from, from, q}
	}
	l.end, l.to = o.d.Reach(l.end, o.w[l.to:to]), to
	return l.end
}

// accepts reports whether w[at:] is accepted from q, and keeps that for each place on the way.
func (o *orbits) accepts(q fa.State, at int) bool {
	states := o.d.Len()
	end, p := at, q
	for ; p != fa.None && (end+1)*states < len(o.verdicts) && o.verdicts[end*states+int(p)] == unknown; end++ {
		p = o.d.Step(p, o.w[end])
	}
	found := rejected
	if p != fa.None {
		known := &o.verdicts[end*states+int(p)]
		if *known == unknown { // the last row, past which the run is not kept
			if *known = rejected; o.isAccepting(o.d.Reach(p, o.w[end:])) {
				*known = accepted
			}
		}
		found = *known
	}
	for ; at < end; at++ {
		o.verdicts[at*states+int(q)], q = found, o.d.Step(q, o.w[at])
	}
	return found == accepted
}

func (o *orbits) isAccepting(q fa.State) bool { return q != fa.None && o.d.Accept[q] }

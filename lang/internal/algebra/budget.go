package algebra

import (
	"myhill/lang/limit"
	"myhill/lang/regex"
)

// budget is the work that a search may still do, in units of about 30 ns. Counting work and not
// time gives the same result on every computer.
type budget struct {
	meter *limit.Meter
	left  int
	err   error // the context's, once it is cancelled
}

// nodeWork is the work of making one node of a regex.
const nodeWork = 8

func (b *budget) spend(work int) {
	b.left -= work
	if err := b.meter.Tick(work); err != nil {
		b.err = err
	}
}

func (b *budget) exhausted() bool { return b.left <= 0 || b.err != nil }

// affords pays for trying the rules at the root of r, unless that is more than is left.
// Factoring compares each alternative with every other.
func (b *budget) affords(r *regex.Regex) bool {
	work := nodeWork + len(r.Subs)
	if r.Op == regex.OpUnion {
		work += len(r.Subs) * len(r.Subs) / 4
	}
	if work > b.left || b.err != nil {
		return false
	}
	b.spend(work)
	return true
}

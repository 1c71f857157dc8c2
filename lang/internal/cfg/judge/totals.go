package judge

import (
	"cmp"
	"slices"
)

// totals is a set of integers, with a bit for each from −farthest to farthest. Those two also stand for all beyond.
type totals uint32

const (
	farthest        = 7
	anyTotal totals = 1<<(2*farthest+1) - 1
	endless         = 1 << 20
)

func clamped(n, bound int) int { return max(-bound, min(bound, n)) }

func (t totals) has(n int) bool { return t>>(clamped(n, farthest)+farthest)&1 == 1 }

// add puts some integers into t, and reports whether it grew.
func (t *totals) add(s spans) bool {
	before := *t
	for _, span := range s {
		for n := clamped(span.low, farthest); n <= clamped(span.high, farthest); n++ {
			*t |= 1 << (n + farthest)
		}
	}
	return *t != before
}

// spans is a set of integers that is added up exactly, so that going far out and back again loses nothing.
// A span that reaches ±endless has no end there.
type spans []span

type span struct{ low, high int }

func (t totals) spans() (s spans) {
	for n := -farthest; n <= farthest; n++ {
		if t.has(n) {
			s = append(s, span{n, n})
		}
	}
	if t.has(-farthest) {
		s[0].low = -endless
	}
	if t.has(farthest) {
		s[len(s)-1].high = endless
	}
	return s.merged()
}

// plus returns the sums of one of s and one of t.
func (s spans) plus(t spans) spans {
	sums := make(spans, 0, len(s)*len(t))
	for _, x := range s {
		for _, y := range t {
			// Cutting low off at endless, or high at −endless, only makes a span wider.
			sum := span{clamped(x.low+y.low, endless), clamped(x.high+y.high, endless)}
			if min(x.low, y.low) == -endless {
				sum.low = -endless
			}
			if max(x.high, y.high) == endless {
				sum.high = endless
			}
			sums = append(sums, sum)
		}
	}
	return sums.merged()
}

// merged joins the spans that touch.
func (s spans) merged() spans {
	slices.SortFunc(s, func(x, y span) int { return cmp.Compare(x.low, y.low) })
	joined := s[:0]
	for _, next := range s {
		if last := len(joined) - 1; last >= 0 && next.low <= joined[last].high+1 {
			joined[last].high = max(joined[last].high, next.high)
		} else {
			joined = append(joined, next)
		}
	}
	return joined
}

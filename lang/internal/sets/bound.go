package sets

import (
	"context"
	"fmt"
	"math"
	"math/bits"
	"slices"
	"sort"

	"myhill/lang/fa"
)

// UnboundedError reports a variable that may be as large as one likes in a short word, so that
// no search could try all its values.
type UnboundedError struct{ Variable string }

func (e *UnboundedError) Error() string {
	return fmt.Sprintf("the length of the word does not bound %s", e.Variable)
}

// boxCount is how many boxes there are. Box k is for words shorter than 4ᵏ.
const boxCount = 17

// boxFor returns sizes that are enough to give every member of that length, or nil if there is none.
func (b *Builder) boxFor(length int) box {
	return slices.Clone(b.boxes[(bits.Len(uint(length))+1)/2])
}

// bound fills in the boxes, from the largest down.
func (b *Builder) bound(ctx context.Context) error {
	a := &assignment{search: newSearch(ctx, decidingWork), Builder: b}
	a.sizes = a.domainSizes()
	b.boxes = make([]box, boxCount)
	witnesses := map[int]int{}
	for k := boxCount - 1; k >= 0; k-- {
		lengths := interval{0, math.Pow(4, float64(k)) - 1}
		if !a.shave(lengths) {
			break
		}
		for v := range b.variables {
			if math.IsInf(a.sizes[v].high, 1) {
				if witness, ok := a.witness(ctx, v); ok {
					witnesses[v] = witness
				}
			}
			if witness, ok := witnesses[v]; ok {
				a.sizes[v].high = max(a.sizes[v].low, min(a.sizes[v].high, max(lengths.high, float64(witness))))
			}
		}
		if len(witnesses) > 0 && !a.shave(lengths) {
			break
		}
		if v := slices.IndexFunc(a.sizes, func(x interval) bool { return math.IsInf(x.high, 1) }); v >= 0 &&
			a.err == nil {
			return &UnboundedError{b.variables[v].name}
		}
		b.boxes[k] = append(box{}, a.sizes...)
	}
	return a.err
}

// domainSizes returns what the domains alone say of the sizes.
func (a *assignment) domainSizes() box {
	sizes := make(box, len(a.variables))
	for v, variable := range a.variables {
		sizes[v] = anything().natural()
		if variable.domain == nil || Machine(variable.domain) == nil {
			continue
		}
		d := Machine(variable.domain)
		if !d.Accept[d.Start] {
			sizes[v].low = 1
		}
		_, _, _, infinite, err := fa.Pumpable(a.ctx, d)
		a.fail(err)
		if !infinite {
			sizes[v].high = max(float64(d.Len()-1), sizes[v].low)
		}
	}
	return sizes
}

// possible reports whether the sizes may give a member with one of those lengths.
func (a *assignment) possible(lengths interval) bool {
	if !a.step(a.weight) || !a.sizes.extent(a.template).meets(lengths) {
		return false
	}
	for _, check := range a.checks {
		if !a.sizes.allows(check) {
			return false
		}
	}
	return true
}

// shave cuts from both ends of each size the values that give no member with one of those lengths.
// It reports whether any are left. One variable may bound the next, so it goes round once for each.
func (a *assignment) shave(lengths interval) bool {
	for range len(a.sizes) + 1 {
		before := slices.Clone(a.sizes)
		for v, whole := range a.sizes {
			possible := func(low, high float64) bool {
				a.sizes[v] = interval{low, high}
				return a.possible(lengths)
			}
			span := int(min(whole.high, huge/2) - whole.low)
			low := whole.low +
				float64(sort.Search(span, func(i int) bool { return possible(whole.low, whole.low+float64(i)) }))
			span -= int(low - whole.low)
			high := whole.high
			if cut := sort.Search(span, func(i int) bool {
				return !possible(low+float64(i+1), whole.high)
			}); cut < span {
				high = low + float64(cut)
			}
			a.sizes[v] = interval{low, high}
		}
		if slices.Equal(before, a.sizes) {
			break
		}
	}
	return a.possible(lengths)
}

// witness is for a variable that can vanish from the word, as n does from wⁿ when w is ε. If it is
// tied to no other, and the word is never shorter than it unless it vanishes, then one size that
// meets its checks can stand for all larger than the word. witness returns such a size.
func (a *assignment) witness(ctx context.Context, v int) (size int, ok bool) {
	const largest = 1000
	free := !slices.ContainsFunc(a.checks, func(check *Node) bool {
		return check.needs&sizeOf(v) != 0 && check.needs&allSizes != sizeOf(v)
	})
	a.template.Walk(func(n *Node) {
		if n.IsNumber() && n.needs&sizeOf(v) != 0 && !grows(n) {
			free = false
		}
	})
	alone := &assignment{search: newSearch(ctx, searchingWork), Builder: a.Builder, known: sizeOf(v)}
	alone.sizes, alone.words = make(box, len(a.variables)), a.blankWords()
	for size := 0; free && size <= largest && alone.err == nil; size++ {
		alone.sizes[v] = point(size)
		if alone.passes(sizeOf(v)) && alone.eachSpelling(func() bool { return true }) && alone.err == nil {
			return size, true
		}
	}
	a.fail(ctx.Err())
	return 0, false
}

// grows reports whether a result is at least each operand that it depends on.
func grows(n *Node) bool {
	switch n.Op {
	case OpNatural, OpFactorial:
		return true
	case OpAdd, OpMultiply:
		return !n.Uses(OpSubtract) &&
			!slices.ContainsFunc(n.Args, func(arg *Node) bool { return arg.Op == OpNumber && arg.Number.Sign() < 0 })
	case OpRaise:
		return n.Args[1].Op == OpNumber || n.Args[0].Op == OpNumber && n.Args[0].Number.Cmp(integer(2)) >= 0
	}
	return false
}

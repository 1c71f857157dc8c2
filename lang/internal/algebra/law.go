package algebra

import (
	"slices"

	"myhill/lang/regex"
)

// Law is a reason to rewrite a regex.
type Law struct {
	Name string
	// Equation is in the letters r, s and t and the default notation, and If is a condition on them.
	Equation, If string
	Reason       string // in words, for a rewrite that rests on no one equation
}

// edit is one use of a law at the root of a regex.
type edit struct {
	law   Law
	taken []int // the operands that it replaces, in order; nil for the whole regex
	with  *regex.Regex

	dropped *regex.Regex // set if it only takes this part away
}

// rule yields each use of some laws at the root of r, until yield returns false. It reports whether
// it came to the end. It wants only union, concatenation and star, none directly within its like but star.
type rule func(r *regex.Regex, yield func(edit) bool) bool

// part returns what e replaces in r.
func (e edit) part(r *regex.Regex) *regex.Regex {
	if e.taken == nil {
		return r
	}
	return regex.Apply(r.Op, pick(r.Subs, e.taken)...)
}

// builder makes a node like r over subs, which it may keep.
type builder func(r *regex.Regex, subs []*regex.Regex) *regex.Regex

// apply returns r after e.
func (e edit) apply(r *regex.Regex, rebuild builder) *regex.Regex {
	if e.taken == nil {
		return e.with
	}
	return rebuild(r, slices.Insert(omit(r.Subs, e.taken...), e.taken[0], e.with))
}

// flat is the builder that uses no law but associativity.
func flat(r *regex.Regex, subs []*regex.Regex) *regex.Regex {
	if r.Op != regex.OpUnion && r.Op != regex.OpConcat && r.Op != regex.OpStar {
		return r
	}
	var operands []*regex.Regex
	for _, sub := range subs {
		if sub.Op == r.Op && r.Op != regex.OpStar {
			operands = append(operands, sub.Subs...)
		} else {
			operands = append(operands, sub)
		}
	}
	return regex.Apply(r.Op, operands...)
}

// replaced returns r with another operand i.
func replaced(r *regex.Regex, i int, sub *regex.Regex, rebuild builder) *regex.Regex {
	subs := slices.Clone(r.Subs)
	subs[i] = sub
	return rebuild(r, subs)
}

// span returns the indices from first up to but without end.
func span(first, end int) []int {
	indices := make([]int, end-first)
	for i := range indices {
		indices[i] = first + i
	}
	return indices
}

func pick(rs []*regex.Regex, indices []int) []*regex.Regex {
	picked := make([]*regex.Regex, len(indices))
	for i, index := range indices {
		picked[i] = rs[index]
	}
	return picked
}

// omit returns rs without those at the indices, which are in order.
func omit(rs []*regex.Regex, indices ...int) []*regex.Regex {
	kept := make([]*regex.Regex, 0, len(rs))
	for i, r := range rs {
		if len(indices) > 0 && indices[0] == i {
			indices = indices[1:]
		} else {
			kept = append(kept, r)
		}
	}
	return kept
}

// locate returns the indices in rs of all that are wanted, in order, or nil if one is missing.
func locate(rs, wanted []*regex.Regex) []int {
	var indices []int
	for _, r := range wanted {
		i := slices.IndexFunc(rs, r.Alike)
		if i < 0 {
			return nil
		}
		indices = append(indices, i)
	}
	slices.Sort(indices)
	return slices.Compact(indices)
}

func factors(r *regex.Regex) []*regex.Regex { return r.Operands(regex.OpConcat) }

func alternatives(r *regex.Regex) []*regex.Regex { return r.Operands(regex.OpUnion) }

// product is regex.Concat over several lists of factors.
func product(lists ...[]*regex.Regex) *regex.Regex { return regex.Concat(slices.Concat(lists...)...) }

// side is an end of a concatenation. Most laws have a mirror image, and are written once for both.
type side bool

const (
	front side = true
	back  side = false
)

// either returns the first on the front side, and otherwise the second.
func (s side) either(first, second string) string {
	if s == front {
		return first
	}
	return second
}

// end returns the factor of r at that end; r itself if it is no concatenation.
func (s side) end(r *regex.Regex) *regex.Regex {
	switch {
	case r.Op != regex.OpConcat:
		return r
	case s == front:
		return r.Subs[0]
	}
	return r.Subs[len(r.Subs)-1]
}

// cut splits n factors off that end.
func (s side) cut(rs []*regex.Regex, n int) (end, rest []*regex.Regex) {
	if s == front {
		return rs[:n], rs[n:]
	}
	return rs[len(rs)-n:], rs[:len(rs)-n]
}

// attach returns rest with end on that side of it.
func (s side) attach(end, rest *regex.Regex) *regex.Regex {
	if s == front {
		return regex.Concat(end, rest)
	}
	return regex.Concat(rest, end)
}

// shared returns how many factors at that end a and b have in common.
func (s side) shared(a, b []*regex.Regex) int {
	n := 0
	for ; n < min(len(a), len(b)); n++ {
		i, j := n, n
		if s == back {
			i, j = len(a)-1-n, len(b)-1-n
		}
		if !a[i].Alike(b[j]) {
			break
		}
	}
	return n
}

// beside returns the factors that stand on that side of factor i.
func (s side) beside(rs []*regex.Regex, i int) []*regex.Regex {
	if s == front {
		return rs[:i]
	}
	return rs[i+1:]
}

// with returns the indices of factor i and of the n on that side of it.
func (s side) with(i, n int) []int {
	if s == front {
		return span(i-n, i+1)
	}
	return span(i, i+n+1)
}

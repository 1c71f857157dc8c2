package regex

import "slices"

// Union returns the union of rs as one flat list, without ∅ and without repeats.
// It does not look for repeats within an operand that is itself a union.
func Union(rs ...*Regex) *Regex {
	const fewOperands = 16 // up to which scanning beats a map
	if len(rs) > fewOperands {
		return longUnion(rs)
	}
	alternatives := make([]*Regex, 0, countOperands(OpUnion, rs))
	for _, r := range rs {
		earlier := alternatives
		for _, alternative := range r.Operands(OpUnion) {
			if alternative.Op != OpEmpty && !slices.ContainsFunc(earlier, alternative.Alike) {
				alternatives = append(alternatives, alternative)
			}
		}
	}
	return Apply(OpUnion, alternatives...)
}

func longUnion(rs []*Regex) *Regex {
	var alternatives []*Regex
	seen := map[uint64][]*Regex{}
	for _, r := range rs {
		for _, alternative := range r.Operands(OpUnion) {
			if alternative.Op != OpEmpty && !slices.ContainsFunc(seen[alternative.hash], alternative.Alike) {
				seen[alternative.hash] = append(seen[alternative.hash], alternative)
				alternatives = append(alternatives, alternative)
			}
		}
	}
	return Apply(OpUnion, alternatives...)
}

// Concat returns the concatenation of rs as one flat list, without ε. It is ∅ if one of them is.
func Concat(rs ...*Regex) *Regex {
	only, count := epsilon, 0
	for _, r := range rs {
		if r.Op == OpEmpty {
			return r
		}
		if r.Op != OpEpsilon {
			only, count = r, count+1
		}
	}
	if count < 2 {
		return only
	}
	factors := make([]*Regex, 0, countOperands(OpConcat, rs))
	for _, r := range rs {
		factors = append(factors, r.Operands(OpConcat)...)
	}
	return Apply(OpConcat, factors...)
}

// Star returns r*, where ∅* and ε* are ε, and (ε+r)* and (r*)* are r*.
func Star(r *Regex) *Regex {
	if r.Op == OpUnion && slices.Contains(r.Subs, epsilon) {
		r = Apply(OpUnion, slices.DeleteFunc(slices.Clone(r.Subs), epsilon.Equal)...)
	}
	switch r.Op {
	case OpEmpty, OpEpsilon:
		return epsilon
	case OpStar:
		return r
	}
	return Apply(OpStar, r)
}

// Operands returns what Apply(op, …) would make r from, for OpUnion, OpConcat or OpAnd:
// its alternatives, its factors or its conjuncts. The caller must not change them.
func (r *Regex) Operands(op Op) []*Regex {
	switch {
	case r.Op == op:
		return r.Subs
	case op == OpUnion && r.Op == OpEmpty, op == OpConcat && r.Op == OpEpsilon:
		return nil
	}
	return []*Regex{r}
}

func countOperands(op Op, rs []*Regex) int {
	count := 0
	for _, r := range rs {
		count += len(r.Operands(op))
	}
	return count
}

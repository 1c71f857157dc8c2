package algebra

import (
	"slices"

	"myhill/lang/regex"
)

// The rules of this file make a regex shorter, or as short and simpler, by its form alone.

// units are the laws of ∅, ε and repeats, which regex.Union, regex.Concat and regex.Star apply unasked.
func units(r *regex.Regex, yield func(edit) bool) bool {
	has := func(r *regex.Regex, op regex.Op) bool {
		return slices.ContainsFunc(r.Subs, func(sub *regex.Regex) bool { return sub.Op == op })
	}
	without := func(r, unit *regex.Regex) *regex.Regex {
		return regex.Apply(r.Op, slices.DeleteFunc(slices.Clone(r.Subs), unit.Equal)...)
	}
	whole := func(name, equation string, with *regex.Regex) bool {
		return yield(edit{law: Law{Name: name, Equation: equation}, with: with})
	}
	switch {
	case r.Op == regex.OpConcat && has(r, regex.OpEmpty):
		return whole("Concatenation with the empty set", "∅r = r∅ = ∅", regex.Empty())
	case r.Op == regex.OpConcat && has(r, regex.OpEpsilon):
		return whole("Concatenation with the empty word", "εr = rε = r", without(r, regex.Epsilon()))
	case r.Op == regex.OpUnion && has(r, regex.OpEmpty):
		return whole("Union with the empty set", "r + ∅ = r", without(r, regex.Empty()))
	case r.Op == regex.OpUnion:
		if once := regex.Union(r.Subs...); len(alternatives(once)) < len(r.Subs) {
			return whole("A repeated alternative", "r + r = r", once)
		}
	case r.Op != regex.OpStar:
	case has(r, regex.OpEmpty), has(r, regex.OpEpsilon):
		return whole("The star of nothing", "∅* = ε* = ε", regex.Epsilon())
	case has(r, regex.OpStar):
		return whole("The star of a star", "(r*)* = r*", r.Subs[0])
	case r.Subs[0].Op == regex.OpUnion && has(r.Subs[0], regex.OpEpsilon):
		return whole("The empty word under a star", "(ε + r)* = r*",
			regex.Apply(regex.OpStar, without(r.Subs[0], regex.Epsilon())))
	}
	return true
}

// underStar drops what an outer star does anyway.
func underStar(r *regex.Regex, yield func(edit) bool) bool {
	if r.Op != regex.OpStar || !r.Subs[0].Nullable() {
		return true
	}
	body := alternatives(r.Subs[0])
	for i, alternative := range body {
		law := Law{Name: "A star under a star", Equation: "(r* + s)* = (r + s)*"}
		if alternative.Op == regex.OpConcat {
			law = Law{Name: "Optional factors under a star", Equation: "(rs + t)* = (r + s + t)*", If: "ε ∈ r, ε ∈ s"}
			if len(body) == 1 {
				law.Equation = "(rs)* = (r + s)*"
			}
		}
		if alternative.Nullable() && len(alternative.Subs) > 0 {
			with := regex.Apply(regex.OpStar, regex.Union(slices.Concat(body[:i], alternative.Subs, body[i+1:])...))
			if !yield(edit{law: law, with: with}) {
				return false
			}
		}
	}
	return true
}

// folding uses up an ε in a union, with an alternative that matches it too or that is a star but for it.
func folding(r *regex.Regex, yield func(edit) bool) bool {
	epsilon := slices.Index(r.Subs, regex.Epsilon())
	if r.Op != regex.OpUnion || epsilon < 0 {
		return true
	}
	for i, alternative := range r.Subs {
		if i != epsilon && alternative.Nullable() {
			law := Law{Name: "Absorption", Equation: "ε + r = r", If: "ε ∈ r"}
			return yield(edit{law: law, with: regex.Union(omit(r.Subs, epsilon)...), dropped: regex.Epsilon()})
		}
		if alternative.Op != regex.OpConcat {
			continue
		}
		for j, star := range alternative.Subs {
			if star.Op != regex.OpStar || 2*star.Width() < alternative.Width() {
				continue
			}
			before, after, body := alternative.Subs[:j], alternative.Subs[j+1:], alternatives(star.Subs[0])
			if lap := locate(body, alternatives(product(after, before))); lap != nil {
				others := regex.Star(regex.Union(omit(body, lap...)...))
				law := Law{Name: "Folding into a star",
					Equation: foldingEquation(len(before) > 0, len(after) > 0, len(lap) < len(body))}
				if !yield(edit{law: law, taken: []int{min(i, epsilon), max(i, epsilon)},
					with: regex.Star(product(before, factors(others), after))}) {
					return false
				}
			}
		}
	}
	return true
}

// foldingEquation returns the simplest form of the law that has the given parts.
func foldingEquation(before, after, others bool) string {
	switch {
	case before && after && others:
		return "ε + r(sr + t)*s = (rt*s)*"
	case before && after:
		return "ε + r(sr)*s = (rs)*"
	case others:
		return side(before).either("ε + r(r + s)* = (rs*)*", "ε + (r + s)*r = (s*r)*")
	}
	return side(before).either("ε + rr* = r*", "ε + r*r = r*")
}

// factoring takes a common beginning or ending out of alternatives.
func factoring(r *regex.Regex, yield func(edit) bool) bool {
	if r.Op != regex.OpUnion {
		return true
	}
	for i := range r.Subs {
		if !front.factoring(r.Subs, i, yield) || !back.factoring(r.Subs, i, yield) {
			return false
		}
	}
	return true
}

// factoring yields the ways to factor alternative i with later ones, or with those that make up its end.
func (s side) factoring(rs []*regex.Regex, i int, yield func(edit) bool) bool {
	law := Law{Name: "Factoring", Equation: s.either("rs + rt = r(s + t)", "sr + tr = (s + t)r")}
	end := s.end(rs[i])
	if end.Op == regex.OpUnion {
		if taken := locate(rs, end.Subs); taken != nil {
			_, rest := s.cut(rs[i].Subs, 1)
			taken = append(taken, i)
			slices.Sort(taken)
			if !yield(edit{law: law, taken: taken,
				with: s.attach(end, regex.Union(regex.Epsilon(), regex.Concat(rest...)))}) {
				return false
			}
		}
	}
	var lengths []int // of the common ends already tried
	for _, other := range rs[i+1:] {
		if !end.Alike(s.end(other)) {
			continue
		}
		own := factors(rs[i])
		n := s.shared(own, factors(other))
		common, _ := s.cut(own, n)
		if slices.Contains(lengths, n) || regex.Concat(common...).Width() == 0 {
			continue
		}
		lengths = append(lengths, n)
		var taken []int
		var rests []*regex.Regex
		for j, r := range rs {
			if s.shared(common, factors(r)) == n {
				_, rest := s.cut(factors(r), n)
				taken, rests = append(taken, j), append(rests, regex.Concat(rest...))
			}
		}
		if !yield(edit{law: law, taken: taken, with: s.attach(regex.Concat(common...), regex.Union(rests...))}) {
			return false
		}
	}
	return true
}

// merging makes one star of two that stand side by side.
func merging(r *regex.Regex, yield func(edit) bool) bool {
	for i := 0; r.Op == regex.OpConcat && i+1 < len(r.Subs); i++ {
		left, right := r.Subs[i], r.Subs[i+1]
		if left.Op != regex.OpStar || right.Op != regex.OpStar {
			continue
		}
		if left.Alike(right) &&
			!yield(edit{law: Law{Name: "A star twice", Equation: "r*r* = r*"}, taken: span(i, i+2), with: left}) {
			return false
		}
		for _, s := range []side{back, front} {
			inner, outer := left, right
			if s == front {
				inner, outer = right, left
			}
			if !s.end(outer.Subs[0]).Alike(inner) {
				continue
			}
			_, rest := s.cut(factors(outer.Subs[0]), 1)
			law := Law{Name: "Merging two stars", Equation: s.either("(r*s)*r* = (r + s)*", "r*(sr*)* = (r + s)*")}
			if !yield(edit{law: law, taken: span(i, i+2),
				with: regex.Star(regex.Union(inner.Subs[0], regex.Concat(rest...)))}) {
				return false
			}
		}
	}
	return true
}

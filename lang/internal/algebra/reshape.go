package algebra

import (
	"slices"
	"strings"

	"myhill/lang/regex"
)

// The rules of this file leave a regex as long, or make it longer, so that another can shrink it further.

func reshapers() []rule { return []rule{sliding, distributing, splitting, unfolding} }

// sliding moves factors from one side of a star to the other.
func sliding(r *regex.Regex, yield func(edit) bool) bool {
	for i, star := range r.Subs {
		if r.Op != regex.OpConcat || star.Op != regex.OpStar {
			continue
		}
		body := factors(star.Subs[0])
		for _, s := range []side{front, back} {
			for n := (!s).shared(body, s.beside(r.Subs, i)); n > 0; n-- {
				end, rest := (!s).cut(body, n)
				moved := regex.Concat(end...)
				law := Law{Name: "Sliding", Equation: s.either("r(sr)* = (rs)*r", "(rs)*r = r(sr)*")}
				if len(rest) == 0 {
					law.Equation = s.either("rr* = r*r", "r*r = rr*")
				}
				if !yield(edit{law: law, taken: s.with(i, n),
					with: (!s).attach(moved, regex.Star(s.attach(moved, regex.Concat(rest...))))}) {
					return false
				}
			}
		}
	}
	return true
}

// splits yields ways to part rs in two: each one against the rest, in both orders.
func splits(rs []*regex.Regex, yield func(first, second *regex.Regex) bool) bool {
	for i, one := range rs {
		rest := regex.Union(omit(rs, i)...)
		if !yield(one, rest) || len(rs) > 2 && !yield(rest, one) {
			return false
		}
	}
	return true
}

// distributing multiplies neighbouring factors into a union.
func distributing(r *regex.Regex, yield func(edit) bool) bool {
	for i, union := range r.Subs {
		if r.Op != regex.OpConcat || union.Op != regex.OpUnion {
			continue
		}
		for _, s := range []side{front, back} {
			beside := s.beside(r.Subs, i)
			for n := 1; n <= len(beside); n++ {
				near, _ := (!s).cut(beside, n)
				by := regex.Concat(near...)
				law := Law{Name: "Multiplying out", Equation: s.either("r(s + t) = rs + rt", "(s + t)r = sr + tr")}
				for j, one := range union.Subs {
					if j == 1 && len(union.Subs) == 2 {
						break
					}
					if !yield(edit{law: law, taken: s.with(i, n),
						with: regex.Union(s.attach(by, one), s.attach(by, regex.Union(omit(union.Subs, j)...)))}) {
						return false
					}
				}
			}
		}
	}
	return true
}

// splitting makes two stars of the star of a union.
func splitting(r *regex.Regex, yield func(edit) bool) bool {
	if r.Op != regex.OpStar || r.Subs[0].Op != regex.OpUnion {
		return true
	}
	return splits(r.Subs[0].Subs, func(first, second *regex.Regex) bool {
		inner := regex.Star(first)
		return !slices.ContainsFunc([]side{front, back}, func(s side) bool {
			law := Law{Name: "Splitting a star", Equation: s.either("(r + s)* = r*(sr*)*", "(r + s)* = (r*s)*r*")}
			return !yield(edit{law: law, with: s.attach(inner, regex.Star((!s).attach(inner, second)))})
		})
	})
}

// unfolding undoes folding.
func unfolding(r *regex.Regex, yield func(edit) bool) bool {
	if r.Op != regex.OpStar {
		return true
	}
	body := factors(r.Subs[0])
	unfold := func(before, others, after []*regex.Regex) bool {
		laps := regex.Star(regex.Union(append([]*regex.Regex{product(after, before)}, others...)...))
		sides := strings.Split(foldingEquation(len(before) > 0, len(after) > 0, len(others) > 0), " = ")
		law := Law{Name: "Unfolding a star", Equation: sides[1] + " = " + sides[0]}
		return yield(edit{law: law, with: regex.Union(regex.Epsilon(), product(before, factors(laps), after))})
	}
	for i := range len(body) + 1 {
		if !unfold(body[:i], nil, body[i:]) {
			return false
		}
		if i < len(body) && body[i].Op == regex.OpStar && len(body) > 1 && !unfold(body[:i], body[i].Subs, body[i+1:]) {
			return false
		}
	}
	return true
}

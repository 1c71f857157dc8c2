package algebra

import (
	"slices"

	"myhill/lang/regex"
)

// Much of what can go from a regex is covered by a distant part of it, where no law looks. So the
// search also makes changes blindly, and keeps the few that leave the language as it was.

// smallRegexes returns what a guess may put in: each symbol (twice), any symbol, and their stars.
func smallRegexes(names []string) []*regex.Regex {
	var symbols []*regex.Regex
	for _, name := range names {
		symbols = append(symbols, regex.Symbol(name))
	}
	small := append(slices.Clone(symbols), regex.Union(symbols...))
	for _, r := range small {
		small = append(small, regex.Star(r))
	}
	return append(small, symbols...)
}

// gamble returns r after a guess that keeps its language and is about as short as allowed, or else r.
// Of a regex too wide to compare it takes one part.
func (s *Shortener) gamble(r *regex.Regex, allowed int) *regex.Regex {
	if r.Width() > maxCompared {
		i := s.operandAt(r)
		if sub := s.gamble(r.Subs[i], allowed-r.Width()+r.Subs[i].Width()); sub != r.Subs[i] {
			s.spend(2*nodeWork + len(r.Subs))
			return s.Shrink(replaced(r, i, sub, build))
		}
		return r
	}
	guess := s.somewhere(r, s.guess)
	if guess.Width() > allowed+1 || guess.Alike(r) || !s.comparer.same(r, guess) {
		return r
	}
	return s.Shrink(guess)
}

func (s *Shortener) someSmall() *regex.Regex { return s.small[s.rng.IntN(len(s.small))] }

func (s *Shortener) someSide() side { return s.rng.IntN(2) == 0 }

// guess returns r changed at random near its root.
func (s *Shortener) guess(r *regex.Regex) *regex.Regex {
	s.spend(3 * nodeWork)
	rs := factors(r)
	switch {
	case r.Op == regex.OpUnion:
		return s.guessUnion(r)
	case len(rs) == 0:
		return s.someSmall()
	case len(rs) > 1 && s.rng.IntN(4) == 0:
		return s.guessNeighbours(rs)
	}
	i := s.rng.IntN(len(rs))
	j := i + 1 + s.rng.IntN(1+s.rng.IntN(len(rs)-i))
	return product(rs[:i], factors(s.guessInstead(regex.Concat(rs[i:j]...))), rs[j:])
}

func (s *Shortener) guessUnion(r *regex.Regex) *regex.Regex {
	i := s.rng.IntN(len(r.Subs))
	switch s.rng.IntN(5) {
	case 0, 1:
		return regex.Union(omit(r.Subs, i)...)
	case 2:
		return regex.Union(r, s.someSmall())
	case 3: // as if all the alternatives had this one's end
		side, own := s.someSide(), factors(r.Subs[i])
		end, rest := side.cut(own, min(len(own), 1+s.rng.IntN(2)))
		return side.attach(regex.Concat(end...), replaced(r, i, regex.Concat(rest...), build))
	}
	return replaced(r, i, s.guess(r.Subs[i]), build)
}

// guessInstead returns something to stand for a run of factors.
func (s *Shortener) guessInstead(r *regex.Regex) *regex.Regex {
	switch s.rng.IntN(7) {
	case 0, 1:
		return regex.Epsilon()
	case 2:
		return s.someSmall()
	case 3:
		return regex.Star(r)
	case 4:
		return regex.Union(regex.Epsilon(), r)
	case 5:
		return regex.Union(r, s.someSmall())
	}
	for len(r.Subs) > 0 {
		r = r.Subs[s.operandAt(r)]
		if s.rng.IntN(2) == 0 {
			break
		}
	}
	return r
}

// guessNeighbours moves factors into the union or star beside them: onto one alternative, or as a new one.
func (s *Shortener) guessNeighbours(rs []*regex.Regex) *regex.Regex {
	i := s.rng.IntN(len(rs) - 1)
	j := i + 2 + s.rng.IntN(1+s.rng.IntN(len(rs)-i-1))
	side := s.someSide()
	into, rest := (!side).cut(rs[i:j], 1)
	moved, inside := regex.Concat(rest...), slices.Clone(alternatives(unstarred(into[0])))
	if k := s.rng.IntN(len(inside)); s.rng.IntN(2) == 0 {
		inside[k] = side.attach(moved, inside[k])
	} else {
		inside = append(inside, unstarred(moved))
	}
	part := regex.Union(inside...)
	if into[0].Op == regex.OpStar {
		part = regex.Star(part)
	}
	return product(rs[:i], factors(part), rs[j:])
}

func unstarred(r *regex.Regex) *regex.Regex {
	if r.Op == regex.OpStar {
		return r.Subs[0]
	}
	return r
}

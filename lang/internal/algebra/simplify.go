package algebra

import (
	"context"
	"slices"

	"myhill/lang/limit"
	"myhill/lang/regex"
)

// Rewrite is one use of a law.
type Rewrite struct {
	Law        Law
	Part, With *regex.Regex // what it replaces, and by what
	Dropped    *regex.Regex // set if it only takes this out of Part
	Result     *regex.Regex // the whole regex afterwards
	Detour     bool         // it simplifies nothing, but lets a later one do so
}

const (
	simplifyWork = 12_000_000 // for a whole simplification
	detourWork   = 1_000_000  // for one search through longer forms
)

// Simplify takes r, which has only union, concatenation and star, to a regex that no law shortens, and
// returns the rewrites too. A rewrite that does not simplify is made only on the way to fewer symbols.
// If the work allowed runs out, the last rewrite stands for many.
func Simplify(ctx context.Context, r *regex.Regex) (*regex.Regex, []Rewrite, error) {
	s := &simplifier{budget: budget{meter: limit.NewMeter(ctx), left: simplifyWork}}
	c := &comparer{work: &s.budget}
	s.shrinkers = []*tier{newTier(units), newTier(underStar, folding, merging),
		newTier(c.absorbing), newTier(factoring)}
	s.reshapers, s.pruner = newTier(reshapers()...), newTier(c.pruning)
	r, _ = Rebuild(r, func(node *regex.Regex) (*regex.Regex, error) { return flat(node, node.Subs), nil })
	var rewrites []Rewrite
	for next := s.next(r); next != nil; next = s.next(r) {
		rewrites, r = append(rewrites, next...), next[len(next)-1].Result
	}
	if s.err == nil && s.skipped {
		if short := NewShortener(s.meter).Shrink(Tidy(r)); !short.Equal(r) {
			rewrites = append(rewrites, Rewrite{Law: Law{Name: "Many rewrites at once",
				Reason: "the same laws in too many steps to list"}, Part: r, With: short, Result: short})
			r = short
		}
	}
	return r, rewrites, ctx.Err()
}

type simplifier struct {
	budget
	shrinkers         []*tier // the plainest laws first
	reshapers, pruner *tier
	skipped           bool // for want of work, some part was not looked at
}

// tier is rules that are tried together.
type tier struct {
	rules  []rule
	barren map[uint64]bool // the hashes of regexes in which they have no use
}

func newTier(rules ...rule) *tier { return &tier{rules: rules, barren: map[uint64]bool{}} }

// next returns the next rewrites that simplify r, or nil.
func (s *simplifier) next(r *regex.Regex) []Rewrite {
	for _, t := range s.shrinkers {
		if found := s.best(t, r); found != nil {
			return found
		}
	}
	if found := s.detour(r); found != nil {
		return found
	}
	return s.best(s.pruner, r)
}

// best returns that one of the first few uses of t that leaves the fewest symbols.
func (s *simplifier) best(t *tier, r *regex.Regex) (best []Rewrite) {
	const mostTried = 16
	tried := 0
	s.uses(t, r, func(rewrite Rewrite) bool {
		if best == nil || rewrite.Result.Width() < best[0].Result.Width() {
			best = []Rewrite{rewrite}
		}
		tried++
		return tried < mostTried
	})
	return best
}

// uses yields each use of t in r, innermost first, and reports whether it came to the end.
func (s *simplifier) uses(t *tier, r *regex.Regex, yield func(Rewrite) bool) bool {
	if len(r.Subs) == 0 || t.barren[r.Hash()] {
		return true
	}
	if !s.affords(r) {
		s.skipped = true
		return false
	}
	barren := true
	found := func(rewrite Rewrite) bool {
		barren = false
		s.spend(4*nodeWork + len(r.Subs) + len(rewrite.Result.Subs))
		return yield(rewrite) && !s.exhausted()
	}
	for i, sub := range r.Subs {
		if !s.uses(t, sub, func(rewrite Rewrite) bool {
			rewrite.Result = replaced(r, i, rewrite.Result, flat)
			return found(rewrite)
		}) {
			return false
		}
	}
	for _, rule := range t.rules {
		if !rule(r, func(e edit) bool {
			return found(Rewrite{e.law, e.part(r), e.with, e.dropped, e.apply(r, flat), t == s.reshapers})
		}) {
			return false
		}
	}
	t.barren[r.Hash()] = barren
	return true
}

// detour searches, short and near forms first, for rewrites that end with fewer symbols than r has.
func (s *simplifier) detour(r *regex.Regex) (path []Rewrite) {
	type form struct {
		Rewrite
		before *form
		steps  int
	}
	const farthest = 40 // in added symbols and steps together
	var waiting [farthest][]*form
	waiting[0] = []*form{{Rewrite: Rewrite{Result: r}}}
	seen := map[uint64]bool{r.Hash(): true}
	var goal *form
	width := min(r.Width(), 1<<10)
	if r.Width() == len(r.Used()) {
		return nil // each symbol must occur
	}
	for stop := s.left - min(detourWork, workPerPair*width*width, s.left/2); goal == nil &&
		s.left > stop && s.err == nil; {
		nearest := slices.IndexFunc(waiting[:], func(forms []*form) bool { return len(forms) > 0 })
		if nearest < 0 {
			break
		}
		from := waiting[nearest][0]
		waiting[nearest] = waiting[nearest][1:]
		for _, t := range append(slices.Clip(s.shrinkers), s.reshapers) {
			s.uses(t, from.Result, func(rewrite Rewrite) bool {
				next, added := &form{rewrite, from, from.steps + 1}, rewrite.Result.Width()-r.Width()
				if added < 0 && goal == nil {
					goal = next
				} else if far := added + next.steps; added >= 0 && far < farthest && !seen[rewrite.Result.Hash()] {
					seen[rewrite.Result.Hash()], waiting[far] = true, append(waiting[far], next)
				}
				return goal == nil && s.left > stop
			})
		}
	}
	for ; goal != nil && goal.before != nil; goal = goal.before {
		path = append(path, goal.Rewrite)
	}
	slices.Reverse(path)
	return path
}

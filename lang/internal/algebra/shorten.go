package algebra

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"myhill/lang/limit"
	"myhill/lang/regex"
)

// The settings of the search. They were tuned on random DFAs of 4 to 8 states, where the
// result hardly depends on them: six times the work gains a hundredth.
const (
	shrinkWork  = 6_000_000 // for all the calls of Shrink before Shortest
	searchWork  = 1_400_000 // for Shortest
	workPerPair = 12_000    // a short regex gets less: this times the square of its width
	heats       = 5         // rounds of the search, each with half as many lines as the last
	finalists   = 2
)

// Shortener searches for short regexes, and keeps no record of how it got them. All that it is given
// must be as Tidy leaves it, with only union, concatenation and star. It belongs to one goroutine.
type Shortener struct {
	budget
	comparer  comparer
	rng       *rand.Rand
	shrinkers []rule
	reshapers []rule
	shrunk    []uint64       // a cache of the hashes of regexes that no rule shrinks
	small     []*regex.Regex // the least regexes over the symbols in use
}

// NewShortener returns a Shortener that stops when meter says so.
func NewShortener(meter *limit.Meter) *Shortener {
	s := &Shortener{
		budget: budget{meter: meter, left: shrinkWork}, rng: rand.New(rand.NewPCG(1, 1)), shrunk: make([]uint64, 1<<14),
		shrinkers: []rule{underStar, folding, merging, factoring}, reshapers: reshapers(),
	}
	s.comparer.work = &s.budget
	return s
}

// Shrink applies the laws that shorten r by its form, until none does or the work allowed is done.
func (s *Shortener) Shrink(r *regex.Regex) *regex.Regex {
	const mostTried = 4
	if len(r.Subs) == 0 || s.shrunk[r.Hash()%uint64(len(s.shrunk))] == r.Hash() || s.exhausted() {
		return r
	}
	var subs []*regex.Regex
	for i, sub := range r.Subs {
		if short := s.Shrink(sub); short != sub {
			if subs == nil {
				subs = slices.Clone(r.Subs)
			}
			subs[i] = short
		}
	}
	if subs != nil {
		r = build(r, subs)
	}
	if !s.affords(r) {
		return r
	}
	for _, rule := range s.shrinkers {
		if next := s.use(rule, r, mostTried); next != r {
			return s.Shrink(next)
		}
	}
	s.shrunk[r.Hash()%uint64(len(s.shrunk))] = r.Hash()
	return r
}

// use returns r after a random one of the first most uses of a rule, or r itself if there is none.
func (s *Shortener) use(rule rule, r *regex.Regex, most int) *regex.Regex {
	s.spend(len(r.Subs) / 8)
	var chosen edit
	count := 0
	rule(r, func(e edit) bool {
		s.spend(4*nodeWork + r.Width()/8)
		if count++; s.rng.IntN(count) == 0 {
			chosen = e
		}
		return count < most
	})
	if count == 0 {
		return r
	}
	if r = chosen.apply(r, build); r.Op == regex.OpStar && r.Subs[0].Nullable() {
		return regex.Star(r.Subs[0])
	}
	return r
}

// line is one line of the search.
type line struct{ now, best *regex.Regex }

// Shortest returns the shortest regex that it finds for the language that all the candidates have, and
// the first of them if it finds none shorter. Many are improved a little, the better half of them twice as much,
// and so on.
func (s *Shortener) Shortest(candidates []*regex.Regex) (*regex.Regex, error) {
	s.left = shrinkWork
	var lines []*line
	seen := map[uint64]bool{}
	for _, r := range slices.SortedStableFunc(slices.Values(candidates), byWidth) {
		if r = s.Shrink(r); !seen[r.Hash()] {
			seen[r.Hash()], lines = true, append(lines, &line{r, r})
		}
	}
	symbols := lines[0].best.Used()
	s.small = smallRegexes(symbols)
	for heat := heats - 1; heat >= 0; heat-- {
		slices.SortStableFunc(lines, func(a, b *line) int { return byWidth(a.best, b.best) })
		lines = lines[:min(len(lines), finalists<<heat)]
		width := min(lines[0].best.Width(), 1<<10)
		if width <= len(symbols) && heat < heats-1 {
			break // each symbol must occur
		}
		for _, l := range lines {
			s.left = min(searchWork, workPerPair*width*width) / heats / len(lines)
			s.anneal(l)
		}
	}
	best := slices.MinFunc(lines, func(a, b *line) int { return byLength(a.best, b.best) }).best
	if byLength(candidates[0], best) <= 0 {
		return candidates[0], s.err
	}
	return sorted(best), s.err
}

// anneal takes random steps until the work is done: every one that is no worse, and some that are.
func (s *Shortener) anneal(l *line) {
	for !s.exhausted() {
		s.spend(nodeWork)
		allowed := l.now.Width()
		for s.rng.IntN(10) < 3 {
			allowed++
		}
		var next *regex.Regex
		if s.rng.IntN(5) == 0 {
			next = s.Shrink(s.somewhere(l.now, s.reshape))
		} else {
			next = s.gamble(l.now, allowed)
		}
		if next == l.now || next.Width() > allowed {
			continue
		}
		l.now = next
		if next.Width() <= l.best.Width() {
			s.spend(next.Width() / 2)
			if byLength(next, l.best) < 0 {
				l.best = next
			}
		}
	}
}

// operandAt returns the index of the operand of r that holds a random one of its symbols.
func (s *Shortener) operandAt(r *regex.Regex) int {
	s.spend(len(r.Subs) / 4)
	at := s.rng.IntN(max(r.Width(), 1))
	for i, sub := range r.Subs {
		if at -= sub.Width(); at < 0 {
			return i
		}
	}
	return 0
}

// somewhere returns r with a random part changed.
func (s *Shortener) somewhere(r *regex.Regex, change func(*regex.Regex) *regex.Regex) *regex.Regex {
	i := s.operandAt(r)
	if len(r.Subs) == 0 || len(r.Subs[i].Subs) == 0 || s.rng.IntN(r.Height()+1) == 0 {
		return change(r)
	}
	sub := s.somewhere(r.Subs[i], change)
	if sub == r.Subs[i] {
		return r
	}
	s.spend(2*nodeWork + len(r.Subs))
	return replaced(r, i, sub, build)
}

// reshape applies a few laws at and below the root of r.
func (s *Shortener) reshape(r *regex.Regex) *regex.Regex {
	const mostLaws, mostTried = 3, 12
	for range 1 + s.rng.IntN(mostLaws) {
		r = s.somewhere(r, func(r *regex.Regex) *regex.Regex {
			first := s.rng.IntN(len(s.reshapers))
			for i := range s.reshapers {
				if next := s.use(s.reshapers[(first+i)%len(s.reshapers)], r, mostTried); next != r {
					return next
				}
			}
			return r
		})
	}
	return r
}

func byWidth(a, b *regex.Regex) int { return cmp.Compare(a.Width(), b.Width()) }

// byLength orders regexes by their symbols, and then by their other signs.
func byLength(a, b *regex.Regex) int {
	if a.Width() != b.Width() || a.Alike(b) {
		return byWidth(a, b)
	}
	return cmp.Compare(signs(a), signs(b))
}

// signs counts the operators and constants of r, a star twice: it is the hardest to read.
func signs(r *regex.Regex) int {
	count := 1
	if r.Op == regex.OpStar {
		count++
	}
	for _, sub := range r.Subs {
		count += signs(sub)
	}
	return count
}

// sorted returns r with short alternatives first, and equally long ones in the order of their symbols.
func sorted(r *regex.Regex) *regex.Regex {
	var bySpelling func(a, b *regex.Regex) int
	bySpelling = func(a, b *regex.Regex) int {
		if order := cmp.Or(cmp.Compare(a.Op, b.Op), cmp.Compare(a.Symbol, b.Symbol)); order != 0 {
			return order
		}
		return slices.CompareFunc(a.Subs, b.Subs, bySpelling)
	}
	r, _ = Rebuild(r, func(node *regex.Regex) (*regex.Regex, error) {
		if node.Op != regex.OpUnion {
			return node, nil
		}
		return regex.Apply(regex.OpUnion, slices.SortedFunc(slices.Values(node.Subs), func(a, b *regex.Regex) int {
			return cmp.Or(byWidth(a, b), bySpelling(a, b))
		})...), nil
	})
	return r
}

package judge

import (
	"context"
	"errors"
	"iter"
	"math"
	"math/rand/v2"
	"slices"

	"myhill/lang/alphabet"
	"myhill/lang/internal/cfg"
	"myhill/lang/internal/sets"
	"myhill/lang/limit"
)

// search looks for a word that only one of two languages has.
type search struct {
	ctx        context.Context
	sides      [2]*side
	censuses   [2]*cfg.Census // of the sides that have a grammar
	directions int            // 1 if only the words of the first side matter
	isSettled  [2]bool        // all the words of that side are proved to be in the other
	length     int            // all shorter words have been tried
	tried      int
}

func newSearch(ctx context.Context, a, b Side, both bool) *search {
	s := &search{ctx: ctx, sides: [2]*side{{Side: a}, {Side: b}}, directions: 1}
	if both {
		s.directions = 2
	}
	for i, side := range s.sides {
		if side.Grammar != nil {
			s.censuses[i] = cfg.NewCensus(ctx, side.Grammar)
		}
	}
	return s
}

// words returns the words of one length of a side, unless they are more than most.
func (s *search) words(side, length, most int) (words []alphabet.Word, all bool, err error) {
	if census := s.censuses[side]; census != nil {
		words, err = census.First(length, most+1), census.Err()
	} else {
		limits := limit.Of(s.ctx)
		limits.Items, limits.Search = most+1, 4*most+4
		words, err = sets.WordsOfLength(limit.With(s.ctx, limits), s.sides[side].Set, length)
	}
	if _, over := errors.AsType[*limit.Error](err); over {
		return nil, false, nil
	}
	return words, len(words) <= most, err
}

// inOrder goes on through the lengths until so many words have been tried in all.
func (s *search) inOrder(budget int) (Verdict, error) {
	// Past the longest word of each side that is still in question, there is nothing to try.
	longest := 0
	for i, side := range s.sides[:s.directions] {
		if side.Grammar == nil {
			longest = math.MaxInt
		} else if !s.isSettled[i] {
			longest = max(longest, side.Grammar.Longest())
		}
	}
	for ; s.length <= min(longest, longestSearched, budget/4); s.length++ {
		var lists [2][]alphabet.Word
		var whole [2]bool
		for i := range s.directions {
			var err error
			if lists[i], whole[i], err = s.words(i, s.length, max(0, budget-s.tried)); err != nil {
				return Verdict{}, err
			}
		}
		// A length counts only if all its words were listed, or those that were not are proved to do no harm.
		v := Verdict{Length: s.length - 1, IsFirst: true}
		for i := range s.directions {
			if !whole[i] && !s.isSettled[i] {
				return v, nil
			}
			w, err := s.firstLacking(lists[i], 1-i, lists[1-i], whole[1-i])
			if err != nil {
				return v, err
			}
			if w != nil && (v.Word == nil || alphabet.Compare(w, v.Word) < 0) {
				v.Word, v.InFirst = w, i == 0
			}
		}
		if s.tried += max(len(lists[0]), len(lists[1])); v.Word != nil {
			return v, nil
		}
	}
	if s.length > longest && s.isSettled == [2]bool{} {
		return Verdict{Proofs: slices.Repeat([]Proof{{Argument: EveryWordTried}}, s.directions)}, nil
	}
	return Verdict{Length: s.length - 1}, nil
}

// firstLacking returns the first of some words that a side lacks. If its own of that length are all listed, it
// need not be asked.
func (s *search) firstLacking(words []alphabet.Word, side int,
	own []alphabet.Word, isListed bool) (alphabet.Word, error) {
	for _, w := range words {
		var has bool
		var err error
		if isListed {
			_, has = slices.BinarySearchFunc(own, w, alphabet.Compare)
		} else {
			has, err = s.sides[side].Set.Contains(s.ctx, w)
		}
		if err != nil || !has {
			return append(alphabet.Word{}, w...), err
		}
	}
	return nil, nil
}

// atRandom tries longer words of each side, and adds what it finds to v. The seed is fixed, so that a verdict is too.
func (s *search) atRandom(v Verdict) (Verdict, error) {
	v.IsFirst = false
	for side, words := range s.samples(v.Length + 1) {
		slices.SortFunc(words, alphabet.Compare)
		words = slices.CompactFunc(words, slices.Equal)
		w, err := s.firstLacking(words, 1-side, nil, false)
		if _, over := errors.AsType[*limit.Error](err); over {
			return v, nil
		}
		if v.Sampled += len(words); w != nil || err != nil {
			v.Word, v.InFirst = w, side == 0
			return v, err
		}
	}
	return v, s.ctx.Err()
}

// samples yields some words of the sides that are not settled: of each length in turn from the shortest,
// and then for each rule the first word that uses it, which may be far longer.
func (s *search) samples(shortest int) iter.Seq2[int, []alphabet.Word] {
	const lengths, ofEachLength = 48, 12
	r := rand.New(rand.NewPCG(1, 1))
	var grammars [2]*cfg.Grammar
	var censuses [2]*cfg.Census
	for i := range s.directions {
		if g := s.sides[i].completed(s.ctx).Grammar; g != nil && !s.isSettled[i] {
			grammars[i], censuses[i] = g, cfg.NewCensus(s.ctx, g)
		}
	}
	return func(yield func(int, []alphabet.Word) bool) {
		for length := shortest; length < shortest+lengths; length++ {
			for i, census := range censuses {
				if census == nil || !census.Has(length) {
					continue
				}
				// The first word stands for those that one rule makes over and over, which chance would miss.
				words := slices.Clone(census.First(length, 1))
				for range ofEachLength {
					words = append(words, census.Random(length, r))
				}
				if census.Err() != nil || !yield(i, words) {
					return
				}
			}
		}
		for i, g := range grammars {
			if g != nil && len(g.Rules) <= mostRules && !yield(i, wordsOfEachRule(s.ctx, g, shortest)) {
				return
			}
		}
	}
}

// wordsOfEachRule returns the first word that uses each rule, where that has at least so many symbols.
func wordsOfEachRule(ctx context.Context, g *cfg.Grammar, shortest int) (words []alphabet.Word) {
	limits := limit.Of(ctx)
	limits.Length = min(limits.Length, 2*longestSearched)
	ctx = limit.With(ctx, limits)

	// Each variable gets a marked copy, which hands its mark down to one variable of a body. Only the rule in
	// question gets rid of the mark.
	offset := cfg.Variable(len(g.Variables))
	marked := cfg.Grammar{Terminals: g.Terminals, Variables: slices.Repeat(g.Variables, 2), Start: g.Start + offset}
	rules := slices.Clone(g.Rules)
	for _, rule := range g.Rules {
		for at, s := range rule.Body {
			if s.IsVariable() && len(rule.Body) <= limits.Length {
				body := slices.Clone(rule.Body)
				body[at] = (s.Variable() + offset).Symbol()
				rules = append(rules, cfg.Rule{Head: rule.Head + offset, Body: body})
			}
		}
	}
	for _, rule := range g.Rules {
		marked.Rules = append(slices.Clip(rules), cfg.Rule{Head: rule.Head + offset, Body: rule.Body})
		if w, found, _ := marked.Shortest(ctx); found && len(w) >= shortest {
			words = append(words, w)
		}
	}
	return words
}

// Package repair finds the fewest changes that give a finite automaton a language.
//
// A machine that is wrong on a word stays wrong on it unless a change touches one of its runs on
// that word. So only those changes are tried, and a full comparison is made only of a machine that
// is right on every word that has refuted an earlier one.
package repair

import (
	"cmp"
	"context"
	"iter"
	"slices"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/limit"
)

// Change flips whether From accepts, or makes its move on Symbol lead to To in place of Was.
// Was is fa.None for a move that is added, and To for one that is removed.
type Change struct {
	Flips         bool
	From, Was, To fa.State
	Symbol        alphabet.Symbol
}

// Fewest returns m with as few changes as give it the language of key, or nil if more than most
// are needed. They have one alphabet. If it is to stay deterministic, m must be so.
func Fewest(ctx context.Context, m, key *fa.NFA, deterministic bool, most int) (*fa.NFA, []Change, error) {
	s := &search{ctx: ctx, meter: limit.NewMeter(ctx), key: key, deterministic: deterministic}
	for count := range most + 1 {
		if mended, changes, err := s.within(m, count); mended != nil || err != nil {
			return mended, changes, err
		}
	}
	return nil, nil, nil
}

type search struct {
	ctx           context.Context
	meter         *limit.Meter
	key           *fa.NFA
	deterministic bool
	trials        []trial // the words that have refuted a machine
	moves         int     // of all the machines that were tried
}

type trial struct {
	word   alphabet.Word
	wanted bool
}

func (s *search) within(m *fa.NFA, count int) (*fa.NFA, []Change, error) {
	size := m.Len() + len(m.Moves())
	s.moves += size
	if err := cmp.Or(s.meter.CheckMachine(0, s.moves), s.meter.Tick(size)); err != nil {
		return nil, nil, err
	}
	failed, err := s.refute(m)
	switch {
	case err != nil:
		return nil, nil, err
	case failed == nil:
		return m, nil, nil
	case count == 0:
		return nil, nil, nil
	}
	for change := range s.changesFor(m, *failed) {
		if mended, rest, err := s.within(change.apply(m), count-1); mended != nil || err != nil {
			return mended, append([]Change{change}, rest...), err
		}
	}
	return nil, nil, nil
}

// refute returns a trial that m fails, or nil if it is right.
func (s *search) refute(m *fa.NFA) (*trial, error) {
	for _, t := range s.trials {
		if accepts, err := m.Accepts(s.ctx, t.word); accepts != t.wanted || err != nil {
			return &t, err
		}
	}
	word, differ, err := fa.FirstDifference(s.ctx, m, s.key)
	if err != nil || !differ {
		return nil, err
	}
	wanted, err := s.key.Accepts(s.ctx, word)
	s.trials = append(s.trials, trial{word, wanted})
	return &trial{word, wanted}, err
}

// changesFor yields changes of which any repair of m must make one, as m fails t.
func (s *search) changesFor(m *fa.NFA, t trial) iter.Seq[Change] {
	return func(yield func(Change) bool) {
		places, ends := s.placesOn(m, t.word)
		for _, q := range ends {
			if m.Accept[q] != t.wanted && !yield(Change{Flips: true, From: q}) {
				return
			}
		}
		for _, place := range places {
			targets := m.Targets(place.From, place.Symbol)
			olds := targets
			if t.wanted && (!s.deterministic || len(targets) == 0) {
				olds = append(slices.Clip(olds), fa.None)
			}
			for _, place.Was = range olds {
				for i := range m.Len() + 1 {
					if place.To = fa.State(i); i == m.Len() {
						place.To = fa.None
					}
					idle := slices.Contains(targets, place.To) || place.To == fa.None && t.wanted
					if !idle && !yield(place) {
						return
					}
				}
			}
		}
	}
}

// placesOn returns each state and symbol that a run on w looks at, once, and the states in which the runs end.
func (s *search) placesOn(m *fa.NFA, w alphabet.Word) (places []Change, states []fa.State) {
	seen := map[Change]bool{}
	look := func(symbol alphabet.Symbol) (next []fa.State) {
		for _, q := range states {
			if place := (Change{From: q, Symbol: symbol}); !seen[place] && (symbol != fa.Epsilon || !s.deterministic) {
				seen[place], places = true, append(places, place)
			}
			next = append(next, m.Targets(q, symbol)...)
		}
		slices.Sort(next)
		return slices.Compact(next)
	}
	states = m.Closure(m.Starts)
	for _, symbol := range w {
		look(fa.Epsilon)
		states = m.Closure(look(symbol))
	}
	look(fa.Epsilon)
	return places, states
}

func (c Change) apply(m *fa.NFA) *fa.NFA {
	base, moves := m.Base, slices.Clone(m.Moves())
	if c.Flips {
		base.Accept = slices.Clone(base.Accept)
		base.Accept[c.From] = !base.Accept[c.From]
		return fa.NewNFA(base, m.Starts, moves)
	}
	if i := slices.Index(moves, fa.Move{From: c.From, Symbol: c.Symbol, To: c.Was}); i >= 0 {
		moves = slices.Delete(moves, i, i+1)
	}
	if c.To != fa.None {
		moves = append(moves, fa.Move{From: c.From, Symbol: c.Symbol, To: c.To})
	}
	return fa.NewNFA(base, m.Starts, moves)
}

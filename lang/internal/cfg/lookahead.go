package cfg

import (
	"context"
	"slices"

	"myhill/lang/internal/bitset"
	"myhill/lang/limit"
)

// Lookahead is FIRST or FOLLOW of every variable. Beside the terminals, a set may hold the
// number Grammar.Extra: in FIRST it is ε, and in FOLLOW the end of the input.
type Lookahead struct {
	Sets   []bitset.Set
	Rounds [][]Gain // if they were asked for; none is empty
}

// Gain is what a rule added to the set of a variable.
type Gain struct {
	Variable Variable
	Members  []int
	Rule     int // -1 for the end of the input after the start variable
	At       int // for FOLLOW, where the variable stands in the body
}

// Extra returns the number that follows those of the terminals.
func (g *Grammar) Extra() int { return g.Terminals.Len() }

// FirstOf returns the terminals that can begin a form, and whether it is nullable, given FIRST.
func (g *Grammar) FirstOf(first []bitset.Set, form []Symbol) (set bitset.Set, nullable bool) {
	set = bitset.New(g.Extra() + 1)
	return set, g.firstInto(set, first, form)
}

// firstInto is FirstOf, with a set to overwrite.
func (g *Grammar) firstInto(set bitset.Set, first []bitset.Set, form []Symbol) (nullable bool) {
	clear(set)
	epsilon, nullable := g.Extra(), true
	for i := 0; i < len(form) && nullable; i++ {
		if s := form[i]; s.IsVariable() {
			set.AddAll(first[s.Variable()])
			nullable = first[s.Variable()].Has(epsilon)
		} else {
			set.Add(int(s))
			nullable = false
		}
	}
	set[epsilon/64] &^= 1 << (epsilon % 64)
	return nullable
}

// First returns FIRST. If it is traced, each round uses only what the rounds before it found.
func (g *Grammar) First(ctx context.Context, traced bool) (*Lookahead, error) {
	return g.lookahead(ctx, traced, g.firstRound)
}

func (g *Grammar) firstRound(known []bitset.Set, offer func(Gain, bitset.Set)) {
	set := bitset.New(g.Extra() + 1)
	for i, rule := range g.Rules {
		if g.firstInto(set, known, rule.Body) {
			set.Add(g.Extra())
		}
		offer(Gain{Variable: rule.Head, Rule: i}, set)
	}
}

// Follow returns FOLLOW, given FIRST. A rule that the start never leads to adds nothing, as it
// makes no sentential form.
func (g *Grammar) Follow(ctx context.Context, first []bitset.Set, traced bool) (*Lookahead, error) {
	return g.lookahead(ctx, traced, g.followRound(first))
}

func (g *Grammar) followRound(first []bitset.Set) func(known []bitset.Set, offer func(Gain, bitset.Set)) {
	reachable, end := g.Reachable(), bitset.New(g.Extra()+1)
	end.Add(g.Extra())
	set := bitset.New(g.Extra() + 1)
	return func(known []bitset.Set, offer func(Gain, bitset.Set)) {
		offer(Gain{Variable: g.Start, Rule: -1}, end)
		for i, rule := range g.Rules {
			for at, s := range rule.Body {
				if !s.IsVariable() || !reachable.Has(rule.Head) {
					continue
				}
				if g.firstInto(set, first, rule.Body[at+1:]) {
					set.AddAll(known[rule.Head])
				}
				offer(Gain{Variable: s.Variable(), Rule: i, At: at}, set)
			}
		}
	}
}

// lookahead repeats a round until it adds nothing.
func (g *Grammar) lookahead(ctx context.Context, traced bool,
	round func([]bitset.Set, func(Gain, bitset.Set))) (*Lookahead, error) {
	meter := limit.NewMeter(ctx)
	if err := meter.CheckMachine(0, len(g.Variables)*bitset.Words(g.Extra()+1)); err != nil {
		return nil, err
	}
	l := &Lookahead{Sets: bitset.Several(len(g.Variables), g.Extra()+1)}
	for grew := true; grew; {
		known := l.Sets
		if traced {
			known = bitset.Several(len(g.Variables), g.Extra()+1)
			for v, set := range l.Sets {
				copy(known[v], set)
			}
		}
		var gains []Gain
		grew = false
		round(known, func(gain Gain, set bitset.Set) {
			own := l.Sets[gain.Variable]
			if traced && !set.Within(own) {
				gain.Members = slices.DeleteFunc(slices.Collect(set.All()), own.Has)
				gains = append(gains, gain)
			}
			grew = own.AddAll(set) || grew
		})
		if gains != nil {
			l.Rounds = append(l.Rounds, gains)
		}
		if err := meter.Tick(len(g.Rules) + 1); err != nil {
			return nil, err
		}
	}
	return l, nil
}

// Offers returns, for each rule, what it puts into FIRST of v, or into FOLLOW of v, going by some sets.
// The end of the input after the start variable counts as rule -1.
func (g *Grammar) Offers(v Variable, first, known []bitset.Set, follow bool) map[int]bitset.Set {
	offers, round := map[int]bitset.Set{}, g.firstRound
	if follow {
		round = g.followRound(first)
	}
	round(known, func(gain Gain, set bitset.Set) {
		if gain.Variable == v {
			if offers[gain.Rule] == nil {
				offers[gain.Rule] = bitset.New(g.Extra() + 1)
			}
			offers[gain.Rule].AddAll(set)
		}
	})
	return offers
}

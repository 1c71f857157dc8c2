package fa

import (
	"errors"
	"math"
	"slices"

	"myhill/lang/alphabet"
)

var errOverBudget = errors.New("the search up to congruence is over its budget")

// firstByCongruence returns the first word that tells the subsets of a pair apart, or
// errOverBudget after that many steps.
//
// It is the bisimulation up to congruence of Bonchi and Pous (2013), taken one word length at a
// time. A pair is passed over if it follows, by unions and equalities, from others whose words are
// no longer. That keeps the length of the shortest difference, though not the first one, which is
// then spelled out symbol by symbol. Each pair costs a pass or more over all that were kept.
func firstByCongruence(subsets *subsetMachine, states int, pair statePair, budget int) (alphabet.Word, bool, error) {
	c := &congruence{subsets: subsets, budget: budget, in: make([]bool, states)}
	length, found, err := c.distance(pair, math.MaxInt)
	if err != nil || !found {
		return nil, false, err
	}
	word := alphabet.Word{}
	for ; length > 0; length-- {
		var s alphabet.Symbol
		if s, pair, err = c.firstStep(pair, length); err != nil {
			return nil, false, err
		}
		word = append(word, s)
	}
	return word, true, nil
}

type congruence struct {
	subsets *subsetMachine
	budget  int
	rules   []setRule
	in      []bool  // the set being saturated; all false between uses
	added   []State // its members
}

// setRule says that two sets of states are taken to be equivalent.
type setRule struct {
	pair  statePair
	sides [2][]State
}

// firstStep returns the first symbol of the first difference of a pair, which has that length.
func (c *congruence) firstStep(pair statePair, length int) (alphabet.Symbol, statePair, error) {
	var rows pairRows
	if err := rows.load(c.subsets, pair); err != nil {
		return 0, pair, err
	}
	for s := 0; ; s++ {
		next := statePair{rows[0][s], rows[1][s]}
		if _, found, err := c.distance(next, length-1); found || err != nil {
			return alphabet.Symbol(s), next, err
		}
	}
}

// distance returns the length of the shortest difference of a pair, if it is at most longest.
func (c *congruence) distance(pair statePair, longest int) (length int, found bool, err error) {
	c.rules = c.rules[:0]
	c.assume(pair)
	for settled := 0; settled < len(c.rules); length++ {
		for _, rule := range c.rules[settled:] {
			if c.subsets.accepts(rule.pair[0]) != c.subsets.accepts(rule.pair[1]) {
				return length, true, nil
			}
		}
		if length == longest {
			break
		}
		if err := c.dropImplied(settled); err != nil {
			return 0, false, err
		}
		level := c.rules[settled:]
		settled = len(c.rules)
		if err := c.assumeNext(level); err != nil {
			return 0, false, err
		}
	}
	return 0, false, nil
}

func (c *congruence) assume(pair statePair) (work int) {
	rule := setRule{pair: pair}
	for side, q := range pair {
		rule.sides[side] = c.subsets.coding.members(c.subsets.key(q))
	}
	c.rules = append(c.rules, rule)
	const allocating = 32
	return allocating + len(rule.sides[0]) + len(rule.sides[1])
}

// assumeNext adds a rule for each move of each of the rules.
func (c *congruence) assumeNext(rules []setRule) error {
	var rows pairRows
	for _, rule := range rules {
		if err := rows.load(c.subsets, rule.pair); err != nil {
			return err
		}
		for s := range rows[0] {
			if err := c.spend(c.assume(statePair{rows[0][s], rows[1][s]})); err != nil {
				return err
			}
		}
	}
	return nil
}

// dropImplied removes each rule from that index on which follows from the others that remain.
func (c *congruence) dropImplied(from int) error {
	for i := len(c.rules) - 1; i >= from; i-- {
		sides := c.rules[i].sides
		implied, err := c.covers(sides[0], sides[1], i)
		if implied {
			implied, err = c.covers(sides[1], sides[0], i)
		}
		if err != nil {
			return err
		}
		if implied {
			c.rules = slices.Delete(c.rules, i, i+1)
		}
	}
	return nil
}

// covers reports whether set comes to hold goal when it is saturated: whenever it holds one
// side of a rule, other than the rule at the index except, it gains the other side.
func (c *congruence) covers(set, goal []State, except int) (bool, error) {
	defer c.forget()
	c.add(set)
	for size := -1; !c.holds(goal); {
		if size == len(c.added) {
			return false, nil
		}
		size = len(c.added)
		work := 0
		for i := range c.rules {
			sides := &c.rules[i].sides
			work += 2 + (len(sides[0])+len(sides[1]))/4 // most sides are refused early
			if left, right := c.holds(sides[0]), c.holds(sides[1]); left != right && i != except {
				c.add(sides[0])
				c.add(sides[1])
			}
		}
		if err := c.spend(work); err != nil {
			return false, err
		}
	}
	return true, nil
}

func (c *congruence) holds(states []State) bool {
	for _, q := range states {
		if !c.in[q] {
			return false
		}
	}
	return true
}

func (c *congruence) add(states []State) {
	for _, q := range states {
		if !c.in[q] {
			c.in[q] = true
			c.added = append(c.added, q)
		}
	}
}

func (c *congruence) forget() {
	for _, q := range c.added {
		c.in[q] = false
	}
	c.added = c.added[:0]
}

func (c *congruence) spend(work int) error {
	if c.budget -= work; c.budget < 0 {
		return errOverBudget
	}
	return c.subsets.meter.Tick(work)
}

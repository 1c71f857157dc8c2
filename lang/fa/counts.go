package fa

import (
	"context"
	"math/big"

	"myhill/lang/limit"
)

// Counts returns how many words d accepts of each length from 0 to longest.
// Each length costs one addition for each move from a state that words of that length reach.
// Those states and lengths make a table, which the limit on moves bounds though only two rows are kept.
func Counts(ctx context.Context, d *DFA, longest int) ([]*big.Int, error) {
	meter := limit.NewMeter(ctx)
	if err := meter.CheckItems(min(longest, meter.Items) + 1); err != nil {
		return nil, err
	}
	distance, err := distancesToAccept(meter, d)
	if err != nil {
		return nil, err
	}
	now, next := newPathCounts(d.Len()), newPathCounts(d.Len())
	now.add(d.Start, big.NewInt(1))
	var counts []*big.Int
	kept := 0   // the memory of counts, in table entries
	filled := 0 // the cells of the table so far; one with a long number counts as several
	for left := longest; left >= 0; left-- {
		accepted, held := new(big.Int), 0
		for _, q := range now.states {
			paths := &now.paths[q]
			if d.Accept[q] {
				accepted.Add(accepted, paths)
			}
			for _, to := range d.Row(q) {
				if to != None && distance[to] != hopeless && int(distance[to]) < left {
					next.add(to, paths)
				}
			}
			held += tableEntries(paths)
			filled += 1 + tableEntries(paths)/64
			if err := meter.Tick(d.Alphabet.Len() * (1 + tableEntries(paths)/8)); err != nil {
				return nil, err
			}
			*paths = big.Int{}
		}
		kept += tableEntries(accepted)
		if err := meter.CheckMachine(0, max(kept+held, filled)); err != nil {
			return nil, err
		}
		counts = append(counts, accepted)
		now.states = now.states[:0]
		now, next = next, now
	}
	return counts, nil
}

// tableEntries returns the memory that x takes, in entries of 32 bits.
func tableEntries(x *big.Int) int { return x.BitLen() / 32 }

// pathCounts is how many words of one length lead to each state.
type pathCounts struct {
	paths  []big.Int
	states []State // those with any
}

func newPathCounts(states int) *pathCounts { return &pathCounts{paths: make([]big.Int, states)} }

func (c *pathCounts) add(q State, paths *big.Int) {
	if c.paths[q].Sign() == 0 {
		c.states = append(c.states, q)
	}
	c.paths[q].Add(&c.paths[q], paths)
}

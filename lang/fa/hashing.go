package fa

import (
	"context"
	"math/bits"
	"runtime"

	"golang.org/x/sync/errgroup"

	"myhill/lang/limit"
)

// worthHashing is the number of states from which Hopcroft's algorithm mostly waits for memory.
const worthHashing = 1 << 14

// classesByHashing returns the classes of equivalent states of a complete DFA, or nil if O(log n)
// rounds do not find them.
//
// It is Moore's algorithm (1956) with a hash in place of each class number, so that a round only
// reads and may be shared between cores. A round also looks along the first symbol, twice as far as
// the round before, which settles long chains and cycles. Equivalent states always have the same
// hash. So once states with the same hash are seen to agree on accepting and on the hashes of
// their moves, the classes are exact: a collision costs time, and never the answer.
func classesByHashing(ctx context.Context, d *DFA) ([]int32, error) {
	const roundsPerTry = 3 // a try costs about as much
	if d.Alphabet.Len() == 0 {
		return nil, nil
	}
	now, next := newStateHashes(d.Len()), newStateHashes(d.Len())
	for q, accepts := range d.Accept {
		now.jump[q] = d.Step(State(q), 0)
		if accepts {
			now.hash[q] = 1
		}
	}
	slots := make([]State, 1<<bits.Len(uint(d.Len()+d.Len()/2)))
	for round := 0; round <= bits.Len(uint(d.Len()))+roundsPerTry; round += roundsPerTry {
		for range roundsPerTry {
			if err := inParallel(ctx, d.Len(), d.Alphabet.Len(),
				func(from, to int) { next.follow(d, now, from, to) }); err != nil {
				return nil, err
			}
			now, next = next, now
		}
		leaders := next.jump // which is spare until the next round
		if stable, err := findLeaders(limit.NewMeter(ctx), d, now.hash, slots, leaders); err != nil {
			return nil, err
		} else if stable {
			return numberLeaders(leaders), nil
		}
	}
	return nil, nil
}

// stateHashes is what round r knows of each state.
type stateHashes struct {
	hash []uint64
	jump []State // where 2ʳ of the first symbol lead
}

func newStateHashes(states int) stateHashes {
	return stateHashes{make([]uint64, states), make([]State, states)}
}

// follow fills in, for some of the states, the round after old.
func (h stateHashes) follow(d *DFA, old stateHashes, from, to int) {
	const seed = 0x2545f4914f6cdd1d
	symbols := d.Alphabet.Len()
	for q := from; q < to; q++ {
		far := old.jump[q]
		hash := mixHash(mixHash(seed, old.hash[q]), old.hash[far])
		for _, target := range d.Next[q*symbols : (q+1)*symbols] {
			hash = mixHash(hash, old.hash[target])
		}
		h.hash[q], h.jump[q] = mixHash(hash, 0), old.jump[far]
	}
}

// findLeaders sets the leader of each state to the first one with the same hash. It stops, and
// reports false, at a state that a symbol or accepting tells from its leader.
// The slots are a power of two, and more than the states.
func findLeaders(meter *limit.Meter, d *DFA, hash []uint64, slots, leaders []State) (stable bool, err error) {
	clear(slots)
	shift, mask := 64-bits.TrailingZeros(uint(len(slots))), len(slots)-1
	for q := range State(d.Len()) {
		slot := int(hash[q] >> shift)
		for slots[slot] != 0 && hash[slots[slot]-1] != hash[q] {
			slot = (slot + 1) & mask
		}
		if slots[slot] == 0 {
			slots[slot] = q + 1
		}
		leader := slots[slot] - 1
		leaders[q] = leader
		if leader != q && !lookAlike(d, hash, leader, q) {
			return false, nil
		}
		if err := meter.Tick(d.Alphabet.Len()); err != nil {
			return false, err
		}
	}
	return true, nil
}

func lookAlike(d *DFA, hash []uint64, p, q State) bool {
	other := d.Row(q)
	for s, target := range d.Row(p) {
		if hash[target] != hash[other[s]] {
			return false
		}
	}
	return d.Accept[p] == d.Accept[q]
}

// numberLeaders returns for each state the rank of its leader among the leaders.
func numberLeaders(leaders []State) []int32 {
	class, count := make([]int32, len(leaders)), int32(0)
	for q, leader := range leaders {
		if int(leader) < q {
			class[q] = class[leader]
		} else {
			class[q] = count
			count++
		}
	}
	return class
}

// inParallel calls work on short stretches that together are 0 to count, on all cores.
// Each item takes about that many steps.
func inParallel(ctx context.Context, count, steps int, work func(from, to int)) error {
	const stepsPerStretch = 1 << 15
	stretch, cores := max(stepsPerStretch/steps, 1), runtime.GOMAXPROCS(0)
	var group errgroup.Group
	for core := range min(cores, count/stretch+1) {
		group.Go(func() error {
			for from := core * stretch; from < count && ctx.Err() == nil; from += cores * stretch {
				work(from, min(from+stretch, count))
			}
			return ctx.Err()
		})
	}
	return group.Wait()
}

package tm

import (
	"cmp"
	"context"
	"encoding/binary"
	"math"
	"slices"

	"myhill/lang/limit"
)

// Fate is how a run ends.
type Fate uint8

// The fates.
const (
	Running Fate = iota // after as many steps as the limit allows
	Accepts
	Rejects  // it halts without accepting; of a nondeterministic machine, every branch does
	Endless  // it provably never halts; of a nondeterministic machine, some branch does not, and none accepts
	Hopeless // no branch of a nondeterministic machine can accept, though it is not known whether all halt
)

// Outcome is what a machine does on a word.
type Outcome struct {
	Fate Fate
	// End is the run where it halted or was left. Of a nondeterministic machine it is a shortest branch
	// that accepts, or else a longest.
	End     *Process
	Repeat  *Repeat  // why it is Endless,
	Closure *Closure // or else this
	Tried   int      // configurations of a nondeterministic machine
	choices []int    // the steps of that branch
}

// Run runs the machine on a word, for at most the limit on steps.
func (p *Program) Run(ctx context.Context, word []string) (Outcome, error) {
	if !p.Deterministic {
		return p.search(ctx, word)
	}
	const closureAfter = 1 << 13 // steps, by which nearly all that halts in a course has
	r, most := p.Start(word), int64(limit.Of(ctx).Run)
	o, isClosureTried := Outcome{End: r}, false
	// Each time that the steps have doubled, the run is watched closely for a while.
	for mark := int64(min(64+4*len(word), 1<<12)); r.Steps < most && !r.HasHalted(); mark = 2 * r.Steps {
		if err := r.Advance(ctx, min(mark, most)); err != nil {
			return o, err
		}
		repeat, err := r.watch(ctx, min(most, r.Steps+min(r.Steps/2, 1<<12+r.Steps/256)))
		if err != nil {
			return o, err
		}
		if repeat != nil {
			o.Fate = Endless
			o.End, o.Repeat, err = p.earliest(ctx, word, r, repeat)
			return o, err
		}
		if !isClosureTried && (r.Steps >= closureAfter || r.Steps == most) && !r.HasHalted() {
			if isClosureTried, o.Closure = true, p.close(ctx, word, true); o.Closure != nil {
				o.Fate = Endless
				return o, nil
			}
		}
	}
	if r.HasHalted() {
		o.Fate = map[bool]Fate{true: Accepts, false: Rejects}[p.Accept[r.State]]
	}
	return o, ctx.Err()
}

// Replay returns a function that takes a new run on the word to ever later steps, along the branch of the outcome.
func (o Outcome) Replay(ctx context.Context, word []string) func(step int64) (*Process, error) {
	r := o.End.Start(word)
	return func(step int64) (*Process, error) {
		if r.Deterministic {
			return r, r.Advance(ctx, step)
		}
		for r.Steps < min(step, int64(len(o.choices))) {
			if err := r.take(o.choices[r.Steps], limit.Of(ctx)); err != nil {
				return nil, err
			}
		}
		return r, nil
	}
}

// branch is a configuration in the search of a nondeterministic machine.
type branch struct {
	run            *Process // until it is expanded
	parent, choice int
	next           []int
}

// costOfABranch is how many steps of the limit a configuration counts for, as it is copied and kept.
const costOfABranch = 50

// search goes breadth first through the configurations, each of which it visits once.
func (p *Program) search(ctx context.Context, word []string) (Outcome, error) {
	limits, start := limit.Of(ctx), p.Start(word)
	tree, seen, held := []branch{{run: start, parent: -1}}, map[string]int{start.key(): 0}, 0
	outcome := func(fate Fate, last int) (Outcome, error) {
		o := Outcome{Fate: fate, End: start, Tried: len(tree)}
		for ; last > 0; last = tree[last].parent {
			o.choices = append(o.choices, tree[last].choice)
		}
		slices.Reverse(o.choices)
		var err error
		o.End, err = o.Replay(ctx, word)(math.MaxInt64)
		return o, cmp.Or(err, ctx.Err())
	}
	for i := 0; i < len(tree); i++ {
		r := tree[i].run
		if tree[i].run = nil; p.Accept[r.State] {
			return outcome(Accepts, i)
		}
		isSpent := len(tree) > max(min(limits.Run, 1<<12), limits.Run/costOfABranch) ||
			held > limits.Moves || ctx.Err() != nil
		if isSpent || r.Steps >= int64(limits.Run) && !r.HasHalted() {
			o, err := outcome(Running, i)
			if o.Closure = p.close(ctx, word, false); o.Closure != nil {
				o.Fate = Hopeless
			}
			return o, err
		}
		for _, choice := range r.choices() {
			next := r.clone()
			if err := next.take(choice, limits); err != nil {
				return Outcome{}, err
			}
			key := next.key()
			if _, known := seen[key]; !known {
				seen[key], held, tree = len(tree), held+2*len(key),
					append(tree, branch{run: next, parent: i, choice: choice})
			}
			tree[i].next = append(tree[i].next, seen[key])
		}
	}
	heights := heightsOf(tree)
	if heights == nil {
		return outcome(Endless, len(tree)-1)
	}
	// The longest branch may come to a configuration later than the search did.
	o, r := Outcome{Fate: Rejects, End: p.Start(word), Tried: len(tree)}, 0
	for heights[r] > 0 {
		k := slices.IndexFunc(tree[r].next, func(next int) bool { return heights[next] == heights[r]-1 })
		o.choices, r = append(o.choices, o.End.choices()[k]), tree[r].next[k]
		if err := o.End.take(o.choices[len(o.choices)-1], limits); err != nil {
			return o, err
		}
	}
	return o, nil
}

// heightsOf returns how many steps can follow each configuration, or nil if some lie on a cycle.
func heightsOf(tree []branch) []int {
	const open = -1
	heights, isMet := make([]int, len(tree)), make([]bool, len(tree))
	var visit func(i int) bool
	visit = func(i int) bool {
		if isMet[i] {
			return heights[i] != open
		}
		isMet[i], heights[i] = true, open
		height := 0
		for _, next := range tree[i].next {
			if !visit(next) {
				return false
			}
			height = max(height, heights[next]+1)
		}
		heights[i] = height
		return true
	}
	if !visit(0) {
		return nil
	}
	return heights
}

// key returns a string that only this configuration has, wherever on a two-way tape it stands.
func (r *Process) key() string {
	key := binary.AppendUvarint(nil, uint64(r.State))
	for i := range r.tapes {
		t := r.tapes[i].trimmed(r.OneWay)
		key = append(binary.AppendUvarint(binary.AppendUvarint(key, uint64(t.head)), uint64(len(t.cells))), t.cells...)
	}
	return string(key)
}

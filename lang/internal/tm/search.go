package tm

import (
	"cmp"
	"context"
	"encoding/binary"
	"math"
	"slices"

	"myhill/lang/limit"
)

// branch is a configuration in the search of a nondeterministic machine.
type branch struct {
	run            *Process // until it is expanded
	parent, choice int      // by which it was first reached
	next           []int    // for each of its choices
}

// CostOfABranch is how many steps of the limit a configuration counts for, as it is copied and kept.
const CostOfABranch = 50

// searcher goes breadth first through the configurations, each of which it visits once.
type searcher struct {
	*Program
	word   []string
	limits limit.Limits
	tree   []branch
	seen   map[string]int // the index of each configuration
	held   int            // cells of tape, in all of them
}

func (p *Program) search(ctx context.Context, word []string) (Outcome, error) {
	start := p.Start(word)
	s := &searcher{Program: p, word: word, limits: limit.Of(ctx),
		tree: []branch{{run: start, parent: -1}}, seen: map[string]int{start.key(): 0}}
	for i := 0; i < len(s.tree); i++ {
		switch r := s.tree[i].run; {
		case p.Accept[r.State]:
			return s.outcome(ctx, Accepts, s.wayTo(i))
		case s.isSpent() || ctx.Err() != nil || r.Steps >= int64(s.limits.Run) && !r.HasHalted():
			return s.giveUp(ctx, i)
		}
		if err := s.expand(i); err != nil {
			return Outcome{}, err
		}
	}
	// There are no more configurations, so a branch is endless just if some of them form a cycle.
	heights := heightsOf(s.tree)
	if heights == nil {
		return s.outcome(ctx, Endless, s.wayTo(len(s.tree)-1))
	}
	return s.longest(heights)
}

func (s *searcher) isSpent() bool {
	const fewest = 1 << 12 // configurations that even a low limit allows
	return len(s.tree) > max(min(s.limits.Run, fewest), s.limits.Run/CostOfABranch) || s.held > s.limits.Moves
}

// giveUp ends the search at a branch. One that is still waiting may have accepted; if none has, perhaps none can.
func (s *searcher) giveUp(ctx context.Context, at int) (Outcome, error) {
	if i := slices.IndexFunc(s.tree[at:], func(b branch) bool { return s.Accept[b.run.State] }); i >= 0 {
		return s.outcome(ctx, Accepts, s.wayTo(at+i))
	}
	o, err := s.outcome(ctx, Running, s.wayTo(at))
	if o.Closure = s.close(ctx, s.word, false, 1, widest); o.Closure != nil {
		o.Fate = Hopeless
	}
	return o, err
}

func (s *searcher) expand(i int) error {
	r := s.tree[i].run
	s.tree[i].run = nil
	for _, choice := range r.choices() {
		next := r.clone()
		if err := next.take(choice, s.limits); err != nil {
			return err
		}
		key := next.key()
		if _, known := s.seen[key]; !known {
			s.seen[key], s.tree = len(s.tree), append(s.tree, branch{run: next, parent: i, choice: choice})
			s.held += 2 * len(key) // once in the key, and once in the run
		}
		s.tree[i].next = append(s.tree[i].next, s.seen[key])
	}
	return nil
}

// wayTo returns the fewest steps that lead to a configuration.
func (s *searcher) wayTo(i int) (choices []int) {
	for ; i > 0; i = s.tree[i].parent {
		choices = append(choices, s.tree[i].choice)
	}
	slices.Reverse(choices)
	return choices
}

func (s *searcher) outcome(ctx context.Context, fate Fate, choices []int) (o Outcome, err error) {
	o = Outcome{Fate: fate, End: s.Start(s.word), Tried: len(s.tree), choices: choices}
	o.End, err = o.Replay(ctx, s.word)(math.MaxInt64)
	return o, cmp.Or(err, ctx.Err())
}

// longest returns the rejection with a longest branch, which may come to a configuration later than the search did.
func (s *searcher) longest(heights []int) (Outcome, error) {
	o := Outcome{Fate: Rejects, End: s.Start(s.word), Tried: len(s.tree)}
	for at := 0; heights[at] > 0; {
		k := slices.IndexFunc(s.tree[at].next, func(next int) bool { return heights[next] == heights[at]-1 })
		choice := o.End.choices()[k]
		if err := o.End.take(choice, s.limits); err != nil {
			return o, err
		}
		o.choices, at = append(o.choices, choice), s.tree[at].next[k]
	}
	return o, nil
}

// Node is a configuration in the tree of all computations.
type Node struct {
	*Process
	Parent  int  // -1 for the root
	Repeats bool // an earlier node has the same configuration, perhaps shifted
	IsOpen  bool // it has steps, which are not followed
}

// Tree returns the top of the tree of computations on a word, breadth first, with about that many nodes.
func (p *Program) Tree(word []string, most int) []Node {
	tree, seen := []Node{{Process: p.Start(word), Parent: -1}}, map[string]bool{}
	for i := 0; i < len(tree); i++ {
		switch key := tree[i].key(); {
		case tree[i].HasHalted():
		case seen[key]:
			tree[i].Repeats = true
		case len(tree)+tree[i].Choices() > most:
			tree[i].IsOpen = true
		default:
			seen[key] = true
			for _, next := range tree[i].Successors() {
				tree = append(tree, Node{Process: next, Parent: i})
			}
		}
	}
	return tree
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

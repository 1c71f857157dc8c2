package judge

import (
	"context"

	"myhill/lang/internal/cfg"
	"myhill/lang/internal/cfg/rewrite"
)

// view is one way to parse with the large grammar.
type view struct {
	grammar   *cfg.Grammar
	backwards bool
	rewritten bool            // its variables are not those that the user knows
	stacks    map[int]*stacks // by the length of their forms; nil where they are too many
}

// target is a large grammar, with what has been worked out about it, which serves for any small one.
type target struct {
	views []*view
	work  *effort
}

// newTarget reads h from the left and from the right, since a variable that recurs on one side has short effects
// only from the other. Where it recurs on the side that is read first, its stacks are far fewer once it does not.
func newTarget(ctx context.Context, h *cfg.Grammar) *target {
	t := &target{work: &effort{ctx: ctx}}
	var rewritten []*view
	for i, g := range []*cfg.Grammar{h, h.Reversed()} {
		t.views = append(t.views, &view{g, i == 1, false, map[int]*stacks{}})
		if _, recurs := g.LeftRecursion(); recurs && len(g.Rules) <= mostRules {
			if made, err := rewrite.RemoveLeftRecursion(modest(ctx), g, nil); err == nil {
				rewritten = append(rewritten, &view{made.Useful(), i == 1, true, map[int]*stacks{}})
			}
		}
	}
	t.views = append(t.views, rewritten...)
	return t
}

// depth is how hard an induction tries.
type depth struct {
	kinds         []int // the most for one symbol, in each try
	longest       int   // form
	ofATry, ofAll int   // work
}

var (
	shallow = depth{[]int{1, 4}, 5, 4_000_000, 25_000_000}
	deep    = depth{[]int{1, 8, 40}, 9, 20_000_000, 110_000_000}
)

// mostWork is for all the inductions on one target, and takes about half a second.
const mostWork = 220_000_000

// derivesAll tries to prove that the target derives every word of g.
func (t *target) derivesAll(g *cfg.Grammar, d depth) (Proof, bool) {
	end, reversed := min(mostWork, t.work.spent+d.ofAll), g.Reversed()
	for longest := 2; longest <= d.longest; longest++ {
		for _, v := range t.views {
			facing := g
			if v.backwards {
				facing = reversed
			}
			for _, kinds := range d.kinds {
				if t.work.allow(min(d.ofATry, end-t.work.spent)); t.work.isSpent() {
					return Proof{}, false
				}
				s := v.stacksOf(longest, t.work)
				if s == nil {
					break
				}
				in := &induction{stacks: s, mostKinds: kinds, kinds: map[cfg.Symbol][]*kind{}}
				if in.covers(facing, v.grammar.Start.Symbol()) {
					proof := Proof{Argument: Induction}
					if !v.rewritten {
						proof.Lemmas = in.lemmas(g, v.backwards)
					}
					return proof, true
				}
				if t.work.isSpent() { // more kinds would only cost more
					break
				}
			}
		}
	}
	return Proof{}, false
}

func (v *view) stacksOf(longest int, work *effort) *stacks {
	s, known := v.stacks[longest]
	if shorter, tried := v.stacks[longest-1]; known || tried && shorter == nil {
		v.stacks[longest] = s
		return s
	}
	// To run out of work says nothing about a later try that has more.
	if s = newStacks(v.grammar, longest, work); s != nil || !work.isSpent() {
		v.stacks[longest] = s
	}
	return s
}

// effort counts work, and not time, so that a verdict is the same on every computer.
type effort struct {
	ctx         context.Context
	most, spent int
}

func (e *effort) allow(more int) { e.most = e.spent + more }

func (e *effort) spend(work int) { e.spent += work }

func (e *effort) isSpent() bool { return e.spent >= e.most || e.ctx.Err() != nil }

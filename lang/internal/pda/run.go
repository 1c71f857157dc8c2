package pda

import (
	"cmp"
	"context"
	"math"
	"slices"

	"myhill/lang/fa"
	"myhill/lang/internal/queue"
	"myhill/lang/limit"
)

// Runner decides membership, also where ε-moves push for ever. It is Lang's tabulation (1974): what
// happens above a pushed symbol does not depend on what lies under it, so it is worked out once for each
// state and position. The time is linear for a deterministic machine, and cubic at worst.
type Runner struct {
	steps     *Machine // each of whose moves does one thing; it starts and ends with an empty stack
	completes []int    // for each of those, the move of the machine that it completes, or -1
	from      [][]int
	end       fa.State
	own       int // how many states of steps are the machine's, and not halfway through a move
}

// NewRunner returns the runner of m.
func NewRunner(m *Machine) *Runner {
	e := m.edit()
	e.Start, e.Stack = e.state("start"), nil
	end := e.state("end")
	// Every way of accepting becomes one: to go from start to end, with an empty stack at both.
	e.add(e.Start, m.Start, Label{Push: m.Stack})
	for q := range fa.State(m.Len()) {
		if m.MayEndIn(q) {
			e.add(q, end, Label{})
		}
	}
	if m.By == FinalState {
		for _, symbol := range m.StackSymbols().Names() {
			e.add(end, end, Label{Pop: one(symbol)})
		}
	}
	r := &Runner{end: end, own: m.Len()}
	r.steps, r.completes = e.split(func(l Label) (labels []Label) {
		for _, symbol := range l.Read {
			labels = append(labels, Label{Read: one(symbol)})
		}
		if labels = append(labels, singleSteps(l)...); labels == nil {
			return []Label{{}}
		}
		return labels
	})
	for i, move := range r.completes {
		if move >= len(m.Moves) { // one of those that were added
			r.completes[i] = -1
		}
	}
	r.from = r.steps.MovesByState()
	return r
}

// level is all that happens above the symbols that are pushed on the way into one state at one position.
type level struct {
	callers []link // the pushes that lead here
	exits   []link // the pops that leave it at that same position, which a later caller may still need
}

// link is a step out of an item.
type link struct {
	item *item
	step int
}

// item is a state that is reached on a level, with the cheapest way there.
type item struct {
	level  *level
	state  fa.State
	moves  int  // of the machine, since the level began
	before link // the last step; or if inner is set, the push that began that
	inner  link // the pop that ended a higher level
}

// Outcome is what a machine does on a word.
type Outcome struct {
	Accepted bool
	Read     int // the most symbols that any computation gets through

	runner *Runner
	last   *item
}

// Run decides whether the machine accepts a word.
func (r *Runner) Run(ctx context.Context, word []string) (Outcome, error) {
	t := &table{Runner: r, word: word, meter: limit.NewMeter(ctx)}
	t.agenda = queue.New(func(a, b *item) int { return cmp.Compare(a.moves, b.moves) })
	ground := &level{}
	for t.next = []*item{{level: ground, state: r.steps.Start}}; ; t.position++ {
		settled, err := t.settle()
		last := settled[place{ground, r.end}]
		if err != nil || t.position == len(word) || t.next == nil {
			return Outcome{Accepted: last != nil, Read: t.read, runner: r, last: last}, err
		}
	}
}

type place struct {
	level *level
	state fa.State
}

// table is the work on one word.
type table struct {
	*Runner
	word     []string
	position int
	read     int // the last position at which a whole move has ended
	agenda   *queue.Queue[*item]
	next     []*item // at the next position
	items    int
	meter    *limit.Meter
}

// settle finds the items of one position, the cheapest first.
func (t *table) settle() (map[place]*item, error) {
	settled, levels := map[place]*item{}, map[fa.State]*level{}
	for _, it := range t.next {
		t.agenda.Push(it)
	}
	for t.next = nil; t.agenda.Len() > 0; {
		it := t.agenda.Pop()
		if settled[place{it.level, it.state}] != nil {
			continue
		}
		settled[place{it.level, it.state}] = it
		if t.items++; int(it.state) < t.own {
			t.read = t.position
		}
		work := 0
		for _, i := range t.from[it.state] {
			work += t.take(link{it, i}, levels)
		}
		if err := cmp.Or(t.meter.Tick(work), t.meter.CheckMachine(t.items+t.agenda.Len(), 0)); err != nil {
			return nil, err
		}
	}
	return settled, nil
}

// cost counts the moves of an item and of a step out of it. It stops growing far short of overflow.
func (t *table) cost(l link) int {
	if t.completes[l.step] < 0 {
		return min(l.item.moves, math.MaxInt32)
	}
	return min(l.item.moves+1, math.MaxInt32)
}

// take makes one step, and returns how much work that was.
func (t *table) take(l link, levels map[fa.State]*level) int {
	step := t.steps.Moves[l.step]
	after := func() *item { return &item{level: l.item.level, state: step.To, moves: t.cost(l), before: l} }
	switch {
	case step.Label.Read != nil:
		if t.position < len(t.word) && t.word[t.position] == step.Label.Read[0] {
			t.next = append(t.next, after())
		}
	case step.Label.Push != nil:
		// All pushes into one state at this position share a level. Some pops may have left it already.
		above := levels[step.To]
		if above == nil {
			above = &level{}
			levels[step.To] = above
			t.agenda.Push(&item{level: above, state: step.To})
		}
		above.callers = append(above.callers, l)
		for _, exit := range above.exits {
			t.join(l, exit)
		}
		return 1 + len(above.exits)
	case step.Label.Pop != nil:
		// A level that began at this position may yet gain callers, which will need this pop too.
		here := l.item.level
		if isFresh := len(here.callers) > 0 && levels[t.steps.Moves[here.callers[0].step].To] == here; isFresh {
			here.exits = append(here.exits, l)
		}
		for _, caller := range here.callers {
			t.join(caller, l)
		}
		return 1 + len(here.callers)
	case step.To != t.end || t.position == len(t.word): // to empty the stack sooner would make the time quadratic
		t.agenda.Push(after())
	}
	return 1
}

// join goes on from a push past a pop, if they are of the same symbol.
func (t *table) join(push, pop link) {
	if step := t.steps.Moves[pop.step]; t.steps.Moves[push.step].Label.Push[0] == step.Label.Pop[0] {
		t.agenda.Push(&item{level: push.item.level, state: step.To,
			moves: t.cost(push) + t.cost(pop), before: push, inner: pop})
	}
}

// Length returns the number of moves of a shortest accepting computation, or a huge number.
func (o Outcome) Length() int { return o.last.moves }

// Computation returns the indices of those moves.
func (o Outcome) Computation() []int {
	var moves []int
	add := func(l link) *item {
		if move := o.runner.completes[l.step]; move >= 0 {
			moves = append(moves, move)
		}
		return l.item
	}
	// Backwards, with the pushes that are still to come on a stack of their own.
	var pushes []link
	for it := o.last; it.before.item != nil || len(pushes) > 0; {
		switch {
		case it.inner.item != nil:
			pushes, it = append(pushes, it.before), add(it.inner)
		case it.before.item != nil:
			it = add(it.before)
		default:
			pushes, it = pushes[:len(pushes)-1], add(pushes[len(pushes)-1])
		}
	}
	slices.Reverse(moves)
	return moves
}

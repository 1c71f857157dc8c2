// Package earley decides whether a grammar derives a word, and finds its parse trees.
//
// It is Earley's algorithm (1970), with Aycock and Horspool's treatment of ε-rules (2002) and Leo's
// of right recursion (1991). The time is linear for an LR(k) grammar, quadratic for an unambiguous
// one, and cubic at worst.
package earley

import (
	"cmp"
	"context"
	"slices"
	"sort"

	"myhill/lang/alphabet"
	"myhill/lang/internal/cfg"
	"myhill/lang/limit"
)

// Parser is a grammar laid out for parsing. It never changes once made.
type Parser struct {
	g        *cfg.Grammar
	dots     []dot     // the places in all useful rules; the first two are before and after the start variable
	entries  [][]int32 // for each variable, the first dot of each of its rules
	nullable *cfg.Fixpoint
}

// dot is a place in a rule.
type dot struct {
	next    cfg.Symbol // unless it is the last
	isFirst bool
	isLast  bool
	head    cfg.Variable
	rule    int
}

// item is a dot, and the position at which its rule was begun.
type item struct{ dot, origin int32 }

// accepting is the item that stands in the set of each prefix which is a word.
var accepting = item{1, 0}

// New returns a parser for g. It leaves out the rules that derive no word, so that any prefix
// which it can read begins some word.
func New(g *cfg.Grammar) *Parser {
	p := &Parser{g: g, entries: make([][]int32, len(g.Variables)), nullable: g.Nullable()}
	root, generating := cfg.Variable(len(g.Variables)), g.Generating()
	p.dots = []dot{{next: g.Start.Symbol(), isFirst: true, head: root}, {isLast: true, head: root}}
	for i, rule := range g.Rules {
		if _, lacks := generating.FirstLacking(rule.Body); lacks {
			continue
		}
		p.entries[rule.Head] = append(p.entries[rule.Head], int32(len(p.dots)))
		for at, s := range rule.Body {
			p.dots = append(p.dots, dot{next: s, isFirst: at == 0, head: rule.Head, rule: i})
		}
		p.dots = append(p.dots, dot{isFirst: len(rule.Body) == 0, isLast: true, head: rule.Head, rule: i})
	}
	return p
}

// Outcome is how far a word could be read.
type Outcome struct {
	Accepted bool
	Read     int               // the length of the longest prefix that begins some word
	Expected []alphabet.Symbol // what may follow that prefix, in order
	MayEnd   bool              // that prefix is a word
}

// Recognize reads w, in which a symbol that is not a terminal matches nothing.
func (p *Parser) Recognize(ctx context.Context, w alphabet.Word) (Outcome, error) {
	c := p.newChart(ctx, true)
	return c.read(w, func(int, []item) {})
}

// chart is the sets of one parse. Of a finished set it keeps only the items that wait for a variable.
type chart struct {
	*Parser
	leaps     bool     // Leo's short cut is taken, so that the items in a chain of completions are left out
	waiting   []waiter // set by set, and within a set by variable
	bounds    []int    // the waiters of set i are waiting[bounds[i]:bounds[i+1]]
	set       []item
	seen      itemSet
	predicted []int32 // for each variable, one more than the last position at which it was
	chain     []*waiter
	meter     *limit.Meter
}

// waiter is an item whose dot stands before a variable.
type waiter struct {
	item
	variable cfg.Variable
	top      item // once it is known: where the chain of completions that begins here ends
}

func (p *Parser) newChart(ctx context.Context, leaps bool) *chart {
	return &chart{Parser: p, leaps: leaps, bounds: []int{0},
		predicted: make([]int32, len(p.entries)), meter: limit.NewMeter(ctx)}
}

// read makes a set for each prefix of w that begins a word, and shows it to finished.
func (c *chart) read(w alphabet.Word, finished func(position int, set []item)) (Outcome, error) {
	next := []item{{0, 0}}
	for position := 0; ; position++ {
		c.set, next = next, c.set[:0]
		if err := c.close(int32(position)); err != nil {
			return Outcome{}, err
		}
		finished(position, c.set)
		for _, it := range c.set {
			if d := &c.dots[it.dot]; position < len(w) && !d.isLast &&
				!d.next.IsVariable() && d.next.Terminal() == w[position] {
				next = append(next, item{it.dot + 1, it.origin})
			}
		}
		if len(next) == 0 {
			return c.outcome(position, len(w)), nil
		}
	}
}

func (c *chart) outcome(position, length int) Outcome {
	o := Outcome{Read: position, MayEnd: slices.Contains(c.set, accepting)}
	o.Accepted = o.MayEnd && position == length
	for _, it := range c.set {
		if d := c.dots[it.dot]; !d.isLast && !d.next.IsVariable() {
			o.Expected = append(o.Expected, d.next.Terminal())
		}
	}
	slices.Sort(o.Expected)
	o.Expected = slices.Compact(o.Expected)
	return o
}

// close adds to the set all that follows from the items which have just read a symbol.
func (c *chart) close(position int32) error {
	c.seen.clear()
	for i := 0; i < len(c.set); i++ {
		it, work := c.set[i], 1
		switch d := &c.dots[it.dot]; {
		case d.isLast:
			// A rule that was begun here derived ε, and was stepped over when it was predicted.
			// The negative dot stands for the head, which is completed once for each origin.
			if it.origin < position && c.seen.add(item{int32(d.head.Symbol()), it.origin}) {
				work += c.complete(d.head, it.origin)
			}
		case d.next.IsVariable():
			c.predict(it, d.next.Variable(), position)
		}
		if err := c.meter.Tick(work); err != nil {
			return err
		}
	}
	slices.SortFunc(c.waiting[c.bounds[position]:], func(a, b waiter) int {
		return cmp.Compare(a.variable, b.variable)
	})
	c.bounds = append(c.bounds, len(c.waiting))
	return c.meter.CheckMachine(0, len(c.waiting))
}

func (c *chart) add(it item) {
	if c.seen.add(it) {
		c.set = append(c.set, it)
	}
}

func (c *chart) predict(it item, v cfg.Variable, position int32) {
	c.waiting = append(c.waiting, waiter{item: it, variable: v})
	if c.predicted[v] <= position {
		c.predicted[v] = position + 1
		for _, first := range c.entries[v] {
			c.set = append(c.set, item{first, position})
		}
	}
	if c.nullable.Has(v) {
		c.add(item{it.dot + 1, it.origin})
	}
}

// complete moves on the items that waited for v at origin, and returns how many there were.
func (c *chart) complete(v cfg.Variable, origin int32) int {
	parents := c.waitersFor(v, origin)
	if c.leaps && c.isLink(parents) {
		c.add(c.topOf(&parents[0]))
		return 1
	}
	for i := range parents {
		c.add(item{parents[i].dot + 1, parents[i].origin})
	}
	return len(parents)
}

func (c *chart) waitersFor(v cfg.Variable, position int32) []waiter {
	all := c.waiting[c.bounds[position]:c.bounds[position+1]]
	from := sort.Search(len(all), func(i int) bool { return all[i].variable >= v })
	to := from
	for to < len(all) && all[to].variable == v {
		to++
	}
	return all[from:to]
}

// isLink reports whether to complete a variable is to complete just one other.
func (c *chart) isLink(parents []waiter) bool {
	return len(parents) == 1 && c.dots[parents[0].dot+1].isLast
}

// topOf follows a chain of links to its end, and notes that end in each of them. No chain is a
// circle, since whatever predicted a circle's first variable waits for it too.
func (c *chart) topOf(link *waiter) item {
	for c.chain = c.chain[:0]; link.top == (item{}); {
		c.chain = append(c.chain, link)
		if parents := c.waitersFor(c.dots[link.dot].head, link.origin); c.isLink(parents) {
			link = &parents[0]
		} else {
			link.top = item{link.dot + 1, link.origin}
		}
	}
	for _, passed := range c.chain {
		passed.top = link.top
	}
	return link.top
}

package sets

import (
	"cmp"
	"context"
	"math/big"
	"slices"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/cfg"
	"myhill/lang/internal/parikh"
)

// grammarOfNesting returns a grammar for the template of b under some checks, or nil unless it nests. Then a
// variable stands alone or has one partner, and no two pairs cross. The pairs are w and wᴿ, uⁿ and vⁿ, and words or
// powers whose sizes are compared. A word may be a palindrome or none, or have its symbols compared in number.
func grammarOfNesting(ctx context.Context, b *Builder, checks []*Node) *cfg.Grammar {
	n := &nesting{ctx: ctx, set: b, Builder: cfg.NewBuilder(ctx, b.sigma),
		checks: slices.Clone(checks), used: map[int]bool{}}
	n.Start = n.Variable("S")
	if n.Add(n.Start, n.form(b.template.Args)...); n.failed || n.Err() != nil || len(n.checks) > 0 {
		return nil
	}
	return n.Tidy()
}

// nesting makes the grammar of a template.
type nesting struct {
	*cfg.Builder
	ctx    context.Context
	set    *Builder
	checks []*Node      // those that no rule accounts for yet
	used   map[int]bool // the variables that have their rules
	failed bool
}

// variableOf returns the variable of w, wᴿ or uⁿ, or -1 for any other piece.
func variableOf(piece *Node) int {
	switch {
	case piece.Op == OpWord:
		return piece.variable
	case piece.Op == OpReverse && piece.Args[0].Op == OpWord:
		return piece.Args[0].variable
	case piece.Op == OpPower && piece.Args[0].Op == OpLiteral && piece.Args[1].Op == OpNatural:
		return piece.Args[1].variable
	}
	return -1
}

// isAbout reports whether a check has just those two variables.
func isAbout(check *Node, u, v int) bool { return check.needs&allSizes == sizeOf(u)|sizeOf(v) }

// take removes the checks that pass a test, and returns them.
func (n *nesting) take(test func(*Node) bool) (taken []*Node) {
	n.checks = slices.DeleteFunc(n.checks, func(check *Node) bool {
		passes := test(check)
		if passes {
			taken = append(taken, check)
		}
		return passes
	})
	return taken
}

func (n *nesting) claim(v int) {
	n.failed = n.failed || v < 0 || n.used[v]
	n.used[v] = true
}

// form returns symbols that derive the pieces.
func (n *nesting) form(pieces []*Node) (form []cfg.Symbol) {
	for len(pieces) > 0 && !n.failed {
		first, v := pieces[0], variableOf(pieces[0])
		if first.Op == OpLiteral {
			form, pieces = append(form, cfg.FormOf(first.word)...), pieces[1:]
			continue
		}
		if n.claim(v); n.failed {
			break
		}
		partner := 1 + slices.IndexFunc(pieces[1:], func(other *Node) bool {
			u := variableOf(other)
			return u == v || u >= 0 &&
				slices.ContainsFunc(n.checks, func(check *Node) bool { return isAbout(check, u, v) })
		})
		inner, last := n.form(pieces[1:max(1, partner)]), pieces[partner]
		var made cfg.Variable
		switch {
		case first.Op == OpPower && variableOf(last) == v:
			made = n.powers(v, first.Args[0].word, inner, ifElse(partner > 0, last.Args[0].word, nil))
		case first.Op == OpWord && partner == 0:
			made = n.word(v)
		case first.Op == OpWord && last.Op == OpReverse && variableOf(last) == v:
			made = n.mirrored(n.domain(v), inner)
		case first.Op == OpWord && last.Op == OpWord && slices.ContainsFunc(n.checks, findsReverse(v, last.variable)):
			n.claim(last.variable)
			made = n.reflected(v, inner, last.variable)
		case variableOf(last) != v && first.Op != OpReverse && last.Op != OpReverse:
			n.claim(variableOf(last))
			made = n.compared(first, inner, last)
		default:
			n.failed = true
		}
		form, pieces = append(form, made.Symbol()), pieces[partner+1:]
	}
	return form
}

// powers returns a variable for uⁿ inner vⁿ, where n may have a lower bound.
func (n *nesting) powers(variable int, u alphabet.Word, inner []cfg.Symbol, v alphabet.Word) cfg.Variable {
	const highestBound = 20
	least := 0
	for _, check := range n.take(func(c *Node) bool {
		return (c.Op == OpLess || c.Op == OpAtMost) && c.Args[1].Op == OpNatural && c.Args[1].variable == variable &&
			c.Args[0].Op == OpNumber && c.Args[0].Number.CmpAbs(big.NewInt(highestBound)) <= 0
	}) {
		least = max(least, int(check.Args[0].Number.Int64())+ifElse(check.Op == OpLess, 1, 0))
	}
	made, left, right := n.Indexed("P", 1), cfg.FormOf(u), cfg.FormOf(v)
	n.Add(made, slices.Concat(left, []cfg.Symbol{made.Symbol()}, right)...)
	n.Add(made, slices.Concat(slices.Repeat(left, least), inner, slices.Repeat(right, least))...)
	return made
}

// domain takes the regular conditions on a word, and returns their DFA.
func (n *nesting) domain(v int) *fa.DFA {
	domain := Machine(n.set.all)
	n.take(func(check *Node) bool {
		if check.needs&allSizes != sizeOf(v) {
			return false
		}
		c := newCompiler(n.ctx, n.set, v, v+1)
		d := c.condition(check)
		if c.err != nil {
			return false
		}
		product, err := fa.Product(n.ctx, domain, c.untagged(d), both, nil)
		if err == nil {
			product, err = fa.Minimize(n.ctx, product)
		}
		if err == nil {
			domain = fa.TrimDFA(product)
		}
		return err == nil
	})
	return domain
}

// mirrored returns a variable for w inner wᴿ, where d accepts w.
func (n *nesting) mirrored(d *fa.DFA, inner []cfg.Symbol) cfg.Variable {
	first := cfg.Variable(len(n.Variables))
	for range d.Len() {
		n.Indexed("M", 1)
	}
	for _, move := range d.NFA().Moves() {
		n.Add(first+cfg.Variable(move.From), cfg.Terminal(move.Symbol),
			(first + cfg.Variable(move.To)).Symbol(), cfg.Terminal(move.Symbol))
	}
	for _, q := range d.Accepting() {
		n.Add(first+cfg.Variable(q), inner...)
	}
	return first + cfg.Variable(d.Start)
}

// findsReverse returns a test for the checks which say that y is xᴿ, or contains it, or starts or ends with it.
func findsReverse(x, y int) func(*Node) bool {
	finds := func(whole, part *Node) bool {
		return whole.Op == OpWord && whole.variable == y && part.Op == OpReverse && variableOf(part) == x
	}
	return func(check *Node) bool {
		return slices.Contains([]Op{OpSame, OpContains, OpStarts, OpEnds}, check.Op) && finds(check.Args[0], check.Args[1]) ||
			check.Op == OpSame && finds(check.Args[1], check.Args[0])
	}
}

// reflected returns a variable for x inner y, where y is xᴿ with perhaps anything before or after it.
func (n *nesting) reflected(x int, inner []cfg.Symbol, y int) cfg.Variable {
	checks, ofY := n.take(findsReverse(x, y)), n.domain(y)
	_, anything := n.anySymbol(ofY)
	ofX, err := fa.Product(n.ctx, n.domain(x), ofY, both, nil)
	made := n.Indexed("F", 1)
	if n.failed = n.failed || err != nil || len(checks) > 1; n.failed {
		return made
	}
	var after []cfg.Symbol
	if op := checks[0].Op; op == OpContains || op == OpEnds {
		inner = append(slices.Clip(inner), anything)
	}
	if op := checks[0].Op; op == OpContains || op == OpStarts {
		after = []cfg.Symbol{anything}
	}
	n.Add(made, append([]cfg.Symbol{n.mirrored(fa.TrimDFA(ofX), inner).Symbol()}, after...)...)
	return made
}

// anySymbol returns variables for one symbol of d, which must accept all words of those symbols, and for any
// number of them.
func (n *nesting) anySymbol(d *fa.DFA) (one, several cfg.Symbol) {
	n.failed = n.failed || d.Len() != 1 || !d.Accept[0]
	x, t := n.Indexed("X", 1), n.Indexed("T", 1)
	for _, move := range d.NFA().Moves() {
		n.Add(x, cfg.Terminal(move.Symbol))
	}
	n.Add(t, x.Symbol(), t.Symbol())
	n.Add(t)
	return x.Symbol(), t.Symbol()
}

// comparison takes the checks, which must all ask for the sign of one term, and returns that and the signs that pass.
func (n *nesting) comparison(checks []*Node, counts bool) (parikh.Term, func(sign int) bool) {
	r := &linearReader{Builder: n.set}
	c := r.condition(checks, counts)
	if n.failed = n.failed || r.failed || len(c.Atoms) != 1 || c.Atoms[0].Modulus != 0; n.failed {
		return parikh.Term{}, func(int) bool { return false }
	}
	return c.Atoms[0].Term, func(sign int) bool { return c.Holds([]int{sign}) }
}

// unitsOf returns variables for what a word or a power grows by, and for any number of that.
func (n *nesting) unitsOf(piece *Node) (one, several cfg.Symbol) {
	v := variableOf(piece)
	if piece.Op == OpWord {
		return n.anySymbol(n.domain(v))
	}
	n.take(func(c *Node) bool { // n ≥ 0 says nothing
		return c.Op == OpAtMost && c.Args[1].Op == OpNatural && c.Args[1].variable == v &&
			c.Args[0].Op == OpNumber && c.Args[0].Number.Sign() == 0
	})
	x, t := n.Indexed("X", 1), n.Indexed("T", 1)
	n.Add(x, cfg.FormOf(piece.Args[0].word)...)
	n.Add(t, x.Symbol(), t.Symbol())
	n.Add(t)
	return x.Symbol(), t.Symbol()
}

// compared returns a variable for left inner right, where the length or exponent of the one is compared with the other's.
func (n *nesting) compared(left *Node, inner []cfg.Symbol, right *Node) cfg.Variable {
	x, y := variableOf(left), variableOf(right)
	term, passes := n.comparison(n.take(func(check *Node) bool { return check.needs == sizeOf(x)|sizeOf(y) }), false)
	made := n.Indexed("C", 1)
	// For |y| = 2|x|, one of x goes with two of y. Only an equation may have such a ratio.
	const largestRatio = 8
	ofX, ofY := max(term.Factors[y], -term.Factors[y]), max(term.Factors[x], -term.Factors[x])
	isRatio := min(ofX, ofY) == 1 && max(ofX, ofY) <= largestRatio && (ofX == ofY || !passes(-1) && !passes(1))
	if n.failed = n.failed || term.Constant != 0 || term.Factors[x]*term.Factors[y] >= 0 || !isRatio; n.failed {
		return made
	}
	oneOfX, restOfX := n.unitsOf(left)
	oneOfY, restOfY := n.unitsOf(right)
	n.Add(made, slices.Concat(slices.Repeat([]cfg.Symbol{oneOfX}, ofX), []cfg.Symbol{made.Symbol()},
		slices.Repeat([]cfg.Symbol{oneOfY}, ofY))...)
	for sign, body := range [][]cfg.Symbol{slices.Concat(inner, []cfg.Symbol{oneOfY, restOfY}),
		inner, slices.Concat([]cfg.Symbol{oneOfX, restOfX}, inner)} {
		if passes((sign - 1) * cmp.Compare(term.Factors[x], 0)) {
			n.Add(made, body...)
		}
	}
	return made
}

// word returns a variable for a word that stands once.
func (n *nesting) word(v int) cfg.Variable {
	domain := n.domain(v)
	own := &nesting{ctx: n.ctx, set: n.set, Builder: cfg.NewBuilder(n.ctx, n.Terminals)}
	own.Start = own.Variable("W")
	_, all := own.anySymbol(Machine(n.set.all))
	switch checks := n.take(func(check *Node) bool { return check.needs&allSizes == sizeOf(v) }); {
	case checks == nil:
		own.Add(own.Start, all)
	case len(checks) == 1 && comparesWithReverse(checks[0]):
		own.palindromes(checks[0].Op == OpSame, all)
	default:
		own.counted(checks)
	}
	g, err := own.Done()
	if err == nil && (domain.Len() > 1 || !domain.IsComplete() || !domain.Accept[0]) {
		g, err = cfg.Intersect(n.ctx, g, domain)
	}
	if n.failed = n.failed || own.failed || err != nil; n.failed {
		return 0
	}
	return n.Include(g.Useful().Tidy(), nil)
}

func comparesWithReverse(check *Node) bool {
	return (check.Op == OpSame || check.Op == OpDiffer) && check.Args[0].Op != check.Args[1].Op &&
		variableOf(check.Args[0]) >= 0 && variableOf(check.Args[0]) == variableOf(check.Args[1]) &&
		check.Args[0].Op != OpPower
}

// palindromes gives the start the palindromes, or all other words.
func (n *nesting) palindromes(wanted bool, all cfg.Symbol) {
	if wanted {
		n.Add(n.Start)
	}
	for a := range cfg.Symbol(n.Terminals.Len()) {
		if n.Add(n.Start, a, n.Start.Symbol(), a); wanted {
			n.Add(n.Start, a)
		}
		for b := range cfg.Symbol(n.Terminals.Len()) {
			if a != b && !wanted {
				n.Add(n.Start, a, all, b)
			}
		}
	}
}

// counted gives the start the words whose symbols, each worth 1, 0 or −1, add up as the checks ask.
// A word that adds up to k > 0 is balanced words with k symbols of worth 1 between them.
func (n *nesting) counted(checks []*Node) {
	const farthest = 4
	term, passes := n.comparison(checks, true)
	if n.failed = n.failed || slices.Max(term.Factors[:]) > 1 || slices.Min(term.Factors[:]) < -1 ||
		max(term.Constant, -term.Constant) > farthest; n.failed {
		return
	}
	balanced := n.Variable("Z")
	z := balanced.Symbol()
	worth := map[int]cfg.Symbol{1: n.Variable("U").Symbol(), -1: n.Variable("D").Symbol()}
	n.Add(balanced)
	for s := range cfg.Symbol(n.Terminals.Len()) {
		if factor := term.Factors[s]; factor == 0 {
			n.Add(balanced, s, z)
		} else {
			n.Add(worth[factor].Variable(), s, z)
			n.Add(balanced, s, z, worth[-factor])
		}
	}
	reach := max(term.Constant, -term.Constant) + 1
	for sum := -reach; sum <= reach; sum++ {
		step, count := worth[cmp.Or(cmp.Compare(sum, 0), 1)], max(sum, -sum)
		body := append([]cfg.Symbol{z}, slices.Repeat([]cfg.Symbol{step}, count)...)
		if count == reach { // it stands for all the sums from here on
			more := n.Indexed("R", 1)
			n.Add(more)
			n.Add(more, step, more.Symbol())
			body = append(body, more.Symbol())
		}
		if passes(cmp.Compare(sum+term.Constant, 0)) {
			n.Add(n.Start, body...)
		}
	}
}

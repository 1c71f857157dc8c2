package sets

import (
	"context"
	"fmt"
	"slices"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/limit"
)

// Builder is the set of the words that a template gives, for all values of its variables that
// meet a condition.
type Builder struct {
	sigma     alphabet.Alphabet
	all       Language
	template  *Node      // an OpConcat of its pieces
	checks    []*Node    // the condition is that all of these hold
	variables []variable // in order of first use in the template
	boxes     []box      // see bound
	weight    int        // the number of nodes: the work of one pass over them
}

type variable struct {
	name   string
	domain Language // holds every value of a word; nil for a natural
}

// New returns { template : condition } over sigma, which must hold the symbols of both. The template
// is made of literals, variables, OpConcat, OpReverse and OpPower, and has every variable that the condition has.
func New(ctx context.Context, sigma alphabet.Alphabet, template, condition *Node) (*Builder, error) {
	b := &Builder{sigma: sigma, all: All(sigma)}
	a := &assignment{search: newSearch(ctx, decidingWork), Builder: b}
	b.template = Apply(OpConcat, a.adopt(template).operands(OpConcat)...)
	b.checks = a.adopt(condition).operands(OpAnd)
	if len(b.variables) > maxVariables {
		return nil, fmt.Errorf("a set may have at most %d variables", maxVariables)
	}
	if a.err != nil {
		return nil, a.err
	}
	b.template.Walk(func(n *Node) {
		b.template.needs |= n.needs
		if n.Op == OpPower && n.Args[1].Uses(OpSubtract) {
			natural := Apply(OpAtMost, Integer(0), n.Args[1])
			natural.needs, natural.Source = n.Args[1].needs, n.Source
			b.checks = append(b.checks, natural)
		}
	})
	if err := b.narrow(ctx); err != nil {
		return nil, err
	}
	if err := b.bound(ctx); err != nil {
		return nil, err
	}
	return b, nil
}

// Language returns the set, deciding each word by its definition.
func (b *Builder) Language() Language { return &language{b.sigma, b} }

// adopt returns a copy of n with its variables numbered, its symbols encoded and its constant
// parts worked out.
func (a *assignment) adopt(original *Node) *Node {
	n := *original
	n.Args = make([]*Node, len(original.Args))
	for i, arg := range original.Args {
		n.Args[i] = a.adopt(arg)
		n.needs |= n.Args[i].needs
	}
	a.weight++
	switch n.Op {
	case OpNatural, OpWord:
		a.declare(&n)
	case OpLiteral:
		n.word, _ = a.sigma.Encode(n.Symbols)
	case OpIn:
		n.Symbols, n.Language = n.Language.Alphabet().Names(), Over(n.Language, a.sigma)
		if d := Machine(n.Language); d != nil && d.IsComplete() &&
			!slices.Contains(d.Accept, false) && n.Args[0].Op == OpWord {
			return Truth(true)
		}
	case OpLen:
		if !n.Uses(OpAt, OpFromEnd, OpPower) {
			n.needs &= allSizes
		}
	}
	if n.needs != 0 || len(n.Args) == 0 || len(a.variables) > maxVariables {
		return &n
	}
	return a.constant(&n)
}

func (a *assignment) declare(n *Node) {
	n.variable = slices.IndexFunc(a.variables, func(v variable) bool { return v.name == n.Name })
	if n.variable < 0 {
		n.variable = len(a.variables)
		a.variables = append(a.variables, variable{name: n.Name})
	}
	n.needs = sizeOf(n.variable)
	if n.Op == OpWord {
		n.needs |= spellingOf(n.variable)
		a.variables[n.variable].domain = a.all
	}
}

// constant returns the value of n, which has no variables; or n, if it is undefined.
func (a *assignment) constant(n *Node) *Node {
	switch {
	case n.IsCondition():
		return Truth(a.holds(n))
	case n.IsNumber():
		if value := a.number(n); value != nil {
			return &Node{Op: OpNumber, Number: value, Source: n.Source}
		}
	default:
		if w, ok := a.spell(n); ok {
			return &Node{Op: OpLiteral, word: w, Source: n.Source}
		}
	}
	return n
}

// ownChecks returns the checks that speak of variable v and of no other.
func (b *Builder) ownChecks(v int) []*Node {
	return slices.DeleteFunc(slices.Clone(b.checks), func(check *Node) bool {
		return check.needs&allSizes != sizeOf(v)
	})
}

// narrow finds a small domain for each word variable, so that listing tries few words in vain.
// The checks that use value(…) come last: they make sense only once the others have left nothing but digits.
func (b *Builder) narrow(ctx context.Context) error {
	const mostStates, mostMoves = 1 << 12, 1 << 21
	limits := limit.Of(ctx)
	limits.States, limits.Moves = mostStates, min(limits.Moves, mostMoves)
	small := limit.With(ctx, limits)
	by := func(values bool) {
		for v := range b.variables {
			if b.variables[v].domain != nil {
				checks := slices.DeleteFunc(b.ownChecks(v), func(check *Node) bool {
					return check.Uses(OpValue) != values
				})
				b.variables[v].domain = b.narrowed(small, v, checks)
			}
		}
	}
	by(false)
	var err error
	for _, check := range b.checks {
		check.Walk(func(n *Node) {
			if n.Op == OpValue && err == nil {
				err = b.checkDigits(n)
			}
		})
	}
	by(true)
	if ctx.Err() != nil {
		return ctx.Err()
	}
	return err
}

// narrowed returns the domain of v, cut down by those of the checks that make a small machine or name a language.
func (b *Builder) narrowed(ctx context.Context, v int, checks []*Node) Language {
	domain := b.variables[v].domain
	for _, check := range checks {
		c := newCompiler(ctx, b, v, v+1)
		d := c.condition(check)
		switch {
		case c.err == nil:
			domain = meet(ctx, domain, Regular(c.untagged(d)))
		case check.Op == OpIn && check.Args[0].Op == OpWord:
			domain = Intersect(domain, check.Language)
		}
	}
	return domain
}

// meet is Intersect, as one machine if the limits allow.
func meet(ctx context.Context, a, b Language) Language {
	if Machine(a) != nil && Machine(b) != nil {
		if d, err := fa.Product(ctx, Machine(a), Machine(b), both, nil); err == nil {
			return Regular(fa.TrimDFA(d))
		}
	}
	return Intersect(a, b)
}

// DigitError reports that value(…) may be given a symbol that is not a digit.
type DigitError struct {
	Source string // of the call
	Cause  error
}

func (e *DigitError) Error() string { return fmt.Sprintf("in %s, %v", e.Source, e.Cause) }

func (b *Builder) checkDigits(value *Node) error {
	for _, symbol := range b.symbolsOf(value.Args[0]) {
		if _, err := Digit(b.sigma.Name(symbol), int(value.Number.Int64())); err != nil {
			return &DigitError{value.Source, err}
		}
	}
	return nil
}

// symbolsOf returns the symbols that a word may hold, some perhaps twice.
func (b *Builder) symbolsOf(n *Node) []alphabet.Symbol {
	symbols := slices.Clone(n.word)
	for _, arg := range n.Args {
		if arg.IsWord() {
			symbols = append(symbols, b.symbolsOf(arg)...)
		}
	}
	if n.Op != OpWord {
		return symbols
	}
	d := Machine(b.variables[n.variable].domain)
	if d == nil {
		d = Machine(b.all)
	}
	used := make([]bool, b.sigma.Len())
	for move, to := range d.Next {
		used[move%len(used)] = used[move%len(used)] || to != fa.None
	}
	for s := range alphabet.Symbol(len(used)) {
		excludes := func(check *Node) bool {
			return check.Op == OpIn && check.Args[0].Op == OpWord && !slices.Contains(check.Symbols, b.sigma.Name(s))
		}
		if used[s] && !slices.ContainsFunc(b.ownChecks(n.variable), excludes) {
			symbols = append(symbols, s)
		}
	}
	return symbols
}

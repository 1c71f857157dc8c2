// Package regex is regular expressions as trees, with the algebra that shortens them.
package regex

import (
	"hash/fnv"
	"slices"
)

// Op is the operator at the root of a Regex.
type Op uint8

// The operators. Those after OpStar occur only in regexes that a user wrote, and their derivatives.
const (
	OpEmpty    Op = iota // ∅
	OpEpsilon            // ε
	OpSymbol             // Symbol
	OpConcat             // two or more Subs
	OpUnion              // two or more Subs
	OpStar               // Subs[0]*
	OpPlus               // Subs[0]⁺
	OpOptional           // Subs[0]?
	OpPower              // Subs[0]^Count
	OpClass              // any one of Symbols: [a-z]
	OpAny                // any one of Symbols, which were the whole alphabet: Σ
	OpAnd                // two or more Subs
	OpNot                // ~Subs[0], over the alphabet that the regex is used with
)

// Regex is an expression. It is made only by this package's functions and never changes,
// so subtrees are shared freely: a small graph may spell an exponentially long text.
// Check Width before any walk that does not remember where it has been.
type Regex struct {
	Op      Op
	Symbol  string
	Symbols []string
	Count   int
	Subs    []*Regex

	nullable bool
	width    int
	height   int
	hash     uint64
}

// maxWidth is where Width stops counting, far from overflow.
const maxWidth = 1 << 30

// Empty returns ∅.
func Empty() *Regex { return seal(&Regex{Op: OpEmpty}) }

// Epsilon returns ε.
func Epsilon() *Regex { return seal(&Regex{Op: OpEpsilon}) }

// Symbol returns the regex of one symbol.
func Symbol(name string) *Regex { return seal(&Regex{Op: OpSymbol, Symbol: name}) }

// Class returns the regex of any one of the symbols, written in square brackets.
func Class(names []string) *Regex { return seal(&Regex{Op: OpClass, Symbols: names}) }

// Any returns Σ, for the alphabet of those symbols.
func Any(names []string) *Regex { return seal(&Regex{Op: OpAny, Symbols: names}) }

// Power returns r^count.
func Power(r *Regex, count int) *Regex {
	return seal(&Regex{Op: OpPower, Subs: []*Regex{r}, Count: count})
}

// Apply returns op over subs exactly as given, using no law; it keeps subs.
// A union, concatenation or intersection of one operand is that operand, and
// of none, ∅ (ε for a concatenation).
func Apply(op Op, subs ...*Regex) *Regex {
	if op == OpConcat || op == OpUnion || op == OpAnd {
		switch {
		case len(subs) == 1:
			return subs[0]
		case len(subs) == 0 && op == OpConcat:
			return Epsilon()
		case len(subs) == 0:
			return Empty()
		}
	}
	return seal(&Regex{Op: op, Subs: subs})
}

// Word returns the regex of one word.
func Word(symbols []string) *Regex {
	subs := make([]*Regex, len(symbols))
	for i, name := range symbols {
		subs[i] = Symbol(name)
	}
	return Apply(OpConcat, subs...)
}

// seal fills in what is known about r from its operands.
func seal(r *Regex) *Regex {
	const prime = 1099511628211
	r.hash = (uint64(r.Op)+1)*prime + uint64(r.Count) + hashNames(r.Symbol, r.Symbols)
	every, some := true, false
	for _, sub := range r.Subs {
		r.width = min(r.width+sub.width, maxWidth)
		r.height = max(r.height, sub.height+1)
		r.hash = (r.hash ^ r.hash>>29 ^ sub.hash) * prime
		every, some = every && sub.nullable, some || sub.nullable
	}
	switch r.Op {
	case OpSymbol:
		r.width = 1
	case OpClass, OpAny:
		r.width = len(r.Symbols)
	case OpEpsilon, OpStar, OpOptional:
		r.nullable = true
	case OpUnion:
		r.nullable = some
	case OpConcat, OpAnd, OpPlus:
		r.nullable = every
	case OpPower:
		r.nullable = every || r.Count == 0
		r.width = min(r.width*min(r.Count, maxWidth), maxWidth)
	case OpNot:
		r.nullable = !every
	}
	return r
}

func hashNames(first string, rest []string) uint64 {
	if first == "" && rest == nil {
		return 0
	}
	h := fnv.New64a()
	h.Write([]byte(first))
	for _, name := range rest {
		h.Write([]byte(name))
	}
	return h.Sum64()
}

// Nullable reports whether r matches the empty word.
func (r *Regex) Nullable() bool { return r.nullable }

// Width returns the number of symbol occurrences in r with its powers and classes
// written out. It stops counting at 2³⁰.
func (r *Regex) Width() int { return r.width }

// Height returns how deeply the operators of r nest.
func (r *Regex) Height() int { return r.height }

// Hash returns a number that is the same for regexes that are Equal. It may change between releases.
func (r *Regex) Hash() uint64 { return r.hash }

// Equal reports whether r and s are the same tree.
func (r *Regex) Equal(s *Regex) bool {
	return r == s || r.hash == s.hash && r.Op == s.Op && r.Symbol == s.Symbol && r.Count == s.Count &&
		slices.Equal(r.Symbols, s.Symbols) && slices.EqualFunc(r.Subs, s.Subs, (*Regex).Equal)
}

// Walk calls visit once for each distinct node of r, parents first, left to right.
func (r *Regex) Walk(visit func(*Regex)) {
	seen := map[*Regex]bool{}
	for stack := []*Regex{r}; len(stack) > 0; {
		node := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if seen[node] {
			continue
		}
		seen[node] = true
		visit(node)
		for _, sub := range slices.Backward(node.Subs) {
			stack = append(stack, sub)
		}
	}
}

// Uses reports whether one of the operators occurs in r.
func (r *Regex) Uses(ops ...Op) bool {
	found := false
	r.Walk(func(node *Regex) { found = found || slices.Contains(ops, node.Op) })
	return found
}

// Used returns the symbols that occur in r, each once, in byte order.
func (r *Regex) Used() []string {
	var names []string
	r.Walk(func(node *Regex) {
		if node.Op == OpSymbol {
			names = append(names, node.Symbol)
		}
		names = append(names, node.Symbols...)
	})
	slices.Sort(names)
	return slices.Compact(names)
}

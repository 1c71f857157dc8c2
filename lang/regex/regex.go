// Package regex is regular expressions as trees.
package regex

import (
	"cmp"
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

var (
	empty   = seal(&Regex{Op: OpEmpty})
	epsilon = seal(&Regex{Op: OpEpsilon})
)

// Empty returns ∅.
func Empty() *Regex { return empty }

// Epsilon returns ε.
func Epsilon() *Regex { return epsilon }

// Symbol returns the regex of one symbol.
func Symbol(name string) *Regex { return seal(&Regex{Op: OpSymbol, Symbol: name}) }

// Class returns the regex of any one of the symbols, written in square brackets.
func Class(names []string) *Regex { return seal(&Regex{Op: OpClass, Symbols: names}) }

// Any returns Σ, for the alphabet of those symbols.
func Any(names []string) *Regex { return seal(&Regex{Op: OpAny, Symbols: names}) }

// Power returns r^count. The count must not be negative.
func Power(r *Regex, count int) *Regex {
	return seal(&Regex{Op: OpPower, Subs: []*Regex{r}, Count: count})
}

// Apply returns op over subs exactly as given, using no law; it keeps subs. The operator is OpConcat,
// OpUnion or OpAnd, or with one operand OpStar, OpPlus, OpOptional or OpNot.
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
	r.hash = hashName(uint64(r.Op)<<32+uint64(r.Count), r.Symbol)
	for _, name := range r.Symbols {
		r.hash = hashName(r.hash, name)
	}
	every, some := true, false
	for _, sub := range r.Subs {
		r.width = min(r.width+sub.width, maxWidth)
		r.height = max(r.height, sub.height+1)
		if !r.commutes() {
			r.hash *= hashPrime
		}
		r.hash += sub.hash
		every, some = every && sub.nullable, some || sub.nullable
	}
	r.hash = scramble(r.hash)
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

func (r *Regex) commutes() bool { return r.Op == OpUnion || r.Op == OpAnd }

// The hash is written out because hash/maphash differs from run to run and hash/fnv allocates.
const hashPrime = 1099511628211

func hashName(hash uint64, name string) uint64 {
	for i := range len(name) {
		hash = (hash ^ uint64(name[i])) * hashPrime
	}
	return scramble(hash + 1)
}

func scramble(hash uint64) uint64 {
	hash = (hash ^ hash>>31) * 0x9e3779b97f4a7c15
	return hash ^ hash>>29
}

// Nullable reports whether r matches the empty word.
func (r *Regex) Nullable() bool { return r.nullable }

// Width returns the number of symbol occurrences in r with its powers and classes
// written out. It stops counting at 2³⁰.
func (r *Regex) Width() int { return r.width }

// Height returns how deeply the operators of r nest.
func (r *Regex) Height() int { return r.height }

// Hash returns a number that is the same for regexes that are Alike. It may change between releases.
func (r *Regex) Hash() uint64 { return r.hash }

// Equal reports whether r and s are the same tree.
func (r *Regex) Equal(s *Regex) bool {
	return r == s || r.sameRoot(s) && slices.EqualFunc(r.Subs, s.Subs, (*Regex).Equal)
}

// Alike reports whether r and s are the same tree but for the order within unions and intersections.
func (r *Regex) Alike(s *Regex) bool { return r.hash == s.hash && (r == s || r.alike(s)) }

func (r *Regex) alike(s *Regex) bool {
	if !r.sameRoot(s) {
		return false
	}
	if !r.commutes() {
		return slices.EqualFunc(r.Subs, s.Subs, (*Regex).Alike)
	}
	return slices.EqualFunc(byHash(r.Subs), byHash(s.Subs), (*Regex).Alike)
}

func byHash(rs []*Regex) []*Regex {
	rs = slices.Clone(rs)
	slices.SortFunc(rs, func(r, s *Regex) int { return cmp.Compare(r.hash, s.hash) })
	return rs
}

func (r *Regex) sameRoot(s *Regex) bool {
	return r.hash == s.hash && r.Op == s.Op && r.Symbol == s.Symbol &&
		r.Count == s.Count && slices.Equal(r.Symbols, s.Symbols)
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

// Package syntax turns a script into a tree, with positions. Regex literals have a parser of
// their own, in package pattern, and so has each kind of block: see Reader.
package syntax

import (
	"myhill/lang/internal/syntax/pattern"
	"myhill/lang/internal/syntax/power"
	"myhill/lang/internal/syntax/scan"
)

// Statement is an expression, with what is to be done with it. `dfa M {…}` is `M = dfa {…}`,
// and `name?` is `help(name)`.
type Statement struct {
	scan.Span
	Target  *Name // what is assigned to, if anything
	Assert  bool
	Value   Expr
	Message string // of an assert
	Quiet   bool   // it ends with a semicolon
}

// Expr is a pointer to one of the types below. The span of a bracketed one includes its brackets.
type Expr interface {
	Where() scan.Span
	setSpan(scan.Span)
	base() *node
}

type node struct {
	scan.Span
	Bracketed bool
	Worded    bool // it was written in English, so its text is not its formula
}

func (n *node) base() *node { return n }

// IsWorded reports whether x was written in English.
func IsWorded(x Expr) bool { return x.base().Worded }

// IsBracketed reports whether x stands in round brackets.
func IsBracketed(x Expr) bool { return x.base().Bracketed }

func (n *node) setSpan(s scan.Span) { n.Span, n.Bracketed = s, true }

func at(s scan.Span) node { return node{Span: s} }

// Name is a variable, a state, or a constant such as true, ε or Σ. It may start with a digit, as 000r and 2n do.
type Name struct {
	node
	Name string
}

// Number is a run of digits, which may also spell a word or a state.
type Number struct {
	node
	Digits string
}

// String is quoted text.
type String struct {
	node
	Value string
}

// Regex is a regex between slashes.
type Regex struct {
	node
	Pattern *pattern.Pattern
}

// Definition is a keyword such as dfa, with its block.
type Definition struct {
	node
	Name  *Name // of `x = dfa M {…}`; otherwise nil
	Over  Expr  // may be nil
	Block any   // what the keyword's Reader returned
}

// List is items in square brackets.
type List struct {
	node
	Items []Expr
}

// Tuple is two or more items in round brackets, which only name a state.
type Tuple struct{ node }

// Set is ∅, or items in braces: each a *Bare, a *String, a *Range or a *Set.
type Set struct {
	node
	Items []Expr
}

// Bare is an item of a Set as it was typed: a word, a symbol or a state, and never a variable.
type Bare struct{ node }

// Range is the characters from First to Last.
type Range struct {
	node
	First, Last rune
}

// Symbols returns the symbols of r, or says why it is no range.
func (r *Range) Symbols() ([]string, error) {
	return pattern.Range(r.Span, string(r.First), string(r.Last))
}

// Map is {0 -> a, 1 -> ab}.
type Map struct {
	node
	Entries []Entry
}

// Entry is one arrow of a Map. Its Key is an item as in a Set, and its Image a *Bare or any expression.
type Entry struct{ Key, Image Expr }

// Given stands for a value that is already known, in a call that the interpreter makes for itself.
type Given struct {
	node
	Value any
}

// SetBuilder is { Variable in Domain : Conditions } or { Template : Conditions }.
// In a condition, |w|, #a(w) and n_a(w) have become calls of len and count.
type SetBuilder struct {
	node
	Variable   *Name // nil if there is a template
	Domain     Expr
	Template   scan.Span
	Conditions []Expr // as commas part them; may be none
}

// Call is a built-in or a map with its arguments. h^-1(x) has become preimage(h, x).
type Call struct {
	node
	Function *Name
	Args     []Arg
	Claims   []Claim // the block after invariants(…)
}

// Arg is one argument of a Call.
type Arg struct {
	Keyword *Name // nil if it goes by position
	Value   Expr
}

// Claim is `state: conditions`.
type Claim struct {
	State      Expr
	Conditions []Expr // as commas part them
}

// Op is an operator, in its main spelling.
type Op string

// The operators of a Unary.
const (
	Star       Op = "*"
	OneOrMore  Op = "⁺"
	Complement Op = "~"
	Negate     Op = "-"
	Not        Op = "not"
)

// The operators of a Binary.
const (
	Concat    Op = "·"
	Times     Op = "*"
	Modulo    Op = "%"
	Intersect Op = "&"
	Quotient  Op = "/"
	Plus      Op = "+" // also ∪
	Minus     Op = "-"
	And       Op = "and"
	Or        Op = "or"
	Implies   Op = "implies"
)

// The operators of a Compare.
const (
	Equal    Op = "=="
	NotEqual Op = "!="
	Less     Op = "<"
	AtMost   Op = "<=" // also ⊆
	Greater  Op = ">"
	AtLeast  Op = ">="
	In       Op = "in"
	NotIn    Op = "not in"
)

// Unary is a prefix or postfix operator.
type Unary struct {
	node
	Op      Op
	Operand Expr
}

// Binary is an infix operator.
type Binary struct {
	node
	Op          Op
	Sign        scan.Span
	Left, Right Expr
}

// Compare is a chain of comparisons: Ops[i] stands between Operands[i] and Operands[i+1].
// x ≡ y (mod n) has become x % n == y % n.
type Compare struct {
	node
	Operands []Expr
	Ops      []Op
}

// Power is an operand with an exponent, which is the letter R for reversal.
type Power struct {
	node
	Base     Expr
	Exponent *power.Exponent
}

// Reverses reports whether the exponent is R.
func (p *Power) Reverses() bool { return p.Exponent.Letter == "R" }

// Term returns the exponent if it is an expression, as in 2^{len(w)}, and otherwise nil.
func (p *Power) Term() Expr {
	term, _ := p.Exponent.Term.(Expr)
	return term
}

// Index is Operand[Position].
type Index struct {
	node
	Operand, Position Expr
}

// Over is `Operand over Alphabet`.
type Over struct {
	node
	Operand, Alphabet Expr
}

package sets

import (
	"math/big"
	"slices"

	"myhill/lang/alphabet"
)

// Node is a number, a word or a condition in the definition of a set. The tree is closed:
// it names nothing but the set's own variables.
//
// A number or a word may be undefined: a position outside a word, a remainder by 0, a negative
// number of copies. A comparison or test that has such an operand is false.
type Node struct {
	Op       Op
	Args     []*Node
	Number   *big.Int // of OpNumber; the base of OpValue
	Name     string   // of OpNatural and OpWord
	Symbols  []string // of OpLiteral
	Language Language // of OpIn
	Source   string   // as the user wrote it, for messages

	// Set by New, in its own copy.
	variable int
	word     alphabet.Word
	needs    facts
}

// Op is the kind of a Node.
type Op uint8

// The numbers.
const (
	OpNumber  Op = iota
	OpNatural    // a variable
	OpLen        // of a word
	OpCount      // occurrences in a word of a word
	OpValue      // of a word
	OpAbsolute
	OpAdd
	OpSubtract
	OpMultiply
	OpModulo
	OpRaise
	OpFactorial
)

// The words.
const (
	OpLiteral Op = iota + OpFactorial + 1
	OpWord       // a variable
	OpConcat     // of any number of words
	OpReverse
	OpPower   // a word and a number
	OpAt      // a word and a position in it, from 1
	OpFromEnd // likewise, where 1 is the last
)

// The conditions.
const (
	OpAnd Op = iota + OpFromEnd + 1 // of any number of conditions; of none it is true
	OpOr                            // likewise; of none it is false
	OpNot
	OpIff
	OpEqual // the four comparisons of two numbers
	OpUnequal
	OpLess
	OpAtMost
	OpPrime
	OpSame // the five tests of two words
	OpDiffer
	OpContains
	OpStarts
	OpEnds
	OpIn // a word is in Language
)

// IsNumber reports whether n stands for a number.
func (n *Node) IsNumber() bool { return n.Op < OpLiteral }

// IsCondition reports whether n is true or false.
func (n *Node) IsCondition() bool { return n.Op >= OpAnd }

// IsWord reports whether n stands for a word.
func (n *Node) IsWord() bool { return !n.IsNumber() && !n.IsCondition() }

// Apply returns the node of op with those operands.
func Apply(op Op, args ...*Node) *Node { return &Node{Op: op, Args: args} }

// Integer returns the node of a constant.
func Integer(n int) *Node { return &Node{Op: OpNumber, Number: integer(n)} }

// Truth returns a condition that always or never holds.
func Truth(holds bool) *Node {
	if holds {
		return Apply(OpAnd)
	}
	return Apply(OpOr)
}

// Walk visits n and then all nodes under it, from left to right.
func (n *Node) Walk(visit func(*Node)) {
	visit(n)
	for _, arg := range n.Args {
		arg.Walk(visit)
	}
}

// Uses reports whether n or a node under it has one of the ops.
func (n *Node) Uses(ops ...Op) bool {
	return slices.Contains(ops, n.Op) || slices.ContainsFunc(n.Args, func(arg *Node) bool { return arg.Uses(ops...) })
}

// operands returns the operands of a chain of op, however it is bracketed.
func (n *Node) operands(op Op) []*Node {
	if n.Op != op {
		return []*Node{n}
	}
	var all []*Node
	for _, arg := range n.Args {
		all = append(all, arg.operands(op)...)
	}
	return all
}

// facts is a set of things known of the variables: the size of each (the value of a natural, the
// length of a word) and the spelling of each word.
type facts uint64

const (
	maxVariables       = 32
	allSizes     facts = 1<<maxVariables - 1
)

func sizeOf(variable int) facts     { return 1 << variable }
func spellingOf(variable int) facts { return 1 << (maxVariables + variable) }

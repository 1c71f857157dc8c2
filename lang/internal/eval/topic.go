// Package eval runs statements, calls and operators, and gives help and completion, for whatever
// topics it is handed. Begin at topic.go, then statement.go, expression.go and call.go.
package eval

import (
	"myhill/lang/internal/syntax"
	"myhill/lang/internal/syntax/block"
	"myhill/lang/internal/syntax/scan"
	"myhill/lang/internal/value"
)

// Topic is all that one chapter of the course adds to the language. Where several topics could
// answer, the later ones are asked first.
type Topic struct {
	Kinds      []Kind
	Sections   []Section
	Operators  Operators
	Loaders    []Loader
	Cribs      []Crib
	OtherNames []OtherName

	// SetBuilder evaluates { … : … }. One topic has it.
	SetBuilder func(e *Evaluator, x *syntax.SetBuilder) (value.Value, error)
	// Map evaluates {… -> …}. One topic has it.
	Map func(e *Evaluator, x *syntax.Map) (value.Value, error)
	// Origin tells where the value of x would come from, without evaluating it. One topic has it.
	Origin func(e *Evaluator, x syntax.Expr) Origin
}

// Kind is a keyword that opens a block, such as dfa.
type Kind struct {
	Keyword  string
	Sample   string   // a short block, with its braces, for messages
	Words    []string // that begin lines of its block, for completion
	Reserved bool     // see syntax.Reader; no new keyword can be

	Notation block.Notation // of a machine's block; zero for any other

	// Read reads a block from its opening brace through its closing one. It finds the mistakes in
	// the text itself, before any statement runs, and leaves the rest to the Block.
	Read func(s *scan.Scanner) (Block, error)
}

// Block makes the value of a block that has been read. Any `over` is then the current alphabet.
type Block func(e *Evaluator) (value.Value, error)

// Section is built-ins under a heading of the reference. Sections with one title are joined.
type Section struct {
	Title    string
	Builtins []Builtin
}

// Operators gives operators a meaning on a topic's values. Any may be nil, and each returns
// a nil value and no error for operands that are not its own.
type Operators struct {
	Unary  func(o *Operation, x *syntax.Unary, v value.Value) (value.Value, error)
	Binary func(o *Operation, x *syntax.Binary, a, b value.Value) (value.Value, error)
	// Power raises base to count; for ^R, count means nothing.
	Power func(o *Operation, x *syntax.Power, base value.Value, count int) (value.Value, error)
	// Compare returns a truth. It is never asked `not in`, which is the opposite of `in`.
	Compare func(c Comparison, a, b value.Value) (value.Value, error)
}

// Loader reads the files whose names end in one of its extensions.
type Loader struct {
	Extensions []string // in lower case, with the dot
	// Load returns a nil value and no error for a file that holds another topic's kind.
	Load func(e *Evaluator, in *Input) (value.Value, error)
}

// Crib is a page of help on the language itself.
type Crib struct {
	Name    string
	Aliases []string
	Source  string // a script, which a test runs
}

// OtherName pairs what to write with the names that other tools and books have for it.
type OtherName struct {
	Ours   string
	Theirs string // parted by spaces, in lower case and with no underscore
}

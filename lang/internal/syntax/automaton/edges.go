package automaton

import (
	"context"

	"myhill/lang/fa"
	"myhill/lang/internal/syntax/block"
	"myhill/lang/regex"
	"myhill/render/doc"
)

// Notation returns how the blocks of a kind of finite automaton are read.
func Notation(kind string) block.Notation { return notationOf(kind) }

// EdgeSource returns m as an expression with a line for each move, and never as a table.
func EdgeSource(ctx context.Context, m fa.Machine, notation regex.Notation, places []doc.Point) (string, error) {
	return block.Listing{
		Notation: notationOf(Kind(m)), Namer: m, Alphabet: m.Common().Alphabet, Places: places,
		Starts: m.StartStates(), Accepting: m.Common().Accepting(), Edges: newWriter(ctx, m, notation).edges(),
	}.Source(ctx)
}

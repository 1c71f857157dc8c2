// Package limit bounds the work that an algorithm may do. Limits travel in the context,
// beside its cancellation, and are checked before memory is taken.
package limit

import (
	"context"
	"fmt"
)

// Limits count work, not time, so that a notebook behaves alike on every computer.
type Limits struct {
	States  int // states of one machine
	Moves   int // states × symbols of a DFA; moves of an NFA; entries of any other table in memory
	Length  int // symbols of one regex or word
	Items   int // items of one list or finite set
	Bytes   int // size of one file read
	Depth   int // nesting of brackets and of include
	Search  int // words tried for a verdict about a set that is not compiled
	Steps   int // states up to which steps and tables are shown
	Diagram int // states up to which a diagram is shown unasked
	Draw    int // states up to which draw and export make a diagram
	Run     int // steps of a Turing machine on one word
}

// Default returns the limits that a new interpreter starts with.
func Default() Limits {
	return Limits{
		States:  5_000_000,
		Moves:   50_000_000,
		Length:  1_000_000,
		Items:   100_000,
		Bytes:   256 << 20,
		Depth:   500,
		Search:  20_000,
		Steps:   64,
		Diagram: 60,
		Draw:    300,
		Run:     10_000_000,
	}
}

type limitsKey struct{}

// With returns a context that carries l.
func With(ctx context.Context, l Limits) context.Context {
	return context.WithValue(ctx, limitsKey{}, l)
}

// Of returns the limits that ctx carries, or the default ones.
func Of(ctx context.Context) Limits {
	if l, ok := ctx.Value(limitsKey{}).(Limits); ok {
		return l
	}
	return Default()
}

// Error reports that a limit was reached.
type Error struct {
	Name  string // the argument of limits(…) that raises it
	Value int
	Unit  string // what was counted, in the plural
}

func (e *Error) Error() string {
	return fmt.Sprintf("this needs more than %d %s, which is the limit; raise it with limits(%s=%d)",
		e.Value, e.Unit, e.Name, 2*e.Value)
}

// CheckMachine refuses a machine with too many states or moves.
func (l Limits) CheckMachine(states, moves int) error {
	if states > l.States {
		return &Error{Name: "states", Value: l.States, Unit: "states"}
	}
	if moves > l.Moves {
		return &Error{Name: "moves", Value: l.Moves, Unit: "moves or table entries"}
	}
	return nil
}

// CheckLength refuses a regex or word of too many symbols.
func (l Limits) CheckLength(symbols int) error {
	if symbols > l.Length {
		return &Error{Name: "length", Value: l.Length, Unit: "symbols in one word or regex"}
	}
	return nil
}

// CheckItems refuses a list or finite set of too many items.
func (l Limits) CheckItems(items int) error {
	if items > l.Items {
		return &Error{Name: "items", Value: l.Items, Unit: "items in one list"}
	}
	return nil
}

// CheckBytes refuses a file that is too large.
func (l Limits) CheckBytes(size int64) error {
	if size > int64(l.Bytes) {
		return &Error{Name: "bytes", Value: l.Bytes, Unit: "bytes from one file"}
	}
	return nil
}

// CheckDepth refuses nesting that is too deep.
func (l Limits) CheckDepth(depth int) error {
	if depth > l.Depth {
		return &Error{Name: "depth", Value: l.Depth, Unit: "levels of nesting"}
	}
	return nil
}

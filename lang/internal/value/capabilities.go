package value

import (
	"context"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/formats"
	"myhill/lang/internal/sets"
	"myhill/render/doc"
)

// What a value can do, beyond being shown. Code asks for one of these, and never for a type.

// Reader takes words.
type Reader interface {
	Value
	// Alphabet returns the symbols that text is split into where it meets this value.
	Alphabet() alphabet.Alphabet
}

// Language is a set of words.
type Language interface {
	Reader
	// AsSet returns it in a form that decides membership and can be searched.
	AsSet(ctx context.Context) (sets.Language, error)
	// Over returns the same words over sigma, which holds all the symbols that they use.
	Over(ctx context.Context, sigma alphabet.Alphabet) (Language, error)
}

// Regular is a language that may have a finite automaton, on which every verdict is exact.
type Regular interface {
	Language
	// IsCompiled reports whether it has one.
	IsCompiled() bool
	// Automaton returns one, or an error that says why there is none.
	Automaton(ctx context.Context) (fa.Machine, error)
}

// Machine has states and a diagram.
type Machine interface {
	Scripted
	explain.Named
	// Accepting returns the accepting states, in order.
	Accepting() []fa.State
	// Looks returns how it is to be drawn, and WithLook a copy that is drawn otherwise.
	Looks() explain.Look
	WithLook(look explain.Look) Machine
	// Graph returns its diagram, as by w.GraphOf.
	Graph(w explain.Writer) *doc.Graph
	// Table returns its transition table, or an error if that would pass the limits.
	Table(w explain.Writer) (doc.Table, error)
	// Formal returns it as a tuple of that name, with every value of δ.
	Formal(w explain.Writer, name string) doc.Doc
}

// Renamable is a machine whose states can be given other names.
type Renamable interface {
	Machine
	// SearchOrder returns all states, in the order of a breadth-first search from the start.
	SearchOrder() []fa.State
	// Reordered returns the machine whose state i is order[i] of this one. Nil names are q0, q1, ….
	Reordered(order []fa.State, names *fa.Names) Machine
}

// Skeletal is a machine that isomorphic compares with another of its kind.
type Skeletal interface {
	Machine
	// Skeleton returns it as an NFA with a symbol for each label, and its conventions in a few words.
	Skeleton(w explain.Writer) (n *fa.NFA, conventions string)
}

// Displayed is shown as more than its one line, when it is the value of a statement.
type Displayed interface {
	// Display returns what is shown, or nil for the one line after all.
	Display(w explain.Writer) doc.Doc
}

// Introduced has more to say where it is defined, such as how its text was read.
type Introduced interface {
	// Introduce returns what a definition shows, given what the value alone would.
	Introduce(ctx context.Context, w explain.Writer, shown doc.Doc) doc.Doc
}

// Scripted can be saved as a script.
type Scripted interface {
	Value
	// Script returns source that reads back as the same value over the same alphabet, whatever its size.
	// It places the states of a machine as w.Look does.
	Script(ctx context.Context, w explain.Writer) (string, error)
	// Letter returns the name that such a value usually has, such as M.
	Letter() string
}

// Exporter writes the files of other programs. Diagrams and documents are rendered without its help.
type Exporter interface {
	// Extensions returns the formats that it writes, each with its dot.
	Extensions() []string
	// Export returns the content of a file in one of them.
	Export(to Destination, extension string) (*formats.Output, error)
}

// Destination is what an exporter may ask of the interpreter.
type Destination struct {
	Ctx    context.Context
	Writer explain.Writer
	Place  func(ctx context.Context, g *doc.Graph) ([]doc.Point, error)
}

// PlacesFor returns where the states of m are drawn, or nil if it is too large to draw.
func (d Destination) PlacesFor(m Machine) ([]doc.Point, error) {
	if places := m.Looks().PlacesOf(m); places != nil || m.Len() > d.Writer.Limits.Draw {
		return places, nil
	}
	d.Writer.Look = m.Looks()
	return d.Place(d.Ctx, m.Graph(d.Writer))
}

// Equatable can be compared by == with another value of its kind.
type Equatable interface {
	Equals(other Value) bool
}

// Counted has a number of items, which len gives.
type Counted interface {
	ItemCount() int
}

// Adviser knows what a user may do with it, for the error of a built-in or operator that refuses it.
type Adviser interface {
	// Advice returns a sentence or two.
	Advice() string
}

// AdviceOn returns the advice of the first of the values that has some, or else the fallback.
func AdviceOn(fallback string, values ...Value) string {
	for _, v := range values {
		if a, ok := v.(Adviser); ok {
			return a.Advice()
		}
	}
	return fallback
}

// Described has an article and a noun other than "a" and its kind.
type Described interface {
	Description() string
}

// Describe returns the kind of v as a message words it: "a number".
func Describe(v Value) string {
	if d, ok := v.(Described); ok {
		return d.Description()
	}
	return "a " + v.Kind()
}

// IsLanguage reports whether v is a Language.
func IsLanguage(v Value) bool {
	_, ok := v.(Language)
	return ok
}

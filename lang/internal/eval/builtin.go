package eval

import (
	"strings"

	"myhill/lang/internal/explain"
	"myhill/lang/internal/value"
)

// Builtin is one entry of the table that calls, help, completion and the reference page all read.
//
// Several topics may give entries of one name. The first is the general one. A later one takes a
// call if each argument for a KindParam is of that kind, and When, if it is set, holds.
type Builtin struct {
	Name    string
	Params  []Parameter
	Summary string // a sentence or two; `backquotes` mark code
	Example string // a whole script, which a test runs in an empty folder

	// Construction says that it takes steps=false, and that its arguments show their own steps.
	Construction bool
	// Pictorial says that export takes what the call shows, and not its value. So it does for any verdict.
	Pictorial bool

	// When may use Has, Expr and Peek, as the arguments are not yet converted.
	When func(c *Call) bool
	// run may return a nil value if it makes nothing.
	Run func(c *Call) (value.Value, error)
}

// showSteps is the last parameter of every construction.
var showSteps = FlagParam("steps").Default(value.Truth{Holds: true}).KeywordOnly()

// Signature returns how b is called, with the defaults.
func (b *Builtin) Signature() string {
	params := make([]string, len(b.Params))
	for i, p := range b.specs() {
		switch {
		case p.initial != nil:
			params[i] = p.name + "=" + p.initial.Source(explain.Writer{})
		case p.optional:
			params[i] = p.name + "=…"
		default:
			params[i] = p.name
		}
	}
	return b.Name + "(" + strings.Join(params, ", ") + ")"
}

func (b *Builtin) specs() []param {
	specs := make([]param, len(b.Params))
	for i, p := range b.Params {
		specs[i] = p.spec()
	}
	return specs
}

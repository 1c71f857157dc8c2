package eval

import (
	"slices"

	"myhill/lang/internal/syntax"
	"myhill/lang/internal/value"
)

// Origin is where a value came from. A variable keeps that of the expression that it was given.
type Origin struct {
	Written bool     // it was typed or drawn, and not computed
	Answers []string // the names of a student's that it rests on
	Fault   error    // why something that it rests on has no value
}

// OriginOf returns where the value of x would come from. It does not evaluate x.
func (e *Evaluator) OriginOf(x syntax.Expr) Origin {
	for _, topic := range slices.Backward(e.Library.Topics) {
		if topic.Origin != nil {
			return topic.Origin(e, x)
		}
	}
	return Origin{}
}

// OriginOfName returns the origin of a variable, and whether there is one of that name.
func (in *Session) OriginOfName(name string) (Origin, bool) {
	v, ok := in.variables[name]
	return v.origin, ok
}

// DefineFrom is Define for a value whose origin matters.
func (in *Session) DefineFrom(name string, v value.Value, origin Origin) {
	in.variables[name] = variable{value: v, origin: origin}
}

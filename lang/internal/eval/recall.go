package eval

import (
	"fmt"

	"myhill/lang/internal/syntax"
	"myhill/lang/internal/syntax/scan"
	"myhill/lang/internal/value"
)

// Given is an argument that has a value already.
type Given struct {
	Keyword string // or "", for one that goes by position
	Value   value.Value
	At      scan.Span // where an error about it points
}

// StageCall is Stage for a call of a built-in on values, so that whichever topic serves their kinds answers.
func (c *Call) StageCall(builtin string, shows bool, arguments ...Given) (Staged, error) {
	defer c.Scope(func(string) bool { return false }, nil)()
	call, function := *c.Call, *c.Function
	function.Name = builtin
	call.Function, call.Args = &function, nil
	for i, given := range arguments {
		x := &syntax.Name{Name: fmt.Sprint("argument ", i+1)} // which no variable can be called
		x.Span = given.At
		c.Define(x.Name, given.Value)
		if call.Args = append(call.Args, syntax.Arg{Value: x}); given.Keyword != "" {
			call.Args[i].Keyword = &syntax.Name{Name: given.Keyword}
		}
	}
	return c.Stage(c.Ctx, &call, shows)
}

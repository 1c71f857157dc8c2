package eval

import (
	"slices"

	"myhill/lang/alphabet"
	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax"
	"myhill/lang/internal/syntax/pattern"
	"myhill/lang/internal/syntax/scan"
	"myhill/lang/internal/value"
)

// Applicable is a value that can be called, as a homomorphism can.
type Applicable interface {
	// AppliedBy returns the built-in that takes the value and then the arguments.
	AppliedBy() string
}

// resolved returns h(x) as image(h, x), and any other call as it is. A name never hides a built-in.
func (e *Evaluator) resolved(x *syntax.Call) *syntax.Call {
	h, ok := e.ValueOf(x.Function.Name).(Applicable)
	if !ok || e.Library.Has(x.Function.Name) {
		return x
	}
	call, function := *x, *x.Function
	function.Name = h.AppliedBy()
	call.Function, call.Args = &function, slices.Concat([]syntax.Arg{{Value: x.Function}}, x.Args)
	return &call
}

// apply calls a built-in or a map.
func (e *Evaluator) apply(x *syntax.Call, onStage bool) (value.Value, error) {
	name := x.Function.Name
	if h, ok := e.ValueOf(name).(Applicable); ok && e.Library.Has(name) &&
		x.Function.Text() == name && len(x.Args) == 1 {
		e.Warn(x.Function.Errorf("this is the built-in %s, not the map of that name", name).
			WithFix("To apply the map, write %s(%s, …).", h.AppliedBy(), name))
	}
	v, err := e.call(e.resolved(x), onStage)
	if failed, ok := err.(*scan.Error); ok && e.Library.Has(name) && len(x.Args) < e.Library.Entries(name)[0].needs() {
		// Other books give the name to something else, as they do "quotient".
		if ours, found := e.Library.otherName(name); found {
			failed.Fix += " For what some books call " + name + ", write " + ours + "."
		}
	}
	return v, err
}

// needs returns how many arguments b cannot do without.
func (b *Builtin) needs() int {
	return len(slices.DeleteFunc(b.specs(), func(p param) bool { return p.optional }))
}

// Again calls the same built-in on other values, each in the place of the argument that it stands for.
// Its steps are shown only if that is asked for, and if those of c are.
func (c *Call) Again(shows bool, values ...value.Value) (value.Value, error) {
	call := *c.Call
	call.Args = make([]syntax.Arg, len(values))
	for i, v := range values {
		given := &syntax.Given{Value: v}
		given.Span = c.At(c.Builtin.Params[i])
		call.Args[i].Value = given
	}
	return c.call(&call, shows && c.Shows)
}

// Image returns what an entry of a map gives its symbol: a word or a language. It is read in the
// current alphabet if it fits that, and otherwise in none, as a map often leads to other symbols.
func (e *Evaluator) Image(x syntax.Expr) (value.Value, error) {
	switch x.(type) {
	case *syntax.Bare, *syntax.String:
		if typed := x.Where().Text(); e.mayMeanVariable(typed) {
			e.Warn(x.Where().Errorf("%s is read as a word, not as the variable", spell.Clip(typed)).
				WithFix(`For the variable, write (%s). For the word, write "%[1]s".`, spell.Clip(typed)))
		} else if isLoneE(x) && !e.ReadingAlphabet().Has("e") {
			e.Warn(pattern.LoneE(x.Where()))
		}
		words, err := e.itemWords(x, e.ReadingAlphabet())
		if err != nil {
			return nil, x.Where().Wrap(err)
		}
		return value.Word{Symbols: words[0]}, nil
	}
	return e.orElseOver(nil, func() (value.Value, error) { return e.Eval(x) })
}

// ArgumentOver returns the value of an argument that may lie over sigma rather than the current alphabet,
// as what a map is applied to does.
func (c *Call) ArgumentOver(x syntax.Expr, sigma alphabet.Alphabet) (value.Value, error) {
	return c.orElseOver(&sigma, func() (value.Value, error) { return c.evalShowingSteps(x) })
}

// orElseOver calls evaluate. If that fails under the current alphabet, it calls it once more with sigma, which may be
// nil, in its place. The error is that of the first try.
func (e *Evaluator) orElseOver(sigma *alphabet.Alphabet, evaluate func() (value.Value, error)) (value.Value, error) {
	v, err := evaluate()
	if err == nil || e.CurrentAlphabet() == nil || e.Ctx.Err() != nil || IsOverLimit(err) {
		return v, err
	}
	outer, shown := e.sigma, len(e.output)
	defer func() { e.sigma = outer }()
	defer e.declareAlphabet(nil)()
	e.sigma = sigma
	if other, failed := evaluate(); failed == nil {
		return other, nil
	}
	e.output = e.output[:min(shown, len(e.output))]
	return v, err
}

package eval

import (
	"myhill/lang/internal/language"
	"myhill/lang/internal/syntax"
	"myhill/lang/internal/syntax/scan"
	"myhill/lang/internal/value"
)

// Eval returns the value of x, and shows no steps.
func (e *Evaluator) Eval(x syntax.Expr) (value.Value, error) {
	v, err := e.evalOnStage(x, false)
	return value.OrNone(v), err
}

// evalOnStage is eval, but a call shows its work if onStage is set, and may give nil.
func (e *Evaluator) evalOnStage(x syntax.Expr, onStage bool) (value.Value, error) {
	v, err := e.dispatch(x, onStage)
	if err != nil {
		return nil, x.Where().Wrap(err)
	}
	switch x.(type) {
	case *syntax.Call, *syntax.Over:
	default:
		e.picture = nil
	}
	if l, ok := v.(value.Language); ok && e.Declared != nil {
		v, err = language.Declare(e.Ctx, l, *e.Declared)
	}
	return v, x.Where().Wrap(err)
}

func (e *Evaluator) dispatch(x syntax.Expr, onStage bool) (value.Value, error) {
	switch x := x.(type) {
	case *syntax.Name:
		return e.lookUp(x)
	case *syntax.Number:
		return e.Numeral(x)
	case *syntax.String:
		return value.Text(x.Value), nil
	case *syntax.Regex:
		return e.regexLiteral(x)
	case *syntax.Definition:
		return e.definition(x)
	case *syntax.Set:
		return e.setLiteral(x, e.ReadingAlphabet())
	case *syntax.SetBuilder:
		return e.Library.firstAnswer(func(t Topic) (value.Value, error) {
			if t.SetBuilder == nil {
				return nil, nil
			}
			return t.SetBuilder(e, x)
		})
	case *syntax.List:
		return e.listLiteral(x)
	case *syntax.Tuple:
		return nil, scan.Failure("A list goes in square brackets. A machine is a block: dfa M { start p; accept q; δ(p, a) = q }",
			"a tuple only names a state")
	case *syntax.Call:
		return e.apply(x, onStage)
	case *syntax.Given:
		return x.Value.(value.Value), nil
	case *syntax.Map:
		return e.Library.firstAnswer(func(t Topic) (value.Value, error) {
			if t.Map == nil {
				return nil, nil
			}
			return t.Map(e, x)
		})
	case *syntax.Index:
		return e.index(x)
	case *syntax.Over:
		sigma, err := e.alphabetOf(x.Alphabet)
		if err != nil {
			return nil, err
		}
		defer e.declareAlphabet(&sigma)()
		return e.evalOnStage(x.Operand, onStage)
	}
	if syntax.IsLogical(x) {
		return e.logical(x)
	}
	return e.operate(x)
}

func (e *Evaluator) lookUp(x *syntax.Name) (value.Value, error) {
	if v, ok := e.variables[x.Name]; ok {
		e.Caveat.Add(v.caveat)
		return v.value, nil
	}
	switch x.Name {
	case "true", "false":
		return value.Truth{Holds: x.Name == "true"}, nil
	case "∞":
		return value.Infinity{}, nil
	case "none":
		return value.None{}, nil
	case "ε", "λ", "Λ", "eps":
		return value.Word{}, nil
	case "Σ", "Sigma":
		if sigma := e.CurrentAlphabet(); sigma != nil {
			return language.SymbolSet(*sigma), nil
		}
		return nil, x.Errorf("Σ has not been set").WithFix("Set it first, as in Σ = {a, b}.")
	}
	return nil, e.undefined(x)
}

// NumberNamed returns the value of a variable that holds a number, for exponents.
func (e *Evaluator) NumberNamed(name string) (int, bool) {
	n, ok := e.ValueOf(name).(value.Number)
	if !ok {
		return 0, false
	}
	return n.Clamped(), true
}

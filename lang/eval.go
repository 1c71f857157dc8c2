package lang

import (
	"myhill/lang/internal/syntax"
)

// eval returns the value of x, and shows no steps.
func (e *evaluator) eval(x syntax.Expr) (value, error) {
	v, err := e.evalOnStage(x, false)
	return orNone(v), err
}

// evalOnStage is eval, but a call shows its work if onStage is set, and may give nil.
func (e *evaluator) evalOnStage(x syntax.Expr, onStage bool) (value, error) {
	v, err := e.dispatch(x, onStage)
	if err != nil {
		return nil, x.Where().Wrap(err)
	}
	switch x.(type) {
	case *syntax.Call, *syntax.Over:
	default:
		e.picture = nil
	}
	if l, ok := v.(language); ok && e.declared != nil {
		v, err = declare(e.ctx, l, *e.declared)
	}
	return v, x.Where().Wrap(err)
}

func (e *evaluator) dispatch(x syntax.Expr, onStage bool) (value, error) {
	switch x := x.(type) {
	case *syntax.Name:
		return e.lookUp(x)
	case *syntax.Number:
		return e.numeral(x)
	case *syntax.String:
		return text(x.Value), nil
	case *syntax.Regex:
		return e.regexLiteral(x)
	case *syntax.Machine:
		return e.machineLiteral(x)
	case *syntax.Set:
		return e.setLiteral(x, e.readingAlphabet())
	case *syntax.SetBuilder:
		return e.setBuilder(x)
	case *syntax.List:
		return e.listLiteral(x)
	case *syntax.Tuple:
		return nil, failure("A list goes in square brackets. A machine is a block: dfa M { start p; accept q; δ(p, a) = q }",
			"a tuple only names a state")
	case *syntax.Call:
		return e.call(x, onStage)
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
	if isLogical(x) {
		return e.logical(x)
	}
	return e.operate(x)
}

func (e *evaluator) lookUp(x *syntax.Name) (value, error) {
	if v, ok := e.variables[x.Name]; ok {
		e.caveat.add(v.caveat)
		return v.value, nil
	}
	switch x.Name {
	case "true", "false":
		return truth{holds: x.Name == "true"}, nil
	case "none":
		return none{}, nil
	case "ε", "λ", "Λ", "eps":
		return word{}, nil
	case "Σ", "Sigma":
		if sigma := e.currentAlphabet(); sigma != nil {
			return symbolSet(*sigma), nil
		}
		return nil, x.Errorf("Σ has not been set").WithFix("Set it first, as in Σ = {a, b}.")
	}
	return nil, e.undefined(x)
}

// numberNamed returns the value of a variable that holds a number, for exponents.
func (e *evaluator) numberNamed(name string) (int, bool) {
	n, ok := e.variables[name].value.(number)
	if !ok {
		return 0, false
	}
	return n.clamped(), true
}

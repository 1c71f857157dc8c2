package lang

import (
	"slices"
	"strings"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/syntax"
	"myhill/lang/internal/syntax/scan"
)

// operation is a tree of operators and comparisons. All of its operands are evaluated first,
// because each depends on the others: braces are states beside a set of states, and ~ takes
// the union of all the alphabets.
type operation struct {
	*evaluator
	operands []syntax.Expr
	members  map[syntax.Expr]bool // the operands that stand before `in`
	values   map[syntax.Expr]value
	sigma    alphabet.Alphabet
}

func (e *evaluator) operate(root syntax.Expr) (value, error) {
	o := &operation{evaluator: e, members: map[syntax.Expr]bool{}, values: map[syntax.Expr]value{}}
	o.collect(root)
	err := o.evalOperands()
	var v value
	if err == nil {
		v, err = o.fold(root)
	}
	o.offerSlashes(root, err)
	return v, err
}

func (o *operation) collect(x syntax.Expr) {
	parts := partsOf(x)
	if parts == nil {
		o.operands = append(o.operands, x)
	}
	if c, ok := x.(*syntax.Compare); ok {
		for i, op := range c.Ops {
			o.members[parts[i]] = op == syntax.In || op == syntax.NotIn
		}
	}
	for _, part := range parts {
		o.collect(part)
	}
}

// partsOf returns what an operator or a comparison works on, and nil for anything else.
func partsOf(x syntax.Expr) []syntax.Expr {
	if isLogical(x) {
		return nil
	}
	switch x := x.(type) {
	case *syntax.Unary:
		return []syntax.Expr{x.Operand}
	case *syntax.Binary:
		return []syntax.Expr{x.Left, x.Right}
	case *syntax.Power:
		return []syntax.Expr{x.Base}
	case *syntax.Compare:
		return x.Operands
	}
	return nil
}

// evalOperands evaluates first the operands that mean the same anywhere, then the literals.
func (o *operation) evalOperands() error {
	var states value // the first operand that is states, or a partition if there is one
	reading := o.readingAlphabet()
	for _, x := range o.operands {
		name, isName := x.(*syntax.Name)
		if _, isLiteral := spelling(x); isLiteral && (!isName || o.variables[name.Name].value == nil) {
			continue
		}
		v, err := o.eval(x)
		if err != nil {
			return err
		}
		o.values[x] = v
		switch v := v.(type) {
		case language:
			reading = reading.Union(v.alphabet())
		case partition:
			states = v
		case stateSet:
			if states == nil {
				states = v
			}
		}
	}
	for _, x := range o.operands {
		v, err := o.literal(x, states, reading)
		if err != nil {
			return x.Where().Wrap(err)
		}
		o.values[x] = v
		if isLanguage(v) {
			o.sigma = o.sigma.Union(v.(language).alphabet())
		}
	}
	for _, x := range o.operands {
		o.doubtAlphabet(x, o.values[x], o.sigma)
	}
	return nil
}

func (o *operation) literal(x syntax.Expr, states value, reading alphabet.Alphabet) (value, error) {
	if states != nil {
		if v, err := o.stateLiteral(x, states); v != nil || err != nil {
			return v, err
		}
	}
	if v, done := o.values[x]; done {
		return v, nil
	}
	if set, ok := x.(*syntax.Set); ok {
		return o.setLiteral(set, reading)
	}
	return o.eval(x)
}

// stateLiteral returns x as states of the machine of other, or nil if it is something else.
func (o *operation) stateLiteral(x syntax.Expr, other value) (value, error) {
	var m fa.Machine
	classes, isPartition := other.(partition)
	m = classes.machine
	if !isPartition {
		m = other.(stateSet).machine
	}
	set, _ := x.(*syntax.Set)
	switch v := o.values[x].(type) {
	case stateSet, partition:
		return nil, nil
	case finiteSet:
		set = v.literal
	}
	typed, isLiteral := spelling(x)
	if !isLiteral || typed == "none" {
		return nil, nil
	}
	f := o.statesOf(m)
	q, isState := f.spelled(x)
	switch _, isSet := x.(*syntax.Set); {
	case isState && (!isSet || o.members[x] && !isPartition):
		return stateSet{m, []fa.State{q}}, nil
	case set != nil && isPartition && !o.members[x]:
		return f.classes(set)
	case set != nil && (isPartition || !o.members[x]):
		states, err := f.several(set)
		return stateSetOf(m, states), err
	}
	if _, isList := x.(*syntax.List); isList || o.values[x] != nil {
		return nil, failure("States go in braces, in any order: {p, q}.", "this is not a state or a set of states")
	}
	return nil, f.noSuchState(typed, x.Where())
}

func (o *operation) fold(x syntax.Expr) (value, error) {
	if v, ok := o.values[x]; ok {
		return v, nil
	}
	var operands []value
	for _, part := range partsOf(x) {
		v, err := o.fold(part)
		if err != nil {
			return nil, err
		}
		operands = append(operands, v)
	}
	var v value
	err := o.ctx.Err()
	if err == nil {
		switch x := x.(type) {
		case *syntax.Unary:
			v, err = o.unary(x, operands[0])
		case *syntax.Binary:
			v, err = o.binary(x, operands[0], operands[1])
		case *syntax.Power:
			v, err = o.power(x, operands[0])
		case *syntax.Compare:
			v, err = o.compareChain(x, operands)
		}
	}
	return v, x.Where().Wrap(err)
}

// offerSlashes finds a regex that was typed without slashes, and so was read as arithmetic.
// It mends the fix of err; if the arithmetic worked, as that of (0+1)*11 does, it warns.
func (o *operation) offerSlashes(root syntax.Expr, err error) {
	sides := []syntax.Expr{root}
	if c, ok := root.(*syntax.Compare); ok {
		sides = c.Operands
	}
	placed, _ := err.(*scan.Error)
	for _, side := range sides {
		typed := side.Where().Text()
		fix := syntax.SlashesFix(typed)
		switch {
		case fix == "" || !o.isAllSymbols(side):
		case placed != nil && len(placed.Spans) > 0 && placed.Spans[0].End > side.Where().Start && placed.Spans[0].Start < side.Where().End:
			placed.Fix = fix
		case err == nil && strings.Contains(typed, "*") && strings.Trim(typed, "01()+* ") == "":
			o.warn(side.Where().Errorf("this is arithmetic, not a regex").WithFix("%s", fix))
		}
	}
}

// isAllSymbols reports whether the operands of x are only numerals and unknown names.
func (o *operation) isAllSymbols(x syntax.Expr) bool {
	switch x := x.(type) {
	case *syntax.Number:
		return true
	case *syntax.Name:
		return o.variables[x.Name].value == nil && !isSigma(x.Name)
	case *syntax.Call:
		return o.builtins.byName[x.Function.Name] == nil
	}
	parts := partsOf(x)
	return parts != nil && !slices.ContainsFunc(parts, func(part syntax.Expr) bool { return !o.isAllSymbols(part) })
}

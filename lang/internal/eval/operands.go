package eval

import (
	"slices"
	"strings"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/language"
	"myhill/lang/internal/syntax"
	"myhill/lang/internal/syntax/scan"
	"myhill/lang/internal/value"
)

// Operation is a tree of operators and comparisons. All of its operands are evaluated first,
// because each depends on the others: braces are states beside a set of states, and ~ takes
// the union of all the alphabets.
type Operation struct {
	*Evaluator
	operands []syntax.Expr
	members  map[syntax.Expr]bool // the operands that stand before `in`
	values   map[syntax.Expr]value.Value
	Sigma    alphabet.Alphabet
}

func (e *Evaluator) operate(root syntax.Expr) (value.Value, error) {
	o := &Operation{Evaluator: e, members: map[syntax.Expr]bool{}, values: map[syntax.Expr]value.Value{}}
	o.collect(root)
	err := o.evalOperands()
	var v value.Value
	if err == nil {
		v, err = o.fold(root)
	}
	o.offerSlashes(root, err)
	return v, err
}

func (o *Operation) collect(x syntax.Expr) {
	parts := syntax.PartsOf(x)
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

// evalOperands evaluates first the operands that mean the same anywhere, then the literals.
func (o *Operation) evalOperands() error {
	var states value.Value // the first operand that is states, or a partition if there is one
	reading := o.ReadingAlphabet()
	for _, x := range o.operands {
		name, isName := x.(*syntax.Name)
		if _, isLiteral := syntax.Spelling(x); isLiteral && (!isName || o.ValueOf(name.Name) == nil) {
			continue
		}
		v, err := o.Eval(x)
		if err != nil {
			return err
		}
		o.values[x] = v
		switch v := v.(type) {
		case value.Reader:
			reading = reading.Union(v.Alphabet())
		case value.Partition:
			states = v
		case value.StateSet:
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
		if value.IsLanguage(v) {
			o.Sigma = o.Sigma.Union(v.(value.Language).Alphabet())
		}
	}
	for _, x := range o.operands {
		o.doubtAlphabet(x, o.values[x], o.Sigma)
	}
	return nil
}

func (o *Operation) literal(x syntax.Expr, states value.Value, reading alphabet.Alphabet) (value.Value, error) {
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
	return o.Eval(x)
}

// stateLiteral returns x as states of the machine of other, or nil if it is something else.
func (o *Operation) stateLiteral(x syntax.Expr, other value.Value) (value.Value, error) {
	var m explain.Named
	classes, isPartition := other.(value.Partition)
	m = classes.Machine
	if !isPartition {
		m = other.(value.StateSet).Machine
	}
	set, _ := x.(*syntax.Set)
	switch v := o.values[x].(type) {
	case value.StateSet, value.Partition:
		return nil, nil
	case language.FiniteSet:
		set = v.Literal
	}
	typed, isLiteral := syntax.Spelling(x)
	if !isLiteral || typed == "none" {
		return nil, nil
	}
	f := o.StatesOf(m)
	q, isState := f.spelled(x)
	switch _, isSet := x.(*syntax.Set); {
	case isState && (!isSet || o.members[x] && !isPartition):
		return value.StateSet{Machine: m, States: []fa.State{q}}, nil
	case set != nil && isPartition && !o.members[x]:
		return f.classes(set)
	case set != nil && (isPartition || !o.members[x]):
		states, err := f.several(set)
		return value.StateSetOf(m, states), err
	}
	if _, isList := x.(*syntax.List); isList || o.values[x] != nil {
		return nil, scan.Failure("States go in braces, in any order: {p, q}.", "this is not a state or a set of states")
	}
	return nil, f.noSuchState(typed, x.Where())
}

func (o *Operation) fold(x syntax.Expr) (value.Value, error) {
	if v, ok := o.values[x]; ok {
		return v, nil
	}
	var operands []value.Value
	for _, part := range syntax.PartsOf(x) {
		v, err := o.fold(part)
		if err != nil {
			return nil, err
		}
		operands = append(operands, v)
	}
	var v value.Value
	err := o.Ctx.Err()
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
func (o *Operation) offerSlashes(root syntax.Expr, err error) {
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
		case placed != nil && len(placed.Spans) > 0 && placed.Spans[0].End > side.Where().Start &&
			placed.Spans[0].Start < side.Where().End:
			placed.Fix = fix
		case err == nil && strings.Contains(typed, "*") && strings.Trim(typed, "01()+* ") == "":
			o.Warn(side.Where().Errorf("this is arithmetic, not a regex").WithFix("%s", fix))
		}
	}
}

// isAllSymbols reports whether the operands of x are only numerals and unknown names.
func (o *Operation) isAllSymbols(x syntax.Expr) bool {
	switch x := x.(type) {
	case *syntax.Number:
		return true
	case *syntax.Name:
		return o.ValueOf(x.Name) == nil && !syntax.IsSigma(x.Name)
	case *syntax.Call:
		return !o.Library.Has(x.Function.Name)
	}
	parts := syntax.PartsOf(x)
	return parts != nil && !slices.ContainsFunc(parts, func(part syntax.Expr) bool { return !o.isAllSymbols(part) })
}

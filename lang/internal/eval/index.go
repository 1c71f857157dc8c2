package eval

import (
	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax"
	"myhill/lang/internal/value"
)

// index returns w[i] or list[i], counted from 1, or back from -1.
func (e *Evaluator) index(x *syntax.Index) (value.Value, error) {
	whole, err := e.Eval(x.Operand)
	if err != nil {
		return nil, err
	}
	v, err := e.Eval(x.Position)
	if err != nil {
		return nil, err
	}
	position, ok := v.(value.Number)
	if !ok {
		return nil, x.Position.Where().Errorf("a position is a number, and this is %s", value.Describe(v))
	}
	if position.Sign() == 0 {
		return nil, NoPositionZero(x)
	}
	offset := func(length int) (int, bool) {
		i := position.Clamped() - 1
		if i < 0 {
			i += length + 1
		}
		return i, 0 <= i && i < length
	}
	if l, ok := whole.(value.List); ok {
		if i, ok := offset(len(l.Items)); ok {
			return l.Items[i], nil
		}
		return nil, x.Position.Where().Errorf("the list has only %s", spell.Count(len(l.Items), "item"))
	}
	w, err := e.AsWord(whole, e.ReadingAlphabet())
	if err != nil {
		return nil, x.Operand.Where().Wrap(err)
	}
	if i, ok := offset(len(w.Symbols)); ok {
		return value.Word{Symbols: w.Symbols[i : i+1], Sigma: w.Sigma}, nil
	}
	return value.None{Outside: true}, nil
}

func NoPositionZero(x *syntax.Index) error {
	return x.Position.Where().Errorf("there is no position 0").WithFix("The first is [1], and the last is [-1].")
}

package lang

import (
	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax"
)

// index returns w[i] or list[i], counted from 1, or back from -1.
func (e *evaluator) index(x *syntax.Index) (value, error) {
	whole, err := e.eval(x.Operand)
	if err != nil {
		return nil, err
	}
	v, err := e.eval(x.Position)
	if err != nil {
		return nil, err
	}
	position, ok := v.(number)
	if !ok {
		return nil, x.Position.Where().Errorf("a position is a number, and this is %s", describe(v))
	}
	if position.Sign() == 0 {
		return nil, noPositionZero(x)
	}
	offset := func(length int) (int, bool) {
		i := position.clamped() - 1
		if i < 0 {
			i += length + 1
		}
		return i, 0 <= i && i < length
	}
	if l, ok := whole.(list); ok {
		if i, ok := offset(len(l.items)); ok {
			return l.items[i], nil
		}
		return nil, x.Position.Where().Errorf("the list has only %s", spell.Count(len(l.items), "item"))
	}
	w, err := e.asWord(whole, e.readingAlphabet())
	if err != nil {
		return nil, x.Operand.Where().Wrap(err)
	}
	if i, ok := offset(len(w.symbols)); ok {
		return word{w.symbols[i : i+1], w.sigma}, nil
	}
	return none{outside: true}, nil
}

func noPositionZero(x *syntax.Index) error {
	return x.Position.Where().Errorf("there is no position 0").WithFix("The first is [1], and the last is [-1].")
}

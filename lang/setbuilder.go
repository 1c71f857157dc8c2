package lang

import "myhill/lang/internal/syntax"

func (e *evaluator) setBuilder(x *syntax.SetBuilder) (value, error) {
	return nil, x.Errorf("set-builder notation is not available")
}

package eval

import (
	"slices"

	"myhill/lang/fa"
	"myhill/lang/internal/syntax"
	"myhill/lang/internal/value"
)

// classesLiteral returns a set of sets of names as a partition, or nil for any other set.
func classesLiteral(x *syntax.Set) value.Value {
	var names value.Names
	var classes [][]fa.State
	number := map[string]fa.State{}
	for _, item := range x.Items {
		class, ok := item.(*syntax.Set)
		if !ok {
			return nil
		}
		var members []fa.State
		for _, member := range class.Items {
			name, ok := syntax.Spelling(member)
			if !ok {
				return nil
			}
			if _, met := number[name]; !met {
				number[name], names = fa.State(len(names)), append(names, name)
			}
			members = append(members, number[name])
		}
		classes = append(classes, slices.Compact(slices.Sorted(slices.Values(members))))
	}
	if len(names) == 0 {
		return nil
	}
	return value.Partition{Machine: names, Classes: classes}
}

package eval

import (
	"slices"

	"myhill/lang/internal/syntax"
	"myhill/lang/internal/syntax/scan"
	"myhill/lang/internal/value"
	"myhill/render/doc"
)

// Comparison is one link of a chain, with what its reason calls the two sides.
type Comparison struct {
	*Evaluator
	Op          syntax.Op
	Left, Right doc.Text
}

func (o *Operation) compareChain(x *syntax.Compare, operands []value.Value) (value.Value, error) {
	var result value.Truth
	for i, op := range x.Ops {
		left, right := x.Operands[i], x.Operands[i+1]
		c := Comparison{o.Evaluator, op, sideName(left, "the left side"), sideName(right, "the right side")}
		var err error
		if result, err = c.compare(operands[i], operands[i+1]); err != nil || !result.Holds {
			return result, left.Where().To(right.Where()).Wrap(err)
		}
	}
	if len(x.Ops) > 1 {
		result.Reason = nil
	}
	return result, nil
}

// sideName returns the source of x if that is short, and otherwise the fallback.
func sideName(x syntax.Expr, fallback string) doc.Text {
	const longest = 30
	if source := syntax.Excerpt(x); len([]rune(source)) <= longest {
		return doc.Code(source)
	}
	return doc.Prose(fallback)
}

// compare returns the verdict of one link.
func (c Comparison) compare(a, b value.Value) (value.Truth, error) {
	if value.IsOutside(a) || value.IsOutside(b) {
		return value.Because(false, "the position is outside the word"), nil
	}
	if c.Op == syntax.NotIn {
		c.Op = syntax.In
		t, err := c.compare(a, b)
		return value.Truth{Holds: !t.Holds, Reason: t.Reason}, err
	}
	if t, answered, err := c.askTopics(a, b); answered {
		return t, err
	}
	sign, areNumbers := value.Order(a, b)
	switch {
	case c.Op == syntax.In:
		return c.member(a, b)
	case areNumbers:
		return c.showing(c.follows(sign <= 0, sign >= 0), a, b), nil
	case a.Kind() == "states" && b.Kind() == "states":
		s, t := a.(value.StateSet).Keys(), b.(value.StateSet).Keys()
		return c.showing(c.follows(isSubset(s, t), isSubset(t, s)), a, b), nil
	case c.Op != syntax.Equal && c.Op != syntax.NotEqual:
		return value.Truth{},
			scan.Failure(value.AdviceOn("It compares two numbers, two languages or two sets of states.", a, b),
				"%s does not compare %s with %s", c.Op, value.Describe(a), value.Describe(b))
	}
	equal, err := c.equal(a, b)
	return c.showing(equal == (c.Op == syntax.Equal), a, b), err
}

// askTopics returns the verdict, or the error, of the topic that compares such values, if there is one.
func (c Comparison) askTopics(a, b value.Value) (t value.Truth, answered bool, err error) {
	v, err := c.Library.firstAnswer(func(t Topic) (value.Value, error) {
		if t.Operators.Compare == nil {
			return nil, nil
		}
		return t.Operators.Compare(c, a, b)
	})
	t, answered = v.(value.Truth)
	return t, answered || err != nil, err
}

// follows reports whether the operator holds, given whether each side is at most the other.
func (c Comparison) follows(atMost, atLeast bool) bool {
	return map[syntax.Op]bool{
		syntax.Equal: atMost && atLeast, syntax.NotEqual: !atMost || !atLeast,
		syntax.AtMost: atMost, syntax.AtLeast: atLeast,
		syntax.Less: atMost && !atLeast, syntax.Greater: atLeast && !atMost,
	}[c.Op]
}

func isSubset(s, t map[string]bool) bool {
	for key := range s {
		if !t[key] {
			return false
		}
	}
	return true
}

// showing returns a truth whose reason gives the two values.
func (c Comparison) showing(holds bool, a, b value.Value) value.Truth {
	const longest = 400 // characters
	brief := func(v value.Value) doc.Text {
		if m, ok := v.(value.Machine); ok {
			return m.Typeset(c.Writer())
		}
		if n, ok := v.(value.Number); ok && n.Numeral != "" && (value.IsWord(a) || value.IsWord(b)) {
			v = value.Text(n.Numeral)
		}
		source := []rune(v.Source(c.Writer()))
		if len(source) > longest {
			source = append(source[:longest], '…')
		}
		return doc.Code(string(source))
	}
	name := func(side, shown doc.Text, fallback string) doc.Text {
		if side.String() == shown.String() {
			return doc.Prose(fallback)
		}
		return side
	}
	x, y := brief(a), brief(b)
	if againstLiteral := c.Right.String() == y.String() && c.Left.String() != x.String(); againstLiteral {
		if x.String() == y.String() {
			return value.Because(holds, "%v is %v", c.Left, x)
		}
		if c.Op == syntax.Equal && !holds {
			return value.Because(holds, "%v is %v, not %v", c.Left, x, y)
		}
	}
	return value.Because(holds, "%v is %v, and %v is %v", name(c.Left, x, "the left side"),
		x, name(c.Right, y, "the right side"), y)
}

// equal is == for any two values, such as the items of lists.
func (c Comparison) equal(a, b value.Value) (bool, error) {
	c.Op = syntax.Equal
	if t, answered, err := c.askTopics(a, b); answered {
		return t.Holds, err
	}
	spellsWord := func(v value.Value) bool {
		n, isNumber := v.(value.Number)
		return value.IsWord(v) || isNumber && n.Numeral != ""
	}
	same, isEquatable := a.(value.Equatable)
	left, isList := a.(value.List)
	switch {
	case a.Kind() == "none" || b.Kind() == "none":
		return a.Kind() == b.Kind(), nil
	case value.IsWord(a) && spellsWord(b) || spellsWord(a) && value.IsWord(b):
		if a.Kind() == "text" && b.Kind() == "text" && a == b {
			return true, nil // even if it is no word
		}
		u, v, err := c.asWords(a, b)
		return slices.Equal(u.Symbols, v.Symbols), err
	case a.Kind() == b.Kind() && isEquatable:
		return same.Equals(b), nil
	case a.Kind() == b.Kind() && isList:
		return c.equalItems(left.Items, b.(value.List).Items)
	}
	return false, unlikeKinds(a, b)
}

func (c Comparison) equalItems(left, right []value.Value) (bool, error) {
	for i := range min(len(left), len(right)) {
		if equal, err := c.equal(left[i], right[i]); err != nil || !equal {
			return false, err
		}
	}
	return len(left) == len(right), nil
}

func unlikeKinds(a, b value.Value) error {
	either := func(is func(value.Value) bool) bool { return is(a) || is(b) }
	fix := ""
	switch {
	case either(value.IsLanguage) && either(value.IsWord):
		fix = `To ask whether a word is in a language, write "ab" in L. A regex goes between slashes, /ab/, and a set in braces, {ab}.`
	case either(value.IsLanguage) && either(func(v value.Value) bool { return v.Kind() == "list" }):
		fix = `A list goes in square brackets, with its words in quotes: ["", "a"]. A language goes in braces: {ε, a}.`
	case either(value.IsLanguage):
		fix = "A regex goes between slashes. size(M) is a machine's number of states."
	case either(value.IsWord):
		fix = "len(w) is the length of a word, and value(w, 2) the number that it spells."
	}
	return scan.Failure(value.AdviceOn(fix, a, b), "%s cannot be compared with %s",
		value.Describe(a), value.Describe(b))
}

func (c Comparison) member(item, whole value.Value) (value.Truth, error) {
	switch whole := whole.(type) {
	case value.List:
		for _, other := range whole.Items {
			if equal, err := c.equal(item, other); err != nil || equal {
				return c.showing(true, item, whole), err
			}
		}
		return c.showing(false, item, whole), nil
	case value.StateSet:
		if s, ok := item.(value.StateSet); ok && len(s.States) == 1 {
			return c.showing(isSubset(s.Keys(), whole.Keys()), item, whole), nil
		}
	case value.Partition:
		if s, ok := item.(value.StateSet); ok {
			return c.showing(whole.Keys()[s.ClassKey()], item, whole), nil
		}
	}
	return value.Truth{},
		scan.Failure(value.AdviceOn(`Write "ab" in L for a word and a language, and contains(w, "ab") for a part of a word.`, whole),
			"in does not work on %s and %s", value.Describe(item), value.Describe(whole))
}

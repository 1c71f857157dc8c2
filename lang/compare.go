package lang

import (
	"maps"
	"slices"

	"myhill/lang/internal/syntax"
	"myhill/render/doc"
)

// comparison is one link of a chain, with what its reason calls the two sides.
type comparison struct {
	*evaluator
	op          syntax.Op
	left, right doc.Text
}

func (o *operation) compareChain(x *syntax.Compare, operands []value) (value, error) {
	var result truth
	for i, op := range x.Ops {
		left, right := x.Operands[i], x.Operands[i+1]
		c := comparison{o.evaluator, op, sideName(left, "the left side"), sideName(right, "the right side")}
		var err error
		if result, err = c.compare(operands[i], operands[i+1]); err != nil || !result.holds {
			return result, left.Where().To(right.Where()).Wrap(err)
		}
	}
	if len(x.Ops) > 1 {
		result.reason = nil
	}
	return result, nil
}

// sideName returns the source of x if that is short, and otherwise the fallback.
func sideName(x syntax.Expr, fallback string) doc.Text {
	const longest = 30
	if source := excerpt(x); len([]rune(source)) <= longest {
		return doc.Code(source)
	}
	return doc.Prose(fallback)
}

func (c comparison) compare(a, b value) (truth, error) {
	m, aIsNumber := a.(number)
	n, bIsNumber := b.(number)
	switch {
	case isOutside(a) || isOutside(b):
		return because(false, "the position is outside the word"), nil
	case c.op == syntax.In || c.op == syntax.NotIn:
		t, err := c.member(a, b)
		return truth{t.holds == (c.op == syntax.In), t.reason}, err
	case isLanguage(a) && isLanguage(b):
		return c.compareLanguages(a.(language), b.(language))
	case aIsNumber && bIsNumber:
		order := m.Cmp(n.Int)
		return c.showing(c.follows(order <= 0, order >= 0), a, b), nil
	case a.kind() == "states" && b.kind() == "states":
		s, t := a.(stateSet).keys(), b.(stateSet).keys()
		return c.showing(c.follows(isSubset(s, t), isSubset(t, s)), a, b), nil
	case c.op != syntax.Equal && c.op != syntax.NotEqual:
		return truth{}, failure("It compares two numbers, two languages or two sets of states.", "%s does not compare %s with %s", c.op, describe(a), describe(b))
	}
	equal, err := c.equal(a, b)
	return c.showing(equal == (c.op == syntax.Equal), a, b), err
}

// follows reports whether the operator holds, given whether each side is at most the other.
func (c comparison) follows(atMost, atLeast bool) bool {
	return map[syntax.Op]bool{
		syntax.Equal: atMost && atLeast, syntax.NotEqual: !atMost || !atLeast,
		syntax.AtMost: atMost, syntax.AtLeast: atLeast,
		syntax.Less: atMost && !atLeast, syntax.Greater: atLeast && !atMost,
	}[c.op]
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
func (c comparison) showing(holds bool, a, b value) truth {
	const longest = 400 // characters
	brief := func(v value) doc.Text {
		if m, ok := v.(machineValue); ok {
			return m.typeset(c.writer())
		}
		if n, ok := v.(number); ok && n.numeral != "" && (isWord(a) || isWord(b)) {
			v = text(n.numeral)
		}
		source := []rune(v.source(c.writer()))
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
	if againstLiteral := c.right.String() == y.String() && c.left.String() != x.String(); againstLiteral {
		if x.String() == y.String() {
			return because(holds, "%v is %v", c.left, x)
		}
		if c.op == syntax.Equal && !holds {
			return because(holds, "%v is %v, not %v", c.left, x, y)
		}
	}
	return because(holds, "%v is %v, and %v is %v", name(c.left, x, "the left side"), x, name(c.right, y, "the right side"), y)
}

func (c comparison) equal(a, b value) (bool, error) {
	spellsWord := func(v value) bool {
		n, isNumber := v.(number)
		return isWord(v) || isNumber && n.numeral != ""
	}
	switch {
	case a.kind() == "none" || b.kind() == "none":
		return a.kind() == b.kind(), nil
	case isWord(a) && spellsWord(b) || spellsWord(a) && isWord(b):
		if a.kind() == "text" && b.kind() == "text" && a == b {
			return true, nil // even if it is no word
		}
		u, v, err := c.asWords(a, b)
		return slices.Equal(u.symbols, v.symbols), err
	case isLanguage(a) && isLanguage(b):
		_, differ, err := c.firstDifference(a.(language), b.(language))
		return !differ, err
	case a.kind() != b.kind() || a.kind() == "document":
		return false, unlikeKinds(a, b)
	}
	switch a := a.(type) {
	case truth:
		return a.holds == b.(truth).holds, nil
	case number:
		return a.Cmp(b.(number).Int) == 0, nil
	case stateSet:
		return maps.Equal(a.keys(), b.(stateSet).keys()), nil
	case partition:
		return maps.Equal(a.keys(), b.(partition).keys()), nil
	}
	left, right := a.(list).items, b.(list).items
	for i := range min(len(left), len(right)) {
		if equal, err := c.equal(left[i], right[i]); err != nil || !equal {
			return false, err
		}
	}
	return len(left) == len(right), nil
}

func unlikeKinds(a, b value) error {
	either := func(is func(value) bool) bool { return is(a) || is(b) }
	fix := ""
	switch {
	case either(isLanguage) && either(isWord):
		fix = `To ask whether a word is in a language, write "ab" in L. A regex goes between slashes, /ab/, and a set in braces, {ab}.`
	case either(isLanguage) && either(func(v value) bool { return v.kind() == "list" }):
		fix = `A list goes in square brackets, with its words in quotes: ["", "a"]. A language goes in braces: {ε, a}.`
	case either(isLanguage):
		fix = "A regex goes between slashes. size(M) is a machine's number of states."
	case either(isWord):
		fix = "len(w) is the length of a word, and value(w, 2) the number that it spells."
	}
	return failure(fix, "%s cannot be compared with %s", describe(a), describe(b))
}

func (c comparison) member(item, whole value) (truth, error) {
	switch whole := whole.(type) {
	case language:
		return c.wordIn(item, whole)
	case list:
		for _, other := range whole.items {
			if equal, err := c.equal(item, other); err != nil || equal {
				return c.showing(true, item, whole), err
			}
		}
		return c.showing(false, item, whole), nil
	case stateSet:
		if s, ok := item.(stateSet); ok && len(s.states) == 1 {
			return c.showing(isSubset(s.keys(), whole.keys()), item, whole), nil
		}
	case partition:
		if s, ok := item.(stateSet); ok {
			return c.showing(whole.keys()[s.classKey()], item, whole), nil
		}
	}
	return truth{}, failure(`Write "ab" in L for a word and a language, and contains(w, "ab") for a part of a word.`,
		"in does not work on %s and %s", describe(item), describe(whole))
}

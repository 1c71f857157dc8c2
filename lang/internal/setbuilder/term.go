package setbuilder

import (
	"slices"
	"strings"

	"myhill/lang/internal/sets"
	"myhill/lang/internal/syntax"
	"myhill/lang/internal/value"
)

// termSort is what a part of a condition stands for.
type termSort string

const (
	aCondition termSort = "true or false"
	aNumber    termSort = "a number"
	aWordTerm  termSort = "a word"
	aSymbol    termSort = "a symbol"   // w[i]: a word, or beside a number the digit
	aNumeral   termSort = "a numeral"  // a number, or beside a word the word as spelled
	anOther    termSort = "a language" // or anything else that a condition cannot compute
)

func callSort(name string) termSort {
	switch name {
	case "len", "count", "value":
		return aNumber
	case "contains", "starts", "ends", "even", "odd", "prime":
		return aCondition
	case "reverse":
		return aWordTerm
	}
	return anOther
}

// settle returns the value of x, which has no variable of the set. After an error it is none.
func (l *lowering) settle(x syntax.Expr) value.Value {
	if v, ok := l.settled[x]; ok {
		return v
	}
	if l.err != nil {
		return value.None{}
	}
	v, err := l.Eval(x)
	if err != nil {
		l.explainNames(x)
		l.fail(err)
		return value.None{}
	}
	l.settled[x] = v
	l.inline(x, v)
	return v
}

// explainNames fails on a name in x that is likely to be meant as a variable of the set.
func (l *lowering) explainNames(x syntax.Expr) {
	const longestVariable = 4 // a longer name is more likely a misspelling
	syntax.Walk(x, func(part syntax.Expr) {
		name, ok := part.(*syntax.Name)
		switch {
		case !ok || l.isDefined(name.Name) || l.Ctx.Err() != nil:
		case l.binds(name.Name):
			l.fail(name.Errorf("a language in a condition cannot depend on %s", name.Name).
				WithFix("Say it of the words themselves, with len, count, contains, starts, ends and ==."))
		case name.Name == strings.ToLower(name.Name) && !l.Library.Has(name.Name) &&
			len([]rune(name.Name)) <= longestVariable:
			l.fail(l.notBound(name.Span, name.Name))
		}
	})
}

func (l *lowering) sortOf(x syntax.Expr) termSort {
	if _, compares := x.(*syntax.Compare); compares || syntax.IsLogical(x) {
		return aCondition
	}
	if !l.varies(x) {
		if p, ok := x.(*syntax.Power); ok && l.sortOf(p.Base) == aNumeral {
			return aNumeral
		}
		return sortOfValue(x, l.settle)
	}
	switch x := x.(type) {
	case *syntax.Name:
		if slices.ContainsFunc(l.letters(x), func(part string) bool { return l.bound[part].op == sets.OpNatural }) {
			return aNumber
		}
		return aWordTerm
	case *syntax.Call:
		return callSort(x.Function.Name)
	case *syntax.Index:
		return aSymbol
	case *syntax.Power:
		return l.sortOf(x.Base)
	case *syntax.Unary:
		if x.Op == syntax.Negate {
			return aNumber
		}
	case *syntax.Binary:
		if x.Op == syntax.Concat && l.sortOf(x.Left) != aNumber && l.sortOf(x.Right) != aNumber {
			return aWordTerm
		}
		return aNumber
	}
	return anOther
}

func sortOfValue(x syntax.Expr, settle func(syntax.Expr) value.Value) termSort {
	if _, ok := x.(*syntax.Number); ok {
		return aNumeral
	}
	switch v := settle(x).(type) {
	case value.Number:
		if v.Numeral != "" {
			return aNumeral
		}
		return aNumber
	case value.Text, value.Word:
		return aWordTerm
	case value.Truth:
		return aCondition
	}
	return anOther
}

// misplaced reports that x is not of the sort that is wanted.
func (l *lowering) misplaced(x syntax.Expr, want termSort) *sets.Node {
	got := string(l.sortOf(x))
	if v, ok := l.settled[x]; ok {
		got = value.Describe(v)
	}
	if call, ok := x.(*syntax.Call); ok && l.varies(x) && l.sortOf(x) == anOther {
		if !l.Library.Has(call.Function.Name) {
			return l.fail(l.UnknownFunction(call))
		}
		return l.fail(call.Function.Errorf("%s cannot be given a variable of the set", call.Function.Name).
			WithFix("A condition may use len, count, contains, starts, ends, reverse, value, even, odd and prime. " +
				"For a machine or a regex, write w in M."))
	}
	fix := ""
	switch sort := l.sortOf(x); {
	case want == aCondition:
		fix = "Compare it with something. To share one comparison, as in i, j > 0, keep it outside any or and not."
	case want == aNumber && sort == aWordTerm:
		fix = "The length of a word is |w|, and the number that it spells is value(w, 2). To concatenate, write u·v."
	case sort == anOther:
		fix = "To ask whether a word is in a language, write w in L."
	}
	return l.fail(x.Where().Errorf("this is %s, where %s is wanted", got, want).WithFix("%s", fix))
}

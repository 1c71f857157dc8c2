// Package setbuilder turns the syntax of { … : … } into the tree of package sets.
package setbuilder

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"unicode/utf8"

	"myhill/lang/alphabet"
	"myhill/lang/internal/eval"
	"myhill/lang/internal/language"
	"myhill/lang/internal/sets"
	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax"
	"myhill/lang/internal/syntax/scan"
	"myhill/lang/internal/value"
	"myhill/lang/limit"
)

// lowering turns the definition of a set into the closed tree of package sets. Its first error
// sticks; nodes made after that mean nothing.
type lowering struct {
	*eval.Evaluator
	bound   map[string]boundVariable
	sigma   alphabet.Alphabet // the symbols met so far, or all of them if it is fixed
	fixed   bool              // a word with another symbol is an error
	trims   bool              // a language with another symbol is cut down to sigma
	settled map[syntax.Expr]value.Value
	based   map[*syntax.Call]bool // the calls of value that take their base from the alphabet
	edits   []edit                // what makes the source independent of the user's names
	err     error
}

// boundVariable is a variable of the set itself.
type boundVariable struct {
	op sets.Op // OpWord or OpNatural
	at scan.Span
}

func newLowering(e *eval.Evaluator) *lowering {
	l := &lowering{Evaluator: e, bound: map[string]boundVariable{}, settled: map[syntax.Expr]value.Value{}}
	l.based = map[*syntax.Call]bool{}
	l.sigma, l.fixed = e.ReadingAlphabet(), e.CurrentAlphabet() != nil
	return l
}

func (l *lowering) fail(err error) *sets.Node {
	if l.err == nil {
		l.err = err
	}
	return sets.Integer(0)
}

func (l *lowering) binds(name string) bool {
	_, ok := l.bound[name]
	return ok
}

// Build returns the language of { w in L : … } or { template : … }.
func Build(e *eval.Evaluator, x *syntax.SetBuilder) (value.Value, error) {
	l := newLowering(e)
	conditions := x.Conditions
	var pattern template
	if x.Variable != nil {
		pattern = l.loneVariable(x)
		conditions = append([]syntax.Expr{comparisonOf(x.Variable, syntax.In, x.Domain)}, conditions...)
	} else {
		pattern = l.readTemplate(x.Template, conditions)
	}
	conditions = l.distribute(conditions)
	scope := l.takeAlphabet(pattern, conditions)
	if len(l.bound) == 0 {
		l.fail(x.Template.Errorf("nothing here varies: every letter is read as a symbol").
			WithFix("A letter is a word if the condition uses it, as in { ww : " +
				"w in Σ* }, and a number if it is an exponent."))
	}
	if l.err != nil {
		return nil, l.err
	}
	defer l.Scope(l.binds, scope)()
	words, condition := l.template(pattern), l.all(conditions)
	l.checkVariables(pattern, conditions)
	if !l.fixed {
		l.sigma = alphabet.Sorted(l.sigma.Names()...)
	}
	if l.sigma.Len() == 0 && !l.fixed && len(l.wordVariables()) > 0 {
		l.fail(x.Errorf("this set does not say what its symbols are").
			WithFix("Write %s in {a,b}*, or set Σ = {a, b} first.", l.wordVariables()[0]))
	}
	free := slices.DeleteFunc(l.wordVariables(), func(name string) bool {
		return l.fixed || hasDomain(name, conditions)
	})
	for _, name := range free {
		if l.sigma.Len() == 1 && l.err == nil {
			l.Warn(l.bound[name].at.Errorf("%s is taken over %s, the only symbol that the set uses",
				name, spell.Set(l.sigma.Names())).
				WithFix("To say what its symbols are, write %s in {a,b}*, or set Σ = {a, b} first.", name))
		}
	}
	set, err := l.build(words, condition)
	if err != nil {
		return nil, err
	}
	set.Guessed = len(free) > 0 && l.sigma.Len() > 1 // of one symbol, it has just been warned
	l.editPhrases(x.Conditions)
	set.Formula, set.Written = l.typesetSet(x, pattern), l.edited(x.Span, x.Bracketed)
	if !l.trims {
		set.Written += " over " + spell.Set(l.sigma.Names())
	}
	return set, nil
}

// ConditionSet returns the words w over sigma that meet the conditions.
func ConditionSet(e *eval.Evaluator, conditions []syntax.Expr, sigma alphabet.Alphabet) (language.BuiltSet, error) {
	l := newLowering(e)
	l.sigma, l.fixed, l.trims = sigma, true, true
	l.bound["w"] = boundVariable{sets.OpWord, conditions[0].Where()}
	defer l.Scope(l.binds, &sigma)()
	set, err := l.build(l.variable("w"), l.all(l.distribute(conditions)))
	if err == nil {
		set.Formula = l.typesetAll(conditions)
	}
	return set, err
}

func (l *lowering) wordVariables() []string {
	return slices.DeleteFunc(slices.Sorted(maps.Keys(l.bound)), func(name string) bool {
		return l.bound[name].op != sets.OpWord
	})
}

// build makes the set, and compiles it if its form and the limits allow.
func (l *lowering) build(words, condition *sets.Node) (language.BuiltSet, error) {
	if l.err != nil {
		return language.BuiltSet{}, l.err
	}
	b, err := sets.New(l.Ctx, l.sigma, words, condition)
	if unbounded, ok := errors.AsType[*sets.UnboundedError](err); ok {
		return language.BuiltSet{}, l.bound[unbounded.Variable].at.Errorf("%v", err).WithFix(
			"A short word could come from any %[1]s at all, so it could not be tested. "+
				"Bound %[1]s in the condition, or keep what it is multiplied by above 0.", unbounded.Variable)
	}
	if _, ok := errors.AsType[*sets.DigitError](err); ok {
		return language.BuiltSet{}, scan.Failure("Say that the word is made of digits, as in w in {0,1}*.", "%v", err)
	}
	if err != nil {
		return language.BuiltSet{}, err
	}
	d, err := b.Compile(l.Ctx)
	if tooLarge, ok := errors.AsType[*limit.Error](err); ok {
		return language.BuiltSet{Set: b.Language(),
			WhyNot: fmt.Sprintf("that would pass limits(%s=%d)", tooLarge.Name, tooLarge.Value)}, nil
	}
	if obstacle, ok := errors.AsType[*sets.Obstacle](err); ok {
		return language.BuiltSet{Set: b.Language(), WhyNot: obstacle.Why}, nil
	}
	if err != nil {
		return language.BuiltSet{}, err
	}
	return language.BuiltSet{Set: sets.Regular(d)}, nil
}

// takeAlphabet gives the set the alphabet of its own `w in {a,b}*`, if every word variable has one,
// with the symbols of the template. It then returns what Σ is to be within the condition.
func (l *lowering) takeAlphabet(pattern template, conditions []syntax.Expr) *alphabet.Alphabet {
	var own alphabet.Alphabet
	without := l.wordVariables()
	for _, condition := range conditions {
		if name, domain, ok := domainOf(condition); ok && slices.Contains(without, name) {
			if symbols, ok := l.symbolsUnder(domain); ok {
				own, without = own.Union(symbols),
					slices.DeleteFunc(without, func(other string) bool { return other == name })
			}
		}
	}
	l.checkLetters(pattern, conditions, l.sigma.Union(own))
	if own.Len() == 0 || len(without) > 0 || l.Declared != nil {
		return nil
	}
	if all := own.Union(alphabet.New(pattern.symbols(l)...)); all.Len() > own.Len() {
		order := l.sigma.Union(alphabet.Sorted(all.Names()...)).Names()
		own = alphabet.New(slices.DeleteFunc(order, func(symbol string) bool { return !all.Has(symbol) })...)
	}
	scope := l.sigma.Union(own)
	l.sigma, l.fixed, l.trims = own, true, true
	return &scope
}

// domainOf reads a condition as `name in domain`.
func domainOf(condition syntax.Expr) (name string, domain syntax.Expr, ok bool) {
	if c, ok := condition.(*syntax.Compare); ok && len(c.Ops) == 1 && c.Ops[0] == syntax.In {
		if variable, ok := c.Operands[0].(*syntax.Name); ok {
			return variable.Name, c.Operands[1], true
		}
	}
	return "", nil, false
}

// symbolsUnder returns a and b, if domain is {a,b}*, {a,b}⁺ or {a,b}ⁿ.
func (l *lowering) symbolsUnder(domain syntax.Expr) (alphabet.Alphabet, bool) {
	var base syntax.Expr
	switch domain := domain.(type) {
	case *syntax.Power:
		base = domain.Base
	case *syntax.Unary:
		if domain.Op == syntax.Star || domain.Op == syntax.OneOrMore {
			base = domain.Operand
		}
	}
	set, ok := base.(*syntax.Set)
	if !ok {
		return alphabet.Alphabet{}, false
	}
	symbols, err := l.AlphabetLiteral(set)
	isWord := func(item string) bool { return utf8.RuneCountInString(item) > 1 && !l.sigma.Has(item) }
	return symbols, err == nil && !slices.ContainsFunc(symbols.Names(), isWord)
}

// admit takes in the symbols of a word, or refuses those outside a fixed alphabet.
func (l *lowering) admit(symbols []string, at scan.Span) {
	if l.fixed {
		l.fail(at.Wrap(language.CheckSymbols(symbols, l.sigma)))
	}
	l.sigma = l.sigma.Union(alphabet.New(symbols...))
}

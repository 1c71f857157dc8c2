package regular

import (
	"slices"

	"myhill/lang/fa"
	"myhill/lang/internal/eval"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/language"
	"myhill/lang/internal/sets"
	"myhill/lang/internal/topic/regular/working"
	"myhill/lang/internal/value"
)

var (
	unionMethod = eval.ChoiceParam("method", "product", "epsilon").Optional()
	toReverse   = eval.ValueParam("x")
)

const combineExample = "Σ = {a, b}\nA = dfa(/aΣ*/);\nB = dfa(/Σ*b/);\n"

// productBuiltins returns the constructions on two languages.
func productBuiltins() []eval.Builtin {
	two := func(more ...eval.Parameter) []eval.Parameter {
		return append([]eval.Parameter{anyA, anyB}, more...)
	}
	return []eval.Builtin{{
		Name: "intersect", Construction: true, Params: two(allStates),
		Summary: "The words in both, by the product table: of the pairs of " +
			"states that can be reached, or with `all=true` of every pair.",
		Example: combineExample + "intersect(A, B)",
		Run:     onTwo(sets.Intersect, productFor(working.Intersection())),
	}, {
		Name: "union", Construction: true, Params: two(allStates, unionMethod),
		Summary: "The words in either, by the product table. " +
			"`method=\"epsilon\"`, the default if either is an NFA, adds a start state instead.",
		Example: combineExample + "union(A, B)\nunion(A, B, method=\"epsilon\")",
		Run:     onTwo(sets.Union, unite),
	}, {
		Name: "difference", Construction: true, Params: two(allStates),
		Summary: "The words of `A` that are not in `B`, by the product table.",
		Example: combineExample + "difference(A, B)",
		Run:     onTwo(sets.Difference, productFor(working.Difference())),
	}, {
		Name: "concat", Construction: true, Params: two(),
		Summary: "An NFA for a word of `A` followed by a word of `B`, with the new ε-moves marked.",
		Example: combineExample + "concat(A, B)",
		Run:     onTwo(sets.Concat, joinedBy(fa.Concat, working.Concat)),
	}}
}

// closureBuiltins returns the constructions on one language.
func closureBuiltins() []eval.Builtin {
	const partial = "dfa M { start p; accept q; p -> q : a; p -> r : b; q -> q : b }\n"
	return []eval.Builtin{{
		Name: "complement", Construction: true, Params: []eval.Parameter{anyL},
		Summary: "The words over the alphabet of `L` that are not in it: " +
			"its complete DFA, with accepting and other states swapped.",
		Example: "complement(/a*/) over {a, b}",
		Run:     complement,
	}, {
		Name: "star", Construction: true, Params: []eval.Parameter{anyL},
		Summary: "An NFA for any number of words of `L`, with the new start state and ε-moves marked.",
		Example: partial + "star(M)",
		Run: func(c *eval.Call) (value.Value, error) {
			return operandFor(c, anyL).reshaped(sets.Star, fa.Star, working.Star)
		},
	}, {
		Name: "reverse", Construction: true, Params: []eval.Parameter{toReverse},
		Summary: "A word backwards, or each word of a finite set. " +
			"For any other language, an NFA for its words backwards, with every move turned round.",
		Example: partial + "reverse(M)\nreverse(\"abb\")",
		Run:     reverse,
	}, {
		Name: "complete", Construction: true, Params: []eval.Parameter{regularM},
		Summary: "The DFA with a dead state `∅` that takes every missing move.",
		Example: partial + "complete(M)",
		Run:     completeMachine,
	}, {
		Name: "trim", Construction: true, Params: []eval.Parameter{regularM},
		Summary: "The machine without the states that cannot be reached or cannot lead to an accepting state.",
		Example: partial + "trim(M)",
		Run:     trim,
	}}
}

// onTwo returns a built-in that constructs a machine, or combines the sets if one has no machine.
func onTwo(onSets func(a, b sets.Language) sets.Language,
	construct func(a, b operand) (value.Value, error)) func(*eval.Call) (value.Value, error) {
	return func(c *eval.Call) (value.Value, error) {
		a, b, err := twoOperands(c)
		if err != nil {
			return nil, err
		}
		if language.IsRegular(a.lang) && language.IsRegular(b.lang) {
			return construct(a, b)
		}
		s, t, err := language.Both(c.Ctx, a.lang, b.lang, language.ToSet)
		if err != nil {
			return nil, err
		}
		return uncompiled(c, onSets(s, t), a, b), nil
	}
}

// uncompiled returns what a construction made of operands that are not all compiled.
func uncompiled(c *eval.Call, set sets.Language, operands ...operand) value.Value {
	o := operands[slices.IndexFunc(operands, func(o operand) bool { return !language.IsRegular(o.lang) })]
	c.Note("%v is not compiled to a machine, so the result is a set, with no steps to show.", o.name)
	languages := make([]value.Language, len(operands))
	for i, o := range operands {
		languages[i] = o.lang
	}
	return derivedSet(c.Evaluator, set, c.Text(), c.Builtin.Name, languages...)
}

func productFor(how working.Combination) func(a, b operand) (value.Value, error) {
	return func(a, b operand) (value.Value, error) {
		first, err := a.smallDFA()
		if err != nil {
			return nil, err
		}
		second, err := b.smallDFA()
		if err != nil {
			return nil, err
		}
		all, construct := allStates.Of(a.Call), fa.Product
		if all {
			construct = fa.FullProduct
		}
		var trace fa.ProductTrace
		d, err := construct(a.Ctx, first, second, how.Accepts, &trace)
		if err != nil {
			return nil, err
		}
		return explained(a.Call, d, max(first.Len(), second.Len(), d.Len()), func(w explain.Writer) *explain.Steps {
			return working.Product(w, how, first, second, d, &trace, all)
		})
	}
}

func unite(a, b operand) (value.Value, error) {
	chooses := func(o operand) bool { return o.lang.Kind() == "nfa" || o.lang.Kind() == "gnfa" }
	switch method := unionMethod.Of(a.Call); {
	case method == "epsilon" && allStates.Of(a.Call):
		return nil, a.At(allStates).Errorf(`all=true asks for every pair of a product, and method="epsilon" makes no product`).WithFix("Leave out one of them.")
	case method == "epsilon" || method == "" && !allStates.Of(a.Call) && (chooses(a) || chooses(b)):
		return joinedBy(fa.Union, working.EpsilonUnion)(a, b)
	}
	return productFor(working.Union())(a, b)
}

func joinedBy(join func(a, b *fa.NFA) *fa.NFA,
	steps func(w explain.Writer, a, b, result *fa.NFA) *explain.Steps) func(a, b operand) (value.Value, error) {
	return func(a, b operand) (value.Value, error) {
		first, err := a.nfa()
		if err != nil {
			return nil, err
		}
		second, err := b.nfa()
		if err == nil {
			err = a.Limits.CheckMachine(first.Len()+second.Len(), len(first.Moves())+len(second.Moves()))
		}
		if err != nil {
			return nil, err
		}
		result := join(first, second)
		return explained(a.Call, result, result.Len(), func(w explain.Writer) *explain.Steps {
			return steps(w, first, second, result)
		})
	}
}

// reshaped applies a construction on one NFA, or its operator on sets if the operand has no machine.
func (o operand) reshaped(onSet func(sets.Language) sets.Language, reshape func(*fa.NFA) *fa.NFA,
	steps func(w explain.Writer, n, result *fa.NFA) *explain.Steps,
) (value.Value, error) {
	if !language.IsRegular(o.lang) {
		return o.mapped(onSet)
	}
	n, err := o.nfa()
	if err != nil {
		return nil, err
	}
	result := reshape(n)
	return explained(o.Call, result, result.Len(), func(w explain.Writer) *explain.Steps { return steps(w, n, result) })
}

func reverse(c *eval.Call) (value.Value, error) {
	l, ok := toReverse.Of(c).(value.Language)
	switch {
	case !ok:
		w, err := c.AsWord(toReverse.Of(c), c.ReadingAlphabet())
		return w.Reversed(), c.At(toReverse).Wrap(err)
	case language.IsFinite(l):
		return reversedLanguage(c.Evaluator, l, c.Text())
	}
	return operandOf(c, toReverse, l).reshaped(sets.Reverse, fa.Reverse, working.Reverse)
}

// mapped is uncompiled for a construction on one language.
func (o operand) mapped(apply func(sets.Language) sets.Language) (value.Value, error) {
	set, err := o.lang.AsSet(o.Ctx)
	if err != nil {
		return nil, err
	}
	return uncompiled(o.Call, apply(set), o), nil
}

func complement(c *eval.Call) (value.Value, error) {
	o := operandFor(c, anyL)
	c.Note("The complement is taken over %v.", explain.Alphabet(o.lang.Alphabet()))
	if !language.IsRegular(o.lang) {
		return o.mapped(sets.Complement)
	}
	d, err := o.smallDFA()
	if err != nil {
		return nil, err
	}
	result := fa.Complement(d)
	return explained(c, result, d.Len(), func(w explain.Writer) *explain.Steps {
		return working.Complement(w, d, result)
	})
}

func completeMachine(c *eval.Call) (value.Value, error) {
	d, err := operandFor(c, regularM).dfa()
	if err == nil && !d.IsComplete() {
		err = language.CheckTable(c.Ctx, d.Len()+1, d.Alphabet)
	}
	if err != nil {
		return nil, err
	}
	result := fa.Complete(d)
	return explained(c, result, result.Len(), func(w explain.Writer) *explain.Steps {
		return working.Complete(w, d, result)
	})
}

func trim(c *eval.Call) (value.Value, error) {
	m, err := operandFor(c, regularM).automaton()
	if err != nil {
		return nil, err
	}
	var result fa.Machine
	if d, ok := m.(*fa.DFA); ok {
		result = fa.TrimDFA(d)
	} else {
		result = fa.Trim(m.(*fa.NFA))
	}
	return explained(c, result, m.Len(), func(w explain.Writer) *explain.Steps { return working.Trim(w, m, result) })
}

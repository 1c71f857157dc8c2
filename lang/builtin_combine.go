package lang

import (
	"slices"

	"myhill/lang/fa"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/sets"
)

const combineExample = "Σ = {a, b}\nA = dfa(/aΣ*/);\nB = dfa(/Σ*b/);\n"

// productBuiltins returns the constructions on two languages.
func productBuiltins() []builtin {
	two := func(more ...param) []param {
		return append([]param{needs("A", aLanguage), needs("B", aLanguage)}, more...)
	}
	return []builtin{{
		name: "intersect", construction: true, params: two(flag("all")),
		summary: "The words in both, by the product table: of the pairs of states that can be reached, or with `all=true` of every pair.",
		example: combineExample + "intersect(A, B)",
		run:     onTwo(sets.Intersect, productFor(explain.Intersection())),
	}, {
		name: "union", construction: true, params: two(flag("all"), choice("method", "product", "epsilon").orElse(nil)),
		summary: "The words in either, by the product table. `method=\"epsilon\"`, the default if either is an NFA, adds a start state instead.",
		example: combineExample + "union(A, B)\nunion(A, B, method=\"epsilon\")",
		run:     onTwo(sets.Union, unite),
	}, {
		name: "difference", construction: true, params: two(flag("all")),
		summary: "The words of `A` that are not in `B`, by the product table.",
		example: combineExample + "difference(A, B)",
		run:     onTwo(sets.Difference, productFor(explain.Difference())),
	}, {
		name: "concat", construction: true, params: two(),
		summary: "An NFA for a word of `A` followed by a word of `B`, with the new ε-moves marked.",
		example: combineExample + "concat(A, B)",
		run:     onTwo(sets.Concat, joinedBy(fa.Concat, explain.Writer.Concat)),
	}}
}

// closureBuiltins returns the constructions on one language.
func closureBuiltins() []builtin {
	const partial = "dfa M { start p; accept q; p -> q : a; p -> r : b; q -> q : b }\n"
	return []builtin{{
		name: "complement", construction: true, params: []param{needs("L", aLanguage)},
		summary: "The words over the alphabet of `L` that are not in it: its complete DFA, with accepting and other states swapped.",
		example: "complement(/a*/) over {a, b}",
		run:     complement,
	}, {
		name: "star", construction: true, params: []param{needs("L", aLanguage)},
		summary: "An NFA for any number of words of `L`, with the new start state and ε-moves marked.",
		example: partial + "star(M)",
		run:     func(c *call) (value, error) { return c.operand("L").reshaped(sets.Star, fa.Star, explain.Writer.Star) },
	}, {
		name: "reverse", construction: true, params: []param{needs("x", aValue)},
		summary: "A word backwards, or each word of a finite set. For any other language, an NFA for its words backwards, with every move turned round.",
		example: partial + "reverse(M)\nreverse(\"abb\")",
		run:     reverse,
	}, {
		name: "complete", construction: true, params: []param{needs("M", aRegular)},
		summary: "The DFA with a dead state `∅` that takes every missing move.",
		example: partial + "complete(M)",
		run:     completeMachine,
	}, {
		name: "trim", construction: true, params: []param{needs("M", aRegular)},
		summary: "The machine without the states that cannot be reached or cannot lead to an accepting state.",
		example: partial + "trim(M)",
		run:     trim,
	}}
}

// onTwo returns a built-in that constructs a machine, or combines the sets if one has no machine.
func onTwo(onSets func(a, b sets.Language) sets.Language, construct func(a, b operand) (value, error)) func(*call) (value, error) {
	return func(c *call) (value, error) {
		a, b, err := c.operands()
		if err != nil {
			return nil, err
		}
		if isRegular(a.lang) && isRegular(b.lang) {
			return construct(a, b)
		}
		s, t, err := both(c.ctx, a.lang, b.lang, toSet)
		if err != nil {
			return nil, err
		}
		return c.uncompiled(onSets(s, t), a, b), nil
	}
}

// uncompiled returns what a construction made of operands that are not all compiled.
func (c *call) uncompiled(set sets.Language, operands ...operand) value {
	o := operands[slices.IndexFunc(operands, func(o operand) bool { return !isRegular(o.lang) })]
	c.note("%v is not compiled to a machine, so the result is a set, with no steps to show.", o.name)
	languages := make([]language, len(operands))
	for i, o := range operands {
		languages[i] = o.lang
	}
	return c.derivedSet(set, c.Text(), c.builtin.name, languages...)
}

func productFor(how explain.Combination) func(a, b operand) (value, error) {
	return func(a, b operand) (value, error) {
		first, err := a.smallDFA()
		if err != nil {
			return nil, err
		}
		second, err := b.smallDFA()
		if err != nil {
			return nil, err
		}
		all, construct := a.flag("all"), fa.Product
		if all {
			construct = fa.FullProduct
		}
		var trace fa.ProductTrace
		d, err := construct(a.ctx, first, second, how.Accepts, &trace)
		if err != nil {
			return nil, err
		}
		return a.explained(d, max(first.Len(), second.Len(), d.Len()), func(w explain.Writer) *explain.Steps {
			return w.Product(how, first, second, d, &trace, all)
		})
	}
}

func unite(a, b operand) (value, error) {
	chooses := func(o operand) bool { return o.lang.kind() == "nfa" || o.lang.kind() == "gnfa" }
	switch method := a.text("method"); {
	case method == "epsilon" && a.flag("all"):
		return nil, a.at("all").Errorf(`all=true asks for every pair of a product, and method="epsilon" makes no product`).WithFix("Leave out one of them.")
	case method == "epsilon" || method == "" && !a.flag("all") && (chooses(a) || chooses(b)):
		return joinedBy(fa.Union, explain.Writer.EpsilonUnion)(a, b)
	}
	return productFor(explain.Union())(a, b)
}

func joinedBy(join func(a, b *fa.NFA) *fa.NFA, steps func(w explain.Writer, a, b, result *fa.NFA) *explain.Steps) func(a, b operand) (value, error) {
	return func(a, b operand) (value, error) {
		first, err := a.nfa()
		if err != nil {
			return nil, err
		}
		second, err := b.nfa()
		if err == nil {
			err = a.limits.CheckMachine(first.Len()+second.Len(), len(first.Moves())+len(second.Moves()))
		}
		if err != nil {
			return nil, err
		}
		result := join(first, second)
		return a.explained(result, result.Len(), func(w explain.Writer) *explain.Steps { return steps(w, first, second, result) })
	}
}

// reshaped applies a construction on one NFA, or its operator on sets if the operand has no machine.
func (o operand) reshaped(onSet func(sets.Language) sets.Language, reshape func(*fa.NFA) *fa.NFA,
	steps func(w explain.Writer, n, result *fa.NFA) *explain.Steps,
) (value, error) {
	if !isRegular(o.lang) {
		return o.uncompiled(onSet(o.lang.(builtSet).set), o), nil
	}
	n, err := o.nfa()
	if err != nil {
		return nil, err
	}
	result := reshape(n)
	return o.explained(result, result.Len(), func(w explain.Writer) *explain.Steps { return steps(w, n, result) })
}

func reverse(c *call) (value, error) {
	if l, ok := c.value("x").(language); ok && !isFinite(l) {
		return c.operand("x").reshaped(sets.Reverse, fa.Reverse, explain.Writer.Reverse)
	}
	v, err := c.reversed(c.value("x"), c.Text())
	return v, c.at("x").Wrap(err)
}

func complement(c *call) (value, error) {
	o := c.operand("L")
	c.note("The complement is taken over %v.", explain.Alphabet(o.lang.alphabet()))
	if !isRegular(o.lang) {
		return c.uncompiled(sets.Complement(o.lang.(builtSet).set), o), nil
	}
	d, err := o.smallDFA()
	if err != nil {
		return nil, err
	}
	result := fa.Complement(d)
	return c.explained(result, d.Len(), func(w explain.Writer) *explain.Steps { return w.Complement(d, result) })
}

func completeMachine(c *call) (value, error) {
	d, err := c.operand("M").dfa()
	if err == nil && !d.IsComplete() {
		err = checkTable(c.ctx, d.Len()+1, d.Alphabet)
	}
	if err != nil {
		return nil, err
	}
	result := fa.Complete(d)
	return c.explained(result, result.Len(), func(w explain.Writer) *explain.Steps { return w.Complete(d, result) })
}

func trim(c *call) (value, error) {
	m, err := c.operand("M").automaton()
	if err != nil {
		return nil, err
	}
	var result fa.Machine
	if d, ok := m.(*fa.DFA); ok {
		result = fa.TrimDFA(d)
	} else {
		result = fa.Trim(m.(*fa.NFA))
	}
	return c.explained(result, m.Len(), func(w explain.Writer) *explain.Steps { return w.Trim(m, result) })
}

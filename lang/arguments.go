package lang

import (
	"cmp"
	"slices"

	"myhill/lang/alphabet"
	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax"
)

// bind evaluates the argument for p, and converts it to the kind of p.
func (c *call) bind(p param) error {
	x := c.exprs[p.name]
	if x == nil {
		c.args[p.name] = p.initial
		return nil
	}
	arg, err := c.convert(p, x)
	c.args[p.name] = arg
	return x.Where().Wrap(err)
}

func (c *call) convert(p param, x syntax.Expr) (any, error) {
	switch p.kind {
	case anExpression:
		return nil, nil
	case aState:
		return c.statesOf(c.machine(c.builtin.params[0].name).Machine).one(x)
	case someStates:
		return c.statesOf(c.machine(c.builtin.params[0].name).Machine).several(x)
	case aChoice:
		return c.chosen(p, x)
	case someWords:
		if set, ok := x.(*syntax.Set); ok {
			return c.setWords(set)
		}
	}
	v, err := c.evalArgument(x)
	if err != nil {
		return nil, err
	}
	switch p.kind {
	case aValue:
		return v, nil
	case aLanguage, aRegular, aMachine:
		return c.asLanguageArgument(p.kind, x, v)
	case aWord:
		return c.asWord(v, c.wordAlphabet())
	case someWords:
		return c.asWordList(v)
	}
	n, isNumber := v.(number)
	want := map[paramKind]struct {
		kind, description string
	}{aNatural: {"number", "a number, 0 or more"}, aFlag: {"boolean", "true or false"}, aText: {"text", "text in quotes"}, aPath: {"text", "a file's name in quotes"}}[p.kind]
	if v.kind() != want.kind || isNumber && n.Sign() < 0 {
		got := describe(v)
		if isNumber {
			got = spell.Clip(n.String())
		}
		return nil, failure("Call it as "+c.builtin.signature()+".", "%s must be %s, and this is %s", p.name, want.description, got)
	}
	return v, nil
}

// evalArgument shows the steps and the result of a construction given to another.
func (c *call) evalArgument(x syntax.Expr) (value, error) {
	inner := x
	for over, ok := inner.(*syntax.Over); ok; over, ok = inner.(*syntax.Over) {
		inner = over.Operand
	}
	called, _ := inner.(*syntax.Call)
	if called == nil || !c.shows || !c.builtin.construction {
		return c.eval(x)
	}
	if b := c.builtins.byName[called.Function.Name]; b == nil || !b.construction {
		return c.eval(x)
	}
	v, err := c.evalOnStage(x, true)
	if err == nil {
		c.show(c.display(orNone(v), nil)...)
	}
	return orNone(v), err
}

// wordAlphabet returns the symbols that the words of a call are split into.
func (c *call) wordAlphabet() alphabet.Alphabet {
	var sigma alphabet.Alphabet
	known := false
	for _, p := range c.builtin.params {
		switch arg := c.args[p.name].(type) {
		case language:
			sigma, known = sigma.Union(arg.alphabet()), true
		case word:
			sigma, known = sigma.Union(arg.sigma), true
		}
	}
	if !known {
		return c.readingAlphabet()
	}
	return sigma
}

func (c *call) asLanguageArgument(kind paramKind, x syntax.Expr, v value) (language, error) {
	l, ok := v.(language)
	if !ok {
		fix := "A language is a machine, a regex such as /a*b/, or a set such as {ab, ba}."
		if t, isText := v.(text); isText {
			fix = "A regex goes between slashes, /" + spell.Clip(string(t)) + "/. A file is read with load(…)."
		} else if slashes := syntax.SlashesFix(x.Where().Text()); slashes != "" && v.kind() == "number" {
			fix = slashes
		}
		return nil, failure(fix, "%s needs a language here, and this is %s", c.builtin.name, describe(v))
	}
	if kind != aLanguage && !isRegular(l) {
		_, err := l.machine(c.ctx)
		return nil, err
	}
	if _, isMachine := l.(machineValue); kind != aMachine || isMachine {
		return l, nil
	}
	d, err := minimalDFA(c.ctx, l)
	if err != nil {
		return nil, err
	}
	c.noteMinimalDFA(l, d)
	return machineOf(d), nil
}

func (c *call) setWords(set *syntax.Set) ([]word, error) {
	sigma := c.wordAlphabet()
	var words []word
	for _, item := range set.Items {
		more, err := c.itemWords(item, sigma)
		if err != nil {
			return nil, item.Where().Wrap(err)
		}
		for _, symbols := range more {
			words = append(words, word{symbols, sigma})
		}
	}
	return words, nil
}

func (c *call) asWordList(v value) ([]word, error) {
	if set, ok := v.(finiteSet); ok {
		v = wordList(set.sigma, set.words)
	}
	l, ok := v.(list)
	if !ok {
		return nil, failure(`A list of words goes in square brackets: ["a", "ab"].`, "this is %s, where a list of words is wanted", describe(v))
	}
	sigma, symbols := c.wordAlphabet(), 0
	words := make([]word, len(l.items))
	for i, item := range l.items {
		var err error
		words[i], err = c.asWord(item, sigma)
		symbols += len(words[i].symbols)
		if err = cmp.Or(err, c.ctx.Err(), c.limits.CheckMachine(0, symbols)); err != nil {
			return nil, err
		}
	}
	return words, nil
}

func (c *call) chosen(p param, x syntax.Expr) (value, error) {
	typed := x.Where().Text()
	if name, ok := x.(*syntax.Name); !ok || c.variables[name.Name].value != nil && !slices.Contains(p.choices, typed) {
		if v, err := c.eval(x); err == nil && v.kind() == "text" {
			typed = string(v.(text))
		}
	}
	if slices.Contains(p.choices, typed) {
		return text(typed), nil
	}
	quoted := make([]string, len(p.choices))
	for i, choice := range p.choices {
		quoted[i] = spell.Quote(choice)
	}
	fix := "It may be " + spell.List(quoted, "or") + "."
	if near, ok := spell.Nearest(typed, p.choices); ok {
		fix = "Did you mean " + spell.Quote(near) + "? " + fix
	}
	return nil, failure(fix, "%s does not know %s=%s", c.builtin.name, p.name, spell.Quote(spell.Clip(typed)))
}

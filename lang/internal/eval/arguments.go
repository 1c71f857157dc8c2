package eval

import (
	"cmp"
	"slices"

	"myhill/lang/alphabet"
	"myhill/lang/internal/language"
	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax"
	"myhill/lang/internal/syntax/scan"
	"myhill/lang/internal/value"
)

// bind converts the argument for p, or its default.
func (c *Call) bind(p param) (err error) {
	x := c.Expr(p)
	var arg any
	switch {
	case x == nil && p.initial == nil:
	case x == nil:
		arg, err = p.evaluated(c, nil, p.initial)
	case p.typed != nil:
		arg, err = p.typed(c, x)
	default:
		var v value.Value
		if v, err = c.evalArgument(x); err == nil {
			arg, err = p.evaluated(c, x, v)
		}
	}
	c.args[p.name] = arg
	return c.At(p).Wrap(err)
}

// evalArgument evaluates an argument once, however often it is asked for.
func (c *Call) evalArgument(x syntax.Expr) (value.Value, error) {
	done, ok := c.values[x]
	if !ok {
		done.value, done.err = c.evalShowingSteps(x)
		c.values[x] = done
	}
	return done.value, done.err
}

// mustBe is the error for an argument that is not of a plain type, such as a number.
func (c *Call) mustBe(name, description string, v value.Value) error {
	got := value.Describe(v)
	if n, ok := v.(value.Number); ok {
		got = spell.Clip(n.String())
	}
	return scan.Failure(c.usage(), "%s must be %s, and this is %s", name, description, got)
}

// refusal is the error for an argument that no built-in of this name takes in the place of that parameter.
func (c *Call) refusal(name string, v value.Value) error {
	place := slices.IndexFunc(c.Builtin.specs(), func(p param) bool { return p.name == name })
	var wanted []string
	for _, b := range c.Library.Entries(c.Builtin.Name) {
		if params := b.specs(); place < len(params) && params[place].wanted != "" &&
			!slices.Contains(wanted, params[place].wanted) {
			wanted = append(wanted, params[place].wanted)
		}
	}
	return scan.Failure(value.AdviceOn("help("+c.Builtin.Name+") has an example.", v),
		"%s needs %s here, and this is %s", c.Builtin.Name, spell.List(wanted, "or"), value.Describe(v))
}

// evalShowingSteps shows the steps and the result of a construction given to another.
func (c *Call) evalShowingSteps(x syntax.Expr) (value.Value, error) {
	inner := x
	for over, ok := inner.(*syntax.Over); ok; over, ok = inner.(*syntax.Over) {
		inner = over.Operand
	}
	called, _ := inner.(*syntax.Call)
	if called == nil || !c.Shows || !c.Builtin.Construction {
		return c.Eval(x)
	}
	isConstruction := func(b *Builtin) bool { return b.Construction }
	if !slices.ContainsFunc(c.Library.Entries(c.resolved(called).Function.Name), isConstruction) {
		return c.Eval(x)
	}
	v, err := c.evalOnStage(x, true)
	if err == nil {
		c.Show(c.Display(value.OrNone(v), nil)...)
	}
	return value.OrNone(v), err
}

// wordAlphabet returns the symbols that the words of a call are split into.
func (c *Call) wordAlphabet() alphabet.Alphabet {
	var sigma alphabet.Alphabet
	known := false
	for _, p := range c.Builtin.specs() {
		switch arg := c.args[p.name].(type) {
		case value.Reader:
			sigma, known = sigma.Union(arg.Alphabet()), true
		case value.Word:
			sigma, known = sigma.Union(arg.Sigma), true
		}
	}
	if !known {
		return c.ReadingAlphabet()
	}
	return sigma
}

// NeedLanguage returns v, the value of x, where any language will do.
func (c *Call) NeedLanguage(x syntax.Expr, v value.Value) (value.Language, error) {
	if l, ok := v.(value.Language); ok {
		return l, nil
	}
	fix := value.AdviceOn("A language is a machine, a regex such as /a*b/, or a set such as {ab, ba}.", v)
	if t, isText := v.(value.Text); isText {
		fix = "A regex goes between slashes, /" + spell.Clip(string(t)) + "/. A file is read with load(…)."
	} else if slashes := syntax.SlashesFix(x.Where().Text()); slashes != "" && v.Kind() == "number" {
		fix = slashes
	}
	return nil, scan.Failure(fix, "%s needs a language here, and this is %s", c.Builtin.Name, value.Describe(v))
}

// NeedRegular is needLanguage where it must have a finite automaton.
func (c *Call) NeedRegular(x syntax.Expr, v value.Value) (value.Language, error) {
	l, err := c.NeedLanguage(x, v)
	if err == nil && !language.IsRegular(l) {
		_, err = language.ToMachine(c.Ctx, l)
	}
	return l, err
}

// needAutomaton is needRegular, but makes a regex or a set into its minimal DFA, with a note.
func (c *Call) needAutomaton(x syntax.Expr, v value.Value) (language.Automaton, error) {
	l, err := c.NeedRegular(x, v)
	if m, ok := l.(language.Automaton); ok || err != nil {
		return m, err
	}
	d, err := language.MinimalDFA(c.Ctx, l)
	if err != nil {
		return language.Automaton{}, err
	}
	c.NoteMinimalDFA(l, d)
	return language.Of(d), nil
}

// needWords returns x as a list of words. Those in braces keep their order too.
func (c *Call) needWords(x syntax.Expr) ([]value.Word, error) {
	if set, ok := x.(*syntax.Set); ok {
		return c.setWords(set)
	}
	v, err := c.evalArgument(x)
	if err != nil {
		return nil, err
	}
	return c.asWordList(v)
}

func (c *Call) setWords(set *syntax.Set) ([]value.Word, error) {
	sigma := c.wordAlphabet()
	var words []value.Word
	for _, item := range set.Items {
		more, err := c.itemWords(item, sigma)
		if err != nil {
			return nil, item.Where().Wrap(err)
		}
		for _, symbols := range more {
			words = append(words, value.Word{Symbols: symbols, Sigma: sigma})
		}
	}
	return words, nil
}

func (c *Call) asWordList(v value.Value) ([]value.Word, error) {
	if set, ok := v.(language.FiniteSet); ok {
		v = value.WordList(set.Sigma, set.Words)
	}
	l, ok := v.(value.List)
	if !ok {
		return nil, scan.Failure(`A list of words goes in square brackets: ["a", "ab"].`,
			"this is %s, where a list of words is wanted", value.Describe(v))
	}
	sigma, symbols := c.wordAlphabet(), 0
	words := make([]value.Word, len(l.Items))
	for i, item := range l.Items {
		var err error
		words[i], err = c.AsWord(item, sigma)
		symbols += len(words[i].Symbols)
		if err = cmp.Or(err, c.Ctx.Err(), c.Limits.CheckMachine(0, symbols)); err != nil {
			return nil, err
		}
	}
	return words, nil
}

func (c *Call) chosen(param string, choices []string, x syntax.Expr) (string, error) {
	typed := x.Where().Text()
	if name, ok := x.(*syntax.Name); !ok || c.ValueOf(name.Name) != nil && !slices.Contains(choices, typed) {
		if v, err := c.Eval(x); err == nil && v.Kind() == "text" {
			typed = string(v.(value.Text))
		}
	}
	if slices.Contains(choices, typed) {
		return typed, nil
	}
	quoted := make([]string, len(choices))
	for i, choice := range choices {
		quoted[i] = spell.Quote(choice)
	}
	fix := "It may be " + spell.List(quoted, "or") + "."
	if near, ok := spell.Nearest(typed, choices); ok {
		fix = "Did you mean " + spell.Quote(near) + "? " + fix
	}
	return "", scan.Failure(fix, "%s does not know %s=%s", c.Builtin.Name, param, spell.Quote(spell.Clip(typed)))
}

// NotAMachine is the error for a question about states, where the answer would be about a machine
// that the user never saw.
func (c *Call) NotAMachine(p Parameter, v value.Value) error {
	const fix = "dfa(…) gives its minimal DFA. width(…) is the length of a regex, and len(…) counts a finite set."
	problem := "%s is about a machine, and this is %s"
	if _, ok := v.(value.Machine); ok {
		problem = "%s is about a finite automaton, and this is %s"
	}
	return c.At(p).Errorf(problem, c.Builtin.Name, value.Describe(v)).WithFix("%s", value.AdviceOn(fix, v))
}

// Encode returns an argument's word over sigma, which must hold its symbols.
func (c *Call) Encode(param Parameter, w value.Word, sigma alphabet.Alphabet) (alphabet.Word, error) {
	if symbol, foreign := sigma.Foreign(w.Symbols); foreign {
		return nil, c.At(param).Errorf("the symbol %s is not in the alphabet %s",
			spell.Symbol(symbol), spell.Clip(spell.Set(sigma.Names()))).
			WithFix("Mend the word, or widen the alphabet with over {…} after the language.")
	}
	encoded, _ := sigma.Encode(w.Symbols)
	return encoded, nil
}

package eval

import (
	"myhill/lang/fa"
	"myhill/lang/internal/language"
	"myhill/lang/internal/syntax"
	"myhill/lang/internal/value"
)

// Parameter is a Param of any type.
type Parameter interface{ spec() param }

// Param is a parameter whose argument becomes a T. A built-in lists it, and reads it with Of.
// It is needed, and may be given by position, until a method says otherwise.
type Param[T any] struct{ param }

type param struct {
	name      string
	optional  bool
	byKeyword bool        // it cannot be given by position
	initial   value.Value // of an optional one; nil if it is then simply absent
	choices   []string    // of a ChoiceParam
	completes hint

	// evaluated turns the argument's value into a T. One that is not evaluated has typed instead.
	evaluated func(c *Call, x syntax.Expr, v value.Value) (any, error)
	typed     func(c *Call, x syntax.Expr) (any, error)

	// Only a KindParam has these.
	fits   func(v value.Value) bool
	wanted string
}

// hint is what completion offers for an argument.
type hint uint8

const (
	hintNames hint = iota
	hintStates
	hintFlags
	hintPaths
)

func (p param) spec() param { return p }

// Of returns the argument, or the zero T for an optional one that is absent.
func (p Param[T]) Of(c *Call) T {
	arg, declared := c.args[p.name]
	if !declared {
		panic(c.Builtin.Name + " has no parameter " + p.name)
	}
	if arg == nil {
		var absent T
		return absent
	}
	return arg.(T)
}

// Optional returns p as a parameter that is absent unless it is given.
func (p Param[T]) Optional() Param[T] { return p.Default(nil) }

// Default returns p as a parameter that has this value unless it is given.
func (p Param[T]) Default(initial value.Value) Param[T] {
	p.optional, p.initial = true, initial
	return p
}

// KeywordOnly returns p as a parameter that must be given by its name.
func (p Param[T]) KeywordOnly() Param[T] {
	p.byKeyword = true
	return p
}

// EvaluatedParam returns a parameter whose argument is evaluated, then checked and converted.
// The parameters before it can already be read.
func EvaluatedParam[T any](name string, convert func(c *Call, x syntax.Expr, v value.Value) (T, error)) Param[T] {
	return Param[T]{param{name: name, evaluated: func(c *Call, x syntax.Expr, v value.Value) (any, error) {
		return convert(c, x, v)
	}}}
}

// TypedParam returns a parameter whose argument is read as it was typed, as the name of a state is.
func TypedParam[T any](name string, read func(c *Call, x syntax.Expr) (T, error)) Param[T] {
	return Param[T]{param{name: name, typed: func(c *Call, x syntax.Expr) (any, error) { return read(c, x) }}}
}

// KindParam returns a parameter that takes a T, which a message calls wanted: "a grammar".
// It also picks its built-in from those of one name.
func KindParam[T value.Value](name, wanted string) Param[T] {
	p := EvaluatedParam(name, func(c *Call, _ syntax.Expr, v value.Value) (T, error) {
		t, ok := v.(T)
		if !ok {
			return t, c.refusal(name, v)
		}
		return t, nil
	})
	p.wanted, p.fits = wanted, func(v value.Value) bool { _, ok := v.(T); return ok }
	return p
}

// ValueParam returns a parameter that takes anything.
func ValueParam(name string) Param[value.Value] {
	return EvaluatedParam(name, func(_ *Call, _ syntax.Expr, v value.Value) (value.Value, error) { return v, nil })
}

// ExpressionParam returns a parameter that is not evaluated.
func ExpressionParam(name string) Param[syntax.Expr] {
	return TypedParam(name, func(_ *Call, x syntax.Expr) (syntax.Expr, error) { return x, nil })
}

// LanguageParam returns a parameter that takes any language.
func LanguageParam(name string) Param[value.Language] {
	return EvaluatedParam(name, (*Call).NeedLanguage)
}

// RegularParam returns a parameter that takes a language that has a finite automaton.
func RegularParam(name string) Param[value.Language] {
	return EvaluatedParam(name, (*Call).NeedRegular)
}

// AutomatonParam returns a parameter that takes a finite automaton. A regex or a set becomes
// its minimal DFA, with a note.
func AutomatonParam(name string) Param[language.Automaton] {
	return EvaluatedParam(name, (*Call).needAutomaton)
}

// MachineParam is AutomatonParam, but takes a machine of any kind.
func MachineParam(name string) Param[value.Machine] {
	return EvaluatedParam(name, func(c *Call, x syntax.Expr, v value.Value) (value.Machine, error) {
		if m, ok := v.(value.Machine); ok {
			return m, nil
		}
		return c.needAutomaton(x, v)
	})
}

// WordParam returns a parameter that takes a word, which is read with the symbols of the arguments before it.
func WordParam(name string) Param[value.Word] {
	return EvaluatedParam(name, func(c *Call, _ syntax.Expr, v value.Value) (value.Word, error) {
		return c.AsWord(v, c.wordAlphabet())
	})
}

// WordsParam returns a parameter that takes a list of words, or a finite set.
func WordsParam(name string) Param[[]value.Word] { return TypedParam(name, (*Call).needWords) }

// StateParam returns a parameter that takes one state of the machine that is the first argument.
func StateParam(name string) Param[fa.State] {
	p := TypedParam(name, func(c *Call, x syntax.Expr) (fa.State, error) { return c.StatesOf(c.subject()).One(x) })
	p.completes = hintStates
	return p
}

// StatesParam is StateParam for a list in its order, a set, or one state.
func StatesParam(name string) Param[[]fa.State] {
	p := TypedParam(name, func(c *Call, x syntax.Expr) ([]fa.State, error) {
		return c.StatesOf(c.subject()).several(x)
	})
	p.completes = hintStates
	return p
}

// NaturalParam returns a parameter that takes a number, 0 or more. A huge one is clamped.
func NaturalParam(name string) Param[int] {
	return EvaluatedParam(name, func(c *Call, _ syntax.Expr, v value.Value) (int, error) {
		if n, ok := v.(value.Number); ok && n.Sign() >= 0 {
			return n.Clamped(), nil
		}
		return 0, c.mustBe(name, "a number, 0 or more", v)
	})
}

// FlagParam returns a parameter that is false unless it is given.
func FlagParam(name string) Param[bool] {
	p := EvaluatedParam(name, func(c *Call, _ syntax.Expr, v value.Value) (bool, error) {
		if t, ok := v.(value.Truth); ok {
			return t.Holds, nil
		}
		return false, c.mustBe(name, "true or false", v)
	})
	p.completes = hintFlags
	return p.Default(value.Truth{})
}

// TextParam returns a parameter that takes text in quotes.
func TextParam(name string) Param[string] { return quotedParam(name, "text in quotes") }

// PathParam returns a parameter that takes the name of a file.
func PathParam(name string) Param[string] {
	p := EvaluatedParam(name, func(c *Call, _ syntax.Expr, v value.Value) (string, error) {
		if t, ok := v.(value.Text); ok {
			return expandHome(string(t))
		}
		return "", c.mustBe(name, "a file's name in quotes", v)
	})
	p.completes = hintPaths
	return p
}

func quotedParam(name, description string) Param[string] {
	return EvaluatedParam(name, func(c *Call, _ syntax.Expr, v value.Value) (string, error) {
		if t, ok := v.(value.Text); ok {
			return string(t), nil
		}
		return "", c.mustBe(name, description, v)
	})
}

// ChoiceParam returns a parameter that is the first of the choices unless it is given.
// A choice may be typed without quotes.
func ChoiceParam(name string, choices ...string) Param[string] {
	p := quotedParam(name, "text in quotes") // which reads the default
	p.choices = choices
	p.typed = func(c *Call, x syntax.Expr) (any, error) { return c.chosen(name, choices, x) }
	return p.Default(value.Text(choices[0]))
}

package language

import (
	"context"
	"slices"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/algebra"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/formats"
	"myhill/lang/internal/sets"
	"myhill/lang/internal/spell"
	"myhill/lang/internal/value"
	"myhill/lang/regex"
	"myhill/render/doc"
)

// Regex is a regex with the alphabet that its Σ and ~ refer to.
type Regex struct {
	*regex.Regex
	Sigma alphabet.Alphabet
}

func (Regex) Kind() string                        { return "regex" }
func (r Regex) Alphabet() alphabet.Alphabet       { return r.Sigma }
func (r Regex) Typeset(w explain.Writer) doc.Text { return w.Regex(r.Regex) }

func (r Regex) Source(w explain.Writer) string {
	source := "/" + w.Notation.Source(r.Regex) + "/"
	if r.Uses(regex.OpAny, regex.OpNot) {
		return source + " over " + spell.Set(r.Sigma.Names())
	}
	return source
}

func (r Regex) Automaton(ctx context.Context) (fa.Machine, error) {
	return fa.Compile(ctx, r.Regex, r.Sigma)
}

func (r Regex) Over(ctx context.Context, sigma alphabet.Alphabet) (value.Language, error) {
	portable, err := r.portable(ctx)
	if err != nil {
		return nil, err
	}
	// A symbol that sigma lacks is in no word, but may stand beside ∅.
	if _, narrows := sigma.Foreign(portable.Used()); narrows {
		portable, err = algebra.Rebuild(portable, func(node *regex.Regex) (*regex.Regex, error) {
			if node.Op == regex.OpSymbol && !sigma.Has(node.Symbol) {
				return regex.Empty(), nil
			}
			if node.Op == regex.OpClass {
				return regex.Class(slices.DeleteFunc(slices.Clone(node.Symbols), func(s string) bool {
					return !sigma.Has(s)
				})), nil
			}
			return node, nil
		})
	}
	return Regex{portable, sigma}, err
}

// portable returns r without the operators whose meaning depends on the alphabet.
func (r Regex) portable(ctx context.Context) (*regex.Regex, error) {
	if !r.Uses(regex.OpAny, regex.OpNot) {
		return r.Regex, nil
	}
	return algebra.Rebuild(r.Regex, func(node *regex.Regex) (*regex.Regex, error) {
		switch node.Op {
		case regex.OpAny:
			return regex.Class(node.Symbols), nil
		case regex.OpNot:
			return fa.PlainRegex(ctx, node, r.Sigma)
		}
		return node, nil
	})
}

func (Regex) IsCompiled() bool     { return true }
func (Regex) Letter() string       { return "R" }
func (Regex) Extensions() []string { return []string{".jff"} }

func (r Regex) AsSet(ctx context.Context) (sets.Language, error) { return setOfDFA(ctx, r) }

func (r Regex) Script(_ context.Context, w explain.Writer) (string, error) {
	if err := w.Limits.CheckLength(r.Width()); err != nil {
		return "", err
	}
	return "/" + w.Notation.Source(r.Regex) + "/ over " + spell.Set(r.Sigma.Names()), nil
}

func (r Regex) Export(to value.Destination, _ string) (*formats.Output, error) {
	return formats.WriteJFLAPRegex(to.Ctx, r.Regex, r.Sigma)
}

// The result of an operator keeps the form of its operands where it can: finite sets give a
// finite set, and regexes a regex. Otherwise +, · and * give an NFA, which stays small, and
// ~, & and - the minimal DFA.

func IsWritten(l value.Language) bool { return l.Kind() == "regex" || IsFinite(l) }

// WrittenRegex returns a language of which isWritten holds as a regex over the same alphabet.
func WrittenRegex(l value.Language) *regex.Regex {
	if set, ok := l.(FiniteSet); ok {
		return set.Regex()
	}
	return l.(Regex).Regex
}

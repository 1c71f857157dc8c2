package lang

import (
	"context"
	"slices"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/algebra"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/spell"
	"myhill/lang/regex"
	"myhill/render/doc"
)

// regexValue is a regex with the alphabet that its Σ and ~ refer to.
type regexValue struct {
	*regex.Regex
	sigma alphabet.Alphabet
}

func (regexValue) kind() string                        { return "regex" }
func (r regexValue) alphabet() alphabet.Alphabet       { return r.sigma }
func (r regexValue) typeset(w explain.Writer) doc.Text { return w.Regex(r.Regex) }

func (r regexValue) source(w explain.Writer) string {
	source := "/" + w.Notation.Source(r.Regex) + "/"
	if r.Uses(regex.OpAny, regex.OpNot) {
		return source + " over " + spell.Set(r.sigma.Names())
	}
	return source
}

func (r regexValue) machine(ctx context.Context) (fa.Machine, error) {
	return fa.Compile(ctx, r.Regex, r.sigma)
}

func (r regexValue) over(ctx context.Context, sigma alphabet.Alphabet) (language, error) {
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
				return regex.Class(slices.DeleteFunc(slices.Clone(node.Symbols), func(s string) bool { return !sigma.Has(s) })), nil
			}
			return node, nil
		})
	}
	return regexValue{portable, sigma}, err
}

// portable returns r without the operators whose meaning depends on the alphabet.
func (r regexValue) portable(ctx context.Context) (*regex.Regex, error) {
	if !r.Uses(regex.OpAny, regex.OpNot) {
		return r.Regex, nil
	}
	return algebra.Rebuild(r.Regex, func(node *regex.Regex) (*regex.Regex, error) {
		switch node.Op {
		case regex.OpAny:
			return regex.Class(node.Symbols), nil
		case regex.OpNot:
			return fa.PlainRegex(ctx, node, r.sigma)
		}
		return node, nil
	})
}

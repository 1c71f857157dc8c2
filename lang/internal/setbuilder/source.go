package setbuilder

import (
	"cmp"
	"slices"
	"strings"

	"myhill/lang/internal/language"
	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax"
	"myhill/lang/internal/syntax/scan"
	"myhill/lang/internal/value"
)

// edit is new source for a span.
type edit struct {
	scan.Span
	source string
}

// inline notes that in the set's source x is to be its value, if it reads one of the user's names.
// A large language keeps its name, as nobody would read it.
func (l *lowering) inline(x syntax.Expr, v value.Value) {
	const mostStates, longest = 8, 2000
	if !l.readsNames(x) {
		return
	}
	if m, ok := v.(language.Automaton); ok {
		if m.Len() > mostStates {
			return
		}
		r, err := language.ToRegex(l.Ctx, m)
		if err != nil {
			return
		}
		v = language.Regex{Regex: r, Sigma: m.Alphabet()}
	}
	if w, err := l.AsWord(v, l.sigma); err == nil && v.Kind() == "text" {
		v = w // its exponents may be names
	}
	source := v.Source(l.Writer())
	if n, ok := v.(value.Number); ok && n.Numeral != "" {
		source = n.Numeral
	} else if _, isSet := v.(language.BuiltSet); isSet ||
		strings.Contains(source, " over ") || strings.HasPrefix(source, "-") {
		source = "(" + source + ")"
	}
	if len(source) <= longest {
		l.edits = append(l.edits, edit{x.Where(), source})
	}
}

// readsNames reports whether the value of x may depend on one of the user's names.
func (l *lowering) readsNames(x syntax.Expr) (reads bool) {
	syntax.Walk(x, func(part syntax.Expr) {
		if syntax.InnerOf(part) == nil {
			_, nests := part.(*syntax.SetBuilder)
			reads = reads || nests || strings.ContainsAny(part.Where().Text(), "$^Σ") && part.Where().Text() != "Σ"
		}
	})
	for name := range namesIn([]syntax.Expr{x}) {
		reads = reads || l.ValueOf(name) != nil || syntax.IsSigma(name) && l.trims
	}
	return reads
}

// edited returns the text of a span with the edits made.
func (l *lowering) edited(whole scan.Span, bracketed bool) string {
	slices.SortStableFunc(l.edits, func(a, b edit) int { return cmp.Or(a.Start-b.Start, b.End-a.End) })
	var b strings.Builder
	for _, e := range l.edits {
		if e.Start >= whole.Start && e.End <= whole.End && e.Start < whole.End {
			b.WriteString(whole.File.Text[whole.Start:e.Start] + e.source)
			whole.Start = e.End
		}
	}
	b.WriteString(whole.Text())
	if bracketed {
		return strings.Trim(b.String(), "() ")
	}
	return b.String()
}

// editPhrases notes that in the set's source each phrase in English is to be its formula.
func (l *lowering) editPhrases(parts []syntax.Expr) {
	for _, x := range parts {
		if syntax.IsWorded(x) {
			l.edits = append(l.edits, edit{x.Where(), l.formula(x)})
		} else {
			l.editPhrases(syntax.InnerOf(x))
		}
	}
}

// formula returns the source of x, with no English in it.
func (l *lowering) formula(x syntax.Expr) (source string) {
	if !syntax.IsWorded(x) {
		l.editPhrases(syntax.InnerOf(x))
		return l.edited(x.Where(), false)
	}
	switch x := x.(type) {
	case *syntax.Number:
		source = x.Digits
	case *syntax.String:
		source = spell.Quote(x.Value)
	case *syntax.Unary:
		source = "not " + l.formula(x.Operand)
	case *syntax.Compare:
		source = l.formula(x.Operands[0]) + " " + string(x.Ops[0]) + " " + l.formula(x.Operands[1])
	case *syntax.Binary:
		source = l.operandFormula(x.Left) + " " + string(x.Op) + " " + l.operandFormula(x.Right)
	case *syntax.Call:
		args := make([]string, len(x.Args))
		for i, arg := range x.Args {
			args[i] = l.formula(arg.Value)
		}
		source = x.Function.Name + "(" + strings.Join(args, ", ") + ")"
	}
	if syntax.IsBracketed(x) {
		return "(" + source + ")"
	}
	return source
}

// operandFormula brackets a sum or a product, as in "n + m is a multiple of 3".
func (l *lowering) operandFormula(x syntax.Expr) string {
	if b, ok := x.(*syntax.Binary); ok && !b.Bracketed {
		return "(" + l.formula(x) + ")"
	}
	return l.formula(x)
}

package regular

import (
	"strings"

	"myhill/lang/internal/eval"
	"myhill/lang/internal/language"
	"myhill/lang/internal/sets"
	"myhill/lang/internal/spell"
	"myhill/lang/internal/value"
	"myhill/render/doc"
)

// derivedSet returns what the built-in of that name, or its operator, makes of operands that are
// not all compiled. typed is the expression that asked for it.
func derivedSet(e *eval.Evaluator, set sets.Language, typed,
	builtin string, operands ...value.Language) language.BuiltSet {
	derived := language.BuiltSet{Set: set, Formula: doc.Code(typed), Written: typed}
	if sources, ok := shortSources(e, operands); ok { // names may come to mean something else, as in A = ~A
		derived.Written = builtin + "(" + strings.Join(sources, ", ") + ") over " + spell.Set(set.Alphabet().Names())
	}
	for _, operand := range operands {
		if !language.IsRegular(operand) && derived.WhyNot == "" {
			derived.WhyNot = language.WhyNotCompiled(operand)
		}
	}
	return derived
}

// shortSources returns the source of each language, unless one is too large to write out.
func shortSources(e *eval.Evaluator, languages []value.Language) (sources []string, ok bool) {
	const longest = 10_000 // bytes
	for _, l := range languages {
		if m, isMachine := l.(value.Machine); isMachine && m.Len() > e.Limits.Steps {
			return nil, false
		}
		source := l.Source(e.Writer())
		if len(source) > longest {
			return nil, false
		}
		sources = append(sources, source)
	}
	return sources, true
}

// mappedSet is derivedSet for an operator on one language.
func mappedSet(e *eval.Evaluator, apply func(sets.Language) sets.Language,
	typed, builtin string, l value.Language) (value.Language, error) {
	set, err := l.AsSet(e.Ctx)
	if err != nil {
		return nil, err
	}
	return derivedSet(e, apply(set), typed, builtin, l), nil
}

package lang

import (
	"slices"
	"strings"

	"myhill/lang/internal/syntax"
	"myhill/lang/internal/syntax/scan"
)

// edit is new source for a span.
type edit struct {
	scan.Span
	source string
}

// inline notes that in the set's source x is to be its value, if it reads one of the user's names.
// A large language keeps its name, as nobody would read it.
func (l *lowering) inline(x syntax.Expr, v value) {
	const mostStates, longest = 8, 2000
	if !l.readsNames(x) {
		return
	}
	if m, ok := v.(machineValue); ok {
		if m.Len() > mostStates {
			return
		}
		r, err := toRegex(l.ctx, m)
		if err != nil {
			return
		}
		v = regexValue{r, m.alphabet()}
	}
	if w, err := l.asWord(v, l.sigma); err == nil && v.kind() == "text" {
		v = w // its exponents may be names
	}
	source := v.source(l.writer())
	if n, ok := v.(number); ok && n.numeral != "" {
		source = n.numeral
	} else if _, isSet := v.(builtSet); isSet || strings.Contains(source, " over ") || strings.HasPrefix(source, "-") {
		source = "(" + source + ")"
	}
	if len(source) <= longest {
		l.edits = append(l.edits, edit{x.Where(), source})
	}
}

// readsNames reports whether the value of x may depend on one of the user's names.
func (l *lowering) readsNames(x syntax.Expr) (reads bool) {
	walk(x, func(part syntax.Expr) {
		if innerOf(part) == nil {
			_, nests := part.(*syntax.SetBuilder)
			reads = reads || nests || strings.ContainsAny(part.Where().Text(), "$^Σ") && part.Where().Text() != "Σ"
		}
	})
	for name := range namesIn([]syntax.Expr{x}) {
		reads = reads || l.variables[name].value != nil || isSigma(name) && l.trims
	}
	return reads
}

// edited returns the text of a span with the edits made.
func (l *lowering) edited(whole scan.Span, bracketed bool) string {
	slices.SortStableFunc(l.edits, func(a, b edit) int { return a.Start - b.Start })
	var b strings.Builder
	for _, e := range l.edits {
		if e.Start >= whole.Start {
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

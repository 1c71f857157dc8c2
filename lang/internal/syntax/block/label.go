package block

import (
	"cmp"

	"myhill/lang/internal/syntax/pattern"
	"myhill/lang/internal/syntax/scan"
)

// Label is what a move reads: a symbol, ε, Σ or a regex.
type Label struct {
	scan.Span
	Value   string
	Quoted  bool
	Pattern *pattern.Pattern
}

// SpellsEpsilon reports whether l is ε, unless the alphabet has a symbol of its spelling.
func (l Label) SpellsEpsilon() bool {
	switch l.Value {
	case "", "ε", "ϵ", "λ", "Λ":
		return l.Pattern == nil
	case "∈", "eps", "epsilon", "lambda":
		return !l.Quoted
	}
	return false
}

// IsAny reports whether l is Σ, which stands for every symbol.
func (l Label) IsAny() bool { return l.Value == "Σ" && !l.Quoted }

// Label returns t as a symbol, whatever it is.
func (t Token) Label() Label {
	if n := len(t.Value); t.Kind == WordToken && n > 2 && t.Value[0] == '\'' && t.Value[n-1] == '\'' {
		return Label{Span: t.Span, Value: t.Value[1 : n-1], Quoted: true}
	}
	return Label{Span: t.Span, Value: t.Value, Quoted: t.Kind == QuotedToken, Pattern: t.Pattern}
}

// SymbolOrRange reads a symbol, or the symbols of a range. Something must be left to read.
//
//	label = ( symbol | string ) [ ( ".." | "-" ) symbol ]
func (c *Cursor) SymbolOrRange() ([]Label, error) {
	t := c.Next()
	if t.Kind != WordToken || t.Label().Quoted || !c.Sees(".", "-", "…") {
		return []Label{t.Label()}, nil
	}
	for c.Accept(".", "-", "…") {
	}
	if c.Done() {
		return nil, c.Want("the end of the range").WithFix("A range is written 0..9 or a..z.")
	}
	last := c.Next()
	symbols, err := pattern.Range(t.To(last.Span), t.Value, last.Value)
	labels := make([]Label, len(symbols))
	for i, symbol := range symbols {
		labels[i] = Label{Span: t.To(last.Span), Value: symbol}
	}
	return labels, cmp.Or(err, t.Wrap(c.s.Limits().CheckItems(len(labels))))
}

// Symbols reads all that is left as symbols parted by commas, perhaps in braces. Any sign may be one.
func (c *Cursor) Symbols() ([]Label, error) {
	c.Line = c.Inside("{", "}")
	var labels []Label
	for more := true; more; more = c.Accept(",") {
		if c.Done() || c.Line[0].IsArrow() {
			return nil, c.Want("a symbol")
		}
		next, err := c.SymbolOrRange()
		if err != nil {
			return nil, err
		}
		labels = append(labels, next...)
	}
	if !c.Done() {
		return nil, c.Want("a comma").WithFix(`Part symbols with commas. One with punctuation in it goes in "quotes".`)
	}
	return labels, nil
}

package block

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax/pattern"
	"myhill/lang/internal/syntax/scan"
)

// label is what a move reads: a symbol, ε, Σ or a regex.
type label struct {
	scan.Span
	text    string
	quoted  bool
	pattern *pattern.Pattern
}

// spellsEpsilon reports whether l is ε, unless the alphabet has a symbol of its spelling.
func (l label) spellsEpsilon() bool {
	switch l.text {
	case "", "ε", "ϵ", "λ", "Λ":
		return l.pattern == nil
	case "∈", "eps", "epsilon", "lambda":
		return !l.quoted
	}
	return false
}

func (l label) isAny() bool { return l.text == "Σ" && !l.quoted }

// labels reads all that is left of the line, for a machine of that kind.
//
//	labels = label { ( "," | "|" | "+" | "∪" ) label } | "{" labels "}"
func (c *cursor) labels(kind string) ([]label, error) {
	whole := c.line
	if n := len(whole); n > 2 && (c.sees("{") && whole[n-1].is("}") || c.sees("(") && whole[n-1].is(")")) {
		c.next()
		c.line = c.line[:n-2]
	}
	var labels []label
	for more := true; more; more = c.accept(",", "|", "+", "∪") {
		next, err := c.label(kind, whole)
		if err != nil {
			return nil, err
		}
		labels = append(labels, next...)
		if err := c.s.Limits().CheckItems(len(labels)); err != nil {
			return nil, c.last.Wrap(err)
		}
	}
	switch {
	case c.done():
		return labels, nil
	case c.has(token.isArrow):
		return nil, c.line[c.arrow()].Errorf("a second edge begins on this line").WithFix("Put each edge on its own line, or part them with ;")
	case c.sees("*", "(", ")", "?", "^", "⁺", "·") || kind == GNFA:
		return nil, notSymbols(whole.span(), kind)
	case strings.HasPrefix(c.line.span().Text(), "//"):
		return nil, c.line.span().Errorf("// does not begin a comment").WithFix("A comment starts with #.")
	case c.sees("/"):
		return nil, c.line[0].Errorf("a move has no output in a finite automaton").WithFix("For a move on either of two symbols, write a, b.")
	}
	return nil, c.want("a comma").WithFix("A move reads one symbol. For a move on either of two, write a, b.")
}

// label = ( symbol | string ) [ ( ".." | "-" ) symbol ] | regex
func (c *cursor) label(kind string, whole line) ([]label, error) {
	if c.done() {
		return nil, c.want("a symbol").WithFix(`Write it as in p -> q : a. The empty word is ε or eps, and punctuation goes in quotes: "#".`)
	}
	t := c.next()
	switch r, _ := utf8.DecodeRuneInString(t.text); {
	case t.kind == regexToken && kind != GNFA, t.is("(", "[", "~") && len(whole) > 2 && whole.index(",") < 0:
		return nil, notSymbols(whole.span(), kind)
	case t.is("∅"):
		return nil, t.Errorf("∅ is not a symbol").WithFix("Where there is no move, leave the edge out. The empty word is ε or eps.")
	case t.isArrow(), t.kind == signToken && !standsAlone(r):
		err := t.Errorf("%s needs quotes to be a symbol", shown(t.Span)).WithFix("Write %s.", spell.Quote(t.Text()))
		if t.is("*", ".") {
			err.Fix += " For a move on every symbol, write Σ or list them."
		}
		return nil, err
	case t.kind == wordToken && len(t.text) > 2 && t.text[0] == '\'' && t.text[len(t.text)-1] == '\'':
		return []label{{Span: t.Span, text: t.text[1 : len(t.text)-1], quoted: true}}, nil
	case t.kind != wordToken || !c.sees(".", "-", "…"):
		return []label{{Span: t.Span, text: t.text, quoted: t.kind == quotedToken, pattern: t.pattern}}, nil
	}
	for c.accept(".", "-", "…") {
	}
	if c.done() {
		return nil, c.want("the end of the range").WithFix("A range is written 0..9 or a..z.")
	}
	last := c.next()
	symbols, err := pattern.Range(t.To(last.Span), t.text, last.text)
	labels := make([]label, len(symbols))
	for i, symbol := range symbols {
		labels[i] = label{Span: t.To(last.Span), text: symbol}
	}
	return labels, err
}

// standsAlone reports whether a sign has no other reading than as a symbol.
func standsAlone(r rune) bool {
	return strings.ContainsRune("+-=<>@!%?", r) || r >= utf8.RuneSelf && unicode.IsPrint(r) && !strings.ContainsRune("←↔∪…\ufffd", r)
}

// notSymbols returns the error for a label that is a regex, where it may not be or without its slashes.
func notSymbols(at scan.Span, kind string) error {
	slashed := "/" + strings.Trim(shown(at), "/") + "/"
	if kind == GNFA {
		return at.Errorf("a regex needs its slashes").WithFix("Write %s.", slashed)
	}
	return at.Errorf("a move of %s reads one symbol, not a regex", article(kind)).
		WithFix("List symbols with commas, as in a, b. Or write gnfa instead of %s, and the label as %s.", kind, slashed)
}

func article(kind string) string {
	if kind == NFA {
		return "an nfa"
	}
	return "a " + kind
}

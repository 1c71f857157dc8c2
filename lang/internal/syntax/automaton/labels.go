package automaton

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax/block"
	"myhill/lang/internal/syntax/scan"
)

// labels reads all that is left of the line, for a machine of that kind.
//
//	labels = label { ( "," | "|" | "+" | "∪" ) label } | "{" labels "}"
func labels(c *block.Cursor, kind string) ([]block.Label, error) {
	whole := c.Line
	if n := len(whole); n > 2 && (c.Sees("{") && whole[n-1].Is("}") || c.Sees("(") && whole[n-1].Is(")")) {
		c.Next()
		c.Line = c.Line[:n-2]
	}
	var read []block.Label
	for more := true; more; more = c.Accept(",", "|", "+", "∪") {
		if err := checkLabel(c, kind, whole); err != nil {
			return nil, err
		}
		next, err := c.SymbolOrRange()
		if err != nil {
			return nil, err
		}
		read = append(read, next...)
	}
	switch {
	case c.Done():
		return read, nil
	case c.Has(block.Token.IsArrow):
		return nil, c.Line[c.Arrow()].Errorf("a second edge begins on this line").
			WithFix("Put each edge on its own line, or part them with ;")
	case c.Sees("*", "(", ")", "?", "^", "⁺", "·") || kind == GNFA:
		return nil, notSymbols(whole.Where(), kind)
	case strings.HasPrefix(c.Where().Text(), "//"):
		return nil, c.Where().Errorf("// does not begin a comment").WithFix("A comment starts with #.")
	case c.Sees("/"):
		return nil, c.Line[0].Errorf("a move has no output in a finite automaton").
			WithFix("For a move on either of two symbols, write a, b. For output, write mealy instead of %s.", kind)
	}
	return nil, c.Want("a comma").WithFix("A move reads one symbol. For a move on either of two, write a, b.")
}

// checkLabel refuses what comes next unless it can begin a label.
func checkLabel(c *block.Cursor, kind string, whole block.Line) error {
	if c.Done() {
		return c.Want("a symbol").
			WithFix(`Write it as in p -> q : a. The empty word is ε or eps, and punctuation goes in quotes: "#".`)
	}
	t := c.Line[0]
	switch r, _ := utf8.DecodeRuneInString(t.Value); {
	case t.Kind == block.RegexToken && kind != GNFA, t.Is("(", "[", "~") && len(whole) > 2 && whole.Index(",") < 0:
		return notSymbols(whole.Where(), kind)
	case t.Is("∅"):
		return t.Errorf("∅ is not a symbol").
			WithFix("Where there is no move, leave the edge out. The empty word is ε or eps.")
	case t.IsArrow(), t.Kind == block.SignToken && !standsAlone(r):
		err := t.Errorf("%s needs quotes to be a symbol", block.Shown(t.Span)).
			WithFix("Write %s.", spell.Quote(t.Text()))
		if t.Is("*", ".") {
			err.Fix += " For a move on every symbol, write Σ or list them."
		}
		return err
	}
	return nil
}

// standsAlone reports whether a sign has no other reading than as a symbol.
func standsAlone(r rune) bool {
	return strings.ContainsRune("+-=<>@!%?", r) || r >= utf8.RuneSelf &&
		unicode.IsPrint(r) && !strings.ContainsRune("←↔∪…\ufffd", r)
}

// notSymbols returns the error for a label that is a regex, where it may not be or without its slashes.
func notSymbols(at scan.Span, kind string) error {
	slashed := "/" + strings.Trim(block.Shown(at), "/") + "/"
	if kind == GNFA {
		return at.Errorf("a regex needs its slashes").WithFix("Write %s.", slashed)
	}
	return at.Errorf("a move of %s reads one symbol, not a regex", block.Article(kind)).
		WithFix("List symbols with commas, as in a, b. Or write gnfa instead of %s, and the label as %s.",
			kind, slashed)
}

package block

import (
	"context"
	"strings"

	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax/scan"
)

func bareName(name string) (Term, bool) {
	return bareState(scan.New(context.Background(), (&scan.File{}).All()), name)
}

// StateKey returns a state's name in a form that is the same for {p,q} and {q,p}.
func StateKey(name string) string {
	if name == "{}" {
		return "∅"
	}
	if strings.Contains(name, "{") {
		if t, ok := bareName(name); ok {
			return t.key
		}
	}
	return name
}

// StateSource returns a state's name as source, quoted only if it must be.
func StateSource(name string) string {
	if _, ok := bareName(name); ok {
		return name
	}
	return spell.Quote(name)
}

// bareState returns the term that name reads as without quotes, if that is itself.
func bareState(s *scan.Scanner, name string) (Term, bool) {
	tokens, err := tokenize(s, name)
	if _, reserved := keyword(name); err != nil || len(tokens) == 0 || reserved ||
		tokens.Has(func(t Token) bool { return t.Is("-") || t.IsWord("none", "on") || t.IsWord(cornerWords()...) }) {
		return Term{}, false
	}
	c := &Cursor{tokens, tokens[0].Span, s}
	t, err := c.Term()
	return t, err == nil && c.Done() && t.Name == name && t.form != quotedTerm
}

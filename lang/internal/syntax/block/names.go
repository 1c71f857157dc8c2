package block

import (
	"context"
	"strings"

	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax/scan"
)

func bareName(name string) (term, bool) {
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

package fatest

import (
	"context"

	"myhill/lang/fa"
	"myhill/lang/internal/syntax/automaton"
	"myhill/lang/regex"
)

// Source returns m as a user would type it. It panics if m is past the default limits.
func Source(m fa.Machine, notation regex.Notation) string {
	source, err := automaton.Source(context.Background(), m, notation, nil)
	if err != nil {
		panic(err)
	}
	return source
}

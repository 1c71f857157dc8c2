package lang

import (
	"context"
	"errors"
	"slices"

	"myhill/lang/internal/syntax/scan"
	"myhill/render/doc"
)

// What an editor asks about code that it does not run.

// Completion is what may replace the bytes from Start to End.
type Completion struct {
	Start, End int
	Matches    []Match
}

// Match is one proposal of a Completion.
type Match struct {
	Text      string
	Kind      string // function, variable, keyword, param, value, state, path or sign
	Signature string // of a function; the kind of a variable
}

// Complete proposes what may stand at the cursor, which is a byte offset. It runs nothing.
func (in *Interpreter) Complete(code string, cursor int) Completion {
	found := in.session.Complete(code, cursor)
	completion := Completion{Start: found.Start, End: found.End}
	for _, match := range found.Matches {
		completion.Matches = append(completion.Matches, Match(match))
	}
	return completion
}

// Inspect describes the name at the cursor, or else the call around it. It returns nil if there is neither.
func (in *Interpreter) Inspect(ctx context.Context, code string, cursor int) doc.Doc {
	return in.session.Inspect(ctx, code, cursor)
}

// Readiness tells whether code is "complete", "incomplete" or "invalid", and how to indent its next line.
func Readiness(code string) (status, indent string) {
	_, err := library().Parse(context.Background(), &scan.File{Text: code})
	if placed, ok := errors.AsType[*scan.Error](err); ok && placed.Incomplete {
		return "incomplete", "  "
	}
	if err != nil {
		return "invalid", ""
	}
	return "complete", ""
}

// BuiltinNames returns the names of the built-ins, in order.
func BuiltinNames() []string { return library().Names() }

// BlockKeywords returns the keywords that open a block, such as dfa, each with the words that
// begin lines of its block.
func BlockKeywords() map[string][]string {
	keywords := map[string][]string{}
	for _, kind := range library().Kinds {
		keywords[kind.Keyword] = slices.Clone(kind.Words)
	}
	return keywords
}

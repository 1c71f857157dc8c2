// Package grading runs a key on one student's files. The key and each of her scripts have sessions
// of their own, and all that passes between them is what submitted(…) returns.
package grading

import (
	"context"
	"errors"
	"maps"
	"slices"

	"myhill/lang/internal/eval"
	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax"
	"myhill/lang/internal/syntax/scan"
	"myhill/lang/internal/topic/marking"
	"myhill/lang/limit"
)

// Key is a marking script that has been tried on an empty submission.
type Key struct {
	Path      string
	Questions []Question   // in order
	Answers   []string     // the names that it asks for
	Limits    limit.Limits // as it leaves them
	Warnings  []*scan.Error
}

// Question is one call of mark.
type Question struct {
	Name   string
	Points int
}

// ReadKey tries a script or a notebook on an empty submission. Any error that is not for want
// of an answer is the key's, and would otherwise cost every student her marks.
func ReadKey(ctx context.Context, library *eval.Library, path string) (Key, error) {
	key := Key{Path: path}
	m := newMarker(library, &submission{}, 0)
	m.host.Warned = func(warning *scan.Error) { key.Warnings = append(key.Warnings, warning) }
	m.isRehearsal = true
	m.marked = func(c *eval.Call, o marking.Outcome) error {
		taken := func(q Question) bool { return q.Name == o.Question }
		switch {
		case slices.ContainsFunc(key.Questions, taken):
			return c.Errorf("the question %s is marked twice", spell.Quote(o.Question)).
				WithFix(`Give each mark its own name: "1a", "1b".`)
		case o.Question == "student" || o.Question == "total":
			return c.Errorf("marks.csv has a column %s of its own", spell.Quote(o.Question)).
				WithFix("Give the question another name.")
		case o.Score() > 0:
			c.Warn(c.Errorf("a student who answers nothing gets these marks").
				WithFix(`Begin the condition with submitted("…") != none and.`))
		}
		for _, part := range marking.Parts(c) { // also those that an empty submission does not reach
			if _, err := c.Stage(c.Ctx, part, false); err != nil && !restsOnAnswer(c.Evaluator, part, err) {
				return err
			}
		}
		key.Questions = append(key.Questions, Question{o.Question, o.Points})
		return nil
	}
	if err := m.runFile(ctx, path); err != nil {
		return key, err
	}
	if len(key.Questions) == 0 {
		return key, scan.Failure(`Give it a line for each question: mark("1", 4, check(submitted("q1"), /a*b/)).`,
			"%s gives no marks", spell.Clip(path))
	}
	key.Answers, key.Limits = slices.Sorted(maps.Keys(m.work.answers)), m.session.Limits
	return key, nil
}

// restsOnAnswer reports whether the innermost part of x in which err arose reads an answer.
func restsOnAnswer(e *eval.Evaluator, x syntax.Expr, err error) bool {
	if placed, ok := errors.AsType[*scan.Error](err); ok && len(placed.Spans) > 0 {
		at := placed.Spans[0]
		if at.File != x.Where().File || at.Start < x.Where().Start || at.End > x.Where().End {
			return len(e.OriginOf(x).Answers) > 0 // it arose in an earlier statement
		}
		syntax.Walk(x, func(part syntax.Expr) {
			if span := part.Where(); span.Start <= at.Start && at.End <= span.End {
				x = part
			}
		})
		if call, ok := x.(*syntax.Call); ok && isAboutCall(call, at) {
			return false
		}
	}
	return len(e.OriginOf(x).Answers) > 0
}

// isAboutCall reports whether an error is at the name of a built-in or of an argument, as a misspelling's is.
func isAboutCall(call *syntax.Call, at scan.Span) bool {
	return call.Function.Span == at ||
		slices.ContainsFunc(call.Args, func(arg syntax.Arg) bool {
			return arg.Keyword != nil && arg.Keyword.Span == at
		})
}

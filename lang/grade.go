package lang

import (
	"cmp"
	"context"
	"time"

	"myhill/lang/internal/grading"
	"myhill/lang/limit"
	"myhill/render/doc"
)

// Key is a script or a notebook that calls mark, ready to mark submissions. Make one with ReadKey.
// It is plain data, so that it can be sent to another process.
type Key struct {
	Path      string       // its file, which is read again for each submission
	Questions []Question   // in order
	Answers   []string     // the names that it gives to submitted
	Limits    limit.Limits // which no submission can raise
}

// Question is one call of mark in a key.
type Question struct {
	Name   string
	Points int
}

// Marking is what a key makes of one submission.
type Marking struct {
	Marks    []Mark        // one for each question of the key
	Problems []*Diagnostic // the errors and warnings in its files
	Doubts   []string      // clauses on why a person should look at all of it
}

// Mark is the verdict on one question.
type Mark struct {
	Score    int
	Reason   string   // a clause on why the marks were not given
	Feedback doc.Doc  // her answer, and what the condition showed
	Doubts   []string // clauses on why a person should look at it, such as a bounded verdict
	Missing  bool     // the marks were not given, and an answer is missing

	// The rest are set only for a wrong answer.
	Answer string // as source, cut if it is long
	Group  string // the same for answers that seem to have one language
	Exact  bool   // all the answers of its group are sure to have one language
}

// ReadKey tries a key on an empty submission, and returns it with its warnings. Its error is a *Diagnostic.
func ReadKey(ctx context.Context, path string) (Key, []*Diagnostic, error) {
	read, err := grading.ReadKey(ctx, library(), path)
	if err != nil {
		return Key{}, nil, diagnose(err)
	}
	key := Key{Path: read.Path, Answers: read.Answers, Limits: read.Limits}
	for _, q := range read.Questions {
		key.Questions = append(key.Questions, Question(q))
	}
	var warnings []*Diagnostic
	for _, warning := range read.Warnings {
		warnings = append(warnings, warningOf(warning))
	}
	return key, warnings, nil
}

// Grade marks one student's files, which are given by their paths with slashes. Her scripts share
// no names with the key, read only those files, and write none. A statement or a mark that takes
// longer than patience is stopped, unless that is 0. Memory is not bounded, and a few steps cannot
// be stopped, so myhill grade calls this in a process for each student.
//
// An error means that there was nothing to mark, or that the key no longer runs. It is a *Diagnostic.
func (k Key) Grade(ctx context.Context, files map[string][]byte, patience time.Duration) (Marking, error) {
	key := grading.Key{Path: k.Path, Answers: k.Answers, Limits: k.Limits}
	for _, q := range k.Questions {
		key.Questions = append(key.Questions, grading.Question(q))
	}
	result, err := grading.Grade(ctx, library(), key, files, patience)
	marking := Marking{Doubts: result.Doubts}
	for _, mark := range result.Marks {
		marking.Marks = append(marking.Marks, Mark(mark))
	}
	for _, problem := range result.Problems {
		d := diagnostic(problem.Err)
		d.Warning = problem.IsWarning
		marking.Problems = append(marking.Problems, d)
	}
	return marking, diagnose(cmp.Or(ctx.Err(), err))
}

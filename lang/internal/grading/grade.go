package grading

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"time"

	"myhill/lang/internal/eval"
	"myhill/lang/internal/topic/marking"
	"myhill/render/doc"
)

// Mark has the fields of lang.Mark.
type Mark struct {
	Score    int
	Reason   string
	Feedback doc.Doc
	Doubts   []string
	Missing  bool
	Answer   string
	Group    string
	Exact    bool
}

// Problem is an error or a warning in a student's files.
type Problem struct {
	Err       error
	IsWarning bool
}

// Result is the marks of one submission.
type Result struct {
	Marks    []Mark // one for each question of the key
	Problems []Problem
	Doubts   []string
}

// Grade marks a student's files. Each statement of hers, and each of the key's, may take as long
// as patience. It returns an error if there is nothing in them to mark, or the key cannot run.
func Grade(
	ctx context.Context, library *eval.Library, key Key, files map[string][]byte, patience time.Duration,
) (Result, error) {
	w := &submission{ctx: ctx, library: library, key: key, patience: patience, files: map[string][]byte{}}
	maps.Copy(w.files, files) // never nil, which would let a session read real files
	if err := w.read(); err != nil {
		return Result{}, err
	}
	for _, name := range key.Answers { // now, so that loading them takes none of a mark's time
		w.answer(name)
	}
	var marks []Mark
	changed := errors.New("the key's questions are not those that it had when marking began")
	m, told := newMarker(library, w, patience), &teller{submission: w, shown: map[string]bool{}}
	m.marked = func(c *eval.Call, o marking.Outcome) error {
		if len(marks) == len(key.Questions) || key.Questions[len(marks)] != (Question{o.Question, o.Points}) {
			return changed
		}
		marks = append(marks, told.markOf(c, o))
		return nil
	}
	if err := m.runFile(ctx, key.Path); err != nil {
		return Result{}, fmt.Errorf("the key stopped: %v", err) // with no place, which would show its source
	} else if len(marks) < len(key.Questions) {
		return Result{}, changed
	}
	return Result{Marks: marks, Problems: w.problems, Doubts: w.doubts}, nil
}

package grading

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"time"

	"myhill/lang/internal/eval"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/spell"
	"myhill/lang/internal/topic/marking"
	"myhill/lang/internal/value"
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
func Grade(ctx context.Context, library *eval.Library, key Key, files map[string][]byte, patience time.Duration) (Result, error) {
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
	m, shown := newMarker(library, w, patience), map[string]bool{}
	m.marked = func(c *eval.Call, o marking.Outcome) error {
		if len(marks) == len(key.Questions) || key.Questions[len(marks)] != (Question{o.Question, o.Points}) {
			return changed
		}
		marks = append(marks, w.markOf(c, o, shown))
		return nil
	}
	if err := m.runFile(ctx, key.Path); err != nil {
		return Result{}, fmt.Errorf("the key stopped: %v", err) // with no place, which would show its source
	} else if len(marks) < len(key.Questions) {
		return Result{}, changed
	}
	return Result{Marks: marks, Problems: w.problems, Doubts: w.doubts}, nil
}

// markOf words an outcome. Its feedback begins with the answers that are not yet shown.
func (w *submission) markOf(c *eval.Call, o marking.Outcome, shown map[string]bool) Mark {
	m := Mark{Score: o.Score(), Reason: o.Reason.String()}
	var missing []string
	var given []value.Value
	for _, name := range o.Answers {
		a := w.answer(name)
		if a.doubt != "" {
			m.Doubts = append(m.Doubts, a.doubt)
		}
		if a.isMissing() {
			missing = append(missing, name)
		}
		if a.value == nil {
			continue
		}
		if given = append(given, a.value); !shown[name] {
			m.Feedback = append(m.Feedback, doc.NoteP("Your answer %v, from %v:", doc.Code(name), doc.Code(a.file)))
			m.Feedback, shown[name] = append(m.Feedback, c.Display(a.value, nil)...), true
		}
	}
	if o.Caveat.Applies() {
		m.Doubts = append(m.Doubts, fmt.Sprint("it was checked only ", o.Caveat))
	}
	if isCutShort(o.Err) {
		m.Doubts = append(m.Doubts, "it could not be checked: "+o.Err.Error())
	}
	if m.Missing = !o.Earned && len(missing) > 0; m.Missing {
		m.Reason = "there is no answer " + spell.List(missing, "or")
		m.Feedback = append(m.Feedback, explain.Failure("There is no answer %v. %v", doc.Code(spell.List(missing, "or")), w.inventory()))
		if len(given) == 0 { // all that the key could say is that it was given none
			return m
		}
	}
	if m.Feedback = append(m.Feedback, o.Shown...); !o.Earned && !m.Missing {
		m.Answer, m.Group, m.Exact = w.classify(given)
	}
	return m
}

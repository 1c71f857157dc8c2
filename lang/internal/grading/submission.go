package grading

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"

	"myhill/lang/internal/eval"
	"myhill/lang/internal/formats"
	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax/scan"
)

// submission is a student's files, and what running them defined. Its zero value is an empty one.
type submission struct {
	ctx      context.Context
	library  *eval.Library
	key      Key
	patience time.Duration
	files    map[string][]byte // by their paths, with slashes

	scripts  []*script // that were run
	loadable []string  // the files that each hold one machine, regex or grammar
	used     []string  // the files that a script included or loaded
	answers  map[string]answer

	problems []Problem
	told     []string // the place and message of each problem
	doubts   []string
}

// mostProblems is how many failed statements are told.
const mostProblems = 100

// read sorts the files by what they hold, and runs the scripts and notebooks.
func (w *submission) read() error {
	var runnable, plain, other []string
	for _, name := range slices.Sorted(maps.Keys(w.files)) {
		data, extension := w.files[name], eval.Extension(name)
		text, _ := scan.Decode(data)
		switch {
		case extension == ".fa" || isNotebook(name, text):
			runnable = append(runnable, name)
		case strings.HasPrefix(strings.TrimSpace(text), "<") && strings.Contains(text, "<structure"):
			if !slices.Contains(formats.JFLAPExtensions(), extension) { // load goes by the name
				name += ".jff"
				w.files[name] = data
			}
			w.loadable = append(w.loadable, name)
		case text != "" && (extension == ".txt" || extension == ""): // load would take any text for a list of words
			plain = append(plain, name)
		case extension == ".xml", extension == ".txt":
		case w.hasLoader(extension):
			w.loadable = append(w.loadable, name)
		case w.mentionsAnswer(text):
			other = append(other, name)
		}
	}
	if len(runnable) == 0 { // beside a script, a text file is more likely a note
		runnable = plain
	}
	if len(runnable)+len(w.loadable) == 0 {
		runnable = other
	}
	slices.SortStableFunc(runnable, plainerName)
	for _, name := range runnable {
		r := w.newRunner()
		if err := r.runFile(w.ctx, name); err != nil {
			w.complain(err)
		} else {
			r.path, w.scripts = name, append(w.scripts, r.script)
		}
	}
	if slices.ContainsFunc(w.scripts, func(s *script) bool { return !slices.Contains(w.used, s.path) }) {
		// What a script includes, it may go on to correct.
		w.scripts = slices.DeleteFunc(w.scripts, func(s *script) bool { return slices.Contains(w.used, s.path) })
	}
	switch {
	case len(w.scripts)+len(w.loadable) > 0:
		return nil
	case len(w.problems) > 0:
		return w.problems[0].Err
	case len(w.files) == 0:
		return errors.New("it holds no files")
	}
	return fmt.Errorf("it holds no notebook, script or JFLAP file, only %s", few(slices.Sorted(maps.Keys(w.files))))
}

// mentionsAnswer reports whether a line of some text defines a name that the key asks for, as hw.py or hw.md may.
func (w *submission) mentionsAnswer(text string) bool {
	for line := range strings.Lines(text) {
		if slices.Contains(w.key.Answers, targetOf(line)) {
			return true
		}
	}
	return false
}

// plainerName puts hw.ipynb before hw-Copy1.ipynb and old/hw.ipynb.
func plainerName(a, b string) int { return len(a) - len(b) }

func (w *submission) hasLoader(extension string) bool {
	return slices.ContainsFunc(w.library.Topics, func(t eval.Topic) bool {
		return slices.ContainsFunc(t.Loaders, func(l eval.Loader) bool {
			return slices.Contains(l.Extensions, extension)
		})
	})
}

// complain keeps what went wrong with a statement or a file.
func (w *submission) complain(err error) {
	w.keep(Problem{Err: err})
	if isCutShort(err) && len(w.doubts) == 0 {
		w.doubts = append(w.doubts, "a statement in the submission did not finish: "+err.Error())
	}
}

// warner returns a host that keeps warnings, as they often explain a wrong answer.
func (w *submission) warner() eval.Mute {
	return eval.Mute{Warned: func(warning *scan.Error) { w.keep(Problem{warning, true}) }}
}

// keep adds a problem once, though a file may be run both by itself and by an include.
func (w *submission) keep(p Problem) {
	told := p.Err.Error()
	if placed, ok := errors.AsType[*scan.Error](p.Err); ok && len(placed.Spans) > 0 {
		told = fmt.Sprint(placed.Spans[0].File.Name, lineOf(placed), told)
	}
	if len(w.problems) < mostProblems && !slices.Contains(w.told, told) {
		w.problems, w.told = append(w.problems, p), append(w.told, told)
	}
}

// isCutShort reports whether err says nothing of whether the work is right.
func isCutShort(err error) bool {
	return eval.IsOverLimit(err) || errors.Is(err, errSlow) || errors.Is(err, eval.ErrInternal)
}

// few lists some names in a sentence.
func few(names []string) string {
	const most = 30
	var listed []string
	for _, name := range names[:min(len(names), most)] {
		listed = append(listed, spell.Clip(name))
	}
	if len(names) > most {
		listed = append(listed, fmt.Sprint(len(names)-most, " more"))
	}
	return spell.List(listed, "and")
}

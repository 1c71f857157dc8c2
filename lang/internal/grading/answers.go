package grading

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"myhill/lang/internal/eval"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/syntax/scan"
	"myhill/lang/internal/value"
)

// answer is what submitted(name) finds.
type answer struct {
	value   value.Value // nil if there is none
	err     error       // from its file
	file    string
	written bool
	caveat  value.Caveat
	warning string // the first that its file gave
	doubt   string // why it may not be the one that she meant
}

func (a answer) isMissing() bool { return a.value == nil && a.err == nil }

// isComputed reports whether it is a machine, a language or a list of steps that Myhill made for her.
func (a answer) isComputed() bool {
	_, isMachine := a.value.(value.Machine)
	_, isList := a.value.(value.List)
	return !a.written && (isMachine || isList || value.IsLanguage(a.value))
}

// answer looks in her scripts and then in her other files, and takes the first answer that has a value.
func (w *submission) answer(name string) answer {
	if a, known := w.answers[name]; known {
		return a
	}
	found := slices.Concat(w.variablesNamed(name), w.filesNamed(name))
	var chosen answer
	for _, a := range found {
		switch {
		case chosen.value == nil && (a.value != nil || chosen.err == nil):
			chosen = a
		case a.value != nil && w.source(a.value) != w.source(chosen.value):
			chosen.doubt = fmt.Sprintf("%s and %s give different answers %s, and the first was marked",
				chosen.file, a.file, name)
		}
	}
	if w.answers == nil {
		w.answers = map[string]answer{}
	}
	w.answers[name] = chosen
	return chosen
}

func (w *submission) variablesNamed(name string) (found []answer) {
	for _, s := range w.scripts {
		if v := s.session.ValueOf(name); v != nil && v.Kind() != "none" {
			origin, _ := s.session.OriginOfName(name)
			a := answer{value: v, file: s.path, written: origin.Written, caveat: s.session.CaveatOf(name)}
			if s.failed[name] != nil {
				a.doubt = fmt.Sprintf("the last definition of %s has an error, so an earlier one was marked", name)
			}
			if found = append(found, a); isNamedFor(s.path, name) {
				found = slices.Insert(found[:len(found)-1], 0, a)
			}
		}
	}
	return found
}

// filesFor returns the files that may hold an answer. One with just its name always counts. Failing a
// variable, so does a spare one whose name has it; or the only spare one, if the key asks for nothing else;
// or failing those, one with its number.
func (w *submission) filesFor(name string) (files []string) {
	isDefined, spare := len(w.variablesNamed(name)) > 0, w.spareFiles()
	for _, file := range w.loadable {
		hasBetterClaim := func(other string) bool { // q1_b.jff is for q1_b, not for q1
			return other != name && isNamedFor(file, other) && strings.Contains(wordsOf(other), wordsOf(name))
		}
		fits := isNamedFor(file, name) && !slices.ContainsFunc(w.key.Answers, hasBetterClaim) ||
			len(w.key.Answers) == 1 && len(spare) == 1
		if wordsOf(stem(file)) == wordsOf(name) || fits && !isDefined && slices.Contains(spare, file) {
			files = append(files, file)
		}
	}
	if len(files) == 0 && !isDefined {
		files = slices.DeleteFunc(spare, func(file string) bool {
			isClaimed := slices.ContainsFunc(w.key.Answers, func(other string) bool { return isNamedFor(file, other) })
			return isClaimed || !w.key.isNumberedFor(stem(file), name)
		})
	}
	slices.SortStableFunc(files, plainerName)
	return files
}

// spareFiles returns the machines' files that no script loaded, as it might one that came with the sheet.
func (w *submission) spareFiles() []string {
	return slices.DeleteFunc(slices.Clone(w.loadable), func(file string) bool { return slices.Contains(w.used, file) })
}

func (w *submission) filesNamed(name string) (found []answer) {
	for _, file := range w.filesFor(name) {
		ctx, stop := within(w.ctx, w.patience)
		warned := ""
		host := eval.Mute{Warned: func(warning *scan.Error) {
			w.warner().Warned(warning)
			warned = cmp.Or(warned, warning.Message)
		}}
		v, err := w.newRunner().session.Evaluator(ctx, host).Load(file, false)
		if err != nil {
			v, err = nil, cmp.Or(context.Cause(ctx), err)
			w.complain(err)
		}
		stop()
		a := answer{value: v, err: err, file: file, written: true, warning: warned}
		if !isNamedFor(file, name) && len(w.key.Answers) > 1 {
			a.doubt = fmt.Sprintf("no file has the name %s, so one with its number was marked", name)
		}
		found = append(found, a)
	}
	return found
}

// source returns all of a value as text, without where its states are drawn.
func (w *submission) source(v value.Value) string {
	writer := explain.Writer{Limits: w.key.Limits}
	if s, ok := v.(value.Scripted); ok {
		if source, err := s.Script(w.ctx, writer); err == nil {
			return source
		}
	}
	return v.Source(writer)
}

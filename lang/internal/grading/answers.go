package grading

import (
	"cmp"
	"context"
	"fmt"
	"path"
	"slices"
	"strings"
	"unicode"

	"myhill/lang/internal/explain"
	"myhill/lang/internal/value"
)

// answer is what submitted(name) finds.
type answer struct {
	value   value.Value // nil if there is none
	err     error       // from its file
	file    string
	written bool
	caveat  value.Caveat
	doubt   string // if she gave two
}

func (a answer) isMissing() bool { return a.value == nil && a.err == nil }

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
			if found = append(found, a); isNamedFor(s.path, name) {
				found = slices.Insert(found[:len(found)-1], 0, a)
			}
		}
	}
	return found
}

// filesFor returns the files that may hold an answer. One with just its name always counts. Failing a
// variable, so does a spare one whose name has it; or the only spare one, if the key asks for nothing else.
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
	slices.SortStableFunc(files, plainerName)
	return files
}

// spareFiles returns the machines' files that no script loaded, as it might one that came with the sheet.
func (w *submission) spareFiles() []string {
	return slices.DeleteFunc(slices.Clone(w.loadable), func(file string) bool { return slices.Contains(w.used, file) })
}

// lookalike returns a variable or a file that may have been meant as a missing answer, or "".
func (w *submission) lookalike(name string) string {
	for _, s := range w.scripts {
		for _, other := range s.session.Names() {
			if strings.EqualFold(other, name) && s.session.ValueOf(other).Kind() != "none" &&
				!slices.Contains(w.key.Answers, other) {
				return other
			}
		}
		if isNamedFor(s.path, name) && len(w.key.Answers) > 1 {
			return s.path
		}
	}
	for _, file := range w.spareFiles() {
		if !slices.ContainsFunc(w.key.Answers, func(other string) bool { return isNamedFor(file, other) }) {
			return file
		}
	}
	return ""
}

func (w *submission) filesNamed(name string) (found []answer) {
	for _, file := range w.filesFor(name) {
		ctx, stop := within(w.ctx, w.patience)
		v, err := w.newRunner().session.Evaluator(ctx, w.warner()).Load(file, false)
		if err != nil {
			v, err = nil, cmp.Or(context.Cause(ctx), err)
			w.complain(err)
		}
		stop()
		found = append(found, answer{value: v, err: err, file: file, written: true})
	}
	return found
}

// isNamedFor reports whether a file's name has that of an answer as whole words, as "Ada Q1 (2).jff" has q1.
func isNamedFor(file, name string) bool { return strings.Contains(wordsOf(stem(file)), wordsOf(name)) }

func stem(file string) string { return strings.TrimSuffix(path.Base(file), path.Ext(file)) }

// wordsOf returns the runs of letters and digits in s, in lower case, with a space on each side of each.
// A prime is kept, as M and M' are two names.
func wordsOf(s string) string {
	parts := func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsNumber(r) && r != '\'' }
	return " " + strings.Join(strings.FieldsFunc(strings.ToLower(s), parts), " ") + " "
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

// inventory says what she did define, for the report of an answer that is missing.
func (w *submission) inventory() string {
	var names, parts []string
	for _, s := range w.scripts {
		isStub := func(name string) bool { return s.session.ValueOf(name).Kind() == "none" }
		names = append(names, slices.DeleteFunc(s.session.Names(), isStub)...)
	}
	if slices.Sort(names); len(names) > 0 {
		parts = append(parts, "defines "+few(slices.Compact(names)))
	}
	if len(w.loadable) > 0 {
		parts = append(parts, "holds "+few(w.loadable))
	}
	return "The submission " + cmp.Or(strings.Join(parts, ", and "), "defines nothing") + "."
}

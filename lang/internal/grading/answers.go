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
			chosen.doubt = fmt.Sprintf("%s and %s give different answers %s, and the first was marked", chosen.file, a.file, name)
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

// filesNamed loads the files whose names hold that of the answer. If the key asks for one answer
// and she gave one file, its name is of no account.
func (w *submission) filesNamed(name string) (found []answer) {
	named := slices.DeleteFunc(slices.Clone(w.loadable), func(file string) bool {
		claims := func(other string) bool {
			return len(other) > len(name) && isNamedFor(other+".", name) && isNamedFor(file, other)
		}
		return !isNamedFor(file, name) || slices.ContainsFunc(w.key.Answers, claims) // q1_b.jff is for q1_b, not for q1
	})
	if len(w.key.Answers) == 1 && len(w.loadable) == 1 && len(w.variablesNamed(name)) == 0 {
		named = w.loadable
	}
	slices.SortStableFunc(named, func(a, b string) int { return len(path.Base(a)) - len(path.Base(b)) })
	for _, file := range named {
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
func isNamedFor(file, name string) bool {
	words := func(s string) string {
		parts := strings.FieldsFunc(strings.ToLower(s), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
		return " " + strings.Join(parts, " ") + " "
	}
	return strings.Contains(words(strings.TrimSuffix(path.Base(file), path.Ext(file))), words(name))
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
		names = append(names, slices.DeleteFunc(s.session.Names(), func(name string) bool { return s.session.ValueOf(name).Kind() == "none" })...)
	}
	if slices.Sort(names); len(names) > 0 {
		parts = append(parts, "defines "+few(slices.Compact(names)))
	}
	if len(w.loadable) > 0 {
		parts = append(parts, "holds "+few(w.loadable))
	}
	return "The submission " + cmp.Or(strings.Join(parts, ", and "), "defines nothing") + "."
}

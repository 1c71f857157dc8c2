package grading

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"myhill/lang/internal/spell"
	"myhill/lang/internal/value"
)

// What became of an answer that is missing. None of it changes a mark: it tells a person where to look.

// whyMissing returns a clause on what she wrote for an answer that has no value, or "" if she seems not to have tried.
func (w *submission) whyMissing(name string) string {
	for _, s := range w.scripts {
		switch {
		case s.failed[name] != nil:
			return fmt.Sprintf("the definition of %s has an error: %v", name, s.failed[name])
		case s.erased[name]:
			return name + " has an answer, but is then set to none"
		case s.inProse[name]:
			return name + " is defined in a text cell, which is not run"
		}
	}
	if other := w.lookalike(name); other != "" {
		return fmt.Sprintf("%s is missing, and %s may have been meant for it", name, other)
	}
	return ""
}

// lookalike returns a variable or a file that may have been meant as a missing answer, or "". The likeliest come first.
func (w *submission) lookalike(name string) string {
	for _, s := range w.scripts {
		for _, other := range s.defined() {
			isLike := strings.EqualFold(other, name) || w.key.isNumberedFor(other, name)
			if isLike && !slices.Contains(w.key.Answers, other) {
				return spell.Clip(other)
			}
		}
		if isNamedFor(s.path, name) && len(w.key.Answers) > 1 {
			return spell.Clip(s.path)
		}
	}
	for _, file := range w.spareFiles() {
		if !w.key.isForAny(file) {
			return spell.Clip(file)
		}
	}
	for _, s := range w.scripts {
		for _, drawn := range s.drawn {
			if v := s.session.ValueOf(drawn); v != nil && !w.isAnAnswer(v) {
				return "the drawing " + spell.Clip(drawn)
			}
		}
		if s.hasUnnamed {
			return "a definition with no name"
		}
	}
	return ""
}

// isAnAnswer reports whether v was marked under some name.
func (w *submission) isAnAnswer(v value.Value) bool {
	return slices.ContainsFunc(w.key.Answers, func(name string) bool {
		given := w.answer(name).value
		return given != nil && w.source(given) == w.source(v)
	})
}

// inventory says what she did define.
func (w *submission) inventory() string {
	var names, parts []string
	for _, s := range w.scripts {
		names = append(names, s.defined()...)
	}
	q2BeforeQ10 := func(a, b string) int {
		const digits = "0123456789"
		return cmp.Or(cmp.Compare(strings.TrimRight(a, digits), strings.TrimRight(b, digits)),
			len(a)-len(b), cmp.Compare(a, b))
	}
	if slices.SortFunc(names, q2BeforeQ10); len(names) > 0 {
		parts = append(parts, "defines "+few(slices.Compact(names)))
	}
	if len(w.loadable) > 0 {
		parts = append(parts, "holds "+few(w.loadable))
	}
	return "The submission " + cmp.Or(strings.Join(parts, ", and "), "defines nothing") + "."
}

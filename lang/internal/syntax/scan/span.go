// Package scan is what all of the language's parsers share: source files, places in them,
// positioned errors, and a scanner that reads look-alike characters as the signs they stand for.
package scan

import (
	"fmt"
	"strings"
	"unicode/utf8"
)

// File is a script, a cell or any other text to parse.
type File struct {
	Name string // empty for a notebook cell
	Text string
}

// All returns the span of the whole file.
func (f *File) All() Span { return Span{File: f, End: len(f.Text)} }

// Span is the bytes from Start to End of a File.
type Span struct {
	File       *File
	Start, End int
}

// Where returns s, so that whatever embeds a Span can say where it stands.
func (s Span) Where() Span { return s }

// Text returns the source of s, as it was typed.
func (s Span) Text() string { return s.File.Text[s.Start:s.End] }

// To returns the span from the start of s to the end of t.
func (s Span) To(t Span) Span { return Span{File: s.File, Start: s.Start, End: t.End} }

// Line returns the line on which s starts, with its number and the column of s, both from 1.
func (s Span) Line() (text string, number, column int) {
	before := s.File.Text[:s.Start]
	start := strings.LastIndexByte(before, '\n') + 1
	text, _, _ = strings.Cut(s.File.Text[start:], "\n")
	return strings.TrimSuffix(text, "\r"), strings.Count(before, "\n") + 1, utf8.RuneCountInString(before[start:]) + 1
}

// Error is a mistake, or a warning, about a place in the source.
type Error struct {
	Message    string // the cause: one line, lower case, no full stop
	Fix        string // the likely remedy, in sentences; may be empty
	Spans      []Span // the place at fault, then any other that explains it
	Incomplete bool   // the text ended too soon, and more lines could mend it
	Cause      error
}

func (e *Error) Error() string { return e.Message }

// Unwrap returns the cause.
func (e *Error) Unwrap() error { return e.Cause }

// Errorf returns an error at s.
func (s Span) Errorf(format string, args ...any) *Error {
	return &Error{Message: fmt.Sprintf(format, args...), Spans: []Span{s}}
}

// Wrap returns err placed at s, unless it is nil or has a place already.
func (s Span) Wrap(err error) error {
	e, ok := err.(*Error)
	if ok && len(e.Spans) == 0 {
		return e.Also(s)
	}
	if ok || err == nil {
		return err
	}
	return &Error{Message: err.Error(), Spans: []Span{s}, Cause: err}
}

// Unclosed returns the Incomplete error for the bracket at s.
func (s Span) Unclosed(closer string) *Error {
	err := s.UnclosedOnLine(closer)
	err.Incomplete = true
	return err
}

// UnclosedOnLine is Unclosed for a bracket that no later line could close.
func (s Span) UnclosedOnLine(closer string) *Error {
	return s.Errorf("this %s is never closed", s.Text()).WithFix("Add the matching %s.", closer)
}

// WithFix sets the remedy, and returns e.
func (e *Error) WithFix(format string, args ...any) *Error {
	e.Fix = fmt.Sprintf(format, args...)
	return e
}

// Also adds a place that explains the fault, and returns e.
func (e *Error) Also(s Span) *Error {
	e.Spans = append(e.Spans, s)
	return e
}

package lang

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"myhill/lang/internal/eval"
	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax/scan"
	"myhill/render/doc"
)

// Diagnostic is an error or a warning about a place in the source.
type Diagnostic struct {
	Message string
	Fix     string  // the likely remedy; may be empty
	Places  []Place // the place at fault, then any other that explains it
	Warning bool
	Assert  bool  // a failed assert, not a mistake in the program
	Cause   error // what errors.Is and errors.As see, such as context.Canceled
}

// Place is a stretch of one line of source.
type Place struct {
	File         string // empty for a notebook cell
	Line, Column int    // from 1; columns count characters
	Length       int    // in characters
	Source       string // the whole line
}

// Error returns "file:line:column: message".
func (d *Diagnostic) Error() string {
	message := d.Message
	if d.Warning {
		message = "warning: " + message
	}
	if len(d.Places) == 0 {
		return message
	}
	at := d.Places[0]
	if at.File == "" {
		return fmt.Sprintf("line %d, column %d: %s", at.Line, at.Column, message)
	}
	return fmt.Sprintf("%s:%d:%d: %s", at.File, at.Line, at.Column, message)
}

// Unwrap returns the cause.
func (d *Diagnostic) Unwrap() error { return d.Cause }

// Report returns the message, each place with a caret under it, and the fix.
// It is safe to print on a terminal.
func (d *Diagnostic) Report() string {
	lines := []string{doc.Printable(d.Error())}
	for _, at := range d.Places {
		source, carets := at.excerpt()
		if len(lines) < 2 || lines[len(lines)-2] != source {
			lines = append(lines, source)
		}
		lines = append(lines, carets)
	}
	if d.Fix != "" {
		for line := range strings.SplitSeq(d.Fix, "\n") {
			lines = append(lines, doc.Printable(line))
		}
	}
	return strings.Join(lines, "\n")
}

// excerptReach is how many characters are shown on each side of a caret.
const excerptReach = 70

func (at Place) excerpt() (source, carets string) {
	line := []rune(strings.ReplaceAll(at.Source, "\t", " "))
	from := min(max(at.Column-1, 0), len(line))
	to := min(from+min(max(at.Length, 0), excerptReach), len(line))
	before, after := string(line[:from]), string(line[to:])
	if from > excerptReach {
		before = "…" + string(line[from-excerptReach:from])
	}
	if len(line)-to > excerptReach {
		after = string(line[to:to+excerptReach]) + "…"
	}
	before, marked := doc.Printable(before), doc.Printable(string(line[from:to]))
	number := fmt.Sprintf("%4d", at.Line)
	return number + " | " + before + marked + doc.Printable(after),
		strings.Repeat(" ", len(number)) + " | " + strings.Repeat(" ", spell.Columns(before)) +
			strings.Repeat("^", max(spell.Columns(marked), 1))
}

// diagnose returns err as a *Diagnostic, or nil.
func diagnose(err error) error {
	if err == nil {
		return nil
	}
	return diagnostic(err)
}

func diagnostic(err error) *Diagnostic {
	d := &Diagnostic{Message: err.Error(), Cause: err, Assert: errors.Is(err, eval.ErrAssertion)}
	if placed, ok := errors.AsType[*scan.Error](err); ok {
		d.Fix = placed.Fix
		for _, span := range placed.Spans {
			d.Places = append(d.Places, placeOf(span))
		}
	}
	if errors.Is(err, context.Canceled) {
		d.Message, d.Fix = "interrupted", "All earlier names are kept."
	}
	return d
}

func placeOf(span scan.Span) Place {
	line, number, column := span.Line()
	length := min(len([]rune(span.Text())), max(len([]rune(line))-column+1, 0))
	return Place{File: span.File.Name, Line: number, Column: column, Length: length, Source: line}
}

func warningOf(warning error) *Diagnostic {
	d := diagnostic(warning)
	d.Warning = true
	return d
}

// Package kernel answers Jupyter's requests, by version 5.5 of its messaging protocol,
// on behalf of an Engine that knows the language.
package kernel

import (
	"context"
	"errors"
)

// Engine is a language as the kernel sees it. Its methods are called one at a time,
// and a panic in one of them is an error for that request alone.
type Engine interface {
	// Info describes the language.
	Info() Info
	// Execute runs a cell, and returns soon after ctx is cancelled.
	Execute(ctx context.Context, code string, out Output) error
	// Complete proposes what may stand at the cursor, which is a byte offset.
	Complete(code string, cursor int) Completion
	// Inspect describes what stands at the cursor, or returns nil.
	Inspect(ctx context.Context, code string, cursor int) (Bundle, error)
	// Readiness tells whether code is "complete", "incomplete" or "invalid", and how to indent its next line.
	Readiness(code string) (status, indent string)
}

// Output is where a running cell sends what it shows. It is safe for concurrent use.
type Output interface {
	// Display shows something.
	Display(b Bundle)
	// Result shows the cell's last value.
	Result(b Bundle)
	// Warn shows a warning.
	Warn(text string)
	// Muted reports whether Display would now discard its bundle, which then need not be made.
	Muted() bool
	// Progress notes how many states have been made so far. It is cheap to call often.
	Progress(states int)
	// Prompt asks the user for a line. It returns ErrNoInput where nobody can answer.
	Prompt(ctx context.Context, question string) (string, error)
}

// ErrNoInput is what Output.Prompt returns where nobody can answer.
var ErrNoInput = errors.New("this front end takes no input")

// Bundle is one thing to show, by MIME type. Binary formats are in base64.
type Bundle map[string]string

// Metadata is a key of a Bundle that is no MIME type. Its JSON object becomes the metadata of the output.
// Text loses its metadata in a cell of so many outputs that they share messages.
const Metadata = "metadata"

// Info describes a language to a front end.
type Info struct {
	Name, Version string
	Banner        string
	MIMEType      string
	Extension     string // of a script, with its dot
	EditorMIME    string // a language that every front end highlights, for one that does not know Name
}

// Completion is what may replace the bytes from Start to End.
type Completion struct {
	Start, End int
	Matches    []Match
}

// Match is one proposal of a Completion.
type Match struct {
	Text      string
	Kind      string // such as function or keyword, by which JupyterLab picks an icon
	Signature string // shown beside it; may be empty
}

// Error is a failed cell as a front end shows it. An Engine's other errors are shown by their text.
type Error struct {
	Name    string // the kind of error
	Message string // one line
	Report  string // all that the user reads
}

func (e *Error) Error() string { return e.Message }

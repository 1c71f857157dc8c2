package lang

import (
	"context"
	"errors"
	"io"

	"myhill/lang/alphabet"
	"myhill/lang/internal/syntax"
	"myhill/lang/internal/syntax/scan"
	"myhill/lang/limit"
	"myhill/lang/regex"
)

// Interpreter runs cells, and keeps names and settings from one to the next.
// It is not safe for concurrent use.
type Interpreter struct {
	builtins  *builtinTable
	variables map[string]variable
	settings
}

type settings struct {
	sigma    *alphabet.Alphabet // the current Σ, or nil
	notation regex.Notation
	limits   limit.Limits
}

// variable is a value with the caveat under which it was found.
type variable struct {
	value  value
	caveat caveat
}

// New returns an interpreter with no names, and with the default limits.
func New() *Interpreter {
	return &Interpreter{builtins: newBuiltinTable(), variables: map[string]variable{}, settings: settings{limits: limit.Default()}}
}

// Run runs a script, or a cell if file is empty. Its error is a *Diagnostic. A syntax error
// runs nothing; any other leaves the earlier statements done. It returns soon after ctx is
// cancelled. The host is called from another goroutine, one call at a time, and never after Run returns.
func (in *Interpreter) Run(ctx context.Context, host Host, file, source string) error {
	return diagnose((&cell{kept: in, host: host}).run(ctx, &scan.File{Name: file, Text: source}))
}

// script is one run of a file or a cell.
type script struct {
	*Interpreter
	host     Host
	cell     *cell
	includer *script // nil unless it is included
	file     *scan.File
	quiet    bool
}

func (s script) run(ctx context.Context, file *scan.File) (err error) {
	s.file = file
	at := scan.Span{File: file}
	defer func() {
		if fault := recover(); fault != nil {
			err = at.Errorf("internal error: %v", fault).
				WithFix("This is a fault in Myhill, not in your input. Your earlier names are kept.")
		}
	}()
	statements, err := syntax.Parse(limit.With(ctx, s.limits), file)
	if err != nil {
		return err
	}
	for i, statement := range statements {
		at = statement.Span
		// The context is made anew, as a statement may change the limits.
		e := &evaluator{script: s, ctx: limit.With(ctx, s.limits)}
		if err := s.cell.execute(e, statement, s.includer == nil && i == len(statements)-1); err != nil {
			return at.Wrap(err)
		}
	}
	return nil
}

// ReadScript returns the text of a script in UTF-8 or UTF-16, if it is within the limit on files.
func ReadScript(ctx context.Context, r io.Reader) (string, error) {
	limits := limit.Of(ctx)
	data, err := io.ReadAll(io.LimitReader(r, int64(limits.Bytes)+1))
	if err == nil {
		err = limits.CheckBytes(int64(len(data)))
	}
	if err != nil {
		return "", err
	}
	return scan.Decode(data)
}

// Readiness tells whether code is "complete", "incomplete" or "invalid", and how to indent its next line.
func Readiness(code string) (status, indent string) {
	_, err := syntax.Parse(context.Background(), &scan.File{Text: code})
	if placed, ok := errors.AsType[*scan.Error](err); ok && placed.Incomplete {
		return "incomplete", "  "
	}
	if err != nil {
		return "invalid", ""
	}
	return "complete", ""
}

// warn tells the user of something that is allowed but probably not meant.
func (s script) warn(warning *scan.Error) {
	d := diagnostic(warning)
	d.Warning = true
	s.host.Warn(d)
}

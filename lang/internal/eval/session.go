package eval

import (
	"cmp"
	"context"
	"errors"
	"io"
	"maps"
	"path/filepath"
	"slices"

	"myhill/lang/alphabet"
	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax/scan"
	"myhill/lang/internal/value"
	"myhill/lang/limit"
	"myhill/lang/regex"
)

// Session runs cells, and keeps names and settings from one to the next.
// It is not safe for concurrent use.
type Session struct {
	Library *Library
	// Files, unless it is nil, is all that the session can read, by name. It then never opens a real file.
	Files     map[string][]byte
	variables map[string]variable
	settings
}

type settings struct {
	sigma    *alphabet.Alphabet // the current Σ, or nil
	Notation regex.Notation
	Limits   limit.Limits
}

// variable is a value with the caveat under which it was found, and where it came from.
type variable struct {
	value  value.Value
	caveat value.Caveat
	origin Origin
}

// NewSession returns a session with no names, and with the default limits.
func NewSession(library *Library) *Session {
	return &Session{Library: library, variables: map[string]variable{}, settings: settings{Limits: limit.Default()}}
}

// ValueOf returns the value of a variable, or nil.
func (in *Session) ValueOf(name string) value.Value { return in.variables[name].value }

// CaveatOf returns the caveat under which a variable's value was found.
func (in *Session) CaveatOf(name string) value.Caveat { return in.variables[name].caveat }

// Names returns the names of the variables, in order.
func (in *Session) Names() []string { return slices.Sorted(maps.Keys(in.variables)) }

// Define gives a variable a value that rests on no bounded search.
func (in *Session) Define(name string, v value.Value) { in.variables[name] = variable{value: v} }

// Scope hides the variables for which hidden holds, and makes sigma the current Σ unless it is nil.
// It returns the function that undoes both.
func (in *Session) Scope(hidden func(name string) bool, sigma *alphabet.Alphabet) (leave func()) {
	variables, outer := in.variables, in.sigma
	in.variables = maps.Clone(variables)
	maps.DeleteFunc(in.variables, func(name string, _ variable) bool { return hidden(name) })
	if sigma != nil {
		in.sigma = sigma
	}
	return func() { in.variables, in.sigma = variables, outer }
}

// Do calls act as a statement that is in no script, and shows what it queued.
func (in *Session) Do(ctx context.Context, host Host, act func(e *Evaluator) error) error {
	e := &Evaluator{script: script{Session: in, Host: host}, Ctx: limit.With(ctx, in.Limits), Tells: true}
	return cmp.Or(act(e), e.Flush())
}

// Run runs a script or a cell. A syntax error runs nothing; any other leaves the earlier statements
// done. It returns soon after ctx is cancelled, and never calls the host after that.
func (in *Session) Run(ctx context.Context, host Host, file *scan.File) error {
	return (&cell{kept: in, host: host}).run(ctx, file)
}

// script is one run of a file or a cell.
type script struct {
	*Session
	Host     Host
	cell     *cell
	includer *script // nil unless it is included
	file     *scan.File
	quiet    bool
}

func (s script) run(ctx context.Context, file *scan.File) (err error) {
	file, guessed := scan.Mend(file)
	if guessed != nil {
		s.Warn(guessed)
	}
	s.file = file
	at := scan.Span{File: file}
	defer catchFault(&at, &err)
	statements, err := s.Library.Parse(limit.With(ctx, s.Limits), file)
	if err != nil {
		return err
	}
	for i, statement := range statements {
		at = statement.Span
		// The context is made anew, as a statement may change the limits.
		e := &Evaluator{script: s, Ctx: limit.With(ctx, s.Limits)}
		last := s.includer == nil && i == len(statements)-1
		if last && statement.Target != nil {
			e.Host = assigning{e.Host, func() value.Value { return s.ValueOf(statement.Target.Name) }}
		}
		if err := s.cell.execute(e, statement, last); err != nil {
			return at.Wrap(err)
		}
	}
	return nil
}

// ErrInternal is the cause of the error that a panic becomes.
var ErrInternal = errors.New("internal error")

// catchFault, when it is deferred, turns a panic into an error at a place.
func catchFault(at *scan.Span, err *error) {
	if fault := recover(); fault != nil {
		failed := at.Errorf("%v: %v", ErrInternal, fault).
			WithFix("This is a fault in Myhill, not in your input. Your earlier names are kept.")
		failed.Cause = ErrInternal
		*err = failed
	}
}

// ReadScript returns the text of a script in UTF-8 or UTF-16, if it is within the limit on files.
// Bytes of another encoding are left for Run, which warns of them.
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

// Warn tells the user of something that is allowed but probably not meant.
func (s script) Warn(warning *scan.Error) { s.Host.Warn(warning) }

// Folder returns the folder of the running script, which for a cell is the working one.
func (s script) Folder() string { return filepath.Dir(s.file.Name) }

// Include runs another script in this one's session. Unless it shows, it is run as if each statement were quiet.
func (e *Evaluator) Include(path string, at scan.Span, shows bool) error {
	depth := 1
	for outer := &e.script; outer != nil; outer, depth = outer.includer, depth+1 {
		if sameFile(outer.file.Name, path) {
			return scan.Failure("Take out one of the includes.", "%s includes itself", spell.Clip(path))
		}
	}
	source, err := e.ScriptAt(path)
	if err = cmp.Or(err, e.Limits.CheckDepth(depth), e.Flush()); err != nil {
		return at.Wrap(err)
	}
	included := e.script
	included.includer, included.quiet = &e.script, !shows
	return included.run(e.Ctx, &scan.File{Name: path, Text: source})
}

// ScriptAt returns the text of the script in a file.
func (e *Evaluator) ScriptAt(path string) (source string, err error) {
	err = (&Input{Path: path, files: e.Files}).Stream(e.Ctx, func(r io.Reader, _ int64) error {
		source, err = ReadScript(e.Ctx, r)
		return err
	})
	return source, err
}

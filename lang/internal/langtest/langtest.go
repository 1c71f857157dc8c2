// Package langtest runs cells of the whole language in tests, as a notebook would.
package langtest

import (
	"context"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"myhill/lang"
	"myhill/lang/internal/eval"
	"myhill/lang/internal/explain"
	"myhill/render"
	"myhill/render/doc"
)

// Session is an interpreter with a host that prints as text and writes real files.
type Session struct {
	*lang.Interpreter
	Inner   *eval.Session // the interpreter's names and settings
	T       testing.TB
	Docs    []doc.Doc // all that was shown
	Printed []string  // by the last cell
	Answers []string  // to the coming prompts

	renderer *render.Renderer
}

// New returns a session in an empty folder, which is the working one until the test ends.
func New(t testing.TB) *Session {
	t.Chdir(t.TempDir())
	s := WithoutFiles(t)
	s.renderer = render.New()
	t.Cleanup(func() { s.renderer.Close() })
	return s
}

// WithoutFiles returns a session that costs nothing to make, and must not load or export.
func WithoutFiles(t testing.TB) *Session {
	in := lang.New()
	// The field is private so that the released face stays small.
	inner := (*eval.Session)(reflect.ValueOf(in).Elem().FieldByName("session").UnsafePointer())
	return &Session{Interpreter: in, Inner: inner, T: t}
}

// Add gives the session more built-ins, which take the place of any of the same name.
func (s *Session) Add(builtins ...eval.Builtin) {
	extra := eval.Topic{Sections: []eval.Section{{Title: "Tests", Builtins: builtins}}}
	s.Inner.Library = eval.NewLibrary(append(slices.Clip(s.Inner.Library.Topics), extra)...)
}

// Cell runs code, and returns all that it prints, with its warnings and its error.
func (s *Session) Cell(code string) string {
	out, err := s.Try(code)
	if d, ok := errors.AsType[*lang.Diagnostic](err); ok {
		return strings.TrimPrefix(out+"\n\nerror: "+d.Report(), "\n\n")
	}
	return out
}

// Try runs code, and returns what it prints apart from its error.
func (s *Session) Try(code string) (string, error) {
	s.Printed = nil
	err := s.Run(s.T.Context(), s, "", code)
	return strings.Join(s.Printed, "\n\n"), err
}

// Must runs code that has to succeed.
func (s *Session) Must(code string) string {
	s.T.Helper()
	out, err := s.Try(code)
	if d, ok := errors.AsType[*lang.Diagnostic](err); ok {
		s.T.Fatalf("%s\n%s", code, d.Report())
	}
	return out
}

// Source returns the value of a variable as plain text shows it.
func (s *Session) Source(name string) string {
	return s.Inner.ValueOf(name).Source(explain.Writer{Notation: s.Inner.Notation, Limits: s.Inner.Limits})
}

// Show is part of lang.Host, as the methods below are.
func (s *Session) Show(_ context.Context, d doc.Doc) error {
	s.Docs, s.Printed = append(s.Docs, d), append(s.Printed, render.Text(d))
	return nil
}

// Result shows d.
func (s *Session) Result(ctx context.Context, d doc.Doc) error { return s.Show(ctx, d) }

// Warn prints d.
func (s *Session) Warn(d *lang.Diagnostic) { s.Printed = append(s.Printed, d.Report()) }

// Prompt takes the next of the Answers.
func (s *Session) Prompt(_ context.Context, question string) (string, error) {
	if len(s.Answers) == 0 {
		return "", lang.ErrNoPrompt
	}
	answer := s.Answers[0]
	s.Answers, s.Printed = s.Answers[1:], append(s.Printed, question+answer)
	return answer, nil
}

// Export writes f, with no stamp.
func (s *Session) Export(ctx context.Context, f lang.File) (doc.Doc, error) {
	data, err := f.Data, os.MkdirAll(filepath.Dir(f.Path), 0o755)
	if err == nil && f.Doc != nil {
		data, err = s.renderer.File(ctx, f.Doc, filepath.Ext(f.Path))
	}
	if err != nil {
		return nil, err
	}
	return doc.Doc{doc.P("Wrote %v.", f.Path)}, os.WriteFile(f.Path, data, 0o644)
}

// Place lays g out.
func (s *Session) Place(ctx context.Context, g *doc.Graph) ([]doc.Point, error) {
	return s.renderer.Place(ctx, g)
}

// ReadFile returns the text of a file, with Unix line ends.
func ReadFile(t testing.TB, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return strings.ReplaceAll(string(data), "\r\n", "\n")
}

// WriteFile makes a file with that text.
func WriteFile(t testing.TB, path, text string) {
	t.Helper()
	if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
		t.Fatal(err)
	}
}

// Program returns a command, or skips the test if it is not installed and this is not CI.
func Program(t testing.TB, name string, args ...string) *exec.Cmd {
	t.Helper()
	if _, err := exec.LookPath(name); err != nil && os.Getenv("CI") != "true" {
		t.Skipf("%s is not installed", name)
	}
	return exec.CommandContext(t.Context(), name, args...)
}

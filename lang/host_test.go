package lang

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"myhill/render"
	"myhill/render/doc"
)

// session is an interpreter in an empty folder, with a host that prints as text and writes real files.
type session struct {
	*Interpreter
	t        testing.TB
	renderer *render.Renderer
	docs     []doc.Doc // all that was shown
	printed  []string
	answers  []string // to prompts
}

func newSession(t testing.TB) *session {
	t.Chdir(t.TempDir())
	s := &session{Interpreter: New(), t: t, renderer: render.New()}
	t.Cleanup(func() { s.renderer.Close() })
	return s
}

// cell runs code, and returns all that it prints, with its warnings and its error.
func (s *session) cell(code string) string {
	out, err := s.try(code)
	if d, ok := errors.AsType[*Diagnostic](err); ok {
		return strings.TrimPrefix(out+"\n\nerror: "+d.Report(), "\n\n")
	}
	return out
}

func (s *session) try(code string) (string, error) {
	s.printed = nil
	err := s.Run(s.t.Context(), s, "", code)
	return strings.Join(s.printed, "\n\n"), err
}

// must runs code that has to succeed.
func (s *session) must(code string) string {
	s.t.Helper()
	out, err := s.try(code)
	if d, ok := errors.AsType[*Diagnostic](err); ok {
		s.t.Fatalf("%s\n%s", code, d.Report())
	}
	return out
}

func (s *session) Show(_ context.Context, d doc.Doc) error {
	s.docs, s.printed = append(s.docs, d), append(s.printed, render.Text(d))
	return nil
}

func (s *session) Result(ctx context.Context, d doc.Doc) error { return s.Show(ctx, d) }

func (s *session) Warn(d *Diagnostic) { s.printed = append(s.printed, d.Report()) }

func (s *session) Prompt(_ context.Context, question string) (string, error) {
	if len(s.answers) == 0 {
		return "", ErrNoPrompt
	}
	answer := s.answers[0]
	s.answers, s.printed = s.answers[1:], append(s.printed, question+answer)
	return answer, nil
}

func (s *session) Export(ctx context.Context, f File) (doc.Doc, error) {
	data, err := f.Data, os.MkdirAll(filepath.Dir(f.Path), 0o755)
	if err == nil && f.Doc != nil {
		data, err = s.renderer.File(ctx, f.Doc, filepath.Ext(f.Path))
	}
	if err != nil {
		return nil, err
	}
	return doc.Doc{doc.P("Wrote %v.", f.Path)}, os.WriteFile(f.Path, data, 0o644)
}

func (s *session) Place(ctx context.Context, g *doc.Graph) ([]doc.Point, error) {
	return s.renderer.Place(ctx, g)
}

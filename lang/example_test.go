package lang_test

import (
	"context"
	"errors"
	"fmt"

	"myhill/lang"
	"myhill/render"
	"myhill/render/doc"
)

// grader is a Host that prints only the value of a cell, and writes no file.
type grader struct{}

func (grader) Show(context.Context, doc.Doc) error { return nil }

func (grader) Result(_ context.Context, d doc.Doc) error {
	_, err := fmt.Println(render.Text(d))
	return err
}

func (grader) Warn(d *lang.Diagnostic) { fmt.Println(d) }

func (grader) Prompt(context.Context, string) (string, error) { return "", lang.ErrNoPrompt }

func (grader) Export(context.Context, lang.File) (doc.Doc, error) { return nil, errors.ErrUnsupported }

func (grader) Place(context.Context, *doc.Graph) ([]doc.Point, error) {
	return nil, errors.ErrUnsupported
}

func Example() {
	interpreter := lang.New()
	for _, cell := range []string{
		"dfa M { start p; accept q; p -> q : a; p -> p : b; q -> q : a; q -> p : b };",
		"words(M, first=3)",
		"assert M == /b*a/",
	} {
		if err := interpreter.Run(context.Background(), grader{}, "", cell); err != nil {
			fmt.Println(err)
		}
	}
	// Output:
	// ["a", "aa", "ba"]
	// line 1, column 8: assertion failed: "aa" is in M but not in /b*a/
}

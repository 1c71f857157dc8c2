// Package lang is the Myhill language: its values, its evaluation and its built-ins.
// An Interpreter keeps names from one cell to the next, and reaches the world through a Host.
// Only reading is not left to the Host: load, include and the completion of paths see the real files.
package lang

import (
	"context"

	"myhill/lang/internal/eval"
	"myhill/lang/internal/syntax/scan"
	"myhill/render/doc"
)

// Host is where a running cell sends its output.
type Host interface {
	// Show displays steps, notes, and the value of any statement but the last.
	Show(ctx context.Context, d doc.Doc) error
	// Result displays the value of the cell's last statement.
	Result(ctx context.Context, d doc.Doc) error
	// Warn reports something that is allowed but probably not meant.
	Warn(d *Diagnostic)
	// Prompt asks the user for a line. It returns ErrNoPrompt where nobody can answer.
	Prompt(ctx context.Context, question string) (string, error)
	// Export writes a file, and returns what to tell the user about it.
	Export(ctx context.Context, f File) (doc.Doc, error)
	// Place returns where the nodes of g are drawn, in points, with Y growing downwards.
	Place(ctx context.Context, g *doc.Graph) ([]doc.Point, error)
}

// ErrNoPrompt is what Host.Prompt returns where nobody can answer.
var ErrNoPrompt = eval.ErrNoPrompt

// File is something to export, in the format that the extension of Path names.
type File struct {
	Path      string
	Data      []byte  // the content, for the formats that lang writes itself: .fa .jff .csv .tsv .att, and .txt of a machine
	Doc       doc.Doc // otherwise, what to render; a machine is a Doc of one *doc.Graph
	Overwrite bool    // replace even a file that the user wrote or edited
}

// outside is a Host as the evaluator sees it.
type outside struct{ Host }

func (o outside) Warn(warning *scan.Error) { o.Host.Warn(warningOf(warning)) }

func (o outside) Export(ctx context.Context, f eval.File) (doc.Doc, error) {
	return o.Host.Export(ctx, File(f))
}

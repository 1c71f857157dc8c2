package lang

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"

	"myhill/lang/internal/explain"
	"myhill/lang/internal/formats"
	"myhill/lang/internal/syntax/scan"
	"myhill/lang/limit"
)

func fileBuiltins() []builtin {
	return []builtin{{
		name:   "load",
		params: []param{needs("file", aPath), flag("lenient").keywordOnly()},
		summary: "The machine or regex in a file: JFLAP's (`.jff`, `.jflap`), a table (`.csv`, `.tsv`) or AT&T text (`.att`). " +
			"`lenient` reads a JFLAP label such as `a,b` as its author probably meant it, not as JFLAP does.",
		example: "export(dfa(/(ab)*/), \"m.jff\")\nM = load(\"m.jff\")",
		run: func(c *call) (value, error) {
			path := c.text("file")
			if beside := filepath.Join(filepath.Dir(c.file.Name), path); !filepath.IsAbs(path) && !exists(path) && exists(beside) {
				path = beside
			}
			l, err := c.load(path, c.flag("lenient"), c.at("file"))
			return l, c.at("file").Wrap(err)
		},
	}, {
		name:   "export",
		params: []param{needs("x", anExpression), needs("file", aPath), flag("overwrite").keywordOnly()},
		summary: "Writes a machine as `.pdf`, `.svg`, `.png`, `.tex`, `.dot`, `.jff`, `.att`, `.csv`, `.tsv` or `.fa`; a regex as `.tex`, `.jff` or `.fa`; " +
			"a table or steps as `.tex`, `.html` or `.txt`. It replaces a file that you wrote or edited only if `overwrite` is true.",
		example: "M = dfa(/(0+1)*11/)\nexport(M, \"m.pdf\")\nexport(table(M), \"table.tex\")",
		run:     exportArgument,
	}}
}

// Convert loads one file and exports it as another. Its error is a *Diagnostic.
func (in *Interpreter) Convert(ctx context.Context, host Host, from, to string, overwrite bool) error {
	e := &evaluator{script: script{Interpreter: in, host: host}, ctx: limit.With(ctx, in.limits), tells: true}
	l, err := e.load(from, false)
	if err == nil {
		err = e.export(l, "", to, overwrite)
	}
	return diagnose(cmp.Or(err, e.flush()))
}

// load reads a file. Its warnings get the places at.
func (e *evaluator) load(path string, lenient bool, at ...scan.Span) (language, error) {
	content, err := readContent(e.ctx, path, lenient)
	if err != nil {
		return nil, inFile(path, err)
	}
	for _, problem := range content.Warnings {
		warning := fileProblem(path, problem)
		warning.Spans = at
		e.warn(warning)
	}
	var l language = machineValue{Machine: content.Machine, look: explain.Look{Places: content.Places}}
	if content.Regex != nil {
		l = regexValue{content.Regex, content.Alphabet}
	}
	if sigma := e.currentAlphabet(); sigma != nil && !content.Declared {
		return declare(e.ctx, l, *sigma)
	}
	return l, nil
}

func readContent(ctx context.Context, path string, lenient bool) (*formats.Content, error) {
	var parse func(data []byte) (*formats.Content, error)
	switch extension(path) {
	case ".att":
	case ".jff", ".jflap", ".xml":
		parse = func(data []byte) (*formats.Content, error) { return formats.ReadJFLAP(ctx, data, lenient) }
	case ".csv", ".tsv":
		parse = func(data []byte) (*formats.Content, error) {
			m, err := formats.ReadTable(ctx, path, data)
			return &formats.Content{Machine: m, Declared: true}, err
		}
	case ".fa":
		return nil, failure("Run it with include(…), or on the command line with myhill run.", "%s is a script, which load does not read", path)
	case ".xlsx", ".xls", ".ods":
		return nil, failure("Save the sheet as .csv first.", "%s is a spreadsheet's own file, which load does not read", path)
	default:
		return nil, failure("It reads .jff, .jflap, .csv, .tsv and .att.", "load cannot tell the format of %s from its name", path)
	}
	file, err := openFile(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }() // it was only read
	info, err := file.Stat()
	if err == nil {
		err = limit.Of(ctx).CheckBytes(info.Size())
	}
	if err != nil {
		return nil, err
	}
	if parse == nil {
		return formats.ReadATT(ctx, file, info.Size())
	}
	data := make([]byte, info.Size())
	if _, err := io.ReadFull(file, data); err != nil {
		return nil, err
	}
	return parse(data)
}

// inFile returns err with the name of the file, if it is a problem with its content.
func inFile(path string, err error) error {
	if problem, ok := errors.AsType[*formats.Problem](err); ok {
		return fileProblem(path, problem)
	}
	return err
}

func fileProblem(path string, problem *formats.Problem) *scan.Error {
	if problem.Line > 0 {
		path = fmt.Sprintf("%s, line %d", path, problem.Line)
	}
	return failure(problem.Fix, "%s: %s", path, problem.Message)
}

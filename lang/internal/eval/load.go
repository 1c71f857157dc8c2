package eval

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"myhill/lang/internal/formats"
	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax/scan"
	"myhill/lang/internal/value"
	"myhill/lang/limit"
)

// Input is a file that is being loaded.
type Input struct {
	Path    string
	Lenient bool // read what its author probably meant, and not what the other program would

	at    []scan.Span       // where warnings point
	files map[string][]byte // see Session.Files
	jflap *formats.JFLAP
}

// Load returns the value in a file, from the first loader that takes it. Its warnings get the places at.
func (e *Evaluator) Load(path string, lenient bool, at ...scan.Span) (value.Value, error) {
	in := &Input{Path: path, Lenient: lenient, at: at, files: e.Files}
	v, err := e.Library.firstAnswer(func(t Topic) (value.Value, error) {
		for _, loader := range t.Loaders {
			if slices.Contains(loader.Extensions, Extension(path)) {
				return loader.Load(e, in)
			}
		}
		return nil, nil
	})
	if v == nil && err == nil {
		err = e.Library.unknownFormat(path)
	}
	return v, InFile(path, err)
}

func (l *Library) unknownFormat(path string) error {
	switch Extension(path) {
	case ".fa":
		return scan.Failure("Run it with include(…), or on the command line with myhill run.",
			"%s is a script, which load does not read", path)
	case ".xlsx", ".xls", ".ods":
		return scan.Failure("Save the sheet as .csv first.",
			"%s is a spreadsheet's own file, which load does not read", path)
	}
	var known []string
	for _, topic := range l.Topics {
		for _, loader := range topic.Loaders {
			for _, extension := range loader.Extensions {
				if extension != ".xml" && !slices.Contains(known, extension) { // .xml is only JFLAP's, renamed
					known = append(known, extension)
				}
			}
		}
	}
	return scan.Failure("It reads "+spell.List(known, "and")+".",
		"load cannot tell the format of %s from its name", path)
}

// Stream calls read on the open file, if its size is within the limit.
func (in *Input) Stream(ctx context.Context, read func(r io.Reader, size int64) error) error {
	if in.files != nil {
		data, ok := in.files[in.Path]
		if !ok {
			return scan.Failure("", "there is no file %s", spell.Clip(in.Path))
		}
		if err := limit.Of(ctx).CheckBytes(int64(len(data))); err != nil {
			return err
		}
		return read(bytes.NewReader(data), int64(len(data)))
	}
	file, err := openFile(in.Path)
	if err != nil {
		return err
	}
	defer func() { _ = file.Close() }() // it was only read
	info, err := file.Stat()
	if err == nil {
		err = limit.Of(ctx).CheckBytes(info.Size())
	}
	if err != nil {
		return err
	}
	return read(file, info.Size())
}

// Bytes returns the content of the file.
func (in *Input) Bytes(ctx context.Context) (data []byte, err error) {
	err = in.Stream(ctx, func(r io.Reader, size int64) error {
		data = make([]byte, size)
		_, err := io.ReadFull(r, data)
		return err
	})
	return data, err
}

// JFLAP returns the file as a JFLAP document, which is read once for all the loaders that ask.
func (in *Input) JFLAP(ctx context.Context) (*formats.JFLAP, error) {
	if in.jflap != nil {
		return in.jflap, nil
	}
	data, err := in.Bytes(ctx)
	if err == nil {
		in.jflap, err = formats.OpenJFLAP(ctx, data, in.Lenient)
	}
	return in.jflap, err
}

// WarnOf passes on the warnings about a file.
func (e *Evaluator) WarnOf(in *Input, problems []*formats.Problem) {
	for _, problem := range problems {
		warning := fileProblem(in.Path, problem)
		warning.Spans = in.at
		e.Warn(warning)
	}
}

// InFile returns err with the name of the file, if it is a problem with its content.
func InFile(path string, err error) error {
	if problem, ok := errors.AsType[*formats.Problem](err); ok {
		return fileProblem(path, problem)
	}
	return err
}

func fileProblem(path string, problem *formats.Problem) *scan.Error {
	if problem.Line > 0 {
		path = fmt.Sprintf("%s, line %d", path, problem.Line)
	}
	return scan.Failure(problem.Fix, "%s: %s", path, problem.Message)
}

package eval

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"myhill/lang/internal/formats"
	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax/scan"
	"myhill/render/doc"
)

func Exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

func sameFile(a, b string) bool {
	first, err := os.Stat(a)
	if err != nil {
		return false
	}
	second, err := os.Stat(b)
	return err == nil && os.SameFile(first, second)
}

// openFile opens an ordinary file, as reading a pipe or a device could wait for ever.
// Its errors are written for the user.
func openFile(path string) (*os.File, error) {
	info, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		folder, _ := filepath.Abs(filepath.Dir(path))
		fix := "It was looked for in " + folder + "."
		if near, ok := spell.Nearest(filepath.Base(path), fileNames(folder)); ok {
			fix = "Did you mean " + spell.Quote(filepath.Join(filepath.Dir(path), near)) + "?"
		}
		return nil, scan.Failure(fix, "there is no file %s", spell.Clip(path))
	case err == nil && !info.Mode().IsRegular():
		return nil, scan.Failure("", "%s is not an ordinary file", spell.Clip(path))
	}
	f, err := os.Open(path)
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		return nil, scan.Failure("", "%s cannot be read: %v", spell.Clip(path), cause.Err)
	}
	return f, err
}

// fileNames returns what a folder holds, with a slash after each folder.
func fileNames(folder string) []string {
	folder, _ = expandHome(folder)
	entries, _ := os.ReadDir(folder)
	names := make([]string, len(entries))
	for i, entry := range entries {
		names[i] = entry.Name()
		if entry.IsDir() {
			names[i] += "/"
		}
	}
	return names
}

func Extension(path string) string { return strings.ToLower(filepath.Ext(path)) }

// expandHome puts the user's home folder for a leading ~, as a shell would.
func expandHome(path string) (string, error) {
	if path != "~" && (len(path) < 2 || path[0] != '~' || !os.IsPathSeparator(path[1])) {
		return path, nil
	}
	home, err := os.UserHomeDir()
	if err != nil {
		return "", scan.Failure("Write the folder out.", "~ stands for your home folder, which is not known here")
	}
	return filepath.Join(home, path[1:]), nil
}

// WriteFile has the host write a file. If it is in another program's format, out has its warnings and
// the files that go beside it; otherwise out is nil.
func (e *Evaluator) WriteFile(file File, out *formats.Output) (told doc.Doc, err error) {
	if told, err = e.Host.Export(e.Ctx, file); err != nil || out == nil {
		return told, err
	}
	for _, problem := range out.Warnings {
		e.Warn(fileProblem(file.Path, problem))
	}
	stem := strings.TrimSuffix(file.Path, filepath.Ext(file.Path))
	for _, companion := range out.Beside {
		beside := File{Path: stem + companion.Extension, Data: companion.Data, Overwrite: file.Overwrite}
		more, err := e.Host.Export(e.Ctx, beside)
		if err != nil { // the file that was asked for is written, so the export has not failed
			e.Warn(scan.Failure("", "%v", err))
		}
		told = append(told, more...)
	}
	return told, e.Ctx.Err()
}

package eval

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax/scan"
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

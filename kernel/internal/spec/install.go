package spec

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
)

// madeFolders lists the folders that installing had to make, so that
// uninstalling removes those, and none that was there before.
const madeFolders = kernelFolder + "/made-folders.json"

// ErrNotInstalled is what Uninstall returns where there is nothing to remove.
var ErrNotInstalled = errors.New("nothing is installed there")

// Install copies the executable to the site and registers the copy, in place of any earlier
// release. The highlighter will know the given names as built-ins. After a *SettingsError the kernel works.
func (s Site) Install(executable string, builtins []string) error {
	program, err := os.ReadFile(executable)
	if err != nil {
		return fmt.Errorf("cannot read this program to copy it: %w", err)
	}
	w := writer{made: s.readMade()}
	if err := w.write(s.Executable(), program, 0o755); err != nil {
		return err
	}
	// The names of the files in these change from release to release.
	if err := errors.Join(os.RemoveAll(s.path(highlighterFolder)), os.RemoveAll(s.path(templateFolder))); err != nil {
		return err
	}
	files := dataFiles(s.Executable(), builtins)
	for _, name := range slices.Sorted(maps.Keys(files)) {
		if err := w.write(s.path(name), files[name], 0o644); err != nil {
			return err
		}
	}
	if err := s.installNotebooks(&w, executable); err != nil {
		return err
	}
	unregistered := s.registerTemplates(&w)
	slices.Sort(w.made)
	return cmp.Or(w.write(s.path(madeFolders), marshal(slices.Compact(w.made)), 0o644), unregistered)
}

// Uninstall removes all that Install placed.
func (s Site) Uninstall() error {
	made := s.readMade()
	var found bool
	var failures []error
	// The executable is last, as Windows does not let a program remove itself.
	for _, path := range []string{s.Kernel(), s.path(highlighterFolder), s.path(templateFolder), s.Executable()} {
		if _, err := os.Lstat(path); !errors.Is(err, fs.ErrNotExist) {
			found = true
			failures = append(failures, os.RemoveAll(path))
		}
	}
	if !found {
		return ErrNotInstalled
	}
	failures = append(failures, s.unregisterTemplates())
	for _, folder := range slices.Backward(made) {
		_ = os.Remove(folder) // it stays if others have put files there since
	}
	return errors.Join(failures...)
}

// readMade returns the folders that earlier installs made, each before those inside it.
func (s Site) readMade() []string {
	var made []string
	if data, err := os.ReadFile(s.path(madeFolders)); err != nil || json.Unmarshal(data, &made) != nil {
		return nil
	}
	return slices.DeleteFunc(made, func(folder string) bool {
		info, err := os.Lstat(folder)
		return err != nil || !info.IsDir()
	})
}

// writer places files that every user can read whatever the umask, as a shared site needs.
type writer struct{ made []string }

// write renames a draft into place, so that kernels which are running keep their executable.
func (w *writer) write(path string, data []byte, mode fs.FileMode) error {
	if err := w.makeFolder(filepath.Dir(path)); err != nil {
		return err
	}
	draft := fmt.Sprintf("%s.%d.new", path, os.Getpid())
	err := os.WriteFile(draft, data, mode)
	if err == nil {
		_ = os.Chmod(draft, mode) // some file systems have no permissions
		err = os.Rename(draft, path)
	}
	if err != nil {
		_ = os.Remove(draft) // the first error is the one to report
		return fmt.Errorf("cannot write %s: %w", path, errors.Unwrap(err))
	}
	return nil
}

func (w *writer) makeFolder(folder string) error {
	parent := filepath.Dir(folder)
	if _, err := os.Stat(folder); err == nil || parent == folder {
		return err
	}
	if err := w.makeFolder(parent); err != nil {
		return err
	}
	if err := os.Mkdir(folder, 0o755); err != nil {
		return fmt.Errorf("cannot make the folder %s: %w", folder, errors.Unwrap(err))
	}
	_ = os.Chmod(folder, 0o755)
	w.made = append(w.made, folder)
	return nil
}

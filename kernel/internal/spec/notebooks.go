package spec

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// The notebooks are installed with the kernelspec, so that they come and go with it.
const notebooksFolder = kernelFolder + "/notebooks"

// Tour is the notebook to open first. It also tells our folder from any other that is called "notebooks".
const Tour = "01-tour.ipynb"

// Notebooks are the files that students are given, by their paths in the folder, with slashes.
type Notebooks map[string][]byte

// ForStudents reports whether the file at that path in the notebooks' folder is handed out. Solutions are not.
func ForStudents(name string) bool {
	return !slices.ContainsFunc(strings.Split(name, "/"), func(part string) bool {
		return part == "instructor" || strings.HasPrefix(part, ".")
	})
}

// ErrNoNotebooks is what FindNotebooks returns for an executable that came alone.
var ErrNoNotebooks = errors.New("this copy of Myhill came without its notebooks; " +
	"install it from a wheel, a release archive or a clone")

// FindNotebooks reads the notebooks that came with an executable.
func FindNotebooks(executable string) (Notebooks, error) {
	if target, err := filepath.EvalSymlinks(executable); err == nil {
		executable = target
	}
	bin := filepath.Dir(executable)
	folders := []string{filepath.Join(bin, "notebooks")} // in an archive
	for _, site := range sitesOf(executable) {
		folders = append(folders, site.path(notebooksFolder))
	}
	for _, folder := range folders {
		if exists(filepath.Join(folder, Tour)) {
			return readNotebooks(folder)
		}
	}
	return nil, ErrNoNotebooks
}

// sitesOf returns the sites to which an installed executable may belong, the likeliest first.
func sitesOf(executable string) []Site {
	var sites []Site
	prefix := filepath.Dir(filepath.Dir(executable))
	// On Windows, "pip install --user" puts programs one folder further down.
	for _, prefix := range []string{prefix, filepath.Dir(prefix)} {
		if site, err := PrefixSite(prefix); err == nil {
			sites = append(sites, site)
		}
	}
	if site, err := UserSite(); err == nil {
		sites = append(sites, site)
	}
	return sites
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

func readNotebooks(folder string) (Notebooks, error) {
	notebooks, files := Notebooks{}, os.DirFS(folder)
	err := fs.WalkDir(files, ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && entry.Type().IsRegular() && ForStudents(name) {
			notebooks[name], err = fs.ReadFile(files, name)
		}
		return err
	})
	if err != nil {
		return nil, fmt.Errorf("cannot read the notebooks in %s: %w", folder, err)
	}
	return notebooks, nil
}

// installNotebooks leaves those of an earlier release only if the executable came with none.
func (s Site) installNotebooks(w *writer, executable string) error {
	notebooks, err := FindNotebooks(executable)
	if errors.Is(err, ErrNoNotebooks) {
		return nil
	} else if err != nil {
		return err
	}
	if err := os.RemoveAll(s.path(notebooksFolder)); err != nil {
		return err
	}
	for name, data := range notebooks {
		if err := w.write(s.path(notebooksFolder+"/"+name), data, 0o644); err != nil {
			return err
		}
	}
	return nil
}

// CopyTo adds the files that a folder lacks, and returns how many. It replaces none, as the user may have edited it.
func (n Notebooks) CopyTo(folder string) (added int, err error) {
	for _, name := range slices.Sorted(maps.Keys(n)) {
		path := filepath.Join(folder, filepath.FromSlash(name))
		if _, err := os.Lstat(path); err == nil {
			continue
		}
		if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
			return added, fmt.Errorf("cannot make the folder %s: %w", filepath.Dir(path), errors.Unwrap(err))
		}
		if err := os.WriteFile(path, n[name], 0o666); err != nil {
			_ = os.Remove(path) // or the next call would keep half a file
			return added, fmt.Errorf("cannot write %s: %w", path, errors.Unwrap(err))
		}
		added++
	}
	return added, nil
}

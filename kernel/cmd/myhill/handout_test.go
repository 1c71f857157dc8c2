//go:build unix

package main

import (
	"os"
	"path/filepath"
	"testing"

	jt "myhill/kernel/internal/jupytertest"
)

func TestNotebooksAreHandedOut(t *testing.T) {
	u := newUser(t)
	wantIn(t, u.try("", executable(), "notebooks", "course").stderr, "came without its notebooks", "wheel")
	want(t, filesIn(t, u.work), "")

	archive := newFolder(t)
	jt.Must(t, os.Link(executable(), filepath.Join(archive, "myhill")))
	for _, name := range []string{"01-tour.ipynb", "data/m.jff", "instructor/key.ipynb", ".ipynb_checkpoints/old.ipynb"} {
		writeFile(t, filepath.Join(archive, "notebooks", name), "as released")
	}
	u.setenv("JUPYTER_DATA_DIR", newFolder(t))
	u.run(filepath.Join(archive, "myhill"), "install")
	jt.Must(t, os.RemoveAll(archive))
	u.run(u.installed(), "install") // over itself

	wantIn(t, u.run(u.installed(), "notebooks", "a/course"), "Copied 2 of 2 files")
	want(t, filesIn(t, filepath.Join(u.work, "a/course")), "01-tour.ipynb data")

	u.write("a/course/01-tour.ipynb", "my edits")
	jt.Must(t, os.Remove(filepath.Join(u.work, "a/course/data/m.jff")))
	wantIn(t, u.run(u.installed(), "notebooks", "a/course"), "Copied 1 of 2 files", "are kept")
	want(t, []string{u.read("a/course/01-tour.ipynb"), u.read("a/course/data/m.jff")}, "[my edits as released]")

	wantIn(t, u.try("", u.installed(), "notebooks", "a/course/01-tour.ipynb").stderr, "cannot make the folder")
	want(t, u.try("", u.installed(), "notebooks").status, "2")
}

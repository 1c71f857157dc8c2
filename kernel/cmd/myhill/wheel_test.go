//go:build unix

package main

import (
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"sync"
	"testing"

	jt "myhill/kernel/internal/jupytertest"
)

var built struct {
	sync.Mutex
	wheel string
}

// wheel returns this platform's wheel, which is built once, from a clone that is then deleted.
func wheel(t testing.TB) string {
	t.Helper()
	built.Lock()
	defer built.Unlock()
	if built.wheel == "" {
		u := anotherUser(t)
		clone := u.clone()
		u.run("go", "run", "-C", clone, "./kernel/internal/release",
			"-out", u.work, "-platforms", runtime.GOOS+"/"+runtime.GOARCH)
		jt.Must(t, os.RemoveAll(clone))
		built.wheel = filepath.Join(u.work, strings.Fields(u.read("SHA256SUMS"))[3])
	}
	return built.wheel
}

// newEnvironment makes a venv that borrows JupyterLab and pip from the tests' own Python, and returns its python.
func (u *user) newEnvironment() (folder, python string) {
	u.t.Helper()
	folder = filepath.Join(newFolder(u.t), "my venv")
	u.run(needPython(u.t, "jupyterlab"), "-m", "venv", "--without-pip", "--system-site-packages", folder)
	return folder, filepath.Join(folder, "bin", "python")
}

// The environment is never activated, and is not on PATH.
func TestWheelIsAllTheSetUp(t *testing.T) {
	u := newUser(t)
	environment, python := u.newEnvironment()
	files := func() string {
		return u.run(need(t, "find"), environment, "!", "-type", "d", "-o", "-iname", "*myhill*")
	}
	before := files()
	u.run(python, "-m", "pip", "install", "--no-index", wheel(t))

	myhill := filepath.Join(environment, "bin", "myhill")
	u.doMainJob(myhill)
	u.doMainJobAsCell(python)

	u.run(myhill, "notebooks", "course")
	want(t, u.read("course/01-tour.ipynb") == readFile(t, top+"/notebooks/01-tour.ipynb"), "true")
	wantNotIn(t, u.run("find", "course", environment), "instructor", "solutions")

	// A venv does not borrow the stock templates, or Jupyter's commands.
	u.setenv("JUPYTER_PATH", filepath.Join(filepath.Dir(needPython(t, "nbconvert")), "..", "share", "jupyter"))
	page := u.run(python, "-m", "nbconvert", "--stdout", "--to", "html", "--sanitize-html", "course/01-tour.ipynb")
	wantIn(t, page, "<table style=", "<img alt=")
	wantNotIn(t, page, "&lt;table", "&lt;img")

	jupyter := filepath.Join(environment, "bin", "jupyter")
	writeFile(t, jupyter, "#!/bin/sh\n"+`exec "$(dirname "$0")/python" -m jupyter "$@"`)
	report := u.try("", myhill, "doctor")
	jt.Must(t, os.Remove(jupyter))
	other, own, _ := strings.Cut(report.stdout, jupyter)
	wantIn(t, other, filepath.Join(environment, "share", "jupyter")+", where this Jupyter does not look")
	wantIn(t, own, "The templates for exporting are named in "+environment)

	u.run(python, "-m", "pip", "uninstall", "--yes", "myhill")
	want(t, files(), before)
}

func TestWheelForOneUser(t *testing.T) {
	u, python := newUser(t), needPython(t, "jupyterlab")
	u.setenv("JUPYTER_PREFER_ENV_PATH", "0")
	u.run(python, "-m", "pip", "install", "--no-index", "--user", wheel(t))
	u.doMainJobAsCell(python)
	bin := filepath.Join(strings.TrimSpace(u.run(python, "-m", "site", "--user-base")), "bin")
	wantIn(t, u.run(filepath.Join(bin, "myhill"), "doctor"), "and starts "+bin, "All is well")
}

//go:build unix

package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	jt "myhill/kernel/internal/jupytertest"
)

// clone puts the tree as it stands, committed or not, in a new repository, and returns a clone of that.
func (u *user) clone() string {
	u.t.Helper()
	git := need(u.t, "git")
	origin, clone := newFolder(u.t), filepath.Join(newFolder(u.t), "my clone")
	for _, name := range []string{"go.mod", "go.sum", "install.sh", "README.md"} {
		writeFile(u.t, filepath.Join(origin, name), readFile(u.t, filepath.Join(top, name)))
	}
	for _, name := range []string{"kernel", "lang", "render", "notebooks", "docs"} {
		jt.Must(u.t, os.CopyFS(filepath.Join(origin, name), os.DirFS(filepath.Join(top, name))))
	}
	u.run(git, "-C", origin, "init")
	u.run(git, "-C", origin, "add", ".")
	u.run(git, "-C", origin, "-c", "user.name=test", "-c", "user.email=test@example.invalid", "commit", "-m", "All")
	u.run(git, "clone", "file://"+origin, clone)

	// An empty home would otherwise download and compile everything again.
	u.setenv("GOPROXY", "off")
	u.setenv("GOFLAGS", "-modcacherw -trimpath")
	u.setenv("CGO_ENABLED", "0")
	for _, name := range []string{"GOCACHE", "GOMODCACHE"} {
		value, err := exec.Command("go", "env", name).Output()
		jt.Must(u.t, err)
		u.setenv(name, strings.TrimSpace(string(value)))
	}
	return clone
}

func (u *user) installed() string { return filepath.Join(u.home, ".local", "bin", "myhill") }

func TestInstallScriptOutlivesItsClone(t *testing.T) {
	u := newUser(t)
	clone := u.clone()
	for range 2 {
		wantIn(t, u.run(filepath.Join(clone, "install.sh")), "Installed the kernel")
	}
	want(t, u.run("git", "-C", clone, "status", "--porcelain"), "")
	jt.Must(t, os.RemoveAll(clone))
	u.doMainJob(u.installed())
	u.doMainJobAsCell(needPython(t, "jupyter_client"))
}

// The package managers here are scripts: the real ones need the network.
func TestInstallScriptMakesAPrivateLab(t *testing.T) {
	u := newUser(t)
	script, tools := filepath.Join(u.clone(), "install.sh"), newFolder(t)
	u.setenv("PATH", tools+":"+os.Getenv("PATH"))
	for _, tool := range []string{"jupyter-lab", "micromamba", "mamba", "conda", "uv", "python3"} {
		writeFile(t, filepath.Join(tools, tool), "#!/bin/sh\nexit 1\n")
	}
	failed := u.try("", script, "--lab")
	want(t, []any{failed.status, strings.Count(failed.stdout, "did not work")}, "[1 5]")
	wantIn(t, failed.stderr, "The kernel is installed, but JupyterLab could not be")

	writeFile(t, filepath.Join(tools, "conda"), `#!/bin/sh
while [ "$1" != --prefix ]; do shift; done
mkdir -p "$2/bin" && printf '#!/bin/sh\necho "lab in $PWD with $*"\n' >"$2/bin/jupyter-lab" && chmod +x "$2/bin/jupyter-lab"
`)
	wantIn(t, u.run(script, "--lab"), "did not work with mamba", "with conda", "myhill-notebooks with ", "01-tour.ipynb")

	wantNotIn(t, u.run("find", filepath.Join(u.home, "myhill-notebooks")), "instructor", "solutions")
	tour := filepath.Join(u.home, "myhill-notebooks", "01-tour.ipynb")
	writeFile(t, tour, "my edits")
	wantNotIn(t, u.run(script, "--lab"), "Making a private one")
	want(t, readFile(t, tour), "my edits")
}

func TestInstallScriptRefusesAnOldGo(t *testing.T) {
	u, goroot := newUser(t), newFolder(t)
	u.setenv("GOROOT", goroot)
	u.setenv("PATH", filepath.Join(goroot, "bin")+":"+os.Getenv("PATH"))
	writeFile(t, filepath.Join(goroot, "bin", "go"), "#!/bin/sh\necho go version go1.19.8 linux/amd64\n")
	o := u.try("", "sh", absolute(t, filepath.Join(top, "install.sh")))
	want(t, []any{o.status, o.stdout}, "[1 ]")
	wantIn(t, o.stderr, "Go 1.26 or later is needed", "yours is 1.19", "https://go.dev/dl/")
}

func TestInstallIsWhereJupyterLooks(t *testing.T) {
	python := needPython(t, "jupyter_core")
	for _, settings := range []string{
		"", "JUPYTER_PLATFORM_DIRS=1", "JUPYTER_PLATFORM_DIRS=", "JUPYTER_PLATFORM_DIRS=No XDG_CONFIG_HOME=~/c",
		"JUPYTER_PLATFORM_DIRS=1 XDG_CONFIG_HOME=~/c XDG_DATA_HOME=~/d", "JUPYTER_CONFIG_DIR=~/c JUPYTER_DATA_DIR=~/d",
	} {
		u := anotherUser(t)
		u.env = append(u.env, strings.Fields(strings.ReplaceAll(settings, "~", u.home))...)
		u.run(executable(), "install")
		folders := strings.Fields(u.run(python, "-c", "from jupyter_core.paths import *; print(jupyter_data_dir(), jupyter_config_dir())"))
		wantIn(t, readFile(t, filepath.Join(folders[0], "kernels/myhill/kernel.json")), u.installed())
		wantIn(t, readFile(t, filepath.Join(folders[1], "jupyter_config.json")), folders[0])
	}
}

func TestInstallWarnsOfASandbox(t *testing.T) {
	u := newUser(t)
	want(t, u.try("", executable(), "install").stderr, "")
	for folder, program := range map[string]string{"snap/code/187/.local/share": "code", ".var/app/org.an.Editor/data": "org.an.Editor"} {
		u.setenv("XDG_DATA_HOME", filepath.Join(u.home, folder))
		wantIn(t, u.try("", executable(), "install").stderr, "private folder of "+program+",", "ordinary terminal")
	}
}

func TestReleaseArchiveIsAllTheSetUp(t *testing.T) {
	u := newUser(t)
	clone := u.clone()
	u.run("go", "run", "-C", clone, "./kernel/internal/release", "-out", u.work, "-platforms", runtime.GOOS+"/"+runtime.GOARCH)
	jt.Must(t, os.RemoveAll(clone))
	archive := strings.Fields(u.read("SHA256SUMS"))[1]
	u.run(need(t, "tar"), "-xzf", archive)
	unpacked := filepath.Join(u.work, strings.TrimSuffix(archive, ".tar.gz"))
	want(t, filesIn(t, unpacked), "README.md docs myhill notebooks")

	u.home = newFolder(t) // Go has left its own files in the first
	u.setenv("HOME", u.home)
	u.run(filepath.Join(unpacked, "myhill"), "install")
	u.run(u.installed(), "uninstall")
	want(t, filesIn(t, u.home), "")

	u.run(filepath.Join(unpacked, "myhill"), "install")
	jt.Must(t, os.RemoveAll(unpacked))
	u.doMainJob(u.installed())
	u.doMainJobAsCell(needPython(t, "jupyter_client"))
}

func TestInstallInAnEnvironment(t *testing.T) {
	u, python := newUser(t), needPython(t, "jupyter_client")
	environment := filepath.Join(u.work, "venv")
	u.run(python, "-m", "venv", "--without-pip", "--system-site-packages", environment)
	u.setenv("PATH", filepath.Join(environment, "bin")+":"+os.Getenv("PATH"))
	before := u.run(need(t, "find"), environment)

	u.run(executable(), "install", "--sys-prefix")
	want(t, filesIn(t, u.home), "")
	want(t, u.throughClient(filepath.Join(environment, "bin", "python"), clientCell{Code: "1"})[0].Status, "ok")
	wantIn(t, u.try("", executable(), "uninstall", "--user").stderr, "nothing is installed")
	u.run(executable(), "uninstall", "--prefix", "venv")
	want(t, u.run(need(t, "find"), environment), before)
}

func TestSharedInstallIsReadableWhateverTheUmask(t *testing.T) {
	u := newUser(t)
	u.run(need(t, "sh"), "-c", `umask 077 && "$0" install --prefix site`, executable())
	want(t, u.run(need(t, "find"), "site", "!", "-perm", "-004"), "")
	want(t, u.run(need(t, "find"), "site", "(", "-type", "d", "-o", "-name", "myhill", ")", "!", "-perm", "-001"), "")
}

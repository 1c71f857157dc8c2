//go:build unix

package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	jt "myhill/kernel/internal/jupytertest"
)

// released holds what the first release made; see its README.
const released = "testdata/released"

// brokenNames returns apidiff's report of the released names that the module in a folder has changed or lost.
func brokenNames(t *testing.T, module string) string {
	t.Helper()
	var complaints strings.Builder
	cmd := exec.Command(need(t, "apidiff"), "-m", "-incompatible", absolute(t, released+"/api.bin"), "myhill")
	cmd.Dir, cmd.Stderr = module, &complaints
	report, err := cmd.Output()
	if err != nil {
		t.Fatalf("apidiff: %v\n%s", err, tail(complaints.String()))
	}
	return string(report)
}

func TestReleasedGoNames(t *testing.T) {
	t.Parallel()
	if report := brokenNames(t, top); report != "" {
		t.Errorf("a Go program written for the release may no longer compile:\n%s", report)
	}
}

// apidiff succeeds whatever it finds, so this shows that a break does reach the report.
func TestReleasedGoNamesCanFail(t *testing.T) {
	t.Parallel()
	module := t.TempDir()
	jt.Must(t, os.CopyFS(filepath.Join(module, "render", "doc"), os.DirFS(top+"/render/doc")))
	writeFile(t, filepath.Join(module, "go.mod"), "module myhill\n\ngo 1.26\n")
	source := filepath.Join(module, "render", "doc", "doc.go")
	writeFile(t, source, strings.Replace(readFile(t, source), "func RowOf(", "func RowOf(_ int, ", 1))

	report := brokenNames(t, module)
	wantIn(t, report, "doc.RowOf: changed", "myhill/lang/fa: removed")
	wantNotIn(t, report, "doc.NoteP")
}

func TestReleasedScripts(t *testing.T) {
	scripts, err := filepath.Glob(released + "/scripts/*.fa")
	if err != nil || len(scripts) == 0 {
		t.Fatalf("no scripts: %v", err)
	}
	for _, script := range scripts {
		t.Run(filepath.Base(script), func(t *testing.T) {
			newUser(t).run(executable(), "run", absolute(t, script))
		})
	}
}

// userOfRelease has the release's exports in her folder.
func userOfRelease(t *testing.T) *user {
	u := newUser(t)
	jt.Must(t, os.CopyFS(u.work, os.DirFS(released+"/files")))
	return u
}

func TestReleasedFilesOpen(t *testing.T) {
	userOfRelease(t).run(executable(), "run", absolute(t, released+"/open-files.fa"))
}

func TestReleasedStampsHold(t *testing.T) {
	u := userOfRelease(t)
	for name := range strings.FieldsSeq(filesIn(t, u.work)) {
		if filepath.Ext(name) == ".att" { // which can hold no stamp
			continue
		}
		// Something else is exported, as a file that is already the same would be left with its stamp unread.
		replace, original := `export(dfa(/xyz/), "`+name+`")`, u.read(name)
		edited := original[:20] + " " + original[20:]
		u.write(name, edited)
		if u.script(replace).status == 0 || u.read(name) != edited {
			t.Errorf("%s was replaced though it had been edited", name)
		}
		u.write(name, original)
		if o := u.script(replace); o.status != 0 || u.read(name) == original {
			t.Errorf("%s was not replaced though its stamp is intact: %s", name, o.stderr)
		}
	}
	u.run(executable(), "run", absolute(t, released+"/make-files.fa"))
}

func TestReleasedCommandLine(t *testing.T) {
	u := userOfRelease(t)
	for _, line := range []string{"version", "--version", "help", "--help", "-h", "help minimize", "run --help"} {
		if u.run(append([]string{executable()}, strings.Fields(line)...)...) == "" {
			t.Errorf("myhill %s printed nothing", line)
		}
	}
	want(t, u.script(`fingerprint(/a*/)`), "{\"27e1f10a35b9e688\"\n  0}")
	want(t, u.script(`assert false`).status, "1")
	want(t, u.try("", executable(), "convert").status, "2")

	u.run(executable(), "convert", "N.csv", "new.jff")
	u.write("mine.tsv", "my own work")
	want(t, u.try("", executable(), "convert", "N.csv", "mine.tsv").status, "1")
	u.run(executable(), "convert", "--overwrite", "N.csv", "mine.tsv")
	u.write("N.jflap", u.read("new.jff"))
	u.succeeded(u.script(`assert isomorphic(load("mine.tsv"), load("N.csv")) and load("N.jflap") == load("N.csv")`))

	u.write("game.fa", `assert game(L={ 0^n 1^n : n > 0 }, strict=true)`)
	u.succeeded(u.try("0^n 1^n\n2\n", executable(), "run", "game.fa"))
}

func TestReleasedInstallFlags(t *testing.T) {
	u := newUser(t)
	u.write("environment/bin/python", "#!/bin/sh\necho "+filepath.Join(u.work, "environment")+"\n")
	u.setenv("PATH", filepath.Join(u.work, "environment", "bin")+":"+os.Getenv("PATH"))
	for flags, prefix := range map[string]string{
		"":              filepath.Join(u.home, ".local"),
		"--user":        filepath.Join(u.home, ".local"),
		"--sys-prefix":  filepath.Join(u.work, "environment"),
		"--prefix site": filepath.Join(u.work, "site"),
	} {
		program := filepath.Join(prefix, "bin", "myhill")
		u.run(append([]string{executable(), "install"}, strings.Fields(flags)...)...)
		// Stored kernelspecs start the kernel by this subcommand.
		want(t, u.startKernelOf(program, "ipc").run("6 * 7").Reply["status"], "ok")
		u.run(append([]string{executable(), "uninstall"}, strings.Fields(flags)...)...)
		if _, err := os.Stat(program); err == nil {
			t.Errorf("uninstall %s left %s", flags, program)
		}
	}
}

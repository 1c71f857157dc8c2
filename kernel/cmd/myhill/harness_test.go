//go:build unix

// These tests drive the built executable, on loopback only, as a user or a front end would.
package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	jt "myhill/kernel/internal/jupytertest"
)

// top is the top of the repository.
const top = "../../.."

// scratch holds the executable and its Graphviz cache for all the tests.
var scratch string

func executable() string { return filepath.Join(scratch, "myhill") }

func TestMain(m *testing.M) {
	status, err := buildAndRun(m)
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
	}
	os.Exit(status)
}

func buildAndRun(m *testing.M) (status int, err error) {
	if scratch, err = os.MkdirTemp("", "myhill"); err != nil {
		return 1, err
	}
	defer func() { _ = os.RemoveAll(scratch) }()
	if err := build(executable()); err != nil {
		return 1, err
	}
	if err := errors.Join(os.Chmod(scratch, 0o755), os.Chmod(executable(), 0o755)); err != nil {
		return 1, err
	}
	return m.Run(), nil
}

func build(path string, flags ...string) error {
	// These are the flags of install.sh and of a release, so the three share what they compile.
	cmd := exec.Command("go", slices.Concat([]string{"build", "-trimpath", "-buildvcs=false", "-ldflags=-s -w", "-o", path}, flags, []string{"."})...)
	cmd.Env = append(os.Environ(), "CGO_ENABLED=0")
	if output, err := cmd.CombinedOutput(); err != nil {
		return fmt.Errorf("%w\n%s", err, output)
	}
	return nil
}

// need returns the path of a program. Without it the test is skipped, or in CI fails.
func need(t testing.TB, program string) string {
	t.Helper()
	path, err := exec.LookPath(program)
	if err != nil {
		missing(t, program)
	}
	return path
}

func missing(t testing.TB, what string) {
	t.Helper()
	if os.Getenv("CI") == "true" || *update {
		t.Fatalf("%s is not installed, or not on PATH", what)
	}
	t.Skipf("%s is not installed, or not on PATH", what)
}

// user is somebody with an empty home, and an empty folder to work in.
type user struct {
	t          testing.TB
	home, work string
	env        []string            // of two settings of one name, the later counts
	account    *syscall.Credential // nil for the account that runs the tests
	wrapper    []string            // a command that every command is run by
}

// newUser also makes a test parallel.
func newUser(t *testing.T) *user {
	t.Parallel()
	return anotherUser(t)
}

func anotherUser(t testing.TB) *user {
	u := &user{t: t, home: newFolder(t), work: newFolder(t)}
	u.env = []string{
		"HOME=" + u.home, "PATH=" + os.Getenv("PATH"), "LANG=C.UTF-8",
		"TMPDIR=" + newFolder(t), "XDG_CACHE_HOME=" + filepath.Join(scratch, "cache"),
	}
	return u
}

// newFolder is like t.TempDir, but its name is short enough for a socket's, and another account can be given it.
func newFolder(t testing.TB) string {
	t.Helper()
	folder, err := os.MkdirTemp(scratch, "")
	jt.Must(t, err)
	return folder
}

func (u *user) setenv(name, value string) { u.env = append(u.env, name+"="+value) }

func (u *user) write(name, content string) {
	u.t.Helper()
	writeFile(u.t, filepath.Join(u.work, name), content)
}

func (u *user) read(name string) string {
	u.t.Helper()
	return readFile(u.t, filepath.Join(u.work, name))
}

// command returns a command that is stopped if it hangs, or when the test ends.
func (u *user) command(args ...string) *exec.Cmd {
	ctx, cancel := context.WithTimeout(u.t.Context(), 5*jt.Patience)
	u.t.Cleanup(cancel)
	args = slices.Concat(u.wrapper, args)
	cmd := exec.CommandContext(ctx, args[0], args[1:]...)
	cmd.Dir, cmd.Env, cmd.WaitDelay = u.work, u.env, 20*time.Second
	cmd.SysProcAttr = &syscall.SysProcAttr{Credential: u.account}
	cmd.Cancel = func() error { return cmd.Process.Signal(syscall.SIGTERM) }
	return cmd
}

// outcome is how a command ended.
type outcome struct {
	stdout, stderr string
	status         int
}

// try runs a command with that standard input.
func (u *user) try(input string, args ...string) outcome {
	u.t.Helper()
	var stdout, stderr bytes.Buffer
	cmd := u.command(args...)
	cmd.Stdin, cmd.Stdout, cmd.Stderr = strings.NewReader(input), &stdout, &stderr
	if err := cmd.Run(); cmd.ProcessState == nil {
		u.t.Fatal(err)
	}
	return outcome{stdout.String(), stderr.String(), cmd.ProcessState.ExitCode()}
}

// run returns the output of a command that must succeed.
func (u *user) run(args ...string) string {
	u.t.Helper()
	return u.succeeded(u.try("", args...))
}

func (u *user) succeeded(o outcome) string {
	u.t.Helper()
	if o.status != 0 {
		u.t.Fatalf("exit status %d\n%s\n%s", o.status, tail(o.stdout), tail(o.stderr))
	}
	return o.stdout
}

// script runs source under "myhill run".
func (u *user) script(source string) outcome {
	u.t.Helper()
	return u.try(source, executable(), "run", "-")
}

// background is a command that runs beside the test.
type background struct {
	*exec.Cmd
	log  string // the file that takes its output
	done chan struct{}
}

func (u *user) start(cmd *exec.Cmd) *background {
	u.t.Helper()
	log, err := os.CreateTemp(scratch, "log")
	jt.Must(u.t, err)
	defer func() { _ = log.Close() }()
	cmd.Stdout, cmd.Stderr = log, log
	jt.Must(u.t, cmd.Start())
	b := &background{Cmd: cmd, log: log.Name(), done: make(chan struct{})}
	go func() {
		defer close(b.done)
		_ = cmd.Wait()
	}()
	u.t.Cleanup(func() {
		<-b.done
		if u.t.Failed() {
			u.t.Logf("the output of %s:\n%s", cmd, tail(readFile(u.t, b.log)))
		}
	})
	return b
}

func (b *background) ended() bool {
	select {
	case <-b.done:
		return true
	default:
		return false
	}
}

// wait returns the exit status.
func (b *background) wait(t testing.TB) int {
	t.Helper()
	jt.Eventually(t, b.Path+" ends", b.ended)
	return b.ProcessState.ExitCode()
}

func tail(text string) string { return text[max(0, len(text)-4000):] }

func readFile(t testing.TB, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	jt.Must(t, err)
	return string(data)
}

func writeFile(t testing.TB, path, content string) {
	t.Helper()
	jt.Must(t, os.MkdirAll(filepath.Dir(path), 0o755))
	jt.Must(t, os.WriteFile(path, []byte(content), 0o755))
}

func absolute(t testing.TB, path string) string {
	t.Helper()
	path, err := filepath.Abs(path)
	jt.Must(t, err)
	return path
}

// filesIn returns the names in a folder, parted by spaces.
func filesIn(t testing.TB, folder string) string {
	t.Helper()
	entries, err := os.ReadDir(folder)
	jt.Must(t, err)
	var names []string
	for _, entry := range entries {
		names = append(names, entry.Name())
	}
	return strings.Join(names, " ")
}

// want compares values as they print, which spares tests the types of JSON.
func want(t testing.TB, got any, wanted string) {
	t.Helper()
	if fmt.Sprint(got) != wanted {
		t.Errorf("got %.500q, want %q", fmt.Sprint(got), wanted)
	}
}

func wantIn(t testing.TB, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("%q is not in:\n%s", part, tail(text))
		}
	}
}

func wantNotIn(t testing.TB, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if at := strings.Index(text, part); at >= 0 {
			t.Errorf("%q is in: …%.300q", part, text[max(0, at-100):])
		}
	}
}

package main

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"

	jt "myhill/kernel/internal/jupytertest"
)

// status returns a field of /proc/PID/status, or "" for a process that has gone.
func status(pid int, field string) string {
	data, _ := os.ReadFile(fmt.Sprintf("/proc/%d/status", pid))
	_, value, _ := strings.Cut(string(data), "\n"+field+":")
	value, _, _ = strings.Cut(value, "\n")
	return strings.TrimSpace(value)
}

func alive(pid int) bool {
	state := status(pid, "State")
	return state != "" && state[0] != 'Z'
}

// children returns the living children of a process.
func children(parent int) []int {
	var found []int
	entries, _ := os.ReadDir("/proc")
	for _, entry := range entries {
		if pid, err := strconv.Atoi(entry.Name()); err == nil && status(pid, "PPid") == strconv.Itoa(parent) && alive(pid) {
			found = append(found, pid)
		}
	}
	return found
}

func onlyChild(t testing.TB, parent int) int {
	t.Helper()
	var found []int
	jt.Eventually(t, "there is one child process", func() bool {
		found = children(parent)
		return len(found) == 1
	})
	return found[0]
}

func (s *session) worker() int {
	s.t.Helper()
	return onlyChild(s.t, s.kernel.Process.Pid)
}

func wantGone(t *testing.T, what string, pid int) {
	t.Helper()
	jt.Eventually(t, what+" has gone", func() bool { return !alive(pid) })
}

func TestKilledOrStuckWorkerIsReplacedUnseen(t *testing.T) {
	for name, signal := range map[string]syscall.Signal{"killed": syscall.SIGKILL, "stuck": syscall.SIGSTOP} {
		t.Run(name, func(t *testing.T) {
			s := newUser(t).startKernel()
			s.draw(tangle(2, tangled))
			worker := s.worker()
			jt.Must(t, syscall.Kill(worker, signal))
			s.draw(tangle(1, tangled))
			wantGone(t, "the old worker", worker)
		})
	}
}

func TestInterruptStopsALayout(t *testing.T) {
	u := newUser(t)
	// A worker that must first compile Graphviz is stopped before it is ready, and so is waited for at length.
	u.setenv("XDG_CACHE_HOME", newFolder(t))
	s := u.startKernel()
	worker := s.worker()
	jt.Must(t, syscall.Kill(worker, syscall.SIGSTOP))
	s.run(quietly(ends11))
	s.interrupt(s.startSlow(tangle(1, tangled)))
	s.wantNamesKept()
	s.draw(tangle(1, tangled))
	wantGone(t, "the old worker", worker)
}

func TestNoProcessOutlivesItsParent(t *testing.T) {
	t.Run("the kernel is killed", func(t *testing.T) {
		s := newUser(t).startKernel()
		s.draw(tangle(1, tangled))
		worker := s.worker()
		jt.Must(t, s.kernel.Process.Kill())
		wantGone(t, "the worker", worker)
	})
	t.Run("Jupyter is killed during a cell", func(t *testing.T) {
		u := newUser(t)
		u.wrapper = []string{need(t, "sh"), "-c", `JPY_PARENT_PID=$$ "$@" & wait`, "sh"}
		s := u.startKernel()
		s.draw(tangle(1, tangled))
		kernel := onlyChild(t, s.kernel.Process.Pid)
		worker := onlyChild(t, kernel)
		s.startSlow(endless)
		jt.Must(t, s.kernel.Process.Kill())
		wantGone(t, "the kernel", kernel)
		wantGone(t, "the worker", worker)
	})
}

func TestScriptStartsNoWorkerUntilItExports(t *testing.T) {
	for source, workers := range map[string]string{"minimize(T)": "0", `export(T, "m.pdf")`: "1"} {
		t.Run(workers, func(t *testing.T) {
			u := newUser(t)
			u.write("script.fa", tangle(1, tangled)+source+"\n1234\n"+game)
			running := u.startWaiting("script.fa", "1234")
			want(t, len(children(running.Process.Pid)), workers)
		})
	}
}

func TestDamagedCacheHeals(t *testing.T) {
	u := newUser(t)
	cache := newFolder(t)
	u.setenv("XDG_CACHE_HOME", cache)
	export := func() string {
		u.succeeded(u.script(tangle(1, tangled) + `export(T, "m.svg")`))
		return u.read("m.svg")
	}
	drawing := export()
	for _, damage := range []func(string) string{
		func(data string) string { return data[:len(data)/2] },
		func(data string) string { return data[:len(data)/2] + strings.Repeat("\xff", len(data)-len(data)/2) },
	} {
		damaged := map[string]string{}
		jt.Must(t, filepath.WalkDir(cache, func(path string, entry fs.DirEntry, err error) error {
			if err == nil && entry.Type().IsRegular() {
				damaged[path] = damage(readFile(t, path))
				writeFile(t, path, damaged[path])
			}
			return err
		}))
		if export() != drawing || len(damaged) == 0 {
			t.Fatalf("with %d damaged files the drawing changed", len(damaged))
		}
		for path, content := range damaged {
			if now, _ := os.ReadFile(path); content != "" && string(now) == content {
				t.Errorf("%s is still damaged", path)
			}
		}
	}
}

// unprivileged makes u an ordinary account, whom permissions bind. The number tells accounts apart.
func (u *user) unprivileged(number uint32) *user {
	u.setenv("XDG_CACHE_HOME", filepath.Join(u.home, ".cache"))
	if os.Geteuid() == 0 {
		id := 64000 + number
		u.account = &syscall.Credential{Uid: id, Gid: id}
		temporary := newFolder(u.t)
		u.setenv("TMPDIR", temporary)
		for _, folder := range []string{u.home, u.work, temporary} {
			jt.Must(u.t, os.Chown(folder, int(id), int(id)))
		}
	}
	return u
}

func TestTwoUsersShareAHost(t *testing.T) {
	if os.Geteuid() != 0 {
		t.Skip("only root can run a program as two accounts")
	}
	t.Parallel()
	temporary := newFolder(t)
	jt.Must(t, os.Chmod(temporary, fs.ModeSticky|0o777))
	for number := range uint32(2) {
		u := anotherUser(t).unprivileged(number)
		u.setenv("TMPDIR", temporary)
		u.startKernel().draw(tangle(1, tangled))
	}
}

func TestReadOnlyHomeAndFolder(t *testing.T) {
	u := newUser(t).unprivileged(0)
	u.setenv("TMPDIR", u.home)
	jt.Must(t, os.Chmod(u.home, 0o555))
	jt.Must(t, os.Chmod(u.work, 0o555))
	s := u.startKernel()
	s.draw(ends11 + tangle(1, tangled))
	wantIn(t, s.fail(`export(M, "m.pdf")`), `cannot write "m.pdf"`, "read-only")
	wantIn(t, u.try("", executable(), "install").stderr, "permission denied", "--prefix")
	s.wantNamesKept()
}

func TestFullDisk(t *testing.T) {
	u := newUser(t)
	disk := filepath.Join(u.work, "disk")
	jt.Must(t, os.Mkdir(disk, 0o755))
	// The disk is 64 kB of memory, and exists only for the wrapped command.
	u.wrapper = []string{"unshare", "--map-root-user", "--mount", "sh", "-c", `mount -t tmpfs -o size=64k none disk && exec "$@"`, "sh"}
	need(t, "unshare")
	if o := u.try("", "true"); o.status != 0 {
		t.Skipf("this system lets no test make a small disk: %s", o.stderr)
	}
	s := u.startKernel()
	disk = fmt.Sprintf("/proc/%d/cwd/disk", s.kernel.Process.Pid)
	s.run(ends11 + `export(M, "disk/m.csv")`)
	saved := readFile(t, disk+"/m.csv")
	wantIn(t, s.fail(`export(dfa(/(a+b)*a(a+b)^13/), "disk/m.csv")`), "the disk is full")
	want(t, filesIn(t, disk), "m.csv")
	want(t, readFile(t, disk+"/m.csv"), saved)
	s.wantNamesKept()
}

func TestOutputThatCannotBeWrittenIsAnError(t *testing.T) {
	o := newUser(t).try("1", need(t, "sh"), "-c", `"$0" run - >/dev/full`, executable())
	want(t, o.status, "1")
	wantIn(t, o.stderr, "cannot print: no space left")
}

//go:build unix

package graphviz

import (
	"os"
	"syscall"
	"testing"
)

func TestTheWorkerIgnoresInterrupts(t *testing.T) {
	w := newWorker(t)
	mustPlace(t, w)
	first := w.process
	if err := first.cmd.Process.Signal(os.Interrupt); err != nil {
		t.Fatal(err)
	}
	if mustPlace(t, w); w.process != first {
		t.Error("the process was replaced")
	}
}

func TestAStuckWorkerIsReplaced(t *testing.T) {
	w := newWorker(t)
	mustPlace(t, w)
	stuck := w.process
	if err := stuck.cmd.Process.Signal(syscall.SIGSTOP); err != nil {
		t.Fatal(err)
	}
	var status syscall.WaitStatus
	if _, err := syscall.Wait4(stuck.cmd.Process.Pid, &status, syscall.WUNTRACED, nil); err != nil {
		t.Fatal(err)
	}
	if mustPlace(t, w); stuck.cmd.ProcessState == nil {
		t.Error("the stuck process lives on")
	}
}

func TestACacheThatOthersCanWriteIsNotUsed(t *testing.T) {
	moveHome(t, t.TempDir())
	if err := os.Chmod(cacheFolder(), 0o777); err != nil {
		t.Fatal(err)
	}
	if folder := cacheFolder(); folder != "" {
		t.Errorf("got %s", folder)
	}
}

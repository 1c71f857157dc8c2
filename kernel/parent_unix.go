//go:build unix

package kernel

import (
	"errors"
	"os"
	"syscall"
)

// parentTest returns a test of whether the process with that id has gone.
func parentTest(pid int) func() bool {
	if os.Getppid() == pid {
		// Unlike a signal, this is not fooled by a zombie or by an id used again.
		return func() bool { return os.Getppid() != pid }
	}
	// A wrapper script stands between, or the parent is dead already.
	return func() bool { return errors.Is(syscall.Kill(pid, 0), syscall.ESRCH) }
}

package files

import (
	"bytes"
	"os"
	"path/filepath"
	"syscall"
	"testing"
)

// A limit on the size of files makes a write fail half way, as a full disk does.
func TestFailedWriteLeavesTheOldFileWhole(t *testing.T) {
	folder := t.TempDir()
	path := filepath.Join(folder, "m.txt")
	must(t, Save(path, []byte("old"), false))
	old := read(t, path)

	var usual syscall.Rlimit
	must(t, syscall.Getrlimit(syscall.RLIMIT_FSIZE, &usual))
	must(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &syscall.Rlimit{Cur: 1 << 20, Max: usual.Max}))
	failure := Save(path, make([]byte, 2<<20), false)
	must(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &usual))

	wantError(t, failure, "file too large")
	entries, err := os.ReadDir(folder)
	must(t, err)
	if len(entries) != 1 || !bytes.Equal(read(t, path), old) {
		t.Fatalf("the folder holds %v, and the file %q", entries, read(t, path))
	}
}

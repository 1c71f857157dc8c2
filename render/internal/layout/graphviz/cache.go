package graphviz

import (
	"fmt"
	"os"
	"path/filepath"
	"runtime"
)

// cacheFolder returns this user's folder for compiled WebAssembly, or "" if there is none fit for
// use. It holds machine code that the worker will run, so nobody else may write to it.
func cacheFolder() string {
	base, err := os.UserCacheDir()
	if err != nil {
		return ""
	}
	// Two users may share a home, as under sudo. Windows has no such number, and gives -1.
	folder := filepath.Join(base, fmt.Sprint("myhill-graphviz-", max(os.Getuid(), 0)))
	if os.MkdirAll(folder, 0o700) != nil {
		return ""
	}
	info, err := os.Lstat(folder)
	if err != nil || !info.IsDir() || runtime.GOOS != "windows" && info.Mode().Perm()&0o022 != 0 {
		return ""
	}
	// The library panics if it cannot save what it compiled. Only the owner can do this, and
	// only on a disk that can be written.
	if os.Chmod(folder, 0o700) != nil {
		return ""
	}
	return folder
}

// emptyCache removes what may be damaged. If it cannot, the next worker fails too, and the one
// after does without a cache.
func emptyCache() {
	if folder := cacheFolder(); folder != "" {
		_ = os.RemoveAll(folder)
	}
}

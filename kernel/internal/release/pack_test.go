package main

import (
	"archive/zip"
	"bytes"
	"io/fs"
	"testing"
)

// The tar archive is unpacked and installed from by the tests of the command.
func TestZipReadsBack(t *testing.T) {
	packed, err := packZip("top", []entry{{"myhill.exe", 0o755, []byte("program")}, {"docs/ε.md", 0o644, []byte("page")}})
	if err != nil {
		t.Fatal(err)
	}
	archive, err := zip.NewReader(bytes.NewReader(packed), int64(len(packed)))
	if err != nil {
		t.Fatal(err)
	}
	for name, want := range map[string]string{"top/myhill.exe": "program", "top/docs/ε.md": "page"} {
		if got, err := fs.ReadFile(archive, name); err != nil || string(got) != want {
			t.Errorf("%s holds %q, %v; want %q", name, got, err, want)
		}
	}
}

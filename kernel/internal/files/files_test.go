package files

import (
	"bytes"
	"image"
	"image/png"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func read(t *testing.T, path string) []byte {
	t.Helper()
	data, err := os.ReadFile(path)
	must(t, err)
	return data
}

func wantError(t *testing.T, err error, words string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), words) {
		t.Fatalf("got %v, want an error with %q", err, words)
	}
}

// sample returns the nth content for a file of that extension.
func sample(t *testing.T, extension string, n int) []byte {
	switch extension {
	case ".png":
		var b bytes.Buffer
		must(t, png.Encode(&b, image.NewGray(image.Rect(0, 0, n, n))))
		return b.Bytes()
	case ".pdf":
		return []byte("%PDF-1.4\n" + strings.Repeat("x", n) + "\nstartxref\n9\n%%EOF\n")
	}
	return []byte("first\n" + strings.Repeat("x", n))
}

func TestOnlyUntouchedFilesAreReplaced(t *testing.T) {
	for _, extension := range strings.Fields(".pdf .svg .png .tex .dot .html .txt .fa .jff .csv .tsv .TEX") {
		t.Run(extension, func(t *testing.T) {
			path := filepath.Join(t.TempDir(), "new", "folder", "m"+extension)
			must(t, Save(path, sample(t, extension, 1), false))
			first := read(t, path)
			must(t, Save(path, sample(t, extension, 2), false))
			second := read(t, path)
			if bytes.Equal(first, second) {
				t.Fatal("an untouched file was not replaced")
			}
			for _, edited := range [][]byte{append([]byte("mine\n"), second...), sample(t, extension, 2), {}} {
				must(t, os.WriteFile(path, edited, 0o644))
				wantError(t, Save(path, sample(t, extension, 1), false), "overwrite=true")
				if !bytes.Equal(read(t, path), edited) {
					t.Fatal("an edited file was changed")
				}
			}
			must(t, Save(path, sample(t, extension, 1), true))
			if !bytes.Equal(read(t, path), first) {
				t.Fatal("the same content gave other bytes")
			}
		})
	}
}

func TestStampNeverChanges(t *testing.T) {
	path := filepath.Join(t.TempDir(), "m.tex")
	must(t, Save(path, []byte("abc"), false))
	// The hash is what `echo abc | sha256sum` begins with.
	if got, want := string(read(t, path)), "abc\n% myhill edeaaff3f1774ad2\n"; got != want {
		t.Fatalf("got %q, want %q", got, want)
	}
}

func TestLineEndsAreNoEditButAnAddedLineIs(t *testing.T) {
	path := filepath.Join(t.TempDir(), "m.tex")
	must(t, Save(path, []byte("a\nb\n"), false))
	must(t, os.WriteFile(path, bytes.ReplaceAll(read(t, path), []byte("\n"), []byte("\r\n")), 0o644))
	must(t, Save(path, []byte("c\n"), false))
	must(t, os.WriteFile(path, append(read(t, path), "mine\n"...), 0o644))
	wantError(t, Save(path, []byte("d\n"), false), "edited")
}

func TestStampedPNGDecodes(t *testing.T) {
	path := filepath.Join(t.TempDir(), "m.png")
	must(t, Save(path, sample(t, ".png", 3), false))
	_, err := png.Decode(bytes.NewReader(read(t, path)))
	must(t, err)
}

func TestFormatWithoutComments(t *testing.T) {
	path := filepath.Join(t.TempDir(), "m.att")
	must(t, Save(path, []byte("0 1 a\n"), false))
	must(t, Save(path, []byte("0 1 a\n"), false))
	wantError(t, Save(path, []byte("0 1 b\n"), false), "overwrite=true")
	if got := string(read(t, path)); got != "0 1 a\n" {
		t.Fatalf("got %q", got)
	}
}

func TestLinksAndPermissionsSurvive(t *testing.T) {
	folder := t.TempDir()
	target, link := filepath.Join(folder, "a.txt"), filepath.Join(folder, "b.txt")
	must(t, Save(target, []byte("one"), false))
	must(t, os.Chmod(target, 0o640))
	must(t, os.Symlink(target, link))
	must(t, Save(link, []byte("two"), false))
	info, err := os.Stat(target)
	must(t, err)
	if !bytes.HasPrefix(read(t, target), []byte("two")) || info.Mode().Perm() != 0o640 {
		t.Fatalf("got %q with mode %v", read(t, target), info.Mode())
	}
	must(t, os.Chmod(target, 0o440))
	wantError(t, Save(target, []byte("three"), false), "read-only")
}

func TestBadPaths(t *testing.T) {
	folder := t.TempDir()
	must(t, Save(filepath.Join(folder, "a.tex", "b.tex"), nil, false))
	wantError(t, Save(filepath.Join(folder, "a.tex"), nil, true), "it is a folder")
	wantError(t, Save(filepath.Join(folder, "a.tex", "b.tex", "c.tex"), nil, true), "is a file, not a folder")
}

func TestFailuresAreExplained(t *testing.T) {
	for errno, words := range map[syscall.Errno]string{
		syscall.ENOSPC: "disk is full", syscall.EROFS: "read-only", syscall.EACCES: "read-only",
	} {
		wantError(t, explain("m.pdf", &fs.PathError{Op: "write", Path: ".myhill-draft", Err: errno}), words)
	}
}

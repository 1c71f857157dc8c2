package grade

import (
	"archive/zip"
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
)

// The bounds on one submission. Scans, videos and the like are not read, so they count only as entries.
const (
	mostBytes   = 64 << 20
	mostEntries = 10_000
	mostNesting = 3 // of zips
)

var errTooLarge = fmt.Errorf("it holds more than %d MB of text and zips, or more than %d files",
	mostBytes>>20, mostEntries)

// bundle is a submission in memory. Nothing is unpacked to disk, so no name in a zip can lead anywhere.
type bundle struct {
	files   map[string][]byte // by their paths, with slashes; one that is not text has no bytes
	skipped []string          // a clause on each thing that could not be read
	bytes   int
	entries int
}

// unpack reads a student's files and folders, and follows no link.
func unpack(entries []string) (*bundle, error) {
	b := &bundle{files: map[string][]byte{}}
	for _, top := range entries {
		owner, own := splitSiteName(filepath.Base(top))
		if isReceipt := owner != "" && own == "" && filepath.Ext(top) == ".txt"; isReceipt && len(entries) > 1 {
			continue
		}
		if err := b.addEntry(top, cmp.Or(own, filepath.Base(top))); err != nil {
			return nil, err
		}
	}
	return b, nil
}

// addEntry reads all that is in a folder, or one file under the name that she gave it.
func (b *bundle) addEntry(top, topName string) error {
	return filepath.WalkDir(top, func(at string, entry fs.DirEntry, err error) error {
		name := topName
		if inner, _ := filepath.Rel(top, at); inner != "." {
			name = filepath.ToSlash(inner)
		}
		switch {
		case err != nil:
			b.skip(name, cause(err))
		case entry.IsDir() && at != top && isClutter(entry.Name()):
			return fs.SkipDir
		case !entry.IsDir() && (at == top || !isClutter(entry.Name())):
			return b.add(name, entry.Type(), func() (io.ReadCloser, error) { return os.Open(at) }, 0)
		}
		return nil
	})
}

// isClutter reports whether a name is that of something that a system or Jupyter left, such as .ipynb_checkpoints.
func isClutter(name string) bool {
	return strings.HasPrefix(name, ".") || slices.Contains([]string{"__MACOSX", "Thumbs.db", "desktop.ini"}, name)
}

func (b *bundle) skip(name string, why error) {
	b.skipped = append(b.skipped, fmt.Sprintf("%s was not read: %v", name, why))
}

// add reads one file. Its only error is errTooLarge; any other costs only that file.
func (b *bundle) add(name string, mode fs.FileMode, open func() (io.ReadCloser, error), nesting int) error {
	if b.entries++; b.entries > mostEntries {
		return errTooLarge
	}
	if !mode.IsRegular() {
		b.skip(name, errors.New("it is a link, or not an ordinary file"))
		return nil
	}
	data, isZip, err := b.read(name, open)
	switch {
	case b.bytes > mostBytes:
		return errTooLarge
	case err != nil:
		b.skip(name, cause(err))
	case isZip:
		return b.addZip(name, data, nesting)
	default:
		for _, taken := b.files[name]; taken; _, taken = b.files[name] { // a zip may use a name twice
			name = path.Join(path.Dir(name), "again", path.Base(name))
		}
		b.files[name] = data
	}
	return nil
}

func (b *bundle) read(name string, open func() (io.ReadCloser, error)) (data []byte, isZip bool, err error) {
	file, err := open()
	if err != nil {
		return nil, false, err
	}
	defer func() { _ = file.Close() }() // it was only read
	r := bufio.NewReader(file)
	head, _ := r.Peek(512) // a failure comes again below
	extension := strings.ToLower(path.Ext(name))
	isZip = extension == ".zip" || extension == "" && bytes.HasPrefix(head, []byte("PK\x03\x04"))
	if !isZip && extension != ".fa" && !isText(head) {
		return nil, false, nil
	}
	data, err = io.ReadAll(io.LimitReader(r, int64(mostBytes-b.bytes)+1))
	b.bytes += len(data)
	return data, isZip, err
}

func isText(head []byte) bool {
	isUTF16 := bytes.HasPrefix(head, []byte{0xff, 0xfe}) || bytes.HasPrefix(head, []byte{0xfe, 0xff})
	return isUTF16 || !bytes.HasPrefix(head, []byte("%PDF")) && bytes.IndexByte(head, 0) < 0
}

func (b *bundle) addZip(name string, data []byte, nesting int) error {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	switch {
	case archive == nil:
		b.skip(name, fmt.Errorf("it is not a whole zip (%w)", err))
		return nil
	case nesting == mostNesting:
		b.skip(name, errors.New("it is inside too many other zips"))
		return nil
	}
	for _, file := range archive.File {
		inner := path.Clean("/" + strings.ReplaceAll(file.Name, `\`, "/"))
		if file.Mode().IsDir() || slices.ContainsFunc(strings.Split(inner, "/"), isClutter) {
			continue
		}
		open := file.Open
		if file.Flags&1 != 0 {
			open = func() (io.ReadCloser, error) { return nil, errors.New("it needs a password") }
		}
		if err := b.add(name+inner, file.Mode(), open, nesting+1); err != nil {
			return err
		}
	}
	return nil
}

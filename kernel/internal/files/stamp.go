package files

import (
	"bytes"
	"crypto/sha256"
	"encoding/hex"
	"path/filepath"
	"slices"
	"strings"

	"myhill/render/pngchunk"
)

// A stamp is the word "myhill" and a hash of the rest of the file. Files written by one release
// are checked by the next, so its form must never change.
const (
	stampWord  = "myhill "
	hashLength = 16
)

// format says how one kind of file carries a stamp.
type format struct {
	wrap   func(stamp string) []byte // the stamp as a comment or chunk
	before string                    // in a binary file, the stamp stands before the last of these; text ends with it
}

func formatOf(path string) (f format, stamped bool) {
	switch strings.ToLower(filepath.Ext(path)) {
	case ".tex":
		return format{wrap: comment("% ", "")}, true
	case ".dot":
		return format{wrap: comment("// ", "")}, true
	case ".txt", ".fa", ".csv", ".tsv":
		return format{wrap: comment("# ", "")}, true
	case ".svg", ".html", ".jff":
		return format{wrap: comment("<!-- ", " -->")}, true
	case ".pdf": // after every object, so that no offset moves
		return format{wrap: comment("% ", ""), before: "startxref"}, true
	case ".png":
		return format{wrap: pngText, before: "\x00\x00\x00\x00IEND"}, true
	}
	return format{}, false
}

func comment(opening, closing string) func(string) []byte {
	return func(stamp string) []byte { return []byte(opening + stamp + closing + "\n") }
}

func pngText(stamp string) []byte { return pngchunk.New("tEXt", []byte("Software\x00"+stamp)) }

// stamp returns data with its stamp.
func (f format) stamp(data []byte) []byte {
	if f.before == "" && len(data) > 0 && data[len(data)-1] != '\n' {
		data = append(slices.Clip(data), '\n')
	}
	sum := sha256.Sum256(f.canonical(data))
	at := f.place(data)
	return slices.Concat(data[:at], f.wrap(stampWord+hex.EncodeToString(sum[:])[:hashLength]), data[at:])
}

// intact reports whether file is just what stamp made of some content.
func (f format) intact(file []byte) bool {
	file = f.canonical(file)
	end := f.place(file)
	start := end - len(f.wrap(stampWord+strings.Repeat("0", hashLength)))
	return start >= 0 && bytes.Equal(f.stamp(slices.Concat(file[:start], file[end:])), file)
}

func (f format) place(data []byte) int {
	if at := bytes.LastIndex(data, []byte(f.before)); at >= 0 {
		return at
	}
	return len(data)
}

// canonical undoes what git does to the line ends of text on Windows.
func (f format) canonical(data []byte) []byte {
	if f.before != "" {
		return data
	}
	return bytes.ReplaceAll(data, []byte("\r\n"), []byte("\n"))
}

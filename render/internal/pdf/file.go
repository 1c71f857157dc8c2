package pdf

import (
	"bytes"
	"compress/zlib"
	"fmt"
	"sync"
	"unicode/utf16"
)

// Document is pages that share their fonts. The zero value has no pages.
type Document struct {
	Title string // what a viewer calls it; may be empty
	pages []*Page
	fonts []*subset
}

// Bytes returns the finished file.
func (d *Document) Bytes() []byte {
	f := &file{out: []byte("%PDF-1.4\n%\xE2\xE3\xCF\xD3\n")}
	var fonts, kids []byte
	for i, s := range d.fonts {
		fonts = fmt.Appendf(fonts, "/F%d %d 0 R", i, s.embed(f))
	}
	tree := len(f.offsets) + 2*len(d.pages) + 1 // it follows the pages, which are two objects each
	for _, p := range d.pages {
		content := f.stream("", p.content)
		page := f.object("<</Type/Page/Parent %d 0 R/MediaBox[0 0 %s %s]/Resources<</Font<<%s>>>>/Contents %d 0 R>>",
			tree, appendNumber(nil, p.width*p.shrink), appendNumber(nil, p.height*p.shrink), fonts, content)
		kids = fmt.Appendf(kids, "%d 0 R ", page)
	}
	f.object("<</Type/Pages/Kids[%s]/Count %d>>", bytes.TrimSpace(kids), len(d.pages))
	trailer := fmt.Sprintf("/Root %d 0 R", f.object("<</Type/Catalog/Pages %d 0 R>>", tree))
	if d.Title != "" {
		trailer += fmt.Sprintf("/Info %d 0 R", f.object("<</Title<FEFF%s>>>", appendUTF16(nil, d.Title)))
	}
	return f.finish(trailer)
}

// appendUTF16 appends text as the hexadecimal digits of its code units.
func appendUTF16(out []byte, text string) []byte {
	for _, unit := range utf16.Encode([]rune(text)) {
		out = fmt.Appendf(out, "%04X", unit)
	}
	return out
}

// file is a PDF file being written, object by object.
type file struct {
	out     []byte
	offsets []int
}

// object adds an object and returns its number.
func (f *file) object(format string, args ...any) int {
	f.offsets = append(f.offsets, len(f.out))
	f.out = fmt.Appendf(f.out, "%d 0 obj\n", len(f.offsets))
	f.out = append(fmt.Appendf(f.out, format, args...), "\nendobj\n"...)
	return len(f.offsets)
}

// compressors are reused, as making one costs more than all the rest of a small file.
// Every diagram in a cell has a PDF, and on so little data a slower level gains almost nothing.
var compressors = sync.Pool{New: func() any {
	compressor, _ := zlib.NewWriterLevel(nil, zlib.BestSpeed) // it fails only for an unknown level
	return compressor
}}

// stream adds a stream whose dictionary also holds entries.
func (f *file) stream(entries string, data []byte) int {
	// Each diagram has several tiny streams. Compressing them would save little, and slow every cell.
	const worthCompressing = 2000
	if len(data) < worthCompressing {
		return f.object("<<%s/Length %d>>\nstream\n%s\nendstream", entries, len(data), data)
	}
	var packed bytes.Buffer
	compressor := compressors.Get().(*zlib.Writer)
	defer compressors.Put(compressor)
	compressor.Reset(&packed)
	_, _ = compressor.Write(data) // a bytes.Buffer cannot fail
	_ = compressor.Close()
	return f.object("<<%s/Filter/FlateDecode/Length %d>>\nstream\n%s\nendstream", entries, packed.Len(), packed.Bytes())
}

func (f *file) finish(trailer string) []byte {
	table, size := len(f.out), len(f.offsets)+1
	f.out = fmt.Appendf(f.out, "xref\n0 %d\n0000000000 65535 f \n", size)
	for _, offset := range f.offsets {
		f.out = fmt.Appendf(f.out, "%010d 00000 n \n", offset)
	}
	return fmt.Appendf(f.out, "trailer\n<</Size %d%s>>\nstartxref\n%d\n%%%%EOF\n", size, trailer, table)
}

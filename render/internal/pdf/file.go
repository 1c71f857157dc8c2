package pdf

import (
	"bytes"
	"compress/zlib"
	"fmt"
	"sync"
)

// Bytes returns the finished file.
func (p *Page) Bytes() []byte {
	f := &file{out: []byte("%PDF-1.4\n%\xE2\xE3\xCF\xD3\n")}
	var fonts []byte
	for i, s := range p.fonts {
		fonts = fmt.Appendf(fonts, "/F%d %d 0 R", i, s.embed(f))
	}
	content := f.stream("", p.content)
	tree := len(f.offsets) + 2
	page := f.object("<</Type/Page/Parent %d 0 R/MediaBox[0 0 %s %s]/Resources<</Font<<%s>>>>/Contents %d 0 R>>",
		tree, appendNumber(nil, p.width*p.shrink), appendNumber(nil, p.height*p.shrink), fonts, content)
	f.object("<</Type/Pages/Kids[%d 0 R]/Count 1>>", page)
	return f.finish(f.object("<</Type/Catalog/Pages %d 0 R>>", tree))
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
var compressors = sync.Pool{New: func() any { return zlib.NewWriter(nil) }}

// stream adds a compressed stream whose dictionary also holds entries.
func (f *file) stream(entries string, data []byte) int {
	var packed bytes.Buffer
	compressor := compressors.Get().(*zlib.Writer)
	defer compressors.Put(compressor)
	compressor.Reset(&packed)
	_, _ = compressor.Write(data) // a bytes.Buffer cannot fail
	_ = compressor.Close()
	return f.object("<<%s/Filter/FlateDecode/Length %d>>\nstream\n%s\nendstream", entries, packed.Len(), packed.Bytes())
}

func (f *file) finish(root int) []byte {
	table, size := len(f.out), len(f.offsets)+1
	f.out = fmt.Appendf(f.out, "xref\n0 %d\n0000000000 65535 f \n", size)
	for _, offset := range f.offsets {
		f.out = fmt.Appendf(f.out, "%010d 00000 n \n", offset)
	}
	return fmt.Appendf(f.out, "trailer\n<</Size %d/Root %d 0 R>>\nstartxref\n%d\n%%%%EOF\n", size, root, table)
}

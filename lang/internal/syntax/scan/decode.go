package scan

import (
	"bytes"
	"errors"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

// Decode returns the text of a file in UTF-8 or UTF-16, without its byte order mark and with
// every line ended by \n. Bytes that are not UTF-8 stay, for Mend to read and to warn of.
func Decode(data []byte) (string, error) {
	if decoder := UTF16(data); decoder != nil {
		var err error
		if data, err = decoder.Bytes(data); err != nil {
			return "", err
		}
	}
	if bytes.IndexByte(data, 0) >= 0 {
		return "", errors.New("the file is not text in UTF-8 or UTF-16; save it again as UTF-8")
	}
	text := strings.TrimPrefix(string(data), "\ufeff")
	return strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text), nil
}

// Mend returns f with each byte that is not UTF-8 read as Windows-1252, and a warning at the first if
// there is one. It goes byte by byte, as one pasted é must not spoil the ε on another line.
func Mend(f *File) (*File, *Error) {
	if utf8.ValidString(f.Text) {
		return f, nil
	}
	var text []byte
	mended := &File{Name: f.Name}
	first := Span{File: mended}
	for rest := f.Text; rest != ""; {
		r, size := utf8.DecodeRuneInString(rest)
		if r == utf8.RuneError && size == 1 {
			if r = charmap.Windows1252.DecodeByte(rest[0]); first.End == 0 {
				first.Start, first.End = len(text), len(text)+utf8.RuneLen(r)
			}
		}
		text, rest = utf8.AppendRune(text, r), rest[size:]
	}
	mended.Text = string(text)
	return mended, first.Errorf("this is not UTF-8, and is read as Windows-1252").
		WithFix("That encoding has no ε, Σ or →. If the file had any, save it again as UTF-8.")
}

// UTF16 returns the decoder for a file that begins with head, or nil if it is not in UTF-16.
func UTF16(head []byte) *encoding.Decoder {
	if order, ok := utf16Order(head); ok {
		return unicode.UTF16(order, unicode.UseBOM).NewDecoder()
	}
	return nil
}

// utf16Order tells UTF-16 by its byte order mark, or by the zero halves of its ASCII characters.
func utf16Order(data []byte) (unicode.Endianness, bool) {
	if bytes.HasPrefix(data, []byte{0xff, 0xfe}) || bytes.HasPrefix(data, []byte{0xfe, 0xff}) {
		return unicode.LittleEndian, true // the mark overrides it
	}
	var zeros [2]int
	head := data[:min(len(data), 256)]
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
	}
	if zeros[0] > zeros[1] {
		return unicode.BigEndian, zeros[0] > len(head)/4
	}
	return unicode.LittleEndian, zeros[1] > len(head)/4
}

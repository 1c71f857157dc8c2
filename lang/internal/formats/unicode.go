package formats

import (
	"bytes"

	"golang.org/x/text/encoding/unicode"
)

// fromUnicode takes the byte order mark off data and turns UTF-16 into UTF-8, reporting whether
// it met either. Other data is neither checked nor copied, as it may be very long.
func fromUnicode(data []byte) (text []byte, met bool) {
	order := unicode.LittleEndian
	switch {
	case len(data) < 2:
		return data, false
	case data[0] == 0xfe && data[1] == 0xff, data[0] == 0 && data[1] != 0:
		order = unicode.BigEndian
	case data[0] == 0xff && data[1] == 0xfe, data[0] != 0 && data[1] == 0:
	default:
		return bytes.CutPrefix(data, []byte("\ufeff"))
	}
	text, _ = unicode.UTF16(order, unicode.UseBOM).NewDecoder().Bytes(data) // what is invalid becomes U+FFFD
	return text, true
}

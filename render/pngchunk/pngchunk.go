// Package pngchunk writes the chunks that image/png cannot: a picture's resolution, and the stamp of an export.
package pngchunk

import (
	"encoding/binary"
	"hash/crc32"
	"slices"
)

// New returns a chunk with its length and checksum. Its kind is four letters, such as "tEXt".
func New(kind string, data []byte) []byte {
	length := binary.BigEndian.AppendUint32(nil, uint32(len(data)))
	body := append([]byte(kind), data...)
	return binary.BigEndian.AppendUint32(slices.Concat(length, body), crc32.ChecksumIEEE(body))
}

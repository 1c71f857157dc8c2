package marking

import (
	"bytes"
	"crypto/sha256"
	"crypto/subtle"
	"encoding/base64"
	"encoding/binary"
	"regexp"
	"slices"
	"strings"

	"myhill/lang/internal/syntax/scan"
)

// A sealed key is its version, a hyphen, and in base64 a checksum and then the key's source, masked.
// Sheets hold these, so version 1 must open for ever. docs/marking.md gives the recipe.
const (
	sealWord       = "myhill"
	sealVersion    = "1"
	checksumLength = 6
)

var versioned = regexp.MustCompile(`^` + sealWord + `([0-9]+)-(.*)$`)

func enclose(source string) string {
	sum := checksum([]byte(source))
	data := slices.Concat(sum, masked([]byte(source), sum))
	return sealWord + sealVersion + "-" + base64.RawURLEncoding.EncodeToString(data)
}

// disclose returns the source in a sealed key, which may have gained spaces on its way.
func disclose(text string) (string, error) {
	parts := versioned.FindStringSubmatch(strings.Join(strings.Fields(text), ""))
	switch {
	case parts == nil:
		return "", scan.Failure("Copy the text that seal(L) gives; it begins with "+sealWord+sealVersion+"-.",
			"this is not a sealed key")
	case parts[1] != sealVersion:
		return "", scan.Failure("Install a newer one.", "this key was sealed by a later release of Myhill")
	}
	if data, err := base64.RawURLEncoding.DecodeString(parts[2]); err == nil && len(data) > checksumLength {
		sum := data[:checksumLength]
		if source := masked(data[checksumLength:], sum); bytes.Equal(checksum(source), sum) {
			return string(source), nil
		}
	}
	return "", scan.Failure("Copy all of it again from the sheet.", "this sealed key is damaged")
}

func checksum(source []byte) []byte {
	sum := sha256.Sum256(source)
	return sum[:checksumLength]
}

// masked is its own inverse. The mask depends on the checksum, so that like keys look unlike.
func masked(data, sum []byte) []byte {
	out := make([]byte, len(data))
	for at := 0; at < len(data); at += sha256.Size {
		mask := sha256.Sum256(binary.BigEndian.AppendUint32(slices.Clone(sum), uint32(at/sha256.Size)))
		subtle.XORBytes(out[at:], data[at:], mask[:])
	}
	return out
}

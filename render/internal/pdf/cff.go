package pdf

import (
	"encoding/binary"
	"slices"

	"myhill/render/internal/font"
)

// Operators of a dictionary (Adobe Technical Note 5176) and of a charstring (Note 5177).
const (
	opFontBBox      = "\x05"
	opCharset       = "\x0F"
	opCharStrings   = "\x11"
	opPrivate       = "\x12"
	opNominalWidthX = "\x15"
	opROS           = "\x0C\x1E"
	opCIDCount      = "\x0C\x22"
	opFDArray       = "\x0C\x24"
	opFDSelect      = "\x0C\x25"

	opLineTo  = 5
	opCurveTo = 8
	opEndChar = 14
	opMoveTo  = 21

	firstOwnString = 391 // the ids below it name standard strings
)

// compactFont returns a CID-keyed font in the Compact Font Format, in which glyphs[i] has CID i+1.
func compactFont(name string, box [4]int, glyphs []*font.Glyph) []byte {
	programs := [][]byte{{opEndChar}} // .notdef
	for _, g := range glyphs {
		programs = append(programs, charstring(g))
	}
	count := len(programs)
	charset := binary.BigEndian.AppendUint16([]byte{2, 0, 1}, uint16(count-2))         // one range, from CID 1
	selector := binary.BigEndian.AppendUint16([]byte{3, 0, 1, 0, 0, 0}, uint16(count)) // one range, for dictionary 0
	charstrings, private := index(programs...), entry(opNominalWidthX, 0)

	// Every operand takes five bytes, so the size of the head does not depend on the offsets in it.
	head := func(size int) []byte {
		top := slices.Concat(
			entry(opROS, firstOwnString, firstOwnString+1, 0),
			entry(opCIDCount, count),
			entry(opFontBBox, box[:]...),
			entry(opCharset, size),
			entry(opFDSelect, size+len(charset)),
			entry(opCharStrings, size+len(charset)+len(selector)),
			entry(opFDArray, size+len(charset)+len(selector)+len(charstrings)+len(private)))
		return slices.Concat([]byte{1, 0, 4, 4}, index([]byte(name)),
			index(top), index([]byte("Adobe"), []byte("Identity")), index())
	}
	out := slices.Concat(head(len(head(0))), charset, selector, charstrings)
	return slices.Concat(out, private, index(entry(opPrivate, len(private), len(out))))
}

func entry(operator string, operands ...int) []byte {
	var out []byte
	for _, n := range operands {
		out = binary.BigEndian.AppendUint32(append(out, 29), uint32(int32(n)))
	}
	return append(out, operator...)
}

// index returns items as an INDEX structure.
func index(items ...[]byte) []byte {
	out := binary.BigEndian.AppendUint16(nil, uint16(len(items)))
	if len(items) == 0 {
		return out
	}
	offset := uint32(1)
	out = binary.BigEndian.AppendUint32(append(out, 4), offset)
	for _, item := range items {
		offset += uint32(len(item))
		out = binary.BigEndian.AppendUint32(out, offset)
	}
	return append(out, slices.Concat(items...)...)
}

// charstring returns the program that draws g.
func charstring(g *font.Glyph) []byte {
	out := appendOperand(nil, g.Advance)
	var at font.Point
	for i := range g.Outline {
		for _, p := range g.Outline[i].Args() {
			out, at = appendOperand(appendOperand(out, p.X-at.X), at.Y-p.Y), p
		}
		out = append(out,
			[...]byte{font.MoveTo: opMoveTo, font.LineTo: opLineTo, font.CurveTo: opCurveTo}[g.Outline[i].Op])
	}
	return append(out, opEndChar)
}

func appendOperand(out []byte, n int) []byte {
	switch {
	case -107 <= n && n <= 107:
		return append(out, byte(n+139))
	case 0 < n && n <= 1131:
		return binary.BigEndian.AppendUint16(out, uint16(247<<8+n-108))
	case -1131 <= n && n < 0:
		return binary.BigEndian.AppendUint16(out, uint16(251<<8-n-108))
	}
	return binary.BigEndian.AppendUint16(append(out, 28), uint16(int16(n)))
}

// Package palette holds the colours that tables and diagrams share in every format.
package palette

import (
	"fmt"
	"math"
)

// Colour is 0xRRGGBB.
type Colour uint32

// The colours of lines and text. Marks are also told by weight or dashes, never by these alone.
const (
	Ink     Colour = 0x000000
	Paper   Colour = 0xFFFFFF
	Changed Colour = 0xC44400
	Faded   Colour = 0x808080
	Success Colour = 0x1E8E5A
	Failure Colour = 0xD6453D
)

// Tint returns the background of a class, counted from 1, on which Ink is legible.
// The first six differ in lightness as well as hue, so they stay apart on a grey printer
// and for colour-blind readers. Later ones only avoid repeating.
func Tint(class int) Colour {
	tints := [...]Colour{0xB0D8F9, 0xFFF3B8, 0xF0AD87, 0xBFEDCF, 0xB8A6E8, 0xC6CE6E, 0xFBDCEB, 0x6DBFB5}
	if class < 1 {
		return Paper
	}
	if class <= len(tints) {
		return tints[class-1]
	}
	const goldenAngle = 2.399963
	hue, level := goldenAngle*float64(class), 215-15*float64(class%3)
	var c Colour
	for channel := range 3 {
		c = c<<8 | Colour(math.Round(level+38*math.Cos(hue+2*math.Pi*float64(channel)/3)))
	}
	return c
}

// Hex returns c as six hexadecimal digits.
func (c Colour) Hex() string { return fmt.Sprintf("%06X", uint32(c)) }

// RGB returns the channels of c, from 0 to 1.
func (c Colour) RGB() (r, g, b float64) {
	return float64(c>>16) / 255, float64(c>>8&0xFF) / 255, float64(c&0xFF) / 255
}

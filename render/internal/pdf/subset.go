package pdf

import (
	"fmt"
	"hash/fnv"

	"myhill/render/internal/font"
)

// subset is the glyphs that a document uses of one font. Their codes count from 1, in order of use.
type subset struct {
	name   string
	glyphs []*font.Glyph
	codes  map[*font.Glyph]int
}

func (s *subset) code(g *font.Glyph) int {
	if s.codes[g] == 0 {
		s.glyphs = append(s.glyphs, g)
		s.codes[g] = len(s.glyphs)
	}
	return s.codes[g]
}

// embed adds the font's objects to f, and returns the number of the one that a page names.
func (s *subset) embed(f *file) int {
	name := s.tag() + "+" + s.name
	var widths []byte
	for _, g := range s.glyphs {
		widths = fmt.Appendf(widths, " %d", g.Advance)
	}
	box := s.bounds()
	descriptor := f.object("<</Type/FontDescriptor/FontName/%s/Flags 4/FontBBox%v/ItalicAngle 0"+
		"/Ascent 750/Descent -250/CapHeight 683/StemV 69/FontFile3 %d 0 R>>",
		name, box, f.stream("/Subtype/CIDFontType0C", compactFont(name, box, s.glyphs)))
	descendant := f.object("<</Type/Font/Subtype/CIDFontType0/BaseFont/%s/FontDescriptor %d 0 R/W[1[%s]]"+
		"/CIDSystemInfo<</Registry(Adobe)/Ordering(Identity)/Supplement 0>>>>", name, descriptor, widths[1:])
	return f.object("<</Type/Font/Subtype/Type0/BaseFont/%s/Encoding/Identity-H/DescendantFonts[%d 0 R]/ToUnicode %d 0 R>>",
		name, descendant, f.stream("", s.toUnicode()))
}

// tag returns six capitals that differ from subset to subset, so that a document which
// includes several figures does not take one's font for another's.
func (s *subset) tag() string {
	hash := fnv.New64a()
	for _, g := range s.glyphs {
		_, _ = hash.Write([]byte(g.ID + " ")) // a hash cannot fail
	}
	tag, n := make([]byte, 6), hash.Sum64()
	for i := range tag {
		tag[i], n = 'A'+byte(n%26), n/26
	}
	return string(tag)
}

// bounds returns the left, bottom, right and top of all glyphs, with Y growing upwards.
func (s *subset) bounds() (box [4]int) {
	for _, g := range s.glyphs {
		for i := range g.Outline {
			for _, p := range g.Outline[i].Args() {
				box = [4]int{min(box[0], p.X), min(box[1], -p.Y), max(box[2], p.X), max(box[3], -p.Y)}
			}
		}
	}
	return box
}

// toUnicode returns the map by which a reader copies and searches the text.
func (s *subset) toUnicode() []byte {
	const mostInBlock = 100
	out := []byte("/CIDInit/ProcSet findresource begin 12 dict begin begincmap\n" +
		"/CMapName/Adobe-Identity-UCS def/CMapType 2 def\n1 begincodespacerange\n<0000><FFFF>\nendcodespacerange\n")
	for first := 0; first < len(s.glyphs); first += mostInBlock {
		block := s.glyphs[first:min(first+mostInBlock, len(s.glyphs))]
		out = fmt.Appendf(out, "%d beginbfchar\n", len(block))
		for _, g := range block {
			out = fmt.Appendf(out, "<%04X><%s>\n", s.codes[g], appendUTF16(nil, g.Copied()))
		}
		out = append(out, "endbfchar\n"...)
	}
	return append(out, "endcmap CMapName currentdict/CMap defineresource pop end end"...)
}

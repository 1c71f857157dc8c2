package font

import "unicode"

// Weight is how heavy a text is. It chooses the face for each character, and where that lacks
// the character, one of a lighter weight or another design. A choice is nil if no font has one.
type Weight uint8

// The weights.
const (
	Regular Weight = iota
	Bold
)

// upright returns the glyph for a sign or a digit in a formula.
func (w Weight) upright(r rune) *Glyph {
	if unicode.Is(unicode.Cf, r) {
		return nil
	}
	// The bold text font has a few mathematical signs, but not in the shapes of the math font.
	if w == Bold && (r <= unicode.MaxASCII || unicode.IsLetter(r)) {
		if g := modernBold.glyph(r, r); g != nil {
			return g
		}
	}
	if g := modernMath.glyph(r, r); g != nil {
		return g
	}
	return stixMath.glyph(r, r)
}

// roman returns the glyph for a character of running text.
func (w Weight) roman(r rune) *Glyph {
	if unicode.Is(unicode.Greek, r) && unicode.IsLower(r) { // LaTeX has these only as variables
		return w.mathItalic(r)
	}
	if unicode.In(r, unicode.Latin, unicode.P, unicode.Nd) || r == ' ' {
		if g := [...]*face{Regular: modernRoman, Bold: modernBold}[w].glyph(r, r); g != nil {
			return g
		}
	}
	return w.upright(r)
}

// typewriter returns the glyph for a character of source text.
func typewriter(r rune) *Glyph {
	if g := modernMono.glyph(r, r); g != nil && !unicode.Is(unicode.Cf, r) {
		return g
	}
	return Regular.roman(r)
}

// textItalic returns the glyph for a letter of a word in italics.
func (w Weight) textItalic(r rune) *Glyph {
	if unicode.Is(unicode.Greek, r) && w.mathItalicRune(r) != r {
		return w.mathItalic(r)
	}
	if g := [...]*face{Regular: modernItalic, Bold: modernBoldItalic}[w].glyph(r, r); g != nil {
		return g
	}
	if g := stixItalic.glyph(r, r); g != nil {
		return g
	}
	return w.upright(r)
}

// mathItalic returns the glyph for a letter that is a variable.
func (w Weight) mathItalic(r rune) *Glyph {
	if shape := w.mathItalicRune(r); shape != r {
		return modernMath.glyph(shape, r)
	}
	return w.textItalic(r)
}

// mathItalicRune returns r's place among Unicode's mathematical italics, or r if it has none.
func (w Weight) mathItalicRune(r rune) rune {
	of := func(regular, bold rune) rune { return [...]rune{Regular: regular, Bold: bold}[w] }
	switch {
	case r == 'h':
		return of('ℎ', '𝒉')
	case 'a' <= r && r <= 'z':
		return of('𝑎', '𝒂') + r - 'a'
	case 'A' <= r && r <= 'Z':
		return of('𝐴', '𝑨') + r - 'A'
	case 'α' <= r && r <= 'ω':
		return of('𝛼', '𝜶') + r - 'α'
	case r == 'ϵ':
		return of('𝜖', '𝝐')
	case r == 'ϕ':
		return of('𝜙', '𝝓')
	}
	return r
}

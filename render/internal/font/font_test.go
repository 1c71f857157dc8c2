package font

import (
	"math"
	"testing"

	"myhill/render/doc"
)

// The widths are pdflatex's, from \settowidth at 10pt.
func TestWidthsAreCloseToTeXs(t *testing.T) {
	for _, test := range []struct {
		text doc.Text
		want float64
	}{
		{doc.Name("q0"), 8.95},
		{doc.Name("{q0,q1}"), 32.35},
		{doc.Math("a, b"), 14.02},
		{doc.Cat(doc.Math("(a + b)"), doc.Sup(doc.Math("*"))), 34.17},
		{doc.Math("ε"), 4.66},
	} {
		if got := Measure(test.text, 10).Width; math.Abs(got-test.want) > 0.07*test.want {
			t.Errorf("%s is %.2f wide, want about %.2f", test.text, got, test.want)
		}
	}
}

func TestDigitsAreLoweredOnlyInNames(t *testing.T) {
	if zero := Set(doc.Name("q0"), 10).Glyphs[1]; zero.Y <= 0 || zero.Size >= 10 {
		t.Errorf("the 0 of the state q0 is at %v, size %v", zero.Y, zero.Size)
	}
	if zero := Set(doc.Symbol("q0"), 10).Glyphs[1]; zero.Y != 0 || zero.Size != 10 {
		t.Errorf("the 0 of the symbol q0 is at %v, size %v", zero.Y, zero.Size)
	}
}

func TestNoCharacterVanishes(t *testing.T) {
	for _, r := range "hεϵλΛ∅Σδ∪⊢␣–‘’…éßжЖ☃♠" {
		if line := Set(doc.Symbol(string(r)), 10); len(line.Glyphs)+len(line.Missing) != 1 || line.Width <= 0 {
			t.Errorf("%c is set as %+v", r, line)
		}
	}
	if line := Set(doc.Name("εжé∅␣"), 10); len(line.Missing) != 0 {
		t.Errorf("no glyph for %+v", line.Missing)
	}
	for _, r := range "中\u200b😀" {
		line := Set(doc.Name(string(r)), 10)
		if len(line.Missing) != 1 {
			t.Fatalf("%U is not reported missing", r)
		}
		if digits, frame := line.Missing[0].Substitute(); len(digits) < 4 || len(frame) != 4 {
			t.Errorf("%U is drawn as %d digits and %d rules", r, len(digits), len(frame))
		}
	}
}

func BenchmarkMeasure(b *testing.B) {
	name := doc.Name("{q0,q1,q2}")
	for b.Loop() {
		Measure(name, 10)
	}
}

package palette

import (
	"math"
	"testing"
)

type vision [3][3]float64

// lab returns c in CIELAB as an eye sees it that mixes linear RGB by v.
func (v vision) lab(c Colour) [3]float64 {
	r, g, b := c.RGB()
	var seen [3]float64
	for i, row := range v {
		for j, channel := range []float64{r, g, b} {
			seen[i] += row[j] * math.Pow(channel, 2.2)
		}
	}
	f := func(a, b, c float64) float64 { return math.Cbrt(a*seen[0] + b*seen[1] + c*seen[2]) }
	x, y, z := f(0.4339, 0.3762, 0.1899), f(0.2126, 0.7152, 0.0722), f(0.0177, 0.1095, 0.8728)
	return [3]float64{116*y - 16, 500 * (x - y), 200 * (y - z)}
}

func TestTintsStayApart(t *testing.T) {
	grey := [3]float64{0.2126, 0.7152, 0.0722}
	// The dichromats' matrices are from Viénot, Brettel and Mollon (1999).
	for name, test := range map[string]struct {
		eye   vision
		least float64
	}{
		"grey printer": {vision{grey, grey, grey}, 4},
		"protanopia":   {vision{{0.1124, 0.8876, 0}, {0.1124, 0.8876, 0}, {0.004, -0.004, 1}}, 12},
		"deuteranopia": {vision{{0.2928, 0.7072, 0}, {0.2928, 0.7072, 0}, {-0.0223, 0.0223, 1}}, 12},
	} {
		for a := 1; a <= 6; a++ {
			for b := range a { // class 0 is the paper
				p, q := test.eye.lab(Tint(a)), test.eye.lab(Tint(b))
				if d := math.Hypot(p[0]-q[0], math.Hypot(p[1]-q[1], p[2]-q[2])); d < test.least {
					t.Errorf("%s: classes %d and %d differ by %.1f, want %v", name, b, a, d, test.least)
				}
			}
		}
	}
}

func TestTintsAreLightAndDoNotRepeat(t *testing.T) {
	seen := map[Colour]int{}
	for class := 1; class <= 64; class++ {
		tint := Tint(class)
		if earlier, ok := seen[tint]; ok {
			t.Errorf("classes %d and %d are both %s", earlier, class, tint.Hex())
		}
		seen[tint] = class
		if lightness := (vision{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}).lab(tint)[0]; lightness < 62 {
			t.Errorf("class %d has lightness %.0f, too dark for black text", class, lightness)
		}
	}
}

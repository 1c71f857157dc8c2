package proof

import (
	"context"
	"slices"

	"myhill/lang/alphabet"
	"myhill/lang/internal/sets"
	"myhill/lang/limit"
)

// Split5 is w = uvxyz, as the four positions at which it is cut.
type Split5 [4]int

// Parts returns u, v, x, y and z.
func (s Split5) Parts(w alphabet.Word) [5]alphabet.Word {
	return [5]alphabet.Word{w[:s[0]], w[s[0]:s[1]], w[s[1]:s[2]], w[s[2]:s[3]], w[s[3]:]}
}

// Pumped returns uvⁱxyⁱz.
func (s Split5) Pumped(w alphabet.Word, i int) alphabet.Word {
	p := s.Parts(w)
	return slices.Concat(p[0], slices.Repeat(p[1], i), p[2], slices.Repeat(p[3], i), p[4])
}

// Fate5 is what becomes of a split when it is pumped.
type Fate5 struct {
	Split5
	Survives bool
	Copies   int // an i that takes it out of the language; or if it survives, the i up to which it does
}

// PumpContextFree tries every split of w with vy ≠ ε and |vxy| ≤ n. It stops at the first that survives,
// which is then the last that it returns.
func PumpContextFree(ctx context.Context, l sets.Language, n int, w alphabet.Word) ([]Fate5, error) {
	// A number of copies that the length divides is enough for the primes; a few more catch the rest.
	most := max(12, len(w)+2)
	var fates []Fate5
	for from := range w {
		for to := from + 1; to <= min(len(w), from+n); to++ {
			for left := from + 1; left <= to; left++ {
				for right := left; right <= to; right++ {
					// Where v or y is empty, it is enough to try the split in which x and y are.
					if right == to && left < to {
						continue
					}
					fate, err := pumpFive(ctx, l, w, Split5{from, left, right, to}, most)
					if fates = append(fates, fate); fate.Survives || err != nil {
						return fates, err
					}
				}
			}
			if err := limit.Of(ctx).CheckItems(len(fates)); err != nil {
				return nil, err
			}
		}
	}
	return fates, nil
}

func pumpFive(ctx context.Context, l sets.Language, w alphabet.Word, s Split5, most int) (Fate5, error) {
	for i := 0; i <= most; i += 1 + max(0, 1-i) {
		if in, err := l.Contains(ctx, s.Pumped(w, i)); !in || err != nil {
			return Fate5{Split5: s, Copies: i}, err
		}
	}
	return Fate5{s, true, most}, nil
}

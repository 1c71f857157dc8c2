package sets

import (
	"math/big"
	"slices"
	"strings"
	"testing"

	"myhill/lang/internal/fatest"
)

func TestCountAgreesWithLookingAtEveryPlace(t *testing.T) {
	for _, w := range fatest.Words(fatest.AB(), 7) {
		for _, part := range fatest.Words(fatest.AB(), 4) {
			want := 0
			for at := 0; at+len(part) <= len(w); at++ {
				if slices.Equal(w[at:at+len(part)], part) {
					want++
				}
			}
			if got := Count(w, part); got != want {
				t.Fatalf("Count(%v, %v) = %d, want %d", w, part, got, want)
			}
		}
	}
}

func TestValue(t *testing.T) {
	for text, base := range map[string]int{"0": 2, strings.Repeat("110", 333): 2, strings.Repeat("z", 25): 36, "00fF": 16} {
		want, _ := new(big.Int).SetString(text, base)
		if got, err := Value(strings.Split(text, ""), base); err != nil || got.Cmp(want) != 0 {
			t.Errorf("Value(%s, %d) = %v, %v", text, base, got, err)
		}
	}
	for _, symbol := range []string{"2", "a", "#", "01", "-1", "é"} {
		if _, err := Value([]string{symbol}, 2); err == nil {
			t.Errorf("%q passed for a binary digit", symbol)
		}
	}
}

func TestPrime(t *testing.T) {
	for _, from := range []int{-3, 1<<24 - 100} {
		for n := from; n < from+200; n++ {
			if got, err := Prime(integer(n)); err != nil || got != integer(n).ProbablyPrime(10) {
				t.Errorf("Prime(%d) = %v, %v", n, got, err)
			}
		}
	}
}

package value

import (
	"fmt"
	"slices"
	"strings"
)

// Caveat is how far a result was checked, if it is not exact. It follows the result through
// every operator and variable, so that a bounded verdict is never shown as a proof.
type Caveat struct {
	Bounded bool
	Length  int      // if bounded: words up to this length were tried
	phrases []string // other bounds, such as "for n = 1 to 8"
}

// UpTo returns the caveat of a search through the words up to a length.
func UpTo(length int) Caveat { return Caveat{Bounded: true, Length: length} }

// Only returns a caveat that is worded to follow "checked only".
func Only(phrase string) Caveat { return Caveat{phrases: []string{phrase}} }

func (c Caveat) Applies() bool { return c.Bounded || len(c.phrases) > 0 }

// Add makes c the caveat of something that also rests on d.
func (c *Caveat) Add(d Caveat) {
	if d.Bounded && (!c.Bounded || d.Length < c.Length) {
		c.Bounded, c.Length = true, d.Length
	}
	for _, phrase := range d.phrases {
		if !slices.Contains(c.phrases, phrase) {
			c.phrases = append(slices.Clip(c.phrases), phrase)
		}
	}
}

func (c Caveat) String() string {
	phrases := c.phrases
	if c.Bounded {
		phrases = append([]string{fmt.Sprintf("up to length %d", c.Length)}, phrases...)
	}
	return strings.Join(phrases, ", and ")
}

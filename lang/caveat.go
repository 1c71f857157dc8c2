package lang

import (
	"fmt"
	"slices"
	"strings"

	"myhill/lang/internal/proof"
)

// caveat is how far a result was checked, if it is not exact. It follows the result through
// every operator and variable, so that a bounded verdict is never shown as a proof.
type caveat struct {
	bounded bool
	length  int      // if bounded: words up to this length were tried
	phrases []string // other bounds, such as "for n = 1 to 8"
}

// upTo returns the caveat of a search through the words up to a length.
func upTo(length int) caveat { return caveat{bounded: true, length: length} }

// only returns a caveat that is worded to follow "checked only".
func only(phrase string) caveat { return caveat{phrases: []string{phrase}} }

func (c caveat) applies() bool { return c.bounded || len(c.phrases) > 0 }

// add makes c the caveat of something that also rests on d.
func (c *caveat) add(d caveat) {
	if d.bounded && (!c.bounded || d.length < c.length) {
		c.bounded, c.length = true, d.length
	}
	for _, phrase := range d.phrases {
		if !slices.Contains(c.phrases, phrase) {
			c.phrases = append(slices.Clip(c.phrases), phrase)
		}
	}
}

func (c caveat) String() string {
	phrases := c.phrases
	if c.bounded {
		phrases = append([]string{fmt.Sprintf("up to length %d", c.length)}, phrases...)
	}
	return strings.Join(phrases, ", and ")
}

// boundBy adds the caveat of a verdict of package proof, unless that is exact.
func (e *evaluator) boundBy(bound int) {
	if bound != proof.Exact {
		e.caveat.add(upTo(bound))
	}
}

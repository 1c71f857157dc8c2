package explain

import (
	"slices"
	"strings"

	"myhill/render/doc"
)

func kleeneStar(text doc.Text) doc.Text { return doc.Cat(text, doc.Sup(doc.Math("*"))) }

func dotted(factors ...doc.Text) doc.Text { return doc.Join(factors, doc.Math(" · ")) }

// undotted returns text without what only parts its factors.
func undotted(text doc.Text) string {
	return strings.NewReplacer("·", "", " ", "").Replace(text.String())
}

// equalities returns the sides joined by =, without one that only repeats the one before.
func equalities(sides ...doc.Text) doc.Text {
	sides = slices.CompactFunc(sides, func(a, b doc.Text) bool { return a.String() == b.String() })
	return doc.Join(sides, doc.Math(" = "))
}

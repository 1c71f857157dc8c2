package explain

import (
	"slices"
	"strings"

	"myhill/render/doc"
)

// InBrackets returns "(text)".
func InBrackets(text doc.Text) doc.Text { return doc.Cat(doc.Math("("), text, doc.Math(")")) }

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

// equation returns "left = right".
func equation(left, right doc.Text) doc.Text { return doc.Cat(left, doc.Math(" = "), right) }

// equals returns "name = value".
func equals(name string, value doc.Text) doc.Text { return doc.Cat(doc.Math(name+" = "), value) }

// inOneLine returns a formula of the items side by side.
func inOneLine(items []doc.Text) doc.Formula {
	return doc.Formula{Lines: []doc.Text{doc.Join(items, doc.Math(",   "))}}
}

// pairOf returns "(p, q)".
func pairOf(p, q doc.Text) doc.Text {
	return doc.Cat(doc.Math("("), p, doc.Math(", "), q, doc.Math(")"))
}

// moveEquation returns "δ(from, symbol) = to".
func moveEquation(from, symbol, to doc.Text) doc.Text {
	return equation(doc.Cat(doc.Math("δ"), pairOf(from, symbol)), to)
}

func membership(in bool) doc.Text {
	if in {
		return doc.Math(" ∈ L")
	}
	return doc.Math(" ∉ L")
}

package block

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"myhill/render/doc"
)

const placeForm = "Write at p (0, 0), q (2, 0). The second number grows downwards."

// placement is one item of an at line.
type placement struct {
	Term
	at doc.Point
}

// readsPlaces reads l if it is an at line, and not the row of a state called at.
func (p parser[L]) readsPlaces(l Line, all []Line) bool {
	if !l[0].IsWord("at") {
		return false
	}
	places, err := p.cursor(l).placements()
	namesAState := func(other Line) bool { return other[1:].Has(func(t Token) bool { return t.IsWord("at") }) }
	if err != nil || slices.ContainsFunc(all, namesAState) {
		return false
	}
	p.places = append(p.places, places...)
	return true
}

// placements = "at" state "(" number "," number ")" { "," state "(" number "," number ")" }
func (c *Cursor) placements() ([]placement, error) {
	var places []placement
	for c.Next(); len(places) == 0 || !c.Done(); c.Accept(",") {
		t, err := c.Term()
		if err != nil {
			return nil, err
		}
		place := placement{Term: t}
		if !c.Accept("(") || !c.coordinate(&place.at.X) || !c.Accept(",") ||
			!c.coordinate(&place.at.Y) || !c.Accept(")") {
			return nil, t.To(c.last).Errorf("the place of %s is not two numbers in brackets", Shown(t.Span)).
				WithFix(placeForm)
		}
		places = append(places, place)
	}
	return places, nil
}

// coordinate reads a decimal number.
func (c *Cursor) coordinate(into *float64) bool {
	const farthest = 1e7
	typed := ""
	for !c.Done() && !c.Sees(",", ")") && len(typed) < 32 {
		typed += c.Next().Value
	}
	n, err := strconv.ParseFloat(typed, 64)
	*into = n
	return err == nil && math.Abs(n) < farthest
}

// placed returns where the states are drawn. Those that no at line names stand in a row below the others.
func (b *resolver[L]) placed() (map[string]doc.Point, error) {
	if len(b.places) == 0 {
		return nil, nil
	}
	places, owners := map[string]doc.Point{}, map[doc.Point]Term{}
	for _, place := range b.places {
		q, ok := b.states.find(place.Term)
		if !ok {
			return nil, place.Errorf("there is no state %s to place", Shown(place.Span)).
				WithFix("Take it off this line, or list it on a states line.")
		}
		name := b.states.terms[q].Name
		if _, twice := places[name]; twice {
			return nil, place.Errorf("%s is placed twice", Shown(place.Span)).WithFix("Keep one of its places.")
		}
		if owner, taken := owners[place.at]; taken {
			return nil, place.Errorf("%s would hide %s", Shown(place.Span), Shown(owner.Span)).Also(owner.Span).
				WithFix("Give each state a place of its own.")
		}
		places[name], owners[place.at] = place.at, place.Term
	}
	free, step := b.spareRow()
	for _, t := range b.states.terms {
		if _, ok := places[t.Name]; !ok {
			places[t.Name] = free
			free.X += step
		}
	}
	return places, nil
}

// spareRow returns the start of a free row, and a distance that suits the drawing.
func (b *Block[L]) spareRow() (start doc.Point, step float64) {
	first := b.places[0].at
	start = first
	for _, place := range b.places[1:] {
		start = doc.Point{X: min(start.X, place.at.X), Y: max(start.Y, place.at.Y)}
		if distance := math.Hypot(place.at.X-first.X, place.at.Y-first.Y); step == 0 || distance < step {
			step = distance
		}
	}
	step = cmp.Or(step, 1)
	start.Y += step
	return start, step
}

// AtLine returns the line that places states, given their names as source. It is empty if places is.
func AtLine(names []string, places []doc.Point) string {
	if len(places) == 0 {
		return ""
	}
	number := func(x float64) string { return strconv.FormatFloat(x, 'f', -1, 64) }
	items := make([]string, len(names))
	for q, name := range names {
		items[q] = fmt.Sprintf("%s (%s, %s)", name, number(places[q].X), number(places[q].Y))
	}
	return "  at " + strings.Join(items, ", ") + "\n"
}

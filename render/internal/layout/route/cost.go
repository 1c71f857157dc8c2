package route

// What a drawing is charged.
const (
	// CostCollision is for an edge through a state, or a label on a state or another label.
	CostCollision = 1000.0
	// CostTouch is for a label on an edge.
	CostTouch = 14.0

	costAmbiguous = 1.5 // a label nearly as close to another edge as to its own
	costCrossing  = 3.0
	costShallow   = 2.5 // more, for a crossing that is hard to follow
	costTangle    = 6.0 // more, for crossing a loop or a start arrow
	costRestless  = 0.3 // an edge is drawn otherwise than in the frame before
)

// Clearance is how far, in points, an edge should keep from a state that it passes.
const Clearance = 9

// squeeze rises from 0 at the distance enough to 1 at no distance.
func squeeze(distance, enough float64) float64 { return max(0, 1-distance/enough) }

// strokeCost charges for drawing a as s, among all else that is placed.
// It gives up once the cost reaches bound.
func (r *router) strokeCost(a *arrow, s *stroke, bound float64) float64 {
	cost, near := r.statesCost(a, s), s.box.Grown(Clearance)
	for i := 0; i < len(r.arrows) && cost < bound && r.careful; i++ {
		b := &r.arrows[i]
		if b == a || b.chosen == nil {
			continue
		}
		if near.meets(b.chosen.stroke.box) {
			cost += strokePairCost(a, s, b, b.chosen.stroke)
		}
		if b.labelled && near.meets(b.label.box) {
			cost += touchCost(s, b.label.box)
		}
	}
	return cost
}

// statesCost charges for the states that s comes near, other than the ends of a.
func (r *router) statesCost(a *arrow, s *stroke) float64 {
	cost, near := 0.0, s.box.Grown(Clearance)
	for i := range r.states {
		if i != a.From && i != a.To && near.meets(r.outlines[i]) {
			clearance := s.clearance(&r.states[i])
			cost += 6 * squeeze(max(clearance, 0), Clearance)
			if clearance < 2.5 {
				cost += CostCollision
			}
		}
	}
	return cost
}

func strokePairCost(a *arrow, s *stroke, b *arrow, t *stroke) float64 {
	all, shallow := s.crossings(t)
	cost := costCrossing*float64(all) + costShallow*float64(shallow)
	if all > 0 && (a.From == a.To || b.From == b.To) {
		cost += costTangle
	}
	if a.From == b.From || a.From == b.To || a.To == b.From || a.To == b.To {
		// Ends need room on a state's outline: heads most, and loops look best well clear.
		room := 1.0
		if a.From == a.To || b.From == b.To {
			room = 1.4
		}
		cost += 9 * squeeze(length(s.curve.tip()-t.curve.tip()), 6.5*room)
		cost += 9 * squeeze(length(s.curve.tip()-t.curve.tail()), 6*room)
		cost += 9 * squeeze(length(s.curve.tail()-t.curve.tip()), 6*room)
		cost += 4 * squeeze(length(s.curve.tail()-t.curve.tail()), 4.5*room)
	}
	if all == 0 { // but do they run together?
		cost += 4 * squeeze(min(s.distance(t.middle), t.distance(s.middle)), 8)
	}
	return cost
}

// touchCost charges for a stroke near the label of another.
func touchCost(s *stroke, label Box) float64 {
	switch {
	case !s.cuts(label.Grown(6)):
		return 0
	case s.cuts(label.Grown(1.5)) || label.distance(boxAround(s.curve.tip(), 0, 0)) < 4:
		return CostTouch
	case s.cuts(label.Grown(3.5)):
		return costAmbiguous
	}
	return costAmbiguous / 2
}

// labelCost charges for putting in the box the label of a, drawn as s.
// It gives up once the cost reaches bound.
func (r *router) labelCost(a *arrow, s *stroke, box Box, bound float64) float64 {
	const enough = 6
	cost, near := 0.0, box.Grown(enough)
	if s.cuts(box.Grown(1)) {
		cost += CostTouch
	}
	for i := range r.states {
		if state := &r.states[i]; near.meets(r.outlines[i]) {
			core, thickness := state.core()
			gap := box.distance(core) - thickness
			cost += 3 * squeeze(max(gap, 0), 4)
			if gap < 1 {
				cost += CostCollision
			}
		}
	}
	for i := 0; i < len(r.arrows) && cost < bound; i++ {
		b := &r.arrows[i]
		if b == a || b.chosen == nil {
			continue
		}
		if b.labelled && near.meets(b.label.box) {
			gap := box.distance(b.label.box)
			cost += 4 * squeeze(gap, enough)
			if gap < 1 {
				cost += CostCollision
			}
		}
		if r.careful && near.meets(b.chosen.stroke.box) {
			cost += touchCost(b.chosen.stroke, box)
		}
	}
	return cost
}

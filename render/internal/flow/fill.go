package flow

import (
	"math"
	"slices"

	"myhill/render/doc"
)

// plan is some text put on frames, and how bad that is, counted in slides.
type plan struct {
	frames []Frame
	cost   float64
}

// What else costs, in slides.
const (
	tableCut   = 0.7  // a table that goes on elsewhere
	secondPane = 0.35 // the eye must find it
	perPoint   = 0.12 // of size that the text gives up
	perStrain  = 2.5
	leftOver   = 0.9 // one of several slides that has next to nothing
)

// fillBest returns the best way to put blocks on frames, or a plan of infinite cost if none is under the budget.
func (p planner) fillBest(blocks doc.Doc, stage Stage, sizes []float64, budget float64) plan {
	if len(blocks) == 0 {
		return plan{}
	}
	best := plan{cost: math.Inf(1)}
	for i, stage := range stage.inColumns() {
		for _, size := range sizes {
			perFrame := 1 + perPoint*(Sizes()[0]-size)
			if perFrame+secondPane*float64(min(i, 1)) >= budget {
				break
			}
			if tried := p.fill(blocks, stage.panes(size), perFrame, budget); tried.cost < budget {
				best, budget = tried, tried.cost
			}
		}
	}
	return best
}

// fill puts blocks on frames with those panes. If that leaves little for the last, the others take less.
func (p planner) fill(blocks doc.Doc, panes []Pane, perFrame, budget float64) plan {
	best := p.pour(blocks, panes, 1, perFrame, budget)
	for _, fullness := range []float64{0.85, 0.7} {
		if len(best.frames) < 2 || !p.isSparse(best.frames[len(best.frames)-1]) {
			break
		}
		if even := p.pour(blocks, panes, fullness, perFrame, budget); even.cost < best.cost {
			best = even
		}
	}
	return best
}

func (p planner) isSparse(f Frame) bool {
	return len(f.Panes) == 1 && p.height(f.Panes[0]) < 0.25*f.Panes[0].Height
}

func (p planner) height(pane Pane) float64 { return p.set(pane.Body, pane.Style).Height() }

// pour fills frame after frame, each up to that part of its height. It gives up once it is over the budget.
func (p planner) pour(blocks doc.Doc, panes []Pane, fullness, perFrame, budget float64) (poured plan) {
	rest := p.narrowed(blocks, panes[0].Style)
	poured.cost = tableCut * float64(max(0, len(rest)-len(blocks)))
	for len(rest) > 0 && p.ctx.Err() == nil {
		// To cut inside a line or a row is the last resort, for when there is no other plan.
		if poured.cost+perFrame >= budget || !math.IsInf(budget, 1) && !p.beginsIn(rest[0], panes[0].Style) {
			return plan{cost: math.Inf(1)}
		}
		var f Frame
		for i, pane := range panes {
			room := pane.Style
			room.Height *= fullness
			if len(rest) == 0 {
				break
			}
			body, left, isCut := p.take(rest, room, i == 0)
			set := p.set(body, pane.Style)
			if i > 0 && (len(body) == 0 || len(p.narrowed(body, room)) != len(body) || set.strain() > wrapStrain) {
				break
			}
			pane.Body, rest = body, left
			f.Panes = append(f.Panes, pane)
			poured.cost += secondPane*float64(i) + perStrain*set.strain() + max(0, set.Height()/pane.Height-1)*perStrain
			if isCut {
				poured.cost += tableCut
			}
		}
		poured.frames, poured.cost = append(poured.frames, f), poured.cost+perFrame
	}
	for _, f := range poured.frames {
		if len(poured.frames) > 1 && p.isSparse(f) {
			poured.cost += leftOver
		}
	}
	return poured
}

// beginsIn reports whether the first line, item or row of a block fits.
func (p planner) beginsIn(block doc.Block, style Style) bool {
	count, part := partsOf(block)
	return p.fits(doc.Doc{part(0, min(count, 1))}, style)
}

// narrowed returns blocks with each table that is too wide as its groups of columns.
func (p planner) narrowed(blocks doc.Doc, style Style) (narrow doc.Doc) {
	style.memo = p.memo
	for _, block := range blocks {
		if table, ok := block.(doc.Table); ok && !table.Tape {
			for _, panel := range style.Panels(p.ctx, table) {
				narrow = append(narrow, panel.Table)
			}
		} else {
			narrow = append(narrow, block)
		}
	}
	return narrow
}

func (p planner) fits(blocks doc.Doc, style Style) bool {
	// Counting is much quicker than setting a long table only to find it too long.
	isTooLong := func(block doc.Block) bool {
		lines, _ := partsOf(block)
		return float64(lines)*style.Size > style.Height
	}
	return !slices.ContainsFunc(blocks, isTooLong) && p.set(blocks, style).Height() <= style.Height
}

func (p planner) set(blocks doc.Doc, style Style) Column {
	style.memo = p.memo
	return style.Set(p.ctx, blocks, nil)
}

// take returns the blocks for a pane, the rest, and whether it cut one in two. If it must, it takes some.
func (p planner) take(blocks doc.Doc, style Style, must bool) (body, rest doc.Doc, isCut bool) {
	const few = 8 // blocks; most rounds have no more, and fit
	if len(blocks) <= few && p.fits(blocks, style) {
		return blocks, nil, false
	}
	count := 0
	for count < len(blocks) && p.fits(blocks[:count+1], style) {
		count++
	}
	if count == len(blocks) {
		return blocks, nil, false
	}
	// A block that a slide can hold is not cut. It takes its introduction along, if there is room.
	if next := blocks[count]; count > 0 && p.fits(doc.Doc{next}, style) || count == 0 && !must && isShort(next) {
		if count > 1 && Introduces(blocks[count-1], next) && p.fits(blocks[count-1:count+1], style) {
			count--
		} else if count == 1 && !must && Introduces(blocks[0], next) {
			count = 0
		}
		return blocks[:count], blocks[count:], false
	}
	with := func(part doc.Block) doc.Doc { return append(blocks[:count:count], part) }
	first, rest := split(blocks[count], must && count == 0, func(part doc.Block) bool { return p.fits(with(part), style) })
	switch {
	case first != nil:
		return with(first), append(rest, blocks[count+1:]...), len(rest) > 0
	case count == 0 && must:
		count = 1 // it will be scaled down
	}
	return blocks[:count], blocks[count:], false
}

func isShort(block doc.Block) bool {
	const most = 12
	lines, _ := partsOf(block)
	return lines <= most
}

package flow

import (
	"context"
	"math"
	"slices"

	"myhill/render/doc"
	"myhill/render/internal/font"
	"myhill/render/internal/scene"
)

// The measures of a slide are beamer's, at 16:9. Its page is small: text of 9 points on it is as
// large as text of 19 on a slide of PowerPoint.
const (
	BodyWidth  = 396.0
	BodyHeight = 203.0
	Gutter     = 10.0 // between a figure and the text

	LargeText = 10.0
	SmallText = 9.0

	smallestTable  = 7.5
	smallestFigure = 0.65 // the least scale at which a figure shares a slide
	largestFigure  = 1.4
	slideTitleSize = 14.35
	smallestTitle  = 11.0
)

// Part is what begins on a new slide: a round, or what stands under one heading.
type Part struct {
	Title  doc.Text
	Blocks doc.Doc // with no heading, value, rounds or replay
}

// Frame is one slide, planned once for beamer and for our own pages.
type Frame struct {
	Title  doc.Text
	Body   doc.Doc // all of it but the figure
	Style  Style   // of the body
	Figure *scene.Scene
	Stage  Stage
}

// Stage is the room of a figure. All the drawings of one construction have the same, and stand in its
// top left corner at one scale, so that their states stay put from slide to slide.
type Stage struct {
	Place         Place
	Width, Height float64 // before scaling
	Scale         float64
}

// Place is where a figure stands on its slide.
type Place uint8

// The places.
const (
	Alone Place = iota
	Beside
	Above
)

// room returns the style of the text that shares a slide with the stage.
func (s Stage) room(size float64) Style {
	style := Style{Size: size, Width: BodyWidth, Height: BodyHeight, SmallestTable: smallestTable}
	switch s.Place {
	case Beside:
		style.Width -= s.Scale*s.Width + Gutter
	case Above:
		style.Height -= s.Scale*s.Height + Gutter
	}
	return style
}

// scenario is some blocks that go together, with one figure at most.
type scenario struct {
	title         doc.Text
	before, after doc.Doc // the figure
	figure        doc.Figure
	frames        []Frame
}

// Frames puts each part on as few slides as it can be read from. It stops early if ctx is cancelled.
func Frames(ctx context.Context, parts []Part, scenes Scenes) []Frame {
	p := planner{ctx, scenes}
	var all [][]*scenario
	casts := map[any][]*scenario{} // those that share a stage
	for _, part := range parts {
		all = append(all, scenarios(part))
		for _, s := range all[len(all)-1] {
			casts[p.stageKey(s)] = append(casts[p.stageKey(s)], s)
		}
	}
	for _, cast := range casts {
		p.direct(cast)
	}
	var frames []Frame
	for _, part := range all {
		first := len(frames)
		for _, s := range part {
			frames = append(frames, s.frames...)
		}
		for i := first + 1; i < len(frames) && len(frames[i].Title) > 0; i++ {
			frames[i].Title = doc.Cat(frames[i].Title, continued)
		}
	}
	return frames
}

var continued = doc.Prose(" (continued)")

// scenarios cuts a part so that each figure has the text that leads up to it.
func scenarios(part Part) []*scenario {
	last := &scenario{title: part.Title}
	if font.Measure(doc.Cat(part.Title, continued), smallestTitle).Width > BodyWidth {
		last = &scenario{before: doc.Doc{doc.Para{Text: part.Title}}}
	}
	all := []*scenario{last}
	for _, block := range part.Blocks {
		switch figure, isFigure := block.(doc.Figure); {
		case isFigure && last.figure != nil:
			next := &scenario{title: last.title, before: last.after, figure: figure}
			last.after, last, all = nil, next, append(all, next)
		case isFigure:
			last.figure = figure
		case last.figure != nil:
			last.after = append(last.after, block)
		default:
			last.before = append(last.before, block)
		}
	}
	return all
}

type planner struct {
	ctx    context.Context
	scenes Scenes
}

// stageKey is equal for the frames of a series, and for drawings of one size, as the moments of a run are.
func (p planner) stageKey(s *scenario) any {
	if s.figure == nil {
		return nil
	}
	if g, ok := s.figure.(*doc.Graph); ok && g.Series != nil {
		return g.Series
	}
	return [2]float64{p.scenes[s.figure].Width, p.scenes[s.figure].Height}
}

// direct gives the scenarios their frames, on the stage that suits them best taken together.
func (p planner) direct(cast []*scenario) {
	least := math.Inf(1)
	for _, stage := range p.stages(cast) {
		cost, frames := 0.0, make([][]Frame, len(cast))
		for i := 0; i < len(cast) && cost < least; i++ {
			var cuts int
			frames[i], cuts = p.play(cast[i], stage)
			// A slide is worth about as much as a table left whole, or a figure at twice the scale.
			cost += float64(len(frames[i])+cuts) + max(0, 1-stage.Scale)
		}
		if cost < least {
			least = cost
			for i, s := range cast {
				s.frames = frames[i]
			}
		}
	}
}

// stages returns the stages that are worth trying, the likeliest first.
func (p planner) stages(cast []*scenario) []Stage {
	if cast[0].figure == nil {
		return []Stage{{Scale: 1}}
	}
	var width, height float64
	for _, s := range cast {
		width, height = max(width, p.scenes[s.figure].Width), max(height, p.scenes[s.figure].Height)
	}
	within := func(place Place, across, down, largest float64) Stage {
		return Stage{place, width, height, min(largest, across*BodyWidth/width, down*BodyHeight/height)}
	}
	var stages []Stage
	if slices.ContainsFunc(cast, func(s *scenario) bool { return len(s.before)+len(s.after) > 0 }) {
		for _, share := range []float64{0.56, 0.45, 0.35} {
			stages = append(stages, within(Beside, share, 1, 1), within(Above, 1, share+0.1, 1))
		}
	}
	stages = slices.DeleteFunc(stages, func(s Stage) bool { return s.Scale < smallestFigure })
	return append(stages, within(Alone, 1, 1, largestFigure))
}

// play returns the frames of a scenario on a stage, and how often a table had to be cut.
func (p planner) play(s *scenario, stage Stage) (frames []Frame, cuts int) {
	if stage.Place == Alone {
		before, cutBefore := p.fill(s.before, stage)
		after, cutAfter := p.fill(s.after, stage)
		if s.figure != nil {
			before = append(before, Frame{Figure: p.scenes[s.figure], Stage: stage})
		}
		frames, cuts = append(before, after...), cutBefore+cutAfter
	} else {
		frames, cuts = p.fill(slices.Concat(s.before, s.after), stage)
	}
	if len(frames) == 0 {
		frames = []Frame{{}}
	}
	for i := range frames {
		if frames[i].Title = s.title; stage.Place != Alone {
			frames[i].Figure, frames[i].Stage = p.scenes[s.figure], stage
		}
	}
	return frames, cuts
}

// fill puts blocks on frames, in the room that the stage leaves.
func (p planner) fill(blocks doc.Doc, stage Stage) (frames []Frame, cuts int) {
	if len(blocks) == 0 {
		return nil, 0
	}
	style := stage.room(SmallText)
	rest, cuts := p.narrowed(blocks, style)
	if large := stage.room(LargeText); cuts == 0 && p.fits(blocks, large) {
		return []Frame{{Body: blocks, Style: large}}, 0
	}
	for len(rest) > 0 && p.ctx.Err() == nil {
		var body doc.Doc
		body, rest = p.take(rest, style)
		if len(rest) > 0 && isTable(rest[0]) && isTable(body[len(body)-1]) {
			cuts++
		}
		frames = append(frames, Frame{Body: body, Style: style})
	}
	return frames, cuts
}

func isTable(block doc.Block) bool {
	_, ok := block.(doc.Table)
	return ok
}

// narrowed returns blocks with each table that is too wide as its groups of columns, and how many were added.
func (p planner) narrowed(blocks doc.Doc, style Style) (narrow doc.Doc, added int) {
	for _, block := range blocks {
		if table, ok := block.(doc.Table); ok {
			for _, panel := range style.Panels(p.ctx, table) {
				narrow = append(narrow, panel.Table)
			}
		} else {
			narrow = append(narrow, block)
		}
	}
	return narrow, max(0, len(narrow)-len(blocks))
}

func (p planner) fits(blocks doc.Doc, style Style) bool {
	lines := 0
	for _, block := range blocks {
		count, _ := partsOf(block)
		lines += count
	}
	// Counting is much quicker than setting a long table only to find it too long.
	return float64(lines)*style.Size <= style.Height && style.Set(p.ctx, blocks, nil).Height() <= style.Height
}

// take returns the blocks of the next frame, which are never none, and the rest.
func (p planner) take(blocks doc.Doc, style Style) (body, rest doc.Doc) {
	count := 0
	for count < len(blocks) && p.fits(blocks[:count+1], style) {
		count++
	}
	if count == len(blocks) {
		return blocks, nil
	}
	// A table that a slide can hold is not cut. It takes its introduction along, if there is room.
	if next := blocks[count]; count > 0 && isTable(next) && p.fits(doc.Doc{next}, style) {
		if count > 1 && Introduces(blocks[count-1], next) && p.fits(blocks[count-1:count+1], style) {
			count--
		}
		return blocks[:count], blocks[count:]
	}
	with := func(part doc.Block) doc.Doc { return append(blocks[:count:count], part) }
	first, rest := split(blocks[count], count == 0, func(part doc.Block) bool { return p.fits(with(part), style) })
	switch {
	case first != nil:
		return with(first), append(rest, blocks[count+1:]...)
	case count == 0:
		count = 1 // it will be scaled down
	}
	return blocks[:count], blocks[count:]
}

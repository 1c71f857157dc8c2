package flow

import (
	"context"
	"math"
	"slices"

	"myhill/render/doc"
	"myhill/render/internal/font"
	"myhill/render/internal/scene"
)

// Part is what may begin a new slide: a round, a moment of a replay, or what stands under one heading.
type Part struct {
	Topic  doc.Text // the title of the construction
	Title  doc.Text
	Blocks doc.Doc // with no value, rounds or replay
	Film   int     // the same for all the moments of one replay; 0 for any other part
}

// Frame is one slide, planned once for beamer and for our own pages.
type Frame struct {
	Title  doc.Text
	Panes  []Pane // all of it but the figure; two at most
	Figure *scene.Scene
	Stage  Stage
	Drop   float64 // the space above it all
}

// Pane is some blocks, and their room on a slide. A second one is the right column, or under a figure there.
type Pane struct {
	Style
	Left, Top float64
	Body      doc.Doc
}

// scenario is some blocks that go together, with one figure at most.
type scenario struct {
	title         doc.Text
	before, after doc.Doc // the figure
	figure        doc.Figure
	film          int
	apart         plan // for the text on slides of its own, if there is a figure
	frames        []Frame
}

type planner struct {
	ctx    context.Context
	scenes Scenes
	memo   *memo
}

// Frames puts the parts on as few slides as they can be read from. It stops early if ctx is cancelled.
func Frames(ctx context.Context, parts []Part, scenes Scenes) []Frame {
	p := planner{ctx, scenes, newMemo()}
	var all [][]*scenario
	casts := map[any][]*scenario{} // those that share a stage
	for _, part := range p.joined(parts) {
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
	last := &scenario{title: part.Title, film: part.Film}
	if font.Measure(doc.Cat(part.Title, continued), smallestTitle).Width > BodyWidth {
		last.title, last.before = part.Topic, doc.Doc{doc.Heading{Level: 2, Text: part.Title}}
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

// stageKey is equal for the frames of a series, for drawings of one size, and for the moments of a replay.
func (p planner) stageKey(s *scenario) any {
	g, isGraph := s.figure.(*doc.Graph)
	switch {
	case isGraph && g.Series != nil:
		return g.Series
	case s.figure != nil:
		return [2]float64{p.scenes[s.figure].Width, p.scenes[s.figure].Height}
	case s.film != 0:
		return s.film
	}
	return s
}

// direct gives the scenarios their frames, on the stage that suits them best taken together.
func (p planner) direct(cast []*scenario) {
	for _, s := range cast {
		if s.figure != nil {
			s.apart = p.fillBest(slices.Concat(s.before, s.after), Stage{}, Sizes()[1:], math.Inf(1))
		}
	}
	least := math.Inf(1)
	for _, stage := range p.stages(cast) {
		filmSize := p.filmSize(cast, stage)
		cost, frames := 0.0, make([][]Frame, len(cast))
		for i := 0; i < len(cast) && cost < least; i++ {
			sizes := Sizes()[1:] // the largest is too large for prose
			if cast[i].film != 0 {
				sizes = []float64{filmSize}
			}
			// Each scenario to come will cost a slide at least.
			budget := least - cost - stage.cost() - float64(len(cast)-1-i)*(1+stage.cost())
			played := p.play(cast[i], stage, sizes, budget)
			frames[i], cost = played.frames, cost+played.cost+stage.cost()
		}
		if cost < least {
			least = cost
			for i, s := range cast {
				s.frames = frames[i]
			}
		}
	}
	if cast[0].figure != nil || cast[0].film != 0 {
		p.lower(cast)
	}
}

// filmSize returns the largest size at which every moment in the cast has one slide, so that none jumps.
func (p planner) filmSize(cast []*scenario, stage Stage) float64 {
	sizes := Sizes()
	for _, s := range cast {
		for s.film != 0 && len(sizes) > 1 && !p.fits(slices.Concat(s.before, s.after), stage.panes(sizes[0])[0].Style) {
			sizes = sizes[1:]
		}
	}
	return sizes[0]
}

// lower moves all the frames of a cast down alike, to a little above the middle of what the fullest leaves.
func (p planner) lower(cast []*scenario) {
	used := 0.0
	for _, s := range cast {
		for _, f := range s.frames {
			if f.Figure != nil {
				used = max(used, f.Stage.Scale*f.Stage.Height)
			}
			for _, pane := range f.Panes {
				if f.Figure != nil || s.figure == nil {
					used = max(used, pane.Top+p.height(pane))
				}
			}
		}
	}
	for _, s := range cast {
		for i, f := range s.frames {
			if f.Figure != nil || s.figure == nil {
				s.frames[i].Drop = 0.35 * max(0, BodyHeight-used)
			}
		}
	}
}

func (p planner) stages(cast []*scenario) []Stage {
	if cast[0].figure == nil {
		return []Stage{{}}
	}
	var width, height float64
	for _, s := range cast {
		width, height = max(width, p.scenes[s.figure].Width), max(height, p.scenes[s.figure].Height)
	}
	hasText := func(s *scenario) bool { return len(s.before)+len(s.after) > 0 }
	return stagesFor(width, height, slices.ContainsFunc(cast, hasText))
}

// play returns the frames of a scenario on a stage, with text of the best of those sizes.
// Past the budget, it may give a plan of infinite cost.
func (p planner) play(s *scenario, stage Stage, sizes []float64, budget float64) plan {
	text := slices.Concat(s.before, s.after)
	played := plan{cost: math.Inf(1)}
	if s.figure != nil { // the text may do better on slides of its own, with the figure on the next
		alone := Frame{Figure: p.scenes[s.figure], Stage: stage}
		played = plan{append(slices.Clone(s.apart.frames), alone), s.apart.cost + 1}
	} else if len(text) == 0 {
		played = plan{[]Frame{{}}, 1}
	}
	if len(text) > 0 && (s.figure == nil || stage.Place != Alone) {
		if shared := p.fillBest(text, stage, sizes, min(budget, played.cost)); shared.cost < played.cost {
			played = shared
			for i := range played.frames {
				played.frames[i].Figure, played.frames[i].Stage = p.scenes[s.figure], stage
			}
		}
	}
	for i := range played.frames {
		played.frames[i].Title = s.title
	}
	return played
}

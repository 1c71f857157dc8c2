package flow

import "slices"

// The measures of a slide are beamer's, at 16:9. Its page is small: text of 9 points on it is as
// large as text of 19 on a slide of PowerPoint.
const (
	BodyWidth  = 396.0
	BodyHeight = 203.0
	Gutter     = 10.0 // between a figure and the text

	smallestTable  = 7.5
	smallestFigure = 0.65 // the least scale at which a figure shares a slide
	largestFigure  = 1.4
	slideTitleSize = 14.35
	smallestTitle  = 11.0
)

// Sizes returns the sizes of text on a slide, the largest first. They are beamer's, from \large down.
func Sizes() []float64 { return []float64{12, 10.95, 10, 9} }

// Stage is the room of a figure. All the drawings of one construction have the same, and stand in its
// top left corner at one scale, so that their states stay put from slide to slide.
type Stage struct {
	Place         Place
	Width, Height float64 // before scaling
	Scale         float64

	share float64 // unless a figure is beside the text: the part of the width that the first of two columns has, or 0
}

// Place is where a figure stands on its slide.
type Place uint8

// The places.
const (
	Alone Place = iota
	Beside
	Above
)

// panes returns the empty panes for the text that goes with the stage: one, or two if there is room for a second.
func (s Stage) panes(size float64) []Pane {
	const leastHeight = 36
	first := Pane{Style: Style{Size: size, Width: BodyWidth, Height: BodyHeight, SmallestTable: smallestTable}}
	second, width, under := first, s.Scale*s.Width, s.Scale*s.Height+Gutter
	switch s.Place {
	case Above:
		first.Top, first.Height = under, BodyHeight-under
		second = first
	case Beside:
		first.Width -= width + Gutter
		second.Left, second.Width, second.Top, second.Height = BodyWidth-width, width, under, BodyHeight-under
		if second.Height >= leastHeight {
			return []Pane{first, second}
		}
	}
	if s.share > 0 {
		first.Width = s.share*BodyWidth - Gutter
		second.Left, second.Width = first.Width+2*Gutter, BodyWidth-first.Width-2*Gutter
		return []Pane{first, second}
	}
	return []Pane{first}
}

// cost is what a room loses by the figure being no larger, or its text no wider, in slides.
func (s Stage) cost() float64 {
	if s.Scale == 0 {
		return 0
	}
	const narrow = 200 // text that is any narrower has too few words to a line
	cramped := max(0, 1-s.panes(0)[0].Width/narrow)
	return cramped + 0.25*(largestFigure-s.Scale) + 0.5*max(0, 1-s.Scale) + 1.5*max(0, 0.8-s.Scale)
}

// inColumns returns the ways to arrange the text on the stage.
func (s Stage) inColumns() []Stage {
	if s.Place == Beside {
		return []Stage{s}
	}
	halves, unequal := s, s
	halves.share, unequal.share = 0.5, 0.62
	return []Stage{s, halves, unequal}
}

// stagesFor returns the stages that are worth trying for figures of up to that size, the likeliest first.
func stagesFor(width, height float64, withText bool) []Stage {
	within := func(place Place, across, down float64) Stage {
		scale := min(largestFigure, across*BodyWidth/width, down*BodyHeight/height)
		return Stage{Place: place, Width: width, Height: height, Scale: scale}
	}
	alone := within(Alone, 1, 1)
	least := min(smallestFigure, 0.95*alone.Scale) // a tall figure loses nothing by having text beside it
	var stages []Stage
	for _, share := range []float64{0.56, 0.45, 0.35} {
		for _, s := range []Stage{within(Above, 1, share+0.1), within(Beside, share, 1), within(Beside, share, 0.62)} {
			if withText && s.Scale >= least && !slices.Contains(stages, s) {
				stages = append(stages, s)
			}
		}
	}
	return append(stages, alone)
}

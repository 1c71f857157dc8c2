package chart

import (
	"slices"

	"myhill/render/doc"
	"myhill/render/internal/palette"
	"myhill/render/internal/scene"
)

// The field of a plot, in points. With its labels it fits a line of LaTeX's article.
const (
	plotWidth  = 240.0
	plotHeight = 140.0
	dotRadius  = 1.5
)

// plotter draws a plot with the origin at the top left of its field.
type plotter struct {
	drawing
	left, right, top int64   // the numbers at those sides of the field; 0 is at its foot
	headroom         float64 // above top, for samples that are infinite
}

// Plot lays out p. Its upright axis is linear from 0, so that the shape of the curve is the rate of growth.
func Plot(p *doc.Plot) *scene.Scene {
	const mostSteps = 6
	d, highest := &plotter{right: 1}, int64(1)
	for i, sample := range p.Samples {
		if i == 0 {
			d.left = sample.X
		}
		d.right = max(sample.X, d.left+1)
		if sample.Infinite {
			d.headroom = 2 * titleSize
		} else {
			highest = max(highest, sample.Y)
		}
	}
	step := roundStep(highest, mostSteps)
	d.top = max(highest, ((highest-1)/step+1)*step) // the next round number, unless that overflows

	for _, n := range roundNumbers(0, d.top, mostSteps) {
		d.level(d.y(n), numeral(n))
	}
	if d.headroom > 0 {
		d.level(0, doc.Math("∞"))
	}
	for _, n := range levelTicks(d.left, d.right, plotWidth) {
		d.bottomTick(at(d.x(n), plotHeight), numeral(n))
	}
	d.line(palette.Ink, hairline, at(0, 0), at(0, plotHeight), at(plotWidth, plotHeight))
	d.titles(p.X, p.Y, plotWidth, plotHeight)
	d.samples(p.Samples)
	return d.scene(p.Alt)
}

// x keeps the first and last samples a little off the sides, where an axis would hide them.
func (d *plotter) x(n int64) float64 {
	const inset = 8
	return inset + (plotWidth-2*inset)*float64(n-d.left)/float64(d.right-d.left)
}

func (d *plotter) y(n int64) float64 {
	return plotHeight - (plotHeight-d.headroom)*float64(n)/float64(d.top)
}

// level draws a line of the grid, with its number.
func (d *plotter) level(y float64, number doc.Text) {
	d.line(gridColour, hairline, at(0, y), at(plotWidth, y))
	d.leftTick(y, number)
}

// samples joins neighbours that are exact. Any other stands alone, as a line to it would be a guess.
func (d *plotter) samples(samples []doc.Sample) {
	roomForDots := float64(len(samples)) < plotWidth/(3*dotRadius)
	var curve []scene.Point
	endCurve := func() {
		d.line(palette.Changed, dataLine, curve...)
		if roomForDots || len(curve) == 1 {
			for _, p := range curve {
				d.dot(p, false)
			}
		}
		curve = nil
	}
	for _, sample := range samples {
		switch p := at(d.x(sample.X), d.y(sample.Y)); {
		case sample.Infinite:
			endCurve()
			d.dot(at(p.X, 0), false)
		case sample.AtLeast:
			endCurve()
			d.dot(p, true)
		default:
			curve = append(curve, p)
		}
	}
	endCurve()
	if slices.ContainsFunc(samples, func(s doc.Sample) bool { return s.AtLeast && !s.Infinite }) {
		key := at(plotWidth, -2*gap-titleSize/2)
		width := d.label(doc.Prose("at least"), numberSize, key, flushRight)
		d.dot(at(key.X-width-2*gap, key.Y), true)
	}
}

func (d *plotter) dot(centre scene.Point, hollow bool) {
	d.Dots = append(d.Dots, scene.Dot{Centre: centre, Radius: dotRadius, Colour: palette.Changed, Hollow: hollow})
}

// Package chart lays out the figures that are not graphs: a plot, and a tape over time.
//
// It is our own because the figures must be scenes, to share the diagrams' fonts and their
// terse SVG, PDF and TikZ; a plotting library brings back ends and fonts of its own.
package chart

import (
	"strconv"

	"myhill/render/doc"
	"myhill/render/internal/font"
	"myhill/render/internal/palette"
	"myhill/render/internal/scene"
)

// Measures, in points.
const (
	titleSize  = scene.LabelFontSize
	numberSize = 8.0
	tickLength = 2.5
	gap        = 3.0 // between a label and what it labels
	margin     = 3.0
	hairline   = 0.4
	dataLine   = 0.9
)

const gridColour palette.Colour = 0xDDDDDD

// drawing collects a figure's parts. They may lie anywhere, as scene moves them into view.
type drawing struct{ scene.Art }

func at(x, y float64) scene.Point { return scene.Point{X: x, Y: y} }

func (d *drawing) line(colour palette.Colour, width float64, points ...scene.Point) {
	if len(points) > 1 {
		d.Lines = append(d.Lines, scene.Line{Points: points, Colour: colour, Width: width})
	}
}

func (d *drawing) frame(r scene.Rectangle, colour palette.Colour, width float64) {
	// It goes on to the second corner again, or the first would have a notch.
	second := at(r.Max.X, r.Min.Y)
	d.line(colour, width, r.Min, second, r.Max, at(r.Min.X, r.Max.Y), r.Min, second)
}

// alignment is the share of a label's width that lies left of its place.
type alignment float64

const (
	flushLeft  alignment = 0
	centred    alignment = 0.5
	flushRight alignment = 1
)

// label writes text with the middle of its digits at the height of p, and returns its width.
func (d *drawing) label(text doc.Text, size float64, p scene.Point, align alignment) float64 {
	box := font.Measure(text, size)
	origin := at(p.X-float64(align)*box.Width, p.Y+size/3)
	d.Labels = append(d.Labels, scene.Text{
		Text: text, Size: size, Origin: origin, Width: box.Width, Ascent: box.Ascent, Descent: box.Descent,
	})
	return box.Width
}

// leftTick marks a number on an upright axis at X = 0.
func (d *drawing) leftTick(y float64, number doc.Text) {
	d.line(palette.Ink, hairline, at(-tickLength, y), at(0, y))
	d.label(number, numberSize, at(-tickLength-gap, y), flushRight)
}

// bottomTick marks a number on a level axis.
func (d *drawing) bottomTick(p scene.Point, number doc.Text) {
	d.line(palette.Ink, hairline, p, at(p.X, p.Y+tickLength))
	d.label(number, numberSize, at(p.X, p.Y+tickLength+gap+numberSize/3), centred)
}

// titles names the axes of a field whose top left corner is the origin.
// The upright one's title stands above it, as turned text is hard to read.
func (d *drawing) titles(level, upright doc.Text, width, height float64) {
	d.label(level, titleSize, at(width/2, height+tickLength+2*gap+numberSize+titleSize/3), centred)
	d.label(upright, titleSize, at(-tickLength-gap-numberSize, -2*gap-titleSize/2), flushLeft)
}

// scene returns the drawing, moved so that all of it is in view.
func (d *drawing) scene(alt string) *scene.Scene {
	var least, most scene.Point
	include := func(p scene.Point) {
		least, most = at(min(least.X, p.X), min(least.Y, p.Y)), at(max(most.X, p.X), max(most.Y, p.Y))
	}
	d.eachPoint(func(p *scene.Point) { include(*p) })
	for _, label := range d.Labels {
		include(at(label.Origin.X, label.Origin.Y-label.Ascent))
		include(at(label.Origin.X+label.Width, label.Origin.Y+label.Descent))
	}
	d.eachPoint(func(p *scene.Point) { *p = at(p.X-least.X+margin, p.Y-least.Y+margin) })
	return &scene.Scene{Width: most.X - least.X + 2*margin, Height: most.Y - least.Y + 2*margin, Art: &d.Art, Alt: alt}
}

func (d *drawing) eachPoint(visit func(*scene.Point)) {
	for _, area := range d.Areas {
		for i := range area.Rectangles {
			visit(&area.Rectangles[i].Min)
			visit(&area.Rectangles[i].Max)
		}
	}
	for _, line := range d.Lines {
		for i := range line.Points {
			visit(&line.Points[i])
		}
	}
	for i := range d.Dots {
		visit(&d.Dots[i].Centre)
	}
	for i := range d.Labels {
		visit(&d.Labels[i].Origin)
	}
}

// roundStep returns the least of 1, 2, 5, 10, 20, … that covers span in at most so many steps.
func roundStep(span int64, steps int) int64 {
	needed := (span-1)/int64(max(steps, 2)) + 1
	for power := int64(1); ; power *= 10 {
		for _, digit := range [...]int64{1, 2, 5} {
			if digit*power >= needed {
				return digit * power
			}
		}
	}
}

// roundNumbers returns the multiples of a round step from low to high, of which there are at most steps+1.
func roundNumbers(low, high int64, steps int) []int64 {
	step := roundStep(high-low, steps)
	var numbers []int64
	for multiple := low / step; multiple <= high/step; multiple++ {
		if n := multiple * step; low <= n && n <= high {
			numbers = append(numbers, n)
		}
	}
	return numbers
}

// levelTicks returns round numbers from low to high whose numerals have room along width.
func levelTicks(low, high int64, width float64) []int64 {
	const mostSteps = 12
	widest := max(font.Measure(numeral(low), numberSize).Width, font.Measure(numeral(high), numberSize).Width)
	steps := min(mostSteps, int(width/(widest+2*gap)))
	numbers := roundNumbers(low, high, steps)
	if steps < 2 {
		return numbers[:min(len(numbers), 1)]
	}
	return numbers
}

func numeral(n int64) doc.Text {
	if n < 0 {
		return doc.Prose("−" + Grouped(-n))
	}
	return doc.Prose(Grouped(n))
}

// Grouped returns n, which is not negative, with commas between its thousands.
func Grouped(n int64) string {
	digits := strconv.FormatInt(n, 10)
	for i := len(digits) - 3; i > 0; i -= 3 {
		digits = digits[:i] + "," + digits[i:]
	}
	return digits
}

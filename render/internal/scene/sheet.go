package scene

import (
	"myhill/render/internal/font"
	"myhill/render/internal/palette"
)

// Sheet is a page: text, filled rectangles and scenes, each in its place. Text and scenes keep the
// order in which they were added, which is the order in which a reader selects them.
type Sheet struct {
	Width, Height float64
	Alt           string

	grounds, marks []func(canvas)
}

// sheet returns a sheet that holds s alone.
func (s *Scene) sheet() *Sheet {
	return &Sheet{Width: s.Width, Height: s.Height, Alt: s.Alt, marks: []func(canvas){s.paint}}
}

// Fill adds a rectangle by its top left corner. It lies under all text and scenes.
func (s *Sheet) Fill(corner Point, width, height float64, colour palette.Colour) {
	right, bottom := corner.X+width, corner.Y+height
	s.grounds = append(s.grounds, func(c canvas) {
		c.polygon([4]Point{corner, {X: right, Y: corner.Y}, {X: right, Y: bottom}, {X: corner.X, Y: bottom}}, colour)
	})
}

// Write adds a line of text by the left end of its baseline.
func (s *Sheet) Write(line font.Line, origin Point, colour palette.Colour) {
	s.marks = append(s.marks, func(c canvas) { paintLine(c, line, origin, colour) })
}

// Place adds a scene by its top left corner, at so many times its size.
func (s *Sheet) Place(figure *Scene, corner Point, scale float64) {
	s.marks = append(s.marks, func(c canvas) { c.within(corner, scale, func() { figure.paint(c) }) })
}

func (s *Sheet) paint(c canvas) {
	for _, paint := range s.grounds {
		paint(c)
	}
	for _, paint := range s.marks {
		paint(c)
	}
}

// PDF returns the sheet as a file of one page.
func (s *Sheet) PDF() []byte { return PDF("", s) }

// Legible reports whether a PNG of the sheet may have enough pixels for its text to be read.
func (s *Sheet) Legible() bool {
	const least = 1.25 // pixels to a point
	return least*least*s.Width*s.Height <= mostPixels && least*max(s.Width, s.Height) <= longestSide
}

package flow

import (
	"myhill/render/doc"
	"myhill/render/internal/palette"
	"myhill/render/internal/scene"
)

// HandLine is the height of a handwritten line, in ems.
const HandLine = 2.2

// room adds lines to write on, or a frame to draw in.
func (s *setter) room(r doc.Room) {
	if !r.Ruled {
		s.skip(smallSkip)
		s.add(s.drawingRoom(HandLine * s.Size * float64(r.Lines)))
		return
	}
	for i := range r.Lines {
		line := s.writingLine(HandLine * s.Size)
		line.keep = StaysWithNext(i, r.Lines)
		s.add(line)
	}
}

func (style Style) writingLine(height float64) slab {
	return slab{
		height: height, right: style.Width, give: 0.2,
		resized: func(by float64) slab { return style.writingLine(by * height) },
		draw: func(on *scene.Sheet, corner scene.Point) {
			pen := frameWidth * style.Size
			on.Fill(scene.Point{X: corner.X, Y: corner.Y + height - pen}, style.Width, pen, palette.Faded)
		},
	}
}

func (style Style) drawingRoom(height float64) slab {
	return slab{
		height: height, right: style.Width, give: 0.35,
		resized: func(by float64) slab { return style.drawingRoom(by * height) },
		draw: func(on *scene.Sheet, corner scene.Point) {
			frame(on, corner, style.Width, height, style.Size, palette.Faded)
		},
	}
}

package scene

import (
	"fmt"
	"strings"
)

// TikZWithin is TikZ for a picture that takes up a box of that size, from the scene's top left corner.
// TikZ would crop each frame of a series to its own ink, and so shift its states.
func (s *Scene) TikZWithin(width, height float64) string {
	source, t := s.TikZ(), &tikz{Scene: s}
	if len(s.Nodes) == 0 { // a plot has no state to keep in place
		return source
	}
	end := strings.LastIndex(source, `\end{tikzpicture}`)
	box := fmt.Sprintf("  \\pgfresetboundingbox\\path %s rectangle %s;\n",
		t.place(Point{}), t.place(Point{X: width, Y: height}))
	return source[:end] + box + source[end:]
}

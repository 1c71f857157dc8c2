package flow

import (
	"context"
	"strconv"

	"myhill/render/doc"
	"myhill/render/internal/font"
	"myhill/render/internal/palette"
	"myhill/render/internal/scene"
)

// The page of beamer's plain theme.
const (
	slideWidth, slideHeight = 453.54, 255.12
	slideMargin             = (slideWidth - BodyWidth) / 2
	bodyTop                 = 37.0
	titleMargin, titleBase  = 8.5, 21.0
	slideNumberSize         = 6.0

	titleColour palette.Colour = 0x3333B3
)

// Slides returns a numbered page for each frame. It stops early if ctx is cancelled.
func Slides(ctx context.Context, frames []Frame) []*scene.Sheet {
	var pages []*scene.Sheet
	for i := 0; i < len(frames) && ctx.Err() == nil; i++ {
		sheet := frames[i].sheet(ctx)
		number := font.Set(doc.Prose(strconv.Itoa(i+1)), slideNumberSize)
		corner := scene.Point{X: slideWidth - titleMargin - number.Width, Y: slideHeight - slideNumberSize}
		sheet.Write(number, corner, palette.Faded)
		pages = append(pages, sheet)
	}
	return pages
}

func (f Frame) sheet(ctx context.Context) *scene.Sheet {
	sheet := &scene.Sheet{Width: slideWidth, Height: slideHeight}
	size := slideTitleSize * min(1, BodyWidth/font.Measure(f.Title, slideTitleSize).Width)
	sheet.Write(font.Set(f.Title, size), scene.Point{X: titleMargin, Y: titleBase}, titleColour)

	for _, pane := range f.Panes {
		// A single row can be too tall for a slide, and cannot be cut.
		style := pane.Style
		body := style.Set(ctx, pane.Body, nil)
		for body.Height() > style.Height && style.Size > 1 {
			style.Size, style.SmallestTable = 0.9*style.Size, 0.9*style.SmallestTable
			body = style.Set(ctx, pane.Body, nil)
		}
		body.Draw(sheet, scene.Point{X: slideMargin + pane.Left, Y: bodyTop + f.Drop + pane.Top})
	}
	if f.Figure != nil {
		corner := f.Stage.corner()
		sheet.Place(f.Figure, scene.Point{X: corner.X, Y: corner.Y + f.Drop}, f.Stage.Scale)
	}
	return sheet
}

// corner returns where the stage's top left corner is on the page.
func (s Stage) corner() scene.Point {
	spare := BodyWidth - s.Scale*s.Width
	if s.Place == Beside {
		return scene.Point{X: slideMargin + spare, Y: bodyTop}
	}
	return scene.Point{X: slideMargin + spare/2, Y: bodyTop}
}

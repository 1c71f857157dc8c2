package chart

import (
	"cmp"
	"slices"

	"myhill/render/doc"
	"myhill/render/internal/font"
	"myhill/render/internal/palette"
	"myhill/render/internal/scene"
)

// The bounds of a tape's field, in points. Cells shrink each way by itself to keep within them.
const (
	tapeWidth   = 230.0
	tapeHeight  = 240.0
	largestCell = 12.0
)

// taper draws a tape over time with the origin at the top left of its field.
type taper struct {
	drawing
	*doc.Spacetime
	columns       int
	across, down  float64 // the size of a cell
	width, height float64 // of the field
}

// Spacetime lays out s.
func Spacetime(s *doc.Spacetime) *scene.Scene {
	rows := max(len(s.Rows), 1)
	d := &taper{Spacetime: s, columns: s.Columns()}
	d.across, d.down = min(largestCell, tapeWidth/float64(d.columns)), min(largestCell, tapeHeight/float64(rows))
	d.width, d.height = d.across*float64(d.columns), d.down*float64(rows)

	shown := d.colourCells()
	lettered := d.letterCells(shown)
	joined := d.traceHead(lettered)
	d.frame(scene.Rectangle{Max: at(d.width, d.height)}, palette.Faded, hairline)
	d.axes()
	d.legend(shown, lettered, joined)
	return d.scene(s.Alt)
}

// colourOf takes the darker tints first, as the usual two or three symbols must stand out from the blank.
func colourOf(symbol int) palette.Colour {
	if order := [...]int{0, 1, 3, 6, 5, 8, 2, 7, 4}; symbol < len(order) {
		symbol = order[symbol]
	}
	return palette.Tint(symbol)
}

// patch is a rectangle of cells, by its first column and row and those after its last.
type patch struct{ symbol, left, top, right, bottom int }

// patches covers a grid with rectangles of one symbol each: its runs along a row, each grown
// down for as long as the next row has the same run.
func patches(columns, rows int, symbolAt func(column, row int) int) []patch {
	var all []patch
	startingAt := make([]int, columns) // the index of the latest patch whose left is that column
	for row := range rows {
		for left, right := 0, 0; left < columns; left = right {
			symbol := symbolAt(left, row)
			for right < columns && symbolAt(right, row) == symbol {
				right++
			}
			if i := startingAt[left]; row > 0 && all[i] == (patch{symbol, left, all[i].top, right, row}) {
				all[i].bottom++
			} else {
				startingAt[left], all = len(all), append(all, patch{symbol, left, row, right, row + 1})
			}
		}
	}
	return all
}

// colourCells fills the field, and returns the symbols that are in it, in order.
func (d *taper) colourCells() (shown []int) {
	// A step changes one cell, so runs down the columns are few; but rows that are far apart may be better taken
	// across.
	cover := patches(d.columns, len(d.Rows), func(column, row int) int { return d.Rows[row].Symbol(column) })
	turned := patches(len(d.Rows), d.columns, func(row, column int) int { return d.Rows[row].Symbol(column) })
	if len(turned) < len(cover) {
		cover = turned
		for i, p := range cover {
			cover[i] = patch{p.symbol, p.top, p.left, p.bottom, p.right}
		}
	}
	bySymbol := make([][]scene.Rectangle, len(d.Symbols))
	for _, p := range cover {
		rectangle := scene.Rectangle{Min: d.corner(p.left, p.top), Max: d.corner(p.right, p.bottom)}
		bySymbol[p.symbol] = append(bySymbol[p.symbol], rectangle)
	}
	for symbol, rectangles := range bySymbol {
		if len(rectangles) > 0 {
			shown = append(shown, symbol)
		}
		if len(rectangles) > 0 && symbol > 0 {
			d.Areas = append(d.Areas, scene.Area{Rectangles: rectangles, Colour: colourOf(symbol)})
		}
	}
	return shown
}

func (d *taper) corner(column, row int) scene.Point {
	return at(float64(column)*d.across, float64(row)*d.down)
}

func (d *taper) middle(column, row int) scene.Point {
	return at((float64(column)+0.5)*d.across, (float64(row)+0.5)*d.down)
}

// letterCells writes the symbols in their cells, and reports whether there was room to.
func (d *taper) letterCells(shown []int) bool {
	tooWide := func(symbol int) bool { return font.Measure(d.Symbols[symbol], numberSize).Width > d.across-2 }
	if d.down < numberSize+1 || d.across < numberSize || slices.ContainsFunc(shown, tooWide) {
		return false
	}
	for row, instant := range d.Rows {
		for column, symbol := range instant.Cells {
			if symbol > 0 {
				d.label(d.Symbols[symbol], numberSize, d.middle(column, row), centred)
			}
		}
	}
	return true
}

// traceHead marks the head in every row: by a box where a line would strike out the letters, and else by a line.
// If steps are left out, a line would show moves that were never made, so there is only a spot in each row.
func (d *taper) traceHead(lettered bool) (joined bool) {
	joined = !lettered && len(d.Rows) > 1 && d.Rows[len(d.Rows)-1].Step-d.Rows[0].Step == int64(len(d.Rows)-1)
	var path []scene.Point
	var spots []scene.Rectangle
	for row, instant := range d.Rows {
		switch p := d.middle(instant.Head, row); {
		case lettered:
			d.headBox(scene.Rectangle{Min: d.corner(instant.Head, row), Max: d.corner(instant.Head+1, row+1)})
		case joined:
			path = append(path, p)
		default:
			spots = append(spots, spot(p))
		}
	}
	d.line(palette.Ink, 2*hairline, path...)
	if len(spots) > 0 {
		d.Areas = append(d.Areas, scene.Area{Rectangles: spots, Colour: palette.Ink})
	}
	return joined
}

func (d *taper) headBox(r scene.Rectangle) { d.frame(r, palette.Ink, dataLine) }

func spot(centre scene.Point) scene.Rectangle {
	const half = 0.7
	return scene.Rectangle{Min: at(centre.X-half, centre.Y-half), Max: at(centre.X+half, centre.Y+half)}
}

func (d *taper) axes() {
	const roomPerTick = 3 * numberSize
	if len(d.Rows) > 0 {
		for _, step := range roundNumbers(d.Rows[0].Step, d.Rows[len(d.Rows)-1].Step, int(d.height/roomPerTick)) {
			d.leftTick(d.heightOf(step), numeral(step))
		}
	}
	for _, cell := range levelTicks(d.First, d.Cell(d.columns-1), d.width-d.across) {
		column := float64(cell-d.First) / float64(max(d.Stride, 1))
		d.bottomTick(at((column+0.5)*d.across, d.height), numeral(cell))
	}
	d.titles(doc.Prose("cell"), doc.Prose("step"), d.width, d.height)
}

// heightOf returns where a step lies, which is between two rows if it has none of its own.
func (d *taper) heightOf(step int64) float64 {
	row, exact := slices.BinarySearchFunc(d.Rows, step, func(i doc.Instant, s int64) int {
		return cmp.Compare(i.Step, s)
	})
	y := d.middle(0, row).Y
	if !exact {
		before, after := d.Rows[row-1].Step, d.Rows[row].Step
		y -= d.down * float64(after-step) / float64(after-before)
	}
	return y
}

// legend stands right of the field, in as many columns as it needs.
func (d *taper) legend(shown []int, lettered, joined bool) {
	const swatch, pitch, perColumn = 8.0, 12.0, int(tapeHeight / 12)
	entries, left, widest := 0, d.width+4*gap, 0.0
	// entry writes a name, and returns the place of its swatch.
	entry := func(name doc.Text) scene.Rectangle {
		if entries > 0 && entries%perColumn == 0 {
			left, widest = left+swatch+widest+4*gap, 0
		}
		top := float64(entries%perColumn) * pitch
		entries++
		widest = max(widest, d.label(name, numberSize, at(left+swatch+gap, top+swatch/2), flushLeft))
		return scene.Rectangle{Min: at(left, top), Max: at(left+swatch, top+swatch)}
	}
	for _, symbol := range shown {
		r := entry(d.Symbols[symbol])
		d.Areas = append(d.Areas, scene.Area{Rectangles: []scene.Rectangle{r}, Colour: colourOf(symbol)})
		d.frame(r, palette.Faded, hairline)
	}
	switch r := entry(doc.Prose("head")); {
	case lettered:
		d.headBox(r)
	case joined:
		d.line(palette.Ink, 2*hairline, r.Min, r.Max)
	default:
		middle := at(r.Min.X+swatch/2, r.Min.Y+swatch/2)
		d.Areas = append(d.Areas, scene.Area{Rectangles: []scene.Rectangle{spot(middle)}, Colour: palette.Ink})
	}
}

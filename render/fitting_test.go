package render

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"myhill/render/doc"
)

func heading(level int, text string) doc.Heading {
	return doc.Heading{Level: level, Text: doc.Prose(text)}
}

func lines(prefix string, count int) (f doc.Formula) {
	for i := range count {
		f.Lines = append(f.Lines, doc.Prose(fmt.Sprint(prefix, i)))
	}
	return f
}

// pageOf returns the number of the first page that has a word, and that word.
func pageOf(t *testing.T, pages [][]word, text string) (int, word) {
	t.Helper()
	for i, page := range pages {
		if w, ok := find(page, text); ok {
			return i, w
		}
	}
	t.Fatalf("no page has %q", text)
	return 0, word{}
}

func TestNarrowTablesAndFiguresStandSideBySide(t *testing.T) {
	d := doc.Doc{doc.A4, numbered(3), ring("anchor", "b"), doc.P("Then."), grid(2, 9, stateCell), ring("below", "b")}
	pages := pdfOf(t, d)
	_, top := pageOf(t, pages, "r0c1")
	_, bottom := pageOf(t, pages, "r2c1")
	if _, state := pageOf(t, pages, "anchor"); state.left < top.right || state.top > bottom.bottom {
		t.Errorf("the table is from %+v to %+v, and the state at %+v", top, bottom, state)
	}
	wantWithin(t, pages, 71, 595-71, 842-36)
	compile(t, "pdflatex", "12pt", d, "rows.tex", file(t, newRenderer(t), d, ".tex"))
}

func TestAFigureShrinksRatherThanStandAloneOnAPage(t *testing.T) {
	figure := ring("anchor", "b", "c", "d", "e", "f")
	heights := map[float64]bool{}
	for count := 28; count < 44; count++ {
		pages := pdfOf(t, doc.Doc{doc.A4, lines("line", count), doc.P("So:"), figure})
		wantWithin(t, pages, 71, 595-71, 842-36)
		page, state := pageOf(t, pages, "anchor")
		if introduced, _ := pageOf(t, pages, "So:"); introduced != page {
			t.Errorf("after %d lines the figure is parted from its sentence", count)
		}
		heights[math.Round(4*(state.bottom-state.top))] = true
	}
	if len(heights) < 2 {
		t.Error("the figure has one size, wherever the page ends")
	}
}

func TestSlightSectionsShareASlide(t *testing.T) {
	d := doc.Doc{doc.Slides, heading(1, "Topic"), heading(2, "First"), doc.P("One."), heading(2, "Second"), doc.P("Two."),
		heading(2, "Third"), numbered(10)}
	slides := pdfOf(t, d)
	wantWords(t, slides[:1], "Topic:", "One.", "Second", "Two.")
	if page, _ := pageOf(t, slides, "r9c1"); len(slides) != 2 || page != 1 {
		t.Errorf("there are %d slides, and the table ends on slide %d", len(slides), page+1)
	}
}

func TestNoLineIsLeftAloneOnASlide(t *testing.T) {
	long := doc.Prose(strings.Repeat("wide ", 13)) // or there would be two columns
	for count := 10; count < 34; count += 3 {
		list := doc.List{Items: slices.Repeat([]doc.Text{long}, count)}
		slides := pdfOf(t, doc.Doc{doc.Slides, heading(2, "Round"), list, doc.P("Last.")})
		if last := slides[len(slides)-1]; len(last) < 3*13 {
			t.Errorf("after %d items, the last of %d slides has %d words", count, len(slides), len(last))
		}
	}
}

func TestATapeStaysPutFromSlideToSlide(t *testing.T) {
	var run doc.Replay
	for i, state := range []string{"p", "longer", "q"} {
		cells := []doc.Text{doc.Prose("A"), doc.Prose("B"), doc.Prose("C"), doc.Prose("D"), doc.Prose("E")}[:3+i]
		run.Moments = append(run.Moments, doc.Moment{
			Strips: []doc.Strip{{Name: doc.Prose("tape"), Cells: cells, At: i % 2, Pointer: doc.Prose(state)}}})
	}
	d := doc.Doc{doc.Slides, run}
	for _, slides := range [][][]word{pdfOf(t, d), beamer(t, "[aspectratio=169]{beamer}", d)} {
		_, first := pageOf(t, slides, "C")
		for i := range 3 {
			if at, _ := find(slides[i], "C"); math.Abs(at.left-first.left)+math.Abs(at.top-first.top) > 1 {
				t.Errorf("on slide %d the cell is at %+v, and on the first at %+v", i+1, at, first)
			}
		}
	}
}

func TestRoomToWriteInIsLeftEmpty(t *testing.T) {
	for _, room := range []doc.Room{{Lines: 5}, {Lines: 5, Ruled: true}} {
		d := doc.Doc{doc.A4, doc.P("Before"), room, doc.P("After")}
		page := pdfOf(t, d)[0]
		if gap := page[1].top - page[0].bottom; len(page) != 3 || gap < 5*20 {
			t.Errorf("%+v leaves %v points among %d words", room, gap, len(page))
		}
		compile(t, "pdflatex", "12pt", d, "room.tex", file(t, newRenderer(t), d, ".tex"))
	}
}

func TestARoundIsCroppedUnlessItIsLong(t *testing.T) {
	round := doc.Doc{heading(2, "Round"), doc.P("Short."), numbered(3)}
	dir := t.ArtifactDir()
	write(t, dir, "c.pdf", file(t, newRenderer(t), round, ".pdf"))
	checkMargins(t, []byte(run(t, dir, "pdftoppm", "-png", "-r", "144", "c.pdf")), 2)
	wantWithin(t, pagesOf(t, dir, "c.pdf"), 0, 200, 200)
	long := append(round, numbered(80))
	if pages := pdfOf(t, long); len(pages) < 2 || !strings.Contains(Include(long, "l.pdf"), "includepdf") {
		t.Errorf("a long round has %d pages, and is included by\n%s", len(pages), Include(long, "l.pdf"))
	}
}

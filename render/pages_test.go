package render

import (
	"bytes"
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"myhill/render/doc"
)

// word is a word of a PDF, and the box that it lies in.
type word struct {
	text                     string
	left, top, right, bottom float64
}

var wordPattern = regexp.MustCompile(`xMin="(.+)" yMin="(.+)" xMax="(.+)" yMax="(.+)">(.*)<`)

// pagesOf checks a PDF with qpdf, and returns the words of each page.
func pagesOf(t *testing.T, dir, name string) (pages [][]word) {
	t.Helper()
	if report := run(t, dir, "qpdf", "--check", name); strings.Contains(strings.ToLower(report), "warning") {
		t.Error(report)
	}
	for _, page := range strings.Split(run(t, dir, "pdftotext", "-bbox", name, "-"), "<page ")[1:] {
		var words []word
		for _, match := range wordPattern.FindAllStringSubmatch(page, -1) {
			var box [4]float64
			for i := range box {
				box[i], _ = strconv.ParseFloat(match[1+i], 64)
			}
			words = append(words, word{match[5], box[0], box[1], box[2], box[3]})
		}
		pages = append(pages, words)
	}
	return pages
}

// pdfOf exports d as a PDF, and returns the words of each page.
func pdfOf(t *testing.T, d doc.Doc) [][]word {
	t.Helper()
	dir := t.ArtifactDir()
	write(t, dir, "own.pdf", file(t, newRenderer(t), d, ".pdf"))
	for _, line := range strings.Split(strings.TrimSpace(run(t, dir, "pdffonts", "own.pdf")), "\n")[2:] {
		if !strings.Contains(line, "yes yes yes") { // embedded, subset, mapped to Unicode
			t.Errorf("the PDF has the font %s", line)
		}
	}
	return pagesOf(t, dir, "own.pdf")
}

func find(words []word, text string) (word, bool) {
	i := slices.IndexFunc(words, func(w word) bool { return w.text == text })
	if i < 0 {
		return word{}, false
	}
	return words[i], true
}

func wantWords(t *testing.T, pages [][]word, texts ...string) {
	t.Helper()
	for _, text := range texts {
		if _, ok := find(slices.Concat(pages...), text); !ok {
			t.Errorf("the pages lack %q", text)
		}
	}
}

func wantWithin(t *testing.T, pages [][]word, left, right, bottom float64) {
	t.Helper()
	for i, page := range pages {
		for _, w := range page {
			if w.left < left || w.right > right || w.bottom > bottom {
				t.Fatalf("on page %d, %+v is outside the margins", i+1, w)
			}
		}
	}
}

func numbered(rows int) doc.Table {
	return grid(rows, 2, func(r, c int) doc.Cell { return doc.Cell{Text: doc.Prose(fmt.Sprintf("r%dc%d", r, c))} })
}

func TestStepsFlowOverNumberedPages(t *testing.T) {
	for paper, size := range map[doc.Paper][2]float64{doc.A4: {595.28, 841.89}, doc.Letter: {612, 792}} {
		pages := pdfOf(t, append(doc.Doc{paper}, awkwardSteps()...))
		wantWithin(t, pages, 71, size[0]-71, size[1]-36)
		wantWords(t, pages, "Minimizing", "accepted", "note.", "end.")
		for i, page := range pages {
			last := slices.MaxFunc(page, func(a, b word) int { return cmp.Compare(a.top, b.top) })
			if last.text != strconv.Itoa(i+1) || last.top < size[1]-72 {
				t.Errorf("page %d ends with %+v", i+1, last)
			}
		}
	}
}

func TestALongTableRepeatsItsHeadingAndLosesNoRow(t *testing.T) {
	const rows = 100
	for _, paper := range []doc.Paper{doc.A4, doc.Slides} {
		pages := pdfOf(t, doc.Doc{paper, numbered(rows)})
		for i, page := range pages {
			if _, ok := find(page, "goes"); !ok || len(pages) < 3 {
				t.Errorf("page %d of %d has no heading", i+1, len(pages))
			}
		}
		for r := range rows {
			wantWords(t, pages, fmt.Sprintf("r%dc1", r))
		}
	}
}

func TestALongParagraphLosesNoWord(t *testing.T) {
	var words []string
	for i := range 1500 {
		words = append(words, fmt.Sprint("w", i, "office"))
	}
	for _, paper := range []doc.Paper{doc.A4, doc.Slides} {
		pages := pdfOf(t, doc.Doc{paper, doc.P("%v", strings.Join(words, " "))})
		var got []string
		for _, page := range pages {
			for _, w := range page[:len(page)-1] {
				got = append(got, w.text)
			}
		}
		if !slices.Equal(got, words) || len(pages) < 2 {
			t.Errorf("%d pages have %d words", len(pages), len(got))
		}
	}
}

func TestTablesAndFormulasAreCropped(t *testing.T) {
	r, dir := newRenderer(t), t.ArtifactDir()
	for _, block := range []doc.Block{numbered(3), grid(2, 30, stateCell), doc.Formula{Lines: []doc.Text{regexOf(2)}}} {
		d := doc.Doc{block}
		write(t, dir, "c.pdf", file(t, r, d, ".pdf"))
		checkMargins(t, []byte(run(t, dir, "pdftoppm", "-png", "-r", "144", "c.pdf")), 2)
		checkMargins(t, file(t, r, d, ".png"), 8)
		if _, text := markup(t, string(file(t, r, d, ".svg")), false); !strings.Contains(text, Text(d)[:5]) {
			t.Errorf("the SVG is described as %q", text)
		}
	}
	if _, err := r.File(t.Context(), doc.Doc{numbered(1000)}, ".png"); err == nil || !strings.Contains(err.Error(), ".pdf") {
		t.Errorf("a picture that nobody can read gives %v", err)
	}
}

func TestHostileNamesStayTextOnPages(t *testing.T) {
	for _, paper := range []doc.Paper{doc.A4, doc.Slides} {
		wantWords(t, pdfOf(t, append(doc.Doc{paper}, hostileDoc()...)), `\input{secret}`, `$x$`, `\u{1b}[31m`)
	}
}

// beamer exports d as frames, includes them by the lines that Include gives with the class changed,
// and returns the words of each slide. TeX must have no complaint.
func beamer(t *testing.T, class string, d doc.Doc) [][]word {
	t.Helper()
	dir := t.ArtifactDir()
	write(t, dir, "frames.tex", file(t, newRenderer(t), d, ".tex"))
	source := strings.NewReplacer("[aspectratio=169]{beamer}", class, "% in the document", `\begin{document}`).
		Replace(Include(d, "frames.tex"))
	write(t, dir, "talk.tex", []byte(source+`\end{document}`))
	log := run(t, dir, "pdflatex", "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "talk.tex")
	if complaints := regexp.MustCompile(`(?m)^Overfull.*`).FindAllString(log, 5); complaints != nil {
		t.Errorf("pdflatex complains:\n%s", strings.Join(complaints, "\n"))
	}
	return pagesOf(t, dir, "talk.pdf")
}

func TestEverySlideFits(t *testing.T) {
	// Without the two largest tables, which TeX takes long over.
	d := slices.DeleteFunc(append(doc.Doc{doc.Slides}, awkwardSteps()...), func(block doc.Block) bool {
		table, ok := block.(doc.Table)
		return ok && len(table.Rows) > 20
	})
	d = append(d, doc.Heading{Level: 2, Text: regexOf(9)}, numbered(20), hostileDoc()[0], doc.P("Last."))
	own := pdfOf(t, d)
	wantWithin(t, own, 8, 446, 254)
	for _, class := range []string{`[aspectratio=169]{beamer}`, `{beamer}\usetheme{Warsaw}`} {
		t.Run(class, func(t *testing.T) {
			t.Parallel()
			slides := beamer(t, class, d)
			wantWords(t, slides, "Minimizing", "(continued)", "r19c1", "Last.")
			if len(slides) != len(own) {
				t.Errorf("beamer has %d slides, and our PDF %d", len(slides), len(own))
			}
		})
	}
}

func TestStatesStayPutFromSlideToSlide(t *testing.T) {
	var frames []*doc.Graph
	var rounds doc.Rounds
	for i, names := range [][]string{{"anchor", "b", "c", "d"}, {"anchor", "b", "c"}, {"anchor", "b"}} {
		frames = append(frames, ring(names...))
		frames[i].Edges[0].Label = doc.Symbol("x")
		heading := doc.Heading{Level: 2, Text: doc.Fill("Round %v", i)}
		rounds.Rounds = append(rounds.Rounds, doc.Doc{heading, doc.P("%v", strings.Repeat("Why. ", 1+20*i)), frames[i]})
	}
	doc.Link(frames...)
	run := doc.Replay{Graph: frames[0], Moments: []doc.Moment{
		{Body: doc.Doc{doc.P("One.")}, Nodes: []int{0}, Hidden: []int{2, 3}},
		{Body: doc.Doc{numbered(2)}, Nodes: []int{1}, Edges: []int{0}, Hidden: []int{3}},
		{Nodes: []int{2}},
	}}
	for _, block := range []doc.Block{rounds, run} {
		d := doc.Doc{doc.Slides, block}
		for _, slides := range [][][]word{pdfOf(t, d), beamer(t, "[aspectratio=169]{beamer}", d)} {
			first, _ := find(slides[0], "anchor")
			for i, slide := range slides {
				at, ok := find(slide, "anchor")
				if moved := max(at.left-first.left, first.left-at.left, at.top-first.top, first.top-at.top); !ok || moved > 1 {
					t.Errorf("on slide %d the state is at %+v, and on the first at %+v", i+1, at, first)
				}
			}
			if len(slides) != 3 {
				t.Errorf("three rounds take %d slides", len(slides))
			}
		}
	}
}

func TestBlankCellsHaveRoomAndNoText(t *testing.T) {
	blanks := func(characters int) doc.Table {
		return grid(4, 3, func(int, int) doc.Cell { return doc.Cell{Blank: characters} })
	}
	d := doc.Doc{doc.A4, blanks(3), blanks(60)}
	d[1].(doc.Table).Head[1] = doc.RowOf(nil, doc.Prose("x"), doc.Prose("y"), doc.Prose("z"))
	page := pdfOf(t, d)[0]
	first, _ := find(page, "x")
	if second, _ := find(page, "y"); second.left-first.left < 40 {
		t.Errorf("the columns are at %v and %v", first.left, second.left)
	}
	compile(t, "pdflatex", "12pt", d, "blank.tex", file(t, newRenderer(t), d, ".tex"))
	if got := strings.Count(Text(d), "?"); got != 24 {
		t.Errorf("plain text has %d question marks", got)
	}
}

func TestPagesGiveTheSameBytes(t *testing.T) {
	for _, paper := range []doc.Paper{doc.A4, doc.Slides} {
		d := append(doc.Doc{paper}, tenPages()[:20]...)
		if !bytes.Equal(file(t, newRenderer(t), d, ".pdf"), file(t, newRenderer(t), d, ".pdf")) {
			t.Errorf("two files on paper %d differ", paper)
		}
	}
}

func tenPages() (d doc.Doc) {
	for i := range 18 {
		d = append(d, doc.Heading{Level: 2, Text: doc.Fill("Round %v", i)},
			doc.P("%v", strings.Repeat("Two states stay together if no symbol parts them. ", 4)),
			grid(8, 3, stateCell), doc.List{Items: []doc.Text{regexOf(2), regexOf(3)}}, lecture())
	}
	return d
}

// BenchmarkTenPages sets and writes working with a diagram in each round, all of one layout.
func BenchmarkTenPages(b *testing.B) {
	for name, paper := range map[string]doc.Paper{"a4": doc.A4, "slides": doc.Slides} {
		b.Run(name, func(b *testing.B) {
			r, d := newRenderer(b), append(doc.Doc{paper}, tenPages()...)
			pages := bytes.Count(file(b, r, d, ".pdf"), []byte("/Type/Page/"))
			for b.Loop() {
				file(b, r, d, ".pdf")
			}
			b.ReportMetric(float64(pages), "pages")
		})
	}
}

package render

import (
	"bytes"
	"context"
	"encoding/xml"
	"errors"
	"image/png"
	"io"
	"maps"
	"regexp"
	"slices"
	"strings"
	"testing"

	"myhill/render/doc"
)

func bundles(t testing.TB, r *Renderer, d doc.Doc) []map[string]string {
	t.Helper()
	all, err := r.Bundles(t.Context(), d)
	if err != nil {
		t.Fatal(err)
	}
	return all
}

func TestBundlesAreFewAndCarryEveryFormat(t *testing.T) {
	const prose, diagram = "text/html text/latex text/plain", "application/pdf image/svg+xml text/html text/plain"
	all := bundles(t, newRenderer(t), doc.Doc{
		doc.Heading{Level: 1, Text: doc.Prose("Title")}, doc.P("Why."), grid(2, 2, stateCell),
		lecture(),
		doc.P("After."),
		doc.Value{Rich: doc.Doc{lecture(), doc.NoteP("A note.")}, Source: "dfa {\n}"},
	})
	var got []string
	for _, bundle := range all {
		got = append(got, strings.Join(slices.Sorted(maps.Keys(bundle)), " "))
	}
	if want := []string{prose, diagram, prose, diagram, prose}; !slices.Equal(got, want) {
		t.Fatalf("got bundles %q, want %q", got, want)
	}
	if last := all[4]; last["text/plain"] != "dfa {\n}" || strings.Contains(last["text/html"], "dfa") {
		t.Errorf("a value is shown as %q", last)
	}
	if html := all[1]["text/html"]; !strings.Contains(html, `alt="State diagram with 4 states. Start: q0."`) {
		t.Errorf("no alt text in %.200s", html)
	}
	if latex := all[0]["text/latex"]; strings.Contains(latex, `\cellcolor`) || !strings.Contains(latex, `\colorbox`) {
		t.Errorf("nbconvert does not load colortbl:\n%s", latex)
	}
	size := 0
	for _, data := range all[1] {
		size += len(data)
	}
	if size > 36_000 {
		t.Errorf("a diagram of four states takes %d bytes of a notebook", size)
	}
}

func TestTheSameDocumentGivesTheSameBytes(t *testing.T) {
	first, second := newRenderer(t), newRenderer(t)
	file(t, second, doc.Doc{ring("x", "y")}, ".pdf")
	for _, ext := range []string{".pdf", ".svg", ".png", ".dot", ".tex", ".html"} {
		if !bytes.Equal(file(t, first, doc.Doc{lecture()}, ext), file(t, second, doc.Doc{lecture()}, ext)) {
			t.Errorf("two %s files differ", ext)
		}
	}
}

func TestAWrongFormatNamesTheRightOnes(t *testing.T) {
	r := newRenderer(t)
	for _, test := range []struct {
		doc       doc.Doc
		ext, want string
	}{
		{doc.Doc{lecture()}, ".gif", `a diagram cannot be exported as ".gif"; use .pdf, .svg, .png, .tex, .dot or .html`},
		{doc.Doc{doc.P("a"), lecture()}, ".dot",
			`a regex, a table or steps cannot be exported as ".dot"; use .pdf, .svg, .png, .tex, .html or .txt`},
		{doc.Doc{doc.Slides, lecture()}, ".png", `slides cannot be exported as ".png"; use .pdf or .tex`},
		{doc.Doc{doc.P("a")}, "", `the file's name does not say its format; end it with .pdf, .svg, .png, .tex, .html or .txt`},
	} {
		if _, err := r.File(t.Context(), test.doc, test.ext); err == nil || err.Error() != test.want {
			t.Errorf("got %v, want %s", err, test.want)
		}
	}
	file(t, r, doc.Doc{doc.Value{Rich: doc.Doc{lecture()}}}, ".PDF")
}

func TestACancelledContextGivesNoHalfOutput(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	r, d := newRenderer(t), doc.Doc{grid(3, 3, stateCell)}
	if all, err := r.Bundles(ctx, d); all != nil || !errors.Is(err, context.Canceled) {
		t.Errorf("got %d bundles and %v", len(all), err)
	}
	if data, err := r.File(ctx, d, ".tex"); data != nil || !errors.Is(err, context.Canceled) {
		t.Errorf("got %d bytes and %v", len(data), err)
	}
}

func TestPDFIsSoundCroppedAndSelectable(t *testing.T) {
	r, dir := newRenderer(t), t.ArtifactDir()
	write(t, dir, "m.pdf", file(t, r, doc.Doc{lecture()}, ".pdf"))
	write(t, dir, "h.pdf", file(t, r, doc.Doc{ring(hostile...)}, ".pdf"))
	for name, words := range map[string][]string{
		"m.pdf": {"q0", "ε", "∅", "dime", "(a+b)∗f"},
		"h.pdf": {`$x$`, `\input{secret}`, "жук", "4E", "2D"},
	} {
		if report := run(t, dir, "qpdf", "--check", name); strings.Contains(strings.ToLower(report), "warning") {
			t.Error(report)
		}
		fonts := strings.Split(strings.TrimSpace(run(t, dir, "pdffonts", name)), "\n")[2:]
		for _, line := range fonts {
			if !strings.Contains(line, "yes yes yes") { // embedded, subset, mapped to Unicode
				t.Errorf("%s has the font %s", name, line)
			}
		}
		text := strings.Join(strings.Fields(run(t, dir, "pdftotext", "-raw", name, "-")), "")
		for _, word := range words {
			if len(fonts) == 0 || !strings.Contains(text, word) {
				t.Errorf("%s lacks %q: %s", name, word, text)
			}
		}
	}
	checkMargins(t, []byte(run(t, dir, "pdftoppm", "-png", "-r", "144", "m.pdf")), 2)
}

// checkMargins wants a blank margin of at most 6 points on every side of a PNG file.
func checkMargins(t *testing.T, data []byte, pixelsPerPoint int) {
	t.Helper()
	picture, err := png.Decode(bytes.NewReader(data))
	if err != nil {
		t.Fatal(err)
	}
	size := picture.Bounds().Max
	margins := [4]int{size.X, size.Y, size.X, size.Y}
	for y := range size.Y {
		for x := range size.X {
			if _, green, _, _ := picture.At(x, y).RGBA(); green < 0xE000 {
				margins = [4]int{min(margins[0], x), min(margins[1], y), min(margins[2], size.X-1-x), min(margins[3], size.Y-1-y)}
			}
		}
	}
	if slices.Min(margins[:]) == 0 || slices.Max(margins[:]) > 6*pixelsPerPoint {
		t.Errorf("the margins are %v pixels", margins)
	}
}

func TestPNGIsSharpAndCropped(t *testing.T) {
	checkMargins(t, file(t, newRenderer(t), doc.Doc{lecture()}, ".png"), 8)
}

// markup returns the names of the elements and attributes in source, and its text.
func markup(t *testing.T, source string, isHTML bool) (names []string, text string) {
	t.Helper()
	decoder := xml.NewDecoder(strings.NewReader(source))
	if isHTML {
		decoder.AutoClose, decoder.Strict = xml.HTMLAutoClose, false
	}
	var all strings.Builder
	for {
		token, err := decoder.Token()
		if err == io.EOF {
			slices.Sort(names)
			return slices.Compact(names), all.String()
		} else if err != nil {
			t.Fatal(err)
		}
		switch token := token.(type) {
		case xml.StartElement:
			names = append(names, token.Name.Local)
			for _, attribute := range token.Attr {
				names = append(names, attribute.Name.Local)
			}
		case xml.CharData:
			all.Write(token)
		}
	}
}

func TestHostileNamesStayTextInHTMLAndSVG(t *testing.T) {
	const (
		htmlNames = "alt b class code div i img li p pre span src style sub sup table tbody td th tr ul width"
		svgNames  = "circle cx cy d defs desc ellipse fill font-family font-size g height href id path r rect role rx ry " +
			"stroke stroke-width svg text text-anchor transform use viewBox width x xlink xmlns y"
	)
	all := bundles(t, newRenderer(t), append(hostileDoc(), ring(hostile...)))
	// XML has no U+FFFF, which HTML allows.
	html := strings.ReplaceAll(all[0]["text/html"]+all[1]["text/html"], "\uFFFF", "")
	names, text := markup(t, html, true)
	if got := strings.Join(names, " "); got != htmlNames {
		t.Errorf("the HTML has %s", got)
	}
	for _, want := range []string{`</svg><script>alert(1)</script>`, `&amp;`, `\(x\)`, `\u{1b}[31m`, `\u{202e}ab`, "中"} {
		if !strings.Contains(text, want) {
			t.Errorf("the HTML does not show %q", want)
		}
	}
	if delimiter := regexp.MustCompile(`[^>][$\\]|[$\\][^<]`).FindString(all[0]["text/html"]); delimiter != "" {
		t.Errorf("MathJax could read %q", delimiter)
	}
	names, text = markup(t, all[1]["image/svg+xml"], false)
	for _, name := range names {
		if !slices.Contains(strings.Fields(svgNames), name) {
			t.Errorf("the SVG has %s", name)
		}
	}
	if !strings.Contains(text, "<script>") || strings.Count(text, "中") != 3 {
		t.Errorf("the SVG's text is %q", text)
	}
	for _, bundle := range all {
		for format, data := range bundle {
			if strings.ContainsAny(data, "\x1b\u202E") {
				t.Errorf("%s can steer a terminal", format)
			}
		}
	}
}

func TestHTMLFileNeedsNoOther(t *testing.T) {
	page := string(file(t, newRenderer(t), doc.Doc{doc.Heading{Level: 1, Text: doc.Name("</title>")}, lecture()}, ".html"))
	if !strings.Contains(page, "<title>&lt;/title></title>") || !strings.Contains(page, `src="data:image/svg+xml;base64,`) ||
		regexp.MustCompile(`https?:|<script|<link|url\(`).MatchString(page) {
		t.Errorf("got %.1500s", page)
	}
}

func TestHostileNamesStayTextInDOT(t *testing.T) {
	got := string(file(t, newRenderer(t), doc.Doc{ring(`a"];x`, `\N&lt;`, "node")}, ".dot"))
	const want = `digraph {
  rankdir=LR
  node [shape=circle]
  "ax" [label="a\"];x", shape=ellipse]
  "start ax" [shape=none, label="", width=0, height=0]
  "start ax" -> "ax"
  "Nlt" [label="\\N&amp;lt;", shape=ellipse]
  "node" [label="node", shape=ellipse, peripheries=2]
  "ax" -> "Nlt" [label="a\"];x"]
  "Nlt" -> "node" [label="\\N&amp;lt;"]
  "node" -> "ax" [label="node"]
}
`
	if got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestWarningsNameWhatAFormatCannotDraw(t *testing.T) {
	d := doc.Doc{ring("中", "ж", "e\u0301∅")}
	for ext, want := range map[string]string{".pdf": "lack U+4E2D '中', so", ".tex": "lack U+4E2D '中', U+0436 'ж', so"} {
		if got := Warnings(d, ext); len(got) != 1 || !strings.Contains(got[0], want) {
			t.Errorf("%s: got %q, want %q", ext, got, want)
		}
	}
	if got := slices.Concat(Warnings(d, ".svg"), Warnings(doc.Doc{lecture()}, ".pdf"), Warnings(awkwardSteps(), ".tex")); got != nil {
		t.Errorf("got %q", got)
	}
}

// BenchmarkCell renders what a minimization shows. Layout has benchmarks of its own.
func BenchmarkCell(b *testing.B) {
	r := newRenderer(b)
	s, err := r.engine.Scene(b.Context(), lecture())
	if err != nil {
		b.Fatal(err)
	}
	var steps doc.Doc
	for range 5 {
		steps = append(steps, doc.Heading{Level: 2, Text: doc.Prose("Round")}, doc.P("On %v it splits.", doc.Name("q0")), grid(8, 3, stateCell))
	}
	for b.Loop() {
		bundles(b, r, steps)
		for range 3 {
			figureBundle(&doc.Graph{}, s)
		}
	}
}

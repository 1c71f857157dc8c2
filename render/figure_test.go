package render

import (
	"bytes"
	"image/png"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"myhill/render/doc"
	"myhill/render/internal/palette"
)

func quadratic(lengths int64) *doc.Plot {
	p := &doc.Plot{X: doc.Fill("length %v", doc.Math("n")), Y: doc.Prose("most steps"), Alt: "A plot. It rises."}
	for n := range lengths {
		p.Samples = append(p.Samples, doc.Sample{X: n, Y: 2*n*n + 3*n + 1})
	}
	return p
}

func unfinished() *doc.Plot {
	p := quadratic(6)
	p.Samples[3].Infinite, p.Samples[5].AtLeast = true, true
	return p
}

// beaver returns one in every so many instants of the four-state or five-state busy beaver's first steps.
func beaver(table string, steps, every int64) *doc.Spacetime {
	const reach = 400
	var rows []doc.Instant
	tape, head, state, left, right := make([]int, 2*reach), reach, byte('A'), reach, reach
	for step := int64(0); step <= steps && state != 'H'; step++ {
		if left, right = min(left, head), max(right, head); step%every == 0 {
			rows = append(rows, doc.Instant{Step: step, Cells: slices.Clone(tape), Head: head})
		}
		rule := table[7*int(state-'A')+3*tape[head]:]
		tape[head], head, state = int(rule[0]-'0'), head+strings.IndexByte("L R", rule[1])-1, rule[2]
	}
	for i, row := range rows {
		rows[i].Cells, rows[i].Head = row.Cells[left:right+1], row.Head-left
	}
	return &doc.Spacetime{
		Symbols: []doc.Text{doc.Symbol("␣"), doc.Symbol("1")}, Rows: rows, First: int64(left - reach), Alt: "A tape.",
	}
}

const beaver4, beaver5 = "1RB1LB 1LA0LC 1RH1LD 1RD0RA", "1RB1LC 1RC1RB 1RD0LE 1LA1LD 1RH0LA"

// noise has no two neighbours that need be alike, which is the worst for size.
func noise(side int, symbols ...string) *doc.Spacetime {
	random, s := rand.New(rand.NewPCG(1, 2)), &doc.Spacetime{Stride: 10}
	for _, symbol := range symbols {
		s.Symbols = append(s.Symbols, doc.Symbol(symbol))
	}
	for row := range side {
		instant := doc.Instant{Step: int64(row) * 100_000, Head: random.IntN(side)}
		for range side {
			instant.Cells = append(instant.Cells, random.IntN(len(symbols)))
		}
		s.Rows = append(s.Rows, instant)
	}
	return s
}

func sampleFigures() doc.Doc {
	return doc.Doc{
		quadratic(13), quadratic(300), unfinished(), quadratic(1), quadratic(0),
		beaver(beaver4, 12, 1), beaver(beaver4, 200, 1), beaver(beaver5, 30_000, 101), &doc.Spacetime{},
		noise(30, "_", "$", "%", `\`, "<b>", "nickel"),
	}
}

func TestFiguresInEveryFormat(t *testing.T) {
	r, dir := newRenderer(t), t.ArtifactDir()
	for i, figure := range sampleFigures() {
		name, d := string(rune('a'+i)), doc.Doc{figure}
		write(t, dir, name+".pdf", file(t, r, d, ".pdf"))
		run(t, dir, "qpdf", "--check", name+".pdf")
		if names, _ := markup(t, string(file(t, r, d, ".svg")), false); slices.Contains(names, "b") {
			t.Errorf("a symbol of figure %s is markup", name)
		}
		bundle := bundles(t, r, d)[0]
		if !strings.Contains(bundle["text/html"], "<img ") || bundle["application/pdf"] == "" || bundle["text/plain"] == "" {
			t.Errorf("figure %s lacks a format: %.80q", name, bundle)
		}
		if size := len(bundle["text/html"]); size > 40_000 {
			t.Errorf("figure %s takes %d bytes of HTML", name, size)
		}
	}
	page := string(file(t, r, sampleFigures(), ".html"))
	write(t, dir, "all.html", []byte(page))
	if got := strings.Count(page, "<img "); got != len(sampleFigures()) {
		t.Errorf("the page has %d images", got)
	}
}

func TestFiguresCompileInLaTeX(t *testing.T) {
	d := sampleFigures()
	text := compile(t, "pdflatex", "12pt", d, "figures.tex", file(t, newRenderer(t), d, ".tex"))
	for _, label := range []string{"most steps", "200,000", "at least", "∞", "head", "nickel", "<b>"} {
		if !strings.Contains(text, label) {
			t.Errorf("%q is not on the pages:\n%s", label, text)
		}
	}
}

func TestATapeIsColouredBySymbol(t *testing.T) {
	s := &doc.Spacetime{Symbols: []doc.Text{doc.Symbol("_"), doc.Symbol("a"), doc.Symbol("b")}}
	for step := range int64(40) {
		s.Rows = append(s.Rows, doc.Instant{Step: step, Cells: []int{1, 1, 1, 2, 0}, Head: 4})
	}
	picture, err := png.Decode(bytes.NewReader(file(t, newRenderer(t), doc.Doc{s}, ".png")))
	if err != nil {
		t.Fatal(err)
	}
	pixels := map[palette.Colour]float64{}
	for x, y := 0, picture.Bounds().Dy()/2; x < picture.Bounds().Dx(); x++ {
		r, g, b, _ := picture.At(x, y).RGBA()
		pixels[palette.Colour(r>>8<<16|g>>8<<8|b>>8)]++
	}
	if ratio := pixels[palette.Tint(1)] / pixels[palette.Tint(3)]; !(2.9 < ratio && ratio < 3.1) {
		t.Errorf("a is %v times as wide as b, not 3", ratio)
	}
}

func TestFiguresInPlainText(t *testing.T) {
	tape := beaver(beaver4, 3, 1)
	tape.Symbols[1] = doc.Symbol("one")
	got := Text(doc.Doc{unfinished(), tape})
	want := `length n | most steps
---------+-----------------------------------------------------
0        | 1           #
1        | 6           ####
2        | 15          #########
3        | ∞
4        | 45          ###########################
5        | ≥ 66        ########################################

step | cells -1 to 1
-----+--------------
0    | ␣█␣
1    | ␣A█
2    | ␣█A
3    | █AA
A is one, █ is the head`
	if got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
	for line := range strings.Lines(Text(doc.Doc{noise(300, "_", "a")})) {
		if columns(line) > 80 {
			t.Fatalf("a line is too long for a terminal: %s", line)
		}
	}
}

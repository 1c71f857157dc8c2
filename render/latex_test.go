package render

import (
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"myhill/render/doc"
)

var texComplaint = regexp.MustCompile(`(?mi)^.*(overfull|missing character|warning).*$`)

// compile exports d, includes it in an article by the lines that Include gives, and returns the text
// of the pages. TeX must have no complaint, and nothing may stand outside the margins.
func compile(t *testing.T, engine, options string, d doc.Doc, name string, data []byte) string {
	t.Helper()
	dir := t.ArtifactDir()
	write(t, dir, name, data)
	preamble, body, _ := strings.Cut(Include(d, name), "% in the document")
	write(t, dir, "main.tex", fmt.Appendf(nil, "\\documentclass[%s]{article}\n%s\\begin{document}\\noindent%s\n\\end{document}\n", options, preamble, body))
	var log string
	for pass := 0; pass == 0 || pass < 3 && strings.Contains(log, "Rerun"); pass++ {
		log = run(t, dir, engine, "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "main.tex")
	}
	if complaints := texComplaint.FindAllString(log, 5); complaints != nil {
		t.Errorf("%s complains:\n%s", engine, strings.Join(complaints, "\n"))
	}
	const rightMargin, foot = 502, 745 // of a 12pt article on letter paper, and under its page number
	for _, word := range regexp.MustCompile(`xMax="([\d.]+)" yMax="([\d.]+)">(.*)<`).FindAllStringSubmatch(run(t, dir, "pdftotext", "-bbox", "main.pdf", "-"), -1) {
		x, _ := strconv.ParseFloat(word[1], 64)
		if y, _ := strconv.ParseFloat(word[2], 64); x > rightMargin || y > foot {
			t.Fatalf("%q ends at (%v, %v), outside the margins", word[3], x, y)
		}
	}
	return run(t, dir, "pdftotext", "main.pdf", "-")
}

// awkwardSteps returns everything that is too wide or too long for a page.
func awkwardSteps() doc.Doc {
	regexCell := func(terms int) func(int, int) doc.Cell {
		return func(r, c int) doc.Cell {
			return doc.Cell{Text: regexOf(1 + (r+c)%3*terms), Mark: doc.Mark((r + c) % 3), Class: r % 2}
		}
	}
	word := doc.Symbol(strings.Repeat("W", 200))
	var chain []string
	for i := range 30 {
		chain = append(chain, fmt.Sprint("s", i))
	}
	prose := grid(3, 2, func(int, int) doc.Cell { return doc.Cell{Text: doc.Prose(strings.Repeat("some words ", 12))} })
	prose.Left = true
	return doc.Doc{
		doc.Heading{Level: 1, Text: doc.Fill("Minimizing %v", doc.Name("M1"))},
		doc.Heading{Level: 2, Text: doc.Fill("Round %v", doc.Math("k = 0"))},
		doc.P("On %v, %v goes to %v.", doc.Symbol("a"), doc.Name("q0"), doc.Name("{q1,dead}")),
		grid(4, 2, stateCell), lecture(), prose,
		doc.Para{Text: doc.Cat(doc.Prose("accepted "), word, doc.Emph(word), doc.Code(strings.Repeat("f0", 90))), Tone: doc.Success},
		doc.Para{Text: doc.Name("{" + strings.Join(chain, ",") + "}"), Tone: doc.Failure},
		doc.NoteP("A note."),
		doc.Formula{Lines: []doc.Text{regexOf(1), regexOf(30), doc.Emph(regexOf(12))}},
		doc.List{Items: []doc.Text{regexOf(1), regexOf(12)}},
		doc.Verbatim{Source: "dfa M {\n  -> a  a  b\n}\n" + strings.Repeat("long ", 40)},
		grid(3, 16, stateCell), grid(60, 3, stateCell), grid(22, 40, stateCell),
		grid(3, 3, regexCell(1)), grid(6, 6, regexCell(3)), grid(2, 2, regexCell(70)),
		ring(chain...),
		doc.P("The end."),
	}
}

func TestStepsStayWithinTheMargins(t *testing.T) {
	d := awkwardSteps()
	data := file(t, newRenderer(t), d, ".tex")
	for _, test := range [][2]string{{"pdflatex", "10pt"}, {"pdflatex", "11pt"}, {"xelatex", "12pt"}} {
		t.Run(test[0]+test[1], func(t *testing.T) {
			t.Parallel()
			text := compile(t, test[0], test[1], d, "steps.tex", data)
			for _, want := range []string{"Minimizing", "q59", "c39", "s29", "The end."} {
				if !strings.Contains(text, want) {
					t.Errorf("the pages lack %q", want)
				}
			}
		})
	}
}

func TestHostileNamesStayTextInLaTeX(t *testing.T) {
	d := append(hostileDoc(), ring(hostile[:20]...), ring(hostile[20:]...))
	data := file(t, newRenderer(t), d, ".tex")
	for _, engine := range []string{"pdflatex", "xelatex"} {
		t.Run(engine, func(t *testing.T) {
			t.Parallel()
			text := strings.ReplaceAll(compile(t, engine, "10pt", d, "names.tex", data), " ", "")
			for _, want := range []string{`$x$`, `#1`, `%c`, `&amp;`, `\input{secret}`, `\end{tabular}`, `<b>`, `\u{1b}[31m`, "U+4E2D", "U+200B"} {
				if count := strings.Count(text, want); count < len(kinds) {
					t.Errorf("%q is on the pages %d times", want, count)
				}
			}
		})
	}
}

func TestEveryCharacterCompiles(t *testing.T) {
	var d doc.Doc
	for _, span := range [][2]rune{{0, 0x180}, {0x370, 0x410}, {0x2000, 0x2330}, {0x25A0, 0x2600}, {0x2660, 0x2670}, {0x2710, 0x2720}, {0x27E8, 0x2800}, {0x2AAF, 0x2AB1}} {
		for r := span[0]; r < span[1]; r++ {
			s := string(r)
			d = append(d, doc.Para{Text: doc.Cat(doc.Prose(s), doc.Code(s), doc.Name("a"+s+"1"), doc.Sup(doc.Symbol(s)), doc.Math(" "+s+" "))})
		}
	}
	data := file(t, newRenderer(t), d, ".tex")
	for _, engine := range []string{"pdflatex", "xelatex"} {
		t.Run(engine, func(t *testing.T) {
			t.Parallel()
			compile(t, engine, "10pt", d, "all.tex", data)
		})
	}
}

func TestLoneExportsCompile(t *testing.T) {
	r, diagram := newRenderer(t), doc.Doc{lecture()}
	for name, test := range map[string]struct {
		doc  doc.Doc
		want string
	}{
		"m.tex": {diagram, "dime"},
		"m.pdf": {diagram, "dime"},
		"m.png": {diagram, ""},
		"r.tex": {doc.Doc{doc.Value{Rich: doc.Doc{doc.Formula{Lines: []doc.Text{regexOf(2)}}}}}, "ab(a + bb)"},
		"t.tex": {doc.Doc{grid(3, 3, stateCell)}, "goes to"},
	} {
		data := file(t, r, test.doc, name[1:])
		for _, engine := range []string{"pdflatex", "xelatex"} {
			t.Run(engine+name, func(t *testing.T) {
				t.Parallel()
				if text := compile(t, engine, "12pt", test.doc, name, data); !strings.Contains(text, test.want) {
					t.Errorf("the page lacks %q:\n%s", test.want, text)
				}
			})
		}
	}
}

func TestTikZIsAsAPersonWritesIt(t *testing.T) {
	source := string(file(t, newRenderer(t), doc.Doc{lecture()}, ".tex"))
	for _, want := range []string{`\node[state, initial`, `(q0) at (0, 0) {$q_0$};`, `(q0) edge[loop `, `edge[bend `, `{$(a + b)^*f$}`, `{$\varepsilon$}`} {
		if !strings.Contains(source, want) {
			t.Errorf("no %s in\n%s", want, source)
		}
	}
	if long := regexp.MustCompile(`\d\.\d{3}`).FindString(source); long != "" {
		t.Errorf("%s is not rounded", long)
	}
}

func TestThePreamblesOfExportsStandInAnyOrder(t *testing.T) {
	r, dir := newRenderer(t), t.ArtifactDir()
	source, body := "\\documentclass{article}\\usepackage[dvipsnames]{xcolor}\n", ""
	wide := doc.Doc{grid(2, 30, stateCell)}
	for i, d := range []doc.Doc{{lecture()}, {grid(3, 3, stateCell)}, wide, wide, {doc.Letter, doc.P("Paged.")}} {
		name := fmt.Sprint("e", i, []string{".tex", ".tex", ".pdf", ".png", ".pdf"}[i])
		write(t, dir, name, file(t, r, d, name[2:]))
		preamble, use, _ := strings.Cut(Include(d, name), "% in the document")
		source, body = source+preamble, body+use+"\n"
	}
	write(t, dir, "main.tex", []byte(source+`\begin{document}`+body+`\end{document}`))
	log := run(t, dir, "pdflatex", "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "main.tex")
	if complaints := texComplaint.FindAllString(log, 5); complaints != nil {
		t.Errorf("pdflatex complains:\n%s", strings.Join(complaints, "\n"))
	}
	wantWords(t, pagesOf(t, dir, "main.pdf"), "dime", "goes", "Paged.")
}

func TestTintedCellsShowOnADarkPage(t *testing.T) {
	r, dir := newRenderer(t), t.ArtifactDir()
	d := doc.Doc{doc.Table{Rows: []doc.Row{{Cells: []doc.Cell{{Text: doc.Prose("MMMM"), Class: 2}}}}}}
	for _, name := range []string{"t.tex", "t.pdf"} {
		write(t, dir, name, file(t, r, d, name[1:]))
		preamble, use, _ := strings.Cut(Include(d, name), "% in the document")
		// All is white, so whatever is dark is the cell's text.
		write(t, dir, "main.tex", fmt.Appendf(nil, `\documentclass{article}%s\usepackage{xcolor}
			\begin{document}\pagestyle{empty}\color{white}%s\end{document}`, preamble, use))
		run(t, dir, "pdflatex", "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "main.tex")
		if pixels := run(t, dir, "pdftoppm", "-gray", "-r", "150", "main.pdf"); !strings.Contains(pixels, "\x00") {
			t.Errorf("%s has no black text", name)
		}
	}
}

func TestFragmentsReadAlikeUnderBabel(t *testing.T) {
	r := newRenderer(t)
	names := []string{`"a`, `a"-b`, "<<a>>", "'a", "a:b", "a;b!", "a?", "1.5", "a=b", "a-b"}
	var prose doc.Doc
	for _, name := range names {
		prose = append(prose, doc.Para{Text: doc.Cat(doc.Prose(name+" "), doc.Code(name), doc.Name(name), doc.Sup(doc.Symbol("a")))})
	}
	d := append(prose, lecture(), ring(names...), grid(3, 3, stateCell))
	for class, d := range map[string]doc.Doc{"article": d, "beamer": append(doc.Doc{doc.Slides}, d...)} {
		data := file(t, r, d, ".tex")
		read := func(t *testing.T, language string) string {
			dir := t.ArtifactDir()
			run(t, dir, "kpsewhich", "article.cls")
			if exec.Command("kpsewhich", language+".ldf").Run() != nil && os.Getenv("CI") != "true" {
				t.Skipf("babel has no %s here", language)
			}
			write(t, dir, "d.tex", data)
			write(t, dir, "main.tex", fmt.Appendf(nil, `\documentclass{%s}\usepackage[T1]{fontenc}\usepackage{lmodern}\usepackage[%s]{babel}
				%s\begin{document}\input{d}\end{document}`, class, language, strings.Join(packages(d, true), "")))
			run(t, dir, "pdflatex", "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "main.tex")
			return strings.Join(strings.Fields(run(t, dir, "pdftotext", "-raw", "main.pdf", "-")), "")
		}
		t.Run(class, func(t *testing.T) {
			t.Parallel()
			english := read(t, "english")
			if !strings.Contains(english, "dime") || !strings.Contains(english, "1.5") {
				t.Errorf("in English the pages read\n%s", english)
			}
			for _, language := range []string{"spanish", "czech", "slovak", "french", "ngerman", "turkish"} {
				if text := read(t, language); text != english {
					t.Errorf("in %s the pages read\n%s\nand in English\n%s", language, text, english)
				}
			}
		})
	}
}

//go:build unix

package main

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	jt "myhill/kernel/internal/jupytertest"
	"myhill/lang"
)

const steppedDefinitions = `dfa D { start a; accept d; a -> b : 0; b -> c : 0; c -> d : 0; d -> d : 0 };
pda P { start p; accept r; stack Z; p -> p : c, ε -> ε | a, ε -> A; p -> q : ε, ε -> ε; q -> q : b, A -> ε; q -> r : ε, Z -> Z };
tm T { start s; accept f; s -> s : 1 -> 0, R; s -> f : _ -> 1, L };
grammar G { S -> aSb | ε };`

// stepper is the last stepper of one cell.
type stepper struct {
	page
	node string
}

// stepperOf clicks Forward, which opens the first page.
func (p page) stepperOf(i int) stepper {
	p.t.Helper()
	s := stepper{p, `[...` + cellAt(i) + `.node.querySelectorAll(".myhill-stepper")].at(-1)`}
	s.until(s.node)
	s.value(s.node + `.scrollIntoView({ block: "center" })`)
	want(p.t, s.all(`[aria-pressed="true"]`), "all")
	s.push("Forward")
	return s
}

func (s stepper) control(name string) point {
	s.t.Helper()
	return s.centreOf(fmt.Sprintf(`%s.querySelector('[aria-label=%q]')`, s.node, name))
}

func (s stepper) push(name string) { s.t.Helper(); s.clickAt(s.control(name), 1) }

// all returns the texts of some elements.
func (s stepper) all(selector string) string {
	s.t.Helper()
	return s.value(fmt.Sprintf(`[...%s.querySelectorAll(%q)].map(e => e.textContent).join(" ")`, s.node, selector))
}

func (s stepper) count(selector string) string {
	s.t.Helper()
	return s.value(fmt.Sprintf(`%s.querySelectorAll(%q).length`, s.node, selector))
}

// strips returns the boxes of each strip, with those that are read in round brackets and the present one in square.
func (s stepper) strips() string {
	s.t.Helper()
	return s.value(`[...` + s.node + `.querySelectorAll(".myhill-page .myhill-strip")]
	.map(strip => [...strip.children].map(box => {
		const text = box.firstChild.textContent.normalize("NFKC");
		return box.ariaCurrent ? "[" + text + "]" : box.matches(".myhill-read") ? "(" + text + ")" : text;
	}).join("")).join(" ")`)
}

// wantToFit goes through the pages. Each must be wholly in view, in a frame of one size.
func (s stepper) wantToFit() {
	s.t.Helper()
	sizes := map[string]bool{}
	s.press(kb.Home)
	for last := ""; last != s.all(".myhill-position"); s.press(kb.ArrowRight) {
		last = s.all(".myhill-position")
		frame := s.node + `.querySelector(".myhill-frame")`
		sizes[s.value(frame+`.offsetWidth + "×" + `+frame+".offsetHeight")] = true
		s.until(`(node => {
			const page = node.querySelector(".myhill-page"), view = node.closest(".jp-WindowedPanel-outer");
			return node.offsetHeight <= view.clientHeight && page.scrollHeight <= page.clientHeight + 1 &&
				node.scrollWidth <= node.clientWidth + 1;
		})(` + s.node + `)`)
	}
	if len(sizes) != 1 {
		s.t.Errorf("the frame has the sizes %v", sizes)
	}
}

func TestStepper(t *testing.T) {
	lab, p := openCells(t, steppedDefinitions, "minimize(D)", `run(P, "aabb")`, `run(T, "11")`,
		`derive(G, "aabb")`, `ll(G, w="ab")`, `lr(G, w="ab")`)
	p.runAll()
	p.until(cellAt(6) + `.node.querySelector(".myhill-stepper")`)
	p.save()

	// From here on there is no kernel, and the screen is 1280×720 at 150%.
	p.open(lab, "lab/tree/cells.ipynb")
	p.value(`jupyterapp.shell.currentWidget.sessionContext.shutdown().then(() => jupyterapp.shell.collapseLeft())`)
	jt.Must(t, chromedp.Do(p.ctx, chromedp.EmulateViewport(853, 480)))

	tables := `[...` + cellAt(1) + `.node.querySelectorAll("table")]
		.filter(t => t.checkVisibility({ visibilityProperty: true })).length`
	p.until(cellAt(1) + `.node.querySelector(".myhill-stepper")`)
	every := p.value(tables)
	s := p.stepperOf(1)
	want(t, p.value(tables+" < "+every), "true")
	s.wantToFit()
	last := s.all(".myhill-position")
	s.push("Back")
	wantNotIn(t, s.all(".myhill-position"), last)
	s.push("Play")
	s.until(fmt.Sprintf(`%s.querySelector(".myhill-position").textContent == %q`, s.node, last))
	s.drag(s.control("Step").plus(55, 0), s.control("Step").plus(-100, 0))
	wantIn(t, s.all(".myhill-position"), "1 of ")
	s.push("Show all")
	want(t, p.value(tables), every)

	const rightTwice = kb.ArrowRight + kb.ArrowRight
	s = p.stepperOf(2)
	s.press(rightTwice)
	want(t, s.strips(), "(a)(a)[b]b [A]AZ")
	want(t, s.count(`.myhill-lit:is([data-node="0"], [data-ends="0 0"])`)+" of "+s.count(".myhill-lit"), "2 of 2")
	want(t, s.count(`.myhill-unused[data-label="1"]`)+" of "+s.count(".myhill-unused"), "1 of 1")
	s.wantToFit()

	s = p.stepperOf(3)
	s.press(kb.ArrowRight)
	wantIn(t, s.strips(), "0[1]")
	s.press(kb.End)
	want(t, s.count(`.myhill-lit:is([data-node="1"], [data-ends="0 1"])`), "2")
	s.wantToFit()

	s = p.stepperOf(4)
	for _, nodes := range []string{"1", "4", "7", "8"} {
		want(t, s.count("[data-node]:not(.myhill-absent)"), nodes)
		s.press(kb.ArrowRight)
	}
	s.wantToFit()

	s = p.stepperOf(5)
	s.press(rightTwice)
	want(t, s.strips(), "(a)[b]$ [S]b$")
	s = p.stepperOf(6)
	s.press(kb.ArrowRight)
	wantIn(t, s.strips(), "(a)[b]$ 0a[")

	p.wantBlocksHighlighted()
}

// wantBlocksHighlighted wants the keyword of every block, and no comment or string where a sign is a symbol.
func (p page) wantBlocksHighlighted() {
	p.wantHighlighting()
	keywords := slices.Sorted(maps.Keys(lang.BlockKeywords()))
	p.newCell(strings.Join(keywords, " X { }\n") + " X { }")
	p.until(`coloured("keyword").startsWith("dfa")`)
	want(p.t, p.value(`coloured("keyword")`), strings.Join(keywords, " "))

	p.newCell(`grammar { E' -> # E' | a#( | '#' # one
}
tm { blank #; p -> p : # -> #, R | a/b, L | c/(, S # two
  reject n }
pda = /a/ # three`)
	p.until(`coloured("keyword").startsWith("grammar")`)
	want(p.t, p.value(`coloured("keyword")`), "grammar tm blank reject")
	want(p.t, p.value(`coloured("comment")`), "# one # two # three")
	want(p.t, p.value(`coloured("string") + coloured("string-2")`), "'#'/a/")
}

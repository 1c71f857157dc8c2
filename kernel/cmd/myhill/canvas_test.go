//go:build unix

package main

import (
	"fmt"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

// canvas is the canvas of one cell.
type canvas struct {
	page
	cell string
}

// runCanvas runs a cell, and waits for its canvas.
func (p page) runCanvas(i int) canvas {
	p.t.Helper()
	p.value(fmt.Sprintf(`jupyterapp.shell.currentWidget.content.activeCellIndex = %d`, i))
	p.value(`jupyterapp.commands.execute("notebook:run-cell").then(() => "", () => "")`)
	return p.canvasOf(i)
}

func (p page) canvasOf(i int) canvas {
	p.t.Helper()
	c := canvas{p, cellAt(i)}
	c.centreOf(c.find(".myhill-state"))
	c.value(c.find(".myhill-canvas") + `.scrollIntoView({ block: "center" })`)
	return c
}

func (c canvas) find(selector string) string {
	return fmt.Sprintf("%s.node.querySelector(%q)", c.cell, selector)
}
func (c canvas) source() string { return c.cell + ".model.sharedModel.getSource()" }

// named finds a part or a control by the beginning of what a screen reader calls it.
func (c canvas) named(name, inner string) point {
	c.t.Helper()
	return c.centreOf(c.find(fmt.Sprintf(".myhill-canvas [aria-label^=%q] %s", name, inner)))
}

func (c canvas) state(name string) point { c.t.Helper(); return c.named("State "+name, ".myhill-body") }

// written waits until the kernel has written every change, and wants the cell to have some text.
func (c canvas) written(parts ...string) {
	c.t.Helper()
	c.until(`!` + c.cell + `.model.getMetadata("myhill_unwritten_0")`)
	wantIn(c.t, c.value(c.source()), parts...)
}

// connect drags from the ring of a state, and types a label.
func (c canvas) connect(from string, to point, label string) {
	c.t.Helper()
	c.drag(c.state(from).plus(29, 0), to)
	c.press(label + kb.Enter)
	c.written()
}

func (c canvas) wantVerdict(word, verdict string) {
	c.t.Helper()
	c.clickAt(c.named("Try a word", ""), 3)
	c.press(word)
	c.until(fmt.Sprintf("%s.textContent == %q", c.find(".myhill-verdict"), verdict))
}

func TestCanvas(t *testing.T) {
	lab, p := openCells(t, `edit("dfa")`, "assert M == /a(a+b)*/", `edit("pda")`, `edit("tm")`,
		"moore B {  # kept\n  start p\n  output p/0\n}\nedit(B)")

	drawByMouse(p.runCanvas(0))
	p.value(`jupyterapp.shell.currentWidget.content.activeCellIndex = 1`) // the drawing is M, without a run of its cell
	p.command("notebook:run-cell")
	p.until(cellAt(1) + `.outputArea.node.textContent.includes("✓")`)

	drawByKeys(p.runCanvas(2))
	mendALabel(p.runCanvas(3))
	c := p.runCanvas(4)
	drawByFinger(c)
	followTypedText(c)

	// With no kernel, a change waits in the notebook, through a reload and into Notebook 7.
	c = p.canvasOf(0)
	p.value(`jupyterapp.shell.currentWidget.sessionContext.shutdown().then(() => "")`)
	c.clickAt(c.state("q0").plus(0, 100), 2)
	c.until(c.find(".myhill-waiting") + ".offsetHeight")
	wantNotIn(t, c.value(c.source()), "q1")
	p.save()
	p.open(lab, "notebooks/cells.ipynb")
	c = p.canvasOf(0)
	c.written("q1 (0, 1)")

	p.value(`jupyterapp.shell.currentWidget.sessionContext.restartKernel().then(() => "")`)
	c.connect("q0", c.state("q1"), "b")
	c.written("q0 -> q1 : b")
	c.wantVerdict("ab", "accepted")
}

func drawByMouse(c canvas) {
	t, first := c.t, c.state("q0")
	want(t, c.value(c.source()), `edit("dfa")`)
	want(t, c.value(c.find(".jp-OutputArea img")+".offsetHeight"), "0") // the picture gives way
	c.clickAt(first.plus(200, 0), 2)
	c.written("dfa M {", "q1 (2, 0)")
	c.connect("q0", c.state("q1"), "a")
	c.connect("q1", c.state("q1"), "a")
	c.connect("q1", c.state("q1"), "b")
	c.drag(c.state("q1"), c.state("q1").plus(100, -40))
	c.written("q1 (3, -0.4)")
	c.clickAt(c.named("Accepting state", ""), 1)
	c.written("accept q1")
	c.clickAt(c.state("q1"), 2)
	c.press("q0" + kb.Enter)
	want(t, c.value(c.find(".myhill-typing")+".textContent"), "That name is taken.")
	c.press(kb.Backspace + kb.Backspace + "<i>x" + kb.Enter)
	c.written()
	const drawn = `dfa M {
  states q0, "<i>x"
  start q0
  accept "<i>x"
  q0 -> "<i>x" : a
  "<i>x" -> "<i>x" : a, b
  at q0 (0, 0), "<i>x" (3, -0.4)
};
edit(M)`
	want(t, c.value(c.source()), drawn)
	want(t, c.value(c.find(".myhill-canvas i")), "null")
	if now := c.state("q0"); max(now.y-first.y, first.y-now.y) > 5 {
		t.Errorf("as the source grew, the first state went from %v to %v", first, now)
	}

	c.press(kb.Delete)
	c.written("states q0\n")
	c.press("z", chromedp.ModifierCtrl)
	c.written(drawn)
	c.clickAt(c.named("Redo", ""), 1)
	c.written("states q0\n")
	c.clickAt(c.named("Undo", ""), 1)
	c.written(drawn)
	c.clickAt(c.named("Tidy", ""), 1)
	c.written(", 0)\n};")

	c.wantVerdict("b", "rejected")
	c.wantVerdict("aab", "accepted")
	want(t, c.value(c.cell+`.node.querySelectorAll(".myhill-edge.myhill-taken").length`), "2")
}

func drawByKeys(c canvas) {
	selected := `document.getElementById(document.activeElement.getAttribute("aria-activedescendant")).ariaLabel`
	c.value(c.find(`[aria-label="Try a word"]`) + ".focus()")
	c.press(kb.Tab + kb.Tab)
	want(c.t, c.value(selected), "State q0, start")
	c.press("e" + kb.Enter + "a, eps -> A" + kb.Enter)
	c.press("na" + kb.ArrowDown + "e" + kb.Enter + "b, A -> eps" + kb.Enter)
	want(c.t, c.value(selected), "Edge from q1 to q1 on b, A → ε")
	for range 3 {
		c.press(kb.Tab, chromedp.ModifierShift)
	}
	c.press("e" + kb.Tab + kb.Enter + kb.Enter)
	c.press("ddxm") // to the notebook, these would delete the cell
	c.written(`pda M2 {
  states q0, q1
  start q0
  accept q1
  q0 -> q0 : a, eps -> A
  q1 -> q1 : b, A -> eps
  q0 -> q1 : ε, ε -> ε
  at q0 (0, 0), q1 (1.8, 0.2)
}`)
	c.press(kb.Escape + kb.Tab)
	want(c.t, c.value(`document.activeElement.closest(".myhill-canvas")`), "null")
	c.wantVerdict("abb", "rejected")
}

func mendALabel(c canvas) {
	c.connect("q0", c.state("q0").plus(220, 0), "a -> b") // to where there is no state yet
	c.written("q0 -> q1 : a -> b\n")
	const message = `.textContent.startsWith("q0 → q1: this move does not end in a direction.")`
	c.until(c.find(".myhill-error") + message)

	// The cell now fails, and the canvas comes back below the error.
	c.press(kb.Enter, chromedp.ModifierCtrl)
	c.until(c.find(".jp-OutputArea > .myhill-canvas .myhill-error") + message)
	c.value(c.find(".myhill-canvas") + `.scrollIntoView({ block: "center" })`)
	c.clickAt(c.centreOf(c.find(".myhill-faulty .myhill-label")), 2)
	c.press("a -> b, R" + kb.Enter)
	c.written("q0 -> q1 : a -> b, R\n")
	c.clickAt(c.state("q1"), 1)
	c.press("r")
	c.written("reject q1")
	c.press("a")
	c.wantVerdict("aa", "accepted, leaving ba")
	want(c.t, c.value(c.find(".myhill-error, .myhill-faulty")), "null")
	c.runCanvas(3)
	c.until(c.find(".jp-OutputArea-output .myhill-canvas"))
}

func drawByFinger(c canvas) {
	c.touch(c.named("Add a state", ""))
	c.until(c.source() + `.includes("q0/0")`)
	ring := c.state("p").plus(29, 0)
	c.touch(ring, ring.plus(40, 0), c.state("q0"))
	c.until(c.find(".myhill-typing") + ".contains(document.activeElement)")
	c.press("a" + kb.Enter)
	c.written("p -> q0 : a")
	c.touch(c.state("q0"), c.state("q0").plus(0, 30), c.state("q0").plus(20, 60))
	c.until(c.source() + `.includes("q0 (2, 0.6)")`)
	c.written()

	c.touch(c.named("Add an edge", ""))
	c.until(c.find(".myhill-linking"))
	c.touch(c.state("p"))
	c.until(c.find(".myhill-typing") + ".contains(document.activeElement)")
	c.press("b" + kb.Enter)
	c.written("q0 -> p : b")
	c.touch(c.state("q0"))
	c.touch(c.named("Rename", ""))
	c.until(c.find(".myhill-typing"))
	c.press(kb.Tab + "1" + kb.Enter)
	c.written("# kept", "output p/0, q0/1")
	c.wantVerdict("ab", "writes 010")
}

func followTypedText(c canvas) {
	retype := func(old, typed string) {
		c.value(fmt.Sprintf("%s.model.sharedModel.setSource(%s.replace(%q, %q))", c.cell, c.source(), old, typed))
	}
	retype("}", "p -> p : c")
	c.until(c.find(".myhill-stopped .myhill-error") + `.textContent.includes("never closed")`)
	retype("p -> p : c", "p -> p : c }")
	c.named("Edge from p to p on c", "")
	want(c.t, c.value(c.find(".myhill-stopped")), "null")
}

//go:build unix

package main

import (
	"encoding/json"
	"fmt"
	"testing"
	"time"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"

	jt "myhill/kernel/internal/jupytertest"
)

// The mouse, the keys and the finger with which the stepper and the canvas are tested.

// openCells installs Myhill, and shows a new notebook of these cells, which have not been run.
func openCells(t *testing.T, sources ...string) (server, page) {
	u, chromium := newUser(t), need(t, "chromium")
	needPython(t, "notebook")
	need(t, "jupyter-lab")
	u.run(executable(), "install", "--user")
	var cells []jt.Object
	for _, source := range sources {
		cells = append(cells, jt.Object{
			"cell_type": "code", "source": source, "metadata": jt.Object{}, "outputs": []any{}, "execution_count": nil,
		})
	}
	notebook, err := json.Marshal(jt.Object{
		"nbformat": 4, "nbformat_minor": 4, "cells": cells,
		"metadata": jt.Object{"kernelspec": jt.Object{"name": "myhill", "display_name": "Myhill"}},
	})
	jt.Must(t, err)
	u.write("cells.ipynb", string(notebook))
	lab, p := u.startLab("jupyter-lab", "--allow-root"), newPage(t, chromium)
	p.open(lab, "lab/tree/cells.ipynb")
	return lab, p
}

// cellAt returns a script for a cell's widget.
func cellAt(i int) string {
	return fmt.Sprintf("jupyterapp.shell.currentWidget.content.widgets[%d]", i)
}

// save returns once the notebook is in its file.
func (p page) save() {
	p.t.Helper()
	p.value(`jupyterapp.shell.currentWidget.context.save().then(() => "")`)
}

type point struct{ x, y float64 }

func (a point) plus(x, y float64) point { return point{a.x + x, a.y + y} }

// centreOf waits for the element that a script finds, and for the page to have been drawn since.
func (p page) centreOf(element string) (at point) {
	p.t.Helper()
	p.until(element + ".getBoundingClientRect().width")
	_, err := fmt.Sscan(p.value(`new Promise(drawn => requestAnimationFrame(() => requestAnimationFrame(drawn))).then(() => {
		const box = `+element+`.getBoundingClientRect();
		return (box.x + box.width / 2) + " " + (box.y + box.height / 2);
	})`), &at.x, &at.y)
	jt.Must(p.t, err)
	return at
}

func (p page) clickAt(at point, times int) {
	p.t.Helper()
	jt.Must(p.t, chromedp.Do(p.ctx, chromedp.MouseEvent("mouseMoved", at.x, at.y)))
	for i := range times {
		jt.Must(p.t, chromedp.Do(p.ctx, chromedp.MouseClickXY(at.x, at.y, chromedp.ClickCount(i+1))))
	}
}

// drag makes a detour, so that it is no click even if it ends where it began.
func (p page) drag(from, to point) {
	p.t.Helper()
	held := func(e *input.DispatchMouseEventParams) { e.Button, e.Buttons = input.MouseButtonLeft, 1 }
	jt.Must(p.t, chromedp.Do(p.ctx,
		chromedp.MouseEvent("mouseMoved", from.x, from.y),
		chromedp.MouseEvent("mousePressed", from.x, from.y, held, chromedp.ClickCount(1)),
		chromedp.MouseEvent("mouseMoved", from.x+20, from.y-20, held),
		chromedp.MouseEvent("mouseMoved", to.x, to.y, held),
		chromedp.MouseEvent("mouseReleased", to.x, to.y, chromedp.ButtonLeft, chromedp.ClickCount(1))))
}

// touch puts a finger down at the first point, and lifts it at the last.
func (p page) touch(path ...point) {
	p.t.Helper()
	send := func(what input.DispatchTouchEventType, fingers []*input.TouchPoint) {
		event := input.DispatchTouchEventParams{Type: what, TouchPoints: fingers}
		_, err := chromedp.Call(p.ctx, input.DispatchTouchEvent, event)
		jt.Must(p.t, err)
	}
	what := input.DispatchTouchEventTypeTouchStart
	for _, at := range path {
		send(what, []*input.TouchPoint{{X: at.x, Y: at.y}})
		what = input.DispatchTouchEventTypeTouchMove
	}
	// A finger that is lifted in motion flings, and Chromium then takes the next tap for stopping that.
	if len(path) > 1 {
		time.Sleep(200 * time.Millisecond)
	}
	send(input.DispatchTouchEventTypeTouchEnd, []*input.TouchPoint{})
}

func (p page) press(keys string, modifiers ...chromedp.Modifier) {
	p.t.Helper()
	jt.Must(p.t, chromedp.Do(p.ctx, chromedp.KeyEvent(keys, chromedp.KeyModifiers(modifiers...))))
}

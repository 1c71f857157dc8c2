//go:build unix

package main

import (
	"context"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"

	jt "myhill/kernel/internal/jupytertest"
)

// labOptions keep JupyterLab on loopback, and let a page's scripts give it commands.
var labOptions = []string{
	"--no-browser", "--ip=127.0.0.1", "--port=0", "--LabApp.news_url=None",
	"--LabApp.expose_app_in_browser=True", "--JupyterNotebookApp.expose_app_in_browser=True",
	"--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate", "--LabApp.extension_manager=readonly",
}

// server is what a Jupyter server writes about itself.
type server struct {
	URL, Token string
	runtime    string // the folder where it does
}

// startLab runs a command that ends in JupyterLab, and waits until that listens.
func (u *user) startLab(command ...string) server {
	u.t.Helper()
	// By default, only the cells in view are in the page.
	writeFile(u.t, filepath.Join(u.home, ".jupyter/lab/user-settings/@jupyterlab/notebook-extension/tracker.jupyterlab-settings"),
		`{"windowingMode": "none"}`)
	s := server{runtime: newFolder(u.t)}
	u.setenv("JUPYTER_RUNTIME_DIR", s.runtime)
	lab := u.start(u.command(append(command, labOptions...)...))
	for ; s.URL == ""; time.Sleep(100 * time.Millisecond) { // the command ends if it takes too long
		if lab.ended() {
			u.t.Fatal("JupyterLab ended")
		}
		if found, _ := filepath.Glob(filepath.Join(s.runtime, "jpserver-*.json")); len(found) > 0 {
			_ = json.Unmarshal([]byte(readFile(u.t, found[0])), &s) // it may be half written
		}
	}
	return s
}

// page is a tab of headless Chromium.
type page struct {
	t   *testing.T
	ctx context.Context
}

func newPage(t *testing.T, chromium string) page {
	options := append(chromedp.DefaultExecAllocatorOptions[:],
		chromedp.ExecPath(chromium), chromedp.UserDataDir(newFolder(t)), chromedp.StartTimeout(jt.Patience),
		chromedp.DisableGPU, chromedp.Flag("disable-component-update", true),
		chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"))
	if os.Geteuid() == 0 {
		options = append(options, chromedp.NoSandbox) // Chromium does not start as root otherwise
	}
	ctx, stop := context.WithTimeout(t.Context(), 5*jt.Patience)
	t.Cleanup(stop)
	ctx, closeBrowser := chromedp.NewExecAllocator(ctx, options...)
	t.Cleanup(closeBrowser)
	return page{t, ctx}.newTab(1280, 1000)
}

func (p page) newTab(width, height int64) page {
	ctx, closeTab := chromedp.NewContext(p.ctx)
	p.t.Cleanup(closeTab)
	// Jupyter follows the focus, which a headless page lacks.
	_, err := chromedp.Call(ctx, emulation.SetFocusEmulationEnabled, emulation.SetFocusEmulationEnabledParams{Enabled: true})
	jt.Must(p.t, err)
	jt.Must(p.t, chromedp.Do(ctx, chromedp.EmulateViewport(width, height)))
	return page{p.t, ctx}
}

// open shows a notebook, and waits for its kernel.
func (p page) open(s server, path string) {
	p.t.Helper()
	jt.Must(p.t, chromedp.Do(p.ctx, chromedp.Navigate(s.URL+path+"?token="+s.Token)))
	p.until(`!document.querySelector("#jupyterlab-splash") && jupyterapp.shell.currentWidget.sessionContext.kernelDisplayStatus == "idle"`)
}

// value returns what a script's last expression comes to, as text.
func (p page) value(script string) string {
	p.t.Helper()
	quoted, err := json.Marshal(script)
	jt.Must(p.t, err)
	text, err := chromedp.Run(p.ctx, chromedp.Evaluate[string]("Promise.resolve(eval("+string(quoted)+")).then(String)", chromedp.EvalAwaitPromise))
	if err != nil {
		p.t.Fatalf("%s: %v", script, err)
	}
	return text
}

// until waits for a condition, which may throw while the page is loading.
func (p page) until(condition string) {
	p.t.Helper()
	jt.Eventually(p.t, condition, func() bool {
		time.Sleep(100 * time.Millisecond)
		holds, err := chromedp.Run(p.ctx, chromedp.Evaluate[bool]("Boolean("+condition+")"))
		return err == nil && holds
	})
}

func (p page) command(name string) {
	p.t.Helper()
	p.value(`jupyterapp.commands.execute("` + name + `").then(() => "")`)
}

// click moves the mouse to the first element of a selector whose text begins so, and clicks.
func (p page) click(selector, text string) {
	p.t.Helper()
	box := fmt.Sprintf(`[...document.querySelectorAll(%q)].find(e => e.textContent.startsWith(%q)).getBoundingClientRect()`, selector, text)
	p.until(box + ".width")
	var x, y float64
	_, err := fmt.Sscan(p.value(`(b => (b.x + b.width / 2) + " " + (b.y + b.height / 2))(`+box+")"), &x, &y)
	jt.Must(p.t, err)
	jt.Must(p.t, chromedp.Do(p.ctx, chromedp.MouseEvent("mouseMoved", x, y), chromedp.MouseClickXY(x, y)))
}

// runAll returns when the last cell has run, or has been skipped.
func (p page) runAll() {
	p.t.Helper()
	p.value(`jupyterapp.commands.execute("notebook:run-all-cells").then(() => "", () => "")`)
	p.until(`jupyterapp.shell.currentWidget.sessionContext.kernelDisplayStatus == "idle"`)
}

// wantDiagramsAndTables waits until the browser has drawn both.
func (p page) wantDiagramsAndTables() {
	p.t.Helper()
	p.until(`(images => images.length >= 3 && images.every(i => i.naturalWidth > 0 && i.alt))([...document.querySelectorAll(".jp-OutputArea img")])`)
	p.until(`document.querySelectorAll(".jp-OutputArea table").length >= 3`)
}

// newCell adds a cell below the last, with the cursor at the end of its source.
func (p page) newCell(source string) {
	p.t.Helper()
	quoted, err := json.Marshal(source)
	jt.Must(p.t, err)
	p.value(`(n => n.activeCellIndex = n.widgets.length - 1)(jupyterapp.shell.currentWidget.content)`)
	p.command("notebook:insert-cell-below")
	p.command("notebook:enter-edit-mode")
	p.until(`jupyterapp.shell.currentWidget.content.activeCell.editor`)
	p.value(`(editor => { editor.focus(); editor.replaceSelection(` + string(quoted) + `) })(jupyterapp.shell.currentWidget.content.activeCell.editor)`)
}

// wantHighlighting finds each piece in the colour that the theme gives its kind. The highlighter
// that stands in for ours knows none of these but the comment.
func (p page) wantHighlighting() {
	p.t.Helper()
	p.newCell("dfa M over {a} { start p; final -> p : a } # note\nminimize({ w : #a(w) > 1 } & /a#*/)")
	p.value(`window.coloured = kind => {
		const probe = document.body.appendChild(document.createElement("span"));
		probe.style.color = "var(--jp-mirror-editor-" + kind + "-color)";
		const colour = getComputedStyle(probe).color;
		probe.remove();
		return [...jupyterapp.shell.currentWidget.content.activeCell.node.querySelectorAll(".cm-line span")]
			.filter(span => getComputedStyle(span).color == colour && !span.children.length).map(span => span.textContent).join(" ");
	}`)
	p.until(`coloured("keyword").startsWith("dfa")`)
	want(p.t, p.value(`coloured("keyword")`), "dfa over start minimize #a") // built-ins share the colour
	want(p.t, p.value(`coloured("comment")`), "# note")
	want(p.t, p.value(`coloured("string-2")`), "/a#*/")
}

// TestNewcomerInJupyterLab follows the README in an empty home, and then deletes the clone.
func TestNewcomerInJupyterLab(t *testing.T) {
	u, chromium := newUser(t), need(t, "chromium")
	needPython(t, "notebook")
	need(t, "jupyter-lab")
	clone := u.clone()
	lab := u.startLab(filepath.Join(clone, "install.sh"), "--lab")
	jt.Must(t, os.RemoveAll(clone))
	jt.Eventually(t, "the page that a browser is sent to leads to the tour", func() bool {
		found, _ := filepath.Glob(filepath.Join(lab.runtime, "jpserver-file-to-run-*.html"))
		return len(found) == 1 && strings.Contains(readFile(t, found[0]), "01-tour.ipynb")
	})

	p := newPage(t, chromium)
	p.open(lab, "lab/tree/01-tour.ipynb")
	want(t, p.value(`jupyterapp.shell.currentWidget.sessionContext.kernelDisplayName`), "Automata (Myhill)")
	want(t, p.value(`jupyterapp.shell.currentWidget.content.widgets.some(c => c.model.type == "code" && !c.model.trusted)`), "true")
	p.wantDiagramsAndTables() // the stored ones

	p.command("notebook:clear-all-cell-outputs")
	p.until(`!document.querySelector(".jp-OutputArea img")`)
	p.command("notebook:run-all-cells")
	p.wantDiagramsAndTables()

	p.wantHighlighting()

	p.newCell("is_")
	jt.Must(t, chromedp.Do(p.ctx, chromedp.KeyEvent("\t")))
	p.until(`document.querySelector(".jp-Completer:not(.lm-mod-hidden)").textContent.includes("is_deterministic")`)
	jt.Must(t, chromedp.Do(p.ctx, chromedp.KeyEvent("\x1b")))

	p.newCell(markup)
	p.command("notebook:run-cell")
	p.until(`jupyterapp.shell.currentWidget.content.activeCell.node.querySelector(".jp-OutputArea table")`)
	want(t, p.value(`jupyterapp.shell.currentWidget.content.activeCell.node.querySelectorAll("#odd, odd, mjx-container").length`), "0")

	p.command("docmanager:save") // or the page asks before it is left
	p.command("launcher:create")
	p.until(`document.querySelector('.jp-LauncherCard[title="Automata (Myhill)"] img').naturalWidth > 0`)

	// The same server has Notebook 7.
	p.open(lab, "notebooks/01-tour.ipynb")
	p.wantHighlighting()
}

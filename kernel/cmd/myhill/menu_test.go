//go:build unix

package main

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode"

	"github.com/chromedp/cdproto/browser"
	"github.com/chromedp/chromedp"
	"golang.org/x/text/unicode/norm"

	jt "myhill/kernel/internal/jupytertest"
)

// TestExportMenu exports every notebook as a user does after a plain "myhill install": by the mouse, with the
// dialog's defaults. A server runs one export at a time, and is slow to start, so a few notebooks share each.
func TestExportMenu(t *testing.T) {
	t.Parallel()
	for names := range slices.Chunk(notebookNames(t), 3) {
		t.Run("from "+filepath.Base(names[0]), func(t *testing.T) {
			m := newMenu(t)
			for _, name := range names {
				t.Run(filepath.Base(name), func(t *testing.T) { m.in(t, name).wantWholeExports() })
			}
		})
	}
}

func (m menu) wantWholeExports() {
	t, stored := m.t, readNotebook(m.t, m.user.read(m.notebook))
	shown := stored.shown("text/html")
	p := m.view(m.export("HTML", ".html"))
	want(t, p.value(`[...document.querySelectorAll(".jp-OutputArea img")].filter(i => i.naturalWidth).length`),
		fmt.Sprint(strings.Count(shown, "<img ")))
	want(t, p.value(`document.querySelectorAll(".jp-OutputArea table[style]").length`), fmt.Sprint(strings.Count(shown, "<table")))
	want(t, p.value(`document.querySelectorAll(".jp-RenderedMarkdown h1").length`), "1")
	want(t, rawTag.FindString(p.value("document.body.innerText")), "")

	m.view(m.export("Reveal.js Slides", ".slides.html")).wantSlidesToFit(stored.onSlides().shown("text/html"))
	wantSigns(t, m.user.run("pdftotext", m.export("PDF", ".pdf"), "-"), stored)
}

func TestLecturingAndSanitizing(t *testing.T) {
	m := newMenu(t)
	u := m.user

	t.Run("Presentation Mode", func(t *testing.T) {
		m := m.in(t, "01-tour.ipynb")
		const width = `document.querySelector(".jp-OutputArea img").offsetWidth`
		m.until(width)
		usual := m.value(width)
		m.command("application:toggle-presentation-mode")
		m.until(width + " > 1.15 * " + usual)
		m.command("application:toggle-presentation-mode")
	})

	t.Run("a tall output", func(t *testing.T) {
		u.write("tall.ipynb", notebookOf(t, "myhill", codeCell("minimize(dfa(/0^12/))\ncounts(/(0+1)*/, 40)", nil)))
		m := m.in(t, "tall.ipynb")
		m.runAll()
		slides := m.export("Reveal.js Slides", ".slides.html")
		m.view(slides).wantSlidesToFit(readNotebook(t, u.read("tall.ipynb")).shown("text/html"))
	})

	t.Run("sanitizing", func(t *testing.T) {
		const active = `<p id="kept">text</p><script>document.title = "ran"</script>` +
			`<img src="data:," onerror="document.title = 'ran'">` +
			`<a href="javascript:void 0">a</a><a href="data:text/html,a">b</a><div style="background:url(a.png)">c</div>`
		cell := codeCell("", nil)
		cell["outputs"] = []jt.Object{{"output_type": "display_data", "metadata": jt.Object{}, "data": jt.Object{"text/html": active}}}
		u.write("active.ipynb", notebookOf(t, "myhill", markdownCell(active), cell))
		m := m.in(t, "active.ipynb")
		p := m.view(m.export("HTML", ".html"))
		want(t, p.value(`[document.title, document.querySelectorAll("main #kept").length]`), "active,2")
		want(t, p.value(`document.querySelectorAll("main :is(script, [onerror], [href], [style*=url])").length`), "0")
	})
}

var rawTag = regexp.MustCompile(`</?(p|h\d|div|img|table|thead|th|td|sup|sub)\b[^<>]*>`)

// localScripts points an exported page at the copies that .ci/run installs of the scripts that it would download.
func localScripts(t *testing.T) *strings.Replacer {
	cache, err := os.UserCacheDir()
	jt.Must(t, err)
	modules := filepath.Join(cache, "myhill-ci", "slides", "node_modules")
	if _, err := os.Stat(filepath.Join(modules, "reveal.js")); err != nil {
		missing(t, "reveal.js, in "+modules+",")
	}
	const cdnjs = "https://cdnjs.cloudflare.com/ajax/libs/"
	return strings.NewReplacer(
		"https://unpkg.com/reveal.js@4.0.2", modules+"/reveal.js",
		cdnjs+"require.js/2.1.10/require.min.js", modules+"/requirejs/require.js",
		cdnjs+"mathjax/2.7.7/latest.js", modules+"/mathjax/MathJax.js")
}

// menu is JupyterLab, with a notebook in front.
type menu struct {
	page
	user                *user
	viewer              page // a second tab, the size of a projector
	offline             *strings.Replacer
	downloads, notebook string
}

func newMenu(t *testing.T) menu {
	u, _ := newJupyterUser(t, "jupyterlab")
	for _, program := range []string{"xelatex", "pandoc", "pdftotext"} {
		need(t, program)
	}
	m := menu{user: u, offline: localScripts(t), downloads: newFolder(t)}
	u.setenv("JUPYTER_PREFER_ENV_PATH", "1") // as in a conda environment, nbconvert's own templates come before the user's
	jt.Must(t, os.CopyFS(u.work, os.DirFS(filepath.Join(top, "notebooks"))))
	u.write("empty.ipynb", notebookOf(t, "myhill", codeCell("", nil)))
	lab := u.startLab(need(t, "jupyter-lab"), "--allow-root")
	m.page = newPage(t, need(t, "chromium"))
	m.open(lab, "lab/tree/empty.ipynb")
	_, err := chromedp.CallBrowser(m.ctx, browser.SetDownloadBehavior, browser.SetDownloadBehaviorParams{
		Behavior: browser.SetDownloadBehaviorBehaviorAllow, DownloadPath: m.downloads,
	})
	jt.Must(t, err)
	m.viewer = m.newTab(1280, 720)
	return m
}

// view opens an exported page.
func (m menu) view(path string) page {
	writeFile(m.t, path, m.offline.Replace(readFile(m.t, path)))
	jt.Must(m.t, chromedp.Do(m.viewer.ctx, chromedp.Navigate("file://"+path)))
	return page{m.t, m.viewer.ctx}
}

// in closes the notebook in front, and opens another.
func (m menu) in(t *testing.T, notebook string) menu {
	m.t, m.notebook = t, notebook
	m.value(`jupyterapp.shell.currentWidget?.context?.sessionContext.shutdown()`)
	m.value(`jupyterapp.shell.currentWidget?.dispose()`)
	m.value(`jupyterapp.commands.execute("docmanager:open", {path: "` + notebook + `"}).then(() => "")`)
	m.until(`(w => w.context.path == "` + notebook + `" && w.sessionContext.kernelDisplayStatus == "idle")(jupyterapp.shell.currentWidget)`)
	return m
}

// export returns the path of what the browser downloads.
func (m menu) export(format, extension string) string {
	m.t.Helper()
	m.click(".lm-MenuBar-itemLabel", "File")
	m.click(".lm-Menu-itemLabel", "Save and Export Notebook As")
	m.click(".lm-Menu-itemLabel", format)
	if format == "HTML" {
		m.until(`document.querySelector(".jp-Dialog input").checked`) // Sanitize
		m.click(".jp-Dialog .jp-mod-accept", "")
	}
	path := filepath.Join(m.downloads, strings.TrimSuffix(filepath.Base(m.notebook), ".ipynb")+extension)
	jt.Eventually(m.t, path+" is downloaded", func() bool {
		_, err := os.Stat(path)
		return err == nil
	})
	return path
}

// wantSlidesToFit turns through the slides. Each must lie in the window, at a size that can be read, and
// between them they must have all the diagrams and table cells of that HTML.
func (p page) wantSlidesToFit(html string) {
	p.t.Helper()
	p.until(`document.querySelector(".reveal.ready") && MathJax.isReady && !MathJax.Hub.queue.pending && !MathJax.Hub.queue.running`)
	var seen struct {
		Diagrams, Cells int
		Faults          []string
	}
	jt.Must(p.t, json.Unmarshal([]byte(p.value(readFile(p.t, "testdata/slides.js"))), &seen))
	want(p.t, seen.Faults, "[]")
	want(p.t, []int{seen.Diagrams, seen.Cells}, fmt.Sprint([]int{strings.Count(html, "<img "), strings.Count(html, "<td")}))
}

// wantSigns finds in the text of a PDF each line of code, and each sign of the prose.
func wantSigns(t *testing.T, pdf string, n notebookFile) {
	t.Helper()
	wantNotIn(t, pdf, "[U+")
	plain := func(s string) string { return strings.Join(strings.Fields(norm.NFKC.String(s)), "") }
	pdf = plain(pdf)
	for _, cell := range n.Cells {
		for _, word := range strings.Fields(string(cell.Source)) {
			signs := strings.Map(func(r rune) rune {
				if r > unicode.MaxASCII && (cell.Type == "code" || !unicode.IsPunct(r)) {
					return r
				}
				return ' '
			}, word)
			if cell.Type == "code" && strings.TrimSpace(signs) != "" {
				wantIn(t, pdf, plain(word))
			}
			wantIn(t, pdf, strings.Fields(norm.NFKC.String(signs))...)
		}
	}
}

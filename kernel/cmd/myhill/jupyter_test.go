//go:build unix

package main

import (
	"encoding/json"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	jt "myhill/kernel/internal/jupytertest"
)

// needPython returns the Python that runs Jupyter, which must have that module.
func needPython(t testing.TB, module string) string {
	t.Helper()
	jupyter, err := filepath.EvalSymlinks(need(t, "jupyter"))
	jt.Must(t, err)
	const finds = "import importlib.util, sys; sys.exit(not importlib.util.find_spec(sys.argv[1]))"
	for _, python := range []string{filepath.Join(filepath.Dir(jupyter), "python"), "python3"} {
		if exec.Command(python, "-c", finds, module).Run() == nil {
			return python
		}
	}
	missing(t, "Python's "+module)
	return ""
}

// newJupyterUser is a user who has run "myhill install", and whose Jupyter has that module.
func newJupyterUser(t *testing.T, module string) (u *user, python string) {
	u, python = newUser(t), needPython(t, module)
	u.setenv("JUPYTER_PREFER_ENV_PATH", "0") // a Myhill that is installed beside Jupyter is not the one under test
	u.run(executable(), "install")
	return u, python
}

// clientCell is a step for testdata/client.py, and then what came of it.
type clientCell struct {
	Code    string   `json:"code"`
	Answers []string `json:"answers"`
	Restart bool     `json:"restart"`

	Status  string            `json:"status"`
	Prompts []string          `json:"prompts"`
	Shown   map[string]string `json:"shown"` // by format
}

// throughClient runs cells through the real jupyter_client, on the kernel that is installed.
func (u *user) throughClient(python string, cells ...clientCell) []clientCell {
	u.t.Helper()
	input, err := json.Marshal(cells)
	jt.Must(u.t, err)
	output := u.succeeded(u.try(string(input), python, absolute(u.t, "testdata/client.py")))
	jt.Must(u.t, json.Unmarshal([]byte(output), &cells))
	return cells
}

// doMainJobAsCell checks the installed kernel on the job that the product exists for.
func (u *user) doMainJobAsCell(python string) {
	u.t.Helper()
	source := strings.ReplaceAll(readFile(u.t, mainJob), "ends10.pdf", "cell.pdf")
	cell := u.throughClient(python, clientCell{Code: source})[0]
	want(u.t, cell.Status, "ok")
	wantIn(u.t, cell.Shown["text/html"], "<table", "<img")
	wantIn(u.t, u.read("cell.pdf"), "%PDF-")
}

func TestMainJobThroughJupyterClient(t *testing.T) {
	u, python := newJupyterUser(t, "jupyter_client")
	u.doMainJobAsCell(python)
}

func TestGameAndRestartThroughJupyterClient(t *testing.T) {
	u, python := newJupyterUser(t, "jupyter_client")
	cells := u.throughClient(python,
		clientCell{Code: game, Answers: gameAnswers},
		clientCell{Code: "n = 1"},
		clientCell{Code: "n", Restart: true},
		clientCell{Code: ends11},
	)
	want(t, []any{cells[0].Status, len(cells[0].Prompts)}, "[ok 2]")
	wantIn(t, cells[0].Shown["text/plain"], "✓")
	want(t, []any{cells[1].Status, cells[2].Status, cells[3].Status}, "[ok error ok]")
}

func TestJupyterKernelTest(t *testing.T) {
	u, python := newJupyterUser(t, "jupyter_kernel_test")
	o := u.try("", python, absolute(t, "testdata/conformance.py"), "-v")
	u.succeeded(o)
	// It skips what is particular to other languages: printing, a pager and clearing.
	wantIn(t, o.stderr, "OK (skipped=3)")
}

func TestJupyterConsoleTakesBlocks(t *testing.T) {
	u, python := newJupyterUser(t, "jupyter_console")
	u.run(python, absolute(t, "testdata/console.py"))
}

func TestNotebookAsPDFKeepsItsSigns(t *testing.T) {
	u, python := newJupyterUser(t, "nbconvert")
	need(t, "xelatex")
	need(t, "pandoc")
	u.write("signs.ipynb", notebookOf(t, "myhill",
		markdownCell("# From ε to ∅\n\nIn prose δ ∪ λ, and in a formula $ε ∈ Σ$."),
		codeCell("# in code: ε ∅ δ λ ∪ ⊢ Σ → q₀\n"+ends11+"minimize(M)\neliminate(M)", nil),
		codeCell(markup, nil)))
	u.run(python, "-m", "nbconvert", "--execute", "--to", "pdf", "--template", "myhill", "signs.ipynb")
	text := strings.Join(strings.Fields(u.run(need(t, "pdftotext"), "signs.pdf", "-")), "")
	wantIn(t, text, "incode:ε∅δλ∪⊢Σ→q₀", "From𝜀to∅", "Inprose𝛿∪𝜆,", "formula𝜀∈Σ", "equivalence")
}

func TestTemplatesLeaveOtherKernelsAlone(t *testing.T) {
	u, python := newJupyterUser(t, "nbconvert")
	need(t, "pandoc")
	without := anotherUser(t)
	without.work = u.work
	cell := codeCell("ε = 1", nil)
	cell["outputs"] = []jt.Object{{"output_type": "display_data", "metadata": jt.Object{}, "data": jt.Object{"text/html": "<p>a</p>"}}}
	u.write("other.ipynb", notebookOf(t, "python", markdownCell("# One\n\nε"), cell))
	export := func(u *user, options string) string {
		command := append([]string{python, "-m", "nbconvert", "--stdout", "other.ipynb", "--to"}, strings.Fields(options)...)
		return strings.Join(strings.Fields(u.run(command...)), " ")
	}
	for _, options := range []string{"latex", "html --sanitize-html", "html --template classic", "slides"} {
		if export(u, options) != export(without, options) {
			t.Errorf("installing changes the export to %s", options)
		}
	}
	want(t, export(u, "latex --template myhill"), export(without, "latex"))
}

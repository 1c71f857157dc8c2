package layout

import (
	"context"
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"myhill/lang"
	"myhill/render/doc"
)

// collector is a host that keeps the diagrams that it is given.
type collector struct{ graphs []*doc.Graph }

func (c *collector) Show(ctx context.Context, d doc.Doc) error {
	for _, block := range d.Flat() {
		switch b := block.(type) {
		case *doc.Graph:
			c.graphs = append(c.graphs, b)
		case doc.Value:
			_ = c.Show(ctx, b.Rich)
		}
	}
	return nil
}

func (c *collector) Result(ctx context.Context, d doc.Doc) error  { return c.Show(ctx, d) }
func (*collector) Warn(*lang.Diagnostic)                          {}
func (*collector) Prompt(context.Context, string) (string, error) { return "", lang.ErrNoPrompt }

func (c *collector) Export(ctx context.Context, f lang.File) (doc.Doc, error) {
	if f.Data == nil {
		return nil, c.Show(ctx, f.Doc)
	}
	if err := os.MkdirAll(filepath.Dir(f.Path), 0o755); err != nil {
		return nil, err
	}
	return nil, os.WriteFile(f.Path, f.Data, 0o644) // a later cell may load it
}

func (*collector) Place(_ context.Context, g *doc.Graph) ([]doc.Point, error) {
	places := make([]doc.Point, len(g.Nodes))
	for i := range places {
		places[i] = doc.Point{X: float64(i % 3 * 60), Y: float64(i / 3 * 60)}
	}
	return places, nil
}

// notebookDiagrams runs the notebooks in a copy of their folder, and returns all that they draw.
func notebookDiagrams(t *testing.T) []*doc.Graph {
	folder := t.TempDir()
	if err := os.CopyFS(folder, os.DirFS("../../../notebooks")); err != nil {
		t.Fatal(err)
	}
	paths, _ := filepath.Glob(filepath.Join(folder, "*.ipynb"))
	inner, _ := filepath.Glob(filepath.Join(folder, "[a-z]*", "*.ipynb"))
	var host collector
	for _, path := range append(paths, inner...) {
		var notebook struct {
			Cells []struct {
				Type   string `json:"cell_type"`
				Source []string
			}
		}
		data, err := os.ReadFile(path)
		if err == nil {
			err = json.Unmarshal(data, &notebook)
		}
		if err != nil {
			t.Fatalf("%s: %v", path, err)
		}
		t.Chdir(filepath.Dir(path)) // until the test ends
		in := lang.New()
		for _, cell := range notebook.Cells {
			if cell.Type == "code" {
				_ = in.Run(t.Context(), &host, "", strings.Join(cell.Source, "")) // some show a mistake on purpose
			}
		}
	}
	return host.graphs
}

// placedByGraphviz draws g with nothing remembered, and reports whether Graphviz was asked to place its states.
func placedByGraphviz(t *testing.T, e *Engine, g *doc.Graph) bool {
	t.Helper()
	e.plans.values, e.tidied.values, e.placed.values = nil, nil, nil
	if faults, _ := inspect(mustDraw(t, e, g)); len(faults) > 0 {
		t.Errorf("%s: %q", g.Alt, faults)
	}
	for job := range e.placed.values {
		if !strings.Contains(job, "pos=") {
			return true
		}
	}
	return false
}

func TestGraphvizPlacesTheDiagramsOfTheNotebooks(t *testing.T) {
	e, seen := newEngine(t), map[string]bool{}
	byGraphviz, byAuthor := 0, 0
	for _, g := range notebookDiagrams(t) {
		s, _, err := measure(t.Context(), g)
		if err != nil {
			t.Fatal(err)
		}
		if len(g.Nodes) == 0 || seen[s.key()] {
			continue
		}
		seen[s.key()] = true
		switch {
		case placedByGraphviz(t, e, g):
			byGraphviz++
		case g.Nodes[0].At != nil:
			byAuthor++
		default:
			t.Errorf("Graphviz was not asked for this: %s", g.Alt)
		}
	}
	t.Logf("of %d layouts, Graphviz placed %d and their authors %d", len(seen), byGraphviz, byAuthor)
	if byGraphviz < 50 {
		t.Error("that is too few; do the notebooks still run?")
	}
}

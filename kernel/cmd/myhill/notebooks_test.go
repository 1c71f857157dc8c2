//go:build unix

package main

import (
	"encoding/json"
	"flag"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	jt "myhill/kernel/internal/jupytertest"
)

var update = flag.Bool("update", false, "refresh the outputs that notebooks/*.ipynb store")

const (
	maxNotebookBytes = 2_000_000
	refreshCommand   = "go test ./kernel/cmd/myhill -run TestNotebooks -update"
)

// notebookNames returns the paths of the notebooks in their folder.
func notebookNames(t *testing.T) []string {
	folder := os.DirFS(filepath.Join(top, "notebooks"))
	names, _ := fs.Glob(folder, "*.ipynb") // it fails only on a bad pattern
	inner, _ := fs.Glob(folder, "[a-z]*/*.ipynb")
	if len(names) == 0 {
		t.Fatal("there are no notebooks")
	}
	return append(names, inner...)
}

// TestNotebooks runs each notebook through nbclient, in a copy of their folder.
func TestNotebooks(t *testing.T) {
	folder := filepath.Join(top, "notebooks")
	for _, name := range notebookNames(t) {
		t.Run(filepath.Base(name), func(t *testing.T) {
			u, python := newJupyterUser(t, "nbclient")
			jt.Must(t, os.CopyFS(u.work, os.DirFS(folder)))
			u.run(python, absolute(t, "testdata/refresh.py"), name)
			path, fresh := filepath.Join(folder, name), u.read(name)
			if len(fresh) > maxNotebookBytes {
				t.Errorf("it has %d bytes, too many to open quickly; keep it under %d", len(fresh), maxNotebookBytes)
			}
			if *update {
				jt.Must(t, os.WriteFile(path, []byte(fresh), 0o644))
			} else if stale := firstStaleCell(t, readFile(t, path), fresh); stale != "" {
				t.Errorf("the stored outputs are stale, first in this cell:\n%s\nRefresh them with: %s", stale, refreshCommand)
			}
		})
	}
}

// notebookFile is the part of an .ipynb file that tests read.
type notebookFile struct{ Cells []storedCell }

type storedCell struct {
	Type     string `json:"cell_type"`
	ID       string
	Source   lines
	Outputs  []storedOutput
	Metadata struct {
		Tags      []string
		Slideshow struct {
			Type string `json:"slide_type"`
		}
	}
}

type storedOutput struct {
	Type      string `json:"output_type"`
	Data      map[string]lines
	Text      lines
	Traceback lines
}

// lines is text that a notebook may store whole, or as a list of lines. Data in JSON is kept as its source.
type lines string

func (l *lines) UnmarshalJSON(data []byte) error {
	var list []string
	if json.Unmarshal(data, &list) == nil {
		*l = lines(strings.Join(list, ""))
	} else if json.Unmarshal(data, (*string)(l)) != nil {
		*l = lines(data)
	}
	return nil
}

func readNotebook(t *testing.T, source string) (n notebookFile) {
	t.Helper()
	jt.Must(t, json.Unmarshal([]byte(source), &n))
	return n
}

// shown returns all the outputs in one format.
func (n notebookFile) shown(format string) string {
	var all strings.Builder
	for _, cell := range n.Cells {
		for _, output := range cell.Outputs {
			all.WriteString(string(output.Data[format]) + "\n")
		}
	}
	return all.String()
}

func (n notebookFile) onSlides() notebookFile {
	skipped := func(c storedCell) bool { return c.Metadata.Slideshow.Type == "skip" }
	return notebookFile{slices.DeleteFunc(slices.Clone(n.Cells), skipped)}
}

// A picture's bytes, and its size, come of arithmetic that processors round differently. Its alternative
// text, which names every state and move, does not.
var pictureOrTag = regexp.MustCompile(`<img alt="([^"]*)"[^>]*>|<[^>]*>`)

// reading returns what a reader gets from a cell's outputs: their formats, their text, and what their pictures are of.
func (c storedCell) reading() string {
	var all strings.Builder
	for _, o := range c.Outputs {
		html := pictureOrTag.ReplaceAllString(string(o.Data["text/html"]), "$1")
		fmt.Fprintln(&all, o.Type, slices.Sorted(maps.Keys(o.Data)), o.Data["text/plain"], html, o.Text, o.Traceback)
	}
	return all.String()
}

// firstStaleCell returns the number and source of the first cell that reads differently, or "".
func firstStaleCell(t *testing.T, stored, fresh string) string {
	t.Helper()
	after := readNotebook(t, fresh)
	for i, cell := range readNotebook(t, stored).Cells {
		if cell.reading() != after.Cells[i].reading() {
			return fmt.Sprintf("%d: %.300v", i+1, cell.Source)
		}
	}
	return ""
}

func TestNotebooksAreComparedByWhatTheyShow(t *testing.T) {
	stored := readFile(t, filepath.Join(top, "notebooks", "01-tour.ipynb"))
	otherBytes := strings.NewReplacer("base64,", "base64,AAAA", `"JVBER`, `"AAAAJVBER`, "<circle ", "<circle  ").Replace(stored)
	want(t, []any{otherBytes == stored, firstStaleCell(t, stored, otherBytes)}, "[false ]")
	for _, shown := range []string{`alt=\"`, "</td>", "[State diagram"} {
		wantIn(t, firstStaleCell(t, stored, strings.ReplaceAll(stored, shown, shown+"x")), ": ")
	}
}

func TestRefreshNoticesErrorsAndStaleOutputs(t *testing.T) {
	u, python := newJupyterUser(t, "nbclient")
	refresh := absolute(t, "testdata/refresh.py")
	u.write("errs.ipynb", notebookOf(t, "myhill", codeCell("Nobody", nil)))
	wantIn(t, u.try("", python, refresh, "errs.ipynb").stderr, "CellExecutionError")

	stored := notebookOf(t, "myhill", codeCell("1;", nil), codeCell("Nobody", jt.Object{"tags": []string{"raises-exception"}}))
	u.write("stale.ipynb", stored)
	u.run(python, refresh, "stale.ipynb")
	want(t, firstStaleCell(t, stored, u.read("stale.ipynb")), "2: Nobody")
}

func codeCell(source string, metadata jt.Object) jt.Object {
	if metadata == nil {
		metadata = jt.Object{}
	}
	return jt.Object{"cell_type": "code", "source": source, "metadata": metadata, "outputs": []any{}, "execution_count": nil}
}

func markdownCell(source string) jt.Object {
	return jt.Object{"cell_type": "markdown", "source": source, "metadata": jt.Object{}}
}

func notebookOf(t testing.TB, kernel string, cells ...jt.Object) string {
	t.Helper()
	for i, cell := range cells {
		cell["id"] = fmt.Sprint("cell", i)
	}
	data, err := json.Marshal(jt.Object{
		"nbformat": 4, "nbformat_minor": 5, "cells": cells,
		"metadata": jt.Object{"kernelspec": jt.Object{"name": kernel, "display_name": kernel, "language": kernel}},
	})
	jt.Must(t, err)
	return string(data)
}

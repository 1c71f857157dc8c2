//go:build unix

package main

import (
	"encoding/json"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"testing"

	jt "myhill/kernel/internal/jupytertest"
)

var update = flag.Bool("update", false, "refresh the outputs that notebooks/*.ipynb store")

const (
	maxNotebookBytes = 2_000_000
	refreshCommand   = "go test ./kernel/cmd/myhill -run TestNotebooks -update"
)

// TestNotebooks runs each notebook through nbclient, in a copy of their folder.
func TestNotebooks(t *testing.T) {
	folder := filepath.Join(top, "notebooks")
	paths, err := filepath.Glob(filepath.Join(folder, "*.ipynb"))
	if err != nil || len(paths) == 0 {
		t.Fatalf("no notebooks: %v", err)
	}
	for _, path := range paths {
		name := filepath.Base(path)
		t.Run(name, func(t *testing.T) {
			u, python := newJupyterUser(t, "nbclient")
			jt.Must(t, os.CopyFS(u.work, os.DirFS(folder)))
			u.run(python, absolute(t, "testdata/refresh.py"), name)
			fresh := u.read(name)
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

// firstStaleCell returns the number and source of the first cell whose outputs differ, or "".
func firstStaleCell(t *testing.T, stored, fresh string) string {
	t.Helper()
	var before, after struct {
		Cells []struct{ Source, Outputs any }
	}
	jt.Must(t, json.Unmarshal([]byte(stored), &before))
	jt.Must(t, json.Unmarshal([]byte(fresh), &after))
	for i, cell := range before.Cells {
		if !reflect.DeepEqual(cell.Outputs, after.Cells[i].Outputs) {
			return fmt.Sprintf("%d: %.300v", i+1, cell.Source)
		}
	}
	return ""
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

//go:build unix

package main

import (
	"os"
	"os/exec"
	"strings"
	"testing"
)

func TestOnlyTheWorkerLoadsGraphviz(t *testing.T) {
	for _, worker := range []string{"", "1"} {
		cmd := exec.Command(executable(), "version")
		cmd.Env = append(os.Environ(), "GODEBUG=inittrace=1", "MYHILL_LAYOUT_WORKER="+worker)
		trace, err := cmd.CombinedOutput()
		if err != nil {
			t.Fatalf("%v: %s", err, trace)
		}
		if loaded := strings.Contains(string(trace), "init github.com/goccy/go-graphviz"); loaded != (worker != "") {
			t.Errorf("as a worker: %t; Graphviz loaded: %t", worker != "", loaded)
		}
	}
}

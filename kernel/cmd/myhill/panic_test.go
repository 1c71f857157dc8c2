//go:build unix

package main

import (
	"encoding/json"
	"path/filepath"
	"strings"
	"testing"

	jt "myhill/kernel/internal/jupytertest"
)

// No input is known to make a built-in panic, so this builds an executable whose len does.
func TestPanicInABuiltinIsAnErrorForItsCell(t *testing.T) {
	u := newUser(t)
	const opening = "func length(c *eval.Call) (value.Value, error) {"
	original := absolute(t, filepath.Join(top, "lang/internal/topic/core/words.go"))
	u.write("faulty.go", strings.Replace(readFile(t, original), opening, opening+` panic("planted");`, 1))
	overlay, err := json.Marshal(map[string]any{"Replace": map[string]string{original: filepath.Join(u.work, "faulty.go")}})
	jt.Must(t, err)
	u.write("overlay.json", string(overlay))
	faulty := filepath.Join(u.work, "myhill")
	jt.Must(t, build(faulty, "-overlay", filepath.Join(u.work, "overlay.json")))

	s := u.startKernelOf(faulty, "ipc")
	s.draw(ends11)
	wantIn(t, s.fail(`len("ab")`), "line 1, column 1: internal error: planted", "Your earlier names are kept.")
	s.wantNamesKept()
}

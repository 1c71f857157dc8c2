package lang

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"myhill/lang/internal/syntax/syntaxtest"
)

// TestTranscripts runs each testdata/X.fa and compares what it prints with X.txt. A line "# ---"
// begins a new cell, and "# > text" answers a prompt. Only a cell with "# fails" may, and must, fail.
func TestTranscripts(t *testing.T) {
	for _, script := range glob(t, "testdata/*.fa") {
		t.Run(strings.TrimSuffix(filepath.Base(script), ".fa"), func(t *testing.T) {
			s := newSession(t)
			var transcript strings.Builder
			for cell := range strings.SplitSeq(read(t, script), "\n# ---\n") {
				cell = strings.Trim(cell, "\n")
				for line := range strings.SplitSeq(cell, "\n") {
					transcript.WriteString(strings.TrimRight("> "+line, " ") + "\n")
					if answer, ok := strings.CutPrefix(line, "# > "); ok {
						s.answers = append(s.answers, answer)
					}
				}
				out := s.cell(cell)
				if failed := strings.Contains("\n"+out, "\nerror: "); failed != strings.Contains(cell, "# fails") {
					t.Errorf("the cell\n%s\nprinted\n%s", cell, out)
				}
				transcript.WriteString("\n" + strings.TrimPrefix(out+"\n\n", "\n\n"))
			}
			matchFile(t, strings.TrimSuffix(script, ".fa")+".txt", strings.TrimSuffix(transcript.String(), "\n"))
		})
	}
}

// glob returns absolute paths, as a session changes the folder.
func glob(t *testing.T, pattern string) []string {
	t.Helper()
	pattern, _ = filepath.Abs(pattern)
	paths, err := filepath.Glob(pattern)
	if err != nil || len(paths) == 0 {
		t.Fatalf("nothing matches %s: %v", pattern, err)
	}
	return paths
}

func read(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return strings.ReplaceAll(string(data), "\r\n", "\n")
}

func matchFile(t *testing.T, path, got string) {
	t.Helper()
	if *syntaxtest.Update {
		if err := os.WriteFile(path, []byte(got), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	gotLines, wantLines := strings.Split(got+"\n(end)", "\n"), strings.Split(read(t, path)+"\n(end)", "\n")
	for i := range min(len(gotLines), len(wantLines)) {
		if gotLines[i] != wantLines[i] {
			t.Fatalf("%s:%d:\n got %s\nwant %s\nIf the change is meant, run go test ./lang -update and read the difference.",
				path, i+1, gotLines[i], wantLines[i])
		}
	}
}

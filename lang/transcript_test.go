package lang_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"myhill/lang/internal/langtest"
	"myhill/lang/internal/syntax/syntaxtest"
)

// TestTranscripts runs each X.fa, of this package's testdata and of every topic's, and compares what
// it prints with X.txt. A line "# ---" begins a new cell, and "# > text" answers a prompt. Only a
// cell with "# fails" may, and must, fail.
func TestTranscripts(t *testing.T) {
	for _, script := range transcriptScripts(t) {
		topic := filepath.Base(filepath.Dir(filepath.Dir(script)))
		t.Run(topic+"/"+strings.TrimSuffix(filepath.Base(script), ".fa"), func(t *testing.T) {
			s := langtest.New(t)
			var transcript strings.Builder
			for cell := range strings.SplitSeq(langtest.ReadFile(t, script), "\n# ---\n") {
				cell = strings.Trim(cell, "\n")
				for line := range strings.SplitSeq(cell, "\n") {
					transcript.WriteString(strings.TrimRight("> "+line, " ") + "\n")
					if answer, ok := strings.CutPrefix(line, "# > "); ok {
						s.Answers = append(s.Answers, answer)
					}
				}
				out := s.Cell(cell)
				if failed := strings.Contains("\n"+out, "\nerror: "); failed != strings.Contains(cell, "# fails") {
					t.Errorf("the cell\n%s\nprinted\n%s", cell, out)
				}
				transcript.WriteString("\n" + strings.TrimPrefix(out+"\n\n", "\n\n"))
			}
			matchFile(t, strings.TrimSuffix(script, ".fa")+".txt", strings.TrimSuffix(transcript.String(), "\n"))
		})
	}
}

func transcriptScripts(t testing.TB) []string {
	return append(glob(t, "testdata/*.fa"), glob(t, "internal/topic/*/testdata/*.fa")...)
}

// glob returns absolute paths, as a session changes the folder.
func glob(t testing.TB, pattern string) []string {
	t.Helper()
	pattern, _ = filepath.Abs(pattern)
	paths, err := filepath.Glob(pattern)
	if err != nil || len(paths) == 0 {
		t.Fatalf("nothing matches %s: %v", pattern, err)
	}
	return paths
}

func matchFile(t *testing.T, path, got string) {
	t.Helper()
	if *syntaxtest.Update {
		if err := os.WriteFile(path, []byte(got), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	gotLines, wantLines := strings.Split(got+"\n(end)", "\n"), strings.Split(langtest.ReadFile(t, path)+"\n(end)", "\n")
	for i := range min(len(gotLines), len(wantLines)) {
		if gotLines[i] != wantLines[i] {
			t.Fatalf("%s:%d:\n got %s\nwant %s\nIf the change is meant, run go test ./lang -update and read the difference.",
				path, i+1, gotLines[i], wantLines[i])
		}
	}
}

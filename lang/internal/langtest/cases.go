package langtest

import (
	"strings"
	"testing"
)

// RunCases runs each case of a file in a new session. A case begins with a line "## name", which may go on with
// "; says: text", "; warns: text" or "; fails: text". Without the last two, it must run with no warning.
// If a case runs and defines M, then M must also read back as itself from a script.
func RunCases(t *testing.T, path string) {
	for _, text := range strings.Split("\n"+ReadFile(t, path), "\n## ")[1:] {
		heading, code, _ := strings.Cut(text, "\n")
		name, expected, _ := strings.Cut(heading, "; ")
		how, what, _ := strings.Cut(expected, ": ")
		t.Run(name, func(t *testing.T) {
			s := New(t)
			said := s.Cell(code)
			fails := strings.Contains("\n"+said, "\nerror: ")
			if fails != (how == "fails") || !strings.Contains(said, what) ||
				!fails && strings.Contains(said, "warning") != (how == "warns") {
				t.Fatalf("%s\nprinted\n%s", code, said)
			}
			if !fails && s.Inner.ValueOf("M") != nil {
				s.Must(`export(M, "m.fa"); Before = M; include("m.fa"); assert isomorphic(M, Before)`)
			}
		})
	}
}

// FuzzBlocks fuzzes the blocks of some keywords, beginning from those in a file of cases. A machine that is
// read must run, and its source must read back as the same machine.
func FuzzBlocks(f *testing.F, path string, keywords ...string) {
	for _, text := range strings.Split(ReadFile(f, path), "## ")[1:] {
		lines, _, _ := strings.Cut(text[strings.IndexByte(text, '{')+1:], "}\nassert")
		f.Add(strings.TrimSuffix(lines, "}\n"))
	}
	f.Fuzz(func(t *testing.T, lines string) {
		for _, keyword := range keywords {
			s := WithoutFiles(t)
			said := s.Cell("limits(run=50, items=500); M = " + keyword + " {" + lines + "\n};")
			if m := s.Inner.ValueOf("M"); m != nil && m.Kind() == keyword && !strings.Contains(said, "error: ") {
				said += s.Cell(`run(M, "ab"); table(M); formal(M)`)
				if source := s.Source("M"); strings.HasPrefix(source, keyword+" over") {
					s.Must("N = " + source + "; assert isomorphic(M, N)")
				}
			}
			if strings.Contains(said, "internal error") {
				t.Fatal(said)
			}
		}
	})
}

// Loading is a JFLAP file, and what comes of loading it.
type Loading struct {
	Name, File string
	Holds      string // a condition on T, which is what it holds, and on L, which is that read leniently
	Warns      string // a part of the warning, if there is one
	Fails      string // a part of the error, if there is one
}

// CheckLoadings loads each file.
func CheckLoadings(t *testing.T, cases []Loading) {
	s := New(t)
	for _, c := range cases {
		WriteFile(t, "t.jff", c.File)
		said := s.Cell(`T = load("t.jff");`)
		if strings.Contains(said, "warning") != (c.Warns != "") || strings.Contains(said, "error") != (c.Fails != "") ||
			!strings.Contains(said, c.Warns+c.Fails) {
			t.Errorf("%s: it says %q, and should say %q", c.Name, said, c.Warns+c.Fails)
		} else if c.Fails == "" {
			if _, err := s.Try(`L = load("t.jff", lenient=true); assert ` + c.Holds); err != nil {
				t.Errorf("%s: %v", c.Name, err)
			}
		}
	}
}

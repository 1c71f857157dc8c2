package lang_test

import (
	"cmp"
	"context"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"unicode/utf8"

	"myhill/lang"
	"myhill/lang/internal/eval"
	"myhill/lang/internal/langtest"
	"myhill/lang/internal/value"
	"myhill/render/doc"
)

func TestAPanicIsAnErrorForItsCell(t *testing.T) {
	s := langtest.New(t)
	s.Add(eval.Builtin{Name: "faulty", Run: func(*eval.Call) (value.Value, error) { panic("broken") }})
	if out := s.Cell("kept = 4;\nfaulty()"); !strings.Contains(out, "line 2, column 1: internal error: broken") {
		t.Errorf("got %s", out)
	}
	s.Must("assert kept == 4")
}

// interrupter cancels the cell as soon as it shows something.
type interrupter struct {
	*langtest.Session
	cancel func()
}

func (h interrupter) Show(context.Context, doc.Doc) error {
	h.cancel()
	return nil
}

func TestAnInterruptKeepsEarlierNames(t *testing.T) {
	s := langtest.New(t)
	ctx, cancel := context.WithCancel(t.Context())
	err := s.Run(ctx, interrupter{s, cancel}, "", "kept = 4\nkept = 5")
	if !errors.Is(err, context.Canceled) || !strings.HasSuffix(err.Error(), "interrupted") {
		t.Errorf("got %v", err)
	}
	s.Must("assert kept == 4")
}

func TestAnInterruptDoesNotWaitForAStepThatIgnoresIt(t *testing.T) {
	s := langtest.New(t)
	ctx, cancel := context.WithCancel(t.Context())
	release, finished := make(chan struct{}), make(chan error)
	s.Add(eval.Builtin{Name: "stubborn", Run: func(c *eval.Call) (value.Value, error) {
		cancel()
		<-release
		c.Note("too late")
		finished <- c.Flush()
		return value.Integer(5), nil
	}})
	err := s.Run(ctx, s, "", "kept = 4;\nkept = stubborn()")
	if err == nil || err.Error() != "line 2, column 1: interrupted" {
		t.Errorf("got %v", err)
	}
	close(release)
	if err := <-finished; err == nil || len(s.Printed) > 0 {
		t.Errorf("the abandoned statement showed %q", s.Printed)
	}
	s.Must("assert kept == 4")
}

func TestRunawayInputIsRefused(t *testing.T) {
	many := func(s string) string { return strings.Repeat(s, 200_000) }
	for code, want := range map[string]string{
		many("("):     "limits(depth=",
		many("{"):     "limits(depth=",
		many("["):     "limits(depth=",
		many("size("): "limits(depth=",
		"{a^" + many("{") + "1" + many("}") + "}":      "limits(depth=",
		`len("` + many("(") + "a" + many(")^1") + `")`: "limits(depth=",
		many("~") + "/a/":                              "more than 10000 operators",
		many("true implies ") + "true":                 "more than 10000 operators",
		"/a/" + many("*"):                              "more than 10000 operators",
		"/a/" + many(" over {a}"):                      "more than 10000 operators",
		"1" + many("+1"):                               "more than 10000 operators",
		"x = [1];" + strings.Repeat("x = [x, x];", 40): "limits(items=",
		"x = 3;" + strings.Repeat("x = x * x;", 40):    "bits",
		`x = "a";` + strings.Repeat("x = x·x;", 40):    "limits(length=",
		"x = /a/;" + strings.Repeat("x = /$x$x/;", 40): "limits(length=",
		"{a, b}^99999999999":                           "limits(length=",
		"words(/(a+b)*/, length=60)":                   "limits(items=",
		`"a^999999999999"`:                             "limits(length=",
		`"a^999999999999" == "b"`:                      "limits(length=",
		"9^{9^9}":                                      "bits",
		"limits(depth=1000000000)":                     "must be from",
	} {
		if out := langtest.New(t).Cell(code); !strings.Contains(out, want) || len(out) > 700 {
			t.Errorf("%.40s printed %.800s", code, out)
		}
	}
}

func TestInclude(t *testing.T) {
	s := langtest.New(t)
	for name, content := range map[string]string{
		"lib/main.fa":  "\ufeffinclude(\"parts.fa\")\r\nboth = part + 1\r\n",
		"lib/parts.fa": "part = 1",
		"self.fa":      `include("other.fa")`,
		"other.fa":     `include("./self.fa")`,
		"bad.fa":       "\nsize(Missing)",
	} {
		if err := cmp.Or(os.MkdirAll(filepath.Dir(name), 0o755), os.WriteFile(name, []byte(content), 0o644)); err != nil {
			t.Fatal(err)
		}
	}
	for code, want := range map[string]string{
		`include("lib/main.fa")`:       "1\n\n2",
		`include("lib/main.fa"); both`: "2",
		`include("self.fa")`:           "error: other.fa:1:1: self.fa includes itself",
		`include("bad.fa")`:            "error: bad.fa:2:6: Missing is not defined",
		`include("slef.fa")`:           "error: line 1, column 9: there is no file slef.fa",
		`include("lib")`:               "error: line 1, column 9: lib is not an ordinary file",
	} {
		if got := s.Cell(code); !strings.HasPrefix(got, want) {
			t.Errorf("%s printed %q, want %q", code, got, want)
		}
	}
}

// smallSession has limits under which anything ends at once, and no built-in that reaches outside.
func smallSession(t testing.TB) *langtest.Session {
	s := langtest.WithoutFiles(t)
	limits := &s.Inner.Limits
	limits.States, limits.Moves, limits.Length, limits.Items, limits.Depth = 300, 3000, 200, 100, 30
	limits.Search, limits.Steps, limits.Diagram, limits.Draw = 100, 8, 8, 8
	var harmless []eval.Builtin
	for _, name := range []string{"export", "load", "include", "limits"} {
		harmless = append(harmless, eval.Builtin{Name: name, Run: func(*eval.Call) (value.Value, error) { return nil, nil }})
	}
	s.Add(harmless...)
	return s
}

// FuzzScript checks that no text makes the parser, the interpreter or the editor's help panic,
// and that every error has a place.
func FuzzScript(f *testing.F) {
	for _, path := range append(transcriptScripts(f), glob(f, "internal/topic/*/cribs/*.fa")...) {
		for cell := range strings.SplitSeq(langtest.ReadFile(f, path), "\n# ---\n") {
			f.Add(cell)
		}
	}
	for _, name := range lang.BuiltinNames() {
		for _, b := range library(f).Entries(name) {
			f.Add(b.Example)
		}
		f.Add(name + "(M)")
		f.Add(name + `(N, "ab")`)
	}
	f.Fuzz(func(t *testing.T, code string) {
		in := smallSession(t)
		in.Must("dfa M { start p; accept q; p -> q : a; q -> p : a, b }; nfa N { start 1; accept 2; 1 -> 2 : ε, a };")
		if _, err := in.Try(code); err != nil {
			d := err.(*lang.Diagnostic)
			if len(d.Places) == 0 || strings.HasPrefix(d.Message, "internal error") || strings.ContainsRune(d.Report(), '\x1b') {
				t.Errorf("%q: %s", code, d.Report())
			}
		}
		for _, cursor := range []int{len(code) / 2, len(code)} {
			if c := in.Complete(code, cursor); utf8.ValidString(code[:cursor]) && (c.Start < 0 || c.Start > c.End || c.End != cursor) {
				t.Errorf("%q at %d completes %d to %d", code, cursor, c.Start, c.End)
			}
			in.Inspect(t.Context(), code, cursor)
		}
	})
}

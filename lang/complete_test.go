package lang_test

import (
	"cmp"
	"os"
	"slices"
	"strings"
	"testing"

	"myhill/lang"
	"myhill/lang/internal/langtest"
	"myhill/render"
)

func TestComplete(t *testing.T) {
	s := langtest.New(t)
	s.Must(`dfa Mine { start q0; accept "the end"; q0 -> q1 : a; q1 -> "the end" : b }`)
	for _, name := range []string{"hw1.jff", "hw2.jff", ".hidden", "figs/m.att"} {
		if err := cmp.Or(os.MkdirAll("figs", 0o755), os.WriteFile(name, nil, 0o644)); err != nil {
			t.Fatal(err)
		}
	}
	// ▮ is the cursor. Each wanted text is the code after a proposal is taken.
	for typed, want := range map[string][]string{
		`shor▮`:                            {`shortest`},
		`ε; size(Mi▮)`:                     {`ε; size(Mine)`},
		"Fresh = /a/\nFr▮":                 {"Fresh = /a/\nFresh"},
		`asse▮`:                            {`assert`},
		`words(Mine, fi▮`:                  {`words(Mine, first=`, `words(Mine, fingerprint`, `words(Mine, first`},
		`words(Mine, first=2, ▮`:           {`words(Mine, first=2, length=`},
		`rename(Mine, by=▮`:                {`rename(Mine, by="search"`, `rename(Mine, by="words"`},
		`rename(Mine, by="w▮")`:            {`rename(Mine, by="words")`},
		`draw(Mine, down=t▮`:               {`draw(Mine, down=true`},
		`draw(Mine, highlight=[q0, ▮`:      {`draw(Mine, highlight=[q0, q0`, `draw(Mine, highlight=[q0, q1`, `draw(Mine, highlight=[q0, "the end"`},
		`include("▮`:                       {`include("figs/`, `include("hw1.jff`, `include("hw2.jff`},
		`include("figs/▮")`:                {`include("figs/m.att")`},
		`/a + \epsilon▮/`:                  {`/a + ε/`},
		`/a + \eps▮/`:                      {`/a + ε/`},
		`w \in▮`:                           {`w ∈`},
		`dfa N { start first; acc▮`:        {`dfa N { start first; accept`},
		`nfa over {a} { start first; fir▮`: {`nfa over {a} { start first; first`},
		`help(mach▮`:                       {`help(machines`},
		"dfa N {\n  a▮":                    {"dfa N {\n  a  "},
		"dfa N {\n       a  b\n -> s▮":     {"dfa N {\n       a  b\n -> s  "},
		"dfa N {\n    a    b\n->s s▮":      {"dfa N {\n    a    b\n->s s    "},
		"dfa N {\n a b\n-> even ev▮":       {"dfa N {\n a b\n-> even even"},
		"dfa N {\n sta▮":                   {"dfa N {\n start", "dfa N {\n states"},
		`# shor▮`:                          nil,
		`"shor▮`:                           nil,
	} {
		code := strings.Replace(typed, "▮", "", 1)
		completion := s.Complete(code, strings.Index(typed, "▮"))
		var got []string
		for _, match := range completion.Matches {
			got = append(got, code[:completion.Start]+match.Text+code[completion.End:])
		}
		if !slices.Equal(got, want) {
			t.Errorf("%s: got %q, want %q", typed, got, want)
		}
	}
}

func TestInspect(t *testing.T) {
	s := langtest.New(t)
	s.Must(`Mine = dfa(/a*/); L = /ab/`)
	for typed, want := range map[string]string{
		`wor▮ds(Mine)`:        "words(L, first=20, length=…)",
		`words(Mine, first=▮`: "words(L, first=20, length=…)",
		`size(▮Mine)`:         "Mine is a dfa of 1 state over {a}.",
		`L▮`:                  "L is a regex:",
		`count("Mine▮", "a")`: "count(w, part)",
		`unknown▮`:            "",
	} {
		d := s.Inspect(t.Context(), strings.Replace(typed, "▮", "", 1), strings.Index(typed, "▮"))
		if first, _, _ := strings.Cut(render.Text(d), "\n"); first != want {
			t.Errorf("%s: got %q, want %q", typed, first, want)
		}
	}
	if asked, helped := s.Must("words?"), s.Must("help(words)"); asked != helped || !strings.Contains(asked, "For example:") {
		t.Errorf("words? gives\n%s\nand help(words)\n%s", asked, helped)
	}
	if lines := strings.Count(s.Must("help()"), "\n"); lines > 30 {
		t.Errorf("help() takes %d lines, which is more than a screen", lines)
	}
}

func TestReadiness(t *testing.T) {
	for code, want := range map[string]string{
		"":                             "complete",
		"size(Unknown)":                "complete",
		"dfa M":                        "incomplete",
		"dfa M {\n  start p":           "incomplete",
		"dfa M {\n  start p\n}":        "complete",
		"words(M,":                     "incomplete",
		"{ w in Σ* :\n":                "incomplete",
		"invariants(M) {\n  p: true\n": "incomplete",
		"1 +":                          "invalid",
		`"open`:                        "invalid",
		"size(M))":                     "invalid",
	} {
		if got, _ := lang.Readiness(code); got != want {
			t.Errorf("%q is %s, want %s", code, got, want)
		}
	}
}

package grammar_test

import (
	"slices"
	"strings"
	"testing"

	"myhill/lang/internal/cfg/cfgtest"
	"myhill/lang/internal/cfg/unrestricted"
	"myhill/lang/internal/fatest"
	"myhill/lang/internal/langtest"
	"myhill/lang/internal/syntax/rules"
	"myhill/lang/limit"
)

func TestWhatAConstructionPrintsReadsBack(t *testing.T) {
	s, r := langtest.New(t), fatest.Rand(1)
	sources := []string{
		"grammar { <a list> -> <a list> , item | opt; opt -> ε; item -> x | [ <a list> ] }",
		`grammar { S -> 0 S 1 | "A" S "|" | A_{p q}; A_{p q} -> 1 | ε }`,
	}
	for range 25 {
		sources = append(sources, rules.Source(unrestricted.Of(cfgtest.Random(r)), "ε"))
	}
	for _, source := range sources {
		for _, made := range []string{
			"G", "cnf(G)", "remove_epsilon(G)", "remove_left_recursion(G)", "left_factor(G)", "G·G*", "G & /(Σ Σ)*/ over symbols(G)",
			"grammar(pda(G))", `grammar(pda(G), method="pairs")`,
		} {
			s.Must("G = " + source + "; Made = " + made + ";")
			s.Must("Back = " + s.Source("Made") + "; assert isomorphic(Back, Made) and symbols(Back) == symbols(Made)")
		}
	}
}

// The explanations index into rules and traces, which ε-rules, cycles and empty languages put to the test.
func TestEveryWorkingIsShownForOddGrammars(t *testing.T) {
	s, r := langtest.New(t), fatest.Rand(3)
	for range 20 {
		source := rules.Source(unrestricted.Of(cfgtest.Random(r)), "ε")
		s.Must("G = " + source + ";")
		for _, call := range []string{
			"trim(G)", "remove_epsilon(G)", "remove_units(G)", "remove_left_recursion(G)", "left_factor(G)", "cnf(G)",
			`cyk(G, "ab")`, "first(G)", "follow(G)", `ll(G, w="ab")`, `lr(G, w="ab")`, `lr(G, w="a", method="lalr")`,
			`items(G, method="lr1")`, `derive(G, "ab")`, `trees(G, "a")`, "intersect(G, /a*b/)",
		} {
			// Go's fmt and doc.Fill leave such marks where a template and its arguments do not match.
			if out := s.Must(call); out == "" || strings.Contains(out, "%!") || strings.Contains(out, "%v") {
				t.Errorf("%s of %s:\n%s", call, source, out)
			}
		}
	}
}

func TestJFLAPGrammars(t *testing.T) {
	production := func(left, right string) string {
		return "<production><left>" + left + "</left><right>" + right + "</right></production>"
	}
	part := func(kind, content string) string { return `<structure type="` + kind + `">` + content + "</structure>" }
	for name, c := range map[string]struct{ file, options, holds string }{
		"the first head is the start": {
			"<structure><type>grammar</type>" + production("T", "aTS") + production("T", "") + production("S", "b") + "</structure>",
			"", `words(G, first=2) == ["", "ab"]`,
		},
		"a bar is a terminal": {
			"<structure><type>grammar</type>" + production("S", "a|b") + "</structure>", "", `words(G) == ["a|b"]`,
		},
		"unless the file is read leniently": {
			"<structure><type>grammar</type>" + production("S", "a S | λ") + "</structure>", ", lenient=true", `G == /a*/`,
		},
		"unrestricted": {
			"<structure><type>grammar</type>" + production("S", "aB") + production("aB", "c") + "</structure>", "", `"c" in G`,
		},
		"version 8": {
			part("grammar", part("start_var", "<value>S</value>")+
				part("production_set", "<production><rhs>a</rhs><lhs>A</lhs></production><production><lhs>S</lhs><rhs>AA</rhs></production>")),
			"", `words(G) == ["aa"]`,
		},
	} {
		s := langtest.New(t)
		langtest.WriteFile(t, "g.jff", c.file)
		if _, err := s.Try(`G = load("g.jff"` + c.options + "); assert " + c.holds); err != nil {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestThePumpingGame(t *testing.T) {
	for _, c := range []struct {
		language string
		answers  []string
		want     string
	}{
		{"{ a^n b^n c^n : n >= 0 }", []string{"ab", "a^n b^n c^n", "x", "2"}, "so you win"},
		{"{ a^n b^n : n >= 0 }", []string{"a^n b^n", "0"}, "the adversary wins"},
	} {
		s := langtest.New(t)
		s.Answers = c.answers
		if out := s.Must("game(" + c.language + `, lemma="cf")`); !strings.Contains(out, c.want) {
			t.Errorf("%s:\n%s", c.language, out)
		}
	}
}

// A context-free grammar is searched as if it were unrestricted, since its words are known.
func TestACompleteSearchFindsEveryWord(t *testing.T) {
	limits := limit.Default()
	limits.Search = 100
	r, complete := fatest.Rand(2), 0
	for range 300 {
		g := cfgtest.Random(r)
		search := fatest.Must(unrestricted.Of(g).Search(limit.With(t.Context(), limits), 4, nil))
		want := cfgtest.Words(g, 4)
		for _, w := range search.Words {
			if !slices.Contains(want, g.Terminals.Spell(w)) {
				t.Fatalf("%s does not derive %v", cfgtest.Spell(g), w)
			}
		}
		if search.Complete && len(want) > 0 {
			if complete++; len(search.Words) != len(want) {
				t.Fatalf("%s: got %v, want %q", cfgtest.Spell(g), search.Words, want)
			}
		}
	}
	if complete < 50 {
		t.Errorf("only %d searches were complete", complete)
	}
}

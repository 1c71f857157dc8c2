package rules_test

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strconv"
	"strings"
	"testing"
	"unicode/utf8"

	"myhill/lang/alphabet"
	"myhill/lang/internal/cfg"
	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax/rules"
	"myhill/lang/internal/syntax/scan"
)

func read(ctx context.Context, source string, sigma *alphabet.Alphabet) (*rules.Grammar, error) {
	b, err := rules.Parse(scan.New(ctx, (&scan.File{Text: source}).All()))
	if err != nil {
		return nil, err
	}
	return b.Resolve(ctx, sigma)
}

// spelled marks each variable with a star, so that the reading is plain to see.
func spelled(g *rules.Grammar) string {
	var lines []string
	for _, rule := range g.Rules {
		var parts []string
		for i, s := range slices.Concat(rule.Head, rule.Body) {
			if parts = append(parts, map[bool]string{true: "*"}[s.IsVariable()]+g.Symbols.Name(s)); i == len(rule.Head)-1 {
				parts = append(parts, "→")
			}
		}
		lines = append(lines, strings.Join(parts, " "))
	}
	for _, warning := range g.Warnings {
		lines = append(lines, "warning: "+warning.Message)
	}
	return strings.Join(lines, "; ")
}

var readings = map[string]string{
	"S → aSb | λ":                             "*S → a *S b; *S →",
	"S -> aSb |":                              "*S → a *S b; *S →",
	"S -> a |\n b | eps":                      "*S → a; *S → b; *S →",
	"S --> aS\n | \\epsilon # the end\n":      "*S → a *S; *S →",
	"A -> 0A1 | B; B -> #":                    "*A → 0 *A 1; *A → *B; *B → #",
	"S -> T#T; T -> a":                        "*S → *T # *T; *T → a",
	"S -> T # T\n":                            "*S → *T; warning: this is read as a comment",
	"S -> e":                                  "*S → e; warning: this e is a terminal, and not the empty word",
	"E -> TE'; E' -> +TE'; T -> id":           "*E → *T *E'; *E' → + *T *E'; *T → id",
	"S -> (S) | ab | a | b":                   "*S → ( *S ); *S → a b; *S → a; *S → b",
	"S -> [S] | <S>":                          "*S → [ *S ]; *S → < *S >",
	"E -> E '+' \"T\" | 'id'":                 "*E → *E + T; *E → id",
	"⟨a b⟩ ::= <a b> x | <c>":                 "*<a b> → *<a b> x; *<a b> → *<c>",
	"S -> [qZq]; [qZq] -> a[qZq]":             "*S → *[qZq]; *[qZq] → a *[qZq]",
	"expr -> expr+num; num -> number":         "*expr → *expr + *num; *num → number",
	"S -> NP P; NP -> N P; N -> cat; P -> in": "*S → *NP *P; *NP → *N *P; *N → cat; *P → in",
	"S -> aS1b; S1 -> c":                      "*S → a *S1 b; *S1 → c",
	"S -> 0S1 | S₁; S_1 -> 1":                 "*S → 0 *S 1; *S → *S1; *S1 → 1",
	"S -> 0 S1 | 0S 1; S1 -> 1":               "*S → 0 *S1; *S → 0 *S 1; *S1 → 1",
	"A_pq -> aA_{r s}b | A_pqA_p":             "*A_pq → a *A_{r s} b; *A_pq → *A_pq *A_p",
	"start B; A -> a; B -> A":                 "*A → a; *B → *A",
	"S -> aSBc | abc; cB -> Bc":               "*S → a *S *B c; *S → a b c; c *B → *B c",
	"S -> a S B c; cB -> B c":                 "*S → a *S *B c; c *B → *B c",
	"S -> aCB; CB -> HB; HB -> BC; aB -> a":   "*S → a *C *B; *C *B → *H *B; *H *B → *B *C; a *B → a",
	"S -> AB; A B -> BA":                      "*S → *A *B; *A *B → *B *A",

	"1. S -> aA\n (2) A -> b\n 10) A -> c": "*S → a *A; *A → b; *A → c",
	"S -> (p0zq); (p0zq) -> a(p0zq)(b)":    "*S → *(p0zq); *(p0zq) → a *(p0zq) ( b )",
	"S -> aA_rsb; A_rs -> c":               "*S → a *A_rs b; *A_rs → c",
	"S -> 0 | ... | 3 | d | … | f":         "*S → 0; *S → 1; *S → 2; *S → 3; *S → d; *S → e; *S → f",
	"S -> A | B | ⋯ | D":                   "*S → A; *S → B; *S → C; *S → D",
	"S -> aS | $":                          "*S → a *S; *S → $; warning: this $ is a terminal, and not the empty word",
	"S -> + | ^":                           "*S → +; *S → ^",
	"S -> ∅":                               "*S → ∅; warning: this ∅ is a terminal",
	"S -> aS | null":                       "*S → a *S; *S → n u l l; warning: these letters are terminals, and not the empty word",
	"S -> aS / b":                          "*S → a *S / b; warning: this / is a terminal, and does not part two bodies",
	"S -> a*S":                             "*S → a * *S; warning: this * is a terminal, and repeats nothing",
	"S -> SS* | a":                         "*S → *S *S *; *S → a",
	"S -> (a|b)S":                          "*S → ( a; *S → b ) *S; warning: brackets are terminals, so this bar parts two whole bodies",
	"S -> (S)|(|)":                         "*S → ( *S ); *S → (; *S → )",
	"S -> a; b -> c":                       "*S → a; *b → c; warning: b heads a rule, so it is a variable wherever it stands",
	"S -> x = E ;\n E -> x\n":              "*S → x = *E; *E → x; warning: this semicolon ends the rule, and is no terminal",
	"S -> x = E ;\n E -> x ;\n":            "*S → x = *E; *E → x",

	"S -> x ; | y":           "error: this semicolon ends the rule, but a bar",
	"S -> 9 | ... | a":       "error: these dots do not stand between",
	"S => a":                 "error: => is not the arrow",
	"S := a":                 "error: := is not the arrow",
	"V = {S}":                "error: a grammar is only its rules",
	"S -> S1 | 0S1; S1 -> 1": "error: S1 has two readings",
	"S -> AB; AB -> BA":      "error: the head AB has two readings",
	"S -> aS,\n S -> b.":     "error: every rule ends in a comma",
	"S -> aA, A -> b":        "error: this rule has a second arrow",
	"S -> {S":                "error: a brace in a rule goes in quotes",
	"S -> a; b":              "error: this has no arrow",
	"-> a":                   "error: this rule has no head",
	"0 -> a":                 "error: 0 is no variable",
	"noun phrase -> a":       "error: the start, noun phrase, is not one variable",
	"S -> T # T":             "error: this is read as a comment, so the grammar is never closed",
	"":                       "error: this grammar has no rule",
}

func TestReadings(t *testing.T) {
	for source, want := range readings {
		g, err := read(t.Context(), "{ "+source+" }", nil)
		if placed, ok := errors.AsType[*scan.Error](err); ok && !strings.HasPrefix("error: "+placed.Message, want) {
			t.Errorf("%q: %v, want %s", source, err, want)
		} else if err == nil && spelled(g) != want {
			t.Errorf("%q:\n got %s\nwant %s", source, spelled(g), want)
		}
	}
}

func TestADeclaredAlphabetSaysWhatIsATerminal(t *testing.T) {
	sigma := alphabet.New("if", "i", "X", ".")
	if g, err := read(t.Context(), "{ S -> ifSiX. }", &sigma); err != nil || spelled(g) != "*S → if *S i X ." {
		t.Errorf("got %v, %v", g, err)
	}
	if _, err := read(t.Context(), "{ S -> z }", &sigma); err == nil {
		t.Error("a foreign terminal is taken")
	}
}

func FuzzWhatIsPrintedReadsBack(f *testing.F) {
	for source := range readings {
		f.Add("{ " + source + " }")
	}
	f.Fuzz(func(t *testing.T, source string) {
		g, err := read(t.Context(), source, nil)
		if err != nil || !utf8.ValidString(source) {
			return
		}
		printed := rules.Source(&g.Grammar, "ε")
		back, err := read(t.Context(), strings.TrimPrefix(printed, "grammar "), nil)
		if err != nil {
			t.Fatalf("%s: %v", printed, err)
		}
		shape := func(g *rules.Grammar) (shape []string) {
			number := map[cfg.Symbol]int{g.Symbols.Start.Symbol(): 1}
			for _, rule := range slices.Concat(g.Grouped()...) {
				shape = append(shape, strconv.Itoa(len(rule.Head)))
				for _, s := range slices.Concat(rule.Head, rule.Body) {
					if number[s] = cmp.Or(number[s], len(number)+1); s.IsVariable() {
						shape = append(shape, strconv.Itoa(number[s]))
					} else {
						shape = append(shape, spell.Quote(g.Symbols.Name(s)))
					}
				}
			}
			return shape
		}
		if !slices.Equal(shape(g), shape(back)) {
			t.Fatalf("%s reads back as %s", spelled(g), spelled(back))
		}
	})
}

package automaton_test

import (
	"context"
	"errors"
	"strings"
	"testing"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/fatest"
	"myhill/lang/internal/syntax/automaton"
	"myhill/lang/internal/syntax/block"
	"myhill/lang/internal/syntax/scan"
	"myhill/lang/internal/syntax/syntaxtest"
	"myhill/lang/limit"
	"myhill/lang/regex"
)

// read stands in for the statement parser: kind [ ( "over" | "under" ) alphabet ] block,
// where under gives the current Σ.
func read(ctx context.Context, source string, warn func(*scan.Error)) (fa.Machine, error) {
	s := scan.New(ctx, (&scan.File{Text: source}).All())
	kind := s.While(scan.IsLetter)
	var env block.Env
	env.Warn = warn
	if env.Over = s.Accept(" over {"); env.Over || s.Accept(" under {") {
		var names []string
		for s.Peek() != scan.EOF && !s.Accept("}") {
			if s.Peek() == '"' {
				name, _ := s.Quoted()
				names = append(names, name)
			} else if name := s.While(scan.IsNameChar); name != "" {
				names = append(names, name)
			} else {
				s.Next()
			}
		}
		sigma := alphabet.New(names...)
		env.Sigma = &sigma
	}
	if s.SkipBlanks(); s.Peek() != '{' || kind != automaton.DFA && kind != automaton.NFA && kind != automaton.GNFA || env.Sigma != nil && env.Sigma.Has("") {
		return nil, s.Here().Errorf("no block")
	}
	b, err := automaton.Parse(s, kind)
	if err != nil {
		return nil, err
	}
	m, _, err := b.Build(ctx, env)
	return m, err
}

func TestCases(t *testing.T) {
	for _, path := range []string{"testdata/forms.txt", "testdata/errors.txt"} {
		syntaxtest.Cases(t, path, func(source string) string {
			warnings := ""
			m, err := read(t.Context(), source, func(w *scan.Error) { warnings += "\nwarning: " + syntaxtest.Report(w) })
			if err != nil {
				return "error: " + syntaxtest.Report(err)
			}
			return fatest.Source(m, regex.Notation{}) + warnings
		})
	}
}

func TestEverySpellingIsOneMachine(t *testing.T) {
	want := &fa.DFA{
		Base: fa.Base{Alphabet: alphabet.New("0", "1"), Accept: []bool{false, false, true}, Names: fa.ListedNames([]string{"a", "b", "c"})},
		Next: []fa.State{0, 1, 0, 2, 0, 2},
	}
	const moves = "a -> a : 0; a -> b : 1; b -> a : 0; b -> c : 1; c -> a : 0; c -> c : 1"
	for _, body := range []string{
		"0 1; -> a a b; b a c; * c a c",
		"\r\n\t0\t1\r\n→a\ta\tb\r\n\r\nb\u00a0a c # a comment }\r\n∗ c a c\r\n",
		"δ 0 1; >a a b; b a c; c* a c",
		"Q 0 1; --> a a b; b a c; ← c a c",
		`Q \ Σ 0 1; ->a a b; b a c; *c a c`,
		"Present state 0 1; ->a a b; b a c; *c a c",
		"Present State | Next State; | 0 | 1; ->a | a | b; b | a | c; *c | a | c",
		"M = (Q, Σ, δ, a, F); Q = {a, b, c}; F = {c}; δ : Q × Σ → Q; " + moves,
		"M = (Q, Σ, δ, q0, F); q0 = a; F = {c}; " + moves + "; c -> c : '1'",
		"State / Input 0 1; ->a a b; b a c; *c a c",
		"| δ | 0 | 1 |; |----|:-:|---|; | →a | a | b |; | b | a | c |; | *c | a | c |",
		"| | 0 | 1 |; |-|-|-|; | `->a` | a | b |; | b | a | c |; | *c | a | c |",
		"|  | δ | 0 | 1 |; | → | a | a | b |; | | b | a | c |; | * | c | a | c |",
		"x | 0 | 1; ->a | a | b; b | a | c; *c | a | c",
		"δ || 0 | 1; ->a || a | b; b || a | c; *c || a | c",
		"δ   | 0  1; ----+-----; → a | a  b; b   | a  c; *c  | a  c",
		"┌──┬─┬─┐; │  │0│1│; ├──┼─┼─┤; │→a│a│b│; │b │a│c│; │*c│a│c│; └──┴─┴─┘",
		`\begin{tabular}{r|cc} $\delta$ & 0 & 1 \\ \hline $\rightarrow a$ & $a$ & $b$ \\ $b$ & a & c \\ $^*c$ & a & c \end{tabular}`,
		`& 0 & 1 \\ \to a & a & b \\ b & a & c \\ \ast c & a & c \\`,
		"Σ/Q ->a b *c; 0 a a a; 1 b c c",
		"->a b *c; 0 a a a; 1 b c c",
		"| | ->a | b | *c |; | 0 | a | a | a |; | 1 | b | c | c |",
		"0 a a a; 1 b c c; Σ/Q → a b * c",
		"0 a a a; 1 b c c; ->a b *c",
		"start a; accept c; 0 1; a a b; b a c; c a c",
		"0 1; -> a a b; b a c; c a c; accept c",
		"Q = {a, b, c}; Σ = {0, 1}; δ:; 0 1; a a b; b a c; c a c; q0 = a; F = {c}",
		"start a; accept c; " + moves,
		"start: a; accept: {c}; " + moves,
		"start：a； accept ｛c｝；δ（a，０）＝ａ；" + moves,
		"Initial state: a; Final states: c; alphabet 0, 1; states a b c; " + moves,
		"states {a,\nb, c}; start = {a}; F = c; transitions:; " + moves,
		"-> a; * c; " + moves,
		"start a; final c; a, b, c → a : 0; a --> b : 1; b => c : 1; c⟶c:1",
		"start a; accept c; a -0-> a; a --1--> b; b - 0 -> a; b -1→ c; c-0->a; c -(1)-> c",
		"start a; accept c; a -> a on 0; a, 1 -> b; (b, 0) -> a; (b, 1) = c; δ(c, 0) -> a; c -> c : {1}",
		"start a; accept c; δ(a,0)=a, δ(a,1)=b,\ndelta(b, 0) = a  d(b, 1) = c.\n" + `$\delta(c, 0) = a$; δ (c, 1) = c`,
		"start a; accept c; δ(a, 0) = δ(b, 0) = δ(c, 0) = a; δ(a, 1) = b; δ(b, 1) = δ(c, 1) = c; c -> c : 1",
	} {
		got, err := read(t.Context(), "dfa {"+body+"}", func(w *scan.Error) { t.Errorf("%s: warning: %v", body, w) })
		if err != nil {
			t.Errorf("%s: %s", body, syntaxtest.Report(err))
		} else if fatest.Spell(got) != fatest.Spell(want) {
			t.Errorf("%s: got\n%s", body, fatest.Source(got, regex.Notation{}))
		}
	}
}

func TestSourceReadsBack(t *testing.T) {
	for seed := range uint64(3000) {
		m := fatest.Named(fatest.Rand(seed), syntaxtest.HostileNames())
		checkReadsBack(t, m, []regex.Notation{{}, {Union: "|", Empty: "Λ"}}[seed%2])
	}
}

func checkReadsBack(t *testing.T, m fa.Machine, notation regex.Notation) {
	t.Helper()
	source := fatest.Source(m, notation)
	if kind, table, ok := strings.Cut(source, " {"); ok && kind == automaton.Kind(m) {
		source = kind + " under {z} {" + table
	}
	back, err := read(t.Context(), source, func(w *scan.Error) {
		if automaton.Kind(m) != automaton.GNFA {
			t.Errorf("%s\nwarning: %v", source, w)
		}
	})
	if err != nil {
		t.Fatalf("%s\n%s", source, syntaxtest.Report(err))
	}
	if got, want := fatest.Spell(back), fatest.Spell(m); got != want {
		t.Fatalf("%s\nreads back as %s\nand not as    %s", source, got, want)
	}
}

func TestLimits(t *testing.T) {
	limits := limit.Default()
	limits.States, limits.Moves = 3, 5_000_000
	for source, name := range map[string]string{
		"dfa { start " + strings.Repeat("(", 200_000) + " }":                                              "depth",
		"dfa { start a; a -> b : 0; c -> d : 0 }":                                                         "states",
		"nfa { start a; " + strings.Repeat("a,", 200) + "a ->" + strings.Repeat("a,", 200) + "a : a..z }": "moves",
	} {
		var refused *limit.Error
		if _, err := read(limit.With(t.Context(), limits), source, nil); !errors.As(err, &refused) || refused.Name != name {
			t.Errorf("%.30s: got %v, want the limit on %s", source, err, name)
		}
	}
}

func TestInterrupt(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := read(ctx, "dfa { start p\n"+strings.Repeat("p -> p : a\n", 5000)+"}", nil); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
	for seed := range uint64(20) {
		m := fatest.Named(fatest.Rand(seed), syntaxtest.HostileNames())
		if _, err := automaton.Source(ctx, m, regex.Notation{}, nil); !errors.Is(err, context.Canceled) {
			t.Errorf("got %v", err)
		}
	}
}

func BenchmarkTable(b *testing.B) {
	source := fatest.Source(fatest.DFA(fatest.Rand(1), 100_000, fatest.AB()), regex.Notation{})
	for b.Loop() {
		if _, err := read(b.Context(), source, nil); err != nil {
			b.Fatal(err)
		}
	}
}

// FuzzParse wants a placed error, or a machine whose source reads back.
func FuzzParse(f *testing.F) {
	syntaxtest.Seed(f, "testdata/forms.txt")
	syntaxtest.Seed(f, "testdata/errors.txt")
	f.Fuzz(func(t *testing.T, source string) {
		source = strings.ToValidUTF8(source, "?")
		m, err := read(t.Context(), source, nil)
		if err != nil {
			syntaxtest.CheckPlaced(t, err, &scan.File{Text: source})
			return
		}
		checkReadsBack(t, m, regex.Notation{})
	})
}

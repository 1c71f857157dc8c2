package regular_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/fatest"
	"myhill/lang/internal/langtest"
	"myhill/lang/internal/language"
)

// defineCorpusMachines sets A and B to seeded machines: DFAs, often partial, and NFAs with ε-cycles.
func defineCorpusMachines(s *langtest.Session, seed int) (a, b fa.Machine) {
	rng := fatest.Rand(uint64(seed))
	define := func(name string) (m fa.Machine) {
		if m = fatest.DFA(rng, 1+rng.IntN(6), fatest.AB()); rng.IntN(2) == 0 {
			m = fatest.NFA(rng, 1+rng.IntN(4), fatest.AB())
		}
		s.Inner.Define(name, language.Of(m))
		return m
	}
	return define("A"), define("B")
}

// constructed returns the machine that code makes, after checking that it is the same with its
// steps shown, hidden, and past the display limit.
func constructed(s *langtest.Session, code string) (fa.Machine, string) {
	s.T.Helper()
	s.Must(fmt.Sprintf("Shown = %[1]s\nHidden = %[1]s;\nlimits(steps=1);\nLarge = %[1]s\nlimits(steps=64);", code))
	source := s.Source
	if source("Shown") != source("Hidden") || source("Shown") != source("Large") {
		s.T.Fatalf("%s depends on what is shown, for A = %s\n%s\n%s\n%s", code, source("A"), source("Shown"), source("Hidden"), source("Large"))
	}
	return s.Inner.ValueOf("Shown").(language.Automaton).Machine, source("Shown")
}

func TestEveryMethodOfMinimizingGivesTheSameMachine(t *testing.T) {
	s := langtest.New(t)
	for seed := range 60 {
		defineCorpusMachines(s, seed)
		m, want := constructed(s, "minimize(A)")
		for _, options := range []string{`method="matrix"`, `method="pairs"`, `method="columns"`, `method="hopcroft"`, `unreachable="first"`} {
			if _, got := constructed(s, "minimize(A, "+options+")"); got != want {
				t.Fatalf("seed %d: %s gives\n%s, want\n%s", seed, options, got, want)
			}
		}
		if _, got := constructed(s, `minimize(A, method="brzozowski")`); got != language.Of(fa.Renumber(m.(*fa.DFA))).Source(explain.Writer{Limits: s.Inner.Limits}) {
			t.Fatalf("seed %d: Brzozowski gives\n%s, want the shape of\n%s", seed, got, want)
		}
		s.Must("assert is_minimal(Shown) and len(partition(Shown)) == size(Shown)")
	}
}

func TestConstructionsAcceptTheWordsOfTheirDefinitions(t *testing.T) {
	s, words := langtest.New(t), fatest.Words(fatest.AB(), 4)
	for seed := range 40 {
		a, b := defineCorpusMachines(s, seed)
		inA := func(w alphabet.Word) bool { return fatest.Accepts(a, w) }
		inB := func(w alphabet.Word) bool { return fatest.Accepts(b, w) }
		cuts := func(w alphabet.Word, shortest int, rest func(alphabet.Word) bool) bool {
			for i := shortest; i <= len(w); i++ {
				if inA(w[:i]) && rest(w[i:]) {
					return true
				}
			}
			return false
		}
		var inStar func(w alphabet.Word) bool
		inStar = func(w alphabet.Word) bool { return len(w) == 0 || cuts(w, 1, inStar) }
		for codes, want := range map[string]func(alphabet.Word) bool{
			"minimize(A); determinize(A); determinize(A, all=true); remove_epsilon(A); complete(A); trim(A)": inA,

			"intersect(A, B); intersect(A, B, all=true)":                      func(w alphabet.Word) bool { return inA(w) && inB(w) },
			`union(A, B); union(A, B, all=true); union(A, B, method=epsilon)`: func(w alphabet.Word) bool { return inA(w) || inB(w) },

			"difference(A, B)": func(w alphabet.Word) bool { return inA(w) && !inB(w) },
			"complement(A)":    func(w alphabet.Word) bool { return !inA(w) },
			"concat(A, B)":     func(w alphabet.Word) bool { return cuts(w, 0, inB) },
			"star(A)":          inStar,
			"reverse(A)":       func(w alphabet.Word) bool { return inA(backwards(w)) },
		} {
			for code := range strings.SplitSeq(codes, "; ") {
				m, source := constructed(s, code)
				if i := slices.IndexFunc(words, func(w alphabet.Word) bool { return fatest.Accepts(m, w) != want(w) }); i >= 0 {
					t.Fatalf("seed %d: %s is wrong about %v:\n%s", seed, code, words[i], source)
				}
			}
		}
	}
}

func backwards[S ~[]E, E any](s S) S {
	s = slices.Clone(s)
	slices.Reverse(s)
	return s
}

package pattern_test

import (
	"context"
	"errors"
	"slices"
	"strings"
	"testing"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/fatest"
	"myhill/lang/internal/syntax/pattern"
	"myhill/lang/internal/syntax/scan"
	"myhill/lang/internal/syntax/syntaxtest"
	"myhill/lang/limit"
	"myhill/lang/regex"
)

func read(ctx context.Context, source string, env pattern.Env) (*regex.Regex, error) {
	p, err := pattern.Parse(scan.New(ctx, (&scan.File{Text: source}).All()))
	if err != nil {
		return nil, err
	}
	return p.Build(ctx, env)
}

// caseEnv has the variables A = /a+b/, Even = /(aa)*/ and n = 3, and the symbols after " over ".
func caseEnv(source string) pattern.Env {
	ab := regex.Union(regex.Symbol("a"), regex.Symbol("b"))
	named := map[string]*regex.Regex{"A": ab, "Even": regex.Star(regex.Word([]string{"a", "a"}))}
	env := pattern.Env{
		Number:     func(name string) (int, bool) { return 3, name == "n" },
		IsVariable: func(name string) bool { return named[name] != nil },
		Named: func(name string, at scan.Span) (*regex.Regex, error) {
			if named[name] == nil {
				return nil, at.Errorf("unknown")
			}
			return named[name], nil
		},
	}
	if _, symbols, ok := strings.Cut(source, " over "); ok {
		sigma := alphabet.New(strings.Fields(symbols)...)
		env.Sigma = &sigma
	}
	return env
}

func TestCases(t *testing.T) {
	for _, path := range []string{"testdata/forms.txt", "testdata/errors.txt"} {
		syntaxtest.Cases(t, path, func(source string) string {
			env, warnings := caseEnv(source), ""
			env.Warn = func(w *scan.Error) { warnings += "\nwarning: " + syntaxtest.Report(w) }
			r, err := read(t.Context(), source, env)
			if err != nil {
				return "error: " + syntaxtest.Report(err)
			}
			return r.String() + warnings
		})
	}
}

func TestPrecedence(t *testing.T) {
	a, b, c, d := regex.Symbol("a"), regex.Symbol("b"), regex.Symbol("c"), regex.Symbol("d")
	not := regex.Apply(regex.OpNot, regex.Apply(regex.OpStar, c))
	want := regex.Apply(regex.OpUnion, a, regex.Apply(regex.OpAnd, b, regex.Apply(regex.OpConcat, not, d)))
	if got, err := read(t.Context(), "/a+b&~c*d/", pattern.Env{}); err != nil || !got.Equal(want) {
		t.Errorf("got %v, %v", got, err)
	}
}

func TestSourceReadsBack(t *testing.T) {
	names := syntaxtest.HostileNames()
	notations := []regex.Notation{{}, {Union: "∪", Empty: "λ"}, {Union: "|", Empty: "Λ"}, {Empty: "ϵ"}}
	for seed := range uint64(2000) {
		rng := fatest.Rand(seed)
		sigma := alphabet.New(names[rng.IntN(len(names))], names[rng.IntN(len(names))], "0")
		if seed%4 == 0 {
			sigma = alphabet.New("e", "p", "s")
		}
		r := fatest.Regex(rng, 1+rng.IntN(14), sigma, true)
		if seed%5 == 0 {
			r = regex.Apply(regex.OpConcat, r, regex.Class(sigma.Names()))
		}
		source := notations[rng.IntN(len(notations))].Source(r)
		back, err := read(t.Context(), "/"+source+"/", pattern.Env{Sigma: &sigma})
		if err != nil {
			t.Fatalf("/%s/: %v", source, err)
		}
		if back.String() != r.String() || !slices.Equal(back.Used(), r.Used()) {
			t.Fatalf("/%s/ reads back as /%s/", r, back)
		}
		for _, w := range fatest.Words(sigma, 2) {
			if fatest.Matches(r, sigma, w) != fatest.Matches(back, sigma, w) {
				t.Fatalf("/%s/ reads back with another verdict on %q", source, sigma.Spell(w))
			}
		}
	}
}

func TestLimits(t *testing.T) {
	const many = 200_000
	limits := limit.Default()
	limits.Length = 1000
	for source, name := range map[string]string{
		strings.Repeat("(", many) + "a" + strings.Repeat(")", many): "depth",
		strings.Repeat("{", many):                                   "depth",
		strings.Repeat("~", many) + "a":                             "depth",
		"a" + strings.Repeat("*", many):                             "depth",
		"a^" + strings.Repeat("(", many):                            "depth",
		strings.Repeat("a", 1001):                                   "length",
		strings.Repeat("[a-z]", 40):                                 "length",
		"a^999999999999999999999":                                   "length",
	} {
		var refused *limit.Error
		if _, err := read(limit.With(t.Context(), limits), "/"+source+"/", pattern.Env{}); !errors.As(err, &refused) || refused.Name != name {
			t.Errorf("%.20s: got %v, want the limit on %s", source, err, name)
		}
	}
}

func TestHugePowerIsRefusedOnlyAsAMachine(t *testing.T) {
	r, err := read(t.Context(), "/((a^999)^999)^999/", pattern.Env{})
	if err != nil {
		t.Fatal(err)
	}
	var refused *limit.Error
	if _, err := fa.Compile(t.Context(), r, fatest.AB()); !errors.As(err, &refused) {
		t.Errorf("got %v, want a limit", err)
	}
}

func TestInterrupt(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := read(ctx, "/"+strings.Repeat("a", 50_000)+"/", pattern.Env{}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

// FuzzParse wants a placed error, or a regex whose source reads back.
func FuzzParse(f *testing.F) {
	syntaxtest.Seed(f, "testdata/forms.txt")
	syntaxtest.Seed(f, "testdata/errors.txt")
	f.Fuzz(func(t *testing.T, source string) {
		source = "/" + strings.TrimPrefix(strings.ToValidUTF8(source, "?"), "/")
		env := caseEnv(source)
		r, err := read(t.Context(), source, env)
		if err != nil {
			syntaxtest.CheckPlaced(t, err, &scan.File{Text: source})
			return
		}
		if r.Height() > 200 {
			return // its source has more brackets, and may pass the limit
		}
		if back, err := read(t.Context(), "/"+r.String()+"/", env); err != nil || back.String() != r.String() {
			t.Fatalf("%s is /%s/, which reads back as /%v/, %v", source, r, back, err)
		}
	})
}

package formats_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/fatest"
	"myhill/lang/internal/formats"
	"myhill/lang/limit"
)

func readATT(ctx context.Context, data []byte) (*formats.Content, error) {
	return formats.ReadATT(ctx, bytes.NewReader(data), int64(len(data)))
}

// padding lets the lines before it take the fast path, which wants room to look ahead.
const padding = "\n# ------------------------------\n"

const twoMoves = "dfa {ab} >q0 *q1 q0/b/q1 q1/a+b/q1"

var attMachines = map[string]string{
	"0 1 b\n1 1 a\n1 1 b\n1":                                twoMoves,
	"0\t1\tb\tb\r\n1\t1\ta\ta\r\n1\t1\tb\tb\r\n1\r\n":       twoMoves,
	"\ufeff\n  0  1 b \n\n1 1 a a 0.000000\n1 1 b\n1 0.0\n": twoMoves,
	"0 1 <eps>\n1 0 @0@ @0@\n":                              "nfa {} >q0 q1 q0/ε/q1 q1/ε/q0",
	"0 0 a\n0 1 a\n":                                        "nfa {a} >q0 q1 q0/a/q0 q0/a/q1",
	"0 1 a\n0 1 ab\n1 1 é\n":                                `dfa {aabé} >q0 q1 q0/a+"ab"/q1 q1/é/q1`,
	"7 2000000000 a\n2000000000 3 a\n3\n":                   "dfa {a} *q3 >q7 q2000000000 q7/a/q2000000000 q2000000000/a/q3",
	"0\t1\t \t \n1 0 @_SPACE_@\n":                           `dfa { } >q0 q1 q0/" "/q1 q1/" "/q0`,
	"0\n":                                                   "dfa {} >*q0",
	"0 Infinity\n":                                          "dfa {} >q0",
}

func TestReadATT(t *testing.T) {
	utf16 := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder()
	for file, want := range attMachines {
		plain := strings.TrimPrefix(file, "\ufeff")
		for _, data := range []string{file, file + padding, fatest.Must(utf16.String(plain)), strings.NewReplacer("\r\n", "\r", "\n", "\r").Replace(file)} {
			content, err := readATT(t.Context(), []byte(data))
			if err != nil {
				t.Errorf("%q: %v", data, err)
			} else if got := outline(content.Machine); got != want || content.Warnings != nil {
				t.Errorf("%q: got %s with %q, want %s", data, got, warningsOf(content), want)
			}
		}
	}
}

func TestATTLinesCrossPieces(t *testing.T) {
	d := fa.Complete(fatest.DFA(fatest.Rand(4), 20_000, fatest.AB()))
	d.Start, d.Names = 0, nil
	file := string(fatest.Must(formats.WriteATT(t.Context(), d)).Data)
	for _, end := range []string{"\n", "\r\n", "\r"} {
		file := strings.ReplaceAll(file, "\n", end)
		back := fatest.Must(readATT(t.Context(), []byte(file))).Machine.(*fa.DFA)
		if !slices.Equal(back.Next, d.Next) || !slices.Equal(back.Accept, d.Accept) {
			t.Errorf("lines ended by %q gave another machine", end)
		}
		_, err := readATT(t.Context(), []byte(file+"x"))
		if want := fmt.Sprintf("line %d:", strings.Count(file, end)+1); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("lines ended by %q: got %v, want %s", end, err, want)
		}
	}
}

func TestATTWarnsWhenToolsDisagreeOnTheStart(t *testing.T) {
	content := fatest.Must(readATT(t.Context(), []byte("1 0 a\n0\n")))
	if outline(content.Machine) != "dfa {a} *q0 >q1 q1/a/q0" || !strings.Contains(warningsOf(content), "the start state is 1") {
		t.Errorf("got %s with %q", outline(content.Machine), warningsOf(content))
	}
}

func TestATTRefusals(t *testing.T) {
	for line, want := range map[string]string{
		"1 2":                       "lacks its symbol",
		"1 2 a b":                   "transducer",
		"1 2 a a 0.5":               `the weight "0.5"`,
		"1 2 a a 0 0":               "more than 5 columns",
		"p q a":                     `"p" is not`,
		"1 -2 a":                    `"-2" is not`,
		"1,2,a":                     `"1,2,a" is not`,
		"1 99999999999 a":           "a state is a number",
		strings.Repeat("1", 70_000): "longer than",
		"--":                        "a second machine",
		"1 2 \xe9":                  "not UTF-8",
		"1 2 @_IDENTITY_SYMBOL_@":   "alphabets are finite",
	} {
		_, err := readATT(t.Context(), []byte("0 1 a\n"+line+padding))
		if err == nil || !strings.HasPrefix(err.Error(), "line 2: ") || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", line, err, want)
		}
	}
}

func TestEmptyATTIsTheEmptyLanguage(t *testing.T) {
	for _, file := range []string{"", "\n"} {
		content := fatest.Must(readATT(t.Context(), []byte(file)))
		if outline(content.Machine) != "dfa {} >q0" || !strings.Contains(warningsOf(content), "language is empty") {
			t.Errorf("got %s with %q", outline(content.Machine), warningsOf(content))
		}
	}
}

func TestATTKeepsToLimitsAndStops(t *testing.T) {
	small := limit.Default()
	small.States, small.Moves = 2, 3
	for _, file := range []string{"0 1 a\n1 2 a\n", "0 10 a\n10 20 a\n", strings.Repeat("0 0 a\n", 4)} {
		var over *limit.Error
		if _, err := readATT(limit.With(t.Context(), small), []byte(file)); !errors.As(err, &over) {
			t.Errorf("%q: got %v", file, err)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := readATT(ctx, []byte(strings.Repeat("0 0 a\n", 1000))); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelled: got %v", err)
	}
}

func TestMachinesSurviveATT(t *testing.T) {
	rng := fatest.Rand(3)
	for i := range 300 {
		sigma := []alphabet.Alphabet{fatest.AB(), alphabet.New("go", " ", "\t", "#", "0")}[i%2]
		n := fatest.NFA(rng, 1+rng.IntN(5), sigma)
		g := fa.NewGNFA(n.Base, n.Starts, []fa.Edge{{To: fa.State(n.Len() - 1), Label: fatest.Regex(rng, 4, sigma, true)}})
		for _, m := range []fa.Machine{fatest.DFA(rng, 1+rng.IntN(5), sigma), n, g} {
			back := fatest.Must(readATT(t.Context(), fatest.Must(formats.WriteATT(t.Context(), m)).Data))
			if !sameLanguage(t, nfaOf(t, back.Machine), nfaOf(t, m)) || back.Warnings != nil {
				t.Fatalf("%s came back as %s", outline(m), outline(back.Machine))
			}
		}
	}
	if _, err := formats.WriteATT(t.Context(), fatest.DFA(rng, 2, alphabet.New("<eps>"))); err == nil {
		t.Error("the symbol <eps> was written, which would read back as ε")
	}
}

// FuzzATT checks that the fast path and the general one agree, and that what is read survives a round trip.
func FuzzATT(f *testing.F) {
	for file := range attMachines {
		f.Add(file + padding)
	}
	f.Fuzz(func(t *testing.T, file string) {
		file = strings.Repeat("\n", 256) + file + "\n" // so that it is neither UTF-16 nor ended by \r alone
		content, err := readATT(t.Context(), []byte(file))
		indented, slowErr := readATT(t.Context(), []byte(strings.ReplaceAll(file, "\n", "\n ")))
		if (err == nil) != (slowErr == nil) || err == nil && outline(content.Machine) != outline(indented.Machine) {
			t.Fatalf("indenting the lines changed the reading: %v, %v", err, slowErr)
		}
		var out *formats.Output
		if err == nil {
			out, err = formats.WriteATT(t.Context(), content.Machine)
		}
		if err != nil {
			checkRefusal(t, err)
		} else if back := fatest.Must(readATT(t.Context(), out.Data)); !sameLanguage(t, nfaOf(t, content.Machine), nfaOf(t, back.Machine)) {
			t.Fatalf("the language changed in %s", out.Data)
		}
	})
}

package lang_test

import (
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"myhill/lang"
	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/eval"
	"myhill/lang/internal/fatest"
	"myhill/lang/internal/langtest"
	"myhill/lang/internal/value"
	"myhill/lang/limit"
	"myhill/render/doc"
)

// upsideDown has its start state below and to the right of the other, where no layout would put it.
const upsideDown = `<structure><type>fa</type><automaton>
<state id="0" name="p"><x>400</x><y>300</y><initial/></state><state id="1" name="q"><x>100</x><y>100</y><final/></state>
<transition><from>0</from><to>1</to><read>a,b</read></transition></automaton></structure>`

func TestConvertKeepsTheAuthorsPlaces(t *testing.T) {
	s := langtest.New(t)
	langtest.WriteFile(t, "in.JFF", upsideDown)
	for _, to := range []string{"out.jff", "out.tex"} {
		if err := s.Convert(t.Context(), s, "in.JFF", to, false); err != nil {
			t.Fatal(err)
		}
	}
	if out := strings.Join(s.Printed, "\n"); !strings.Contains(out, `warning: in.JFF, line 3: JFLAP reads the label "a,b"`) {
		t.Errorf("no warning in %s", out)
	}
	if got := regexp.MustCompile(`\d+\.0`).FindAllString(langtest.ReadFile(t, "out.jff"), -1); fmt.Sprint(got) != "[1.0 380.0 280.0 80.0 80.0]" {
		t.Errorf("the version and the coordinates are %v", got)
	}
	s.Must(`load("in.JFF")`)
	places, err := s.Place(t.Context(), s.Docs[len(s.Docs)-1][0].(doc.Value).Rich[0].(*doc.Graph))
	if err != nil || places[0].X <= places[1].X || places[0].Y <= places[1].Y {
		t.Errorf("the states are drawn at %v, %v", places, err)
	}
}

func TestConvertNamesTheCause(t *testing.T) {
	s := langtest.New(t)
	langtest.WriteFile(t, "plant.jff", "<structure><type>lsystem</type></structure>")
	langtest.WriteFile(t, "ragged.csv", ",a,b\n->p,p,p\nq,p,p,p\n")
	for from, want := range map[string]string{"plant.jff": "plant.jff: the file holds an L-system", "ragged.csv": "ragged.csv:3:", "lost.att": "there is no file"} {
		d, ok := errors.AsType[*lang.Diagnostic](s.Convert(t.Context(), s, from, "out.pdf", false))
		if !ok || !strings.HasPrefix(d.Error(), want) || eval.Exists("out.pdf") {
			t.Errorf("%s: got %v, want %q", from, d, want)
		}
	}
}

func TestExportsKeepTheLook(t *testing.T) {
	s := langtest.New(t)
	s.Must(`M = dfa { start p; accept q; p -> q : a }
		export(M, "plain.svg"); export(draw(M, highlight=[q]), "marked.svg")
		export(M, "across.jff"); export(draw(M, down=true), "down.jff"); export(draw(M, at="q; p"), "up.jff")`)
	if langtest.ReadFile(t, "plain.svg") == langtest.ReadFile(t, "marked.svg") {
		t.Error("the highlight was lost")
	}
	for file, inPlace := range map[string]func(p, q doc.Point) bool{
		"across.jff": func(p, q doc.Point) bool { return q.X-p.X >= 80 && p.Y == q.Y },
		"down.jff":   func(p, q doc.Point) bool { return q.Y-p.Y >= 80 && p.X == q.X },
		"up.jff":     func(p, q doc.Point) bool { return p.Y-q.Y >= 80 && p.X == q.X },
	} {
		s.Must(`Back = load("` + file + `");`)
		if places := s.Inner.ValueOf("Back").(value.Machine).Looks().Places; !inPlace(places["p"], places["q"]) {
			t.Errorf("%s: got %v", file, places)
		}
	}
}

func TestFilesGoPastTheDisplayLimits(t *testing.T) {
	s := langtest.New(t)
	s.Must(`M = dfa(/(a^400)*/); export(M, "m.jff"); export(M, "m.fa"); export(table(M), "table.txt"); Old = M; include("m.fa")
		assert isomorphic(load("m.jff"), Old) and isomorphic(M, Old)`)
	if !strings.Contains(langtest.ReadFile(t, "table.txt"), "q200") || s.Inner.Limits.Steps != limit.Default().Steps {
		t.Errorf("the table is cut short, or the limit stayed at %d", s.Inner.Limits.Steps)
	}
	if out := s.Cell(`limits(bytes=100); load("m.jff")`); !strings.Contains(out, "limits(bytes=") {
		t.Errorf("a file past the limit gave %s", out)
	}
}

func TestFomaReadsAndWritesOurATT(t *testing.T) {
	foma := langtest.Program(t, "foma", "-q", "-e", "read att ours.att", "-e", "minimize net", "-e", "write att theirs.att", "-s")
	s := langtest.New(t)
	s.Must(`nfa N { states r, p, q; start p, q; accept r; p -> p : a, b; p -> q : ε; q -> r : a, " " }; export(N, "ours.att")`)
	if out, err := foma.CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, out)
	}
	s.Must(`assert load("theirs.att") == N and kind(load("theirs.att")) == "dfa"`)
}

const fingerprintsPage = "../docs/fingerprints.md"

func TestFingerprintVectors(t *testing.T) {
	vectors := regexp.MustCompile("(?m)^\\| `(/.*/)` \\| `(.*)` \\| `(.*)` \\|$").FindAllStringSubmatch(langtest.ReadFile(t, fingerprintsPage), -1)
	if len(vectors) == 0 {
		t.Fatal("the page has no vectors")
	}
	s := langtest.New(t)
	for _, v := range vectors {
		s.Must(fmt.Sprintf("assert fingerprint(%s) == %q", v[1], v[3]))
		if sum := sha256.Sum256([]byte(strings.ReplaceAll(v[2], `\n`, "\n"))); fmt.Sprintf("%x", sum[:8]) != v[3] {
			t.Errorf("%s is not the hash of %s", v[3], v[2])
		}
	}
}

func TestFingerprintRecipeInPython(t *testing.T) {
	_, recipe, _ := strings.Cut(langtest.ReadFile(t, fingerprintsPage), "```python\n")
	recipe, _, _ = strings.Cut(recipe, "```")
	python := langtest.Program(t, "python3", "-c", recipe+`
import json, sys
for start, accepting, moves in json.load(sys.stdin.buffer):
    print(fingerprint(start, accepting or [], {(p, a): q for p, a, q in moves or []}))`)
	var machines [][]any
	var want []string
	rng := fatest.Rand(1)
	for i := range 300 {
		d := fatest.DFA(rng, 1+rng.IntN(6), alphabet.New([]string{"é", "b", "Z", "ab"}[:i%5]...))
		var moves [][]any
		for _, move := range d.NFA().Moves() {
			moves = append(moves, []any{move.From, d.Alphabet.Name(move.Symbol), move.To})
		}
		digits, err := fa.Fingerprint(t.Context(), d)
		if err != nil {
			t.Fatal(err)
		}
		machines, want = append(machines, []any{d.Start, d.Accepting(), moves}), append(want, digits)
	}
	input, _ := json.Marshal(machines)
	python.Stdin = strings.NewReader(string(input))
	if out, err := python.CombinedOutput(); err != nil || !slices.Equal(strings.Fields(string(out)), want) {
		t.Errorf("Python disagrees: %v\n%s", err, out)
	}
}

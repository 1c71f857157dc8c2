// Package syntaxtest checks what a parser makes of many small inputs, the wording of its errors included.
package syntaxtest

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"strings"
	"testing"
	"unicode/utf8"

	"myhill/lang/internal/syntax/scan"
)

// Update is the flag -update, of every test that imports this package.
var Update = flag.Bool("update", false, "rewrite the files of expected output")

// answer begins each line of expected output.
const answer = "» "

// Cases runs the cases of a file, which blank lines part. Each is a source, then the lines that read
// should return for it. With -update, the file is written anew instead.
func Cases(t *testing.T, path string, read func(source string) string) {
	t.Helper()
	var updated []string
	for _, text := range cases(t, path) {
		source, _, _ := strings.Cut(text, "\n"+answer)
		got := source + "\n" + answer + strings.ReplaceAll(read(source), "\n", "\n"+answer)
		updated = append(updated, got)
		if got != text && !*Update {
			t.Errorf("got:\n%s\nwant:\n%s", got, text)
		}
	}
	if *Update {
		if err := os.WriteFile(path, []byte(strings.Join(updated, "\n\n")+"\n"), 0o644); err != nil {
			t.Fatal(err)
		}
	}
}

// Seed adds the sources of a file of cases to a fuzz target.
func Seed(f *testing.F, path string) {
	for _, text := range cases(f, path) {
		source, _, _ := strings.Cut(text, "\n"+answer)
		f.Add(source)
	}
}

func cases(t testing.TB, path string) []string {
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return strings.Split(strings.TrimSuffix(strings.ReplaceAll(string(data), "\r\n", "\n"), "\n"), "\n\n")
}

// Report returns an error or a warning with the text at each of its places, then its fix.
func Report(err error) string {
	var placed *scan.Error
	if !errors.As(err, &placed) {
		return err.Error()
	}
	report := placed.Message
	for _, at := range placed.Spans {
		_, line, column := at.Line()
		report += fmt.Sprintf(" [%d:%d %s]", line, column, strings.Join(strings.Fields(at.Text()), " "))
	}
	if placed.Incomplete {
		report += " (incomplete)"
	}
	return strings.TrimSpace(report + "\n" + placed.Fix)
}

// CheckPlaced fails unless err points into file with a message of readable length.
func CheckPlaced(t *testing.T, err error, file *scan.File) {
	t.Helper()
	const longest = 1000
	var placed *scan.Error
	if !errors.As(err, &placed) || len(placed.Spans) == 0 {
		t.Fatalf("%q: the error has no place: %v", file.Text, err)
	}
	for _, at := range placed.Spans {
		if at.File.Text != file.Text || at.Start < 0 || at.Start > at.End || at.End > len(file.Text) {
			t.Fatalf("%q: %v: the place %d..%d is outside the source", file.Text, err, at.Start, at.End)
		}
	}
	words := placed.Message + placed.Fix
	if utf8.RuneCountInString(words) > longest || strings.Contains(words, "%!") && !strings.Contains(file.Text, "%") {
		t.Fatalf("%q: the wording is garbled or too long: %s", file.Text, words)
	}
}

// HostileNames returns names for states and symbols that look like signs, keywords, numbers or formulas.
func HostileNames() []string {
	return append(strings.Fields(`a b e p s q0 q₀ Q0 0 00 1 007 1e5 mar1 TRUE x' 'x _ q_{1} - -- -> ->q0 → * *q > ← | & , ; : . .. = =x +1 @a # #x
		/ \ \cup " "" ' $ % ( ) [ ] { } {} ∅ ∅' Ø ε ϵ ɛ λ Λ eps epsilon lambda ∈ Σ ∑ δ Δ d F Q U 𝐚 ａ ０ ， 1.0 ℎ ² ⁺ é 日 🙂 none on start Start accept final
		states state delta alphabet {a} {a,b} {b,a} {a,a} {a,b}' {{a},b} (a,b) (1) [a] [ε] [] a,b a..z a-z Σ/Q nickel #NAME? sep=; <b>`),
		" ", "a b", " a", "{a, b}", "\t", "a\nb", "\r", "\u00a0", "e\u0301", "\u202e", "\ufeff", "\x00", "`")
}

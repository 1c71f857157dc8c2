package scan

import (
	"strings"
	"testing"
	"unicode/utf16"

	"myhill/lang/internal/spell"
)

func TestNormalize(t *testing.T) {
	for typed, want := range map[string]string{
		`(0 \cup 1)∗ − Ø`:      "(0 ∪ 1)* - ∅",
		`\varepsilon\in\Sigma`: "ε∈Σ",
		`\infty \+`:            `\infty \+`,
		"“q₁₀”\u00a0𝑞′ 𝜖 ℎ":    `"q10" q' ε h`,
	} {
		if got := Normalize(typed); got != want {
			t.Errorf("%s reads as %s, want %s", typed, got, want)
		}
	}
}

func TestQuoted(t *testing.T) {
	cases := map[string]string{`“ab”`: "ab", `"C:\new\u.jff"`: `C:\new\u.jff`, `"\u{3b5}"`: "ε"}
	for _, text := range []string{"", `a"b\`, "“−q₀”", "\x1b[31m\n\u202e", `\u{41}`} {
		cases[spell.Quote(text)] = text
	}
	for typed, want := range cases {
		s := New(t.Context(), (&File{Text: typed}).All())
		if got, err := s.Quoted(); got != want || err != nil || s.Peek() != EOF {
			t.Errorf("%s reads as %q, %v; want %q", typed, got, err, want)
		}
	}
}

func TestDecode(t *testing.T) {
	const want = "Σ = {a}\nsize(M)\n"
	windows := strings.ReplaceAll(want, "\n", "\r\n")
	files := [][]byte{[]byte(want), []byte("\ufeff" + windows), []byte(strings.ReplaceAll(want, "\n", "\r"))}
	for _, mark := range []string{"", "\ufeff"} {
		var little, big []byte
		for _, unit := range utf16.Encode([]rune(mark + windows)) {
			little, big = append(little, byte(unit), byte(unit>>8)), append(big, byte(unit>>8), byte(unit))
		}
		files = append(files, little, big)
	}
	for _, data := range files {
		if got, err := Decode(data); got != want || err != nil {
			t.Errorf("%q decodes as %q, %v", data, got, err)
		}
	}
	if _, err := Decode([]byte("PK\x03\x04\x14\x00\xe9")); err == nil || !strings.Contains(err.Error(), "not text") {
		t.Errorf("an archive gives %v", err)
	}
}

func TestMend(t *testing.T) {
	f, warning := Mend(&File{Text: "ε \x93caf\xe9\x94 \ufffd"})
	if f.Text != "ε “café” \ufffd" || warning == nil || warning.Spans[0].Text() != "“" {
		t.Errorf("got %q, with %v", f.Text, warning)
	}
	if again, warning := Mend(f); again != f || warning != nil {
		t.Errorf("UTF-8 is changed to %q, with %v", again.Text, warning)
	}
}

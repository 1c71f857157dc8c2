package lang_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"myhill/lang"
	"myhill/lang/internal/eval"
	"myhill/lang/internal/langtest"
)

func runProgram(t *testing.T, name string, args ...string) string {
	t.Helper()
	out, err := langtest.Program(t, name, args...).CombinedOutput()
	if err != nil {
		t.Fatalf("%s: %v: %s", name, err, out)
	}
	return string(out)
}

func wantTold(t *testing.T, code, got, want string) {
	t.Helper()
	if !strings.Contains(got, want) || want == "" && got != "" {
		t.Errorf("%s\ntells %q\n want %q", code, got, want)
	}
}

// OpenFst drops ε-moves between the two files, so a symbol that it took for ε would be missed.
func TestOpenFstReadsAndWritesOurATT(t *testing.T) {
	s := langtest.New(t)
	tables := []string{"--isymbols=m.syms", "--osymbols=m.syms"}
	for _, l := range []string{`/(0+1)*11/`, `/(1 " " + "#" + "10" 0)*/`, `/∅/`, `/ε/`} {
		s.Must(fmt.Sprintf(`L = %s; export(nfa(L), "m.att")`, l))
		runProgram(t, "fstcompile", append(tables, "m.att", "1.fst")...)
		runProgram(t, "fstrmepsilon", "1.fst", "2.fst")
		runProgram(t, "fstdeterminize", "2.fst", "3.fst")
		runProgram(t, "fstprint", append(tables, "3.fst", "theirs.att")...)
		runProgram(t, "fstprint", "--acceptor", tables[0], "1.fst", "acceptor.att")
		s.Must(`assert load("theirs.att") == L and kind(load("theirs.att")) == "dfa" and load("acceptor.att") == L`)
	}
}

func TestFomaHasOurBlankAndTheEmptyLanguage(t *testing.T) {
	s := langtest.New(t)
	s.Must(`L = /a " " b/; export(dfa(L), "ours.att")`)
	runProgram(t, "foma", "-q", "-e", "read att ours.att", "-e", `regex a " " b;`, "-e", "intersect net",
		"-e", "write att both.att", "-e", "regex a & b;", "-e", "write att empty.att", "-s")
	s.Must(`assert load("both.att") == L and is_empty(load("empty.att"))`)
}

func TestACompanionThatCannotBeWrittenIsAWarning(t *testing.T) {
	s := langtest.New(t)
	if err := os.Mkdir("m.syms", 0o755); err != nil {
		t.Fatal(err)
	}
	const code = `export(dfa(/a/), "m.att");`
	wantTold(t, code, s.Must(code), "m.syms")
}

func TestJFLAPExportsSayWhatIsMisread(t *testing.T) {
	s := langtest.New(t)
	const pair, name = `the symbol "😀" as`, `the name " p" will not read back`
	for value, want := range map[string]string{
		`dfa(/"["/)`: `warning: m.jff: JFLAP takes the symbol "["`,
		`/"["/`:      `warning: m.jff: JFLAP takes the symbol "["`,
		`dfa(/"😀"/)`: pair,
		`/"😀"*/`:     `JFLAP has no way to write the symbol "😀"`,

		`gnfa { start p; accept p; p -> p : /a"😀"/ }`:      pair,
		`mealy { start p; p -> p : "😀"/a }`:                pair,
		`moore { start p; output p/0; p -> p : "😀" }`:      pair,
		`grammar { S -> "😀" }`:                             pair,
		`grammar { S -> 𐐀; 𐐀 -> a }`:                       `the symbol "𐐀" as`,
		`pda { start p; accept p; p -> p : "😀", ε -> ε }`:  pair,
		`pda { start p; accept p; p -> p : a, ε -> "😀" }`:  pair,
		`tm { start p; accept f; p -> f : a -> "😀", R }`:   pair,
		`dfa { start " p"; " p" -> q : a }`:                name,
		`mealy { start " p"; " p" -> q : a/b }`:            name,
		`pda { start " p"; accept q; " p" -> q : a, ε/ε }`: name,
		`tm { start " p"; accept q; " p" -> q : a -> R }`:  name,

		// Only finite automata have ranges.
		`mealy { start p; p -> p : "["/a }`:               "",
		`grammar { S -> "[" }`:                            "",
		`pda { start p; accept p; p -> p : "[", ε -> A }`: "",
	} {
		s.Must("X = " + value)
		wantTold(t, value, s.Cell(`export(X, "m.jff");`), want)
	}
}

func TestTildeIsTheHomeFolder(t *testing.T) {
	s, home := langtest.New(t), t.TempDir()
	t.Setenv("HOME", home)
	t.Setenv("USERPROFILE", home)
	s.Must(`M = dfa(/ab*/); export(M, "~/out/m.csv"); export(M, "~/m.fa"); export(M, "~m.fa")
		Old = M; M = none; include("~/m.fa"); assert load("~/out/m.csv") == Old and M == Old`)
	if eval.Exists("~") || !eval.Exists(filepath.Join(home, "out", "m.csv")) || !eval.Exists("~m.fa") {
		t.Error("the files are not where a shell would put them")
	}
	const typed = `load("~/ou`
	if got := s.Complete(typed, len(typed)).Matches; len(got) != 1 || got[0].Text != "~/out/" {
		t.Errorf("completion gives %v", got)
	}
}

func TestSpreadsheetsAsExcelSavesThem(t *testing.T) {
	s := langtest.New(t)
	const guessed, ones = "read as Windows-1252", "assert M == /1*/ and symbols(M) == {0, 1}"
	for _, c := range []struct{ file, told, holds string }{
		{"\xe9tat,\xe9\r\n->*d\xe9but,d\xe9but\r\n", guessed, `assert M == /é*/ and states(M) == {début}`},
		{"state,a\n->\xe9,\xe9/1\n", guessed, `assert output(M, "aa") == "11"`},
		{"d,0,1\n?a,a,a\n", "all that is left of a →", ""},
		{",0,?\n->*a,a,a\n", "all that is left of an ε", ""},
		{",0,\"\"\"?\"\"\"\n->*a,a,a\n", "", `assert "0?" in M`},
		{",a,Epsilon\n->p,p,q\n*q,,\n", "", `assert M == /a*/ and kind(M) == "nfa"`},
		{",a,LAMBDA\n->p,p,q\n*q,,\n", "", `assert M == /a*/`},
		{"State,Input 0,Input 1\n->*p,,p\n", "", ones},
		{"State,on 0,x = 1\n->*p,,p\n", "", ones},
		{"State,0,1,Notes\n->*p,,p,only ones so far\n", "what stands under Notes is left out", ones},
		{",\"\"\"Notes\"\"\"\n->*p,p\n", "", `assert M == /"Notes"*/`},
	} {
		langtest.WriteFile(t, "m.csv", c.file)
		wantTold(t, c.file, s.Cell(`M = load("m.csv");`), c.told)
		s.Must(c.holds)
	}
}

func TestScriptsWithStrayBytes(t *testing.T) {
	s := langtest.New(t)
	const script = "R = /ε + \xe9/ # caf\xe9\r\nassert R == /ε + é/"
	langtest.WriteFile(t, "old.fa", script)
	wantTold(t, script, s.Must(`include("old.fa");`), "old.fa:1:10: warning: this is not UTF-8")
	source, err := lang.ReadScript(t.Context(), strings.NewReader(script))
	if err != nil {
		t.Fatal(err)
	}
	wantTold(t, script, s.Must(source), "read as Windows-1252")
}

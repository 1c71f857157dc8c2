package formats_test

import (
	"bytes"
	"encoding/csv"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/fatest"
	"myhill/lang/internal/formats"
	"myhill/lang/internal/syntax/automaton"
	"myhill/lang/internal/syntax/scan"
	"myhill/lang/internal/syntax/syntaxtest"
	"myhill/lang/regex"
)

func TestTableAsPeopleSaveIt(t *testing.T) {
	want := &fa.DFA{
		Base: fa.Base{Alphabet: alphabet.New("0", "1"), Accept: []bool{false, false, true}, Names: fa.ListedNames([]string{"a", "b", "c"})},
		Next: []fa.State{0, 1, 0, 2, 0, fa.None},
	}
	const clean = ",0,1\n->a,a,b\nb,a,c\n*c,a,\n"
	utf16 := func(order unicode.Endianness, bom unicode.BOMPolicy) string {
		text, _ := unicode.UTF16(order, bom).NewEncoder().String(strings.ReplaceAll(clean, ",", "\t"))
		return text
	}
	for name, text := range map[string]string{
		"clean":                 clean,
		"CRLF and a BOM":        "\ufeff" + strings.ReplaceAll(clean, "\n", "\r\n"),
		"CR, no last break":     strings.TrimSpace(strings.ReplaceAll(clean, "\n", "\r")),
		"UTF-16":                utf16(unicode.LittleEndian, unicode.UseBOM),
		"UTF-16 without a mark": utf16(unicode.BigEndian, unicode.IgnoreBOM),
		"semicolons":            strings.ReplaceAll(clean, ",", ";"),
		"named separator":       "sep=:\n" + strings.ReplaceAll(clean, ",", ":"),
		"stray spaces":          " , 0 ,\t1\n -> a ,a\u00a0, \"b\" \nb,\ta , c\t\n * c,a, \n",
		"all quoted":            `"","0","1"` + "\n" + `"->a","a","b"` + "\n" + `"b","a","c"` + "\n" + `"*c","a",""`,
		"blank rows":            "\n,,\n,0,1\n\n->a,a,b\n,,\nb,a,c\n*c,a,-\n \n",
		"empty columns":         ",,0,,1,,\n,->a,a,,b,,\n,b,a,,c,,\n,*c,a,,∅,,\n",
		"a title":               "Homework 2: ends in 11,,\n\n" + clean,
		"a title with a comma":  "Homework 2, question 1\n\n" + clean,
		"a title of two cells":  "Name;Ann\nstate;0;1\n->a;a;b\nb;a;c\n*c;a;\n",
		"a fence":               "```csv\n" + clean + "```\n",
		"numbers as floats":     "δ,0.0,1.0" + clean[4:],
		"no corner":             clean[1:],
		"any corner":            "x" + clean,
		"marks in a column":     ",,0,1\n->,a,a,b\n,b,a,c\n*,c,a,\n",
		"kept as text":          "δ,=\"0\",1\n'->a,a,b\nb,a,c\n*c,a,'-\n",
		"a stamp, saved again":  clean + "# myhill 0123456789abcdef,,\n",
		"states as columns":     "Σ/Q,→a,b,*c\n0,a,a,a\n1,b,c,\n",
		"states last":           "0,a,a,a\n1,b,c,\n,→a,b,*c\n",
	} {
		got, err := formats.ReadTable(t.Context(), "m.csv", []byte(text), nil)
		if err != nil {
			t.Errorf("%s: %s", name, syntaxtest.Report(err))
		} else if fatest.Spell(got) != fatest.Spell(want) {
			t.Errorf("%s: got %s", name, fatest.Source(got, regex.Notation{}))
		}
	}
}

func TestTableCases(t *testing.T) {
	syntaxtest.Cases(t, "testdata/tables.txt", func(source string) string {
		m, err := formats.ReadTable(t.Context(), "m.csv", []byte(source), nil)
		if err != nil {
			return "error: " + syntaxtest.Report(err)
		}
		return fatest.Source(m, regex.Notation{})
	})
}

func TestTableReadsBackAndStaysText(t *testing.T) {
	for seed := range uint64(3000) {
		m := fatest.Named(fatest.Rand(seed), syntaxtest.HostileNames())
		if automaton.Kind(m) != automaton.GNFA && len(m.StartStates()) > 0 {
			checkTable(t, m, []rune{',', '\t'}[seed%2])
		} else if _, err := formats.WriteTable(t.Context(), m, ','); err == nil {
			t.Fatalf("no table can hold %s", fatest.Spell(m))
		}
	}
}

func checkTable(t *testing.T, m fa.Machine, separator rune) {
	t.Helper()
	data, err := formats.WriteTable(t.Context(), m, separator)
	if err != nil {
		t.Fatal(err)
	}
	sheet := csv.NewReader(bytes.NewReader(data))
	sheet.Comma = separator
	records, err := sheet.ReadAll()
	if err != nil {
		t.Fatalf("%s\n%v", data, err)
	}
	for _, record := range records {
		for _, cell := range record {
			if strings.IndexAny(cell, "=+-@\t\r") == 0 || cell == "007" || cell == "1e5" || cell == "mar1" || cell == "TRUE" {
				t.Fatalf("%s\na spreadsheet would change the cell %q", data, cell)
			}
		}
	}
	back, err := formats.ReadTable(t.Context(), "m.csv", append(data, "# myhill 0123456789abcdef\n"...), nil)
	if err != nil {
		t.Fatalf("%s\n%s", data, syntaxtest.Report(err))
	}
	if n, ok := m.(*fa.NFA); ok && len(n.Moves()) == 0 && len(n.Starts) == 1 {
		m = n.DFA() // nothing in its table says otherwise
	}
	if got, want := fatest.Spell(back), fatest.Spell(m); got != want {
		t.Fatalf("%s\nreads back as %s\nand not as    %s", data, got, want)
	}
}

// FuzzTable wants a placed error, or a machine whose table reads back.
func FuzzTable(f *testing.F) {
	syntaxtest.Seed(f, "testdata/tables.txt")
	f.Fuzz(func(t *testing.T, data string) {
		text, undecodable := scan.Decode([]byte(data))
		m, err := formats.ReadTable(t.Context(), "m.csv", []byte(data), nil)
		switch {
		case err == nil:
			checkTable(t, m, ',')
		case undecodable == nil:
			file, _ := scan.Mend(&scan.File{Text: text})
			syntaxtest.CheckPlaced(t, err, file)
		}
	})
}

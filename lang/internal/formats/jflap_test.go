package formats_test

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/fatest"
	"myhill/lang/internal/formats"
	"myhill/lang/limit"
	"myhill/lang/regex"
	"myhill/render/doc"
)

func nfaOf(t testing.TB, m fa.Machine) *fa.NFA {
	switch m := m.(type) {
	case *fa.DFA:
		return m.NFA()
	case *fa.GNFA:
		return fatest.Must(fa.CompileGNFA(t.Context(), m))
	}
	return m.(*fa.NFA)
}

func sameLanguage(t testing.TB, a, b *fa.NFA) bool {
	sigma := a.Alphabet.Union(b.Alphabet)
	_, differ, err := fa.FirstDifference(t.Context(), a.Over(sigma), b.Over(sigma))
	return !fatest.Must(differ, err)
}

// outline spells all of a machine on one line: its kind, alphabet, states and edges.
func outline(m fa.Machine) string {
	kind := strings.ToLower(strings.TrimPrefix(fmt.Sprintf("%T", m), "*fa."))
	parts := []string{kind, "{" + strings.Join(m.Common().Alphabet.Names(), "") + "}"}
	for q := range fa.State(m.Len()) {
		name := m.Name(q)
		if m.Common().Accept[q] {
			name = "*" + name
		}
		if slices.Contains(m.StartStates(), q) {
			name = ">" + name
		}
		parts = append(parts, name)
	}
	if d, ok := m.(*fa.DFA); ok {
		m = d.NFA()
	}
	if n, ok := m.(*fa.NFA); ok {
		m = n.GNFA()
	}
	for _, edge := range m.(*fa.GNFA).Edges {
		parts = append(parts, fmt.Sprintf("%s/%s/%s", m.Name(edge.From), edge.Label, m.Name(edge.To)))
	}
	return strings.Join(parts, " ")
}

func warningsOf(c *formats.Content) string {
	var lines []string
	for _, w := range c.Warnings {
		lines = append(lines, w.Error()+" "+w.Fix)
	}
	return strings.Join(lines, "\n")
}

func automaton7(body string) string {
	return `<?xml version="1.0" encoding="UTF-8" standalone="no"?><!--Created with JFLAP 7.1.--><structure>&#13;
<type>fa</type><automaton>` + body + `</automaton></structure>`
}

const twoStates = `<state id="0" name="p"><x>10.0</x><y>20.5</y><initial/></state>
<state id="1" name="q"><x>200</x><y>30</y><label>done</label><final/></state>`

func move7(from, to, label string) string {
	return fmt.Sprintf("\n<transition><from>%s</from><to>%s</to><read>%s</read></transition>", from, to, label)
}

func labelled(label string) string { return automaton7(twoStates + move7("0", "1", label)) }

func automaton8(symbols, label string) string {
	state := func(tag string, id int) string {
		return fmt.Sprintf("<%s><name>s%d</name><id>%[2]d</id></%[1]s>", tag, id)
	}
	return `<structure type="editor_panel"><structure type="transition_graph"><structure mode="Default mode" type="fsa">
<structure type="input_alph"><symbol>` + strings.ReplaceAll(symbols, " ", "</symbol><symbol>") + `</symbol></structure>
<structure type="final_states">` + state("state", 4) + `</structure><structure type="start_state">` + state("state", 2) + `</structure>
<structure type="transition_set"><fsa_trans><input>` + label + `</input>` + state("from", 2) + state("to", 4) + `</fsa_trans></structure>
<structure type="state_set">` + state("state", 2) + state("state", 4) + `</structure></structure><state_point_map>
<state_point><state>4</state><point><x>3.5</x><y>4</y></point></state_point>
<state_point><state>2</state><point><x>1</x><y>2</y></point></state_point></state_point_map></structure><note_map/></structure>`
}

func regex7(expression string) string {
	return "<structure><type>re</type><expression>" + expression + "</expression></structure>"
}

var jflapMachines = []struct{ name, file, want string }{
	{"version 7", labelled("a"), "dfa {a} >p *q p/a/q"},
	{"version 4", "<structure><type>fa</type><state id='3'><initial/><final/></state>" + move7("3", "3", "b") + "</structure>", "dfa {b} >*q3 q3/b/q3"},
	{"version 8", automaton8("b a c", "a"), "dfa {bac} >s2 *s4 s2/a/s4"},
	{"version 8, ε", automaton8("a", ""), "nfa {a} >s2 *s4 s2/ε/s4"},
	{"version 8, long symbols", automaton8("if i f", "if f"), `gnfa {ifif} >s2 *s4 s2/"if"f/s4`},
	{"version 8 has no ranges", automaton8("a", "[a-c]"), `gnfa {a-[]c} >s2 *s4 s2/"["a"-"c"]"/s4`},
	{"empty read", automaton7(twoStates + "<transition><from>0</from><to>1</to><read/></transition>"), "nfa {} >p *q p/ε/q"},
	{"no read", automaton7(twoStates + "<transition><from> 00 </from><to>1</to></transition>"), "nfa {} >p *q p/ε/q"},
	{"a choice", automaton7(twoStates + move7("0", "1", "a") + move7("0", "0", "a")), "nfa {a} >p *q p/a/p p/a/q"},
	{"a repeated move", automaton7(twoStates + move7("0", "1", "a") + move7("0", "1", "a")), "dfa {a} >p *q p/a/q"},
	{"a word", automaton7(twoStates + move7("0", "1", "ba") + move7("0", "1", "")), "gnfa {ab} >p *q p/ba+ε/q"},
	{"odd names", automaton7(`<state id="10" name="x"/><state id="2" name="x"><initial/></state><state id="7" name=" "/><state id="9" name="0,1"/>`),
		"dfa {} >x q7 0,1 x'"},
}

func TestReadJFLAPMachines(t *testing.T) {
	for _, c := range jflapMachines {
		if got := outline(fatest.Must(readJFLAP(t.Context(), []byte(c.file), false)).Machine); got != c.want {
			t.Errorf("%s: got %s, want %s", c.name, got, c.want)
		}
	}
}

func TestJFLAPLabels(t *testing.T) {
	for _, c := range []struct{ label, strict, lenient, warning string }{
		{",", `","`, "", ""},
		{" ", `" "`, "", ""},
		{"&lt;", `"<"`, "", ""},
		{"[", `"["`, "", ""},
		{"go on", `go" "on`, "", ""},
		{"[1-3]", "1+2+3", "", ""},
		{"a,b", `a","b`, "a+b", `line 4: JFLAP reads the label "a,b" as one word of 3 symbols, and so does Myhill load(…, lenient=true) reads it as "a" or "b".`},
		{"0, λ", `0","" ""λ"`, "ε+0", `as "0" or "ε"`},
		{"a|b", `a"|"b`, "a+b", "one word"},
		{"a b", `a" "b`, "a+b", "one word"},
		{"a ", `a" "`, "a", `reads it as the ordinary symbol "a"`},
		{"λ", `"λ"`, "ε", "reads it as the empty word"},
		{"[a-cX-Y]", "a+b+c", "X+Y+a+b+c", `the label "[a-cX-Y]" as one symbol of [abc]`},
		{"[a,c]", "a+b+c", "a+c", "one symbol of [ac]"},
		{"x[a-b]", "a+b", `x"["a"-"b"]"`, "one word of 6 symbols"},
		{"0-2", `0"-"2`, "0+1+2", "one word"},
		{"0..2", `0".""."2`, "0+1+2", "one word"},
		{"a(b+c)*", `a"("b"+"c")""*"`, "a(b+c)*", "the regex /a(b+c)*/"},
	} {
		for lenient, want := range map[bool]string{false: c.strict, true: c.lenient} {
			content := fatest.Must(readJFLAP(t.Context(), []byte(labelled(c.label)), lenient))
			if want == "" {
				want = c.strict
			}
			if got := outline(content.Machine); !strings.HasSuffix(got, " p/"+want+"/q") {
				t.Errorf("%q, lenient %v: got %s, want the label %s", c.label, lenient, got, want)
			}
			if got := warningsOf(content); (got == "") != (lenient || c.warning == "") || !lenient && !strings.Contains(got, c.warning) {
				t.Errorf("%q, lenient %v: got the warnings %q, want %q", c.label, lenient, got, c.warning)
			}
		}
	}
}

func TestLenientDropsTheSignsThatVersion8Declared(t *testing.T) {
	got := outline(fatest.Must(readJFLAP(t.Context(), []byte(automaton8(". 0 2 z", "0..2")), true)).Machine)
	if want := "dfa {012z} >s2 *s4 s2/0+1+2/s4"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestSeveralInitialStates(t *testing.T) {
	file := []byte(automaton7("<state id='1'><initial/></state>\n<state id='0'><initial/></state>"))
	strict, lenient := fatest.Must(readJFLAP(t.Context(), file, false)), fatest.Must(readJFLAP(t.Context(), file, true))
	if outline(strict.Machine) != "dfa {} >q0 q1" || !strings.Contains(warningsOf(strict), "keeps only the last") || outline(lenient.Machine) != "nfa {} >q0 >q1" {
		t.Errorf("got %s with %q, and leniently %s", outline(strict.Machine), warningsOf(strict), outline(lenient.Machine))
	}
}

func TestJFLAPPlaces(t *testing.T) {
	for file, want := range map[string]map[string]doc.Point{
		labelled("a"):        {"p": {X: 10, Y: 20.5}, "q": {X: 200, Y: 30}},
		automaton8("a", "a"): {"s2": {X: 1, Y: 2}, "s4": {X: 3.5, Y: 4}},
		strings.Replace(labelled("a"), "<x>200</x>", "", 1):                nil,
		strings.Replace(labelled("a"), "200", "NaN", 1):                    nil,
		strings.Replace(labelled("a"), "200</x><y>30", "10</x><y>20.5", 1): nil,
	} {
		if got := fatest.Must(readJFLAP(t.Context(), []byte(file), false)).Places; !maps.Equal(got, want) {
			t.Errorf("got %v, want %v, from %s", got, want, file)
		}
	}
}

func TestJFLAPEncodings(t *testing.T) {
	file := labelled("é")
	latin := fatest.Must(charmap.ISO8859_1.NewEncoder().String(file))
	for name, data := range map[string]string{
		"a byte order mark":     "\ufeff" + file,
		"CRLF and blank lines":  "\r\n\r\n" + strings.ReplaceAll(file, "\n", "\r\n") + "\r\n\x00",
		"UTF-16":                fatest.Must(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(file)),
		"UTF-16BE with no mark": fatest.Must(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM).NewEncoder().String(file)),
		"declared Latin-1":      strings.Replace(latin, "UTF-8", "ISO-8859-1", 1),
		"undeclared Latin-1":    latin,
		"UTF-8 called UTF-16":   strings.Replace(file, "UTF-8", "utf-16", 1),
		"XML 1.1":               strings.Replace(file, "1.0", "1.1", 1),
		"a plain doctype":       strings.Replace(file, "<structure>", "<!DOCTYPE structure><structure>", 1),
	} {
		content, err := readJFLAP(t.Context(), []byte(data), false)
		if err != nil || outline(content.Machine) != "dfa {é} >p *q p/é/q" || (content.Warnings != nil) != (name == "undeclared Latin-1") {
			t.Errorf("%s: got %+v, %v", name, content, err)
		}
	}
}

var jflapRefusals = map[string]string{
	"":                                 "the file is empty",
	"dfa M {}":                         "not XML",
	"\xac\xed\x00\x05sr":               "before version 4",
	"<!DOCTYPE html><html><p>":         "a web page",
	"<svg/>":                           "begins with <svg>",
	"<!-- -->":                         "has no <structure>",
	"<structure/>":                     "type is missing",
	labelled("a")[:200]:                "cut short",
	labelled("a") + labelled("b"):      "more than one",
	labelled("a&b"):                    "line 4: the XML is damaged",
	automaton7(""):                     "no states",
	automaton7("<state id='0'/>"):      "no initial state",
	automaton7("<state/>"):             "has no id",
	automaton7(twoStates + twoStates):  "two states have the id 0",
	"<structure type='editor_panel'/>": "holds no automaton",
	"<structure type='l_system'/>":     "an L-system",
	regex7(""):                         "is empty",
	regex7("a+"):                       "a + that lacks an operand",
	regex7("(+a)"):                     "a + that lacks an operand",
	regex7("*a"):                       "a * with nothing before it",
	regex7("a(b"):                      "a ( that is never closed, at its symbol 2",
	regex7("a)"):                       "a ) that closes nothing",
	regex7(strings.Repeat("(", 600)):   "levels of nesting",
	strings.Repeat("<structure>", 600): "levels of nesting",

	automaton7(twoStates + move7("0", "5", "a")):                    `line 4: a transition names the state id "5"`,
	"<structure><type>lsystem</type></structure>":                   `an L-system (JFLAP's type "lsystem")`,
	"<structure><type>regular pumping lemma</type></structure>":     "a pumping lemma game",
	"<structure><type>sudoku</type></structure>":                    `"sudoku"`,
	"<?xml version='1.0' encoding='runes'?><structure/>":            `"runes" is unknown`,
	"<!DOCTYPE s [<!ENTITY a 'aa'>]><structure>&a;</structure>":     "declares XML entities",
	"<!DOCTYPE s [<!ENTITY a SYSTEM 'other.jff'>]><structure>&a;</": "declares XML entities",
}

func TestJFLAPRefusals(t *testing.T) {
	for file, want := range jflapRefusals {
		if _, err := readJFLAP(t.Context(), []byte(file), false); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.80q: got %v, want %q", file, err, want)
		}
	}
}

func TestJFLAPKeepsToLimitsAndStops(t *testing.T) {
	small := limit.Default()
	small.Moves = 10_000
	var over *limit.Error
	if _, err := readJFLAP(limit.With(t.Context(), small), []byte(labelled("[!-\u4e00]")), false); !errors.As(err, &over) {
		t.Errorf("a huge range: got %v", err)
	}
	large := fatest.Must(formats.ForJFLAP(t.Context(), fatest.NFA(fatest.Rand(1), 200, fatest.AB())))
	if _, err := large.Write(limit.With(t.Context(), small), nil); !errors.As(err, &over) {
		t.Errorf("writing what could not be read back: got %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := readJFLAP(ctx, []byte(labelled("a")), false); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelled: got %v", err)
	}
}

func TestReadJFLAPRegexes(t *testing.T) {
	version8 := `<structure type="regex"><structure type="input_alph"><symbol>b</symbol><symbol>a</symbol></structure>
<structure type="exp"><exp>(a+λ)*</exp></structure></structure>`
	for _, c := range []struct {
		file, strict, lenient string
		warnings              int
	}{
		{regex7("(a+b)**c+!"), "(a+b)*c+ε", "(a+b)*c+ε", 0},
		{regex7("a | b"), `a" ""|"" "b`, "a+b", 2},
		{regex7("λ+øa"), `"λ"+øa`, "ε+∅a", 2},
		{version8, "(a+ε)*", "(a+ε)*", 0},
	} {
		strict, lenient := fatest.Must(readJFLAP(t.Context(), []byte(c.file), false)), fatest.Must(readJFLAP(t.Context(), []byte(c.file), true))
		if strict.Regex.String() != c.strict || lenient.Regex.String() != c.lenient || len(strict.Warnings) != c.warnings {
			t.Errorf("%s: got %s with %q, and leniently %s", c.file, strict.Regex, warningsOf(strict), lenient.Regex)
		}
	}
}

func throughJFLAP(t testing.TB, m fa.Machine, places []doc.Point) (*formats.Content, *formats.Output) {
	out := fatest.Must(fatest.Must(formats.ForJFLAP(t.Context(), m)).Write(t.Context(), places))
	return fatest.Must(readJFLAP(t.Context(), out.Data, false)), out
}

func TestMachinesSurviveJFLAP(t *testing.T) {
	rng := fatest.Rand(1)
	for i := range 200 {
		sigma := []alphabet.Alphabet{fatest.AB(), alphabet.New("[", "<", " ", ",", "\r"), alphabet.New("a", "a--b", "10", "1")}[i%3]
		d := fatest.DFA(rng, 1+rng.IntN(4), sigma)
		d.Names = fa.ListedNames([]string{`{p,"q"}`, "<∅>", "a&b", "Λ"})
		if back, _ := throughJFLAP(t, d, nil); outline(back.Machine) != outline(d) || back.Places == nil {
			t.Fatalf("%s came back as %s", outline(d), outline(back.Machine))
		}
		n := fatest.NFA(rng, 1+rng.IntN(4), sigma)
		g := fa.NewGNFA(n.Base, n.Starts, []fa.Edge{{To: fa.State(n.Len() - 1), Label: fatest.Regex(rng, 4, sigma, true)}})
		for _, m := range []fa.Machine{n, g} {
			back, out := throughJFLAP(t, m, nil)
			if !sameLanguage(t, nfaOf(t, back.Machine), nfaOf(t, m)) || back.Machine.Len() != m.Len() && out.Notes == nil {
				t.Fatalf("%s came back as %s, with the notes %q", outline(m), outline(back.Machine), out.Notes)
			}
		}
	}
}

func TestExportHasJFLAP7sSchemaAndFitsItsCanvas(t *testing.T) {
	m := fatest.Must(readJFLAP(t.Context(), []byte(labelled("")), false)).Machine
	_, out := throughJFLAP(t, m, []doc.Point{{X: -1, Y: 5}, {X: 0, Y: 5}})
	want := `<?xml version="1.0" encoding="UTF-8" standalone="no"?><structure><type>fa</type><automaton>` +
		`<state id="0" name="p"><x>80.0</x><y>80.0</y><initial/></state><state id="1" name="q"><x>200.0</x><y>80.0</y><final/></state>` +
		`<transition><from>0</from><to>1</to><read/></transition></automaton></structure>`
	if got := strings.NewReplacer("\n", "", "\t", "").Replace(string(out.Data)); got != want {
		t.Errorf("got %s", got)
	}
}

func TestRegexesSurviveJFLAP(t *testing.T) {
	rng, sigma := fatest.Rand(2), alphabet.New("a", "<")
	for range 200 {
		r := fatest.Regex(rng, 1+rng.IntN(8), sigma, true)
		n := fatest.Must(fa.Compile(t.Context(), r, sigma))
		out, err := formats.WriteJFLAPRegex(t.Context(), r, sigma)
		if err != nil {
			if !sameLanguage(t, n, fatest.Must(fa.Compile(t.Context(), regex.Empty(), sigma))) {
				t.Fatalf("%s: %v", r, err)
			}
			continue
		}
		back := fatest.Must(readJFLAP(t.Context(), out.Data, false))
		if !back.Alphabet.Equal(sigma) || !sameLanguage(t, n, fatest.Must(fa.Compile(t.Context(), back.Regex, sigma))) {
			t.Fatalf("%s came back as %s", r, back.Regex)
		}
	}
	if _, err := formats.WriteJFLAPRegex(t.Context(), regex.Symbol("+"), alphabet.New("+")); err == nil {
		t.Error("the symbol + was written, which JFLAP would read as union")
	}
}

// checkRefusal fails unless err is one that a user can be shown.
func checkRefusal(t *testing.T, err error) {
	var problem *formats.Problem
	var over *limit.Error
	if !errors.As(err, &problem) && !errors.As(err, &over) {
		t.Fatalf("an error that is not worded for the user: %v", err)
	}
}

// FuzzJFLAP checks that any file is refused in plain words, or is read and then survives a round trip.
func FuzzJFLAP(f *testing.F) {
	for _, c := range jflapMachines {
		f.Add([]byte(c.file), false)
	}
	for _, file := range slices.Sorted(maps.Keys(jflapRefusals)) {
		f.Add([]byte(file), false)
	}
	for _, text := range []string{"a, λ", "[a-cX]", "0..2", "a(b+c)*"} {
		f.Add([]byte(labelled(text)), true)
		f.Add([]byte(regex7(text)), true)
	}
	small := limit.Default()
	small.Moves = 20_000
	f.Fuzz(func(t *testing.T, data []byte, lenient bool) {
		content, err := readJFLAP(limit.With(t.Context(), small), data, lenient)
		if err != nil {
			checkRefusal(t, err)
			return
		}
		language := func(c *formats.Content) *fa.NFA {
			if c.Regex != nil {
				return fatest.Must(fa.Compile(t.Context(), c.Regex, c.Alphabet))
			}
			return nfaOf(t, c.Machine)
		}
		var out *formats.Output
		if content.Regex != nil {
			out, err = formats.WriteJFLAPRegex(t.Context(), content.Regex, content.Alphabet)
		} else {
			out, err = fatest.Must(formats.ForJFLAP(t.Context(), content.Machine)).Write(t.Context(), nil)
		}
		if err != nil {
			checkRefusal(t, err)
		} else if back := fatest.Must(readJFLAP(t.Context(), out.Data, false)); !sameLanguage(t, language(content), language(back)) {
			t.Fatalf("the language changed in %s", out.Data)
		}
	})
}

func readJFLAP(ctx context.Context, data []byte, lenient bool) (*formats.Content, error) {
	file, err := formats.OpenJFLAP(ctx, data, lenient)
	if err != nil {
		return nil, err
	}
	return file.Content(ctx)
}

package transducer_test

import (
	"fmt"
	"strings"
	"testing"

	"myhill/lang/internal/langtest"
)

// file7 returns a machine of two states. Each move is from, to, read and perhaps output, with bars between.
func file7(kind string, moves ...string) string {
	xml := `<state id="0"><initial/><output>x</output></state><state id="1"><final/><output>yz</output></state>`
	for _, move := range moves {
		f := strings.Split(move, "|")
		if xml += fmt.Sprintf("<transition><from>%s</from><to>%s</to><read>%s</read>", f[0], f[1], f[2]); len(f) > 3 {
			xml += "<transout>" + f[3] + "</transout>"
		}
		xml += "</transition>"
	}
	return "<structure><type>" + kind + "</type><automaton>" + xml + "</automaton></structure>"
}

// file8 returns a machine of one state, which reads a.
func file8(kind, output string) string {
	const state = "<state><name>p</name><id>0</id></state>"
	return `<structure type="` + kind + `_machine"><structure type="output_set"><output_func>` + output + state +
		`</output_func></structure><structure type="output_alph"><symbol>go</symbol></structure>` +
		`<structure type="transition_set"><fsa_trans><to><id>0</id></to><input>a</input><from><id>0</id></from></fsa_trans></structure>` +
		`<structure type="state_set">` + state + `</structure><structure type="start_state">` + state + `</structure></structure>`
}

func TestTheFilesOfJFLAP(t *testing.T) {
	langtest.CheckLoadings(t, []langtest.Loading{
		{Name: "words and nothing as outputs", File: file7("mealy", "0|1|a|xy", "1|0|b|"),
			Holds: `output(T, "aba") == "xyxy" and not run(T, "b")`},
		{Name: "long symbols", File: file7("mealy", "0|1|nickel|", "1|0|dime|c"), Holds: `output(T, "nickeldime") == "c"`},
		{Name: "words", File: file7("mealy", "0|1|ab|1", "0|0|aa|2", "1|0|a|3", "1|0|b|4"),
			Holds: `output(T, "aaaba") == "213"`, Warns: "a state after each"},
		{Name: "words in a Moore machine", File: file7("moore", "0|1|ab|yz", "1|0|a|x"),
			Holds: `output(T, "aba") == "xyzx"`, Warns: "a state after each"},
		{Name: "a list", File: file7("mealy", "0|0|a, b|1"), Holds: `not run(T, "a") and output(L, "ba") == "11"`, Warns: "no list"},
		{Name: "a typed λ", File: file7("mealy", "0|0|a|λ"), Holds: `output(L, "a") == ""`, Warns: "typed λ"},
		{Name: "no outputs on the moves", File: file7("moore", "0|1|a"), Holds: `output(T, "a") == "xyz" and output(T, "") == "x"`},
		{Name: "another output on a move", File: file7("moore", "0|1|a|w"),
			Holds: `output(T, "a") == "xw" and output(L, "a") == "xyz"`, Warns: "takes the move's"},
		{Name: "Mealy in version 8", File: file8("mealy", "<input>a</input><output>gogo</output>"), Holds: `output(T, "a") == "go go"`},
		{Name: "Moore in version 8", File: file8("moore", "<output>go</output>"), Holds: `output(T, "a") == "go go"`},
		{Name: "an empty label", File: file7("mealy", "0|0||1"), Fails: "reads nothing"},
		{Name: "equal labels", File: file7("mealy", "0|0|a|1", "0|1|a|1"), Fails: "two moves on a"},
		{Name: "a label that begins another", File: file7("mealy", "0|0|ab|1", "0|1|a|1"), Fails: "one on its beginning"},
	})
}

func TestWhichSpreadsheetsAreTransducers(t *testing.T) {
	s := langtest.New(t)
	for table, want := range map[string]string{
		"Q/Σ,a,λ\n->p,p,q\n*q,q,-\n": `"nfa"`, "Q/Σ,a,Output\n->p,p,1\n": `"moore"`, ",a\n->p,p/1\n": `"mealy"`,
		",a,output\n->p,p,\n": "p has no output",
	} {
		langtest.WriteFile(t, "t.csv", table)
		if said := s.Cell(`kind(load("t.csv"))`); !strings.Contains(said, want) {
			t.Errorf("%q: got %q, want %q", table, said, want)
		}
	}
}

package turing_test

import (
	"fmt"
	"strings"
	"testing"

	"myhill/lang/internal/langtest"
)

func state(tag string, id int, more string) string {
	return fmt.Sprintf(`<%s id="%d" name="q%[2]d"><x>%[2]d</x><y>0</y>%s</%[1]s>`, tag, id, more)
}

func transition(from, to int, read, write, move string) string {
	return fmt.Sprintf("<transition><from>%d</from><to>%d</to><read>%s</read><write>%s</write><move>%s</move></transition>",
		from, to, read, write, move)
}

// file7 returns a file that a release of JFLAP saved, or with no release, one from elsewhere.
func file7(release string, automaton ...string) string {
	if release != "" {
		release = "<!--Created with JFLAP " + release + ".-->"
	}
	return release + "<structure><type>turing</type><automaton>" + strings.Join(automaton, "") + "</automaton></structure>"
}

// loading is a langtest.Loading that does not fail.
type loading struct{ name, file, holds, warns string }

func checkLoadings(t *testing.T, cases []loading) {
	var all []langtest.Loading
	for _, c := range cases {
		all = append(all, langtest.Loading{Name: c.name, File: c.file, Holds: c.holds, Warns: c.warns})
	}
	langtest.CheckLoadings(t, all)
}

var (
	twoStates = state("state", 0, "<initial/>") + state("state", 1, "<final/>")
	toTheEnd  = "<right.jff>" + state("state", 0, "<initial/><final/>") + transition(0, 0, "!", "~", "R") + "</right.jff>"
	rotation  = twoStates + state("state", 2, "") +
		transition(0, 2, "a,b}w", "", "R") + transition(2, 2, "~", "~", "R") + transition(2, 1, "", "w", "S")
	twoTapes = `<transition><from>0</from><to>1</to><read tape="2"/><write tape="2">~</write><move tape="2">S</move>` +
		`<read tape="1">%s</read><write tape="1">x</write></transition>`
)

func TestTheLabelsOfJFLAP7(t *testing.T) {
	checkLoadings(t, []loading{
		{"any and not", file7("7.1", twoStates, transition(0, 0, "!a", "~", "R"), transition(0, 1, "a", "b", "S")),
			`output(T, "xyab") == "xybb" and time(T, "xy") == ∞`, ""},
		{"only one character after !", file7("7.1", twoStates, transition(0, 1, "!ab", "~", "S")), `"b" in T and "a" not in T`, ""},
		{"a variable", file7("", rotation), `output(T, "abb") == "bba" and output(T, "ba") == "ab" and "cb" not in T`, ""},
		{"the first that fits", file7("6.4", rotation), `time(T, "ab") == ∞ and output(L, "ab") == "ba"`, "hides a later one"},
		{"an overlap in 7.1", file7("7.1", twoStates, transition(0, 0, "a", "a", "R"), transition(0, 1, "~", "~", "S")),
			`"ab" not in T and "a~" in T and "ab" in L and time(L, "ab") == 2`, "plain symbols"},
		{"a choice", file7("7.1", twoStates, transition(0, 0, "a", "a", "R"), transition(0, 1, "a", "b", "S")),
			`output(T, "aa") == "ba" and not is_deterministic(T)`, ""},
		{"an unset variable", file7("7.1", twoStates, transition(0, 1, "a", "w", "S"), transition(0, 1, "b}w", "w", "S")),
			`output(T, "a") == "w" and output(T, "b") == "b"`, ""},
		{"ordinary symbols", file7("7.1", twoStates, transition(0, 0, "B", "_", "R"), transition(0, 1, "□", "#", "")),
			`output(T, "BB") == "__#"`, ""},
		{"a typed λ", file7("7.1", twoStates, transition(0, 1, "λ", "a", "S")), `"" not in T and "" in L`, "not the blank"},
		{"a list", file7("7.1", twoStates, transition(0, 1, "a, b", "c", "S")), `"b" not in T and "b" in L`, "no list"},
		{"a move out of a final state", file7("7.1", twoStates, transition(0, 1, "a", "a", "R"), transition(1, 0, "b", "b", "R")),
			`time(T, "ab") == 1 and "ab" in T`, ""},
		{"the highest id starts", file7("7.1", state("state", 10, "<initial/><final/>"), "\n", state("state", 9, "<initial/>")),
			`"" in T and "" in L`, "highest id"},
		{"version 4", "<structure><type>turing</type><tapes>1</tapes>" + twoStates + transition(0, 1, "a", "b", "L") + "</structure>",
			`output(T, "a") == "b"`, ""},
		{"two tapes", "<structure><type>turing</type><tapes>2</tapes><automaton>" + twoStates + fmt.Sprintf(twoTapes, "!") +
			"</automaton></structure>", `output(T, "!") == "x" and "a" not in T`, ""},
		{"two tapes in 6.4", "<structure><type>turing</type><tapes>2</tapes><automaton>" +
			state("block", 0, "<tag>Machine0</tag><initial/>") + state("block", 1, "<tag>Machine1</tag><final/>") +
			fmt.Sprintf(twoTapes, "~") + "<Machine0/><Machine1/></automaton></structure>", `output(T, "ab") == "xb"`, ""},
	})
}

func TestTheBlocksOfJFLAP7(t *testing.T) {
	start, final := state("block", 0, "<tag>right.jff</tag><initial/>"), state("block", 1, "<tag>Machine1</tag><final/>")
	nested := "<myouter>" + start + state("state", 1, "") + transition(0, 1, "", "x", "R") + toTheEnd + "</myouter>"
	keeping := "<keep>" + state("state", 0, "<initial/>") + state("state", 1, "") + transition(0, 1, "a,b}v", "~", "R") + "</keep>"
	checkLoadings(t, []loading{
		{"one block", file7("6.4", start, final, transition(0, 1, "", "1", "S"), toTheEnd, "<Machine1/>"),
			`output(T, "11") == "111" and time(T, "11") == 3`, ""},
		{"nested, and a tag with a space", file7("7.1", state("block", 0, "<tag>my outer</tag><initial/>"), final,
			`<transition block="true"><from>0</from><to>1</to><read/></transition>`, nested),
			`output(T, "ab") == "abx" and "ab" in T`, ""},
		{"a final block is not run", file7("7.1", state("block", 0, "<tag>right.jff</tag><initial/><final/>"), toTheEnd),
			`time(T, "aaa") == 0`, ""},
		{"a variable outlives its block", file7("7.1", state("block", 0, "<tag>keep</tag><initial/>"), final,
			transition(0, 1, "", "v", "S"), keeping), `output(T, "b") == "bb"`, ""},
	})
}

func part(kind string, content ...string) string {
	return `<structure type="` + kind + `">` + strings.Join(content, "") + "</structure>"
}

func named(tag string, id int, more ...string) string {
	return fmt.Sprintf("<%s><name>q%d</name><id>%[2]d</id>%s</%[1]s>", tag, id, strings.Join(more, ""))
}

// machine8 returns a machine whose start state is 0. Each move is from, to, and then read, write and direction.
func machine8(states, final int, moves ...string) string {
	var set string
	for id := range states {
		set += named("state", id)
	}
	return part("turing", "<tapes>1</tapes>", part("state_set", set), wiring8(final, "<read0>%c</read0><write0>%c</write0><move0>%c</move0>", moves))
}

// blocks8 is machine8 with a machine in each state. Each move is from, to, and then what it reads.
func blocks8(inners []string, final int, moves ...string) string {
	var set string
	for id, inner := range inners {
		set += named("block", id, inner)
	}
	return part("block_tm", wiring8(final, "", moves), part("block_set", set))
}

func wiring8(final int, format string, moves []string) string {
	var set string
	for _, move := range moves {
		label := "<read>" + move[2:] + "</read>"
		if c := []rune(move); format != "" {
			label = fmt.Sprintf(format, c[2], c[3], c[4])
		}
		set += "<transition>" + named("to", int(move[1]-'0')) + label + named("from", int(move[0]-'0')) + "</transition>"
	}
	return part("final_states", named("state", final)) + part("transition_set", set) + part("start_state", named("state", 0))
}

func TestTheMachinesOfJFLAP8(t *testing.T) {
	idle, right := machine8(1, 0), machine8(2, 1, "01aaR", "01bbR", "01□□R")
	writeB, onlyA := machine8(2, 1, "01abS", "01bbS", "01□bS"), machine8(2, 1, "01aaS")
	toBlank := blocks8([]string{idle, right, idle}, 2, "01~", "11!□", "12□")
	appending := blocks8([]string{idle, toBlank, writeB, idle}, 3, "01!□", "02□", "12~", "23~")
	checkLoadings(t, []loading{
		{"acceptance with no move left", machine8(2, 0, "01aaR"), `"" in T and "b" in T and "a" not in T`, ""},
		{"no wildcards", machine8(2, 1, "01~~R"), `"a" not in T and "~" in T and "a" in L`, "only between blocks"},
		{"nested blocks", appending, `output(T, "aba") == "abab" and output(T, "") == "b" and is_deterministic(T) and "aa" in T`, ""},
		{"in an editor's panel", part("editor_panel", part("block_tm_graph", appending, "<subgraph><state>1</state>"+
			part("transition_graph", idle)+"</subgraph>")), `output(T, "a") == "ab"`, ""},
		{"a block must accept", blocks8([]string{idle, onlyA, idle}, 2, "01~", "12~"), `"a" in T and "b" not in T`, ""},
		{"a final block is run", blocks8([]string{idle, onlyA}, 1, "01~"), `"a" in T and "b" not in T`, ""},
		{"a start block is not run", blocks8([]string{writeB, idle}, 1, "01~"),
			`output(T, "a") == "a" and output(L, "a") == "b"`, "not one that it starts in"},
		{"all moves that fit", blocks8([]string{idle, idle, idle}, 2, "01a", "02~"), `"a" in T and not is_deterministic(T)`, ""},
		{"a move out of a final block", blocks8([]string{idle, onlyA}, 0, "01b"), `"a" in T`, "undoes"},
	})
}

func TestFilesThatAreRefused(t *testing.T) {
	holder := state("block", 0, "<tag>b</tag><initial/>")
	langtest.CheckLoadings(t, []langtest.Loading{
		{File: file7("7.1", twoStates, transition(0, 1, "!a}w", "w", "S")), Fails: "both ! and }"},
		{File: file7("7.1", twoStates, transition(0, 1, "a", "a", "U")), Fails: "the direction"},
		{File: file7("7.1", holder, "<b>"+holder+"</b>"), Fails: "holds itself"},
		{File: file7("7.1", holder, "<b>"+state("state", 0, "")+"</b>"), Fails: "inside a building block"},
		{File: "<structure><type>turing</type><tapes>0</tapes></structure>", Fails: "number of tapes"},
		{File: blocks8([]string{strings.Replace(machine8(1, 0), ">1<", ">2<", 1)}, 0), Fails: "block has 2 tapes"},
	})
}

// An export is read back as if JFLAP 7.1 had saved it, where moves that overlap would lose their wildcards.
func TestAnExportMeansTheSameToJFLAP(t *testing.T) {
	s := langtest.New(t)
	for _, c := range []struct{ moves, word string }{
		{"p -> p : a, other -> R; p -> f : _ -> x, L; p -> p : x -> R", "azc"},
		{"p -> f : a, _, other -> a, R", "z"},
		{"p -> p : other -> R; p -> p : a -> b, R; p -> f : _ -> L", "cac"},
		{"p -> p : other -> R; p -> f : other -> a, R", "cc"},
		{"tapes 2; p -> p : other -> R | _ -> a, R; p -> f : _ -> x, S | _ -> S", "cc"},
		{"head before; p -> q : _ -> x, R; q -> f : x -> a, R", "x"},
		{"head on ⊢; p -> q : ⊢ -> R; q -> f : a -> b, R", "a"},
	} {
		s.Must(`T = tm over {a, c} { start p; accept f; ` + c.moves + ` }; export(T, "t.jff")`)
		langtest.WriteFile(t, "t.jff", strings.Replace(langtest.ReadFile(t, "t.jff"), "<structure>", "<!--Created with JFLAP 7.1.--><structure>", 1))
		if said := s.Cell(fmt.Sprintf(`U = load("t.jff"); assert %q in U and output(U, %[1]q) == output(T, %[1]q)`, c.word)); strings.Contains(said, "error") || strings.Contains(said, "warning") {
			t.Errorf("%s: %s", c.moves, said)
		}
	}
}

func FuzzLoad(f *testing.F) {
	f.Add(file7("7.1", rotation))
	f.Add(file7("6.4", state("block", 0, "<tag>right.jff</tag><initial/>"), toTheEnd))
	f.Add(blocks8([]string{machine8(1, 0), machine8(2, 1, "01abS")}, 1, "01!□"))
	f.Fuzz(func(t *testing.T, file string) {
		s := langtest.New(t)
		langtest.WriteFile(t, "t.jff", file)
		if said := s.Cell(`limits(run=50, items=500); T = load("t.jff"); run(T, "ab")`); strings.Contains(said, "internal error") {
			t.Fatal(said)
		}
	})
}

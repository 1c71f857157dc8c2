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
	return fmt.Sprintf("<transition><from>%d</from><to>%d</to><read>%s</read><write>%s</write><move>%s</move></transition>", from, to, read, write, move)
}

func TestJFLAPsWildcardsVariablesAndBlocks(t *testing.T) {
	toTheEnd := "<right.jff>" + state("state", 0, "<initial/>") + transition(0, 0, "!", "~", "R") + "</right.jff>"
	for name, c := range map[string]struct{ automaton, holds string }{
		"any and not": {
			state("state", 0, "<initial/>") + state("state", 1, "<final/>") + transition(0, 0, "!a", "~", "R") + transition(0, 1, "a", "b", "S"),
			`output(T, "xyab") == "xybb" and time(T, "xy") == ∞`,
		},
		"a variable": {
			state("state", 0, "<initial/>") + state("state", 1, "") + state("state", 2, "<final/>") +
				transition(0, 1, "a,b}w", "", "R") + transition(1, 1, "~", "~", "R") + transition(1, 2, "", "w", "S"),
			`output(T, "abb") == "bba" and output(T, "ba") == "ab" and "cb" not in T`,
		},
		"a block": {
			state("block", 0, "<tag>right.jff</tag><initial/>") + state("block", 1, "<tag>Machine1</tag><final/>") +
				transition(0, 1, "", "1", "S") + toTheEnd + "<Machine1/>",
			`output(T, "11") == "111" and time(T, "11") == 3`,
		},
	} {
		s := langtest.New(t)
		langtest.WriteFile(t, "t.jff", "<structure><type>turing</type><automaton>"+c.automaton+"</automaton></structure>")
		if _, err := s.Try(`T = load("t.jff"); assert ` + c.holds); err != nil {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestJFLAP8AcceptsOnlyWhereNoMoveIsLeft(t *testing.T) {
	part := func(kind, content string) string { return `<structure type="` + kind + `">` + content + "</structure>" }
	named := func(tag string, id int) string {
		return fmt.Sprintf("<%s><name>q%d</name><id>%[2]d</id></%[1]s>", tag, id)
	}
	s := langtest.New(t)
	langtest.WriteFile(t, "t.jflap", part("turing", "<tapes>1</tapes>"+
		part("state_set", named("state", 0)+named("state", 1))+part("start_state", named("state", 0))+part("final_states", named("state", 0))+
		part("transition_set", "<tm_trans>"+named("from", 0)+named("to", 1)+"<read0>a</read0><write0>a</write0><move0>R</move0></tm_trans>")))
	s.Must(`T = load("t.jflap"); assert "" in T and "b" in T and "a" not in T`)
}

func FuzzBlock(f *testing.F) {
	for _, seed := range []string{
		"p -> q : a -> b, R | _ / a ←", "tapes 2; δ(p, a, _) = {(q, a, b, R, S)}", "blank 0\n 0 1\n -> p (q, 1, R) -\n", "reject r; head before; p -> r : other; x, L",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, lines string) {
		s := langtest.WithoutFiles(t)
		_, err := s.Try("limits(run=50, items=500); T = tm { start p; accept q; " + lines + "\n};")
		if err == nil {
			_, err = s.Try(`run(T, "ab"); table(T)`)
		}
		if err != nil && strings.Contains(err.Error(), "internal error") {
			t.Fatal(err)
		}
	})
}

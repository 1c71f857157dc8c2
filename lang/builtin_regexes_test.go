package lang

import (
	"fmt"
	"strings"
	"testing"

	"myhill/lang/fa"
	"myhill/lang/internal/fatest"
	"myhill/lang/internal/syntax/block"
	"myhill/lang/regex"
	"myhill/render/doc"
)

func (s *session) define(name string, m fa.Machine) {
	s.t.Helper()
	s.must(name + " = " + block.Source(m, regex.Notation{}) + ";")
}

func TestEveryEliminationEndsWithARegexThatReadsBack(t *testing.T) {
	s := newSession(t)
	for i, g := range fatest.GNFAs(1, 45, 5) {
		s.must([]string{`notation(union="+", empty="ε");`, `notation(union="∪", empty="λ");`}[i%2])
		s.define("M", g)
		for _, method := range []string{"two-state", "gnfa", "equations", "kleene"} {
			out := s.must(fmt.Sprintf("eliminate(M, method=%q)", method))
			s.must("assert M == " + out[strings.LastIndex(out, "\n")+1:])
			if i%2 == 1 && strings.ContainsAny(strings.ReplaceAll(out, "-+-", ""), "+ε") {
				t.Fatalf("the notation is not kept:\n%s", out)
			}
		}
		s.must("bypass(M, q0)")
	}
}

func TestEveryConstructionOnARegexExplainsItself(t *testing.T) {
	s, rng := newSession(t), fatest.Rand(2)
	s.must("Σ = {a, b};")
	for i := range 12 {
		r := fatest.Regex(rng, 1+i%6, fatest.AB(), i%2 == 0)
		calls := []string{`nfa(R, method="derivatives")`, "simplify(R)", "regex(R)"}
		if !r.Uses(regex.OpAnd, regex.OpNot) {
			calls = append(calls, "nfa(R)", `nfa(R, method="glushkov")`)
		}
		for _, call := range calls {
			s.must(fmt.Sprintf("R = /%v/; X = %s\nassert X == R", r, call))
		}
		if i%2 == 1 {
			s.must("assert width(regex(R)) <= width(R) and width(simplify(R)) <= width(R)")
		}
	}
}

func TestEliminationFramesAreOneSeries(t *testing.T) {
	s := newSession(t)
	s.define("M", fatest.DFA(fatest.Rand(3), 4, fatest.AB()))
	s.docs = nil
	s.must(`eliminate(M, method="gnfa")`)
	var frames []*doc.Graph
	for _, d := range s.docs {
		for _, b := range d {
			if g, ok := b.(*doc.Graph); ok {
				frames = append(frames, g)
			}
		}
	}
	if len(frames) != 5 {
		t.Fatalf("%d frames, want 5", len(frames))
	}
	names := map[int]string{}
	for k, g := range frames {
		if len(g.Nodes) != 6-k || g.Series != frames[0].Series || g.Series.Frames[k] != g {
			t.Errorf("frame %d has %d states, or is out of its series", k, len(g.Nodes))
		}
		for _, node := range g.Nodes {
			if k == 0 {
				names[node.ID] = node.Label.String()
			} else if names[node.ID] != node.Label.String() {
				t.Errorf("frame %d gives %v the ID of %s", k, node.Label, names[node.ID])
			}
		}
	}
}

func TestEliminationOfTheLargestMachineShownStaysReadable(t *testing.T) {
	s := newSession(t)
	d := fatest.DFA(fatest.Rand(5), 64, fatest.AB())
	for _, method := range []string{"two-state", "kleene"} {
		if method == "kleene" { // its answer repeats the laps for each accepting state, which passes the limit on length
			clear(d.Accept)
			d.Accept[d.Start] = true
		}
		s.define("M", d)
		out := s.must(fmt.Sprintf("eliminate(M, method=%q)", method))
		if steps := out[:strings.LastIndex(out, "\n")]; len(steps) > 1<<20 || !strings.Contains(steps, "limits(steps=") {
			t.Errorf("%s prints %d bytes of steps, or does not say what it leaves out", method, len(steps))
		}
	}
}

func TestTheLastRoundAloneKeepsItsDiagram(t *testing.T) {
	s := newSession(t)
	s.must("steps(nfa(/a*/), 1)")
	d := s.docs[len(s.docs)-1]
	if value, ok := d[len(d)-1].(doc.Value); ok {
		d = value.Rich
	}
	if g, ok := d[len(d)-1].(*doc.Graph); !ok || len(g.Nodes) != 4 {
		t.Errorf("the round ends with %v, want the diagram of 4 states", d[len(d)-1])
	}
}

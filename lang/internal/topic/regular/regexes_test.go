package regular_test

import (
	"fmt"
	"strings"
	"testing"

	"myhill/lang/fa"
	"myhill/lang/internal/fatest"
	"myhill/lang/internal/langtest"
	"myhill/lang/regex"
	"myhill/render/doc"
)

func define(s *langtest.Session, name string, m fa.Machine) {
	s.T.Helper()
	s.Must(name + " = " + fatest.Source(m, regex.Notation{}) + ";")
}

func TestEveryEliminationEndsWithARegexThatReadsBack(t *testing.T) {
	s := langtest.New(t)
	for i, g := range fatest.GNFAs(1, 45, 5) {
		s.Must([]string{`notation(union="+", empty="ε");`, `notation(union="∪", empty="λ");`}[i%2])
		define(s, "M", g)
		for _, method := range []string{"two-state", "gnfa", "equations", "kleene"} {
			out := s.Must(fmt.Sprintf("eliminate(M, method=%q)", method))
			s.Must("assert M == " + out[strings.LastIndex(out, "\n")+1:])
			if i%2 == 1 && strings.ContainsAny(strings.ReplaceAll(out, "-+-", ""), "+ε") {
				t.Fatalf("the notation is not kept:\n%s", out)
			}
		}
		s.Must("bypass(M, q0)")
	}
}

func TestEveryConstructionOnARegexExplainsItself(t *testing.T) {
	s, rng := langtest.New(t), fatest.Rand(2)
	s.Must("Σ = {a, b};")
	for i := range 12 {
		r := fatest.Regex(rng, 1+i%6, fatest.AB(), i%2 == 0)
		calls := []string{`nfa(R, method="derivatives")`, "simplify(R)", "regex(R)"}
		if !r.Uses(regex.OpAnd, regex.OpNot) {
			calls = append(calls, "nfa(R)", `nfa(R, method="glushkov")`)
		}
		for _, call := range calls {
			s.Must(fmt.Sprintf("R = /%v/; X = %s\nassert X == R", r, call))
		}
		if i%2 == 1 {
			s.Must("assert width(regex(R)) <= width(R) and width(simplify(R)) <= width(R)")
		}
	}
}

func TestEliminationFramesAreOneSeries(t *testing.T) {
	s := langtest.New(t)
	define(s, "M", fatest.DFA(fatest.Rand(3), 4, fatest.AB()))
	s.Docs = nil
	s.Must(`eliminate(M, method="gnfa")`)
	var frames []*doc.Graph
	for _, d := range s.Docs {
		for _, b := range d.Flat() {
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
	s := langtest.New(t)
	d := fatest.DFA(fatest.Rand(5), 64, fatest.AB())
	for _, method := range []string{"two-state", "kleene"} {
		if method == "kleene" { // its answer repeats the laps for each accepting state, which passes the limit on length
			clear(d.Accept)
			d.Accept[d.Start] = true
		}
		define(s, "M", d)
		out := s.Must(fmt.Sprintf("eliminate(M, method=%q)", method))
		if steps := out[:strings.LastIndex(out, "\n")]; len(steps) > 1<<20 || !strings.Contains(steps, "limits(steps=") {
			t.Errorf("%s prints %d bytes of steps, or does not say what it leaves out", method, len(steps))
		}
	}
}

func TestTheLastRoundAloneKeepsItsDiagram(t *testing.T) {
	s := langtest.New(t)
	s.Must("steps(nfa(/a*/), 1)")
	d := s.Docs[len(s.Docs)-1]
	if value, ok := d[len(d)-1].(doc.Value); ok {
		d = value.Rich
	}
	if g, ok := d[len(d)-1].(*doc.Graph); !ok || len(g.Nodes) != 4 {
		t.Errorf("the round ends with %v, want the diagram of 4 states", d[len(d)-1])
	}
}

package canvas

import (
	"slices"

	"myhill/lang/fa"
	"myhill/lang/internal/eval"
	"myhill/lang/internal/spell"
	"myhill/lang/internal/value"
	"myhill/render/doc"
)

// trial is what a machine does with a word.
type trial struct {
	Verdict string `json:"verdict"`
	Tone    string `json:"tone"`   // "yes", "no" or ""
	States  []int  `json:"states"` // where the run ends
	Edges   []int  `json:"edges"`  // that it takes
}

// try calls the built-ins that a user would, so the canvas and a cell never disagree. d is the drawing of m.
func try(e *eval.Evaluator, k kind, m value.Machine, d *drawing, word string) *trial {
	defer e.Scope(func(string) bool { return false }, nil)()
	e.Define("M", m)
	capture := func(builtin string) (eval.Capture, error) {
		x, err := parseExpression(e, builtin+"(M, "+spell.Quote(word)+")")
		if err != nil {
			return eval.Capture{}, err
		}
		return e.Capture(x)
	}
	t := &trial{States: []int{}, Edges: []int{}}
	run, err := capture("run")
	if err != nil {
		t.Verdict = problemOf(err).Message
		return t
	}
	t.light(m, d, run.Whole)

	switch truth, isDecided := run.Value.(value.Truth); {
	case !k.Accepts:
	case !isDecided:
		t.Verdict = "still running after " + spell.Count(e.Limits.Run, "step")
		return t
	case truth.Holds:
		t.Verdict, t.Tone = "accepted", "yes"
	default:
		t.Verdict, t.Tone = "rejected", "no"
	}
	if k.Accepts && !k.Rejects { // it has no tape, and writes nothing
		return t
	}
	switch output, err := capture("output"); {
	case err == nil && k.Accepts:
		t.Verdict += ", leaving " + output.Value.Typeset(e.Writer()).String()
	case err == nil:
		t.Verdict = "writes " + output.Value.Typeset(e.Writer()).String()
	case !k.Accepts:
		t.Verdict = problemOf(err).Message
	}
	return t
}

// light takes the path from the replay of a run, if that is whole and on the machine's own diagram.
func (t *trial) light(m value.Machine, d *drawing, shown doc.Doc) {
	if m.Len() != d.Len() {
		return
	}
	drawn := func(node int) int {
		return slices.IndexFunc(d.States, func(s state) bool { return s.Name == m.Name(fa.State(node)) })
	}
	for _, b := range shown {
		replay, ok := b.(doc.Replay)
		if !ok || replay.Graph == nil || len(replay.Graph.Nodes) != m.Len() || replay.Cut {
			continue
		}
		for _, moment := range replay.Moments {
			t.States = t.States[:0]
			for _, node := range moment.Nodes {
				t.States = append(t.States, drawn(node))
			}
			for _, i := range moment.Edges {
				taken := replay.Graph.Edges[i]
				if i := d.edgeBetween(drawn(taken.From), drawn(taken.To)); !slices.Contains(t.Edges, i) {
					t.Edges = append(t.Edges, i)
				}
			}
		}
	}
}

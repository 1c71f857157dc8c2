// Package canvas is edit, and the kernel's half of the canvas that it opens in JupyterLab. The page
// holds a drawing, whose labels are only text to it; all reading and writing of source is done here.
// Begin at answer.go.
package canvas

import (
	"slices"
	"strings"

	"myhill/lang/internal/eval"
	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax"
	"myhill/lang/internal/syntax/scan"
	"myhill/lang/internal/topic/core"
	"myhill/lang/internal/value"
	"myhill/render/doc"
)

const editName = "edit"

var edited = eval.TypedParam("M", machineOf)

// Topic returns the built-in that opens a canvas.
func Topic() eval.Topic {
	return eval.Topic{Sections: []eval.Section{{Title: core.Look, Builtins: []eval.Builtin{{
		Name: editName, Params: []eval.Parameter{edited},
		Summary: "Opens a canvas in JupyterLab, to draw a machine with the mouse. " +
			"Each change is written into the cell. " +
			"For a new machine, give its kind: " +
			"`\"dfa\"`, `\"nfa\"`, `\"gnfa\"`, `\"mealy\"`, `\"moore\"`, `\"pda\"` or `\"tm\"`. " +
			"To name it, assign it: `q1 = edit(\"dfa\")`.",
		Example: `edit("dfa")`,
		Run:     edit,
	}}}}}
}

// machineOf returns the machine that x is, or a new one if x names a kind, with quotes or without.
func machineOf(c *eval.Call, x syntax.Expr) (value.Machine, error) {
	if name, ok := x.(*syntax.Name); ok && c.ValueOf(name.Name) == nil {
		if k, ok := kindOf(c.Library, name.Name); ok {
			return evaluate(c.Evaluator, k.blank())
		}
	}
	v, err := c.Eval(x)
	if err != nil {
		return nil, err
	}
	switch v := v.(type) {
	case value.Machine:
		return v, nil
	case value.Text:
		if k, ok := kindOf(c.Library, strings.ToLower(string(v))); ok {
			return evaluate(c.Evaluator, k.blank())
		}
		return nil, x.Where().Errorf("%s is no kind of machine", spell.Quote(spell.Clip(string(v)))).
			WithFix("The kinds are %s. For a machine that exists, leave out the quotes.",
				strings.Join(keywords(c.Library), ", "))
	case value.None:
		return nil, x.Where().Errorf("edit draws a machine, and this is none").
			WithFix(`To draw an answer, write edit("dfa") in place of none, as in q1 = edit("dfa").`)
	default:
		return nil, x.Where().Errorf("edit draws a machine, and this is %s", value.Describe(v)).
			WithFix(`Make one of it first, with dfa(…) or pda(…), or begin a new one with edit("dfa").`)
	}
}

func edit(c *eval.Call) (value.Value, error) {
	m := edited.Of(c)
	if err := checkSize(c.Evaluator, m.Len()); err != nil {
		return nil, err
	}
	calls, err := findCalls(c.Evaluator, c.File)
	if err != nil {
		return nil, err
	}
	i := slices.IndexFunc(calls, func(other call) bool { return other.Start == c.Start })
	if i < 0 {
		return nil, scan.Failure(`Write edit(M) or edit("dfa") alone, or name a new machine: q1 = edit("dfa").`,
			"edit stands on a line of its own")
	}
	canvas := &doc.Canvas{Call: i}
	if calls[i].definition == nil {
		canvas.Argument = calls[i].argument.Where().Text()
		if canvas.Seed, err = listed(c.Evaluator, m); err != nil {
			return nil, err
		}
	}
	if c.File.Name != "" { // a script has no cell to write into
		canvas = nil
	}

	const where = "In JupyterLab and Notebook 7, with the kernel running, this is a canvas to draw on."
	look := m.Looks()
	look.Asked = true
	drawn := m.WithLook(look)
	c.Show(doc.Value{
		Rich:   doc.Doc{value.Picture(c.Writer(), drawn), doc.NoteP(where)},
		Source: drawn.Source(c.Writer()) + "\n# " + where,
		Canvas: canvas,
	})
	c.HasShown = true
	return m, nil
}

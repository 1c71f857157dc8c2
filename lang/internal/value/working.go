package value

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"myhill/lang/fa"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/syntax/scan"
	"myhill/render/doc"
)

// Working is what steps(…) gives: a document that also knows the constructions in it.
type Working struct {
	Document
	Steps   []explain.Steps
	Result  Value   // of a full one: what the constructions gave
	Pages   doc.Doc // the document as it is handed out
	Slides  doc.Doc // and as it goes on slides
	Filling string  // of a blank one: source to fill in
}

// Display adds, to a blank sheet, the source to copy into a cell.
func (w Working) Display(explain.Writer) doc.Doc {
	if w.Filling == "" {
		return doc.Doc(w.Document)
	}
	rich := append(slices.Clip(doc.Doc(w.Document)),
		doc.NoteP("To have it checked, fill this in, and give it to %v:", doc.Code("check(…, steps(…))")),
		doc.Verbatim{Source: w.Filling})
	return doc.Doc{doc.Value{Rich: rich, Source: w.Filling}}
}

// Last returns the construction that the working ends with, or nil.
func (w Working) Last() *explain.Steps {
	for i, steps := range slices.Backward(w.Steps) {
		if len(steps.Title) > 0 || steps.Key.Check != nil {
			return &w.Steps[i]
		}
	}
	return nil
}

// Names is some names, where a machine has states.
type Names []string

func (n Names) Len() int               { return len(n) }
func (n Names) Name(q fa.State) string { return n[q] }

// Lines returns the items of a list that has only text, words and numerals, and at least one of them.
func Lines(work any) (lines []string, ok bool) {
	list, _ := work.(List)
	for _, item := range list.Items {
		switch v := item.(type) {
		case Text:
			lines = append(lines, strings.TrimSpace(string(v)))
		case Word:
			lines = append(lines, strings.Join(v.Symbols, " "))
		case Number:
			lines = append(lines, cmp.Or(v.Numeral, v.String()))
		default:
			return nil, false
		}
	}
	return lines, lines != nil
}

// Course is the configurations of a machine on a word, for checking a student's run.
type Course[C any] struct {
	Start C
	Next  func(C) []C
	Reads func(c C, typed string) bool // whether text with no spaces spells c
	IsEnd func(C) bool                 // whether her run may stop at c
}

// RunKey takes any run that goes by the moves of a course. what is what its items are, in the plural.
func RunKey[C any](what string, course Course[C]) explain.Key {
	check := func(_ context.Context, work any) ([]explain.Slip, error) {
		lines, ok := Lines(work)
		if !ok {
			return nil, explain.ErrOtherWork
		}
		choices, why := []C{course.Start}, "that is not how the machine starts"
		for i, line := range lines {
			typed := strings.Join(strings.Fields(scan.Normalize(line)), "")
			k := slices.IndexFunc(choices, func(c C) bool { return course.Reads(c, typed) })
			switch where := doc.Fill("item %v, %v", i+1, doc.Code(line)); {
			case k < 0:
				return []explain.Slip{explain.SlipAt(where, "%v", why)}, nil
			case i == len(lines)-1 && !course.IsEnd(choices[k]):
				return []explain.Slip{explain.SlipAt(doc.Fill("stopping after %v", where),
					"the run that is asked for does not end there")}, nil
			}
			choices, why = course.Next(choices[k]), "no move leads to it from the one before"
		}
		return nil, nil
	}
	return explain.Key{Form: "a list of " + what + ", in quotes",
		Check: check, Template: `["?", "?", "?"]   # the ` + what}
}

package core

import (
	"cmp"
	"reflect"
	"slices"
	"strings"

	"myhill/lang/internal/eval"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/syntax"
	"myhill/lang/internal/syntax/sheet"
	"myhill/lang/internal/value"
	"myhill/render/doc"
)

// handout is what an expression shows, taken apart so that it can be put in each form.
type handout struct {
	eval.Capture               // its Own is where the last construction begins
	last         explain.Steps // that construction as one, with its notes, its verdict and a title
	ending       doc.Doc       // the value
}

func newHandout(e *eval.Evaluator, captured eval.Capture) *handout {
	h := &handout{Capture: captured}
	length := 0
	for i, steps := range h.Output {
		if length += len(steps.Doc()); len(steps.Title) > 0 {
			h.Own = max(h.Own, i)
		}
	}
	h.ending = h.Whole[length:]
	for _, steps := range h.Output[h.Own:] {
		sections := append(h.last.Sections, steps.Sections...)
		if len(steps.Title) > 0 {
			h.last = steps
		}
		h.last.Sections = sections
	}
	if h.Call == nil {
		return h
	}
	if len(h.last.Title) == 0 {
		h.last.Title = titleFor(e, h.Call)
	}
	if len(h.last.Title) > 0 {
		h.last.Problem = problemOf(e, captured)
	}
	if h.Own < len(h.Output) {
		h.Output[h.Own].Problem = h.last.Problem // so that check asks for the same tables as the sheet
	}
	return h
}

// in returns the steps of the arguments and some more, all in one form, and then the value.
func (h *handout) in(form func(*explain.Steps) doc.Doc, own ...explain.Steps) (d doc.Doc) {
	for _, steps := range slices.Concat(h.Output[:h.Own], own) {
		d = append(d, form(&steps)...)
	}
	return append(d, h.ending...)
}

func (h *handout) full() value.Working {
	inFile := func(form func(*explain.Steps) *explain.Steps) doc.Doc {
		d := h.in(func(s *explain.Steps) doc.Doc { return form(s).Doc() }, h.last)
		if h.showsItsValue() && len(h.ending) > 0 {
			return d[:len(d)-1]
		}
		return withoutEcho(d)
	}
	return value.Working{Document: value.Document(h.Whole), Steps: h.Output,
		Pages: inFile((*explain.Steps).Posed), Slides: inFile((*explain.Steps).OnSlides)}
}

// showsItsValue reports whether the value is a list or a count for a script, which a reader has in a table or a picture.
func (h *handout) showsItsValue() bool {
	_, isList := h.Value.(value.List)
	return h.Call != nil && len(h.last.Title) > 0 && (isList || h.Call.Builtin.Pictorial) &&
		slices.ContainsFunc(h.last.Doc().Flat(), func(block doc.Block) bool {
			_, isTable := block.(doc.Table)
			_, isFigure := block.(doc.Figure)
			return isTable || isFigure
		})
}

func (h *handout) brief() value.Working {
	own := slices.Clone(h.Output[h.Own:])
	if len(own) > 0 {
		own[0].Title = h.last.Title
	}
	key := h.in((*explain.Steps).Brief, own...)
	// The last table may be the value itself.
	if last := len(key) - 2; last >= 0 && reflect.DeepEqual(key[last:last+1], explain.Unwrapped(key[last+1:])) {
		key = slices.Delete(key, last, last+1)
	}
	return value.Working{Document: value.Document(key), Steps: h.Output, Pages: withoutEcho(key)}
}

// blank returns the sheet for the last construction, or false if there is none.
func (h *handout) blank() (value.Working, bool) {
	var sheets []explain.Sheet
	var filling string
	if checked := (value.Working{Steps: h.Output[h.Own:]}).Last(); checked != nil {
		if sheets, filling = checked.Sheets(), checked.Key.Template; len(sheets) > 0 {
			filling = cmp.Or(filling, sheet.Source(sheets, false))
		}
	}
	page := h.last.Blank(sheets)
	return value.Working{Document: value.Document(page), Steps: h.Output, Pages: page, Filling: filling},
		len(h.last.Title) > 0 || filling != ""
}

// withoutEcho returns d without its value, if that only repeats a verdict or the formula before it.
func withoutEcho(d doc.Doc) doc.Doc {
	if len(d) < 2 {
		return d
	}
	v, _ := d[len(d)-1].(doc.Value)
	if len(v.Rich) != 1 {
		return d
	}
	shown, _ := v.Rich[0].(doc.Formula)
	before := d[:len(d)-1].Flat()
	if len(shown.Lines) != 1 || len(before) == 0 {
		return d
	}
	line := shown.Lines[0].String()
	isVerdict := func(block doc.Block) bool {
		p, _ := block.(doc.Para)
		return p.Tone == doc.Success && line == "true" || p.Tone == doc.Failure && line == "false"
	}
	previous, _ := before[len(before)-1].(doc.Formula)
	if slices.ContainsFunc(before, isVerdict) ||
		len(previous.Lines) > 0 && strings.HasSuffix(previous.Lines[len(previous.Lines)-1].String(), "= "+line) {
		return d[:len(d)-1]
	}
	return d
}

// titles are for the built-ins that show their work with none, as under a cell it needs none. Each takes the word.
var titles = map[string]string{
	"run": "The run on %v", "derive": "A derivation of %v", "trees": "The parse trees of %v",
	"loop": "A loop in the parse tree of %v", "ambiguity": "Is the grammar ambiguous?", "time": "The running time",
}

// titleFor returns the title of a call that shows none, or nil if it is no exercise.
func titleFor(e *eval.Evaluator, c *eval.Call) doc.Text {
	template, known := titles[c.Builtin.Name]
	if !known && c.Builtin.Construction {
		return doc.Code(syntax.Excerpt(c.Call))
	} else if !known {
		return nil
	}
	var word, options doc.Text
	for _, arg := range argumentsOf(e, c) {
		if arg.Name == "w" && arg.Value != nil {
			word = arg.Value.Typeset(e.Writer())
		} else if choice, ok := arg.Expr.(*syntax.String); ok && arg.Name != "w" {
			options = doc.Fill("%v (%v)", options, choice.Value)
		}
	}
	return doc.Cat(doc.Fill(template, word), options)
}

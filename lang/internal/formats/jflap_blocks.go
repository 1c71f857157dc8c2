package formats

import (
	"context"
	"errors"
	"slices"
	"strings"
)

// Inner returns the machine inside a building block, and its diagram. For a plain state, both are nil.
func (j *JFLAP) Inner(ctx context.Context, state *Element) (*JFLAP, *Diagram, error) {
	inner := &JFLAP{Type: j.Type, Version8: j.Version8, Lenient: j.Lenient}
	if !j.Version8 {
		inner.Root = j.tagged(state.Field("tag"))
	} else if inner.Root = state.Child("structure"); inner.Root != nil {
		inner.Type = inner.Root.Attribute("type")
	}
	if inner.Root == nil {
		return nil, nil, nil
	}
	d, err := inner.Diagram(ctx)
	if p, ok := errors.AsType[*Problem](err); ok && p.Line == 0 {
		p.Line, p.Message = inner.Root.line, "inside a building block, "+p.Message
	}
	j.Warnings = append(j.Warnings, inner.Warnings...)
	return inner, d, err
}

// unfitForElement has the characters that JFLAP takes out of an element's name on saving, but not out of its tag.
var unfitForElement = strings.NewReplacer(" ", "", "'", "", "&", "", `"`, "", "<", "", ">", "")

// tagged returns the machine that JFLAP 7 finds for a tag: the first element of that name in the whole file.
// It returns nil if that is empty, as it is for each plain state of version 6.4.
func (j *JFLAP) tagged(tag string) *Element {
	if j.firstNamed == nil {
		j.firstNamed = map[string]*Element{}
		var visit func(e *Element)
		visit = func(e *Element) {
			for _, child := range slices.Backward(e.children) {
				visit(child)
			}
			j.firstNamed[e.name] = e
		}
		visit(j.Root)
	}
	e := j.firstNamed[unfitForElement.Replace(tag)]
	if e.Child("state") == nil && e.Child("block") == nil && e.Child("automaton") == nil {
		return nil
	}
	return e
}

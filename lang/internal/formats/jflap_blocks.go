package formats

import (
	"context"
	"slices"
	"strings"
)

// Inner returns the machine inside a building block, or nil for a plain state. JFLAP 7 names it by
// a tag, and takes the first element of that name in the whole file.
func (j *JFLAP) Inner(ctx context.Context, state *Element) (*Diagram, error) {
	tag := state.Field("tag")
	if tag == "" {
		return nil, nil
	}
	// On saving, JFLAP takes these characters out of the element's name, but not out of the tag.
	name := strings.NewReplacer(" ", "", "'", "", "&", "", `"`, "", "<", "", ">", "").Replace(tag)
	for pending := []*Element{j.Root}; len(pending) > 0; {
		e := pending[len(pending)-1]
		pending = append(pending[:len(pending)-1], e.children...)
		slices.Reverse(pending[len(pending)-len(e.children):])
		if e.name != name {
			continue
		}
		if e.Child("state") == nil && e.Child("block") == nil && e.Child("automaton") == nil {
			break
		}
		return (&JFLAP{Type: j.Type, Root: e, Lenient: j.Lenient}).Diagram(ctx)
	}
	return nil, nil
}

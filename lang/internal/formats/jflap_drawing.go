package formats

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/limit"
	"myhill/render/doc"
)

// Drawing is a machine of any kind, to be written in JFLAP 7's schema.
type Drawing struct {
	Type     string
	Settings []Tag // that stand before the automaton, such as tapes
	States   []DrawnState
	Start    fa.State
	Moves    []DrawnMove
	Places   []doc.Point // the shape of the drawing, one for each state; with none, they stand on a grid

	Alphabet alphabet.Alphabet // kept in a comment if the symbols that are Used do not show it
	Used     []string
	Notes    []string
}

// DrawnState is a state of a Drawing.
type DrawnState struct {
	Name  string
	Final bool
	Tags  []Tag
}

// DrawnMove is a transition of a Drawing.
type DrawnMove struct {
	From, To fa.State
	Tags     []Tag
}

// Tag is an element that holds only text.
type Tag struct {
	Name, Text string
	Attributes string // as they are written, each after a space; never a user's text
}

// checkJFLAPSize refuses a file that would be too large to read back.
func checkJFLAPSize(ctx context.Context, states, moves int) error {
	const elementsEach = 4 // in a state or a transition, as reading the file would count them
	return limit.Of(ctx).CheckMachine(states, (states+moves)*elementsEach*entriesPerElement)
}

// Write returns the file.
func (d Drawing) Write(ctx context.Context) (*Output, error) {
	w := &tagWriter{meter: limit.NewMeter(ctx), err: checkJFLAPSize(ctx, len(d.States), len(d.Moves))}
	w.tags("\t", d.Settings)
	w.WriteString("\t<automaton>\n")
	for q, at := range onCanvas(len(d.States), d.Places) {
		state := d.States[q]
		tags := []Tag{{Name: "x", Text: fmt.Sprintf("%.1f", at.X)}, {Name: "y", Text: fmt.Sprintf("%.1f", at.Y)}}
		if d.Start == fa.State(q) {
			tags = append(tags, Tag{Name: "initial"})
		}
		if state.Final {
			tags = append(tags, Tag{Name: "final"})
		}
		w.element("state", fmt.Sprintf(` id="%d" name="%s"`, q, escaped(state.Name)), append(tags, state.Tags...))
	}
	for _, move := range d.Moves {
		for _, tag := range move.Tags {
			if tag.Name == "pop" || tag.Name == "push" { // where half of a character would be left on the stack
				w.err = cmp.Or(w.err, CheckCharacters(Characters(tag.Text)...))
			}
		}
		ends := []Tag{{Name: "from", Text: fmt.Sprint(move.From)}, {Name: "to", Text: fmt.Sprint(move.To)}}
		w.element("transition", "", append(ends, move.Tags...))
	}
	w.WriteString("\t</automaton>\n")
	if w.err != nil {
		return nil, w.err
	}
	out := jflapDocument(d.Type, w.Bytes(), d.Alphabet, d.Used, d.Notes)
	if q := slices.IndexFunc(d.States, DrawnState.losesName); q >= 0 {
		const loss = "the name %s will not read back as it is: outer spaces and control characters are lost"
		out.Warnings = append(out.Warnings, Problemf(0, loss, quoted(d.States[q].Name)).
			WithFix("The language stays the same. A .fa file keeps every name."))
	}
	return out, nil
}

func (s DrawnState) losesName() bool {
	return s.Name == "" || s.Name != strings.TrimSpace(s.Name) || !fitsXML(s.Name)
}

// tagWriter writes the body of a file, and nothing after its first error.
type tagWriter struct {
	bytes.Buffer
	meter *limit.Meter
	err   error
}

func (w *tagWriter) element(name, attributes string, tags []Tag) {
	if w.err = cmp.Or(w.err, w.meter.Tick(entriesPerElement)); w.err == nil {
		fmt.Fprintf(&w.Buffer, "\t\t<%s%s>\n", name, attributes)
		w.tags("\t\t\t", tags)
		fmt.Fprintf(&w.Buffer, "\t\t</%s>\n", name)
	}
}

func (w *tagWriter) tags(indent string, tags []Tag) {
	for _, tag := range tags {
		switch {
		case w.err != nil:
		case !fitsXML(tag.Text):
			w.err = unwritable(tag.Text)
		case tag.Text == "":
			fmt.Fprintf(&w.Buffer, "%s<%s%s/>\n", indent, tag.Name, tag.Attributes)
		default:
			fmt.Fprintf(&w.Buffer, "%s<%s%s>%s</%[2]s>\n", indent, tag.Name, tag.Attributes, escaped(tag.Text))
		}
	}
}

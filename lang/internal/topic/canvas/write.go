package canvas

import (
	"cmp"
	"slices"
	"strings"

	"myhill/lang/fa"
	"myhill/lang/internal/eval"
	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax/block"
	"myhill/lang/internal/syntax/scan"
)

// rewritten returns the cell with a block that says what is drawn. The block was read as old.
func (d *definition) rewritten(e *eval.Evaluator, old, drawn *drawing) (string, error) {
	drawn.settings = old.settings
	text, err := d.kind.write(e, drawn)
	if err != nil {
		return "", err
	}
	fresh, err := block.ReadOutline(scan.New(e.Ctx, spanOf(text)), d.kind.lenient())
	if err != nil {
		return "", err
	}
	if drawn.sameMachine(old) {
		if cell, ok := withPlaces(d.outline, fresh.Lines[len(fresh.Lines)-1].Text()); ok {
			return cell, nil
		}
	}
	return replaced(d.outline.Span, withComments(d.outline, fresh)), nil
}

// withPlaces returns the cell with just another at line, so that to move a state leaves a table a table.
func withPlaces(o *block.Outline, atLine string) (cell string, ok bool) {
	lines := slices.DeleteFunc(slices.Clone(o.Lines), func(l block.OutlineLine) bool {
		return l.Role != block.PlacesLine
	})
	switch {
	case len(lines) > 1:
		return "", false
	case len(lines) == 1:
		return replaced(lines[0].Span, atLine), true
	}
	inside := strings.TrimRight(strings.TrimSuffix(o.Text(), "}"), " \t\r\n")
	if !strings.Contains(o.Text(), "\n") {
		return replaced(o.Span, strings.TrimSuffix(inside, ";")+"; "+atLine+" }"), true
	}
	return replaced(o.Span, inside+"\n  "+atLine+"\n}"), true
}

// write returns the block of a drawing, braces included. Its last line is the at line.
func (k kind) write(e *eval.Evaluator, d *drawing) (string, error) {
	listing := block.Listing{
		Notation: k.notation, Namer: d, Places: d.places(),
		Starts:    d.statesThat(func(s state) bool { return s.Start }),
		Accepting: d.statesThat(func(s state) bool { return s.Accept }),
	}
	listing.Settings = func(names []string) []string {
		var lines []string
		if rejecting := d.statesThat(func(s state) bool { return s.Reject }); rejecting != nil {
			lines = append(lines, "reject "+block.Join(names, rejecting, ", "))
		}
		if k.Outputs {
			outputs := make([]string, len(names))
			for q, name := range names {
				outputs[q] = name + "/" + k.outputSource(e, d.States[q].Output)
			}
			lines = append(lines, "output "+strings.Join(outputs, ", "))
		}
		return append(lines, d.settings...)
	}
	for _, drawn := range d.Edges {
		for _, typed := range drawn.Labels {
			listing.Edges = append(listing.Edges,
				block.ListedEdge{From: fa.State(drawn.From), To: fa.State(drawn.To), Label: k.labelSource(e, typed)})
		}
	}
	source, err := listing.Source(e.Ctx)
	_, lines, _ := strings.Cut(source, "\n")
	return "{\n" + lines, err
}

// labelSource returns a label as it was typed, right or wrong.
// One that would spill out of its line, as # or } would, goes in quotes.
func (k kind) labelSource(e *eval.Evaluator, typed string) string {
	typed = strings.TrimSpace(typed)
	if k.notation.Regexes && !strings.HasPrefix(typed, "/") {
		if _, err := evaluate(quietly(e), k.Keyword+" { start p; p -> p : "+typed+"\n}"); err != nil {
			typed = "/" + typed + "/"
		}
	}
	d, _, err := k.readEdges(e, spanOf("{ start p\np -> p : "+typed+"\n}"))
	if err != nil || len(d.Edges) != 1 || !slices.Equal(d.Edges[0].Labels, []string{typed}) {
		return spell.Quote(typed)
	}
	return typed
}

// outputSource is labelSource for what a state writes.
func (k kind) outputSource(e *eval.Evaluator, typed string) string {
	typed = cmp.Or(strings.TrimSpace(typed), "ε")
	d, _, err := k.readEdges(e, spanOf("{ start p\noutput p/"+typed+", q/0\n}"))
	if err != nil || d.Len() != 2 || d.States[0].Output != typed {
		return spell.Quote(typed)
	}
	return typed
}

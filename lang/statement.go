package lang

import (
	"cmp"
	"context"
	"strings"

	"myhill/lang/alphabet"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax"
	"myhill/render/doc"
)

// evaluator runs one statement.
type evaluator struct {
	script
	ctx      context.Context    // carries the limits
	declared *alphabet.Alphabet // of the innermost `over`, or nil
	caveat   caveat             // on all that has been evaluated
	output   []explain.Steps    // not yet sent to the host
	picture  *doc.Graph         // to show for the value of the last call, in place of its plain diagram
	tells    bool               // notes are wanted
}

func (e *evaluator) execute(s *syntax.Statement, last bool) error {
	quiet := e.quiet || s.Quiet
	if s.Assert {
		return e.assert(s, quiet)
	}
	v, err := e.evalStatement(s, !quiet)
	if err != nil {
		_ = e.flush() // the steps so far may explain the error, which matters more than a failure to show them
		return err
	}
	if v == nil || quiet {
		return e.flush()
	}
	shown := e.present(s.Value, v, s.Target)
	if !last {
		e.show(shown...)
	}
	if err := e.flush(); err != nil || !last {
		return err
	}
	return e.host.Result(e.ctx, shown)
}

// evalStatement returns the value of s, which is nil if it makes nothing, and assigns it.
func (e *evaluator) evalStatement(s *syntax.Statement, shows bool) (value, error) {
	if s.Target != nil && isSigma(s.Target.Name) {
		return e.setSigma(s.Value)
	}
	e.tells = shows
	v, err := e.evalOnStage(s.Value, shows)
	if t, ok := v.(text); ok {
		// Text need not be a word, but one that is too long is refused where it is made.
		if _, fault := e.asWord(t, e.readingAlphabet()); isOverLimit(fault) {
			err = fault
		}
	}
	if err == nil && s.Target != nil {
		e.variables[s.Target.Name] = variable{orNone(v), e.caveat}
	}
	return v, err
}

// present shows what goes with the value of a whole statement, and returns the value as it is shown.
func (e *evaluator) present(x syntax.Expr, v value, target *syntax.Name) doc.Doc {
	_, isCall := x.(*syntax.Call)
	if t, ok := v.(truth); ok && t.reason != nil && !isCall {
		e.show(doc.Para{Text: sentence(t.reason)})
	}
	if _, defines := x.(*syntax.Machine); defines {
		e.show(e.writer().MissingMoves(v.(machineValue).Machine)...)
	}
	alreadyTold := isCall && len(e.output) > 0 && !e.caveat.bounded // as pump tells which n it tried
	if e.caveat.applies() && !alreadyTold {
		e.show(doc.NoteP("This was checked only %v; beyond that it may be otherwise.", e.caveat))
	}
	var label doc.Text
	if target != nil {
		label = doc.Name(target.Name)
		if isSigma(target.Name) {
			label = doc.Math("Σ")
		}
	}
	if set, ok := v.(builtSet); ok && definesSet(x) {
		return e.displayDefinition(set, label)
	}
	return e.display(v, label)
}

// display returns v as it is shown, after "label =" if there is a label.
func (e *evaluator) display(v value, label doc.Text) doc.Doc {
	w := e.writer()
	switch v := v.(type) {
	case machineValue:
		return v.display(w, e.picture)
	case document:
		return doc.Doc(v)
	case list:
		if v.table != nil {
			return doc.Doc{doc.Value{Rich: v.table, Source: v.source(w)}}
		}
	}
	line := v.typeset(w)
	if label != nil {
		line = doc.Cat(label, doc.Math(" = "), line)
	}
	if e.caveat.applies() {
		line = doc.Fill("%v (%v)", line, e.caveat)
	}
	return doc.Doc{doc.Value{Rich: doc.Doc{doc.Formula{Lines: []doc.Text{line}}}, Source: v.source(w)}}
}

func (e *evaluator) assert(s *syntax.Statement, quiet bool) error {
	t, err := e.condition(s.Value)
	if err != nil {
		return err
	}
	if t.holds {
		if !quiet {
			line := doc.Code(oneLine(s.Value))
			if e.caveat.applies() {
				line = doc.Fill("%v holds as far as it was checked: only %v", line, e.caveat)
			}
			e.show(doc.Para{Text: line, Tone: doc.Success})
		}
		return e.flush()
	}
	parts := []string{errAssertion.Error()}
	if s.Message != "" {
		parts = append(parts, s.Message)
	}
	if t.reason != nil {
		parts = append(parts, strings.TrimSuffix(t.reason.String(), "."))
	}
	failed := s.Value.Where().Errorf("%s", strings.Join(parts, ": "))
	if e.caveat.applies() {
		failed = failed.WithFix("This was checked %v.", e.caveat)
	}
	failed.Cause = errAssertion
	return failed
}

// oneLine returns as many whole pieces of the source of x as fit a line.
func oneLine(x syntax.Expr) string {
	const room = 100 // characters
	var pieces []string
	used := 0
	for piece := range strings.FieldsSeq(x.Where().Text()) {
		if used += len([]rune(piece)) + 1; used > room {
			return cmp.Or(strings.Join(pieces, " "), strings.TrimSuffix(spell.Clip(piece), "…")) + " …"
		}
		pieces = append(pieces, piece)
	}
	return strings.Join(pieces, " ")
}

// excerpt returns the source of x on one short line.
func excerpt(x syntax.Expr) string {
	const enough = 1000 // bytes, of which the clip keeps far fewer
	source := x.Where().Text()
	return spell.Clip(strings.Join(strings.Fields(source[:min(len(source), enough)]), " "))
}

// sentence returns a reason with a capital and a full stop.
func sentence(reason doc.Text) doc.Text {
	text := doc.Cat(reason)
	if first := text[0]; first.Kind == doc.KindProse && first.Value != "" && first.Value[0] >= 'a' && first.Value[0] <= 'z' {
		text[0].Value = strings.ToUpper(first.Value[:1]) + first.Value[1:]
	}
	if !strings.HasSuffix(text.String(), ".") {
		text = append(text, doc.Prose(".")...)
	}
	return text
}

func (e *evaluator) writer() explain.Writer {
	return explain.Writer{Notation: e.notation, Limits: e.limits}
}

// show queues blocks for the host.
func (e *evaluator) show(blocks ...doc.Block) {
	if len(blocks) > 0 {
		var steps explain.Steps
		steps.Add(nil, blocks...)
		e.output = append(e.output, steps)
	}
}

// flush sends what is queued to the host, as one document.
func (e *evaluator) flush() error {
	d := joinSteps(e.output)
	e.output = nil
	if len(d) == 0 {
		return nil
	}
	return e.host.Show(e.ctx, d)
}

func joinSteps(output []explain.Steps) doc.Doc {
	var d doc.Doc
	for _, steps := range output {
		d = append(d, steps.Doc()...)
	}
	return d
}

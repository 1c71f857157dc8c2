package eval

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"

	"myhill/lang/alphabet"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax"
	"myhill/lang/internal/value"
	"myhill/lang/limit"
	"myhill/render/doc"
)

// ErrAssertion is the cause of a failed assert.
var ErrAssertion = errors.New("assertion failed")

func IsOverLimit(err error) bool {
	_, over := errors.AsType[*limit.Error](err)
	return over
}

// Evaluator runs one statement.
type Evaluator struct {
	script
	Ctx      context.Context    // carries the limits
	Declared *alphabet.Alphabet // of the innermost `over`, or nil
	Caveat   value.Caveat       // on all that has been evaluated
	output   []explain.Steps    // not yet sent to the host
	picture  *doc.Graph         // to show for the value of the last call, in place of its plain diagram
	lastCall *Call              // the one that ended last
	Tells    bool               // notes are wanted
	HasShown bool               // a call has shown the value of the statement in its own way
}

func (e *Evaluator) execute(s *syntax.Statement, last bool) error {
	quiet := e.quiet || s.Quiet
	if s.Assert {
		return e.assert(s, quiet)
	}
	v, err := e.evalStatement(s, !quiet)
	if err != nil {
		_ = e.Flush() // the steps so far may explain the error, which matters more than a failure to show them
		return err
	}
	if v == nil || quiet || e.HasShown {
		return e.Flush()
	}
	shown := e.present(s.Value, v, s.Target)
	if !last {
		e.Show(shown...)
	}
	if err := e.Flush(); err != nil || !last {
		return err
	}
	return e.Host.Result(e.Ctx, shown)
}

// evalStatement returns the value of s, which is nil if it makes nothing, and assigns it.
func (e *Evaluator) evalStatement(s *syntax.Statement, shows bool) (value.Value, error) {
	if s.Target != nil && syntax.IsSigma(s.Target.Name) {
		return e.setSigma(s.Value)
	}
	e.Tells = shows
	v, err := e.evalOnStage(s.Value, shows)
	if t, ok := v.(value.Text); ok {
		// Text need not be a word, but one that is too long is refused where it is made.
		if _, fault := e.AsWord(t, e.ReadingAlphabet()); IsOverLimit(fault) {
			err = fault
		}
	}
	if err == nil && s.Target != nil {
		e.variables[s.Target.Name] = variable{value.OrNone(v), e.Caveat, e.OriginOf(s.Value)}
	}
	return v, err
}

// present shows what goes with the value of a whole statement, and returns the value as it is shown.
func (e *Evaluator) present(x syntax.Expr, v value.Value, target *syntax.Name) doc.Doc {
	_, isCall := x.(*syntax.Call)
	if t, ok := v.(value.Truth); ok && t.Reason != nil && !isCall {
		e.Show(doc.Para{Text: explain.Sentence(t.Reason)})
	}
	alreadyTold := isCall && len(e.output) > 0 && !e.Caveat.Bounded // as pump tells which n it tried
	if e.Caveat.Applies() && !alreadyTold {
		e.Show(doc.NoteP("This was checked only %v; beyond that it may be otherwise.", e.Caveat))
	}
	var label doc.Text
	if target != nil {
		label = doc.Name(target.Name)
		if syntax.IsSigma(target.Name) {
			label = doc.Math("Σ")
		}
	}
	shown := e.Display(v, label)
	_, defines := x.(*syntax.Definition)
	if definition, ok := v.(value.Introduced); ok && (defines || syntax.DefinesSet(x)) {
		return definition.Introduce(e.Ctx, e.Writer(), shown)
	}
	return shown
}

// Display returns v as it is shown, after "label =" if there is a label.
func (e *Evaluator) Display(v value.Value, label doc.Text) doc.Doc {
	w := e.Writer()
	if m, ok := v.(value.Machine); ok {
		return value.DisplayMachine(w, m, e.picture)
	}
	if d, ok := v.(value.Displayed); ok {
		if shown := d.Display(w); shown != nil {
			return shown
		}
	}
	line := v.Typeset(w)
	if label != nil {
		line = doc.Cat(label, doc.Math(" = "), line)
	}
	if e.Caveat.Applies() {
		line = doc.Fill("%v (%v)", line, e.Caveat)
	}
	return doc.Doc{doc.Value{Rich: doc.Doc{doc.Formula{Lines: []doc.Text{line}}}, Source: v.Source(w)}}
}

func (e *Evaluator) assert(s *syntax.Statement, quiet bool) error {
	t, err := e.condition(s.Value)
	if err != nil {
		return err
	}
	if t.Holds {
		if !quiet {
			line := doc.Code(oneLine(s.Value))
			if e.Caveat.Applies() {
				line = doc.Fill("%v holds as far as it was checked: only %v", line, e.Caveat)
			}
			e.Show(doc.Para{Text: line, Tone: doc.Success})
		}
		return e.Flush()
	}
	message := ErrAssertion.Error()
	if t.Reason != nil {
		message += ": " + strings.TrimSuffix(t.Reason.String(), ".")
	}
	if s.Message != "" { // the author's words are what the reader needs first
		message = s.Message + " (" + message + ")"
	}
	failed := s.Value.Where().Errorf("%s", message)
	if e.Caveat.Applies() {
		failed = failed.WithFix("This was checked %v.", e.Caveat)
	}
	failed.Cause = ErrAssertion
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

func (e *Evaluator) Writer() explain.Writer {
	return explain.Writer{Notation: e.Notation, Limits: e.Limits}
}

// Show queues blocks for the host.
func (e *Evaluator) Show(blocks ...doc.Block) {
	if len(blocks) > 0 {
		var steps explain.Steps
		steps.Add(nil, blocks...)
		e.output = append(e.output, steps)
	}
}

// Flush sends what is queued to the host, as one document.
func (e *Evaluator) Flush() error {
	d := joinSteps(e.output)
	e.output = nil
	if len(d) == 0 {
		return nil
	}
	return e.Host.Show(e.Ctx, d)
}

func joinSteps(output []explain.Steps) doc.Doc {
	var d doc.Doc
	for _, steps := range output {
		d = append(d, steps.Doc()...)
	}
	return d
}

// Capture is what an expression would show as a statement.
type Capture struct {
	Value  value.Value     // nil if it makes nothing
	Output []explain.Steps // its notes and steps
	Whole  doc.Doc         // those, and then its value

	Call *Call // nil unless the expression is one
	Own  int   // where in Output that call's own begins, after the steps of its arguments
}

// Capture evaluates x as a statement would, but keeps what it shows.
func (e *Evaluator) Capture(x syntax.Expr) (Capture, error) {
	inner := *e
	inner.output, inner.Tells = nil, true
	v, err := inner.evalOnStage(x, true)
	if err != nil {
		return Capture{}, err
	}
	captured := Capture{Value: v, Output: slices.Clip(inner.output)}
	if call := inner.lastCall; call != nil && syntax.Expr(call.Call) == x {
		captured.Call, captured.Own = call, min(call.firstOutput, len(inner.output))
	}
	if v != nil {
		inner.Show(inner.present(x, v, nil)...)
	}
	captured.Whole = joinSteps(inner.output)
	return captured, nil
}

// EvalShowingUpTo is Eval with the limit on steps raised to at least that many states.
func (e *Evaluator) EvalShowingUpTo(states int, x syntax.Expr) (value.Value, error) {
	forScreen, ctx := e.Limits.Steps, e.Ctx
	defer func() { e.Limits.Steps, e.Ctx, e.picture = forScreen, ctx, nil }()
	e.Limits.Steps = max(forScreen, states)
	e.Ctx = limit.With(e.Ctx, e.Limits)
	return e.Eval(x)
}

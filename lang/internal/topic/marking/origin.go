package marking

import (
	"cmp"
	"slices"
	"strings"

	"myhill/lang/internal/eval"
	"myhill/lang/internal/language"
	"myhill/lang/internal/syntax"
	"myhill/lang/internal/syntax/scan"
	"myhill/lang/internal/value"
)

var inspected = eval.ExpressionParam("x")

func isWritten(c *eval.Call) (value.Value, error) {
	v, err := c.Eval(inspected.Of(c))
	switch {
	case err != nil:
		return nil, err
	case v.Kind() == "none":
		return c.Verdict(value.Because(false, "there is no answer")), nil
	case c.OriginOf(inspected.Of(c)).Written:
		return value.Because(true, "it was typed or drawn"), nil
	}
	return c.Verdict(value.Because(false, "it was computed, and not typed or drawn")), nil
}

// ownOrigin is the origin of submitted(name) outside myhill grade.
func ownOrigin(e *eval.Evaluator, name string) eval.Origin {
	origin, _ := e.OriginOfName(name)
	return origin
}

// Tracer is a topic's Origin.
type Tracer = func(e *eval.Evaluator, x syntax.Expr) eval.Origin

// Origins returns a Tracer, given the origin of submitted(name).
func Origins(ofAnswer func(e *eval.Evaluator, name string) eval.Origin) Tracer {
	return func(e *eval.Evaluator, x syntax.Expr) eval.Origin {
		return tracer{Evaluator: e, ofAnswer: ofAnswer}.of(x)
	}
}

// tracer follows an expression back to the variables and the answers that it reads.
type tracer struct {
	*eval.Evaluator
	ofAnswer func(e *eval.Evaluator, name string) eval.Origin
	bound    string // the source in which the sets around it name their own variables
}

func (t tracer) of(x syntax.Expr) eval.Origin {
	switch x := x.(type) {
	case *syntax.Name:
		if origin, ok := t.OriginOfName(x.Name); ok && !strings.Contains(t.bound, x.Name) {
			return origin
		}
		return eval.Origin{Written: true}
	case *syntax.Number, *syntax.String, *syntax.Set, *syntax.Bare:
		return eval.Origin{Written: true}
	case *syntax.Regex:
		return t.ofPatterns(x.Text())
	case *syntax.Definition:
		if strings.HasPrefix(strings.TrimLeft(x.Text(), "( \t\n"), "gnfa") { // elsewhere, $ is a symbol
			return t.ofPatterns(x.Text())
		}
		return eval.Origin{Written: true}
	case *syntax.SetBuilder:
		return t.ofSet(x)
	case *syntax.Map:
		origin := eval.Origin{Written: true}
		for _, entry := range x.Entries {
			origin = joined(origin, t.of(entry.Image))
		}
		return origin
	case *syntax.Call:
		return t.ofCall(x)
	case *syntax.List, *syntax.Index, *syntax.Over:
		return t.ofAll(syntax.InnerOf(x))
	}
	origin := t.ofAll(syntax.InnerOf(x))
	origin.Written = origin.Written && t.spellsRegex(x)
	return origin
}

func (t tracer) ofAll(parts []syntax.Expr) eval.Origin {
	origin := eval.Origin{Written: true}
	for _, part := range parts {
		origin = joined(origin, t.of(part))
	}
	return origin
}

func joined(a, b eval.Origin) eval.Origin {
	a.Written, a.Fault = a.Written && b.Written, cmp.Or(a.Fault, b.Fault)
	for _, name := range b.Answers {
		if !slices.Contains(a.Answers, name) {
			a.Answers = append(slices.Clip(a.Answers), name)
		}
	}
	return a
}

// ofPatterns follows each $A in some source. If A is a machine, the regex is what elimination makes of it.
func (t tracer) ofPatterns(source string) eval.Origin {
	origin := eval.Origin{Written: true}
	for _, after := range strings.Split(scan.Normalize(source), "$")[1:] {
		name := strings.TrimPrefix(after, "{")
		name = name[:len(name)-len(strings.TrimLeftFunc(name, scan.IsNameChar))]
		if named, ok := t.OriginOfName(name); ok {
			named.Written = named.Written && isPieceOfRegex(t.ValueOf(name))
			origin = joined(origin, named)
		}
	}
	return origin
}

func (t tracer) ofSet(x *syntax.SetBuilder) eval.Origin {
	parts := x.Conditions
	if x.Variable != nil {
		t.bound, parts = t.bound+" "+x.Variable.Name, append([]syntax.Expr{x.Domain}, parts...)
	} else {
		t.bound += " " + x.Template.Text()
	}
	origin := t.ofAll(parts)
	origin.Written = true
	return origin
}

func (t tracer) ofCall(x *syntax.Call) eval.Origin {
	args := syntax.InnerOf(x)
	origin := t.ofAll(args)
	origin.Written = false
	switch name := x.Function.Name; {
	case !t.Library.Has(name):
		origin = joined(origin, t.of(x.Function))
	case len(args) == 0:
	case name == "load":
		origin.Written = true
	case name == "draw", name == "edit", name == "rename": // they change only how it looks
		origin.Written = t.of(args[0]).Written
	case name == "submitted":
		given, _ := t.Stage(t.Ctx, args[0], false) // the call itself reports an error
		if text, ok := given.Value.(value.Text); ok {
			return t.ofAnswer(t.Evaluator, string(text))
		}
	}
	return origin
}

// spellsRegex reports whether x only sets regexes side by side, as A·B* does. On machines, the
// same operators are constructions.
func (t tracer) spellsRegex(x syntax.Expr) bool {
	spells := false
	switch x := x.(type) {
	case *syntax.Regex, *syntax.Set, *syntax.String:
		return true
	case *syntax.Name:
		return t.ValueOf(x.Name) == nil || isPieceOfRegex(t.ValueOf(x.Name))
	case *syntax.Unary:
		spells = x.Op == syntax.Star || x.Op == syntax.OneOrMore
	case *syntax.Binary:
		spells = x.Op == syntax.Plus || x.Op == syntax.Concat
	case *syntax.Power:
		spells = !x.Reverses()
	}
	return spells &&
		!slices.ContainsFunc(syntax.PartsOf(x), func(part syntax.Expr) bool { return !t.spellsRegex(part) })
}

func isPieceOfRegex(v value.Value) bool {
	l, ok := v.(value.Language)
	return ok && language.IsWritten(l) || value.IsWord(v)
}

package grammar

import (
	"context"

	"myhill/lang/alphabet"
	"myhill/lang/internal/cfg"
	"myhill/lang/internal/cfg/judge"
	"myhill/lang/internal/eval"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/language"
	"myhill/lang/internal/sets"
	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax"
	"myhill/lang/internal/topic/grammar/working"
	"myhill/lang/internal/value"
	"myhill/render/doc"
)

// compare gives `in` its reason, and ==, <= and their like a proof where one can be found.
func compare(c eval.Comparison, a, b value.Value) (value.Value, error) {
	if c.Op == syntax.In {
		return wordIn(c, a, b)
	}
	left, isLeft := a.(value.Language)
	right, isRight := b.(value.Language)
	if !isLeft || !isRight || !isFree(a) && !isFree(b) {
		return nil, nil
	}
	if c.Op == syntax.AtLeast || c.Op == syntax.Greater {
		left, right, c.Left, c.Right = right, left, c.Right, c.Left
	}
	isEquality := c.Op == syntax.Equal || c.Op == syntax.NotEqual
	j, err := judged(c.Evaluator, left, right, c.Left, c.Right, isEquality)
	switch {
	case err != nil:
		return nil, err
	case isEquality:
		return value.Truth{Holds: j.holds() == (c.Op == syntax.Equal), Reason: j.reason()}, nil
	case !j.holds() || c.Op == syntax.AtMost || c.Op == syntax.AtLeast:
		return value.Truth{Holds: j.holds(), Reason: j.reason()}, nil
	}
	// For a proper subset, the larger must have a word more.
	back, err := judged(c.Evaluator, right, left, c.Right, c.Left, false)
	if err != nil {
		return nil, err
	}
	return value.Because(!back.holds(), "%v; and %v", j.reason(), back.reason()), nil
}

func wordIn(c eval.Comparison, item, whole value.Value) (value.Value, error) {
	g, ok := whole.(Unrestricted)
	if !ok || value.IsLanguage(item) {
		return nil, nil
	}
	w, err := c.AsWord(item, g.Alphabet())
	if err != nil {
		return nil, err
	}
	verdict, _, err := g.derivation(c.Evaluator, w)
	return verdict, err
}

// judgement is a verdict on two languages, with what it takes to word it.
type judgement struct {
	judge.Verdict
	names    [2]doc.Text
	printers [2]working.Printer // that have rules only if the language is a grammar
	sets     [2]sets.Language
	both     bool
}

// judged asks whether every word of a is in b, or if both is set whether they are equal.
// If that is neither refuted nor proved, it adds the caveat.
func judged(e *eval.Evaluator, a, b value.Language, nameOfA, nameOfB doc.Text, both bool) (judgement, error) {
	j, err := judgementOf(e.Ctx, e.Writer(), a, b, both)
	if j.names = [2]doc.Text{nameOfA, nameOfB}; err == nil && j.holds() && j.Proofs == nil {
		e.Caveat.Add(value.UpTo(max(0, j.Length)))
	}
	return j, err
}

func judgementOf(ctx context.Context, w explain.Writer, a, b value.Language, both bool) (judgement, error) {
	j, sigma := judgement{both: both}, a.Alphabet().Union(b.Alphabet())
	// A set shows its shape only over its own alphabet, in its own order.
	if _, isSet := b.(language.BuiltSet); isSet && sigma.Len() == b.Alphabet().Len() {
		sigma = b.Alphabet()
	}
	var sides [2]judge.Side
	for i, l := range []value.Language{a, b} {
		var err error
		if sides[i], err = sideOf(ctx, l, sigma); err != nil {
			return j, err
		}
		j.sets[i] = sides[i].Set
		if j.printers[i] = working.For(w, &cfg.Grammar{Terminals: sigma}); l.Kind() == keyword &&
			sides[i].Grammar != nil {
			j.printers[i] = working.For(w, sides[i].Grammar)
		}
	}
	var err error
	j.Verdict, err = judge.Compare(ctx, sides[0], sides[1], both)
	return j, err
}

func sideOf(ctx context.Context, l value.Language, sigma alphabet.Alphabet) (side judge.Side, err error) {
	if side.Grammar, err = grammarOver(ctx, l, sigma); err != nil {
		return side, err
	}
	if language.IsRegular(l) {
		side.DFA, err = DFAOver(ctx, l, sigma)
		if err == nil {
			side.Set = sets.Regular(side.DFA)
		}
		return side, err
	}
	if side.Set, err = l.AsSet(ctx); err == nil {
		side.Set = sets.Over(side.Set, sigma)
	}
	return side, err
}

func (j judgement) holds() bool { return j.Word == nil }

// why returns the argument for one inclusion.
func (j judgement) why(i int) doc.Text {
	return working.Why(j.Proofs[i], j.names[i], j.names[1-i], j.printers[i], j.printers[1-i])
}

func (j judgement) hasOneArgument() bool { return !j.both || j.why(0).String() == j.why(1).String() }

// argument returns the clause that proves what was asked.
func (j judgement) argument() doc.Text {
	if j.hasOneArgument() {
		return j.why(0)
	}
	return doc.Fill("one way, %v; the other way, %v", j.why(0), j.why(1))
}

// tried says how far the search went.
func (j judgement) tried() doc.Text {
	if j.Sampled == 0 {
		return doc.Fill("on all words of up to %v", spell.Count(max(0, j.Length), "symbol"))
	}
	return doc.Fill("on all words of up to %v, and on %v longer ones",
		spell.Count(max(0, j.Length), "symbol"), j.Sampled)
}

// reason always says which of the three verdicts it is.
func (j judgement) reason() doc.Text {
	claim := doc.Fill("every word of %v is in %v", j.names[0], j.names[1])
	if j.both {
		claim = doc.Fill("%v and %v have the same words", j.names[0], j.names[1])
	}
	has, lacks := j.names[0], j.names[1]
	if !j.InFirst {
		has, lacks = lacks, has
	}
	switch {
	case !j.holds():
		return doc.Fill("%v is in %v but not in %v", j.printers[0].Mention(j.Word), has, lacks)
	case j.Proofs != nil:
		return doc.Fill("it is proved that %v: %v", claim, j.argument())
	}
	return doc.Fill("it is not proved that %v, but it holds %v", claim, j.tried())
}

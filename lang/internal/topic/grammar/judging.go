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
	both     bool
}

// judged asks whether every word of a is in b, or if both is set whether they are equal.
// If that is neither refuted nor proved, it adds the caveat.
func judged(e *eval.Evaluator, a, b value.Language, nameOfA, nameOfB doc.Text, both bool) (judgement, error) {
	j, sigma := judgement{names: [2]doc.Text{nameOfA, nameOfB}, both: both}, a.Alphabet().Union(b.Alphabet())
	// A set shows its shape only over its own alphabet, in its own order.
	if _, isSet := b.(language.BuiltSet); isSet && sigma.Len() == b.Alphabet().Len() {
		sigma = b.Alphabet()
	}
	var sides [2]judge.Side
	for i, l := range []value.Language{a, b} {
		var err error
		if sides[i], err = sideOf(e.Ctx, l, sigma); err != nil {
			return j, err
		}
		if j.printers[i] = working.For(e.Writer(), &cfg.Grammar{Terminals: sigma}); l.Kind() == keyword && sides[i].Grammar != nil {
			j.printers[i] = working.For(e.Writer(), sides[i].Grammar)
		}
	}
	var err error
	if j.Verdict, err = judge.Compare(e.Ctx, sides[0], sides[1], both); err == nil && j.holds() && j.Proofs == nil {
		e.Caveat.Add(value.UpTo(max(0, j.Length)))
	}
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

// argument returns the clause that proves what was asked.
func (j judgement) argument() doc.Text {
	if !j.both || j.why(0).String() == j.why(1).String() {
		return j.why(0)
	}
	return doc.Fill("one way, %v; the other way, %v", j.why(0), j.why(1))
}

// tried says how far the search went.
func (j judgement) tried() doc.Text {
	if j.Sampled == 0 {
		return doc.Fill("on all words of up to %v", spell.Count(max(0, j.Length), "symbol"))
	}
	return doc.Fill("on all words of up to %v, and on %v longer ones", spell.Count(max(0, j.Length), "symbol"), j.Sampled)
}

// reason always says which of the three verdicts it is.
func (j judgement) reason() doc.Text {
	claim := doc.Fill("every word of %v is in %v", j.names[0], j.names[1])
	if j.both {
		claim = doc.Fill("%v and %v have the same words", j.names[0], j.names[1])
	}
	switch has := map[bool]int{true: 0, false: 1}[j.InFirst]; {
	case !j.holds():
		return doc.Fill("%v is in %v but not in %v", j.printers[0].Mention(j.Word), j.names[has], j.names[1-has])
	case j.Proofs != nil:
		return doc.Fill("it is proved that %v: %v", claim, j.argument())
	}
	return doc.Fill("it is not proved that %v, but it holds %v", claim, j.tried())
}

var (
	answer = eval.LanguageParam("answer")
	key    = eval.LanguageParam("L")
)

func judgingBuiltins() []eval.Builtin {
	return []eval.Builtin{{
		Name: "check", Params: []eval.Parameter{answer, key},
		When: func(c *eval.Call) bool {
			return len(c.Args) == 2 && value.IsLanguage(c.Peek(answer)) && value.IsLanguage(c.Peek(key)) && (isFree(c.Peek(answer)) || isFree(c.Peek(key)))
		},
		Summary: "With a grammar or a PDA there are three verdicts: wrong, with the first word and its tree or run; " +
			"right, with the proof; or right as far as it was tried.",
		Example: "check(grammar { S -> aSb | Sb | ε }, { a^i b^j : i <= j })",
		Run:     check,
	}, {
		Name: "ambiguity", Params: justG, Pictorial: true,
		Summary: "The first word with two parse trees, and both of them; or `none`, with the proof or with how far it was tried.",
		Example: "ambiguity(grammar { E -> E+E | a })\nambiguity(grammar { S -> 0S0 | 1S1 | ε })",
		Run:     ambiguity,
	}}
}

func check(c *eval.Call) (value.Value, error) {
	j, err := judged(c.Evaluator, answer.Of(c), key.Of(c), doc.Prose("the answer"), doc.Prose("the key"), true)
	switch {
	case err != nil:
		return nil, err
	case j.Proofs != nil:
		if c.Shows {
			c.Show(explain.Success("The answer is right, and that is proved."), doc.Para{Text: explain.Sentence(j.argument())})
		}
		return value.Because(true, "the answer is right"), nil
	case j.holds():
		if c.Shows {
			c.Show(explain.Success("The answer agrees with the key so far: %v. It is not proved right.", j.tried()))
		}
		return value.Because(true, "the answer is right on every word that was tried"), nil
	}
	p := j.printers[0]
	verdict := value.Because(false, "the answer lacks %v, which it should have", p.Mention(j.Word))
	if j.InFirst {
		verdict = value.Because(false, "the answer has %v, which it should not", p.Mention(j.Word))
	}
	if !c.Shows {
		return verdict, nil
	}
	c.Show(explain.Failure("%v%v", explain.Sentence(verdict.Reason), map[bool]string{true: " It is right on every earlier word."}[j.IsFirst && len(j.Word) > 0]))
	if free, ok := answer.Of(c).(ContextFree); ok {
		evidence, err := free.Evidence(c.Ctx, c.Writer(), p.G.Terminals.Decode(j.Word))
		c.Show(evidence...)
		return verdict, err
	}
	return verdict, nil
}

func ambiguity(c *eval.Call) (value.Value, error) {
	g, p := grammarG.Of(c), printer(c)
	found, err := judge.FindAmbiguity(c.Ctx, g.Grammar)
	switch {
	case err != nil:
		return nil, err
	case found.Argument != judge.NoArgument:
		c.Verdict(value.Because(true, "it is proved that the grammar is unambiguous: %v", working.WhyUnambiguous(found.Argument)))
		return value.None{}, nil
	case found.Word == nil:
		c.Caveat.Add(value.UpTo(found.Length))
		c.Verdict(value.Because(true, "no word that was tried has two trees, but it is not proved that the grammar is unambiguous"))
		return value.None{}, nil
	}
	if c.Shows {
		two, err := g.smallestTrees(c.Ctx, found.Word, 2)
		if err != nil {
			return nil, err
		}
		c.Show(doc.P("The grammar is ambiguous. The first word with two parse trees is %v:", p.Mention(found.Word)))
		c.Show(p.Several(two)...)
	}
	return value.WordOver(g.Terminals, found.Word), nil
}

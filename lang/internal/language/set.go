package language

import (
	"context"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/sets"
	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax/scan"
	"myhill/lang/internal/value"
	"myhill/lang/limit"
	"myhill/render/doc"
)

// BuiltSet is a set-builder language, or what operators made of one that is not compiled.
type BuiltSet struct {
	Set     sets.Language
	Formula doc.Text
	Written string // as source
	WhyNot  string // if it is not compiled: a clause that says why
	Guessed bool   // a word variable ranges over the symbols that the set happens to use
}

func (BuiltSet) Kind() string                      { return "set" }
func (s BuiltSet) Alphabet() alphabet.Alphabet     { return s.Set.Alphabet() }
func (s BuiltSet) Typeset(explain.Writer) doc.Text { return s.Formula }
func (s BuiltSet) Source(explain.Writer) string    { return s.Written }

func (s BuiltSet) Automaton(context.Context) (fa.Machine, error) {
	if d := sets.Machine(s.Set); d != nil {
		return d, nil
	}
	return nil, scan.Failure("Such a set still answers in, words, ==, classes, distinguish, pump and game. "+
		"help(sets) lists the forms that compile.",
		"this needs a machine, and %s is not compiled to one: %s", spell.Clip(s.Formula.String()), s.WhyNot)
}

func (s BuiltSet) Over(_ context.Context, sigma alphabet.Alphabet) (value.Language, error) {
	s.Set, s.Written = sets.Over(s.Set, sigma), "("+s.Written+") over "+spell.Set(sigma.Names())
	return s, nil
}

// Introduce adds a note on how the set was understood. In plain text, where the value comes last,
// the note is a comment above it.
func (s BuiltSet) Introduce(ctx context.Context, w explain.Writer, d doc.Doc) doc.Doc {
	const quickSearch = 2000
	limits := w.Limits
	limits.Search = min(limits.Search, quickSearch)
	about := aboutSet(limit.With(ctx, limits), w, s.Set, s.WhyNot)
	return value.Annotated(d, about[:]...)
}

func (s BuiltSet) IsCompiled() bool { return sets.Machine(s.Set) != nil }
func (BuiltSet) Letter() string     { return "L" }

func (s BuiltSet) AsSet(context.Context) (sets.Language, error)           { return s.Set, nil }
func (s BuiltSet) Script(context.Context, explain.Writer) (string, error) { return s.Written, nil }

// WhyNotCompiled returns a clause that says why l, which is not regular, has no finite automaton.
func WhyNotCompiled(l value.Language) string {
	if s, ok := l.(BuiltSet); ok {
		return s.WhyNot
	}
	return "it is made from " + value.Describe(l)
}

// aboutSet says how a set was understood: its alphabet and its first words, then whether verdicts on it are exact.
func aboutSet(ctx context.Context, w explain.Writer, l sets.Language, whyNot string) [2]doc.Text {
	standing := doc.Fill("It is not compiled to a machine, as %v. Membership is exact; other verdicts hold up to a length.", whyNot)
	if d := sets.Machine(l); d != nil {
		standing = doc.Fill("It is compiled to a DFA of %v, so verdicts on it are exact.",
			spell.Count(d.Len(), "state"))
	}
	return [2]doc.Text{doc.Fill("Over %v%v", explain.Alphabet(l.Alphabet()), firstOfSet(ctx, w, l)), standing}
}

// firstOfSet ends a sentence with the first words of l, if they can be had.
func firstOfSet(ctx context.Context, w explain.Writer, l sets.Language) doc.Text {
	const shown = 5
	var words []alphabet.Word
	var scope doc.Text
	var err error
	if d := sets.Machine(l); d != nil {
		words, err = fa.FirstWords(ctx, d, shown+1)
	} else {
		var bound int
		words, bound, err = sets.FirstWords(ctx, l, shown+1)
		scope = doc.Fill(" up to length %v", bound)
	}
	switch list := w.SomeWords(l.Alphabet(), words, shown); {
	case err != nil:
		return doc.Prose(".")
	case len(words) > shown:
		return doc.Fill(", its first words are %v", list)
	case len(words) == 0:
		return doc.Fill(", it has no word%v.", scope)
	case len(words) == 1:
		return doc.Fill(", its only word%v is %v.", scope, list)
	default:
		return doc.Fill(", its words%v are %v.", scope, list)
	}
}

package explain

import (
	"context"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/sets"
	"myhill/lang/internal/spell"
	"myhill/render/doc"
)

// AboutSet says how a set was understood: its alphabet and its first words, then whether verdicts on it are exact.
func (w Writer) AboutSet(ctx context.Context, l sets.Language, whyNot string) [2]doc.Text {
	standing := doc.Fill("It is not compiled to a machine, as %v. Membership is exact; other verdicts hold up to a length.", whyNot)
	if d := sets.Machine(l); d != nil {
		standing = doc.Fill("It is compiled to a DFA of %v, so verdicts on it are exact.", spell.Count(d.Len(), "state"))
	}
	return [2]doc.Text{doc.Fill("Over %v%v", Alphabet(l.Alphabet()), w.firstOfSet(ctx, l)), standing}
}

// firstOfSet ends a sentence with the first words of l, if they can be had.
func (w Writer) firstOfSet(ctx context.Context, l sets.Language) doc.Text {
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
	switch list := w.someWords(l.Alphabet(), words, shown); {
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

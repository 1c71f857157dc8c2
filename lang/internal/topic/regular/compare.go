package regular

import (
	"context"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/eval"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/language"
	"myhill/lang/internal/sets"
	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax"
	"myhill/lang/internal/syntax/scan"
	"myhill/lang/internal/value"
	"myhill/render/doc"
)

func wordIn(c eval.Comparison, item value.Value, l value.Language) (value.Truth, error) {
	if value.IsLanguage(item) {
		return value.Truth{}, scan.Failure("For a subset, write A <= B or A ⊆ B.",
			"only a word can be in a language, and this is %s", value.Describe(item))
	}
	w, err := c.AsWord(item, l.Alphabet())
	if err != nil {
		return value.Truth{}, err
	}
	if symbol, foreign := l.Alphabet().Foreign(w.Symbols); foreign {
		return value.Because(false, "%v has the symbol %v, which is not in the alphabet %v", w.Mention(c.Writer()),
			doc.Code(spell.Symbol(symbol)), explain.Alphabet(l.Alphabet())), nil
	}
	in, err := language.Contains(c.Ctx, l, w.Symbols)
	return value.Because(in, "%v is %v %v", w.Mention(c.Writer()),
		map[bool]string{true: "in", false: "not in"}[in], c.Right), err
}

func compareLanguages(c eval.Comparison, a, b value.Language) (value.Truth, error) {
	if c.Op == syntax.AtLeast || c.Op == syntax.Greater {
		a, b, c.Left, c.Right = b, a, c.Right, c.Left
		c.Op = map[syntax.Op]syntax.Op{syntax.AtLeast: syntax.AtMost, syntax.Greater: syntax.Less}[c.Op]
	}
	if c.Op == syntax.AtMost || c.Op == syntax.Less {
		w, found, err := FirstMissing(c.Evaluator, a, b)
		if found || err != nil {
			return onlyIn(c, false, w, c.Left, c.Right), err
		}
		if c.Op == syntax.AtMost {
			return value.Because(true, "every word of %v%v is in %v", c.Left, thatWasTried(c, a, b), c.Right), nil
		}
	}
	w, found, err := FirstDifference(c.Evaluator, a, b)
	if err != nil {
		return value.Truth{}, err
	}
	if !found {
		if language.IsRegular(a) && language.IsRegular(b) {
			return value.Because(c.Op == syntax.Equal, "%v and %v have the same words", c.Left, c.Right), nil
		}
		return value.Because(c.Op == syntax.Equal, "no word that was tried tells %v from %v", c.Left, c.Right), nil
	}
	inLeft, err := language.Contains(c.Ctx, a, w.Symbols)
	if !inLeft {
		c.Left, c.Right = c.Right, c.Left
	}
	return onlyIn(c, c.Op != syntax.Equal, w, c.Left, c.Right), err
}

func thatWasTried(c eval.Comparison, a, b value.Language) string {
	if language.IsRegular(a) && language.IsRegular(b) {
		return ""
	}
	return " that was tried"
}

func onlyIn(c eval.Comparison, holds bool, w value.Word, has, lacks doc.Text) value.Truth {
	return value.Because(holds, "%v is in %v but not in %v", w.Mention(c.Writer()), has, lacks)
}

// FirstDifference returns the first word in exactly one of a and b. If the search for it was
// bounded and found none, it adds the caveat.
func FirstDifference(e *eval.Evaluator, a, b value.Language) (value.Word, bool, error) {
	if a.Kind() == "dfa" && b.Kind() == "dfa" {
		c, d, err := language.Both(e.Ctx, a, b, language.ToDFA)
		if err != nil {
			return value.Word{}, false, err
		}
		w, found, err := fa.FirstDifferenceDFA(e.Ctx, c, d)
		return value.WordOver(c.Alphabet, w), found, err
	}
	return search(e, a, b, fa.FirstDifference, sets.FirstDifference)
}

// FirstMissing is firstDifference for the words of a that b lacks.
func FirstMissing(e *eval.Evaluator, a, b value.Language) (value.Word, bool, error) {
	return search(e, a, b, fa.FirstMissing, sets.FirstMissing)
}

type (
	exactSearch   func(context.Context, *fa.NFA, *fa.NFA) (alphabet.Word, bool, error)
	boundedSearch func(context.Context, sets.Language, sets.Language) (alphabet.Word, bool, int, error)
)

func search(e *eval.Evaluator, a, b value.Language, exact exactSearch,
	bounded boundedSearch) (value.Word, bool, error) {
	if language.IsRegular(a) && language.IsRegular(b) {
		m, n, err := language.Both(e.Ctx, a, b, language.ToNFA)
		if err != nil {
			return value.Word{}, false, err
		}
		w, found, err := exact(e.Ctx, m, n)
		return value.WordOver(m.Alphabet, w), found, err
	}
	s, t, err := language.Both(e.Ctx, a, b, language.ToSet)
	if err != nil {
		return value.Word{}, false, err
	}
	w, found, bound, err := bounded(e.Ctx, s, t)
	if !found {
		e.Caveat.Add(value.UpTo(bound))
	}
	return value.WordOver(s.Alphabet(), w), found, err
}

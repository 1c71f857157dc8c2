package lang

import (
	"context"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/sets"
	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax"
	"myhill/render/doc"
)

func (c comparison) wordIn(item value, l language) (truth, error) {
	if isLanguage(item) {
		return truth{}, failure("For a subset, write A <= B or A ⊆ B.", "only a word can be in a language, and this is %s", describe(item))
	}
	w, err := c.asWord(item, l.alphabet())
	if err != nil {
		return truth{}, err
	}
	if symbol, foreign := l.alphabet().Foreign(w.symbols); foreign {
		return because(false, "%v has the symbol %v, which is not in the alphabet %v", w.mention(c.writer()),
			doc.Code(spell.Symbol(symbol)), explain.Alphabet(l.alphabet())), nil
	}
	in, err := contains(c.ctx, l, w.symbols)
	return because(in, "%v is %v %v", w.mention(c.writer()), map[bool]string{true: "in", false: "not in"}[in], c.right), err
}

func (c comparison) compareLanguages(a, b language) (truth, error) {
	if c.op == syntax.AtLeast || c.op == syntax.Greater {
		a, b, c.left, c.right = b, a, c.right, c.left
		c.op = map[syntax.Op]syntax.Op{syntax.AtLeast: syntax.AtMost, syntax.Greater: syntax.Less}[c.op]
	}
	if c.op == syntax.AtMost || c.op == syntax.Less {
		w, found, err := c.firstMissing(a, b)
		if found || err != nil {
			return c.onlyIn(false, w, c.left, c.right), err
		}
		if c.op == syntax.AtMost {
			return because(true, "every word of %v%v is in %v", c.left, c.thatWasTried(a, b), c.right), nil
		}
	}
	w, found, err := c.firstDifference(a, b)
	if err != nil {
		return truth{}, err
	}
	if !found {
		if isRegular(a) && isRegular(b) {
			return because(c.op == syntax.Equal, "%v and %v have the same words", c.left, c.right), nil
		}
		return because(c.op == syntax.Equal, "no word that was tried tells %v from %v", c.left, c.right), nil
	}
	inLeft, err := contains(c.ctx, a, w.symbols)
	if !inLeft {
		c.left, c.right = c.right, c.left
	}
	return c.onlyIn(c.op != syntax.Equal, w, c.left, c.right), err
}

func (c comparison) thatWasTried(a, b language) string {
	if isRegular(a) && isRegular(b) {
		return ""
	}
	return " that was tried"
}

func (c comparison) onlyIn(holds bool, w word, has, lacks doc.Text) truth {
	return because(holds, "%v is in %v but not in %v", w.mention(c.writer()), has, lacks)
}

// firstDifference returns the first word in exactly one of a and b. If the search for it was
// bounded and found none, it adds the caveat.
func (e *evaluator) firstDifference(a, b language) (word, bool, error) {
	if a.kind() == "dfa" && b.kind() == "dfa" {
		c, d, err := both(e.ctx, a, b, toDFA)
		if err != nil {
			return word{}, false, err
		}
		w, found, err := fa.FirstDifferenceDFA(e.ctx, c, d)
		return wordOver(c.Alphabet, w), found, err
	}
	return e.search(a, b, fa.FirstDifference, sets.FirstDifference)
}

// firstMissing is firstDifference for the words of a that b lacks.
func (e *evaluator) firstMissing(a, b language) (word, bool, error) {
	return e.search(a, b, fa.FirstMissing, sets.FirstMissing)
}

type (
	exactSearch   func(context.Context, *fa.NFA, *fa.NFA) (alphabet.Word, bool, error)
	boundedSearch func(context.Context, sets.Language, sets.Language) (alphabet.Word, bool, int, error)
)

func (e *evaluator) search(a, b language, exact exactSearch, bounded boundedSearch) (word, bool, error) {
	if isRegular(a) && isRegular(b) {
		m, n, err := both(e.ctx, a, b, toNFA)
		if err != nil {
			return word{}, false, err
		}
		w, found, err := exact(e.ctx, m, n)
		return wordOver(m.Alphabet, w), found, err
	}
	s, t, err := both(e.ctx, a, b, toSet)
	if err != nil {
		return word{}, false, err
	}
	w, found, bound, err := bounded(e.ctx, s, t)
	if !found {
		e.caveat.add(upTo(bound))
	}
	return wordOver(s.Alphabet(), w), found, err
}

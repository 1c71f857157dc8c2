package exercises

import (
	"cmp"
	"fmt"
	"slices"

	"myhill/lang/fa"
	"myhill/lang/internal/eval"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/language"
	"myhill/lang/internal/setbuilder"
	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax/power"
	"myhill/lang/internal/syntax/scan"
	"myhill/lang/internal/value"
	"myhill/render/doc"
)

var (
	anyL        = eval.LanguageParam("L")
	familyWords = eval.TextParam("words")
)

func distinguishFamily() eval.Builtin {
	return eval.Builtin{
		Name: "distinguish", Params: []eval.Parameter{anyL, familyWords},
		When: func(c *eval.Call) bool { _, isText := c.Peek(familyWords).(value.Text); return isText },
		Summary: "For a family of words with one letter in its exponents: a separator for each pair of the first six. " +
			"For a regular language it is always false, and shows two of them that no suffix separates.",
		Example: `distinguish({ 0^n 1^n : n >= 0 }, "0^n")`,
		Run:     distinguish,
	}
}

// family is a word for each value of a letter, from 1.
type family struct {
	*eval.Call
	word   power.Word
	letter string
}

func familyOf(c *eval.Call) (family, error) {
	w, err := power.ParseText(c.Ctx, familyWords.Of(c), anyL.Of(c).Alphabet().Has)
	letters := setbuilder.ExponentLetters(w)
	if len(letters) > 1 {
		letters = slices.DeleteFunc(letters, func(other string) bool {
			_, known := c.NumberNamed(other)
			return known && other != "n"
		})
	}
	switch {
	case err != nil:
		return family{}, err
	case len(letters) == 0:
		return family{}, scan.Failure(`Give a family with a letter in an exponent, "a^n", or a list: ["a", "aa"].`,
			"this is one word, and there is nothing to tell it from")
	case len(letters) > 1 || letters[0] == "R":
		return family{}, scan.Failure(`Choose one word for each n, such as "a^n b".`,
			"a family has one letter in its exponents, and no reversal; this has %s", spell.List(letters, "and"))
	}
	return family{c, w, letters[0]}, nil
}

func (f family) member(n int) (value.Word, error) {
	symbols, err := f.word.Expand(f.Limits, func(letter string) (int, bool) {
		if letter == f.letter {
			return n, true
		}
		return f.NumberNamed(letter)
	})
	return value.Word{Symbols: symbols, Sigma: anyL.Of(f.Call).Alphabet()}, err
}

// mostTried is how many members are told apart, which is as many as have a row for each pair.
const mostTried = 6

func distinguish(c *eval.Call) (v value.Value, err error) {
	f, err := familyOf(c)
	switch {
	case err != nil:
	case language.IsRegular(anyL.Of(c)):
		v, err = f.collide()
	default:
		v, err = f.separate()
	}
	if placed, ok := err.(*scan.Error); ok { // its place may be within the text
		placed.Spans = []scan.Span{c.At(familyWords)}
	}
	return v, err
}

// separate tries the first members, but none that is too long for a search.
func (f family) separate() (value.Value, error) {
	const fewest, longest = 3, 200
	var words []value.Value
	for n := 1; n <= mostTried; n++ {
		w, err := f.member(n)
		if n > fewest && (eval.IsOverLimit(err) || len(w.Symbols) > longest) {
			break
		}
		if err != nil {
			return nil, err
		}
		words = append(words, w)
	}
	v, err := f.Again(true, anyL.Of(f.Call), value.ListOf(words...))
	if t, ok := v.(value.Truth); ok && t.Holds {
		f.Caveat.Add(value.Only(fmt.Sprintf("for %s = 1 to %d", f.letter, len(words))))
		if f.Shows {
			f.Show(doc.P("That is for %v = 1 to %v only. If you can give a separator for every pair of the family, "+
				"no DFA has states enough, and the language is not regular.", doc.Math(f.letter), len(words)))
		}
	}
	return v, err
}

// collide finds two members that lead to one state of the minimal DFA, as some two must.
func (f family) collide() (value.Value, error) {
	d, err := language.MinimalDFA(f.Ctx, anyL.Of(f.Call))
	if err != nil {
		return nil, err
	}
	pigeonhole := doc.Fill("the language has only %v, so no infinite family has a separator for every pair",
		spell.Count(d.Len(), "class"))
	first := map[fa.State]int{} // the n that led to each state
	for n, read := 1, 0; ; n++ {
		w, err := f.member(n)
		if read += len(w.Symbols) + 1; eval.IsOverLimit(err) || read > f.Limits.Moves {
			return f.Verdict(value.Truth{Reason: pigeonhole}), nil
		}
		if err != nil {
			return nil, err
		}
		encoded, err := f.Encode(familyWords, w, d.Alphabet)
		if err = cmp.Or(err, f.Ctx.Err()); err != nil {
			return nil, err
		}
		q := d.Reach(d.Start, encoded)
		if earlier, met := first[q]; met {
			return f.alike(earlier, n, pigeonhole)
		}
		first[q] = n
	}
}

// alike shows that members m and n are in one class, with all before them if they are few.
func (f family) alike(m, n int, pigeonhole doc.Text) (value.Value, error) {
	var words []value.Value
	for i := 1; i <= n; i++ {
		if n <= mostTried || i == m || i == n {
			w, _ := f.member(i) // it has been made before
			words = append(words, w)
		}
	}
	v, err := f.Again(true, anyL.Of(f.Call), value.ListOf(words...))
	if f.Shows && err == nil {
		letter := doc.Math(f.letter)
		f.Show(doc.P("The two alike are the words for %v = %v and %v = %v. %v", letter, m, letter, n,
			explain.Sentence(pigeonhole)))
	}
	return v, err
}

package eval

import (
	"myhill/lang/alphabet"
	"myhill/lang/internal/language"
	"myhill/lang/internal/syntax/power"
	"myhill/lang/internal/syntax/scan"
	"myhill/lang/internal/value"
)

// AsWord returns v where a word is expected. Text is split into the symbols of reading.
func (e *Evaluator) AsWord(v value.Value, reading alphabet.Alphabet) (value.Word, error) {
	switch v := v.(type) {
	case value.Word:
		return value.Word{Symbols: v.Symbols, Sigma: v.Sigma.Union(reading)}, nil
	case value.Text:
		symbols, err := e.readWord(string(v), reading)
		return value.Word{Symbols: symbols, Sigma: reading}, err
	case value.Number:
		if v.Numeral != "" {
			return e.AsWord(value.Text(v.Numeral), reading)
		}
	}
	return value.Word{},
		scan.Failure(`A word goes in quotes: "abb".`, "this is %s, where a word is wanted", value.Describe(v))
}

func (e *Evaluator) readWord(typed string, reading alphabet.Alphabet) ([]string, error) {
	if symbols, ok := power.Plain(typed, reading); ok {
		return symbols, e.Limits.CheckLength(len(symbols))
	}
	w, err := power.ParseText(e.Ctx, power.Parted(typed, reading), reading.Has)
	var symbols []string
	if err == nil {
		symbols, err = w.Expand(e.Limits, e.NumberNamed)
	}
	if _, foreign := reading.Foreign(symbols); foreign && err == nil && reading.HasLong() {
		if spaced, ok := power.Spaced(typed, reading); ok {
			return spaced, nil
		}
	}
	if placed, ok := err.(*scan.Error); ok {
		placed.Spans = nil // they are in the text, which may have come from anywhere
	}
	return symbols, err
}

// asWords returns two values as words, each read with the symbols of the other.
func (e *Evaluator) asWords(a, b value.Value) (u, v value.Word, err error) {
	reading := e.ReadingAlphabet()
	for _, side := range []value.Value{a, b} {
		if w, ok := side.(value.Word); ok {
			reading = w.Sigma.Union(reading)
		}
	}
	if u, err = e.AsWord(a, reading); err == nil {
		v, err = e.AsWord(b, reading)
	}
	return u, v, err
}

// AsLanguage returns v where a language is expected beside another. A word is the set of itself.
func (e *Evaluator) AsLanguage(v value.Value, reading alphabet.Alphabet) (value.Language, error) {
	switch v := v.(type) {
	case value.Language:
		return v, nil
	case value.Word, value.Text:
		w, err := e.AsWord(v, reading)
		return language.FiniteSpelled(alphabet.Sorted(w.Symbols...), w.Symbols), err
	}
	return nil, scan.Failure("", "this is %s, where a language is wanted", value.Describe(v))
}

package lang

import (
	"myhill/lang/alphabet"
	"myhill/lang/internal/syntax/power"
	"myhill/lang/internal/syntax/scan"
)

// asWord returns v where a word is expected. Text is split into the symbols of reading.
func (e *evaluator) asWord(v value, reading alphabet.Alphabet) (word, error) {
	switch v := v.(type) {
	case word:
		return word{v.symbols, v.sigma.Union(reading)}, nil
	case text:
		symbols, err := e.readWord(string(v), reading)
		return word{symbols, reading}, err
	case number:
		if v.numeral != "" {
			return e.asWord(text(v.numeral), reading)
		}
	}
	return word{}, failure(`A word goes in quotes: "abb".`, "this is %s, where a word is wanted", describe(v))
}

func (e *evaluator) readWord(typed string, reading alphabet.Alphabet) ([]string, error) {
	w, err := power.ParseText(e.ctx, typed, reading.Has)
	var symbols []string
	if err == nil {
		symbols, err = w.Expand(e.limits, e.numberNamed)
	}
	if placed, ok := err.(*scan.Error); ok {
		placed.Spans = nil // they are in the text, which may have come from anywhere
	}
	return symbols, err
}

// asWords returns two values as words, each read with the symbols of the other.
func (e *evaluator) asWords(a, b value) (u, v word, err error) {
	reading := e.readingAlphabet()
	for _, side := range []value{a, b} {
		if w, ok := side.(word); ok {
			reading = w.sigma.Union(reading)
		}
	}
	if u, err = e.asWord(a, reading); err == nil {
		v, err = e.asWord(b, reading)
	}
	return u, v, err
}

// asLanguage returns v where a language is expected beside another. A word is the set of itself.
func (e *evaluator) asLanguage(v value, reading alphabet.Alphabet) (language, error) {
	switch v := v.(type) {
	case language:
		return v, nil
	case word, text:
		w, err := e.asWord(v, reading)
		return finiteSpelled(alphabet.Sorted(w.symbols...), w.symbols), err
	}
	return nil, failure("", "this is %s, where a language is wanted", describe(v))
}

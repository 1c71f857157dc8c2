package eval

import (
	"strings"
	"unicode/utf8"

	"myhill/lang/alphabet"
	"myhill/lang/internal/language"
	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax"
	"myhill/lang/internal/syntax/scan"
	"myhill/lang/internal/value"
)

// CurrentAlphabet returns the alphabet that a new language takes: that of `over`, else Σ, else nil.
func (e *Evaluator) CurrentAlphabet() *alphabet.Alphabet {
	if e.Declared != nil {
		return e.Declared
	}
	return e.sigma
}

// ReadingAlphabet returns the symbols that text is split into where it meets no language.
func (e *Evaluator) ReadingAlphabet() alphabet.Alphabet {
	if sigma := e.CurrentAlphabet(); sigma != nil {
		return *sigma
	}
	return alphabet.Alphabet{}
}

// declareAlphabet begins the scope of an `over`, and returns the function that ends it.
func (e *Evaluator) declareAlphabet(sigma *alphabet.Alphabet) (restore func()) {
	outer := e.Declared
	e.Declared = sigma
	return func() { e.Declared = outer }
}

func (e *Evaluator) setSigma(x syntax.Expr) (value.Value, error) {
	if name, ok := x.(*syntax.Name); ok && name.Name == "none" {
		e.sigma = nil
		return nil, nil
	}
	sigma, err := e.alphabetOf(x)
	if err != nil {
		return nil, err
	}
	e.sigma = &sigma
	return language.SymbolSet(sigma), nil
}

// doubtAlphabet warns of a set that never said what its symbols are, and now meets others that it lacks.
func (e *Evaluator) doubtAlphabet(x syntax.Expr, v value.Value, all alphabet.Alphabet) {
	set, ok := v.(language.BuiltSet)
	if !ok || !set.Guessed {
		return
	}
	if symbol, lacks := set.Alphabet().Foreign(all.Names()); lacks {
		e.Warn(x.Where().Errorf("this set is taken over %s, the symbols that it uses, so none of its words has %s",
			spell.Clip(spell.Set(set.Alphabet().Names())), spell.Symbol(symbol)).
			WithFix("To say what its symbols are, write w in %s* in it, or set Σ first.",
				spell.Clip(spell.Set(all.Names()))))
	}
}

const alphabetFix = "An alphabet is symbols in braces: {a, b}, {0..9} or {nickel, dime}."

// alphabetOf returns x where an alphabet is expected. Each item of a set is one symbol, however long.
func (e *Evaluator) alphabetOf(x syntax.Expr) (alphabet.Alphabet, error) {
	switch x := x.(type) {
	case *syntax.Set:
		return e.AlphabetLiteral(x)
	case *syntax.Binary:
		if x.Op == syntax.Plus {
			left, err := e.alphabetOf(x.Left)
			if err != nil {
				return left, err
			}
			right, err := e.alphabetOf(x.Right)
			return left.Union(right), err
		}
	}
	if name, ok := x.(*syntax.Name); !ok || !syntax.IsSigma(name.Name) {
		defer e.declareAlphabet(nil)()
	}
	v, err := e.Eval(x)
	if err != nil {
		return alphabet.Alphabet{}, err
	}
	set, ok := v.(language.FiniteSet)
	if !ok {
		return alphabet.Alphabet{}, x.Where().Errorf("this is %s, where an alphabet is wanted", value.Describe(v)).
			WithFix(alphabetFix)
	}
	if set.Literal != nil {
		return e.AlphabetLiteral(set.Literal)
	}
	symbols := make([]string, len(set.Words))
	for i, w := range set.Words {
		if len(w) != 1 {
			return alphabet.Alphabet{}, x.Where().Errorf("this set has words that are not single symbols").
				WithFix(alphabetFix)
		}
		symbols[i] = set.Sigma.Name(w[0])
	}
	return alphabet.New(symbols...), nil
}

func (e *Evaluator) AlphabetLiteral(x *syntax.Set) (alphabet.Alphabet, error) {
	var symbols []string
	for _, item := range x.Items {
		more, err := ItemSymbols(item)
		symbols = append(symbols, more...)
		if err == nil {
			err = e.Limits.CheckItems(len(symbols))
		}
		if err != nil {
			return alphabet.Alphabet{}, item.Where().Wrap(err)
		}
	}
	return alphabet.New(symbols...), nil
}

func ItemSymbols(item syntax.Expr) ([]string, error) {
	emptyWord := scan.Failure("An nfa may have ε-moves without declaring ε.",
		"the empty word is not a symbol, and is in no alphabet")
	switch item := item.(type) {
	case *syntax.Range:
		return item.Symbols()
	case *syntax.String:
		if item.Value == "" {
			return nil, emptyWord
		}
		return []string{item.Value}, nil
	case *syntax.Bare:
		symbol := scan.Normalize(item.Text())
		first, size := utf8.DecodeRuneInString(symbol)
		if size == len(symbol) && scan.IsEmptyWord(first) || symbol == "eps" {
			return nil, emptyWord
		}
		if size < len(symbol) && strings.ContainsFunc(symbol, func(r rune) bool { return !scan.IsNameChar(r) }) {
			return nil, scan.Failure(`Part symbols with commas, and put punctuation in quotes: {a, b, "(", ")"}.`,
				"%s is not one symbol", spell.Clip(symbol))
		}
		return []string{symbol}, nil
	}
	return nil, scan.Failure(alphabetFix, "this is a set, where a symbol is wanted")
}

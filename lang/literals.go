package lang

import (
	"cmp"
	"math/big"
	"slices"
	"strings"

	"myhill/lang/alphabet"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax"
	"myhill/lang/internal/syntax/block"
	"myhill/lang/internal/syntax/pattern"
	"myhill/lang/internal/syntax/power"
	"myhill/lang/internal/syntax/scan"
	"myhill/lang/regex"
	"myhill/render/doc"
)

// patternEnv returns what a regex literal is read in. The symbols of each $A are added to named.
func (e *evaluator) patternEnv(named *[]string) pattern.Env {
	return pattern.Env{
		Sigma:  e.currentAlphabet(),
		Number: e.numberNamed,
		Warn:   e.warn,
		IsVariable: func(name string) bool {
			_, ok := e.variables[name].value.(language)
			return ok
		},
		Named: func(name string, at scan.Span) (*regex.Regex, error) {
			x := &syntax.Name{Name: name}
			x.Span = at
			v, err := e.eval(x)
			if err != nil {
				return nil, err
			}
			l, err := e.asLanguage(v, e.readingAlphabet())
			if sigma := e.currentAlphabet(); err == nil && sigma != nil {
				l, err = declare(e.ctx, l, *sigma)
			}
			if err != nil {
				return nil, at.Wrap(err)
			}
			*named = append(*named, l.alphabet().Names()...)
			r, err := toRegex(e.ctx, l)
			if err == nil {
				err = e.limits.CheckLength(r.Width())
			}
			return r, at.Wrap(err)
		},
	}
}

func (e *evaluator) regexLiteral(x *syntax.Regex) (value, error) {
	var named []string
	r, err := x.Pattern.Build(e.ctx, e.patternEnv(&named))
	if err != nil {
		return nil, err
	}
	if sigma := e.currentAlphabet(); sigma != nil {
		return regexValue{r, *sigma}, nil
	}
	sigma := alphabet.Sorted(append(named, r.Used()...)...)
	if e.tells && r.Uses(regex.OpNot) {
		e.show(doc.NoteP("The complement in %v is taken over %v.", doc.Code(excerpt(x)), explain.Alphabet(sigma)))
	}
	return regexValue{r, sigma}, nil
}

func (e *evaluator) machineLiteral(x *syntax.Machine) (value, error) {
	if x.Over != nil {
		sigma, err := e.alphabetOf(x.Over)
		if err != nil {
			return nil, err
		}
		defer e.declareAlphabet(&sigma)()
	}
	m, err := x.Block.Build(e.ctx, block.Env{Env: e.patternEnv(new([]string)), Over: e.declared != nil})
	return machineOf(m), err
}

// setLiteral returns a finite set, whose items are split into the symbols of reading.
func (e *evaluator) setLiteral(x *syntax.Set, reading alphabet.Alphabet) (value, error) {
	var words [][]string
	var used alphabet.Alphabet
	sigma, symbols := e.currentAlphabet(), 0
	for _, item := range x.Items {
		more, err := e.itemWords(item, reading)
		for _, w := range more {
			symbols += len(w)
			used = used.Union(alphabet.New(w...))
		}
		if err == nil && sigma != nil {
			err = checkSymbols(slices.Concat(more...), *sigma)
		}
		words = append(words, more...)
		if err == nil {
			err = cmp.Or(e.ctx.Err(), e.limits.CheckItems(len(words)), e.limits.CheckLength(symbols))
		}
		if err != nil {
			return nil, item.Where().Wrap(err)
		}
	}
	if sigma == nil {
		sigma = new(alphabet.Sorted(used.Names()...))
	}
	set := finiteSpelled(*sigma, words...)
	set.literal = x
	return set, nil
}

// itemWords returns the word that an item of a set spells, or those of a range.
func (e *evaluator) itemWords(item syntax.Expr, reading alphabet.Alphabet) ([][]string, error) {
	switch item := item.(type) {
	case *syntax.String:
		w, err := e.asWord(text(item.Value), reading)
		return [][]string{w.symbols}, err
	case *syntax.Range:
		symbols, err := rangeSymbols(item)
		return slices.Collect(slices.Chunk(symbols, 1)), err
	case *syntax.Bare:
		symbols, err := e.bareWord(item, reading)
		return [][]string{symbols}, err
	}
	return nil, failure("A set of sets is only for states, as in partition(M) == {{p, q}, {r}}. To join languages, write A + B.",
		"the items of a language are words, and this is a set")
}

func (e *evaluator) bareWord(item *syntax.Bare, reading alphabet.Alphabet) ([]string, error) {
	typed := scan.Normalize(item.Text())
	isOperator := func(r rune) bool { return strings.ContainsRune("*+∪∩∅Σ,/", r) && !reading.Has(string(r)) }
	outsideExponents, _, _ := strings.Cut(typed, "^{")
	switch {
	case typed == "eps" && !reading.Has(typed):
		return nil, nil
	case typed == "∅":
		return nil, failure("The empty language is ∅ or {}; the language of the empty word is {ε}.", "∅ is a set, not a word")
	case strings.Contains(typed, ";") && typed != ";" && !strings.Contains(typed, `"`) && !reading.Has(";"):
		return nil, failure(`Part the items with commas. For the symbol, write ";".`, "a semicolon does not part the items of a set")
	case len([]rune(typed)) > 1 && !strings.Contains(typed, `"`) && strings.ContainsFunc(outsideExponents, isOperator):
		return nil, failure("A regex goes between slashes, as in /a*b/. A word with such signs as its symbols goes in quotes.",
			"the items of a set are words, and %s has an operator", spell.Clip(typed))
	}
	w, err := power.ParseWord(scan.New(e.ctx, item.Span), power.Spelling{IsSymbol: reading.Has, Template: true})
	if err != nil {
		return nil, err
	}
	return w.Expand(e.limits, e.numberNamed)
}

func (e *evaluator) numeral(x *syntax.Number) (value, error) {
	// Reading digits takes quadratic time, and cannot be interrupted.
	const mostDigits = 100_000
	if len(x.Digits) > mostDigits {
		return nil, failure("A word this long goes in quotes.", "a number may have at most %d digits", mostDigits)
	}
	n, _ := new(big.Int).SetString(x.Digits, 10)
	return number{n, x.Digits}, nil
}

func (e *evaluator) listLiteral(x *syntax.List) (value, error) {
	items := make([]value, len(x.Items))
	for i, item := range x.Items {
		var err error
		if items[i], err = e.eval(item); err != nil {
			return nil, err
		}
	}
	l := listOf(items...)
	return l, e.limits.CheckItems(l.count)
}

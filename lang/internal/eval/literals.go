package eval

import (
	"cmp"
	"math/big"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"myhill/lang/alphabet"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/language"
	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax"
	"myhill/lang/internal/syntax/block"
	"myhill/lang/internal/syntax/pattern"
	"myhill/lang/internal/syntax/power"
	"myhill/lang/internal/syntax/scan"
	"myhill/lang/internal/value"
	"myhill/lang/regex"
	"myhill/render/doc"
)

// patternEnv returns what a regex literal is read in. The symbols of each $A are added to named.
func (e *Evaluator) patternEnv(named *[]string) pattern.Env {
	return pattern.Env{
		Sigma:      e.CurrentAlphabet(),
		Number:     e.NumberNamed,
		Warn:       e.Warn,
		IsVariable: e.mayMeanVariable,
		Named: func(name string, at scan.Span) (*regex.Regex, error) {
			x := &syntax.Name{Name: name}
			x.Span = at
			v, err := e.Eval(x)
			if err != nil {
				return nil, err
			}
			l, err := e.AsLanguage(v, e.ReadingAlphabet())
			if sigma := e.CurrentAlphabet(); err == nil && sigma != nil {
				l, err = language.Declare(e.Ctx, l, *sigma)
			}
			if err != nil {
				return nil, at.Wrap(err)
			}
			*named = append(*named, l.Alphabet().Names()...)
			r, err := language.ToRegex(e.Ctx, l)
			if err == nil {
				err = e.Limits.CheckLength(r.Width())
			}
			return r, at.Wrap(err)
		},
	}
}

// mayMeanVariable reports whether letters that are read as symbols may have been meant as the variable
// of that name. Small letters are not, if they are symbols of the alphabet or of that variable: a = /a*/.
func (e *Evaluator) mayMeanVariable(name string) bool {
	var own []string
	switch v := e.ValueOf(name).(type) {
	case value.Language:
		if first, _ := utf8.DecodeRuneInString(name); unicode.IsUpper(first) {
			return true
		}
		own = v.Alphabet().Names()
	case value.Word:
		own = v.Symbols
	case value.Text:
		own = strings.Split(string(v), "")
	default:
		return false
	}
	_, foreign := e.ReadingAlphabet().Union(alphabet.New(own...)).Foreign(strings.Split(name, ""))
	return foreign
}

func (e *Evaluator) regexLiteral(x *syntax.Regex) (value.Value, error) {
	var named []string
	r, err := x.Pattern.Build(e.Ctx, e.patternEnv(&named))
	if err != nil {
		return nil, err
	}
	if sigma := e.CurrentAlphabet(); sigma != nil {
		return language.Regex{Regex: r, Sigma: *sigma}, nil
	}
	sigma := alphabet.Sorted(append(named, r.Used()...)...)
	if e.Tells && r.Uses(regex.OpNot) {
		e.Show(doc.NoteP("The complement in %v is taken over %v.",
			doc.Code(syntax.Excerpt(x)), explain.Alphabet(sigma)))
	}
	return language.Regex{Regex: r, Sigma: sigma}, nil
}

func (e *Evaluator) definition(x *syntax.Definition) (value.Value, error) {
	if x.Over != nil {
		sigma, err := e.alphabetOf(x.Over)
		if err != nil {
			return nil, err
		}
		defer e.declareAlphabet(&sigma)()
	}
	return x.Block.(Block)(e)
}

// BlockEnv returns what a machine's block may refer to.
func (e *Evaluator) BlockEnv() block.Env {
	return block.Env{Env: e.patternEnv(new([]string)), Over: e.Declared != nil}
}

// setLiteral returns a finite set, whose items are split into the symbols of reading.
func (e *Evaluator) setLiteral(x *syntax.Set, reading alphabet.Alphabet) (value.Value, error) {
	if classes := classesLiteral(x); classes != nil {
		return classes, nil
	}
	var words [][]string
	var used alphabet.Alphabet
	sigma, symbols := e.CurrentAlphabet(), 0
	for _, item := range x.Items {
		more, err := e.itemWords(item, reading)
		for _, w := range more {
			symbols += len(w)
			used = used.Union(alphabet.New(w...))
		}
		if err == nil && sigma != nil {
			err = language.CheckSymbols(slices.Concat(more...), *sigma)
			if err != nil && isLoneE(item) {
				err = pattern.Foreign(item.Where(), "e", *sigma)
			}
		}
		words = append(words, more...)
		if err == nil {
			err = cmp.Or(e.Ctx.Err(), e.Limits.CheckItems(len(words)), e.Limits.CheckLength(symbols))
		}
		if err != nil {
			return nil, item.Where().Wrap(err)
		}
	}
	if sigma == nil {
		sigma = new(alphabet.Sorted(used.Names()...))
		if i := slices.IndexFunc(x.Items, isLoneE); i >= 0 && !reading.Has("e") && pattern.MayMeanEmpty(used.Names()) {
			e.Warn(pattern.LoneE(x.Items[i].Where()))
		}
	}
	set := language.FiniteSpelled(*sigma, words...)
	set.Literal = x
	return set, nil
}

func isLoneE(item syntax.Expr) bool { return item.Where().Text() == "e" }

// itemWords returns the word that an item of a set spells, or those of a range.
func (e *Evaluator) itemWords(item syntax.Expr, reading alphabet.Alphabet) ([][]string, error) {
	switch item := item.(type) {
	case *syntax.String:
		w, err := e.AsWord(value.Text(item.Value), reading)
		return [][]string{w.Symbols}, err
	case *syntax.Range:
		symbols, err := item.Symbols()
		return slices.Collect(slices.Chunk(symbols, 1)), err
	case *syntax.Bare:
		symbols, err := e.bareWord(item, reading)
		return [][]string{symbols}, err
	}
	return nil, scan.Failure("A set of sets is only for states, as in partition(M) == {{p, q}, {r}}. To join languages, write A + B.",
		"the items of a language are words, and this is a set")
}

func (e *Evaluator) bareWord(item *syntax.Bare, reading alphabet.Alphabet) ([]string, error) {
	typed := scan.Normalize(item.Text())
	isOperator := func(r rune) bool { return strings.ContainsRune("*+∪∩∅Σ,/", r) && !reading.Has(string(r)) }
	outsideExponents, _, _ := strings.Cut(typed, "^{")
	switch {
	case spell.NamesEmptyWord(typed) && !reading.Has(typed):
		return nil, nil
	case typed == "∅":
		return nil, scan.Failure("The empty language is ∅ or {}; the language of the empty word is {ε}.",
			"∅ is a set, not a word")
	case strings.Contains(typed, ";") && typed != ";" && !strings.Contains(typed, `"`) && !reading.Has(";"):
		return nil, scan.Failure(`Part the items with commas. For the symbol, write ";".`,
			"a semicolon does not part the items of a set")
	case len([]rune(typed)) > 1 && !strings.Contains(typed, `"`) && strings.ContainsFunc(outsideExponents, isOperator):
		return nil, scan.Failure("A regex goes between slashes, as in /a*b/. A word with such signs as its symbols goes in quotes.",
			"the items of a set are words, and %s has an operator", spell.Clip(typed))
	}
	w, err := power.ParseWord(scan.New(e.Ctx, item.Span), power.Spelling{IsSymbol: reading.Has, Template: true})
	if err != nil {
		return nil, err
	}
	return w.Expand(e.Limits, e.NumberNamed)
}

func (e *Evaluator) Numeral(x *syntax.Number) (value.Value, error) {
	// Reading digits takes quadratic time, and cannot be interrupted.
	const mostDigits = 100_000
	if len(x.Digits) > mostDigits {
		return nil, scan.Failure("A word this long goes in quotes.", "a number may have at most %d digits", mostDigits)
	}
	n, _ := new(big.Int).SetString(x.Digits, 10)
	return value.Number{Int: n, Numeral: x.Digits}, nil
}

func (e *Evaluator) listLiteral(x *syntax.List) (value.Value, error) {
	items := make([]value.Value, len(x.Items))
	for i, item := range x.Items {
		var err error
		if items[i], err = e.Eval(item); err != nil {
			return nil, err
		}
	}
	l := value.ListOf(items...)
	return l, e.Limits.CheckItems(l.Count)
}

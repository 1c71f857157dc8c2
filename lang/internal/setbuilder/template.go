package setbuilder

import (
	"slices"
	"strings"
	"unicode/utf8"

	"myhill/lang/alphabet"
	"myhill/lang/internal/sets"
	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax"
	"myhill/lang/internal/syntax/power"
	"myhill/lang/internal/syntax/scan"
	"myhill/lang/internal/value"
)

func (t template) each(visit func(*power.Factor)) {
	for i := range t {
		visit(&t[i])
		template(t[i].Inner).each(visit)
	}
}

func (l *lowering) isVariable(f *power.Factor) bool {
	return !f.Quoted && l.bound[f.Symbol].op == sets.OpWord
}

func (t template) symbols(l *lowering) (symbols []string) {
	t.each(func(f *power.Factor) {
		if f.Symbol != "" && !l.isVariable(f) {
			symbols = append(symbols, f.Symbol)
		}
	})
	return symbols
}

// loneVariable returns the template of { w in L : … }.
func (l *lowering) loneVariable(x *syntax.SetBuilder) template {
	name := x.Variable.Name
	if first, _ := utf8.DecodeRuneInString(name); !isLetterName(name) && !namesIn(x.Conditions)[name] ||
		!scan.IsLetter(first) || isConstantName(name) {
		l.fail(x.Variable.Errorf("%s cannot stand before in here: that is the place of one variable", spell.Clip(name)).
			WithFix("Give the word its shape left of the colon, and its language on the right: { ww : w in {a,b}* }."))
	}
	l.bound[name] = boundVariable{sets.OpWord, x.Variable.Span}
	return template{{Span: x.Variable.Span, Symbol: name}}
}

// readTemplate reads a template letter by letter, and binds its variables.
func (l *lowering) readTemplate(text scan.Span, conditions []syntax.Expr) template {
	if slices.Contains(strings.Fields(text.Text()), "in") && !l.sigma.Has("in") ||
		strings.Contains(scan.Normalize(text.Text()), "∈") {
		l.fail(text.Errorf("only a single variable can stand before in").
			WithFix("Give the word its shape left of the colon, and its language on the right: { w w^R : w in {a,b}* }."))
	}
	word, err := power.ParseWord(scan.New(l.Ctx, text), power.Spelling{IsSymbol: l.sigma.Has, Template: true})
	l.fail(err)
	used := namesIn(conditions)
	t := l.joinIndexes(l.spellQuoted(template(word), conditions), used)
	t.each(func(f *power.Factor) {
		if f.Exponent == nil || f.Exponent.Letter == "R" {
			return
		}
		eachLetter(f.Exponent, func(letter *power.Exponent) {
			if _, isNumber := l.NumberNamed(letter.Letter); isNumber &&
				!used[letter.Letter] && !l.binds(letter.Letter) {
				l.Warn(letter.Errorf("here %s is any natural number, not the variable of that name", letter.Letter).
					WithFix("To use its value, write another letter, such as j, and add j == %s to the condition.",
						letter.Letter))
			}
			if !l.binds(letter.Letter) {
				l.bound[letter.Letter] = boundVariable{sets.OpNatural, letter.Span}
			}
		})
	})
	t.each(func(f *power.Factor) {
		if f.Quoted || !isLetterName(f.Symbol) || l.binds(f.Symbol) || isConstantName(f.Symbol) {
			return
		}
		alone := len(t) == 1 && f == &t[0]
		_, isLanguage := l.ValueOf(f.Symbol).(value.Language)
		if used[f.Symbol] && (!isLanguage || hasDomain(f.Symbol, conditions)) ||
			alone && !isLanguage && !l.sigma.Has(f.Symbol) {
			l.bound[f.Symbol] = boundVariable{sets.OpWord, f.Span}
		}
	})
	l.checkExponents(t, used, conditions)
	return t
}

// spellQuoted reads quoted text as a word, unless it is one character or a declared symbol.
func (l *lowering) spellQuoted(t template, conditions []syntax.Expr) template {
	var spelled template
	for _, f := range t {
		if f.Inner != nil {
			if f.Inner = power.Word(l.spellQuoted(template(f.Inner), conditions)); f.Exponent != nil &&
				len(f.Inner) != 1 {
				f.Inner = power.Word{{Span: f.Span, Inner: f.Inner}} // the exponent is of the whole word
			}
		}
		first, size := utf8.DecodeRuneInString(f.Symbol)
		if !f.Quoted || size == len(f.Symbol) && !scan.IsEmptyWord(first) || l.isDeclared(f.Symbol, conditions) {
			spelled = append(spelled, f)
			continue
		}
		w, err := l.AsWord(value.Text(f.Symbol), l.sigma)
		l.fail(f.Wrap(err))
		if len(w.Symbols) == 0 {
			spelled = append(spelled, power.Factor{Span: f.Span})
		}
		for _, symbol := range w.Symbols {
			spelled = append(spelled, power.Factor{Span: f.Span, Symbol: symbol, Quoted: true})
		}
	}
	return spelled
}

// isDeclared reports whether the alphabet, or a language in the conditions, has that symbol.
func (l *lowering) isDeclared(symbol string, conditions []syntax.Expr) bool {
	found := l.sigma.Has(symbol)
	for _, condition := range conditions {
		syntax.Walk(condition, func(x syntax.Expr) {
			switch x := x.(type) {
			case *syntax.Name:
				named, ok := l.ValueOf(x.Name).(value.Reader)
				found = found || ok && named.Alphabet().Has(symbol)
			case *syntax.Regex:
				found = found || strings.Contains(x.Text(), spell.Quote(symbol))
			case *syntax.Over:
				if set, ok := x.Alphabet.(*syntax.Set); ok {
					sigma, _ := l.AlphabetLiteral(set)
					found = found || sigma.Has(symbol)
				}
			}
		})
	}
	return found
}

// checkExponents refuses an exponent that was likely meant to go on, or to be a reversal.
func (l *lowering) checkExponents(t template, used map[string]bool, conditions []syntax.Expr) {
	const braces = "An exponent is one letter or one number, unless it is in braces: a^{2n}, a^{n+1}, a^{n!}. " +
		"A symbol can be quoted."
	for i, f := range t {
		l.checkExponents(template(f.Inner), used, conditions)
		if f.Exponent == nil {
			continue
		}
		typed, base := strings.Trim(f.Exponent.Text(), "{}() "), &f.Inner[0]
		if slices.Contains([]string{"r", "T", "rev", "Rev"}, typed) &&
			!used[typed[:1]] && base.Symbol != "" && l.isVariable(base) {
			l.fail(f.Errorf("this can be read as a reversal, or as %s copies", typed).
				WithFix("For the reversal, write %s^R. For copies, add %s >= 0 to the condition.",
					base.Symbol, typed[:1]))
		}
		if i+1 == len(t) || t[i+1].Start > f.End || t[i+1].Quoted || t[i+1].Symbol == "" ||
			l.sigma.Has(t[i+1].Symbol) || strings.HasSuffix(f.Text(), "}") {
			continue
		}
		next := t[i+1].Symbol
		isFactor := f.Exponent.Op == power.Number && l.isVariable(&t[i+1]) && !hasDomain(next, conditions)
		if isFactor || l.bound[next].op == sets.OpNatural || strings.Contains("+-!", next) {
			l.fail(t[i+1].Errorf("the exponent ends before this %s", next).WithFix(braces))
		}
	}
}

// hasDomain reports whether the conditions say `name in …` anywhere.
func hasDomain(name string, conditions []syntax.Expr) (found bool) {
	for _, condition := range conditions {
		syntax.Walk(condition, func(x syntax.Expr) {
			variable, _, ok := domainOf(x)
			found = found || ok && variable == name
		})
	}
	return found
}

// joinIndexes makes one factor of a letter and its index, such as w1 or w', if the condition uses that name.
// It also drops the dots of concatenation.
func (l *lowering) joinIndexes(t template, used map[string]bool) template {
	const longestName = 6
	var joined template
	for i := 0; i < len(t); i++ {
		f, name, start := t[i], "", i
		for j := start; j < min(len(t), start+longestName); j++ {
			last := &t[j]
			for last.Exponent != nil {
				last = &last.Inner[0]
			}
			if name += last.Symbol; last.Symbol == "" || last.Quoted ||
				j > start && t[j-1].End != t[j].Start || !isLetterName(name) {
				break
			}
			if j > start && used[name] {
				last.Symbol, last.Span, t[j].Span = name, t[start].To(last.Span), t[start].To(t[j].Span)
				f, i = t[j], j
				break
			}
			if t[j].Exponent != nil {
				break
			}
		}
		if f.Inner != nil {
			f.Inner = power.Word(l.joinIndexes(template(f.Inner), used))
		}
		if f.Symbol != "·" && f.Symbol != "∘" || f.Quoted || l.sigma.Has(f.Symbol) {
			joined = append(joined, f)
		}
	}
	return joined
}

// checkLetters refuses what could be a symbol and could be something else, given the known symbols.
func (l *lowering) checkLetters(t template, conditions []syntax.Expr, known alphabet.Alphabet) {
	t.each(func(f *power.Factor) {
		symbol, isKnown := f.Symbol, known.Has(f.Symbol)
		switch {
		case symbol == "" || f.Quoted:
		case l.isVariable(f) || isKnown:
		case strings.Contains("*+|∪∩?{}[]Σ∅/", symbol):
			l.fail(f.Errorf("left of the colon stands the shape of one word, which has no %s", symbol).
				WithFix(`Write b^k for b*, and w with w in Σ* for Σ*; join alternatives with { … } + { … }. For the symbol, write "%s".`, symbol))
		case l.binds(symbol):
			l.fail(f.Errorf("%s is a number in this set, and stands here as a symbol", symbol).
				WithFix(`A number stands in an exponent, as in a^%[1]s. For the symbol, write "%[1]s".`, symbol))
		case l.inLongerName(symbol, conditions):
			l.fail(f.Errorf("%s can be read as a symbol, or as part of a word that varies", symbol).WithFix(
				`Left of the colon, each letter stands by itself. For a word, add %[1]s in Σ*; for the symbol, write "%[1]s". `+
					"A longer name needs in: { word in Σ* : … }.", symbol))
		case l.ValueOf(symbol) != nil:
			l.Warn(f.Errorf("here %s is a symbol, not the variable of that name", symbol).
				WithFix(`To use its value, write another letter, such as v, and add v == %[1]s or v in %[1]s to the condition. For the symbol, write "%[1]s".`, symbol))
		}
	})
}

// checkVariables refuses a letter that is a symbol of the set and, with no `in`, one of its variables too.
func (l *lowering) checkVariables(t template, conditions []syntax.Expr) {
	t.each(func(f *power.Factor) {
		if l.isVariable(f) && l.sigma.Has(f.Symbol) && (len(t) > 1 || f != &t[0]) && !hasDomain(f.Symbol, conditions) {
			l.fail(f.Errorf("%s can be read as the symbol, or as a word that varies", f.Symbol).
				WithFix(`For the symbol, write "%[1]s" in the condition. For a word, add %[1]s in Σ*, or use another letter.`, f.Symbol))
		}
	})
}

// inLongerName reports whether the conditions have the letter in a name that stands for nothing else.
func (l *lowering) inLongerName(letter string, conditions []syntax.Expr) bool {
	for name := range namesIn(conditions) {
		if isLetterName(letter) && strings.Contains(name, letter) && !l.binds(name) && !l.isDefined(name) {
			return true
		}
	}
	return false
}

func (l *lowering) template(t template) *sets.Node {
	pieces := sets.Apply(sets.OpConcat)
	for _, f := range t {
		var piece *sets.Node
		switch last := len(pieces.Args) - 1; {
		case l.isVariable(&f):
			piece = l.variable(f.Symbol)
		case f.Symbol != "":
			if l.fixed && !l.sigma.Has(f.Symbol) && isLetterName(f.Symbol) && !f.Quoted {
				l.fail(f.Errorf("%s is not in the alphabet %s, and the condition does not use it as a word",
					f.Symbol, spell.Clip(spell.Set(l.sigma.Names()))).
					WithFix("For a word, add %s in Σ* to the condition. "+
						"For a symbol, add it to the alphabet, with over {…} after the set.", f.Symbol))
			}
			l.admit([]string{f.Symbol}, f.Span)
			if last >= 0 && pieces.Args[last].Op == sets.OpLiteral {
				pieces.Args[last].Symbols = append(pieces.Args[last].Symbols, f.Symbol)
				continue
			}
			piece = &sets.Node{Op: sets.OpLiteral, Symbols: []string{f.Symbol}}
		default:
			piece = l.raised(l.template(template(f.Inner)), f.Exponent)
		}
		piece.Source = f.Text()
		pieces.Args = append(pieces.Args, piece)
	}
	if len(pieces.Args) == 1 {
		return pieces.Args[0]
	}
	return pieces
}

// ExponentLetters returns the letters in the exponents of w, in order and without repeats.
func ExponentLetters(w power.Word) []string {
	var letters []string
	template(w).each(func(f *power.Factor) {
		eachLetter(f.Exponent, func(e *power.Exponent) { letters = append(letters, e.Letter) })
	})
	slices.Sort(letters)
	return slices.Compact(letters)
}

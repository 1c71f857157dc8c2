package pattern

import (
	"cmp"
	"context"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"myhill/lang/alphabet"
	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax/power"
	"myhill/lang/internal/syntax/scan"
	"myhill/lang/limit"
	"myhill/lang/regex"
)

// Env is what a pattern may refer to. Any field may be nil.
type Env struct {
	Sigma      *alphabet.Alphabet                                    // the declared alphabet
	Named      func(name string, at scan.Span) (*regex.Regex, error) // the language of $name
	Number     func(name string) (int, bool)                         // a variable in an exponent
	IsVariable func(name string) bool
	Warn       func(*scan.Error)
}

// Warning reports warning, unless either it or Warn is nil.
func (env Env) Warning(warning *scan.Error) {
	if env.Warn != nil && warning != nil {
		env.Warn(warning)
	}
}

func (env Env) has(symbol string) bool { return env.Sigma != nil && env.Sigma.Has(symbol) }

func (env Env) isVariable(name string) bool { return env.IsVariable != nil && env.IsVariable(name) }

func (env Env) number(name string) (int, bool) {
	if env.Number == nil {
		return 0, false
	}
	return env.Number(name)
}

// Foreign returns the error for a symbol that is not in sigma, with a guess at what was meant.
func Foreign(at scan.Span, symbol string, sigma alphabet.Alphabet) *scan.Error {
	err := at.Errorf("%s is not in the alphabet %s", spell.Clip(spell.Symbol(symbol)),
		spell.Clip(spell.Set(sigma.Names())))
	slip := map[string]string{"O": "0", "o": "0", "l": "1", "I": "1"}[symbol]
	if near, ok := spell.Nearest(symbol, sigma.Names()); ok {
		slip = near
	}
	switch {
	case sigma.Has(slip):
		return err.WithFix("Did you mean %s?", spell.Symbol(slip))
	case symbol == "e" || symbol == "E":
		return err.WithFix("For the empty word, write ε or eps. Otherwise add %s to the alphabet.", symbol)
	}
	return err.WithFix("Add it to the alphabet, or declare another with over {…} or Σ = {…}.")
}

type builder struct {
	Env
	runs  []scan.Span
	meter *limit.Meter
	named map[string]*regex.Regex
	long  map[string]bool // the undeclared long symbols that were warned of
}

// Build returns the regex as it was written: no law is applied.
func (p *Pattern) Build(ctx context.Context, env Env) (*regex.Regex, error) {
	b := &builder{Env: env, runs: p.runs, meter: limit.NewMeter(ctx),
		named: map[string]*regex.Regex{}, long: map[string]bool{}}
	r, err := b.build(p.root)
	if err != nil {
		return nil, err
	}
	env.Warning(p.doubt)
	b.checkLoneE(r)
	return r, b.checkRuns()
}

func (b *builder) build(n *node) (*regex.Regex, error) {
	if err := b.meter.Tick(1); err != nil {
		return nil, err
	}
	switch n.op {
	case regex.OpEmpty:
		return regex.Empty(), nil
	case regex.OpEpsilon:
		return regex.Epsilon(), nil
	case regex.OpSymbol:
		return b.symbol(n)
	case regex.OpClass, regex.OpAny:
		return b.class(n)
	}
	subs := make([]*regex.Regex, len(n.subs))
	for i, sub := range n.subs {
		var err error
		if subs[i], err = b.build(sub); err != nil {
			return nil, err
		}
	}
	if n.copies != nil {
		return b.powers(n.copies, subs[0])
	}
	if n.op == regex.OpPower {
		return b.power(n, subs[0])
	}
	return regex.Apply(n.op, subs...), nil
}

func (b *builder) power(n *node, base *regex.Regex) (*regex.Regex, error) {
	count, err := n.exponent.Count(b.number)
	switch letter := n.exponent.Letter; {
	case err != nil && letter == "R":
		return nil, n.exponent.Errorf("a regex has no sign for reversal").WithFix("Write reverse(/…/).")
	case err != nil && strings.EqualFold(letter, "c"):
		return nil, n.exponent.Errorf("the exponent %s has no value", letter).
			WithFix("For a complement, write ~ before the operand.")
	case err != nil:
		return nil, err
	}
	return regex.Power(base, count), n.exponent.Wrap(b.meter.CheckLength(count))
}

// powers returns r^{2,5} as r^2 (r?)^3, and r^{2,} as r^2 r*.
func (b *builder) powers(copies *power.Range, base *regex.Regex) (*regex.Regex, error) {
	var ends [2]int
	for i, end := range []*power.Exponent{copies.Least, copies.Most} {
		if end == nil {
			continue
		}
		var err error
		if ends[i], err = end.Count(b.number); err != nil {
			return nil, err
		}
	}
	least, most := ends[0], ends[1]
	var factors []*regex.Regex
	times := func(r *regex.Regex, count int) {
		if count > 1 {
			factors = append(factors, regex.Power(r, count))
		} else if count == 1 {
			factors = append(factors, r)
		}
	}
	times(base, least)
	switch {
	case copies.Most == nil:
		times(regex.Apply(regex.OpStar, base), 1)
	case most < least:
		return nil, copies.Errorf("this range runs backwards, from %d to %d", least, most).
			WithFix("Put the smaller number first.")
	default:
		times(regex.Apply(regex.OpOptional, base), most-least)
	}
	return regex.Apply(regex.OpConcat, factors...), copies.Wrap(b.meter.CheckLength(max(least, most)))
}

func (b *builder) symbol(n *node) (*regex.Regex, error) {
	letters := strings.Split(n.text, "")
	switch {
	case n.named:
		return b.variable(n)
	case n.text == "":
		return regex.Epsilon(), nil
	case b.has(n.text):
	case b.Sigma != nil:
		if _, foreign := b.Sigma.Foreign(letters); foreign {
			return nil, b.foreign(n)
		}
		return regex.Word(letters), n.Wrap(b.meter.CheckLength(len(letters)))
	case len(letters) > 1 && !b.long[n.text]:
		b.long[n.text] = true
		b.Warning(n.Errorf("%s is read as one symbol", spell.Clip(n.Text())).
			WithFix("For a word of several symbols, leave out the quotes. " +
				"To declare it as a symbol, use over {…} or Σ = {…}."))
	}
	return regex.Symbol(n.text), nil
}

// foreign returns the error for a symbol outside the alphabet, which may be part of a longer name.
func (b *builder) foreign(n *node) error {
	err := Foreign(n.Span, n.text, *b.Sigma)
	run := n.text
	if i := slices.IndexFunc(b.runs, func(run scan.Span) bool {
		return run.Start <= n.Start && n.End <= run.End
	}); i >= 0 {
		run = cmp.Or(b.variableIn(b.runs[i]), scan.Normalize(b.runs[i].Text()))
	}
	for _, name := range []string{run, n.text} {
		sign, spelled := signNamed(name)
		switch {
		case b.has(name):
			return err.WithFix("A symbol of several characters needs quotes in a regex: %s.", spell.Quote(name))
		case b.isVariable(name):
			return err.WithFix("For the language named %[1]s, write $%[1]s.", name)
		case spelled:
			return err.WithFix("If %s stands for a sign, write %s.", name, sign)
		}
	}
	return err
}

// signNamed returns the sign that people type these letters for.
func signNamed(letters string) (string, bool) {
	switch letters {
	case "U", "or":
		return "+ or ∪", true
	case "lambda":
		return `λ or \lambda`, true
	case "Sigma", "sigma":
		return `Σ or \Sigma`, true
	case "emptyset", "phi", "φ", "ϕ", "Φ", "ø":
		return "∅ or {}", true
	}
	return "", false
}

func (b *builder) variable(n *node) (*regex.Regex, error) {
	if r, ok := b.named[n.text]; ok {
		return r, nil
	}
	if b.Named == nil {
		return nil, n.Errorf("no language is named %s", spell.Clip(n.text))
	}
	r, err := b.Named(n.text, n.Span)
	if err != nil {
		return nil, err
	}
	if b.Sigma != nil {
		if symbol, found := b.Sigma.Foreign(r.Used()); found {
			err := Foreign(n.Span, symbol, *b.Sigma)
			err.Message = spell.Clip(n.text) + " uses a foreign symbol: " + err.Message
			return nil, err
		}
	}
	b.named[n.text] = r
	return r, nil
}

// class returns Σ or symbols in square brackets.
func (b *builder) class(n *node) (*regex.Regex, error) {
	if b.Sigma == nil && (n.op == regex.OpAny || n.negated) {
		err := n.Errorf("%s needs an alphabet, and none is declared", spell.Clip(n.Text())).
			WithFix("Write Σ = {a, b} on an earlier line, or over {a, b} after the regex.")
		if n.Text() == "." {
			err.Fix += ` A dot is any one symbol; concatenation needs no sign, and the symbol is written \.`
		}
		return nil, err
	}
	if n.op == regex.OpAny {
		return regex.Any(b.Sigma.Names()), b.meter.Tick(b.Sigma.Len())
	}
	var names []string
	for _, member := range n.subs {
		if b.Sigma != nil && !b.has(member.text) {
			return nil, Foreign(member.Span, member.text, *b.Sigma)
		}
		names = append(names, member.text)
	}
	listed := alphabet.New(names...)
	if n.negated {
		return regex.Class(slices.DeleteFunc(b.Sigma.Names(), listed.Has)), b.meter.Tick(b.Sigma.Len())
	}
	return regex.Class(listed.Names()), nil
}

// checkRuns warns of letters that may have been meant as a variable or a sign.
func (b *builder) checkRuns() error {
	warned, capitals := map[string]bool{}, map[rune]bool{}
	var cup *scan.Span
	for _, run := range b.runs {
		text := scan.Normalize(run.Text())
		if b.checkName(run, cmp.Or(b.variableIn(run), text), warned) {
			continue
		}
		for i, r := range run.Text() {
			at := scan.Span{File: run.File, Start: run.Start + i, End: run.Start + i + utf8.RuneLen(r)}
			if r = scan.Plain(r); unicode.IsUpper(r) {
				capitals[r] = true
			}
			if !b.checkName(at, string(r), warned) && r == 'U' && cup == nil {
				cup = &at
			}
		}
	}
	if cup == nil || b.Sigma != nil || len(capitals) > 1 {
		return nil
	}
	doubt := cup.Errorf("U is read as a symbol").
		WithFix(`For union, write + or ∪. For the symbol, write "U" or declare the alphabet.`)
	if cup.File.Text[cup.Start-1] == ' ' && cup.File.Text[cup.End] == ' ' {
		doubt.Message = "this U has two readings"
		return doubt
	}
	b.Warning(doubt)
	return nil
}

// variableIn returns the name of a variable that a run of letters begins or ends with, or "". The name
// has several characters, and may go on past the run, as even_a and L' do.
func (b *builder) variableIn(run scan.Span) string {
	const longest = 40
	text := run.File.Text[run.Start:min(len(run.File.Text), run.Start+longest)]
	if end := strings.IndexFunc(text, func(r rune) bool { return !scan.IsNameChar(scan.Plain(r)) }); end >= 0 {
		text = text[:end]
	}
	letters := []rune(scan.Normalize(text))
	for size := len(letters); size > 1; size-- {
		for _, name := range []string{string(letters[:size]), string(letters[len(letters)-size:])} {
			if b.isVariable(name) {
				return name
			}
		}
	}
	return ""
}

// MayMeanEmpty reports whether an e that stands alone is likely to be ε, as some books print it.
// It is if no alphabet says otherwise, and the other symbols are those of a usual exercise.
func MayMeanEmpty(used []string) bool {
	return len(used) > 1 && !slices.ContainsFunc(used, func(symbol string) bool {
		return len(symbol) > 1 || !strings.Contains("eabc012", symbol)
	})
}

// LoneE returns the warning for such an e.
func LoneE(at scan.Span) *scan.Error {
	return at.Errorf("e is read as a symbol").
		WithFix(`For the empty word, write ε or eps. For the symbol, write "e" or declare the alphabet.`)
}

// checkLoneE warns of e, if it never touches another letter or digit.
func (b *builder) checkLoneE(r *regex.Regex) {
	lone := slices.IndexFunc(b.runs, func(run scan.Span) bool { return run.Text() == "e" })
	inWord := func(run scan.Span) bool { return run.Text() != "e" && strings.Contains(run.Text(), "e") }
	if lone >= 0 && b.Sigma == nil && !b.isVariable("e") &&
		!slices.ContainsFunc(b.runs, inWord) && MayMeanEmpty(r.Used()) {
		b.Warning(LoneE(b.runs[lone]))
	}
}

// checkName reports whether name is a variable or spells a sign, and warns the first time.
func (b *builder) checkName(at scan.Span, name string, warned map[string]bool) bool {
	_, size := utf8.DecodeRuneInString(name)
	sign, spelled := signNamed(name)
	what := "a symbol"
	if size < len(name) {
		what = "symbols side by side"
	}
	switch {
	case warned[name]:
	case b.isVariable(name):
		b.Warning(at.Errorf("%s is read as %s, not as the variable", name, what).
			WithFix("For the language named %[1]s, write $%[1]s.", name))
	case spelled && name != "U" && b.Sigma == nil:
		b.Warning(at.Errorf("%s is read as %s", name, what).WithFix("If it stands for a sign, write %s.", sign))
	default:
		return false
	}
	warned[name] = true
	return true
}

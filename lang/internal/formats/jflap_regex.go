package formats

import (
	"slices"
	"strings"

	"myhill/lang/limit"
	"myhill/lang/regex"
)

func (r *jflapReader) readRegex() error {
	text, line := strings.Trim(r.expression.Text(), "\r\n\t"), r.expression.line
	if strings.TrimSpace(text) == "" {
		return Problemf(line, "the regular expression is empty").
			WithFix("Type it in JFLAP, where ! is the empty word, and save the file again.")
	}
	if err := r.meter.CheckLength(len(text)); err != nil {
		return err
	}
	tokens, warned := r.Cut(text), map[string]bool{}
	for i, token := range tokens {
		meant, as := r.likelySign(token)
		switch {
		case as == "":
		case r.lenient || r.version8 && !r.known.Has(token): // version 8 declares whatever is a symbol
			tokens[i], r.signs[token] = meant, true
		case !warned[token]:
			warned[token] = true
			r.content.Warnings = append(r.content.Warnings,
				Problemf(line, "in a regular expression JFLAP reads %s as an ordinary symbol, and so does Myhill",
					quoted(token)).
					WithFix("load(…, lenient=true) "+as+"."))
		}
	}
	tokens = slices.DeleteFunc(tokens, func(token string) bool { return token == "" })
	parsed, err := parseJFLAPRegex(r.meter.Limits, tokens, func(token string) bool {
		return token == "!" && (!r.version8 || !r.known.Has(token))
	})
	if p, ok := err.(*Problem); ok {
		p.Line = line
	}
	if err != nil {
		return err
	}
	for _, symbol := range parsed.Used() {
		r.used[symbol] = true
	}
	r.content.Regex, r.content.Alphabet = parsed, r.alphabet()
	return nil
}

// emptySetToken stands for ∅, for which JFLAP has no sign. XML cannot hold it, so no file does.
const emptySetToken = "\x00"

// likelySign returns the token that a symbol was probably meant for, and that in English; or nothing.
func (r *jflapReader) likelySign(symbol string) (token, as string) {
	switch {
	case symbol == "|" || symbol == "∪":
		return "+", "reads it as union"
	case symbol == " ":
		return "", "leaves it out"
	case symbol == "∅" || symbol == "ø" || symbol == "Ø":
		return emptySetToken, "reads it as the empty set"
	case IsEmptySign(symbol):
		return "()", "reads it as the empty word"
	}
	return "", ""
}

// parseJFLAPRegex reads a regex in which + is union, and every token but ( ) + * is an operand.
func parseJFLAPRegex(limits limit.Limits, tokens []string, isEmpty func(token string) bool) (*regex.Regex, error) {
	p := &jflapRegexParser{limits: limits, tokens: tokens, isEmpty: isEmpty}
	r, err := p.union(0)
	if err == nil && p.at < len(tokens) {
		return nil, p.fault("a ) that closes nothing")
	}
	return r, err
}

type jflapRegexParser struct {
	limits  limit.Limits
	tokens  []string
	at      int
	isEmpty func(token string) bool
}

func (p *jflapRegexParser) sees(tokens ...string) bool {
	return p.at < len(p.tokens) && slices.Contains(tokens, p.tokens[p.at])
}

func (p *jflapRegexParser) fault(what string) *Problem {
	return Problemf(0, "the regular expression has %s, at its symbol %d", what, min(p.at+1, len(p.tokens))).
		WithFix("In JFLAP + is union, * is the star and ! is the empty word.")
}

// union = concatenation { "+" concatenation }
func (p *jflapRegexParser) union(depth int) (*regex.Regex, error) {
	if err := p.limits.CheckDepth(depth); err != nil {
		return nil, err
	}
	var alternatives []*regex.Regex
	for ; ; p.at++ {
		r, err := p.concatenation(depth)
		if err != nil {
			return nil, err
		}
		alternatives = append(alternatives, r)
		if !p.sees("+") {
			return regex.Apply(regex.OpUnion, alternatives...), nil
		}
	}
}

// concatenation = operand { "*" } { operand { "*" } }
func (p *jflapRegexParser) concatenation(depth int) (*regex.Regex, error) {
	var factors []*regex.Regex
	for p.at < len(p.tokens) && !p.sees("+", ")") {
		r, err := p.operand(depth)
		if err != nil {
			return nil, err
		}
		for ; p.sees("*"); p.at++ {
			if r.Op != regex.OpStar {
				r = regex.Apply(regex.OpStar, r)
			}
		}
		factors = append(factors, r)
	}
	if factors == nil && (p.sees("+") || p.at > 0 && p.tokens[p.at-1] == "+") {
		return nil, p.fault("a + that lacks an operand")
	}
	return regex.Apply(regex.OpConcat, factors...), nil
}

// operand = symbol | "!" | "(" union ")"
func (p *jflapRegexParser) operand(depth int) (*regex.Regex, error) {
	if p.sees("*") {
		return nil, p.fault("a * with nothing before it")
	}
	token, opened := p.tokens[p.at], p.at
	p.at++
	switch {
	case token == "()" || p.isEmpty(token):
		return regex.Epsilon(), nil
	case token == emptySetToken:
		return regex.Empty(), nil
	case token != "(":
		return regex.Symbol(token), nil
	}
	r, err := p.union(depth + 1)
	if err == nil && !p.sees(")") {
		p.at = opened
		return nil, p.fault("a ( that is never closed")
	}
	p.at++
	return r, err
}

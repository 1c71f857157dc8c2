package power

import (
	"context"
	"strings"

	"myhill/lang/internal/syntax/scan"
	"myhill/lang/limit"
)

// Word is a word written with powers: its factors in order.
type Word []Factor

// Factor is a symbol, a bracketed Word, or a Word with an exponent.
type Factor struct {
	scan.Span
	Symbol   string // empty if Inner stands here
	Quoted   bool   // the symbol was in quotes
	Inner    Word
	Exponent *Exponent // of Inner; may be nil
}

// Spelling says how a Word is to be read.
type Spelling struct {
	// IsSymbol reports whether a sign, or a piece between spaces, is a symbol as it was typed.
	// A symbol is never taken for a bracket, an exponent or ε.
	IsSymbol func(text string) bool
	// Template reads quotes as enclosing one symbol, and every bracket as a group. Without it
	// both are symbols, but for brackets that have an exponent.
	Template bool
}

// ParseWord reads all that is left of s.
//
//	word   = { factor }
//	factor = ( symbol | "ε" | "(" word ")" ) { exponent }
func ParseWord(s *scan.Scanner, spelling Spelling) (Word, error) {
	// Brackets are matched with a stack, as in a word they may be symbols, and nest without limit.
	var word Word
	var opens []int
	for spelling.skipBlanks(s); s.Peek() != scan.EOF; spelling.skipBlanks(s) {
		if err := s.Tick(); err != nil {
			return nil, err
		}
		factor, err := spelling.symbol(s)
		if err != nil {
			return nil, err
		}
		switch {
		case factor.Quoted:
		case factor.Symbol == "(":
			opens = append(opens, len(word))
		case factor.Symbol == ")" && len(opens) > 0:
			open := opens[len(opens)-1]
			opens = opens[:len(opens)-1]
			if spelling.Template || spelling.seesExponent(s) && !spelling.IsSymbol(")") {
				factor = Factor{Span: word[open].To(factor.Span), Inner: append(Word{}, word[open+1:]...)}
				word = word[:open]
			}
		case factor.Symbol == ")" && spelling.Template:
			return nil, factor.Errorf("this ) closes nothing")
		}
		for spelling.seesExponent(s) {
			exponent, err := spelling.exponent(s, factor)
			if err != nil {
				return nil, err
			}
			factor = Factor{Span: factor.To(exponent.Span), Inner: Word{factor}, Exponent: exponent}
		}
		word = append(word, factor)
		if err := s.Limits().CheckLength(len(word)); err != nil {
			return nil, err
		}
	}
	if len(opens) > 0 && spelling.Template {
		return nil, word[opens[0]].Errorf("this ( is never closed").WithFix("Add the matching ).")
	}
	return word, word.checkDepth(s)
}

// exponent reads the exponent of base, and refuses one that may have been meant to go further:
// a^2^n, a^2n, a^n+1. In a template, only the caller knows which letters are numbers.
func (spelling Spelling) exponent(s *scan.Scanner, base Factor) (*Exponent, error) {
	e, err := Parse(s)
	if err != nil {
		return nil, err
	}
	if base.Exponent != nil {
		if err := CheckStacked(base.Inner[0].Span, base.Exponent, e); err != nil {
			return nil, err
		}
	}
	next := s.Peek()
	goesOn := strings.ContainsRune(numberLetters, next) || e.Op == Variable && strings.ContainsRune("+-!", next)
	if goesOn && !spelling.Template && !spelling.IsSymbol(string(next)) && !strings.ContainsAny(e.Text(), "})") {
		return nil, s.Here().Errorf("the exponent ends before this %c", next).
			WithFix("An exponent is one letter or one number, unless it is in braces: a^{2n}, a^{n+1}, a^{n!}. " +
				"Before a symbol, leave a space.")
	}
	return e, nil
}

// numberLetters are the letters that books use for numbers.
const numberLetters = "ijkmnp"

func (w Word) checkDepth(s *scan.Scanner) error {
	defer s.Leave()
	if err := s.Enter(); err != nil {
		return err
	}
	for _, factor := range w {
		if err := factor.Inner.checkDepth(s); err != nil {
			return err
		}
	}
	return nil
}

// skipBlanks keeps the spaces of a word whose alphabet has the space.
func (spelling Spelling) skipBlanks(s *scan.Scanner) {
	if spelling.Template || !spelling.IsSymbol(" ") {
		s.SkipBlanks()
	}
}

func (spelling Spelling) seesExponent(s *scan.Scanner) bool {
	return Begins(s.Peek()) && !spelling.IsSymbol(s.Here().Text()) && !spelling.IsSymbol("^")
}

// longestSymbol bounds, in bytes, the search for a long symbol.
const longestSymbol = 256

// symbol reads one symbol, or ε as a Factor with nothing in it.
func (spelling Spelling) symbol(s *scan.Scanner) (Factor, error) {
	here := s.Here()
	if spelling.Template && s.Peek() == '"' {
		symbol, err := s.Quoted()
		return Factor{Span: s.From(here.Start), Symbol: symbol, Quoted: true}, err
	}
	if piece := spelling.piece(s); piece != "" {
		return Factor{Span: s.From(here.Start), Symbol: piece}, nil
	}
	sign := s.Next()
	switch {
	case spelling.IsSymbol(here.Text()):
		return Factor{Span: here, Symbol: here.Text()}, nil
	case scan.IsEmptyWord(sign):
		return Factor{Span: here}, nil
	}
	return Factor{Span: here, Symbol: string(sign)}, nil
}

// piece reads a symbol that fills a piece between spaces, brackets and exponents, if one starts here.
func (spelling Spelling) piece(s *scan.Scanner) string {
	start := s.Pos
	if before := s.From(start); !s.AtStart() && before.File.Text[start-1] != ' ' && before.File.Text[start-1] != '(' {
		return ""
	}
	piece, end := "", start
	for s.Pos-start < longestSymbol {
		s.Next()
		r := s.Peek()
		last := r == ' ' || r == '\t' || r == scan.EOF
		if text := s.From(start).Text(); (last || r == ')' || Begins(r)) && spelling.IsSymbol(text) {
			piece, end = text, s.Pos
		}
		if last {
			break
		}
	}
	s.Pos = end
	return piece
}

// Expand returns the symbols of w with its powers written out, if there are not too many.
func (w Word) Expand(limits limit.Limits, variable func(letter string) (int, bool)) ([]string, error) {
	return w.appendTo([]string{}, limits, variable)
}

func (w Word) appendTo(symbols []string, limits limit.Limits, variable func(string) (int, bool)) ([]string, error) {
	for _, factor := range w {
		if factor.Symbol != "" {
			symbols = append(symbols, factor.Symbol)
			continue
		}
		start, copies := len(symbols), 1
		var err error
		if factor.Exponent != nil {
			if copies, err = factor.Exponent.Count(variable); err != nil {
				return nil, err
			}
		}
		if copies == 0 {
			continue
		}
		if symbols, err = factor.Inner.appendTo(symbols, limits, variable); err != nil {
			return nil, err
		}
		once := symbols[start:]
		end := start + Multiply.Apply(len(once), copies)
		if err := limits.CheckLength(end); err != nil {
			return nil, err
		}
		for len(symbols) < end {
			symbols = append(symbols, once...)
		}
	}
	return symbols, limits.CheckLength(len(symbols))
}

// ParseText is ParseWord for a text that stands alone, and is no template.
func ParseText(ctx context.Context, text string, isSymbol func(string) bool) (Word, error) {
	return ParseWord(scan.New(ctx, (&scan.File{Text: text}).All()), Spelling{IsSymbol: isSymbol})
}

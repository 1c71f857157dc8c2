package block

import (
	"slices"
	"strings"
)

// What the books print around the moves of PDAs, Turing machines and transducers. Each form is rewritten as
// the plain lines that say the same. A notation without Signs has none of this.

// Word returns a token that was not typed, but that at stands for.
func (t Token) Word(value string) Token {
	return Token{Span: t.Span, Kind: WordToken, Value: value, Spaced: true}
}

// Sign is Word for a sign.
func (t Token) Sign(value string) Token { return Token{Span: t.Span, Kind: SignToken, Value: value} }

// DeltaLine returns the line δ(arguments) = value. Neither may be empty.
func DeltaLine(arguments, value Line) Line {
	first, last := arguments[0], arguments[len(arguments)-1]
	return slices.Concat(Line{first.Word("δ"), first.Sign("(")}, arguments, Line{last.Sign(")"), last.Sign("=")}, value)
}

// plainLines returns the lines with all such forms rewritten.
func (p parser[L]) plainLines(lines []Line) (plain []Line, err error) {
	var implied []Line
	for _, l := range lines {
		if l = l.unnumbered().asDelta(); p.dialect.Rewrite != nil {
			if l, err = p.dialect.Rewrite(p.cursor(l)); err != nil {
				return nil, err
			}
		}
		more, isTuple, err := p.tupleLines(l)
		if err != nil {
			return nil, err
		}
		if implied = append(implied, more...); !isTuple && len(l) > 0 {
			plain = append(plain, l)
		}
	}
	// A tuple may hold only letters that other lines explain, so it yields to those.
	implied = slices.DeleteFunc(implied, func(l Line) bool {
		return slices.ContainsFunc(plain, func(other Line) bool { return other.subject() == l.subject() })
	})
	return append(implied, plain...), nil
}

// subject returns a word that is the same for two lines which declare the same.
func (l Line) subject() string {
	if role, _, declares := l.declaration(); declares {
		return [roles]string{"states", "start", "accept", "alphabet"}[role]
	}
	if l[0].Kind != WordToken || l.hasInnerArrow() {
		return ""
	}
	return l[0].Value
}

// unnumbered drops the number from 1. δ(…) = …, and the "and" from between two values of δ.
func (l Line) unnumbered() Line {
	if len(l) > 2 && strings.Trim(l[0].Value, "0123456789") == "" && l[1].Is(".", ")") && l[2:].beginsDelta() {
		l = l[2:]
	}
	for i := len(l) - 2; i > 0; i-- {
		if l[i].IsWord("and") && l[i+1:].beginsDelta() {
			l = slices.Concat(l[:i], l[i+1:])
		}
	}
	return l
}

// asDelta rewrites a pair of the relation, ((q, a, X), (p, Y)), and a move (q, a, X) -> (p, Y), as values of δ.
func (l Line) asDelta() Line {
	if !l[0].Is("(") || l.Index(":") >= 0 {
		return l
	}
	pair := l
	if last := len(l) - 1; l[last].Is(",", ".") {
		pair = l[:last]
	}
	isPair := len(pair) > 2 && pair[1].Is("(") && pair[len(pair)-1].Is(")")
	for i := 3; i+2 < len(pair); i++ {
		switch {
		case !pair[i].Is(")") || !pair[i+2].Is("(", "{"):
		case isPair && pair[i+1].Is(","):
			return DeltaLine(pair[2:i], pair[i+2:len(pair)-1])
		case pair[i+1].IsArrow():
			return DeltaLine(pair[1:i], pair[i+2:])
		}
	}
	return l
}

// tupleLines returns the declarations that a line such as M = (Q, Σ, Γ, δ, q0, B, F) stands for.
func (p parser[L]) tupleLines(l Line) (lines []Line, isTuple bool, err error) {
	if last := len(l) - 1; last > 0 && l[last].Is(",", ".") {
		l = l[:last]
	}
	if len(l) < 4 || !l[1].Is("=") || !l[2].Is("(") || !l[len(l)-1].Is(")") || p.dialect.Tuple == nil {
		return nil, false, nil
	}
	depth := 0
	parts := l[3 : len(l)-1].Split(func(t Token) bool {
		if t.Is("{", "}") { // other brackets may be symbols
			depth += t.nesting()
		}
		return depth == 0 && t.Is(",")
	})
	var words []string
	if !slices.ContainsFunc(parts, func(part Line) bool { return len(part) == 0 }) {
		words = p.dialect.Tuple(parts)
	}
	if len(words) != len(parts) {
		return nil, true, l.Where().Errorf("the order of this tuple is that of no book which Myhill knows").
			WithFix("Say the same on lines of their own, such as start p and accept q.")
	}
	for i, part := range parts {
		isList := slices.Contains([]string{"Q", "Σ", "Γ", "F"}, words[i])
		if words[i] != "" && (!isList || part[0].Is("{", "∅")) {
			lines = append(lines, slices.Concat(Line{part[0].Word(words[i]), part[0].Sign("=")}, part))
		}
	}
	return lines, true, nil
}

// IsDeltaAt reports whether a part of a tuple is the name of δ.
func IsDeltaAt(parts []Line, i int) bool {
	return i < len(parts) && len(parts[i]) == 1 && slices.Contains([]string{"δ", "Δ", "delta"}, parts[i][0].Value)
}

// stacked reads l as further labels of the edge above it, if it can be nothing else.
func (p parser[L]) stacked(above, l Line) bool {
	colon := above.Index(":")
	_, _, declares := l.declaration()
	if !p.dialect.Stacks || colon < 0 || declares || l.isDelta() || l.isEdge() {
		return false
	}
	// An edge that lacks its colon may read as a label. It has an arrow where the labels above have none, or
	// begins with a state. A numeral is often both a state and a symbol, so it counts only in 1 -> 2.
	if l.Has(Token.IsArrow) {
		isNumeral := strings.Trim(l[0].Value, "0123456789") == ""
		beginsAsEdge := p.isState(l[0]) && (!isNumeral || len(l) == 3 && p.isState(l[2]))
		if beginsAsEdge || len(l) > 1 && l[1].IsArrow() && !above[colon:].Has(Token.IsArrow) {
			return false
		}
	}
	if _, err := p.dialect.Edge(p.cursor(l)); err != nil {
		return false
	}
	return p.edge(slices.Concat(above[:colon+1], l)) == nil
}

// isState reports whether some move so far leaves or enters a state of that name.
func (p parser[L]) isState(t Token) bool {
	isNamed := func(state Term) bool { return state.Name == t.Value }
	return t.Kind == WordToken &&
		slices.ContainsFunc(p.Moves, func(m Move[L]) bool { return isNamed(m.From) || slices.ContainsFunc(m.To, isNamed) })
}

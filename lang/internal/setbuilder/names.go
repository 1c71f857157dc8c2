package setbuilder

import (
	"slices"
	"strings"
	"unicode/utf8"

	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax"
	"myhill/lang/internal/syntax/power"
	"myhill/lang/internal/syntax/scan"
)

// namesIn returns the names that the conditions use, but for those of calls and of inner sets.
func namesIn(conditions []syntax.Expr) map[string]bool {
	names := map[string]bool{}
	for _, condition := range conditions {
		syntax.Walk(condition, func(x syntax.Expr) {
			if name, ok := x.(*syntax.Name); ok {
				names[name.Name] = true
			}
			if p, ok := x.(*syntax.Power); ok && !p.Reverses() {
				eachLetter(p.Exponent, func(letter *power.Exponent) { names[letter.Letter] = true })
			}
		})
	}
	return names
}

func eachLetter(e *power.Exponent, visit func(*power.Exponent)) {
	if e == nil {
		return
	}
	if e.Op == power.Variable {
		visit(e)
	}
	eachLetter(e.Left, visit)
	eachLetter(e.Right, visit)
}

func (l *lowering) isDefined(name string) bool {
	return l.ValueOf(name) != nil || isConstantName(name)
}

// letters returns the parts of a name that the user has not defined, such as xy, 2n or ab, if each
// is a variable of the set, a known symbol or a numeral; and otherwise nil.
func (l *lowering) letters(x *syntax.Name) []string {
	if l.binds(x.Name) {
		return []string{x.Name}
	}
	if l.isDefined(x.Name) {
		return nil
	}
	var parts []string
	for rest := []rune(x.Name); len(rest) > 0; {
		size := min(len(rest), longestSymbol)
		for size > 0 && !l.binds(string(rest[:size])) && !l.sigma.Has(string(rest[:size])) {
			size--
		}
		if size == 0 && !scan.IsDigit(rest[0]) {
			return nil
		}
		size = max(size, 1)
		parts, rest = append(parts, string(rest[:size])), rest[size:]
	}
	return parts
}

// longestSymbol bounds, in characters, the search for a long symbol or variable within a name.
const longestSymbol = 32

// varies reports whether x is for the set to work out: it has one of its variables, or symbols without quotes.
func (l *lowering) varies(x syntax.Expr) (found bool) {
	switch x := x.(type) {
	case *syntax.Name:
		return l.letters(x) != nil
	case *syntax.Power:
		eachLetter(x.Exponent, func(letter *power.Exponent) { found = found || l.binds(letter.Letter) })
	}
	for _, part := range slices.Backward(syntax.InnerOf(x)) { // a long chain is deep on the left
		found = found || l.varies(part)
	}
	return found
}

func isConstantName(name string) bool {
	return syntax.IsSigma(name) || slices.Contains([]string{"true", "false", "none", "ε", "λ", "Λ", "eps"}, name)
}

// isLetterName reports whether name is one letter, perhaps with an index or a prime: w, w1, w_1, w'.
func isLetterName(name string) bool {
	first, size := utf8.DecodeRuneInString(name)
	return scan.IsLetter(first) && !strings.ContainsFunc(name[size:], scan.IsLetter)
}

// notBound is the error for a name that is neither the set's nor the user's.
func (l *lowering) notBound(at scan.Span, name string) error {
	if l.binds(name) {
		return at.Errorf("%s is a word, where a number is wanted", name).WithFix("Its length is |%s|.", name)
	}
	guess := ""
	if other, ok := l.InOtherCase(name); ok {
		guess = "Did you mean " + other + "? "
	} else if name == "e" {
		guess = "The empty word is ε. "
	}
	return at.Errorf("%s is not defined, and is no variable of this set", spell.Clip(name)).WithFix(
		"%sA set's variables stand left of the colon, so that the word bounds them: "+
			"write { a^{2k} : k >= 0 } or len(w) %% 2 == 0 "+
			`for "n = 2k for some k", and contains(w, "ab") for "w = xaby". A word goes in quotes.`, guess)
}

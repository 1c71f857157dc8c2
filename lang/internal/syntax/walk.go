package syntax

import (
	"strings"

	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax/scan"
)

// DefinesSet reports whether x is a set-builder, perhaps with an alphabet.
func DefinesSet(x Expr) bool {
	if over, ok := x.(*Over); ok {
		return DefinesSet(over.Operand)
	}
	_, ok := x.(*SetBuilder)
	return ok
}

// Excerpt returns the source of x on one short line.
func Excerpt(x Expr) string {
	const enough = 1000 // bytes, of which the clip keeps far fewer
	source := x.Where().Text()
	return spell.Clip(strings.Join(strings.Fields(source[:min(len(source), enough)]), " "))
}

func IsSigma(name string) bool { return name == "Σ" || name == "Sigma" }

func IsLogical(x Expr) bool {
	switch x := x.(type) {
	case *Unary:
		return x.Op == Not
	case *Binary:
		return x.Op == And || x.Op == Or || x.Op == Implies
	}
	return false
}

// PartsOf returns what an operator or a comparison works on, and nil for anything else.
func PartsOf(x Expr) []Expr {
	if IsLogical(x) {
		return nil
	}
	switch x := x.(type) {
	case *Unary:
		return []Expr{x.Operand}
	case *Binary:
		return []Expr{x.Left, x.Right}
	case *Power:
		return []Expr{x.Base}
	case *Compare:
		return x.Operands
	}
	return nil
}

// Spelling returns the name of the state that x would be, or false if x cannot be one.
func Spelling(x Expr) (string, bool) {
	switch x := x.(type) {
	case *Name:
		return x.Name, true
	case *String:
		return x.Value, true
	case *Number, *Bare, *Set, *Tuple, *List:
		return strings.NewReplacer(" ", "", "\n", "", "\t", "").Replace(scan.Normalize(x.Where().Text())), true
	}
	return "", false
}

// Walk visits x and the expressions in it.
func Walk(x Expr, visit func(Expr)) {
	visit(x)
	for _, part := range InnerOf(x) {
		Walk(part, visit)
	}
}

// InnerOf returns the expressions that x is made of. Sets and regexes have none.
func InnerOf(x Expr) (parts []Expr) {
	switch x := x.(type) {
	case *Unary:
		return []Expr{x.Operand}
	case *Binary:
		return []Expr{x.Left, x.Right}
	case *Index:
		return []Expr{x.Operand, x.Position}
	case *Power:
		if x.Term() != nil {
			return []Expr{x.Base, x.Term()}
		}
	case *Over:
		return []Expr{x.Operand, x.Alphabet}
	case *List:
		return x.Items
	case *Call:
		for _, arg := range x.Args {
			parts = append(parts, arg.Value)
		}
		return parts
	}
	return PartsOf(x)
}

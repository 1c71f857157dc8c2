package pattern

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax/scan"
	"myhill/lang/regex"
)

// unionSigns is where a regex uses the signs that books and programs read differently.
type unionSigns struct {
	between   []scan.Span // + between two operands
	oneOrMore []scan.Span // + with no operand after it
	bar, cup  *scan.Span
}

func (u *unionSigns) addUnion(sign rune, at scan.Span) {
	switch {
	case sign == '+':
		u.between = append(u.between, at)
	case sign == '|' && u.bar == nil:
		u.bar = &at
	case sign == '∪' && u.cup == nil:
		u.cup = &at
	}
}

// ambiguity refuses a + between operands where something else hints that it means one or more.
func (u *unionSigns) ambiguity(whole scan.Span) error {
	if len(u.between) == 0 || u.bar == nil && len(u.oneOrMore) == 0 {
		return nil
	}
	other, hint := u.bar, "| is union in this regex"
	if other == nil {
		other, hint = &u.oneOrMore[0], "another + in this regex means one or more"
	}
	return u.between[0].Errorf("this + has two readings, as %s", hint).Also(*other).
		WithFix("For union, write %s\nFor one or more, write %s", u.respelled(whole, "|"), u.respelled(whole, "^+"))
}

// respelled returns the regex with sign for each + between operands.
func (u *unionSigns) respelled(whole scan.Span, sign string) string {
	const longest = 200
	if whole.End-whole.Start > longest {
		return sign + " in its place."
	}
	var b strings.Builder
	at := whole.Start
	for _, plus := range u.between {
		b.WriteString(whole.File.Text[at:plus.Start] + sign)
		at = plus.End
	}
	return b.String() + whole.File.Text[at:whole.End]
}

// doubt warns of + beside ∪, which is what pasting makes of a raised plus.
func (u *unionSigns) doubt() *scan.Error {
	if len(u.between) == 0 || u.cup == nil {
		return nil
	}
	return u.between[0].Errorf("this + is read as union, like the ∪ in this regex").
		WithFix("For one or more, write ^+.")
}

var countPattern = spell.Lazily(`^\{ *(0|[1-9][0-9]{0,8})? *(,?) *([1-9][0-9]{0,8})? *\}`)

// refuseCount refuses braces after n that a programmer would read as a count, and a book as a set.
func (p *parser) refuseCount(n *node) error {
	if p.peek() != '{' || n.op == regex.OpUnion {
		return nil
	}
	parts := countPattern().FindStringSubmatch(p.Rest())
	if parts == nil || parts[1]+parts[3] == "" {
		return nil
	}
	braces, operand := parts[0], spell.Clip(n.Text())
	least, _ := strconv.Atoi(parts[1])
	most, _ := strconv.Atoi(parts[3])
	repeated := operand + "^" + strconv.Itoa(least)
	switch {
	case parts[2] == "":
	case parts[3] == "":
		repeated = fmt.Sprintf("%s^{%d,}", operand, least)
	case most <= least, strings.Trim(braces, "{01, }") == "" && n.op != regex.OpClass && !hasLetter(n.Text()):
		return nil // no count, or a set of binary words as in 1{0,1}*
	default:
		repeated = fmt.Sprintf("%s^{%d,%d}", operand, least, most)
	}
	at := p.Here()
	at.End = at.Start + len(braces)
	return at.Errorf("%s%s has two readings", operand, braces).
		WithFix("To repeat %s, write %s\nFor %[1]s and then a word of the set %[3]s, write %[1]s·%[3]s or %[1]s(%[3]s)",
			operand, repeated, braces)
}

func hasLetter(text string) bool {
	return strings.ContainsFunc(text, func(r rune) bool { return isLetterOrDigit(r) && unicode.IsLetter(r) })
}

// refuseDifference refuses a minus sign between two operands.
func (p *parser) refuseDifference() error {
	if p.peek() != '-' {
		return nil
	}
	minus := p.Here()
	p.Next()
	between := p.seesOperand()
	p.Pos = minus.Start
	if !between {
		return nil
	}
	return minus.Errorf("this - has more than one reading").
		WithFix(`For a difference, write A & ~B. For a range, write [a-z]. For the symbol, write "-".`)
}

package formats

import (
	"cmp"
	"context"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"myhill/lang/alphabet"
	"myhill/lang/internal/spell"
	"myhill/lang/limit"
)

// Production is a rule of a JFLAP grammar, symbol by symbol.
type Production struct {
	Left, Right []string
	Line        int
}

// Productions is a grammar as JFLAP holds it.
type Productions struct {
	Rules     []Production
	Start     string
	Variables map[string]bool
	Declared  []string // the terminals, if the file lists them
}

// Productions returns the grammar that the file holds, and adds to the warnings.
func (j *JFLAP) Productions(ctx context.Context) (*Productions, error) {
	p := &Productions{Variables: map[string]bool{}, Declared: commentedAlphabet(j.Root)}
	for _, symbol := range j.Symbols("variable_alph") {
		p.Variables[symbol] = true
	}
	p.Declared = append(p.Declared, j.Symbols("terminal_alph")...)
	listed := CutterOf(slices.Concat(j.Symbols("variable_alph"), j.Symbols("terminal_alph"))...)
	for pending := []*Element{j.Root}; len(pending) > 0; pending = pending[1:] {
		e := pending[0]
		left, right := cmp.Or(e.Child("left"), e.Child("lhs")), cmp.Or(e.Child("right"), e.Child("rhs"))
		if left == nil {
			pending = append(pending, e.Children()...)
		} else if left.Text() != "" {
			p.Rules = append(p.Rules, j.productions(e.Line(), left.Text(), right.Text(), listed)...)
		}
		if err := cmp.Or(ctx.Err(), limit.Of(ctx).CheckItems(len(p.Rules))); err != nil {
			return nil, err
		}
	}
	if p.Rules == nil {
		return nil, Problemf(0, "the grammar has no rule").WithFix("Add one in JFLAP, and save it again.")
	}
	for _, rule := range p.Rules {
		for _, symbol := range slices.Concat(rule.Left, rule.Right) {
			if first, _ := utf8.DecodeRuneInString(symbol); !listed.known.Has(symbol) && unicode.IsUpper(first) {
				p.Variables[symbol] = true
			}
		}
	}
	p.Start = cmp.Or(j.Part("start_var").Field("value"), strings.Join(p.Rules[0].Left, ""))
	if !p.Variables[p.Start] {
		return nil, Problemf(p.Rules[0].Line, "the first rule's left side, %s, is not one variable",
			spell.Clip(p.Start)).
			WithFix("It is the start variable, and in JFLAP a variable is one capital letter.")
	}
	return p, nil
}

// productions returns the rule of one row, or if the file is read leniently those that its author meant.
func (j *JFLAP) productions(line int, left, right string, listed Cutter) []Production {
	symbols := func(text string) []string {
		// Version 8 may part its symbols by spaces.
		if _, foreign := listed.known.Foreign(strings.Fields(text)); j.Version8 && !foreign {
			return strings.Fields(text)
		}
		return listed.Cut(text)
	}
	if !j.Lenient {
		if !j.Version8 && (IsEmptySign(right) || strings.ContainsAny(left+right, "| ")) {
			j.Warnings = append(j.Warnings,
				Problemf(line, "the rule %s → %s has a space, a bar or a typed λ, which to JFLAP is a terminal",
					spell.Clip(left), spell.Clip(right)).
					WithFix("To read it as a book would, load the file with lenient=true."))
		}
		return []Production{{symbols(left), symbols(right), line}}
	}
	var rules []Production
	unspaced := func(text string) []string {
		return slices.DeleteFunc(symbols(text), func(s string) bool { return s == " " || IsEmptySign(s) })
	}
	for body := range strings.SplitSeq(right, "|") {
		if head := unspaced(left); len(head) > 0 {
			rules = append(rules, Production{head, unspaced(body), line})
		}
	}
	return rules
}

// WriteProductions returns a file in JFLAP 7's schema, whose symbols must be single characters.
// The start variable heads the first rule.
func WriteProductions(ctx context.Context, rules []Production,
	sigma alphabet.Alphabet, notes []string) (*Output, error) {
	w := &tagWriter{meter: limit.NewMeter(ctx)}
	var used []string
	for _, rule := range rules {
		w.err = cmp.Or(w.err, CheckCharacters(rule.Left...), CheckCharacters(rule.Right...))
		w.element("production", "", []Tag{{Name: "left", Text: strings.Join(rule.Left, "")},
			{Name: "right", Text: strings.Join(rule.Right, "")}})
		used = append(used,
			slices.DeleteFunc(slices.Concat(rule.Left, rule.Right), func(s string) bool { return !sigma.Has(s) })...)
	}
	if w.err != nil {
		return nil, w.err
	}
	return jflapDocument("grammar", w.Bytes(), sigma, used, notes), nil
}

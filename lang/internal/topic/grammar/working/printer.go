// Package working tells the constructions on grammars, as a lecturer would write them.
package working

import (
	"slices"
	"strings"
	"unicode/utf8"

	"myhill/lang/alphabet"
	"myhill/lang/internal/cfg"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/machine"
	"myhill/lang/internal/syntax/scan"
	"myhill/lang/internal/value"
	"myhill/render/doc"
)

// Printer typesets the symbols and rules of one grammar.
type Printer struct {
	explain.Writer
	G      *cfg.Grammar
	spaced bool // some name is a word, so that symbols need spaces between them
}

// For returns a printer for g.
func For(w explain.Writer, g *cfg.Grammar) Printer {
	isWord := func(name string) bool {
		stem, _, _ := strings.Cut(strings.TrimRight(name, "0123456789'"), "_")
		return utf8.RuneCountInString(stem) > 1 && !strings.ContainsRune("[(", rune(name[0]))
	}
	// In plain text, only a space tells S1 from S and 1.
	isNumbered := func(name string) bool { return scan.IsDigit(rune(name[len(name)-1])) }
	hasDigits := slices.ContainsFunc(g.Terminals.Names(), isNumbered) && slices.ContainsFunc(g.Variables, isNumbered)
	return Printer{w, g, g.Terminals.HasLong() || hasDigits || slices.ContainsFunc(g.Variables, isWord)}
}

// VariableNamed typesets the name of a variable, with its index lowered.
func VariableNamed(name string) doc.Text {
	bare := strings.TrimRight(name, "'")
	stem, index, indexed := strings.Cut(bare, "_")
	switch {
	case strings.HasPrefix(name, "<") && strings.HasSuffix(name, ">"):
		return doc.Cat(doc.Math("⟨"), doc.Name(name[1:len(name)-1]), doc.Math("⟩"))
	case indexed && index != "" && utf8.RuneCountInString(stem) == 1:
		index = strings.TrimSuffix(strings.TrimPrefix(index, "{"), "}")
		lowered := doc.Name(index)
		if utf8.RuneCountInString(index) == 1 {
			lowered = doc.Symbol(index)
		}
		if bare == name {
			return doc.Cat(doc.Name(stem), doc.Sub(lowered))
		}
		return doc.Cat(doc.Name(stem+name[len(bare):]), doc.Sub(lowered))
	}
	return doc.Name(name)
}

// Variable returns the name of v.
func (p Printer) Variable(v cfg.Variable) doc.Text { return VariableNamed(p.G.Variables[v]) }

// Sign returns a terminal or a variable.
func (p Printer) Sign(s cfg.Symbol) doc.Text {
	if s.IsVariable() {
		return p.Variable(s.Variable())
	}
	return explain.SymbolNamed(p.G.Name(s))
}

// Signs returns each of some symbols.
func (p Printer) Signs(symbols []cfg.Symbol) []doc.Text { return explain.Each(symbols, p.Sign) }

// Variables returns the names of some variables.
func (p Printer) Variables(variables []cfg.Variable) []doc.Text {
	return explain.Each(variables, p.Variable)
}

// Form returns a sequence of symbols, or ε. A very long one is cut in the middle.
func (p Printer) Form(form []cfg.Symbol) doc.Text {
	const end = 60 // symbols
	if len(form) > 2*end {
		return p.sideBySide([]doc.Text{p.Form(form[:end]), doc.Math("…"), p.Form(form[len(form)-end:])})
	}
	return p.sideBySide(explain.Each(form, func(s cfg.Symbol) doc.Text {
		if !s.IsVariable() && p.G.Name(s) == "," { // only in a list could it be mistaken
			return doc.Symbol(",")
		}
		return p.Sign(s)
	}))
}

// FormWith is Form, with the symbols from one place up to another set apart.
func (p Printer) FormWith(form []cfg.Symbol, from, to int) doc.Text {
	parts := []doc.Text{doc.Emph(p.Form(form[from:to]))}
	if from > 0 {
		parts = slices.Insert(parts, 0, p.Form(form[:from]))
	}
	if to < len(form) {
		parts = append(parts, p.Form(form[to:]))
	}
	return p.sideBySide(parts)
}

func (p Printer) sideBySide(parts []doc.Text) doc.Text {
	switch {
	case len(parts) == 0:
		return p.Epsilon()
	case p.spaced:
		return doc.Join(parts, doc.Math(" "))
	}
	return doc.Cat(parts...)
}

// Arrow returns "head → body".
func Arrow(head, body doc.Text) doc.Text { return doc.Cat(head, doc.Math(" → "), body) }

// Rule returns a rule.
func (p Printer) Rule(r cfg.Rule) doc.Text { return Arrow(p.Variable(r.Head), p.Form(r.Body)) }

// RuleAt returns the rule with that index.
func (p Printer) RuleAt(i int) doc.Text { return p.Rule(p.G.Rules[i]) }

// Rules returns the grammar, a variable to a line, with the bodies of the rules that are new set apart.
func (p Printer) Rules(isNew func(cfg.Rule) bool) doc.Block {
	var lines []doc.Text
	rules := p.G.RulesByHead()
	for _, v := range p.G.Order() {
		bodies := explain.Each(rules[v], func(i int) doc.Text {
			if isNew != nil && isNew(p.G.Rules[i]) {
				return doc.Emph(p.Form(p.G.Rules[i].Body))
			}
			return p.Form(p.G.Rules[i].Body)
		})
		if len(bodies) > 0 {
			lines = append(lines, Alternatives(p.Variable(v), bodies))
		}
	}
	if lines == nil {
		return doc.P("The start variable is %v, and there is no rule.", p.Variable(p.G.Start))
	}
	return doc.Formula{Lines: lines}
}

// Alternatives returns "head → body | body".
func Alternatives(head doc.Text, bodies []doc.Text) doc.Text {
	return Arrow(head, doc.Join(bodies, doc.Math(" | ")))
}

// EndMarker returns the name of the end of the input, which is no terminal of g.
func EndMarker(g *cfg.Grammar) string {
	if g.Terminals.Has("$") {
		return machine.NamerOf(g.Terminals.Names()).Fresh("⊣")
	}
	return "$"
}

// Column returns a terminal, or the end of the input.
func (p Printer) Column(column int) doc.Text {
	if column == p.G.Extra() {
		return doc.Symbol(EndMarker(p.G))
	}
	return p.Sign(cfg.Symbol(column))
}

// rest returns the input that is not yet read, with the end marker.
func (p Printer) rest(w alphabet.Word, read int) doc.Text {
	if read == len(w) {
		return p.Column(p.G.Extra())
	}
	return p.sideBySide([]doc.Text{p.Form(cfg.FormOf(w[read:])), p.Column(p.G.Extra())})
}

// Mention returns a word as a sentence names it.
func (p Printer) Mention(w alphabet.Word) doc.Text {
	return value.WordOver(p.G.Terminals, w).Mention(p.Writer)
}

// RulesPerState is how many rules count as one state in the limit on steps.
const RulesPerState = 4

// WhyEmpty returns the clause that says why the start variable derives no word.
func (p Printer) WhyEmpty() doc.Text {
	rules, generating := p.G.RulesByHead(), p.G.Generating()
	if rules[p.G.Start] == nil {
		return doc.Fill("the start variable %v has no rule", p.Variable(p.G.Start))
	}
	stuck := slices.DeleteFunc(p.G.Reachable().Members(), generating.Has)
	if len(stuck) == 1 {
		return doc.Fill("every rule of %v brings it back, so no derivation ends", p.Variable(p.G.Start))
	}
	return doc.Fill("no rule of %v is free of these variables, so no derivation ends", explain.Or(p.Variables(stuck)))
}

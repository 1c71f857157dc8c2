package rewrite

import (
	"slices"

	"myhill/lang/internal/cfg"
)

// Undone returns the first rule that a stage of some kind would not leave, and why.
func Undone(g *cfg.Grammar, kind Kind) (cfg.Rule, Flaw) {
	generating, reachable, begun := g.Generating(), g.Reachable(), map[string]bool{}
	if kind == Recursion || kind == Substitution {
		if rule, found := g.LeftRecursion(); found {
			return rule, LeftRecursive
		}
	}
	return firstFlaw(g, func(rule cfg.Rule) Flaw {
		_, lacks := generating.FirstLacking(rule.Body)
		beginning := ruleOf(rule.Head, leading(rule.Body)).Key()
		isShared := begun[beginning]
		switch begun[beginning] = true; {
		case kind == Generating && lacks, kind == Reachable && !reachable.Has(rule.Head):
			return Useless
		case kind == NewStart && slices.Contains(rule.Body, g.Start.Symbol()):
			return StartInBody
		case kind == Epsilon && len(rule.Body) == 0 && (rule.Head != g.Start || g.Mentions(g.Start)):
			return EmptyBody
		case kind == Units && rule.IsUnit():
			return UnitBody
		case kind == LongBodies && len(rule.Body) > 2:
			return LongBody
		case kind == Terminals && len(rule.Body) > 1 &&
			len(slices.Collect(cfg.VariablesIn(rule.Body[1:]))) < len(rule.Body)-1:
			return TerminalInTail
		case kind == Factoring && isShared:
			return SharedBeginning
		}
		return NoFlaw
	})
}

// Flaw is how a rule departs from a normal form.
type Flaw uint8

// The flaws.
const (
	NoFlaw Flaw = iota
	EmptyBody
	UnitBody
	LongBody
	TerminalInPair
	StartInBody
	VariableFirst
	TerminalInTail
	Useless
	LeftRecursive
	SharedBeginning
)

// NotChomsky returns the first rule that is not in a book's Chomsky normal form, and why.
func NotChomsky(g *cfg.Grammar, book Book) (cfg.Rule, Flaw) {
	return firstFlaw(g, func(rule cfg.Rule) Flaw {
		switch body := rule.Body; {
		case len(body) == 0 && (book == Hopcroft || rule.Head != g.Start):
			return EmptyBody
		case rule.IsUnit():
			return UnitBody
		case len(body) > 2:
			return LongBody
		case len(body) == 2 && (!body[0].IsVariable() || !body[1].IsVariable()):
			return TerminalInPair
		case book == Sipser && slices.Contains(body, g.Start.Symbol()):
			return StartInBody
		}
		return NoFlaw
	})
}

// NotGreibach returns the first rule that is not a terminal followed by variables, and why.
// A start variable that stands in no body may have an ε-rule.
func NotGreibach(g *cfg.Grammar) (cfg.Rule, Flaw) {
	return firstFlaw(g, func(rule cfg.Rule) Flaw {
		switch body := rule.Body; {
		case len(body) == 0 && (rule.Head != g.Start || g.Mentions(g.Start)):
			return EmptyBody
		case len(body) > 0 && body[0].IsVariable():
			return VariableFirst
		case len(slices.Collect(cfg.VariablesIn(body))) < len(body)-1:
			return TerminalInTail
		}
		return NoFlaw
	})
}

func firstFlaw(g *cfg.Grammar, flawOf func(cfg.Rule) Flaw) (cfg.Rule, Flaw) {
	for _, rule := range g.Rules {
		if flaw := flawOf(rule); flaw != NoFlaw {
			return rule, flaw
		}
	}
	return cfg.Rule{}, NoFlaw
}

package rewrite

import (
	"context"
	"slices"
	"strings"
	"unicode"

	"myhill/lang/internal/cfg"
)

// Book is whose Chomsky normal form is meant, and whose order of the stages.
type Book uint8

// The books.
const (
	Sipser   Book = iota // the start stands in no body, and may have an ε-rule
	Hopcroft             // there is no ε-rule
)

// Chomsky returns g in Chomsky normal form. If ε is a word, the form is Sipser's in either case.
func Chomsky(ctx context.Context, g *cfg.Grammar, book Book, trace *Trace) (*cfg.Grammar, error) {
	return edit(ctx, g, trace, func(e *editor) {
		if book == Sipser {
			e.run(NewStart, always, e.addStart)
		}
		e.removeEpsilon(always)
		e.removeUnits(always)
		e.trim(ifNeeded)
		if book == Sipser {
			e.cutLongBodies()
		}
		e.nameTerminals(func(body []cfg.Symbol, _ int) bool { return len(body) > 1 })
		if book == Hopcroft {
			e.cutLongBodies()
		}
	})
}

// cutLongBodies makes A → XYZ into A → X A1 and A1 → YZ. Bodies that end alike share their variables.
func (e *editor) cutLongBodies() {
	e.run(LongBodies, always, func() {
		named := map[[2]cfg.Symbol]cfg.Variable{}
		e.reviseAll(func(rule cfg.Rule, keep func()) {
			if len(rule.Body) <= 2 {
				keep()
				return
			}
			e.drop(rule, IsLong)
			// First shorten it by the ends that have a variable already.
			body := slices.Clone(rule.Body)
			for len(body) > 2 {
				v, ok := named[[2]cfg.Symbol(body[len(body)-2:])]
				if !ok {
					break
				}
				body = append(body[:len(body)-2], v.Symbol())
			}
			// Then make a rule of each symbol that is left, with a new variable for all that follows it.
			change := Change{Rule: cfg.Rule{Head: rule.Head}, Why: Shortened, From: []cfg.Rule{rule}}
			for i := 0; i+1 < len(body) && e.err == nil; i++ {
				pair := [2]cfg.Symbol(body[i:])
				if i+2 < len(body) {
					pair[1] = e.names.Indexed(e.names.Variables[rule.Head], 1).Symbol()
					e.order = append(e.order, pair[1].Variable())
				}
				if change.Rule.Body = pair[:]; i > 0 {
					named[pair] = change.Rule.Head
				}
				e.add(change)
				change = Change{Rule: cfg.Rule{Head: pair[1].Variable()}, Why: StandsFor, Symbols: body[i+1:]}
			}
		})
	})
}

// nameTerminals replaces each terminal that may not stay where it is by a variable that derives just it.
func (e *editor) nameTerminals(mustGo func(body []cfg.Symbol, at int) bool) {
	e.run(Terminals, always, func() {
		named := map[cfg.Symbol]cfg.Variable{}
		e.reviseAll(func(rule cfg.Rule, keep func()) {
			body := slices.Clone(rule.Body)
			var fresh []Change // for the terminals that have no variable yet
			var gone []cfg.Symbol
			for i, s := range rule.Body {
				if s.IsVariable() || !mustGo(rule.Body, i) {
					continue
				}
				if _, ok := named[s]; !ok {
					named[s] = e.variableFor(s)
					fresh = append(fresh, Change{Rule: ruleOf(named[s], rule.Body[i:i+1]), Why: StandsFor, Symbols: rule.Body[i : i+1]})
				}
				body[i], gone = named[s].Symbol(), append(gone, s)
			}
			if gone == nil {
				keep()
				return
			}
			e.drop(rule, HasTerminal, gone...)
			e.add(Change{Rule: ruleOf(rule.Head, body), Why: Shortened, From: []cfg.Rule{rule}})
			for _, change := range fresh {
				e.add(change)
			}
		})
	})
}

// variableFor adds a variable that has the terminal as its index, if that can be typed.
func (e *editor) variableFor(terminal cfg.Symbol) (v cfg.Variable) {
	switch name := e.names.Name(terminal); {
	case len(name) == 1 && unicode.IsDigit(rune(name[0])):
		v = e.names.Variable("U" + name)
	case len(name) == 1 && unicode.IsLetter(rune(name[0])):
		v = e.names.Variable("U_" + name)
	case !strings.ContainsAny(name, "{}\"'|;#\\ ") &&
		strings.IndexFunc(name, func(r rune) bool { return r < ' ' || r > '~' }) < 0:
		v = e.names.Variable("U_{" + name + "}")
	default:
		v = e.names.Indexed("U", 1)
	}
	e.order = append(e.order, v)
	return v
}

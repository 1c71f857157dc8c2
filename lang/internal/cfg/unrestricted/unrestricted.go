// Package unrestricted searches the derivations of grammars whose heads may be several symbols.
package unrestricted

import (
	"cmp"
	"context"
	"iter"
	"slices"

	"myhill/lang/alphabet"
	"myhill/lang/internal/cfg"
	"myhill/lang/internal/queue"
	"myhill/lang/limit"
)

// Rule is Head → Body, where Head is not empty.
type Rule struct{ Head, Body []cfg.Symbol }

// Grammar never changes once made.
type Grammar struct {
	Symbols *cfg.Grammar // has the terminals, the variables and the start, and no rule
	Rules   []Rule
}

// Shrinks reports whether some rule makes a form shorter. S → ε does not count if S stands in no other rule.
func (g *Grammar) Shrinks() bool {
	start := []cfg.Symbol{g.Symbols.Start.Symbol()}
	recurs := slices.ContainsFunc(g.Rules, func(r Rule) bool { return slices.Contains(r.Body, start[0]) })
	return slices.ContainsFunc(g.Rules, func(r Rule) bool {
		return len(r.Body) < len(r.Head) && (recurs || !slices.Equal(r.Head, start))
	})
}

// Step is a sentential form, and how it came from the one before.
type Step struct {
	Form     []cfg.Symbol
	Rule, At int
	before   *Step
}

// Search is the words of up to some length that a breadth-first search found.
type Search struct {
	Words    []alphabet.Word // in order
	Complete bool            // there are no others of up to that length
	Forms    int             // how many sentential forms were tried
	ends     map[string]*Step
}

// How many sentential forms, and how many symbols written in making them, count as one word of the limit on searches.
const (
	formsPerWord   = 10
	symbolsPerWord = 1000
)

// Search looks for the words of up to that length, or until it finds goal if that is not nil.
func (g *Grammar) Search(ctx context.Context, length int, goal alphabet.Word) (*Search, error) {
	meter, shrinks, lasts := limit.NewMeter(ctx), g.Shrinks(), g.lasting()
	s, root := &Search{ends: map[string]*Step{}}, &Step{Form: []cfg.Symbol{g.Symbols.Start.Symbol()}}
	// Short forms go first, or rules that only grow would take up all the search.
	type pending struct {
		*Step
		age int
	}
	agenda := queue.New(func(a, b pending) int {
		return cmp.Or(cmp.Compare(len(a.Form), len(b.Form)), cmp.Compare(a.age, b.age))
	})
	agenda.Push(pending{Step: root})
	seen, written := map[string]bool{cfg.Key(root.Form): true}, 0
	for agenda.Len() > 0 && len(seen) <= formsPerWord*meter.Search && written <= symbolsPerWord*meter.Search {
		step := agenda.Pop().Step
		if len(step.Form) <= length && !slices.ContainsFunc(step.Form, cfg.Symbol.IsVariable) {
			w := cfg.WordOf(step.Form)
			if s.Words, s.ends[cfg.Key(step.Form)] = append(s.Words, w), step; goal != nil && slices.Equal(w, goal) {
				break
			}
		}
		for next := range g.successors(step) {
			written += len(next.Form)
			tooLong := !shrinks && len(next.Form) > length || count(next.Form, lasts) > length
			if key := cfg.Key(next.Form); !tooLong && !seen[key] {
				seen[key] = true
				agenda.Push(pending{next, len(seen)})
			}
		}
		if err := meter.Tick(len(g.Rules) * (len(step.Form) + 1)); err != nil {
			return nil, err
		}
	}
	slices.SortFunc(s.Words, alphabet.Compare)
	s.Complete, s.Forms = agenda.Len() == 0, len(seen)
	return s, nil
}

// lasting returns the terminals that no rule makes fewer, so that a form with too many is hopeless.
func (g *Grammar) lasting() func(cfg.Symbol) bool {
	lost := map[cfg.Symbol]bool{}
	for _, rule := range g.Rules {
		for _, s := range rule.Head {
			is := func(other cfg.Symbol) bool { return other == s }
			lost[s] = lost[s] || count(rule.Body, is) < count(rule.Head, is)
		}
	}
	return func(s cfg.Symbol) bool { return !s.IsVariable() && !lost[s] }
}

func count(form []cfg.Symbol, counts func(cfg.Symbol) bool) (n int) {
	for _, s := range form {
		if counts(s) {
			n++
		}
	}
	return n
}

func (g *Grammar) successors(step *Step) iter.Seq[*Step] {
	return func(yield func(*Step) bool) {
		for at := range step.Form {
			for i, rule := range g.Rules {
				end := at + len(rule.Head)
				if end <= len(step.Form) && slices.Equal(step.Form[at:end], rule.Head) &&
					!yield(&Step{slices.Concat(step.Form[:at], rule.Body, step.Form[end:]), i, at, step}) {
					return
				}
			}
		}
	}
}

// Derivation returns the steps that lead to w, from the start variable on, or nil if w was not found.
func (s *Search) Derivation(w alphabet.Word) []*Step {
	var steps []*Step
	for step := s.ends[cfg.Key(cfg.FormOf(w))]; step != nil; step = step.before {
		steps = append(steps, step)
	}
	slices.Reverse(steps)
	return steps
}

// Of returns a context-free grammar as an unrestricted one.
func Of(g *cfg.Grammar) *Grammar {
	rules := make([]Rule, len(g.Rules))
	for i, rule := range g.Rules {
		rules[i] = Rule{[]cfg.Symbol{rule.Head.Symbol()}, rule.Body}
	}
	return &Grammar{&cfg.Grammar{Terminals: g.Terminals, Variables: g.Variables, Start: g.Start}, rules}
}

// ContextFree returns g as a context-free grammar, if each head is one variable.
func (g *Grammar) ContextFree() (*cfg.Grammar, bool) {
	free := *g.Symbols
	free.Rules = make([]cfg.Rule, 0, len(g.Rules))
	for _, rule := range g.Rules {
		if len(rule.Head) > 1 || !rule.Head[0].IsVariable() {
			return nil, false
		}
		free.Rules = append(free.Rules, cfg.Rule{Head: rule.Head[0].Variable(), Body: rule.Body})
	}
	return &free, true
}

// Grouped returns the rules of each head, with those of the start variable first.
func (g *Grammar) Grouped() [][]Rule {
	groups, index := [][]Rule{nil}, map[string]int{cfg.Key([]cfg.Symbol{g.Symbols.Start.Symbol()}): 0}
	for _, rule := range g.Rules {
		i, ok := index[cfg.Key(rule.Head)]
		if !ok {
			i, groups, index[cfg.Key(rule.Head)] = len(groups), append(groups, nil), len(groups)
		}
		groups[i] = append(groups[i], rule)
	}
	if groups[0] == nil {
		return groups[1:]
	}
	return groups
}

// Distinct removes the repeats from rules.
func Distinct(rules []Rule) []Rule {
	seen := make(map[[2]string]bool, len(rules))
	return slices.DeleteFunc(rules, func(r Rule) bool {
		key := [2]string{cfg.Key(r.Head), cfg.Key(r.Body)}
		repeats := seen[key]
		seen[key] = true
		return repeats
	})
}

// Over returns g over sigma, which holds its terminals.
func (g *Grammar) Over(sigma alphabet.Alphabet) *Grammar {
	// Each side goes through cfg as the body of a rule.
	sides := *g.Symbols
	for _, rule := range g.Rules {
		sides.Rules = append(sides.Rules, cfg.Rule{Body: rule.Head}, cfg.Rule{Body: rule.Body})
	}
	over := &Grammar{Symbols: sides.Over(sigma)}
	for pair := range slices.Chunk(over.Symbols.Rules, 2) {
		over.Rules = append(over.Rules, Rule{pair[0].Body, pair[1].Body})
	}
	over.Symbols.Rules = nil
	return over
}

package grammar

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"myhill/lang/alphabet"
	"myhill/lang/internal/cfg"
	"myhill/lang/internal/cfg/rewrite"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/spell"
	"myhill/lang/internal/topic/grammar/working"
	"myhill/lang/internal/value"
	"myhill/render/doc"
)

// The keys of the work on grammars that is no table.

func slipAt(where doc.Text, why string, args ...any) []explain.Slip {
	return []explain.Slip{explain.SlipAt(where, why, args...)}
}

// derivationKey takes any leftmost derivation of a word, or any rightmost one.
func derivationKey(p working.Printer, w alphabet.Word, rightmost bool) explain.Key {
	return explain.Key{
		Form:     "a list of sentential forms, in quotes",
		Template: "[" + spell.Quote(p.G.Variables[p.G.Start]) + `, "?", "?"]`,
		Check: func(_ context.Context, work any) (slips []explain.Slip, _ error) {
			lines, ok := value.Lines(work)
			if !ok {
				return nil, explain.ErrOtherWork
			}
			var before []cfg.Symbol
			for i, line := range lines {
				where := doc.Fill("form %v, %v", i+1, doc.Code(line))
				form, ok := FormIn(p.G, line)
				switch {
				case !ok:
					return append(slips, slipAt(where, "it has a symbol that the grammar lacks")...), nil
				case i == 0 && !slices.Equal(form, []cfg.Symbol{p.G.Start.Symbol()}):
					slips = slipAt(where, "a derivation begins with the start variable")
				case i > 0:
					if why := whyNoStep(p, before, form, rightmost); why != nil {
						slips = append(slips, explain.Slip{Where: where, Why: why})
					}
				}
				before = form
			}
			if !slices.Equal(before, cfg.FormOf(w)) {
				slips = append(slips, explain.Slip{Where: doc.Prose("the last form"),
					Why: doc.Fill("it is not %v", p.Mention(w)), Follows: slips != nil})
			}
			return slips, nil
		},
	}
}

// whyNoStep returns why one form does not lead to another, or nil if it does.
func whyNoStep(p working.Printer, from, to []cfg.Symbol, rightmost bool) doc.Text {
	next := -1
	for at, s := range from {
		if s.IsVariable() && (next < 0 || rightmost) {
			next = at
		}
	}
	replaces := func(at int) bool {
		return slices.ContainsFunc(p.G.Rules, func(r cfg.Rule) bool {
			return r.Head.Symbol() == from[at] && slices.Equal(slices.Concat(from[:at], r.Body, from[at+1:]), to)
		})
	}
	if next < 0 {
		return doc.Prose("the form before it has no variable left")
	} else if replaces(next) {
		return nil
	}
	for at := range from {
		if replaces(at) {
			return doc.Fill("the variable that it replaces is not the %v", working.Side(rightmost))
		}
	}
	return doc.Fill("no one rule of %v leads to it from the form before", p.Sign(from[next]))
}

// stagesKey takes a grammar for each stage. No answer is the only one, so each must have the language
// of the first, and the form that its stage is for.
func stagesKey(w explain.Writer, g *cfg.Grammar, stages []rewrite.Stage) explain.Key {
	check := func(ctx context.Context, work any) (slips []explain.Slip, _ error) {
		items := []value.Value{work.(value.Value)}
		if list, ok := work.(value.List); ok {
			items = list.Items
		}
		if len(items) == 0 ||
			slices.ContainsFunc(items, func(v value.Value) bool { _, ok := v.(Grammar); return !ok }) {
			return nil, explain.ErrOtherWork
		}
		before, isProved := g, true
		for i, item := range items {
			hers, where := item.(Grammar).Grammar, doc.Fill("grammar %v", i+1)
			why, err := whyOtherLanguage(ctx, w, g, hers, &isProved)
			if err != nil {
				return nil, err
			}
			if why != nil {
				own, _ := whyOtherLanguage(ctx, w, before, hers, new(bool))
				slips = append(slips, explain.Slip{Where: where, Why: why, Follows: own == nil})
			}
			// If she has as many grammars as there are stages, each is held to its own. The last is held to them all.
			var done []rewrite.Stage
			if i == len(items)-1 {
				done = stages
			} else if len(items) == len(stages) {
				done = stages[:i+1]
			}
			if why := whyUndone(working.For(w, hers), done, i == len(items)-1); why != nil {
				slips = append(slips, explain.Slip{Where: where, Why: why})
			}
			before = hers
		}
		if slips == nil && !isProved {
			return nil, explain.ErrUnproved
		}
		return slips, ctx.Err()
	}
	var template strings.Builder
	for _, stage := range stages {
		fmt.Fprintf(&template, "  grammar { %s -> ? },   # %s\n", stage.After.Variables[stage.After.Start],
			working.For(w, stage.After).Heading(stage))
	}
	return explain.Key{Form: "a list of grammars, one for each stage",
		Check: check, Template: "[\n" + template.String() + "]"}
}

// whyOtherLanguage returns a clause on the first word that only one of them derives, or nil.
// Most books let a normal form lose ε, so she may too. If they only agree as far as was tried, it clears isProved.
func whyOtherLanguage(ctx context.Context, w explain.Writer,
	given, hers *cfg.Grammar, isProved *bool) (doc.Text, error) {
	if !slices.ContainsFunc(hers.Rules, func(r cfg.Rule) bool { return len(r.Body) == 0 }) {
		without, err := rewrite.RemoveEpsilon(ctx, given, nil)
		if err != nil {
			return nil, err
		}
		given = without.Where(func(r cfg.Rule) bool { return len(r.Body) > 0 })
	}
	j, err := judgementOf(ctx, w, Of(hers), Of(given), true)
	if *isProved = *isProved && j.Proofs != nil; err != nil || j.holds() {
		return nil, err
	}
	if j.InFirst {
		return doc.Fill("it derives %v, and the given grammar does not", j.printers[0].Mention(j.Word)), nil
	}
	return doc.Fill("it no longer derives %v", j.printers[0].Mention(j.Word)), nil
}

// whyUndone returns the first rule that the stages should have done away with, or nil. What our own
// grammar has after the last of them, hers may have too.
func whyUndone(p working.Printer, stages []rewrite.Stage, isLast bool) doc.Text {
	if len(stages) == 0 {
		return nil
	}
	ours := stages[len(stages)-1].After
	for i, stage := range stages {
		// The stages of one variable are done only once all of their kind are.
		if !isLast && i == len(stages)-1 && stage.Kind >= rewrite.Substitution {
			continue
		}
		if _, flaw := rewrite.Undone(ours, stage.Kind); flaw == rewrite.NoFlaw {
			if rule, flaw := rewrite.Undone(p.G, stage.Kind); flaw != rewrite.NoFlaw {
				return p.Flaw(rule, flaw)
			}
		}
	}
	for _, form := range []func(*cfg.Grammar) (cfg.Rule, rewrite.Flaw){chomskyFlaw, rewrite.NotGreibach} {
		if _, flaw := form(ours); isLast && flaw == rewrite.NoFlaw &&
			slices.ContainsFunc(stages, func(s rewrite.Stage) bool { return s.Kind == rewrite.Terminals }) {
			if rule, flaw := form(p.G); flaw != rewrite.NoFlaw {
				return p.Flaw(rule, flaw)
			}
			break
		}
	}
	return nil
}

package rewrite_test

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"testing"

	"myhill/lang/internal/cfg"
	"myhill/lang/internal/cfg/cfgtest"
	"myhill/lang/internal/cfg/cyk"
	"myhill/lang/internal/cfg/rewrite"
	"myhill/lang/internal/fatest"
	"myhill/lang/limit"
)

type transformation func(context.Context, *cfg.Grammar, *rewrite.Trace) (*cfg.Grammar, error)

func chomsky(book rewrite.Book) transformation {
	return func(ctx context.Context, g *cfg.Grammar, trace *rewrite.Trace) (*cfg.Grammar, error) {
		return rewrite.Chomsky(ctx, g, book, trace)
	}
}

func noRule(g *cfg.Grammar, is func(cfg.Rule) bool) bool { return !slices.ContainsFunc(g.Rules, is) }

func isChomsky(g *cfg.Grammar) bool {
	_, sipser := rewrite.NotChomsky(g, rewrite.Sipser)
	_, hopcroft := rewrite.NotChomsky(g, rewrite.Hopcroft)
	return sipser == rewrite.NoFlaw || hopcroft == rewrite.NoFlaw
}

var transformations = []struct {
	name    string
	apply   transformation
	hasForm func(*cfg.Grammar) bool
}{
	{"trim", rewrite.Trim, func(g *cfg.Grammar) bool { return len(g.Useful().Rules) == len(g.Rules) }},
	{"epsilon", rewrite.RemoveEpsilon, func(g *cfg.Grammar) bool {
		return noRule(g, func(r cfg.Rule) bool { return len(r.Body) == 0 && (r.Head != g.Start || g.Mentions(g.Start)) })
	}},
	{"units", rewrite.RemoveUnits, func(g *cfg.Grammar) bool { return noRule(g, cfg.Rule.IsUnit) }},
	{"sipser", chomsky(rewrite.Sipser), func(g *cfg.Grammar) bool { return isChomsky(g) && !g.Mentions(g.Start) }},
	{"hopcroft", chomsky(rewrite.Hopcroft), isChomsky},
	{"greibach", rewrite.Greibach, func(g *cfg.Grammar) bool { _, flaw := rewrite.NotGreibach(g); return flaw == rewrite.NoFlaw }},
	{"recursion", rewrite.RemoveLeftRecursion, func(g *cfg.Grammar) bool { _, found := g.LeftRecursion(); return !found }},
	{"factor", rewrite.LeftFactor, func(g *cfg.Grammar) bool {
		firsts := map[[2]cfg.Symbol]int{}
		return noRule(g, func(r cfg.Rule) bool {
			if len(r.Body) > 0 {
				firsts[[2]cfg.Symbol{r.Head.Symbol(), r.Body[0]}]++
			}
			return len(r.Body) > 0 && firsts[[2]cfg.Symbol{r.Head.Symbol(), r.Body[0]}] > 1
		})
	}},
}

func TestEveryStageKeepsTheLanguageAndTellsItsChanges(t *testing.T) {
	limits := limit.Default()
	limits.Items = 400
	for _, tr := range transformations {
		t.Run(tr.name, func(t *testing.T) {
			t.Parallel()
			r, tooLarge := fatest.Rand(1), 0
			for range 400 {
				g, trace := cfgtest.Random(r), &rewrite.Trace{}
				made, err := tr.apply(limit.With(t.Context(), limits), g, trace)
				if err != nil {
					tooLarge++
					continue
				}
				want := cfgtest.Words(g, 5)
				if !slices.Equal(cfgtest.Words(made, 5), want) || !tr.hasForm(made) {
					t.Fatalf("%s became %s", cfgtest.Spell(g), cfgtest.Spell(made))
				}
				for _, stage := range trace.Stages {
					if !slices.Equal(cfgtest.Words(stage.After, 3), cfgtest.Words(g, 3)) || !changesAddUp(stage) {
						t.Fatalf("%s: a stage of kind %d gave %s", cfgtest.Spell(g), stage.Kind, cfgtest.Spell(stage.After))
					}
				}
			}
			if tooLarge > 40 {
				t.Errorf("%d grammars met the limit", tooLarge)
			}
		})
	}
}

func changesAddUp(stage rewrite.Stage) bool {
	rules := map[string]bool{}
	for _, rule := range stage.Before.Rules {
		rules[rule.Key()] = true
	}
	for _, change := range stage.Changes {
		if rules[change.Rule.Key()] != change.Dropped {
			return false
		}
		rules[change.Rule.Key()] = !change.Dropped
	}
	maps.DeleteFunc(rules, func(_ string, has bool) bool { return !has })
	return len(rules) == len(stage.After.Rules) && noRule(stage.After, func(r cfg.Rule) bool { return !rules[r.Key()] })
}

func TestBlowUpsMeetTheLimit(t *testing.T) {
	nullables, doubling := "S ABCDEFGHIJKLMNOPQRTUVWXYZ", ""
	for v := 'A'; v < 'Z'; v++ {
		nullables += fmt.Sprintf("; %c a|", v)
		doubling += fmt.Sprintf("%c %ca|%cb; ", v, v+1, v+1)
	}
	_, epsilon := rewrite.RemoveEpsilon(t.Context(), cfgtest.Parse(nullables), &rewrite.Trace{})
	_, greibach := rewrite.Greibach(t.Context(), cfgtest.Parse(doubling+"Z a"), &rewrite.Trace{})
	for _, err := range []error{epsilon, greibach} {
		if _, over := errors.AsType[*limit.Error](err); !over {
			t.Errorf("got %v, want a limit", err)
		}
	}
}

func TestCYKAgreesOnNormalForms(t *testing.T) {
	r := fatest.Rand(2)
	for range 200 {
		g := cfgtest.Random(r)
		normal, words := fatest.Must(rewrite.Chomsky(t.Context(), g, rewrite.Sipser, nil)), cfgtest.Words(g, 5)
		for _, w := range fatest.Words(g.Terminals, 5)[1:] {
			tree := fatest.Must(cyk.Fill(t.Context(), normal, w)).Tree(normal)
			if (tree != nil) != slices.Contains(words, g.Terminals.Spell(w)) || tree != nil && !slices.Equal(tree.Yield(), w) {
				t.Fatalf("%s is wrong on %v", cfgtest.Spell(g), w)
			}
		}
	}
}

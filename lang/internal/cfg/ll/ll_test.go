package ll_test

import (
	"testing"

	"myhill/lang/internal/cfg/cfgtest"
	"myhill/lang/internal/cfg/ll"
	"myhill/lang/internal/fatest"
)

func TestATableWithNoConflictParsesTheLanguage(t *testing.T) {
	r, parsers := fatest.Rand(1), 0
	for range 3000 {
		g := cfgtest.Random(r)
		table := fatest.Must(ll.New(t.Context(), g))
		if len(table.Conflicts()) > 0 {
			continue
		}
		trees := cfgtest.Trees(g, 5)
		if len(trees) > 2 {
			parsers++
		}
		for _, w := range fatest.Words(g.Terminals, 5) {
			count := trees[g.Terminals.Spell(w)]
			if count > 1 || fatest.Must(table.Parse(t.Context(), w, func(ll.Step) {})) != (count == 1) {
				t.Fatalf("%s is wrong on %v", cfgtest.Spell(g), w)
			}
		}
	}
	if parsers < 30 {
		t.Errorf("only %d grammars were worth parsing with", parsers)
	}
}

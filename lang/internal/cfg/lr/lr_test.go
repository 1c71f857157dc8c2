package lr_test

import (
	"encoding/xml"
	"fmt"
	"path/filepath"
	"slices"
	"testing"

	"myhill/lang/internal/cfg"
	"myhill/lang/internal/cfg/cfgtest"
	"myhill/lang/internal/cfg/lr"
	"myhill/lang/internal/fatest"
	"myhill/lang/internal/langtest"
)

func TestEachMethodParsesTheLanguageAndIsStrongerThanTheLast(t *testing.T) {
	r := fatest.Rand(1)
	for range 1500 {
		g, weakerFits := cfgtest.Random(r), false
		for method := lr.LR0; method <= lr.LR1; method++ {
			a := fatest.Must(lr.New(t.Context(), g, method))
			if len(fatest.Must(a.Conflicts(t.Context()))) > 0 {
				if weakerFits {
					t.Fatalf("%s: method %d has a conflict that a weaker one lacks", cfgtest.Spell(g), method)
				}
				continue
			}
			weakerFits = true
			trees := cfgtest.Trees(g, 5)
			for _, w := range fatest.Words(g.Terminals, 5) {
				count := trees[g.Terminals.Spell(w)]
				if count > 1 || fatest.Must(a.Parse(t.Context(), w, func(lr.Step) {})) != (count == 1) {
					t.Fatalf("%s: method %d is wrong on %v", cfgtest.Spell(g), method, w)
				}
			}
		}
	}
}

// report is what is read of Bison's XML.
type report struct {
	States []struct {
		Transitions []struct {
			Symbol string `xml:"symbol,attr"`
			State  int    `xml:"state,attr"`
		} `xml:"actions>transitions>transition"`
		Reductions []struct {
			Symbol string `xml:"symbol,attr"`
			Rule   string `xml:"rule,attr"`
		} `xml:"actions>reductions>reduction"`
	} `xml:"automaton>state"`
}

func bison(t *testing.T, g *cfg.Grammar, kind string) (r report) {
	t.Helper()
	source := "%token a b\n%define lr.type " + kind + "\n%define lr.default-reduction accepting\n%start " + g.Variables[g.Start] + "\n%%\n"
	for _, rule := range g.Rules {
		source += g.Variables[rule.Head] + ":"
		for _, s := range rule.Body {
			source += " " + g.Name(s)
		}
		source += ";\n"
	}
	path := filepath.Join(t.TempDir(), "g")
	langtest.WriteFile(t, path+".y", source)
	if out, err := langtest.Program(t, "bison", "-Wnone", "--xml="+path+".xml", "-o", path+".c", path+".y").CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, out)
	}
	if err := xml.Unmarshal([]byte(langtest.ReadFile(t, path+".xml")), &r); err != nil {
		t.Fatal(err)
	}
	return r
}

// The two automata are walked in step. Bison has one more state, as it shifts the end of the input.
func TestStatesAndLookaheadsAreBisons(t *testing.T) {
	r := fatest.Rand(2)
	for tried := 0; tried < 40; {
		g := cfgtest.Random(r).Useful().Tidy()
		if len(g.Rules) < 5 {
			continue
		}
		tried++
		for method, kind := range map[lr.Method]string{lr.LALR: "lalr", lr.LR1: "canonical-lr"} {
			ours, theirs := fatest.Must(lr.New(t.Context(), g, method)), bison(t, g, kind)
			same := map[int]int{0: 0}
			for q, state := range ours.States {
				var got, want []string
				other := theirs.States[same[q]]
				for symbol, to := range state.Edges() {
					got = append(got, "go "+ours.Grammar.Name(symbol))
					for _, move := range other.Transitions {
						if move.Symbol == ours.Grammar.Name(symbol) {
							same[to] = move.State
						}
					}
				}
				for column, cell := range ours.Actions(q) {
					for _, action := range cell {
						if name := []string{"a", "b", "$end"}[column]; action.Accepts() {
							got = append(got, "go $end")
						} else if !action.Shifts {
							got = append(got, fmt.Sprint(name, " ", action.Number))
						}
					}
				}
				for _, move := range other.Transitions {
					want = append(want, "go "+move.Symbol)
				}
				for _, reduction := range other.Reductions {
					want = append(want, reduction.Symbol+" "+reduction.Rule)
				}
				slices.Sort(got)
				if slices.Sort(want); !slices.Equal(got, want) || len(ours.States) != len(theirs.States)-1 {
					t.Fatalf("%s, %s, state %d of %d: got %q, want %q of %d", cfgtest.Spell(g), kind, q, len(ours.States), got, want, len(theirs.States))
				}
			}
		}
	}
}

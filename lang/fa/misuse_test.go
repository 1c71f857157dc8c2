package fa_test

import (
	"testing"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/fatest"
)

func TestMisuseGivesNoAnswer(t *testing.T) {
	ctx, both := t.Context(), func(a, b bool) bool { return a && b }
	d, e := fatest.DFA(fatest.Rand(1), 3, fatest.AB()), fatest.DFA(fatest.Rand(1), 3, alphabet.New("b", "a"))
	m, n := d.NFA(), e.NFA()
	partial := &fa.DFA{Base: fa.Base{Alphabet: fatest.AB(), Accept: []bool{true}}, Next: []fa.State{0, fa.None}}
	for name, call := range map[string]func() error{
		"Product":            func() error { _, err := fa.Product(ctx, d, e, both, nil); return err },
		"FullProduct":        func() error { _, err := fa.FullProduct(ctx, d, e, both, nil); return err },
		"FirstDifferenceDFA": func() error { _, _, err := fa.FirstDifferenceDFA(ctx, d, e); return err },
		"FirstDifference":    func() error { _, _, err := fa.FirstDifference(ctx, m, n); return err },
		"FirstMissing":       func() error { _, _, err := fa.FirstMissing(ctx, m, n); return err },
		"Isomorphism":        func() error { _, _, err := fa.Isomorphism(ctx, m, n); return err },
		"Equivalence":        func() error { _, err := fa.Equivalence(ctx, partial); return err },
	} {
		if call() == nil {
			t.Errorf("%s answers", name)
		}
	}
	for name, call := range map[string]func(){
		"Union":  func() { fa.Union(m, n) },
		"Concat": func() { fa.Concat(m, n) },
		"DFA":    func() { fa.Union(m, m).DFA() },
	} {
		t.Run(name, func(t *testing.T) {
			defer func() {
				if recover() == nil {
					t.Error("it answers")
				}
			}()
			call()
		})
	}
}

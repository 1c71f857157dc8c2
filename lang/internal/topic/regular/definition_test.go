package regular_test

import (
	"testing"

	"myhill/lang/internal/fatest"
	"myhill/lang/internal/langtest"
	"myhill/lang/internal/language"
	"myhill/lang/internal/syntax/syntaxtest"
	"myhill/lang/regex"
)

func TestPrintedMachineReadsBackAsAStatement(t *testing.T) {
	s := langtest.New(t)
	s.Must("Σ = {z}")
	for seed := range uint64(1000) {
		m := fatest.Named(fatest.Rand(seed), syntaxtest.HostileNames())
		source := fatest.Source(m, regex.Notation{})
		s.Must("M = " + source + ";")
		if got, want := fatest.Spell(s.Inner.ValueOf("M").(language.Automaton).Machine), fatest.Spell(m); got != want {
			t.Fatalf("%s\nreads back as %s\nand not as    %s", source, got, want)
		}
	}
}

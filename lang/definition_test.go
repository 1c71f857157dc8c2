package lang

import (
	"testing"

	"myhill/lang/internal/fatest"
	"myhill/lang/internal/syntax/block"
	"myhill/lang/internal/syntax/syntaxtest"
	"myhill/lang/regex"
)

func TestPrintedMachineReadsBackAsAStatement(t *testing.T) {
	s := newSession(t)
	s.must("Σ = {z}")
	for seed := range uint64(1000) {
		m := fatest.Named(fatest.Rand(seed), syntaxtest.HostileNames())
		source := block.Source(m, regex.Notation{})
		s.must("M = " + source + ";")
		if got, want := fatest.Spell(s.variables["M"].value.(machineValue).Machine), fatest.Spell(m); got != want {
			t.Fatalf("%s\nreads back as %s\nand not as    %s", source, got, want)
		}
	}
}

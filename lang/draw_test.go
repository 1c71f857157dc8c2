package lang_test

import (
	"testing"

	"myhill/lang/internal/explain"
	"myhill/lang/internal/langtest"
	"myhill/lang/internal/value"
)

func TestALayoutGoesWithTheCopy(t *testing.T) {
	s := langtest.New(t)
	s.Must(`M = dfa { start p; accept q; p -> q : a }; Placed = draw(M, at="q; p"); Round = draw(Placed, layout=circo);`)
	for call, want := range map[string]struct {
		engine string
		placed bool
	}{
		`M`:                           {"", false},
		`Round`:                       {"circo", false},
		`draw(Round, highlight=[q])`:  {"circo", false},
		`draw(Round, layout="dot")`:   {"dot", false},
		`draw(Round, layout="auto")`:  {"", false},
		`draw(Round, at="p q")`:       {"", true},
		`draw(Placed, layout="auto")`: {"", false},
	} {
		s.Must("Drawn = " + call + ";")
		m := s.Inner.ValueOf("Drawn").(value.Machine)
		if g := m.Graph(explain.Writer{Look: m.Looks()}); g.Engine != want.engine || (g.Nodes[0].At != nil) != want.placed {
			t.Errorf("%s: got the engine %q and the place %v", call, g.Engine, g.Nodes[0].At)
		}
	}
}

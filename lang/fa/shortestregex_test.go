package fa_test

import (
	"encoding/json"
	"os"
	"testing"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/fatest"
	"myhill/lang/regex"
)

// rated is a DFA with the fewest symbols that any order of eliminating all its states gives.
type rated struct {
	machine   *fa.GNFA
	bestOrder int
}

// recordedDFAs returns minimal random DFAs of 4 to 8 states, rated by another program.
func recordedDFAs() []rated {
	var records []struct {
		Start     fa.State
		Finals    []int
		Delta     [][]fa.State
		BestOrder int `json:"width_best_order"`
	}
	if err := json.Unmarshal(fatest.Must(os.ReadFile("testdata/dfas.json")), &records); err != nil {
		panic(err)
	}
	var dfas []rated
	for _, record := range records {
		d := &fa.DFA{Base: fa.Base{Alphabet: fatest.AB(), Accept: make([]bool, len(record.Delta))}, Start: record.Start}
		for _, q := range record.Finals {
			d.Accept[q] = true
		}
		for _, row := range record.Delta {
			d.Next = append(d.Next, row...)
		}
		dfas = append(dfas, rated{d.NFA().GNFA(), record.BestOrder})
	}
	return dfas
}

func TestBestOrderMatchesTheRecord(t *testing.T) {
	for i, d := range recordedDFAs() {
		if i%4 != 0 {
			continue
		}
		if r := fatest.Must(fa.ToRegex(t.Context(), d.machine)); r.Width() != d.bestOrder {
			t.Errorf("DFA %d: %d symbols, want %d", i, r.Width(), d.bestOrder)
		}
	}
}

func TestShortestRegexKeepsTheLanguageAndBeatsElimination(t *testing.T) {
	rng := fatest.Rand(6)
	machines := append(fatest.GNFAs(6, 18, 5),
		fatest.DFA(rng, 4, alphabet.New("x", "yy", "z")).NFA().GNFA(), fatest.DFA(rng, 2, alphabet.New()).NFA().GNFA(),
		fatest.DFA(rng, 16, fatest.AB()).NFA().GNFA(), counter(30, 0).NFA().GNFA())
	for _, g := range machines {
		r := fatest.Must(fa.ShortestRegex(t.Context(), g))
		checkRegexOf(t, g, r, fatest.Words(g.Alphabet, 3))
		if plain := fatest.Must(fa.ToRegex(t.Context(), g)); r.Width() > plain.Width() {
			t.Errorf("%v is longer than %v", r, plain)
		}
	}
}

func TestShortestRegexGainsOnTheBestOrderAndRepeats(t *testing.T) {
	dfas := recordedDFAs()
	got, best := 0, 0
	var r *regex.Regex
	for i := 0; i <= 60; i += 20 {
		r = fatest.Must(fa.ShortestRegex(t.Context(), dfas[i].machine))
		checkRegexOf(t, dfas[i].machine, r, nil)
		got, best = got+r.Width(), best+dfas[i].bestOrder
	}
	if got >= best {
		t.Errorf("%d symbols, where the best orders give %d", got, best)
	}
	if again := fatest.Must(fa.ShortestRegex(t.Context(), dfas[60].machine)); !again.Equal(r) {
		t.Errorf("first %v, then %v", r, again)
	}
}

func TestShortestRegexUsesTheReverseWhereEliminationBlowsUp(t *testing.T) {
	g := subsetsOf(compileAB(nthFromEnd(9))).NFA().GNFA()
	r := fatest.Must(fa.ShortestRegex(t.Context(), g))
	if checkRegexOf(t, g, r, nil); r.Width() != nthFromEnd(9).Width() {
		t.Errorf("got %v, want %v", r, nthFromEnd(9))
	}
}

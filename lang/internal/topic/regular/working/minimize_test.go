package working_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/fatest"
	"myhill/lang/internal/refine"
	"myhill/lang/internal/topic/regular/working"
	"myhill/lang/limit"
	"myhill/render/doc"
)

// dfaOfRows reads rows of a name, starred if it accepts, and its targets. The first is the start.
func dfaOfRows(symbols string, rows ...string) *fa.DFA {
	d := &fa.DFA{Base: fa.Base{Alphabet: alphabet.New(strings.Fields(symbols)...)}}
	var names []string
	for _, row := range rows {
		name, accepts := strings.CutPrefix(strings.Fields(row)[0], "*")
		names, d.Accept = append(names, name), append(d.Accept, accepts)
	}
	for _, row := range rows {
		for _, to := range strings.Fields(row)[1:] {
			d.Next = append(d.Next, fa.State(slices.Index(names, to)))
		}
	}
	d.Names = fa.ListedNames(names)
	return d
}

// minimizings returns the steps of each method that ends in a quotient.
func minimizings(t *testing.T, d *fa.DFA, limits limit.Limits) map[string]*explain.Steps {
	w, pairs := explain.Writer{Limits: limits}, fatest.Must(refine.Pairs(t.Context(), d))
	return map[string]*explain.Steps{
		"classes":  working.MinimizeByClasses(w, d, fatest.Must(refine.Classes(t.Context(), d))),
		"matrix":   working.MinimizeByMatrix(w, d, pairs),
		"pairs":    working.MinimizeByPairs(w, d, pairs),
		"columns":  working.MinimizeByColumns(w, d, fatest.Must(refine.Columns(t.Context(), d))),
		"hopcroft": working.MinimizeByHopcroft(w, d, fatest.Must(refine.Hopcroft(t.Context(), d))),
	}
}

// roundTables returns the table of each round that has one.
func roundTables(steps *explain.Steps) map[int]doc.Table {
	tables := map[int]doc.Table{}
	for _, section := range steps.Sections {
		for _, block := range section.Body {
			if table, ok := block.(doc.Table); ok && section.Round != explain.NoRound {
				tables[section.Round] = table
			}
		}
	}
	return tables
}

// rowsText joins rows by " / ", with changed cells in brackets and empty ones left out.
func rowsText(rows []doc.Row) string {
	var lines []string
	for _, row := range rows {
		var cells []string
		for _, cell := range row.Cells {
			if cell.Mark == doc.Changed {
				cells = append(cells, "["+cell.Text.String()+"]")
			} else if len(cell.Text) > 0 {
				cells = append(cells, cell.Text.String())
			}
		}
		lines = append(lines, strings.Join(cells, " "))
	}
	return strings.Join(lines, " / ")
}

func TestTheMatricesOfSeven(t *testing.T) {
	seven := dfaOfRows("a b", "0 1 2", "*1 3 5", "2 3 6", "3 4 5", "*4 0 2", "5 0 6", "6 6 6")
	tables := roundTables(minimizings(t, seven, limit.Default())["matrix"])
	want := []string{
		"0 0 1 1 0 1 1 / 1 0 0 1 0 0 / 2 1 0 1 1 / 3 0 1 1 / 4 0 0 / 5 1",
		"0 0 [0] 1 0 [0] [0] / 1 0 0 1 0 0 / 2 [0] 0 1 1 / 3 0 [0] [0] / 4 0 0 / 5 1",
		"0 0 0 1 0 0 0 / 1 0 0 1 0 0 / 2 0 0 1 [0] / 3 0 0 0 / 4 0 0 / 5 [0]",
		"0 0 0 1 0 0 0 / 1 0 0 1 0 0 / 2 0 0 1 0 / 3 0 0 0 / 4 0 0 / 5 0",
	}
	for k := range max(len(want), len(tables)) {
		if got := rowsText(tables[k].Rows); got != want[k] {
			t.Errorf("matrix %d is\n%s, want\n%s", k, got, want[k])
		}
	}
}

func TestTheColumnsOfWordsEndingIn10(t *testing.T) {
	d := dfaOfRows("0 1", "Λ 0 1", "0 00 01", "1 10 11", "00 00 01", "01 10 11", "*10 00 01", "11 10 11")
	tables := roundTables(minimizings(t, d, limit.Default())["columns"])
	want := []string{
		"δ → Λ 0 1 00 01 *10 11 / 0 0 00 10 00 10 00 10 / 1 1 01 11 01 11 01 11",
		"δ → Λ 0 [A] 00 *10 / 0 0 00 10 00 00 / 1 [A] [A] [A] [A] [A]",
		"δ → Λ [B] A *10 / 0 [B] [B] 10 [B] / 1 A A A A",
		"δ [→ B] A *10 / 0 B 10 B / 1 A A A",
	}
	for k := range max(len(want), len(tables)) {
		if got := rowsText(slices.Concat(tables[k].Head, tables[k].Rows)); got != want[k] {
			t.Errorf("table %d is\n%s, want\n%s", k, got, want[k])
		}
	}
}

// firstSeparator tries every word of at most k symbols.
func firstSeparator(d *fa.DFA, k int, p, q fa.State) (string, bool) {
	for _, w := range fatest.Words(d.Alphabet, k) {
		if d.Accept[d.Reach(p, w)] != d.Accept[d.Reach(q, w)] {
			return explain.Writer{}.Word(d.Alphabet, w).String(), true
		}
	}
	return "·", false
}

// checkClassTable reads a table of classes as a student would, and checks each letter against the definition.
func checkClassTable(t *testing.T, d *fa.DFA, k int, table doc.Table) {
	old, fresh, rows := map[fa.State]string{}, map[fa.State]string{}, map[fa.State][]doc.Cell{}
	var class string
	for _, row := range table.Rows {
		var q fa.State
		if _, err := fmt.Sscanf(strings.TrimLeft(row.Cells[1].Text.String(), "→ *"), "q%d", &q); err != nil {
			t.Fatal(err)
		}
		if row.Ruled {
			class = row.Cells[0].Text.String()
		}
		old[q], fresh[q], rows[q] = class, class, row.Cells[2:]
		if len(rows[q]) > d.Alphabet.Len() {
			fresh[q] = rows[q][d.Alphabet.Len()].Text.String()
		}
	}
	for p := range fa.State(d.Len()) {
		for s, to := range d.Row(p) {
			if got, want := rows[p][s].Text.String(), d.Name(to)+" ∈ "+old[to]; got != want {
				t.Fatalf("%v: round %d has %q for %q", d, k, got, want)
			}
		}
		for q := range p {
			_, before := firstSeparator(d, k-1, p, q)
			_, now := firstSeparator(d, k, p, q)
			if before != (old[p] != old[q]) || now != (fresh[p] != fresh[q]) {
				t.Fatalf("%v: round %d is wrong about %d and %d: %s", d, k, p, q, rowsText(table.Rows))
			}
		}
	}
}

func TestTablesOfMinimizingFollowTheirDefinitions(t *testing.T) {
	rng := fatest.Rand(11)
	for range 150 {
		d := fa.Complete(fatest.DFA(rng, 2+rng.IntN(6), fatest.AB()))
		d.Names = nil
		steps := minimizings(t, d, limit.Default())
		classes, matrices, staircases := roundTables(steps["classes"]), roundTables(steps["matrix"]), roundTables(steps["pairs"])
		if len(classes) == 0 || len(matrices) != len(classes)+1 || len(staircases) != len(matrices) {
			t.Fatalf("%v: %d, %d and %d tables", d, len(classes), len(matrices), len(staircases))
		}
		for k := range len(matrices) {
			if k > 0 {
				checkClassTable(t, d, k, classes[k])
			}
			for q := range fa.State(d.Len()) {
				for p := range q {
					word, separated := firstSeparator(d, k, p, q)
					entry, stair := matrices[k].Rows[p].Cells[1+q-p], staircases[k].Rows[q-1].Cells[1+p]
					changed := k > 0 && separated && len(word) == k && word != "ε"
					if (entry.Text.String() == "0") != separated || stair.Text.String() != word ||
						(entry.Mark == doc.Changed) != changed || stair.Mark != entry.Mark {
						t.Fatalf("%v: round %d shows %v and %v for (%d, %d), whose word is %s", d, k, entry, stair, p, q, word)
					}
				}
			}
		}
	}
}

// countCells returns the cells of all tables, and fails if one is ragged.
func countCells(t *testing.T, steps *explain.Steps) (cells int) {
	for _, block := range steps.Doc().Flat() {
		table, _ := block.(doc.Table)
		widths := map[int]bool{}
		for _, row := range slices.Concat(table.Head, table.Rows) {
			width := 0
			for _, cell := range row.Cells {
				width += max(cell.Span, 1)
			}
			widths[width], cells = true, cells+len(row.Cells)
		}
		if len(widths) > 1 {
			t.Fatalf("%s: ragged table %s", steps.Title, rowsText(table.Rows))
		}
	}
	return cells
}

func manySymbols(count int) alphabet.Alphabet {
	var names []string
	for r := range rune(count) {
		names = append(names, string('一'+r))
	}
	return alphabet.New(names...)
}

func TestEveryConstructionIsExplainedOnOddMachines(t *testing.T) {
	rng, w, ctx := fatest.Rand(12), explain.Writer{Limits: limit.Default()}, t.Context()
	alphabets := []alphabet.Alphabet{alphabet.New(), alphabet.New("A"), fatest.AB(), alphabet.New("nickel", "dime"), manySymbols(12)}
	for i := range 200 {
		sigma := alphabets[i%len(alphabets)]
		partial, n, other := fatest.DFA(rng, 1+rng.IntN(4), sigma), fatest.NFA(rng, 1+rng.IntN(4), sigma), fatest.NFA(rng, 2, sigma)
		d := fa.Complete(partial)
		var reached, all fa.SubsetTrace
		var pairs fa.ProductTrace
		var epsilons fa.EpsilonTrace
		subsets := fatest.Must(fa.Determinize(ctx, n, &reached))
		steps := []*explain.Steps{
			working.MinimizeByBrzozowski(w, n, fatest.Must(refine.Brzozowski(ctx, n))),
			working.Determinize(w, n, subsets, &reached, false),
			working.Determinize(w, n, fatest.Must(fa.FullDeterminize(ctx, n, &all)), &all, true),
			working.RemoveEpsilon(w, n, fatest.Must(fa.RemoveEpsilon(ctx, n, &epsilons)), &epsilons),
			working.Product(w, working.Difference(), d, subsets, fatest.Must(fa.Product(ctx, d, subsets, working.Difference().Accepts, &pairs)), &pairs, false),
			working.Complete(w, partial, d), working.Complement(w, d, fa.Complement(d)), working.Trim(w, n, fa.Trim(n)),
			working.EpsilonUnion(w, n, other, fa.Union(n, other)), working.Concat(w, n, other, fa.Concat(n, other)),
			working.Star(w, n, fa.Star(n)), working.Reverse(w, n, fa.Reverse(n)),
		}
		for _, method := range minimizings(t, d, limit.Default()) {
			steps = append(steps, method)
		}
		for _, s := range steps {
			countCells(t, s)
			for _, block := range s.Doc().Flat() {
				para, _ := block.(doc.Para)
				if text := para.Text.String(); strings.Contains(text, "  ") || strings.Contains(text, " .") || strings.Contains(text, " ,") {
					t.Fatalf("%s: a gap in %q", s.Title, text)
				}
			}
		}
	}
}

func TestLargeWorkingsStayOfASaneSize(t *testing.T) {
	chain := &fa.DFA{Base: fa.Base{Alphabet: fatest.AB(), Accept: make([]bool, 64)}}
	for q := range fa.State(64) {
		chain.Next = append(chain.Next, min(q+1, 63), 0)
	}
	chain.Accept[63] = true
	for _, d := range []*fa.DFA{chain, fa.Complete(fatest.DFA(fatest.Rand(1), 63, manySymbols(100)))} {
		for method, steps := range minimizings(t, d, limit.Default()) {
			if cells := countCells(t, steps); cells > 40_000 {
				t.Errorf("%s shows %d cells", method, cells)
			}
		}
	}

	// The line about what is left out names a limit that brings all of it back.
	raised := limit.Default()
	for _, block := range minimizings(t, chain, raised)["matrix"].Doc().Flat() {
		if note, _ := block.(doc.Para); note.Tone == doc.Note && strings.Contains(note.Text.String(), "tables") {
			_, advice, _ := strings.Cut(note.Text.String(), "; ")
			if _, err := fmt.Sscanf(advice, "limits(steps=%d)", &raised.Steps); err != nil {
				t.Fatal(err)
			}
		}
	}
	if tables := roundTables(minimizings(t, chain, raised)["matrix"]); len(tables) != 64 {
		t.Errorf("limits(steps=%d) shows %d matrices of 64", raised.Steps, len(tables))
	}
}

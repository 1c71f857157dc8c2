package working

import (
	"fmt"
	"slices"

	"myhill/lang/alphabet"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/proof"
	"myhill/render/doc"
)

// Pumping is the splits of one word for one pumping length, as far as the first that survives.
type Pumping struct {
	N     int
	Word  alphabet.Word
	Fates []proof.Fate5
}

// Survivor returns the split that stays in the language, or nil.
func (r Pumping) Survivor() *proof.Fate5 {
	if last := len(r.Fates) - 1; last >= 0 && r.Fates[last].Survives {
		return &r.Fates[last]
	}
	return nil
}

// Pumped returns uvⁱxyⁱz.
func Pumped(i doc.Text) doc.Text {
	return doc.Cat(doc.Math("uv"), doc.Sup(i), doc.Math("xy"), doc.Sup(i), doc.Math("z"))
}

func (p Printer) parts(parts [5]alphabet.Word) []doc.Text {
	return explain.Each(parts[:], func(w alphabet.Word) doc.Text { return p.Word(p.G.Terminals, w) })
}

func partNames() []doc.Text { return explain.Each([]string{"u", "v", "x", "y", "z"}, doc.Math) }

// Split returns u, v, x, y and z under their names.
func (p Printer) Split(parts [5]alphabet.Word) doc.Table {
	return doc.Table{Head: []doc.Row{doc.RowOf(partNames()...)}, Rows: []doc.Row{doc.RowOf(p.parts(parts)...)}}
}

// Pumping returns the working of the lemma: all the lengths that were tried, and the cases of one.
func (p Printer) Pumping(letter string, rounds []Pumping, shown Pumping) explain.Steps {
	steps := explain.Steps{Title: doc.Prose("The pumping lemma for context-free languages")}
	summary := doc.Table{Head: []doc.Row{doc.RowOf(doc.Math(letter), doc.Math("w"), doc.Prose("its splits"))}, Stub: 1}
	for _, round := range rounds {
		outcome := doc.Prose("all fail")
		if round.Survivor() != nil {
			outcome = doc.Prose("one pumps")
		}
		summary.Rows = append(summary.Rows,
			doc.RowOf(explain.Number(round.N), p.Word(p.G.Terminals, round.Word), outcome))
	}
	steps.Add(nil, doc.P("If the language is context-free, there is a number %v "+
		"for which each word of at least that length is %v, with %v and %v, "+
		"such that every %v is in the language too.", doc.Math(letter),
		doc.Math("uvxyz"), doc.Cat(doc.Math("vy ≠ "), p.Epsilon()),
		doc.Math("|vxy| ≤ "+letter), Pumped(doc.Math("i"))), summary)
	heading := doc.Fill("For %v", explain.Equals(letter, explain.Number(shown.N)))
	if survivor := shown.Survivor(); survivor != nil {
		steps.Add(heading, p.Split(survivor.Parts(shown.Word)),
			explain.Failure("This split stays in the language for every %v up to %v, "+
				"so this word proves nothing. Try another.", doc.Math("i"), survivor.Copies))
		return steps
	}
	steps.Add(heading, doc.P("Number the runs of equal symbols in %v from the left. Since %v, the parts %v and %v "+
		"can touch only runs that are close together. Here is a split of each case, and a number of copies that beats it:",
		p.Word(p.G.Terminals, shown.Word), doc.Math("|vxy| ≤ "+letter), doc.Math("v"), doc.Math("y")),
		p.cases(shown),
		explain.Success("Every split fails, for each %v that was tried. A proof must argue these cases for every %v.",
			doc.Math(letter), doc.Math(letter)))
	return steps
}

// touchedRuns returns the numbers, from 1, of the runs of equal symbols in which v or y has a symbol.
func touchedRuns(w alphabet.Word, split proof.Split5) (runs []int) {
	run := 0
	for i := range split[3] {
		if i == 0 || w[i] != w[i-1] {
			run++
		}
		if inV := split[0] <= i && i < split[1]; inV || i >= split[2] {
			runs = append(runs, run)
		}
	}
	return slices.Compact(runs)
}

// cases returns a row for each choice of runs, and of the number of copies that fails.
func (p Printer) cases(round Pumping) doc.Table {
	var examples []proof.Fate5
	places := map[string]int{}
	for _, fate := range round.Fates {
		key := fmt.Sprint(touchedRuns(round.Word, fate.Split5), fate.Copies)
		hasY := func(f proof.Fate5) bool { return f.Split5[2] < f.Split5[3] }
		if at, seen := places[key]; !seen && len(examples) < p.Limits.Steps {
			places[key], examples = len(examples), append(examples, fate)
		} else if seen && !hasY(examples[at]) && hasY(fate) { // the more typical of the two
			examples[at] = fate
		}
	}
	table := doc.Table{Stub: 1, Head: []doc.Row{doc.RowOf(slices.Concat([]doc.Text{doc.Prose("runs")}, partNames(),
		[]doc.Text{doc.Math("i"), doc.Prose("not in the language")})...)}}
	for _, fate := range examples {
		runs := explain.Commas(explain.Each(touchedRuns(round.Word, fate.Split5), explain.Number))
		pumped := p.Word(p.G.Terminals, fate.Pumped(round.Word, fate.Copies))
		table.Rows = append(table.Rows, doc.RowOf(slices.Concat([]doc.Text{runs}, p.parts(fate.Parts(round.Word)),
			[]doc.Text{explain.Number(fate.Copies), pumped})...))
	}
	return table
}
